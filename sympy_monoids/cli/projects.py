"""The commands that stand in for 4ti2's programs."""

from argparse import Namespace
from collections.abc import Callable
from functools import partial

from ..core.lattices.orthants import Projection
from ..core.systems.constraints import System, sign_constraints
from ..core.systems.solvers import by_best_method, by_homogenising, solve_system
from ..core.vectors import FREE, NATURAL, SIGNED, Rows, Vector, negate
from ..formats.projects import Project
from ..formats.tables import matrix_text
from ..formats.text import replace_files
from .output import Outcome, as_json

#: The vectors for each file ending.
Files = dict[str, Rows]

_TRUNCATION = ("weights", "weights.max", "zsol")
_ONLY_IF_NEEDED = "zfree"


def _nonnegative(project: Project, command: str) -> Projection:
    project.refuse((*_TRUNCATION, "rhs", "lb", "ub"), command)
    return Projection(project.basis(), project.signs(NATURAL, (FREE, NATURAL)))


def _markov(project: Project) -> Files:
    moves, free = _nonnegative(project, "markov").markov()
    return {"mar": moves + free}


def _groebner(project: Project) -> Files:
    moves, free = _nonnegative(project, "groebner").groebner(project.costs())
    return {"gro": moves + free}


def _box(project: Project) -> Callable[[Vector], bool]:
    """Return the test for the bounds, which select from a Graver or Hilbert basis."""
    lower, upper = project.bounds("lb"), project.bounds("ub")
    limits = [
        (j, side, b)
        for side, bounds in ((1, lower), (-1, upper))
        for j, b in enumerate(bounds)
        if b is not None
    ]
    return lambda v: all(side * (v[j] - bound) >= 0 for j, side, bound in limits)


def _graver(project: Project) -> Files:
    project.refuse(["rhs"], "graver")
    signs, is_inside = project.signs(SIGNED, (-1, FREE, NATURAL, SIGNED)), _box(project)

    def mirrored(vectors: Rows) -> list[Vector]:
        return [tuple(-a if s < 0 else a for a, s in zip(v, signs)) for v in vectors]

    vectors, free = map(
        mirrored, Projection(mirrored(project.basis()), list(map(abs, signs))).minimal()
    )
    kept: list[Vector] = []
    for v in vectors + free:
        is_two_sided = not any(a for a, s in zip(v, signs) if abs(s) == NATURAL)
        kept += [u for u in ([v, negate(v)] if is_two_sided else [v]) if is_inside(u)][:1]
    return {"gra": kept}


def _hilbert(project: Project) -> Files:
    project.refuse(["rhs", "lb"], "hilbert")
    constraints = project.constraints() + sign_constraints(
        project.signs(NATURAL, (-1, FREE, NATURAL))
    )
    is_inside = _box(project)
    cone = solve_system(System(tuple(constraints), project.width, is_natural=False))
    return {"hil": [v for v in cone.homogeneous if is_inside(v)], "zfree": cone.free}


def _circuits(project: Project) -> Files:
    project.refuse(["lat", "rhs", "lb", "ub"], "circuits")
    vectors, free = Projection(
        project.basis(), project.signs(SIGNED, (FREE, NATURAL, SIGNED))
    ).circuits()
    return {"cir": vectors, "qfree": free}


def _zsolve(project: Project) -> Files:
    system = System(tuple(project.zsolve_constraints()), project.width, is_natural=False)
    signed = [
        j
        for j, sign in enumerate(project.signs(FREE, (-1, FREE, NATURAL, SIGNED)))
        if sign == SIGNED
    ]
    solutions = solve_system(
        system, partial(by_homogenising, signed=signed) if signed else by_best_method, signed
    )
    return {"zinhom": solutions.minimal, "zhom": solutions.homogeneous, "zfree": solutions.free}


COMMANDS: dict[str, tuple[Callable[[Project], Files], str]] = {
    "markov": (_markov, "write a Markov basis to PROJECT.mar"),
    "groebner": (_groebner, "write the Gröbner basis for PROJECT.cost to PROJECT.gro"),
    "graver": (_graver, "write the Graver basis to PROJECT.gra"),
    "hilbert": (_hilbert, "write the Hilbert basis to PROJECT.hil"),
    "circuits": (_circuits, "write the circuits to PROJECT.cir"),
    "zsolve": (_zsolve, "write the solutions of a system to PROJECT.zinhom, .zhom and .zfree"),
}


def _latex(ending: str, rows: Rows) -> str:
    body = " \\\\\n".join(" & ".join(map(str, row)) for row in rows)
    return f"\\text{{{ending}}} = \\begin{{pmatrix}}\n{body}\n\\end{{pmatrix}}"


def run(arguments: Namespace) -> Outcome:
    project = Project(arguments.project)
    files = COMMANDS[arguments.command][0](project)
    # An old file of free vectors must not outlive the answer that it belonged to.
    needed = {
        e: rows for e, rows in files.items() if rows or e != _ONLY_IF_NEEDED or project.has(e)
    }
    if not project.is_piped:
        replace_files(
            {project.path(e): matrix_text(rows, project.width) for e, rows in needed.items()}
        )
    if arguments.format == "json":
        return Outcome(as_json(files))
    if arguments.format == "latex":
        return Outcome("\n".join(_latex(*item) for item in needed.items()))
    if project.is_piped or arguments.format == "text":
        shown = {e: rows for e, rows in needed.items() if rows or e != "qfree"}
        titles = {e: f"# {e}\n" if len(shown) > 1 else "" for e in shown}
        return Outcome(
            "".join(
                titles[e] + matrix_text(rows, project.width) for e, rows in shown.items()
            ).rstrip()
        )
    notes = [f"{project.path(e)}: {len(rows)} vectors" for e, rows in needed.items()]
    return Outcome("" if arguments.quiet else "\n".join(notes))
