"""One solution of a system with many unknowns, from a few of its columns.

Enumeration in a lattice suits few columns, and a wide system mostly has a solution with few
non-zero entries. So columns join in the order of their reduced cost in the linear program, until
a solution is found, or with a cost until no other column could improve it.
"""

from collections.abc import Sequence

from ...control import tick, watched
from ..linear.echelon import LinearMap
from ..polyhedra.polytopes import UNBOUNDED, cheapest_point, find_point
from ..polyhedra.simplex import Program
from ..vectors import Rows, Vector, select, transpose, unit

#: A lattice of at most this rank is searched whole.
_SMALL_RANK = 8


def _in_lattice(
    matrix: Rows, rhs: Vector, moduli: Vector, columns: Sequence[int], cost: Vector | None
) -> dict[int, int] | None:
    """Search with only these columns, and return their values."""
    linear = LinearMap(select(matrix, columns), len(columns), moduli)
    if (origin := linear.preimage(rhs)) is None:
        return None
    if cost is None:
        point = find_point(origin, linear.kernel, len(columns))
    else:
        point = cheapest_point(origin, linear.kernel, [cost[j] for j in columns])
    return None if point is None else dict(zip(columns, point))


def _distinct(matrix: Rows, cost: Sequence[int]) -> list[int]:
    """Return the cheapest of each set of equal columns."""
    columns, chosen = transpose(matrix, len(cost)), {}
    for j in watched(sorted(range(len(cost)), key=cost.__getitem__, reverse=True)):
        chosen[columns[j]] = j
    return sorted(chosen.values())


def _by_growing(
    matrix: Rows, rhs: Vector, moduli: Vector, cost: Vector | None, width: int
) -> dict[int, int] | None:
    columns = _distinct(matrix, cost or (0,) * width)
    equations = [(row, b) for row, b, m in zip(select(matrix, columns), rhs, moduli) if not m]
    program = Program([row for row, _ in equations], [b for _, b in equations], len(columns))
    if program.obstruction is not None:
        return None
    costs = [cost[j] if cost else 0 for j in columns]
    if (bound := program.minimize(costs)) is None:
        if _by_growing(matrix, rhs, moduli, None, width) is None:
            return None
        raise ValueError(UNBOUNDED)
    vertex = dict(zip(columns, program.vertex()))
    reduced = dict(zip(columns, program.reduced_costs(costs)))
    sizes = [sum(map(abs, column)) for column in watched(transpose(matrix, width))]
    ranked = sorted(columns, key=lambda j: (not vertex[j], reduced[j], sizes[j]))
    used, extra, is_pruned = sum(map(bool, vertex.values())), 0, False
    while True:
        tick("columns", min(used + extra, len(ranked)), len(ranked))
        found = _in_lattice(matrix, rhs, moduli, ranked[: used + extra], cost)
        if found is not None:
            if cost is None:
                return found
            # A column adds at least its reduced cost to the bound.
            gap = sum(cost[j] * a for j, a in found.items()) - 1 - bound
            ranked[used + extra :] = [j for j in ranked[used + extra :] if reduced[j] <= gap]
        if used + extra >= len(ranked):
            return found
        if extra > _SMALL_RANK and not is_pruned:  # Drop the columns that cannot even reach 1.
            limits = (program.minimize(unit(k, len(columns), -1)) for k in range(len(columns)))
            dead = {j for j, limit in zip(columns, limits) if limit is not None and limit > -1}
            ranked, is_pruned = [j for j in ranked if j not in dead], True
            if LinearMap(select(matrix, ranked), len(ranked), moduli).preimage(rhs) is None:
                return None
        extra += 2 + extra // 2


def natural_solution(
    matrix: Rows, rhs: Vector, moduli: Vector, width: int, cost: Vector | None = None
) -> Vector | None:
    """Return a non-negative solution, of least cost if there is a cost; ``None`` if there is none.

    >>> natural_solution([(3,) * 50 + (5,) * 50], (7,), (0,), 100) is None
    True
    """
    if width - moduli.count(0) <= _SMALL_RANK and width <= 4 * _SMALL_RANK:
        found = _in_lattice(matrix, rhs, moduli, range(width), cost)
    else:
        found = _by_growing(matrix, rhs, moduli, cost, width)
    return None if found is None else tuple(found.get(j, 0) for j in range(width))
