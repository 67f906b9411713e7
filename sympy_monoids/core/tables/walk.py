"""Metropolis and Hastings' walk on a fibre, after Diaconis and Sturmfels (1998).

A step adds a random multiple of a random move. Tables are visited in proportion to the inverse of
the product of their entries' factorials. ``native/tables/walk.c`` makes the same steps.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import starmap
from math import fsum
from typing import NamedTuple

from ...control import tick, watched
from ..native.calls import call_native
from ..vectors import Vector, entries_of
from .scores import CELL_SCORES, surprisal

_WORD = (1 << 64) - 1
#: A walk takes scores as tied if they differ by this share of the statistic plus the cells: some
#: ten times their rounding error, and a tenth of the gap between two tables of 10**9 counts.
_TIED = 2.0**-33
#: A cell whose part passes the observed statistic makes a hit, so parts may be cut off. At this
#: multiple of it, the cut does not show in a plot.
_HEADROOM = 16


class Scoring(NamedTuple):
    """Scores are integers, so that they do not drift.

    Each cell's part is cut off at ``cap``, and multiplied by ``unit``.
    """

    fitted: Sequence[float]
    statistic: str
    unit: float
    cap: float

    @classmethod
    def of(cls, observed: Vector, fitted: Sequence[float], statistic: str) -> "Scoring":
        """Return a statistic in integers, scaled to the observed table and its fitted values."""
        cap = _HEADROOM * (len(observed) + fsum(map(CELL_SCORES[statistic], observed, fitted)))
        return cls(fitted, statistic, 2.0**61 / (cap * len(observed)), cap)

    def number(self) -> int:
        """Return the C extension's name for the statistic."""
        return list(CELL_SCORES).index(self.statistic)

    def cell_score(self, j: int, count: int) -> int:
        return int(min(CELL_SCORES[self.statistic](count, self.fitted[j]), self.cap) * self.unit)

    def score(self, table: Sequence[int]) -> int:
        """Return the statistic of a table, as an integer."""
        return sum(starmap(self.cell_score, enumerate(table)))

    def threshold(self, observed: Vector) -> int:
        """Return the least score that counts as extreme. Each cell's part is rounded down."""
        return self.score(observed) - int(_TIED * self.cap / _HEADROOM * self.unit) - len(observed)


class Walk(NamedTuple):
    """Where a walk starts, how it moves, and how it scores a table."""

    start: Vector
    moves: Sequence[Vector]
    #: The largest multiple of each move that is proposed.
    reaches: Sequence[int]
    scoring: Scoring


class Batch(NamedTuple):
    """What some consecutive steps found. A *hit* is a step whose score reaches the threshold."""

    hits: int
    last_score: int
    total_score: float


def random_words(state: int) -> Iterator[int]:
    """Yield the numbers of Steele, Lea and Flood's SplitMix."""
    while True:
        word = state = state + 0x9E3779B97F4A7C15 & _WORD
        word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9 & _WORD
        word = (word ^ word >> 27) * 0x94D049BB133111EB & _WORD
        yield word ^ word >> 31


def _accepts(cost: float, draw: Callable[[], int]) -> bool:
    """Say yes with probability ``exp(-cost)``, by von Neumann's falling runs."""
    while cost > 0:
        bound, is_even = min(cost, 1.0), True
        while (uniform := (draw() >> 11) * 2.0**-53) < bound:
            bound, is_even = uniform, not is_even
        if not is_even:
            return False
        cost -= 1
    return True


def _step(
    walk: Walk, move: list[tuple[int, int]], table: list[int], draw: Callable[[], int]
) -> int:
    """Make a proposed move or stay, and return the change in the score."""
    changed = [(j, table[j] + a) for j, a in move]
    if any(count < 0 for _, count in changed):
        return 0
    cost = 0.0
    for j, count in changed:
        cost += surprisal(count, walk.scoring.fitted[j]) - surprisal(
            table[j], walk.scoring.fitted[j]
        )
    if not _accepts(cost, draw):
        return 0
    change = 0
    for j, count in changed:
        change += walk.scoring.cell_score(j, count) - walk.scoring.cell_score(j, table[j])
        table[j] = count
    return change


def run_walk(
    walk: Walk,
    threshold: int,
    batches: int,
    length: int,
    seed: int,
    keeps: bool = False,
    restarts: bool = False,
) -> tuple[list[Batch], Sequence[Vector]]:
    """Walk for some batches of ``length`` steps each. If it ``keeps`` them, also return their ends.

    If it ``restarts``, each batch begins at the start.
    """
    found = call_native(
        "walk",
        start=walk.start,
        moves=walk.moves,
        reaches=walk.reaches,
        fitted=walk.scoring.fitted,
        statistic=walk.scoring.number(),
        cap=walk.scoring.cap,
        unit=walk.scoring.unit,
        threshold=threshold,
        batches=batches,
        length=length,
        seed=seed,
        keeps=keeps,
        restarts=restarts,
    )
    if found:
        return list(map(Batch, found.hits, found.last_scores, found.total_scores)), found.tables
    draw, moves = random_words(seed).__next__, list(map(entries_of, walk.moves))
    results, tables = [], []
    for batch in range(batches):
        tick("walk", batch, batches)
        if not batch or restarts:
            table, score = list(walk.start), walk.scoring.score(walk.start)
        hits, total = 0, 0.0
        for _ in watched(range(length)):
            i = draw() * len(moves) >> 64
            times = (draw() * 2 * walk.reaches[i] >> 64) - walk.reaches[i]
            times += times >= 0  # The multiple 0 is left out.
            score += _step(walk, [(j, times * a) for j, a in moves[i]], table, draw)
            hits += score >= threshold
            total += score
        results.append(Batch(hits, score, total))
        tables += [tuple(table)] * keeps
    return results, tables
