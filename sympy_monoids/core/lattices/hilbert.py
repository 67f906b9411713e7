"""Hilbert bases, by completion, by the primal algorithm, or by whichever of them ends first."""

from collections.abc import Sequence
from functools import partial

from ..completion.graver import minimal_elements
from ..races import race
from ..vectors import SIGNED, Rows, Vector
from .engines import fastest_engine

#: A natural column, and a bound on it.
Cap = tuple[int, int] | None
#: The Hilbert basis modulo the units, and a basis of those.
Basis = tuple[Sequence[Vector], list[Vector]]


def completion_basis(basis: Rows, kinds: Sequence[int], cap: Cap = None) -> Basis:
    """Return the Hilbert basis of a lattice in an orthant, by completion."""
    return minimal_elements(basis, kinds, fastest_engine(), cap)


def by_triangulation(basis: Rows, kinds: Sequence[int], cap: Cap = None) -> Basis:
    """Return the Hilbert basis of a lattice in an orthant, by the primal algorithm."""
    from ..cones.orthants import natural_basis  # A small completion ends sooner than this import.

    return natural_basis(basis, kinds, cap)


def by_race(basis: Rows, kinds: Sequence[int], cap: Cap = None) -> Basis:
    """Completion mostly wins on equations with small entries, and triangulation on large ones."""
    if SIGNED in kinds:
        return completion_basis(basis, kinds, cap)
    contestants = {
        "completion": partial(completion_basis, basis, kinds, cap),
        "triangulation": partial(by_triangulation, basis, kinds, cap),
    }
    return race("Hilbert basis", contestants)
