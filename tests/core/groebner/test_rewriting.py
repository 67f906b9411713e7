import pytest
from hypothesis import given
from hypothesis import strategies as st

from sympy_monoids.core.groebner import staircase
from sympy_monoids.core.groebner.hilbert_series import degree, dimension
from sympy_monoids.core.groebner.rewriting import Rewriter
from tests.helpers import box, leq, matrices


def test_rules_that_feed_each_other_are_repeated_in_bulk():
    rules = [((1, 1, 0, 0), (0, 0, 1, 1)), ((1, 0, 1, 0), (0, 1, 0, 1))]
    assert Rewriter(4, rules).normal_form((10**30 + 1, 1, 0, 0)) == (0, 0, 1, 10**30 + 1)


@pytest.mark.slow
@given(matrices(6, 4, st.integers(0, 3)))
def test_staircase_agrees_with_counting(rows):
    count = len(rows[0])
    leads = [*map(tuple, rows), *(tuple(4 * (i == j) for i in range(count)) for j in range(count))]
    outside = [m for m in box(count, 0, 4) if not any(leq(lead, m) for lead in leads)]
    assert sorted(staircase.standard_monomials(leads, count)) == outside
    tops = [m for m in outside if not any(m != other and leq(m, other) for other in outside)]
    assert sorted(staircase.corners(leads, count)) == tops
    assert dimension(leads, count) == (0 if outside else -1)
    assert degree(leads, count) == len(outside)
