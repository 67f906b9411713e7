"""Each compiled algorithm against its Python twin, and with any number of threads."""

import pytest

from sympy_monoids import BudgetExceeded, Lattice, available_engines, budget, threads
from sympy_monoids.core.kernel.calls import arranged, compiled
from sympy_monoids.core.lattices.symmetries import orbits
from sympy_monoids.core.linear.echelon import diagonal_form, hermite
from sympy_monoids.core.polyhedra.gradings import unit_vector, widest_grading
from sympy_monoids.core.polyhedra.rays import elementary_vectors
from sympy_monoids.core.polyhedra.simplex import Program
from tests.benchmarks.families import stored, table
from tests.helpers import matrix, seeded, wide_matrix, without_kernel

pytestmark = pytest.mark.skipif("c" not in available_engines(), reason="the kernel is not there")


def agree(function, *arguments):
    assert function(*arguments) == without_kernel(function, *arguments), arguments


def test_linear_algebra():
    def everything(rows, rhs, cost):
        width = len(cost)
        program, grading = Program(rows, rhs, width), widest_grading(rows, width - 2)
        optimum = program.obstruction or (program.minimize(cost), program.vertex())
        forms = hermite(rows), diagonal_form(rows, width - 3)
        return forms, optimum, grading, unit_vector(rows, grading, width)

    for rng in seeded(150):
        size, width = rng.choice([1, 1, 3, 40, 2**31, 2**63]), rng.randint(14, 20)
        rows = matrix(rng, rng.randint(7, 10), width, rng.choice([0, -1, -size]), size)
        rows = [[a * (rng.random() < 0.4) for a in row] for row in rows + rows[: rng.randrange(2)]]
        agree(everything, rows, matrix(rng, 1, len(rows), 0, 3)[0], matrix(rng, 1, width, -1, 5)[0])


def test_sorting_and_orbits_around_each_width():
    def everything(rows, columns, signs):
        members, starts = orbits([row for row in rows if any(row)], [(1, 0, 2, 3), columns])
        return list(arranged(rows, columns, signs)), list(members), list(starts)

    for rng in seeded(60):
        limit = 2 ** rng.choice([1, 6, 7, 15, 31, 63])
        values = [0, 0, 1, limit - 1, 1 - limit, -limit]
        rows = [tuple(rng.choices(values, k=4)) for _ in range(rng.choice([30, 300]))]
        agree(everything, rows, rng.sample(range(4), 4), rng.random() < 0.5)


def test_rays_and_circuits():
    for rng in seeded(200):
        width = rng.choice([rng.randint(1, 10), rng.randint(1, 10), 40, 70])
        size = rng.choice([1, 1, 2, 10**5])
        rows = matrix(
            rng, rng.randint(1, 6 if width < 11 else 3), width, rng.choice([0, -size]), size
        )
        kinds = rng.choices(rng.choice([[1], [2], [0, 1, 1], [0, 1, 2]]), k=width)
        agree(lambda *arguments: list(elementary_vectors(*arguments)), rows, kinds)


def test_wide_lattices():
    def everything(A):
        lattice = Lattice.kernel(A)
        return lattice.markov_basis(), lattice.groebner_basis("grevlex")

    for rng in seeded(12):
        agree(everything, wide_matrix(rng))


@pytest.mark.parametrize(
    ("name", "A"),
    [
        ("markov_basis", table(3, 3, 5)),
        ("markov_basis", stored("markov", "random-5x12")),
        ("graver_basis", stored("graver", "partitions-12")),
        ("hilbert_basis", stored("hilbert", "magic-5")),
        ("circuits", stored("circuits", "random-4x20")),
    ],
)
def test_the_output_does_not_depend_on_the_threads(name, A):
    results = set()
    for count in (1, 2, 5):
        with threads(count):
            results.add(getattr(Lattice.kernel(A), name)())
    assert len(results) == 1


def test_a_budget_stops_every_thread():
    with threads(4), pytest.raises(BudgetExceeded), budget(0.5):
        Lattice.kernel(table(4, 4, 5)).markov_basis()


def test_tables_that_do_not_fit_are_refused():
    for call in [("none", []), ("hermite", [1], [[1]]), ("arrange", [0], [[1]], [[1]])]:
        with pytest.raises(ValueError, match="do not fit"):
            compiled(*call)
