"""The linear system of a 4ti2 project."""

from ...core.linear.echelon import quotient_map
from ...core.systems.constraints import Constraint, sign_constraints
from ...core.vectors import unit
from .projects import Project


def project_constraints(project: Project) -> list[Constraint]:
    """Return what the matrix or lattice, the relations and the right side say."""
    if project.is_lattice:
        project.refuse(["rhs", "rel"], "a project with a .lat file")
        return [Constraint(row, 0, m) for row, m in zip(*quotient_map(project.rows, project.width))]
    rhs = (
        project.vector("rhs", len(project.rows)) if project.has("rhs") else [0] * len(project.rows)
    )
    return list(map(Constraint.of_relation, project.rows, project.relations(), rhs))


def bound_constraints(project: Project) -> list[Constraint]:
    return [
        Constraint(unit(j, project.width, side), side * bound, 0, True)
        for side, ending in ((1, "lb"), (-1, "ub"))
        for j, bound in enumerate(project.bounds(ending))
        if bound is not None
    ]


def all_constraints(project: Project, default_sign: int) -> list[Constraint]:
    signs = project.signs(default_sign, (-1, 0, 1, 2))
    return project_constraints(project) + sign_constraints(signs) + bound_constraints(project)
