"""Searches that many algorithms share."""

from collections.abc import Callable, Generator, Hashable, Iterable, Iterator
from typing import Any, TypeVar

from ..control import tick, watched
from .vectors import Vector, support

Node = TypeVar("Node", bound=Hashable)
Argument = TypeVar("Argument")
Result = TypeVar("Result")
Item = TypeVar("Item")

#: A recursion forgets its results at this number, which bounds its memory but repeats some work.
_MOST_REMEMBERED = 1 << 18


def least(predicate: Callable[[int], object]) -> int:
    """Return the least natural number with a property that all large enough ones have.

    The property must pass from each number to the next.

    >>> least(lambda k: k * k >= 10**20)
    10000000000
    """
    low, high = -1, 0
    while not predicate(high):
        tick()
        low, high = high, 2 * high + 1
    while high - low > 1:
        tick()
        middle = (low + high) // 2
        low, high = (low, middle) if predicate(middle) else (middle, high)
    return high


def reachable(
    starts: Iterable[Node], neighbours: Callable[[Node], Iterable[Node]]
) -> Iterator[Node]:
    """Yield every node that can be reached, once, nearest first."""
    queue = list(dict.fromkeys(starts))
    seen = set(queue)
    yield from watched(list(queue))
    for done, node in enumerate(queue):
        tick("search", done, len(queue))
        for other in neighbours(node):
            if other not in seen:
                seen.add(other)
                queue.append(other)
                yield other


def linked_by_support(vectors: Iterable[Vector]) -> list[list[Vector]]:
    """Group vectors that are linked by chains in which neighbours share a non-zero column."""
    return sorted(map(sorted, linked(vectors, support)))


def unwound(
    step: Callable[[Argument], Generator[Argument, Result, Result]], remember: bool = False
) -> Callable[[Argument], Result]:
    """Turn a generator into a recursive function whose depth has no limit.

    The generator yields the argument of each recursive call, and is sent its result.

    >>> def total(n):
    ...     return n and n + (yield n - 1)
    >>> unwound(total)(10**4)
    50005000
    """

    def run(start: Argument) -> Result:
        known: dict[Argument, Result] = {}
        stack = [(start, step(start))]
        result: Any = None
        while stack:
            tick()
            argument, frame = stack[-1]
            try:
                inner = frame.send(result)
            except StopIteration as stop:
                result = stop.value
                stack.pop()
                if remember:
                    if len(known) >= _MOST_REMEMBERED:
                        known.clear()
                    known[argument] = result
            else:
                if remember and inner in known:
                    result = known[inner]
                else:
                    stack.append((inner, step(inner)))
                    result = None
        return result

    return run


def linked(items: Iterable[Item], mask: Callable[[Item], int]) -> list[list[Item]]:
    """Group items that are linked by chains in which the bit sets of neighbours meet."""
    classes: dict[int, list[Item]] = {}
    seen = 0
    for item in watched(items):
        used = mask(item)
        touching = [key for key in classes if key & used] if used & seen else []
        touching.sort(key=lambda key: -len(classes[key]))
        merged = classes.pop(touching[0]) if touching else []
        for key in touching[1:]:
            merged += classes.pop(key)
        merged.append(item)
        classes[used | sum(touching)] = merged
        seen |= used
    return list(classes.values())
