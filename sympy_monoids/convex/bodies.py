"""From ``sympy.geometry`` objects to shapes."""

from collections.abc import Iterable

from sympy import Basic, Circle, Point, Polygon, Segment, Tuple

from ..base.inputs.tables import as_list, is_sequence
from ..base.reals import as_real, to_reals
from ..base.types import NumberLike
from ..errors import brief
from . import shapes


def _point(value: object) -> Tuple:
    entries = as_list(value, "a point")
    if len(entries) != 2:
        raise ValueError(f"a point must have 2 coordinates, not {brief(value)}")
    return Tuple(*(as_real(a, "each coordinate") for a in entries))


def corners(body: Basic) -> list[Tuple]:
    if isinstance(body, Point):
        return [_point(body)]
    return list(map(_point, body.vertices if isinstance(body, Polygon) else body.args))


def _exact(points: list[Tuple]) -> list[shapes.Point]:
    numbers = to_reals([a for point in points for a in point])
    return list(zip(numbers[::2], numbers[1::2]))


def _check_convex(polygon: Polygon) -> None:
    given = corners(polygon)
    points = _exact(given)
    outline = shapes.hull(points)
    inner = [
        i
        for i, p in enumerate(points)
        if all(shapes.turn(*edge, p) for edge in shapes.edges(outline))
    ]
    if inner:
        raise ValueError(f"the polygon is not convex at the vertex {given[inner[0]]}")
    for i, (a, b) in enumerate(shapes.edges(points)):
        turns = [shapes.turn(a, b, p) for p in points]
        if min(turns) < 0 < max(turns):
            raise ValueError(
                f"the polygon is not convex: the side from the vertex {given[i]} cuts through it; "
                "give a list of points to take their hull"
            )


def as_body(body: Basic | Iterable[Iterable[NumberLike]]) -> Basic:
    """Check a body. A list of points becomes a ``Tuple``, and floats become decimals."""
    if isinstance(body, Circle):
        radius = as_real(body.radius, "the radius")
        if not radius.is_positive:
            raise ValueError(f"the radius must be positive, not {brief(radius)}")
        return Circle(Point(*_point(body.center), evaluate=False), radius)
    if isinstance(body, Polygon):
        _check_convex(body)
        return body
    if isinstance(body, Segment | Point):
        corners(body)
        return body
    if not is_sequence(body):
        raise TypeError(
            f"expected a Circle, a Polygon, a Segment or a list of points, not {brief(body)}"
        )
    if not (points := as_list(body, "the points", ordered=False)):
        raise ValueError("the list of points is empty; a body needs at least one")
    return Tuple(*map(_point, points))


def shape_of(body: Basic) -> shapes.Shape:
    if not isinstance(body, Circle):
        return shapes.Polygon(_exact(corners(body)))
    disc = shapes.Disc(body.center.args, (body.radius**2).expand())
    remnant = disc.remnant()
    return disc if remnant is None else shapes.Polygon(remnant)
