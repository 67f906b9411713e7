from fractions import Fraction
from itertools import combinations

from hypothesis import given
from hypothesis import strategies as st
from sympy import ZZ, Matrix
from sympy.matrices.normalforms import invariant_factors

from sympy_monoids.core.echelon import hermite, kernel, quotient_map
from sympy_monoids.core.gradings import unit_vector, widest_grading
from sympy_monoids.core.lll import lll
from sympy_monoids.core.simplex import Program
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


@given(matrices(3, 5, st.integers(-3, 3)), st.data())
def test_simplex_finds_the_best_vertex_or_proves_emptiness(rows, data):
    width = len(rows[0])
    rhs = [data.draw(st.integers(-3, 3)) for _ in rows]
    cost = [data.draw(st.integers(0, 4)) for _ in range(width)]
    program = Program(rows, rhs, width)
    if (y := program.obstruction) is not None:
        assert dot(y, rhs) < 0 <= min(dot(y, column) for column in zip(*rows))
        return
    values = [] if any(rhs) else [0]
    for columns in (c for k in range(1, len(rows) + 1) for c in combinations(range(width), k)):
        reduced, pivots = Matrix(rows)[:, columns].row_join(Matrix(rhs)).rref()
        if pivots == tuple(range(len(columns))) and min(x := reduced[: len(columns), -1]) >= 0:
            values.append(dot([cost[j] for j in columns], x))
    assert program.minimize(cost) == min(values)


@given(matrices(entries=st.integers(-2, 2)))
def test_every_column_is_either_graded_or_a_unit(rows):
    width, basis = len(rows[0]), hermite(rows)
    grading = widest_grading(basis, width)
    ray = unit_vector(basis, grading, width)
    assert not any(dot(grading, v) for v in basis)
    assert hermite([*basis, ray]) == basis
    assert all(min(w, u) == 0 < max(w, u) for w, u in zip(grading, ray))
