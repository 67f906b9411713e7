"""Commutative algebra in semigroup rings, and their elements among SymPy's functions."""

from functools import reduce
from itertools import combinations
from operator import and_

import pytest
import sympy
from sympy import GF, QQ, ZZ, I, Matrix, Rational, sqrt
from sympy.abc import a, b, t, x, y

from sympy_monoids import (
    AffineSemigroup,
    BinomialIdeal,
    CancellativeMonoid,
    NumericalSemigroup,
    PolynomialIdeal,
    PresentedMonoid,
    SemigroupRing,
    polynomial_kernel,
)
from sympy_monoids.core.races import forced
from tests.benchmarks.normality import cuts
from tests.helpers import random_monoid, seeded
from tests.rings.test_monomials import exponents

R = SemigroupRing(NumericalSemigroup(3, 4, 5))
CYCLIC = CancellativeMonoid([1], moduli=[6])
F, G = R.t**3 + 1, R.t**4 - R.t**5 / 2


def test_ideals_decompose_in_the_ring():
    for rng in seeded(5):
        S = SemigroupRing(random_monoid(rng))
        f, g = (rng.choice(S.gens) ** 2 - rng.choice(S.gens) for _ in range(2))
        J = S.ideal([f * g, f * S.gens[0]])
        parts, primes = J.primary_decomposition(), J.associated_primes()
        assert reduce(and_, parts, S.ideal(1)).equals(J)
        assert all(Q.radical().equals(P) and P.is_prime for Q, P in zip(parts, primes))
        member = f * g * g + f * S.gens[0] ** 2
        assert sum(u * v for u, v in zip(J.express(member), J.generators)) == member
        assert J.reduce(member + g) == J.reduce(g) and J.reduce(g) - g in J


def test_primes_are_over_the_rings_own_field():
    """The field of sqrt(-2) has neither sqrt(2) nor I."""
    line = NumericalSemigroup(1)
    for domain, count in (QQ, 1), (QQ.algebraic_field(sqrt(2) * I), 2), (GF(17), 4):
        S = SemigroupRing(line, domain)
        J = S.ideal(S.t**4 + 1)
        assert (len(J.minimal_primes()), J.colength(), J.is_prime) == (count, 4, count == 1)


def test_generators_and_sizes():
    T = R.t
    assert R.ideal([T**3 + T**4, T**6 + T**7, T**8]).minimal_generators() == (T**3 + T**4, T**8)
    assert R.ideal([T**3 - 1, T**4 - 1, T**5 - 1]).colength() == 1
    assert R.ideal([T**3 + T**4, T**7]).multiplicity() == 3
    for J in R.ideal(T**3 - T**4), R.ideal(1), R.ideal(0), R.ideal(T**3 - 1):
        with pytest.raises(ValueError, match="primary to the maximal"):
            J.multiplicity()


def test_numerical_rings_agree_with_their_relative_ideals():
    for rng in seeded(8):
        S = NumericalSemigroup(rng.randint(4, 9), 10, 11, 13)
        own, same = SemigroupRing(S), SemigroupRing(AffineSemigroup([[g] for g in S.generators]))
        K = S.canonical_ideal().minimal_generators()
        for ring in own, same:
            found = [m for (m,) in exponents(ring.canonical_ideal().generators)]
            assert tuple(m - found[0] for m in found) == K and ring.type() == S.type()
            start = S.conductor()
            assert exponents(ring.conductor().generators) == [
                (start + k,) for k in range(S.multiplicity())
            ]
        M = S.maximal_ideal()
        assert set(NumericalSemigroup(M - M).gaps()) == {*S.gaps()} - {
            *S.pseudo_frobenius_numbers()
        }
    with pytest.raises(ValueError, match="lacks 0"):
        NumericalSemigroup(M)


def test_the_quotient_by_a_canonical_ideal_is_gorenstein():
    """Bruns and Herzog, Proposition 3.3.18."""
    square = [(1, 0, 0), (1, 2, 0), (1, 0, 1), (1, 2, 1), (1, 1, 0), (1, 1, 1)]
    for vectors in square, [(*v, 0) for v in square] + [(0, 0, 0, 2), (0, 0, 0, 3)]:
        S = SemigroupRing(AffineSemigroup(vectors))
        K = S.canonical_ideal()
        assert len(K.generators) == S.type() == S.betti_numbers().totals()[-1] == 3
        assert K.dimension() == S.krull_dimension() - 1 and K.as_polynomial_ideal().is_gorenstein
    with pytest.raises(ValueError, match="not Cohen-Macaulay"):
        SemigroupRing(AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)])).canonical_ideal()


def test_the_conductor_moves_the_normalization_into_the_ring():
    for rng in seeded(10):
        S = SemigroupRing(random_monoid(rng))
        larger, conductor = S.normalization(), S.conductor()
        assert S.monoid <= larger.monoid and larger.conductor().equals(larger.ideal(1))
        for f in conductor.generators:
            products = [larger.t ** next(iter(f.terms())) * g for g in larger.gens]
            assert all(S.t**m in conductor for g in products for m in g.terms())
        assert (1 in conductor) == (larger.monoid <= S.monoid)


@pytest.mark.parametrize("domain", [ZZ, QQ, GF(2), GF(5)])
def test_units_and_torsion(domain):
    S = SemigroupRing(CYCLIC, domain)
    (u,) = S.gens
    assert u**-1 == 1 / u == u**5 and S.is_cohen_macaulay and S.is_gorenstein
    assert S.is_reduced == (domain != GF(2))
    with pytest.raises(ValueError, match=r"no unit|not decided"):
        (u - 1) ** -1
    if domain.is_Field:
        assert (
            S.depth() == 0
            and (u + 2) * (u + 2) ** -1 == 1
            and S.type() == 1
            and S.maximal_ideal().is_zero
        )
    cusp = SemigroupRing(CancellativeMonoid([(3, 0), (4, 1), (5, 0), (0, 1), (0, -1)]), domain)
    assert cusp.is_cohen_macaulay and not cusp.is_gorenstein and cusp.gens[3] ** -1 == cusp.gens[4]


def test_presented_monoids():
    cusp = SemigroupRing(PresentedMonoid([(a**3, b**2)]))
    f, g = cusp.gens
    assert cusp.ideal(g).integral_closure().equals(cusp.ideal([g, f**2]))
    assert cusp.conductor().equals(cusp.maximal_ideal()) and cusp.ideal(g).multiplicity() == 3
    cross = SemigroupRing(PresentedMonoid([(a * b, 0)]))
    assert len(cross.ideal(0).minimal_primes()) == 2 and cross.is_gorenstein and cross.type() == 1
    assert cross.maximal_ideal().multiplicity() == 2
    with pytest.raises(ValueError, match="lies in no group"):
        cross.conductor()
    finite = SemigroupRing(PresentedMonoid([(a**3, a), (b**2, 0), (a**2 * b, b)]))
    assert finite.is_gorenstein and not finite.is_reduced and (1 + finite.gens[1]) ** -1 != 1
    fat = PresentedMonoid([(a**3, a**2), (a * b, 0), (b**2, 0)])
    assert not SemigroupRing(fat).is_gorenstein


@pytest.mark.filterwarnings("error")
def test_matrices_of_elements():
    M = Matrix(4, 4, lambda i, j: R.t ** (3 + (i * i + 2 * j * j + i * j) % 5) + i - j)
    plain = M.applyfunc(lambda f: f.as_expr())
    assert (M**2 + F * M).applyfunc(lambda f: f.as_expr()) == (
        plain**2 + (t**3 + 1) * plain
    ).expand()
    for size in 2, 3, 4:
        assert M[:size, :size].det().as_expr() == plain[:size, :size].det().expand()
    assert M.subs(t, 2) == plain.subs(t, 2)


def test_elements_are_evaluated():
    assert (F.subs(t, 2), F.subs(x, 2), sympy.lambdify(t, F)(2)) == (9, F, 9)
    assert sympy.simplify(F) == F and sympy.Add(F, G, 1) == F + G + 1 and t**3 * F == R.t**3 * F
    assert SemigroupRing(R.monoid, GF(5))(t**3 + 1).subs(t, 2) == 4
    assert SemigroupRing(CYCLIC).gens[0].subs(t, -1) == -1
    with pytest.raises(ValueError, match="break a relation"):
        SemigroupRing(CYCLIC).gens[0].subs(t, 2)
    assert SemigroupRing(NumericalSemigroup(1)).t + 1 == SemigroupRing(NumericalSemigroup(1))(t + 1)
    with pytest.raises(TypeError, match=r"write t\*\*m"):
        R.t + 1


@pytest.mark.parametrize(
    "call",
    [
        lambda: sympy.factor(F),
        lambda: sympy.gcd(F, G),
        lambda: sympy.diff(F, t),
        lambda: Matrix([F]).diff(t),
        lambda: sympy.integrate(F, t),
        lambda: sympy.limit(F, t, 0),
        lambda: sympy.series(F, t),
        lambda: sympy.lambdify(t, SemigroupRing(CYCLIC).gens[0]),
        lambda: PolynomialIdeal([F]),
    ],
)
def test_other_functions_name_the_way(call):
    with pytest.raises(TypeError, match=r"as_expr\(\)"):
        call()


def test_coefficients_print_as_sympys_and_evaluate_back():
    names = {**vars(sympy), "x": x, "BinomialIdeal": BinomialIdeal}
    assert "x + 1/2 - sqrt(3)*I/2" in str(BinomialIdeal([x**3 - 1]).minimal_primes())
    for c in (
        Rational(1, 3),
        Rational(3, 8) + I / 3,
        sqrt(Rational(5, 8) + sqrt(5)),
        sympy.root(2, 4),
    ):
        assert eval(str(J := BinomialIdeal([x - c])), names) == J


def test_kernels_into_semigroup_rings():
    (u,), plain = SemigroupRing(CYCLIC).gens, {x: t**3 + 1, y: t**4 - t**5 / 2}
    assert polynomial_kernel({x: F, y: G}).equals(polynomial_kernel(plain))
    assert polynomial_kernel({x: u**2, y: u**3}).generating_set() == {x**3 - 1, y**2 - 1}
    K = polynomial_kernel({x: u + 1, y: 2})
    assert K.equals(PolynomialIdeal([(x - 1) ** 6 - 1, y - 2])) and K.preimage(u) == x - 1
    assert polynomial_kernel({x: SemigroupRing(CYCLIC, GF(3)).gens[0] - 1}).characteristic == 3


@pytest.mark.parametrize("order", ["lexicographic", "facets"])
def test_cut_monoids_are_normal_unless_the_graph_has_a_minor_k5(order):
    """Sturmfels and Sullivant, Toric geometry of cuts and splits, Table 1."""
    complete = list(combinations(range(5), 2))
    with forced(order):
        assert AffineSemigroup(cuts(complete[1:], 5)).is_normal
        assert len(AffineSemigroup(cuts(complete, 5)).normalization().generators) == 17


def test_large_generators_and_units_have_a_type_and_a_depth():
    S = NumericalSemigroup(10**9 + 1, 10**9 + 7, 10**9 + 22)
    assert SemigroupRing(S).type() == S.type()
    curve = [(4, 0, 1), (3, 1, 0), (1, 3, 0), (0, 4, 0), (0, 0, 1), (0, 0, -1)]
    assert SemigroupRing(AffineSemigroup(curve)).depth() == 2
