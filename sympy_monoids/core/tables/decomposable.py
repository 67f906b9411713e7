"""Decomposable models, whose tables are drawn as a sequence of two-way tables.

The margins join one at a time, and each meets the earlier ones inside one of them: its *separator*.
Given a cell of that, the table so far and the new margin are independent (Lauritzen, 1996).
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from math import prod
from typing import NamedTuple

from ...control import watched
from ..vectors import Vector


class Join(NamedTuple):
    """A two-way table. Its row totals are earlier entries, and its entries come next, by rows."""

    rows: list[int]
    column_totals: list[int]


def _in_running_order(margins: Iterable[Vector]) -> list[set[int]] | None:
    """Order the largest margins by Tarjan and Yannakakis's search, if they are decomposable."""
    given = list(dict.fromkeys(map(frozenset, margins)))
    left = [set(own) for own in given if not any(own < other for other in given)]
    ordered, seen = list[set[int]](), set[int]()
    while left:
        margin = max(left, key=lambda own: len(own & seen))
        if ordered and not any(margin & seen <= earlier for earlier in ordered):
            return None
        left.remove(margin)
        ordered.append(margin)
        seen |= margin
    return ordered


class Decomposition:
    """The *entries* are the first margin's totals, and then those of each join.

    The last entries are the ``cells`` that have no empty margin.
    """

    def __init__(self, counts: Mapping[Vector, int], margins: Sequence[set[int]]) -> None:
        self._counts = {cell: n for cell, n in counts.items() if n}
        first = self._totals(margins[0])
        self.start, self.joins = list(first.values()), list[Join]()
        #: For each partial cell so far, its entry and its fitted value.
        self._front = {key: (k, Fraction(n)) for k, (key, n) in enumerate(first.items())}
        self._size, seen = len(first), set(margins[0])
        for margin in margins[1:]:
            self._join(margin, margin & seen)
            seen |= margin
        self.cells = list(self._front)
        self.fitted = [value for _, value in self._front.values()]
        self.observed = tuple(counts[cell] for cell in self.cells)
        self.is_two_way = len(margins) == 2

    def _totals(self, axes: set[int]) -> Counter[Vector]:
        totals = Counter[Vector]()
        for cell, n in watched(self._counts.items()):
            totals[_partial(cell, axes)] += n
        return totals

    def _join(self, margin: set[int], separator: set[int]) -> None:
        rows, columns = defaultdict(list), defaultdict(list)
        for key, entry in self._front.items():
            rows[_partial(key, separator)].append((key, *entry))
        for key, n in self._totals(margin).items():
            columns[_partial(key, separator)].append((key, n))
        self._front = {}
        for shared, own in watched(rows.items()):
            totals = [n for _, n in columns[shared]]
            self.joins.append(Join([entry for _, entry, _ in own], totals))
            for row, _, fitted in watched(own):
                for column, n in columns[shared]:
                    self._front[tuple(map(max, row, column))] = self._size, fitted * n / sum(totals)
                    self._size += 1

    def degrees_of_freedom(self) -> int:
        """Return the dimension of the set of real tables with these margins."""
        return sum((len(rows) - 1) * (len(columns) - 1) for rows, columns in self.joins)

    def strata(self) -> list[list[Vector]]:
        """Return the observed two-way tables of a model with two margins, if they have a choice."""
        entries = iter(self.observed)
        tables = [
            [tuple(next(entries) for _ in columns) for _ in rows] for rows, columns in self.joins
        ]
        return [table for table in tables if len(table) > 1 and len(table[0]) > 1]

    def factorials(self) -> tuple[list[int], list[int]]:
        """The observed table's probability is the quotient of the factorials of two lists."""
        above = [*self.start, *(n for join in self.joins for n in join.column_totals)]
        return above, [*self.observed, *(sum(join.column_totals) for join in self.joins)]


def _partial(cell: Vector, axes: set[int]) -> Vector:
    return tuple([level if k in axes else -1 for k, level in enumerate(cell)])


def decomposed(
    counts: Mapping[Vector, int], shape: Vector, margins: Sequence[Vector]
) -> Decomposition | None:
    """Return ``None`` for other models, and where a cell or an axis is left out, or all is 0."""
    ordered = _in_running_order(margins)
    is_whole = len(counts) == prod(shape) and len(set().union(*margins)) == len(shape)
    return Decomposition(counts, ordered) if ordered and is_whole and any(counts.values()) else None
