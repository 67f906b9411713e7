"""Betti numbers, Gröbner fans and minimal Markov bases, beside their definitions."""

import pickle
from collections import Counter
from itertools import combinations, permutations, product

import pytest
import sympy
from sympy import GF, QQ, ZZ
from sympy.polys.matrices import DomainMatrix

from sympy_monoids import (
    AffineSemigroup,
    BinomialIdeal,
    CancellativeMonoid,
    SemigroupRing,
    solve_naturals,
    toric_ideal,
)
from tests.benchmarks.families import table
from tests.helpers import binomial, leq, matrix, seeded, word

#: The six-vertex triangulation of the projective plane.
PLANE = "123 124 135 146 156 236 245 256 345 346".split()  # noqa: SIM905


def koszul(is_nonzero, count, field):
    """Return the homology of the Koszul complex in one degree, from its subsets."""
    terms = [list(filter(is_nonzero, combinations(range(count), i))) for i in range(count + 2)]
    ranks = [0]
    for lower, upper in zip(terms, terms[1:]):  # noqa: RUF007
        rows = [
            [next(((-1) ** k for k in range(len(F)) if F[:k] + F[k + 1 :] == G), 0) for G in lower]
            for F in upper
        ]
        ranks.append(DomainMatrix.from_list(rows, field).rank() if upper and lower else 0)
    return {i: n for i in range(count + 1) if (n := len(terms[i]) - ranks[i] - ranks[i + 1])}


def test_monomial_ideals_agree_with_koszul_homology():
    for rng in seeded(15):
        gens = sympy.symbols("x:4")
        leads = [v for v in matrix(rng, rng.randint(1, 7), 4, 0, 2) if any(v)]
        expected = {}
        for b in product(range(3), repeat=4):

            def is_nonzero(F, b=b, leads=leads):
                rest = [a - (j in F) for j, a in enumerate(b)]
                return min(rest) >= 0 and not any(leq(v, rest) for v in leads)

            expected.update({(i, b): n for i, n in koszul(is_nonzero, 4, QQ).items()})
        J = BinomialIdeal([word(gens, v) for v in leads], gens)
        assert J.betti_numbers(sympy.eye(4)) == expected
        assert (J.projective_dimension(), J.regularity()) == (
            max(i for i, _ in expected),
            max(sum(b) - i for i, b in expected),
        )


def test_semigroups_agree_with_koszul_homology():
    for rng in seeded(25):
        size = rng.randint(1, 3)
        S = CancellativeMonoid(
            [[*v, 1 + (size == 1) * rng.randint(3, 12)] for v in matrix(rng, 5, size - 1, 0, 3)],
            [rng.choice([0, 0, 4])] * (size - 1) + [0],
        )
        atoms, numbers = S.minimal_generators(), S.betti_numbers()
        assert numbers.totals()[1:2] in (
            (),
            (len(CancellativeMonoid(atoms, S.moduli).minimal_presentation()),),
        )
        for b in {b for _, b in numbers} | {
            tuple(map(sum, zip(*rng.choices(atoms, k=4)))) for _ in range(3)
        }:
            b = tuple(a % m if m else a for a, m in zip(b, S.moduli))
            found = koszul(
                lambda F, b=b, S=S, atoms=atoms: (
                    [a - sum(atoms[j][k] for j in F) for k, a in enumerate(b)] in S
                ),
                len(atoms),
                QQ,
            )
            assert found == {i: n for (i, c), n in numbers.items() if c == b}
        assert (
            S.projective_dimension() == len(numbers.totals()) - 1
            and S.type() == numbers.totals()[-1]
        )


def test_betti_numbers_that_depend_on_the_characteristic():
    gens = sympy.symbols("x1:7")
    missing = [
        sympy.prod(gens[int(k) - 1] for k in F)
        for F in combinations("123456", 3)
        if "".join(F) not in PLANE
    ]
    totals = [BinomialIdeal(missing, characteristic=p).betti_numbers().totals() for p in (0, 3, 2)]
    assert totals == [(1, 10, 15, 6), (1, 10, 15, 6), (1, 10, 15, 7, 1)]
    assert [BinomialIdeal(missing, characteristic=p).depth() for p in (0, 2)] == [3, 2]


def test_tables_print_and_pickle():
    B = toric_ideal([[3, 2, 1, 0], [0, 1, 2, 3]]).betti_numbers()
    assert str(B).splitlines() == ["       0 1 2", "total: 1 3 2", "    0: 1 . .", "    1: . 3 2"]
    assert B == {(0, 0): 1, (1, 2): 3, (2, 3): 2} and B[5, 5] == 0
    assert str(pickle.loads(pickle.dumps(B))) == sympy.pretty(B) == sympy.sstr(
        B
    ) and "array" in sympy.latex(B)
    assert BinomialIdeal([1], sympy.symbols("x y")).betti_numbers() == {} and toric_ideal(
        [[1]]
    ).betti_numbers() == {(0, 0): 1}


def test_ring_properties_without_a_simplicial_cone():
    square, tables = (AffineSemigroup.from_matrix(table(2, n)) for n in (2, 3))
    assert square.is_gorenstein and (
        tables.is_cohen_macaulay,
        tables.is_gorenstein,
        tables.type(),
    ) == (True, False, 2)
    for rng in seeded(30):
        S = AffineSemigroup([[*v, 1] for v in matrix(rng, 6, 2, 0, 2)])
        J = AffineSemigroup(S.minimal_generators()).defining_ideal()
        is_cohen_macaulay, last = J.depth() == J.dimension(), J.betti_numbers().totals()[-1]
        assert (S.is_cohen_macaulay, S.type(), S.is_gorenstein) == (
            is_cohen_macaulay,
            last,
            is_cohen_macaulay and last == 1,
        )
        assert (SemigroupRing(S, GF(2)).is_cohen_macaulay, SemigroupRing(S, ZZ).is_normal) == (
            is_cohen_macaulay,
            S.is_normal,
        )


def test_initial_ideals_are_those_of_all_orders():
    for rng in seeded(8):
        J = toric_ideal([[1] * 4, *matrix(rng, rng.randint(0, 1), 4, 0, 3)], moduli=None)
        found = [frozenset(K.polys) for K in J.initial_ideals()]
        orders = [
            w
            for top in (
                (0, 1, 9, 81),
                (0, 5, 7, 99),
                (0, 50, 90, 99),
                (0, 20, 45, 99),
                (0, 9, 90, 99),
            )
            for w in permutations(top)
        ]
        assert len(found) == len(set(found)) and {
            frozenset(J.initial_ideal(w).polys) for w in orders
        } <= set(found)
        assert (
            len(J.lattice.circuits())
            <= len(J.universal_groebner_basis())
            <= len(J.lattice.graver_basis())
        )
    # Huber and Thomas (2000) count the initial ideals of the rational normal curves.
    assert [
        len(list(toric_ideal([[1] * n, range(n)]).initial_ideals())) for n in (2, 3, 4, 5, 6)
    ] == [1, 2, 8, 42, 356]


@pytest.mark.parametrize(
    "A", [[[1, 1, 1]], [[2, 2, 2, 3]], [[4, 6, 9]], [[3, 4, 5]], [[1, 1, 2, 2]], [[1]]]
)
def test_minimal_generating_sets_are_all_there(A):
    J = toric_ideal(A)
    size, graver = len(J.polys), [binomial(J.gens, v) for v in J.lattice.graver_basis()]
    expected = {
        sympy.FiniteSet(*polys)
        for polys in combinations(graver, size)
        if BinomialIdeal(polys, J.gens) >= J
    }
    assert Counter(J.minimal_generating_sets()) == Counter(
        expected
    ) and J.count_minimal_generating_sets() == len(expected)
    assert (set(J.universal_markov_basis()), set(J.indispensable_binomials())) == (
        set.union(*map(set, expected)),
        set.intersection(*map(set, expected)),
    )
    assert set(J.fiber(J.gens[0] ** 6)) == {
        word(J.gens, v) for v in solve_naturals(A, [6 * A[0][0]])
    }


def test_complete_intersections_need_no_fibres():
    weights = [6, 10, 15, 10**9 + 1]
    numbers = toric_ideal([weights]).betti_numbers(weights)
    assert numbers.totals() == (1, 3, 3, 1) and numbers[2, 10**9 + 31] == 2
    assert BinomialIdeal(sympy.symbols("x:300")).projective_dimension() == 300
    assert toric_ideal([[1] * 300]).depth() == 1
