"""Sets of the form points + N-combinations + Z-combinations."""

from collections.abc import Iterable
from functools import cached_property

from ...control import watched
from ..linear.echelon import LinearMap
from ..polyhedra.polytopes import find_point
from ..vectors import Matrix, Vector, add, dot, negate, subtract, transpose, up_to_sign
from .constraints import System


class Solutions:
    """Such a set, and the system that it solves if that is known."""

    def __init__(
        self,
        minimal: Matrix = (),
        homogeneous: Matrix = (),
        free: Matrix = (),
        system: System | None = None,
    ) -> None:
        self.minimal, self.homogeneous, self.free, self.system = minimal, homogeneous, free, system

    @classmethod
    def of(
        cls,
        points: Iterable[Vector],
        steps: Iterable[Vector],
        lines: Iterable[Vector],
        system: System | None = None,
    ) -> "Solutions":
        """Sort the vectors, and drop those that say nothing."""
        nonzero = set(filter(any, steps))
        return cls(tuple(sorted(set(points))), tuple(sorted(nonzero)), up_to_sign(lines), system)

    @property
    def is_finite(self) -> bool:
        """Whether there are finitely many solutions."""
        return not self.minimal or not (self.homogeneous or self.free)

    @cached_property
    def _points(self) -> frozenset[Vector]:
        return frozenset(self.minimal)

    @cached_property
    def steps(self) -> list[Vector]:
        """All the vectors that may be added."""
        return [*self.homogeneous, *self.free, *map(negate, self.free)]

    @cached_property
    def _sums(self) -> LinearMap:
        vectors = self.homogeneous + self.free
        return LinearMap(transpose(vectors, len(self.minimal[0])), len(vectors))

    def spans(self, v: Vector) -> bool:
        """Tell whether a vector is a sum of steps."""
        if self.system is not None:
            return self.system.contains(add(self.minimal[0], v)) and all(
                dot(c.row, v) >= 0 for c in self.system.all_constraints() if c.is_inequality
            )
        origin, count = self._sums.preimage(v), len(self.homogeneous)
        return origin is not None and find_point(origin, self._sums.kernel, count) is not None

    def contains(self, x: Vector) -> bool:
        """Tell whether a point is one of the solutions."""
        if self.system is not None:
            return self.system.contains(x)
        if self.is_finite:
            return x in self._points
        return any(self.spans(subtract(x, start)) for start in watched(self.minimal))
