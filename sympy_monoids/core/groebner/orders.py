"""Monomial orders as lists of weight rows. Ties go to grevlex."""

from collections.abc import Iterable, Sequence

from ..polyhedra.gradings import widest_grading
from ..polyhedra.simplex import Program
from ..vectors import Rows, Vector, dot, negate, primitive, unit


def is_positive(v: Sequence[int], order: Rows, count: int) -> bool:
    """Tell whether the positive part of ``v`` leads. The variables are its first columns."""
    for row in order:
        if weight := dot(row, v):
            return weight > 0
    if degree := sum(v[:count]):
        return degree > 0
    return next(filter(None, reversed(v[:count])), 0) < 0


def sort_key(monomial: Sequence[int], order: Rows) -> Vector:
    """Return a key that sorts monomials in increasing order."""
    return (*[dot(row, monomial) for row in order], sum(monomial), *negate(reversed(monomial)))


def eliminating(columns: Iterable[int], width: int) -> list[Vector]:
    """Return an order in which any monomial with these variables beats all without."""
    chosen = set(columns)
    return [tuple(int(j in chosen) for j in range(width))]


def cheapest(column: int, grading: Vector) -> list[Vector]:
    """Return a graded order in which, in each degree, this variable costs the least."""
    return [grading, unit(column, len(grading), -1)]


def is_term_order(order: Rows, count: int) -> bool:
    """Tell whether every variable is larger than 1, with no weight on auxiliary columns."""
    if any(any(row[count:]) for row in order):
        return False
    return all(next(filter(None, column), 1) > 0 for column in zip(*order))


def term_order(order: Rows, basis: Rows, count: int) -> list[Vector]:
    """Return a term order that orients the lattice of ``basis`` as ``order`` does.

    One exists unless some non-negative lattice vector counts as negative; then
    reduction would never end, and ``ValueError`` is raised.
    """
    if is_term_order(order, count):
        return [tuple(row[:count]) for row in order]
    result = [widest_grading(basis, count)]
    for row in order:
        # Variables that an earlier row weighs are settled, and may get any weight.
        settled = [j for j in range(count) if any(earlier[j] for earlier in result)]
        matrix = [(*v[:count], *(-v[j] for j in settled)) for v in basis]
        program = Program(matrix, [dot(row, v) for v in basis], count + len(settled))
        if program.obstruction is not None:
            raise ValueError(
                f"reduction would never end under the weights {tuple(row)}: negative weights "
                "need a positive grading of the variables that they fall on"
            )
        vertex = program.vertex()
        weights = list(vertex[:count])
        for j, negative in zip(settled, vertex[count:]):
            weights[j] -= negative
        result.append(primitive(weights))
    return result
