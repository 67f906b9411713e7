"""Linear rows in a box: the propagation of bounds, and the independent parts that are left."""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import gcd
from typing import NamedTuple

from ...control import tick, watched
from ..search import linked
from ..vectors import Vector

#: For each unknown, a bound or ``None``.
Bounds = list[int | None]
#: Bounds may creep by 1 for ever, so propagation stops after this many visits to each row.
_MOST_VISITS = 30


class Inequality(NamedTuple):
    """The sum of ``coefficient * x[j]`` over the entries is at most ``bound``."""

    entries: Mapping[int, int]
    bound: int


class Row(NamedTuple):
    """A sum of ``entries`` times unknowns, from ``low``, if there is one, to ``high``."""

    entries: Mapping[int, int]
    low: int | None
    high: int

    def inequalities(self) -> list[Inequality]:
        """Return the row's one or two bounds as upper bounds."""
        upper = Inequality(self.entries, self.high)
        return (
            [upper] if self.low is None else [upper, Inequality(negated(self.entries), -self.low)]
        )


class Part(NamedTuple):
    """Rows in unknowns from 0 to their ``ranges``. Unknown ``k`` is ``columns[k]`` of the whole."""

    columns: Sequence[int]
    ranges: Sequence[int]
    rows: Sequence[Row]

    def reordered(self, order: Sequence[int]) -> "Part":
        """Return the part with its unknowns in the order of these positions."""
        place = {j: k for k, j in enumerate(order)}
        rows = [
            row._replace(entries={place[j]: a for j, a in row.entries.items()}) for row in self.rows
        ]
        return Part([self.columns[j] for j in order], [self.ranges[j] for j in order], rows)

    def column_entries(self) -> list[dict[int, int]]:
        """Return, for each unknown, its coefficient in each row that has it."""
        found: list[dict[int, int]] = [{} for _ in self.ranges]
        for i, row in enumerate(watched(self.rows)):
            for j, a in row.entries.items():
                found[j][i] = a
        return found


def negated(entries: Mapping[int, int]) -> dict[int, int]:
    """Return the negative of a sparse vector."""
    return {j: -a for j, a in entries.items()}


def reach(entries: Mapping[int, int], ranges: Sequence[int] | Mapping[int, int]) -> tuple[int, int]:
    """Return the least and the greatest value of a sum."""
    terms = [a * ranges[j] for j, a in entries.items()]
    return sum(t for t in terms if t < 0), sum(t for t in terms if t > 0)


def _tighten(row: Inequality, lows: Bounds, highs: Bounds) -> list[int] | None:
    """Narrow the bounds by one row. Return the unknowns that changed, or ``None`` if it fails."""
    slack, unbounded = row.bound, []
    for j, a in row.entries.items():
        end = lows[j] if a > 0 else highs[j]
        if end is None:
            unbounded.append(j)
        else:
            slack -= a * end
    if len(unbounded) > 1:
        return []
    if slack < 0 and not unbounded:
        return None
    changed = []
    for j in unbounded or row.entries:
        a, low, high = row.entries[j], lows[j], highs[j]
        if a > 0:
            end = (low or 0) + slack // a
            if high is None or end < high:
                highs[j] = end
                changed.append(j)
        else:
            end = (high or 0) - slack // -a
            if low is None or end > low:
                lows[j] = end
                changed.append(j)
    return changed


class Propagator:
    """Narrows bounds by some inequalities, and never loses a solution."""

    def __init__(self, rows: Sequence[Inequality]) -> None:
        self._rows = rows
        self._rows_of = defaultdict(list)
        for i, row in enumerate(watched(rows)):
            for j in row.entries:
                self._rows_of[j].append(i)

    def narrow(self, lows: Bounds, highs: Bounds, changed: int | None = None) -> bool:
        """Start from all rows, or those of one unknown. ``False`` proves that none is left."""
        queue = deque(range(len(self._rows)) if changed is None else self._rows_of[changed])
        waiting = set(queue)
        for _ in range(_MOST_VISITS * len(self._rows)):
            if not queue:
                break
            tick()
            i = queue.popleft()
            narrowed = _tighten(self._rows[i], lows, highs)
            if narrowed is None:
                return False
            for j in narrowed:
                queue.extend(k for k in self._rows_of[j] if k not in waiting)
                waiting.update(self._rows_of[j])
            waiting.remove(i)
        return True


def _shifted(row: Inequality, lows: Sequence[int], ranges: Sequence[int]) -> Inequality:
    """Measure the unknowns from their lows, drop the fixed ones, and divide by the content."""
    bound = row.bound - sum(a * lows[j] for j, a in row.entries.items())
    entries = {j: a for j, a in row.entries.items() if ranges[j]}
    content = gcd(*entries.values()) or 1
    return Inequality({j: a // content for j, a in entries.items()}, bound // content)


def _paired(inequalities: Iterable[Inequality], ranges: Sequence[int]) -> Iterator[Row]:
    """Join the two sides of each sum, and drop what the box implies."""
    bounds: dict[frozenset[tuple[int, int]], int] = {}
    for entries, bound in watched(inequalities):
        if bound < reach(entries, ranges)[1]:
            key = frozenset(entries.items())
            bounds[key] = min(bound, bounds.get(key, bound))
    while bounds:
        key, high = bounds.popitem()
        entries = dict(sorted(key))
        opposite = bounds.pop(frozenset(negated(entries).items()), None)
        yield Row(entries, None if opposite is None else -opposite, high)


def _is_impossible(row: Row, ranges: Sequence[int]) -> bool:
    least, most = reach(row.entries, ranges)
    return row.high < least or (row.low is not None and row.low > min(row.high, most))


def parts_of(inequalities: Iterable[Inequality], lows: Vector, highs: Vector) -> list[Part] | None:
    """Return the independent parts, or ``None`` if there is plainly no solution."""
    ranges = [high - low for low, high in zip(lows, highs)]
    if min(ranges, default=0) < 0:
        return None
    rows = list(_paired((_shifted(row, lows, ranges) for row in inequalities), ranges))
    if any(_is_impossible(row, ranges) for row in rows):
        return None
    whole, parts = Part(range(len(ranges)), ranges, rows), []
    for own in linked(rows, lambda row: sum(1 << j for j in row.entries)):
        columns = sorted({j for row in own for j in row.entries})
        parts.append(whole._replace(rows=own).reordered(columns))
    tied = {j for part in parts for j in part.columns}
    return parts + [
        Part([j], [size], []) for j, size in enumerate(ranges) if size and j not in tied
    ]
