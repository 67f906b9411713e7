"""Like things are spelt alike, and earlier spellings keep their meaning."""

from itertools import product

import pytest
from sympy import Eq, FiniteSet, Matrix, Poly, Rational, oo
from sympy import S as Sets
from sympy.abc import t, w, x, y, z

import sympy_monoids as sm
from tests.helpers import FAST_ENGINES, METHODS, matrix, random_lattice, seeded

CURVE = sm.toric_ideal([[3, 4, 5]], [x, y, z])
RING = sm.SemigroupRing(sm.NumericalSemigroup(2, 3))
FREE = sm.PresentedMonoid([], [x, y])
NUMBERS = sm.NumericalSemigroup(3, 5)


@pytest.mark.parametrize(
    ("small", "large"),
    [
        (sm.BinomialIdeal([x * z - y**2]), CURVE),
        (sm.Lattice([(2, -2)]), sm.Lattice([(1, -1)])),
        (sm.Cone([(1, 1)]), sm.Cone.from_inequalities([[1, 0]])),
        (sm.Polytope([(1, 1)]), sm.Polytope.from_inequalities([x >= 0, y >= 0, x + y <= 2])),
        (sm.Polytope.from_inequalities([x >= 1, x <= 0]), sm.Polytope([7])),
        (sm.CancellativeMonoid([2], [6]), sm.CancellativeMonoid([1], [6])),
        (sm.AffineSemigroup([6, 10]), NUMBERS),
        (NUMBERS, sm.NumericalSemigroup(2, 3)),
        (NUMBERS, NUMBERS.ideal([0, 1])),
        (NUMBERS.maximal_ideal(), NUMBERS),
        (FREE.ideal([x * y]), FREE.ideal([x])),
        (RING.ideal([RING.t**4]), RING.ideal([RING.t**2])),
        (sm.ConvexBodySemigroup([(2, 0), (0, 2)]), sm.ConvexBodySemigroup([(1, 0), (0, 1)])),
        (sm.solve_naturals(x <= 2), sm.solve_naturals(x >= 0)),
    ],
)
def test_every_set_has_the_order_of_inclusion(small, large):
    assert small.is_subset(large) and small <= large and small < large and small <= small
    assert large >= small and large > small
    assert not (large.is_subset(small) or large <= small or small < small or small >= large)
    with pytest.raises((TypeError, ValueError)):
        assert small <= "text"


def test_solutions_compare_with_sympys_sets():
    assert FiniteSet(1) <= sm.solve_naturals(x <= 2) <= Sets.Naturals0


def test_inclusion_of_cones_is_that_of_their_generators():
    for rng in seeded(60):
        cones = [sm.Cone(matrix(rng, rng.randint(1, 4), 2, -1, 2)) for _ in range(2)]
        cones = [C.dual() if rng.random() < 0.5 else C for C in cones]
        box = product(range(-3, 4), repeat=2)
        assert (cones[0] <= cones[1]) == all(p in cones[1] for p in box if p in cones[0])


def test_sets_in_different_spaces_are_not_compared():
    for make in (sm.Lattice, sm.Cone, sm.Polytope, sm.AffineSemigroup):
        with pytest.raises(ValueError, match="different"):
            make([(1, 0)]).is_subset(make([(1, 0, 0)]))


def test_polynomials_stand_for_their_ideal():
    for J in CURVE, sm.PolynomialIdeal([x + y + z]), sm.BinomialIdeal([x - y], [x, y, z], 5):
        assert isinstance(J, sm.PolynomialIdeal)
        for other in x - 1, [x, y + z + 1], Poly(x * y, x, y), Eq(x, y), [], 1:
            K = sm.PolynomialIdeal(other, J.gens, J.characteristic)
            assert (J + other).equals(J + K) and (J * other).equals(J * K)
            assert (J & other).equals(J & K)
        assert (x + J).equals(J + x) and ([x] & J).equals(J & x) and sum([J]) is J
        with pytest.raises(ValueError, match="t is not"):
            J + t


def test_two_ideals_are_compared_by_a_report():
    report = CURVE.compare_with(sm.PolynomialIdeal([x * z - y**2, x**3 - y * z, w]))
    assert (report.extra, report.missing) == (FiniteSet(w), FiniteSet(x**2 * y - z**2))
    assert CURVE.compare_with(CURVE.radical()).equal
    assert CURVE.compare(CURVE) == 0


def test_rows_and_columns_do_not_depend_on_the_type_of_the_matrix():
    rows, columns = [[1, 0, 2], [2, 3, 1]], [(1, 2), (0, 3), (2, 1)]
    for cls, make in product((sm.Cone, sm.Polytope, sm.AffineSemigroup), (list, Matrix)):
        assert cls.from_rows(make(rows)) == cls(rows)
        assert cls.from_columns(make(rows)) == cls(columns)
    assert sm.Polytope.from_columns([[Rational(1, 2), 2]]).count() == 2


def test_a_right_side_may_be_named():
    A, b = [[1, 2, 3]], [6]
    for function in (sm.solve_naturals, sm.solve_integers, sm.find_solution, sm.count_solutions):
        assert function(A, b=b) == function(A=Matrix(A), b=6) == function((A, b))
    assert list(sm.iter_solutions(A, [x, y, z], b=b)) == list(sm.iter_solutions(A, b))
    assert sm.sample_solutions(A, b=b, seed=1) == sm.sample_solutions(A, b, seed=1)
    assert sm.count_solutions([[1, 1]], b=[t], parameter=t) == t + 1


def test_methods_and_engines_are_offered_alike():
    for rng in seeded(8):
        L = random_lattice(rng, size=2)
        for method in METHODS:
            assert L.groebner_basis("grevlex", method=method) == L.groebner_basis("grevlex")
        A, b = matrix(rng, 1, 3, -3, 3), [rng.randint(0, 5)]
        system = [Eq(Matrix(A).dot([x, y, z]), b[0]), x >= 0, y >= -1]
        for method, engine in product(("primal", "project-and-lift"), FAST_ENGINES):
            choice = {"method": method, "engine": engine}
            assert sm.solve_naturals(A, b=b, **choice) == sm.solve_naturals(A, b=b)
            found = sm.solve_integers(system, [x, y, z], **choice)
            assert found.equals(sm.solve_integers(system, [x, y, z]))
    cut = CURVE.lattice.markov_basis(method="saturation", max_degree=9, grading=[3, 4, 5])
    assert cut == ((1, -2, 1), (3, -1, -1))


def test_earlier_spellings_keep_their_meaning():
    L, weights = CURVE.lattice, [3, 4, 5]
    assert L.graver_basis("python", "chapman-16") == L.graver_basis("python") == L.graver_basis()
    assert L.groebner_basis("lex", "sympy") == L.groebner_basis()
    assert CURVE.groebner("lex", "saturation", "python") == CURVE.groebner()
    assert CURVE.hilbert_series(t, weights=weights) == CURVE.hilbert_series(t, grading=weights)
    assert CURVE.regularity(weights=weights) == CURVE.regularity(weights)
    assert CURVE.saturate(monomial=x) == CURVE.quotient(monomial=x) == CURVE
    assert sm.find_solution(([[2, 3]], [5]), None, None, None, "ideal") == (1, 1)
    with pytest.raises(TypeError, match="multiple values"):
        CURVE.betti_numbers(grading=weights, weights=weights)
    with pytest.raises(TypeError, match="positional"):
        L.circuits("python", True)


def test_the_unit_ideal_has_infinite_codimension_and_no_depth():
    assert (CURVE + 1).codimension() == oo
    with pytest.raises(ValueError, match="unit ideal"):
        assert (CURVE + 1).is_cohen_macaulay
