"""Tests of the odds ratio in tables of 2×2 cells, alone or as strata (Fisher; Birch, 1964).

The statistic is the sum of the first cells. With two sides, the less probable sums are extreme.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from math import comb, erfc, fsum, inf, nan, sqrt
from operator import mul
from typing import Any

from mpmath import mp

from ...control import tick, watched
from ..vectors import Vector
from .choice import MOST_COUNTS
from .line import Line
from .scores import PROBABILITY

TWO_SIDED, LESS, GREATER = "two-sided", "less", "greater"
ALTERNATIVES = dict.fromkeys([TWO_SIDED, LESS, GREATER])
#: Up to this total, the distribution of strata is found in integers in well under a second.
_SMALL_TOTAL = 1500
#: Floats decide between two probabilities that differ by this share.
_CLEAR = 1e-10
#: The least shares that a distribution in floats keeps: first few, for speed, and then all.
_CUTS = 1e-40, 1e-305
#: The observed sum must be so much more probable than the cut, for the cut not to show.
_ABOVE_THE_CUT = 1e22
_LEAST_PLOTTED = 1e-6

#: The weights of a first cell or of a sum of them, and the place of the observed one among them.
_Distribution = tuple[list[Any], int]


def _line(cells: Vector) -> Line:
    return Line(cells, (1, -1, -1, 1))


def _convolved(first: list[Any], second: list[Any]) -> list[Any]:
    backwards, found = second[::-1], []
    for k in range(1 - len(second), len(first)):
        tick()
        found.append(sum(map(mul, first[max(k, 0) : k + len(second)], backwards[max(-k, 0) :])))
    return found


def _in_integers(line: Line) -> _Distribution:
    tables = map(line.table, watched(range(line.first, line.last + 1)))
    return [comb(a + b, a) * comb(c + d, c) for a, b, c, d in tables], -line.first


def _in_floats(cut: float, line: Line) -> _Distribution:
    lower, upper = line.reversed().falling(-line.mode, cut), line.falling(line.mode, cut)
    total = fsum(lower) + fsum(upper) - 1
    return [share / total for share in lower[:0:-1] + upper], len(lower) - 1 - line.mode


def _of_sum(strata: Sequence[Vector], weigh: Callable[[Line], _Distribution]) -> _Distribution:
    weights, place = [1], 0
    for cells in strata:
        own, observed = weigh(_line(cells))
        weights, place = _convolved(weights, own), place + observed
    return weights, place


def _extreme(weights: list[Any], place: int, alternative: str) -> list[Any]:
    if alternative == TWO_SIDED:
        return [w for w in weights if w <= weights[place]]
    return weights[place:] if alternative == GREATER else weights[: place + 1]


def _of_one_table(line: Line, alternative: str) -> Any:
    if alternative == TWO_SIDED:
        return line.both_tails(PROBABILITY)
    return (line if alternative == GREATER else line.reversed()).outside(None, 0)


def of_first_cells(strata: Sequence[Vector], alternative: str, as_fraction: bool) -> Any:
    """Return the p-value: a fraction if asked or if the counts are few, else a float of mpmath."""
    if not as_fraction and sum(map(sum, strata)) > _SMALL_TOTAL:
        if len(strata) == 1:
            return _of_one_table(_line(strata[0]), alternative)
        for cut in _CUTS:
            weights, place = _of_sum(strata, partial(_in_floats, cut))
            own = weights[place] if 0 <= place < len(weights) else 0
            near = sum(abs(w - own) <= _CLEAR * own for w in weights)
            if own > cut * _ABOVE_THE_CUT and (near == 1 or alternative != TWO_SIDED):
                return mp.mpf(min(1.0, fsum(_extreme(weights, place, alternative))))
    weights, place = _of_sum(strata, _in_integers)
    return Fraction(sum(_extreme(weights, place, alternative)), sum(weights))


def spread_of_first_cells(strata: Sequence[Vector]) -> list[tuple[float, float]]:
    if sum(map(sum, strata)) > MOST_COUNTS:
        return []
    weights, place = _of_sum(strata, partial(_in_floats, _LEAST_PLOTTED))
    return [(k - place, w) for k, w in enumerate(weights)]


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
