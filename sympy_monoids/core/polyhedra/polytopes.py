"""Lattice points of polytopes, by enumeration in a reduced basis.

The points are those of ``origin + lattice`` whose first ``count`` columns are
non-negative. Branching on the long vectors of a basis that is reduced for the
polytope's shape leaves few branches (Lenstra; Aardal, Hurkens and Lenstra).
"""

from collections.abc import Iterator, Sequence
from math import ceil, floor

from ...control import tick
from ..linear.echelon import kernel, split
from ..linear.lll import ReducedBasis
from ..vectors import Rows, Vector, add_multiple, dot, select, to_front, unit, unselect
from .gradings import unit_vector, widest_grading
from .rays import crossings
from .simplex import Program

UNBOUNDED = "the cost has no minimum: it is unbounded below on the solutions"

#: How many inequalities a projection may have before linear programs take over.
_FOR_ONE_POINT, _FOR_ALL_POINTS = 40, 600


def _from_the_middle(low: int, high: int) -> Iterator[int]:
    middle = (low + high) // 2
    for step in range(high - low + 1):
        yield middle + (step + 1) // 2 if step % 2 else middle - step // 2


class Polytopes:
    """All the polytopes of one lattice, which must have a positive grading.

    ``weights`` says how narrow they are in each column; it affects only speed.

    >>> sorted(Polytopes([(3, -2)], (2, 3)).points((6, 0)))
    [(0, 4), (3, 2), (6, 0)]
    """

    def __init__(self, basis: Rows, weights: Sequence[int], limit: int = _FOR_ALL_POINTS) -> None:
        self._count = count = len(weights)
        self._reduced = ReducedBasis(basis, weights)
        self._rows = rows = self._reduced.rows
        # Level k holds the inequalities of the projection along rows 0 to k - 1
        # (Fourier-Motzkin): a non-negative form, and its value on row k.
        self._levels: list[list[tuple[Vector, int]]] = []
        forms = [(*unit(j, count), *(row[j] for row in rows)) for j in range(count)]
        for k in range(len(rows)):
            self._levels.append([(form[:count], form[count + k]) for form in forms])
            if len(forms) > limit or k == len(rows) - 1:
                break
            parallel = [form for form in forms if not form[count + k]]
            forms = parallel + crossings(forms, count, count + k, k + 2)

    def points(self, origin: Vector) -> Iterator[Vector]:
        for point, low, high in self._lines(origin):
            for step in _from_the_middle(low, high):
                tick()
                yield add_multiple(point, step, self._rows[0]) if step else point

    def size(self, origin: Vector) -> int:
        return sum(high - low + 1 for _, low, high in self._lines(origin))

    def _lines(self, origin: Vector) -> Iterator[tuple[Vector, int, int]]:
        """Yield each line along row 0 that holds points: a base point and a range."""
        if not self._rows:
            if min(origin[: self._count], default=0) >= 0:
                yield origin, 0, 0
            return
        stack = [iter([self._reduced.shorten(origin)])]
        visited = 0
        while stack:
            visited += 1
            tick("enumeration", visited)
            point, k = next(stack[-1], None), len(self._rows) - len(stack)
            if point is None:
                stack.pop()
                continue
            low, high = self._range(point, k)
            if k:
                stack.append(self._slices(point, k, low, high))
            elif low <= high:
                yield point, low, high

    def _slices(self, point: Vector, k: int, low: int, high: int) -> Iterator[Vector]:
        return (add_multiple(point, step, self._rows[k]) for step in _from_the_middle(low, high))

    def _range(self, point: Vector, k: int) -> tuple[int, int]:
        """Return the multiples of row ``k`` that the rows before it can complete over Q."""
        if k >= len(self._levels):
            return self._range_by_duality(point, k)
        lows, highs = [], []
        for form, slope in self._levels[k]:
            value = dot(form, point)
            if slope > 0:
                lows.append(-(value // slope))
            elif slope < 0:
                highs.append(value // -slope)
            elif value < 0:
                return 1, 0
        return max(lows), min(highs)

    def _range_by_duality(self, point: Vector, k: int) -> tuple[int, int]:
        matrix = [row[: self._count] for row in self._rows[: k + 1]]
        bounds = []
        for sign in (1, -1):
            program = Program(matrix, unit(k, k + 1, sign), self._count)
            if (value := program.minimize(point[: self._count])) is None:
                return 1, 0
            bounds.append(floor(value))
        return -bounds[0], bounds[1]


def _relaxation(origin: Vector, basis: Rows, count: int) -> Program:
    equations = kernel([row[:count] for row in basis], count)
    return Program(equations, [dot(row, origin) for row in equations], count)


def bounded_points(
    origin: Vector, basis: Rows, count: int, just_one: bool = False
) -> Iterator[Vector]:
    """Yield the points of a single polytope, after measuring it in each column."""
    program = _relaxation(origin, basis, count)
    if program.obstruction is not None:
        return iter(())
    widths = []
    for j in range(count):
        low, high = program.minimize(unit(j, count)), program.minimize(unit(j, count, -1))
        assert low is not None and high is not None
        widths.append(floor(-high) - ceil(low) + 1)
    if not all(widths):
        return iter(())
    weights = [4 * max(widths) // width for width in widths]
    return Polytopes(basis, weights, _FOR_ONE_POINT if just_one else _FOR_ALL_POINTS).points(origin)


def find_point(origin: Vector, basis: Rows, count: int) -> Vector | None:
    """Return one point of a polyhedron, bounded or not; ``None`` proves it has none.

    Only the bounded columns need a search: a lattice vector that is 0 on them
    and positive on the others mends the rest.
    """
    width, grading = len(origin), widest_grading(basis, count)
    bounded = [j for j, w in enumerate(grading) if w]
    columns = to_front(bounded, width)
    image, rest = split(select(basis, columns), len(bounded))
    start = select([origin], columns)[0]
    point = next(bounded_points(start, image, len(bounded), just_one=True), None)
    if point is None:
        return None
    point = unselect([ReducedBasis(rest).shorten(point)], columns)[0]
    ray = unit_vector(basis, grading, width)
    times = max((-(a // r) for a, r in zip(point[:count], ray) if r), default=0)
    return add_multiple(point, times, ray)


def cheapest_point(origin: Vector, basis: Rows, cost: Sequence[int]) -> Vector | None:
    """Return a non-negative point of least cost, by bisection on the cost."""
    count = len(origin)
    best = find_point(origin, basis, count)
    if best is None:
        return None
    bound = _relaxation(origin, basis, count).minimize(cost)
    if bound is None:
        raise ValueError(UNBOUNDED)
    with_slack = [(*row, -dot(cost, row)) for row in basis]
    low = ceil(bound)
    while low < dot(cost, best):
        middle = (low + dot(cost, best) - 1) // 2
        point = find_point((*origin, middle - dot(cost, origin)), with_slack, count + 1)
        if point is None:
            low = middle + 1
        else:
            best = point[:count]
    return best
