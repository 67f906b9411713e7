"""What one cell adds to a statistic, measured from its fitted value.

On a fibre, terms that are linear in the counts and lie in the model are constant. Without them the
parts are never negative, and stay small for large counts, so floats tell close tables apart. The
forms are those of Loader (2000).
"""

from collections.abc import Callable
from itertools import accumulate
from math import log, log1p, pi

PEARSON, LIKELIHOOD_RATIO, PROBABILITY = "pearson", "likelihood-ratio", "probability"

#: From this count on, Stirling's series to its cubic term is as exact as a float.
_STIRLING_FROM = 256
_LOG_FACTORIALS = [0.0, *accumulate(map(log, range(1, _STIRLING_FROM)))]


def chi_square(count: int, fitted: float) -> float:
    return (count - fitted) * (count - fitted) / fitted


def deviance(count: int, fitted: float) -> float:
    if not count:
        return 2 * fitted
    return 2 * (count * log1p((count - fitted) / fitted) - (count - fitted))


def surprisal(count: int, fitted: float) -> float:
    """Return minus the logarithm of the count's Poisson probability."""
    if count < _STIRLING_FROM:
        return _LOG_FACTORIALS[count] - count * log(fitted) + fitted
    n = float(count)
    return deviance(count, fitted) / 2 + log(2 * pi * n) / 2 + 1 / (12 * n) - 1 / (360 * n * n * n)


CELL_SCORES: dict[str, Callable[[int, float], float]] = {
    PEARSON: chi_square,
    LIKELIHOOD_RATIO: deviance,
    PROBABILITY: surprisal,
}
