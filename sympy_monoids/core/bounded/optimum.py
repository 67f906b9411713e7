"""A cheapest solution, by searches below a rising target.

Lagrange's multipliers turn the cost into a sum of reduced costs and a constant. Below a target near
the bound, that one row fixes most unknowns (Vimont, Boussier and Vasquez, 2008).
"""

from collections.abc import Sequence
from operator import mul

from ..vectors import Vector, dot
from .boxes import Inequality, Part, reach
from .relaxation import multipliers
from .search import first_points, inequalities_of

#: Multipliers are rounded to this share of a unit of cost for each unit of the largest entry.
_PRECISION = 1 << 16
#: A search that meets so many solutions has too high a target.
_ENOUGH = 32
#: The work grows exponentially with the gap, so a failed target rises by only a part of it.
_RISE = 5


def _reduced_costs(part: Part, costs: Sequence[int], unit: int) -> tuple[list[int], int]:
    """Return ``r`` and ``k`` such that ``unit * cost >= r * x + k`` on all solutions."""
    reduced, constant = [unit * c for c in costs], 0
    for row, price in zip(part.rows, multipliers(part, costs, unit)):
        low = reach(row.entries, part.ranges)[0] if row.low is None else row.low
        constant += min(price * low, price * row.high)
        for j, a in row.entries.items():
            reduced[j] -= price * a
    return reduced, constant


class _Targets:
    """The search takes large reduced costs first, and each from its cheap end."""

    def __init__(self, part: Part, costs: Sequence[int]) -> None:
        self._unit = _PRECISION * max(max(map(abs, row.entries.values())) for row in part.rows)
        reduced, self._constant = _reduced_costs(part, costs, self._unit)
        self._order = sorted(range(len(costs)), key=lambda j: -abs(reduced[j]))
        self._signs = [-1 if reduced[j] < 0 else 1 for j in self._order]
        sides = inequalities_of(part.reordered(self._order))
        self._rows = [self._flipped(dict(row.entries), row.bound) for row in sides]
        self._costs = {k: costs[j] for k, j in enumerate(self._order) if costs[j]}
        self._reduced = {k: reduced[j] for k, j in enumerate(self._order) if reduced[j]}
        ends = [sign * part.ranges[j] for sign, j in zip(self._signs, self._order)]
        self._box = tuple(min(a, 0) for a in ends), tuple(max(a, 0) for a in ends)
        least = reach(dict(enumerate(reduced)), part.ranges)[0] + self._constant
        #: No solution is cheaper.
        self.bound = -(-least // self._unit)
        #: A gap that frees only a few unknowns.
        self.first_gap = min(map(abs, self._reduced.values()), default=0) // self._unit

    def _flipped(self, entries: dict[int, int], bound: int) -> Inequality:
        return Inequality({k: a * self._signs[k] for k, a in entries.items()}, bound)

    def within(self, target: int) -> list[Vector]:
        """Return the solutions that cost at most the target, or ``_ENOUGH`` of them."""
        by_prices = self._flipped(self._reduced, self._unit * target - self._constant)
        rows = [by_prices, self._flipped(self._costs, target), *self._rows]
        found = []
        for point in first_points(rows, *self._box, _ENOUGH):
            values = dict(zip(self._order, map(mul, self._signs, point)))
            found.append(tuple(values[j] for j in range(len(values))))
        return found


def cheapest_by_search(part: Part, costs: Sequence[int]) -> Vector | None:
    """Return a solution of a part of least cost, or ``None`` if it has no solution."""
    if not part.rows:
        return tuple(size if c < 0 else 0 for c, size in zip(costs, part.ranges))
    targets, best = _Targets(part, costs), None
    # If a solution is better than the best, it costs between these.
    low, high = targets.bound, reach(dict(enumerate(costs)), part.ranges)[1]
    while low <= high:
        rise = max(targets.first_gap, (low - targets.bound) // _RISE)
        target = min(high, low + rise) if best is None else (low + high) // 2
        found = targets.within(target)
        if not found:
            low = target + 1
            continue
        best = min(found, key=lambda point: dot(costs, point))
        if len(found) < _ENOUGH:
            break
        high = dot(costs, best) - 1
    return best
