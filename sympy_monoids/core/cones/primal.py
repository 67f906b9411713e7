"""The primal algorithm for Hilbert bases, in a pointed cone of full dimension (Bruns and Ichim,
2010).

The cone is triangulated. The generators and the points of their parallelepipeds generate each
simplex, and those of them that are above no other one are the Hilbert basis. A simplex of large
volume is first subdivided at a point near its apex (Bruns, Sieg and Söger, 2016).
"""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from heapq import nlargest
from itertools import chain, combinations
from typing import Any

from ...control import tick, watched
from ..index import Index, minimal_vectors
from ..linear.echelon import hermite, independent
from ..linear.matrices import products
from ..native.calls import call_native
from ..native.packed import stacked
from ..polyhedra.plane import check_sector
from ..polyhedra.rays import incidences
from ..races import race
from ..vectors import Rows, Vector, dot, negate, primitive, subtract, support, transpose
from .cone import IntCone
from .simplices import Simplex, walk
from .triangulations import PartialTriangulation, partial_triangulation

#: Python lists the group of a simplex up to this volume; beyond, a reduced basis costs less.
_LARGEST_LISTED = 500
#: ``LARGEST_GROUP`` of the C extension.
_LARGEST_COMPILED = 1 << 30
#: With smaller entries, a plane face has at most some millions of points in its Hilbert basis.
_LONG_ENTRY = 1000
#: The search for plane faces is cubic in the rays, so it is made for at most so many.
_MOST_PAIRED = 100
#: In fewer dimensions the volumes of the simplices matter more than their number.
_LEAST_RACED_DIMENSION = 9
#: So many facets are enough to tell the generators apart.
_FACETS_COMPARED = 200


def _low_element(simplex: Simplex) -> Vector:
    """Return an element that is not 0 and has a small sum.

    Any would do, since all shrink the volume.
    """
    reduced, volume, size = simplex.reduced(), simplex.volume, len(simplex.generators)
    choices = [*reduced.rows, *map(negate, reduced.rows)]
    for shift in range(volume.bit_length() // size + 1, 0, -1):
        target = (volume >> shift,) * size
        near = subtract(target, reduced.shorten(target))
        choices.append(near)
        if min(near) >= 0 and any(near):
            break
    return min(filter(any, (tuple([a % volume for a in v]) for v in choices)), key=sum)


def _generating(whole: Simplex) -> Iterator[Sequence[Vector]]:
    """Yield lists of points that generate a simplex together with its generators."""
    stack = [whole]
    while stack:
        tick("parallelepipeds", 0, len(stack))
        simplex = stack.pop()
        found = simplex.volume <= _LARGEST_COMPILED and call_native(
            "parallelepipeds",
            vectors=simplex.generators,
            simplices=[range(len(simplex.generators))],
        )
        if found:
            yield found.points
        elif simplex.volume <= _LARGEST_LISTED:
            yield list(map(simplex.point, minimal_vectors(filter(any, simplex.elements()))))
        else:
            element = _low_element(simplex)
            point = simplex.point(element)
            yield [point]
            stack += [simplex.replaced(i, point, element) for i, a in enumerate(element) if a > 1]


def _candidates(
    vectors: Sequence[Vector], simplices: Sequence[Vector]
) -> Iterator[Sequence[Vector]]:
    if simplices and (
        found := call_native("parallelepipeds", vectors=vectors, simplices=simplices)
    ):
        yield found.points
        simplices = [simplices[i] for i in found.too_large]
    for simplex in walk(vectors, simplices):
        if simplex.volume > 1:
            yield from _generating(simplex)


def irreducible(points: Rows, facets: Rows) -> Sequence[Vector]:
    """Return the points, among some of a cone, that are above no other one of at most half their
    degree.

    Some others that are above another point may be dropped too. If the points generate the cone's
    monoid, the result is its Hilbert basis, since one of two summands has at most half the degree.
    """
    if points and (found := call_native("irreducible", points=points, facets=facets)):
        return found.points
    distinct = list(dict.fromkeys(map(tuple, points)))
    ordered = sorted(zip(products(distinct, facets), distinct), key=lambda pair: sum(pair[0]))
    index, waiting, kept = Index(len(facets)), deque[Vector](), list[Vector]()
    for values, point in ordered:
        tick("reduction", len(kept))
        while waiting and 2 * sum(waiting[0]) <= sum(values):
            index.add(waiting.popleft())
        if not index.divisors(values):
            waiting.append(values)
            kept.append(point)
    return kept


def _placed(cone: IntCone) -> PartialTriangulation:
    """Place the generators in an order that leaves few pyramids of height 2 or more.

    For 0/1 vectors the lexicographic order often leaves none, where others leave millions of
    simplices. The values on the largest facets give a like order in any coordinates.
    """
    vectors = cone.generators()
    has_one_degree = cone.is_dual or (
        len(independent([(*v, 1) for v in vectors], cone.width + 1)) <= cone.width
    )
    if not has_one_degree:  # Sums of other points would only add simplices.
        vectors = irreducible(vectors, cone.facets())

    def by(key: Callable[[Vector], Any], keeps_order: bool = True) -> PartialTriangulation:
        return partial_triangulation(sorted(vectors, key=key), keeps_order)

    def by_size() -> PartialTriangulation:
        return by(lambda v: (sum(map(abs, v)), v), keeps_order=False)

    def by_facets() -> PartialTriangulation:
        sizes = map(int.bit_count, incidences(vectors, cone.facets()))
        largest = [form for _, form in nlargest(_FACETS_COMPARED, zip(sizes, cone.facets()))]
        return by(dict(zip(vectors, products(vectors, largest))).__getitem__)

    if cone.is_dual or cone.width < _LEAST_RACED_DIMENSION:
        return by_size()
    places = {v: k for k, v in enumerate(cone.hull.vectors)}
    orders = {"lexicographic": lambda: by(places.__getitem__), "facets": by_facets}
    return race("order of placing", orders if has_one_degree else {"size": by_size, **orders}, 0.6)


def _check_plane_faces(
    vectors: Sequence[Vector], facets: Rows, cap: tuple[Vector, int] | None
) -> None:
    """Refuse a cone if a face of dimension 2 already has too long a Hilbert basis."""
    if len(vectors) > _MOST_PAIRED or all(abs(a) < _LONG_ENTRY for v in vectors for a in v):
        return
    outside = {support(values): v for values, v in zip(products(vectors, facets), vectors)}
    rays = [s for s in outside if s and not any(t and t != s and t | s == s for t in outside)]
    for s, t in watched(combinations(rays, 2)):
        pair = [outside[s], outside[t]]
        is_face = sum(other | s | t == s | t for other in rays) == 2
        if is_face and not (cap and max(dot(cap[0], v) for v in pair) > cap[1]):
            # The columns generate the forms on the plane's lattice, so a basis gives coordinates.
            u, v = map(primitive, transpose(hermite(transpose(pair, len(pair[0]))), 2))
            check_sector(u, v, len(pair[0]))


def primal_basis(cone: IntCone, cap: tuple[Vector, int] | None = None) -> Sequence[Vector]:
    """Return the Hilbert basis; with a ``cap``, where a non-negative form is within a bound."""
    if not cone.width:
        return []
    vectors, facets, simplices = _placed(cone)
    _check_plane_faces(vectors, facets, cap)
    parts = [vectors, *_candidates(vectors, simplices)]
    if cap is not None:
        parts = [[v for v in watched(part) if dot(cap[0], v) <= cap[1]] for part in parts]
    points = stacked(parts)
    return irreducible(points, facets) if points else []


def is_generated(cone: IntCone, points: Sequence[Vector]) -> bool:
    """Tell whether some non-zero points of a cone give all its lattice points; stop at a witness.

    If they do, any other lattice point is above one of them that has at most half its degree.
    """
    if not cone.width:
        return True
    given, (vectors, facets, simplices) = set(points), _placed(cone)
    batches = (simplices[4**k // 4 : 4**k] for k in range(len(simplices).bit_length() + 1))
    parts = chain([vectors], *(_candidates(vectors, batch) for batch in batches))
    return all(
        given.issuperset(part) or given.issuperset(irreducible([*points, *part], facets))
        for part in parts
    )
