"""All solutions of a system, in its extended columns.

Each solver returns the minimal solutions and the homogeneous generators.
"""

from collections.abc import Callable, Collection, Sequence
from functools import partial

from ..completion import contejean_devie
from ..lattices.hilbert import Basis, by_race, by_triangulation, completion_basis
from ..linear.echelon import split
from ..linear.lll import ReducedBasis
from ..linear.matrices import arranged
from ..memo import building
from ..races import with_size_check
from ..vectors import FREE, NATURAL, SIGNED, Vector, select, to_front, unselect
from .constraints import System
from .ideal_methods import dpsolve
from .linear_sets import Solutions

Solver = Callable[[System], tuple[Sequence[Vector], list[Vector]]]
INSTEAD = "; see count_solutions, iter_solutions and sample_solutions"


def _by_level(vectors: Sequence[Vector]) -> tuple[list[Vector], list[Vector]]:
    """Sort out the solutions of a homogenised system by their first column, 1 or 0."""
    return [v[1:] for v in vectors if v[0] == 1], [v[1:] for v in vectors if not v[0]]


def by_homogenising(
    system: System, signed: Collection[int] = (), method: Callable[..., Basis] = by_race
) -> tuple[list[Vector], list[Vector]]:
    """Homogenise, and find a Hilbert basis up to level 1.

    Solutions are minimal within each orthant of the unknowns in ``signed``.
    """
    unknowns = [SIGNED if j in signed else FREE for j in range(system.width)]
    kinds = [NATURAL] * (1 + system.count) + ([] if system.is_natural else unknowns)
    rows = [(0, *v) for v in system.lattice]
    if system.origin is not None:
        rows.append((1, *system.origin))
    return _by_level(method(rows, kinds, (0, 1))[0])


def by_best_method(system: System) -> tuple[Sequence[Vector], list[Vector]]:
    """List a bounded system, and take a Hilbert basis for any other."""
    if (region := system.region) is None:
        return [], []
    if region.grading() is not None:
        return with_size_check(region.listed, partial(region.check_size, "solutions", INSTEAD)), []
    return by_homogenising(system) if region.size() is None else ([], [])


def by_contejean_devie(system: System) -> tuple[list[Vector], list[Vector]]:
    matrix, rhs, moduli = system.equations
    homogenised = [(-b, *row) for row, b in zip(matrix, rhs)]
    return _by_level(
        contejean_devie.minimal_solutions(homogenised, moduli, 1 + system.count, {0: 0})
    )


SOLVERS: dict[str, Solver] = {
    "auto": by_best_method,
    "project-and-lift": partial(by_homogenising, method=completion_basis),
    "primal": partial(by_homogenising, method=by_triangulation),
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
    if not lines.rows:
        kept = range(slacks, slacks + system.width)
        with building():
            return Solutions(
                tuple(arranged(minimal, kept)),
                tuple(filter(any, arranged(homogeneous, kept))),
                (),
                system,
            )
    points, steps = ([lines.shorten(v[slacks:]) for v in part] for part in (minimal, homogeneous))
    return Solutions.of(points, steps, lines.rows, system)
