"""Linear systems in one normal form."""

from collections.abc import Iterable
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from ...control import watched
from ..counting.regions import Region
from ..linear.echelon import LinearMap, split
from ..vectors import Vector, dot, negate, unit


class Constraint(NamedTuple):
    """``row*x >= rhs`` if it is an inequality; else ``row*x = rhs`` modulo ``modulus``."""

    row: Vector
    rhs: int
    modulus: int = 0
    is_inequality: bool = False

    @classmethod
    def of_relation(cls, row: Vector, relation: str, rhs: int) -> "Constraint":
        """Return the constraint for one of ``=``, ``<=``, ``>=``, ``<`` and ``>``."""
        if relation == "=":
            return cls(row, rhs)
        if "<" in relation:
            row, rhs = negate(row), -rhs
        return cls(row, rhs + ("=" not in relation), is_inequality=True)

    def contains(self, x: Vector) -> bool:
        """Tell whether a point satisfies the constraint."""
        excess = dot(self.row, x) - self.rhs
        if self.is_inequality:
            return excess >= 0
        return not (excess % self.modulus if self.modulus else excess)


class System:
    """Constraints on ``width`` integer unknowns, all non-negative if ``is_natural``.

    Each inequality gets a slack. In the *extended* columns, slacks come first, and
    the solutions are the points of ``origin + lattice`` that are non-negative in
    the first ``count`` columns.
    """

    def __init__(self, constraints: tuple[Constraint, ...], width: int, is_natural: bool) -> None:
        self.constraints, self.width, self.is_natural = constraints, width, is_natural

    @cached_property
    def slacks(self) -> int:
        """The number of inequalities. Each has a slack unknown, in front of the others."""
        return sum(c.is_inequality for c in self.constraints)

    @property
    def count(self) -> int:
        """The number of first unknowns, slacks included, that must not be negative."""
        return self.slacks + (self.width if self.is_natural else 0)

    @cached_property
    def equations(self) -> tuple[list[Vector], Vector, Vector]:
        """The matrix over the extended columns, the right side and the moduli."""
        ordered = sorted(self.constraints, key=lambda c: not c.is_inequality)
        matrix = [
            (unit(i, self.slacks, -1) if c.is_inequality else (0,) * self.slacks) + c.row
            for i, c in enumerate(watched(ordered))
        ]
        return matrix, tuple(c.rhs for c in ordered), tuple(c.modulus for c in ordered)

    @cached_property
    def _map(self) -> LinearMap:
        return LinearMap(self.equations[0], self.slacks + self.width, self.equations[2])

    @property
    def lattice(self) -> list[Vector]:
        """A basis of the integer solutions of the homogeneous equations, with their slacks."""
        return self._map.kernel

    @cached_property
    def origin(self) -> Vector | None:
        """One integer solution of the equations, with its slacks, if there is one."""
        return self._map.preimage(self.equations[1])

    @cached_property
    def region(self) -> Region | None:
        """The solutions in the extended columns, modulo those that are 0 in the first ``count``."""
        if self.origin is None:
            return None
        if self.is_natural:
            return Region(self.origin, self.lattice, self.count, self.equations[::2])
        return Region(self.origin, split(self.lattice, self.count)[0], self.count)

    def size(self) -> int | None:
        """Return the number of solutions, or ``None`` if there are infinitely many."""
        if self.region is None:
            return 0
        size = self.region.size()
        return None if size and len(self.region.basis) < len(self.lattice) else size

    def contains(self, x: Vector) -> bool:
        """Tell whether a point is a solution."""
        return not (self.is_natural and min(x, default=0) < 0) and all(
            c.contains(x) for c in watched(self.constraints)
        )

    def narrowed(self, constraints: Iterable[Constraint]) -> "System":
        """Add constraints. An inequality that the signs imply would only add a column."""
        needed = (
            c
            for c in watched(constraints)
            if not (self.is_natural and c.is_inequality) or min((*c.row, -c.rhs)) < 0
        )
        return System(
            tuple(dict.fromkeys(chain(self.constraints, needed))), self.width, self.is_natural
        )

    def all_constraints(self) -> list[Constraint]:
        """Return the constraints, with those on the signs."""
        return [*self.constraints, *sign_constraints([int(self.is_natural)] * self.width)]

    def intersection(self, other: "System") -> "System":
        """Return the system with the constraints of both."""
        whole = System((), self.width, self.is_natural or other.is_natural)
        return whole.narrowed(self.constraints + other.constraints)

    def excludes(self, other: "System") -> bool:
        """Tell whether two systems contradict each other at sight. ``False`` says nothing."""
        residues = {(c.row, c.modulus): c.rhs for c in self.constraints if not c.is_inequality}
        floors = {c.row: c.rhs for c in self.constraints if c.is_inequality}
        return any(
            floors.get(negate(c.row), -c.rhs) > -c.rhs
            if c.is_inequality
            else not c._replace(row=(1,)).contains((residues.get((c.row, c.modulus), c.rhs),))
            for c in other.constraints
        )


def sign_constraints(signs: list[int], least: int = 0) -> list[Constraint]:
    """Return ``sign * x >= least`` for the signs 1 and -1."""
    return [
        Constraint(unit(j, len(signs), s), least, 0, True)
        for j, s in enumerate(watched(signs))
        if abs(s) == 1
    ]
