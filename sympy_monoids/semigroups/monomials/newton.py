"""The Newton polyhedron of a monomial ideal: the hull of its generators, plus the monoid's cone.

Its elements are the integral closure, and the volume that it leaves of the cone is the multiplicity
(Huneke and Swanson, *Integral Closure of Ideals, Rings, and Modules*, §1.4; Teissier, 1988).
"""

from collections.abc import Sequence
from math import prod

from ...control import watched
from ...core.cones.cone import IntCone
from ...core.cones.volumes import volume
from ...core.linear.matrices import products
from ...core.memo import once
from ...core.vectors import Vector, add, dot
from .groups import coordinates, torsion_of
from .ideals import MonomialIdeal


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


def _values(ideal: MonomialIdeal, vectors: Sequence[Vector], level: int) -> Sequence[Vector]:
    points = [(*v, level) for v in coordinates(ideal.atoms, vectors)]
    return products(points, _inequalities(ideal))


def _by_climbing(ideal: MonomialIdeal) -> list[Vector]:
    """Start from 0, and add the generators that help with the first inequality that fails."""
    atoms, zero = ideal.atoms, (0,) * len(ideal.atoms.moduli)
    steps = list(zip(atoms.vectors, _values(ideal, atoms.vectors, 0)))
    waiting, seen, found = [(zero, _values(ideal, [zero], 1)[0])], {zero}, []
    while waiting:
        v, values = waiting.pop()
        if (k := next((k for k, a in enumerate(values) if a < 0), None)) is None:
            found.append(v)
            continue
        for step, rises in watched(steps):
            if rises[k] and (following := atoms.reduced(add(v, step))) not in seen:
                seen.add(following)
                waiting.append((following, add(values, rises)))
    return found


def integral_closure(ideal: MonomialIdeal) -> MonomialIdeal:
    """Return the elements of the monoid in the Newton polyhedron."""
    if not ideal.generators:
        return ideal
    if not ideal.is_cofinite():
        return MonomialIdeal(ideal.monoid, _by_climbing(ideal))
    own, points = ideal.outside()
    outside = own.listed(points)
    added = (v for v, values in zip(outside, _values(ideal, outside, 1)) if min(values) >= 0)
    return MonomialIdeal(ideal.monoid, [*ideal.minimal(), *added])


def multiplicity(ideal: MonomialIdeal) -> int:
    """Return the multiplicity of a proper cofinite ideal: the volume below its bounded facets."""
    cone, total = _rees_cone(ideal), 0
    vertices = [v for v in cone.rays() if v[-1]]
    for form in watched(_inequalities(ideal)):
        corners = [v[:-1] for v in vertices if not dot(form, v)]
        facets = IntCone.spanned(corners, cone.width - 1).facets()
        total += int(volume(corners, facets, [1] * len(corners)))
    return total * prod(torsion_of(ideal.atoms))
