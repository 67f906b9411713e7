"""The Hilbert series of the lattice points in a pointed cone of full dimension.

Each simplex of a triangulation gives up the facets that hide it from a generic inner point, which
makes them disjoint (Stanley; Köppe and Verdoolaege, 2008).
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import accumulate, chain
from math import isqrt
from operator import add, or_, sub

from ...control import tick, watched
from ..native.calls import call_native
from ..vectors import Rows, Vector, add_multiple, dot
from .cone import IntCone
from .simplices import walk
from .triangulations import triangulation

#: The degrees of the factors ``1 - t**degree`` of a denominator, and the terms of its numerator.
Fractions = dict[Vector, dict[int, int]]
#: Above this degree, one fraction would take more room and time than the sum that it replaces.
_LONGEST_DENSE = 200_000


def _fractions(vectors: Sequence[Vector], facets: Rows, degrees: Sequence[int]) -> Fractions:
    sums: dict[Vector, Counter[int]] = defaultdict(Counter)
    if found := call_native("cone_series", generators=vectors, facets=facets, degrees=degrees):
        for denominator, exponent, c in zip(found.degrees, found.exponents, found.coefficients):
            sums[denominator][exponent] = c
        return dict(sums)
    inner, degree_of = tuple(map(sum, zip(*vectors))), dict(zip(vectors, degrees))
    for simplex in walk(vectors, triangulation(vectors, facets)):
        own = [degree_of[v] for v in simplex.generators]
        sides = (dot(row, inner) or next(filter(None, row)) for row in simplex.inverse)
        hidden = [i for i, side in enumerate(sides) if side < 0]
        sums[tuple(sorted(own))].update(
            dot(own, element) // simplex.volume + sum([own[i] for i in hidden if not element[i]])
            for element in simplex.elements()
        )
    return dict(sums)


def times_factor(f: Sequence[int], degree: int) -> list[int]:
    """Multiply a dense polynomial by ``1 - t**degree``."""
    tick()
    return list(map(sub, chain(f, [0] * degree), chain([0] * degree, f)))


def over_factor(f: Sequence[int], degree: int) -> list[int]:
    """Divide a series by ``1 - t**degree``, up to its own length."""
    found = list(f)
    for start in watched(range(min(degree, len(f) - degree))):
        found[start::degree] = accumulate(found[start::degree])
    return found


def _cancelled(numerator: list[int], degrees: Iterable[int]) -> Fractions:
    """Drop each factor of the denominator that can go, or lower its degree to a divisor."""
    kept = []
    for degree in sorted(degrees, reverse=True):
        divisors = {
            k for a in range(1, isqrt(degree) + 1) if not degree % a for k in (a, degree // a)
        }
        for lower in [0, *sorted(divisors)]:
            quotient = over_factor(times_factor(numerator, lower) if lower else numerator, degree)
            if not any(quotient[-degree:]):
                numerator = quotient[:-degree]
                if lower:
                    kept.append(lower)
                break
    return {tuple(sorted(kept)): {e: c for e, c in enumerate(numerator) if c}}


def hilbert_series(cone: IntCone, grading: Vector, as_one: bool = True) -> Fractions:
    """Return the series as a sum of fractions: if asked as one, unless its degree would be huge."""
    if not cone.width:
        return {(): {0: 1}}
    facets = cone.facets()
    vectors = sorted(cone.generators(), key=lambda v: (abs(dot(grading, v)), v))
    parts = _fractions(vectors, facets, [dot(grading, v) for v in vectors])
    common = reduce(or_, map(Counter, parts))
    if len(parts) == 1 or not as_one or sum(common.elements()) > _LONGEST_DENSE:
        return {degrees: dict(sorted(parts[degrees].items())) for degrees in sorted(parts)}
    total = [0] * (sum(common.elements()) + 1)
    for degrees, terms in parts.items():
        dense = [terms.get(e, 0) for e in range(sum(degrees) + 1)]
        for lacking in (common - Counter(degrees)).elements():
            dense = times_factor(dense, lacking)
        total = list(map(add, total, dense))
    return _cancelled(total, common.elements())


def expansion(series: Fractions, length: int) -> list[int]:
    """Return the first coefficients of a series with positive degrees."""
    parts = (
        reduce(over_factor, degrees, [terms.get(e, 0) for e in range(length)])
        for degrees, terms in series.items()
    )
    return list(map(sum, zip(*parts)))


def level_one_series(cone: IntCone, grading: Vector, level: Vector) -> Fractions:
    """Return the series of the points of level 1. The grading is positive on those of level 0."""
    half = sum(abs(dot(grading, v)) for v in cone.generators()) + 1
    sums: dict[Vector, Counter[int]] = defaultdict(Counter)
    # One grading holds both numbers: a degree near ``2 * half * k`` is on the level ``k``.
    series = hilbert_series(cone, add_multiple(grading, 2 * half, level), as_one=False)
    for degrees, terms in series.items():
        total = sums[tuple(d for d in degrees if d < half)]
        for e, c in watched(terms.items()):
            for shift in (0, *(d for d in degrees if d > half)):
                if half < e + shift < 3 * half:
                    total[e + shift - 2 * half] += c
    return {degrees: terms for degrees, terms in sums.items() if terms}
