"""Computations that reach every algorithm of the kernel, for long enough to start threads."""

import random

from sympy_monoids import Lattice
from tests.benchmarks.families import SIZES, stored, table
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
