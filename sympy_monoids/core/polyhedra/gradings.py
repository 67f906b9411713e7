"""Gradings and units of a lattice, by linear programming.

Each column is of exactly one kind (Tucker). It is *bounded* if a non-negative
grading, that is a weight vector orthogonal to the lattice, is positive on it.
It is a *unit* if a non-negative lattice vector is positive on it.
"""

from collections.abc import Sequence

from ..vectors import Rows, Vector, add, combine, primitive, unit
from .simplex import Program


def widest_grading(basis: Rows, count: int) -> Vector:
    """Return a grading of the first ``count`` columns, positive on all bounded ones.

    >>> widest_grading([(3, -2, 0), (0, 0, 1)], 3)
    (2, 3, 0)
    """
    rows = [row[:count] for row in basis]
    if not any(map(sum, rows)):
        return (1,) * count
    program = Program([*rows, (1,) * count], [0] * len(rows) + [1], count)
    grading = (0,) * count
    if program.obstruction is None:
        while not all(grading) and program.minimize([0 if w else -1 for w in grading]):
            grading = add(grading, primitive(program.vertex()))
    return primitive(grading)


def positive_grading(basis: Rows, count: int) -> Vector | None:
    """Return a grading that is positive on every column, if there is one."""
    grading = widest_grading(basis, count)
    return grading if all(grading) else None


def unit_vector(basis: Rows, grading: Sequence[int], width: int) -> Vector:
    """Return a lattice vector that is positive just where the widest grading is zero.

    Columns past the end of ``grading`` are passengers.
    """
    count = len(grading)
    if all(grading):
        return (0,) * width
    # No grading is positive on these columns; the proof of that is the vector.
    rows = [*(row[:count] for row in basis), [0 if w else 1 for w in grading]]
    obstruction = Program(rows, unit(len(basis), len(rows)), count).obstruction
    assert obstruction is not None
    return combine(primitive(obstruction[:-1]), basis, width)
