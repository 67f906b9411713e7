"""Metropolis and Hastings' walk on a fibre, after Diaconis and Sturmfels (1998).

A step adds a random multiple of a random move. Tables are visited in proportion to the inverse of
the product of their entries' factorials. ``kernel/walk.h`` makes the same steps.
"""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from math import fsum, inf, lgamma, sqrt
from operator import mul
from typing import NamedTuple

from ...control import tick, watched
from ..kernel import load_kernel
from ..kernel.calls import compiled
from ..vectors import Vector, entries_of

_WORD = (1 << 64) - 1
#: The counts up to which the kernel gets the functions of a count as tables.
_LARGEST_TABLED = 3 * 10**6


class Walk(NamedTuple):
    """The score of a table is the sum of the integer parts of ``weight * function(count)``."""

    start: Vector
    moves: Sequence[Vector]
    #: The largest multiple of each move that is proposed.
    reaches: Sequence[int]
    weights: Sequence[float]
    function: Callable[[int], float]
    largest: int

    def score(self, table: Vector) -> int:
        return sum([int(w * self.function(a)) for w, a in zip(self.weights, table)])


def log_factorial(n: int) -> float:
    return lgamma(n + 1)


def _bits(numbers: Iterable[float]) -> list[int]:
    return memoryview(array("d", numbers)).cast("B").cast("q").tolist()


def _random_words(state: int) -> Iterator[int]:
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


def run_walk(walk: Walk, threshold: int, batches: int, length: int, seed: int) -> Sequence[Vector]:
    """Return, for each batch of steps, how many reach the threshold, and the score of the last."""
    if walk.largest <= _LARGEST_TABLED and load_kernel():
        functions = [
            _bits(map(f, watched(range(walk.largest + 1)))) for f in (log_factorial, walk.function)
        ]
        options = [threshold, batches, length, seed]
        if found := compiled(
            "walk",
            options,
            walk.moves,
            [walk.reaches],
            [walk.start, _bits(walk.weights)],
            functions,
        ):
            return found[0]
    table, score, draw = list(walk.start), walk.score(walk.start), _random_words(seed).__next__
    moves, results, function = list(map(entries_of, walk.moves)), [], walk.function
    for batch in range(batches):
        hits = 0
        for step in range(length):
            if not step & 255:
                tick("walk", batch, batches)
            i = draw() * len(moves) >> 64
            times = (draw() * 2 * walk.reaches[i] >> 64) - walk.reaches[i]
            changed = [(j, table[j] + (times + (times >= 0)) * a) for j, a in moves[i]]
            if all(a >= 0 for _, a in changed):
                cost = 0.0
                for j, a in changed:
                    cost += log_factorial(a) - log_factorial(table[j])
                for j, a in changed if _accepts(cost, draw) else ():
                    score += int(walk.weights[j] * function(a)) - int(
                        walk.weights[j] * function(table[j])
                    )
                    table[j] = a
            hits += score >= threshold
        results.append((hits, score))
    return results


def standard_error(means: Sequence[float]) -> float:
    """Estimate the error of the mean of a reversible chain, by Geyer's initial monotone sequence
    (1992).
    """
    size, mean = len(means), fsum(means) / len(means)
    centred = [a - mean for a in means]

    def covariance(lag: int) -> float:
        return fsum(map(mul, centred, centred[lag:])) / size

    variance, previous = -covariance(0), inf
    for lag in watched(range(0, size - 1, 2)):
        if (previous := min(previous, covariance(lag) + covariance(lag + 1))) <= 0:
            break
        variance += 2 * previous
    return sqrt(max(variance, covariance(0)) / size)
