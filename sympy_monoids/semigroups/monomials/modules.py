"""Two modules of a semigroup ring that lie in the ring of its group.

They are the canonical module and the normalization. Each is a list of elements of the group.
"""

from collections.abc import Sequence
from functools import reduce

from ...control import watched
from ...core.cones.cone import IntCone
from ...core.cones.frames import Frame
from ...core.lattices.cone_bases import cone_generators
from ...core.linear.echelon import LinearMap, independent, saturation
from ...core.memo import once
from ...core.races import race
from ...core.vectors import Vector, add, divides, dot, scale, subtract, transpose
from .. import syzygies
from ..generators import Generators
from ..models import Monoid
from .groups import coordinates, without_units
from .ideals import MonomialIdeal, apery_ideal, rank_of


def _with_units(monoid: Monoid, classes: Sequence[Vector]) -> list[Vector]:
    """Return an element of a monoid's group for each of some classes modulo its units."""
    pointed, given = without_units(monoid), monoid.given()
    if pointed is monoid:
        return list(map(given.reduced, classes))
    return [given.value(pointed.given().map.preimage(v) or ()) for v in classes]


def _by_apery_set(monoid: Monoid) -> list[Vector]:
    """Dualize a simplicial monoid over its rays, where the Apéry set is a basis."""
    rays = apery_ideal(monoid)
    own, points = rays.outside()
    lower = own.of([])
    for step in monoid.nonzero().vectors:
        lower |= own.minus(points, step)
    total = reduce(add, rays.generators)
    return [subtract(total, top) for top in own.listed(points ^ lower)]


def _pointed_canonical_module(monoid: Monoid, p: int) -> list[Vector]:
    def by_resolution() -> list[Vector]:
        total = reduce(add, monoid.atoms().vectors)
        return [subtract(total, degree) for degree in syzygies.last_degrees(monoid, p)]

    if not (atoms := monoid.nonzero()).count:
        return [(0,) * len(monoid.moduli)]
    if len(atoms.facets) == rank_of(atoms):
        ways = {"Apéry set": lambda: _by_apery_set(monoid), "resolution": by_resolution}
        return race("canonical module", ways)
    is_normal = syzygies.is_normal_monoid(monoid)
    return syzygies.interior_generators(monoid) if is_normal else by_resolution()


@once
def canonical_module(monoid: Monoid, p: int) -> list[Vector]:
    """Return the minimal generators of the canonical module of a Cohen-Macaulay ring."""
    return _with_units(monoid, _pointed_canonical_module(without_units(monoid), p))


def shift_into(monoid: Monoid, vectors: Sequence[Vector]) -> Vector:
    """Return an element that moves some elements of the group into the monoid.

    A large multiple of any interior element does. No generator can be taken from the result.
    """
    atoms, shift = monoid.nonzero(), (0,) * len(monoid.moduli)

    def suffices(c: Vector) -> bool:
        return all(monoid.contains(atoms.reduced(add(c, v))) for v in watched([zero, *vectors]))

    zero, spanning = shift, independent(list(map(atoms.free_part, atoms.vectors)), len(shift))
    interior = reduce(add, (v for v in atoms.vectors if atoms.free_part(v) in spanning), zero)
    while not suffices(shift):
        shift = add(scale(2, shift), interior)
    for step in atoms.vectors if atoms.height is not None else ():
        while suffices(lower := subtract(shift, step)):
            shift = lower
    return atoms.reduced(shift)


@once
def normal_generators(atoms: Generators) -> list[Vector]:
    """Return generators of the elements of the group that have a multiple in the monoid."""
    points = coordinates(atoms, atoms.vectors)
    size = rank_of(atoms)
    linear = LinearMap(transpose(points, size), atoms.count)
    basis = cone_generators(Frame(IntCone.spanned(points, size)))
    words = [*(linear.preimage(v) or () for v in basis), *saturation(atoms.map.kernel, atoms.count)]
    return sorted(set(filter(any, map(atoms.value, words))))


def normal_module(monoid: Monoid) -> list[Vector]:
    """Return generators of the normalization of a pointed monoid, as a module over it."""
    atoms, zero = monoid.nonzero(), (0,) * len(monoid.moduli)
    values = [[dot(form, v) for form in atoms.facets] for v in atoms.vectors]

    def is_needed(v: Vector) -> bool:
        own = [dot(form, v) for form in atoms.facets]
        return not any(divides(row, own) for row in values)

    found, seen = [zero], {zero}
    for v in found:  # What divides a generator in the normalization is one too.
        for step in watched(normal_generators(atoms)):
            if (following := atoms.reduced(add(v, step))) not in seen:
                seen.add(following)
                found += [following] * is_needed(following)
    return found


def conductor_quotient(monoid: Monoid) -> tuple[MonomialIdeal, MonomialIdeal]:
    """Return two ideals whose quotient is the conductor of the normalization."""
    module = _with_units(monoid, normal_module(without_units(monoid)))
    shift = shift_into(monoid, module)
    moved = (monoid.given().reduced(add(shift, v)) for v in module)
    return MonomialIdeal(monoid, [shift]), MonomialIdeal(monoid, moved, True)
