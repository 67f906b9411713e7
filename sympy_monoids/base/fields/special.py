"""Intervals around the values of special functions, from series whose remainders are bounded.

The formulas are those of the DLMF. A function that is not here gets no enclosure.
"""

from collections.abc import Callable, Sequence
from math import factorial, prod
from typing import Any, TypeAlias

import sympy
from mpmath.ctx_iv import MPIntervalContext
from mpmath.libmp import bernfrac
from sympy import EulerGamma, Expr, S, gamma, hyper, log, pi, sin, zeta

from ...control import tick

#: A rectangle of the complex plane, as a number of mpmath's interval context.
Box: TypeAlias = Any

#: A series that needs more terms is given up: its argument is too near the edge of convergence.
_MOST_TERMS = 20000


class NoEnclosure(Exception):
    """At this precision the value is too near a pole or a branch cut, or it cannot be evaluated."""


def _bessel(sign: int) -> Callable[[Expr, Expr], Expr | None]:
    """DLMF 10.16.9 and 10.39.9."""
    return lambda n, z: (z / 2) ** n / gamma(n + 1) * hyper([], [n + 1], sign * z**2 / 4)


def _second_bessel(n: Expr, z: Expr) -> Expr:
    """DLMF 10.27.4. For a whole order it divides by zero."""
    return pi * (sympy.besseli(-n, z) - sympy.besseli(n, z)) / (2 * sin(pi * n))


def _lerch(z: Expr, s: Expr, a: Expr) -> Expr | None:
    """For a whole order, the series of DLMF 25.14.1 is hypergeometric."""
    if not s.is_Integer:
        return None
    above, below = (a, a + 1) if s > 0 else (a + 1, a)
    return a**-s * hyper([1, *[above] * abs(s)], [below] * abs(s), z)


def _incomplete_beta(a: Expr, b: Expr, start: Expr, end: Expr) -> Expr:
    """DLMF 8.17.7."""
    first, second = (x**a / a * hyper([a, 1 - b], [a + 1], x) for x in (start, end))
    return second - first


#: Each function in simpler ones, given its arguments; ``None`` where the formula does not apply.
_FORMULAS: dict[type, Callable[..., Expr | None]] = {
    sympy.besselj: _bessel(-1),
    sympy.besseli: _bessel(1),
    sympy.Si: lambda z: z * hyper([S.Half], [3 * S.Half] * 2, -(z**2) / 4),
    sympy.Shi: lambda z: z * hyper([S.Half], [3 * S.Half] * 2, z**2 / 4),
    sympy.Ci: lambda z: (
        EulerGamma + log(z) - z**2 / 4 * hyper([1, 1], [2, 2, 3 * S.Half], -(z**2) / 4)
    ),
    sympy.Chi: lambda z: (
        EulerGamma + log(z) + z**2 / 4 * hyper([1, 1], [2, 2, 3 * S.Half], z**2 / 4)
    ),
    sympy.Ei: lambda z: EulerGamma + log(-z if z.is_negative else z) + z * hyper([1, 1], [2, 2], z),
    sympy.besselk: _second_bessel,
    sympy.loggamma: lambda z: log(gamma(z)) if z.is_positive else None,
    sympy.li: lambda z: sympy.Ei(log(z)),
    sympy.lowergamma: lambda s, z: z**s / s * hyper([s], [s + 1], -z),
    sympy.uppergamma: lambda s, z: gamma(s) - z**s / s * hyper([s], [s + 1], -z),
    sympy.lerchphi: _lerch,
    sympy.polylog: lambda s, z: z * sympy.lerchphi(z, s, 1),
    sympy.betainc: _incomplete_beta,
    sympy.polygamma: lambda n, z: (
        (-1) ** (n + 1) * gamma(n + 1) * zeta(n + 1, z) if n.is_positive and n.is_Integer else None
    ),
}


def in_simpler_functions(value: Expr) -> Expr | None:
    """Return a special function in terms of series and functions that have enclosures."""
    if value.func in _FORMULAS:
        return _FORMULAS[value.func](*value.args)
    for target in hyper, gamma, sympy.besselj, sympy.besseli, sympy.sqrt:
        if not (simpler := value.rewrite(target)).has(value.func):
            return simpler
    return None


def _with_error(context: MPIntervalContext, centre: Box, radius: Box) -> Box:
    error = radius.b * context.mpf([-1, 1])
    return centre + context.mpc(error, 0 if centre.imag == 0 else error)


def hypergeometric(
    context: MPIntervalContext, above: Sequence[Box], below: Sequence[Box], z: Box
) -> Box:
    """Enclose the series pFq. Once the ratios of its terms stay below 1, its tail is geometric."""
    below = [*below, context.mpc(1)]
    diverges = len(above) > len(below) or (len(above) == len(below) and abs(z).b >= 1)
    if diverges and not any(a.real.b <= 0 and a == int(a.real.a) for a in above):
        raise NoEnclosure
    total, term, settled = context.mpc(0), context.mpc(1), 2 * max(abs(b).b for b in below)
    for n in range(_MOST_TERMS):
        tick()
        if term == 0:
            return total
        if n > settled and not diverges:
            # Each of these factors falls as n grows.
            falling = [(n + abs(a)) / (n - abs(b)) for a, b in zip(above, below)]
            ratio = abs(z) * prod(falling) / prod(n - abs(b) for b in below[len(above) :])
            if ratio.b < 1 and (tail := abs(term) / (1 - ratio)).b < context.eps * abs(total).b:
                return _with_error(context, total, tail)
        total += term
        denominator: Box = prod(b + n for b in below)
        if 0 in abs(denominator):
            break
        term = term * z * prod(a + n for a in above) / denominator
    raise NoEnclosure


def hurwitz_zeta(context: MPIntervalContext, s: Box, a: Box) -> Box:
    """Enclose ``zeta(s, a)`` for positive ``a``, by Euler and Maclaurin's formula.

    The remainder is bounded as in Johansson, Numer. Algorithms 69 (2015), Theorem 1.
    """
    terms = context.prec // 3 + int(abs(s).b) + 10
    if a.imag != 0 or not a.real.a > 0 or 0 in abs(s - 1) or terms > _MOST_TERMS:
        raise NoEnclosure

    def power(base: Box) -> Box:
        tick()
        return context.exp(-s * context.log(base))

    end = a.real + terms
    total = sum(power(a.real + k) for k in range(terms)) + power(end) * (end / (s - 1) + 0.5)
    rising = power(end) * s / end  # The rising factorial of s, times a power of the end.
    for k in range(1, terms + 1):
        tick()
        numerator, denominator = map(int, bernfrac(2 * k))
        total += rising * numerator / (denominator * factorial(2 * k))
        last = rising * (s + 2 * k - 1)
        rising = last * (s + 2 * k) / end**2
    error = 4 * abs(last) / (2 * context.pi) ** (2 * terms) / (s.real + 2 * terms - 1)
    return _with_error(context, total, error)


def digamma(context: MPIntervalContext, x: Box) -> Box:
    """Enclose digamma on the reals. From 1 on, ``log(gamma)`` is convex, so secants bound it."""
    step, shifts = context.mpf(2) ** (-context.prec // 2), max(0, 2 - int(x.real.a))
    if x.imag != 0 or shifts > _MOST_TERMS or any(0 in x.real + k for k in range(shifts)):
        raise NoEnclosure
    below, at, above = (context.loggamma(x.real + shifts + k * step) for k in (-1, 0, 1))
    slope = context.mpf([((at - below) / step).a, ((above - at) / step).b])
    return slope - sum(1 / (x.real + k) for k in range(shifts))


def lambert(context: MPIntervalContext, x: Box) -> Box:
    """Enclose the principal branch of Lambert's function on the reals, by bisection."""
    if x.imag != 0 or not x.real.a > (-1 / context.e).b:
        raise NoEnclosure
    low, high = context.mpf(-1), context.log(abs(x) + 3).b
    while True:
        tick()
        middle = ((low + high) / 2).a
        excess = middle * context.exp(middle) - x.real
        if 0 in excess or middle == low:
            break
        low, high = (middle, high) if excess.b < 0 else (low, middle)
    return context.mpf([low, high])
