"""Large strata, far tails, and fits whose values differ by many orders of magnitude."""

from fractions import Fraction
from math import log

import pytest
from scipy.sparse import dok_array

from sympy_monoids import budget, exact_test
from sympy_monoids.core.races import forced
from sympy_monoids.core.tables.fourfold import of_first_cells
from sympy_monoids.core.tables.strata import FirstCells, UndecidedTie
from tests.helpers import seeded

NO_THREE_WAY = [[0, 1], [0, 2], [1, 2]]


def test_symmetric_strata_have_rs_value():
    with budget(20):
        table = [[[1010, 1010], [990, 990]], [[990, 990], [1010, 1010]]]
        assert exact_test(table, alternative="two-sided").pvalue == pytest.approx(
            0.383203, abs=1e-6
        )


def test_tilted_tails_agree_with_integers():
    compared = 0
    for rng in seeded(60):
        size = rng.choice([3, 30, 150])
        strata = [
            tuple(rng.randint(1, size) ** rng.choice([0, 1, 1]) for _ in range(4))
            for _ in range(rng.randint(1, 3))
        ]
        strata = [(a - 1, b, c, d) for a, b, c, d in strata] * rng.randint(1, 3)
        sums = FirstCells(strata)
        for alternative, tail in (
            ("greater", sums.upper_tail),
            ("less", sums.reflection().upper_tail),
            ("two-sided", sums.both_tails),
        ):
            try:
                found = tail()
            except UndecidedTie:
                continue
            mantissa, exponent = found.man_exp
            ratio = (
                int(mantissa) * Fraction(2) ** exponent / of_first_cells(strata, alternative, True)
            )
            assert abs(ratio - 1) < 1e-14, (strata, alternative)
            compared += 1
    assert compared > 170


def test_far_tails_in_large_strata():
    table = [[[9000, 7000], [1000, 2000]], [[1000, 1500], [9000, 8000]]]
    with budget(20):
        one, two = (
            exact_test(table, alternative=side).log_pvalue for side in ("greater", "two-sided")
        )
    assert one < -5000 and one <= two <= one + log(2) + 0.01


def test_a_fit_with_very_unequal_counts():
    N = 10**6
    with budget(20):
        fit = exact_test([[[1, N], [N, N]], [[N, N], [N, 1]]], NO_THREE_WAY).expected_freq
    odds = [own[0][0] * own[1][1] / (own[0][1] * own[1][0]) for own in fit]
    assert odds[0] == pytest.approx(odds[1]) and fit[0][0][0] + fit[1][1][1] == pytest.approx(2)


def test_both_ways_to_fit_agree():
    table, fits = [[[3, 1], [2, 7]], [[4, 4], [1, 9]]], []
    for name in "proportional", "Newton":
        with forced(name):
            fits.append(exact_test(table, NO_THREE_WAY).expected_freq)
    assert fits[0] == fits[1]


@pytest.mark.parametrize(
    ("doses", "cured"),
    [
        ([0, 1, 2, 3, 1000], [0, 1, 2, 2, 3]),
        ([10001, 23456, 34567, 45679, 56781, 67893, 99991], [0, 1, 0, 2, 1, 3, 2]),
    ],
)
def test_designs_with_large_covariates(doses, cured):
    zeros = [0] * len(doses)
    design = [[1] * len(doses) + zeros, doses + zeros]
    with budget(20):
        result = exact_test([cured, [3 - n for n in cured]], [[1]], design=design)
    for row in design:
        totals = (sum(a * n for a, n in zip(row, own)) for own in (result.expected_freq[0], cured))
        assert next(totals) == pytest.approx(next(totals))
    assert 0 < result.pvalue <= 1


def test_the_report_says_which_odds_are_over_which():
    text = str(exact_test([[3, 1], [1, 3]], alternative="greater"))
    assert (
        "the first column to the second column, for the first row over those for the second" in text
    )
    records = {"arm": list("aabb"), "cured": [0, 1, 0, 1], "n": [3, 1, 1, 3]}
    text = str(exact_test(records, counts="n", alternative="greater"))
    assert "cured=0 to cured=1, for arm=a over those for arm=b" in text


def test_a_dictionary_of_keys_is_a_table():
    assert exact_test(dok_array([[3, 1], [1, 3]])).pvalue == exact_test([[3, 1], [1, 3]]).pvalue
