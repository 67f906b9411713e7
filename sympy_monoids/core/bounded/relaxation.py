"""Good multipliers for the rows, from the linear program in floats.

They only guide: any multipliers give a true bound, which the caller works out in integers.
"""

from collections.abc import Sequence
from operator import mul

from ...control import tick
from .boxes import Part, reach

#: With rows scaled to entries of at most 1, a smaller number is taken for rounding noise.
_NOISE = 1e-9
#: The method may cycle, so it stops after this many pivots for each row.
_PIVOTS_FOR_A_ROW = 20


class _DualSimplex:
    """The dual method with bound flipping. The variables are the unknowns and the rows' sums.

    All have two bounds, so every basis is dual feasible: a variable outside it rests on the bound
    that its reduced cost prefers.
    """

    def __init__(self, part: Part, costs: Sequence[float], scales: Sequence[int]) -> None:
        size = len(costs)
        self._ends = [(0.0, float(high)) for high in part.ranges]
        self._tableau = []
        for row, scale in zip(part.rows, scales):
            low = reach(row.entries, part.ranges)[0] if row.low is None else row.low
            self._ends.append((low / scale, row.high / scale))
            self._tableau.append([row.entries.get(j, 0) / scale for j in range(size)])
        self._basic = list(range(size, size + len(scales)))
        self.resting, self.reduced = list(range(size)), list(costs)
        self._is_high = [cost < 0 for cost in costs]

    def _worst_row(self) -> tuple[float, int, int]:
        """Return the largest violation, its row, and the sign of the change that it needs."""
        values = [self._ends[v][is_high] for v, is_high in zip(self.resting, self._is_high)]
        worst = (0.0, 0, 0)
        for i, (row, v) in enumerate(zip(self._tableau, self._basic)):
            value, (low, high) = sum(map(mul, row, values)), self._ends[v]
            worst = max(worst, (low - value, i, 1), (value - high, i, -1))
        return worst

    def _entering(self, i: int, sign: int, violation: float) -> int | None:
        """Flip the cheapest variables that help, until one is enough."""
        row = self._tableau[i]
        helping = [
            k for k, a in enumerate(row) if (-sign if self._is_high[k] else sign) * a > _NOISE
        ]
        for k in sorted(helping, key=lambda k: abs(self.reduced[k] / row[k])):
            low, high = self._ends[self.resting[k]]
            violation -= abs(row[k]) * (high - low)
            if violation <= _NOISE:
                return k
            self._is_high[k] = not self._is_high[k]
        return None

    def _pivot(self, i: int, k: int) -> None:
        pivot = self._tableau[i][k]
        solved = [-a / pivot for a in self._tableau[i]]
        solved[k] = 1 / pivot
        for row in (*self._tableau, self.reduced):
            factor, row[k] = row[k], 0.0
            if factor:
                row[:] = [a + factor * b for a, b in zip(row, solved)]
        self._tableau[i] = solved
        self._basic[i], self.resting[k] = self.resting[k], self._basic[i]

    def solve(self) -> None:
        for _ in range(_PIVOTS_FOR_A_ROW * len(self._basic)):
            tick("relaxation")
            violation, i, sign = self._worst_row()
            k = self._entering(i, sign, violation) if violation > _NOISE else None
            if k is None:
                return
            self._pivot(i, k)
            self._is_high[k] = sign < 0


def multipliers(part: Part, costs: Sequence[int], unit: int) -> list[int]:
    """Return the price of each row, times ``unit``."""
    scales = [max(map(abs, row.entries.values())) for row in part.rows]
    top = max(map(abs, costs)) or 1
    try:
        program = _DualSimplex(part, [c / top for c in costs], scales)
        program.solve()
        prices = dict(zip(program.resting, program.reduced))
        return [
            round(prices.get(len(costs) + i, 0) * unit * top / scale)
            for i, scale in enumerate(scales)
        ]
    except (OverflowError, ValueError):  # The numbers are beyond floats.
        return [0] * len(scales)
