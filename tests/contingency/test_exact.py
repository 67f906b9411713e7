"""Exact tests beside SciPy, brute force and each other."""

import pickle
from fractions import Fraction
from itertools import product
from math import factorial, prod

import numpy
import pandas
import pytest
from scipy import stats
from scipy.linalg import block_diag
from sympy import Float, Rational, binomial, latex, pretty

from sympy_monoids import exact_test, hierarchical_model, solve_naturals
from sympy_monoids.core.tables.precision import confidence_interval
from tests.helpers import matrix, needs_extension, seeded

STATISTICS = "pearson", "likelihood-ratio", "probability"
PAIRS = [[0, 1], [0, 2], [1, 2]]


def test_two_by_two_tables_agree_with_fishers_test():
    for rng in seeded(60):
        table = matrix(rng, 2, 2, 0, rng.choice([3, 8, 400]))
        assert float(exact_test(table, statistic="probability").pvalue) == pytest.approx(
            stats.fisher_exact(table).pvalue, rel=1e-9
        )


def test_statistics_and_fitted_values_agree_with_scipy():
    for rng in seeded(8):
        table = numpy.array(matrix(rng, 2, 6, 1, 9)).reshape(rng.choice([(3, 4), (2, 3, 2)]))
        for statistic, name in ("pearson", "pearson"), ("likelihood-ratio", "log-likelihood"):
            ours, theirs = (
                exact_test(table, statistic=statistic, samples=10),
                stats.chi2_contingency(table, False, name),
            )
            assert ours.statistic == pytest.approx(theirs.statistic)
            assert ours.expected_freq == pytest.approx(theirs.expected_freq)


@pytest.mark.parametrize(
    ("shape", "margins", "zeros"),
    [
        ((3, 3), [[0], [1]], []),
        ((3, 3), [[0], [1]], [(0, 0)]),
        ((2, 2, 2), PAIRS, []),
        ((2, 2, 3), PAIRS, []),
        ((2, 2, 2), PAIRS[:2], []),
    ],
)
def test_sums_agree_with_the_definition(shape, margins, zeros):
    A = numpy.array(hierarchical_model(shape, margins, zeros), dtype=int)
    free = [cell not in zeros for cell in product(*map(range, shape))]
    for rng in seeded(8):
        flat = numpy.array([rng.choice([0, 1, 1, 2, 3]) * is_free for is_free in free])
        observed = tuple(flat[free].tolist())
        tables = list(solve_naturals(A, A @ observed, method="project-and-lift"))
        weights = {T: Fraction(1, prod(map(factorial, T))) for T in tables}
        for statistic in STATISTICS:
            result = exact_test(flat.reshape(shape), margins, statistic, zeros)
            fitted = result.expected_freq.ravel()[free]
            assert A @ fitted == pytest.approx(A @ observed)
            score = {
                "pearson": lambda T, fitted=fitted: sum(a * a / e for a, e in zip(T, fitted) if e),
                "likelihood-ratio": lambda T: prod(a**a for a in T),
                "probability": lambda T: prod(map(factorial, T)),
            }[statistic]
            extreme = sum(
                w for T, w in weights.items() if score(T) >= score(observed) * (1 - 1e-12)
            )
            assert (result.pvalue, result.method, result.standard_error) == (
                extreme / sum(weights.values()),
                "enumeration",
                0,
            )


@pytest.mark.parametrize("statistic", STATISTICS)
def test_walks_agree_with_sums_within_their_error(statistic):
    errors = []
    for rng in seeded(12):
        shape, margins = rng.choice([((3, 3), None), ((2, 3, 3), PAIRS), ((2, 2, 3), PAIRS[1:])])
        table = numpy.array(matrix(rng, 1, prod(shape), 1, 5)).reshape(shape)
        exact, walk = (
            exact_test(table, margins, statistic),
            exact_test(table, margins, statistic, samples=12000, seed=rng),
        )
        assert (exact.method, walk.method) == ("enumeration", "metropolis-hastings")
        errors.append((walk.pvalue - float(exact.pvalue)) / walk.standard_error)
    assert max(map(abs, errors)) < 4.5 and 0.1 < numpy.mean(numpy.square(errors)) < 3


def test_pandas_tables_keep_their_labels():
    rng = next(seeded(1))
    data = pandas.DataFrame(
        [[rng.choice(v) for v in ("ab", "cd", "ef")] for _ in range(30)], columns=list("uvw")
    )
    table = pandas.crosstab([data.u, data.v], data.w)
    result = exact_test(table, [["u", "v"], ["v", "w"]])
    assert result.pvalue == exact_test(table.to_numpy().reshape(2, 2, 2), [[0, 1], [1, 2]]).pvalue
    assert result.expected_freq.index.equals(table.index)
    assert exact_test(data.value_counts()).pvalue == exact_test(table).pvalue
    assert result.plot().get_xlabel() == "Pearson's statistic"
    with pytest.raises(ValueError, match="totals"):
        exact_test(pandas.crosstab(data.u, data.v, margins=True))


def test_degenerate_tables_and_errors():
    for table in [[0, 0], [0, 0]], [[5]], [[1, 2, 3]], [[1, 0], [2, 0]]:
        assert tuple(exact_test(table)) == (0, 1) and exact_test(table, samples=5).pvalue == 1
    assert exact_test([3, 0], []).pvalue == Fraction(1, 4)
    for arguments, text in [
        (([[1, -1]],), "0 or more"),
        (([[1, 2], [3]],), "ragged"),
        (([[1, 2]], [[2]]), "no axis 2"),
        (([[1, 2]], None, "chi"), "unknown statistic"),
        (([[1, 2]], None, "pearson", [(0, 1)]), "has the count 2"),
        (([[1, 2]], None, "pearson", [(1, 1)]), "outside"),
        (([],), "one cell"),
    ]:
        with pytest.raises(ValueError, match=text):
            exact_test(*arguments)


BLOCKS = block_diag(*[[[2]]] * 6, *[[[1, 1], [1, 1]]] * 2)


@needs_extension
def test_a_walk_without_hits_gives_a_bound():
    for seed in range(2):
        result = exact_test(BLOCKS, samples=10**5, seed=seed)
        low, high = result.confidence_interval()
        assert low == 0 and 2.085e-5 < high < 0.05 and result.standard_error > 2.085e-5
        assert "pvalue<=" in repr(result) and "standard_error" not in repr(result)
    assert exact_test(BLOCKS, samples=20, seed=1).confidence_interval() == (0, 1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("table", "margins"),
    [
        ([[8, 2, 1], [2, 7, 3], [1, 3, 4]], None),
        ([[[3, 1, 2], [1, 3, 1]], [[1, 3, 2], [3, 1, 2]]], PAIRS),
        ([[[7, 1, 3], [1, 6, 2]], [[1, 6, 3], [7, 1, 2]]], PAIRS),
    ],
)
def test_intervals_hold_the_exact_value(table, margins):
    exact = exact_test(table, margins)
    assert exact.confidence_interval() == (float(exact.pvalue),) * 2
    walks = [exact_test(table, margins, samples=1500, seed=seed) for seed in range(30)]
    intervals = [walk.confidence_interval() for walk in walks]
    assert sum(low <= float(exact.pvalue) <= high for low, high in intervals) >= 28
    assert numpy.median([high - low for low, high in intervals]) < 0.2
    assert walks[0].confidence_interval(0.5).high < intervals[0].high
    for level in 0, 1, 95, float("nan"):
        with pytest.raises(ValueError, match="between 0 and 1"):
            exact.confidence_interval(level)


def test_intervals_hold_clopper_and_pearsons():
    for hits, trials in (0, 50), (1, 50), (7, 300), (300, 300), (4000, 10000):
        theirs = stats.binomtest(hits, trials).proportion_ci()
        low, high = confidence_interval(hits / trials, trials, 0.95)
        assert low <= theirs.low and theirs.high <= high
        assert high - low < 1.9 * (theirs.high - theirs.low)


@pytest.mark.parametrize("statistic", STATISTICS)
@pytest.mark.parametrize(("size", "excess"), [(24 * 10**6, 500), (24 * 10**7, 4000), (10**5, 30)])
def test_ties_do_not_grow_with_the_counts(statistic, size, excess):
    table = [[size + excess, size], [size, size]]
    truth = stats.chi2_contingency(table).pvalue  # At this size the limit is good to 3 digits.
    result = exact_test(table, statistic=statistic, samples=20000, seed=1)
    assert result.pvalue == pytest.approx(truth, abs=0.012)


def test_an_exact_pvalue_is_a_rational_that_works_as_a_float():
    for table in [[3, 1], [1, 3]], [[2, 2], [2, 2]], [[1, 0], [1, 2]], [[4900, 5100], [5000, 5000]]:
        result = exact_test(table, statistic="probability")
        p, near = result.pvalue, stats.fisher_exact(table).pvalue
        plain = Rational(p.p, p.q)
        assert isinstance(p, Rational) and p == plain and plain == p and hash(p) == hash(plain)
        assert p + 1 == plain + 1 and pickle.loads(pickle.dumps(result)).pvalue == p
        assert f"{p:.3g} {p:.2e} {p:.1%} {p:.4f}" == f"{near:.3g} {near:.2e} {near:.1%} {near:.4f}"
        assert numpy.log10(p) == pytest.approx(numpy.log10(near), abs=1e-9)
        assert stats.false_discovery_control([p, p]) == pytest.approx([near, near])
        assert len(repr(result)) < 130 and all([str(p), f"{p}", latex(p), pretty(p)])
    assert (
        f"{exact_test([[900, 0], [0, 900]]).pvalue:.2e}" == f"{Float(2 / binomial(1800, 900)):.2e}"
    )


def test_the_matrix_of_a_model_is_not_its_margins():
    A = hierarchical_model([2, 2], [[0], [1]])
    for margins in A, A.tolist(), numpy.array(A, dtype=int), [1, 1, 0, 0]:
        with pytest.raises(ValueError, match="model's matrix"):
            exact_test([[3, 1], [1, 3]], margins)


def test_numbers_that_are_no_counts_are_noticed():
    data = pandas.DataFrame({"u": [1, 1, 1, 2, 2, 3, 3, 3], "v": [1, 1, 2, 2, 1, 2, 2, 1]})
    for name in "total", "Grand Total":
        with pytest.raises(ValueError, match="totals"):
            exact_test(pandas.crosstab(data.u, data.v, margins=True, margins_name=name))
    summed = pandas.crosstab(data.u, data.v, margins=True, margins_name="Summe")
    cells = data.value_counts().reset_index(name="seen")
    for table, cause in [
        (summed, "'Summe' holds the sums"),
        (summed.iloc[:-1], "other columns"),
        (summed.iloc[::-1, :-1], "other rows"),
        (summed.to_numpy(), "totals on every axis"),
        (cells, "counts='seen'"),
        (cells.iloc[1:][["seen", "u", "v"]], "a row for each cell"),
        (data.u.value_counts().reset_index(), "a row for each cell"),
    ]:
        with pytest.warns(UserWarning, match=cause) as caught:
            exact_test(table, samples=10)
        assert caught[0].filename == __file__


@pytest.mark.filterwarnings("error")
def test_zeros_in_a_frame_with_integer_labels():
    rows = [[0, 2, 3], [1, 0, 4], [3, 1, 0]]
    frame = pandas.DataFrame(rows, index=[1, 2, 3], columns=[1, 2, 3])
    expected = exact_test(rows, zeros=[(0, 0), (1, 1), (2, 2)]).pvalue
    for zeros in [(1, 1), (2, 2), (3, 3)], [(0, 0), (1, 1), (2, 2)], frame == 0:
        assert exact_test(frame, zeros=zeros).pvalue == expected
    with pytest.warns(UserWarning, match="labels or positions"):
        assert exact_test(frame, zeros=[(1, 1)]).pvalue == exact_test(rows, zeros=[(1, 1)]).pvalue
