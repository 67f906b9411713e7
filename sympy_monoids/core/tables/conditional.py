"""The conditional test of a model: a sum over its fibre, or a walk."""

from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from math import exp, fsum, inf, lgamma, log, nan, prod, sqrt
from operator import mul
from random import Random
from typing import NamedTuple

from ...control import watched
from ..vectors import Vector, entries_of
from .fibre import Fibre, weighted
from .fitting import Fit
from .precision import effective_trials
from .scores import CELL_SCORES, LIKELIHOOD_RATIO, PEARSON, PROBABILITY
from .walk import Walk, run_walk

#: On a fibre, each statistic grows with the sum of a function of the counts, weighted for
#: Pearson's.
FUNCTIONS: dict[str, Callable[[int], float]] = {
    PEARSON: lambda n: float(n * n),
    LIKELIHOOD_RATIO: lambda n: 2 * n * log(n or 1),
    PROBABILITY: lambda n: lgamma(n + 1),
}
#: A walk reports on so many stretches. Enough to judge how it mixes, and few beside its steps.
_BATCHES = 4000
#: Floats decide a comparison only if it is clear by this share; their own error is below 2**-39.
_CLEAR = 2.0**-36
#: A walk takes scores as tied if they differ by this share of the statistic plus the cells: some
#: ten times their rounding error, and a tenth of the gap between two tables of 10**9 counts.
_TIED = 2.0**-33
#: A cell whose part passes the observed statistic makes a hit, so parts may be cut off. At this
#: multiple of it, the cut does not show in a plot.
_HEADROOM = 16


class Outcome(NamedTuple):
    """``spread`` has pairs of a score less the observed one, and its probability."""

    pvalue: Fraction | float
    #: The number of independent trials that the p-value is worth; ``inf`` if it is exact.
    trials: float
    spread: Sequence[tuple[float, float]]
    #: That of the observed table, if it is known.
    probability: float = nan


def _weights(fit: Fit, statistic: str) -> list[float]:
    return [float(1 / e) if statistic == PEARSON else 1.0 for e in fit.values]


def summed(fibre: Fibre, fit: Fit, statistic: str, tables: Sequence[Vector]) -> Outcome:
    """Add up the probabilities of the tables that are at least as extreme as the observed one."""
    function, weights = cache(FUNCTIONS[statistic]), _weights(fit, statistic)

    def score(table: Vector) -> float:
        return fsum(map(mul, weights, map(function, table)))

    def is_tied_or_above(table: Vector, weight: int) -> bool:
        if statistic == LIKELIHOOD_RATIO:
            counts = Counter(table)
            counts.subtract(fibre.observed)
            above = prod(n ** (n * k) for n, k in counts.items() if k > 0)
            below = prod(n ** (n * -k) for n, k in counts.items() if k < 0)
            return above >= below
        return fit.is_at_least(table) if statistic == PEARSON else weight <= own_weight

    pairs = weighted(tables, fibre.observed)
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
    spread = [(excess, exp(size - log(total))) for excess, size in logs]
    return Outcome(Fraction(extreme, total), inf, spread, own_weight / total)


def walked(fibre: Fibre, fit: Fit, statistic: str, samples: int, rng: Random) -> Outcome:
    """Walk from the observed table. A further tenth of the steps comes first, and is dropped."""
    if not (moves := fibre.lattice.markov_basis()):
        return Outcome(1.0, inf, [(0.0, 1.0)], 1.0)
    fitted, cells = list(map(float, fit.values)), len(fibre.observed)
    # About three standard deviations along each move.
    reaches = [
        max(1, int(3 / sqrt(sum(a * a / fitted[j] for j, a in entries_of(move)))))
        for move in watched(moves)
    ]
    size = cells + fsum(map(CELL_SCORES[statistic], fibre.observed, fitted))
    cap = _HEADROOM * size
    walk = Walk(fibre.observed, moves, reaches, fitted, statistic, 2.0**61 / (cap * cells), cap)
    own = walk.score(fibre.observed)
    threshold = own - int(_TIED * size * walk.unit) - cells  # Each cell's part is rounded down.
    batches = min(samples, _BATCHES)
    length, dropped = -(-samples // batches), batches // 10
    found = run_walk(walk, threshold, dropped + batches, length, rng.getrandbits(63))
    kept = found[dropped:]
    return Outcome(
        (sum(batch.hits for batch in kept) + 1) / (batches * length + 1),
        effective_trials(found[:dropped], kept, length),
        [((batch.last_score - own) / walk.unit, 1 / batches) for batch in kept],
    )
