"""The constant term of ``exp(a*t) / prod(1 - exp(s*t))``, for some slopes ``s``."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache, lru_cache
from itertools import islice
from math import comb, factorial, lcm, prod
from typing import NamedTuple

from ...control import tick, watched
from ..primes import primes_below


@cache
def _bernoulli(n: int) -> Fraction:
    """Return a Bernoulli number, with -1/2 for 1. Callers go up from 0, so nothing recurses."""
    tick()
    return (
        -sum((comb(n + 1, k) * _bernoulli(k) for k in range(n)), Fraction()) / (n + 1)
        if n
        else Fraction(1)
    )


@cache
def _cumulants(size: int) -> tuple[int, list[int]]:
    """Return a scale, and the derivatives of ``log(x/(exp(x) - 1))`` at 0 for ``x = scale*t``."""
    exact = [_bernoulli(n) / (1 if n == 1 else -n) for n in range(1, size + 1)]
    unit = lcm(*(c.denominator for c in exact))
    return unit, [int(c * unit**n) for n, c in enumerate(exact, 1)]


def todd_polynomial(slopes: Sequence[int]) -> tuple[list[int], int]:
    """Return a polynomial in ``a``, highest power first, and its denominator."""
    size = len(slopes)
    unit, factors = _cumulants(size)
    cumulants = [c and c * sum([s**n for s in slopes]) for n, c in enumerate(watched(factors), 1)]
    moments = [1]
    for n in watched(range(size)):
        moments.append(
            sum([comb(n, j) * cumulants[j] * moments[n - j] for j in range(n + 1) if cumulants[j]])
        )
    coefficients = [comb(size, j) * m * unit ** (size - j) for j, m in enumerate(moments)]
    return coefficients, (-unit) ** size * factorial(size) * prod(slopes)


def primes_beyond(bound: int) -> list[int]:
    """Return 62-bit primes whose product is above a bound."""
    return list(islice(primes_below(1 << 62), max(1, -(-bound.bit_length() // 61))))


class ToddConstants(NamedTuple):
    """What the C extension needs for slopes in ``size`` dimensions, with ``h = size // 2``."""

    #: ``n`` times the coefficient of ``x**(2*n)`` in the logarithm, for ``n`` from 1 to ``h``.
    logarithm: list[int]
    #: ``1/n``, for the same ``n``.
    reciprocals: list[int]
    #: ``1/(size - 2*n)!``, for ``n`` from 0 to ``h``.
    inverse_factorials: list[int]


@lru_cache(maxsize=256)
def todd_constants(size: int, prime: int) -> ToddConstants:
    """Return the constants for Todd polynomials of a size, modulo a prime."""

    def residue(c: Fraction) -> int:
        return c.numerator * pow(c.denominator, -1, prime) % prime

    steps = range(1, size // 2 + 1)
    return ToddConstants(
        [residue(-_bernoulli(2 * n) / (2 * factorial(2 * n))) for n in steps],
        [residue(Fraction(1, n)) for n in steps],
        [residue(Fraction(1, factorial(size - 2 * n))) for n in (0, *steps)],
    )
