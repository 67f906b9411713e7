"""The elements of a pointed monoid up to some height, and sets of them.

What divides an element of such a *window* lies in it too. So within it, the operations on ideals
are exact. Its sets are the bits of an integer, and adding an element is a shift.
"""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from functools import reduce
from itertools import accumulate
from math import gcd, inf
from operator import mul, or_
from typing import TypeVar

from ...control import STEP, tick, watched
from ...core.cones.cone import IntCone
from ...core.cones.frames import Frame
from ...core.linear.echelon import hermite, kernel
from ...core.linear.matrices import products
from ...core.memo import once
from ...core.races import Withdrawal, race
from ...core.vectors import Vector, dot, identity, negate, scale, subtract
from ..generators import Generators

_Answer = TypeVar("_Answer")

#: A set of this many bits takes 8 MB. Larger ones leave the cache, and a search is faster.
_MOST_BITS = 1 << 26
#: So many bits are shifted in one unit of work.
_BITS_PER_WORK = 128
#: Up to this number of coordinates a cone has few facets, whose sum is a balanced height.
_FEW_COORDINATES = 4
#: So many tests of membership take about as long as the coordinates of a window.
_FEW_TESTS = 100
#: In the time of one test, a window of so many bits can do all that one generator asks of it.
_BITS_PER_TEST = 50_000
#: The rival's share of the work. That of a search is less if the window is plainly better.
_SHARE, _LEAST_SHARE = 0.25, 0.03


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


def heights(atoms: Generators, vectors: Sequence[Vector]) -> list[int]:
    """Return the height of each of some points."""
    return [height for (height,) in products(vectors, [height_of(atoms)])]


class _Digits:
    """Coordinates in which no point of the cone is negative: the torsion first, the height last."""

    def __init__(self, atoms: Generators) -> None:
        self._atoms, free = atoms, list(map(atoms.free_part, atoms.vectors))
        #: The position and the modulus of each coordinate that has one.
        self.torsion = [(j, m) for j, m in enumerate(atoms.moduli) if m]
        cone = IntCone.spanned(free, len(atoms.moduli))
        self._frame = Frame(cone, hermite(free), height_of(atoms))
        points = self._frame.coordinates(free)
        self._shear = [*(min(v[j] // v[-1] for v in points) for j in range(len(points[0]) - 1)), 0]
        axes = identity(len(self._shear))
        self._shearing = [subtract(e, scale(s, axes[-1])) for e, s in zip(axes, self._shear)]
        self._generators = [v[len(self.torsion) :] for v in self.of(atoms.vectors)]
        #: The height of a point whose last digit is 1.
        self.step = dot(height_of(atoms), self._frame.basis[-1])

    def of(self, vectors: Sequence[Vector]) -> Sequence[Vector]:
        """Return the digits of some points."""
        free = list(map(self._atoms.free_part, vectors)) if self.torsion else vectors
        points = self._frame.coordinates(free)
        digits = products(points, self._shearing)
        if not self.torsion:
            return digits
        return [(*(v[j] % m for j, m in self.torsion), *own) for v, own in zip(vectors, digits)]

    def vectors(self, columns: Sequence[Sequence[int]]) -> Sequence[Vector]:
        """Return the points with some digits, which are given by their columns."""
        sheared = (
            [a + s * h for a, h in zip(column, columns[-1])] if s else column
            for column, s in zip(columns[len(self.torsion) :], self._shear)
        )
        points = self._frame.lift(list(zip(*sheared)))
        for (j, _), column in zip(self.torsion, columns):
            points = [(*v[:j], a, *v[j + 1 :]) for v, a in zip(points, column)]
        return points

    def radices(self, top: int) -> list[int]:
        """Return a bound above each digit up to a height. A sum of two residues fits too."""
        last, columns = top // self.step, range(len(self._shear))
        free = [1 + max(last * v[j] // v[-1] for v in self._generators) for j in columns]
        return [*(2 * m for _, m in self.torsion), *free]


@once
def _digits(atoms: Generators) -> _Digits:
    return _Digits(atoms)


class Window:
    """The elements of height at most ``top``. The digits of each give the position of its bit.

    An element above the window has a position above all of the window's, since the height is the
    highest digit, and no digit is negative. A window that is too large raises ``Withdrawal``.
    """

    def __init__(self, atoms: Generators, top: int) -> None:
        if not atoms.count:
            raise Withdrawal
        self.atoms, self.top = atoms, top
        self._digits = _digits(atoms)
        self._radices = self._digits.radices(top)
        *self._places, self.bits = accumulate(self._radices, mul, initial=1)
        if self.bits > _MOST_BITS:
            raise Withdrawal

    def _positions(self, vectors: Sequence[Vector]) -> list[int]:
        inside = [v for v, h in zip(vectors, heights(self.atoms, vectors)) if h <= self.top]
        tick(work=STEP * (1 + len(inside)) + self.bits // _BITS_PER_WORK)
        return [dot(self._places, v) for v in self._digits.of(inside)] if inside else []

    @once
    def _mask(self) -> int:
        return (1 << self.bits) - 1

    @once
    def _steps(self) -> list[int]:
        return sorted(self._positions(self.atoms.vectors))

    @once
    def _carries(self) -> list[tuple[int, int]]:
        """Return, for each residue, the shift by its modulus and the bits where it reaches that."""
        carries = []
        for place, (_, m) in zip(self._places, self._digits.torsion):
            shift = m * place
            mask, length = (1 << shift) - 1 << shift, 2 * shift
            while length < self.bits:
                mask |= mask << length
                length *= 2
            carries.append((shift, mask))
        return carries

    def _shifted(self, points: int, position: int) -> int:
        """Return the sums of a set with the element at some position."""
        carries = self._carries()
        tick("monomials", work=STEP + (1 + len(carries)) * self.bits // _BITS_PER_WORK)
        points = points << position & self._mask()
        for shift, mask in carries:
            over = points & mask
            points ^= over ^ over >> shift
        return points

    def _doubled(self, position: int) -> int:
        """Return the position of twice an element."""
        position *= 2
        return position - sum(shift for shift, _ in self._carries() if position // shift % 2)

    def of(self, vectors: Sequence[Vector]) -> int:
        """Return the set of those, among some elements, that lie in the window."""
        table = bytearray(self.bits // 8 + 1)
        for position in self._positions(vectors):
            table[position >> 3] |= 1 << (position & 7)
        return int.from_bytes(table, "little")

    def listed(self, points: int) -> list[Vector]:
        """Return the elements of a set, sorted."""
        table = points.to_bytes(self.bits // 8 + 1, "little")
        starts = (found.start() for found in watched(re.finditer(rb"[^\0]", table)))
        positions = [8 * k + bit for k in starts for bit in range(8) if table[k] >> bit & 1]
        digits = zip(self._places, self._radices)
        columns = [[k // place % radix for k in positions] for place, radix in digits]
        return sorted(map(tuple, self._digits.vectors(columns))) if positions else []

    def highest(self, points: int) -> int:
        """Return the largest height in a set, or 0."""
        return max(points.bit_length() - 1, 0) // self._places[-1] * self._digits.step

    def plus(self, points: int, steps: Sequence[Vector]) -> int:
        """Return the sums of a set with some elements, as far as they lie in the window."""
        sums = 0
        for position in self._positions(steps):
            sums |= self._shifted(points, position)
        return sums

    def leading_outside(self, points: int, steps: Sequence[Vector]) -> int:
        """Return a set with each element that some step leads past a set, but not past the window.

        Steps are points of the cone. The result also has bits that stand for no element.
        """
        others = self._mask() & ~reduce(or_, (mask for _, mask in self._carries()), points)
        turned = [tuple([-a if m else a for a, m in zip(v, self.atoms.moduli)]) for v in steps]
        block, found = self._places[len(self._digits.torsion)], 0
        for position in self._positions(turned):
            turn = position % block
            found |= self._shifted(others >> position - turn, turn)
        return found

    def ideal(self, points: int) -> int:
        """Return the multiples of a set, by adding 1, 2, 4, ... times each generator."""
        lowest = (points & -points).bit_length() - 1
        room = self.bits - lowest // self._places[-1] * self._places[-1]
        for position in self._steps() if points else ():
            while position <= room:
                before, points = points, points | self._shifted(points, position)
                if points == before:
                    break
                position = self._doubled(position)
        return points

    def minimal(self, points: int) -> list[Vector]:
        """Return the elements of a set that no other one divides."""
        return self.listed(points & ~self.ideal(self.plus(points, self.atoms.vectors)))


class WindowSet(Collection[Vector]):
    """A set of a window, which is counted without being listed."""

    def __init__(self, window: Window, points: int) -> None:
        self._window, self._points = window, points

    def __len__(self) -> int:
        return self._points.bit_count()

    def __iter__(self) -> Iterator[Vector]:
        return iter(self._window.listed(self._points))

    def __contains__(self, v: object) -> bool:
        return isinstance(v, tuple) and bool(self._window.of([v]) & self._points)


def raced(
    atoms: Generators,
    top: int,
    tests: int,
    by_search: Callable[[], _Answer],
    in_window: Callable[[], _Answer],
) -> _Answer:
    """Race a search of about so many tests of membership with a window of about this height."""
    with suppress(Withdrawal):
        ratio = inf
        if tests > _FEW_TESTS:
            ratio = Window(atoms, top).bits * atoms.count / (tests * _BITS_PER_TEST)
        if ratio > 1:
            return race("monomials", {"search": by_search, "window": in_window}, _SHARE)
        share = max(_LEAST_SHARE, _SHARE * ratio)
        return race("monomials", {"window": in_window, "search": by_search}, share)
    return by_search()
