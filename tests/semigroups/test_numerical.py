from fractions import Fraction
from itertools import pairwise
from math import gcd

import pytest
from sympy import ceiling, floor, pi, sqrt

from sympy_monoids import NumericalSemigroup
from sympy_monoids.semigroups import models as numerical
from tests.helpers import seeded


@pytest.mark.parametrize("largest_small_table", [20_000, 0])
def test_gaps_agree_with_a_sieve(monkeypatch, largest_small_table):
    monkeypatch.setattr(numerical, "_SMALL_TABLE", largest_small_table)
    for rng in seeded(80):
        numbers = [rng.randint(0, 30) for _ in range(rng.randint(1, 6))]
        if gcd(*numbers) != 1:
            continue
        S, members = NumericalSemigroup(*numbers), {0}
        for n in range(1000):
            members |= {n} if any(n - g in members for g in numbers) else set()
        gaps = sorted(set(range(900)) - members)
        frobenius = max(gaps, default=-1)
        assert (S.gaps(), S.genus(), S.frobenius_number()) == (tuple(gaps), len(gaps), frobenius)
        pseudo = [n for n in [-1, *gaps] if all(n + g in members for g in numbers if g)]
        assert S.pseudo_frobenius_numbers() == tuple(pseudo)
        assert S.is_symmetric == all(frobenius - n in members for n in gaps)
        assert [n for n in range(-3, 99) if n in S] == sorted(members & set(range(99)))


def test_thirty_digit_generators_follow_sylvester():
    a, b = 10**30 + 57, 10**31 + 1
    S = NumericalSemigroup(a, b, a + b)
    assert (S.frobenius_number(), S.genus()) == (a * b - a - b, (a - 1) * (b - 1) // 2)
    assert (a * b - a - b in S, a * b - a in S, S.minimal_generators()) == (False, True, (a, b))
    assert (S.catenary_degree(), S.tame_degree(), S.omega_primality(), S.delta_set()) == (
        b,
        b,
        b,
        (b - a,),
    )
    assert (S.denumerant(3 * a * b), S.lengths(a * b)) == (4, (a, b))
    with pytest.raises(ValueError, match="too many"):
        S.gaps()


def test_thirty_digit_elements():
    S, n = NumericalSemigroup(2, 3), 6 * 10**30
    assert (S.denumerant(n), S.omega_primality(n), S.elasticity(n)) == (
        10**30 + 1,
        n // 2,
        Fraction(3, 2),
    )


def test_delta_sets_of_large_elements_agree_with_their_lengths():
    S = NumericalSemigroup(4, 7, 13)
    for n in range(20_000, 20_052):
        assert set(S.delta_set(n)) == {b - a for a, b in pairwise(S.lengths(n))}
    assert S.delta_set(20_001 + 52 * 10**30) == S.delta_set(20_001)


def test_proportionally_modular_semigroups_solve_their_inequality():
    for rng in seeded(100):
        a, b, c = rng.randint(1, 60), rng.randint(1, 60), rng.randint(1, 6)
        S = NumericalSemigroup.proportionally_modular(a, b, c)
        assert all((n in S) == (a * n % b <= c * n) for n in range(80)), (a, b, c)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("a", "b"),
    [(sqrt(7), sqrt(8)), (sqrt(2), 2), (3, sqrt(10)), (0, sqrt(2) / 5), (sqrt(2) / 4, sqrt(2) / 3)],
)
def test_intervals_with_irrational_ends(a, b):
    members = {n for i in range(130) for n in range(ceiling(i * a), floor(i * b) + 1)}
    assert [n for n in range(30) if n in NumericalSemigroup.from_interval(a, b)] == sorted(
        members & set(range(30))
    )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: NumericalSemigroup(4, 6), "common divisor 2.*AffineSemigroup"),
        (lambda: NumericalSemigroup(), "no positive number"),
        (lambda: NumericalSemigroup(2, -3), "-3 is negative"),
        (lambda: NumericalSemigroup(2, 3.5), "not 3.5"),
        (lambda: NumericalSemigroup(2, 3).apery_set(1), "not a member"),
        (
            lambda: NumericalSemigroup(2, 3).apery_set(0) or NumericalSemigroup(2, 3).apery_set([]),
            "infinite",
        ),
        (lambda: NumericalSemigroup(2, 3).catenary_degree(kind="long"), "unknown kind"),
        (lambda: NumericalSemigroup.from_interval(2, 2), "a < b"),
        (lambda: NumericalSemigroup.from_interval(3, pi), "algebraic"),
        (lambda: NumericalSemigroup.proportionally_modular(1, 0, 1), "positive"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
