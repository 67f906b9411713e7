"""LattE's files, and those of cdd that it reads too."""

import re
from fractions import Fraction

from ..control import watched
from ..core.cones.cone import Hull
from ..core.systems.constraints import Constraint, sign_constraints
from ..core.vectors import Vector, cleared
from .text import Source

_WORDS = ("linearity", "nonnegative")


def _parts(source: Source) -> tuple[list[Vector], int, dict[str, set[int]]]:
    """Return the rows, their width, and the numbers from 0 that each keyword lists."""
    lines = [(n, text) for n, text in source.lines() if not text.lstrip().startswith("*")]
    start = next(
        (
            k
            for k, (_, text) in enumerate(lines)
            if re.match(r"\s*(\d+\s|\d+,|begin|linearity)", text)
        ),
        0,
    )
    cells = [
        (cell, n) for n, text in watched(lines[start:]) for cell in re.findall(r"[^\s,;]+", text)
    ][::-1]
    numbers: list[Fraction] = []
    lists: dict[str, set[int]] = {word: set() for word in _WORDS}
    size: list[int] = []
    line = 1
    while cells:
        cell, line = cells.pop()
        if cell in _WORDS:
            if not cells or not 0 <= (length := source.integer(*cells.pop())) <= len(cells):
                raise source.error(f"{cell} needs a count, and then so many numbers", line)
            lists[cell] |= {source.integer(*cells.pop()) - 1 for _ in range(length)}
        elif cell not in ("begin", "end", "integer", "rational"):
            if len(size) < 2:
                size.append(source.integer(cell, line))
                source.check_shape(size[0], size[-1] * (len(size) - 1), line)
            else:
                above, slash, below = cell.partition("/")
                if not (divisor := source.integer(below, line) if slash else 1):
                    raise source.error("a fraction has the denominator 0", line)
                numbers.append(source.rational(above, line) / divisor)
    if len(size) < 2 or not size[1] or len(numbers) != size[0] * size[1]:
        raise source.error(
            f"expected the size of a matrix and then all its entries, but found {len(numbers)} "
            "entries",
            line,
        )
    for word, limit in zip(_WORDS, (size[0], size[1] - 1)):
        if not lists[word] <= set(range(limit)):
            raise source.error(f"the numbers after {word} must be from 1 to {limit}", line)
    return (
        [cleared(numbers[k : k + size[1]]) for k in watched(range(0, len(numbers), size[1]))],
        size[1] - 1,
        lists,
    )


def read_latte(source: Source, has_vertices: bool = False) -> tuple[list[Constraint], int]:
    """A row ``b -a`` says ``a*x <= b``; or else it is a vertex, after its denominator."""
    rows, width, lists = _parts(source)
    equalities = lists["linearity"]
    if has_vertices or "V-representation" in source.text:
        if any(row[0] < 0 for row in rows):
            raise source.error("the denominator of a vertex must not be negative")
        hull = Hull(rows, [rows[i] for i in equalities], width + 1)
        rows, equalities = [*hull.orthogonal(), *hull.normals()], set(range(len(hull.orthogonal())))
    found = [Constraint(row[1:], -row[0], 0, i not in equalities) for i, row in enumerate(rows)]
    return found + sign_constraints([int(j in lists["nonnegative"]) for j in range(width)]), width
