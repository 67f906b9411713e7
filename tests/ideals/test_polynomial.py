"""Arithmetic of ideals and positive characteristic, beside SymPy's Gröbner bases."""

from functools import reduce
from itertools import combinations, product
from operator import and_

import pytest
import sympy
from sympy import Poly
from sympy.abc import s, t, x, y, z

from sympy_monoids import (
    BinomialIdeal,
    LatticeIdeal,
    PolynomialIdeal,
    UndecidedError,
    monomial_kernel,
    toric_ideal,
)
from tests.helpers import matrix, random_binomials, seeded, word
from tests.polyhedra.brute import coefficients

GENS = x, y, z


def basis(polys, p, gens=GENS):
    found = sympy.groebner([*polys, 0], *gens, **({"modulus": p} if p else {"field": True}))
    return [f for f in found.exprs if not f.has(t)]


def meet(first, second, p):
    return basis([t * f for f in first] + [(1 - t) * g for g in second], p, (t, *GENS))


def random_ideal(rng, p):
    polys = random_binomials(rng, GENS, (1, -1, 2), degree=1, count=rng.randint(1, 2))
    return PolynomialIdeal([polys[0] + rng.choice([0, 0, x, 1]), *polys[1:]], GENS, p)


@pytest.mark.slow
@pytest.mark.parametrize("p", [0, 2, 5])
def test_arithmetic_agrees_with_elimination(p):
    for rng in seeded(14):
        J, K = random_ideal(rng, p), random_ideal(rng, p)
        J, f = J.as_binomial() if J.is_binomial else J, K.polys[0]
        cases = [
            (J + K, [*J.polys, *K.polys]),
            (J * K, [g * h for g, h in product(J.polys, K.polys)]),
            (J**2, [g * h for g, h in product(J.polys, repeat=2)]),
            (J & K, meet(J.polys, K.polys, p)),
            (J.saturate(f), basis([*J.polys, t * f - 1], p, (t, *GENS))),
        ]
        for ours, theirs in cases:
            expected = basis(theirs, p)
            assert basis(ours.polys, p) == expected == basis(ours.groebner().exprs, p)
            assert isinstance(ours, BinomialIdeal) == all(
                len(sympy.Add.make_args(g)) <= 2 for g in expected
            )
        assert basis([f * g for g in J.quotient(f).polys], p) == meet(J.polys, [f], p)
        assert J.quotient(K).equals(reduce(and_, map(J.quotient, K.polys)))
        assert J * K <= J & K <= J <= sum([J, K]) and J.quotient(K) <= J.saturate(K)
        assert basis(J.eliminate(x).polys, p) == [g for g in basis(J.polys, p) if not g.has(x)]
        member = (
            sympy.expand((J & K).groebner().exprs[-1] * (x + 1)) if (J & K).groebner().exprs else 0
        )
        proof = sympy.expand(member - sum(c * g for c, g in zip(K.express(member), K.polys)))
        assert not basis([proof], p) and K.reduce(member + 1) == K.reduce(1)


def test_the_examples_of_the_manual():
    assert BinomialIdeal([y], GENS).quotient(x + y**2).equals(BinomialIdeal([y]))
    J = toric_ideal([[17, 23, 58]], GENS)
    f = sympy.expand(J.polys[0] * J.polys[1] * (x**20 * J.polys[2] + J.polys[0]))
    assert f in J**3 and J.polys[0] ** 2 not in J**3 and (J**0).dimension() == -1
    g = x**58 - z**17
    assert sympy.expand(sum(c * h for c, h in zip(J.express(g), J.polys))) == g
    assert J.quotient(x + 1) is J and J.quotient(g).dimension() == -1
    assert (BinomialIdeal([x]) & BinomialIdeal([y, z])).gens == GENS
    assert BinomialIdeal([x**2 - y, z - 1]).compare([x**2 - y + z - 1, z - 1]).equal


@pytest.mark.slow
@pytest.mark.parametrize("p", [2, 3, 5])
def test_structure_in_positive_characteristic(p):
    for rng in seeded(25):
        J = BinomialIdeal(
            random_binomials(rng, GENS, (1, 1, -1, 2), degree=rng.choice([2, 3])), GENS, p
        )
        assert basis(J.groebner().exprs, p) == basis(J.polys, p) and J.cross_check().agree
        if J.dimension() < 0:
            continue
        radical, cells = J.radical(), J.cellular_decomposition()
        assert radical >= J and all(
            f ** (p**4) in J for f in radical.polys if f.is_Mul or f.is_Symbol
        )
        assert all(
            sum(term ** (p**4) for term in sympy.Add.make_args(f)) in J for f in radical.polys
        )
        assert all(C.is_cellular for C in cells) and reduce(and_, cells).equals(J)
        assert len(cells) == 1 or not any(
            reduce(and_, rest).equals(J) for rest in combinations(cells, len(cells) - 1)
        )
        try:
            primes, parts = J.associated_primes(), J.primary_decomposition()
        except UndecidedError as error:
            assert "roots of unity" in str(error)
            continue
        assert all(
            P.is_prime and Q.is_primary and Q.radical().equals(P) for P, Q in zip(primes, parts)
        )
        assert reduce(and_, parts).equals(J) and reduce(and_, J.minimal_primes()).equals(radical)
        assert all(J.quotient(J.quotient(P)).equals(P) for P in primes)


def test_frobenius_powers_and_moduli():
    J = BinomialIdeal(Poly(x**2 - 1, x, modulus=2))
    assert (J.characteristic, J.is_primary, J.is_radical, J.is_prime, J.radical().polys) == (
        2,
        True,
        False,
        False,
        (x + 1,),
    )
    assert Poly(x**4 + 1, x, modulus=2) in J and 2 * x in J
    L = LatticeIdeal([(6, -6)], [x, y], characteristic=3)
    assert (
        L.radical().polys == (x**2 - y**2,)
        and len(L.primary_decomposition()) == 2
        and not L.is_primary
    )
    assert monomial_kernel({x: 3 * t, y: t**2, z: 7 * t}, characteristic=7).equals(
        BinomialIdeal([x**2 - 2 * y, z], characteristic=7)
    )
    assert BinomialIdeal([x**2 + 1], characteristic=5).solve() == sympy.FiniteSet((2,), (-2,))
    assert BinomialIdeal([x**2 - 12345], characteristic=2**31 - 1).reduce(x**4) == 12345**2


def test_hilbert_data_count_monomials():
    for rng in seeded(12):
        J = PolynomialIdeal(
            [
                sum(rng.randint(-2, 2) * a * b for a, b in combinations((*GENS, x), 2))
                for _ in range(rng.randint(0, 3))
            ],
            GENS,
        )
        values = [J.hilbert_function(d) for d in range(7)]
        assert (
            values == coefficients(J.hilbert_series(t), t, 7)
            and J.hilbert_polynomial(t).subs(t, 6) == values[6]
        )
        assert (
            values[2]
            == 6
            - sympy.Matrix(
                [
                    [Poly(f, *GENS).coeff_monomial(m) for m in sympy.itermonomials(GENS, 2, 2)]
                    for f in J.polys
                ]
            ).rank()
        )
    A = [[3, 2, 1, 0], [0, 1, 2, 3]]
    assert [toric_ideal(A).hilbert_function(d, A) for d in ((4, 2), (4, 1), (-3, 0))] == [1, 0, 0]
    assert (
        sympy.cancel(
            toric_ideal(A).hilbert_series([s, t], A)
            - (1 + s**2 * t + s * t**2) / (1 - s**3) / (1 - t**3)
        )
        == 0
    )


def test_integral_closures_agree_with_powers():
    for rng in seeded(10):
        J = BinomialIdeal([word((x, y), v) for v in matrix(rng, 3, 2, 0, 4)], [x, y])
        closure, power = J.integral_closure(), J**12
        assert all(
            (m in closure) == (m**12 in power)
            for m in (word((x, y), v) for v in product(range(5), repeat=2))
        )


@pytest.mark.parametrize(
    ("work", "text"),
    [
        (lambda: BinomialIdeal([x]).express(x + 1), "not in the ideal"),
        (lambda: BinomialIdeal([x], characteristic=4), "prime"),
        (lambda: BinomialIdeal([x / 2], characteristic=2), r"not in GF\(2\)"),
        (lambda: BinomialIdeal([x], characteristic=2) + BinomialIdeal([x]), "differ"),
        (
            lambda: BinomialIdeal([x**3 - 1], characteristic=2).minimal_primes(),
            r"order 3.*GF\(2\*\*2\)",
        ),
        (lambda: Poly(x, x, modulus=3) in BinomialIdeal([x]), "characteristic 0"),
        (lambda: PolynomialIdeal([x + y + 1]).as_binomial(), "not binomial"),
        (lambda: PolynomialIdeal([x + y + 1]).hilbert_function(1), "not homogeneous"),
        (lambda: BinomialIdeal([x]).quotient(y), "not among the variables"),
        (lambda: BinomialIdeal([x]) ** -1, "0 or more"),
        (lambda: BinomialIdeal([x**2 - x, x * y]).depth(), "positive grading"),
        (lambda: toric_ideal([[1, -1]]).initial_ideals(), "positive grading"),
    ],
)
def test_errors_name_the_cause(work, text):
    with pytest.raises(ValueError, match=text):
        work()
