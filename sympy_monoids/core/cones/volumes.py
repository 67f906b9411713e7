"""The volume of a polytope: by a triangulation, or by descent in its face lattice.

Descent is after Bruns and Ichim (2021). A face is the union of the pyramids from one of its
vertices over its facets, and the volume of each face is found once. As with Lasserre (1983), a face
is measured in some of the coordinates: the form of a facet is solved for its first one, which goes.
Those that go are the pivots of the face's equations, so they do not depend on the way down.
"""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from math import prod

from ...control import tick, watched
from ..linear.echelon import pivot_column
from ..native.calls import call_native
from ..polyhedra.rays import incidences
from ..vectors import Rows, Vector, add_multiple, dot, members, primitive, scale
from .simplices import walk
from .triangulations import facets_of, triangulation

#: With more facets, most are simplices, and so few faces are met twice.
_FACETS_PER_VERTEX = 2
#: Up to this dimension of the cone, a face lies in too few flags to be worth remembering. But
#: a triangulation adds a fraction for each product of degrees, so those must be few.
_LOW_DIMENSION, _FEW_DEGREES = 5, 8

#: The facets of a face, as sets of vertices. Each has a form that is 0 in the coordinates gone.
_Facets = dict[int, Vector]


def _restricted(facets: _Facets, facet: int, dimension: int) -> _Facets:
    """Return the facets of a facet, which has this dimension."""
    chosen = facets[facet]
    j = pivot_column(chosen)
    sign = 1 if chosen[j] > 0 else -1
    forms = {other & facet: form for other, form in facets.items()}
    return {
        ridge: primitive(
            add_multiple(scale(abs(chosen[j]), forms[ridge]), -sign * forms[ridge][j], chosen)
        )
        for ridge in facets_of(facet, facets, dimension - 1)
    }


def by_descent(rays: Sequence[Vector], facets: Rows, degrees: Sequence[int]) -> Fraction:
    if found := call_native("descent", generators=rays, facets=facets, degrees=degrees):
        return Fraction(found.numerator, found.denominator)
    known = {0: Fraction(1)}

    def add_up_pyramids(face: int, own: _Facets, dimension: int) -> Fraction:
        apex = max(members(face), key=lambda i: sum(facet >> i & 1 for facet in own))
        total = Fraction()
        for facet, form in own.items():
            tick("descent", len(known))
            if facet >> apex & 1:
                continue
            if facet not in known:
                ridges = _restricted(own, facet, dimension - 1)
                known[facet] = add_up_pyramids(facet, ridges, dimension - 1)
            slope = abs(form[pivot_column(form)])
            total += known[facet] * Fraction(dot(form, rays[apex]), slope * degrees[apex])
        return total

    whole = dict(zip(incidences(rays, facets), map(tuple, facets)))
    return add_up_pyramids((1 << len(rays)) - 1, whole, len(rays[0]))


def by_triangulation(rays: Sequence[Vector], facets: Rows, degrees: Sequence[int]) -> Fraction:
    """Return the normalized volume of a cone's part of degree up to 1, by simplices."""
    degree_of, sums = dict(zip(rays, degrees)), Counter[int]()
    if found := call_native("cone_volume", generators=rays, facets=facets, degrees=degrees):
        for own, total in zip(found.degrees, found.volumes):
            sums[prod(own)] += total
    else:
        for simplex in walk(rays, triangulation(rays, facets)):
            sums[prod(map(degree_of.__getitem__, simplex.generators))] += simplex.volume
    return sum((Fraction(total, divisor) for divisor, total in watched(sums.items())), Fraction())


def volume(rays: Sequence[Vector], facets: Rows, degrees: Sequence[int]) -> Fraction:
    """Return the normalized volume of the part of degree up to 1, in a pointed and full cone."""
    has_few_facets = len(facets) <= _FACETS_PER_VERTEX * len(rays)
    is_plain = len(rays[0]) <= _LOW_DIMENSION and len(set(degrees)) <= _FEW_DEGREES
    return (by_descent if has_few_facets and not is_plain else by_triangulation)(
        rays, facets, degrees
    )
