"""Resolutions, syzygies, minimal generators and degenerations of ideals of any kind."""

from itertools import combinations, pairwise

import pytest
import sympy
from sympy import Matrix, expand, sqrt, symbols
from sympy.abc import a, h, s, t, w, x, y, z

from sympy_monoids import (
    BinomialIdeal,
    Lattice,
    PolynomialIdeal,
    monomial_kernel,
    polynomial_kernel,
    read_polynomials,
    toric_ideal,
)
from sympy_monoids.core.primes import good_primes
from sympy_monoids.core.races import SECOND, attempt, forced
from tests.benchmarks.resolutions import STORED
from tests.helpers import matrix, projective_plane, random_forms, random_polynomials, seeded

CUBIC = PolynomialIdeal([x * z - y**2, x * w - y * z, y * w - z**2], [x, y, z, w])


def vanishes(M, J):
    return PolynomialIdeal(list(map(expand, M)), J.gens, J.characteristic).is_zero


def check_resolution(J):
    maps = J.free_resolution()
    assert (1, *(M.cols for M in maps)) == J.betti_numbers().totals()
    assert all(vanishes(A * B, J) for A, B in pairwise(maps))
    assert all(f.has(*J.gens) for M in maps for f in M.values())
    assert set(maps[0]) == set(J.generating_set())
    return maps


def same_module(A, B, J):
    """Compare the spans of the columns by SymPy's modules."""
    field = sympy.GF(J.characteristic) if J.characteristic else sympy.QQ
    free = field.old_poly_ring(*J.gens).free_module(A.rows)
    return free.submodule(*A.T.tolist()) == free.submodule(*B.T.tolist())


def sympy_syzygies(row, J):
    field = sympy.GF(J.characteristic) if J.characteristic else sympy.QQ
    ring = field.old_poly_ring(*J.gens)
    found = ring.free_module(row.rows).submodule(*row.T.tolist()).syzygy_module()
    return Matrix([list(map(ring.to_sympy, v)) for v in found.gens]).T


@pytest.mark.parametrize(
    ("name", "totals"),
    [
        ("commuting-3", (1, 8, 33, 60, 61, 32, 5)),
        ("edges-8", (1, 11, 65, 201, 310, 300, 199, 76, 14, 1)),
        ("quadrics-6-in-5", (1, 6, 20, 26, 16, 5)),
    ],
)
def test_known_betti_numbers(name, totals):
    assert (
        PolynomialIdeal(read_polynomials(STORED / f"{name}.txt")).betti_numbers().totals() == totals
    )


def test_betti_numbers_depend_on_the_characteristic():
    gens = symbols("x:6")
    skew = [f.subs(gens[0], sum(gens[:3])) for f in projective_plane(gens)]
    for p, totals in (0, (1, 10, 15, 6)), (2, (1, 10, 15, 7, 1)), (3, (1, 10, 15, 6)):
        J = PolynomialIdeal(skew, gens, p)
        assert (J.betti_numbers().totals(), J.is_cohen_macaulay) == (totals, p != 2)


def test_a_rank_that_drops_modulo_the_first_prime_is_found_over_q():
    """Modulo that prime the monic basis becomes its initial ideal, which has more generators."""
    J = PolynomialIdeal([w * x**2, w * x * y + next(good_primes(())) * w * z**2], [x, y, z, w])
    assert J.betti_numbers().totals() == (1, 2, 1)
    assert J.initial_ideal("grevlex").betti_numbers().totals() == (1, 4, 4, 1)


def test_random_resolutions_are_exact():
    for rng in seeded(5):
        J = PolynomialIdeal(random_forms(rng, (x, y, z), 3), (x, y, z), rng.choice([0, 5]))
        for A, B in pairwise(check_resolution(J)):
            assert same_module(B, sympy_syzygies(A, J), J)


def test_complexes_agree_with_schreyer():
    for rng in seeded(10):
        A, found = [[1] * 6, *matrix(rng, 1, 6, 0, 9)], []
        for method in "Schreyer", "complexes":
            with forced(method):
                found.append(toric_ideal(A).betti_numbers(A))
        assert found[0] == found[1]


@pytest.mark.parametrize("c", [sqrt(2), a, 1 / (a + 1), 10**30])
def test_resolutions_over_any_field(c):
    J = PolynomialIdeal([f.subs(x, x + c * w) for f in CUBIC.polys], CUBIC.gens)
    assert [M.shape for M in check_resolution(J)] == [(1, 3), (3, 2)]
    S = J.syzygies()
    assert S.shape == (3, 2) and vanishes(Matrix([J.polys]) * S, J)
    member = expand(z * J.polys[0] + c * J.polys[1])
    assert vanishes([Matrix(J.express(member)).dot(J.polys) - member], J)
    assert len((J + member).generating_set()) == 3


@pytest.mark.slow
def test_degenerate_resolutions():
    assert PolynomialIdeal([0], [x]).free_resolution() == ()
    assert PolynomialIdeal([], [x]).syzygies().shape == (0, 0)
    assert PolynomialIdeal([x**3]).free_resolution() == (Matrix([[x**3]]),)
    assert PolynomialIdeal([x, 0, x]).syzygies().rank() == 2
    assert PolynomialIdeal([0], [x]).syzygies() == Matrix([[1]])
    assert PolynomialIdeal([2, x], [x]).syzygies().shape == (2, 1)
    assert PolynomialIdeal([0, 0], [x]).express(0) == (0, 0)
    with pytest.raises(ValueError, match="unit ideal"):
        PolynomialIdeal([x, x + 1]).free_resolution()
    n, gens = 10**30, symbols("x:300")
    check_resolution(BinomialIdeal([x**n * y - y ** (n + 1), y ** (n + 2), x ** (n + 1) * y]))
    check_resolution(PolynomialIdeal([sum(gens[:2]) * v + gens[0] ** 2 for v in gens[-3:]], gens))


def test_the_first_map_is_homogeneous_for_the_grading():
    first = PolynomialIdeal([x + y, y]).free_resolution([1, 2])[0]
    assert set(first) == {x, y}


def test_syzygies_and_cofactors_of_any_ideal():
    for rng in seeded(6):
        J = PolynomialIdeal(random_polynomials(rng, (x, y), 3), (x, y), rng.choice([0, 7]))
        row = Matrix([J.polys])
        assert same_module(J.syzygies(), sympy_syzygies(row, J), J)
        for f in J.groebner("grevlex").exprs:
            assert vanishes([row.dot(J.express(f)) - f], J)


def test_generating_sets_are_minimal():
    Q = monomial_kernel({x: t**25, y: t**29, z: t**72})
    assert [len((Q**n).saturate(x).generating_set()) for n in (3, 5)] == [8, 14]
    assert PolynomialIdeal([x + y**2, y, x * y]).generating_set() == {x + y**2, y}
    assert len(PolynomialIdeal([x + y**2 + y**3, y**2, x * y + x]).generating_set()) == 2
    assert PolynomialIdeal([x, x + 1]).generating_set() == {1}
    assert BinomialIdeal([x - y, y - z, x - z]).generating_set() == {x - y, y - z}


def test_the_default_grading():
    curve = monomial_kernel({x: t**3, y: t**4, z: t**5})
    assert curve.betti_numbers() == curve.betti_numbers([3, 4, 5])
    assert PolynomialIdeal(curve.polys).hilbert_series(t) == curve.hilbert_series(t, [3, 4, 5])
    assert monomial_kernel({x: t**4, y: t**6}).betti_numbers()[1, 12] == 1
    K = polynomial_kernel({x: s + t, y: s * t, z: s**3 + t**3, w: s**2})
    assert K.hilbert_series(h) == K.hilbert_series(h, [1, 2, 3, 2])
    with pytest.raises(ValueError, match=r"homogeneous for grading=\[\d+, \d+, \d+\]"):
        PolynomialIdeal([x - y * z]).betti_numbers()
    with pytest.raises(ValueError, match="no positive grading"):
        PolynomialIdeal([x - x**2]).hilbert_series(t)
    with pytest.raises(ValueError, match="not homogeneous"):
        curve.hilbert_polynomial(t)


def test_initial_forms_and_the_projective_closure():
    assert CUBIC.initial_forms([1, 0, 0, 0]).equals(PolynomialIdeal([x * z, x * w, y * w - z**2]))
    assert CUBIC.initial_forms([0, -1, -1, -1]).equals(CUBIC.initial_forms([1, 0, 0, 0]))
    cone = monomial_kernel({x: t**4, y: t**5, z: t**11}).initial_forms([-1, -1, -1])
    assert cone.equals(PolynomialIdeal([z**2, y * z, x * z, y**4]))
    assert PolynomialIdeal([y - x**2, z - x**3]).homogenize(h).betti_numbers().totals() == (1, 3, 2)
    with pytest.raises(ValueError, match="new symbol"):
        CUBIC.homogenize(x)


@pytest.mark.slow
def test_theorems_spare_the_long_way():
    M = Matrix(3, 6, symbols("m:18"))
    minors = [M[:, list(columns)].det() for columns in combinations(range(6), 3)]
    grassmannian = polynomial_kernel(dict(zip(symbols("p:20"), minors)))
    edges = {
        n: Matrix([[int(j in e) for j in range(n)] for e in combinations(range(n), 2)]).T
        for n in (6, 7)
    }
    graver = Lattice.kernel(edges[6]).graver_basis()
    assert attempt(lambda: grassmannian.is_gorenstein, 3 * SECOND) is True
    assert attempt(toric_ideal(edges[7]).regularity, 3 * SECOND) == 3
    assert len(attempt(toric_ideal(edges[6]).universal_groebner_basis, 3 * SECOND)) == len(graver)


@pytest.mark.parametrize("route", ["resolution", "parameters", "socle"])
def test_each_route_to_the_depth(route):
    skew = [expand(f.subs(x, x + y + w)) for f in CUBIC.polys]
    with forced(route):
        J = PolynomialIdeal(skew, CUBIC.gens)
        assert (J.depth(), J.regularity(), J.is_gorenstein) == (2, 1, False)
        J = PolynomialIdeal([x * y, x * z, y * z, x**2 - y**2, x**2 - z**2 + x * y])
        assert (J.depth(), J.regularity(), J.is_gorenstein) == (0, 2, True)
