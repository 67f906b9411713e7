from collections import defaultdict
from fractions import Fraction
from itertools import combinations, pairwise, product
from math import gcd

import pytest
from sympy import Rational

from sympy_monoids import AffineSemigroup, BinomialIdeal, CancellativeMonoid, NumericalSemigroup
from sympy_monoids.semigroups.factorization import ways as generators_module
from tests.helpers import METHODS, matrix, minimal, seeded, word

KINDS = ("ordinary", "equal", "adjacent", "monotone", "homogeneous")


def distance(a, b):
    return max(sum(max(p - q, 0) for p, q in zip(u, v)) for u, v in ((a, b), (b, a)))


def chain(a, b, nodes, allowed=lambda u, v: True):
    """Return the least N for which an N-chain of allowed steps leads from a to b."""
    for bound in range(distance(a, b) + 1):
        reached = [a]
        for u in reached:
            reached += [
                v for v in nodes if v not in reached and allowed(u, v) and distance(u, v) <= bound
            ]
        if b in reached:
            return bound


def by_definition(Z):
    pairs = list(combinations(sorted(Z, key=sum), 2))
    layers = [[z for z in Z if sum(z) == n] for n in sorted(set(map(sum, Z)))]
    values = {
        "ordinary": [chain(a, b, Z) for a, b in pairs],
        "equal": [
            chain(a, b, [z for z in Z if sum(z) == sum(a)]) for a, b in pairs if sum(a) == sum(b)
        ],
        "adjacent": [min(distance(a, b) for a in p for b in q) for p, q in pairwise(layers)],
        "monotone": [chain(a, b, Z, lambda u, v: sum(u) <= sum(v)) for a, b in pairs],
        "homogeneous": [chain(a, b, [z for z in Z if sum(z) <= sum(b)]) for a, b in pairs],
        "tame": [
            min((distance(a, b) for b in Z if b[i]), default=0) for a in Z for i in range(len(a))
        ],
    }
    return {kind: max(found, default=0) for kind, found in values.items()}


def fibres(atoms, moduli, top):
    """Return the factorizations of every element whose first coordinate is at most ``top``."""
    found = defaultdict(list)
    for z in product(*(range(top // g[0] + 1) for g in atoms)):
        m = tuple(sum(k * g[i] for k, g in zip(z, atoms)) for i in range(len(moduli)))
        if m[0] <= top:
            found[tuple(a % d if d else a for a, d in zip(m, moduli))].append(z)
    return found


def random_monoid(rng):
    moduli = rng.choice([[0], [0], [0, 0], [0, 2], [0, 3]])
    low, high = (3, 11) if len(moduli) == 1 else (1, 3)
    vectors = [
        (rng.randint(low, high), *(rng.randint(-1, 2) for _ in moduli[1:]))
        for _ in range(rng.randint(2, 4))
    ]
    return CancellativeMonoid(vectors, moduli)


def test_invariants_of_elements_agree_with_the_definitions():
    for rng in seeded(30):
        M = random_monoid(rng)
        atoms = M.minimal_generators()
        table = fibres(atoms, M.moduli, 4 * max(atoms)[0])
        assert all(len(table[g]) == 1 for g in atoms)
        for m in rng.sample(sorted(table), min(12, len(table))):
            Z, other = table[m], (m[0] - 1, *m[1:])
            assert (list(M.factorizations(m)), M.denumerant(m), other in M) == (
                Z,
                len(Z),
                other in table,
            )
            assert M.elasticity(m) == Fraction(max(map(sum, Z)) or 1, min(map(sum, Z)) or 1)
            if len(Z) <= 12:
                found = {kind: M.catenary_degree(m, kind) for kind in KINDS}
                assert {**found, "tame": M.tame_degree(m)} == by_definition(Z), (M, m)


@pytest.mark.slow
def test_invariants_of_the_monoid_are_the_largest_over_a_region_with_all_primitive_elements():
    checked = 0
    for rng in seeded(60):
        M = random_monoid(rng)
        atoms = M.minimal_generators()
        relations = M.homogenization().primitive_relations()
        top = (
            max((sum(k * g[0] for k, g in zip(a[1:], atoms)) for a, _ in relations), default=0)
            + max(atoms)[0]
        )
        if top > 22 * min(atoms)[0]:
            continue
        checked += 1
        table = fibres(atoms, M.moduli, top)
        for kind in KINDS:
            assert M.catenary_degree(kind=kind) == max(M.catenary_degree(m, kind) for m in table), (
                M,
                kind,
            )
        assert M.tame_degree() == max(map(M.tame_degree, table)), M
        assert M.elasticity() == max(map(M.elasticity, table)), M
        assert set(M.delta_set()) == {d for m in table for d in M.delta_set(m)}, M
        assert list(M.betti_elements()) == sorted(m for m in table if len(M.r_classes(m)) > 1)
        for i, g in enumerate(atoms):
            multiples = [z for Z in table.values() if any(z[i] for z in Z) for z in Z if not z[i]]
            assert M.omega_primality(g) == max(map(sum, minimal(multiples)), default=1), M
    assert checked >= 30


def test_the_numerical_path_agrees_with_the_general_one():
    for rng in seeded(60):
        numbers = [rng.randint(2, 25) for _ in range(rng.randint(2, 5))]
        if gcd(*numbers) > 1:
            continue
        S, M = NumericalSemigroup(numbers), AffineSemigroup(numbers)
        assert [(g,) for g in S.minimal_generators()] == list(M.minimal_generators())
        assert (S.omega_primality(), S.is_gorenstein) == (M.omega_primality(), M.is_gorenstein), S
        assert [(w,) for w in S.apery_set(numbers[:2])] == list(M.apery_set(numbers[:2]))
        for n in (0, *rng.sample(range(150), 4)):
            assert (n in S, S.denumerant(n)) == (n in M, M.denumerant(n))
            if n in S:
                assert (S.lengths(n), S.omega_primality(n)) == (
                    M.lengths(n),
                    M.omega_primality(n),
                ), (S, n)


def test_both_ways_to_list_factorizations_agree(monkeypatch):
    for rng in seeded(30):
        M = random_monoid(rng)
        elements = list(fibres(M.minimal_generators(), M.moduli, 14))
        expected = list(map(M.factorizations, elements))
        with monkeypatch.context() as patch:
            patch.setattr(generators_module, "_LARGEST_ENUMERATED_COUNT", 0)
            assert list(map(M.func(*M.args).factorizations, elements)) == expected


@pytest.mark.parametrize(
    ("generators", "betti", "catenary", "tame", "omega", "delta", "frobenius"),
    [
        ((3, 5, 7), (10, 12, 14), (4, 2, 4, 4), 4, 4, (2,), 4),
        ((6, 9, 20), (18, 60), (7,), 10, 10, (1, 2, 3, 4), 43),
        ((10, 11, 14, 19), (30, 33, 38, 39, 42), (4, 5, 5, 5), 5, 5, None, 37),
        ((10, 11, 23, 35), (33, 45, 46, 70), (7, 13, 13, 7), 9, 9, (1, 2, 3, 4, 5), 59),
        ((11, 19, 32), (76, 96, 121), (11, 21, 21, 11), 11, 11, None, None),
        # All generators are odd, so the lengths of one element differ by even numbers.
        ((31, 47, 57), (171, 517, 527), (17,), 17, 17, (2, 4, 6), 506),
    ],
)
def test_checked_values_of_chapter_3(generators, betti, catenary, tame, omega, delta, frobenius):
    S = NumericalSemigroup(generators)
    assert (S.betti_elements(), S.tame_degree(), S.omega_primality()) == (betti, tame, omega)
    for kind, value in zip(("ordinary", "equal", "monotone", "homogeneous"), catenary):
        assert S.catenary_degree(kind=kind) == value
    assert delta in (None, S.delta_set())
    assert frobenius in (None, S.frobenius_number())


def test_thesis_examples_3_1_to_3_14():
    S = NumericalSemigroup(10, 11, 23, 35)
    assert S.factorizations(77) == ((0, 7, 0, 0), (1, 4, 1, 0), (2, 1, 2, 0), (2, 2, 0, 1))
    assert S.minimal_presentation() == (
        ((0, 1, 0, 1), (0, 0, 2, 0)),
        ((1, 0, 1, 0), (0, 3, 0, 0)),
        ((1, 0, 0, 1), (0, 2, 1, 0)),
        ((7, 0, 0, 0), (0, 0, 0, 2)),
    )
    assert S.apery_set() == (0, 11, 22, 23, 34, 35, 46, 57, 58, 69)
    assert (len(S.primitive_relations()), len(S.r_classes(77)), len(S.r_classes(46))) == (126, 1, 2)
    assert (S.lengths(77), S.delta_set(77), S.elasticity(77), S.tame_degree(77)) == (
        (5, 6, 7),
        (1,),
        Rational(7, 5),
        5,
    )
    assert [S.catenary_degree(77, kind) for kind in KINDS[:4]] == [3, 2, 3, 3]


def test_thesis_examples_3_16_to_3_38():
    S = NumericalSemigroup(3, 5, 7)
    assert {frozenset(r) for r in S.minimal_presentation()} == {
        frozenset(r)
        for r in [((0, 2, 0), (1, 0, 1)), ((3, 1, 0), (0, 0, 2)), ((4, 0, 0), (0, 1, 1))]
    }
    assert S.omega_primality(3) == 2
    assert S.equal_length_monoid().minimal_presentation() == (((1, 0, 1), (0, 2, 0)),)
    assert [NumericalSemigroup(31, 47, 57).catenary_degree(n) for n in (171, 517, 527, 564)] == [
        5,
        15,
        17,
        14,
    ]
    assert len(NumericalSemigroup(10, 11, 14, 19).homogenization().minimal_presentation()) == 6
    assert [
        NumericalSemigroup(11, 19, 23).catenary_degree(kind=k) for k in KINDS[:2] + KINDS[3:]
    ] == [9, 3, 9, 9]
    M = AffineSemigroup([(1, 0), (1, 3), (1, 5), (1, 7)])
    assert (M.is_half_factorial, M.catenary_degree(), M.tame_degree(), M.omega_primality()) == (
        True,
        4,
        7,
        7,
    )


def test_monoids_with_units_torsion_and_redundant_generators():
    for rng in seeded(40):
        M = CancellativeMonoid(matrix(rng, rng.randint(1, 5), 2, -1, 2), [0, rng.choice([0, 2, 4])])
        atoms, J = M.minimal_generators(), M.defining_ideal()
        assert CancellativeMonoid(atoms, M.moduli).equals(M)
        assert not any(g in CancellativeMonoid(sorted(set(atoms) - {g}), M.moduli) for g in atoms)
        assert M.is_pointed == (not any((-a, -b) in M for a, b in atoms))
        polys = [word(J.gens, a) - word(J.gens, b) for a, b in M.minimal_presentation()]
        assert BinomialIdeal(polys, J.gens).equals(J)
        assert not any(f in BinomialIdeal([g for g in polys if g != f], J.gens) for f in polys)


@pytest.mark.parametrize("method", METHODS)
def test_presentations_are_over_the_given_generators_and_invariants_over_the_minimal_ones(method):
    S = NumericalSemigroup(3, 6, 2)
    assert [len(a) for a, _ in S.presentation(method)] == [3, 3]
    assert (S.minimal_generators(), S.factorizations(6), S.betti_elements()) == (
        (3, 2),
        ((0, 3), (2, 0)),
        (6,),
    )


@pytest.mark.parametrize(
    "M", [CancellativeMonoid([]), AffineSemigroup([(0, 0)]), CancellativeMonoid([], [2])]
)
def test_the_trivial_monoid(M):
    zero = (0,) * len(M.moduli)
    assert (M.minimal_generators(), M.factorizations(zero), M.betti_elements(), M.delta_set()) == (
        (),
        ((),),
        (),
        (),
    )
    assert (
        M.elasticity(),
        M.tame_degree(),
        M.omega_primality(),
        M.omega_primality(zero),
        M.denumerant(zero),
    ) == (1, 0, 0, 0, 1)
    assert {M.catenary_degree(m, kind) for kind in KINDS for m in (None, zero)} == {0}


@pytest.mark.parametrize(
    "name",
    ["lengths", "delta_set", "elasticity", "catenary_degree", "tame_degree", "omega_primality"],
)
def test_invariants_need_a_member_and_no_units(name):
    for M in (NumericalSemigroup(3, 5), CancellativeMonoid([3, 5])):
        assert (M.factorizations(7), M.denumerant(7), M.denumerant(-1)) == ((), 0, 0)
        with pytest.raises(ValueError, match="7 is not a member"):
            getattr(M, name)(7)
    with pytest.raises(ValueError, match="units"):
        getattr(CancellativeMonoid([3, -5]), name)(3)
