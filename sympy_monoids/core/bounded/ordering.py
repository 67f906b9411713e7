"""An order of the unknowns in which few rows are open at a time.

A row is *open* between its first unknown and its last. Its *width* is the logarithm of the number
of partial sums that it allows. Greedily, the row is completed next that adds the least width.
"""

from math import log2

from ...control import tick
from .boxes import Part, Row, reach

#: The first row decides much, such as whether a table is read by rows. So many kinds are tried.
_FIRST_ROWS = 4


def _width(row: Row, part: Part) -> float:
    least, most = reach(row.entries, part.ranges)
    return log2(1 + min(row.high - least, most - (least if row.low is None else row.low)))


class _Sweep:
    def __init__(self, part: Part, columns: list[dict[int, int]], widths: list[float]) -> None:
        self._part, self._columns, self._widths = part, columns, widths
        #: For each row, the unknowns that are not placed yet.
        self._left = [set(row.entries) for row in part.rows]
        self._open: set[int] = set()
        self.order: list[int] = []
        self.profile: list[float] = []

    def _growth(self, i: int) -> tuple[float, int]:
        """Return the width that completing a row adds, and to break ties its length."""
        own, growth = self._left[i], 0.0
        for k in {k for j in own for k in self._columns[j]}:
            growth += self._widths[k] * ((not self._left[k] <= own) - (k in self._open))
        return round(growth, 6), len(own)

    def _urgency(self, j: int, i: int) -> tuple[int, int, int]:
        """First come unknowns that open few rows, then those that nearly close one, then large."""
        others = [k for k in self._columns[j] if k != i]
        opened = sum(k not in self._open for k in others)
        return (
            opened,
            min((len(self._left[k]) for k in others), default=0),
            -abs(self._columns[j][i]),
        )

    def _complete(self, i: int) -> set[int]:
        """Place the unknowns of a row, and return the rows that they are in."""
        touched: set[int] = set()
        for j in sorted(self._left[i], key=lambda j: (self._urgency(j, i), j)):
            self.order.append(j)
            for k in self._columns[j]:
                self._left[k].remove(j)
                touched.add(k)
        self._open = {k for k in self._open | touched if self._left[k]}
        self.profile.append(sum(self._widths[k] for k in self._open))
        return touched

    def run(self, first: int) -> "_Sweep":
        growths = {first: (0.0, 0)}
        while growths:
            tick("ordering", len(self.order), len(self._columns))
            touched = self._complete(min(growths, key=growths.__getitem__))
            unknowns = set().union(*(self._left[k] for k in touched))
            for k in touched:
                growths.pop(k, None)
            for k in sorted({k for j in unknowns for k in self._columns[j]}):
                growths[k] = self._growth(k)
        return self


def in_sweeping_order(part: Part) -> Part:
    """Return a part with its unknowns ordered so that few rows are open at a time."""
    if not part.rows:
        return part
    columns, widths = part.column_entries(), [_width(row, part) for row in part.rows]
    kinds: dict[tuple[int, int], int] = {}
    for i, row in enumerate(part.rows):
        kinds.setdefault((len(row.entries), sum(len(columns[j]) for j in row.entries)), i)
    ranked = [kinds[kind] for kind in sorted(kinds)]
    firsts = dict.fromkeys(ranked[: _FIRST_ROWS // 2] + ranked[-_FIRST_ROWS // 2 :])
    sweeps = [_Sweep(part, columns, widths).run(first) for first in firsts]
    best = min(sweeps, key=lambda sweep: sorted(sweep.profile, reverse=True))
    return part.reordered(best.order)
