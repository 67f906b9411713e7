"""Di Biase and Urbanke's algorithm (their section 3; Vigneron-Tenorio, Algorithm 8)."""

from collections.abc import Collection, Sequence
from itertools import count

from ...core.groebner.engine import Engine, Trace
from ...core.groebner.orders import eliminating
from ...core.lattices.lattice import IntLattice
from ...core.vectors import Vector, add_multiple, negate, support
from .shared import groebner_basis, minimised


def reverse_signs(vectors: Sequence[Vector], columns: Collection[int]) -> list[Vector]:
    """Apply the paper's operator T, which moves variables to the other monomial.

    >>> reverse_signs([(1, -2, 1)], [1])
    [(1, 2, 1)]
    """
    return [tuple(-a if j in columns else a for j, a in enumerate(v)) for v in vectors]


def _full_support_vector(basis: Sequence[Vector]) -> Vector:
    """Return a lattice vector that is zero only where all are, and mostly positive."""
    total = basis[0]
    for row in basis[1:]:
        if support(row) & ~support(total):
            # Each column rules out one factor at most.
            sums = (add_multiple(total, sign * k, row) for k in count(1) for sign in (1, -1))
            wanted = support(total) | support(row)
            total = next(v for v in sums if support(v) == wanted)
    return negate(total) if sum(a < 0 for a in total) > sum(a > 0 for a in total) else total


def in_one_orthant(basis: Sequence[Vector]) -> list[Vector]:
    """Return generators of the lattice that share an orthant (Lemma 3.8).

    At most half of their columns are negative.
    """
    full = _full_support_vector(basis)

    def shifted(v: Vector) -> Vector:
        return add_multiple(v, max(-(a // f) for a, f in zip(v, full) if f), full)

    rows = [min(shifted(v), shifted(negate(v)), key=lambda u: sum(map(abs, u))) for v in basis]
    return [full, *filter(any, rows)]


def from_basis(basis: Sequence[Vector], engine: Engine, trace: Trace) -> list[Vector]:
    """Return generators of the ideal of the lattice with this basis."""
    if len(basis) < 2:
        return list(basis)
    vectors = in_one_orthant(basis)
    trace("generators in one orthant", vectors)
    negative = [j for j, a in enumerate(vectors[0]) if a < 0]
    # Theorem 3.7: non-negative generators of a lattice generate its ideal.
    vectors = reverse_signs(vectors, negative)
    trace(f"reverse the signs of variables {[j + 1 for j in negative]}", vectors)
    for j in reversed(negative):
        # Theorem 3.11: a basis that eliminates a variable survives the change of its sign.
        eliminated = groebner_basis(vectors, eliminating([j], len(basis[0])), engine)
        vectors = reverse_signs(eliminated, [j])
        trace(f"flip variable {j + 1}", vectors)
    return vectors


def generators(lattice: IntLattice, engine: Engine, trace: Trace) -> list[Vector]:
    trace("reduced lattice basis", lattice.basis())
    return minimised(from_basis(lattice.basis(), engine, trace), lattice, engine, trace)
