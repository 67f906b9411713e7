"""Intersections, quotients and primary components of the ideals of a pointed monoid.

Each is the part of one ideal that lies in a quotient of another, the *target*. Take a largest face
modulo which the ideal is not in the target. Modulo that face, only finitely many of its elements
are outside: a module with only the maximal ideal in its support has finite length. A climb removes
them, and the next face follows. So no bound on the answer is needed. The faces that occur are those
of the associated primes of the ideal modulo the target, since each layer that is removed has just
one, and lies in a localization of that module (Eisenbud, *Commutative Algebra*, §3.1).
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial
from typing import NamedTuple, TypeVar

from ...control import watched
from ...core.memo import once
from ...core.races import Withdrawal
from ...core.vectors import Vector, dot, support
from ..apery import extremal_atoms
from ..factorization.descent import PointIndex, measured
from ..models import Monoid
from .climbing import Climb, Sieve
from .faces import face_with, faces_under, facets_of, form_of, modulo_face, modulo_units
from .ideals import MonomialIdeal, whole_monoid
from .windows import Window, WindowSet, raced

_Answer = TypeVar("_Answer")
#: A layer takes about so many times the shifts of a test of membership, since its window grows.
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
        tests = first_steps // _WINDOWS_OF_A_LAYER + _TESTS_PER_GENERATOR * len(
            self.ideal.generators
        )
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


def _within(monoid: Monoid, face: int, classes: Collection[Vector]) -> Sieve:
    """Return the sieve for the elements in some classes modulo a face."""
    local, chosen = modulo_face(monoid, face), set(classes)
    return lambda vectors: {v for v, own in zip(vectors, local.classes(vectors)) if own in chosen}


def _layer(ideal: MonomialIdeal, target: Colon, face: int, missed: list[Vector]) -> Layer:
    """Remove what is outside modulo a largest face, given the generators that are."""
    start = MonomialIdeal(ideal.monoid, missed, True)
    _, classes, rest = target.modulo(face).finite_layer(start.modulo(face))
    if face:
        border = Climb(ideal.monoid, missed, face, _within(ideal.monoid, face, classes)).border
        rest = MonomialIdeal(ideal.monoid, border)
    if kept := set(ideal.minimal()).difference(missed):
        rest = MonomialIdeal(ideal.monoid, [*kept, *rest.generators], needed=kept)
    return Layer(face, classes, rest)


def _largest_face(
    target: Colon, face: int, missed: list[Vector], settled: set[int]
) -> tuple[int, list[Vector]]:
    """Enlarge a face while some generators stay outside. Where none does, none will later."""
    for i in watched(extremal_atoms(target.atoms)):
        larger = face_with(target.atoms, face | 1 << i)
        if larger != face and not any(not known & ~larger for known in settled):
            if still := target.missed(missed, larger):
                face, missed = larger, still
            else:
                settled.add(larger)
    return face, missed


def layers(ideal: MonomialIdeal, target: Colon, least: int = 0) -> Iterator[Layer]:
    """Cut an ideal down until it lies in the target modulo a face. The target's ideal is not empty.

    The facets come first, since they cost least, and often leave nothing to do.
    """
    settled: set[int] = set()
    is_finite = target.is_plainly_cofinite()
    for facet in () if is_finite else facets_of(ideal.atoms):
        if least & ~facet:
            continue
        if missed := target.missed(ideal.minimal(), facet):
            yield (layer := _layer(ideal, target, facet, missed))
            ideal = layer.rest
        settled.add(facet)
    while least not in settled and (missed := target.missed(ideal.minimal(), least)):
        face = least
        if not is_finite:
            face, missed = _largest_face(target, least, missed, settled)
        yield (layer := _layer(ideal, target, face, missed))
        ideal = layer.rest
        settled.add(face)


def part_in(ideal: MonomialIdeal, target: Colon, least: int = 0) -> MonomialIdeal:
    """Return the elements of an ideal that some element of a face moves into the target."""
    for layer in layers(ideal, target, least):
        ideal = layer.rest
    return ideal


def _itself(ideal: MonomialIdeal) -> Colon:
    return Colon(ideal, whole_monoid(ideal.monoid).generators)


def intersection(first: MonomialIdeal, second: MonomialIdeal) -> MonomialIdeal:
    """Return the common elements of two ideals that are not empty."""
    if first.is_cofinite() and not second.is_cofinite():
        first, second = second, first
    return part_in(first, _itself(second))


def quotient(ideal: MonomialIdeal, divisor: MonomialIdeal) -> MonomialIdeal:
    """Return the elements that move all of an ideal into another, which is not empty."""
    steps = sorted(set(divisor.minimal()) - ideal.among(divisor.minimal()))
    whole = whole_monoid(ideal.monoid)
    return part_in(whole, Colon(ideal, steps)) if steps else whole


def saturation(ideal: MonomialIdeal, divisor: MonomialIdeal) -> MonomialIdeal:
    """Return the quotient by all powers: what lies in the ideal modulo each face that is met."""
    found, target = whole_monoid(ideal.monoid), _itself(ideal)
    done: list[int] = []
    for face in faces_under(ideal.atoms, divisor.minimal()):
        if all(smaller & ~face for smaller in done):
            found = part_in(found, target, face)
            done.append(face)
    return found


@once
def associated_layers(ideal: MonomialIdeal) -> dict[int, Layer]:
    """Return the face of each associated prime of an ideal that is not empty, with its layer.

    The monoid may have units. The layer lies in the monoid modulo them.
    """
    own, units = ideal.pointed(), modulo_units(ideal.monoid)
    classes = units.classes(ideal.atoms.vectors)
    forms = (
        (form_of(own.atoms, layer.face), layer)
        for layer in layers(whole_monoid(own.monoid), _itself(own))
    )
    return {support(not dot(form, v) for v in classes): layer for form, layer in forms}


def primary_component(ideal: MonomialIdeal, face: int) -> MonomialIdeal:
    """Return the largest ideal that removes the layer of a face: there it divides none of it."""
    layer, monoid = associated_layers(ideal)[face], ideal.pointed().monoid
    local = modulo_face(monoid, layer.face)
    atoms = local.monoid.nonzero()
    lost = PointIndex(atoms, measured(atoms, list(layer.classes)))

    def dividing(vectors: Sequence[Vector]) -> set[Vector]:
        points = zip(vectors, measured(atoms, local.classes(vectors)))
        return {v for v, point in points if any(map(local.monoid.contains, lost.above(*point)))}

    climb = Climb(monoid, whole_monoid(monoid).generators, layer.face, dividing)
    return ideal.lifted(MonomialIdeal(monoid, climb.border))


@once
def outside(ideal: MonomialIdeal) -> Collection[Vector]:
    """Return the elements outside a cofinite ideal."""
    if not ideal.is_cofinite():
        raise Withdrawal
    return _itself(ideal).complement()
