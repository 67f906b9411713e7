"""The ways to write an element as a sum of generators."""

from contextlib import suppress
from functools import cached_property

from ...control import tick
from ...core.counting.parametric import formula
from ...core.counting.quasi import Formula
from ...core.counting.regions import Region
from ...core.linear.echelon import LinearMap
from ...core.memo import once
from ...core.polyhedra.polytopes import Polytopes
from ...core.races import Withdrawal, with_size_check
from ...core.systems.choice import AUTO, LATTICE, SEARCH, listing_of, size_of
from ...core.systems.constraints import Constraint, System
from ...core.systems.wide import natural_solution
from ...core.vectors import Vector, subtract
from ...errors import bytes_of_vector, check_length
from ..generators import Generators
from .descent import Decided, Descent

#: Enumeration in the lattice suits few generators of any size; a search in a box suits more than so
#: many.
_LARGEST_ENUMERATED_COUNT = 11

#: What is known of membership is forgotten at so many entries, which take some 100 MB.
_MOST_REMEMBERED = 3 * 10**6


class FactorizationSearch:
    """The searches for one list of generators, with what they share.

    >>> ways = FactorizationSearch(Generators([(3,), (5,)], (0,)))
    >>> ways.all((15,)), ways.one((7,))
    ([(0, 3), (5, 0)], None)
    """

    def __init__(self, atoms: Generators) -> None:
        self._atoms = atoms
        self._decided: Decided = {}

    def one(self, m: Vector) -> Vector | None:
        """Return one way to write ``m`` as a sum of generators, or ``None``."""
        if not any(m):
            return (0,) * self._atoms.count
        if self._atoms.height is not None:
            with suppress(Withdrawal):
                return self._descent.word(m)
        return self._solved(m)

    def exists(self, m: Vector) -> bool:
        """Tell whether ``m`` is a sum of generators. Each answer shortens the later searches."""
        decided = self._decided
        if m in decided or not any(m):
            return decided.get(m, 0) is not None
        if len(decided) * len(m) > _MOST_REMEMBERED:
            decided = self._decided = {}
        if self._atoms.height is not None:
            with suppress(Withdrawal):
                self._descent.decide(m, decided)
        if m not in decided:
            decided[m] = next((i for i, a in enumerate(self._solved(m) or ()) if a), None)
        return decided[m] is not None

    def _solved(self, m: Vector) -> Vector | None:
        return natural_solution(self._atoms.matrix, m, self._atoms.moduli, self._atoms.count)

    def _system(self, m: Vector) -> System:
        rows = zip(self._atoms.matrix, m, self._atoms.moduli)
        constraints = tuple(Constraint(tuple(row), b, modulus) for row, b, modulus in rows)
        return System(constraints, self._atoms.count, is_natural=True)

    def all(self, m: Vector, method: str = LATTICE) -> list[Vector]:
        if not any(m):
            return [(0,) * self._atoms.count]
        instead, each = "; see denumerant and iter_solutions", bytes_of_vector(self._atoms.count)
        return with_size_check(
            lambda: sorted(listing_of(self._system(m), method, lambda: self._listed(m))),
            lambda: check_length(self.number(m), "factorizations", instead, each),
        )

    def _listed(self, m: Vector) -> list[Vector]:
        if self._atoms.count > _LARGEST_ENUMERATED_COUNT:
            return list(listing_of(self._system(m), SEARCH, list))
        origin = self._atoms.map.preimage(m)
        return [] if origin is None else sorted(self._fibres.points(origin))

    def number(self, m: Vector, method: str = AUTO) -> int:
        return size_of(self._system(m), method, lambda: self._number_in_lattice(m)) or 0

    def _number_in_lattice(self, m: Vector) -> int:
        origin = self._atoms.map.preimage(m)
        equations = self._atoms.matrix, self._atoms.moduli
        return (
            0
            if origin is None
            else Region(origin, self._atoms.map.kernel, len(origin), equations).size() or 0
        )

    def formula(self, direction: Vector, start: Vector) -> Formula:
        """Count the factorizations of ``start + n*direction``."""
        matrix = [(*row, -a) for row, a in zip(self._atoms.matrix, direction)]
        linear = LinearMap(matrix, self._atoms.count + 1, self._atoms.moduli)
        origin = linear.preimage(start)
        return Formula() if origin is None else formula(origin, linear.kernel, self._atoms.count)

    @cached_property
    def _fibres(self) -> Polytopes:
        return Polytopes(self._atoms.map.kernel, self._atoms.grading)

    @cached_property
    def _descent(self) -> Descent:
        return Descent(self._atoms)


@once
def ways(generators: Generators) -> FactorizationSearch:
    """Return the searches for these generators, which keep them."""
    return FactorizationSearch(generators)


def irredundant(given: Generators) -> Generators:
    """Return distinct non-zero generators without any that the others give."""
    if given.height is None:
        vectors = given.vectors
        for v in reversed(given.vectors):
            others = [u for u in vectors if u != v]
            if ways(Generators(others, given.moduli)).exists(v):
                vectors = others
        return Generators(vectors, given.moduli)
    # A sum of two elements has a generator of at most half its height in it.
    pairs = list(zip(given.vectors, given.grading))

    def splits(v: Vector, height: int) -> bool:
        tick("minimal generators")
        rests = (given.reduced(subtract(v, u)) for u, h in pairs if 2 * h <= height)
        return any(map(ways(given).exists, rests))

    return Generators([v for v, height in pairs if not splits(v, height)], given.moduli)
