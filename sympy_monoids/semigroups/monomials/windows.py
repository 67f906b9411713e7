"""The elements of a pointed monoid up to some height, and sets of them.

What divides an element of such a *window* lies in it too. So within it, the operations on ideals
are exact. Its sets have ``&``, ``|`` and ``^``. Where they are dense they are the bits of an
integer, and adding an element is a shift.
"""

import re
from collections.abc import Iterable, Sequence
from itertools import accumulate
from math import gcd
from operator import mul
from typing import Any, TypeAlias

from ...control import STEP, tick, watched
from ...core.cones.frames import Frame
from ...core.linear.echelon import hermite, kernel
from ...core.memo import once
from ...core.vectors import Vector, add, dot, negate, subtract
from ..generators import Generators
from ..saturation import cone_of

#: A set of vectors, or an integer with a bit for each.
Points: TypeAlias = Any

#: A set of this many bits takes 32 MB, and a shift of it a fiftieth of a second.
_MOST_BITS = 1 << 28
#: So many bits are shifted in one unit of work.
_BITS_PER_WORK = 64
#: Up to this number of coordinates a cone has few facets, whose sum is a balanced height.
_FEW_COORDINATES = 4


@once
def height_of(atoms: Generators) -> Vector:
    """Return a form that is positive on the generators, with values that are small multiples."""
    assert atoms.height is not None
    size, vectors = len(atoms.moduli), atoms.vectors
    free = list(map(atoms.free_part, vectors))
    level = kernel([subtract(v, free[0]) for v in free], size)
    forms = [*level, *map(negate, level), (1,) * size, atoms.height]
    if size <= _FEW_COORDINATES and vectors:
        forms.append(tuple(map(sum, zip(*atoms.facets))))
    forms = list(map(atoms.free_part, forms))
    heights = {form: [dot(form, v) for v in vectors] or [1] for form in forms}
    positive = (form for form in forms if min(heights[form]) > 0)
    return min(positive, key=lambda form: max(heights[form]) // gcd(*heights[form]))


class Window:
    """The elements of height at most ``top``. Its sets are Python's."""

    def __init__(self, atoms: Generators, top: int) -> None:
        self.atoms, self.top, self.height = atoms, top, height_of(atoms)

    def of(self, vectors: Iterable[Vector]) -> Points:
        """Return the set of those, among some elements, that lie in the window."""
        return {v for v in vectors if dot(self.height, v) <= self.top}

    def listed(self, points: Points) -> list[Vector]:
        """Return the elements of a set, sorted."""
        return sorted(points)

    def size(self, points: Points) -> int:
        """Return the number of elements of a set."""
        return len(points)

    def highest(self, points: Points) -> int:
        """Return the largest height in a set, or 0."""
        return max((dot(self.height, v) for v in points), default=0)

    def plus(self, points: Points, steps: Iterable[Vector]) -> Points:
        """Return the sums of a set with some elements, as far as they lie in the window."""
        room = [(self.top - dot(self.height, v), v) for v in points]
        sums: set[Vector] = set()
        for step in steps:
            tick("monomials", len(sums), work=STEP * (1 + len(room) // 4))
            height = dot(self.height, step)
            sums.update([add(v, step) for own, v in room if own >= height])
        return set(map(self.atoms.reduced, sums)) if any(self.atoms.moduli) else sums

    def minus(self, points: Points, step: Vector) -> Points:
        """Return the elements whose sum with one element lies in a set."""
        tick(work=STEP * (1 + len(points) // 2))
        return {self.atoms.reduced(subtract(v, step)) for v in points} & self.everything()

    def ideal(self, points: Points) -> Points:
        """Return the multiples of a set."""
        found = new = set(points)
        while new := self.plus(new, self.atoms.vectors) - found:
            found |= new
        return found

    @once
    def everything(self) -> Points:
        """Return the set of all elements of the window."""
        return self.ideal(self.of([(0,) * len(self.height)]))

    def minimal(self, points: Points) -> list[Vector]:
        """Return the elements of a set that no other one divides."""
        multiples = self.ideal(self.plus(points, self.atoms.vectors))
        return self.listed(points ^ points & multiples)


class _Digits:
    """Coordinates of the monoid's group in which no element is negative. The last is the height."""

    def __init__(self, atoms: Generators) -> None:
        self._frame = Frame(cone_of(atoms), hermite(atoms.vectors), height_of(atoms))
        points = self._frame.coordinates(atoms.vectors)
        self._shear = [*(min(v[j] // v[-1] for v in points) for j in range(len(points[0]) - 1)), 0]
        self._generators = self.of(atoms.vectors)
        #: The height of a point whose last digit is 1.
        self.step = dot(height_of(atoms), self._frame.basis[-1])

    def of(self, vectors: Sequence[Vector]) -> list[Vector]:
        points = self._frame.coordinates(vectors)
        return [tuple([a - s * v[-1] for a, s in zip(v, self._shear)]) for v in points]

    def vectors(self, columns: Sequence[Sequence[int]]) -> Sequence[Vector]:
        """Return the elements with some digits, which are given by their columns."""
        sheared = (
            [a + s * h for a, h in zip(column, columns[-1])] if s else column
            for column, s in zip(columns, self._shear)
        )
        return self._frame.lift(list(zip(*sheared)))

    def radices(self, top: int) -> list[int]:
        """Return a bound above each digit, for the elements up to a height."""
        last, columns = top // self.step, range(len(self._shear))
        return [1 + max(last * v[j] // v[-1] for v in self._generators) for j in columns]


@once
def _digits(atoms: Generators) -> _Digits:
    return _Digits(atoms)


class BitWindow(Window):
    """A window without torsion. The digits of an element give the position of its bit.

    An element above the window has a position above all of the window's, since the height is the
    highest digit, and no digit is negative.
    """

    def __init__(self, atoms: Generators, top: int) -> None:
        super().__init__(atoms, top)
        self._digits = _digits(atoms)
        self._radices = self._digits.radices(top)
        *self._places, self.bits = accumulate(self._radices, mul, initial=1)

    def _positions(self, vectors: Iterable[Vector]) -> list[int]:
        inside = [v for v in vectors if dot(self.height, v) <= self.top]
        return [dot(self._places, v) for v in self._digits.of(inside)] if inside else []

    def _shifted(self, points: int, position: int) -> int:
        tick("monomials", work=STEP + self.bits // _BITS_PER_WORK)
        return points << position & self._mask()

    @once
    def _mask(self) -> int:
        return (1 << self.bits) - 1

    @once
    def _steps(self) -> list[int]:
        return self._positions(self.atoms.vectors)

    def of(self, vectors: Iterable[Vector]) -> int:
        table = bytearray(self.bits // 8 + 1)
        for position in self._positions(vectors):
            table[position >> 3] |= 1 << (position & 7)
        return int.from_bytes(table, "little")

    def listed(self, points: int) -> list[Vector]:
        table = points.to_bytes(self.bits // 8 + 1, "little")
        starts = (found.start() for found in watched(re.finditer(rb"[^\0]", table)))
        positions = [8 * k + bit for k in starts for bit in range(8) if table[k] >> bit & 1]
        digits = zip(self._places, self._radices)
        columns = [[k // place % radix for k in positions] for place, radix in digits]
        return sorted(map(tuple, self._digits.vectors(columns))) if positions else []

    def size(self, points: int) -> int:
        return points.bit_count()

    def highest(self, points: int) -> int:
        return max(points.bit_length() - 1, 0) // self._places[-1] * self._digits.step

    def plus(self, points: int, steps: Iterable[Vector]) -> int:
        sums = 0
        for position in self._positions(steps):
            sums |= self._shifted(points, position)
        return sums

    def minus(self, points: int, step: Vector) -> int:
        tick("monomials", work=STEP + self.bits // _BITS_PER_WORK)
        return sum(points >> position for position in self._positions([step])) & self.everything()

    def ideal(self, points: int) -> int:
        """With 1, 2, 4, ... times a generator, each of its multiples is added."""
        room = self.bits - (points & -points).bit_length()
        for position in self._steps() if points else ():
            while position <= room:
                points |= self._shifted(points, position)
                position *= 2
        return points


def window(atoms: Generators, top: int) -> Window:
    """Return the window of some generators, none of them 0, in its best form."""
    if atoms.count and not any(atoms.moduli):
        dense = BitWindow(atoms, top)
        if dense.bits <= _MOST_BITS:
            return dense
    return Window(atoms, top)
