"""Generators and gaps of a convex body semigroup, within proven bounds (thesis, chapter 2, §2).

A vector ``b`` from the cone's Bézout sequence cuts it into two sectors. Each is
scanned in rows parallel to its extremal ray. Let ``s*a`` and ``t*b`` be the least
members on that ray and on ``b``. Each row *settles* at some point: it turns deep, or,
beside a ray that touches a polygon in a vertex, periodic with period ``s*a`` (Lemma
2.19). From there on, a member minus ``s*a`` is a member. And if ``B*b`` is deep, then
in the rows from ``(B + t)*b`` on every point minus ``t*b`` is deep. So all generators
lie in a finite part of finitely many rows, and so do all gaps but the periodic ones.
docs/proofs.md has the proof in full.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import count, islice, zip_longest
from math import floor
from typing import NamedTuple

from ..base.reals import coordinates
from ..control import tick
from ..core.linear.echelon import kernel
from ..core.polyhedra import plane
from ..core.search import least
from ..core.vectors import Vector, add, add_multiple, negate, scale
from ..semigroups.numerical.intervals import interval_generators
from ..semigroups.numerical.numerical_semigroup import NumericalSemigroup
from .shapes import Polygon, Shape


class Survey(NamedTuple):
    """What the other questions need to know about a finitely generated semigroup."""

    generators: list[Vector]
    #: Gaps, among them all that the least members on both extremal rays move into the semigroup.
    gaps: list[Vector]
    #: A gap inside the cone that recurs for ever, if there is one.
    recurring: Vector | None = None


def irreducible(candidates: Iterable[Vector], has: Callable[[int, int], bool]) -> list[Vector]:
    """Return the minimal generators, from non-zero members that include them all."""
    found: list[Vector] = []
    smaller: list[Vector] = []  # One summand is at most half; recently useful ones come first.
    for x, y in sorted(set(candidates), key=sum):
        tick("minimal generators", len(found))
        while len(smaller) < len(found) and 2 * sum(found[len(smaller)]) <= x + y:
            smaller.append(found[len(smaller)])
        for k, (a, b) in enumerate(smaller):
            if has(x - a, y - b):
                smaller.insert(0, smaller.pop(k))
                break
        else:
            found.append((x, y))
    return sorted(found)


class _Row(NamedTuple):
    start: Vector
    step: Vector
    settles: int
    period: int


def _rows(shape: Shape) -> Iterator[_Row]:
    low, high = (ray.direction or () for ray in shape.rays)
    inner = list(plane.bezout_sequence(low, high))[1:-1] or [add(low, high)]

    def first_deep(v: Vector) -> int:
        return least(lambda k: shape.is_deep(*scale(k, v)))

    def first_member(v: Vector) -> int:
        k = 1
        while not shape.has(*scale(k, v)):
            tick()
            k += 1
        return k

    def settling(start: Vector, step: Vector, is_touching: bool) -> int:
        def is_settled(k: int) -> bool:
            p = add_multiple(start, k, step)
            return shape.is_deep(*p) or (is_touching and shape.is_periodic(p, step))

        return least(is_settled)

    b = min(inner, key=lambda v: first_deep(v) * sum(v))
    reach = first_deep(b) + first_member(b)
    for ray, a in zip(shape.rays, (low, high)):
        period, height = ray.period or first_member(a), abs(plane.cross(a, b))
        up = list(islice(plane.bezout_sequence(a, b), 2))[1]  # It lies in the first row.
        for row in range(reach * height):
            start = scale(row, up)
            start = add_multiple(start, -(plane.cross(start, b) // plane.cross(a, b)), a)
            yield _Row(start, a, settling(start, a, ray.period is not None), period)


def _of_solid(shape: Shape) -> Survey:
    members: list[Vector] = []
    gaps, recurring = set(), None
    for row in _rows(shape):
        (x, y), (dx, dy) = row.start, row.step
        for alpha in range(row.settles + row.period + 1):
            if not alpha & 1023:
                tick("lattice points", len(members))
            if not (x or y) or shape.has(x, y):
                members.append((x, y))
            elif alpha < row.settles:
                gaps.add((x, y))
            elif any(row.start):
                recurring = recurring or (x, y)
            x, y = x + dx, y + dy
    return Survey(irreducible(filter(any, members), shape.has), sorted(gaps), recurring)


def _of_radial(shape: Polygon) -> Survey:
    """Lemma 2.4: on one ray, the members are a numerical semigroup of multiples."""
    _, direction, period = shape.rays[0]
    if direction is None or period is not None:
        return Survey([scale(period, direction)] if direction and period else [], [])
    low, high = sorted((x + y) / sum(direction) for x, y in shape.vertices)
    numbers = NumericalSemigroup(interval_generators(low, high))
    gaps = [scale(k, direction) for k in numbers.pseudo_frobenius_numbers() if k > 0]
    return Survey([scale(k, direction) for k in numbers.minimal_generators()], gaps)


def _group(shape: Polygon) -> list[Vector]:
    """A segment across the rays meets just the points at which one linear form is an integer."""
    a, b = map(coordinates, shape.lower[0])
    rows = [(int(p), int(q)) for p, q in zip_longest(a, b, fillvalue=0)]
    return kernel(rows, 2, [shape.unit] + [0] * (len(rows) - 1))


def _of_transversal(shape: Polygon) -> Survey:
    group = _group(shape)
    if len(group) < 2:
        generators = [v for u in group for v in (u, negate(u)) if shape.has(*v)]
    else:
        low, high = (ray.direction or () for ray in shape.rays)
        basis = [(*v, plane.cross(low, v), plane.cross(v, high)) for v in group]
        generators = sorted(v[:2] for v in plane.minimal_vectors(basis, [2, 3]) or ())
    if group == [(1, 0), (0, 1)]:
        return Survey(generators, [])
    # Far along the middle of the cone there is room for a step out of the group.
    x, y = (p + q for p, q in zip(*shape.vertices))
    near = (
        (floor(x * (1 << k)) + i, floor(y * (1 << k)) + j)
        for k in count()
        for i, j in ((0, 0), (1, 0), (0, 1))
    )
    inner = (p for p in near if all(plane.cross(ray.point, p) for ray in shape.rays))
    return Survey(generators, [], next(p for p in inner if shape.in_cone(*p) and not shape.has(*p)))


def ray_at_fault(shape: Shape) -> int | None:
    """Return the extremal ray that rules out finitely many generators (Theorems 2.16 and 2.22)."""
    if not shape.rays or shape.is_radial:
        return None
    if isinstance(shape, Polygon) and len(shape.vertices) == 2 and len(_group(shape)) < 2:
        return None
    return next((i for i, ray in enumerate(shape.rays) if ray.direction is None), None)


def survey(shape: Shape) -> Survey:
    """Survey a semigroup that has no ray at fault."""
    if not shape.rays:
        return Survey([], [])
    if isinstance(shape, Polygon) and len(shape.vertices) <= 2:
        return _of_radial(shape) if shape.is_radial else _of_transversal(shape)
    return _of_solid(shape)
