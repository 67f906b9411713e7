"""The group of a monoid: its rank, its torsion, and coordinates in it."""

from collections.abc import Sequence

from ...core.cones.cone import IntCone
from ...core.cones.frames import Frame
from ...core.linear.echelon import hermite, independent, saturation
from ...core.memo import once
from ...core.vectors import Vector, unit
from ..generators import Generators


def torsion_of(atoms: Generators) -> Vector:
    """Return the invariant factors of the torsion of the group that some elements generate."""
    return atoms.lattice.torsion() if any(atoms.moduli) else ()


@once
def rank_of(atoms: Generators) -> int:
    """Return the dimension of the cone of some generators."""
    return len(independent(atoms.free_rows, atoms.count))


def identifications(atoms: Generators) -> list[Vector]:
    """Return the integer vectors that the moduli set to 0."""
    return [unit(j, len(atoms.moduli), m) for j, m in enumerate(atoms.moduli) if m]


def torsion_generators(atoms: Generators) -> list[Vector]:
    """Return few generators of the torsion of the group."""
    elements = map(atoms.value, saturation(atoms.map.kernel, atoms.count))
    return list(filter(any, map(atoms.reduced, hermite([*elements, *identifications(atoms)]))))


@once
def _frame(atoms: Generators, has_torsion: bool) -> Frame:
    """Return a basis of the group modulo its torsion, or else of its preimage in Z^n."""
    lifts = [*atoms.vectors, *identifications(atoms)]
    basis = hermite(lifts if has_torsion else map(atoms.free_part, atoms.vectors))
    return Frame(IntCone.spanned(basis, len(atoms.moduli)), basis)  # The cone plays no part.


def coordinates(atoms: Generators, vectors: Sequence[Vector]) -> list[Vector]:
    """Return some elements of the group in a basis of it, modulo its torsion."""
    free = list(map(atoms.free_part, vectors)) if any(atoms.moduli) else vectors
    return _frame(atoms, False).coordinates(free) if vectors else []


def lifted_coordinates(atoms: Generators, vectors: Sequence[Vector]) -> list[Vector]:
    """Return some integer vectors in a basis of all those that stand for elements of the group."""
    return _frame(atoms, any(atoms.moduli)).coordinates(vectors) if vectors else []


def units_of(given: Generators) -> list[bool]:
    """Tell for each generator whether it is a unit."""
    if given.height is not None:
        return [False] * given.count
    return [not weight for weight in given.lattice.grading()]
