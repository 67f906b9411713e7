"""Proved enclosures of the roots of a squarefree polynomial over Z, in integer arithmetic.

A ``DyadicDisc`` is in fixed point: its three integers count units of ``2**-bits``, for a number of
``bits`` that the caller keeps. Whatever fails at one precision gives ``None``.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cache
from itertools import accumulate, pairwise
from math import ceil, floor, isqrt
from typing import NamedTuple

from ...control import tick, watched
from .univariate import Dense, derivative

#: Between two attempts of Newton's method, an interval is halved so many times.
_BISECTIONS = 6


class DyadicDisc(NamedTuple):
    """A closed disc in the complex plane."""

    real: int
    imaginary: int
    radius: int

    def size(self) -> int:
        """Return an integer above the absolute value of the centre, by at most 1."""
        if not self.imaginary:
            return abs(self.real) + 1
        return isqrt(self.real**2 + self.imaginary**2) + 1

    def meets(self, other: "DyadicDisc") -> bool:
        """Tell whether two discs have a point in common."""
        reach = self.radius + other.radius
        across, up = abs(self.real - other.real), abs(self.imaginary - other.imaginary)
        return across <= reach and up <= reach and across**2 + up**2 <= reach**2


ORIGIN = DyadicDisc(0, 0, 0)


def value_on(f: Dense, disc: DyadicDisc, bits: int) -> DyadicDisc:
    """Return a disc around the values of a polynomial on a disc, by Horner's rule."""
    x, y, radius = disc
    reach, real, imaginary, error = disc.size() + radius, 0, 0, 0
    tick(work=len(f) * (60 + bits // 4) * (3 if y else 1))
    for c in f:
        error = (error * reach + (abs(real) + abs(imaginary)) * radius >> bits) + 3
        if y:
            real, imaginary = real * x - imaginary * y, real * y + imaginary * x >> bits
        else:
            real *= x
        real = (real >> bits) + (c << bits)
    return DyadicDisc(real, imaginary, error)


def quotient_of(a: DyadicDisc, b: DyadicDisc, bits: int) -> DyadicDisc | None:
    """Return a disc around the quotients of the points of two discs."""
    if (least := b.size() - 1 - b.radius) <= 0:
        return None
    norm = b.real**2 + b.imaginary**2
    real = (a.real * b.real + a.imaginary * b.imaginary << bits) // norm
    imaginary = (a.imaginary * b.real - a.real * b.imaginary << bits) // norm
    size = abs(real) + abs(imaginary) + 2
    return DyadicDisc(real, imaginary, ((a.radius << bits) + size * b.radius) // least + 3)


def _by_newton(f: Dense, real: int, imaginary: int, bits: int) -> DyadicDisc | None:
    """Improve a guess, while the steps shrink fast.

    A root lies within ``degree * |f(z)/f'(z)|`` of any point ``z``.
    """
    slope, last = derivative(f), None
    while True:
        centre = DyadicDisc(real, imaginary, 0)
        step = quotient_of(value_on(f, centre, bits), value_on(slope, centre, bits), bits)
        if step is None:
            return None
        if step.size() <= 2 * step.radius or (last is not None and 4 * step.size() > last):
            return DyadicDisc(real, imaginary, len(slope) * (step.size() + step.radius))
        real, imaginary, last = real - step.real, imaginary - step.imaginary, step.size()


def isolating_discs(
    f: Dense, guesses: Sequence[tuple[Fraction, Fraction]], bits: int
) -> list[DyadicDisc] | None:
    """Return disjoint discs, one around each root, from a guess for each.

    The disc of a real root is centred on the real axis, and no other meets that.
    """
    discs = []
    for real, imaginary in watched(guesses):
        disc = _by_newton(f, floor(real * 2**bits), floor(imaginary * 2**bits), bits)
        if disc is None:
            return None
        is_near = abs(disc.imaginary) <= disc.radius
        discs.append(DyadicDisc(disc.real, 0, 2 * disc.radius) if is_near else disc)
    overlap = (a.meets(b) for k, a in enumerate(watched(discs)) for b in discs[:k])
    return None if len(discs) < len(f) - 1 or any(overlap) else discs


def shifted_by_one(f: Dense) -> Dense:
    """Return ``f(T + 1)``."""
    found, rest = [], f
    while rest:
        rest = list(accumulate(rest))
        found.append(rest.pop())
    return found[::-1]


def _sign_changes(f: Dense) -> int:
    return sum(a != b for a, b in pairwise(c > 0 for c in f if c))


def _scaled(f: Dense, bits: int) -> Dense:
    """Return a multiple of ``f(2**bits * T)``."""
    low = min(bits * (len(f) - 1), 0)
    return [c << bits * (len(f) - 1 - k) - low for k, c in enumerate(f)]


def _bits_of_bound(f: Dense) -> int:
    """Return ``b`` such that every positive root is below ``2**b`` (Kioustelidis, 1986)."""
    lead = f[0].bit_length() - 1
    opposite = ((k, c) for k, c in enumerate(f) if c and (c > 0) != (f[0] > 0))
    return 1 + max((-((lead - c.bit_length()) // k) for k, c in opposite), default=0)


def _positive_intervals(
    f: Dense, shift: Callable[[Dense], Dense]
) -> Iterator[tuple[Fraction, Fraction]]:
    """Bisect until Descartes' rule of signs counts 0 or 1 (Collins and Akritas, 1976).

    Each polynomial on the stack has the roots in its interval, moved into that from 0 to 1.
    """
    bits = _bits_of_bound(f)
    stack = [(Fraction(0), Fraction(2) ** bits, _scaled(f, bits))] if _sign_changes(f) else []
    while stack:
        start, width, g = stack.pop()
        tick("real roots", work=len(g) ** 2 * (5 + g[-1].bit_length() // 500))
        changes = _sign_changes(shift(g[::-1])) if _sign_changes(g) else 0
        if changes == 1:
            yield start, start + width
        elif changes:
            left = _scaled(g, -1)
            right = shift(left)
            if not right[-1]:
                yield start + width / 2, start + width / 2
                right.pop()
            stack += [(start, width / 2, left), (start + width / 2, width / 2, right)]


def real_intervals(
    f: Dense, shift: Callable[[Dense], Dense] = shifted_by_one
) -> list[tuple[Fraction, Fraction]]:
    """Return an open interval or a point for each real root, increasing. They are disjoint.

    ``shift`` may be a faster ``shifted_by_one``.

    >>> real_intervals([1, 0, -2, 0])
    [(Fraction(-4, 1), Fraction(0, 1)), (Fraction(0, 1), Fraction(0, 1)), (Fraction(0, 1), ...)]
    """
    rest, found = (f, []) if f[-1] else (f[:-1], [(Fraction(0), Fraction(0))])
    mirrored = [-c if k % 2 else c for k, c in enumerate(rest)]
    found += [(-high, -low) for low, high in _positive_intervals(mirrored, shift)]
    return sorted([*found, *_positive_intervals(rest, shift)])


def _sign_at(f: Dense, point: Fraction) -> int:
    """Return the sign of a polynomial at a number whose denominator is a power of 2."""
    bits, total = point.denominator.bit_length() - 1, 0
    tick(work=len(f) * (20 + len(f) * bits // 200))
    for k, c in enumerate(f):
        total = total * point.numerator + (c << k * bits)
    return (total > 0) - (total < 0)


def _changes_sign(f: Dense, disc: DyadicDisc, bits: int) -> bool:
    ends = (value_on(f, DyadicDisc(disc.real + side * disc.radius, 0, 0), bits) for side in (-1, 1))
    low, high = ends
    return not low.meets(ORIGIN) and not high.meets(ORIGIN) and (low.real > 0) != (high.real > 0)


def narrowed(f: Dense, low: Fraction, high: Fraction, bits: int) -> tuple[Fraction, Fraction]:
    """Narrow one of the ``real_intervals``, to about as many bits as are worked with."""
    unit = 2**bits
    # An end may be another root. Then the slope there gives the sign beside it.
    first_sign = cache(lambda start=low: _sign_at(f, start) or _sign_at(derivative(f), start))
    while (high - low) * unit > 1:
        if disc := _by_newton(f, floor((low + high) / 2 * unit), 0, bits):
            wider = disc._replace(radius=2 * disc.radius)
            start, end = (Fraction(disc.real + side * wider.radius, unit) for side in (-1, 1))
            if (
                wider.radius**2 < unit
                and low < start
                and end < high
                and _changes_sign(f, wider, bits)
            ):
                return start, end
        for _ in range(_BISECTIONS):
            sign = _sign_at(f, middle := (low + high) / 2)
            low, high = (
                (middle if sign != -first_sign() else low),
                (middle if sign != first_sign() else high),
            )
    return low, high


def disc_on(low: Fraction, high: Fraction, bits: int) -> DyadicDisc:
    """Return a disc around an interval."""
    return DyadicDisc(
        floor((low + high) * 2 ** (bits - 1)), 0, ceil((high - low) * 2 ** (bits - 1)) + 1
    )
