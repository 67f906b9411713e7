"""Barvinok's count of the points with ``a*y + b >= 0``, for some forms ``(*a, b)``.

By Brion's theorem their generating function is the sum of those of the cones at the vertices. The
duals of these are triangulated, and split into unimodular cones with signs; lower dimensions may be
ignored there (Barvinok and Pommersheim, 1999). The count is the constant term along a generic
direction. It is summed modulo primes, whose product is above a bound on it.
"""

from collections.abc import Iterator, Sequence
from itertools import count
from math import gcd, prod
from random import Random

from ...control import tick, watched
from ..cones.cone import IntCone
from ..cones.simplices import Simplex, walk
from ..cones.triangulations import triangulation
from ..kernel import load_kernel
from ..kernel.calls import arranged, compiled
from ..vectors import Vector, dot, negate, unit
from .todd import primes_beyond, todd_constants, todd_polynomial

_LARGEST_SEARCHED = 30


def vertex_bases(cone: IntCone) -> tuple[list[Vector], Sequence[Vector]]:
    """Return the forms of a polytope, and simplices of them that fill its normal fan."""
    forms = [unit(cone.width - 1, cone.width), *(f for f in cone.inequalities() if any(f[:-1]))]
    return forms, arranged(triangulation(forms, cone.rays()), range(1, cone.width))


def _parts(simplex: Simplex) -> Iterator[tuple[int, Simplex]]:
    """Yield simplices of at most half the volume, with their signs."""
    volume = simplex.volume
    choices = simplex.elements() if volume <= _LARGEST_SEARCHED else simplex.reduced().rows
    centred = ([(a + volume // 2) % volume - volume // 2 for a in v] for v in choices)
    best = min(filter(any, centred), key=lambda v: sum(map(abs, v)))
    coefficients = best if max(best) > 0 else negate(best)
    point = simplex.point(coefficients)
    return (
        ((a > 0) - (a < 0), simplex.replaced(i, point, coefficients))
        for i, a in enumerate(coefficients)
        if a
    )


def signed_cones(whole: Simplex, largest: int = 1) -> Iterator[tuple[int, Simplex]]:
    stack = [(1, whole)]
    while stack:
        tick("signed cones")
        sign, simplex = stack.pop()
        if simplex.volume <= largest:
            yield sign, simplex
        else:
            stack += [(sign * own, part) for own, part in _parts(simplex)]


def vertex_of(base: Simplex, column: int) -> Vector:
    """Return the vertex for a column of constants, multiplied by the volume."""
    constants = [-form[column] for form in base.generators]
    return tuple([dot(constants, entries) for entries in zip(*base.inverse)])


def directions(size: int, bits: int) -> Iterator[Vector]:
    """Yield directions from ever larger ranges, so that soon one is generic."""
    rng = Random(0)
    for extra in count(0, 2):
        yield tuple(rng.getrandbits(bits + extra) + 1 for _ in range(size))


def _in_python(
    forms: list[Vector], bases: Sequence[Vector], direction: Vector, modulus: int
) -> int | None:
    total, denominator = 0, 1
    for base in walk(forms, bases, passengers=1):
        vertex = vertex_of(base, -1)
        for sign, cone in signed_cones(base):
            slopes = [dot(row, direction) for row in cone.inverse]
            apex = -dot(slopes, [-dot(form, vertex) // base.volume for form in cone.generators])
            coefficients, divisor = todd_polynomial(slopes)
            term = 0
            for c in coefficients:
                term = (term * apex + c) % modulus
            total, denominator = (
                (total * divisor + sign * term * denominator) % modulus,
                denominator * divisor % modulus,
            )
    return (
        total * pow(denominator, -1, modulus) % modulus if gcd(denominator, modulus) == 1 else None
    )


def _digits(numbers: Sequence[int]) -> list[list[int]]:
    top = max(map(int.bit_length, numbers)) // 16 * 16
    return [
        [n >> top, *(n >> shift & 65535 for shift in range(top - 16, -1, -16))]
        for n in watched(numbers)
    ]


def _in_kernel(
    forms: list[Vector], bases: Sequence[Vector], direction: Vector, primes: list[int]
) -> list[Vector] | None:
    """Return lists of residues that add up to the count.

    Cones of a huge index are split here first.
    """
    size = len(direction)
    largest = min(1 << min(2 * size + 6, 20), (1 << 30) // size)
    rows, cones = list(forms), [(1, *base, *base) for base in watched(bases)]
    constants, sums = [todd_constants(size, prime) for prime in primes], []
    while cones:
        digits = _digits([row[-1] for row in rows])
        found = compiled(
            "barvinok", [largest], [row[:-1] for row in rows], digits, cones, [direction], constants
        )
        if found is None:
            return None
        sums.append(found[0][0])
        large, cones = [bases[i] for i in found[1].numbers()], []
        for keys, base in zip(large, walk(forms, large, passengers=1)):
            for sign, cone in signed_cones(base, largest):
                cones.append((sign, *keys, *range(len(rows), len(rows) + size)))
                rows += [(*form[:size], 0) for form in cone.generators]
    return sums


def count_by_cones(forms: list[Vector], bases: Sequence[Vector], bound: int) -> int:
    """Count the points, of which there are at most ``bound``."""
    primes = primes_beyond(bound)
    modulus = prod(primes)
    for direction in directions(len(forms[0]) - 1, 34):
        sums = _in_kernel(forms, bases, direction, primes) if load_kernel() else None
        if sums is None:
            if (total := _in_python(forms, bases, direction, modulus)) is not None:
                return total
        elif min(map(min, sums)) >= 0:
            pairs = zip(map(sum, zip(*sums)), primes)
            return sum(r * (modulus // p) * pow(modulus // p, -1, p) for r, p in pairs) % modulus
    raise AssertionError
