"""Two modules of a semigroup ring that lie in the ring of its group.

They are the canonical module and the normalization. Each is a list of elements of the group.
"""

from collections.abc import Sequence
from functools import reduce

from ...control import watched
from ...core.cones.cone import IntCone
from ...core.cones.frames import Frame
from ...core.lattices.cone_bases import cone_generators
from ...core.linear.echelon import LinearMap, independent
from ...core.memo import once
from ...core.races import race
from ...core.vectors import Vector, add, scale, subtract, transpose
from ...errors import bytes_of_vector, check_length
from .. import syzygies
from ..apery import extremal_atoms
from ..generators import Generators
from ..models import Monoid, NumericalMonoid
from .colons import Colon, outside
from .faces import modulo_units, on_face
from .filtrations import part_in, quotient
from .groups import coordinates, rank_of, torsion_generators
from .ideals import MonomialIdeal, whole_monoid


def _by_apery_set(monoid: Monoid) -> list[Vector]:
    """Dualize a simplicial monoid over its rays, where the Apéry set is a basis."""
    atoms = monoid.nonzero()
    rays = MonomialIdeal(monoid, [atoms.vectors[i] for i in extremal_atoms(atoms)])
    larger = quotient(rays, rays.prime(0)).minimal()
    total = reduce(add, rays.generators)
    return [subtract(total, top) for top in sorted(set(larger) - rays.among(larger))]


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
    local = modulo_units(monoid)
    module = list(map(local.monoid.given().reduced, _pointed_canonical_module(local.monoid, p)))
    return list(local.lifts(module))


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
    lifts = (atoms.value(linear.preimage(v) or ()) for v in basis)
    return sorted({*lifts, *torsion_generators(atoms)})


def _normal_module(monoid: Monoid) -> list[Vector]:
    """Return generators of the normalization of a pointed monoid, as a module over it.

    They are the elements that no generator of the monoid divides there. The torsion of the group
    lies in the normalization, so all of it is added to those that are found modulo its units.
    """
    atoms = monoid.nonzero()
    normal = Monoid(tuple(normal_generators(atoms)), monoid.moduli)
    local = modulo_units(normal)
    found = set(local.lifts(list(outside(MonomialIdeal(normal, atoms.vectors).pointed()))))
    for unit in on_face(normal.nonzero(), local.face).vectors:
        while new := {atoms.reduced(add(v, unit)) for v in watched(found)} - found:
            found |= new
    return sorted(found)


def conductor(monoid: Monoid) -> MonomialIdeal:
    """Return the elements that move the whole normalization into the monoid."""
    if isinstance(monoid, NumericalMonoid):
        count, start = monoid.numbers()[0], monoid.frobenius_number() + 1
        check_length(count, "generators", each=bytes_of_vector(1))
        return MonomialIdeal(monoid, ((start + k,) for k in watched(range(count))), True)
    whole = whole_monoid(monoid)
    own = whole.pointed()
    if not own.atoms.count:
        return whole
    return whole.lifted(part_in(own, Colon(own, _normal_module(own.monoid))))
