"""The doors to the compiled algorithms for polyhedra.

The header that each names says what its arguments and results are.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ...vectors import Rows
from ..calls import Declined, call
from ..packed import Packed


class SimplexResult(NamedTuple):
    tableau: Packed
    denominator: int
    basis: list[int]
    is_bounded: int


def simplex(
    *, tableau: Rows, denominator: int, basis: Sequence[int], width: int
) -> SimplexResult | Declined:
    """Pivot a feasible tableau to its optimum. See ``simplex.h``."""
    return call(
        "simplex", SimplexResult, tableau=tableau, denominator=denominator, basis=basis, width=width
    )


class WidenGradingResult(NamedTuple):
    tableau: Packed
    denominator: int
    pivots: list[int]
    grading: list[int]


def widen_grading(
    *, tableau: Rows, denominator: int, pivots: Sequence[int], grading: Sequence[int]
) -> WidenGradingResult | Declined:
    """Make a grading positive on every column that any is. See ``gradings.h``."""
    return call(
        "widen_grading",
        WidenGradingResult,
        tableau=tableau,
        denominator=denominator,
        pivots=pivots,
        grading=grading,
    )


class ExtremeRaysResult(NamedTuple):
    rays: Packed


def extreme_rays(
    *, rays: Rows, rank: int, is_natural: Sequence[bool], is_symmetric: bool
) -> ExtremeRaysResult | Declined:
    """Cut the rays of the first ``rank`` columns by the others. See ``rays.h``."""
    return call(
        "extreme_rays",
        ExtremeRaysResult,
        rays=rays,
        rank=rank,
        is_natural=is_natural,
        is_symmetric=is_symmetric,
    )


class CircuitsResult(NamedTuple):
    vectors: Packed


def circuits(*, matrix: Rows) -> CircuitsResult | Declined:
    """Find the circuits from the independent sets of columns. See ``circuits.h``."""
    return call("circuits", CircuitsResult, matrix=matrix)


class ConvexHullResult(NamedTuple):
    normals: Packed
    placed: list[int]


def convex_hull(*, vectors: Rows) -> ConvexHullResult | Declined:
    """Find the facets of the cone of some vectors that span the space. See ``hull.h``."""
    return call("convex_hull", ConvexHullResult, vectors=vectors)


class IncidencesResult(NamedTuple):
    sets: list[int]


def incidences(*, vectors: Rows, forms: Rows) -> IncidencesResult | Declined:
    """Find the vectors on which each form vanishes. See ``incidences.h``."""
    return call("incidences", IncidencesResult, vectors=vectors, forms=forms)


class ShadowsResult(NamedTuple):
    facets: Packed
    ends: list[int]


def shadows(*, generators: Rows, facets: Rows) -> ShadowsResult | Declined:
    """Project a cone along one coordinate after another. See ``shadows.h``."""
    return call("shadows", ShadowsResult, generators=generators, facets=facets)


class LatticePointsResult(NamedTuple):
    points: Packed
    size: int


def lattice_points(
    *, forms: Rows, boundaries: Sequence[int], is_listed: bool
) -> LatticePointsResult | Declined:
    """List or count the points of a polytope, from its projections. See ``levels.h``."""
    return call(
        "lattice_points",
        LatticePointsResult,
        forms=forms,
        boundaries=boundaries,
        is_listed=is_listed,
    )
