"""Files of linear systems: which format a file has, and the thesis's DPSolve format."""

import re
from pathlib import Path

from ..base.types import PathName
from ..core.systems.constraints import Constraint, sign_constraints
from ..diophantine.system import LinearSystem
from .latte import read_latte
from .normaliz.meaning import Meaning
from .normaliz.syntax import KEYWORDS, Input
from .project_systems import all_constraints
from .projects import INPUTS, Project, has_main_file
from .text import Source, file_name


def read_dpsolve(source: Source) -> tuple[list[Constraint], int]:
    """Read equations ``2 5 -3 = 12`` with commas between them and a point after the last."""
    lines = source.lines()
    while lines and not re.match(r"\s*[+-]?\d", lines[0][1]) and "=" not in lines[0][1]:
        del lines[0]  # A title.
    constraints: list[Constraint] = []
    cells: list[int] = []
    expects_rhs = False
    for number, text in lines:
        for token in re.findall(r"=|[^=,;\s]+", text):
            if token == "=" and not expects_rhs:
                expects_rhs = True
            elif expects_rhs:
                if constraints and len(cells) != len(constraints[0].row):
                    first = len(constraints[0].row)
                    raise source.error(
                        f"this equation has {len(cells)} coefficients, but the first has {first}",
                        number,
                    )
                source.check_shape(len(constraints), len(cells), number)
                rhs = source.integer(token.removesuffix("."), number)
                constraints.append(Constraint(tuple(cells), rhs))
                cells, expects_rhs = [], False
            elif token != "." or cells:
                cells.append(source.integer(token, number))
    if cells or expects_rhs or not constraints:
        raise source.error(
            "expected an equation such as '2 5 -3 = 12'", lines[-1][0] if lines else 1
        )
    width = len(constraints[0].row)
    return constraints + sign_constraints([1] * width), width


def parse_system(source: Source) -> tuple[list[Constraint], int]:
    content = "\n".join(text for _, text in source.lines())
    words = set(re.findall("[a-z_]+", content))
    is_latte = (
        "=" not in content
        and not words & KEYWORDS - {"nonnegative"}
        and not source.name.endswith(".in")
    )
    if is_latte and (
        words & {"linearity", "begin"} or re.search(r"(?m)^\W*\d+[ \t,]+\d+\W*\n\W*\d", content)
    ):
        return read_latte(source)
    if "amb_space" in words or (
        "=" not in content and (source.name.endswith(".in") or words & KEYWORDS)
    ):
        meaning = Meaning(Input(source))
        return meaning.constraints(), meaning.given.width
    return read_dpsolve(source)


def read_constraints(path: PathName, default_sign: int = 0) -> tuple[list[Constraint], int]:
    """``default_sign`` is for a project without a file of signs."""
    name = file_name(path)
    if name.rpartition(".")[2] in INPUTS or has_main_file(name):
        project = Project(name)
        return all_constraints(project, default_sign), project.width
    is_stem = not Path(name).exists() and Path(f"{name}.in").exists()
    return parse_system(Source.read(f"{name}.in" if is_stem else path))


def read_system(path: PathName) -> LinearSystem:
    """Read an input of DPSolve, Normaliz or LattE, or a 4ti2 project by its name or any file.

    The result is a list of SymPy relations in ``x1, x2, ...``, signs included. So
    ``solve_integers`` gives exactly the solutions that the file means.

    Examples
    ========

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "coins.txt")
    ...     _ = path.write_text("3 5 = 30.")
    ...     read_system(path)
    [Eq(3*x1 + 5*x2, 30), x1 >= 0, x2 >= 0]
    """
    return LinearSystem(*read_constraints(path))
