"""The fitted table of a log-linear model, and exact comparisons of Pearson's statistic.

It is the one positive table in the model with the observed margins, and has the greatest entropy
among those (Birch, 1963). Its entries are algebraic, and rational for a decomposable model.
"""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from math import ceil, prod
from operator import or_

from ...control import STEP, tick, watched
from ...errors import UndecidedError
from ..linear.echelon import diagonal_form
from ..memo import once
from ..races import race
from ..search import linked_by_support
from ..vectors import Vector, entries_of, members, support
from .fibre import Fibre
from .newton import NewtonFit

#: The precision doubles from well above a float's, until a tie is decided or this is given up.
_FIRST_BITS, _MOST_BITS = 96, 1536
#: A table with a count where less is fitted is more extreme than any that has been observed.
_LEAST_FLOAT = 1e-200


def positive_float(fitted: Fraction) -> float:
    """Return a fitted value as a float by which the square of any count can be divided."""
    return max(float(fitted), _LEAST_FLOAT)


class Fit:
    """``values`` are within ``error`` of the fitted table."""

    def __init__(self, fibre: Fibre, exact: Sequence[Fraction] | None = None) -> None:
        self._fibre, self._bits, self._exact = fibre, _FIRST_BITS // 2, exact
        if exact:
            self.values = list(exact)
        else:
            self._refine()
        self._first_bits = self._bits

    def _proportionally(self) -> tuple[list[Fraction], list[Fraction]]:
        """Fit in fixed point (Deming and Stephan). Also return a table near that in the model."""
        fibre, one = self._fibre, 1 << self._bits
        groups = [[j for j, _ in entries_of(row)] for row in fibre.matrix]
        values, factors, gap = [one] * len(fibre.kept), [one * one] * len(groups), one
        while gap > one >> self._bits * 2 // 3:
            gap = 0
            for i, (group, total) in enumerate(zip(groups, fibre.totals)):
                tick("fitting", work=STEP * (1 + len(group) // 8))
                fitted = sum([values[j] for j in group])
                gap = max(gap, abs(fitted - total * one) // total)
                factors[i] = factors[i] * total * one // fitted
                for j in group:
                    values[j] = values[j] * total * one // fitted
        inside = [Fraction(1)] * len(values)
        for group, factor in zip(watched(groups), factors):
            for j in group:
                inside[j] *= Fraction(factor, one * one)
        return [Fraction(a, one) for a in values], inside

    @once
    def _newton(self) -> NewtonFit:
        return NewtonFit(self._fibre)

    def _by_newton(self) -> tuple[list[Fraction], list[Fraction]]:
        inside, one = self._newton().table(self._bits), 1 << self._bits
        return [Fraction(int(a * one), one) for a in inside], inside

    def _refine(self) -> None:
        """Fit with twice the bits, and bound the error exactly."""
        fibre, self._bits = self._fibre, 2 * self._bits
        one = 1 << self._bits
        if set(fibre.bases) <= {1} and all(set(row) <= {0, 1} for row in fibre.matrix):
            # Proportional fitting is cheap, but crawls where the counts differ widely.
            contestants = {"proportional": self._proportionally, "Newton": self._by_newton}
            values, inside = race("fitting", contestants, share=1)
        else:
            values, inside = self._by_newton()
        self.values = near = self._with_margins(values)
        # The entropy is 1/N-strongly concave, and its slope along the fibre is 0 inside the model.
        # The two more units allow for the distance of ``inside`` from the model.
        is_positive = min([*near, *inside], default=1) > 0
        slope = (
            sum(
                Fraction(ceil(abs(a - b) * one / min(a, b)) + 2, one)
                for a, b in zip(watched(near), inside)
            )
            if is_positive
            else 1
        )
        self.error: Fraction | int = sum(fibre.observed) * slope
        if near and self.error * (1 << 40) > min(near):
            self._refine()

    def _with_margins(self, values: Sequence[Fraction]) -> list[Fraction]:
        rows, pivots, denominator = diagonal_form(self._fibre.lattice.hermite, len(values))
        found = list(map(Fraction, self._fibre.observed))
        for row, p in zip(watched(rows), pivots):
            times = (values[p] - self._fibre.observed[p]) / denominator
            for j, a in entries_of(row):
                found[j] += times * a
        return found

    @once
    def _classes(self) -> list[int]:
        """Colour the cells by refinement.

        The fitted table is constant on each colour (Grohe et al., 2014).
        """
        fibre = self._fibre
        colours, count = list(fibre.bases), 0
        while len(set(colours)) > count:
            count = len(set(colours))
            around: list[list[object]] = [[] for _ in colours]
            for row, total in zip(watched(fibre.matrix), fibre.totals):
                kind = total, *sorted((colours[j], a) for j, a in entries_of(row))
                for j, a in entries_of(row):
                    around[j].append((kind, a))
            names: dict[object, int] = {}
            colours = [
                names.setdefault((c, frozenset(Counter(own).items())), len(names))
                for c, own in zip(colours, around)
            ]
        return colours

    @once
    def _rational(self, bits: int) -> dict[int, Fraction]:
        """Guess fractions in each independent part of the table, and keep those that solve its
        equations.
        """
        guesses, found = [a.limit_denominator(1 << bits // 4) for a in watched(self.values)], {}
        for rows in linked_by_support(map(tuple, self._fibre.lattice.hermite)):
            own = {j: guesses[j] for j in members(reduce(or_, map(support, rows)))}
            table = [own.get(j, a) for j, a in enumerate(self._fibre.observed)]
            has_margins = all(
                sum(a * table[j] for j, a in entries_of(row)) == total
                for row, total in zip(self._fibre.matrix, self._fibre.totals)
            )
            plain = {j: a / self._fibre.bases[j] for j, a in own.items()}
            if (
                has_margins
                and min(own.values()) > 0
                and all(
                    prod(plain[j] ** a for j, a in entries_of(row)) == 1 for row in watched(rows)
                )
            ):
                found.update(own)
        return found

    def is_at_least(self, table: Vector) -> bool:
        """Tell whether Pearson's statistic is at least that of the observed table."""
        changes = [
            (j, a * a - b * b)
            for j, (a, b) in enumerate(zip(table, self._fibre.observed))
            if a != b
        ]
        if self._exact:
            return sum(change / self.values[j] for j, change in changes) >= 0
        while True:
            known, sums = self._rational(self._bits), Counter[int]()
            for j, change in changes:
                sums[self._classes()[j]] += 0 if j in known else change
            if not any(sums.values()):
                return sum(change / known[j] for j, change in changes if j in known) >= 0
            difference = sum((change / self.values[j] for j, change in changes), Fraction())
            if abs(difference) > sum(
                2 * abs(change) * self.error / self.values[j] ** 2 for j, change in changes
            ):
                return difference > 0
            if self._bits >= max(_MOST_BITS, 4 * self._first_bits):
                raise UndecidedError(
                    "cannot prove a tie in Pearson's statistic between irrational fitted values; "
                    "'likelihood-ratio' and 'probability' always decide theirs"
                )
            self._refine()
