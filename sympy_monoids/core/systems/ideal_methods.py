"""Solutions in N read off Gröbner bases of semigroup ideals.

Vigneron-Tenorio's Algorithm 19, and Algorithms 1.5 and 1.12 of Sánchez-Roselly's thesis.
"""

from collections.abc import Generator, Sequence
from functools import partial

from ...control import tick
from ..index import minimal_vectors
from ..lattices.lattice import IntLattice
from ..search import unwound
from ..vectors import Rows, Vector, add_multiple, negate, select, unit
from .constraints import System


def solution_by_ideal(
    matrix: Rows, rhs: Vector, moduli: Vector, cost: Sequence[int]
) -> Vector | None:
    """Return a solution of least cost, then of least 1-norm (Algorithm 1.5).

    The right side joins the generators. There is a solution exactly when the basis
    for an order that eliminates its variable ``y`` has ``y - x**solution`` (Lemma 1.4).
    """
    width = len(cost)
    lattice = IntLattice.kernel([(*row, b) for row, b in zip(matrix, rhs)], width + 1, moduli)
    basis = lattice.groebner_basis([unit(width, width + 1), (*cost, 0)])
    return next(
        (negate(v[:width]) for v in basis if v[width] == 1 and max(v[:width], default=0) <= 0), None
    )


def _nonzero_solution(matrix: Rows, moduli: Vector, width: int) -> Vector | None:
    """Solve a homogeneous system by a binomial ``x**solution - 1`` (Lemma 1.3)."""
    basis = IntLattice.kernel(matrix, width, moduli).groebner_basis()
    return min((v for v in basis if min(v) >= 0), key=sum, default=None)


#: A matrix, a right side, a floor for the solutions, and whether 0 is ruled out.
_Problem = tuple[Rows, Vector, Vector, bool]


def _minimal(moduli: Vector, problem: _Problem) -> Generator[_Problem, list[Vector], list[Vector]]:
    """Return solutions among which are all minimal ones that are at least ``floor``.

    Any other minimal solution is below a known one in some column (Lemma 1.6). So
    that column is fixed at each smaller value in turn, and then need not go below
    the known value again (Lemma 1.9).
    """
    tick("dpsolve")
    matrix, rhs, floor, nonzero = problem
    width = len(floor)
    if nonzero:
        known = _nonzero_solution(matrix, moduli, width) if width else None
    else:
        known = solution_by_ideal(matrix, rhs, moduli, (1,) * width)
    if known is None:
        return []
    found, lowest = [known], list(floor)
    for j in range(width):
        others = [k for k in range(width) if k != j]
        rest, column = select(matrix, others), [row[j] for row in matrix]
        for value in range(lowest[j], known[j]):
            smaller = select([lowest], others)[0]
            for x in (
                yield rest, add_multiple(rhs, -value, column), smaller, nonzero and not value
            ):
                found.append((*x[:j], value, *x[j:]))
        lowest[j] = max(lowest[j], known[j])
    return minimal_vectors(found)


def dpsolve(system: System) -> tuple[list[Vector], list[Vector]]:
    """Return the minimal solutions and the Hilbert basis (Algorithm 1.12)."""
    matrix, rhs, moduli = system.equations
    solve, floor = unwound(partial(_minimal, moduli)), (0,) * system.count
    minimal = solve((matrix, rhs, floor, False))
    return minimal, solve((matrix, (0,) * len(rhs), floor, True)) if minimal else []
