"""The network, the line and the samplers, beside enumeration and known values."""

import pickle
from math import comb, log

import numpy
import pytest
from scipy import stats
from sympy import Rational

from sympy_monoids import exact_test, hierarchical_model
from sympy_monoids.core.floats import precision
from sympy_monoids.core.tables.line import Line
from tests.helpers import matrix, needs_extension, seeded

STATISTICS = "pearson", "likelihood-ratio", "probability"
PAIRS, GIVEN = [[0, 1], [0, 2], [1, 2]], [[0, 2], [1, 2]]
INCOME = [[1, 3, 10, 6], [2, 3, 10, 7], [1, 6, 14, 12], [0, 1, 9, 11]]


def array(rng, shape, most):
    return numpy.array(matrix(rng, 1, int(numpy.prod(shape)), 0, most)).reshape(shape)


def close(value, digits=10):
    return pytest.approx(float(value), rel=10.0**-digits, abs=0)


@pytest.mark.parametrize(
    ("table", "pvalue"),
    [
        (INCOME, 0.782684939),
        pytest.param(
            [[159, 4, 80], [3, 25, 0], [30, 0, 108]], 1.50266532592e-47, marks=needs_extension
        ),
        pytest.param(
            [[60, 45, 35, 20], [30, 40, 25, 35], [25, 30, 30, 25]],
            0.00842086416,
            marks=needs_extension,
        ),
        ([[9000, 91000], [8000, 92000]], 1.1281841649608e-15),
        ([[10, 10**6], [30, 10**6]], 0.002221214109561284),
    ],
)
def test_the_values_of_r(table, pvalue):
    for turned in table, list(zip(*table))[::-1]:
        result = exact_test(turned, statistic="probability")
        assert (float(result.pvalue), result.standard_error) == (close(pvalue, 9), 0)


@pytest.mark.parametrize("statistic", STATISTICS)
@pytest.mark.parametrize(
    ("shape", "margins", "most"),
    [
        ((2, 2), None, 300),
        ((2, 5), None, 4),
        ((3, 3), None, 5),
        ((4, 3), None, 2),
        ((2, 3, 2), GIVEN, 3),
        ((2, 2, 4), GIVEN, 3),
        ((2, 2, 2), [[0, 1], [2]], 4),
        ((2, 2, 2), PAIRS, 40),
    ],
)
def test_the_network_agrees_with_enumeration(shape, margins, most, statistic):
    for rng in seeded(5):
        table = array(rng, shape, most)
        summed = exact_test(table, margins, statistic, method="enumeration")
        found = exact_test(table, margins, statistic, method="network")
        assert (float(found.pvalue), found.statistic) == (
            close(summed.pvalue),
            close(summed.statistic),
        )


@pytest.mark.parametrize("statistic", STATISTICS)
def test_mirrored_tables_tie_at_any_size(statistic):
    for n, excess in (10**6, 700), (10**10, 10**5), (10**30, 10**15):
        table = [[n + excess, n - excess], [n - excess, n + excess]]
        one_side = exact_test(table, alternative="greater").pvalue
        assert exact_test(table, statistic=statistic).pvalue == close(2 * one_side, 12)
    rare = exact_test([[10, 10**6 + 20], [30, 10**6]], statistic=statistic).pvalue
    assert float(rare) == close(2 * stats.hypergeom.cdf(10, 2 * 10**6 + 60, 10**6 + 30, 40), 8)


@pytest.mark.parametrize("start", [0, 40, 3000, 25000])
def test_long_strides_give_the_sum_of_all_terms(start):
    line = Line((10**7, 2 * 10**7, 3 * 10**7, 6 * 10**7), (1, -1, -1, 1))
    with precision(60):
        assert float(line._falling_sum(start)) == close(sum(line._falling(start, 1e-18)), 11)


def test_a_table_that_is_more_probable_by_one_in_a_trillion_is_not_tied():
    n = 10**6 + 4
    result = exact_test([[n - 2, n], [n, n]], alternative="two-sided")
    assert 1 - result.pvalue == close(
        stats.hypergeom.pmf(n - 1, 4 * n - 2, 2 * n - 2, 2 * n - 2), 7
    )


@pytest.mark.slow
def test_pvalues_below_the_range_of_floats():
    table = [[400, 200, 0], [0, 0, 600]]
    diagonal = exact_test(table, statistic="probability", method="network")
    exact = log(2) - log(comb(1200, 600))
    assert (diagonal.pvalue, diagonal.log_pvalue) == (0, close(exact))
    assert "e-360, exact" in str(diagonal)


@pytest.mark.parametrize("statistic", STATISTICS)
@pytest.mark.parametrize(
    ("shape", "margins"),
    [((3, 3), None), ((2, 2, 2), None), ((2, 3, 2), GIVEN), ((2,) * 4, [[0, 1], [1, 2], [2, 3]])],
)
def test_direct_draws_agree_with_enumeration(shape, margins, statistic):
    for rng in seeded(2):
        table = array(rng, shape, 2)
        exact = exact_test(table, margins, statistic, method="enumeration").pvalue
        drawn = exact_test(table, margins, statistic, method="direct", samples=3000, seed=rng)
        low, high = drawn.confidence_interval(0.9999)
        assert low <= exact <= high


def test_the_exchangeable_test_keeps_its_level_and_says_what_it_is():
    pvalues = []
    for rng in seeded(40):
        table = numpy.random.default_rng(rng.getrandbits(30)).poisson(2, (2, 3, 3))
        result = exact_test(table, PAIRS, method="besag-clifford", samples=3000, seed=rng)
        pvalues.append(result.pvalue)
    assert sum(p <= 0.25 for p in pvalues) <= stats.binom.ppf(0.9999, len(pvalues), 0.25)
    assert min(pvalues) < 0.25
    assert "no estimate" in str(result)


def test_a_large_sparse_table_needs_no_markov_basis():
    table = numpy.random.default_rng(0).poisson(0.1, (42, 22))
    result = exact_test(table, samples=50, seed=0)
    assert result.method == "direct"
    assert result.df == (table.any(1).sum() - 1) * (table.any(0).sum() - 1)


@pytest.mark.parametrize("margins", [None, GIVEN, PAIRS, [[0, 1], [2]]])
def test_degrees_of_freedom_are_cells_less_the_rank_where_values_are_fitted(margins):
    for rng in seeded(10):
        table = array(rng, (2, 3, 3), rng.choice([1, 3]))
        zeros = (table == 0) & (array(rng, table.shape, 3) == 0) & rng.choice([True, False])
        result = exact_test(table, margins, zeros=zeros, samples=10)
        A = numpy.array(hierarchical_model(table.shape, margins or [[0], [1], [2]]), dtype=int)
        fitted = result.expected_freq.ravel() > 0
        assert result.df == fitted.sum() - numpy.linalg.matrix_rank(A[:, fitted])


def test_the_asymptotic_pvalue_and_the_residuals():
    result, theirs = exact_test(numpy.array(INCOME)), stats.chi2_contingency(INCOME)
    assert (result.df, result.asymptotic_pvalue) == (9, close(theirs.pvalue))
    expected = theirs.expected_freq
    assert result.residuals == pytest.approx((INCOME - expected) / numpy.sqrt(expected))


def test_results_print_plot_and_are_stored():
    result = exact_test(INCOME, statistic="probability")
    assert "0.7827, exact" in str(result)
    assert "<td" in result._repr_html_()
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result
    assert sum(bar.get_height() for bar in copy.plot().patches) == pytest.approx(1)
    assert isinstance(exact_test([[3, 1], [1, 3]]).pvalue, Rational)


def test_methods_refuse_models_that_they_do_not_fit():
    table = numpy.ones((2, 3, 3), int)
    for method, cause in ("network", "two ways"), ("direct", "decomposable"):
        with pytest.raises(ValueError, match=cause):
            exact_test(table, PAIRS, method=method)
