"""An exact simplex method. SymPy's ``linprog`` is wrong on some infeasible programs."""

from collections.abc import Sequence
from fractions import Fraction

from ...control import tick, watched
from ..linear.echelon import pivot
from ..linear.matrices import is_worthwhile
from ..native.calls import call_native
from ..vectors import Rows, Vector, primitive, unit


def entering_column(costs: Sequence[int], by_blands_rule: bool) -> int | None:
    """Return a column with a negative cost, if there is one.

    Dantzig's rule takes the most negative. Bland's takes the first: it is slower, but cannot cycle.
    """
    negative = [j for j, cost in enumerate(costs) if cost < 0]
    if not negative:
        return None
    return negative[0] if by_blands_rule else min(negative, key=costs.__getitem__)


class Program:
    """The polyhedron ``{x >= 0 : A*x = b}``, ready to be optimised over many times.

    When it is empty, ``obstruction`` is a Farkas vector: ``y*A >= 0 > y*b``.
    The tableau has one row for each equation and then the reduced costs; its
    last column is the right side; its entries share ``denominator``.

    >>> Program([(2, 3)], (6,), 2).minimize((1, 1))
    Fraction(2, 1)
    >>> Program([(2, 3)], (-1,), 2).obstruction
    (1,)
    """

    def __init__(self, matrix: Rows, rhs: Sequence[int], width: int) -> None:
        height = len(matrix)
        signs = [-1 if b < 0 else 1 for b in rhs]
        self._width = width
        self._rows = [
            [*(sign * a for a in row), *unit(i, height), sign * b]
            for i, (row, b, sign) in enumerate(zip(watched(matrix), rhs, signs))
        ]
        self._basis = list(range(width, width + height))
        self.denominator = 1
        self.obstruction: Vector | None = None
        costs = self._optimise([0] * width + [1] * height)
        assert costs is not None  # The sum of the artificial variables is at least 0.
        if costs[-1]:
            duals = [c - self.denominator for c in costs[width:-1]]
            self.obstruction = primitive([s * y for s, y in zip(signs, duals)])
        else:
            self._drop_artificials()

    def minimize(self, cost: Sequence[int]) -> Fraction | None:
        """Move to an optimal vertex and return its cost; ``None`` if there is no bound."""
        costs = self._optimise(cost)
        return None if costs is None else Fraction(-costs[-1], self.denominator)

    def vertex(self) -> Vector:
        """Return the current vertex, multiplied by ``denominator``."""
        point = [0] * self._width
        for j, row in zip(self._basis, self._rows):
            point[j] = row[-1]
        return tuple(point)

    def reduced_costs(self, cost: Sequence[int]) -> list[Fraction]:
        """Return what each variable adds to the cost, for each unit away from the vertex."""
        return [Fraction(c, self.denominator) for c in self._costs(cost)[:-1]]

    def _costs(self, cost: Sequence[int]) -> list[int]:
        costs = [c * self.denominator for c in cost] + [0]
        for j, row in zip(self._basis, self._rows):
            if cost[j]:
                tick()
                costs = [c - cost[j] * a for c, a in zip(costs, row)]
        return costs

    def _drop_artificials(self) -> None:
        width = self._width
        rows = [[*row[:width], row[-1]] for row in self._rows]
        for r, j in enumerate(self._basis):
            if j >= width and any(rows[r]):
                self._basis[r] = next(c for c, a in enumerate(rows[r]) if a)
                self.denominator = pivot(rows, r, self._basis[r], self.denominator)
        self._rows = [row for row, j in zip(rows, self._basis) if j < width]
        self._basis = [j for j in self._basis if j < width]

    def _optimise(self, cost: Sequence[int]) -> list[int] | None:
        rows = self._rows
        rows.append(self._costs(cost))
        found = is_worthwhile(rows) and call_native(
            "simplex",
            tableau=rows,
            denominator=self.denominator,
            basis=self._basis,
            width=self._width,
        )
        if found:
            rows[:] = map(list, found.tableau)
            self._basis, self.denominator = found.basis, found.denominator
        is_bounded = found.is_bounded if found else self._pivot_to_optimum()
        costs = rows.pop()
        return costs if is_bounded else None

    def _pivot_to_optimum(self) -> bool:
        """Pivot until no reduced cost is negative, and tell whether that came to pass."""
        rows, stalled = self._rows, 0
        while True:
            tick()
            column = entering_column(rows[-1][: self._width], by_blands_rule=stalled > len(rows))
            if column is None:
                return True
            leaving = self._leaving_row(column)
            if leaving is None:
                return False
            stalled = 0 if rows[leaving][-1] else stalled + 1
            self._basis[leaving] = column
            self.denominator = pivot(rows, leaving, column, self.denominator)

    def _leaving_row(self, column: int) -> int | None:
        best, best_rhs, best_entry = None, 1, 0
        for r, (j, row) in enumerate(zip(self._basis, self._rows)):
            if row[column] > 0:
                excess = row[-1] * best_entry - best_rhs * row[column]
                if best is None or excess < 0 or (excess == 0 and j < self._basis[best]):
                    best, best_rhs, best_entry = r, row[-1], row[column]
        return best
