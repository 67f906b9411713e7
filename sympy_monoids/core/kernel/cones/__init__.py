"""The doors to the compiled algorithms for cones.

The header that each names says what its arguments and results are.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ...vectors import Rows
from ..calls import Declined, call
from ..packed import Packed


class PullingTriangulationResult(NamedTuple):
    simplices: Packed


def pulling_triangulation(
    *, generators: Rows, facets: Rows
) -> PullingTriangulationResult | Declined:
    """Triangulate a cone. See ``triangulations.h``."""
    return call(
        "pulling_triangulation", PullingTriangulationResult, generators=generators, facets=facets
    )


class PartialTriangulationResult(NamedTuple):
    forms: Packed
    simplices: Packed


def partial_triangulation(*, forms: Rows, count: int) -> PartialTriangulationResult | Declined:
    """Find the facets, and the simplices that a Hilbert basis needs. See ``triangulations.h``."""
    return call("partial_triangulation", PartialTriangulationResult, forms=forms, count=count)


class ConeVolumeResult(NamedTuple):
    degrees: Packed
    volumes: list[int]


def cone_volume(
    *, generators: Rows, facets: Rows, degrees: Sequence[int]
) -> ConeVolumeResult | Declined:
    """Add up the determinants of a triangulation, by degrees. See ``series.h``."""
    return call(
        "cone_volume", ConeVolumeResult, generators=generators, facets=facets, degrees=degrees
    )


class DescentResult(NamedTuple):
    numerator: int
    denominator: int


def descent(*, generators: Rows, facets: Rows, degrees: Sequence[int]) -> DescentResult | Declined:
    """Add up the volumes of pyramids over faces. See ``descent.h``."""
    return call("descent", DescentResult, generators=generators, facets=facets, degrees=degrees)


class ConeSeriesResult(NamedTuple):
    degrees: Packed
    exponents: list[int]
    coefficients: list[int]


def cone_series(
    *, generators: Rows, facets: Rows, degrees: Sequence[int]
) -> ConeSeriesResult | Declined:
    """Add up the Hilbert series of a triangulation. See ``series.h``."""
    return call(
        "cone_series", ConeSeriesResult, generators=generators, facets=facets, degrees=degrees
    )


class ParallelepipedsResult(NamedTuple):
    points: Packed
    too_large: list[int]


def parallelepipeds(*, vectors: Rows, simplices: Rows) -> ParallelepipedsResult | Declined:
    """Find points that generate some simplices. See ``parallelepipeds.h``."""
    return call("parallelepipeds", ParallelepipedsResult, vectors=vectors, simplices=simplices)


class IrreducibleResult(NamedTuple):
    points: Packed


def irreducible(*, points: Rows, facets: Rows) -> IrreducibleResult | Declined:
    """Drop the points that are above another. See ``reduction.h``."""
    return call("irreducible", IrreducibleResult, points=points, facets=facets)
