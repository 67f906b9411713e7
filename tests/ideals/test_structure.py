from collections import Counter
from itertools import product
from operator import le

import mpmath
import pytest
import sympy
from sympy import I, Rational, sqrt
from sympy.abc import a, t, w, x, y, z

from sympy_monoids import BinomialIdeal, monomial_kernel, toric_ideal
from tests.benchmarks.families import adjacent_minors, permanents
from tests.helpers import box, dot, random_binomials, seeded, sympy_basis, sympy_intersection, word

GENS = (x, y, z)


def is_over_gaussians(ideals):
    """SymPy is too slow over larger number fields."""
    atoms = (atom for J in ideals for f in J.polys for atom in f.atoms(sympy.Pow, sympy.exp))
    return not any(atom.is_number for atom in atoms)


def meet(ideals, gens):
    return sympy_intersection([J.polys for J in ideals], gens)


def check_components(J):
    for Q, P in zip(J.primary_decomposition(), J.associated_primes(), strict=True):
        assert (Q.is_primary, P.is_prime, Q.radical().equals(P), J.is_subset(Q)) == (True,) * 4, J


@pytest.mark.slow
def test_components_intersect_to_the_ideal_and_none_can_be_dropped():
    checked = 0
    for rng in seeded(60):
        J = BinomialIdeal(random_binomials(rng, GENS, (1, 1, -1, 4), degree=2), GENS)
        components, primes = J.primary_decomposition(), J.associated_primes()
        check_components(J)
        lowest = [P for P in primes if not any(K is not P and K.is_subset(P) for K in primes)]
        assert len(lowest) == len(J.minimal_primes()), J
        assert J.is_primary == (len(primes) == 1)
        assert J.dimension() == max((P.dimension() for P in primes), default=-1)
        cells, basis = J.cellular_decomposition(), sympy_basis(J.polys, GENS)
        assert all(C.is_cellular for C in cells)
        assert meet(cells, GENS) == basis, J
        if is_over_gaussians(components) and len(components) <= 6:
            checked += 1
            assert meet(components, GENS) == basis, J
            assert meet(J.minimal_primes(), GENS) == sympy_basis(J.radical().polys, GENS), J
            for i in range(len(components)):
                assert meet(components[:i] + components[i + 1 :], GENS) != basis, J
    assert checked >= 30


@pytest.mark.parametrize(
    ("family", "minimal", "primary"),
    [
        (adjacent_minors(3, 3), 3, 4),
        (permanents(3, 3), 15, 16),
        (adjacent_minors(2, 6), 8, 8),
        (adjacent_minors(3, 4), 6, 9),
    ],
)
def test_known_numbers_of_components(family, minimal, primary):
    J = BinomialIdeal(*family)
    assert (len(J.minimal_primes()), len(J.primary_decomposition())) == (minimal, primary)
    assert J.is_radical == (minimal == primary)
    check_components(J)


@pytest.mark.slow
def test_components_of_quadrics_in_many_variables_are_primary():
    gens = sympy.symbols("x1:8")
    for rng in seeded(40):
        monomials = [sympy.Mul(*rng.choices(gens, k=2)) for _ in range(10)]
        check_components(BinomialIdeal([u - v for u, v in zip(monomials[:5], monomials[5:])], gens))


def test_adjacent_minors_of_a_4_by_4_matrix_have_15_minimal_primes():
    assert len(BinomialIdeal(*adjacent_minors(4, 4)).minimal_primes()) == 15


def test_a_socle_that_no_monomial_spans():
    J = BinomialIdeal([x**2 - x * y, x * y - y**2])
    assert [P.polys for P in J.associated_primes()] == [(x - y,), (x, y)]
    K = BinomialIdeal([x**2 - w * x * y, x * y - z * y**2], [x, y, z, w])
    assert meet(K.primary_decomposition(), K.gens) == sympy_basis(K.polys, K.gens)


def test_the_zero_and_the_unit_ideal():
    zero, unit = BinomialIdeal([0], [x, y]), BinomialIdeal([x, x - 1])
    assert (zero.dimension(), zero.degree(), zero.is_prime, zero.is_lattice_ideal) == (
        2,
        1,
        True,
        True,
    )
    assert [Q.polys for Q in zero.primary_decomposition()] == [()]
    assert (unit.dimension(), unit.degree(), unit.hilbert_series(t), unit.solve()) == (
        -1,
        0,
        0,
        sympy.EmptySet,
    )
    assert (
        unit.primary_decomposition() == unit.minimal_primes() == unit.cellular_decomposition() == ()
    )
    assert unit.is_radical
    assert not (unit.is_prime or unit.is_primary or unit.is_cellular)
    assert BinomialIdeal([]).is_prime


def test_components_with_roots_work_like_any_ideal():
    for f in (x**5 - 2 * y**5, x**12 - 1, x**3 + 1 + I, x**2 - 1 - sqrt(2), x**2 - a):
        J = BinomialIdeal([f], [x, y])
        primes = J.minimal_primes()
        assert len(primes) == sympy.degree(f, x)
        for P in primes[:4]:
            again = BinomialIdeal(P.groebner().exprs, P.gens)
            assert f in again
            assert again.is_prime
            assert [again.equals(K) for K in primes].count(True) == 1


def test_solutions_satisfy_the_equations_and_are_all():
    for rng in seeded(30):
        polys = [
            v ** rng.randint(1, 3)
            - rng.choice([1, -1, 2, Rational(1, 3)]) * rng.choice([1, 1, *GENS])
            for v in GENS
        ]
        J = BinomialIdeal(polys, GENS)
        if J.dimension() == 0:
            points = J.nsolve(30)
            assert len(set(points)) == len(J.solve()) == J.radical().degree()
            with mpmath.workdps(30):
                values = sympy.lambdify(GENS, polys, "mpmath")
                assert max(abs(v) for p in points for v in values(*p)) < 1e-25
    system = [x**2 - y, y**3 - 1]
    assert BinomialIdeal([x**3 - 1, y - x]).solve() == sympy.nonlinsolve([x**3 - 1, y - x], [x, y])
    assert len(BinomialIdeal(system).solve()) == 6


def test_a_parametrization_has_the_prime_as_kernel():
    for rng in seeded(30):
        for P in BinomialIdeal(
            random_binomials(rng, GENS, (1, -1, 2), degree=2), GENS
        ).minimal_primes()[:3]:
            assert monomial_kernel(P.parametrization()).equals(P), P


def test_hilbert_series_counts_standard_monomials():
    for rng in seeded(25):
        weights = [rng.randint(1, 3) for _ in GENS]
        monomials = [
            word(GENS, [rng.randint(0, 3) for _ in GENS]) for _ in range(rng.randint(0, 3))
        ]
        J = BinomialIdeal(
            [*toric_ideal([weights], GENS).polys[: rng.randrange(3)], *monomials], GENS
        )
        basis = sympy.groebner(J.polys or [0], *GENS, order="lex")
        words = [m for m in box(3, 0, 7) if dot(m, weights) < 8]
        counted = sum(
            t ** dot(m, weights) for m in words if basis.reduce(word(GENS, m))[1] == word(GENS, m)
        )
        top, bottom = sympy.fraction(J.hilbert_series(t, weights))
        assert sympy.rem(top - counted * bottom, t**8, t) == 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: BinomialIdeal([x - y * z]).hilbert_series(t), "not homogeneous"),
        (lambda: BinomialIdeal([x - y]).hilbert_series(t, [0, 0]), "positive"),
        (lambda: BinomialIdeal([x - y]).solve(), "infinitely many"),
        (lambda: BinomialIdeal([x * y]).parametrization(), "not prime"),
    ],
)
def test_questions_without_an_answer_say_why(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.slow
def test_edge_ideals_of_long_cycles():
    for count in (5, 30, 41, 1100):
        gens = sympy.symbols(f"v:{count}")
        J = BinomialIdeal([gens[i - 1] * gens[i] for i in range(count)], gens)
        assert (J.dimension(), J.is_radical) == (count // 2, True)
        assert count > 100 or J.degree() == (count if count % 2 else 2)


def test_components_of_monomial_ideals_agree_with_the_definition():
    gens, points = (w, x, y, z), list(product(range(4), repeat=4))

    def multiples(ideal):
        leads = [sympy.Poly(f, *gens).monoms()[0] for f in ideal.polys]
        return {v for v in points if any(all(map(le, lead, v)) for lead in leads)}

    def raised(v, *places):
        return tuple(3 if j in places else e for j, e in enumerate(v))

    for rng in seeded(12):
        leads = [rng.choices([0, 0, 1, 2, 3], k=4) for _ in range(rng.randint(0, 6))]
        monomials = [sympy.prod(map(pow, gens, lead)) for lead in leads]
        J = BinomialIdeal(monomials, gens, characteristic=rng.choice([0, 2]))
        own, expected = multiples(J), set()
        for v in set(points) - own:  # The quotient by v is prime if it has just some variables.
            killing = [j for j in range(4) if (*v[:j], min(v[j] + 1, 3), *v[j + 1 :]) in own]
            if raised(v, *set(range(4)) - set(killing)) not in own:
                expected.add(frozenset(gens[j] for j in killing))
        assert Counter(frozenset(P.polys) for P in J.associated_primes()) == Counter(expected)
        least = {P for P in expected if not any(K < P for K in expected)}
        assert {frozenset(P.polys) for P in J.minimal_primes()} == least
        assert set(points).intersection(*map(multiples, J.primary_decomposition())) == own
        check_components(J)


def test_monomial_ideals_with_long_exponents_and_many_variables():
    n, gens = 10**30, sympy.symbols("v:300")
    components = BinomialIdeal([x**n, x * y**n], [x, y]).primary_decomposition()
    assert [set(Q.polys) for Q in components] == [{x}, {x**n, y**n}]
    star = BinomialIdeal([gens[0] * v for v in gens], gens)
    assert [len(P.polys) for P in star.associated_primes()] == [1, 300]


def test_dimensions_of_monomial_ideals_agree_with_a_search():
    for rng in seeded(40):
        gens = sympy.symbols(f"v:{rng.randint(3, 9)}")
        faces = [rng.sample(gens, rng.randint(1, 3)) for _ in range(rng.randint(1, 12))]
        J = BinomialIdeal([sympy.prod(v ** rng.randint(1, 2) for v in f) for f in faces], gens)
        outside = (c for c in sympy.subsets(gens) if not any(set(f) <= set(c) for f in faces))
        assert J.dimension() == max(map(len, outside))
        assert J.radical().equals(BinomialIdeal(list(map(sympy.prod, faces)), gens))
