"""All solutions of a system, in its extended columns.

Each solver returns the minimal solutions and the homogeneous generators.
"""

from collections.abc import Callable, Collection, Sequence

from ..completion import contejean_devie
from ..completion.graver import minimal_elements
from ..lattices.engines import fastest_engine
from ..linear.echelon import split
from ..linear.lll import ReducedBasis
from ..polyhedra.gradings import positive_grading
from ..polyhedra.polytopes import bounded_points, find_point
from ..vectors import FREE, NATURAL, SIGNED, Vector, select, to_front, unselect
from .constraints import System
from .ideal_methods import dpsolve
from .linear_sets import Solutions

Solver = Callable[[System], tuple[list[Vector], list[Vector]]]


def _by_level(vectors: list[Vector]) -> tuple[list[Vector], list[Vector]]:
    """Sort out the solutions of a homogenised system by their first column, 1 or 0."""
    return [v[1:] for v in vectors if v[0] == 1], [v[1:] for v in vectors if not v[0]]


def by_completion(
    system: System, signed: Collection[int] = ()
) -> tuple[list[Vector], list[Vector]]:
    """Homogenise, and complete a Hilbert basis up to level 1.

    Solutions are minimal within each orthant of the unknowns in ``signed``.
    """
    unknowns = [SIGNED if j in signed else FREE for j in range(system.width)]
    kinds = [NATURAL] * (1 + system.count) + ([] if system.is_natural else unknowns)
    rows = [(0, *v) for v in system.lattice]
    if system.origin is not None:
        rows.append((1, *system.origin))
    return _by_level(minimal_elements(rows, kinds, fastest_engine(), cap=(0, 1))[0])


def by_best_method(system: System) -> tuple[list[Vector], list[Vector]]:
    """Enumerate a bounded system in its reduced lattice, and complete any other."""
    image = split(system.lattice, system.count)[0]
    if system.origin is None:
        return [], []
    if positive_grading(image, system.count) is not None:
        return list(bounded_points(system.origin, image, system.count)), []
    return (
        ([], [])
        if find_point(system.origin, image, system.count) is None
        else by_completion(system)
    )


def by_contejean_devie(system: System) -> tuple[list[Vector], list[Vector]]:
    matrix, rhs, moduli = system.equations
    homogenised = [(-b, *row) for row, b in zip(matrix, rhs)]
    return _by_level(
        contejean_devie.minimal_solutions(homogenised, moduli, 1 + system.count, {0: 0})
    )


SOLVERS: dict[str, Solver] = {
    "auto": by_best_method,
    "project-and-lift": by_completion,
    "contejean-devie": by_contejean_devie,
    "dpsolve": dpsolve,
}


def solve_system(
    system: System, solver: Solver = SOLVERS["auto"], signed: Sequence[int] = ()
) -> Solutions:
    """Run a solver and drop the slacks. No free vector touches the unknowns in ``signed``."""
    minimal, homogeneous = solver(system)
    if not minimal:
        return Solutions()
    slacks = system.slacks
    columns = to_front([*range(system.count), *(slacks + j for j in signed)], slacks + system.width)
    free = split(select(system.lattice, columns), system.count + len(signed))[1]
    lines = ReducedBasis([v[slacks:] for v in unselect(free, columns)])
    points, steps = ([lines.shorten(v[slacks:]) for v in part] for part in (minimal, homogeneous))
    return Solutions.of(points, steps, lines.rows, system)
