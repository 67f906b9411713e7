"""Gradings and units of a lattice, by pivoting.

Each column is of exactly one kind (Tucker). It is *bounded* if a non-negative
grading, that is a weight vector orthogonal to the lattice, is positive on it.
It is a *unit* if a non-negative lattice vector is positive on it.
"""

from collections.abc import Sequence
from itertools import zip_longest

from ...control import tick, watched
from ..kernel.calls import chosen_rows, compiled, is_worthwhile
from ..linear.echelon import diagonal_form, pivot
from ..vectors import Rows, Vector, add, combine, primitive, unit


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
        tables = self.rows, [self._pivots], [self.grading]
        if is_worthwhile(self.rows) and (
            found := compiled("separate", [self._denominator], *tables)
        ):
            self.rows, self._pivots = (
                chosen_rows(found[0], range(len(self.rows))),
                list(found[1][0]),
            )
            self.grading, self._denominator = found[2][0], found[3][0][0]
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
        pivots, steps = self._pivots, 0
        while lacking := [(a, j) for j, a in enumerate(rows[-1][:count]) if a < 0]:
            tick()
            # Bland's rule, which cannot cycle, takes over when the greedy one is slow.
            is_bland = steps > 2 * count
            column = (lacking[0] if is_bland else min(lacking))[1]
            entries = [row[column] for row in rows[:-1]]
            choices = [(is_bland or a, pivots[r], r) for r, a in enumerate(entries) if a > 0]
            if choices:
                r, steps = min(choices)[2], steps + 1
                pivots[r], self._denominator = column, pivot(rows, r, column, self._denominator)
                continue
            relation = list(unit(column, count, self._denominator))
            for j, a in zip(pivots, entries):
                relation[j] = -a
            self.grading, steps = add(self.grading, primitive(relation)), 0
            rows[-1] = self._slacks()
        rows.pop()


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

    Columns past the end of ``grading`` are passengers.
    """
    count = len(grading)
    if all(grading):
        return (0,) * width
    with_record = [(*row[:count], *unit(i, len(basis))) for i, row in enumerate(watched(basis))]
    separation = Separation(*diagonal_form(with_record, count))
    separation.grading = tuple(grading)
    separation.extend(count)
    return combine(primitive(separation.ray()[count:]), basis, width)
