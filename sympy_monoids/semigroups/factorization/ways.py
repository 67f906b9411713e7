"""The ways to write an element as a sum of generators."""

from collections import Counter
from contextlib import suppress
from functools import cached_property

from ...control import tick, watched
from ...core.counting.parametric import formula
from ...core.counting.quasi import Formula
from ...core.counting.regions import Region
from ...core.linear.echelon import LinearMap
from ...core.memo import once
from ...core.polyhedra.polytopes import Polytopes
from ...core.races import with_size_check
from ...core.systems.choice import AUTO, LATTICE, SEARCH, listing_of, size_of
from ...core.systems.constraints import Constraint, System
from ...core.systems.wide import natural_solution
from ...core.vectors import Rows, Vector, dot, identity, negate, subtract
from ...errors import bytes_of_vector, check_length
from ..generators import Generators

#: Enumeration in the lattice suits few generators of any size; a search in a box suits more than so
#: many.
_LARGEST_ENUMERATED_COUNT = 11

#: The search for one factorization gives up after so many steps for each triple of generators.
_STEPS_FOR_EACH_TRIPLE, _MOST_STEPS = 4, 10**6
_MANY_COORDINATES = 100


class _TooLong(Exception):
    """The search has used up its steps."""


class FactorizationSearch:
    """The searches for one list of generators, with what they share.

    >>> ways = FactorizationSearch(Generators([(3,), (5,)], (0,)))
    >>> ways.all((15,)), ways.one((7,))
    ([(0, 3), (5, 0)], None)
    """

    def __init__(self, atoms: Generators) -> None:
        self._atoms = atoms

    def one(self, m: Vector) -> Vector | None:
        """Return one way to write ``m`` as a sum of generators, or ``None``."""
        if not any(m):
            return (0,) * self._atoms.count
        if self._atoms.height is not None:
            with suppress(_TooLong):
                return self._search(
                    m, min(_STEPS_FOR_EACH_TRIPLE * self._atoms.count**3, _MOST_STEPS)
                )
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
    def _bounds(self) -> Rows:
        """Some forms that are non-negative on the monoid: all facets, where those are few."""
        size = len(self._atoms.moduli)
        if 1 < size <= 3 and self._atoms.count > _LARGEST_ENUMERATED_COUNT:
            return self._atoms.facets
        axes = [
            (e, row)
            for e, row, m in zip(identity(size), self._atoms.matrix, self._atoms.moduli)
            if not m
        ]
        forms = [e for e, row in axes if min(row, default=0) >= 0]
        return [
            self._atoms.height or (),
            *forms,
            *(negate(e) for e, row in axes if max(row, default=0) <= 0),
        ]

    def _measured(self, v: Vector) -> Vector:
        return (*v, *(dot(form, v) for form in watched(self._bounds)))

    @cached_property
    def _steps(self) -> list[tuple[int, Vector]]:
        order = sorted(range(self._atoms.count), key=lambda i: -self._atoms.grading[i])
        return [(i, self._measured(self._atoms.vectors[i])) for i in order]

    def _search(self, m: Vector, allowance: int) -> Vector | None:
        """Find a factorization of a non-zero element by subtracting generators in order.

        It needs no set-up, and so beats ``core/bounded`` on the many easy questions of membership.
        """
        size, steps, has_torsion = len(m), self._steps, any(self._atoms.moduli)
        count, start = self._atoms.count, self._measured(m)
        dead: dict[Vector, int] = {}  # From which step on a remainder has no factorization.
        stack = [(start, 0, iter(range(count)))] if min(start[size:]) >= 0 else []
        while stack:
            tick("factorizations")
            point, first, choices = stack[-1]
            for k in choices:
                if (allowance := allowance - 1) < 0:
                    raise _TooLong
                if size > _MANY_COORDINATES:
                    tick()
                rest = subtract(point, steps[k][1])
                if min(rest[size:]) < 0:
                    continue
                if has_torsion:
                    rest = self._atoms.reduced(rest) + rest[size:]
                if not any(rest):
                    used = Counter(steps[j][0] for j in [*(j for _, j, _ in stack[1:]), k])
                    return tuple(used[i] for i in range(count))
                if k < dead.get(rest, count):
                    stack.append((rest, k, iter(range(k, count))))
                    break
            else:
                stack.pop()
                dead[point] = first
        return None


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
            if ways(Generators(others, given.moduli)).one(v) is not None:
                vectors = others
        return Generators(vectors, given.moduli)
    # A sum of two elements has a generator of at most half its height in it.
    pairs = list(zip(given.vectors, given.grading))

    def splits(v: Vector, height: int) -> bool:
        tick("minimal generators")
        rests = (given.reduced(subtract(v, u)) for u, h in pairs if 2 * h <= height)
        return any(ways(given).one(rest) is not None for rest in rests)

    return Generators([v for v, height in pairs if not splits(v, height)], given.moduli)
