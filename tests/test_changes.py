"""A seeded slice of the changes that ``python -m tests.peers`` makes to its cases."""

import pytest
from sympy.abc import x, y, z

import sympy_monoids as sm
from tests.changes import disagreements, random_table
from tests.helpers import matrix, random_binomials, random_lattice, seeded

SUBJECTS = {
    "binomials": lambda rng: sm.BinomialIdeal(random_binomials(rng, [x, y], (1, -2), 2), [x, y]),
    "polynomials": lambda rng: sm.PolynomialIdeal(
        [f + rng.choice([0, 1, z]) for f in random_binomials(rng, [x, y], (1, 3), 1, 2)], [x, y, z]
    ),
    "cones": lambda rng: sm.Cone(matrix(rng, rng.randint(1, 4), 3, -1, 3)),
    "polytopes": lambda rng: sm.Polytope(matrix(rng, rng.randint(1, 5), rng.randint(1, 3), 0, 3)),
    "semigroups": lambda rng: sm.AffineSemigroup(matrix(rng, rng.randint(1, 4), 2, 0, 4)),
    "lattices": random_lattice,
    "tables": random_table,
}


@pytest.mark.parametrize("kind", SUBJECTS)
def test_changes_of_the_input_change_no_answer(kind):
    outcomes = [found for rng in seeded(12) for found in disagreements(SUBJECTS[kind](rng), rng)]
    assert outcomes and not any(outcomes), next(filter(None, outcomes))
