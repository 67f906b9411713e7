"""The walk up from the generators of an ideal, until it enters a smaller ideal."""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from heapq import heappop, heappush

from ...control import STEP, tick
from ...core.vectors import Vector, add, dot, members
from ..factorization.descent import PointIndex, measured
from ..models import Monoid
from .faces import modulo_face, off_face
from .windows import height_of

#: Of some elements, it picks those that are outside an ideal.
Sieve = Callable[[Sequence[Vector]], Collection[Vector]]
#: An element that the walk has left, and the position of the step that it took from there.
_Arrival = tuple[Vector, int]


class Climb:
    """A walk in a pointed monoid, by the generators off a face, and by increasing height.

    Adding an element of the face must never lead into the target, and modulo the face only finitely
    many multiples of ``starts`` may lie outside it. The walk goes on only from those that are no
    other one plus an element of the face. By Dickson's lemma they are finitely many.
    """

    def __init__(self, monoid: Monoid, starts: Sequence[Vector], face: int, missed: Sieve) -> None:
        self._monoid, self._atoms, self._face = monoid, monoid.nonzero(), face
        self._height = height_of(self._atoms)
        self._steps = sorted(off_face(self._atoms, face), key=lambda v: dot(self._height, v))
        self._heights = [dot(self._height, v) for v in self._steps]
        self._levels: dict[int, dict[Vector, list[_Arrival]]] = {}
        self._queue: list[int] = []
        self._by_class = defaultdict[Vector, PointIndex](lambda: PointIndex(self._atoms, []))
        #: For each element that the walk went on from, the steps that lead to another such.
        self.outside: dict[Vector, int] = {}
        #: Multiples of the starts in the target, which generate all such multiples.
        self.border: list[Vector] = []
        for v in starts:
            self._level(dot(self._height, v))[v] = []
        while self._queue:
            self._visit(heappop(self._queue), missed)

    def _level(self, height: int) -> dict[Vector, list[_Arrival]]:
        """Return the elements that wait at some height, each with the ways that led to it."""
        if height not in self._levels:
            self._levels[height] = {}
            heappush(self._queue, height)
        return self._levels[height]

    def _visit(self, height: int, missed: Sieve) -> None:
        level = self._levels.pop(height)
        lacking = missed(list(level))
        self.border += [v for v in level if v not in lacking]
        kept = self._least_in_class([v for v in level if v in lacking])
        for v in kept:
            self.outside[v] = 0
            for source, k in level[v]:
                self.outside[source] |= 1 << k
        for v in kept:
            self._leave(v, height, level[v])

    def _least_in_class(self, vectors: list[Vector]) -> list[Vector]:
        """Return those that are no earlier element plus one of the face."""
        if not self._face or not vectors:
            return vectors
        classes, kept = modulo_face(self._monoid, self._face).classes(vectors), []
        for own, point in zip(classes, measured(self._atoms, vectors)):
            earlier = self._by_class[own]
            if not any(self._monoid.contains(rest) for _, rest in earlier.below(*point)):
                earlier.append(point)
                kept.append(point[1])
        return kept

    def _leave(self, v: Vector, height: int, arrivals: list[_Arrival]) -> None:
        """Take the steps after which the element that is reached may still be needed.

        Whatever divides a needed element, among the multiples of the starts, has been kept. It is
        reached last by the first step that can be taken from it. So that step comes no later than
        one that led to ``v``, and from the same source it led to an element that was kept.
        """
        allowed = (1 << len(self._steps)) - 1
        for source, k in arrivals:
            allowed &= self.outside[source] & ((2 << k) - 1)
        tick("monomials", len(self.outside), work=STEP * (1 + allowed.bit_count()))
        for k in members(allowed):
            following = self._atoms.reduced(add(v, self._steps[k]))
            self._level(height + self._heights[k]).setdefault(following, []).append((v, k))
