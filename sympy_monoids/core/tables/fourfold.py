"""Tests of the odds ratio in tables of 2×2 cells, alone or as strata (Fisher; Birch, 1964).

The statistic is the sum of the first cells. With two sides, the less probable sums are extreme.
"""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from math import erfc, inf, nan, sqrt

from ..floats import BigFloat
from ..vectors import Vector
from .choice import MOST_COUNTS
from .line import Line
from .scores import PROBABILITY
from .strata import FirstCells, UndecidedTie, central_weights, exact_weights, line_of

TWO_SIDED, LESS, GREATER = "two-sided", "less", "greater"
ALTERNATIVES = dict.fromkeys([TWO_SIDED, LESS, GREATER])
#: Up to this total, the distribution of strata is found in integers in well under a second.
_SMALL_TOTAL = 1500
#: A plot leaves out the sums that are this much less probable than the most probable one.
_LEAST_PLOTTED = 1e-6


def _of_one_table(line: Line, alternative: str) -> BigFloat:
    if alternative == TWO_SIDED:
        return line.both_tails(PROBABILITY)
    return (line if alternative == GREATER else line.reversed()).outside(None, 0)


def _of_strata(sums: FirstCells, alternative: str) -> BigFloat:
    if alternative == TWO_SIDED:
        return sums.both_tails()
    return (sums if alternative == GREATER else sums.reflection()).upper_tail()


def of_first_cells(
    strata: Sequence[Vector], alternative: str, as_fraction: bool
) -> Fraction | BigFloat:
    """Return the p-value: a fraction if asked or if the counts are few, else a float of mpmath."""
    if not as_fraction and sum(map(sum, strata)) > _SMALL_TOTAL:
        if len(strata) == 1:
            return _of_one_table(line_of(strata[0]), alternative)
        with suppress(UndecidedTie):
            return _of_strata(FirstCells(strata), alternative)
    start, weights = exact_weights(strata)
    if alternative == TWO_SIDED:
        extreme = [w for w in weights if w <= weights[-start]]
    else:
        extreme = weights[-start:] if alternative == GREATER else weights[: 1 - start]
    return Fraction(sum(extreme), sum(weights))


def spread_of_first_cells(strata: Sequence[Vector]) -> list[tuple[float, float]]:
    """Return the likely sums of the first cells, less the observed one, with their chances."""
    if sum(map(sum, strata)) > MOST_COUNTS:
        return []
    start, weights = central_weights(strata)
    total, least = sum(weights), _LEAST_PLOTTED * max(weights)
    return [(k, w / total) for k, w in enumerate(weights, start) if w >= least]


def odds_ratio(strata: Sequence[Vector]) -> float:
    """Return Mantel and Haenszel's estimate, which for one table is its own odds ratio."""
    above = sum(Fraction(a * d, a + b + c + d) for a, b, c, d in strata)
    below = sum(Fraction(b * c, a + b + c + d) for a, b, c, d in strata)
    return float(above / below) if below else inf if above else nan


def normal_pvalue(strata: Sequence[Vector], alternative: str) -> float:
    """Return the limit: Pearson's for one table, and Mantel and Haenszel's for more."""
    excess = variance = Fraction()
    for a, b, c, d in strata:
        total, margins = a + b + c + d, (a + b) * (c + d) * (a + c) * (b + d)
        excess += Fraction(a * d - b * c, total)
        variance += Fraction(margins, total**2 * (total - (len(strata) > 1)))
    if not variance:
        return 1.0
    z = float(excess) / sqrt(2 * variance)
    return {TWO_SIDED: erfc(abs(z)), GREATER: erfc(z) / 2, LESS: erfc(-z) / 2}[alternative]
