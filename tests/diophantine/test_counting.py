"""Counts, formulas, lists and samples beside brute force."""

from collections import Counter
from itertools import islice, product
from math import comb
from random import Random

import pytest
import sympy
from sympy import Eq, Mod, Ne, Or, oo
from sympy.abc import n, x, y, z

from sympy_monoids import (
    AffineSemigroup,
    NumericalSemigroup,
    SolutionSet,
    count_solutions,
    iter_solutions,
    sample_solutions,
    solve_integers,
    solve_naturals,
)
from sympy_monoids.core.counting.knapsack import knapsack_count
from sympy_monoids.core.counting.layers import RunningSums
from sympy_monoids.core.counting.sampling import by_halving
from sympy_monoids.diophantine.system import as_problem
from tests.benchmarks.families import stored
from tests.helpers import dot, matrix, seeded
from tests.polyhedra.brute import coefficients


def bounded_system(rng):
    width = rng.randint(1, 5)
    A = [*matrix(rng, 1, width, 1, 4), *matrix(rng, rng.randrange(3), width, -3, 3)]
    point = matrix(rng, 1, width, 0, 2)[0]
    return (
        A,
        [dot(row, point) + (rng.random() < 0.1) for row in A],
        [0] + [rng.choice([0, 0, 3, 4]) for _ in A[1:]],
    )


def listed(A, b, moduli):
    points = [()]
    for a in A[0]:
        points = [(*p, k) for p in points for k in range((b[0] - dot(A[0], p)) // a + 1)]
    return [
        p
        for p in points
        if all(
            not ((dot(row, p) - r) % m if m else dot(row, p) - r) for row, r, m in zip(A, b, moduli)
        )
    ]


def region(A, b, moduli=None):
    return next(as_problem((A, b), None, moduli, True).cases()).region


def test_every_method_agrees_with_brute_force():
    for rng in seeded(150):
        A, b, moduli = bounded_system(rng)
        expected = listed(A, b, moduli)
        assert count_solutions(A, b, moduli) == len(expected)
        assert (
            sorted(iter_solutions(A, b, moduli)) == expected == list(solve_naturals(A, b, moduli))
        )
        if own := region(A, b, moduli):
            assert (
                own.by_cones()
                == own.by_layers()
                == own.by_listing()
                == len(own.slices().listed())
                == len(expected)
            )


def test_cones_agree_with_dynamic_programming_on_larger_systems():
    for rng in seeded(25):
        A = (
            matrix(rng, 1, rng.randint(3, 5), 1, 300)
            if rng.random() < 0.5
            else matrix(rng, 2, 5, 1, 5)
        )
        own = region(
            A, [rng.randint(3000, 3999) if len(A) == 1 else rng.randint(50, 70) for _ in A]
        )
        assert own is None or own.by_cones() == own.by_layers()


def test_known_counts():
    assert count_solutions([[1] * 6], [150]) == comb(155, 5)
    assert count_solutions([[1] * 7], [10**40]) == comb(10**40 + 6, 6)
    assert count_solutions([[1] * 60], [5]) == comb(64, 5)
    assert count_solutions([[10**30, 10**30 + 1, 1]], [3 * 10**30]) == 7
    assert count_solutions([v <= 9 for v in sympy.symbols("v:40")]) == 10**40
    assert count_solutions([Or(x + y <= 3, Eq(x + y, 9)), Ne(x, y)]) == 18
    assert [
        count_solutions(s, [x, y]) for s in (Eq(x, 2 * y), Eq(2 * x, 2 * y + 1), [], x < 0)
    ] == [oo, 0, oo, 0]
    assert count_solutions([], []) == 1
    assert (
        count_solutions(stored("counting", "magic-4"), stored("counting", "magic-4", "rhs")[0])
        == 2112686105802535701
    )


@pytest.mark.slow
def test_formulas_are_right_for_every_value():
    for rng in seeded(60):
        A, b, moduli = bounded_system(rng)
        A, slopes = [row[:4] for row in A], matrix(rng, 1, len(A), -1, 2)[0]
        A[0] = A[0] if rng.random() < 0.8 else [-1, *A[0][1:]]
        formula = count_solutions(
            (A, [r + s * n for r, s in zip(b, slopes)]), moduli=moduli, parameter=n
        )
        for value in (*range(14), 10**12 + rng.randrange(99)):
            assert formula.subs(n, value) == count_solutions(
                A, [r + s * value for r, s in zip(b, slopes)], moduli
            )
    relations = [x + 2 * y <= n, x <= 7, Ne(x, y), Eq(Mod(x + y + n, 2), 0)]
    formula = count_solutions(relations, parameter=n)
    assert all(
        formula.subs(n, v) == count_solutions([r.subs(n, v) for r in relations], [x, y])
        for v in range(30)
    )
    assert count_solutions([[1, 1]], [n], parameter=n) == n + 1


def test_denumerants_as_formulas():
    for generators in (2, 3), (6, 9, 20), (197, 211, 223):
        S = NumericalSemigroup(*generators)
        formula = S.denumerant(n)
        assert all(
            formula.subs(n, v) == len(S.factorizations(v)) for v in (0, 1, 43, 44, 631, 9001)
        )
        assert formula.subs(n, 10**30) == S.denumerant(10**30)
    assert AffineSemigroup([(2, 0), (0, 2), (1, 1)]).denumerant((2 * n, 4 * n)) == n + 1


def test_generating_functions_list_the_set():
    t = sympy.Symbol("t")
    for rng in seeded(25):
        if rng.random() < 0.5:
            X = solve_naturals(matrix(rng, 1, 3, -3, 3), [rng.randint(-3, 3)])
        else:
            X = SolutionSet(matrix(rng, 2, 3, 0, 2), matrix(rng, 3, 3, 0, 2))
        series = X.generating_function([x, y, z]).subs({x: 2 * t, y: 3 * t, z: 5 * t})
        sums = Counter()
        for p in filter(X.__contains__, (p for p in product(range(6), repeat=3) if sum(p) < 6)):
            sums[sum(p)] += 2 ** p[0] * 3 ** p[1] * 5 ** p[2]
        assert coefficients(series, t, 6) == [sums[k] for k in range(6)]
    with pytest.raises(ValueError, match="line"):
        solve_integers(Eq(x, y)).generating_function()


@pytest.mark.slow
def test_iteration_starts_at_once_and_long_lists_are_refused():
    A, b = [[3, 5, 7, 11], [1, 1, 1, 1]], [6 * 10**40, 10**40]
    assert all([dot(row, p) for row in A] == b for p in islice(iter_solutions(A, b), 100))
    assert len(set(islice(iter_solutions(Ne(x, y)), 50))) == 50
    with pytest.raises(ValueError, match=f"{comb(155, 5)}.*count_solutions"):
        solve_naturals([[1] * 6], [150])


def is_uniform(draws, population):
    counts, mean = Counter(draws), len(draws) / len(population)
    pearson = sum((counts[p] - mean) ** 2 / mean for p in population)
    return (
        set(counts) <= set(population)
        and abs(pearson - len(population)) < 6 * len(population) ** 0.5
    )


def test_each_sampler_is_uniform(monkeypatch):
    A, b, moduli = [[1, 2, 3, 1, 1], [1, 0, 1, 2, 0]], [11, 1], [0, 3]
    population, own = listed(A, b, moduli), region(A, b, moduli)
    assert is_uniform(sample_solutions(A, b, moduli, size=5000, seed=1), population)
    assert is_uniform(
        RunningSums(A, moduli, own.origin, own.grading(), 10**4).sample(5000, Random(1)), population
    )
    monkeypatch.setattr("sympy_monoids.core.counting.sampling._FEW_TRIES", 1)
    assert is_uniform(
        by_halving(own.slices(), len(population), 6000, Random(1)), list(own.slices().listed())
    )
    either = [Or(x + y <= 2, Eq(x + y, 9)), z <= 1]
    assert is_uniform(sample_solutions(either, size=2000, seed=1), list(iter_solutions(either)))


def test_samples_of_huge_sets():
    draws = sample_solutions([[1] * 4], [10**40], size=400, seed=5)
    assert draws == sample_solutions([[1] * 4], [10**40], size=400, seed=5)
    assert {sum(p) for p in draws} == {10**40} and 25 < sum(2 * p[0] > 10**40 for p in draws) < 80
    assert {sum(p) for p in sample_solutions([[1] * 30], [100], size=5)} == {100}
    for system, text in (Eq(x, y), "infinitely"), (x < 0, "no solutions"):
        with pytest.raises(ValueError, match=text):
            sample_solutions(system)


def test_one_equation_in_many_unknowns():
    assert count_solutions([[1] * 60], [10**6]) == sympy.binomial(10**6 + 59, 59)
    assert count_solutions([range(1, 51)], [50]) == 204226
    for rng in seeded(100):
        weights, ways = [rng.randint(1, 12) for _ in range(rng.randint(1, 6))], [1] + [0] * 70
        for a in weights:
            for total in range(a, len(ways)):
                ways[total] += ways[total - a]
        assert [knapsack_count(weights, total) for total in range(-2, 71)] == [0, 0, *ways]
