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
from typing import NamedTuple

from ...control import tick
from ..cones.cone import IntCone
from ..cones.simplices import Simplex, walk
from ..cones.triangulations import triangulation
from ..linear.matrices import arranged
from ..native import load_extension
from ..native.calls import Declined, NativeResult, call_native
from ..vectors import Vector, dot, negate, unit
from .todd import primes_beyond, todd_constants, todd_polynomial

#: Up to this volume, listing a group finds a short form sooner than lattice reduction does.
_LARGEST_SEARCHED = 30
#: More bits make a direction generic for more cones; fewer leave room for its slopes in 64 bits.
_DIRECTION_BITS = 34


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
    """Yield signs and simplices of volume at most ``largest``, which add up to a simplex."""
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
    """Return the count modulo a number, or ``None`` if the direction is not generic there."""
    total, denominator = 0, 1
    for base in walk(forms, bases, auxiliary=1):
        vertex = vertex_of(base, -1)
        for sign, cone in signed_cones(base):
            slopes = [dot(row, direction) for row in cone.inverse]
            ceilings = [-(-dot(form, vertex) // base.volume) for form in cone.generators]
            apex = dot(slopes, ceilings)
            coefficients, divisor = todd_polynomial(slopes)
            term = 0
            for c in coefficients:
                term = (term * apex + c) % modulus
            total = (total * divisor + sign * term * denominator) % modulus
            denominator = denominator * divisor % modulus
    return (
        total * pow(denominator, -1, modulus) % modulus if gcd(denominator, modulus) == 1 else None
    )


class _Cones(NamedTuple):
    """Signed cones at vertices. Both are given by positions among the forms."""

    forms: list[Vector]
    signs: Sequence[int]
    vertices: Sequence[Vector]
    cones: Sequence[Vector]


def _split(forms: list[Vector], bases: Sequence[Vector], largest_index: int) -> _Cones:
    """Decompose the cones of some vertices, until each is small enough for the C extension."""
    size, rows = len(forms[0]) - 1, list(forms)
    signs, vertices, cones = [], [], []
    for positions, base in zip(bases, walk(forms, bases, auxiliary=1)):
        for sign, cone in signed_cones(base, largest_index):
            signs.append(sign)
            vertices.append(positions)
            cones.append(tuple(range(len(rows), len(rows) + size)))
            rows += [(*form[:size], 0) for form in cone.generators]
    return _Cones(rows, signs, vertices, cones)


def _sum_natively(
    given: _Cones, direction: Vector, primes: list[int], largest_index: int
) -> NativeResult | Declined:
    constants = [todd_constants(len(direction), prime) for prime in primes]
    return call_native(
        "barvinok",
        forms=[form[:-1] for form in given.forms],
        constants=[form[-1] for form in given.forms],
        signs=given.signs,
        vertices=given.vertices,
        cones=given.cones,
        direction=direction,
        largest_index=largest_index,
        primes=primes,
        logarithms=[own.logarithm for own in constants],
        reciprocals=[own.reciprocals for own in constants],
        inverse_factorials=[own.inverse_factorials for own in constants],
    )


def _natively(
    forms: list[Vector], bases: Sequence[Vector], direction: Vector, primes: list[int]
) -> int | Declined | None:
    """Sum the signed cones in the C extension. Cones of a huge index are split here first."""
    size = len(direction)
    # The C extension lists a whole group to find a short form. Lattice reduction in Python is worth
    # some thousand elements, and more in a higher dimension; the last bound keeps sums in 32 bits.
    largest_index = min(1 << (2 * size + 6), 1 << 20, (1 << 30) // size)
    whole = _Cones(forms, [1] * len(bases), bases, bases)
    parts = [_sum_natively(whole, direction, primes, largest_index)]
    if parts[0] and parts[0].too_large:
        rest = _split(forms, [bases[i] for i in parts[0].too_large], largest_index)
        parts.append(_sum_natively(rest, direction, primes, largest_index))
    total, modulus = 0, prod(primes)
    for part in parts:
        if isinstance(part, Declined):
            return part
        if not part.is_generic:
            return None
        for residue, p in zip(part.sums, primes):  # The Chinese remainder theorem.
            total += residue * (modulus // p) * pow(modulus // p, -1, p)
    return total % modulus


def count_by_cones(forms: list[Vector], bases: Sequence[Vector], bound: int) -> int:
    """Count the points, of which there are at most ``bound``."""
    primes = primes_beyond(bound)
    for direction in directions(len(forms[0]) - 1, _DIRECTION_BITS):
        is_compiled = load_extension() and bases
        total = _natively(forms, bases, direction, primes) if is_compiled else Declined.NO_EXTENSION
        if isinstance(total, Declined):
            total = _in_python(forms, bases, direction, prod(primes))
        if total is not None:
            return total
    raise AssertionError
