"""Graver bases by the completions of Chapman, García-Sánchez, Llena and Rosales (2006).

A pair ``(a, b)`` of coprime words is kept as the vector ``a - b``, so that the
paper's simplification τ is just addition.
"""

from collections.abc import Iterable
from heapq import heappop, heappush
from itertools import combinations, product
from operator import mul

from ...control import tick
from ..index import Index, minimal_vectors
from ..vectors import Rows, Vector, add, add_multiple, negate, scale, sides, subtract


def _pair(v: Vector) -> Vector:
    plus, minus = sides(v)
    return plus + minus


def _norm(v: Vector) -> int:
    return sum(map(abs, v))


class _Sequence:
    """The sequence L of Algorithm 18."""

    def __init__(self, width: int) -> None:
        self.vectors: list[Vector] = []
        self._index = Index(2 * width)

    def append(self, v: Vector) -> None:
        self.vectors.append(v)
        self._index.add(_pair(v))

    def normal_form(self, v: Vector) -> Vector:
        """Algorithm 18: subtract elements that lie below ``v`` while there are any."""
        while found := self._index.divisors(_pair(v)):
            tick()
            below = self.vectors[(found & -found).bit_length() - 1]
            v = add_multiple(v, -min(a // b for a, b in zip(v, below) if b), below)
        return v


def _simplifies(u: Vector, v: Vector) -> bool:
    """Tell whether τ changes the sum; if not, its normal form is zero (Example 24)."""
    return min(map(mul, u, v)) < 0


def _reduce(vectors: Iterable[Vector], width: int) -> set[Vector]:
    """Algorithm 14: subtract until the elements are incomparable."""
    current = set(vectors)
    while True:
        kept = _Sequence(width)
        for v in sorted(current, key=lambda v: (_norm(v), v)):
            if any(rest := kept.normal_form(v)):
                kept.append(rest)
        if set(kept.vectors) == current:
            return current
        current = set(kept.vectors)


def by_reduction(basis: Rows, width: int) -> list[Vector]:
    """Algorithm 16: add all sums of two and reduce, until nothing changes."""
    current = _reduce([*map(tuple, basis), *map(negate, basis)], width)
    while True:
        sums = set(current)
        for u, v in combinations(current, 2):
            tick("primitive elements", len(current))
            if _simplifies(u, v):
                sums.add(add(u, v))
        if (following := _reduce(sums, width)) == current:
            return list(current)
        current = following


def _saturation(start: Iterable[Vector], width: int) -> list[Vector]:
    """Algorithm 19: close under normal forms of sums. Short sums go first, which keeps it small."""
    found = _Sequence(width)
    seen = set(start)
    queue = sorted((_norm(v), v) for v in seen)
    while queue:
        tick("primitive elements", len(found.vectors))
        if any(u := found.normal_form(heappop(queue)[1])):
            sums = {add(u, v) for v in found.vectors if _simplifies(u, v)} - seen
            seen |= sums
            for total in sums:
                heappush(queue, (_norm(total), total))
            found.append(u)
    return found.vectors


def by_saturation(basis: Rows, width: int) -> list[Vector]:
    """Algorithm 23: saturate the basis under each choice of signs, and keep the minimal."""
    pairs = set()
    for signs in product((1, -1), repeat=max(len(basis) - 1, 0)):
        for v in _saturation(map(scale, (1, *signs), basis), width):
            pairs |= {_pair(v), _pair(negate(v))}
    return [subtract(pair[:width], pair[width:]) for pair in minimal_vectors(pairs)]
