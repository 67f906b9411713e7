"""Interval arithmetic, which can prove that a coefficient is not zero, and never that it is.

A coefficient with parameters is a function of them, and is not zero if one of its values is not.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import product
from math import prod
from threading import Lock
from typing import Any, TypeAlias
from zlib import crc32

import mpmath
from sympy import (
    Abs,
    CRootOf,
    Expr,
    Float,
    Function,
    Heaviside,
    I,
    Integer,
    KroneckerDelta,
    Mod,
    Piecewise,
    Rational,
    S,
    arg,
    ceiling,
    cos,
    exp,
    floor,
    frac,
    gamma,
    log,
    nextprime,
    pi,
    sign,
    sin,
    sqrt,
    srepr,
)
from sympy.core.evalf import PrecisionExhausted
from sympy.functions.elementary.hyperbolic import HyperbolicFunction, InverseHyperbolicFunction
from sympy.functions.elementary.trigonometric import (
    InverseTrigonometricFunction,
    TrigonometricFunction,
)

from ...control import tick
from ..inputs.variables import assumptions_of, is_variable, variables_of
from ..types import Variable

#: A rectangle of the complex plane, as a number of mpmath's interval context.
Box: TypeAlias = Any

#: The precision that settles all but nearly cancelling sums, in bits.
FIRST_PRECISION = 80
#: Past this many bits a sum that still cancels is most likely zero, and is given up.
LAST_PRECISION = 5120

#: SymPy evaluates some functions under mpmath's one global precision.
EVALUATING = Lock()

#: Where the two sample values of a parameter lie: on the real axis, or failing that off it.
_DIRECTIONS = [(S.One, S.NegativeOne), (1 + I / 3, -1 + I / 3)]

#: Near a jump no precision is enough, and SymPy does not notice.
_DISCONTINUOUS = (sign, arg, floor, ceiling, frac, Mod, Heaviside, KroneckerDelta, Piecewise)
_CONSTANTS = {S.Pi: "pi", S.Exp1: "e", S.EulerGamma: "euler", S.Catalan: "catalan"}


class _NoEnclosure(Exception):
    """At this precision the value is too near a pole or a branch cut, or it cannot be evaluated."""


class _Pole(Exception):
    """The value is infinite at the sample."""


def precisions() -> Iterator[int]:
    """Yield the precisions at which a proof is tried."""
    bits = FIRST_PRECISION
    while bits <= LAST_PRECISION:
        yield bits
        bits *= 4


def is_proved_nonzero(value: Expr, bits: int = FIRST_PRECISION) -> bool:
    """Tell whether intervals of this precision keep a coefficient away from zero.

    Parameters take two sample values, on either side of the imaginary axis. Both must give a
    proof, so that ``Abs(a) - a``, which is zero half of the time, gets none.

    >>> is_proved_nonzero(pi - Rational(355, 113)), is_proved_nonzero(log(6) - log(2) - log(3))
    (True, False)
    """
    trials = _DIRECTIONS if variables_of([value]) else [(S.One,)]
    for directions in trials:
        with suppress(_NoEnclosure):
            boxes = list(_at_samples(value, directions, bits))
            if boxes and not any(map(_holds_zero, boxes)):
                return True
    return False


def _at_samples(value: Expr, directions: Iterable[Expr], bits: int) -> Iterator[Box]:
    """Yield the enclosures where the value is defined: ``factorial(n)`` is not for negative n."""
    for side in directions:
        with suppress(_Pole):
            yield _enclosure(value, side, bits)


@lru_cache(maxsize=4096)
def _sample(variable: Variable, side: Expr) -> Expr:
    """Return a value of no special form for a parameter; in this direction, if it may lie there."""
    seed = crc32(srepr(variable).encode())
    fraction = Rational(2**32 + seed, 2**32)
    prime = Integer(nextprime(100 + seed % 1000))
    sizes = [fraction, prime, 2 * prime, fraction * sqrt(2), fraction * pi]
    along = sign(side.as_real_imag()[0])
    if along < 0:  # So the two samples of an integer differ in parity too.
        sizes.insert(1, 2 * prime)
    facts = assumptions_of(variable).items()
    for unit, size in product((side, along, -along, along * I, S.Zero), sizes):
        value = (unit * size).expand()
        if all(getattr(value, f"is_{fact}", None) is wanted for fact, wanted in facts):
            return value
    raise _NoEnclosure


@lru_cache(maxsize=16)
def _context(bits: int) -> Any:
    """Return an interval context of our own, as other threads share ``mpmath.iv``."""
    context = type(mpmath.iv)()
    context._mp = mpmath.mp
    context.prec = bits
    return context


def _holds_zero(box: Box) -> bool:
    return 0 in box.real and 0 in box.imag


@lru_cache(maxsize=4096)
def _enclosure(value: Expr, side: Expr, bits: int) -> Box:
    """Return a finite box around the value at the sample point of this side."""
    tick()
    context = _context(bits)
    box = context.mpc(0) + _evaluated(value, side, bits)
    if not abs(box).b < context.inf:
        raise _NoEnclosure
    return box


def _evaluated(value: Expr, side: Expr, bits: int) -> Box:
    context = _context(bits)
    if value.is_Rational:
        return context.mpf(value.p) / value.q
    if value is I:
        return context.mpc(0, 1)
    if value in _CONSTANTS:
        return +getattr(context, _CONSTANTS[value])
    if is_variable(value):
        return _enclosure(_sample(value, side), side, bits)
    if isinstance(value, CRootOf):
        return _around_root(value, bits)
    if value.is_Add:
        return sum(_enclosure(term, side, bits) for term in value.args)
    if value.is_Mul:
        return prod(_enclosure(factor, side, bits) for factor in value.args)
    if value.is_Pow:
        return _power(value, side, bits)
    if isinstance(value, Function):
        return _function(value, side, bits)
    return _around_approximation(value, side, bits)


def _power(value: Expr, side: Expr, bits: int) -> Box:
    base = _enclosure(value.base, side, bits)
    if not value.exp.is_Integer:
        exponent = _enclosure(value.exp, side, bits)
        return _context(bits).exp(exponent * _logarithm(base, bits))
    if value.exp.p < 0 and _holds_zero(base):
        raise _NoEnclosure
    return base**value.exp.p


def _logarithm(box: Box, bits: int) -> Box:
    """Enclose the principal logarithm, which jumps on the negative axis."""
    context = _context(bits)
    if _holds_zero(box):
        raise _NoEnclosure
    if box.real.a < 0 and 0 in box.imag:
        if box.imag.a != box.imag.b:
            raise _NoEnclosure
        return context.mpc(context.log(-box.real), context.pi)
    return context.log(box)


def _function(value: Function, side: Expr, bits: int) -> Box:
    context = _context(bits)
    direct = {exp: context.exp, cos: context.cos, sin: context.sin, Abs: abs}
    if value.func in direct:
        return direct[value.func](_enclosure(value.args[0], side, bits))
    if value.func is log:
        return _logarithm(_enclosure(value.args[0], side, bits), bits)
    if value.func is gamma and value.args[0].is_positive:
        return context.gamma(_enclosure(value.args[0], side, bits).real)
    if isinstance(value, TrigonometricFunction | HyperbolicFunction):
        return _enclosure(value.rewrite(exp), side, bits)
    is_inverse = isinstance(value, InverseTrigonometricFunction | InverseHyperbolicFunction)
    if is_inverse and not value.rewrite(log).has(value.func):
        with suppress(_NoEnclosure):
            return _enclosure(value.rewrite(log), side, bits)
    return _around_approximation(value, side, bits)


def _around(centre: Box, radius: Box, bits: int, is_real: bool) -> Box:
    context = _context(bits)
    error = radius * context.mpf([-1, 1])
    return centre + context.mpc(error, 0 if is_real else error)


def _point(number: Expr, bits: int) -> Box:
    """Return a complex floating-point number of SymPy as a box."""
    parts = number.as_real_imag()
    if not all(isinstance(part, Float | Rational) for part in parts):
        raise _NoEnclosure
    return _context(bits).mpc(*(_evaluated(Rational(part), S.One, bits) for part in parts))


def _around_root(root: CRootOf, bits: int) -> Box:
    """A polynomial ``f`` of degree ``n`` has a root within ``n * |f(z) / f'(z)|`` of any ``z``."""
    with EVALUATING:
        centre = _point(root.eval_approx(bits // 3), bits)
    value = slope = _context(bits).mpc(0)
    for c in root.poly.all_coeffs():
        slope = slope * centre + value
        value = value * centre + _enclosure(c, S.One, bits)
    if _holds_zero(slope):
        raise _NoEnclosure
    return _around(centre, root.poly.degree() * abs(value) / abs(slope), bits, root.is_real)


def _around_approximation(value: Expr, side: Expr, bits: int) -> Box:
    """Enclose a special function, for which mpmath has no intervals, by SymPy's ``evalf``.

    This relies on its error control. It is asked for over three times the digits that are used.
    """
    try:
        number = value.xreplace({x: _sample(x, side) for x in variables_of([value])})
    except (TypeError, ValueError):  # As for Max at a complex number.
        raise _NoEnclosure from None
    if number is S.ComplexInfinity:
        raise _Pole
    if number.func is not value.func and number.is_number and not number.has(S.NaN, S.Infinity):
        return _enclosure(number, side, bits)
    if number.has(*_DISCONTINUOUS) or bits > 4 * FIRST_PRECISION:  # More digits can take minutes.
        raise _NoEnclosure
    try:
        with EVALUATING:
            approximation = number.evalf(bits, strict=True)
    except (PrecisionExhausted, ValueError, ZeroDivisionError, mpmath.libmp.NoConvergence):
        raise _NoEnclosure from None
    centre = _point(approximation, bits)
    # Rounded arguments can turn a zero of the function into a tiny value with no right digit.
    size = abs(centre) if all(a.is_Rational for a in number.args) else 1 + abs(centre)
    return _around(centre, size / 2**bits, bits, bool(number.is_real))
