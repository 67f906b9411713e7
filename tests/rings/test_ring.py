import pytest
import sympy
from sympy import GF, QQ, RR, ZZ, Rational, sqrt
from sympy.abc import a, b, t

from sympy_monoids import (
    AffineSemigroup,
    CancellativeMonoid,
    NumericalSemigroup,
    PresentedMonoid,
    SemigroupRing,
)
from tests.helpers import box, matrix, seeded, word

MONOIDS = [
    NumericalSemigroup(3, 5, 7),
    CancellativeMonoid([(1, 1), (2, 1), (-1, 0)], [0, 2]),
    PresentedMonoid([(a**2 * b, a * b), (b**3, 0)]),
]


@pytest.mark.parametrize("domain", [ZZ, QQ, GF(3), QQ.algebraic_field(sqrt(2))])
@pytest.mark.parametrize("monoid", MONOIDS)
def test_the_map_from_polynomials_is_a_homomorphism_with_a_section(monoid, domain):
    R = SemigroupRing(monoid, domain)
    J = R.defining_ideal()
    assert all(R(f) == R.zero == 0 for f in J.generating_set())
    for rng in seeded(8):
        f, g = (
            sum(rng.randint(-3, 3) * word(J.gens, m) for m in matrix(rng, 3, len(J.gens), 0, 3))
            for _ in "fg"
        )
        assert R(f) ** 2 * R(g) - 2 * R(g) + sympy.S.One == R(f**2 * g - 2 * g + 1)
        assert R(R.to_polynomial(R(f))) == R(f) == eval(str(R(f)), {"t": R.t})
        assert domain.is_FiniteField or (R(f) == 0) == (f in J)


def test_hilbert_series_lists_the_elements():
    S = NumericalSemigroup(4, 6, 7, 11)
    series = SemigroupRing(S).hilbert_series(t).series(t, 0, 15).removeO()
    assert series == sum(t**n for n in range(15) if n in S)
    M = AffineSemigroup([(2, 0), (1, 1), (1, 2), (0, 3)])
    top, bottom = sympy.fraction(SemigroupRing(M).hilbert_series([a, b]))
    rest = sympy.Poly(top - bottom * sum(word((a, b), p) for p in box(2, 0, 8) if p in M), a, b)
    assert all(max(m) > 8 for m in rest.monoms())


def test_dimension_and_zero_divisors():
    assert [SemigroupRing(M).is_domain for M in MONOIDS] == [True, False, False]
    assert [SemigroupRing(M, ZZ).krull_dimension() for M in MONOIDS] == [2, 2, 2]
    (g,) = SemigroupRing(CancellativeMonoid([1], [5]), GF(5)).gens
    assert g - 1 != 0 == (g - 1) ** 5
    assert (g / 2).terms() == {(1,): -2}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda R: R.t**4, "not a member"),
        (lambda R: R.one * Rational(1, 2), "not in ZZ"),
        (lambda R: R.one * (1 / 3), "float"),
        (lambda R: R.one + a, "coefficient a"),
        (lambda R: R.zero**-1, "0 or more"),
        (lambda R: R.one + SemigroupRing(R.monoid).one, "rings differ"),
        (lambda R: SemigroupRing(R.monoid, RR), "domain must be"),
        (lambda R: SemigroupRing(MONOIDS[1]).hilbert_series(), "units"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call(SemigroupRing(MONOIDS[0], ZZ))


def test_ideals_of_monomials_agree_with_relative_ideals():
    for rng in seeded(12):
        S = NumericalSemigroup.random(3, 9, seed=rng)
        R, exponents = (
            SemigroupRing(S, rng.choice([QQ, GF(3)])),
            [rng.sample(S[:8], 2) for _ in range(2)],
        )
        (J, K), (U, V) = (
            (R.ideal(list(map(R.monomial, own))) for own in exponents),
            map(S.ideal, exponents),
        )
        for ours, theirs in (
            (J + K, U | V),
            (J * K, U + V),
            (J**2, 2 * U),
            (J & K, U & V),
            (J.quotient(K), (U - V) & S),
        ):
            assert ours.equals(R.ideal(list(map(R.monomial, theirs.generators))))
        assert J.dimension() == -(0 in exponents[0]) and R.ideal([]).dimension() == 1


def test_exact_division_agrees_with_ideals():
    a, b, c = sympy.symbols("a b c")
    monoids = [
        NumericalSemigroup(3, 5),
        AffineSemigroup([(1, 0), (-1, 0), (1, 2)]),
        CancellativeMonoid([(2, 1), (3, 0)], [0, 1]),
        PresentedMonoid([(a**2, b**3), (c, 0)], [a, b, c]),
    ]
    for rng in seeded(40):
        R = SemigroupRing(rng.choice(monoids), rng.choice([QQ, GF(2)]))
        f, g = (
            sum(rng.randint(-1, 2) * rng.choice(R.gens) ** rng.randrange(4) for _ in range(2))
            for _ in range(2)
        )
        assert f.divides(g) == (g in R.ideal(f))
        assert not f or (f * g) / f == g
    R = SemigroupRing(NumericalSemigroup(2, 3), ZZ)
    assert not R(2).divides(R.t**2) and (2 * R.t**5) / R.t**2 == 2 * R.t**3
    with pytest.raises(ValueError, match="does not divide"):
        R.t**3 / R.t**2
