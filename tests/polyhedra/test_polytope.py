"""Polytopes beside lists of their points."""

from itertools import permutations, product

import pytest
import sympy
from sympy import Eq, Rational, factorial, symbols
from sympy.abc import k, t, x, y, z

from sympy_monoids import Polytope
from sympy_monoids.base.objects import model_of
from sympy_monoids.core.counting.slices import Slices
from tests.benchmarks.polytopes import birkhoff, cyclic, elections, hypersimplex, signed_orbit, thin
from tests.helpers import dot, matrix, seeded
from tests.polyhedra import brute


@pytest.mark.slow
def test_points_and_ehrhart_data_agree_with_a_box():
    for rng in seeded(50):
        size, denominator = rng.randint(1, 3), rng.choice([1, 1, 2, 3])
        points = [
            [Rational(a, denominator) for a in v]
            for v in matrix(rng, rng.randint(1, 5), size, -2, 2)
        ]
        facets, equations = brute.description([(*p, 1) for p in points], size + 1)
        lists = [brute.lattice_points(points, n, facets, equations) for n in range(7)]
        variables = (x, y, z)[:size]
        relations = [dot(f, (*variables, 1)) >= 0 for f in facets] + [
            Eq(dot(e, (*variables, 1)), 0) for e in equations
        ]
        P, Q = Polytope(points), Polytope.from_inequalities(relations, variables)
        assert P.equals(Q) and P.vertices() == Q.vertices() and (P & Q).equals(P)
        for R in P, Q:
            formula = R.ehrhart_polynomial(k)
            assert R.lattice_points() == lists[1] and R.count() == len(lists[1])
            assert (
                brute.coefficients(R.ehrhart_series(t), t, 7)
                == [formula.subs(k, n) for n in range(7)]
                == list(map(len, lists))
            )
        values = [formula.subs(k, n * denominator) for n in range(P.dimension() + 1)]
        difference = sum(
            (-1) ** n * sympy.binomial(P.dimension(), n) * v for n, v in enumerate(values)
        )
        assert abs(difference) == P.normalized_volume() * denominator ** P.dimension()
        sums = {tuple(map(sum, zip(p, q))) for p, q in product(lists[1], repeat=2)}
        assert P.is_normal == (all(v in lists[1] for v in P.vertices()) and sums == set(lists[2]))


def test_long_periods_and_large_volumes():
    P = Polytope([(0, 0), (Rational(50, 23), 0), (Rational(1, 5), Rational(70, 29))])
    formula = P.ehrhart_polynomial(k)
    for n in (0, 1, 5, 23, 10**20 + 1):
        assert formula.subs(k, n) == Polytope([[n * a for a in v] for v in P.vertices()]).count()
    side = 10**30
    assert (
        Polytope(list(product((0, side), repeat=3))).ehrhart_polynomial(k)
        == ((side * k + 1) ** 3).expand()
    )
    with pytest.raises(ValueError, match="too many"):
        Polytope([0, side]).lattice_points()


def test_the_birkhoff_polytope():
    B = Polytope(
        [[int(p[i] == j) for i in range(4) for j in range(4)] for p in permutations(range(4))]
    )
    assert (B.dimension(), len(B.facets()), B.normalized_volume(), B.is_normal) == (
        9,
        16,
        352,
        True,
    )
    assert B.ehrhart_polynomial(k).subs(k, 2) == 282
    assert B.toric_ideal().degree() == 352


def test_figures_and_empty_polytopes():
    assert Polytope(sympy.Triangle((0, 0), (2, 0), (0, 1))).count() == 4
    assert Polytope(sympy.RegularPolygon((0, 0), 1, 4)).count() == 5
    assert Polytope(sympy.Segment((0, 0, 0), (2, 2, 2))).count() == 3
    assert Polytope([sympy.Point(0, 0), sympy.Point(0, 3)]).count() == 4
    a, b = sympy.symbols("a b", nonnegative=True)
    assert Polytope.from_inequalities([a >= 0, a + b <= 2]).count() == 6
    for E in (
        Polytope([]),
        Polytope.from_inequalities([x >= 1, x <= 0, y >= 0]),
        Polytope([0]) & Polytope([1]),
    ):
        assert (E.dimension(), E.count(), E.vertices(), E.lattice_points(), E.facets()) == (
            -1,
            0,
            (),
            (),
            (),
        )
        assert E.ehrhart_series(t) == E.ehrhart_polynomial(k) == E.normalized_volume() == 0


@pytest.mark.parametrize(
    "points",
    [
        [(0, 0), (3, 1), (1, 2)],
        [(0, 0), (1, 1)],
        list(product((0, 2), repeat=3)),
        [(0, 0, 1), (1, 0, 0), (0, 1, 0)],
    ],
)
def test_pictures_show_every_point(points):
    ax = Polytope(points).plot()
    assert [len(c.get_offsets()) for c in ax.collections[-2:]] == [
        Polytope(points).count(),
        len(points),
    ]


@pytest.mark.parametrize(
    ("work", "text"),
    [
        (lambda: Polytope.from_inequalities([x >= 0]), "unbounded"),
        (lambda: Polytope.from_inequalities([x > 0, x <= 1]), "strict"),
        (lambda: Polytope.from_inequalities([x**2 <= 1]), "linear"),
        (lambda: Polytope.from_inequalities([sympy.Symbol("p", positive=True) <= 1]), "closed"),
        (lambda: Polytope(sympy.Polygon((0, 0), (4, 0), (1, 1), (0, 4))), "not convex"),
        (lambda: Polytope([0, 1]).plot(), "2 or 3"),
    ],
)
def test_errors_name_the_cause(work, text):
    with pytest.raises(ValueError, match=text):
        work()


def test_inequalities_give_the_polytope_back():
    for rng in seeded(40):
        size, width = rng.randint(1, 3), rng.randint(1, 5)
        embedding = matrix(rng, width, size + 1, -3, rng.choice([3, 10**20]))
        corners = matrix(rng, rng.randint(1, 7), size, -3, 3)
        P = Polytope([[Rational(dot(row, [*v, 1]), 2) for row in embedding] for v in corners])
        variables = symbols(f"u:{width}", nonnegative=min(map(min, P.vertices())) >= 0 or None)
        relations = P.inequalities(variables)
        assert len(relations) == len(P.facets()) + len(P.equations())
        assert Polytope.from_inequalities(relations, variables).equals(P)
    assert Polytope.from_inequalities([x >= 1, x <= 0]).inequalities() == (False,)


@pytest.mark.parametrize("points", [birkhoff(4), hypersimplex(7, 3)])
def test_inequalities_of_a_flat_polytope_are_its_natural_ones(points):
    assert {r.lhs.is_Symbol for r in Polytope(points).inequalities() if not r.is_Equality} == {True}


@pytest.mark.parametrize(
    ("points", "facets", "volume"),
    [
        (list(permutations(range(6))), 62, factorial(5) * 6**4),  # Stanley's count of forests.
        (birkhoff(4), 16, 352),
        (hypersimplex(9, 4), 18, 15619),  # An Eulerian number.
        (signed_orbit([1, 1, 1]), 6, 48),
        (cyclic(9, 4), 27, None),
        (list(product(range(4), repeat=4)), 8, 24 * 3**4),
    ],
)
def test_degenerate_polytopes_in_any_order_and_at_any_size(points, facets, volume):
    for rng, factor in zip(seeded(2), [1, 10**30 + 7]):
        P = Polytope([[a * factor + 5 for a in v] for v in rng.sample(points, len(points))])
        volume = volume or sum(P.ehrhart_series(t).as_numer_denom()[0].as_poly(t).coeffs())
        assert len(P.facets()) == facets
        assert P.normalized_volume() == volume * factor ** P.dimension()


def test_the_probability_of_a_condorcet_winner_among_four():
    forms = [[a - form[-1] for a in form[:-1]] + form[-1:] for form in elections(4)]
    shares = symbols("p:23")
    P = Polytope.from_inequalities([dot(form, (*shares, 1)) >= 0 for form in forms], shares)
    assert 4 * P.normalized_volume() == Rational(1717, 2048)  # Gehrlein, 2001.


def test_the_points_of_a_thin_polytope_with_long_decimals():
    for rng in seeded(2):
        forms, variables = thin(rng, 2, 60), symbols("u:2")
        P = Polytope.from_inequalities([dot(f, (*variables, 1)) >= 0 for f in forms], variables)
        points = P.lattice_points()
        assert all(dot(form, (*v, 1)) >= 0 for form in forms for v in points)
        assert len(points) == len(set(points)) == Slices(model_of(P)).by_cones(1) > 0
