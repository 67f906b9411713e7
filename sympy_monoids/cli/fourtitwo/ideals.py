"""The programs for the ideal of a lattice.

A ``.mar`` or ``.gro`` file is never trusted, nor needed.
"""

from collections.abc import Callable
from functools import partial
from itertools import chain, compress
from operator import mul

from ...control import watched
from ...core.groebner.markov import Bound
from ...core.lattices.orthants import Projection, Result
from ...core.linear.echelon import hermite, kernel
from ...core.linear.lll import shortened
from ...core.polyhedra.gradings import widest_grading
from ...core.polyhedra.simplex import Program
from ...core.vectors import (
    FREE,
    NATURAL,
    Rows,
    dot,
    positive_part,
    select,
    subtract,
    to_front,
    unselect,
)
from ...errors import brief, choose
from ...formats.systems.projects import Project
from .programs import Files, Options


def _projection(project: Project, command: str) -> Projection:
    project.refuse(("rhs", "lb", "ub"), command)
    return Projection(project.basis(), project.signs(NATURAL, (FREE, NATURAL)))


def _truncated(
    project: Project, options: Options, compute: Callable[[Bound | None], Result]
) -> Rows:
    """Keep the moves within the weights, and those that apply somewhere in the fiber."""
    method = choose(
        "truncation",
        options.get("truncation", "weight"),
        {"weight": "lp", "lp": "lp", "ip": "ip", "none": ""},
    )
    bounds, point = (
        project.weights(),
        project.vector("zsol", project.width) if method and project.has("zsol") else None,
    )
    if not bounds and point is None:
        return list(chain(*compute(None)))
    signs, basis = project.signs(NATURAL, (FREE, NATURAL)), project.basis()
    kept = [j for j, sign in enumerate(signs) if sign]
    rows, columns = hermite(select(basis, kept)), to_front(kept, project.width)
    if point is not None:
        grading = unselect(
            [widest_grading(rows, len(kept)) + (0,) * (project.width - len(kept))], columns
        )[0]
        bounds.append((grading, dot(grading, point)))
    moves, free = compute(bounds[0])
    for weights, most in bounds:
        moves = [
            v for v in watched(moves) if dot(weights, map(mul, signs, positive_part(v))) <= most
        ]
    if point is not None:
        from ...core.polyhedra.polytopes import find_point  # Only this rare case needs it.

        equations, origins = (
            kernel(rows, len(kept)),
            select([subtract(point, positive_part(v)) for v in moves], kept),
        )
        if method == "ip":
            applies = [find_point(origin, rows, len(kept)) is not None for origin in origins]
        else:
            applies = [
                Program(equations, [dot(e, origin) for e in equations], len(kept)).obstruction
                is None
                for origin in origins
            ]
        moves = list(compress(moves, applies))
    return moves + free


def markov(project: Project, options: Options) -> Files:
    return {"mar": _truncated(project, options, _projection(project, "markov").markov)}


def groebner(project: Project, options: Options) -> Files:
    return {
        "gro": _truncated(
            project, options, partial(_projection(project, "groebner").groebner, project.costs())
        )
    }


walk = groebner


def normalform(project: Project, options: Options) -> Files:
    points, signs = project.table("feas"), project.signs(NATURAL, (FREE, NATURAL))
    for point in (point for point in points if min(map(mul, signs, point), default=0) < 0):
        raise project.error(
            "feas", f"the point {brief(point)} is not feasible: it has a negative entry"
        )
    return {"nf": _projection(project, "normalform").normal_forms(points, project.costs())}


def zbasis(project: Project, options: Options) -> Files:
    return {
        "lat": shortened(
            hermite(project.rows) if project.is_lattice else kernel(project.rows, project.width)
        )
    }
