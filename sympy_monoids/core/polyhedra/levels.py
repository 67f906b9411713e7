"""The lattice points of a polytope, coordinate by coordinate."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from ...control import tick
from ..linear.matrices import products
from ..memo import once
from ..native import load_extension
from ..native.calls import NativeResult, call_native
from ..vectors import Vector, add_multiple, dot

#: The inequalities of the projection along the rows before one row: a form, and its value on that
#: row.
Level = list[tuple[Vector, int]]


def _from_the_middle(low: int, high: int) -> Iterator[int]:
    middle = (low + high) // 2
    for step in range(high - low + 1):
        yield middle + (step + 1) // 2 if step % 2 else middle - step // 2


class Levels:
    """The polytopes with some inequalities, in all the cosets of the lattice of ``rows``."""

    def __init__(self, rows: Sequence[Vector], levels: list[Level], count: int) -> None:
        self._rows, self._levels, self._count = rows, levels, count

    def _start(self, origin: Vector) -> Vector:
        return origin

    @property
    def is_complete(self) -> bool:
        """Whether there is a projection for every coordinate, so that no search is in vain."""
        return len(self._levels) == len(self._rows)

    def listed(self, origin: Vector, first: int = 0) -> Sequence[Vector]:
        """Return all the points, from column ``first`` on."""
        found = self._natively(origin, is_listed=True, first=first)
        return found.points if found else [point[first:] for point in self.points(origin)]

    @once
    def _forms(self) -> tuple[list[Vector], Sequence[Vector], list[int]]:
        levels = [[form for form, slope in level if slope] for level in self._levels]
        forms = [form for level in levels for form in level]
        slopes = products([row[: self._count] for row in self._rows], forms)
        return forms, list(slopes), list(accumulate(map(len, levels), initial=0))

    def _natively(self, origin: Vector, is_listed: bool, first: int) -> NativeResult | None:
        """The coordinates from ``first`` on go in as forms, before those of the levels."""
        if not (self._rows and self.is_complete and load_extension()):
            return None
        start = self._start(origin)
        low, high = self._range(start, len(self._rows) - 1)
        if low > high:
            return None
        forms, slopes, ends = self._forms()
        values = [*slopes, *products([start[: self._count]], forms)]
        found = call_native(
            "lattice_points",
            forms=[row[first:] + own for row, own in zip([*self._rows, start], values)],
            boundaries=[len(start) - first + end for end in ends],
            is_listed=is_listed,
        )
        return found or None

    def points(self, origin: Vector) -> Iterator[Vector]:
        """Yield the lattice points of the polytope with this origin."""
        for point, low, high in self._lines(origin):
            for step in _from_the_middle(low, high):
                tick()
                yield add_multiple(point, step, self._rows[0]) if step else point

    def size(self, origin: Vector) -> int:
        """Return the number of lattice points of the polytope with this origin."""
        if found := self._natively(origin, is_listed=False, first=len(origin)):
            return found.size
        return sum(high - low + 1 for _, low, high in self._lines(origin))

    def _lines(self, origin: Vector) -> Iterator[tuple[Vector, int, int]]:
        """Yield each line along row 0 that holds points: a base point and a range."""
        if not self._rows:
            if min(origin[: self._count], default=0) >= 0:
                yield origin, 0, 0
            return
        stack = [iter([self._start(origin)])]
        visited = 0
        while stack:
            visited += 1
            tick("enumeration", visited)
            point, k = next(stack[-1], None), len(self._rows) - len(stack)
            if point is None:
                stack.pop()
                continue
            low, high = self._range(point, k)
            if k:
                stack.append(self._slices(point, k, low, high))
            elif low <= high:
                yield point, low, high

    def _slices(self, point: Vector, k: int, low: int, high: int) -> Iterator[Vector]:
        return (add_multiple(point, step, self._rows[k]) for step in _from_the_middle(low, high))

    def _range(self, point: Vector, k: int) -> tuple[int, int]:
        """Return the multiples of row ``k`` that the rows before it can complete over Q."""
        lows, highs = [], []
        for form, slope in self._levels[k]:
            value = dot(form, point)
            if slope > 0:
                lows.append(-(value // slope))
            elif slope < 0:
                highs.append(value // -slope)
            elif value < 0:
                return 1, 0
        return max(lows), min(highs)
