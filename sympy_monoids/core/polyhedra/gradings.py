"""Gradings and units of a lattice, by pivoting.

Each column is of exactly one kind (Tucker). It is *bounded* if a non-negative
grading, that is a weight vector orthogonal to the lattice, is positive on it.
It is a *unit* if a non-negative lattice vector is positive on it.
"""

from collections.abc import Sequence
from itertools import zip_longest

from ...control import tick, watched
from ..linear.echelon import diagonal_form, pivot
from ..linear.matrices import is_worthwhile
from ..native.calls import call_native
from ..vectors import Rows, Vector, add, combine, primitive, unit
from .simplex import entering_column


class Separation:
    """Sorts the columns of a lattice into bounded ones and units, as more columns count.

    It looks for a vector that is at least 1 in each column not yet known to be bounded.
    Each failure is a grading. ``rows`` is a tableau as from ``diagonal_form``.
    """

    def __init__(self, rows: Rows, pivots: Sequence[int], denominator: int) -> None:
        self.rows, self._pivots, self._denominator = rows, list(pivots), denominator
        self.grading: Vector = ()

    def extend(self, count: int) -> None:
        """Make ``grading`` the widest one of the first ``count`` columns."""
        self.grading += (0,) * (count - len(self.grading))
        found = is_worthwhile(self.rows) and call_native(
            "widen_grading",
            tableau=self.rows,
            denominator=self._denominator,
            pivots=self._pivots,
            grading=self.grading,
        )
        if found:
            self.rows, self._denominator = found.tableau, found.denominator
            self._pivots, self.grading = found.pivots, tuple(found.grading)
        elif not self.rows:
            self.grading = (1,) * count
        else:
            self._search(count)

    def ray(self) -> Vector:
        """Return a combination of the rows that is positive just where the grading is 0."""
        return combine([not self.grading[j] for j in self._pivots], self.rows, len(self.rows[0]))

    def _slacks(self) -> list[int]:
        least = [0 if w else self._denominator for w in self.grading]
        return [a - b for a, b in zip_longest(self.ray(), least, fillvalue=0)]

    def _search(self, count: int) -> None:
        self.rows = rows = [*map(list, self.rows), self._slacks()]
        steps = 0  # Since the grading last grew.
        while True:
            tick()
            by_blands_rule = steps > 2 * count
            column = entering_column(rows[-1][:count], by_blands_rule)
            if column is None:
                break
            entries = [row[column] for row in rows[:-1]]
            r = self._raising_row(entries, by_blands_rule)
            if r is None:
                self._add_relation(column, entries)
                rows[-1] = self._slacks()
                steps = 0
            else:
                self._pivots[r] = column
                self._denominator = pivot(rows, r, column, self._denominator)
                steps += 1
        rows.pop()

    def _raising_row(self, entries: Sequence[int], by_blands_rule: bool) -> int | None:
        """Return a row that can raise a column: that with the least entry, or by Bland's rule."""
        choices = [
            (0 if by_blands_rule else a, self._pivots[r], r) for r, a in enumerate(entries) if a > 0
        ]
        return min(choices)[2] if choices else None

    def _add_relation(self, column: int, entries: Sequence[int]) -> None:
        """A column that no row can raise has a non-negative relation with the pivot columns."""
        relation = list(unit(column, len(self.grading), self._denominator))
        for j, a in zip(self._pivots, entries):
            relation[j] = -a
        self.grading = add(self.grading, primitive(relation))


def widest_grading(basis: Rows, count: int) -> Vector:
    """Return a grading of the first ``count`` columns, positive on all bounded ones.

    >>> widest_grading([(3, -2, 0), (0, 0, 1)], 3)
    (2, 3, 0)
    """
    rows = [row[:count] for row in basis]
    if not any(map(sum, rows)):
        return (1,) * count
    separation = Separation(*diagonal_form(rows, count))
    separation.extend(count)
    return primitive(separation.grading)


def positive_grading(basis: Rows, count: int) -> Vector | None:
    """Return a grading that is positive on every column, if there is one."""
    grading = widest_grading(basis, count)
    return grading if all(grading) else None


def unit_vector(basis: Rows, grading: Sequence[int], width: int) -> Vector:
    """Return a lattice vector that is positive just where the widest grading is zero.

    Columns past the end of ``grading`` are auxiliary columns.
    """
    count = len(grading)
    if all(grading):
        return (0,) * width
    with_record = [(*row[:count], *unit(i, len(basis))) for i, row in enumerate(watched(basis))]
    separation = Separation(*diagonal_form(with_record, count))
    separation.grading = tuple(grading)
    separation.extend(count)
    return combine(primitive(separation.ray()[count:]), basis, width)
