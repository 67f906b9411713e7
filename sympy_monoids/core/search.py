"""Searches that many algorithms share."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

from ..control import tick
from .vectors import Vector, support

Node = TypeVar("Node", bound=Hashable)


def least(holds: Callable[[int], object]) -> int:
    """Return the least natural number with a property that all large enough ones have.

    The property must pass from each number to the next.

    >>> least(lambda k: k * k >= 10**20)
    10000000000
    """
    low, high = -1, 0
    while not holds(high):
        tick()
        low, high = high, 2 * high + 1
    while high - low > 1:
        tick()
        middle = (low + high) // 2
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high


def reachable(
    starts: Iterable[Node], neighbours: Callable[[Node], Iterable[Node]]
) -> Iterator[Node]:
    """Yield every node that can be reached, once, nearest first."""
    queue = list(dict.fromkeys(starts))
    seen = set(queue)
    for done, node in enumerate(queue):
        tick("search", done, len(queue))
        yield node
        for other in neighbours(node):
            if other not in seen:
                seen.add(other)
                queue.append(other)


def linked_by_support(vectors: Iterable[Vector]) -> list[list[Vector]]:
    """Group vectors that are linked by chains in which neighbours share a non-zero column."""
    classes: dict[int, list[Vector]] = {}
    for z in vectors:
        tick()
        used = support(z)
        touching = sorted((key for key in classes if key & used), key=lambda k: -len(classes[k]))
        merged = classes.pop(touching[0]) if touching else []
        for key in touching[1:]:
            merged += classes.pop(key)
        merged.append(z)
        classes[used | sum(touching)] = merged
    return sorted(map(sorted, classes.values()))
