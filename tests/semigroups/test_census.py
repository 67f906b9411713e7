"""All numerical semigroups of small genus, and every function on them beside its definition."""

from collections import Counter
from functools import cache, reduce
from itertools import combinations, combinations_with_replacement, islice, pairwise, permutations
from math import gcd
from operator import and_

import pytest
import sympy

from sympy_monoids import (
    AffineSemigroup,
    NumericalSemigroup,
    count_numerical_semigroups,
    numerical_semigroups,
)
from sympy_monoids.base.objects import model_of
from sympy_monoids.core.numerical.cyclotomic import is_cyclotomic
from tests.helpers import SCALE, seeded
from tests.polyhedra.brute import coefficients

#: Every gap is below the first, and every sum that is needed below the second.
GAPS, TOP = 20, 64
x = sympy.Symbol("x")


@cache
def by_gaps(genus):
    """Return the sets of gaps, from the definition."""
    if not genus:
        return [()]
    larger = (
        (*gaps, n)
        for gaps in by_gaps(genus - 1)
        for n in range(max(gaps, default=0) + 1, 2 * genus)
    )
    return [
        gaps
        for gaps in larger
        if all(a in gaps or gaps[-1] - a in gaps for a in range(1, gaps[-1]))
    ]


def elements(S, top=TOP):
    return {n for n in range(-top, top) if n in S}


def sums(A, B, top=TOP):
    return {a + b for a in A for b in B if a + b < top}


def is_arf(gaps):
    small = [n for n in range(GAPS) if n not in gaps]
    return all(c + b - a not in gaps for a, b, c in combinations_with_replacement(small, 3))


def is_saturated(gaps):
    return all(
        s + gcd(*(n for n in range(s + 1) if n not in gaps)) not in gaps
        for s in range(1, GAPS)
        if s not in gaps
    )


def is_telescopic(atoms):
    def generated(numbers):
        return reduce(lambda A, a: sums(A, range(0, 500, a), 500), numbers, {0})

    return all(
        gcd(*atoms[:i]) // gcd(*atoms[: i + 1]) * atoms[i] in generated(atoms[:i])
        for i in range(1, len(atoms))
    )


ALL = [gaps for genus in range(11) for gaps in by_gaps(genus)]
ARF, SATURATED = ([set(gaps) for gaps in ALL if holds(gaps)] for holds in (is_arf, is_saturated))


def test_lists_and_counts_agree_with_the_definition():
    facts = {
        gaps: (
            len(gaps),
            F := max(gaps, default=-1),
            min(set(range(1, 99)) - set(gaps)),
            2 * len(gaps) <= F + 2,
        )
        for gaps in ALL
    }
    for rng in seeded(150):
        wanted = [
            rng.choice([None, value])
            for value in facts[rng.choice(ALL[: rng.choice([5, 60, None])])]
        ]
        wanted[2] = wanted[2] and wanted[2] + rng.choice([0, 0, 0, 1, 5])
        if wanted[0] is None and (wanted[1] is None or wanted[1] > 10):
            wanted[0] = rng.randrange(11)
        expected = sorted(
            gaps for gaps in ALL if all(w in (None, f) for w, f in zip(wanted, facts[gaps]))
        )
        found = list(numerical_semigroups(*wanted))
        assert sorted(S.gaps() for S in found) == expected and count_numerical_semigroups(
            *wanted
        ) == len(expected)
        assert all(
            S.generators == NumericalSemigroup(S.generators).minimal_generators() for S in found
        )
    assert [S.genus() for S in islice(numerical_semigroups(), 8)] == [0, 1, 2, 2, 3, 3, 3, 3]
    assert [count_numerical_semigroups(multiplicity=m, irreducible=False) for m in (1, 2, 3)] == [
        0,
        0,
        sympy.oo,
    ]


def test_published_counts():
    # Bras-Amorós (2008); Rosales, García-Sánchez, García-García and Jiménez Madrid (2004).
    assert count_numerical_semigroups(genus=24) == 282828
    assert count_numerical_semigroups(frobenius_number=29) == 34903
    assert count_numerical_semigroups(genus=99, multiplicity=3) == 34


@pytest.mark.slow
@pytest.mark.parametrize("genus", range(11 if SCALE > 1 else 9))
def test_invariants_and_classes(genus):
    for gaps in by_gaps(genus):
        S, E = NumericalSemigroup.from_gaps(gaps), set(range(TOP)) - set(gaps)
        M, F, ordered = E - {0}, max(gaps, default=-1), sorted(E)
        atoms, m = sorted(M - sums(M, M)), min(M)
        apery = sorted(w for w in E if w - m not in E)
        pseudo = [n for n in (gaps or [-1]) if all(n + a in E for a in atoms)]
        assert (
            S.generators == tuple(atoms)
            and S[:12] == tuple(ordered[:12])
            and S[7:11:2] == tuple(ordered[7:11:2])
        )
        assert all(S[k] == s and S.index(s) == k for k, s in enumerate(ordered[:12]))
        assert S.small_elements() == tuple(s for s in ordered if s <= F + 1)
        assert S.kunz_coordinates() == tuple(sum(g % m == r for g in gaps) for r in range(1, m))
        assert (
            S
            == NumericalSemigroup.from_small_elements(S.small_elements())
            == NumericalSemigroup.from_apery_set(apery)
            == NumericalSemigroup.from_kunz_coordinates(S.kunz_coordinates())
        )
        assert (S.conductor(), S.embedding_dimension(), S.type()) == (
            F + 1,
            len(atoms),
            len(pseudo),
        )
        assert S.special_gaps() == tuple(
            g for g in gaps if tuple(h for h in gaps if h != g) in by_gaps(genus - 1)
        )
        assert S.fundamental_gaps() == tuple(
            g for g in gaps if all(k * g not in gaps for k in range(2, GAPS))
        )
        assert S.weight() == sum(g - k for k, g in enumerate(gaps, 1))
        left, q = F + 1 - genus, -(-(F + 1) // m)
        assert S.wilf_number() == len(atoms) * left - F - 1
        decomposable = sum(n not in atoms for n in range(F + 1, F + 1 + m))
        assert (
            S.eliahou_number()
            == sum(a <= F for a in atoms) * left - q * decomposable + q * m - F - 1
        )
        assert S.apery_poset() == tuple((a, b) for a, b in combinations(apery, 2) if b - a in atoms)
        D = {s: {a for a in E if s - a in E} for s in E}
        s = ordered[sum(gaps) % 30]
        assert set(S.divisors(s)) == D[s]
        for r in 1, 2:
            choices = combinations([n for n in ordered if n >= s][:22], r)
            assert S.feng_rao_distance(s, r) == min(
                len(set().union(*map(D.get, c))) for c in choices
            )
        P = sympy.Poly([(n in E) - (n - 1 in E) for n in range(F + 1, -1, -1)], x)
        assert S.polynomial(x) == P.as_expr()
        assert S.is_cyclotomic == (
            S.is_symmetric and all(f.is_cyclotomic for f, _ in P.factor_list()[1])
        )
        assert not S.is_symmetric or is_cyclotomic(model_of(S).table()) == S.is_cyclotomic
        order = {0: 0}
        for n in range(1, 300):
            if before := [order[n - a] for a in atoms if n - a in order]:
                order[n] = max(before) + 1
        assert [S.hilbert_function(n) for n in range(5)] == [
            Counter(order.values())[n] for n in range(5)
        ]
        assert S.has_cohen_macaulay_tangent_cone == all(
            order[n + m] == order[n] + 1 for n in order if n < 280
        )
        K = {n for n in range(TOP) if F - n not in E}
        assert S.is_irreducible == (len(S.special_gaps()) <= 1)
        assert S.is_pseudo_symmetric == (F % 2 == 0 and {F // 2} == K - E)
        assert S.is_almost_symmetric == (sums(M, K) <= M)
        dual = {n for n in range(40) if sums({n}, K) <= E}
        assert S.is_nearly_gorenstein == (set(atoms) <= sums(dual, K))
        assert elements(S.canonical_ideal()) == K and elements(S.maximal_ideal()) == M
        assert (S.is_arf, S.is_saturated, S.has_maximal_embedding_dimension) == (
            is_arf(gaps),
            is_saturated(gaps),
            len(atoms) == m,
        )
        assert S.is_telescopic == (S.is_symmetric and is_telescopic(atoms))
        assert S.is_free == (
            S.is_symmetric and len(atoms) < 5 and any(map(is_telescopic, permutations(atoms)))
        )
        assert S.is_uniquely_presented == all(
            len(S.factorizations(b)) == 2 for b in S.betti_elements()
        )


@pytest.mark.slow
@pytest.mark.parametrize("genus", range(11 if SCALE > 1 else 9))
def test_constructions_and_ideals(genus):
    for k, gaps in enumerate(by_gaps(genus)):
        S, other, own = NumericalSemigroup.from_gaps(gaps), ALL[7 * k % len(ALL)], set(gaps)
        T, d, atoms = NumericalSemigroup.from_gaps(other), 1 + k % 5, S.generators
        assert set((S & T).gaps()) == own | set(other) and (S <= T) == (own >= set(other))
        assert (S / d).gaps() == tuple(g // d for g in gaps if not g % d)
        assert all(set(S.add_gap(g).gaps()) == own - {g} for g in S.special_gaps())
        assert all(set(S.remove_generator(a).gaps()) == own | {a} for a in atoms)
        assert sorted(U.gaps() for U in S.oversemigroups()) == sorted(filter(own.issuperset, ALL))
        parts = S.irreducible_decomposition()
        assert all(U.is_irreducible for U in parts) and reduce(and_, parts).equals(S)
        assert len(parts) == 1 or not any(
            reduce(and_, rest).equals(S) for rest in combinations(parts, len(parts) - 1)
        )
        for closure, kind in (S.arf_closure(), ARF), (S.saturated_closure(), SATURATED):
            assert set(closure.gaps()) == set().union(*filter(own.issuperset, kind))
        splits = [
            (A, tuple(a for a in atoms if a not in A))
            for size in range(1, len(atoms))
            for A in combinations(atoms, size)
            if atoms[0] in A
        ]
        glued = [
            (A, B)
            for A, B in splits
            if min(gcd(*A), gcd(*B)) > 1
            and all(gcd(*A) * gcd(*B) in AffineSemigroup(part) for part in (A, B))
        ]
        assert S.gluings() == tuple(sorted(glued))
        for A, B in glued:
            assert (
                NumericalSemigroup([a // gcd(*A) for a in A]).glue(
                    NumericalSemigroup([b // gcd(*B) for b in B]), gcd(*A), gcd(*B)
                )
                == S
            )
        first, second, E = [k % 3 - 1, k % 7], [0, 1 + k % 4, 5], elements(S, 2 * TOP)
        U, V, A, B = S.ideal(first), S.ideal(second), sums(first, E, 120), sums(second, E, 120)
        cases = [
            (U | V, A | B),
            (U & V, A & B),
            (U + V, sums(A, B, 70)),
            (U + 3, sums(A, [3])),
            (2 * U, sums(A, A, 70)),
            (0 * U, E),
        ]
        dual = {n for n in range(-9, 70) if sums([n], A, 110) <= E}
        cases += [
            (U - V, {n for n in range(-9, 70) if sums([n], B, 110) <= A}),
            (S - U, dual),
            (U.trace(), sums(A, dual)),
        ]
        for ideal, expected in cases:
            assert elements(ideal) == {n for n in expected if n < TOP}
        assert (U <= V) == (A <= B) and set(V.minimal_generators()) == {
            n for n in second if n not in sums(second, E - {0})
        }
        assert V.small_elements() == tuple(
            n for n in sorted(B) if n <= max(set(range(-1, 99)) - B) + 1
        )
        powers = [elements(S)]
        while len(powers) < 3 or powers[-1] != powers[-2]:
            powers.append(sums(powers[-1], second))
        assert (
            elements(V.blow_up()) == elements(10**30 * V) == powers[-1]
            and V.reduction_number() == len(powers) - 2
        )
        inner = sums(atoms[-2:], E, 120)
        assert S.ideal(atoms[-2:]).hilbert_function(1) == len(inner - sums(inner, inner, 120))
        b = min(n for n in E if n % 2)
        assert elements(S.duplication(S.ideal(atoms[-2:]), b)) == {
            n for n in {2 * s for s in E} | {2 * s + b for s in inner} if n < TOP
        }


def test_tangent_cones_have_the_hilbert_function():
    for gaps in ALL[:60]:
        S = NumericalSemigroup.from_gaps(gaps)
        assert coefficients(S.tangent_cone().hilbert_series(x), x, 4) == [
            S.maximal_ideal().hilbert_function(n) for n in range(4)
        ]


def test_lengths_of_large_elements():
    for rng in seeded(40):
        S = NumericalSemigroup.random(rng.randint(2, 4), 20, seed=rng)
        atoms = S.generators
        n = (
            2 * atoms[-1] * (atoms[-1] - atoms[0])
            + S.conductor()
            + rng.randrange(rng.choice([9, 2000]))
        )
        known = [1] + [0] * n
        for k in range(n + 1):
            for a in atoms:
                known[k] |= known[k - a] << 1 if k >= a else 0
        lengths = tuple(k for k in range(n + 1) if known[n] >> k & 1)
        assert S.lengths(n) == lengths and set(S.delta_set(n)) == {
            b - a for a, b in pairwise(lengths)
        }
    S = NumericalSemigroup(197, 211, 223, 239, 251)
    assert S.delta_set(10**20) == S.delta_set(10**20 % (197 * 251) + 10 * 197 * 251)


def test_large_generators_need_no_list_of_gaps():
    S = NumericalSemigroup(10007, 10**15 + 1, 3 * 10**15 + 7)
    assert (
        S[S.index(10**16 + 10)] == 10**16 + 10
        and sum(S.kunz_coordinates()) == S.genus()
        and S.weight() > 0
    )
    assert (S.canonical_ideal() - S.canonical_ideal()).generators == (0,) and S <= S / 3
    T = NumericalSemigroup(10**30, 10**30 + 1)
    assert (T.type(), T.is_free, T.is_cyclotomic, T.hilbert_function(10**9)) == (
        1,
        True,
        True,
        10**9 + 1,
    )


def test_gaps_and_gluings_of_affine_semigroups():
    S = AffineSemigroup([(2, 0), (3, 0), (0, 2), (0, 3), (1, 1), (1, 2), (2, 1)])
    assert S.gaps() == S.pseudo_frobenius_elements() == ((0, 1), (1, 0)) and S.genus() == 2
    assert AffineSemigroup([(2, 0), (3, 0), (0, 1)]).gluings() == (
        (((0, 1), (2, 0)), ((3, 0),)),
        (((0, 1), (3, 0)), ((2, 0),)),
    )
    assert not AffineSemigroup([(3, 0), (2, 1), (1, 2), (0, 3)]).gluings()


@pytest.mark.parametrize(
    ("work", "text"),
    [
        (lambda: NumericalSemigroup.from_gaps([1, 4]), "contains 2 and 2, but not 4"),
        (lambda: NumericalSemigroup.from_gaps([1, 2, 5, 8]), "contains 4 and 4, but not 8"),
        (lambda: NumericalSemigroup.from_small_elements([0, 3, 7]), "contains 3 and 3"),
        (lambda: NumericalSemigroup.from_apery_set([0, 4, 7]), "congruent"),
        (lambda: NumericalSemigroup.from_kunz_coordinates([1, 3]), "contains 4 and 4"),
        (lambda: NumericalSemigroup(3, 5).add_gap(4), "contains 3 and 4, but not 7"),
        (lambda: NumericalSemigroup(3, 5).remove_generator(8), "contains 3 and 5"),
        (lambda: NumericalSemigroup(3, 5)[2:], "needs an end"),
        (lambda: NumericalSemigroup(3, 5).glue(NumericalSemigroup(1), 2, 5), "minimal generator"),
        (lambda: NumericalSemigroup(3, 5).ideal(0) + NumericalSemigroup(1).ideal(0), "differ"),
        (lambda: NumericalSemigroup(3, 5).ideal([]), "at least one"),
        (
            lambda: AffineSemigroup([(2, 0), (0, 1)]).gaps(),
            r"infinitely many gaps, such as \(1, 0\)",
        ),
        (lambda: numerical_semigroups(genus=-1), "0 or more"),
    ],
)
def test_errors_have_a_witness(work, text):
    with pytest.raises(ValueError, match=text):
        work()
