"""A minimal free resolution, from one that has constant entries.

A constant entry from an element ``s`` to an element ``t`` splits off an exact complex of these two.
What is left has neither, and in each other image ``t`` is eliminated by the image of ``s``.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import TypeAlias

from ...control import STEP, tick
from ..fields import Field
from .coding import TERMS_PER_STEP, Coded, Coding
from .orders import Grading
from .rings import Polynomial, Ring
from .schreyer import Column

#: The entries of a column that are not 0, by the elements of their rows.
_Entries: TypeAlias = dict[int, Coded]


class _Cancellation:
    """The images of one level, from which the constant entries are cleared."""

    def __init__(self, field: Field) -> None:
        self._field = field
        #: For each cancelled row: its number among them, and a column with the entry 1 there.
        self.pivots: dict[int, tuple[int, _Entries]] = {}

    def _subtract(self, column: _Entries, factor: Coded, pivot: _Entries) -> None:
        for row, entry in pivot.items():
            tick(work=STEP * (1 + len(factor) * len(entry) // TERMS_PER_STEP))
            total = column.pop(row, {})
            for u, a in factor.items():
                for v, b in entry.items():
                    total[u + v] = total.get(u + v, 0) - a * b
            if total := self._field.nonzero_terms(total):
                column[row] = total

    def reduce(self, column: _Entries) -> _Entries:
        """Clear the cancelled rows in place. No pivot has an entry in the row of an earlier one."""
        while rows := self.pivots.keys() & column.keys():
            row = min(rows, key=lambda own: self.pivots[own][0])
            self._subtract(column, dict(column[row]), self.pivots[row][1])
        return column

    def cancels(self, column: _Entries) -> bool:
        """Make a reduced column a pivot if it has a constant entry, and tell whether it has."""
        row = max((row for row, entry in column.items() if 0 in entry), default=None)
        if row is None:
            return False
        unit, divide = column[row][0], self._field.divide
        monic = {k: {m: divide(c, unit) for m, c in entry.items()} for k, entry in column.items()}
        self.pivots[row] = len(self.pivots), monic
        return True


def _entries(image: Column, coding: Coding, rows: Collection[int]) -> _Entries:
    column: _Entries = defaultdict(dict)
    for (row, monomial), c in image.items():
        if row in rows:
            column[row][coding.code(monomial)] = c
    return dict(column)


def minimal_maps(
    ring: Ring, grading: Grading, images: Sequence[Column]
) -> Iterator[list[dict[int, Polynomial]]]:
    """Yield the maps of a minimal resolution, given the images of the elements of a frame.

    A map is a list of columns, by increasing degree, and a column has its entries by their rows.
    """
    degrees, depths, levels = [0], [0], defaultdict(list)
    for element, image in enumerate(images[1:], 1):
        parent, monomial = next(iter(image))
        degrees.append(degrees[parent] + grading.degree(monomial))
        depths.append(depths[parent] + 1)
        levels[depths[-1]].append(element)
    coding = Coding(ring.order, max(degrees))
    maps: list[dict[int, _Entries]] = [{0: {}}]
    for elements in levels.values():
        step, kept = _Cancellation(ring.field), {}
        # Pivots from the later elements give entries of about half the length.
        for element in sorted(elements, key=lambda own: (degrees[own], -own)):
            column = step.reduce(_entries(images[element], coding, maps[-1]))
            if not step.cancels(column):
                kept[element] = column
        in_order = sorted(sorted(kept), key=degrees.__getitem__)
        maps[-1] = {row: own for row, own in maps[-1].items() if row not in step.pivots}
        maps.append({element: step.reduce(kept[element]) for element in in_order})
    for lower, upper in zip(maps, filter(None, maps[1:])):
        place = {row: k for k, row in enumerate(lower)}
        yield [{place[row]: coding.decode(f) for row, f in own.items()} for own in upper.values()]
