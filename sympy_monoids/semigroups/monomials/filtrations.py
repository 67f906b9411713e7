"""Intersections, quotients and primary components of the ideals of a pointed monoid.

Each is the part of one ideal that lies in a quotient of another, the *target*. Take a largest face
modulo which the ideal is not in the target. Modulo that face, only finitely many of its elements
are outside: a module with only the maximal ideal in its support has finite length. A climb removes
them, and the next face follows. So no bound on the answer is needed. The faces that occur are those
of the associated primes of the ideal modulo the target, since each layer that is removed has just
one, and lies in a localization of that module (Eisenbud, *Commutative Algebra*, §3.1).
"""

from collections.abc import Collection, Iterator, Sequence

from ...control import watched
from ...core.memo import once
from ...core.vectors import Vector, dot, support
from ..apery import extremal_atoms
from ..factorization.descent import PointIndex, measured
from ..models import Monoid
from .climbing import Climb, Sieve
from .colons import Colon, Layer
from .faces import face_with, faces_under, facets_of, form_of, modulo_face, modulo_units
from .ideals import MonomialIdeal, whole_monoid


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


def _layers(ideal: MonomialIdeal, target: Colon, least: int = 0) -> Iterator[Layer]:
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
    for layer in _layers(ideal, target, least):
        ideal = layer.rest
    return ideal


def intersection(first: MonomialIdeal, second: MonomialIdeal) -> MonomialIdeal:
    """Return the common elements of two ideals that are not empty."""
    if first.is_cofinite() and not second.is_cofinite():
        first, second = second, first
    return part_in(first, Colon.of(second))


def quotient(ideal: MonomialIdeal, divisor: MonomialIdeal) -> MonomialIdeal:
    """Return the elements that move all of an ideal into another, which is not empty."""
    steps = sorted(set(divisor.minimal()) - ideal.among(divisor.minimal()))
    whole = whole_monoid(ideal.monoid)
    return part_in(whole, Colon(ideal, steps)) if steps else whole


def saturation(ideal: MonomialIdeal, divisor: MonomialIdeal) -> MonomialIdeal:
    """Return the quotient by all powers: what lies in the ideal modulo each face that is met."""
    found, target = whole_monoid(ideal.monoid), Colon.of(ideal)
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

    def lifted(face: int) -> int:
        form = form_of(own.atoms, face)
        return support(not dot(form, v) for v in classes)

    return {lifted(layer.face): layer for layer in _layers(whole_monoid(own.monoid), Colon.of(own))}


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
