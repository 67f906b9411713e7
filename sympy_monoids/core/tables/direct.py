"""Independent tables of a decomposable model, by Patefield's algorithm (1981).

``native/tables/direct.c`` makes the same draws.
"""

from collections.abc import Callable, Sequence
from itertools import accumulate
from math import exp, log, pi

from ...control import tick, watched
from ..native.calls import call_native
from ..vectors import Vector
from .decomposable import Decomposition
from .walk import Scoring, random_words

#: From here on, Stirling's series gives the logarithm of a factorial.
_TABULATED = 1 << 14
_LOG_FACTORIALS = [0.0, *accumulate(map(log, range(1, _TABULATED)))]


def _log_factorial(n: int) -> float:
    if n < _TABULATED:
        return _LOG_FACTORIALS[n]
    return n * log(n) - n + log(2 * pi * n) / 2 + 1 / (12 * n)


def _hypergeometric(drawn: int, good: int, total: int, word: Callable[[], int]) -> int:
    """Invert the distribution, from its mode outwards. What rounding leaves over is drawn anew."""
    spare = total - drawn - good
    low, high = max(0, -spare), min(drawn, good)
    if low == high:
        return low
    mode = max(low, min(high, int((drawn + 1.0) * (good + 1.0) / (total + 2.0))))
    logarithm = -_log_factorial(total)
    for margin, cell in (
        (drawn, mode),
        (good, drawn - mode),
        (total - drawn, good - mode),
        (total - good, spare + mode),
    ):
        logarithm += _log_factorial(margin) - _log_factorial(cell)
    while True:
        up = down = mode
        above = below = exp(logarithm)
        left = (word() >> 11) * 2.0**-53 - above
        if left < 0:
            return mode
        while above or below:
            above *= float(drawn - up) * (good - up) / (float(up + 1) * (spare + up + 1))
            up += 1
            if (left := left - above) < 0:
                return up
            below *= float(down) * (spare + down) / (float(drawn - down + 1) * (good - down + 1))
            down -= 1
            if (left := left - below) < 0:
                return down


def _table(model: Decomposition, word: Callable[[], int]) -> Vector:
    entries = list(model.start)
    for rows, totals in model.joins:
        left, everything = list(totals), sum(totals)
        for row in rows:
            tick()
            wanted, pool = entries[row], everything
            everything -= wanted
            for j, good in enumerate(left):
                count = _hypergeometric(wanted, good, pool, word)
                entries.append(count)
                wanted, pool, left[j] = wanted - count, pool - good, good - count
    return tuple(entries[-len(model.cells) :])


def drawn(
    model: Decomposition, scoring: Scoring, size: int, seed: int, keeps: bool = False
) -> tuple[list[int], Sequence[Vector]]:
    """Return the scores of some tables; and the tables too, if it ``keeps`` them."""
    found = call_native(
        "direct",
        start=model.start,
        shapes=[(len(rows), len(totals)) for rows, totals in model.joins],
        rows=[row for join in model.joins for row in join.rows],
        column_totals=[n for join in model.joins for n in join.column_totals],
        fitted=scoring.fitted,
        statistic=scoring.number(),
        cap=scoring.cap,
        unit=scoring.unit,
        size=size,
        seed=seed,
        keeps=keeps,
    )
    if found:
        return found.scores, found.tables
    word, scores, tables = random_words(seed).__next__, [], []
    for _ in watched(range(size)):
        table = _table(model, word)
        scores.append(scoring.score(table))
        tables += [table] * keeps
    return scores, tables
