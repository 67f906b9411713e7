"""Invariants of one element, from the set of its factorizations (thesis, chapter 3, §3 and §4)."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import groupby, pairwise

from ...control import tick, watched
from ...core.index import Index
from ...core.vectors import Vector, positive_part, subtract


def distance(a: Vector, b: Vector) -> int:
    """Return the larger length of the two once their common part is removed.

    >>> distance((0, 7, 0, 0), (2, 2, 0, 1))
    5
    """
    return max(sum(a), sum(b)) - sum(map(min, a, b))


def gaps_between(lengths: Iterable[int]) -> tuple[int, ...]:
    """Return the Delta set of sorted lengths."""
    return tuple(sorted({b - a for a, b in pairwise(lengths)}))


def _layers(factorizations: Iterable[Vector]) -> list[list[Vector]]:
    return [list(layer) for _, layer in groupby(sorted(factorizations, key=sum), key=sum)]


def _nearest(z: Vector, others: Iterable[Vector]) -> int:
    tick()
    return min(distance(z, other) for other in others)


def spanning_edges(
    start: Sequence[Vector], rest: Sequence[Vector]
) -> list[tuple[int, Vector, Vector]]:
    """Attach ``rest`` to ``start`` by the shortest edges possible (Prim)."""
    edges: list[tuple[int, Vector, Vector]] = []
    waiting = []
    for z in rest:
        tick()
        waiting.append(min((distance(z, other), z, other) for other in start))
    while waiting:
        tick("catenary degree", len(edges), len(rest))
        edges.append(shortest := min(waiting))
        new = shortest[1]
        waiting = [min(e, (distance(e[1], new), e[1], new)) for e in waiting if e is not shortest]
    return edges


def _bottleneck(start: Sequence[Vector], rest: Sequence[Vector]) -> int:
    return max(spanning_edges(start, rest), default=(0,))[0]


def ordinary(factorizations: Sequence[Vector]) -> int:
    return _bottleneck(factorizations[:1], factorizations[1:])


def equal(factorizations: Sequence[Vector]) -> int:
    return max(map(ordinary, _layers(factorizations)))


def adjacent(factorizations: Sequence[Vector]) -> int:
    pairs = pairwise(_layers(factorizations))
    return max((min(_nearest(z, longer) for z in shorter) for shorter, longer in pairs), default=0)


def monotone(factorizations: Sequence[Vector]) -> int:
    return max(equal(factorizations), adjacent(factorizations))  # Lemma 3.6


def homogeneous(factorizations: Sequence[Vector]) -> int:
    """Connect the factorizations up to each length, without the longer ones."""
    shorter, *layers = _layers(factorizations)
    degree = ordinary(shorter)
    for layer in layers:
        degree = max(degree, _bottleneck(shorter, layer))
        shorter += layer
    return degree


def tame(factorizations: Sequence[Vector]) -> int:
    degree, count = 0, len(factorizations[0])
    for i in range(count):
        # What one factorization gives up to reach its nearest serves each other one that holds it.
        using, given_up = [z for z in factorizations if z[i]], Index(count)
        for z in watched(z for z in factorizations if using and not z[i]):
            if not given_up.divisors(z):
                nearest = min(using, key=partial(distance, z))
                given_up.add(positive_part(subtract(z, nearest)))
                degree = max(degree, distance(z, nearest))
    return degree


CATENARY: dict[str, Callable[[Sequence[Vector]], int]] = {
    "ordinary": ordinary,
    "equal": equal,
    "adjacent": adjacent,
    "monotone": monotone,
    "homogeneous": homogeneous,
}
