"""Coefficients of every kind: identities, non-identities, and what cannot be decided."""

from functools import reduce
from operator import and_

import pytest
import sympy
from mpmath.libmp import to_rational
from sympy import (
    Abs,
    CRootOf,
    E,
    EulerGamma,
    Function,
    GoldenRatio,
    I,
    Integral,
    LambertW,
    Rational,
    S,
    Symbol,
    asin,
    atan,
    besselj,
    binomial,
    cbrt,
    conjugate,
    cos,
    cosh,
    erf,
    exp,
    expand,
    factorial,
    floor,
    gamma,
    groebner,
    log,
    pi,
    re,
    sec,
    sin,
    sinh,
    sqrt,
    tan,
    zeta,
)
from sympy.abc import a, b, x, y, z

from sympy_monoids import (
    BinomialIdeal,
    BudgetExceeded,
    PolynomialIdeal,
    UndecidedError,
    budget,
    monomial_kernel,
)
from sympy_monoids.base.fields.enclosures import enclosure_of_number
from sympy_monoids.base.fields.field import is_zero
from tests.helpers import seeded

OMEGA = exp(2 * pi * I / 3)
ZETA = exp(2 * pi * I / 5)
CUBIC = [CRootOf(x**3 - 3 * x + 1, k) for k in range(3)]
QUINTIC = CRootOf(x**5 - x - 1, 0)
n, p, r = Symbol("n", integer=True), Symbol("p", positive=True), Symbol("r", real=True)

#: Pairs of equal values, which SymPy does not write alike.
EQUAL = [
    (OMEGA**2, -1 - OMEGA),
    (OMEGA, (sqrt(3) * I - 1) / 2),
    (2 * (ZETA + 1 / ZETA), sqrt(5) - 1),
    (cos(pi / 7) + cos(3 * pi / 7), cos(2 * pi / 7) + S.Half),
    ((-1) ** Rational(1, 3), 1 + OMEGA),
    (cbrt(2 + sqrt(5)), GoldenRatio),
    (sqrt(5 + 2 * sqrt(6)), sqrt(2) + sqrt(3)),
    (1 + sqrt(1 + OMEGA + OMEGA**2), S.One),
    (QUINTIC**5, QUINTIC + 1),
    (CUBIC[0] + CUBIC[1], -CUBIC[2]),
    (CUBIC[2], 2 * cos(2 * pi / 9)),
    (2 * re(ZETA * (1 + I)), ZETA * (1 + I) + (1 - I) / ZETA),
    ((1 + sqrt(pi)) * (1 - sqrt(pi)), 1 - pi),
    (log(12), 2 * log(2) + log(3)),
    (log(10**30 + 57) + log(10**30 + 99), log((10**30 + 57) * (10**30 + 99))),
    (log(2 * p), log(2) + log(p)),
    (cos(1) ** 2, 1 - sin(1) ** 2),
    (tan(a) ** 2 + 1, sec(a) ** 2),
    (cosh(a) ** 2, 1 + sinh(a) ** 2),
    (sin(a + b), sin(a) * cos(b) + cos(a) * sin(b)),
    (cos(a), 2 * cos(a / 2) ** 2 - 1),
    (exp(I * a), cos(a) + I * sin(a)),
    (12**a, 2 ** (2 * a) * 3**a),
    (a ** (b + 1), a * a**b),
    ((sqrt(a + 1) - 1) * (sqrt(4 * a + 4) + 2), 2 * a),
    (gamma(a + 1), a * gamma(a)),
    ((a + OMEGA) * (a + OMEGA**2), a**2 - a + 1),
]


@pytest.mark.parametrize(("left", "right"), EQUAL, ids=str)
def test_equal_values_are_equal_in_every_kind_of_ideal(left, right):
    sample = {a: Rational(2, 7), b: Rational(3, 11), p: Rational(5, 3)}
    assert abs(complex((left - right).xreplace(sample).evalf(20, maxn=40))) < 1e-9
    assert is_zero(left - right) and not is_zero(left - right + Rational(1, 10**40))
    for kind in BinomialIdeal, PolynomialIdeal:
        assert kind([x - left, x - right], [x, y]).dimension() == 1
        assert kind([x - left, x - 2 * right], [x, y]).dimension() == -1
        assert x * y - right * y in kind([x - left], [x, y])
    J = PolynomialIdeal([x + left * y + 1, x + right * y + z], [x, y, z])
    assert z - 1 in J and J.dimension() == 1 and len(J.groebner().exprs) == 2


def test_values_that_are_not_zero():
    values = [
        *(zeta(3), besselj(100, 1), LambertW(1), asin(3), gamma(Rational(1, 3)), EulerGamma - E),
        *(besselj(0, a), erf(a) - 1, atan(a) - a, Abs(a), conjugate(a) - a, floor(a), gamma(a)),
        *((-1) ** n, 2**n - 1, binomial(n, 3), factorial(n), Function("f")(a) - a),
        exp(pi * sqrt(163)) - 262537412640768744,
        exp(2 * pi * I / 10**30) - 1,
        pi - Rational(pi.evalf(3000)),
        sqrt(2) - Rational(sqrt(2).evalf(3000)),
        Integral(exp(x**2), (x, 0, a)),
    ]
    assert [value for value in values if is_zero(value)] == []


@pytest.mark.parametrize(
    "hidden", [atan(S.Half) + atan(Rational(1, 3)) - pi / 4, Abs(r) - r, sqrt(a**2) - a], ids=str
)
def test_what_is_not_known_to_differ_from_zero_is_undecided(hidden):
    first, *rest = hidden.args
    for kind in BinomialIdeal, PolynomialIdeal:
        with pytest.raises(UndecidedError, match=r"cannot decide .* coefficient"):
            kind([x - first, x + sum(rest)], [x]).dimension()
    with pytest.raises(UndecidedError, match="number field"):
        PolynomialIdeal([x - first, y + sum(rest)], [x, y]).as_agca()


def test_a_hidden_division_by_zero_is_refused():
    with pytest.raises(ValueError, match="divides by zero"):
        PolynomialIdeal([x - 1 / (sin(a) ** 2 + cos(a) ** 2 - 1)], [x])


def test_points_lie_on_their_curves():
    assert PolynomialIdeal([x**2 + x + 1, x - OMEGA, y - a], [x, y]).dimension() == 0
    assert x**2 - pi in PolynomialIdeal([x - sqrt(pi)], [x])
    assert x + y - log(6) in PolynomialIdeal([x - log(2), y - log(3)], [x, y])
    assert x**2 - y in PolynomialIdeal([x - 2**a, y - 4**a], [x, y])
    circle = PolynomialIdeal([x - cos(a), y - sin(a)], [x, y])
    assert circle.express(x**2 + y**2 - 1) == (x + cos(a), y + sin(a))


def test_the_symbol_inside_a_root_is_no_variable():
    assert BinomialIdeal([y - QUINTIC]).gens == (y,)
    assert len(BinomialIdeal([x**2 - QUINTIC]).solve()) == 2
    assert monomial_kernel({x: QUINTIC * a, y: a**2}).polys == (x**2 - QUINTIC**2 * y,)
    J = PolynomialIdeal([x + y - QUINTIC, x - y])
    assert J.groebner().exprs == [x - QUINTIC / 2, y - QUINTIC / 2]
    assert J.as_agca().contains(x - y) and not J.as_agca().contains(x)
    assert reduce(and_, [PolynomialIdeal([x - c]) for c in CUBIC]).polys == (x**3 - 3 * x + 1,)


@pytest.mark.parametrize("f", [x**5 - 2, x**12 - 3, x**10 - 5, x**8 - 2 * y**8, x**5 - a], ids=str)
def test_the_minimal_primes_meet_in_the_ideal(f):
    primes = BinomialIdeal([f], [x, y]).minimal_primes()
    assert reduce(and_, primes).polys == (f,)


def test_a_budget_stops_work_in_a_large_number_field():
    total = sum(cbrt(k) for k in (2, 3, 5, 7, 11, 13, 17))
    with pytest.raises(BudgetExceeded), budget(0.2):
        PolynomialIdeal([total * x + y + 1]).groebner()


@pytest.mark.slow
def test_bases_over_number_fields_with_parameters_agree_with_sympys():
    for rng in seeded(6):
        c, d = rng.sample([sqrt(2), I, 1 + sqrt(3), cbrt(2)], 2)
        polys = [x**2 + c * y - rng.randint(1, 3), x * y + d * x + a]
        theirs = groebner([f.subs(a, 17) for f in polys], x, y, extension=True, order="grevlex")
        ours = PolynomialIdeal(polys, [x, y])
        assert ours.degree() == 3 and ours.as_agca().contains(expand(y * polys[1]))
        f = x**3 * y
        difference = ours.reduce(f, "grevlex").subs(a, 17) - theirs.reduce(f)[1]
        assert abs(complex(difference.subs({x: 2, y: 3}))) < 1e-9


def test_no_zero_is_taken_for_another_number():
    third, f = Rational(1, 3), Function("f")
    zeros = [
        sympy.lerchphi(-S.Half, -1, third),
        f(a * (a + 1)) - f(a**2 + a),
        erf(f(a * (a + 1))) - erf(f(a**2 + a)),
        sympy.IndexedBase("q")[n * (n + 1)] - sympy.IndexedBase("q")[n**2 + n],
        Symbol("c", zero=True),
        Symbol("e", even=True, prime=True) - 2,
    ]
    for value in zeros:
        assert PolynomialIdeal([value * x + 1], [x]).dimension() == -1
        assert PolynomialIdeal([value * x + y + 1, y], [x, y]).dimension() == -1
    with pytest.raises(UndecidedError):
        is_zero(sympy.betainc(1, 2, third, 5 * third))
    with pytest.raises(ValueError, match="write one of them"):
        PolynomialIdeal([f(a * (a + 1)) - f(a**2 + a)])


@pytest.mark.slow
def test_special_functions_lie_in_their_enclosures():
    third = Rational(1, 3)
    values = [
        *(zeta(3), zeta(S.Half + 3 * I), zeta(-5 * S.Half, third), besselj(third, 20), erf(3)),
        *(f(2 + third) for f in (sympy.Si, sympy.Ci, sympy.Shi, sympy.Chi, sympy.li, sympy.erfc)),
        *(f(-third) for f in (sympy.Ei, LambertW, gamma, sympy.airyai, sympy.elliptic_k)),
        *(f(third, 2) for f in (sympy.lowergamma, sympy.uppergamma, sympy.besselk, sympy.bessely)),
        *(sympy.polylog(3, third), sympy.polygamma(2, third), sympy.polygamma(0, -sqrt(2))),
        *(sympy.betainc(third, 2, third, S.Half), gamma(I - 3), sympy.Ei(I), QUINTIC),
        CRootOf(x**5 - x - 1, 3),
    ]
    for value in values:
        box, known = enclosure_of_number(value, 80), value.evalf(40)
        for part, own in zip(known.as_real_imag(), (box.real, box.imag)):
            low, high = (Rational(*to_rational(end)) for end in own._mpi_)
            slack = Rational(1, 10**38)
            assert low - slack <= Rational(part) <= high + slack and high - low < 1e-9, value
