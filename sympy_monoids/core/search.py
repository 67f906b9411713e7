"""Two searches that many algorithms share."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

from ..control import tick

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
