"""``groebner_basis`` is ``sympy.groebner``."""

import pickle
from contextlib import ExitStack
from importlib import import_module
from itertools import product

import pytest
import sympy
from sympy import QQ, I, Poly, Rational
from sympy.abc import a, t, x, y, z

from sympy_monoids import (
    PolynomialIdeal,
    budget,
    groebner_basis,
    monomial_kernel,
    polynomial_kernel,
)
from sympy_monoids.base.polynomials import _quick_sum_is_sound, from_terms
from sympy_monoids.core.primes import good_primes
from sympy_monoids.core.races import forced, work_of
from tests.helpers import random_polynomials, seeded


def test_random_ideals():
    for rng in seeded(120):
        polys = random_polynomials(rng, (x, y, z), rng.randint(1, 3), size=rng.choice([3, 10**9]))
        options = {"order": rng.choice(["lex", "grlex", "grevlex"])}
        options |= rng.choice([{}, {}, {"domain": QQ}, {"modulus": 2}, {"modulus": 2**61 - 1}])
        ours, known = (f(polys, x, y, z, **options) for f in (groebner_basis, sympy.groebner))
        assert (ours, ours.polys, ours.domain) == (known, known.polys, known.domain), polys


@pytest.mark.parametrize(
    "arguments",
    [
        ([], x),
        ([0, 0], x, y),
        ([3, x + y + 1], x, y),
        ([x / 2 + y + 1, y**2 - Rational(1, 3) + x],),
        ([a * x + y + 1, y**2 - x], x, y),
        ([x**2 + 1 + y, x - I], x, y),
        ([Poly(x**2 + y + 1, y, x), Poly(x * y - 1, y, x)],),
        ([x**70000 + y + 1, y - 2], [x, y]),
    ],
)
def test_odd_arguments(arguments):
    ours = groebner_basis(*arguments)
    assert ours == sympy.groebner(*arguments)
    assert ours.polys == pickle.loads(pickle.dumps(ours)).polys


def test_unlucky_primes_change_nothing():
    primes = good_primes(())
    N = sympy.prod(next(primes) for _ in range(4))
    for polys in (
        [x + y + z, x + (1 + N) * y + z + 1],
        [N * x**2 + y + 1, x * y + z + 1],
        [x * y + z + 1, x * y + z + 1 + N],
        [x**2 + y * z + z**2, x**2 + (1 + N) * y * z + z**2],
    ):
        for order in ("lex", "grevlex"):
            assert groebner_basis(polys, order=order) == sympy.groebner(polys, order=order)


def test_a_high_power():
    J = monomial_kernel({x: t**3, y: t**4, z: t**5})
    power = J**9
    assert (y**2 - x * z) ** 9 in power
    assert (y**2 - x * z) ** 8 not in power


@pytest.mark.parametrize("polys", [[x + y + z, y**2 + y * z + z**2], [x**2 + y - z, x]])
def test_the_basis_comes_in_sympys_order(polys):
    known = sympy.groebner(polys, x, y, z)
    assert groebner_basis(polys, x, y, z) == known == PolynomialIdeal(polys).groebner()
    assert list(groebner_basis(polys, polys=True)) == list(sympy.groebner(polys, polys=True))
    assert groebner_basis(polys=polys) == known


def test_random_homogeneous_and_sparse_ideals_come_in_sympys_order():
    for rng in seeded(60):
        polys = random_polynomials(rng, (x, y, z), 2, terms=rng.choice([1, 3]))
        polys += [rng.choice([x, y, z]) ** rng.randint(1, 2)]
        polys = [Poly(f, x, y, z).homogenize(z).as_expr() if f else f for f in polys]
        assert groebner_basis(polys, x, y, z) == sympy.groebner(polys, x, y, z), polys


def test_bad_options_are_refused_as_sympy_does():
    with pytest.raises(ValueError, match="buchberger"):
        groebner_basis([x + y + 1], method="best")
    with pytest.raises(sympy.FlagError):
        groebner_basis([x + y + 1], frac=True)
    assert groebner_basis([x + y + 1], method="f5b") == sympy.groebner([x + y + 1], method="f5b")


def test_floats_are_the_decimals_that_were_typed():
    G = groebner_basis([x**2 + y**2 - 1.1, x * y - 0.3], x, y)
    assert G.domain.is_RealField and G.polys[-1].as_expr() == 1.0 * y**4 - 1.1 * y**2 + 0.09
    assert (
        len(groebner_basis([(x - 0.1) * (x - 0.7), x**2 - 0.8 * x + 0.07], x).polys[0].all_coeffs())
        == 3
    )
    assert groebner_basis([x - 0.5 * a, y * x - 0.1 * I], x, y).exprs[0] == 1.0 * x - 0.5 * a


#: The modules of SymPy's tests that call ``groebner``, and the tests in them that do.
SYMPYS_TESTS = [
    pytest.param(module, name, marks=[pytest.mark.slow] * ("solvers" in module))
    for module in ("sympy.polys.tests.test_polytools", "sympy.solvers.tests.test_polysys")
    for name, test in vars(import_module(module)).items()
    if name.startswith("test_") and ("groebner" in test.__code__.co_names or "solvers" in module)
]


@pytest.mark.parametrize(("module", "name"), SYMPYS_TESTS)
def test_sympys_own_tests_pass(module, name, monkeypatch):
    def ours_but_for_strings(polys, /, *gens, **options):
        has_string = any(isinstance(f, str) for f in polys)
        return (sympy.groebner if has_string else groebner_basis)(polys, *gens, **options)

    caller = "sympy.solvers.polysys" if "solvers" in module else module
    monkeypatch.setattr(f"{caller}.groebner", ours_but_for_strings)
    getattr(import_module(module), name)()


ROUTES = [
    ("exact", "division"),
    ("exact", "residues"),
    ("modular", "division"),
    ("modular", "residues"),
]


def basis_by(routes, polys, order, **options):
    with ExitStack() as stack:
        for route in routes:
            stack.enter_context(forced(route))
        return groebner_basis(polys, x, y, z, order=order, **options)


@pytest.mark.parametrize("routes", ROUTES, ids="-".join)
def test_every_route_over_the_rationals_gives_sympys_basis(routes):
    for rng in seeded(20):
        polys = random_polynomials(rng, (x, y, z), rng.randint(2, 3), size=rng.choice([3, 10**30]))
        # A common factor gives a component of too large a dimension.
        polys = [sympy.expand(f * rng.choice([1, x + 2 * y, x + 2 * y])) for f in polys]
        known = sympy.groebner(polys, x, y, z, order="grevlex")
        assert basis_by(routes, polys, "grevlex") == known, polys


@pytest.mark.parametrize("route", ["direct", "change of order", "substitution"])
def test_every_route_to_lex_gives_sympys_basis(route):
    for rng in seeded(25):
        polys = random_polynomials(rng, (x, y, z), rng.randint(1, 2), size=rng.choice([3, 10**9]))
        polys.append(x - y * z - rng.randint(-2, 2) * z**2)
        options = rng.choice([{}, {}, {"modulus": 2}, {"modulus": 101}])
        routes = route, rng.choice(["exact", "modular"])
        known = sympy.groebner(polys, x, y, z, order="lex", **options)
        assert basis_by(routes, polys, "lex", **options) == known, polys


@pytest.mark.parametrize("route", ["exact", "modular", "direct", "change of order"])
def test_no_route_trusts_an_unlucky_prime(route):
    primes = good_primes(())
    N = sympy.prod(next(primes) for _ in range(3))
    for polys in (
        [x * y + z + 1, x * y + z + 1 + N * z**2],  # Modulo the prime one is redundant.
        [x * y + z, x * y + N * x * z + 1, z**2 + x + y],  # A solution goes to infinity there.
        [x * (y + 1) + z, (y + 1) * z + N * x, y * (y + 1) + N],  # A component is too large.
        [x**2 + y + 1, y**2 + x + z, z**2 - N * y - 2],  # The leads for lex are others.
        [x + y + z, x + (1 + N) * y + z + 1, z**2 + y + 3],  # It is the unit ideal.
        [x**2 + x * y + z, x**2 + x * y + z + N, x + y + 1],  # Only over Q it is.
    ):
        for order in ("lex", "grevlex"):
            assert basis_by([route], polys, order) == sympy.groebner(polys, x, y, z, order=order)


def test_a_basis_of_high_degree_is_noticed():
    polys = [x - z**100 - z - 1, y - z**99 - z**3 - 1]
    with budget(20):
        assert groebner_basis(polys, x, y, z).exprs == polys


def test_products_drop_what_is_redundant():
    J = PolynomialIdeal([x**2 + y * z + z**2, x * y + y**2 + z**2, x**3 + x * y * z + x * z**2])
    assert len((J**3).polys) == 4
    assert (J**3).equals(PolynomialIdeal([f * g * h for f, g, h in product(J.polys, repeat=3)]))
    N = next(good_primes(()))
    K = PolynomialIdeal([x + y + z, x + y + (1 + N) * z, x**2 + y**2 + 1])
    assert (K * PolynomialIdeal([x + y + 1, z])).equals(
        PolynomialIdeal([f * g for f in K.polys for g in (x + y + 1, z)])
    )


@pytest.mark.slow
def test_long_sums_are_sympys_own():
    p = sympy.IndexedBase("p")
    for rng in seeded(40):
        gens = rng.sample([x, y, t, p[0, 1], p[10, 0], sympy.Dummy("d"), sympy.Symbol("x10")], 3)
        numbers = [1, 1, -1, 2, -3, 10**30, Rational(1, 2), Rational(-5, 7), Rational(5, 3)]
        monomials = rng.sample(list(product((0, 1, 2, 11), repeat=3)), 40)
        terms = {m: sympy.S(rng.choice(numbers)) for m in monomials}
        known = sum(c * sympy.prod(v**e for v, e in zip(gens, m)) for m, c in terms.items())
        assert from_terms(terms, gens).args == known.args
    assert _quick_sum_is_sound()


@pytest.mark.slow
@pytest.mark.parametrize("route", ["exact", "modular"])
def test_an_elimination_by_a_change_of_order_is_that_by_the_direct_run(route):
    def results(polys, p):
        J = PolynomialIdeal(polys, [t, x, y, z], p)
        found = J.eliminate([t]), J.eliminate([t, y]), J.saturate(x + y), J & [x + t + 1, y * z]
        return [K.polys for K in found]

    for rng in seeded(12):
        f, g, h = random_polynomials(rng, (t,), 3, degree=4, size=rng.choice([3, 10**9]))
        polys = rng.choice([[x - f, y - g, z - h], [x * h - f, y - g - z], [x * y - f, y - t * z]])
        p = rng.choice([0, 0, 7])
        with forced("direct"):
            known = results(polys, p)
        with forced("change of order"), forced(route):
            assert results(polys, p) == known, polys


def test_the_graph_of_a_curve_is_eliminated_as_its_kernel_is_found():
    f, g = (t**2 + t - 3) ** 4 + t, (t**3 - 2 * t + 1) ** 3 - t**2
    curve, work = work_of(lambda: PolynomialIdeal([x - f, y - g], [t, x, y]).eliminate([t]).polys)
    kernel, kernel_work = work_of(lambda: polynomial_kernel({x: f, y: g}).polys)
    assert len(curve) == 1 and (curve[0] / kernel[0]).cancel().is_Rational
    assert work < 10 * kernel_work


def test_exponents_that_overflow_only_where_a_pair_reduces_to_zero():
    g = y**20000 + z + 1
    polys = [(f * g).expand() for f in (x + 2 * y**9000 + 3, x * z + y + 1)]
    with budget(20):
        for order in ("lex", "grevlex"):
            found = PolynomialIdeal(polys, [x, y, z]).initial_ideal(order)
            known = sympy.groebner([x + 2 * y**9000 + 3, x * z + y + 1], x, y, z, order=order)
            assert set(found.polys) == {sympy.LM(f, x, y, z, order=order) * y**20000 for f in known}
