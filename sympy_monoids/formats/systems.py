"""Files of linear systems: which format a file has, and the thesis's DPSolve format."""

import re
from pathlib import Path

from ..base.types import PathName
from ..core.systems.constraints import Constraint, sign_constraints
from ..diophantine.system import LinearSystem
from .normaliz import KEYWORDS, read_normaliz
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
    is_normaliz = source.name.endswith(".in") and "=" not in source.text
    if "amb_space" in words or is_normaliz or (words & KEYWORDS and "=" not in content):
        return read_normaliz(source)
    return read_dpsolve(source)


def read_system(path: PathName) -> LinearSystem:
    """Read a DPSolve file, a Normaliz input, or a 4ti2 project by its name or any of its files.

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
    name = file_name(path)
    if name.rpartition(".")[2] in INPUTS or has_main_file(name):
        project = Project(name)
        return LinearSystem(project.zsolve_constraints(), project.width)
    is_stem = not Path(name).exists() and Path(f"{name}.in").exists()
    return LinearSystem(*parse_system(Source.read(f"{name}.in" if is_stem else path)))
