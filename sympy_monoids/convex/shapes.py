"""Convex bodies cut to the first quadrant, with exact tests on integer points.

A point ``p`` of the cone lies in the dilations ``i*F`` for the real ``i`` of an
interval. Its upper end is concave in ``p``, its lower end convex, and both are
homogeneous, so its length is superadditive. Call ``p`` *deep* if that length is at
least 1. A deep point is a member, and stays deep when a point of the cone is added.

Coefficients are Python integers where the data is rational, else ``Real`` numbers.
"""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from sympy import Expr, sqrt

from ..base.reals import Exact, over_one_denominator, to_fraction, to_reals
from ..core.polyhedra.plane import cross
from ..core.vectors import Vector

Point = tuple[Exact, Exact]


class Ray(NamedTuple):
    """An extremal ray of the cone, and how the body meets it."""

    #: A point on the ray; of the body, where the ray meets it away from the origin.
    point: Point
    #: The primitive integer vector on it, if the body has a rational point there besides 0.
    direction: Vector | None
    #: If the body meets the ray in that point alone, the vector's least multiple in a dilation.
    period: int | None = None


def integer_direction(point: Point) -> Vector | None:
    """Return the primitive integer vector on the ray through a point, if there is one."""
    if not point[0]:
        return 0, 1
    slope = to_fraction(point[1] / point[0])
    return None if slope is None else (slope.denominator, slope.numerator)


def _touching(point: Point) -> Ray:
    direction, size = integer_direction(point), to_fraction(point[0] + point[1])
    if direction is None or size is None:
        return Ray(point, None)
    return Ray(point, direction, (size / sum(direction)).numerator)


def hull(points: Sequence[Point]) -> list[Point]:
    """Return the vertices of the convex hull, anticlockwise."""
    ordered = [p for p, _ in groupby(sorted(points))]
    vertices: list[Point] = []
    for half in (ordered, ordered[::-1]):
        chain: list[Point] = []
        for p in half:
            while len(chain) > 1 and turn(chain[-2], chain[-1], p) <= 0:
                chain.pop()
            chain.append(p)
        vertices += chain[:-1]
    return vertices or ordered


def turn(a: Point, b: Point, c: Point) -> Exact:
    """Return a positive number for a left turn, and a negative one for a right turn."""
    return cross((b[0] - a[0], b[1] - a[1]), (c[0] - a[0], c[1] - a[1]))


def edges(vertices: Sequence[Point]) -> list[tuple[Point, Point]]:
    return list(zip(vertices, [*vertices[1:], *vertices[:1]]))


def _cut_to_quadrant(vertices: list[Point]) -> list[Point]:
    for axis in (0, 1):
        kept = [p for p in vertices if p[axis] >= 0]
        for p, q in edges(vertices):
            if p[axis] * q[axis] < 0:
                share = p[axis] / (p[axis] - q[axis])
                kept.append((p[0] + share * (q[0] - p[0]), p[1] + share * (q[1] - p[1])))
        vertices = hull(kept)
    return vertices


class Polygon:
    """The convex hull of some points. ``rays`` is empty if no point but 0 is left of it."""

    def __init__(self, points: Sequence[Point]) -> None:
        self.outline = hull(points)
        self.vertices = _cut_to_quadrant(self.outline)
        away = [p for p in self.vertices if any(p)]
        self.rays: list[Ray] = []
        if not away:
            return
        slopes = [p[1] / (p[0] + p[1]) for p in away]
        for slope in (min(slopes), max(slopes)):
            point = away[slopes.index(slope)]
            is_alone = sum(not cross(point, p) for p in self.vertices) == 1
            self.rays.append(_touching(point) if is_alone else Ray(point, integer_direction(point)))
        (x0, y0), (x1, y1) = (ray.point for ray in self.rays)
        self._cone = over_one_denominator([-y0, x0, y1, -x1])[0]
        self.is_radial = not cross((x0, y0), (x1, y1))
        # Each form is an end of the interval of dilations, as a linear function of the point.
        if self.is_radial:
            sizes = sorted(x + y for x, y in self.vertices)
            forms = [
                (1 / s, 1 / s, is_upper)
                for s, is_upper in ((sizes[0], True), (sizes[-1], False))
                if s
            ]
        else:
            forms = [
                ((q[1] - p[1]) / c, (p[0] - q[0]) / c, c < 0)
                for p, q in edges(self.vertices)
                if (c := cross(p, q))
            ]
        numerators, self.unit = over_one_denominator([a for form in forms for a in form[:2]])
        pairs = list(zip(numerators[::2], numerators[1::2]))
        self.upper = [pair for pair, form in zip(pairs, forms) if form[2]]
        self.lower = [pair for pair, form in zip(pairs, forms) if not form[2]]

    def in_cone(self, x: int, y: int) -> bool:
        if x < 0 or y < 0 or not self.rays:
            return False
        a, b, c, d = self._cone
        return a * x + b * y >= 0 and c * x + d * y >= 0

    def _ends(self, x: int, y: int) -> tuple[Exact, Exact]:
        return max([a * x + b * y for a, b in self.lower]), min(
            [a * x + b * y for a, b in self.upper]
        )

    def chord(self, direction: Vector) -> tuple[Exact, Exact]:
        """Return the least and the largest multiple of a vector in a polygon that lacks 0."""
        low, high = self._ends(*direction)
        return Fraction(self.unit) / high, Fraction(self.unit) / low

    def has(self, x: int, y: int) -> bool:
        """Tell whether a point other than 0 is in some dilation."""
        if not self.in_cone(x, y):
            return False
        if not self.upper:  # The body holds the origin.
            return True
        low, high = self._ends(x, y)
        return high // self.unit * self.unit >= low

    def is_deep(self, x: int, y: int) -> bool:
        if not self.upper:
            return bool(x or y)
        low, high = self._ends(x, y)
        return high - low >= self.unit

    def is_periodic(self, p: Vector, direction: Vector) -> bool:
        """Tell whether both ends grow linearly from ``p`` on, along an extremal ray.

        By convexity that holds for good once it holds for one step.
        """
        here, step = self._ends(*p), self._ends(*direction)
        following = self._ends(p[0] + direction[0], p[1] + direction[1])
        return all(a + b == c for a, b, c in zip(here, step, following))


class Disc:
    """A disc that reaches into the open quadrant.

    With ``k = |c|² - r²``, dilation ``i`` holds ``p`` if ``k*i² - 2*(p·c)*i + |p|² <= 0``.
    """

    is_radial = False

    def __init__(self, centre: Sequence[Expr], radius_squared: Expr) -> None:
        self._given = centre, radius_squared
        cx, cy, r2 = to_reals([*centre, radius_squared])
        self.centre, self.radius_squared, self._k = (cx, cy), r2, cx * cx + cy * cy - r2
        self._holds_origin = self._k <= 0
        if not self._holds_origin:
            u, v, w = cx / self._k, cy / self._k, 1 / self._k
            self._linear, self._unit = over_one_denominator([u, v, w])
            self._width, self._width_unit = over_one_denominator([u * u - w, 2 * u * v, v * v - w])

    def _chord(self, axis: int) -> Exact:
        """Return the square of half the chord on a positive axis; negative if there is none."""
        if self.centre[axis] <= 0 and self._k >= 0:
            return -1
        return self.radius_squared - self.centre[1 - axis] * self.centre[1 - axis]

    def remnant(self) -> list[Point] | None:
        """Return what is in the quadrant if that is a point at most, and else ``None``."""
        if min(self.centre) > 0 or self._chord(0) > 0 or self._chord(1) > 0:
            return None
        return [self._foot(axis) for axis in (0, 1) if not self._chord(axis)]

    def _foot(self, axis: int) -> Point:
        return self.centre[0] * (1 - axis), self.centre[1] * axis

    @cached_property
    def rays(self) -> list[Ray]:
        return [self._ray(0), self._ray(1)]

    def _ray(self, axis: int) -> Ray:
        if self._chord(axis) > 0:
            return Ray((Fraction(1 - axis), Fraction(axis)), (1 - axis, axis))
        if not self._chord(axis):
            return _touching(self._foot(axis))
        side = 1 - 2 * axis
        if not self._k:  # The tangent at the origin bounds the cone, and holds no other member.
            return Ray((side * self.centre[1], -side * self.centre[0]), None)
        (cx, cy), r2 = self._given
        norm = (cx**2 + cy**2).expand()
        k, root = norm - r2, side * sqrt((r2 * (norm - r2)).expand())
        x, y = to_reals([(k * cx + root * cy) / norm, (k * cy - root * cx) / norm])
        return _touching((x, y))

    def _width_squared(self, x: int, y: int) -> Exact:
        """Return the square of half the interval's length, times ``_width_unit``."""
        a, b, c = self._width
        return a * (x * x) + b * (x * y) + c * (y * y)

    def in_cone(self, x: int, y: int) -> bool:
        if x < 0 or y < 0:
            return False
        if self._k < 0:
            return True
        is_ahead = self.centre[0] * x + self.centre[1] * y > 0
        return is_ahead and (not self._k or self._width_squared(x, y) >= 0)

    def has(self, x: int, y: int) -> bool:
        """Test a point other than 0, in the dilation nearest the middle of its interval."""
        if self._holds_origin or x < 0 or y < 0:
            return self.in_cone(x, y)
        (u, v, w), unit = self._linear, self._unit
        middle = u * (2 * x) + v * (2 * y)
        i = max(1, (middle + unit) // (2 * unit))
        return w * (x * x + y * y) <= (middle - unit * i) * i

    def is_deep(self, x: int, y: int) -> bool:
        return (
            bool(x or y)
            if self._holds_origin
            else 4 * self._width_squared(x, y) >= self._width_unit
        )

    def is_periodic(self, p: Vector, direction: Vector) -> bool:
        """Off a tangent the length grows without bound (Lemma 2.13): only the ray repeats."""
        return not cross(p, direction)


Shape = Polygon | Disc
