"""How much a walk tells about a probability: as much as so many independent trials."""

from collections.abc import Sequence
from itertools import pairwise
from math import fsum, inf, log
from operator import mul
from statistics import NormalDist, fmean

from ...control import watched
from .walk import Batch

#: The hits' own correlation is trusted by half once they fall into this many separate visits. More
#: would widen intervals; fewer would let one short visit stand for all. ``tests/benchmarks/
#: coverage.py`` measures the level that this and the next two numbers give.
_VISITS_FOR_TRUST = 3
#: Geyer's estimate is too low for a short chain, so this many correlation times count for nothing.
_TIMES_DISCOUNTED = 10
#: The number of trials is itself an estimate. An interval counts on this share of it.
_SHARE_OF_TRIALS = 0.7
_BISECTIONS = 100


def long_run_variance(series: Sequence[float]) -> float:
    """Estimate the variance of the mean of a reversible chain, times its length.

    This is Geyer's initial monotone sequence (1992), but never less than for independent values.
    """
    size, mean = len(series), fmean(series)
    centred = [a - mean for a in series]

    def covariance(lag: int) -> float:
        return fsum(map(mul, centred, centred[lag:])) / size

    variance, previous = -covariance(0), inf
    for lag in watched(range(0, size - 1, 2)):
        previous = min(previous, covariance(lag) + covariance(lag + 1))
        if previous <= 0:
            break
        variance += 2 * previous
    return max(variance, covariance(0))


def effective_trials(burn_in: Sequence[Batch], kept: Sequence[Batch], length: int) -> float:
    """Estimate the number of independent trials that batches of ``length`` steps are worth.

    Hits come in runs. If there are many runs, they show how long one is. If there are few or none,
    a run is taken to be as long as the walk needs to forget its score, or to leave its start.
    """
    steps = len(kept) * length
    share = sum(batch.hits for batch in kept) / steps
    memory = _score_correlation_time(kept, length)
    if memory == inf:
        return 0.0
    cautious = max(memory, _first_stay([*burn_in, *kept], length) if share < 0.5 else 0)
    seen, visits = 1.0, 0.0
    if spread := share * (1 - share):
        seen = max(1.0, length * long_run_variance([b.hits / length for b in kept]) / spread)
        visits = steps * spread / seen
    trust = visits / (visits + _VISITS_FOR_TRUST)
    run = trust * seen + (1 - trust) * max(seen, cautious)
    return max(0.0, steps - _TIMES_DISCOUNTED * memory) / run


def _score_correlation_time(batches: Sequence[Batch], length: int) -> float:
    """Return the steps that one independent score takes; ``inf`` if the score never changed."""
    scores = [float(batch.last_score) for batch in batches]
    changes = sum(a != b for a, b in pairwise(scores))
    if not changes:
        return inf
    mean = fmean(scores)
    variance = fmean([(score - mean) ** 2 for score in scores])
    time = length * long_run_variance([batch.total_score / length for batch in batches]) / variance
    # If most batches end as they began, the walk stands still for longer than its scores show.
    standstill = length * len(batches) / changes if 2 * changes < len(batches) else 1.0
    return max(time, standstill)


def _first_stay(batches: Sequence[Batch], length: int) -> int:
    """Return about how many steps the walk stayed among the extreme tables, where it starts."""
    stay = 0
    for batch in batches:
        stay += batch.hits
        if batch.hits < length:
            break
    return stay


def confidence_interval(share: float, trials: float, level: float) -> tuple[float, float]:
    """Return an interval that holds Clopper and Pearson's, for any real number of trials.

    Zubkov and Serov (2013) bound the binomial distribution by the normal one, through the
    likelihood ratio at one more success. The bound is tight for many trials.

    >>> [round(end, 4) for end in confidence_interval(0.3, 10000, 0.95)]
    [0.2892, 0.311]
    """
    trials *= _SHARE_OF_TRIALS
    if trials <= 1:
        return 0.0, 1.0
    limit = NormalDist().inv_cdf((1 - level) / 2) ** 2 / (2 * trials)
    low = _far_end(max(0.0, share - 1 / trials), 0.0, limit)
    high = _far_end(min(1.0, share + 1 / trials), 1.0, limit)
    return low, high


def _far_end(share: float, edge: float, limit: float) -> float:
    """Return the point towards an edge at which the divergence from a share reaches a limit."""
    inside, outside = share, edge
    for _ in range(_BISECTIONS):
        middle = (inside + outside) / 2
        if middle in (inside, outside):
            break
        pairs = (share, middle), (1 - share, 1 - middle)
        if sum(p * log(p / q) for p, q in pairs if p) <= limit:
            inside = middle
        else:
            outside = middle
    return outside
