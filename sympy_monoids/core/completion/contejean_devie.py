"""Minimal solutions of ``A*x = 0`` in N, by Contejean and Devie (1994).

A vector grows only by a column that turns its defect ``A*x`` towards the origin.
"""

from collections.abc import Sequence
from math import prod

from ...control import tick
from ..index import Index
from ..vectors import Rows, Vector, add, dot, negate, subtract, transpose, unit


def pottier_bound(matrix: Rows) -> int:
    """Bound the 1-norm of a minimal solution (Chapman et al., Proposition 4)."""
    return prod(1 + sum(map(abs, row)) for row in matrix)


def _as_equations(matrix: Rows, moduli: Sequence[int]) -> list[Vector]:
    """Give each congruence a new unknown, which grows with the others; so minimality is kept."""
    congruences = [i for i, m in enumerate(moduli) if m]
    return [
        (*(a % m if m else a for a in row), *(-m if i == k else 0 for k in congruences))
        for i, (row, m) in enumerate(zip(matrix, moduli))
    ]


def minimal_solutions(
    matrix: Rows, moduli: Sequence[int], width: int, excludes: dict[int, int] | None = None
) -> list[Vector]:
    """Return the minimal non-zero solutions.

    Once column ``j`` has grown, column ``excludes[j]`` may not.

    >>> minimal_solutions([(1, 1, -2)], [0], 3)
    [(0, 2, 1), (1, 1, 1), (2, 0, 1)]
    """
    equations = _as_equations(matrix, moduli)
    size = width + sum(map(bool, moduli))
    columns, bound = transpose(equations, size), pottier_bound(equations)
    excluded = {j: 1 << k for j, k in (excludes or {}).items()}
    found: list[Vector] = []
    index = Index(size)
    # A node is a vector, its defect and its frozen columns. A child freezes the columns
    # of its elder siblings, so that no vector is reached twice.
    level = [(unit(j, size), columns[j], (1 << j) - 1 | excluded.get(j, 0)) for j in range(size)]
    norm = 1
    while level and norm <= bound:
        for x, defect, _ in level:
            if not any(defect):
                found.append(x[:width])
                index.add(x)
        children = []
        for x, defect, frozen in level:
            tick("Contejean-Devie search", len(found))
            for j, column in enumerate(columns):
                if not frozen >> j & 1 and dot(defect, column) < 0:
                    child = (*x[:j], x[j] + 1, *x[j + 1 :])
                    if not index.divisors(child):
                        children.append((child, add(defect, column), frozen | excluded.get(j, 0)))
                    frozen |= 1 << j
        level, norm = children, norm + 1
    return sorted(found)


def primitive_vectors(matrix: Rows, moduli: Sequence[int], width: int) -> list[Vector]:
    """Return the Graver basis from the system ``(A | -A)`` (Chapman et al., section 2)."""
    doubled = [(*row, *negate(row)) for row in matrix]
    mirror = {j: (j + width) % (2 * width) for j in range(2 * width)}
    return [
        subtract(x[:width], x[width:])
        for x in minimal_solutions(doubled, moduli, 2 * width, mirror)
    ]
