"""Counting and sampling the solutions of ``A*x = b`` by dynamic programming, one unknown at a time.

A layer maps what is left of the right side to the number of ways to get there. It keeps only
what the later unknowns can still make up, row by row.
"""

from bisect import bisect_right
from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from itertools import accumulate
from random import Random

from ...control import tick, watched
from ..races import Withdrawal
from ..vectors import Rows, Vector, add, add_multiple, dot, negative_part, positive_part, transpose

Layer = dict[Vector, int]


def _step(layer: Layer, column: Vector, lows: Vector, highs: Vector, room: int) -> Layer:
    """Subtract any multiple of a column: a running sum along each of its lines."""
    p, size = len(column) - 1, column[-1]  # The grading, of which no less than 0 is left.
    lines: dict[Vector, dict[int, int]] = defaultdict(dict)
    for rest, ways in watched(layer.items()):
        lines[add_multiple(rest, -(rest[p] // size), column)][rest[p] // size] = ways
    following: Layer = {}
    for base, entries in watched(lines.items()):
        first, last = 0, max(entries)
        for r, a, low, high in zip(base, column, lows, highs):
            if a:
                under, over = (low - r, high - r) if a > 0 else (high - r, low - r)
                first, last = max(first, -(-under // a)), min(last, over // a)
            elif not low <= r <= high:
                last = -1
        if last - first + len(following) > room:
            raise Withdrawal
        total = sum([ways for k, ways in entries.items() if k > last])
        for k in watched(range(last, first - 1, -1)):
            following[add_multiple(base, k, column)] = total = total + entries.get(k, 0)
    return following


class RunningSums:
    """The layers of one system. Where ``core/bounded`` has an edge for each value of an unknown,
    this has running sums, and so is faster for one equation with many unknowns of wide range.

    ``grading`` is positive and constant on the solutions, of which ``origin`` is an integer one.

    A ``Withdrawal`` says that the layers would have more than ``room`` entries.
    """

    def __init__(
        self, matrix: Rows, moduli: Sequence[int], origin: Vector, grading: Vector, room: int
    ) -> None:
        self._room, self._width = room, len(origin)
        rows = [tuple(a % m for a in row) if m else tuple(row) for row, m in zip(matrix, moduli)]
        rhs = [dot(row, origin) % m if m else dot(row, origin) for row, m in zip(rows, moduli)]
        rows, self._rhs = [*rows, grading], (*rhs, dot(grading, origin))
        plain = [
            (row, b) for row, b, m in zip(rows, self._rhs, (*moduli, 0)) if not m and min(row) >= 0
        ]
        limits = [
            min(b // row[j] for row, b in plain if row[j]) for j in watched(range(len(origin)))
        ]
        self._columns = transpose(rows, len(origin))
        # Of a congruence any multiple of its modulus may be left.
        self._lows = [tuple(-dot(row, limits) if m else 0 for row, m in zip(rows, (*moduli, 0)))]
        self._highs, self._moduli = [(0,) * len(rows)], moduli
        for column, limit in zip(reversed(self._columns), reversed(limits)):
            self._lows.append(add_multiple(self._lows[-1], -limit, negative_part(column)))
            self._highs.append(add_multiple(self._highs[-1], limit, positive_part(column)))

    def _layers(self) -> Iterator[Layer]:
        layer = {self._rhs: 1}
        for done, column in enumerate(self._columns):
            tick("dynamic programming", done, self._width)
            yield layer
            layer = _step(layer, column, self._lows[-done - 2], self._highs[-done - 2], self._room)
        yield {
            rest: ways
            for rest, ways in layer.items()
            if not any(r % m for r, m in zip(rest, self._moduli) if m)
        }

    def count(self) -> int:
        """Return the number of solutions."""
        return sum(deque(self._layers(), maxlen=1)[0].values())

    def sample(self, size: int, rng: Random) -> list[Vector]:
        """Decode uniform ranks, from the last unknown back."""
        layers: list[Layer] = []
        for layer in self._layers():
            layers.append(layer)
            self._room -= len(layer)
        ends, sums = list(layers[-1]), list(accumulate(layers.pop().values()))
        found = []
        for _ in watched(range(size)):
            rank, solution = rng.randrange(sums[-1]), []
            i = bisect_right(sums, rank)
            rest, rank = ends[i], sums[i] - 1 - rank
            for layer, column in zip(reversed(layers), reversed(self._columns)):
                multiple = 0
                while rank >= (ways := layer.get(rest, 0)):
                    rest, rank, multiple = add(rest, column), rank - ways, multiple + 1
                solution.append(multiple)
            found.append(tuple(reversed(solution)))
        return found
