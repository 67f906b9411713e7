"""The Newton polyhedron of a monomial ideal: the hull of its generators, plus the monoid's cone.

Its elements are the integral closure, and the volume that it leaves of the cone is the multiplicity
(Huneke and Swanson, *Integral Closure of Ideals, Rings, and Modules*, §1.4; Teissier, 1988).
"""

from collections.abc import Sequence
from functools import partial
from math import prod

from ...control import watched
from ...core.cones.cone import IntCone
from ...core.cones.volumes import volume
from ...core.linear.matrices import products
from ...core.memo import once
from ...core.vectors import Vector, dot, support
from .climbing import Climb
from .colons import outside
from .groups import coordinates, torsion_of
from .ideals import MonomialIdeal, whole_monoid


@once
def _rees_cone(ideal: MonomialIdeal) -> IntCone:
    """Return the cone over the polyhedron, in the coordinates of the monoid's group."""
    atoms = ideal.atoms
    rays = [(*v, 0) for v in coordinates(atoms, atoms.vectors)]
    vertices = [(*v, 1) for v in coordinates(atoms, ideal.minimal())]
    return IntCone.spanned([*rays, *vertices], len(vertices[0]))


def _inequalities(ideal: MonomialIdeal) -> list[Vector]:
    """Return the facets that do not hold on the whole monoid, each with its constant last."""
    return [form for form in _rees_cone(ideal).facets() if form[-1] < 0]


def _below(ideal: MonomialIdeal, form: Vector, vectors: Sequence[Vector]) -> set[Vector]:
    """Return those of some elements that fail an inequality."""
    points = coordinates(ideal.atoms, vectors)
    return {v for v, point in zip(vectors, points) if dot(form, point) + form[-1] < 0}


def _by_climbing(ideal: MonomialIdeal) -> MonomialIdeal:
    """Start from 0, and meet one inequality after the other."""
    found, steps = whole_monoid(ideal.monoid), coordinates(ideal.atoms, ideal.atoms.vectors)
    for form in watched(_inequalities(ideal)):
        face = support(not dot(form, step) for step in steps)
        climb = Climb(ideal.monoid, found.minimal(), face, partial(_below, ideal, form))
        found = MonomialIdeal(ideal.monoid, climb.border) if climb.outside else found
    return found


def integral_closure(ideal: MonomialIdeal) -> MonomialIdeal:
    """Return the elements of the monoid in the Newton polyhedron."""
    if not ideal.generators:
        return ideal
    if (own := ideal.pointed()) is not ideal:
        return ideal.lifted(integral_closure(own))
    if not ideal.is_cofinite():
        return _by_climbing(ideal)
    lacking = list(outside(ideal))
    values = products([(*v, 1) for v in coordinates(ideal.atoms, lacking)], _inequalities(ideal))
    added = [v for v, row in zip(lacking, values) if min(row) >= 0]
    return MonomialIdeal(ideal.monoid, [*ideal.minimal(), *added]) if added else ideal


def multiplicity(ideal: MonomialIdeal) -> int:
    """Return the multiplicity of a proper cofinite ideal: the volume below its bounded facets."""
    cone, total = _rees_cone(ideal), 0
    vertices = [v for v in cone.rays() if v[-1]]
    for form in watched(_inequalities(ideal)):
        corners = [v[:-1] for v in vertices if not dot(form, v)]
        facets = IntCone.spanned(corners, cone.width - 1).facets()
        total += int(volume(corners, facets, [1] * len(corners)))
    return total * prod(torsion_of(ideal.atoms))
