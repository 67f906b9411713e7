"""A set of exponent vectors that answers divisibility questions with bit sets."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import accumulate, compress
from operator import getitem, or_

from ..control import STEP, tick, watched

_MANY_COLUMNS = 200
#: What it costs to sort an entry, and to store a set.
_WORK_PER_ENTRY, _BITS_PER_WORK = 20, 64


def _column(entries: Sequence[int]) -> tuple[list[int], list[int]]:
    """Return the positive entries in order; and the positions that reach each, then none."""
    tick(work=STEP + _WORK_PER_ENTRY * len(entries))
    at_value = defaultdict[int, int](int)
    for position in compress(range(len(entries)), entries):
        at_value[entries[position]] |= 1 << position
    values = sorted(at_value)
    descending = watched(reversed(values), work=len(entries) // _BITS_PER_WORK)
    reaching = accumulate((at_value[a] for a in descending), or_, initial=0)
    return values, list(reaching)[::-1]


class Index:
    """Non-negative vectors, numbered from 0 in the order they were added.

    For each column, ``_values`` lists the distinct positive entries in order,
    and ``_sets[column][k]`` is the bit set of the vectors whose entry is at
    least the ``k``-th of them; one empty set ends the list. So one OR for each
    column tests every vector at once.

    >>> index = Index(2, [(2, 0), (1, 1), (0, 3)])
    >>> bin(index.divisors((2, 1)))
    '0b11'
    """

    def __init__(self, count: int, vectors: Iterable[Sequence[int]] = ()) -> None:
        vectors = list(vectors)
        columns = [_column(entries) for entries in zip(*vectors)] or [
            ([], [0]) for _ in range(count)
        ]
        self._values = [values for values, _ in columns]
        self._sets = [sets for _, sets in columns]
        self._size = len(vectors)
        self.alive = (1 << self._size) - 1

    def add(self, v: Sequence[int]) -> None:
        """Store one more vector. Its bit is the next that is free."""
        if len(v) > _MANY_COLUMNS:
            tick()
        bit = 1 << self._size
        self._size += 1
        self.alive |= bit
        for entry, values, sets in zip(v, self._values, self._sets):
            if entry:
                k = bisect_left(values, entry)
                if k == len(values) or values[k] != entry:
                    values.insert(k, entry)
                    sets.insert(k, sets[k])
                sets[: k + 1] = [bits | bit for bits in sets[: k + 1]]

    def at_least(self, column: int, value: int) -> int:
        """Return the vectors with an entry of ``value`` or more, which is positive."""
        return self._sets[column][bisect_left(self._values[column], value)]

    def exceeding(self, v: Sequence[int]) -> Iterable[int]:
        """Yield, for each column, the vectors with a larger entry than ``v``."""
        return map(getitem, self._sets, map(bisect_right, self._values, v))

    def divisors(self, v: Sequence[int]) -> int:
        """Return the living vectors that are at most ``v`` in every column."""
        if len(v) > _MANY_COLUMNS:
            tick()
        return self.alive & ~reduce(or_, self.exceeding(v), 0)

    def multiples(self, v: Sequence[int]) -> int:
        """Return the living vectors that are at least ``v`` in every column."""
        found = self.alive
        for entry, values, sets in zip(v, self._values, self._sets):
            if entry > 0:
                found &= sets[bisect_left(values, entry)]
        return found


def minimal_vectors(vectors: Iterable[tuple[int, ...]]) -> list[tuple[int, ...]]:
    """Return the coordinatewise minimal ones of some non-negative vectors, sorted."""
    candidates = sorted(set(vectors))
    index = Index(len(candidates[0]) if candidates else 0)
    found = []
    for v in candidates:
        if not index.divisors(v):
            index.add(v)
            found.append(v)
    return found
