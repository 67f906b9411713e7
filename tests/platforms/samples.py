"""Computations that reach every algorithm of the C extension, for long enough to start threads."""

import random

import sympy
from sympy.abc import t

from sympy_monoids import (
    Cone,
    Lattice,
    NumericalSemigroup,
    PolynomialIdeal,
    Polytope,
    count_numerical_semigroups,
    count_solutions,
    exact_test,
    find_solution,
    groebner_basis,
    polynomial_kernel,
)
from sympy_monoids.core.races import forced
from tests.benchmarks.families import SIZES, stored, stored_map, stored_system, table
from tests.helpers import matrix


def run_samples():
    for kind, name in [
        ("markov", "table-335"),
        ("markov", "random-4x12"),
        ("markov", "knapsack-8"),
        ("graver", "partitions-10"),
        ("hilbert", "magic-5"),
    ]:
        basis = getattr(Lattice.kernel(stored(kind, name)), f"{kind}_basis")()
        assert len(basis) == SIZES[kind][name]
    assert len(Lattice.kernel(stored("circuits", "table-334")).circuits()) == 17994
    assert len(Lattice.kernel(table(3, 3, 4)).markov_basis(max_degree=6)) == 54 + 180
    for size in (10**3, 10**7, 10**15):
        Lattice.kernel(matrix(random.Random(0), 1, 4, size, 2 * size)).markov_basis()
    assert len(Cone(stored("cones", "random-5x12")).hilbert_basis(method="primal")) == 14620
    graded = Polytope([v[:-1] for v in stored("cones", "graded-8x24")])
    assert graded.normalized_volume() == sympy.numer(graded.ehrhart_series(t)).subs(t, 1)
    assert len(graded.lattice_points()) == graded.ehrhart_polynomial(t).subs(t, 1)
    large = Polytope([[a * 10**25 + 1 for a in v] for v in stored("polytopes", "points-500-in-5")])
    assert len(large.facets()) == 3670 and large.normalized_volume() % 10**125 == 0
    assert Polytope(stored("polytopes", "permutohedron-6")).normalized_volume() == 120 * 6**4
    for name in "large-6x16", "signed-8x16":
        assert len(Lattice.kernel(stored("circuits", name)).circuits()) == 11440
    equations = matrix(random.Random(0), 9, 16, 1, 10**20)
    assert len(Lattice.kernel(equations).circuits()) == 8008
    coins = stored("counting", "coins-7"), stored("counting", "coins-7", "rhs")[0]
    assert count_solutions(coins) == 21106000820496120009917332
    assert exact_test([[9, 2, 3], [1, 8, 4], [3, 3, 7]], samples=10**5, seed=0).pvalue < 0.05
    income = [[1, 3, 10, 6], [2, 3, 10, 7], [1, 6, 14, 12], [0, 1, 9, 11]]
    assert round(exact_test(income, statistic="probability").pvalue, 9) == 0.782684939
    assert exact_test(income, samples=10**4, seed=0, method="direct").pvalue > 0.7
    assert count_numerical_semigroups(genus=40) == 774614284
    assert len(NumericalSemigroup(10007, 12345, 23456).apery_set()) == 10007
    curve = NumericalSemigroup(53, 67, 71, 89, 101, 113, 127, 149).betti_numbers().totals()
    assert sum(curve[::2]) == sum(curve[1::2])
    assert len(groebner_basis(*stored_system("cyclic-6"), order="grevlex")) == 45
    assert len(groebner_basis(*stored_system("cyclic-6"), order="lex")) == 17
    with forced("modular"), forced("residues"):
        assert len(groebner_basis(*stored_system("cyclic-6"), order="grevlex")) == 45
    assert len(groebner_basis(*stored_system("cyclic-7"), order="grevlex", modulus=32003)) == 209
    assert len(PolynomialIdeal(*stored_system("cyclic-6")).nsolve(real=True)) == 24
    assert len(polynomial_kernel(stored_map("biquadratic-patch")).generating_set()) == 1
    assert count_solutions((table(6, 6), [2] * 12), method="graph") == 202410
    assert find_solution((table(6, 6), [2] * 12), minimize=range(36), method="search")
