"""Ideals and maps over fields with parameters and roots."""

import pickle

import pytest
import sympy
from sympy import QQ, CRootOf, Eq, I, Rational, cos, cosh, exp, log, pi, sin, sinh, sqrt, tan
from sympy.abc import a, b, c, d, p, q, s, t, w, x, y, z

from sympy_monoids import (
    PolynomialIdeal,
    budget,
    groebner_basis,
    monomial_kernel,
    polynomial_kernel,
)
from sympy_monoids.base.libraries import without_flint
from sympy_monoids.base.polynomials import terms_of
from sympy_monoids.core.races import forced
from sympy_monoids.ideals.flat.rings import FlatRing
from sympy_monoids.ideals.polynomial_ring import PolynomialRing
from tests.helpers import random_polynomials, seeded

ROUTES = "block order", "fraction-free", "fraction-free, by lcm"
#: Some have relations that their tower shows only when it has to divide.
COEFFICIENTS = [
    [a, b, a / (b + 1), a - b],
    [sqrt(2), sqrt(3), 1 + sqrt(6)],
    [sqrt(3 + 2 * sqrt(2)), 1 + sqrt(2)],
    [I, a, sqrt(a + 1) / a],
    [cos(a), sin(a), cos(a) ** 2],
    [pi, exp(1), log(2)],
    [CRootOf(t**3 - t - 1, 0), a],
]


def basis_of(polys, order, characteristic=0, **options):
    return PolynomialIdeal(polys, [x, y], characteristic).groebner(order, **options)


def are_proportional(f, g, order):
    first, second = terms_of(f, [x, y]), terms_of(g, [x, y])
    lead = max(first, key=getattr(sympy, order))
    return not terms_of(second.get(lead, 0) * f - first[lead] * g, [x, y]) and lead in second


@pytest.mark.parametrize(
    "numbers",
    COEFFICIENTS[:2] + [pytest.param(own, marks=pytest.mark.slow) for own in COEFFICIENTS[2:]],
    ids=str,
)
def test_every_route_gives_sympys_basis(numbers):
    for rng in seeded(3):
        f, g, h = random_polynomials(rng, (x, y), 3, degree=2, terms=2)
        first, second = rng.choices(numbers, k=2)
        polys = [f + first * h, g + second * x + rng.choice([0, 1]) * h]
        order = rng.choice(["lex", "grevlex"])
        known = basis_of(polys, order, engine="sympy").exprs
        for route in ROUTES:
            with forced(route):
                found = basis_of(polys, order).exprs
            assert len(found) == len(known), (polys, route)
            assert all(are_proportional(*pair, order) for pair in zip(found, known)), polys
        with without_flint():
            assert basis_of(polys, order).exprs == found


@pytest.mark.parametrize("route", ROUTES)
def test_a_leading_coefficient_that_is_zero_in_disguise(route):
    root = sqrt(3 + 2 * sqrt(2))
    polys = [root * x * y + x + y, (1 + sqrt(2)) * x * y + x + y + root - sqrt(2) - 1]
    with forced(route):
        assert PolynomialIdeal(polys, [x, y]).dimension() == 1


@pytest.mark.parametrize("route", ROUTES)
def test_a_coefficient_that_vanishes_at_the_sample_point(route):
    plain = PolynomialRing.of(1, 0)
    (value,) = FlatRing(plain.field, plain.order, 1).sample_point()[1]
    with forced(route):
        J = PolynomialIdeal([x * y - 1, x * y + (a - value) * y**2 - 1, x**2 - y], [x, y])
        assert J.dimension() == -1


@pytest.mark.parametrize("characteristic", [2, 7, 2**61 - 1, 2**127 - 1])
def test_parameters_in_any_characteristic(characteristic):
    J = PolynomialIdeal([x**2 - a * y, x * y - b], [x, y], characteristic)
    assert a * y**3 - b**2 in J and y**3 - b**2 not in J and J.degree() == 3


def test_the_implicit_equation_of_a_bezier_curve_with_symbols_for_its_points():
    def coordinate(first, second, last):
        return 3 * (1 - t) ** 2 * t * first + 3 * (1 - t) * t**2 * second + t**3 * last

    curve = {x: coordinate(a, c, 1), y: coordinate(b, d, 0)}
    with budget(20):
        (equation,) = polynomial_kernel(curve, constants=[a, b, c, d]).polys
    resultant = sympy.resultant(x - curve[x], y - curve[y], t)
    assert sympy.cancel(resultant / equation).is_number


def test_results_are_tidy():
    polys = [x + y + z + w - 1, y * w - a * p * x**2, b * x * y - z * w, c * z - q * x]
    for f in PolynomialIdeal(polys, [y, z, x, w]).eliminate([y, z, x]).polys:
        assert f == sympy.collect(f.expand(), w) and sympy.Poly(f, w).content() == 1


@pytest.mark.parametrize(
    ("images", "constants", "known"),
    [
        ({x: a * cos(t), y: b * sin(t)}, [a, b], [b**2 * x**2 + a**2 * y**2 - a**2 * b**2]),
        ({x: a * cos(t), y: b * sin(t)}, [], []),
        ({x: sqrt(2) * t + 1, y: t**2}, [], [(x - 1) ** 2 - 2 * y]),
        ({x: sqrt(1 - t**2), y: t ** Rational(1, 3)}, [], [x**2 + y**6 - 1]),
        ({x: cosh(t), y: sinh(2 * t)}, [], [4 * x**2 * (x**2 - 1) - y**2]),
        ({x: exp(t / 2), y: exp(t / 3), z: t}, [], [x**2 - y**3]),
        ({x: tan(t), y: sympy.sec(t)}, [], [1 + x**2 - y**2]),
        ({x: exp(t), y: cos(t), z: exp(t**2)}, [], []),
        ({x: exp(I * t), y: cos(t)}, [], [x**2 - 2 * x * y + 1]),
        ({x: exp(s + t), y: exp(s), z: exp(-t)}, [], [x * z - y]),
    ],
    ids=str,
)
def test_kernels_of_maps_as_people_write_them(images, constants, known):
    J = polynomial_kernel(images, constants=constants)
    assert J.compare_with(known).equal and J.is_prime
    assert pickle.loads(pickle.dumps(J)).equals(J)


def test_a_kernel_over_a_larger_field_has_two_methods():
    report = polynomial_kernel({x: sqrt(2) * t + a, y: t**2}, constants=[a]).cross_check()
    assert report.agree and {"elimination", "multigraded"} <= {run.method for run in report.rows}


def test_constants_of_a_monomial_map():
    assert monomial_kernel({x: a * t**2, y: t**3}, constants=[a]).compare_with([x**3 - a**3 * y**2])


def test_rational_preimages():
    J = polynomial_kernel({x: a * b, y: a + 1})
    assert J.preimage(b) is None and J.preimage(b, rational=True) == x / (y - 1)
    assert polynomial_kernel({x: a * b, y: a + b}).preimage(a, rational=True) is None


def test_equations_with_denominators():
    J = PolynomialIdeal.from_equations([Eq(y / x, x), x * (y - 4)], [x, y])
    assert J.solve() == {(2, 4), (-2, 4)}


def test_sympys_own_rings_and_ideals():
    _, u, v = sympy.ring("x, y", QQ.frac_field(a))
    known = sympy.groebner([x**2 - a * y, x * y - 1], x, y, domain=QQ.frac_field(a))
    assert groebner_basis([u**2 - a * v, u * v - 1]).exprs == known.exprs
    assert PolynomialIdeal(QQ.old_poly_ring(x, y).ideal(x * y, x - y)).degree() == 2


def test_a_value_for_a_variable():
    J = PolynomialIdeal([x * y - z, x**2 - y], [x, y, z]).subs(x, 2)
    assert J.gens == (y, z) and J.solve() == {(4, 8)}
