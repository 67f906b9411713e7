"""Ideals of monomials, against brute force on the semigroup."""

from functools import reduce
from itertools import combinations_with_replacement, product
from math import comb
from operator import and_
from random import Random
from unittest.mock import patch

import pytest
from sympy import GF, QQ, oo, symbols

from sympy_monoids import AffineSemigroup, CancellativeMonoid, NumericalSemigroup, SemigroupRing
from sympy_monoids.core.races import forced
from sympy_monoids.ideals.models.binomial import LatticeModel
from sympy_monoids.rings import monomials
from sympy_monoids.semigroups.monomials import filtrations, windows
from tests.helpers import random_monoid, random_monoid_with_holes, seeded


class Listed:
    """The elements of a monoid up to a bound on the first coordinate, which is positive."""

    def __init__(self, monoid, top):
        self.moduli, self.top = monoid.moduli, top
        self.atoms = [self.plus(g if isinstance(g, tuple) else (g,)) for g in monoid.generators]
        self.all = self.ideal([(0,) * len(self.moduli)])

    def plus(self, *vectors):
        return tuple(a % m if m else a for a, m in zip(map(sum, zip(*vectors)), self.moduli))

    def ideal(self, generators):
        found = new = {g for g in generators if g[0] <= self.top}
        while new:
            new = {w for v in new for a in self.atoms if (w := self.plus(v, a))[0] <= self.top}
            new, found = new - found, found | new
        return found

    def minimal(self, ideal):
        return sorted(ideal - {self.plus(v, a) for v in ideal for a in self.atoms})


def exponents(elements):
    return [m if isinstance(m, tuple) else (m,) for f in elements for m in f.terms()]


def check_by_brute_force(rng):
    has_holes = rng.randrange(3) == 0
    R = SemigroupRing(random_monoid_with_holes(rng) if has_holes else random_monoid(rng, False))
    top = 90 if isinstance(R.monoid, NumericalSemigroup) else 12 if has_holes else 18
    S = Listed(R.monoid, top)

    def drawn():
        factors = [rng.choices(R.gens, k=2) for _ in range(rng.randint(1, 3))]
        powers = [g**2 for g in R.gens] * rng.randrange(2)
        return R.ideal([f * rng.choice([g, 1]) for f, g in factors] + powers)

    def agrees(ideal, expected, bound=top):
        found = [m for m in exponents(ideal.generators) if m[0] <= bound]
        return found == [m for m in S.minimal(expected) if m[0] <= bound]

    A, B = drawn(), drawn()
    first, second = exponents(A.generators), exponents(B.generators)
    own, other = S.ideal(first), S.ideal(second)
    assert exponents(A.minimal_generators()) == S.minimal(own)
    assert agrees(A + B, own | other) and agrees(A & B, own & other)
    assert agrees(A * B, S.ideal(S.plus(u, v) for u in first for v in second))
    colon = {v for v in S.all if all(S.plus(v, b) in own for b in second)}
    assert agrees(A.quotient(B), colon, top - max(second)[0])
    saturated = A.saturate(B)
    assert saturated.quotient(B) == saturated == A.quotient(R.ideal([g**200 for g in B.generators]))
    assert (A <= B) == (own <= other)
    assert all((R.t ** v[: len(v)] in A) == (v in own) for v in sorted(S.all)[:12])
    outside = S.all - own
    is_finite = max(outside)[0] + max(S.atoms)[0] <= top
    assert A.colength() == len(outside) if is_finite else A.colength() >= len(outside)
    assert A.colength() is not oo or A.dimension() > 0
    radical, closure = (
        S.ideal(exponents(J.generators)) for J in (A.radical(), A.integral_closure())
    )
    for v in sorted(S.all)[:8]:
        multiples = [(n, S.plus(*[v] * n)) for n in range(1, 49 if v in closure else 13)]
        assert (v in radical) == (R.t ** S.plus(*[v] * 120) in A)
        assert (v in closure) == any(
            R.t**w in A**n for n, w in multiples[:: 1 if v in closure else 5]
        )


@pytest.mark.slow
def test_monomial_ideals_agree_with_brute_force():
    for rng in seeded(6):
        check_by_brute_force(rng)


@pytest.mark.slow
@pytest.mark.parametrize("most_bits", [0, windows._MOST_BITS])
@pytest.mark.parametrize("route", ["window", "search", "Gröbner"])
def test_each_route_agrees_with_brute_force(route, most_bits):
    with patch.object(windows, "_MOST_BITS", most_bits), forced(route):
        for rng in seeded(15):
            check_by_brute_force(rng)


@pytest.mark.slow
def test_the_semigroup_agrees_with_groebner_bases():
    for rng in seeded(25):
        R = SemigroupRing(random_monoid(rng), rng.choice([QQ, GF(2)]))
        J = R.ideal([rng.choice(R.gens) * g for g in R.gens] + [g**3 for g in R.gens[1:]])
        assert J.cross_check().agree, J
        R = SemigroupRing(random_monoid_with_holes(rng))
        J = R.ideal([rng.choice(R.gens) * g for g in rng.sample(R.gens, 2)])
        assert J.cross_check().agree, J


def test_a_radical_with_nilpotent_binomials_is_no_disagreement():
    R = SemigroupRing(CancellativeMonoid([(1, 0, 0), (1, 0, 1), (0, 1, 0)], [0, 0, 2]), GF(2))
    J = R.ideal(R.gens[2])
    assert R.gens[0] + R.gens[1] in J.radical() and J.cross_check().agree


def test_a_cross_check_sees_a_lost_embedded_prime():
    R = SemigroupRing(AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]))
    layers = filtrations.associated_layers

    def without_origin(ideal):
        return {face: layer for face, layer in layers(ideal).items() if face}

    with patch.object(filtrations, "associated_layers", without_origin):
        assert "DISAGREE on associated_primes" in R.ideal(R.gens[0]).cross_check().summary()


def check_components(J):
    primes, components = J.associated_primes(), J.primary_decomposition()
    assert reduce(and_, components).equals(J) and J.is_primary == (len(primes) == 1)
    for P, Q in zip(primes, components, strict=True):
        assert Q.is_primary and P.is_prime and Q.radical().equals(P)


@pytest.mark.parametrize("few_relations", [-1, 8])
def test_primary_components_by_either_way(few_relations):
    with patch.object(monomials, "_FEW_RELATIONS", few_relations):
        for rng in seeded(5):
            R = SemigroupRing(rng.choice([random_monoid, random_monoid_with_holes])(rng))
            J = R.ideal([rng.choice(R.gens) * g for g in R.gens[:2]])
            if J.dimension() >= 0:
                check_components(J)


def test_the_conductor_has_what_moves_no_point_of_the_cone_to_a_hole():
    for rng in seeded(4):
        R = SemigroupRing(random_monoid_with_holes(rng))
        S, normal = Listed(R.monoid, 9), Listed(R.normalization().monoid, 9)
        module = normal.all - normal.ideal(S.atoms)
        top = 9 - max(module)[0]
        low = (v for v in S.all if v[0] <= top)
        expected = {v for v in low if all(S.plus(v, w) in S.all for w in module)}
        assert [m for m in exponents(R.conductor().generators) if m[0] <= top] == S.minimal(
            expected
        )


def test_primes_over_a_face_with_torsion():
    R = SemigroupRing(CancellativeMonoid([(1, 0, 0), (1, 0, 1), (0, 1, 0)], [0, 0, 6]))
    a, b, c = R.gens
    factors = [a - b, a + b, a**2 + a * b + b**2, a**2 - a * b + b**2]
    primes = R.ideal(c**2).associated_primes()
    assert len(primes) == 4
    assert all(any(P.equals(R.ideal([c, f])) for P in primes) for f in factors)


def test_both_ways_give_the_same_generators_with_units():
    R = SemigroupRing(AffineSemigroup([(1, 0, 0), (1, 1, 3), (1, 3, 1), (0, 0, 2), (0, 0, -2)]))
    results = []
    for route in "semigroup", "Gröbner":
        with forced(route):
            A, B = R.ideal(R.gens[1] ** 2), R.ideal(R.gens[2])
            results.append((A & B, A.quotient(B), A.saturate(B), A.associated_primes()))
    assert results[0] == results[1]


@pytest.mark.slow
@pytest.mark.parametrize("units", [[], [(0, 0, 0, 2), (0, 0, 0, -2)]])
def test_a_large_ring_that_is_not_simplicial_needs_no_relations(units):
    rng = Random(1)
    points = rng.sample(list(product([1], range(21), range(21))), 200)
    R = SemigroupRing(
        AffineSemigroup([(*v, rng.randrange(1 + len(units))) for v in points] + units)
    )
    a, b = R.gens[:2]
    with patch.object(LatticeModel, "__init__", side_effect=AssertionError), forced("semigroup"):
        common, conductor = R.ideal(a) & R.ideal(b), R.conductor()
        assert common.equals(R.ideal(a).quotient(b) * R.ideal(b))
        assert conductor * R.ideal(a * b) <= common <= R.ideal(a)
        assert len(R.ideal(a).associated_primes()) > len(R.ideal(a).minimal_primes())
        assert reduce(and_, R.ideal(a).primary_decomposition()).equals(R.ideal(a))
        if not units:
            S = Listed(R.monoid, 6)
            both = S.ideal(exponents([a])) & S.ideal(exponents([b]))
            assert [m for m in exponents(common.generators) if m[0] <= 6] == S.minimal(both)


def test_large_rings_need_no_relations():
    points = [(*v, 9 - sum(v)) for v in ((a, b) for a in range(10) for b in range(10 - a))]
    with patch.object(LatticeModel, "__init__", side_effect=AssertionError), forced("semigroup"):
        m = SemigroupRing(AffineSemigroup(points)).maximal_ideal()
        J = m**3
        assert len(J.generators) == comb(29, 2) and J.colength() == 1 + 55 + comb(20, 2)
        assert J.multiplicity() == 27 * 81 and J.integral_closure() == J
        assert J.quotient(m) == m**2 and J.radical() == m and J.associated_primes() == (m,)
        J = SemigroupRing(NumericalSemigroup(list(range(1000, 1060)))).maximal_ideal() ** 3
        assert (len(J.generators), J.colength(), J.multiplicity()) == (178, 180, 3000)


def test_multiplicities_are_the_growth_of_the_colengths():
    R = SemigroupRing(CancellativeMonoid([(1, 0, 0), (0, 1, 0), (1, 0, 1)], [0, 0, 2]))
    a, b, c = R.gens
    J = R.ideal([a**3, a * b, b**2, c**3])
    lengths = [(J**n).colength() for n in (5, 6, 7)]
    assert J.multiplicity() == lengths[2] - 2 * lengths[1] + lengths[0] == 10


def test_rees_algebras_and_series():
    R, (s, t) = SemigroupRing(AffineSemigroup([(1, 0), (0, 1)])), symbols("s t")
    x, y = R.gens
    J = R.ideal([x**2, y**2])
    assert not J.rees_algebra().is_normal and J.integral_closure().rees_algebra().is_normal
    assert J.hilbert_series([s, t]) == 1 + s + t + s * t
    assert R.ideal(x * y).hilbert_series([s, t]) == (1 - s * t) / ((1 - s) * (1 - t))
    squares = [f * g for f, g in combinations_with_replacement(R.gens, 2)]
    assert R.ideal([sum(squares), x**2, y**2]).integral_closure().equals(R.ideal(squares))
    with pytest.raises(ValueError, match="ideals of monomials"):
        R.ideal(x - y).rees_algebra()


def test_degenerate_ideals():
    for monoid in NumericalSemigroup(1), AffineSemigroup([(0, 0)]), CancellativeMonoid([1, -1]):
        R = SemigroupRing(monoid)
        zero, whole = R.ideal([0]), R.ideal([2, 1])
        assert (whole.colength(), whole.dimension(), whole.minimal_primes()) == (0, -1, ())
        assert whole.radical().generators == whole.integral_closure().generators == (1,)
        assert zero.is_prime and zero.is_primary and not whole.is_primary
        assert zero.primary_decomposition()[0].is_zero and zero.integral_closure().is_zero
        assert (zero & whole).is_zero and zero.quotient(zero).equals(whole)
        assert whole.quotient(whole).equals(whole) and zero.quotient(whole).is_zero
        assert R.conductor().equals(whole) and R.is_gorenstein and R.type() == 1
        assert (
            len(R.canonical_ideal().generators) == 1 and zero.cross_check() and whole.cross_check()
        )
    n, R = 10**30, SemigroupRing(NumericalSemigroup(3, 4, 5))
    J = R.ideal([R.t**n, R.t ** (n + 1)])
    assert (J.colength(), J.multiplicity(), len((J**3).generators)) == (n - 1, n, 3)


def test_the_integral_closure_has_the_nilpotent_elements():
    R = SemigroupRing(CancellativeMonoid([(2, 1), (1, 2)], moduli=[0, 4]), GF(2))
    closure = R.ideal(R.gens[0] * R.gens[1]).integral_closure()
    assert R.ideal(0).radical() <= closure and closure.integral_closure().equals(closure)


def test_finitely_many_units_multiply_the_colength_and_the_multiplicity():
    R = SemigroupRing(CancellativeMonoid([(3, 1), (4, 0), (5, 3), (0, 2)], [0, 6]))
    J = R.ideal(R.gens[1])
    assert (J.colength(), J.multiplicity()) == (3 * 4, 3 * 4) and J.cross_check().agree
    with patch.object(LatticeModel, "__init__", side_effect=AssertionError), forced("semigroup"):
        assert ((J**5).colength(), (J**5).multiplicity()) == (60, 60)
