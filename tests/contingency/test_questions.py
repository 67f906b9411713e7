"""Alternatives, designs, statistics of one's own, records and genotypes."""

from fractions import Fraction
from itertools import combinations, product
from math import comb, factorial, prod

import numpy
import pandas
import pytest
from scipy import stats

from sympy_monoids import exact_test, hardy_weinberg_test
from tests.helpers import matrix, seeded

ALTERNATIVES = "two-sided", "less", "greater"


@pytest.mark.parametrize("alternative", ALTERNATIVES)
def test_alternatives_agree_with_scipy(alternative):
    for rng in seeded(40):
        table = matrix(rng, 2, 2, 0, rng.choice([2, 9, 300, 3000]))
        ours = exact_test(table, alternative=alternative)
        theirs = stats.fisher_exact(table, alternative)
        assert float(ours.pvalue) == pytest.approx(theirs.pvalue, rel=1e-8, abs=1e-300)
        assert ours.statistic == pytest.approx(theirs.statistic, nan_ok=True)


@pytest.mark.slow
@pytest.mark.parametrize("alternative", ALTERNATIVES)
def test_strata_agree_with_the_definition(alternative):
    for rng in seeded(12):
        strata, weights = matrix(rng, 3, 4, 0, rng.choice([3, 400])), {0: 1}
        for a, b, c, d in strata:
            before, weights = weights, {}
            own = [(k, comb(a + b, k) * comb(c + d, a + c - k)) for k in range(a + c + 1)]
            for (s, w), (k, v) in product(before.items(), [pair for pair in own if pair[1]]):
                weights[s + k] = weights.get(s + k, 0) + w * v
        seen = sum(a for a, *_ in strata)
        extreme = {
            "less": [w for s, w in weights.items() if s <= seen],
            "greater": [w for s, w in weights.items() if s >= seen],
            "two-sided": [w for w in weights.values() if w <= weights[seen]],
        }[alternative]
        found = exact_test(numpy.array(strata).T.reshape(2, 2, 3), alternative=alternative)
        exact = sum(extreme) / sum(weights.values())
        assert float(found.pvalue) == pytest.approx(exact, rel=1e-10, abs=0)


def test_a_logistic_regression_by_its_design():
    cured, sizes, doses = [0, 3, 1, 4, 3], [4, 4, 5, 5, 4], [0, 1, 2, 3, 4]
    table = [cured, [n - a for n, a in zip(sizes, cured)]]
    design = [[1] * 5 + [0] * 5, doses + [0] * 5]
    weights = [
        prod(map(comb, sizes, row))
        for row in product(*(range(n + 1) for n in sizes))
        if (sum(row), numpy.dot(row, doses)) == (sum(cured), numpy.dot(cured, doses))
    ]
    own = prod(map(comb, sizes, cured))
    result = exact_test(table, [[1]], "probability", design=design)
    assert result.pvalue == Fraction(sum(w for w in weights if w <= own), sum(weights))
    assert result.df == 3


def test_a_design_gives_what_its_margins_give():
    table = [[3, 0, 2], [1, 4, 1]]
    design = [[1, 1, 1, 0, 0, 0], *([int(j % 3 == k) for j in range(6)] for k in range(3))]
    for form in list, numpy.array, pandas.DataFrame:
        assert exact_test(table, design=form(design)).pvalue == exact_test(table).pvalue
    with pytest.raises(ValueError, match="transpose"):
        exact_test(table, design=numpy.array(design).T)
    with pytest.raises(ValueError, match="fix the total"):
        exact_test(table, design=design[:1])


def test_a_statistic_of_ones_own():
    table = numpy.array([[5, 2], [1, 6]])
    greater = exact_test(table, alternative="greater").pvalue
    assert exact_test(table, statistic=lambda t: t[0, 0]).pvalue == greater
    for method in "direct", "metropolis-hastings":
        drawn = exact_test(
            table.tolist(), statistic=lambda t: t[0][0], method=method, samples=10**4, seed=1
        )
        low, high = drawn.confidence_interval(0.999)
        assert low < greater < high < 2 * greater
    with pytest.raises(TypeError, match="real number"):
        exact_test(table, statistic=str)


def test_a_frame_with_a_row_for_each_cell():
    table = numpy.array([[[3, 1], [0, 2]], [[1, 0], [4, 5]]])
    rows = [("ab"[i], j, "xy"[k], table[i, j, k]) for i, j, k in numpy.argwhere(table)]
    frame = pandas.DataFrame(rows[::-1], columns=["u", "v", "w", "n"])
    expected = exact_test(table, [[0, 2], [1, 2]])
    for given in frame, frame.to_dict("list"), frame.set_index(["u", "v", "w"]):
        found = exact_test(given, [["u", "w"], ["v", "w"]], counts="n")
        assert (found.pvalue, found.df) == (expected.pvalue, expected.df)
    fitted = exact_test(frame, [["u", "w"], ["v", "w"]], counts="n").expected_freq
    assert fitted["b", 1, "x"] == expected.expected_freq[1, 1, 0]
    with pytest.raises(ValueError, match="'m' must be one of"):
        exact_test(frame, counts="m")


def test_levels_that_may_be_one_are_noticed():
    columns = {"u": ["new", "New.", "old"], "v": ["AA", "Aa", "aa"], "n": [1, 2, 3]}
    with pytest.warns(UserWarning, match="'New.' and 'new'") as caught:
        exact_test(columns, counts="n")
    assert len(caught) == 1


def test_zeros_as_a_mask():
    table, mask = [[0, 3, 1], [2, 0, 4], [5, 1, 0]], numpy.eye(3, dtype=bool)
    expected = exact_test(table, zeros=[(0, 0), (1, 1), (2, 2)])
    assert expected.df == 1
    for zeros in mask, mask.tolist():
        assert exact_test(table, zeros=zeros) == expected


def _genotypes(alleles):
    """Yield the lower triangles that have so many of each allele."""
    pairs = list(combinations(range(len(alleles)), 2))
    for mixed in product(*(range(min(alleles[a], alleles[b]) + 1) for a, b in pairs)):
        left = [n - sum(m for m, p in zip(mixed, pairs) if a in p) for a, n in enumerate(alleles)]
        if all(n >= 0 and not n % 2 for n in left):
            own = dict(zip(pairs, mixed))
            yield [[*(own[j, i] for j in range(i)), n // 2] for i, n in enumerate(left)]


@pytest.mark.parametrize("size", [1, 2, 3])
def test_genotypes_agree_with_the_definition(size):
    def weight(rows):
        mixed = sum(sum(row[:-1]) for row in rows)
        return Fraction(2**mixed, prod(factorial(n) for row in rows for n in row))

    for rng in seeded(8):
        rows = [matrix(rng, 1, i + 1, 0, 3)[0] for i in range(size)]
        alleles = [sum(rows[a]) + sum(row[a] for row in rows[a:]) for a in range(size)]
        weights = list(map(weight, _genotypes(alleles)))
        exact = sum(w for w in weights if w <= weight(rows)) / sum(weights)
        upper = [[row[i] for row in rows[i:]] for i in range(size)]
        square = numpy.array([[*row, *[0] * (size - len(row))] for row in rows])
        for form in rows, upper, square, square.T:
            assert hardy_weinberg_test(form).pvalue == exact


@pytest.mark.parametrize("statistic", ["pearson", "likelihood-ratio", "probability"])
def test_the_methods_for_genotypes_agree(statistic):
    for genotypes, method in ([40, 31, 22], "network"), ([[4], [1, 3], [2, 5, 1]], "auto"):
        exact = hardy_weinberg_test(genotypes, statistic, method="enumeration").pvalue
        assert float(hardy_weinberg_test(genotypes, statistic, method=method).pvalue) == (
            pytest.approx(float(exact), rel=1e-10)
        )
        walked = hardy_weinberg_test(genotypes, statistic, samples=30000, seed=0)
        low, high = walked.confidence_interval(0.999)
        assert low < exact < high


def test_genotypes_in_both_triangles_are_refused():
    with pytest.raises(ValueError, match="both triangles"):
        hardy_weinberg_test([[1, 2], [2, 1]])
