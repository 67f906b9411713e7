from itertools import combinations

from hypothesis import given
from hypothesis import strategies as st
from sympy import Matrix

from sympy_monoids.core.linear.echelon import hermite
from sympy_monoids.core.polyhedra.gradings import unit_vector, widest_grading
from sympy_monoids.core.polyhedra.simplex import Program
from tests.helpers import dot, matrices

HUGE = st.integers(-(10**30), 10**30)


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
