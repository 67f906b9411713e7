"""A list of elements of an abelian group, and the ways to write other elements as their sums."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from math import inf

from ..control import tick
from ..core.buchberger import Task
from ..core.cones import elementary_vectors
from ..core.echelon import LinearMap
from ..core.graver import FREE, NATURAL
from ..core.polytopes import Polytopes, find_point
from ..core.rewriting import Rule
from ..core.simplex import Program
from ..core.vectors import Rows, Vector, dot, identity, negate, sides, subtract, transpose, unit
from ..lattices.bases import Description
from ..lattices.engines import fastest_engine
from ..lattices.lattice import Lattice

#: Enumeration in the lattice suits few generators of any size; a search that
#: subtracts one generator at a time suits many small ones. These choose between them.
_LARGEST_ENUMERATED_COUNT = 11
_STEPS_FOR_EACH_TRIPLE = 4


class _TooLong(Exception):
    """The search has used up its steps."""


class Generators:
    """Vectors whose coordinate ``i`` counts modulo ``moduli[i]``.

    >>> atoms = Generators([(3,), (5,)], (0,))
    >>> atoms.factorizations((15,)), atoms.factorization((7,))
    ([(0, 3), (5, 0)], None)
    """

    def __init__(self, vectors: Iterable[Vector], moduli: Vector) -> None:
        self.moduli = moduli
        self.vectors = [self.reduced(v) for v in vectors]
        self.count = len(self.vectors)
        self.matrix = transpose(self.vectors, len(moduli))
        self.free_rows = [(0,) * self.count if m else row for row, m in zip(self.matrix, moduli)]

    def reduced(self, v: Iterable[int]) -> Vector:
        return tuple([a % m if m else a for a, m in zip(v, self.moduli)])

    def value(self, word: Sequence[int]) -> Vector:
        return self.reduced(dot(row, word) for row in self.matrix)

    @cached_property
    def _map(self) -> LinearMap:
        return LinearMap(self.matrix, self.count, self.moduli)

    @cached_property
    def lattice(self) -> Lattice:
        """The relations."""
        return Lattice._from_description(
            Description(self._map.kernel, self.count, (self.matrix, self.moduli))
        )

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

    def factorization(self, m: Vector) -> Vector | None:
        """Return one way to write ``m`` as a sum of generators, or ``None``."""
        if not any(m):
            return (0,) * self.count
        if self.height is not None:
            try:
                return next(self._search(m, _STEPS_FOR_EACH_TRIPLE * self.count**3), None)
            except _TooLong:
                pass
        origin = self._map.preimage(m)
        return None if origin is None else find_point(origin, self._map.kernel, self.count)

    def factorizations(self, m: Vector) -> list[Vector]:
        if not any(m):
            return [(0,) * self.count]
        if self.count > _LARGEST_ENUMERATED_COUNT:
            return sorted(self._search(m, inf))
        origin = self._map.preimage(m)
        return [] if origin is None else sorted(self._fibres.points(origin))

    def denumerant(self, m: Vector) -> int:
        if self.count > _LARGEST_ENUMERATED_COUNT:
            return len(self.factorizations(m))
        origin = self._map.preimage(m)
        return 0 if origin is None else self._fibres.size(origin)

    def irredundant(self) -> "Generators":
        """Drop those of distinct non-zero generators that the others give."""
        if self.height is None:
            vectors = self.vectors
            for v in reversed(self.vectors):
                others = [u for u in vectors if u != v]
                if Generators(others, self.moduli).factorization(v) is not None:
                    vectors = others
            return Generators(vectors, self.moduli)
        # A sum of two elements has a generator of at most half its height in it.
        pairs = list(zip(self.vectors, self.grading))

        def splits(v: Vector, height: int) -> bool:
            tick("minimal generators")
            rests = (self.reduced(subtract(v, u)) for u, h in pairs if 2 * h <= height)
            return any(self.factorization(rest) is not None for rest in rests)

        return Generators([v for v, height in pairs if not splits(v, height)], self.moduli)

    def ideal_basis(self, words: Iterable[Vector]) -> list[Rule]:
        """Return a Gröbner basis of the defining ideal plus monomials, graded by height."""
        rules: list[Rule] = [*map(sides, self.lattice.markov_basis()), *((w, None) for w in words)]
        return fastest_engine().complete_rules(
            rules, Task(self.count, [self.grading], self.grading)
        )

    @cached_property
    def _fibres(self) -> Polytopes:
        return Polytopes(self._map.kernel, self.grading)

    @cached_property
    def _bounds(self) -> Rows:
        """Some forms that are non-negative on the monoid: all facets, where those are few."""
        size = len(self.moduli)
        if 1 < size <= 3 and self.count > _LARGEST_ENUMERATED_COUNT:
            return self.facets
        axes = [(e, row) for e, row, m in zip(identity(size), self.matrix, self.moduli) if not m]
        forms = [e for e, row in axes if min(row, default=0) >= 0]
        return [
            self.height or (),
            *forms,
            *(negate(e) for e, row in axes if max(row, default=0) <= 0),
        ]

    def _measured(self, v: Vector) -> Vector:
        return (*v, *(dot(form, v) for form in self._bounds))

    @cached_property
    def _steps(self) -> list[tuple[int, Vector]]:
        order = sorted(range(self.count), key=lambda i: -self.grading[i])
        return [(i, self._measured(self.vectors[i])) for i in order]

    def _search(self, m: Vector, allowance: float) -> Iterator[Vector]:
        """Yield the factorizations of a non-zero element by subtracting generators in order."""
        size, steps, has_torsion = len(m), self._steps, any(self.moduli)
        word, found, start = [0] * self.count, 0, self._measured(m)
        dead: dict[Vector, int] = {}  # From which step on a remainder has no factorization.
        stack = [(start, 0, iter(range(self.count)), found)] if min(start[size:]) >= 0 else []
        while stack:
            tick("factorizations", found)
            point, first, choices, found_before = stack[-1]
            for k in choices:
                if (allowance := allowance - 1) < 0:
                    raise _TooLong
                i, step = steps[k]
                rest = subtract(point, step)
                if min(rest[size:]) < 0:
                    continue
                if has_torsion:
                    rest = self.reduced(rest) + rest[size:]
                if not any(rest):
                    found += 1
                    yield (*word[:i], word[i] + 1, *word[i + 1 :])
                elif k < dead.get(rest, self.count):
                    word[i] += 1
                    stack.append((rest, k, iter(range(k, self.count)), found))
                    break
            else:
                stack.pop()
                if found == found_before:
                    dead[point] = first
                if stack:
                    word[steps[first][0]] -= 1
