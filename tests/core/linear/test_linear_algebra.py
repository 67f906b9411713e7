from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st
from sympy import ZZ, Matrix
from sympy.matrices.normalforms import invariant_factors

from sympy_monoids.core.linear.echelon import hermite, kernel, quotient_map
from sympy_monoids.core.linear.lll import lll
from tests.helpers import dot, matrices

HUGE = st.integers(-(10**30), 10**30)


@given(matrices(entries=st.integers(-6, 6) | HUGE))
def test_kernel_is_saturated_and_has_the_right_rank(rows):
    width = len(rows[0])
    basis = kernel(rows, width)
    assert len(basis) == width - Matrix(rows).rank()
    assert not any(dot(row, v) for row in rows for v in basis)
    assert not basis or set(invariant_factors(Matrix(basis), domain=ZZ)) == {1}


@given(matrices())
def test_quotient_map_has_the_lattice_as_kernel_and_the_invariant_factors_as_moduli(rows):
    width = len(rows[0])
    matrix, moduli = quotient_map(rows, width)
    assert kernel(matrix, width, moduli) == hermite(rows)
    assert [m for m in moduli if m] == [
        d for d in invariant_factors(Matrix(rows), domain=ZZ) if d > 1
    ]


@given(matrices(entries=st.integers(-6, 6) | HUGE))
def test_lll_meets_the_definition(rows):
    basis, orthogonal = lll(hermite(rows)), []
    assert hermite(basis) == hermite(rows)
    for v in basis:
        mu = [Fraction(dot(v, u)) / dot(u, u) for u in orthogonal]
        star = [a - dot(mu, [u[j] for u in orthogonal]) for j, a in enumerate(v)]
        assert all(abs(m) <= Fraction(1, 2) for m in mu)
        if orthogonal:
            assert dot(star, star) >= (Fraction(3, 4) - mu[-1] ** 2) * dot(
                orthogonal[-1], orthogonal[-1]
            )
        orthogonal.append(star)
