"""Many small unknowns, and sums of polynomials."""

import random
from collections import Counter
from itertools import islice
from math import comb, prod

import pytest
from sympy import Eq, Mod, Poly, Rational, symbols
from sympy.abc import a, n, x, y, z

from sympy_monoids import (
    AffineSemigroup,
    BudgetExceeded,
    NumericalSemigroup,
    budget,
    count_solutions,
    find_solution,
    iter_solutions,
    sample_solutions,
    solve_naturals,
)
from sympy_monoids.core.bounded import graph
from tests.benchmarks import puzzles
from tests.helpers import dot, needs_extension, random_bounded_system, random_polynomials, seeded


@pytest.mark.slow
def test_all_methods_agree_with_brute_force():
    for rng in seeded(150):
        *system, points = random_bounded_system(rng, rng.choice([1, 1, 1, 10**30]))
        cost = [rng.choice([-4, -1, 0, 1, 1, 7]) for _ in system[1]]
        least = min((dot(cost, point) for point in points), default=None)
        for method in ("graph", "search", "auto"):
            assert count_solutions(*system, method=method) == len(points), (system, method)
            assert sorted(iter_solutions(*system, method=method)) == points, (system, method)
            assert list(solve_naturals(*system, method=method).minimal) == points
            best = find_solution(*system, minimize=cost, method=method)
            assert (best and dot(cost, best)) == least, (system, cost, method)
            assert {best, find_solution(*system, method=method)} <= (set(points) or {None})
            if points:
                assert set(sample_solutions(*system, size=5, seed=1, method=method)) <= set(points)


@pytest.mark.parametrize("method", ["graph", "search"])
def test_a_congruence_with_huge_coefficients(method):
    u, v, w = unknowns = symbols("u v w")
    form = (10**30 + 1) * u - 10**31 * v + 3 * 10**29 * w
    relations = [u <= 2, v <= 3, w <= 1, Eq(Mod(form, 3, evaluate=False), 1)]
    assert count_solutions(relations, unknowns, method=method) == 8


def test_a_sparse_system_that_propagation_nearly_solves():
    rng, unknowns = random.Random(75), symbols("x:50")
    inside, relations = [rng.randint(0, 2) for _ in unknowns], [v <= 2 for v in unknowns]
    for _ in range(25):
        chosen = rng.sample(range(50), 4)
        row = [rng.randint(1, 4) * (j in chosen) for j in range(50)]
        relations.append(Eq(dot(row, unknowns), dot(row, inside)))
    points = list(iter_solutions(relations, unknowns))
    assert tuple(inside) in points
    assert count_solutions(relations, unknowns) == len(points) == 729


@pytest.mark.slow
@needs_extension
@pytest.mark.parametrize("name", puzzles.KNOWN)
def test_known_counts(name):
    make, number = puzzles.KNOWN[name]
    assert count_solutions(*make(random.Random(1))) == number


def test_samples_of_a_symmetric_system_are_uniform():
    system = puzzles.tables(random.Random(0), [2, 2, 1, 1], [2, 2, 1, 1])
    points = list(iter_solutions(*system, method="lattice"))
    seen = Counter(sample_solutions(*system, size=100 * len(points), seed=0, method="graph"))
    assert sorted(seen) == sorted(points)
    chi_square, freedom = sum((k - 100) ** 2 / 100 for k in seen.values()), len(points) - 1
    assert abs(chi_square - freedom) < 4 * (2 * freedom) ** 0.5


def test_three_hundred_unknowns():
    system = [[1] * 300], [20]
    assert count_solutions(*system) == comb(319, 20)
    some = {*islice(iter_solutions(*system), 100), *sample_solutions(*system, size=3, seed=0)}
    assert (len(some), set(map(sum, some))) == (103, {20})


def test_bounds_that_only_a_grading_shows():
    system = [Eq(2 * x - y, 1), Eq(2 * y - x + z, 7)]
    assert {count_solutions(system, method=m) for m in ("graph", "search", "lattice")} == {3}
    with pytest.raises(ValueError, match="bounded"):
        count_solutions([x >= y], method="graph")


def test_a_graph_that_is_too_large(monkeypatch):
    monkeypatch.setattr(graph, "_MOST_EDGES", 20)
    system = puzzles.queens(random.Random(0), 5)
    assert count_solutions(*system) == 10
    with pytest.raises(ValueError, match="limit"):
        count_solutions(*system, method="graph")


@pytest.mark.parametrize("method", ["graph", "search"])
def test_the_budget_stops_it(method):
    system = puzzles.latin_squares(random.Random(0), 7)
    with pytest.raises(BudgetExceeded), budget(0.5):
        count_solutions(*system, method=method)


def test_factorizations_by_each_method():
    for S, m in (
        (NumericalSemigroup(*range(10, 20)), 55),
        (AffineSemigroup([(k, 1) for k in range(9)]), (17, 5)),
    ):
        known = S.factorizations(m, method="lattice")
        for method in ("auto", "graph", "search"):
            assert S.factorizations(m, method=method) == known
            assert S.denumerant(m, method=method) == len(known)


@pytest.mark.slow
def test_sums_agree_with_brute_force(monkeypatch):
    monkeypatch.setattr("sympy_monoids.diophantine.counting.race", lambda _, ways: ways["counts"]())
    for rng in seeded(40):
        relations, unknowns, points = random_bounded_system(rng)
        (f,) = random_polynomials(rng, unknowns, 1, degree=3)
        terms = Poly(f, *unknowns).terms()
        known = sum(c * prod(map(pow, point, m)) for point in points for m, c in terms)
        assert count_solutions(relations, unknowns, weight=f) == known, (relations, f)


def test_sums_with_large_numbers_symbols_and_a_parameter():
    N = 10**30
    assert count_solutions([x <= N], weight=x**2) == N * (N + 1) * (2 * N + 1) // 6
    assert count_solutions([x + y <= 2], weight=a * x + Rational(1, 4)) == 4 * a + Rational(3, 2)
    assert (
        count_solutions([x <= n], [x], parameter=n, weight=x**3)
        == (n**2 * (n + 1) ** 2 / 4).expand()
    )
    formula = count_solutions([Eq(2 * x + 3 * y, n)], parameter=n, weight=x * y + n)
    for k in range(20):
        points = list(iter_solutions([[2, 3]], [k]))
        assert formula.subs(n, k) == sum(p * q + k for p, q in points)
    many = symbols("p:4")
    assert count_solutions([sum(many) <= 1], weight=sum(many) ** 9) == 4
    with pytest.raises(ValueError, match="infinitely many"):
        count_solutions([x >= 1], weight=x)
