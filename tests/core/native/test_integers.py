"""The C extension's integers beside Python's, around each word boundary.

Each operation is reached through the smallest algorithm that uses it. CI runs these under the
sanitizers, and replays their calls in plain C.
"""

from math import gcd

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sympy_monoids import available_engines
from sympy_monoids.core.linear.echelon import hermite, pivot
from sympy_monoids.core.native.calls import call_native
from sympy_monoids.core.native.packed import Packed, raw_table
from sympy_monoids.core.vectors import dot, primitive, up_to_sign
from tests.helpers import matrix, seeded, without_extension

pytestmark = pytest.mark.skipif(
    "c" not in available_engines(), reason="the C extension is not there"
)
OFTEN = settings(max_examples=5 * settings.default.max_examples)

#: Long division goes wrong, if at all, on limbs that are nearly empty, half full or full.
LIMBS = st.sampled_from([0, 1, 2, 2**32 - 1, 2**32, 2**63 - 1, 2**63, 2**64 - 2, 2**64 - 1])
SIZES = st.one_of(
    st.integers(0, 9),
    st.builds(
        lambda bits, step: 2**bits + step,
        st.sampled_from([31, 32, 53, 61, 62, 63, 64, 126, 127, 128, 191, 192, 400, 1100]),
        st.integers(-2, 2),
    ),
    st.lists(LIMBS | st.integers(0, 2**64 - 1), max_size=5).map(
        lambda limbs: sum(limb << 64 * k for k, limb in enumerate(limbs))
    ),
)
INTEGERS = st.builds(int.__mul__, SIZES, st.sampled_from([1, -1]))


def rows_of(height, width):
    return st.lists(st.tuples(*[INTEGERS] * width), min_size=height, max_size=height)


@pytest.mark.slow
@OFTEN
@given(rows_of(2, 3), rows_of(2, 3))
def test_sums_of_products(vectors, forms):
    found = call_native("products", vectors=vectors, forms=forms).values
    expected = [tuple(dot(v, form) for form in forms) for v in vectors]
    assert list(found) == without_extension(list, found) == [found[0], found[1]] == expected


@pytest.mark.slow
@OFTEN
@given(rows_of(6, 2))
def test_order_and_equality(rows):
    rows += [(rows[0][0], rows[1][1]), rows[2]]
    assert list(Packed(*raw_table(rows))) == rows
    found = call_native("sort_rows", rows=rows, columns=[0, 1], up_to_sign=False)
    assert list(found.rows) == sorted(set(rows))


@OFTEN
@given(INTEGERS, SIZES.filter(bool), INTEGERS)
def test_quotients_and_remainders(a, divisor, times):
    for n in a, times * divisor, times * divisor - 1:
        found = call_native("hermite", rows=[(1, n, 0), (0, divisor, 1)]).basis
        assert found[0] == (1, n % divisor, -(n // divisor))


@pytest.mark.slow
@OFTEN
@given(INTEGERS, INTEGERS, INTEGERS.filter(bool))
def test_greatest_common_divisors(a, b, common):
    rows = [(a * common, 1, 0), (b * common, 0, 1)]
    assert list(call_native("hermite", rows=rows).basis) == without_extension(hermite, rows)
    if a and b:
        (found,) = call_native("circuits", matrix=[(a * common, b * common)]).vectors
        assert up_to_sign([found]) == up_to_sign([(b // gcd(a, b), -a // gcd(a, b))])


@pytest.mark.slow
@OFTEN
@given(rows_of(3, 4))
def test_exact_quotients(rows):
    found = call_native("diagonal_form", rows=rows, count=4, shrinks=False)
    if len(found.pivots) == 3:
        expected, minor = list(map(list, rows)), 1
        for i, j in enumerate(found.pivots):
            minor = pivot(expected, i, j, minor)
        assert (list(map(list, found.tableau)), found.minor) == (expected, minor)


@OFTEN
@given(rows_of(1, 3), INTEGERS, INTEGERS)
def test_floating_point_decides_no_sign_wrongly(rows, s, t):
    """The forms vanish on the vector, or nearly so."""
    ((a, b, c),) = rows
    forms = [(s * b, t * c - s * a, -t * b, k) for k in (-1, 0, 1)]
    assert call_native("incidences", vectors=[(a, b, c, 1)], forms=forms).sets == [0, 1, 0]
    found = call_native("convex_hull", vectors=[(1, 0), (s, 1), (s * abs(t) - 1, abs(t))]).normals
    if t:
        assert sorted(found) == sorted([(0, 1), primitive((abs(t), 1 - s * abs(t)))])


@pytest.mark.slow
def test_numbers_that_outgrow_a_chunk_of_the_pool():
    for rng in seeded(2):
        rows = matrix(rng, 3, 3, -(2**20000), 2**20000)
        assert list(call_native("hermite", rows=rows).basis) == without_extension(hermite, rows)
        huge = rng.getrandbits(10**6)
        assert list(call_native("products", vectors=[(huge,)], forms=[(-huge,)]).values) == [
            (-huge * huge,)
        ]
