"""What a Normaliz input means: a cone and a lattice, with a level if it is inhomogeneous."""

import re
from itertools import repeat

from ...control import watched
from ...core.cones.cone import Hull, IntCone
from ...core.lattices.lattice import IntLattice
from ...core.linear.echelon import kernel, quotient_map, saturation
from ...core.linear.matrices import products
from ...core.memo import once
from ...core.systems.constraints import Constraint
from ...core.vectors import Vector, cleared, entries_of, identity, negate, transpose, unit
from .syntax import Input

_GENERATORS = (
    "cone",
    "cone_and_lattice",
    "polytope",
    "rees_algebra",
    "vertices",
    "subspace",
    "monoid",
)
IDEALS = ("lattice_ideal", "toric_ideal", "normal_toric_ideal")


class Meaning:
    """An inhomogeneous input gains a last coordinate, unless it names its own level."""

    def __init__(self, given: Input) -> None:
        self.given, kinds = given, given.matrices
        self.is_extended = any(re.match("inhom|strict|vertices|offset", kind) for kind in kinds)
        self.width = given.width + self.is_extended
        for kind in ("grading", "dehomogenization", "offset", "gb_weight"):
            if (
                len(kinds.get(kind, ())) + (kind == "grading" and "total_degree" in given.switches)
                > 1
            ):
                raise given.source.error(f"there can be only one {kind}")
        alone = [kind for kind in (*IDEALS, "monoid") if kind in kinds]
        others = set(kinds) - {*alone[:1], "grading", "gb_weight"} if alone else set()
        if self.is_extended:
            others |= {"dehomogenization", "polytope", "rees_algebra"}.intersection(kinds)
        if others:
            raise given.source.error(
                f"{min(others)} does not go with {alone[0] if alone else 'inhomogeneous input'}"
            )
        self._check_implied_rows()
        self.level = (
            unit(given.width, self.width)
            if self.is_extended
            else next(iter(self.rows("dehomogenization")), None)
        )

    def rows(self, kind: str, *tail: int) -> list[Vector]:
        """Return a matrix without fractions, after adding some columns."""
        return [cleared([*row, *tail]) for row in watched(self.given.matrices.get(kind, ()))]

    def _padded(self, *kinds: str) -> list[Vector]:
        return [row for kind in kinds for row in self.rows(kind, *[0] * self.is_extended)]

    @once
    def generators(self) -> Hull | None:
        if not any(kind in self.given.matrices for kind in _GENERATORS):
            return None
        vectors = (
            self._padded("cone", "cone_and_lattice", "monoid")
            + self.rows("polytope", 1)
            + self.rows("rees_algebra", 1)
            + self.rows("vertices")
        )
        if "rees_algebra" in self.given.matrices:
            vectors += identity(self.width)[:-1]
        if self.is_extended and "vertices" not in self.given.matrices:
            vectors.append(unit(self.width - 1, self.width))
        return Hull(vectors, self._padded("subspace"), self.width)

    def inequalities(self) -> list[Vector]:
        """With neither an inequality nor a generator, the cone lies in the non-negative orthant."""
        size = self.given.width
        found = (
            self._padded("inequalities")
            + self.rows("inhom_inequalities")
            + self.rows("strict_inequalities", -1)
        )
        for kind, gap in ("signs", 0), ("strict_signs", -1):
            found += [
                (*unit(j, size, s), *[gap] * self.is_extended)
                for row in self.rows(kind)
                for j, s in entries_of(row)
            ]
        return found + (identity(self.width)[:size] if self._is_in_orthant() else [])

    def _is_in_orthant(self) -> bool:
        kinds = self.given.matrices
        is_bare = not any(k in _GENERATORS or re.search("inequalities|signs", k) for k in kinds)
        return is_bare or "nonnegative" in self.given.switches

    def _check_implied_rows(self) -> None:
        """A word of the file can stand for a unit vector for each coordinate."""
        kinds, size = self.given.matrices, self.given.width
        rows = sum(
            len(entries_of(v)) for kind in ("signs", "strict_signs") for v in self.rows(kind)
        )
        if "rees_algebra" in kinds or (self._is_in_orthant() and kinds.keys().isdisjoint(IDEALS)):
            rows += size
        self.given.source.check_shape(rows, size, None)

    def equations(self) -> list[Vector]:
        return self._padded("equations") + self.rows("inhom_equations")

    def congruences(self) -> list[tuple[Vector, int]]:
        """Return forms with their moduli. A modulus 0 makes an equation."""
        found = [(row[:-1] + (0,) * self.is_extended, row[-1]) for row in self.rows("congruences")]
        found += [(row[:-1], row[-1]) for row in self.rows("inhom_congruences")]
        kinds = [
            kind
            for kind in ("lattice", "cone_and_lattice", "monoid", "saturation")
            if kind in self.given.matrices
        ]
        if kinds:
            rows = self._padded(*kinds) + (
                self._padded("subspace") if "cone_and_lattice" in kinds else []
            )
            rows += (
                saturation(self._padded("saturation"), self.width) if "saturation" in kinds else []
            )
            rows += (
                (self.rows("offset", 1) or [unit(self.width - 1, self.width)])
                if self.is_extended
                else []
            )
            found += zip(*quotient_map(rows, self.width))
        return found

    @once
    def lattice(self) -> list[Vector] | None:
        forms = self.congruences()
        return (
            kernel([row for row, _ in forms], self.width, [m for _, m in forms]) if forms else None
        )

    @once
    def cone(self) -> IntCone:
        hull, forms = self.generators(), self.inequalities() + ([self.level] if self.level else [])
        equations = self.equations() + [row for row, m in self.congruences() if not m]
        if hull is None:
            return IntCone.bounded(forms, equations, self.width)
        vectors = [*hull.vectors, *hull.lines, *map(negate, hull.lines)]
        is_inside = all(
            min(values, default=0) >= 0
            for values in products(vectors, [*forms, *equations, *map(negate, equations)])
        )
        return (
            IntCone(hull)
            if is_inside
            else IntCone(hull).intersection(IntCone.bounded(forms, equations, self.width))
        )

    def grading(self) -> Vector | None:
        if "total_degree" in self.given.switches:
            return (1,) * self.given.width + (0,) * self.is_extended
        implied = unit(self.width - 1, self.width) if "polytope" in self.given.matrices else None
        return next(iter(self._padded("grading")), implied)

    def relations(self) -> IntLattice | None:
        """Return the lattice of a monoid or of an ideal."""
        if "monoid" in self.given.matrices:
            return IntLattice.kernel(
                transpose(generators := self.rows("monoid"), self.width), len(generators)
            )
        for kind in set(IDEALS).intersection(self.given.matrices):
            rows = self.rows(kind)
            return IntLattice.spanned(
                rows if kind == "lattice_ideal" else saturation(rows, self.width), self.width
            )
        return None

    def constraints(self) -> list[Constraint]:
        """Return the system whose integer solutions are the lattice points of the input."""
        if self.relations() is not None:
            raise self.given.source.error(
                "a monoid or an ideal is no linear system; see read_normaliz"
            )
        forms, equations = self.inequalities(), self.equations()
        if (hull := self.generators()) is not None:
            forms, equations = forms + list(hull.normals()), equations + hull.orthogonal()
        size = self.given.width
        found = [
            Constraint(row[:size], -sum(row[size:]), m)
            for row, m in [*zip(equations, repeat(0)), *self.congruences()]
        ]
        found += [Constraint(row[:size], -sum(row[size:]), 0, True) for row in forms]
        return found + ([Constraint(self.level, 1)] if self.level and not self.is_extended else [])
