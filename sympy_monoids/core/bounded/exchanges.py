"""Rows that a symmetry of the remaining system exchanges, as it does the columns of a table.

Then it does not matter which of them has which part left, so a state may list those in order.
"""

from collections import defaultdict
from collections.abc import Hashable, Sequence

from ..memo import once
from .boxes import Part


class Exchanges:
    """Unknowns may trade places only if they have equal ranges and equal ``costs``."""

    def __init__(self, part: Part, costs: Sequence[int]) -> None:
        self._part, self._columns = part, part.column_entries()
        self._kinds = list(zip(part.ranges, costs))

    def _leeway(self, i: int) -> int | None:
        row = self._part.rows[i]
        return None if row.low is None else row.high - row.low

    def _by_shape(self, start: int, i: int, other: int) -> dict[Hashable, list[int]]:
        """Group a row's unknowns by all that they are, seen from that row."""
        groups: dict[Hashable, list[int]] = defaultdict(list)
        for j, a in self._part.rows[i].entries.items():
            if j >= start:
                column = self._columns[j]
                rest = frozenset(item for item in column.items() if item[0] not in (i, other))
                groups[self._kinds[j], a, column.get(other), rest].append(j)
        return groups

    def _match(self, start: int, i: int, k: int) -> set[tuple[int, int]] | None:
        if self._leeway(i) != self._leeway(k):
            return None
        first, second = self._by_shape(start, i, k), self._by_shape(start, k, i)
        if first.keys() != second.keys():
            return None
        pairs: set[tuple[int, int]] = set()
        for shape, own in first.items():
            if len(own) != len(second[shape]):
                return None
            pairs.update((min(p), max(p)) for p in zip(sorted(own), sorted(second[shape])))
        return pairs

    @once
    def partners(self, start: int, i: int, k: int) -> set[tuple[int, int]]:
        """Return the pairs of unknowns, from ``start`` on, that change places with two rows."""
        return self._match(start, i, k) or set()

    def regroup(self, classes: list[list[int]], start: int) -> list[list[int]]:
        """Return the classes of the rows that are open before an unknown, from those one earlier.

        Only a row of the unknown in between can change its class.
        """
        touched = self._columns[start - 1]
        kept = ([i for i in own if i not in touched] for own in classes)
        found = [own for own in kept if own]
        for i in touched:
            if max(self._part.rows[i].entries) < start:
                continue
            home = next((own for own in found if self._match(start, i, own[0]) is not None), None)
            if home is None:
                found.append([i])
            else:
                home.append(i)
        return found
