"""4ti2 projects: files that share a name and differ in their ending."""

import os
import re
from collections.abc import Collection

from ...core.linear.echelon import hermite, kernel
from ...core.vectors import Vector, dot
from ...errors import FormatError, brief
from ..matrices.detection import read_rows
from ..matrices.tables import read_table
from ..text import Source

#: Every file that one of 4ti2's programs reads, and that changes its answer.
INPUTS = ("mat", "lat", "rhs", "rel", "sign", "lb", "ub", "cost", "weights", "weights.max", "zsol")

#: The row's value may have either sign, and counts towards the support of a circuit.
_EITHER_WAY = "<>"
#: In a project no inequality is strict.
_RELATIONS = {
    "<": "<=",
    "<=": "<=",
    "-1": "<=",
    ">": ">=",
    ">=": ">=",
    "1": ">=",
    "=": "=",
    "0": "=",
    "==": "=",
    "3": "=",
    "2": _EITHER_WAY,
}
_SIGNS = {
    "free": 0,
    "f": 0,
    "hilbert": 1,
    "h": 1,
    "+": 1,
    "-hilbert": -1,
    "-h": -1,
    "-": -1,
    "graver": 2,
    "g": 2,
    "+/-": 2,
}


def has_main_file(name: str) -> bool:
    """Tell whether a project of this name has its matrix or its lattice."""
    return any(os.path.exists(f"{name}.{ending}") for ending in ("mat", "lat"))


class Project:
    """The matrix or lattice of a project, and its other files on demand.

    ``name`` may carry the ending of one of its files, or be a matrix file, or ``-``.
    """

    def __init__(self, name: str, prefers_matrix: bool = False) -> None:
        self.is_piped = name == "-"
        stem, _, ending = name.rpartition(".")
        self.name = stem if ending in INPUTS and not has_main_file(name) else name
        self.is_lattice = self.has("lat") and not (prefers_matrix and self.has("mat"))
        main = self.path("lat" if self.is_lattice else "mat")
        is_bare = self.is_piped or (not os.path.exists(main) and os.path.isfile(self.name))
        self.rows, self.width = read_rows(
            self.name if is_bare else main, None, ".mat" if self.is_piped else None
        )
        if (
            self.is_lattice
            and self.has("mat")
            and any(dot(a, v) for a in self.table("mat") for v in self.rows)
        ):
            raise self.error(
                "lat",
                f"its vectors do not solve {self.path('mat')}; remove the file that is out of date",
            )

    def path(self, ending: str) -> str:
        return f"{self.name}.{ending}"

    def has(self, ending: str) -> bool:
        return not self.is_piped and os.path.exists(self.path(ending))

    def error(self, ending: str, cause: str, line: int | None = None) -> FormatError:
        return FormatError(cause, self.path(ending), line)

    def refuse(self, endings: Collection[str], command: str) -> None:
        """Refuse files that would change the answer, but that this command does not take."""
        for ending in filter(self.has, endings):
            raise self.error(ending, f"{command} does not support a .{ending} file; move it away")

    def _cells(self, ending: str, count: int) -> tuple[Source, list[tuple[str, int]]]:
        source = Source.read(self.path(ending))
        if ending == "sign":  # A row of words is no title here.
            words = "|".join(map(re.escape, _SIGNS))
            source = Source(
                source.name,
                re.sub(
                    rf"(?<![^\s,;])({words})(?![^\s,;])",
                    lambda word: str(_SIGNS[word[1]]),
                    source.text,
                ),
            )
        rows, width = read_table(source)
        cells = [(cell, row.number) for row in rows for cell in row.cells]
        if len(cells) != count or min(len(rows), width) > 1:
            raise source.error(
                f"expected one row of {count} entries, found {len(rows)} of {width}", 1
            )
        return source, cells

    def signs(self, default: int, allowed: Collection[int]) -> list[int]:
        if not self.has("sign"):
            return [default] * self.width
        source, cells = self._cells("sign", self.width)
        signs = [source.integer(*cell) for cell in cells]
        for sign, (cell, line) in zip(signs, cells):
            if sign not in allowed:
                raise source.error(
                    f"the sign {cell} is not supported here; use one of {sorted(allowed)}", line
                )
        return signs

    def bounds(self, ending: str) -> list[int | None]:
        """Return the bounds. To 4ti2 a positive ``lb`` or a negative ``ub`` means none."""
        if not self.has(ending):
            return [None] * self.width
        source, cells = self._cells(ending, self.width)
        side = 1 if ending == "lb" else -1
        values = [side if cell == "*" else source.integer(cell, line) for cell, line in cells]
        return [None if side * value > 0 else value for value in values]

    def table(self, ending: str) -> list[Vector]:
        """Return the rows of a file with a column for each variable."""
        rows, width = read_rows(self.path(ending))
        if width != self.width:
            raise self.error(ending, f"expected {self.width} columns, found {width}", 1)
        return rows

    def vector(self, ending: str, count: int) -> Vector:
        source, cells = self._cells(ending, count)
        return tuple(source.integer(*cell) for cell in cells)

    def costs(self) -> list[Vector]:
        return self.table("cost") if self.has("cost") else []

    def weights(self) -> list[tuple[Vector, int]]:
        """Return the weights for truncation, each with its largest value."""
        rows = self.table("weights") if self.has("weights") else []
        return list(zip(rows, self.vector("weights.max", len(rows)))) if rows else []

    def with_slacks(self) -> tuple[list[Vector], list[int]]:
        """Return a basis of the solutions with a last column for each inequality, and its sign."""
        if self.is_lattice:
            return self.basis(), []
        relations = self.relations(may_be_either_way=True)
        signs = [(i, 1 if r == "<=" else -1) for i, r in enumerate(relations) if r != "="]
        slacks = [_SIGNS["graver" if relations[i] == _EITHER_WAY else "+"] for i, _ in signs]
        rows = [(*row, *(s * (i == k) for k, s in signs)) for i, row in enumerate(self.rows)]
        return kernel(rows, self.width + len(signs)), slacks

    def relations(self, may_be_either_way: bool = False) -> list[str]:
        if not self.has("rel"):
            return ["="] * len(self.rows)
        source, cells = self._cells(
            "rel", len(self.table("mat") if self.is_lattice and self.has("mat") else self.rows)
        )
        for cell, line in cells:
            if cell not in _RELATIONS or (cell == "2" and not may_be_either_way):
                raise source.error(
                    f"the relation {brief(cell)} is not supported; use <, > or =", line
                )
        return [_RELATIONS[cell] for cell, _ in cells]

    def basis(self) -> list[Vector]:
        """Return a basis of the lattice, for a project of equations only."""
        if self.has("rel") and set(self.relations()) - {"="}:
            raise self.error("rel", "this command supports only the relation =")
        return hermite(self.rows) if self.is_lattice else kernel(self.rows, self.width)
