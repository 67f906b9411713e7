"""Estimates of a p-value: from independent tables, from a walk, or from exchangeable walks."""

from collections.abc import Sequence
from math import inf, sqrt
from random import Random

from ...control import watched
from ..vectors import Vector, entries_of
from .conditional import Own, PValueEstimate, is_at_least
from .decomposable import Decomposition
from .direct import drawn
from .precision import effective_trials
from .scores import PEARSON
from .walk import Batch, Scoring, Walk, run_walk

#: A walk reports on so many stretches. Enough to judge how it mixes, and few beside its steps.
_BATCHES = 4000
#: By default so many steps are walked, and so many tables drawn if that takes under a second.
_STEPS, _TABLES = 10**6, 10**5
#: The cells that are drawn in about a second; a large count costs as much as several.
_CELLS_DRAWN = 3 * 10**7
#: A statistic in Python sees this many tables by default; a plot, or the least default, that many.
_OWN_TABLES, FEW_TABLES = 10**4, 2000
#: So many tables are drawn in one call.
_PORTION = 10**5
#: Besag and Clifford's test has so many walks, and each this many steps for each cell.
_WALKS, _STEPS_FOR_A_CELL = 999, 100


def _drawing(model: Decomposition, statistic: str | Own) -> Scoring:
    name = statistic if isinstance(statistic, str) else PEARSON
    return Scoring.of(model.observed, list(map(float, model.fitted)), name)


def _values(
    statistic: Own, observed: Vector, tables: Sequence[Vector]
) -> tuple[list[bool], list[float]]:
    """Return which tables are extreme, and by how much they pass the observed one."""
    own, values = statistic(observed), list(map(statistic, watched(tables)))
    return [is_at_least(a, own) for a in values], [float(a - own) for a in values]


def _share(hits: int, size: int, trials: float, excesses: Sequence[float]) -> PValueEstimate:
    """The observed table counts as one more, so that the p-value is valid (Barnard, 1963)."""
    spread = [(excess, 1 / len(excesses)) for excess in excesses]
    return PValueEstimate((hits + 1) / (size + 1), trials, spread)


def by_drawing(
    model: Decomposition, statistic: str | Own, samples: int | None, rng: Random
) -> PValueEstimate:
    """Estimate the p-value of a decomposable model from independent tables."""
    scoring, is_own = _drawing(model, statistic), not isinstance(statistic, str)
    cost = sum(1 + sqrt(value) / 10 for value in scoring.fitted)
    affordable = max(FEW_TABLES, int(_CELLS_DRAWN / cost))
    size = samples or min(affordable, _OWN_TABLES if is_own else _TABLES)
    own, threshold = scoring.score(model.observed), scoring.threshold(model.observed)
    hits, excesses, portion = 0, list[float](), FEW_TABLES if is_own else _PORTION
    for done in range(0, size, portion):
        wanted, seed = min(portion, size - done), rng.getrandbits(63)
        scores, tables = drawn(model, scoring, wanted, seed, is_own)
        if isinstance(statistic, str):
            hits += sum(map(threshold.__le__, scores))
            excesses = excesses or [(score - own) / scoring.unit for score in scores[:_BATCHES]]
        else:
            extreme, found = _values(statistic, model.observed, tables)
            hits, excesses = hits + sum(extreme), excesses or found
    return _share(hits, size, size, excesses)


def _walk(
    observed: Vector, moves: Sequence[Vector], fitted: list[float], statistic: str | Own
) -> Walk:
    # About three standard deviations along each move.
    reaches = [
        max(1, int(3 / sqrt(sum(a * a / fitted[j] for j, a in entries_of(move)))))
        for move in watched(moves)
    ]
    name = statistic if isinstance(statistic, str) else PEARSON
    return Walk(observed, moves, reaches, Scoring.of(observed, fitted, name))


def by_walking(
    observed: Vector,
    moves: Sequence[Vector],
    fitted: list[float],
    statistic: str | Own,
    samples: int | None,
    rng: Random,
) -> PValueEstimate:
    """Walk with a Markov basis. A further tenth of the steps comes first, and is dropped."""
    if not moves:
        return PValueEstimate(1.0, inf, [(0.0, 1.0)], 1.0)
    walk, steps = _walk(observed, moves, fitted, statistic), samples or _STEPS
    batches = min(steps, _BATCHES)
    length, dropped = -(-steps // batches), batches // 10
    scoring, is_own = walk.scoring, not isinstance(statistic, str)
    threshold, seed = scoring.threshold(observed), rng.getrandbits(63)
    found, tables = run_walk(walk, threshold, dropped + batches, length, seed, keeps=is_own)
    own = scoring.score(observed)
    excesses = [(batch.last_score - own) / scoring.unit for batch in found]
    if not isinstance(statistic, str):  # It sees only the last table of each batch.
        extreme, excesses = _values(statistic, observed, tables)
        found = [Batch(hit, b.last_score, b.last_score) for hit, b in zip(extreme, found)]
        length = 1
    trials = effective_trials(found[:dropped], found[dropped:], length)
    hits = sum(batch.hits for batch in found[dropped:])
    return _share(hits, batches * length, trials, excesses[dropped:])


def by_exchanging(
    observed: Vector,
    moves: Sequence[Vector],
    fitted: list[float],
    statistic: str | Own,
    samples: int | None,
    rng: Random,
) -> PValueEstimate:
    """Besag and Clifford's parallel test (1989): walk to a hub, and from there many times.

    The walk is reversible, so under the model the observed table and those ends are exchangeable.
    The rank is then a valid p-value with any moves, but need not be near that of the whole fibre.
    """
    if not moves:
        return PValueEstimate(1.0, inf, [(0.0, 1.0)], 1.0)
    walk, length = _walk(observed, moves, fitted, statistic), _STEPS_FOR_A_CELL * len(observed)
    threshold, size = walk.scoring.threshold(observed), _WALKS
    length = length if samples is None else -(-samples // size)
    (hub,) = run_walk(walk, threshold, 1, length, rng.getrandbits(63), keeps=True)[1]
    found, tables = run_walk(
        walk._replace(start=hub), threshold, size, length, rng.getrandbits(63), True, restarts=True
    )
    if isinstance(statistic, str):
        own = walk.scoring.score(observed)
        extreme = [batch.last_score >= threshold for batch in found]
        excesses = [(batch.last_score - own) / walk.scoring.unit for batch in found]
    else:
        extreme, excesses = _values(statistic, observed, tables)
    return _share(sum(extreme), size, 0, excesses)
