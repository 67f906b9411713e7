"""The papers' own methods, and the cross-checks that set them beside the defaults.

``SYMPY_MONOIDS_TEST_SCALE=20`` checks 2,000 random monoids, ideals and bodies.
"""

import json
from itertools import product

import pytest
from sympy import Circle, Eq, Rational, sqrt, symbols
from sympy.abc import a, b, c, x, y

import sympy_monoids as sm
from sympy_monoids.cli.main import main
from tests.convex.test_semigroup import random_body
from tests.helpers import dot, leq, matrix, seeded

FINDERS = ("enumeration", "ideal", "vigneron-tenorio")


def test_every_method_finds_a_solution_just_if_there_is_one():
    for rng in seeded(120):
        A = matrix(rng, rng.randint(1, 2), rng.randint(1, 3), rng.choice([0, -3]), 3)
        rhs = [rng.choice([0, 0, rng.randint(-2, 6)]) for _ in A]
        moduli, nonzero = [rng.choice([0, 0, 3, 4]) for _ in A], rng.random() < 0.6
        solutions = sm.solve_naturals(A, b=rhs, moduli=moduli)
        exists = any(any(v) or not nonzero for v in solutions.minimal + solutions.homogeneous)
        costs = set()
        for method in FINDERS:
            choice = {"b": rhs, "moduli": moduli, "method": method, "nonzero": nonzero}
            found = sm.find_solution(A, **choice)
            assert (found is not None) == exists, (A, choice)
            if exists:
                best = sm.find_solution(A, minimize=[2, 3, 1][: len(A[0])], **choice)
                assert all(v in solutions and (any(v) or not nonzero) for v in (found, best))
                costs.add(dot([2, 3, 1], best))
        assert len(costs) == exists


@pytest.mark.parametrize("method", FINDERS)
def test_a_slack_does_not_count_as_an_unknown_that_is_not_zero(method):
    assert sm.find_solution([x + y <= 0, x >= -1], method=method, nonzero=True) is None
    assert sm.find_solution([Eq(x, 0), y <= 1], method=method, nonzero=True) == (0, 1)


def test_primitive_relations_of_each_kind_are_the_minimal_ones():
    for generators in [(3, 5, 7), (2, 3, 4), (4, 5, 6)]:
        words = list(product(range(9), repeat=3))
        S = sm.CancellativeMonoid(generators)
        values = {u: dot(u, generators) for u in words}
        related = [
            (u, v)
            for u, v in product(words, repeat=2)
            if values[u] == values[v] and any(u) and not dot(u, v)
        ]
        for kind, allows in ("equal", int.__eq__), ("monotone", int.__le__):
            own = [u + v for u, v in related if allows(sum(u), sum(v))]
            minimal = [p for p in own if not any(q != p and leq(q, p) for q in own)]
            found = S.primitive_relations(kind=kind)
            assert set(map(frozenset, found)) == {frozenset([p[:3], p[3:]]) for p in minimal}
            assert len(set(map(frozenset, found))) == len(found)


def test_omega_in_a_full_semigroup():
    S = sm.AffineSemigroup.from_equations([[1, 2, 3]], moduli=[4])
    for m in None, (0, 0, 0), (4, 2, 0), (1, 0, 1):
        values = {S.omega_primality(m, method=k) for k in ("full", "linear-system", "auto")}
        assert values == {S.omega_primality(m, method="primitive-relations")}
    with pytest.raises(ValueError, match="full"):
        sm.NumericalSemigroup(2, 3).omega_primality(method="full")


@pytest.mark.parametrize(
    "body",
    [
        [(2, 1), (2 + sqrt(2), Rational(5, 2)), (2, 3), (sqrt(2), Rational(3, 2))],
        [(3, 1), (sqrt(3), sqrt(3)), (sqrt(5), sqrt(5))],
        [(sqrt(2), 0), (1.5, 0)],
        Circle((3, 1), sqrt(5)),
        Circle((1, 1), 3),
        [(-1, -1)],
    ],
)
def test_removal_on_irrational_and_degenerate_bodies(body):
    S = sm.ConvexBodySemigroup(body)
    assert S.minimal_generators(method="removal") == S.minimal_generators()


def random_monoid(rng):
    kind = rng.randrange(3)
    if kind == 0:
        return sm.NumericalSemigroup.random(rng.randint(1, 3), 9, seed=rng)
    vectors = matrix(rng, rng.randint(0, 4), 2, rng.choice([0, 0, -1]), 2)
    if kind == 1:
        return sm.AffineSemigroup(vectors)
    return sm.CancellativeMonoid(vectors, [rng.choice([2, 3]), 0])


def random_presented(rng):
    gens = symbols(f"a:{rng.randint(1, 4)}")

    def word():
        return tuple(rng.choice([0, 0, 1, 1, 2]) for _ in gens)

    relations = [(word(), rng.choice([word(), word(), 0])) for _ in range(rng.randint(0, 3))]
    M = sm.PresentedMonoid(relations, gens)
    return M if rng.random() < 0.5 else M.ideal([word() for _ in range(rng.randint(0, 2))])


def random_convex(rng):
    while not (S := sm.ConvexBodySemigroup(random_body(rng))).is_finitely_generated:
        pass
    return S


@pytest.mark.slow
@pytest.mark.parametrize(
    ("draw", "count"), [(random_monoid, 35), (random_presented, 50), (random_convex, 15)]
)
def test_random_monoids_and_bodies_pass(draw, count):
    for rng in seeded(count):
        value = draw(rng)
        report = value.cross_check(60)
        assert report.agree, f"{value}\n{report}"


def _spoilt(value):
    """Return a result that is a little wrong."""
    if isinstance(value, bool):
        return not value
    if isinstance(value, sm.MonoidIdeal):
        return value.monoid.ideal([1])
    if isinstance(value, sm.AffineSemigroup):
        return sm.AffineSemigroup([7])
    if isinstance(value, tuple):
        return value[1:]
    return value.func(*value.args[1:]) if getattr(value, "is_FiniteSet", False) else value + 1


SAMPLES = [
    sm.NumericalSemigroup(3, 4, 5),
    sm.PresentedMonoid([(a**2 * b, 0), (c**2, a), (a**3, a**2), (b**2, b)]),
    sm.PresentedMonoid([(a**2, b**3)]).ideal([a * b]),
    sm.ConvexBodySemigroup([(2, 1), (3, 1), (2.5, 2)]),
]


@pytest.mark.parametrize("value", SAMPLES, ids=lambda value: type(value).__name__)
def test_a_fault_in_any_default_makes_the_check_fail(value, monkeypatch):
    report = value.cross_check()
    assert report.agree and report.rows[0].invariant in str(report)
    for invariant in {row.invariant for row in report.rows}:
        name = "catenary_degree" if "catenary" in invariant else invariant
        sound = getattr(type(value), name)

        def faulty(self, *arguments, sound=sound, **choice):
            found = getattr(sound, "fget", sound)(self, *arguments, **choice)
            return _spoilt(found) if choice.get("method", "auto") == "auto" else found

        with monkeypatch.context() as patch:
            planted = property(faulty) if isinstance(sound, property) else faulty
            patch.setattr(type(value), name, planted)
            spoilt = value.cross_check()
        assert not spoilt.agree
        assert invariant in {row.invariant for row in spoilt.rows if row.status == "disagreed"}


def test_what_no_second_method_reaches_is_not_confirmed():
    assert not sm.NumericalSemigroup(3, 5).cross_check(0).agree
    assert not sm.ConvexBodySemigroup(Circle((3, 2), 1)).cross_check().agree
    huge = sm.NumericalSemigroup(10**30, 10**30 + 1).cross_check(0.05)
    assert "disagreed" not in {row.status for row in huge.rows} and not huge.agree


@pytest.mark.slow
def test_the_command_line_checks_a_semigroup(capsys, tmp_path, monkeypatch):
    assert main(["semigroup", "3", "4", "5", "--check", "--format", "json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert found["agree"] and {"genus", "tame_degree"} < {run["invariant"] for run in found["runs"]}
    (tmp_path / "list").write_text("2 3\n")
    assert main(["semigroup", "--batch", str(tmp_path / "list"), "--check", "-q"]) == 0
    assert json.loads(capsys.readouterr().out)["agree"] is True
    monkeypatch.setattr(sm.NumericalSemigroup, "genus", lambda self: 9)
    assert main(["semigroup", "2", "3", "--check"]) == 1
    assert "DISAGREE" in capsys.readouterr().out
