"""Barvinok's short sums for the lattice points of a polytope or a pointed cone."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..cones.frames import Frame
from ..cones.simplices import walk
from ..cones.triangulations import triangulation
from ..linear.matrices import products
from ..vectors import Vector, dot, transpose
from .barvinok import signed_cones, vertex_bases, vertex_of
from .slices import Slices


class Term(NamedTuple):
    """``sign * x**apex`` over the product of ``1 - x**ray``."""

    sign: int
    apex: Vector
    rays: Sequence[Vector]


def terms_of_cone(frame: Frame) -> Iterator[Term]:
    """Yield the terms of the generating function of a cone's lattice points."""
    origin, forms = (0,) * frame.width, list(frame.cone.facets())
    if not frame.basis:
        yield Term(1, origin, [])
        return
    for base in walk(forms, triangulation(forms, frame.cone.rays())):
        for sign, cone in signed_cones(base):
            yield Term(sign, origin, frame.lift(list(map(tuple, cone.inverse))))


def terms_of_polytope(slices: Slices) -> Iterator[Term]:
    """Brion's theorem: the sum is that of the cones at the vertices."""
    if not slices.has_level(1):
        return
    if not slices.dimension:
        yield Term(1, slices.frame.basis[0][:-1], [])
        return
    for base in walk(*vertex_bases(slices.cone), auxiliary=1):
        vertex = vertex_of(base, -1)
        for sign, cone in signed_cones(base):
            ceilings = [-(-dot(form, vertex) // base.volume) for form in cone.generators]
            (apex,) = products([ceilings], transpose(cone.inverse, 0))
            lifted = slices.frame.lift([(*apex, 1), *((*ray, 0) for ray in cone.inverse)])
            yield Term(sign, lifted[0][:-1], [ray[:-1] for ray in lifted[1:]])
