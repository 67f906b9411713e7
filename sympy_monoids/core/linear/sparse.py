"""Gaussian elimination on sparse rows, over any field.

A row maps the keys of its columns to its entries that are not 0. The largest key leads.
"""

from collections.abc import Iterable, Mapping
from typing import Generic, TypeVar

from ...control import STEP, tick
from ..fields import Coefficient, Field
from ..vectors import Vector

Column = TypeVar("Column", int, Vector)


class SparseEchelon(Generic[Column]):
    """The span of some rows. ``pivots`` has a monic row of it for each leading column."""

    def __init__(self, field: Field, rows: Iterable[Mapping[Column, Coefficient]] = ()) -> None:
        self._field = field
        self.pivots: dict[Column, dict[Column, Coefficient]] = {}
        for row in rows:
            self.add(row)

    def _clear_column(self, row: dict[Column, Coefficient], column: Column) -> None:
        """Subtract a multiple of a pivot from a row, in place."""
        factor, pivot, canonical = row[column], self.pivots[column], self._field.canonical
        tick(work=STEP * (1 + len(pivot) // 10))
        for j, c in pivot.items():
            if entry := canonical(row.get(j, 0) - factor * c):
                row[j] = entry
            else:
                row.pop(j, None)

    def add(self, given: Mapping[Column, Coefficient]) -> bool:
        """Add a row, and tell whether that raised the rank."""
        tick()
        row = self._field.nonzero_terms(given)
        while row:
            lead = max(row)
            if lead not in self.pivots:
                self.pivots[lead] = {j: self._field.divide(c, row[lead]) for j, c in row.items()}
                return True
            self._clear_column(row, lead)
        return False

    def rank(self) -> int:
        """Return the dimension of the span."""
        return len(self.pivots)

    def reduced_rows(self) -> list[dict[Column, Coefficient]]:
        """Return the reduced echelon form, from the largest leading column down."""
        leads = sorted(self.pivots)
        for lead in leads:
            row = self.pivots[lead]
            for column in [j for j in row if j != lead and j in self.pivots]:
                self._clear_column(row, column)
        return [self.pivots[lead] for lead in reversed(leads)]
