"""A quotient of ideals in a pointed monoid, and the finitely many elements that it lacks."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from functools import partial
from typing import NamedTuple, TypeVar

from ...core.memo import once
from ...core.races import Withdrawal
from ...core.vectors import Vector
from .climbing import Climb
from .faces import modulo_face
from .ideals import MonomialIdeal, whole_monoid
from .windows import Window, WindowSet, raced

_Answer = TypeVar("_Answer")
#: A layer takes about so many windows, since its height is not known beforehand.
_WINDOWS_OF_A_LAYER = 3
#: For each generator of the target, a climb takes about as long as so many tests.
_TESTS_PER_GENERATOR = 10


class Layer(NamedTuple):
    """The classes modulo a face that an ideal has lost, and what remains of it."""

    face: int
    classes: Collection[Vector]
    rest: MonomialIdeal


class Colon:
    """The elements whose sums with each of some points of the cone lie in an ideal."""

    def __init__(self, ideal: MonomialIdeal, steps: Sequence[Vector]) -> None:
        self.ideal, self.steps = ideal, steps
        self.monoid, self.atoms = ideal.monoid, ideal.atoms
        #: Elements that have been found in it.
        self.inside: set[Vector] = set()

    @classmethod
    def of(cls, ideal: MonomialIdeal) -> Colon:
        """Return an ideal as its quotient by the whole monoid."""
        return cls(ideal, whole_monoid(ideal.monoid).generators)

    def is_plainly_cofinite(self) -> bool:
        """Tell whether the ideal is cofinite, and lies in the quotient."""
        return self.ideal.is_cofinite() and all(map(self.monoid.contains, self.steps))

    @once
    def modulo(self, face: int) -> Colon:
        """Return the same quotient, in the monoid modulo a face."""
        if not face:
            return self
        steps = MonomialIdeal(self.monoid, self.steps).modulo(face).minimal()
        return Colon(self.ideal.modulo(face), steps)

    def missed(self, vectors: Sequence[Vector], face: int) -> list[Vector]:
        """Return those of some elements that no element of a face moves into the quotient."""
        if face == (1 << self.atoms.count) - 1:
            return []
        local, classes = self.modulo(face), modulo_face(self.monoid, face).classes(vectors)
        local.inside |= local.ideal.among(list(set(classes) - local.inside), local.steps)
        return [v for v, own in zip(vectors, classes) if own not in local.inside]

    def _climbed(self, start: MonomialIdeal) -> Layer:
        """Find a ``finite_layer`` by a climb."""
        climb = Climb(self.monoid, start.minimal(), 0, self._sieve)
        return Layer(0, climb.outside, MonomialIdeal(self.monoid, climb.border))

    def _sieve(self, vectors: Sequence[Vector]) -> set[Vector]:
        return set(vectors) - self.ideal.among_by_search(vectors, self.steps)

    def _first_top(self, start: MonomialIdeal) -> int:
        """Return a height that a window needs at least."""
        moved = start.top(start.minimal()) + start.top(self.steps)
        return max(moved + start.top(self.atoms.vectors), start.top(self.ideal.generators))

    def _shortfall(self, start: MonomialIdeal) -> tuple[Window, int]:
        """Return the finitely many elements of an ideal that are outside, in a window.

        They are all there if adding a generator and a step leads from none of them out of it.
        """
        room = start.top(self.atoms.vectors) + start.top(self.steps)
        top = self._first_top(start)
        while True:
            own = Window(self.atoms, top)
            points = start.points(own) & own.leading_outside(self.ideal.points(own), self.steps)
            if (needed := own.highest(points) + room) <= top:
                return own, points
            top = max(needed, top + top // 4)

    def _shifted(self, start: MonomialIdeal) -> Layer:
        """Find a ``finite_layer`` in a window."""
        own, points = self._shortfall(start)
        rest = MonomialIdeal(self.monoid, own.minimal(start.points(own) ^ points), True)
        return Layer(0, WindowSet(own, points), rest)

    def _raced(
        self,
        start: MonomialIdeal,
        by_search: Callable[[], _Answer],
        in_window: Callable[[], _Answer],
    ) -> _Answer:
        """Race a climb from an ideal with the windows that do its work."""
        first_steps = len(start.minimal()) * self.atoms.count * len(self.steps)
        tests = first_steps // _WINDOWS_OF_A_LAYER
        tests += _TESTS_PER_GENERATOR * len(self.ideal.generators)
        return raced(self.atoms, self._first_top(start), tests, by_search, in_window)

    def finite_layer(self, start: MonomialIdeal) -> Layer:
        """Remove from an ideal the finitely many elements that are outside."""
        return self._raced(start, partial(self._climbed, start), partial(self._shifted, start))

    def complement(self) -> Collection[Vector]:
        """Return the finitely many elements of the monoid that are outside."""
        whole = whole_monoid(self.monoid)
        return self._raced(
            whole, lambda: self._climbed(whole).classes, lambda: WindowSet(*self._shortfall(whole))
        )


@once
def outside(ideal: MonomialIdeal) -> Collection[Vector]:
    """Return the elements outside a cofinite ideal."""
    if not ideal.is_cofinite():
        raise Withdrawal
    return Colon.of(ideal).complement()
