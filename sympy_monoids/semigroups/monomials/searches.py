"""Divisibility in a pointed monoid, by searches. They suit sparse sets, and windows dense ones."""

from collections.abc import Container, Sequence

from ...control import STEP, tick, watched
from ...core.vectors import Vector, add, dot
from ..factorization.descent import Measured, PointIndex, measured
from ..models import Monoid

#: Indexing a point takes about as long as sifting so many.
_BATCH = 2
#: The cost of looking an integer up in a set.
_WORK_OF_A_LOOKUP = 5


def _is_multiple(monoid: Monoid, divisors: PointIndex, point: Measured) -> bool:
    """Tell whether one of some points divides another."""
    return any(monoid.contains(rest) for _, rest in divisors.below(*point))


def moved_into(
    monoid: Monoid, divisors: PointIndex, vectors: Sequence[Vector], steps: Sequence[Vector]
) -> set[Vector]:
    """Return those of some elements that every step turns into a multiple of some divisor."""
    moves = measured(monoid.nonzero(), steps)
    keeps_multiples = len(steps) > 1 and all(map(monoid.contains, steps))

    def is_moved_in(values: Vector, v: Vector) -> bool:
        if keeps_multiples and _is_multiple(monoid, divisors, (values, v)):
            return True
        for k, (rises, step) in enumerate(moves):
            if not _is_multiple(monoid, divisors, (add(values, rises), add(v, step))):
                moves.insert(0, moves.pop(k))  # It is likely to fail again.
                return False
        return True

    points = watched(measured(monoid.nonzero(), vectors))
    return {v for values, v in points if is_moved_in(values, v)}


def _without_neighbours(vectors: Sequence[Vector], steps: Sequence[Vector]) -> list[Vector]:
    """Drop the vectors that are another one plus a step. As integers they are compared faster."""
    tick(work=STEP * len(vectors))
    radix = 1 + 4 * max(abs(a) for v in (*vectors, *steps) for a in v)
    places = [radix**j for j in range(len(vectors[0]))]
    by_code = {dot(places, v): v for v in vectors}
    codes = [dot(places, v) for v in watched(steps)]
    pairs = watched(by_code.items(), work=_WORK_OF_A_LOOKUP * len(codes))
    return [v for code, v in pairs if by_code.keys().isdisjoint(map(code.__sub__, codes))]


def _least_of(
    monoid: Monoid, points: Sequence[Measured], needed: Container[Vector]
) -> list[Measured]:
    """Return the points that no other one divides, by comparing all that may."""
    index = PointIndex(monoid.nonzero(), points)

    def is_divided(point: Measured) -> bool:
        return any(any(rest) and monoid.contains(rest) for _, rest in index.below(*point))

    return [point for point in watched(points) if point[1] in needed or not is_divided(point)]


def least_vectors(
    monoid: Monoid, vectors: Sequence[Vector], needed: Container[Vector]
) -> list[Vector]:
    """Return those of two or more distinct points of the cone that no other one divides, sorted.

    Some are known to be ``needed``. The others are sifted by increasing height, in batches that are
    long enough to pay for a new index.
    """
    atoms = monoid.nonzero()
    waiting = sorted(measured(atoms, _without_neighbours(vectors, atoms.vectors)))
    kept: list[Measured] = []
    start = 0
    while start < len(waiting):
        batch = waiting[start : start + _BATCH * (1 + len(kept))]
        start += len(batch)
        lower = PointIndex(atoms, kept)
        new = [
            point
            for point in watched(batch)
            if point[1] in needed or not _is_multiple(monoid, lower, point)
        ]
        kept += _least_of(monoid, new, needed)
    return sorted(v for _, v in kept)
