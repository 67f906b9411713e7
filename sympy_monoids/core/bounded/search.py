"""Depth-first search with the propagation of bounds. ``native/bounded/search.c`` does the same."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, islice
from typing import cast

from ...control import tick
from ..native.calls import call_native
from ..vectors import Vector
from .boxes import Bounds, Inequality, Part, Propagator

#: Solutions come in batches that grow from 1 to this size, so that the first is not kept waiting.
_LARGEST_BATCH = 1 << 14


def _in_python(rows: Sequence[Inequality], lows: Vector, highs: Vector) -> Iterator[Vector]:
    propagator = Propagator(rows)
    stack: list[tuple[list[int], list[int], int | None]] = [(list(lows), list(highs), None)]
    while stack:
        tick("search")
        low, high, changed = stack.pop()
        if not propagator.narrow(cast(Bounds, low), cast(Bounds, high), changed):
            continue
        j = next((j for j in range(len(low)) if low[j] < high[j]), None)
        if j is not None:
            stack.append(([*low[:j], low[j] + 1, *low[j + 1 :]], high, j))
            stack.append((low, [*high[:j], low[j], *high[j + 1 :]], j))
        elif all(sum(a * low[j] for j, a in row.entries.items()) <= row.bound for row in rows):
            yield tuple(low)


def first_points(
    rows: Sequence[Inequality], lows: Vector, highs: Vector, most: int
) -> Sequence[Vector]:
    """Return up to ``most`` solutions in a box: the first in the lexicographic order."""
    ordered = [
        sorted(row.entries.items(), key=lambda e: abs(e[1]) * (lows[e[0]] - highs[e[0]]))
        for row in rows
    ]
    found = call_native(
        "box_search",
        columns=[j for row in ordered for j, _ in row],
        coefficients=[a for row in ordered for _, a in row],
        ends=list(accumulate(map(len, ordered))),
        bounds=[row.bound for row in rows],
        lows=lows,
        highs=highs,
        most=most,
    )
    return found.points if found else list(islice(_in_python(rows, lows, highs), most))


def inequalities_of(part: Part) -> list[Inequality]:
    """Return all the rows of a part as upper bounds."""
    return [side for row in part.rows for side in row.inequalities()]


def batches(part: Part) -> Iterator[Sequence[Vector]]:
    """Yield all solutions. Those after a point fill one box for each of its entries."""
    rows, most = inequalities_of(part), 1
    boxes = [((0,) * len(part.ranges), tuple(part.ranges))]
    while boxes:
        lows, highs = boxes.pop()
        found = first_points(rows, lows, highs, most)
        yield found
        if len(found) == most:
            last = found[most - 1]
            boxes += [
                ((*last[:j], a + 1, *lows[j + 1 :]), (*last[:j], *highs[j:]))
                for j, a in enumerate(last)
                if a < highs[j]
            ]
            most = min(8 * most, _LARGEST_BATCH)
