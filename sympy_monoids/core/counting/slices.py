"""A polytope and its multiples, as the slices of a cone whose last coordinate is the multiple."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial, reduce
from math import lcm, prod

from ...control import watched
from ...errors import SURELY_FITS, bytes_of_vector, check_length
from ..cones.cone import IntCone, shadows
from ..cones.frames import Frame
from ..cones.series import Fractions, expansion, hilbert_series, times_factor
from ..cones.simplices import walk
from ..cones.volumes import volume
from ..linear.echelon import hermite
from ..linear.lll import LARGEST_REDUCED, ReducedBasis
from ..linear.matrices import products
from ..memo import once
from ..polyhedra.levels import Levels
from ..races import race
from ..vectors import Rows, Vector, identity, scale, subtract, transpose, unit
from .barvinok import count_by_cones, vertex_bases
from .quasi import LONGEST_PERIOD, Formula, of_vertices, tabulated

#: The shape of a polytope is judged from about so many vertices, each to so many binary places.
_MOST_MEASURED, _PLACES = 200, 10


def box_of(rays: Sequence[Vector], level: int) -> list[range]:
    """Return the integers that each coordinate can reach in a slice."""
    *columns, heights = transpose(list(rays), 0)
    lows = [-max([-a * level // t for a, t in zip(column, heights)]) for column in watched(columns)]
    highs = [max([a * level // t for a, t in zip(column, heights)]) for column in watched(columns)]
    return [range(low, high + 1) for low, high in zip(lows, highs)]


def inverse_columns(axes: Rows) -> list[Vector]:
    """Return the vectors that have the unit vectors as their values under unimodular forms."""
    width = len(axes)
    return [
        row[width:]
        for row in hermite(c + e for c, e in zip(transpose(axes, width), identity(width)))
    ]


class Slices:
    """The cone is pointed, and only its apex has the last coordinate 0.

    Its ``frame`` has a level that is 1 for the multiple ``step``; other multiples have no points.
    """

    def __init__(self, cone: IntCone) -> None:
        self.frame = Frame(cone, level=unit(cone.width - 1, cone.width))
        self.cone, self.dimension = self.frame.cone, len(self.frame.basis) - 1
        self.step = self.frame.basis[-1][-1] if self.frame.basis else 0

    @once
    def _bases(self) -> tuple[list[Vector], Sequence[Vector]]:
        return vertex_bases(self.cone)

    def by_cones(self, level: int) -> int:
        """Count the points at a level of the frame, by Barvinok's signed cones."""
        if not self.dimension or not level:
            return 1
        forms, bases = self._bases()
        bound = prod(side.stop - side.start for side in box_of(self.cone.rays(), level))
        return bound and count_by_cones(
            [(*form[:-1], form[-1] * level) for form in forms], bases, bound
        )

    def by_listing(self, level: int) -> int:
        """Count the points at a level of the frame, by walking over them."""
        levels, origin = self._levels()
        return levels.size(scale(level, origin))

    def has_level(self, k: int) -> bool:
        """Tell whether the lattice has any point at level ``k``."""
        return self.step > 0 and not k % self.step

    @once
    def count(self, k: int = 1) -> int:
        """Return the number of lattice points at level ``k``."""
        if not self.has_level(k):
            return 0
        contestants = {
            "cones": partial(self.by_cones, k // self.step),
            "listing": partial(self.by_listing, k // self.step),
        }
        return race("lattice points", contestants, share=0.5)

    def check_size(self, instead: str) -> None:
        """Refuse to list more lattice points than fit, if their box could hold so many."""
        each = bytes_of_vector(self.cone.width - 1)
        sides = box_of(self.cone.rays(), 1) if self.has_level(1) else [range(0)]
        if prod(side.stop - side.start for side in sides) * each > SURELY_FITS:
            check_length(self.count(), "lattice points", instead, each)

    def listed(self, k: int = 1) -> Sequence[Vector]:
        """Return the points of a multiple, with their last coordinate."""
        if not self.has_level(k):
            return []
        levels, origin = self._levels()
        return levels.listed(scale(k // self.step, origin), self.dimension + 1)

    @once
    def narrow_axes(self) -> list[Vector]:
        """Return unimodular forms in which the polytope is ever narrower, and then the level."""
        size, rays = self.dimension, self.cone.rays()
        axes = identity(size + 1)
        if 1 < size <= LARGEST_REDUCED:
            some = rays[:: len(rays) // _MOST_MEASURED + 1]
            corners = [[(a << _PLACES) // ray[-1] for a in ray[:-1]] for ray in some]
            spreads = transpose([subtract(corner, corners[0]) for corner in corners], size)
            reduced = ReducedBasis([e + spread for e, spread in zip(axes, spreads)])
            axes[:size] = [row[: size + 1] for row in reversed(reduced.rows)]
        return axes

    @once
    def _levels(self) -> tuple[Levels, Vector]:
        """Return the facets of the projections on the narrow axes, and a point at level 1.

        A point has its coordinates on the narrow axes, and then its vector.
        """
        axes, width = self.narrow_axes(), self.dimension + 1
        rays, back = products(self.cone.rays(), axes), inverse_columns(axes)
        forms = shadows(rays, products(self.cone.facets(), back))
        levels = [[(form, form[k]) for form in own] for k, own in enumerate(forms)]
        *rows, origin = (e + v for e, v in zip(identity(width), self.frame.lift(back)))
        return Levels(rows, levels, width), origin

    @once
    def period(self) -> int:
        """Return a period of the Ehrhart quasi-polynomial: the lcm of the levels of the rays."""
        return lcm(*(ray[-1] for ray in self.cone.rays()))

    def _series_from_counts(self) -> Fractions:
        width = self.dimension + 1
        numerator = reduce(times_factor, [1] * width, list(map(self.by_cones, range(width))))
        return {(1,) * width: {e: c for e, c in enumerate(numerator[:width]) if c}}

    @once
    def series(self) -> Fractions:
        """Return the Ehrhart series, by level."""
        by_simplices = partial(hilbert_series, self.cone, unit(self.dimension, self.dimension + 1))
        if self.period() > 1:
            return by_simplices()
        contestants: dict[str, Callable[[], Fractions]] = {
            "simplices": by_simplices,
            "counts": self._series_from_counts,
        }
        return race("Ehrhart series", contestants)

    @once
    def formula(self) -> Formula:
        """Return the number of lattice points as a function of the level."""
        if not self.step:
            return Formula()
        if self.period() > LONGEST_PERIOD:
            forms, bases = self._bases()
            simplices = list(walk([(*form, 0) for form in forms], bases, auxiliary=2))
            return Formula(0, self.step, [of_vertices(simplices, 0, None, self.by_cones)])
        length = self.period() * (self.dimension + 1)
        contestants = {
            "series": lambda: expansion(self.series(), length),
            "counts": lambda: list(map(self.by_cones, range(length))),
        }
        values = race("Ehrhart polynomial", contestants, share=0.5)
        return Formula(
            0, self.step, [tabulated(values.__getitem__, 0, None, self.period(), self.dimension)]
        )

    def volume(self) -> Fraction:
        """Return the normalized volume, in the lattice that is parallel to the polytope."""
        return volume_under(self.cone) / self.step**self.dimension if self.step else Fraction()


def volume_under(cone: IntCone) -> Fraction:
    """Return the normalized volume of a polytope of full dimension."""
    rays = list(cone.rays())
    return volume(rays, cone.facets(), [ray[-1] for ray in rays])


def slices_of(forms: Rows, width: int, equations: Rows = ()) -> Slices:
    """Return the multiples of a polytope, given its inequalities as rows of ``width`` entries."""
    return Slices(IntCone.bounded([*forms, unit(width - 1, width)], equations, width))
