"""Exact tests beside SciPy, brute force and each other."""

from fractions import Fraction
from itertools import product
from math import factorial, prod

import numpy
import pandas
import pytest
from scipy import stats

from sympy_monoids import exact_test, hierarchical_model, solve_naturals
from tests.helpers import matrix, seeded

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
