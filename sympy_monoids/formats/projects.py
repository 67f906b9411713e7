"""4ti2 projects: files that share a name and differ in their ending."""

from collections.abc import Collection
from pathlib import Path

from ..core.linear.echelon import hermite, kernel, quotient_map
from ..core.systems.constraints import Constraint, sign_constraints
from ..core.vectors import Vector, unit
from ..errors import FormatError, brief
from .matrix_files import read_rows
from .tables import integer_table, read_table
from .text import Source

#: Every file that one of 4ti2's programs reads, and that changes its answer.
INPUTS = ("mat", "lat", "rhs", "rel", "sign", "lb", "ub", "cost", "weights", "weights.max", "zsol")

#: In a project no inequality is strict.
_RELATIONS = {"<": "<=", "<=": "<=", ">": ">=", ">=": ">=", "=": "="}


def has_main_file(name: str) -> bool:
    """Tell whether a project of this name has its matrix or its lattice."""
    return any(Path(f"{name}.{ending}").exists() for ending in ("mat", "lat"))


class Project:
    """The matrix or lattice of a project, and its other files on demand.

    ``name`` may carry the ending of one of its files, or be a matrix file, or ``-``.
    """

    def __init__(self, name: str) -> None:
        self.is_piped = name == "-"
        stem, _, ending = name.rpartition(".")
        self.name = stem if ending in INPUTS and not has_main_file(name) else name
        self.is_lattice = self.has("lat")
        if self.is_lattice and self.has("mat"):
            raise FormatError(
                f"{self.path('mat')} is there too; keep only one", str(self.path("lat"))
            )
        main = self.path("lat" if self.is_lattice else "mat")
        is_bare = self.is_piped or (not main.exists() and Path(self.name).is_file())
        self.rows, self.width = read_rows(
            self.name if is_bare else main, None, ".mat" if self.is_piped else None
        )

    def path(self, ending: str) -> Path:
        return Path(f"{self.name}.{ending}")

    def has(self, ending: str) -> bool:
        return not self.is_piped and self.path(ending).exists()

    def error(self, ending: str, cause: str, line: int | None = None) -> FormatError:
        return FormatError(cause, str(self.path(ending)), line)

    def refuse(self, endings: Collection[str], command: str) -> None:
        """Refuse files that would change the answer, but that this command does not take."""
        for ending in filter(self.has, endings):
            raise self.error(ending, f"{command} does not support a .{ending} file; move it away")

    def _cells(self, ending: str, count: int) -> tuple[Source, list[tuple[str, int]]]:
        source = Source.read(self.path(ending))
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
        for cell, line in cells:
            if source.integer(cell, line) not in allowed:
                raise source.error(
                    f"the sign {cell} is not supported here; use one of {sorted(allowed)}", line
                )
        return [source.integer(*cell) for cell in cells]

    def bounds(self, ending: str) -> list[int | None]:
        """Return the bounds. To 4ti2 a positive ``lb`` or a negative ``ub`` means none."""
        if not self.has(ending):
            return [None] * self.width
        source, cells = self._cells(ending, self.width)
        side = 1 if ending == "lb" else -1
        values = [side if cell == "*" else source.integer(cell, line) for cell, line in cells]
        return [None if side * value > 0 else value for value in values]

    def costs(self) -> list[Vector]:
        rows, width = (
            integer_table(Source.read(self.path("cost"))) if self.has("cost") else ([], self.width)
        )
        if width != self.width:
            raise self.error("cost", f"expected {self.width} columns, found {width}", 1)
        return rows

    def relations(self) -> list[str]:
        if not self.has("rel"):
            return ["="] * len(self.rows)
        source, cells = self._cells("rel", len(self.rows))
        for cell, line in cells:
            if cell not in _RELATIONS:
                raise source.error(
                    f"the relation {brief(cell)} is not supported; use <, > or =", line
                )
        return [_RELATIONS[cell] for cell, _ in cells]

    def basis(self) -> list[Vector]:
        """Return a basis of the lattice, for a project of equations only."""
        if set(self.relations()) - {"="}:
            raise self.error("rel", "this command supports only the relation =")
        return hermite(self.rows) if self.is_lattice else kernel(self.rows, self.width)

    def constraints(self) -> list[Constraint]:
        """Return what the matrix or lattice, the relations and the right side say."""
        if self.is_lattice:
            self.refuse(["rhs", "rel"], "a project with a .lat file")
            return [Constraint(row, 0, m) for row, m in zip(*quotient_map(self.rows, self.width))]
        rhs = [0] * len(self.rows)
        if self.has("rhs"):
            source, cells = self._cells("rhs", len(self.rows))
            rhs = [source.integer(*cell) for cell in cells]
        return list(map(Constraint.of_relation, self.rows, self.relations(), rhs))

    def zsolve_constraints(self) -> list[Constraint]:
        """Return the constraints with signs and bounds. Unknowns are free by default."""
        found = self.constraints() + sign_constraints(self.signs(0, (-1, 0, 1, 2)))
        for side, ending in ((1, "lb"), (-1, "ub")):
            for j, bound in enumerate(self.bounds(ending)):
                if bound is not None:
                    found.append(Constraint(unit(j, self.width, side), side * bound, 0, True))
        return found
