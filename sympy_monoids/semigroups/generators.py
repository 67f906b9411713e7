"""A list of elements of an abelian group: their relations and their cone."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from ..core.lattices.lattice import IntLattice
from ..core.linear.echelon import LinearMap
from ..core.polyhedra.rays import elementary_vectors
from ..core.polyhedra.simplex import Program
from ..core.vectors import (
    FREE,
    NATURAL,
    Vector,
    dot,
    identity,
    transpose,
    unit,
)


class Generators:
    """Vectors whose coordinate ``i`` counts modulo ``moduli[i]``.

    >>> atoms = Generators([(3,), (5,)], (0,))
    >>> atoms.value((2, 1)), atoms.lattice.basis()
    ((11,), ((5, -3),))
    """

    def __init__(self, vectors: Iterable[Vector], moduli: Vector) -> None:
        self.moduli = moduli
        self.vectors = [self.reduced(v) for v in vectors]
        self.count = len(self.vectors)
        self.matrix = transpose(self.vectors, len(moduli))
        self.free_rows = [(0,) * self.count if m else row for row, m in zip(self.matrix, moduli)]

    def reduced(self, v: Iterable[int]) -> Vector:
        return tuple([a % m if m else a for a, m in zip(v, self.moduli)])

    def free_part(self, v: Vector) -> Vector:
        """Return an element with 0 in the coordinates that have a modulus."""
        return tuple([0 if m else a for a, m in zip(v, self.moduli)])

    def value(self, word: Sequence[int]) -> Vector:
        return self.reduced(dot(row, word) for row in self.matrix)

    @cached_property
    def map(self) -> LinearMap:
        return LinearMap(self.matrix, self.count, self.moduli)

    @cached_property
    def lattice(self) -> IntLattice:
        """The relations."""
        return IntLattice(self.map.kernel, self.count, (self.matrix, self.moduli))

    @cached_property
    def height(self) -> Vector | None:
        """A linear form that is positive on every generator, if there is one."""
        rows = [*self.free_rows, (1,) * self.count]
        proof = Program(rows, unit(len(rows) - 1, len(rows)), self.count).obstruction
        return None if proof is None else tuple(0 if m else y for y, m in zip(proof, self.moduli))

    @cached_property
    def grading(self) -> Vector:
        """The heights of the generators, which must be positive."""
        assert self.height is not None
        return tuple(dot(self.height, v) for v in self.vectors)

    @cached_property
    def facets(self) -> list[Vector]:
        """The linear forms that cut the cone out of its span."""
        size = len(self.moduli)
        rows = [row + e for row, e, m in zip(self.free_rows, identity(size), self.moduli) if not m]
        rays = elementary_vectors(rows, [NATURAL] * self.count + [FREE] * size)
        return sorted(ray[self.count :] for ray in rays)
