"""Assumptions, Boolean combinations, and comparisons of solution sets, against brute force."""

import pickle
from itertools import islice

import pytest
from sympy import (
    Add,
    And,
    Eq,
    FiniteSet,
    Function,
    Implies,
    IndexedBase,
    Mod,
    Ne,
    Not,
    Or,
    S,
    Symbol,
    Union,
    Xor,
    lambdify,
    symbols,
)
from sympy.abc import x, y

from sympy_monoids import SolutionSet, find_solution, solve_integers, solve_naturals
from tests.helpers import box, dot, matrix, seeded

FACTS = [
    "positive",
    "negative",
    "zero",
    "nonzero",
    "nonnegative",
    "nonpositive",
    "even",
    "odd",
    "real",
    "irrational",
]


def test_positive_unknowns_are_positive():
    m, n = symbols("m n", positive=True)
    assert list(solve_naturals([Eq(m + n, 3), m > 0])) == [(1, 2), (2, 1)]
    for u, v in (
        (m, n),
        map(Function("f", positive=True), (1, 2)),
        map(IndexedBase("p", positive=True).__getitem__, (1, 2)),
    ):
        assert list(solve_integers(([[1, 1]], [3]), [u, v])) == [(1, 2), (2, 1)]
    assert find_solution(Eq(m + n, 3), minimize=m, method="ideal") == (1, 2)


@pytest.mark.parametrize("fact", FACTS)
@pytest.mark.parametrize("value", [True, False])
def test_each_assumption_selects_its_integers(fact, value):
    n = Symbol("n", **{fact: value})
    for solve, low in ((solve_naturals, 0), (solve_integers, -4)):
        found = solve([], [n])
        expected = [k for k in range(low, 5) if getattr(S(k), f"is_{fact}") == value]
        assert [k for k in range(-4, 5) if (k,) in found] == expected


@pytest.mark.parametrize("fact", [{"prime": True}, {"composite": True}, {"prime": False}])
def test_other_assumptions_are_refused_by_name(fact):
    with pytest.raises(ValueError, match=next(iter(fact))):
        solve_naturals([Eq(Symbol("n", **fact) + x, 9)])


def random_relation(rng, depth):
    if depth and rng.random() < 0.8:
        parts = [random_relation(rng, depth - 1) for _ in range(2)]
        return rng.choice([And, Or, Or, Xor, Implies, lambda a, b: a & Not(b)])(*parts)
    side = rng.randint(-3, 3) * x + rng.randint(-3, 3) * y
    side = Mod(side, rng.randint(2, 4)) if rng.random() < 0.25 else side
    return rng.choice([Eq, Ne, lambda a, b: a < b, lambda a, b: a >= b])(side, rng.randint(-2, 4))


@pytest.mark.slow
def test_boolean_combinations_list_each_solution_once():
    for rng in seeded(40):
        relation = random_relation(rng, 2)
        holds = lambdify([x, y], relation.to_nnf(), "math")
        expected = [p for p in box(2, 0, 4) if holds(*p)]
        bounded = [relation, x <= 4, y <= 4]
        assert sorted(solve_naturals(bounded, [x, y])) == expected, relation
        best = find_solution(bounded, [x, y], minimize=[3, -7])
        assert best == min(expected, key=lambda p: dot(p, (3, -7)), default=None)
        whole = solve_integers(relation, [x, y])
        assert [p in whole for p in box(2, -2, 2)] == [bool(holds(*p)) for p in box(2, -2, 2)]
        assert len(set(first := list(islice(whole, 30)))) == len(first)
    assert isinstance(solve_integers(Ne(x, 0)), Union)


def random_set(rng):
    if rng.random() < 0.4:
        relations = [random_relation(rng, 0) for _ in range(2)]
        found = rng.choice([solve_naturals, solve_integers])(relations, [x, y])
        return found.args[0] if isinstance(found, Union) else found
    sizes = rng.randint(1, 2), rng.randint(0, 3), rng.choice([0, 0, 1])
    return SolutionSet(*(matrix(rng, size, 2, -1, 2) for size in sizes))


@pytest.mark.slow
def test_comparisons_agree_with_membership():
    points = list(box(2, -3, 4))
    for rng in seeded(60):
        X, Y = random_set(rng), random_set(rng)
        both = X & Y
        assert [p in both for p in points] == [p in X and p in Y for p in points], (X, Y)
        assert X.is_disjoint(Y) == both.is_empty
        assert both.is_subset(X) and both.is_subset(Y)
        assert X.is_subset(Y) == all(p in Y for p in islice(X, 150)) == X.equals(both), (X, Y)
        assert X.equals(pickle.loads(pickle.dumps(X)))


def test_sets_are_compared_whatever_their_generators():
    even, odd = solve_naturals(Eq(x, 2 * y)), solve_naturals(Eq(x, 2 * y + 1))
    assert even.is_disjoint(odd) and not even.is_subset(odd)
    assert even & FiniteSet((2, 1), (3, 1)) == FiniteSet((2, 1), (3, 1)) & even == FiniteSet((2, 1))
    assert FiniteSet((2, 1)).is_subset(even) and FiniteSet((3, 1)).is_disjoint(even)
    assert solve_naturals(Eq(x + y, 1)).equals(FiniteSet((0, 1), (1, 0)))
    assert even.is_subset(S.Naturals0**2) and not even.is_subset(S.Naturals**2)
    gaps, line = SolutionSet([(0,)], [(3,), (5,)]), SolutionSet([(0,)], [(1,)])
    assert line.equals(Union(gaps, FiniteSet((1,), (2,), (4,), (7,))))
    assert not line.is_subset(Union(gaps, FiniteSet((1,), (2,), (7,))))
    assert gaps.is_proper_subset(line) and not line.is_proper_subset(
        SolutionSet([(0,), (1,)], [(2,)])
    )
    assert solve_naturals([], [x, y]).equals(solve_naturals(Or(x > y, Eq(x, y), x < y), [x, y]))


def test_wide_systems_have_their_optima():
    for rng in seeded(25):
        width = rng.choice([12, 40, 200])
        row, cost = (matrix(rng, 1, width, low, 60)[0] for low in (rng.choice([2, 30]), 1))
        total, best = rng.randint(1, 150), [0]
        for n in range(1, total + 1):
            best.append(min([best[n - a] + c for a, c in zip(row, cost) if a <= n], default=10**9))
        found = find_solution([row], [total], minimize=cost)
        assert (found is None) == (best[-1] >= 10**9) == (find_solution([row], [total]) is None)
        assert found is None or (dot(row, found), dot(cost, found)) == (total, best[-1])
    assert sum(find_solution(Eq(Add(*symbols("x:400")), 1))) == 1
