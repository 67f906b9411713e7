"""Decompositions and solutions of ideals that are not binomial."""

import operator
from functools import reduce

import mpmath
import pytest
import sympy
from sympy import CRootOf, FiniteSet, I, Rational, expand, sqrt
from sympy.abc import a, b, s, t, w, x, y, z

from sympy_monoids import (
    BinomialIdeal,
    BudgetExceeded,
    PolynomialIdeal,
    UndecidedError,
    budget,
    monomial_kernel,
    polynomial_kernel,
)
from sympy_monoids.base.libraries import has_flint, without_flint
from tests.benchmarks.families import stored_system
from tests.helpers import random_binomials, random_components, random_polynomials, seeded
from tests.ideals.test_subclasses import plain_ideal

needs_flint = pytest.mark.skipif(not has_flint(), reason="python-flint is not installed")
KATSURA_4 = [
    s + 2 * (w + x + y + z) - 1,
    s**2 + 2 * (w**2 + x**2 + y**2 + z**2) - s,
    2 * (s * w + w * x + x * y + y * z) - w,
    w**2 + 2 * (s * x + w * y + x * z) - x,
    2 * (s * y + w * x + w * z) - y,
]


def are_the_same(first, second):
    return len(first) == len(second) and all(any(P.equals(Q) for Q in second) for P in first)


def check_decomposition(J, absolute):
    primes, parts = J.associated_primes(absolute), J.primary_decomposition(absolute)
    assert reduce(operator.and_, parts, J + 1).equals(J), J
    assert all(Q.radical().equals(P) for P, Q in zip(primes, parts)), J
    minimal = [P for P in primes if not any(Q is not P and Q <= P for Q in primes)]
    assert are_the_same(minimal, J.minimal_primes(absolute)), J
    assert reduce(operator.and_, minimal, J + 1).equals(J.radical()), J


def test_known_components_in_skew_coordinates():
    u, v = x + 2 * y - z, y + z + 1
    primes = [PolynomialIdeal(own, (x, y, z)) for own in ([u], [u, v], [v, z**2 - 2], [u, v, z])]
    J = primes[0] & primes[1] ** 2 & primes[2] & primes[3] ** 3
    assert are_the_same(J.associated_primes(absolute=False), primes)
    assert [P.dimension() for P in J.minimal_primes()] == [2, 1, 1]
    check_decomposition(J, True)


@pytest.mark.parametrize("count", [3, pytest.param(60, marks=pytest.mark.slow)])
def test_random_decompositions_with_and_without_flint(count):
    for rng in seeded(count):
        polys = random_components(rng, (x, y, z), lambda rng=rng: rng.choice([1, 2, -3]))
        J = PolynomialIdeal(polys, (x, y, z))
        check_decomposition(J, False)
        with without_flint():
            found = PolynomialIdeal(polys, (x, y, z)).associated_primes()
        assert found == J.associated_primes()


@pytest.mark.parametrize("count", [6, pytest.param(150, marks=pytest.mark.slow)])
def test_the_general_method_agrees_with_the_binomial_one(count):
    for rng in seeded(count):
        J = BinomialIdeal(random_binomials(rng, (x, y, z), (1, 2), 3), (x, y, z))
        plain = plain_ideal(J)
        for absolute in True, False:
            assert are_the_same(plain.associated_primes(absolute), J.associated_primes(absolute)), J
        assert plain.radical().equals(J.radical()), J
        assert (plain.is_prime, plain.is_primary) == (J.is_prime, J.is_primary), J


def test_the_square_of_a_monomial_curve():
    P = monomial_kernel({x: t**3, y: t**4, z: t**5})
    assert are_the_same((P**2).associated_primes(), [P, PolynomialIdeal([x, y, z])])


@pytest.mark.parametrize(
    ("f", "over_field", "over_closure"),
    [
        ((x + y + 1) ** 2 + z**2, 1, 2),
        (y**2 - x**2 - x**3, 1, 1),
        ((x + 1) ** 3 - 2 * (y + z) ** 3, 1, 3),
        ((x + y) ** 2 - a * (z + 1) ** 2, 1, 2),
        ((x + y) ** 2 - 2 * (z + 1) ** 2 + sqrt(2) * (x + y) - 2 * (z + 1), 2, 2),
    ],
)
def test_absolute_primes(f, over_field, over_closure):
    J = PolynomialIdeal([f], (x, y, z))
    assert len(J.minimal_primes(absolute=False)) == over_field
    assert len(J.minimal_primes()) == over_closure and J.is_prime == (over_closure == 1)
    product = sympy.prod(P.polys[0] for P in J.minimal_primes())
    assert PolynomialIdeal([product], J.gens).equals(J)


def test_degenerate_ideals():
    zero, unit = (plain_ideal(PolynomialIdeal(own, (x, y))) for own in ([], [x + y + 1, x + y]))
    assert zero.is_prime and len(zero.primary_decomposition()) == 1
    assert not unit.is_prime and unit.is_radical and unit.minimal_primes() == ()
    assert unit.solve() == FiniteSet() and unit.nsolve() == ()
    assert PolynomialIdeal([], []).solve() == {()}
    gens = sympy.symbols("x:300")
    wide = PolynomialIdeal([gens[0] * (gens[7] + gens[299] + 10**30)], gens)
    assert [P.dimension() for P in wide.minimal_primes()] == [299, 299]


@needs_flint
def test_inseparable_polynomials():
    assert PolynomialIdeal([x**2 + y**2 + z**2], characteristic=2).radical().polys == (x + y + z,)
    J = PolynomialIdeal([x**3 - z - 1, y**3 - z - 1], (x, y, z), 3)
    assert J.radical().compare_with([x - y, y**3 - z - 1]) and J.is_primary


def test_what_sympy_cannot_factor_names_the_extra():
    with without_flint(), pytest.raises(UndecidedError, match="extra 'flint'"):
        PolynomialIdeal([x**2 * y**2 + x**3 + y**3 + 1], characteristic=5).minimal_primes(False)


def test_singular_loci():
    cubic = {x: t, y: t**2, z: t**3}
    surface = polynomial_kernel({v: f + s * f.diff(t) for v, f in cubic.items()})
    assert surface.singular_locus().equals(polynomial_kernel(cubic))
    plane_and_line = PolynomialIdeal([z - 1], (x, y, z)) & PolynomialIdeal([x + y + z, y - 2])
    assert plane_and_line.singular_locus().solve() == {(-3, 2, 1)}


def test_numbers_of_solutions():
    J = PolynomialIdeal([x**2 + y + z - 1, x + y**2 + z - 1, x + y + z**2 - 1])
    assert len(J.solve()) == 5 and len(J.standard_monomials()) == 8
    assert all(expand(f.subs(zip(J.gens, point))) == 0 for f in J.polys for point in J.solve())
    K = PolynomialIdeal(KATSURA_4)
    assert (len(K.solve()), len(K.solve(real=True)), len(K.nsolve(real=True))) == (16, 12, 12)


@pytest.mark.parametrize("count", [3, pytest.param(40, marks=pytest.mark.slow)])
def test_exact_solutions_satisfy_their_equations(count):
    for rng in seeded(count):
        tails = random_polynomials(rng, (x, y), 2, 1, 3)
        polys = [(v**2 + f) * rng.choice([1, v - 1, v + f]) for v, f in zip((x, y), tails)]
        if (J := PolynomialIdeal(polys, (x, y))).dimension():
            continue
        assert len(J.solve()) == len(J.nsolve()) == J.radical().degree()
        for point in J.solve():
            roots = {root: root.eval_approx(30) for root in point.atoms(CRootOf)}
            values = {v: c.xreplace(roots).evalf(30) for v, c in zip((x, y), point)}
            assert all(abs(expand(f.xreplace(values))) < 1e-12 for f in polys), polys
        with without_flint():
            assert PolynomialIdeal(polys, (x, y)).nsolve(20) == J.nsolve(20)


def test_roots_that_lie_very_close_to_the_real_axis():
    for sign, count in (1, 0), (-1, 2):
        J = PolynomialIdeal([(x - 1) ** 2 + sign * Rational(2, 10**80), y - x**3 - x])
        assert len(J.solve(real=True)) == len(J.nsolve(real=True)) == count
        assert len(J.nsolve()) == 2


def test_every_digit_is_right():
    ((root,),) = PolynomialIdeal([x**5 - x - 1]).nsolve(60, real=True)
    with mpmath.workdps(90):
        assert abs(root - mpmath.findroot(lambda v: v**5 - v - 1, 1)) < mpmath.mpf(10) ** -60


def test_solutions_are_sorted_as_sympy_would():
    found = PolynomialIdeal([x - y**2 + y, y**5 - 4 * y + 2]).solve(real=True)
    assert len(found) == 3 and found.args == FiniteSet(*found.args).args


def test_solutions_with_parameters_and_roots():
    found = PolynomialIdeal([x**2 - a, x + y - b], (x, y)).solve()
    assert found == {(sqrt(a), b - sqrt(a)), (-sqrt(a), b + sqrt(a))}
    assert PolynomialIdeal([x + y - I, x - y - sqrt(2)]).solve(real=True) == FiniteSet()
    with pytest.raises(UndecidedError, match=r"x\*\*5"):
        PolynomialIdeal([x**5 - x - a], [x]).solve()
    with pytest.raises(ValueError, match=r"dimension 1.*minimal_primes"):
        PolynomialIdeal([x + y + 1]).solve()


def test_a_budget_stops_a_decomposition_and_leaves_the_ideal_whole():
    J = PolynomialIdeal(*stored_system("cyclic-6"))
    with pytest.raises(BudgetExceeded), budget(0):
        J.associated_primes()
    assert J.degree() == 156
