"""The integers in the multiples of an interval (Rosales et al. 2003; thesis, Lemma 2.4)."""

from fractions import Fraction
from itertools import count
from math import floor

from ...base.reals import Exact, to_fraction
from ...control import tick
from ...core.polyhedra.plane import bezout_sequence, check_sector


def _rational_end(end: Exact, multiples: int, sign: int) -> Fraction:
    """Move an end outwards to a rational, so little that its first multiples pass no integer."""
    if (exact := to_fraction(end)) is not None:
        return exact
    floors = []
    for i in range(1, multiples + 1):
        tick()
        floors.append(floor(end * (sign * i)))
    outer = (Fraction(floor(end * (sign << bits)) + 1, 1 << bits) for bits in count(1))
    return sign * next(q for q in outer if all(floor(q * i) == f for i, f in enumerate(floors, 1)))


def interval_generators(low: Exact, high: Exact) -> list[int]:
    """Return generators for ``0 <= low < high``; they need not be minimal.

    The pairs ``(x, i)`` with ``x`` in the ``i``-th multiple are the points of a cone.

    >>> interval_generators(Fraction(5, 2), Fraction(3))
    [3, 5]
    """
    if not low:
        return [1]
    overlapping = floor(low / (high - low)) + 1  # From this multiple on, they leave no gap.
    ends = _rational_end(low, overlapping, -1), _rational_end(high, overlapping, 1)
    if ends[0] <= 1 <= ends[1]:
        return [1]
    first, last = ((q.numerator, q.denominator) for q in ends)
    check_sector(first, last, 0)
    return sorted({x for x, _ in bezout_sequence(first, last)})
