"""Lattice points of polytopes, by enumeration in a reduced basis.

The points are those of ``origin + lattice`` whose first ``count`` columns are
non-negative. Branching on the long vectors of a basis that is reduced for the
polytope's shape leaves few branches (Lenstra; Aardal, Hurkens and Lenstra).
"""

from collections.abc import Sequence
from math import ceil, floor

from ..linear.echelon import kernel, split
from ..linear.lll import ReducedBasis
from ..vectors import Rows, Vector, add_multiple, dot, select, to_front, unit, unselect
from .gradings import unit_vector, widest_grading
from .levels import Levels
from .rays import crossings
from .simplex import Program

UNBOUNDED = "the cost has no minimum: it is unbounded below on the solutions"

#: How many inequalities a projection may have before linear programs take over.
_FOR_ONE_POINT, _FOR_ALL_POINTS = 40, 600


class Polytopes(Levels):
    """All the polytopes of one lattice, which must have a positive grading.

    ``weights`` says how narrow they are in each column; it affects only speed.

    >>> sorted(Polytopes([(3, -2)], (2, 3)).points((6, 0)))
    [(0, 4), (3, 2), (6, 0)]
    """

    def __init__(self, basis: Rows, weights: Sequence[int], limit: int = _FOR_ALL_POINTS) -> None:
        count = len(weights)
        self._reduced = ReducedBasis(basis, weights)
        rows = self._reduced.rows
        super().__init__(rows, [], count)
        # Fourier-Motzkin elimination gives the levels.
        forms = [(*unit(j, count), *(row[j] for row in rows)) for j in range(count)]
        for k in range(len(rows)):
            self._levels.append([(form[:count], form[count + k]) for form in forms])
            if len(forms) > limit or k == len(rows) - 1:
                break
            parallel = [form for form in forms if not form[count + k]]
            forms = parallel + crossings(forms, count, count + k, k + 2)

    def _start(self, origin: Vector) -> Vector:
        return self._reduced.shorten(origin)

    def _range(self, point: Vector, k: int) -> tuple[int, int]:
        if k < len(self._levels):
            return super()._range(point, k)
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


def measured(
    origin: Vector, basis: Rows, count: int, limit: int = _FOR_ALL_POINTS
) -> Polytopes | None:
    """Prepare for a single polytope, after measuring it in each column; ``None`` if it has no
    point.
    """
    program = _relaxation(origin, basis, count)
    if program.obstruction is not None:
        return None
    widths = []
    for j in range(count):
        low, high = program.minimize(unit(j, count)), program.minimize(unit(j, count, -1))
        assert low is not None and high is not None
        widths.append(floor(-high) - ceil(low) + 1)
    if not all(widths):
        return None
    return Polytopes(basis, [4 * max(widths) // width for width in widths], limit)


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
    polytope = measured(start, image, len(bounded), _FOR_ONE_POINT)
    point = next(polytope.points(start), None) if polytope else None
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
