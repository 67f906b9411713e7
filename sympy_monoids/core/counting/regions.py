"""The points of ``origin + lattice`` that are non-negative in the first ``count`` columns."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import reduce
from math import comb, prod
from operator import or_
from typing import TYPE_CHECKING

from ...control import watched
from ...errors import SURELY_FITS, bytes_of_vector, check_length
from ..linear.echelon import pivot_column
from ..linear.lll import LARGEST_REDUCED, ReducedBasis
from ..linear.matrices import arranged, products
from ..memo import once
from ..polyhedra.gradings import positive_grading
from ..polyhedra.polytopes import Polytopes, find_point, measured
from ..races import Withdrawal, race
from ..search import linked_by_support
from ..vectors import Rows, Vector, dot, members, select, support, transpose
from .knapsack import knapsack_count

# A small system is solved sooner than these are imported.
if TYPE_CHECKING:
    from random import Random

    from .layers import RunningSums
    from .slices import Slices

#: The most states in a layer of the dynamic program, at some hundred bytes each.
_ROOM_TO_COUNT = 10**6
#: The most in all layers together. Sampling has no race, so it must give up sooner.
_ROOM_TO_SAMPLE = 3 * 10**5
#: So many points are listed in less time than a sampler takes to set up.
_SHORT_LIST = 10**5


class Region:
    """``basis`` is in Hermite form.

    ``equations`` are a matrix and moduli that give its lattice, if known.
    """

    def __init__(
        self,
        origin: Vector,
        basis: Sequence[Vector],
        count: int,
        equations: tuple[Rows, Sequence[int]] | None = None,
    ) -> None:
        self.origin, self.basis, self.count, self._equations = origin, basis, count, equations

    @once
    def grading(self) -> Vector | None:
        """Return a positive grading, if the region and all parallel ones are bounded."""
        is_seen = all(any(row[: self.count]) for row in self.basis)
        return positive_grading(self.basis, self.count) if is_seen else None

    @once
    def _rows(self) -> list[Vector]:
        """Return a short basis, and last a short origin."""
        if len(self.basis) > LARGEST_REDUCED:
            return [*self.basis, self.origin]
        reduced = ReducedBasis(self.basis, self.grading())
        return [*reduced.rows, reduced.shorten(self.origin)]

    @once
    def slices(self) -> "Slices":
        """Return the cone over the region, whose level 1 has the region's points."""
        from .slices import slices_of

        return slices_of(transpose(self._rows(), 0)[: self.count], len(self._rows()))

    @once
    def _polytopes(self) -> Polytopes | None:
        return measured(self.origin, self.basis, self.count)

    def _layers(self, room: int) -> "RunningSums":
        from .layers import RunningSums

        if self._equations is None:
            raise Withdrawal
        return RunningSums(*self._equations, self.origin, self.grading() or (), room)

    def _summands(self) -> "list[tuple[list[int], Region]]":
        """Return independent parts with their columns, if there are several or some column is
        fixed.
        """
        supports = [
            (list(members(reduce(or_, map(support, rows)))), rows)
            for rows in linked_by_support(self.basis)
        ]
        if len(supports) == 1 and len(supports[0][0]) == len(self.origin):
            return []
        found = []
        for columns, rows in supports:
            equations = self._equations and (
                select(self._equations[0], columns),
                self._equations[1],
            )
            origin, count = select([self.origin], columns)[0], bisect_left(columns, self.count)
            found.append((columns, Region(origin, select(rows[::-1], columns), count, equations)))
        return found

    @once
    def size(self) -> int | None:
        """Return the number of points, or ``None`` if there are infinitely many."""
        if self.grading() is None:
            return 0 if find_point(self.origin, self.basis, self.count) is None else None
        negative = [j for j in range(self.count) if self.origin[j] < 0]
        if not all(any(row[j] for row in self.basis) for j in negative):
            return 0  # No vector of the lattice can raise that entry.
        parts = self._summands()
        if parts or not self.basis:
            return prod(part.size() or 0 for _, part in parts)
        series = {"series": self.by_series} if self._is_knapsack() else {}
        others = {"layers": self.by_layers, "listing": self.by_listing}
        return race("count", {"cones": self.by_cones, **series, **others}, share=0.3)

    def _is_knapsack(self) -> bool:
        """Tell whether the grading is small, and the only equation."""
        return (
            len(self.basis) + 1 == self.count == len(self.origin)
            and self._equations is not None
            and not any(self._equations[1])
            and sum(self.grading() or ()) <= _ROOM_TO_SAMPLE
        )

    def by_series(self) -> int:
        weights = self.grading() or ()
        return knapsack_count(weights, dot(weights, self.origin))

    def by_cones(self) -> int:
        """Count the points by Barvinok's signed cones."""
        return self.slices().by_cones(1) if self.slices().has_level(1) else 0

    def by_layers(self) -> int:
        return self._layers(_ROOM_TO_COUNT).count()

    def by_listing(self) -> int:
        """Count the points by walking over them."""
        polytopes = self._polytopes()
        return polytopes.size(self.origin) if polytopes else 0

    def points(self) -> Iterator[Vector]:
        """Yield the points of a bounded region."""
        polytopes = self._polytopes()
        return polytopes.points(self.origin) if polytopes else iter(())

    def bound(self) -> int:
        """Return a number that the size does not exceed: a point is fixed by its pivot columns."""
        grading = self.grading() or ()
        total, pivots = max(dot(grading, self.origin), 0), list(map(pivot_column, self.basis))
        return comb(
            total // min((grading[j] for j in pivots), default=1) + len(pivots), len(pivots)
        )

    def check_size(self, what: str, instead: str = "") -> None:
        """Refuse a bounded region whose points cannot be listed."""
        each = bytes_of_vector(len(self.origin))
        if self.bound() * each > SURELY_FITS:
            # The bound is loose, and a walk over a few points is cheaper than a count by cones.
            size = race("size", {"listing": self.by_listing, "count": self.size}, share=1)
            check_length(size or 0, what, instead, each)

    def listed(self) -> Sequence[Vector]:
        """Return the points of a bounded region, in any order."""

        def by_elimination() -> Sequence[Vector]:
            polytopes = self._polytopes()
            return polytopes.listed(self.origin) if polytopes else []

        def by_vertices() -> Sequence[Vector]:
            return products(self.slices().listed(), transpose(self._rows(), 0))

        if len(self.basis) > LARGEST_REDUCED:
            return race("list", {"vertices": by_vertices, "elimination": by_elimination})
        polytopes = self._polytopes()
        if not polytopes or polytopes.is_complete:
            return by_elimination()
        return race("list", {"elimination": by_elimination, "vertices": by_vertices}, share=1)

    def sample(self, size: int, rng: "Random") -> list[Vector]:
        """Draw uniform points of a region that has some."""
        from .sampling import by_halving

        if not size or not self.basis:
            return [self.origin] * size
        if parts := self._summands():
            points = [list(self.origin) for _ in range(size)]
            for columns, part in parts:
                for point, values in zip(points, watched(part.sample(size, rng))):
                    for j, a in zip(columns, values):
                        point[j] = a
            return list(map(tuple, points))
        if (self.size() or 0) <= _SHORT_LIST:
            listed = arranged(self.listed(), range(len(self.origin)))
            return [listed[rng.randrange(len(listed))] for _ in watched(range(size))]
        try:
            return self._layers(_ROOM_TO_SAMPLE).sample(size, rng)
        except Withdrawal:
            return list(
                products(
                    by_halving(self.slices(), self.size() or 0, size, rng),
                    transpose(self._rows(), 0),
                )
            )
