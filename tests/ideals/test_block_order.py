"""Bases over any field from a block order over Q are those of SymPy's algorithm."""

import pytest
import sympy
from sympy import CRootOf, I, cos, exp, log, pi, sin, sqrt
from sympy.abc import a, b, c, d, t, x, y, z

from sympy_monoids import PolynomialIdeal, budget, polynomial_kernel
from sympy_monoids.base.polynomials import terms_of
from sympy_monoids.core.races import forced
from tests.helpers import random_polynomials, seeded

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


def basis_by(route, polys, order):
    with forced(route):
        J = PolynomialIdeal(polys, [x, y])
        leads = J.initial_ideal(order).polys
        return leads, [J.reduce(lead, order=order) for lead in leads]


@pytest.mark.parametrize("numbers", COEFFICIENTS, ids=str)
def test_both_routes_give_one_basis(numbers):
    for rng in seeded(4):
        f, g, h = random_polynomials(rng, (x, y), 3, degree=2, terms=2)
        first, second = rng.choices(numbers, k=2)
        polys = [f + first * h, g + second * x + rng.choice([0, 1]) * h]
        order = rng.choice(["lex", "grevlex"])
        (leads, tails), (known, theirs) = (
            basis_by(r, polys, order) for r in ("block order", "SymPy")
        )
        assert set(leads) == set(known), polys
        for own, other in zip(tails, theirs):
            assert not terms_of(own - other, [x, y]), polys


def test_a_leading_coefficient_that_is_zero_in_disguise():
    zero = sqrt(3 + 2 * sqrt(2)) - sqrt(2) - 1
    root = sqrt(3 + 2 * sqrt(2))
    polys = [root * x * y + x + y, (1 + sqrt(2)) * x * y + x + y + zero]
    with forced("block order"):
        assert PolynomialIdeal(polys, [x, y]).dimension() == 1


def test_the_implicit_equation_of_a_bezier_curve_with_symbols_for_its_points():
    def coordinate(first, second, last):
        return 3 * (1 - t) ** 2 * t * first + 3 * (1 - t) * t**2 * second + t**3 * last

    curve = {x: coordinate(a, c, 1), y: coordinate(b, d, 0)}
    with budget(20):
        (equation,) = (
            PolynomialIdeal([v - f for v, f in curve.items()], [t, x, y]).eliminate([t]).polys
        )
    values = {a: 2, b: 3, c: -5, d: 7}
    special = equation.subs(values)
    assert sympy.Poly(special, x, y).total_degree() == 3
    assert special.subs({v: f.subs(values) for v, f in curve.items()}).expand() == 0


def test_a_kernel_with_a_root_has_two_witnesses():
    report = polynomial_kernel({x: sqrt(2) * t + 1, y: t**2, z: t**3 - t}).cross_check()
    assert report.agree and len(report.rows) == 2
