"""The group of a monoid, without its torsion or without the monoid's units."""

from collections.abc import Sequence

from ...core.cones.cone import IntCone
from ...core.cones.frames import Frame
from ...core.linear.echelon import hermite, quotient_map
from ...core.linear.matrices import products
from ...core.memo import once
from ...core.vectors import Vector, unit
from ..generators import Generators
from ..models import Monoid


def torsion_of(atoms: Generators) -> Vector:
    """Return the invariant factors of the torsion of the group that some elements generate."""
    return atoms.lattice.torsion() if any(atoms.moduli) else ()


@once
def _frame(atoms: Generators) -> Frame:
    """Return a basis of the group modulo its torsion. The cone plays no part."""
    size = len(atoms.moduli)
    basis = hermite(map(atoms.free_part, atoms.vectors))
    return Frame(IntCone.spanned(basis, size), basis)


def coordinates(atoms: Generators, vectors: Sequence[Vector]) -> list[Vector]:
    """Return some elements of the group in a basis of it, modulo its torsion."""
    free = list(map(atoms.free_part, vectors)) if any(atoms.moduli) else vectors
    return _frame(atoms).coordinates(free) if vectors else []


def units_of(given: Generators) -> list[bool]:
    """Tell for each generator whether it is a unit."""
    if given.height is not None:
        return [False] * given.count
    return [not weight for weight in given.lattice.grading()]


@once
def without_units(monoid: Monoid) -> Monoid:
    """Return the monoid modulo its units, with the same list of generators.

    Its ring is a fibre of the monoid's ring, which is free over the ring of the units. That one is
    a complete intersection. So the two are Cohen-Macaulay together, and of the same type (Bruns and
    Herzog, Theorem 2.1.7 and Proposition 1.2.16).
    """
    if monoid.nonzero().height is not None:
        return monoid
    given, size = monoid.given(), len(monoid.moduli)
    killed = [v for v, is_unit in zip(given.vectors, units_of(given)) if is_unit]
    killed += [unit(j, size, m) for j, m in enumerate(monoid.moduli) if m]
    forms, moduli = quotient_map(killed, size)
    return Monoid(tuple(map(tuple, products(given.vectors, forms))), tuple(moduli))
