"""Every worked example of the five papers, by the paper's own method.

docs/algorithms.md lists the misprints. Rosales's paper has no example.
"""

import pytest
from sympy import Circle, Rational, symbols
from sympy.abc import x, y

import sympy_monoids as sm
from sympy_monoids.convex.removal import replaced
from sympy_monoids.convex.survey import irreducible
from sympy_monoids.lattices.methods.sign_flipping import in_one_orthant, reverse_signs
from tests.convex.test_semigroup import PENTAGON

X = x1, x2, x3, x4 = symbols("x1:5")
CUBIC = [[3, 2, 1, 0], [0, 1, 2, 3]]
PRIMITIVE = {"method": "primitive-relations"}


@pytest.mark.parametrize("method", ["elimination", "sign-flipping"])
def test_di_biase_urbanke_2_2_2_3_3_12_and_3_13(method):
    assert set(sm.toric_ideal(CUBIC).groebner(method=method)) == {
        x2 * x4 - x3**2,
        x1 * x4 - x2 * x3,
        x1 * x3 - x2**2,
    }
    A = [[2, 5, 4, 1, 1, 0], [3, 2, 4, 0, 0, 2], [5, 3, 2, 2, 5, 0], [0, 1, 1, 4, 3, 2]]
    assert sm.Lattice.kernel(A).groebner_basis(method=method) == (
        (0, 9, -10, -6, 1, 11),
        *((14, 8 + 9 * k, -16 - 10 * k, 14 - 6 * k, -18 + k, 3 + 11 * k) for k in range(-1, 4)),
    )


def test_di_biase_urbanke_3_3_3_5_3_6_and_3_9():
    sums = sm.BinomialIdeal([x1 * x3**3 - x2**2 * x4, x1**2 * x2 - x4**2], X)
    assert x1**3 * x3**3 - x2 * x4**3 in sums
    assert sm.BinomialIdeal([x1 * x4 - x2 * x3, x2**2 - x1 * x3], X) < sm.toric_ideal(CUBIC)
    printed = [(2, -3, 0, 1), (1, -2, 1, 0)]
    for basis in printed, in_one_orthant([(1, -1, -1, 1), (-1, 2, -1, 0)]):
        assert sm.Lattice(basis) == sm.Lattice.kernel(CUBIC)
        assert all(min(column) >= 0 or max(column) <= 0 for column in zip(*basis))
    assert reverse_signs(printed, [1]) == [(2, 3, 0, 1), (1, 2, 1, 0)]


def test_vigneron_tenorio_12_20_and_21():
    S = sm.CancellativeMonoid([(0, 0, 1), (2, 1, 1), (1, 0, 3), (-2, -1, 3)], [0, 2, 4])
    basis = S.defining_ideal().groebner(method="torsion-reduction").exprs
    assert basis == [x1**2 - x3**4 * x4**2, x2 - x3**8 * x4**3, x3**8 * x4**4 - 1]
    choice = {"method": "vigneron-tenorio"}
    A = [[3, 2, 7, 12], [1, 1, -1, 0]]
    assert sm.find_solution(A, b=[4, 1], moduli=[20, 3], **choice) == (0, 0, 8, 4)
    A = [[1, 1, -1, 1], [-11, 2, 2, 1]]
    assert sm.find_solution(A, b=[0, 0], nonzero=True, **choice) == (1, 0, 4, 3)


def test_chapman_1():
    # Examples 6, 7, 24 and 25 are in tests/lattices/test_lattice.py, by each algorithm.
    M = sm.PresentedMonoid([(x**2, x)])
    assert all(M.are_equal(x**k, x) for k in range(1, 9)) and not M.is_cancellative


def test_thesis_2_17():
    cone = [(4, 3), (12, 5), (2, 1), (3, 2), (7, 3)]
    assert sorted(cone) == list(sm.Cone([(4, 3), (12, 5)]).hilbert_basis())
    outer = sm.AffineSemigroup(replaced(replaced(cone, (4, 3), 8), (12, 5), 8))
    upper = [(3 + 4 * k, 2 + 3 * k) for k in range(8)]
    lower = [(7 + 12 * k, 3 + 5 * k) for k in range(8)]
    atoms = irreducible(outer.generators, lambda *p: min(p) >= 0 and p in outer)
    assert atoms == sorted([(2, 1), (32, 24), (96, 40), *upper, *lower])
    S = sm.ConvexBodySemigroup(Circle((Rational(7, 3), Rational(4, 3)), Rational(1, 3)))
    found = S.minimal_generators(method="removal")
    assert (len(found), found[0], found[-1]) == (32, (5, 3), (139, 58))
    assert found == S.minimal_generators() and len(S.interior_gaps()) == 13


def test_thesis_2_26_and_2_28():
    circle = sm.ConvexBodySemigroup(Circle((1.4, 0.8), 0.2))
    found = circle.minimal_generators(method="removal")
    assert (len(found), found[0], found[-1]) == (27, (4, 2), (96, 40))
    assert circle.is_buchsbaum and circle.interior_gaps() == ((2, 1), (3, 2))
    pentagon = sm.ConvexBodySemigroup(PENTAGON)
    assert pentagon.minimal_generators(method="removal") == (
        *((4, 1), (7, 2), (7, 3), (8, 3), (10, 3), (11, 2)),
        *((11, 5), (14, 3), (18, 3), (18, 9), (20, 8), (23, 10)),
    )
    assert pentagon.is_buchsbaum and not pentagon.is_cohen_macaulay


@pytest.mark.slow
def test_thesis_chapter_3():
    # The examples on single elements are in tests/semigroups/test_invariants.py.
    def catenary(generators, *kinds):
        S = sm.CancellativeMonoid(generators)
        return [S.catenary_degree(kind=kind, **PRIMITIVE) for kind in kinds]

    assert catenary([10, 11, 23, 35], "ordinary") == [7]  # 3.5
    assert sm.NumericalSemigroup(10, 11, 23, 35).tame_degree(77, **PRIMITIVE) == 5  # 3.8
    assert sm.NumericalSemigroup(10, 11, 23, 35).tame_degree(**PRIMITIVE) == 9  # 3.14
    S = sm.NumericalSemigroup(3, 5, 7)
    assert len(S.presentation(method="elimination")) == 3  # 3.16
    assert S.omega_primality(3, method="linear-system") == 2  # 3.17
    assert S.primitive_relations(kind="equal") == (((1, 0, 1), (0, 2, 0)),)  # 3.26
    assert catenary([3, 5, 7], "equal", "ordinary") == [2, 4]
    assert catenary([31, 47, 57], "ordinary") == [17]  # 3.23
    assert catenary([10, 11, 14, 19], "ordinary", "homogeneous") == [4, 5]  # 3.33
    assert catenary([11, 19, 23], "equal", "ordinary", "homogeneous", "monotone") == [3, 9, 9, 9]
    assert catenary([11, 19, 32], "ordinary", "equal") == [11, 21]  # 3.35
    M = sm.AffineSemigroup([(1, 0), (1, 3), (1, 5), (1, 7)])
    assert (M.catenary_degree(**PRIMITIVE), M.omega_primality(**PRIMITIVE)) == (4, 7)  # 3.38


def test_thesis_c1_and_c2():
    # Example C.3 is in tests/lattices/test_lattice.py.
    system = [x - y <= 2, -3 * x + y <= 1, x + y >= 1, y >= 0]
    found = sm.solve_integers(system, method="project-and-lift")
    assert found.minimal == ((0, 1), (1, 0), (1, 1), (2, 0))
    assert found.homogeneous == ((1, 1), (1, 2), (1, 3))
