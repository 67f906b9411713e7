"""The faces of a monoid, and the monoid modulo each. A face is the bit set of its generators."""

from collections.abc import Sequence
from functools import reduce
from operator import and_

from ...control import watched
from ...core.linear.echelon import quotient_map
from ...core.linear.matrices import products
from ...core.memo import once
from ...core.vectors import Vector, add, members, support
from ..factorization.ways import ways
from ..generators import Generators
from ..models import Monoid
from .groups import identifications, lifted_coordinates, units_of


@once
def facets_of(atoms: Generators) -> list[int]:
    """Return the facets, in the order of their forms."""
    return [support(not a for a in row) for row in watched(products(atoms.facets, atoms.vectors))]


def face_with(atoms: Generators, generators: int) -> int:
    """Return the least face that has some generators."""
    holding = (facet for facet in facets_of(atoms) if not generators & ~facet)
    return reduce(and_, holding, (1 << atoms.count) - 1)


def faces_under(atoms: Generators, vectors: Sequence[Vector]) -> list[int]:
    """Return the least face that holds each of some elements, without repeats, smallest first."""
    facets, whole = facets_of(atoms), (1 << atoms.count) - 1
    zeros = {support(not a for a in values) for values in watched(products(vectors, atoms.facets))}
    faces = {reduce(and_, (facets[k] for k in members(on)), whole) for on in zeros}
    return sorted(faces, key=lambda face: (face.bit_count(), face))


def form_of(atoms: Generators, face: int) -> Vector:
    """Return a form that is 0 on a face, and positive on the rest of the monoid."""
    forms = (form for form, facet in zip(atoms.facets, facets_of(atoms)) if not face & ~facet)
    return reduce(add, forms, (0,) * len(atoms.moduli))


def on_face(atoms: Generators, face: int) -> Generators:
    """Return the generators of a face."""
    return Generators([atoms.vectors[i] for i in members(face)], atoms.moduli)


def off_face(atoms: Generators, face: int) -> list[Vector]:
    """Return the generators that lie outside a face. They generate its prime ideal."""
    return [v for i, v in enumerate(atoms.vectors) if not face >> i & 1]


@once
def _lifted(monoid: Monoid) -> list[Vector]:
    return lifted_coordinates(monoid.nonzero(), monoid.vectors)


class FaceQuotient:
    """A monoid modulo the group of a face, with the same list of generators. It is pointed.

    Its ideals are those of the monoid in which the face is inverted.
    """

    def __init__(self, monoid: Monoid, face: int) -> None:
        self._source, self.face, atoms = monoid, face, monoid.nonzero()
        self.monoid = monoid
        if face:
            killed = [*identifications(atoms), *on_face(atoms, face).vectors]
            points = lifted_coordinates(atoms, killed)
            self._forms, moduli = quotient_map(points, len(points[0]))
            self.monoid = Monoid(tuple(products(_lifted(monoid), self._forms)), tuple(moduli))

    def classes(self, vectors: Sequence[Vector]) -> Sequence[Vector]:
        """Return the class of each of some elements of the monoid's group."""
        if not self.face:
            return vectors
        values = products(lifted_coordinates(self._source.nonzero(), vectors), self._forms)
        return list(map(self.monoid.given().reduced, values)) if any(self.monoid.moduli) else values

    def lifts(self, classes: Sequence[Vector]) -> Sequence[Vector]:
        """Return an element of the monoid's group in each class; of the monoid, if there is one."""
        if not self.face:
            return classes
        atoms = self.monoid.nonzero()
        sources = dict(zip(self.monoid.given().vectors[::-1], self._source.vectors[::-1]))
        chosen = Generators([sources[v] for v in atoms.vectors], self._source.moduli)
        return [chosen.value(ways(atoms).one(v) or atoms.map.preimage(v) or ()) for v in classes]


@once
def modulo_face(monoid: Monoid, face: int) -> FaceQuotient:
    """Return a monoid modulo a face of its non-zero generators."""
    return FaceQuotient(monoid, face)


@once
def modulo_units(monoid: Monoid) -> FaceQuotient:
    """Return a monoid modulo its units."""
    return modulo_face(monoid, support(units_of(monoid.nonzero())))
