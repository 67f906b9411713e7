"""The generators of a convex body semigroup by the removal of gaps (thesis, chapter 2, §2).

This is the way of the thesis's Appendices A and B, and a check on ``survey.py``. It needs no bound:
the gaps are finitely many, and it stops when no generator is one.
"""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from itertools import count
from math import floor

from ..base.reals import Exact, to_fraction
from ..control import tick, watched
from ..core.cones.cone import IntCone
from ..core.cones.frames import Frame
from ..core.lattices.cone_bases import cone_generators
from ..core.polyhedra.plane import bezout_sequence, cross
from ..core.vectors import Vector, add, add_multiple, cleared, primitive, scale, subtract
from .shapes import Polygon, Ray, Shape
from .survey import irreducible


def replaced(generators: Iterable[Vector], ray: Vector, multiple: int) -> list[Vector]:
    """Lemma 2.5: keep only the multiples of ``multiple*ray`` on a ray, and all else."""
    others = [g for g in generators if g != ray]
    shifted = [add_multiple(g, k, ray) for g in others for k in watched(range(multiple))]
    return [scale(multiple, ray), *shifted]


def _without(a: Vector, generators: list[Vector], has: Callable[[int, int], bool]) -> list[Vector]:
    """Lemma 2.6: return the minimal generators once ``a`` is gone. ``has`` knows that it is."""
    kept = [f for f in generators if f != a]
    candidates = {*(add(f, a) for f in kept), scale(2, a), scale(3, a)}
    for c in watched(sorted(candidates, key=sum)):
        if not any(has(*subtract(c, f)) for f in kept):
            kept.append(c)
    return kept


def _in_sector(shape: Shape, low: Ray, high: Ray) -> list[Vector]:
    """Return the generators between two rays that leave finitely many gaps (Corollary 2.7).

    The gaps on a ray that meets the body in a segment are removed with the others.
    """
    first, last = low.direction or (), high.direction or ()
    periods = {ray.direction or (): ray.period for ray in (low, high) if ray.period}
    removed: set[Vector] = set()

    def has(x: int, y: int) -> bool:
        p = x, y
        if min(p) < 0 or cross(first, p) < 0 or cross(p, last) < 0 or p in removed:
            return False
        return all(cross(ray, p) or not sum(p) % (k * sum(ray)) for ray, k in periods.items())

    generators = list(bezout_sequence(first, last))  # Proposition 2.10
    for ray, multiple in periods.items():
        generators = irreducible(replaced(generators, ray, multiple), has)
    members: set[Vector] = set()
    while untested := [g for g in generators if g not in members]:
        for g in untested:
            tick("removal of gaps", len(removed))
            if shape.has(*g):
                members.add(g)
            else:
                removed.add(g)
                generators = _without(g, generators, has)
    return generators


def by_lifting(vertices: Iterable[Iterable[Fraction]]) -> list[Vector]:
    """Proposition 2.18: project the Hilbert basis of the cone over a rational polygon."""
    cone = IntCone.spanned([cleared([*vertex, 1]) for vertex in vertices], 3)
    return [v[:2] for v in cone_generators(Frame(cone)) if any(v[:2])]


def rational_vertices(shape: Shape) -> list[list[Fraction]] | None:
    if not isinstance(shape, Polygon):
        return None
    vertices = [list(map(to_fraction, vertex)) for vertex in shape.vertices]
    if any(a is None for vertex in vertices for a in vertex):
        return None
    return [[a or Fraction() for a in vertex] for vertex in vertices]


def _rounded_down(number: Exact, bits: int) -> Fraction:
    exact = to_fraction(number)
    return Fraction(floor(number * (1 << bits)), 1 << bits) if exact is None else exact


def _in_triangle(shape: Polygon, apex: Ray, side: Vector) -> list[Vector]:
    """Proposition 2.20: move the other vertices out to rational points that add nothing."""
    near, far = shape.chord(side)
    top = [to_fraction(a) or Fraction() for a in apex.point]
    for bits in count():
        ends = _rounded_down(near, bits), -_rounded_down(-far, bits)
        generators = by_lifting([top, *([end * a for a in side] for end in ends)])
        if all(shape.has(*g) for g in generators):
            return generators
    raise AssertionError


def _cuts(shape: Polygon, ray: Vector, other: Vector) -> Iterator[Vector]:
    """Yield rays near an extremal one that cut a triangle off, with no vertex inside it."""
    for doublings in count(1):
        cut = primitive(add_multiple(other, 1 << doublings, ray))
        if not any(cross(ray, p) * cross(p, cut) > 0 for p in shape.vertices):
            yield cut


def _in_polygon(shape: Polygon) -> list[Vector]:
    """Theorem 2.22: cut a triangle off at each ray that touches the polygon in a vertex alone."""
    found, middle = [], []
    for ray, other in (shape.rays, shape.rays[::-1]):
        side = ray.direction or ()
        if ray.period:
            side = next(_cuts(shape, side, other.direction or ()))
            found += _in_triangle(shape, ray, side)
        middle.append(Ray((side[0], side[1]), side))
    return irreducible(found + _in_sector(shape, *middle), shape.has)  # Proposition 2.21


def applies(shape: Shape) -> bool:
    """The thesis leaves out only a segment across the rays that has an irrational end."""
    return all(ray.direction for ray in shape.rays)


def generators(shape: Shape) -> list[Vector]:
    """Return the minimal generators, sorted, where the method applies."""
    if not shape.rays:
        return []
    if not isinstance(shape, Polygon) or shape.is_radial:
        return sorted(_in_sector(shape, *shape.rays))
    if len(shape.vertices) == 2:
        return irreducible(by_lifting(rational_vertices(shape) or ()), shape.has)
    return _in_polygon(shape)
