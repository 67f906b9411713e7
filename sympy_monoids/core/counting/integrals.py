"""Integrals of monomials over a polytope, by a triangulation.

Over a simplex of normalized volume ``V`` in dimension ``d``, the integral of ``x**m`` is
``V * m! / (|m| + d)!`` times the coefficient of ``t**m`` in the product of ``1 / (1 - v*t)`` over
the vertices ``v`` (Baldoni, Berline, De Loera, Köppe and Vergne, 2011).
"""

from collections.abc import Collection, Sequence
from fractions import Fraction
from itertools import product
from math import factorial, lcm, prod

from ...control import tick, watched
from ..cones.simplices import walk
from ..cones.triangulations import triangulation
from ..linear.echelon import diagonal_form
from ..vectors import Vector, dot, entries_of
from .slices import Slices


class _Series:
    """Power series in which only the divisors of some monomials are kept."""

    def __init__(self, monomials: Collection[Vector]) -> None:
        divisors = {d for m in monomials for d in watched(product(*(range(e + 1) for e in m)))}
        self.places = {m: k for k, m in enumerate(sorted(divisors))}
        #: For each monomial, its variables, and the places of its quotients by them.
        self._lower = [
            [(j, self.places[(*m[:j], e - 1, *m[j + 1 :])]) for j, e in entries_of(m)]
            for m in watched(self.places)
        ]

    def of_simplex(self, vertices: Sequence[Vector]) -> list[int]:
        series = [1] + [0] * (len(self.places) - 1)
        for v in vertices:
            tick()
            for k, lower in enumerate(self._lower):
                series[k] += sum([v[j] * series[below] for j, below in lower])
        return series


def moments(slices: Slices, monomials: Collection[Vector]) -> dict[Vector, Fraction]:
    """Integrate over a polytope that is not empty. A cell of its own lattice has measure 1."""
    rays, d = list(slices.cone.rays()), slices.dimension
    # Multiplied by the common denominator, all vertices are integers.
    lifted = slices.frame.lift(rays)
    common = lcm(*(ray[-1] for ray in lifted))
    vertices = [tuple(a * common // ray[-1] for a in ray[:-1]) for ray in lifted]
    stretches = [common // ray[-1] for ray in lifted]
    series, simplices = _Series(monomials), triangulation(rays, slices.cone.facets())
    totals = dict.fromkeys(monomials, 0)
    for done, (corners, simplex) in enumerate(zip(simplices, walk(rays, simplices))):
        tick("integral", done, len(simplices))
        volume = simplex.volume * prod(stretches[i] for i in corners)
        coefficients = series.of_simplex([vertices[i] for i in corners])
        for m in totals:
            totals[m] += volume * coefficients[series.places[m]]
    return {
        m: Fraction(
            total * slices.step * prod(map(factorial, m)),
            factorial(sum(m) + d) * common ** (sum(m) + d + 1),
        )
        for m, total in totals.items()
    }


def squared_covolume(slices: Slices) -> int:
    """Return the square of the Euclidean measure of a cell of the polytope's own lattice."""
    basis = slices.frame.basis[:-1]
    if not basis:
        return 1
    gram = [[dot(u, v) for v in basis] for u in basis]
    return abs(diagonal_form(gram, len(basis))[2])
