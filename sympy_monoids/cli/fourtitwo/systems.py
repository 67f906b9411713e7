"""The programs for linear systems."""

from functools import partial

from ...core.lattices.lattice import IntLattice
from ...core.systems.constraints import System, sign_constraints
from ...core.systems.optima import cheapest_in_fibre
from ...core.systems.solvers import by_best_method, by_homogenising, solve_system
from ...core.vectors import FREE, NATURAL, SIGNED, dot
from ...formats.systems.project_systems import bound_constraints, project_constraints
from ...formats.systems.projects import Project
from .orthants import within_bounds
from .programs import Files, Options


def hilbert(project: Project, options: Options) -> Files:
    project.refuse(["rhs", "lb"], "hilbert")
    constraints = project_constraints(project) + sign_constraints(
        project.signs(NATURAL, (-1, FREE, NATURAL))
    )
    is_inside = within_bounds(project)
    cone = solve_system(System(tuple(constraints), project.width, is_natural=False))
    return {"hil": [v for v in cone.homogeneous if is_inside(v)], "zfree": cone.free}


def _signs_by_bounds(project: Project) -> list[int]:
    """To 4ti2 a file of bounds takes the place of that side of each sign, but of a free one."""
    signs = project.signs(FREE, (-1, FREE, NATURAL, SIGNED))
    may_fall, may_rise = (
        [bound != 0 for bound in project.bounds(ending)]
        if project.has(ending)
        else [sign != stop for sign in signs]
        for ending, stop in (("lb", NATURAL), ("ub", -1))
    )
    return [
        sign and (SIGNED if fall and rise else -1 if fall else NATURAL)
        for sign, fall, rise in zip(signs, may_fall, may_rise)
    ]


def zsolve(project: Project, options: Options) -> Files:
    """Bounds on free unknowns are constraints.

    Those on the others select among the minimal vectors.
    """
    signs, given = _signs_by_bounds(project), project_constraints(project)
    bounds = bound_constraints(project)
    on_free = [c for c in bounds if not dot(c.row, signs)]
    system = System((*given, *sign_constraints(signs), *on_free), project.width, is_natural=False)
    signed = [j for j, sign in enumerate(signs) if sign == SIGNED]
    if bounds and not signed and system.region and system.region.grading():
        system = system.narrowed(bounds)
    found = solve_system(
        system, partial(by_homogenising, signed=signed) if signed else by_best_method, signed
    )
    points, steps = (
        [v for v in part if all(c.contains(v) for c in bounds if dot(c.row, signs))]
        for part in (found.minimal, found.homogeneous)
    )
    return {"zinhom": points, "zhom": steps, "zfree": found.free}


def minimize(project: Project, options: Options) -> Files:
    project.refuse(("rhs", "lb", "ub"), "minimize")
    cost, point = project.vector("cost", project.width), project.vector("zsol", project.width)
    lattice = IntLattice(
        project.basis(),
        project.width,
        None if project.is_lattice else (project.rows, (0,) * len(project.rows)),
    )
    if (
        best := cheapest_in_fibre(point, lattice, project.signs(NATURAL, (FREE, NATURAL)), cost)
    ) is None:
        raise project.error("zsol", "its fiber has no feasible point")
    return {"min": [best]}
