"""The conditional test of a model: a sum over its fibre."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from math import exp, fsum, inf, isfinite, lgamma, log, nan
from operator import mul
from typing import Any, NamedTuple

from ..floats import BigFloat
from ..powers import is_at_least_one
from ..vectors import Vector
from .fibre import Fibre, weighted
from .fitting import Fit, positive_float
from .scores import LIKELIHOOD_RATIO, PEARSON, PROBABILITY

#: On a fibre, each statistic grows with the sum of a function of the counts, weighted for
#: Pearson's.
FUNCTIONS: dict[str, Callable[[int], float]] = {
    PEARSON: lambda n: float(n * n),
    LIKELIHOOD_RATIO: lambda n: 2 * n * log(n or 1),
    PROBABILITY: lambda n: lgamma(n + 1),
}
#: Floats decide a comparison only if it is clear by this share; their own error is below 2**-39.
_CLEAR = 2.0**-36
#: A user's statistic in floats is tied with the observed one if it is within this share of it.
_OWN_TIES = 1e-12

#: A user's statistic, of the cells that are kept.
Own = Callable[[Vector], Any]


class LazySpread:
    """The distribution of a statistic, which is found only if it is plotted or stored."""

    def __init__(self, find: Callable[[], list[tuple[float, float]]]) -> None:
        self._find = cache(find)

    def __iter__(self) -> Iterator[tuple[float, float]]:
        return iter(self._find())

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (self._find(),)


class PValueEstimate(NamedTuple):
    """``spread`` has pairs of a score less the observed one, and its probability."""

    #: A fraction, a float of mpmath if it is exact to ten digits, or else a float.
    pvalue: Fraction | BigFloat | float
    #: The number of independent trials that the p-value is worth; ``inf`` if it is exact.
    trials: float
    spread: Iterable[tuple[float, float]]
    #: The probability of the observed table, if it is known.
    probability: float = nan


def _weights(fit: Fit, statistic: str) -> list[float]:
    return [1 / positive_float(e) if statistic == PEARSON else 1.0 for e in fit.values]


def has_likelihood_ratio_of(observed: Vector, table: Vector, bases: Vector) -> bool:
    """Decide exactly whether that statistic of a table is at least the observed one."""
    exponents = Counter[int]()
    for n, own, base in zip(table, observed, bases):
        exponents[n] += n
        exponents[own] -= own
        exponents[base] += own - n
    return is_at_least_one(exponents)


def summed(fibre: Fibre, fit: Fit, statistic: str, tables: Sequence[Vector]) -> PValueEstimate:
    """Add up the probabilities of the tables that are at least as extreme as the observed one."""
    function, weights = cache(FUNCTIONS[statistic]), _weights(fit, statistic)

    # A cell's base takes from the logarithmic statistics what a smaller base adds to the others.
    top = max(fibre.bases, default=1)
    times = {LIKELIHOOD_RATIO: 2, PROBABILITY: 1}.get(statistic, 0)
    slopes = [times * log(top / base) for base in fibre.bases] if top > 1 else []

    def score(table: Vector) -> float:
        return fsum(map(mul, weights, map(function, table))) + fsum(map(mul, slopes, table))

    def is_tied_or_above(table: Vector, weight: int) -> bool:
        if statistic == LIKELIHOOD_RATIO:
            return has_likelihood_ratio_of(fibre.observed, table, fibre.bases)
        return fit.is_at_least(table) if statistic == PEARSON else weight <= own_weight

    pairs = weighted(tables, fibre)
    own, own_weight = score(fibre.observed), next(pairs)[1]
    total, extreme, logs = 0, 0, []
    for table, weight in pairs:
        total += weight
        excess = score(table) - own
        is_clear = abs(excess) > _CLEAR * 2 * own
        is_extreme = excess > 0 if is_clear else is_tied_or_above(table, weight)
        if is_extreme:
            extreme += weight
        logs.append((excess, log(weight)))
    return _of_sums(extreme, total, own_weight, logs)


def is_at_least(value: Any, observed: Any) -> bool:
    """Tell whether a user's statistic reaches the observed value. Close floats tie."""
    slack = _OWN_TIES * abs(observed) if isinstance(observed, float) and isfinite(observed) else 0
    return bool(value >= observed - slack)


def summed_by_own(fibre: Fibre, statistic: Own, tables: Sequence[Vector]) -> PValueEstimate:
    """Add up the probabilities of the tables that a user's statistic finds extreme."""
    pairs, own = weighted(tables, fibre), statistic(fibre.observed)
    own_weight, total, extreme, logs = next(pairs)[1], 0, 0, []
    for table, weight in pairs:
        value = statistic(table)
        total += weight
        extreme += weight * is_at_least(value, own)
        logs.append((float(value - own), log(weight)))
    return _of_sums(extreme, total, own_weight, logs)


def _of_sums(extreme: int, total: int, own: int, logs: list[tuple[float, float]]) -> PValueEstimate:
    spread = [(excess, exp(size - log(total))) for excess, size in logs]
    return PValueEstimate(Fraction(extreme, total), inf, spread, own / total)
