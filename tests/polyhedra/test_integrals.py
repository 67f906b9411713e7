"""Volumes, integrals and short generating functions."""

from itertools import product
from math import prod

import pytest
from sympy import Eq, Rational, S, factorial, integrate, sqrt, symbols
from sympy.abc import a, t, x, y, z

from sympy_monoids import Cone, Polytope
from tests.helpers import matrix, random_polynomials, seeded


def random_polytope(rng):
    size = rng.randint(1, 3)
    rows = matrix(rng, rng.randint(1, 6), size, -5, 5)
    return Polytope([[Rational(a, rng.choice([1, 1, 2, 3])) for a in row] for row in rows]), size


@pytest.mark.slow
def test_boxes_and_simplices_agree_with_sympy():
    for rng in seeded(15):
        (f,) = random_polynomials(rng, (x, y, z, a), 1, degree=4)
        sides = [
            (Rational(rng.randint(-5, 0), 2), Rational(rng.randint(1, 5), 3)) for _ in range(3)
        ]
        limits = [(v, *side) for v, side in zip((x, y, z), sides)]
        assert Polytope(list(product(*sides))).integrate(f, (x, y, z)) == integrate(f, *limits)
        simplex = Polytope.from_inequalities([x >= 0, y >= 0, z >= 0, x + 2 * y + z <= 3])
        limits = [(z, 0, 3 - x - 2 * y), (y, 0, (3 - x) / 2), (x, 0, 3)]
        assert simplex.integrate(f) == integrate(f, *limits).expand()


def test_lower_dimensions_have_their_own_measure():
    segment = Polytope([(0, S.Half), (3, 4 + S.Half)])
    assert (segment.volume(), segment.integrate(x, (x, y))) == (5, Rational(15, 2))
    p = symbols("p:7")
    simplex = Polytope.from_inequalities([Eq(sum(p), S.Half), *(v >= 0 for v in p)])
    assert simplex.volume() == sqrt(7) / factorial(6) / 2**6
    assert simplex.integrate(p[0] ** 2 * p[1]) == 2 * sqrt(7) / factorial(9) / 2**9
    point, empty = Polytope([(2, S.Half)]), Polytope.from_inequalities([x >= 1, x <= 0])
    assert (point.volume(), point.integrate(x * y + x, (x, y))) == (1, 3)
    assert (empty.volume(), empty.integrate(x), empty.generating_function()) == (0, 0, 0)
    for rng in seeded(40):
        P, _ = random_polytope(rng)
        assert P.volume() == P.integrate(1), P


@pytest.mark.slow
def test_generating_functions_and_counts_agree_with_the_points():
    values = S(101), Rational(1, 103), S(-107)
    for rng in seeded(60):
        P, size = random_polytope(rng)
        known = sum(prod(map(pow, values, point)) for point in P.lattice_points())
        assert P.generating_function((x, y, z)[:size]).subs(zip((x, y, z), values)) == known, P
        assert P.count(method="graph") == P.count(method="search") == len(P.lattice_points()), P


def test_a_large_square_has_four_terms():
    N = 10**5
    found = Polytope(list(product([0, N], repeat=2))).generating_function((x, y))
    assert len(found.args) == 4
    assert found.subs({x: 2, y: -1}) == 2 ** (N + 1) - 1


@pytest.mark.slow
def test_cones_agree_with_their_hilbert_series():
    for rng in seeded(30):
        C = Cone([(*v, rng.randint(1, 3)) for v in matrix(rng, rng.randint(1, 5), 2, -3, 3)])
        found = C.generating_function((x, y, z)).subs({x: t, y: t**101, z: t**1009})
        known = C.hilbert_series(t, [1, 101, 1009])
        assert found.subs(t, 2) == known.subs(t, 2), C
    assert Cone([(0, 0)]).generating_function() == 1
    with pytest.raises(ValueError, match="line"):
        Cone([(1,), (-1,)]).generating_function()


def test_a_count_with_many_small_unknowns():
    p = symbols("p:30")
    bounds = [*(v >= 0 for v in p), *(v <= 1 for v in p)]
    P = Polytope.from_inequalities([Eq(sum(k * v for k, v in enumerate(p, 1)), 232), *bounds])
    assert P.count() == 8679280
