"""Sets of the form points + N-combinations + Z-combinations."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..linear.echelon import LinearMap
from ..polyhedra.polytopes import find_point
from ..vectors import Matrix, Vector, subtract, transpose, up_to_sign
from .constraints import System


@dataclass(frozen=True)
class Solutions:
    """Such a set, and the system that it solves if that is known."""

    minimal: Matrix = ()
    homogeneous: Matrix = ()
    free: Matrix = ()
    system: System | None = None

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

    def holds(self, x: Vector) -> bool:
        if self.system is not None:
            return self.system.holds(x)
        steps = self.homogeneous + self.free
        sums = LinearMap(transpose(steps, len(x)), len(steps))
        origins = (sums.preimage(subtract(x, start)) for start in self.minimal)
        return any(
            o is not None and find_point(o, sums.kernel, len(self.homogeneous)) is not None
            for o in origins
        )
