"""Wide lattices: symmetry, bounds on the degree, and the way to SymPy."""

from itertools import permutations

import pytest
import sympy

from sympy_monoids import BinomialIdeal, Lattice, available_engines, threads, toric_ideal
from sympy_monoids.base.binomial_sets import binomial_set
from sympy_monoids.control import thread_count
from sympy_monoids.core.groebner.markov import project_and_lift
from sympy_monoids.core.lattices.engines import fastest_engine
from sympy_monoids.core.polyhedra.rays import elementary_vectors
from tests.benchmarks.families import table
from tests.helpers import (
    binomial,
    dot,
    matrix,
    needs_extension,
    random_lattice,
    seeded,
    wide_matrix,
)


def orbit(v, group):
    images = (tuple(v[j] for j in g) for g in group)
    return {max(u, tuple(-a for a in u)) for u in images}


def degrees(A, moves):
    return sorted([dot(row, [max(a, 0) for a in v]) for row in A] for v in moves)


def shuffled(rng, A):
    return list(zip(*rng.sample(list(zip(*A)), len(A[0]))))


def test_symmetries_and_orbits_by_brute_force():
    for rng in seeded(150):
        L = random_lattice(rng, size=rng.randint(1, 2))
        group = [
            g
            for g in permutations(range(L.ambient_dimension))
            if all([v[j] for j in g] in L for v in L.basis())
        ]
        assert sorted(tuple(g.array_form) for g in L.symmetries().elements) == group, L
        for basis in (L.graver_basis, L.circuits):
            assert basis(up_to_symmetry=True) == tuple(
                sorted({max(orbit(v, group)) for v in basis()})
            )
        moves = [u for v in L.markov_basis(up_to_symmetry=True) for u in orbit(v, group)]
        gens = sympy.symbols(f"x:{L.ambient_dimension}")
        J = BinomialIdeal([binomial(gens, v) for v in moves], gens)
        assert all(binomial(gens, v) in J for v in L.markov_basis()), L


@pytest.mark.slow
def test_known_groups_whatever_the_order_of_the_columns():
    rng = next(seeded(1))
    hamming = [[j >> k & 1 for j in range(1, 16)] for k in range(4)]
    assert Lattice.kernel(shuffled(rng, hamming), [2] * 4).symmetries().order() == 20160
    assert Lattice.kernel(shuffled(rng, table(3, 4, 4))).symmetries().order() == 6 * 24 * 24 * 2
    assert Lattice.kernel([[10**30, 10**30, 1]]).symmetries().order() == 2
    assert Lattice.kernel([[1] * 300]).symmetries().is_transitive()
    assert Lattice([[0]]).symmetries().degree == 1


@needs_extension
def test_published_numbers_of_orbits():
    """Aoki and Takemura (2003) list the shapes of the moves; each way to lay one in is an orbit."""
    for shape, count in [((3, 3, 3), 2), ((3, 3, 4), 4), ((3, 3, 5), 5), ((3, 4, 4), 7)]:
        assert len(Lattice.kernel(table(*shape)).markov_basis(up_to_symmetry=True)) == count
    L = Lattice.kernel(table(3, 3, 4))
    assert L.circuits() == tuple(elementary_vectors(L.basis(), [2] * 36))
    assert len(L.circuits()) == 17994


@needs_extension
def test_wide_bases_agree_with_saturation_and_with_a_reduced_start():
    for rng in seeded(16):
        A = wide_matrix(rng)
        L = Lattice.kernel(A)
        moves = L.markov_basis()
        assert degrees(A, moves) == degrees(
            A, project_and_lift(L.basis(), len(A[0]), fastest_engine())
        )
        if len(A) > 1:
            assert len(toric_ideal(A).generating_set(method="saturation")) == len(moves)


@pytest.mark.slow
def test_a_bound_on_the_degree_gives_the_part_up_to_it():
    large = "c" in available_engines()
    for rng in seeded(40):
        width = rng.randint(2, 11 if large else 6)
        A = [matrix(rng, 1, width, 1, rng.choice([1, 5]))[0], *matrix(rng, 2, width, 0, 6)]
        if large and rng.random() < 0.3:
            A = shuffled(rng, [[1] * 36, *table(3, 3, 4)])
        L, bound = Lattice.kernel(A), rng.randint(0, 7) * max(A[0])

        def part(moves, weights=A[0], bound=bound):
            return tuple(v for v in moves if dot(weights, [max(a, 0) for a in v]) <= bound)

        options = {"max_degree": bound, "grading": A[0]}
        assert degrees(A, L.markov_basis(**options)) == degrees(A, part(L.markov_basis()))
        assert L.groebner_basis("grevlex", **options) == part(L.groebner_basis("grevlex"))
        assert len(toric_ideal(A).generating_set(**options)) == len(part(L.markov_basis()))


def test_bounds_of_other_ideals_and_bad_bounds():
    x, y = sympy.symbols("x y")
    assert BinomialIdeal([x - y**2, y, x**3]).generating_set(max_degree=1) == sympy.FiniteSet(x, y)
    L = Lattice.kernel([[2, 3]])
    for options, text in [
        ({"max_degree": 2}, r"grading=\(2, 3\)"),
        ({"max_degree": -1}, "0 or more"),
        ({"grading": [2, 3]}, "max_degree"),
        ({"max_degree": 2, "grading": [0, 0]}, "positive"),
    ]:
        with pytest.raises(ValueError, match=text):
            L.markov_basis(**options)


def test_direct_summands():
    L = Lattice.kernel([[2, 0, 3, 0, 0, 0], [0, 1, 0, 1, 2, 0], [0, 0, 0, 0, 0, 1]])
    assert L.markov_basis() == ((0, 0, 0, 2, -1, 0), (0, 1, 0, -1, 0, 0), (3, 0, -2, 0, 0, 0))
    assert len(L.circuits()) == 4


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["plain", "indexed", "mixed"])
def test_large_results_are_what_sympy_builds(kind):
    p, plain = sympy.IndexedBase("p"), sympy.symbols("x8:14")
    indexed = [p[i, j] for i in (2, 10) for j in range(3)]
    for rng in seeded(4):
        gens = rng.sample(
            {"plain": plain, "indexed": indexed, "mixed": [*plain, *indexed]}[kind], 6
        )
        J = toric_ideal([[rng.randint(1, 9) for _ in gens]], gens)
        moves = J.lattice.graver_basis()
        polys = [binomial(gens, v) for v in moves]
        assert binomial_set(gens, moves).args == sympy.FiniteSet(*polys).args
        for order in ("lex", "grevlex"):
            basis = J.groebner(order)
            assert basis == sympy.groebner(J.polys, *gens, order=order)
            assert [f.rep for f in basis.polys] == [sympy.Poly(f, *gens).rep for f in basis.exprs]


def test_the_number_of_threads(monkeypatch):
    monkeypatch.setenv("SYMPY_MONOIDS_THREADS", "3")
    with threads(7):
        assert thread_count() == 7
    assert thread_count() == 3
    monkeypatch.setenv("SYMPY_MONOIDS_THREADS", "many")
    with pytest.raises(ValueError, match="SYMPY_MONOIDS_THREADS"):
        thread_count()
    for count, error in [(0, ValueError), (1.5, TypeError), (True, TypeError)]:
        with pytest.raises(error), threads(count):
            pass
