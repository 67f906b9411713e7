"""Resolutions beyond pure lattice ideals, and the Cohen-Macaulay and Gorenstein tests."""

import pytest
import sympy
from sympy import Matrix, sqrt, symbols
from sympy.abc import a, w, x, y, z

from sympy_monoids import (
    AffineSemigroup,
    BinomialIdeal,
    PolynomialIdeal,
    UndecidedError,
    toric_ideal,
)
from tests.helpers import matrix, seeded


def test_coefficients_do_not_change_the_betti_numbers_of_a_lattice_ideal():
    J = BinomialIdeal([w * y - 2 * x**2, w * z - 2 * x * y, x * z - y**2], [w, x, y, z])
    assert dict(J.betti_numbers()) == {(0, 0): 1, (1, 2): 3, (2, 3): 2}
    assert (J.codimension(), J.is_cohen_macaulay, J.is_gorenstein) == (2, True, False)
    T = toric_ideal([[3, 4, 5]], [x, y, z])
    scaled = BinomialIdeal([f.subs({x: a * x, y: sqrt(2) * y}) for f in T.polys], T.gens)
    assert scaled.betti_numbers([3, 4, 5]) == T.betti_numbers([3, 4, 5])


def test_a_complete_intersection_has_the_koszul_complex():
    f, g = x**2 + y**2 + z**2, x**3 + y**3 + w * z**2
    for polys in [f, g], [g + x * f, f, 0, y * g, f]:
        J = PolynomialIdeal(polys)
        assert dict(J.betti_numbers()) == {(0, 0): 1, (1, 2): 1, (1, 3): 1, (2, 5): 1}
        assert (J.depth(), J.regularity(), J.is_gorenstein) == (2, 3, True)
    hidden = PolynomialIdeal([x + y + z, x + y + z + w**2 + w * x + y**2])
    assert hidden.betti_numbers().totals() == (1, 2, 1)
    assert PolynomialIdeal([x * f, y * f]).betti_numbers().totals() == (1, 2, 1)


def test_a_change_of_coordinates_keeps_the_depth():
    gens, seen = symbols("x1:5"), set()
    for rng in seeded(25):
        A = [[1] * 4, *matrix(rng, 1, 4, 0, 5)]
        T, S = toric_ideal(A), AffineSemigroup.from_columns(A)
        sheared = PolynomialIdeal([f.subs(gens[0], sum(gens)) for f in T.polys], gens)
        expected = S.is_cohen_macaulay, S.is_gorenstein
        assert (T.is_cohen_macaulay, T.is_gorenstein) == expected
        assert (sheared.is_cohen_macaulay, sheared.is_gorenstein) == expected
        seen.add(expected)
    assert len(seen) == 3


def test_known_rings():
    assert not BinomialIdeal([w * y, w * z, x * y, x * z]).is_cohen_macaulay
    assert not BinomialIdeal([x**2 - x * y, x * y - y**2], [x, y]).is_cohen_macaulay
    assert BinomialIdeal([x * y, x * z, y * z, x**2 - y**2, x**2 - z**2]).is_gorenstein
    assert PolynomialIdeal([0], [x]).is_gorenstein and toric_ideal([[1, -1, 2]]).is_gorenstein
    assert PolynomialIdeal([x**3 + y + 1], [x, y]).is_gorenstein
    five = Matrix(5, 5, lambda i, j: 1 - (i == j))
    assert toric_ideal(five.row_join(Matrix.eye(5))).codimension() == 5
    with pytest.raises(UndecidedError, match="positive grading"):
        assert PolynomialIdeal([x * (z + y + 1), x * (x + y**2 + 2)]).is_cohen_macaulay


def test_a_small_field_gets_its_parameters_from_an_extension():
    a, b, c, d = gens = sympy.symbols("a:d")
    assert BinomialIdeal([b * c - b * d] * 2, gens, 2).is_cohen_macaulay
    lines = a * b * (a + b)  # Every linear form over GF(2) is a factor.
    assert PolynomialIdeal([lines] * 2, [a, b], 2).is_gorenstein
    assert not PolynomialIdeal([a * lines, b * lines], [a, b], 2).is_cohen_macaulay
    points = PolynomialIdeal([lines, a * c * (a + c), b * c * (b + c)], [a, b, c], 2)
    assert points.is_cohen_macaulay and not points.is_gorenstein
