"""Quasi-polynomials in one integer ``k``: as tables of coefficients, or as sums over cones."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from math import gcd, lcm
from typing import NamedTuple

from ...control import watched
from ..cones.simplices import Simplex
from ..vectors import Vector, dot, subtract
from .barvinok import directions, signed_cones, vertex_of
from .todd import todd_polynomial

#: A longer period is not written out.
LONGEST_PERIOD = 360


class StepTerm(NamedTuple):
    """A polynomial, highest power first, in the sum of all ``weight * floor((slope*k +
    shift)/divisor)``.
    """

    coefficients: list[Fraction]
    floors: list[tuple[int, int, int, int]]


class Chamber(NamedTuple):
    """A count from ``start`` to ``end``: the sum of the terms and of all ``table[e][k %
    len(table[e])] * k**e``.
    """

    start: int
    end: int | None
    table: Sequence[Sequence[Fraction]] = ()
    terms: Sequence[StepTerm] = ()


class Formula(NamedTuple):
    """A count for ``n = offset + step*k``.

    It is 0 for any other ``n``, and outside the chambers.
    """

    offset: int = 0
    step: int = 1
    chambers: Sequence[Chamber] = ()
    #: Whether any count but 0 stands for infinitely many.
    is_infinite: bool = False


def _through(points: range, values: Sequence[int], degree: int) -> list[Fraction]:
    """Interpolate by Newton's differences; lowest power first."""
    differences = []
    while values:
        differences.append(values[0])
        values = subtract(values[1:], values)
    found = [Fraction()] * (degree + 1)
    for j in watched(reversed(range(len(differences)))):
        found = [
            (a - points[j] * b) / (points.step * (j + 1))
            for a, b in zip([Fraction(), *found], found)
        ]
        found[0] += differences[j]
    return found


def tabulated(
    value: Callable[[int], int], start: int, end: int | None, period: int, degree: int
) -> Chamber:
    """Return the chamber of a quasi-polynomial from its first values."""
    stop = (
        start + period * (degree + 1)
        if end is None
        else min(end + 1, start + period * (degree + 1))
    )
    classes = (range(start + (r - start) % period, stop, period) for r in range(period))
    table = []
    for row in zip(*(_through(points, list(map(value, points)), degree) for points in classes)):
        least = next(p for p in range(1, period + 1) if not period % p and row[p:] == row[:-p])
        table.append(row[:least])
    return Chamber(start, end, table)


def _terms(bases: Sequence[Simplex], direction: Vector) -> list[StepTerm] | None:
    found = []
    for base in bases:
        moving, fixed = vertex_of(base, -2), vertex_of(base, -1)
        for sign, cone in signed_cones(base):
            if not all(slopes := [dot(row, direction) for row in cone.inverse]):
                return None
            coefficients, divisor = todd_polynomial(slopes)
            floors = [
                (-s, -dot(f, moving), -dot(f, fixed), base.volume)
                for s, f in zip(slopes, cone.generators)
            ]
            found.append(StepTerm([Fraction(sign * c, divisor) for c in coefficients], floors))
    return found


def of_vertices(
    simplices: Sequence[Simplex], start: int, end: int | None, value: Callable[[int], int]
) -> Chamber:
    """Return the count, from the bases of forms ``(*a, slope, constant)`` at the vertices."""
    size = len(simplices[0].generators)
    period = lcm(
        *(base.volume // gcd(base.volume, *vertex_of(base, -2)) for base in watched(simplices))
    )
    if end is not None:
        period = min(period, end - start + 1)
    if period <= LONGEST_PERIOD:
        return tabulated(value, start, end, period, size)
    attempts = (_terms(simplices, direction) for direction in directions(size, 4))
    return Chamber(start, end, terms=next(filter(None, attempts)))
