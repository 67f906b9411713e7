"""The conditional test of a model: a sum over its fibre, or a walk."""

from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from math import exp, fsum, log, nan, prod, sqrt
from operator import mul
from random import Random
from typing import NamedTuple

from ...control import watched
from ..vectors import Vector, entries_of
from .fibre import Fibre, weighted
from .fitting import Fit
from .walk import Walk, log_factorial, run_walk, standard_error

PEARSON, LIKELIHOOD_RATIO, PROBABILITY = "pearson", "likelihood-ratio", "probability"
#: On a fibre, each statistic grows with the sum of a function of the counts, weighted for
#: Pearson's.
FUNCTIONS: dict[str, Callable[[int], float]] = {
    PEARSON: lambda n: float(n * n),
    LIKELIHOOD_RATIO: lambda n: 2 * n * log(n or 1),
    PROBABILITY: log_factorial,
}
_BATCHES = 4000
#: Floats decide a comparison only if it is clear by this share; their own error is below 2**-39.
_CLEAR = 2.0**-36


class Outcome(NamedTuple):
    """``spread`` has pairs of a score less the observed one, and its probability."""

    pvalue: Fraction | float
    standard_error: float
    spread: Sequence[tuple[float, float]]
    #: That of the observed table, if it is known.
    probability: float = nan


def _weights(fit: Fit, statistic: str) -> list[float]:
    return [float(1 / e) if statistic == PEARSON else 1.0 for e in fit.values]


def summed(fibre: Fibre, fit: Fit, statistic: str, tables: Sequence[Vector]) -> Outcome:
    function, weights = cache(FUNCTIONS[statistic]), _weights(fit, statistic)

    def score(table: Vector) -> float:
        return fsum(map(mul, weights, map(function, table)))

    def is_tied_or_above(table: Vector, weight: int) -> bool:
        if statistic == LIKELIHOOD_RATIO:
            counts = Counter(table)
            counts.subtract(fibre.observed)
            above, below = (
                prod(n ** (n * sign * k) for n, k in counts.items() if sign * k > 0)
                for sign in (1, -1)
            )
            return above >= below
        return fit.is_at_least(table) if statistic == PEARSON else weight <= own_weight

    pairs = weighted(tables, fibre.observed)
    own, own_weight = score(fibre.observed), next(pairs)[1]
    total, extreme, logs = 0, 0, []
    for table, weight in pairs:
        excess, total = score(table) - own, total + weight
        if excess > 0 if abs(excess) > _CLEAR * 2 * own else is_tied_or_above(table, weight):
            extreme += weight
        logs.append((excess, log(weight)))
    spread = [(excess, exp(size - log(total))) for excess, size in logs]
    return Outcome(Fraction(extreme, total), 0.0, spread, own_weight / total)


def walked(fibre: Fibre, fit: Fit, statistic: str, samples: int, rng: Random) -> Outcome:
    """Walk from the observed table. A further tenth of the steps comes first, and is dropped."""
    if not (moves := fibre.lattice.markov_basis()):
        return Outcome(1.0, 0.0, [(0.0, 1.0)], 1.0)
    function, weights, fitted = (
        FUNCTIONS[statistic],
        _weights(fit, statistic),
        list(map(float, fit.values)),
    )
    unit = 2.0**60 / (1 + fsum(map(mul, weights, map(function, fibre.limits))))
    # About three standard deviations along each move.
    reaches = [
        max(1, int(3 / sqrt(sum(a * a / fitted[j] for j, a in entries_of(move)))))
        for move in watched(moves)
    ]
    walk = Walk(
        fibre.observed, moves, reaches, [w * unit for w in weights], function, max(fibre.limits)
    )
    own, batches = walk.score(fibre.observed), min(samples, _BATCHES)
    length, threshold = -(-samples // batches), own - int(own * _CLEAR / 8) - len(weights)
    found = run_walk(walk, threshold, batches + batches // 10, length, rng.getrandbits(63))[
        batches // 10 :
    ]
    steps, hits = batches * length, [row[0] for row in found]
    error = max(standard_error([k / length for k in hits]), 1 / steps)
    return Outcome(
        (sum(hits) + 1) / (steps + 1),
        error,
        [((row[1] - own) / unit, 1 / batches) for row in found],
    )
