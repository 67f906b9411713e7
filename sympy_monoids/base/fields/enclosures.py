"""Interval arithmetic, which can prove that a coefficient is not zero, and never that it is.

A coefficient with parameters is a function of them, and is not zero if one of its values is not.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from itertools import product
from math import prod
from zlib import crc32

from mpmath.ctx_iv import MPIntervalContext
from sympy import (
    Abs,
    CRootOf,
    Expr,
    Function,
    I,
    Integer,
    Integral,
    LambertW,
    Product,
    Rational,
    S,
    Sum,
    conjugate,
    cos,
    exp,
    gamma,
    hyper,
    im,
    log,
    nextprime,
    pi,
    polygamma,
    re,
    sign,
    sin,
    sqrt,
    srepr,
    zeta,
)
from sympy.functions.elementary.hyperbolic import HyperbolicFunction, InverseHyperbolicFunction
from sympy.functions.elementary.trigonometric import (
    InverseTrigonometricFunction,
    TrigonometricFunction,
)

from ...control import tick, watched
from ...core.floats import float_context
from ...core.polynomials.roots import isolating_discs
from ..inputs.variables import assumptions_of, is_variable, variables_of
from ..libraries import dense_ring
from ..types import Variable
from .special import (
    Box,
    NoEnclosure,
    digamma,
    hurwitz_zeta,
    hypergeometric,
    in_simpler_functions,
    lambert,
)

#: The precision that settles all but nearly cancelling sums, in bits.
FIRST_PRECISION = 80
#: Past this many bits a sum that still cancels is most likely zero, and is given up.
LAST_PRECISION = 5120

#: Where the two sample values of a parameter lie: on the real axis; or failing that off it, or
#: within the unit circle, where more series converge.
_DIRECTIONS = [(S.One, S.NegativeOne), (1 + I / 3, -1 + I / 3), (S.One / 3, -S.One / 3)]

_CONSTANTS = {S.Pi: "pi", S.Exp1: "e", S.EulerGamma: "euler", S.Catalan: "catalan"}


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
        with suppress(NoEnclosure):
            boxes = list(_at_samples(value, directions, bits))
            if boxes and not any(map(_contains_zero, boxes)):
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
    raise NoEnclosure


@lru_cache(maxsize=16)
def _context(bits: int) -> MPIntervalContext:
    """Return an interval context of our own, as other threads share ``mpmath.iv``."""
    context = MPIntervalContext()
    context._mp = float_context()
    context.prec = bits
    return context


def _contains_zero(box: Box) -> bool:
    return 0 in box.real and 0 in box.imag


@lru_cache(maxsize=4096)
def _enclosure(value: Expr, side: Expr, bits: int) -> Box:
    """Return a finite box around the value at the sample point of this side."""
    tick(work=0)  # What is cached for all calls must not count in any one.
    context = _context(bits)
    box = context.mpc(0) + _evaluated(value, side, bits)
    if not abs(box).b < context.inf:
        raise NoEnclosure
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
    return _special_function(value, side, bits)


def _power(value: Expr, side: Expr, bits: int) -> Box:
    base = _enclosure(value.base, side, bits)
    if not value.exp.is_Integer:
        exponent = _enclosure(value.exp, side, bits)
        return _context(bits).exp(exponent * _logarithm(base, bits))
    if value.exp.p < 0 and _contains_zero(base):
        raise NoEnclosure
    return base**value.exp.p


def _logarithm(box: Box, bits: int) -> Box:
    """Enclose the principal logarithm, which jumps on the negative axis."""
    context = _context(bits)
    if _contains_zero(box):
        raise NoEnclosure
    if box.real.a < 0 and 0 in box.imag:
        if box.imag.a != box.imag.b:
            raise NoEnclosure
        return context.mpc(context.log(-box.real), context.pi)
    return context.log(box)


def _function(value: Function, side: Expr, bits: int) -> Box:
    context = _context(bits)
    direct = {exp: context.exp, cos: context.cos, sin: context.sin, Abs: abs}
    if value.func in direct:
        return direct[value.func](_enclosure(value.args[0], side, bits))
    if value.func is log:
        return _logarithm(_enclosure(value.args[0], side, bits), bits)
    if value.func is gamma and value.args[0].is_number:
        return _gamma(_enclosure(value.args[0], side, bits), bits)
    if value.func in (re, im, conjugate):
        box = _enclosure(value.args[0], side, bits)
        return {re: box.real, im: box.imag, conjugate: context.mpc(box.real, -box.imag)}[value.func]
    if isinstance(value, TrigonometricFunction | HyperbolicFunction):
        return _enclosure(value.rewrite(exp), side, bits)
    is_inverse = isinstance(value, InverseTrigonometricFunction | InverseHyperbolicFunction)
    if is_inverse and not value.rewrite(log).has(value.func):
        with suppress(NoEnclosure):
            return _enclosure(value.rewrite(log), side, bits)
    return _special_function(value, side, bits)


def _special_function(value: Expr, side: Expr, bits: int) -> Box:
    """Enclose a function for which mpmath has no intervals, at the sample of its parameters."""
    try:
        number = value.xreplace({x: _sample(x, side) for x in variables_of([value])})
        number = number.doit() if isinstance(number, Integral | Sum | Product) else number
    except (TypeError, ValueError):  # As for Max at a complex number.
        raise NoEnclosure from None
    if number is S.ComplexInfinity:
        raise _Pole
    if variables_of([number]) or number.has(S.NaN, S.Infinity, S.ComplexInfinity):
        raise NoEnclosure
    if number != value:
        return _enclosure(number, side, bits)

    def boxes(arguments: Iterable[Expr]) -> list[Box]:
        return [_enclosure(argument, side, bits) for argument in arguments]

    context = _context(bits)
    if number.func is hyper:
        return hypergeometric(
            context, boxes(number.ap), boxes(number.bq), *boxes([number.argument])
        )
    if number.func is zeta:
        return hurwitz_zeta(context, *boxes([*number.args, S.One][:2]))
    if number.func is polygamma and number.args[0] == 0:
        return digamma(context, *boxes(number.args[1:]))
    if number.func is LambertW and len(number.args) == 1:
        return lambert(context, *boxes(number.args))
    if (simpler := in_simpler_functions(number)) is None or simpler == number:
        raise NoEnclosure
    return _enclosure(simpler, side, bits)


def _gamma(box: Box, bits: int) -> Box:
    """Enclose the gamma function. Left of 1, the recurrence moves the argument there."""
    context, steps = _context(bits), max(0, 2 - int(box.real.a))
    divisor = prod((box + k for k in watched(range(steps))), start=context.mpc(1))
    if _contains_zero(divisor):
        raise NoEnclosure
    return context.gamma((box.real if box.imag == 0 else box) + steps) / divisor


def _overlap(first: Box, second: Box) -> bool:
    return _contains_zero(first - second)


@lru_cache(maxsize=64)
def _boxes_of_roots(coefficients: tuple[int, ...], bits: int) -> list[Box]:
    """Return a box around each root of a squarefree polynomial."""
    f, context = list(coefficients), _context(bits)
    if (discs := isolating_discs(f, dense_ring().approximate_roots(f, bits), bits)) is None:
        raise NoEnclosure

    def around(centre: int, radius: int) -> Box:
        return context.mpf([centre - radius, centre + radius]) / 2**bits

    return [context.mpc(around(x, radius), around(y, radius)) for x, y, radius in discs]


def _around_root(root: CRootOf, bits: int) -> Box:
    """Shrink SymPy's isolating interval until it meets the box of just one root."""
    context, interval = _context(bits), root._get_interval()

    def between(*ends: Fraction) -> Box:
        low, high = (context.mpf(int(q.numerator)) / int(q.denominator) for q in ends)
        return context.mpf([low.a, high.b])

    boxes = _boxes_of_roots(tuple(map(int, root.poly.all_coeffs())), bits)
    for _ in watched(range(2 * bits)):
        if root.is_real:
            own = context.mpc(between(interval.a, interval.b))
        else:
            own = context.mpc(between(interval.ax, interval.bx), between(interval.ay, interval.by))
        boxes = [box for box in boxes if _overlap(box, own)]
        if len(boxes) == 1:
            return boxes[0].real if root.is_real else boxes[0]
        interval = interval.refine()
    raise NoEnclosure


def enclosure_of_number(value: Expr, bits: int) -> Box | None:
    """Return a box around a number without parameters, unless this precision is too low."""
    with suppress(NoEnclosure, _Pole):
        return _enclosure(value, S.One, bits)
    return None
