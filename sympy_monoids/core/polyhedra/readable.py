"""The simplest form of an inequality, where it matters only on an affine subspace."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from ...control import watched
from ..linear.echelon import LinearMap, kernel
from ..linear.lll import ReducedBasis
from ..vectors import Rows, Vector, dot, negate, primitive, subtract
from .simplex import Program


def _sparse(directions: Rows, slopes: Vector, width: int) -> Vector:
    """Return a multiple of a form with these slopes whose sum of absolute values is least."""
    program = Program([(*row, *negate(row)) for row in directions], slopes, 2 * width)
    program.minimize([1] * (2 * width))
    vertex = program.vertex()
    return primitive(subtract(vertex[:width], vertex[width:]))


def _size(form: Vector) -> tuple[int, int]:
    return sum(map(abs, form)), sum(map(bool, form))


def simplest(
    facets: Sequence[Vector], equations: Rows, ray: Vector
) -> Iterator[tuple[Vector, Fraction]]:
    """Yield for each facet a pair ``a, b``, so that it says ``a*x >= b`` where the equations hold.

    They hold on the ``ray``, whose last coordinate is positive. Of the sparse choice and the short
    one that lattice reduction gives, ``a`` is the smaller.
    """
    width = len(ray) - 1
    directions = kernel([row[:-1] for row in equations], width)
    restriction = LinearMap(directions, width)
    vanishing = ReducedBasis(restriction.kernel)
    for facet in watched(facets):
        slopes = tuple(dot(facet, row) for row in directions)
        form = primitive(facet[:-1])
        if equations:
            short = vanishing.shorten(restriction.preimage(primitive(slopes)) or form)
            form = min(_sparse(directions, slopes, width), short, key=_size)
        stretch = next(Fraction(dot(form, row), a) for row, a in zip(directions, slopes) if a)
        yield form, (dot(form, ray) - stretch * dot(facet, ray)) / ray[-1]
