"""Files of linear systems: which format a file has, and the thesis's DPSolve format."""

from __future__ import annotations

import re
from itertools import dropwhile, islice
from operator import itemgetter
from pathlib import Path

from ...base.types import Readable
from ...core.systems.constraints import Constraint, sign_constraints
from ...diophantine.system import LinearSystem
from ...files import file_name
from ..normaliz.meaning import Meaning
from ..normaliz.syntax import KEYWORDS, Input
from ..text import Source, is_open_file
from .latte import is_latte, read_latte
from .project_systems import all_constraints
from .projects import INPUTS, Project, has_main_file

#: ``amb_space`` is looked for in this many lines, and characters of each.
_GLANCE = 1000


def read_dpsolve(source: Source) -> tuple[list[Constraint], int]:
    """Read equations ``2 5 -3 = 12`` with commas between them and a point after the last."""
    lines = dropwhile(lambda line: not re.match(r"\s*[+-]?\d|.*=", line[1]), source.each_line())
    number = 1
    constraints: list[Constraint] = []
    cells: list[int] = []
    expects_rhs = False
    for number, text in lines:
        for token in map(itemgetter(0), re.finditer(r"=|[^=,;\s]+", text)):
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
                source.check_shape(0, len(cells), number)
    if cells or expects_rhs or not constraints:
        raise source.error("expected an equation such as '2 5 -3 = 12'", number)
    width = len(constraints[0].row)
    return constraints + sign_constraints([1] * width), width


def parse_system(source: Source) -> tuple[list[Constraint], int]:
    """Tell the format by the content. Only an old Normaliz input is known by its name."""
    source.check_rows_by_sign("=")
    source.check_nesting()
    if is_latte(source):
        return read_latte(source)
    first = " ".join(text[:_GLANCE] for _, text in islice(source.each_line(), _GLANCE))
    words = KEYWORDS.intersection(re.findall("[a-z_]+", first))
    if "amb_space" in words or (
        not any("=" in text for _, text in source.each_line())
        and (source.name.endswith(".in") or any(word in source.text for word in KEYWORDS))
    ):
        meaning = Meaning(Input(source))
        return meaning.constraints(), meaning.given.width
    return read_dpsolve(source)


def read_constraints(path: Readable, default_sign: int = 0) -> tuple[list[Constraint], int]:
    """``default_sign`` is for a project without a file of signs."""
    if is_open_file(path):
        return parse_system(Source.read(path))
    name = file_name(path)
    if name.rpartition(".")[2] in INPUTS or has_main_file(name):
        project = Project(name)
        return all_constraints(project, default_sign), project.width
    is_stem = not Path(name).exists() and Path(f"{name}.in").exists()
    return parse_system(Source.read(f"{name}.in" if is_stem else path))


def read_system(path: Readable) -> LinearSystem:
    """Read a linear system from a file of 4ti2, Normaliz, LattE or DPSolve.

    The signs of the unknowns are among the relations, so ``solve_integers`` gives exactly the
    solutions that the file means.

    Parameters
    ==========

    path : str, Path or open file
        The file, or a ``StringIO``; for a 4ti2 project, its name or any of its files.

    Returns
    =======

    list of relations
        In ``x1, x2, ...``, which it also has as ``symbols``.

    Raises
    ======

    FormatError
        With the line at fault.

    Examples
    ========

    >>> import pathlib, tempfile
    >>> from sympy_monoids import read_system
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "coins.txt")
    ...     _ = path.write_text("3 5 = 30.")
    ...     read_system(path)
    [Eq(3*x1 + 5*x2, 30), x1 >= 0, x2 >= 0]

    See Also
    ========

    solve_integers, read_normaliz, read_matrix
    """
    return LinearSystem(*read_constraints(path))
