"""Graver and Hilbert bases, and what lies between them, by project-and-lift.

Every column has a kind. The result is the set of
lattice vectors, non-negative in the ``NATURAL`` columns, that are minimal in
their orthant on the ``NATURAL`` and ``SIGNED`` columns together.
"""

from collections.abc import Sequence

from ...control import tick
from ..linear.echelon import diagonal_form, hermite, split
from ..polyhedra import plane
from ..polyhedra.gradings import widest_grading
from ..polyhedra.simplex import Program
from ..search import linked_by_support
from ..vectors import (
    FREE,
    NATURAL,
    SIGNED,
    Rows,
    Vector,
    add_multiple,
    negate,
    select,
    subtract,
    to_front,
    unselect,
)
from .lifting import LiftingEngine

#: With smaller entries, a linear program for each column costs more than it can save.
_LARGE_ENTRY = 100


def _without_forced_zeros(basis: Rows, kinds: Sequence[int]) -> list[Vector]:
    """Return the sublattice that is 0 in each natural column that cannot be positive."""
    natural = [j for j, kind in enumerate(kinds) if kind == NATURAL]
    grading = widest_grading(select(basis, natural), len(natural))
    zeros = [j for j, w in zip(natural, grading) if w]
    if not zeros:
        return list(map(tuple, basis))
    columns = to_front(zeros, len(kinds))
    return unselect(split(select(basis, columns), len(zeros))[1], columns)


def _without_implied_signs(basis: Rows, kinds: Sequence[int], keep: int | None) -> list[int]:
    """Free each natural column that is a non-negative combination of the others (Farkas).

    The monoid stays the same. Lifting such a column too early could take one
    step for each unit of its entries.
    """
    result = list(kinds)
    for j in range(len(kinds)):
        others = [k for k, kind in enumerate(result) if kind == NATURAL and k != j]
        if result[j] == NATURAL and j != keep:
            program = Program(select(basis, others), [row[j] for row in basis], len(others))
            result[j] = FREE if program.obstruction is None else NATURAL
    return result


def _pivots_first(basis: Rows, constrained: list[int], capped: int | None) -> list[int]:
    """Choose columns that keep the lattice whole and project it to a small index."""
    first = [] if capped is None else [capped]
    rest = [j for j in constrained if j != capped]
    rows = split(select(basis, first + rest), len(first))[1]
    return first + [(first + rest)[j] for j in diagonal_form(rows, len(constrained))[1]]


def _next_column(vectors: Sequence[Vector], start: int, stop: int) -> int:
    """Choose the column whose signs call for the least work."""

    def work(j: int) -> int:
        column = [v[j] for v in vectors]
        return sum([a for a in column if a > 0]) * -sum([a for a in column if a < 0])

    return min(range(start, stop), key=work) if stop - start > 1 else start


def minimal_elements(
    basis: Rows, kinds: Sequence[int], engine: LiftingEngine, cap: tuple[int, int] | None = None
) -> tuple[list[Vector], list[Vector]]:
    """Return the minimal vectors, and a basis of the vectors that lie in the free columns.

    With no natural column, one vector stands for both signs. ``cap`` is a natural
    column and a bound: only the vectors within that bound are computed.
    """
    width, symmetric = len(kinds), NATURAL not in kinds
    basis = _without_forced_zeros(basis, kinds)
    if len(summands := linked_by_support(basis)) > 1:  # A direct sum: each part on its own.
        parts = [minimal_elements(rows, kinds, engine, cap) for rows in summands]
        return [v for part in parts for v in part[0]], [v for part in parts for v in part[1]]
    if SIGNED not in kinds and any(abs(a) > _LARGE_ENTRY for row in basis for a in row):
        kinds = _without_implied_signs(basis, kinds, cap[0] if cap else None)
    constrained = [j for j, kind in enumerate(kinds) if kind != FREE]
    columns = to_front(constrained, width)
    image, free = split(select(basis, columns), len(constrained))
    image, free = unselect(image, columns), unselect(free, columns)
    capped, bound = cap if cap and any(row[cap[0]] for row in image) else (None, None)
    if len(image) == 2 and SIGNED not in kinds:
        # In the plane a continued fraction gives the answer with no intermediate vectors.
        planar = plane.minimal_vectors(image, constrained, capped, bound)
        if planar is not None:
            return planar, free
    if len(image) == 2 and symmetric:
        plane.check_graver_basis(image, constrained)
    pivots = _pivots_first(image, constrained, capped)
    columns = to_front(pivots + [j for j in constrained if j not in pivots], width)
    echelon = hermite(select(image, columns))
    vectors: list[Vector] = []
    for count in range(len(constrained)):
        tick("lifting", count, len(constrained))
        if count < len(echelon):
            # The row is 0 in the old columns, so each vector has two lifts that matter:
            # with the least non-negative entry, and with the greatest negative one.
            row = echelon[count]
            lifts = [add_multiple(v, -(v[count] // row[count]), row) for v in vectors]
            vectors = lifts + [subtract(v, row) for v in lifts if v[count]]
            new = [row] if symmetric else [row, negate(row)]
        else:
            swap = list(range(width))
            swap.insert(count, swap.pop(_next_column(vectors, count, len(constrained))))
            if swap[count] != count:
                columns, vectors = [columns[j] for j in swap], select(vectors, swap)
            new = []
        if any(v[count] for v in vectors):
            vectors = engine.lift_column(vectors, count, symmetric, bound)
        vectors += new
        if kinds[columns[count]] == NATURAL:
            vectors = [v for v in vectors if v[count] >= 0]
        if bound is not None and count == 0:
            vectors = [v for v in vectors if v[0] <= bound]
    return unselect(vectors, columns), free
