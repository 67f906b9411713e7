"""Coefficients as rational functions of a few kinds of *leaves*, by identities that always hold.

The laws of exponents, of logarithms and of angles are used here, so that ``4**a`` and ``2**a``
become powers of one thing. A relation that is missed can leave a question undecided, but cannot
make an answer wrong.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from sympy import (
    Abs,
    Add,
    AlgebraicNumber,
    CRootOf,
    Dummy,
    Expr,
    Function,
    I,
    Integer,
    Mul,
    Pow,
    Rational,
    S,
    conjugate,
    cos,
    cosh,
    cot,
    coth,
    csc,
    csch,
    exp,
    expand_func,
    expand_log,
    factorial,
    gamma,
    im,
    log,
    multiplicity,
    pi,
    re,
    sec,
    sech,
    sin,
    sinh,
    sqrt,
    tan,
    tanh,
)
from sympy.functions.special.bessel import BesselBase

from ...control import tick
from ...core.powers import coprime_base
from ..inputs.variables import is_variable


@dataclass(frozen=True)
class RootOfUnity:
    """The number ``exp(2*pi*I*turn)``."""

    turn: Rational


@dataclass(frozen=True)
class Radical:
    """The principal value of ``base**exponent``. ``radicand`` is the formula of the base."""

    base: Expr
    radicand: Expr
    exponent: Rational


@dataclass(frozen=True)
class Exponential:
    """The value ``exp(multiple * argument)``, where the argument has no rational factor."""

    argument: Expr
    multiple: Rational


@dataclass(frozen=True)
class PolynomialRoot:
    """A root of an irreducible polynomial over the rationals."""

    value: CRootOf


@dataclass(frozen=True)
class Opaque:
    """A parameter, or anything else of which no relation is known."""

    value: Expr


#: SymPy lowers the order of a Bessel function in a time that grows exponentially with it.
_HIGHEST_ORDER = 12

Leaf = RootOfUnity | Radical | Exponential | PolynomialRoot | Opaque

#: Each circular and hyperbolic function, from the cosine and the sine of its own kind.
_QUOTIENTS = {
    (cos, cosh): lambda c, s: c,
    (sin, sinh): lambda c, s: s,
    (tan, tanh): lambda c, s: s / c,
    (cot, coth): lambda c, s: c / s,
    (sec, sech): lambda c, s: 1 / c,
    (csc, csch): lambda c, s: 1 / s,
}


def _integers_under_powers(values: Iterable[Expr]) -> set[int]:
    """Return the integers of which a root or a logarithm may be taken."""
    found = set()
    for value in values:
        for node in value.atoms(Pow, log):
            if not (node.is_Pow and node.exp.is_Integer):
                for q in node.args[0].atoms(Rational):
                    found |= {abs(q.p), q.q}
    return found - {0}


class Formulas:
    """The formula of each of some values: a rational function of symbols that stand for leaves.

    ``leaves`` has those symbols, with the leaves of a radicand before its radical. ``angles`` has
    the arguments of the exponentials that came from a sine or a cosine.

    >>> from sympy.abc import a
    >>> list(Formulas([2**a, 4**a]).leaves)
    [Exponential(argument=a*log(2), multiple=1), Exponential(argument=a*log(2), multiple=2)]
    """

    def __init__(self, values: Iterable[Expr]) -> None:
        given = list(values)
        self.leaves: dict[Leaf, Dummy] = {}
        self.angles: set[Expr] = set()
        self._coprime = coprime_base(_integers_under_powers(given))
        self.of = {value: self._formula(value) for value in given}

    def _symbol(self, leaf: Leaf) -> Dummy:
        if leaf not in self.leaves:
            self.leaves[leaf] = Dummy()
        return self.leaves[leaf]

    def _formula(self, value: Expr) -> Expr:
        tick()
        if value.is_Rational:
            return value
        if value.is_Add or value.is_Mul:
            # Unevaluated, since x/x would hide a division by zero.
            return value.func(*map(self._formula, value.args), evaluate=False)
        if value.is_Pow:
            if value.exp.is_Rational:
                return self._power(value.base, value.exp)
            return self._exponential(value.exp * log(value.base))
        if value is I:
            return self._symbol(RootOfUnity(Rational(1, 4)))
        if value is S.Exp1:
            return self._exponential(S.One)
        if value in (S.GoldenRatio, S.TribonacciConstant):
            return self._formula(value.rewrite(sqrt))
        if isinstance(value, AlgebraicNumber):
            return self._formula(value.as_expr())
        if isinstance(value, CRootOf):
            return self._symbol(PolynomialRoot(value))
        if isinstance(value, Function) and not is_variable(value):
            return self._function(value)
        return self._symbol(Opaque(value))

    def _function(self, value: Function) -> Expr:
        argument = value.args[0]
        if value.func is exp:
            return self._exponential(argument)
        for kinds, quotient in _QUOTIENTS.items():
            if value.func in kinds:
                return quotient(*self._cosine_and_sine(argument, value.func is kinds[0]))
        if value.func in (re, im, Abs) and not (mirror := conjugate(argument)).has(conjugate):
            if value.func is Abs:
                return self._power(argument * mirror, S.Half)
            part = (argument + mirror) / 2 if value.func is re else (argument - mirror) / (2 * I)
            return self._formula(part)
        if value.func is log:
            simpler = self._logarithm(value)
        elif (
            isinstance(value, BesselBase)
            and argument.is_Rational
            and abs(argument) > _HIGHEST_ORDER
        ):
            simpler = value
        else:
            simpler = expand_func(value.rewrite(gamma) if value.func is factorial else value)
        return self._symbol(Opaque(value)) if simpler.has(value) else self._formula(simpler)

    def _factors(self, q: Rational) -> dict[Integer, int]:
        """Write a positive rational in the coprime integers, as far as they go."""
        powers = {}
        for n, sign in (q.p, 1), (q.q, -1):
            for b in self._coprime:
                if e := multiplicity(b, n):
                    powers[Integer(b)] = sign * e
                    n //= b**e
            if n > 1:
                powers[Integer(n)] = sign
        return powers

    def _logarithm(self, value: log) -> Expr:
        """Split the logarithm of a product, where the factors are positive."""

        def of_rational(inner: log) -> Expr:
            return Add(*[e * log(b) for b, e in self._factors(inner.args[0]).items()])

        split = expand_log(value)
        return split.xreplace(
            {f: of_rational(f) for f in split.atoms(log) if f.args[0].is_Rational}
        )

    def _power(self, base: Expr, exponent: Rational) -> Expr:
        if exponent.is_Integer:
            return Pow(self._formula(base), exponent, evaluate=False)
        content, rest = base.as_content_primitive()
        factors = [self._radical(b, e * exponent) for b, e in self._factors(content).items()]
        if rest in (S.NegativeOne, I, -I):
            factors.append(self._exponential(exponent * log(rest)))
        elif rest is not S.One:
            factors.append(self._radical(rest, exponent))
        return Mul(*factors)

    def _radical(self, base: Expr, exponent: Rational) -> Expr:
        radicand = self._formula(base)
        if exponent.is_Integer:
            return radicand**exponent
        return self._symbol(Radical(base, radicand, exponent))

    def _terms(self, exponent: Expr) -> list[tuple[Rational, Expr]]:
        """Write an exponent as a sum of rational multiples of simpler ones."""
        split = exponent.xreplace({f: self._logarithm(f) for f in exponent.atoms(log)})
        return [term.as_coeff_Mul(rational=True) for term in Add.make_args(split.expand(log=False))]

    def _exponential(self, exponent: Expr) -> Expr:
        factors = []
        for multiple, argument in self._terms(exponent):
            if argument == I * pi:
                factors.append(self._symbol(RootOfUnity(multiple / 2 % 1)))
            elif isinstance(argument, log):
                factors.append(self._power(argument.args[0], multiple))
            elif multiple:
                factors.append(self._symbol(Exponential(argument, multiple)))
        return Mul(*factors)

    def _cosine_and_sine(self, angle: Expr, is_circular: bool) -> tuple[Expr, Expr]:
        """Euler's formulas."""
        unit = I if is_circular else S.One
        self.angles.update(argument for _, argument in self._terms(unit * angle))
        up = self._exponential(unit * angle)
        down = self._exponential(-unit * angle)
        return (up + down) / 2, (up - down) / (2 * self._formula(unit))
