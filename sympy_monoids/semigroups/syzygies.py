"""The resolution of a semigroup ring, and the properties that need it only at worst."""

from ..base.betti import Degree
from ..core.cones.normal import has_gorenstein_point
from ..core.lattices.hilbert import by_race
from ..core.lattices.lattice import IntLattice
from ..core.memo import once
from ..core.polynomials.orders import Grading
from ..core.vectors import FREE, NATURAL, Vector, dot, identity
from ..ideals import depth, resolutions
from ..ideals.models.binomial import LatticeModel
from .generators import Generators
from .models import Monoid
from .saturation import frame_of, is_normal


@once
def _ideal(lattice: IntLattice, p: int) -> LatticeModel:
    return LatticeModel(lattice, p)


def last_step(monoid: Monoid, p: int) -> tuple[int, int]:
    """Return the length of the resolution, and its last Betti number."""
    return resolutions.last_step(_ideal(monoid.atoms().lattice, p))


def _lengths_grade(atoms: Generators) -> bool:
    return not any(map(sum, atoms.lattice.hermite))


def _weights(atoms: Generators) -> Vector:
    """The total degree is the length if that is a grading, and else some positive form."""
    return (1,) * atoms.count if _lengths_grade(atoms) else atoms.lattice.grading()


def betti_numbers(monoid: Monoid, p: int) -> list[tuple[int, Degree, int, int]]:
    atoms = monoid.atoms()
    weights = _weights(atoms)
    return [
        (i, monoid.element(atoms.value(word)), dot(weights, word), rank)
        for i, word, rank in resolutions.betti_numbers(_ideal(atoms.lattice, p))
    ]


def regularity(monoid: Monoid, p: int) -> int:
    atoms = monoid.atoms()
    if not _lengths_grade(atoms) and atoms.count - atoms.lattice.rank > 1:
        raise ValueError(
            "the generators have no one natural degree; use defining_ideal().regularity(weights)"
        )
    return depth.regularity(_ideal(atoms.lattice, p), Grading(_weights(atoms)))


def is_normal_monoid(monoid: Monoid) -> bool:
    """Tell whether a monoid lies in Z^n, and is normal."""
    return not any(monoid.moduli) and is_normal(monoid.nonzero())


def is_always_cohen_macaulay(monoid: Monoid) -> bool:
    """Try Hochster's theorem and the other quick ones, which hold over every ring.

    ``False`` says nothing.
    """
    if is_normal_monoid(monoid):
        return True
    atoms = monoid.atoms()
    return atoms.count - atoms.lattice.rank <= 1 or atoms.lattice.is_complete_intersection()


def projective_dimension(monoid: Monoid, p: int) -> int:
    lattice = monoid.atoms().lattice
    if is_always_cohen_macaulay(monoid):
        return lattice.rank
    return depth.projective_dimension(_ideal(lattice, p))


def is_cohen_macaulay(monoid: Monoid, p: int) -> bool:
    return (
        is_always_cohen_macaulay(monoid)
        or projective_dimension(monoid, p) == monoid.atoms().lattice.rank
    )


def interior_generators(monoid: Monoid) -> list[Vector]:
    """Return the minimal elements in the interior of the cone of a normal monoid.

    They generate the canonical module (Danilov, Stanley).
    """
    frame = frame_of(monoid.nonzero(), True)
    facets, size = frame.cone.facets(), frame.cone.width
    rows = [(1, *[-1] * len(facets), *[0] * size)]
    rows += [(0, *column, *e) for column, e in zip(zip(*facets), identity(size))]
    found = by_race(rows, [NATURAL] * (len(facets) + 1) + [FREE] * size, (0, 1))[0]
    return list(frame.lift([tuple(v[len(facets) + 1 :]) for v in found if v[0]]))


def last_degrees(monoid: Monoid, p: int) -> list[Vector]:
    """Return the degrees in the last step of the resolution."""
    atoms = monoid.atoms()
    numbers = resolutions.betti_numbers(_ideal(atoms.lattice, p))
    last = max(own.level for own in numbers)
    return [atoms.value(own.monomial) for own in numbers if own.level == last]


def type_of(monoid: Monoid, p: int) -> int:
    """Return the last Betti number."""
    return len(interior_generators(monoid)) if is_normal_monoid(monoid) else last_step(monoid, p)[1]


def is_gorenstein(monoid: Monoid, p: int) -> bool:
    if is_normal_monoid(monoid):
        return has_gorenstein_point(frame_of(monoid.nonzero(), True).cone)
    return is_cohen_macaulay(monoid, p) and type_of(monoid, p) == 1
