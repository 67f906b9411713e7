"""Triangulations of a pointed cone of full dimension. A face is the bit set of its generators."""

from collections.abc import Iterable, Iterator, Sequence
from math import comb
from typing import NamedTuple

from ...control import tick, watched
from ..linear.echelon import diagonal_form
from ..linear.matrices import arranged
from ..native.calls import call_native
from ..native.packed import stacked
from ..polyhedra.rays import crossings, incidences
from ..vectors import (
    Rows,
    Vector,
    identity,
    members,
    primitive,
    select,
    support,
    to_front,
    transpose,
)
from .cone import IntCone


def facets_of(face: int, others: Iterable[int], least: int) -> list[int]:
    """Return the maximal proper intersections with other faces that have ``least`` generators or
    more.
    """
    parts = {part for other in others if (part := other & face).bit_count() >= least} - {face}
    found: list[int] = []
    for part in watched(sorted(parts, key=int.bit_count, reverse=True)):
        if all(part & ~known for known in found):
            found.append(part)
    return found


def _pyramid(apex: int, base: int, facets: Sequence[int], dimension: int) -> Iterator[Vector]:
    """Join a facet with a point.

    Each face is its first generator joined with the facets that lack it.
    """
    stack: list[tuple[Vector, int, Sequence[int]]] = [((apex,), base, facets)]
    while stack:
        tick("triangulation")
        keys, face, others = stack.pop()
        if len(keys) + face.bit_count() == dimension:
            yield (*keys, *members(face))
        else:
            own, first = facets_of(face, others, dimension - len(keys) - 1), face & -face
            stack += [((*keys, first.bit_length() - 1), f, own) for f in own if not f & first]


def pulled(vectors: Rows, facets: Rows) -> Iterator[Vector]:
    """Yield the simplices of the pulling triangulation, in Python."""
    faces = incidences(vectors, facets)
    for base in faces:
        if not base & 1:
            yield from _pyramid(0, base, faces, len(vectors[0]))


def triangulation(vectors: Rows, facets: Rows) -> Sequence[Vector]:
    """Return the pulling triangulation, in any order. Each simplex starts with the first vector."""
    if not vectors:
        return [()]
    found = call_native("pulling_triangulation", generators=vectors, facets=facets)
    return found.simplices if found else list(pulled(vectors, facets))


def _placed(
    forms: list[Vector], count: int, keeps_order: bool
) -> tuple[Sequence[Vector], Sequence[Vector]]:
    """Place the generators after a first simplex, and return the facets and the high pyramids.

    Each facet has its values on all ``count`` generators in front of its coordinates.
    """
    if found := call_native(
        "partial_triangulation", forms=forms, count=count, keeps_order=keeps_order
    ):
        return found.forms, found.simplices
    size = len(forms)
    simplices: list[Vector] = []
    for j in range(size, count):
        if any(form[j] < -1 for form in forms):
            placed = (1 << j) - 1
            faces = [placed ^ support(form[:j]) for form in forms]
            for face, form in zip(faces, forms):
                if form[j] < -1:
                    simplices += _pyramid(j, face, faces, size)
        forms = [form for form in forms + crossings(forms, j, j, j - size + 2) if form[j] >= 0]
    return forms, simplices


class PartialTriangulation(NamedTuple):
    """Generators, facets, and the simplices that hold the rest of a cone's Hilbert basis."""

    vectors: list[Vector]
    facets: Sequence[Vector]
    simplices: Sequence[Vector]


def partial_triangulation(vectors: Sequence[Vector], keeps_order: bool) -> PartialTriangulation:
    """Triangulate the part of a cone that may have further generators.

    The generators are placed one by one. A pyramid of height 1 has no lattice point but the sums of
    its apex and its base, so it is left out (Bruns, Hemmecke, Ichim, Köppe and Söger, 2011).
    Unless the order is kept, the C extension takes next the generator on the most facets' planes.
    """
    count, size = len(vectors), len(vectors[0])
    rows = [row + e for row, e in zip(transpose(vectors, size), identity(size))]
    tableau, first, minor = diagonal_form(rows, count)
    order = to_front(first, count + size)
    forms = [primitive(row) for row in watched(select(tableau, order))]
    placed, simplices = _placed(forms, count, keeps_order)
    return PartialTriangulation(
        [vectors[j] for j in order[:count]],
        arranged(placed, range(count, count + size)),
        stacked([[tuple(range(size))], simplices]) if minor > 1 else simplices,
    )


def face_numbers(cone: IntCone) -> list[int]:
    """Count the faces of each dimension, each once, by the iterator of Kliem and Stump (2022)."""
    rays, facets, size = cone.rays(), cone.facets(), cone.width
    if len(facets) > len(rays):
        return face_numbers(cone.dual())[::-1]
    if len(facets) == size:
        return [comb(size, k) for k in watched(range(size + 1))]
    counts = [1, *[0] * (size - 1), 1]
    stack: list[tuple[list[int], list[int]]] = [(incidences(rays, facets), [])]
    while stack:
        tick("faces", counts[1], len(rays))
        faces, visited = stack[-1]
        if not faces:
            stack.pop()
            continue
        face, dimension = faces.pop(), size - len(stack)
        counts[dimension] += 1
        if dimension > 1:
            new = [f for f in facets_of(face, faces, dimension - 1) if all(f & ~v for v in visited)]
            stack.append((new, list(visited)))
        visited.append(face)
    return counts
