"""The same mathematics, in each spelling that is accepted, gives the same answer."""

import pickle
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction
from importlib import import_module
from itertools import islice, product

import mpmath
import numpy as np
import pandas as pd
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse
from sympy import (
    GF,
    QQ,
    ZZ,
    Eq,
    Function,
    IndexedBase,
    Matrix,
    MatrixSymbol,
    Poly,
    Rational,
    ring,
    sqrt,
    symbols,
)
from sympy.abc import a, t, x, y, z
from sympy.polys.matrices import DomainMatrix

from sympy_monoids import (
    AffineSemigroup,
    BinomialIdeal,
    CancellativeMonoid,
    Lattice,
    NumericalSemigroup,
    PresentedMonoid,
    SemigroupRing,
    budget,
    export,
    find_solution,
    monomial_kernel,
    read_polynomials,
    solve_integers,
    solve_naturals,
    toric_ideal,
)
from tests.benchmarks.families import table
from tests.helpers import matrices, random_binomials, seeded

TABLES = [
    Matrix,
    sympy.ImmutableSparseMatrix,
    sympy.Array,
    lambda rows: Matrix(rows).evalf(),
    lambda rows: DomainMatrix.from_list(rows, ZZ),
    lambda rows: DomainMatrix.from_list(rows, QQ),
    np.array,
    *(
        lambda rows, kind=kind: np.array(rows, kind)
        for kind in (float, np.float32, np.int8, object)
    ),
    lambda rows: list(np.array(rows, float)),
    lambda rows: sparse.csr_matrix(rows).todense(),
    sparse.csr_matrix,
    sparse.coo_array,
    pd.DataFrame,
    lambda rows: pd.DataFrame(rows, dtype="Int64").rename(columns=str),
    lambda rows: pd.DataFrame(rows).astype({0: float}),
    mpmath.matrix,
    lambda rows: [[Decimal(a) for a in row] for row in rows],
]
VECTORS = [tuple, np.array, pd.Series, pd.DataFrame, Matrix, lambda v: np.array([v], float).T]
p, X, f = IndexedBase("p"), MatrixSymbol("X", 2, 2), Function("f")
VARIABLES = [
    [p[0, 2], p[0, 10], p[1, 0]],
    [X[0, 0], X[0, 1], X[1, 0]],
    [f(1), f(2), f(3)],
    [f(t), p[t], a],
]


@pytest.mark.slow
@given(matrices(2, 3, st.integers(-2, 2)), st.sampled_from(TABLES), st.sampled_from(VECTORS))
def test_every_kind_of_table_means_its_entries(rows, spelled, vector):
    A, b, width = spelled(rows), [sum(row) for row in rows], len(rows[0])
    assert Lattice(A) == Lattice(rows)
    assert toric_ideal(A, moduli=vector([2] * len(rows))) == toric_ideal(
        rows, moduli=[2] * len(rows)
    )
    assert AffineSemigroup.from_matrix(A).generators == tuple(zip(*rows))
    assert vector(b) in AffineSemigroup.from_matrix(A)
    assert AffineSemigroup.from_equations(A) == AffineSemigroup.from_equations(rows)
    is_sympy = isinstance(A, sympy.MatrixBase | DomainMatrix)
    assert CancellativeMonoid(A).generators == tuple(zip(*rows) if is_sympy else map(tuple, rows))
    unknowns, augmented = Matrix(symbols(f"u:{width}")), [[*r, c] for r, c in zip(rows, b)]
    for solve in (solve_naturals, solve_integers):
        expected = solve((rows, b))
        assert solve(A, vector(b)) == solve((A, vector(b))) == expected
        assert solve(spelled(augmented)) == solve(augmented) == expected
        assert solve(Eq(Matrix(rows) * unknowns, Matrix(b)), unknowns) == expected
        assert solve(Matrix(rows) * unknowns - Matrix(b), unknowns) == expected
        assert solve(Eq(Matrix(rows) * MatrixSymbol("U", width, 1), Matrix(b))) == expected
    assert find_solution(A, vector(b), minimize=vector([1] * width)) in solve_naturals(A, b)


def test_tables_keep_what_they_carry():
    assert toric_ideal(np.array(table(2, 3), bool)) == toric_ideal(table(2, 3))
    large = pd.DataFrame({"a": [2**60 + 1], "b": [2.0], "c": [True]})
    assert Lattice(large) == Lattice([[2**60 + 1, 2, 1]])
    assert NumericalSemigroup(pd.DataFrame([[3, 4, 5]])) == NumericalSemigroup(3, 4, 5)
    assert solve_naturals(Matrix([[3, 5, 30]])).minimal == ((0, 6), (5, 3), (10, 0))
    assert solve_naturals([3, 5, 30]) == solve_naturals([3, 5], 30) == solve_naturals([[3, 5, 30]])
    assert solve_naturals(np.array([[0.25, 0.1, 0.7]], np.float32)).minimal == ((0, 7), (2, 2))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Lattice(DomainMatrix.from_list([[1, 2]], GF(5))), "characteristic 0"),
        (lambda: Lattice([[GF(5)(1)]]), "characteristic 0"),
        (lambda: Lattice(np.array([[1e20]])), "lost digits"),
        (lambda: Lattice(np.array([[2**24 + 1]], np.float32)), "lost digits"),
        (lambda: Lattice(pd.DataFrame([[1, None]])), "not None"),
        (lambda: Lattice(np.array([[1, np.nan]])), "finite"),
        (lambda: Lattice(np.ma.masked_equal([[1, 2]], 2)), "not None"),
        (lambda: Lattice(NumericalSemigroup(2, 3)), "finite list"),
        (lambda: NumericalSemigroup(sympy.S.Naturals), "finite list"),
        (lambda: NumericalSemigroup(True), "not True"),
        (lambda: BinomialIdeal([x - 0.1234567890123 * y]), "over 12 digits"),
        (lambda: solve_naturals(np.array([[1 / 3, 1]], np.float32)), "rounded"),
        (lambda: BinomialIdeal([Eq(sympy.Symbol("r", real=True) ** 2, -1)]), "to False"),
        (lambda: BinomialIdeal([f(x) - x], [x]), "not a polynomial"),
        (lambda: BinomialIdeal([sympy.exp(x)], [sympy.exp(x)]), "symbols"),
        (lambda: BinomialIdeal([sympy.Symbol("n", commutative=False) * x], [x]), "commutative"),
        (lambda: solve_naturals(Matrix([[a, 5, 30]])), "numbers only"),
    ],
)
def test_what_cannot_be_honoured_is_refused(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


@pytest.mark.parametrize("gens", VARIABLES)
def test_every_kind_of_variable_acts_as_a_symbol(gens):
    renamed = dict(zip([x, y, z], gens))
    for rng in seeded(8):
        polys = random_binomials(rng, [x, y, z], (1, -2), degree=2)
        plain, J = (
            BinomialIdeal(polys, [x, y, z]),
            BinomialIdeal([g.xreplace(renamed) for g in polys], gens),
        )
        assert J == plain.subs(renamed, simultaneous=True) == pickle.loads(pickle.dumps(J))
        assert J.groebner().exprs == [g.xreplace(renamed) for g in plain.groebner().exprs]
        assert J.radical() == plain.radical().xreplace(renamed)
        assert J.eliminate(gens[0]) == plain.eliminate(x).xreplace(renamed)
        assert J.quotient(gens[1]) == plain.quotient(y).xreplace(renamed)
        assert set(J.minimal_primes()) == {P.xreplace(renamed) for P in plain.minimal_primes()}
        assert J.compare(J.polys).equal and J.cross_check().agree and export(J, "singular")
    u, v, w = gens
    assert set(BinomialIdeal(u * v - w**2).gens) == set(gens)
    assert BinomialIdeal([u - v * w, u * w], [u, w]).radical().polys == (u, w)
    assert solve_naturals([Eq(u + 2 * v + 3 * w, 3)], gens) == solve_naturals([[1, 2, 3, 3]])
    M = PresentedMonoid([Eq(u**2, 1), (v**2, w), (w**2, w)], gens)
    assert (M.order(), M.units().gens, v**4 in M.ideal(w)) == (8, (u,), True)
    assert SemigroupRing(M)(v**4 - w) == 0


def test_the_independence_model_in_indexed_symbols(tmp_path):
    r, c, cells = IndexedBase("r"), IndexedBase("c"), list(product(range(3), repeat=2))
    J = monomial_kernel({p[i, j]: r[i] * c[j] for i, j in cells})
    assert (len(J.generating_set()), J.dimension(), J.degree()) == (9, 5, 6)
    assert J.groebner() == sympy.groebner(J.polys, *J.gens) and J.cross_check().agree
    assert str(J) == str(toric_ideal(table(3, 3), IndexedBase("p", shape=(3, 3))))
    assert BinomialIdeal(p[0, 0] * p[1, 1] - p[0, 1] * p[1, 0]).dimension() == 3
    assert BinomialIdeal([p[10] - p[2]]).gens == (p[2], p[10])
    (tmp_path / "kernel.txt").write_text(str(J.generating_set()))
    assert read_polynomials(tmp_path / "kernel.txt", J.gens) == list(J.polys)
    assert read_polynomials(tmp_path / "kernel.txt") == list(J.polys)


def test_polynomials_bring_their_variables():
    R, v, _, u = ring([z, y, x], QQ)
    for spelled in (Poly(x - z, z, y, x), u - v, [u - v, x - z], sympy.groebner([x - z], z, y, x)):
        assert (BinomialIdeal(spelled).gens, BinomialIdeal(spelled).dimension()) == ((z, y, x), 2)
    assert toric_ideal([[1, 2, 1]], R) == toric_ideal([[1, 2, 1]], R.gens)
    assert u - v in toric_ideal([[1, 2, 1]], R)
    assert BinomialIdeal(sympy.groebner([], x, y)).dimension() == 2
    assert BinomialIdeal(Poly(x - a, x)).solve() == {(a,)}
    assert BinomialIdeal(Poly(x - sqrt(2))).gens == (x,)
    assert monomial_kernel({x: Poly(a * t, t), y: Poly(t, t)}).equals(
        BinomialIdeal(x - a * y, [x, y])
    )
    assert solve_naturals([Poly(x - 1, y, x)]).homogeneous == ((1, 0),)
    assert PresentedMonoid([(Poly(x**2, y, x), 1)]).gens == (y, x)


def test_equations_and_decimals_are_polynomials():
    J = BinomialIdeal([x**2 - y / 4])
    for spelled in (
        x**2 - 0.25 * y,
        Eq(x**2, y / 4),
        [Eq(x**2, Fraction(1, 4) * y)],
        Eq(Matrix([x**2]), Matrix([y / 4])),
    ):
        assert BinomialIdeal(spelled) == J and J.compare(spelled)
    assert Eq(4 * x**2, y) in J
    assert solve_naturals(Eq(0.25 * x + 0.1 * y, 0.7)).minimal == ((0, 7), (2, 2))


def test_substitution_may_be_simultaneous():
    swap = {x: y, y: x}
    assert toric_ideal([[2, 3]], [x, y]).subs(swap, simultaneous=True) == toric_ideal(
        [[2, 3]], [y, x]
    )
    M, N = PresentedMonoid([(x**2, y)], [x, y]), PresentedMonoid([(y**2, x)], [y, x])
    nested = sympy.Tuple(M.ideal(x), SemigroupRing(M)(x + 1)).subs(swap, simultaneous=True)
    assert nested == sympy.Tuple(N.ideal(y), SemigroupRing(N)(y + 1))


def test_solutions_of_an_ideal_honour_assumptions():
    r, n = sympy.Symbol("r", real=True), sympy.Symbol("n", positive=True)
    assert BinomialIdeal([r**10 - 1, n**2 - 2], [r, n]).solve() == {(-1, sqrt(2)), (1, sqrt(2))}


def test_threads_do_not_share_a_precision():
    J = BinomialIdeal([x**7 - 2])
    expected = {digits: J.nsolve(digits) for digits in (5, 200)}
    with ThreadPoolExecutor(4) as pool, mpmath.workdps(3):
        assert list(pool.map(J.nsolve, [5, 200] * 30)) == [expected[5], expected[200]] * 30
        assert mpmath.mp.dps == 3


def test_a_ring_reads_polynomials_in_t():
    R = SemigroupRing(NumericalSemigroup(3, 5))
    element = R.t**3 + R.t**5
    assert R(t**3 + t**5) == R(element) == R.t**3 + t**5 == element
    assert sympy.expand(element**2) == R((t**3 + t**5) ** 2)
    assert R(0.5 * t**3) == R.t**3 * Rational(1, 2)
    with pytest.raises(ValueError, match="not a member"):
        R(t**4)
    plane = SemigroupRing(AffineSemigroup([(1, 2), (1, -1)]))
    assert plane(sum(plane.gens).as_expr()) == sum(plane.gens)


def test_a_numerical_semigroup_lists_its_elements():
    for rng in seeded(20):
        S = NumericalSemigroup(13, *rng.sample(range(1, 13), 2))
        assert list(islice(S, 100)) == [n for n in range(400) if n in S][:100]
    assert list(islice(NumericalSemigroup(10**30, 10**30 + 1), 3)) == [0, 10**30, 10**30 + 1]


@pytest.mark.slow
def test_a_lattice_ideal_shows_its_polynomials_if_they_come_quickly():
    J = toric_ideal([[2, 3]], [x, y])
    with budget(0):
        assert str(J) == "LatticeIdeal(Lattice([(3, -2)]), [x, y])"
    assert sympy.latex(J) == r"\left\langle x^{3} - y^{2} \right\rangle"
    assert "(36 in all)" in sympy.pretty(toric_ideal(table(4, 4)), wrap_line=False)
    assert "I(" in sympy.pretty(toric_ideal(table(5, 5, 5)), wrap_line=False)


def test_every_sparse_format_of_scipy_is_a_matrix():
    for form in ["dok", "coo", "csr", "csc", "lil", "dia", "bsr"]:
        for kind in "array", "matrix":
            A = getattr(import_module("scipy.sparse"), f"{form}_{kind}")(np.array([[3, 4, 5]]))
            assert Lattice.kernel(A) == Lattice.kernel([[3, 4, 5]])
