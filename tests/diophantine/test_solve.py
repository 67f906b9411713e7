from itertools import islice

import pytest
from sympy import Contains, Eq, Mod, Range, Rational, S, Set, sqrt
from sympy.abc import a, t, x, y, z

from sympy_monoids import NumericalSemigroup, find_solution, solve_integers, solve_naturals
from sympy_monoids.core.polyhedra import polytopes
from tests.benchmarks.families import THESIS_SYSTEM
from tests.helpers import box, dot, matrix, minimal, seeded


def random_system(rng):
    height, width = rng.randint(1, 2), rng.randint(1, 4)
    rows, rhs = matrix(rng, height, width, rng.choice([0, -3]), 4), matrix(rng, 1, height, -2, 7)[0]
    moduli = [rng.choice([0, 0, 0, 3, 4]) for _ in rows]

    def holds(v, rhs=rhs):
        return not any(
            (dot(r, v) - b) % m if m else dot(r, v) - b for r, b, m in zip(rows, rhs, moduli)
        )

    return (rows, rhs), moduli, holds


@pytest.mark.slow
def test_equations_agree_with_brute_force_and_the_methods_with_each_other():
    for rng in seeded(120):
        system, moduli, holds = random_system(rng)
        X, points = solve_naturals(system, moduli=moduli), list(box(len(system[0][0]), 0, 6))
        assert [v for v in X.minimal if max(v) <= 6] == minimal(filter(holds, points))
        if X:
            kernel = [v for v in points if any(v) and holds(v, [0, 0])]
            assert [v for v in X.homogeneous if max(v) <= 6] == minimal(kernel)
        for method in ("project-and-lift", "contejean-devie", "dpsolve"):
            assert solve_naturals(system, moduli=moduli, method=method) == X, (
                system,
                moduli,
                method,
            )


def test_one_solution_and_optimal_solutions():
    for rng in seeded(150):
        system, moduli, holds = random_system(rng)
        X, cost = solve_naturals(system, moduli=moduli), matrix(rng, 1, len(system[0][0]), -1, 4)[0]
        for method in ("auto", "ideal"):
            found = find_solution(system, moduli=moduli, method=method)
            assert X.is_empty if found is None else holds(found) and min(found) >= 0
            if any(dot(cost, v) < 0 for v in X.homogeneous):
                with pytest.raises(ValueError, match="unbounded"):
                    find_solution(system, moduli=moduli, minimize=cost, method=method)
            elif X:
                best = find_solution(system, moduli=moduli, minimize=cost, method=method)
                assert best in X
                assert dot(cost, best) == min(dot(cost, v) for v in X.minimal)


@pytest.mark.slow
@pytest.mark.parametrize("solve", [solve_naturals, solve_integers])
def test_relations_agree_with_substitution(solve):
    for rng in seeded(40):
        gens, relations = (x, y, z)[: rng.randint(1, 3)], []
        for _ in range(rng.randint(1, 3)):
            e = sum(
                Rational(rng.randint(-3, 3), rng.choice([1, 1, 2])) * v for v in gens
            ) + rng.randint(-3, 3)
            relations.append(
                rng.choice(
                    [e >= 0, e > 0, e <= 1, e < 2, Eq(e, 0), Eq(Mod(e, 4), rng.randrange(4))]
                )
            )
        X = solve(relations, gens)
        rebuilt = X.func(*X.args)  # It knows only the generators.
        for v in rng.sample(list(box(len(gens), -4, 4)), 9):
            expected = all(r.subs(dict(zip(gens, v))) for r in relations) and (
                solve is solve_integers or min(v) >= 0
            )
            assert (v in X) == expected, (relations, v)
            assert len(X.homogeneous) * len(X.minimal) > 40 or (v in rebuilt) == expected, (
                relations,
                v,
            )
        first = list(islice(X, 30))
        assert len(set(first)) == len(first)
        assert all(v in X for v in first)


def test_linear_programs_and_projections_enumerate_the_same_points(monkeypatch):
    expected = solve_naturals(THESIS_SYSTEM)
    monkeypatch.setattr(polytopes, "_FOR_ALL_POINTS", 0)
    assert solve_naturals(THESIS_SYSTEM) == expected


def test_thesis_examples_1_13_and_c1():
    X = solve_naturals(THESIS_SYSTEM)
    assert len(X) == 18
    assert (2, 12, 8, 20, 11, 9, 16, 2, 6, 4, 0, 28) in X.minimal
    assert all([dot(row, v) for row in THESIS_SYSTEM[0]] == THESIS_SYSTEM[1] for v in X)
    Y = solve_integers([x - y <= 2, -3 * x + y <= 1, x + y >= 1, y >= 0])
    assert (Y.minimal, Y.homogeneous, Y.free) == (
        ((0, 1), (1, 0), (1, 1), (2, 0)),
        ((1, 1), (1, 2), (1, 3)),
        (),
    )


def test_vigneron_tenorio_examples_20_and_21():
    system = [Eq(Mod(3 * x + 2 * y + 7 * z + 12 * t, 20), 4), Eq(Mod(x + y - z, 3), 1)]
    assert (0, 0, 8, 4) in solve_naturals(system, [x, y, z, t])
    assert find_solution(system, [x, y, z, t], method="ideal") in solve_naturals(
        system, [x, y, z, t]
    )
    X = solve_naturals(([[1, 1, -1, 1], [-11, 2, 2, 1]], [0, 0]), method="dpsolve")
    assert X.minimal == ((0, 0, 0, 0),)
    assert (1, 0, 4, 3) in X.homogeneous


def test_degenerate_systems():
    assert solve_integers(([[2, 4]], [3])).is_empty
    assert solve_naturals(([[3, 5]], [7])).is_empty
    assert not solve_integers(([[3, 5]], [7])).is_finite_set
    assert (
        solve_naturals([], [x, y]).homogeneous
        == solve_integers(([], []), [x, y]).free
        == ((0, 1), (1, 0))
    )
    assert list(solve_naturals([])) == [()]
    assert find_solution([S.false], [x]) is None
    assert find_solution([], [x], minimize=x + 1) == (0,)
    assert isinstance(X := solve_naturals([x < 2]), Set)
    assert [v in X for v in ((1,), (Rational(1, 2),), (1, 1), [0])] == [True, False, False, True]
    assert solve_naturals([Eq(2 * x - 3 * y, 10**30 + 1)]).minimal == ((10**30 // 2 + 2, 1),)


def test_far_bounds_take_no_steps():
    n = 10**30
    assert solve_naturals([x >= n, y >= n, z > x]).minimal == ((n, n, n + 1),)


def test_hard_knapsacks_are_decided():
    weights = [123457, 234569, 345679, 456791, 567899]
    frobenius = NumericalSemigroup(weights).frobenius_number()
    assert find_solution(([weights], [frobenius])) is None
    assert dot(weights, find_solution(([weights], [frobenius + 1]))) == frobenius + 1
    assert sum(find_solution(([weights], [567899 * 10**30]), minimize=[1] * 5)) == 10**30


@pytest.mark.parametrize(
    ("system", "options", "message"),
    [
        ([Eq(x * y, 2)], {}, r"non-linear term x\*y"),
        ([Eq(1 / x, 2)], {}, "not linear"),
        ([Eq(a * x, 2)], {"symbols": [x]}, "rational number, not a"),
        ([Eq(sqrt(2) * x, 2)], {}, r"not sqrt\(2\)"),
        ([Eq(Mod(x, -3), 0)], {}, "modulus must be positive"),
        (([[1]], [1]), {"moduli": [-3]}, "not -3"),
        (([[1]], [1, 2]), {}, "right side has 2"),
        (([[1 / 3]], [1]), {}, "float"),
        ([Contains(x, Range(3))], {}, "equation or an inequality"),
        ([x == 1], {}, "Eq"),
        (["x = 1"], {}, "not 'x = 1'"),
        ([x > 1], {"method": "guess"}, "unknown method"),
    ],
)
def test_bad_input_is_named(system, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        solve_naturals(system, **options)
