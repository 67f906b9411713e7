"""Whether some vectors give all lattice points of their cone, and what follows if they do."""

from ..linear.echelon import LinearMap, hermite
from ..vectors import Rows
from .cone import IntCone
from .frames import Frame
from .primal import is_generated


def fill_their_cone(vectors: Rows, frame: Frame) -> bool:
    """The units must be all that the lineality holds, and the rest must generate modulo them."""
    points = frame.coordinates(vectors)
    units = [v for v, point in zip(vectors, points) if not any(point)]
    if hermite(units) != hermite(frame.units.rows):
        return False
    return is_generated(frame.cone, list(filter(any, points)))


def has_gorenstein_point(cone: IntCone) -> bool:
    """Tell whether some lattice point has the value 1 on every facet."""
    return LinearMap(cone.facets(), cone.width).preimage([1] * len(cone.facets())) is not None
