from itertools import pairwise, product

import pytest
import sympy
from sympy import Eq, latex, oo, pretty
from sympy.abc import a, b, c, d

from sympy_monoids import CancellativeMonoid, PresentedMonoid
from tests.helpers import box, minimal, seeded, sympy_basis, sympy_saturation, word

GENS = (a, b, c)


class Table:
    """A finite monoid by union-find on the words that the relations ``x**(i + p) = x**i`` leave."""

    def __init__(self, cycles, relations):
        self.cycles, self.words = cycles, list(product(*(range(i + p) for i, p in cycles)))
        self.parent = {w: w for w in self.words}
        for (u, v), w in product(relations, self.words):
            self.parent[self.find(self.plus(u, w))] = self.find(u if v is None else self.plus(v, w))
        self.elements = set(map(self.find, self.words))
        self.one = self.find((0,) * len(cycles))

    def plus(self, u, v):
        return tuple(p + q for p, q in zip(u, v))

    def find(self, w):
        w = tuple(e if e < i else i + (e - i) % p for e, (i, p) in zip(w, self.cycles))
        while self.parent[w] != w:
            w = self.parent[w]
        return w

    def times(self, u, v):
        return self.find(self.plus(u, v))

    def power(self, u):
        """Return the idempotent power."""
        return self.find(tuple(12 * e for e in u))

    def multiples(self, words):
        return {self.times(u, w) for u in words for w in self.elements}

    def minimal_words(self, subset):
        return minimal(w for w in self.words if self.find(w) in subset)


def random_finite(rng):
    count = rng.randint(1, 3)
    cycles = [(rng.randint(0, 3), rng.choice([1, 1, 1, 2, 3])) for _ in range(count)]

    def some_word():
        return tuple(rng.randint(0, 2) for _ in range(count))

    relations = [
        (some_word(), None if rng.random() < 0.25 else some_word())
        for _ in range(rng.randint(0, 2))
    ]
    powers = [(x ** (i + p), x**i) for x, (i, p) in zip(GENS, cycles)]
    M = PresentedMonoid(powers + [(u, v or 0) for u, v in relations], GENS[:count])
    return M, Table(cycles, relations), some_word


def check_ideal(P, T, members):
    gens = P.monoid.gens
    assert set(P.minimal_words()) == {word(gens, w) for w in T.minimal_words(members)}, P
    assert {w for w in T.elements if w in P} == members


@pytest.mark.slow
def test_every_answer_agrees_with_the_multiplication_table():
    for rng in seeded(300):
        M, T, some_word = random_finite(rng)
        E = T.elements
        assert (M.is_finite, M.order(), set(M.elements())) == (
            True,
            len(E),
            set(map(M.normal_form, E)),
        ), M
        assert all(M.are_equal(w, T.find(w)) for w in (some_word(), some_word()))
        units = {u for u in E if T.one in T.multiples([u])}
        assert set(M.units()) == set(map(M.normal_form, units))
        assert M.is_cancellative == (units == E)
        components = M.archimedean_components()
        place = {u: [u in C for C in components].index(True) for u in E}
        assert len(components) == len(set(map(T.power, E)))
        for u, v in product(sorted(E)[:8], repeat=2):
            assert (components[place[u]] <= components[place[v]]) == (
                T.power(T.times(u, v)) == T.power(v)
            )
        for k, C in enumerate(components):
            assert set(C.minimal_words()) == {
                word(M.gens, w)
                for w in minimal(w for w in box(len(M.gens), 0, 1) if place[T.find(w)] == k)
            }
        zeros = {u for u in E if T.multiples([u]) == {u}}
        assert M.has_zero == bool(zeros)
        for z in zeros:
            assert M.zero() == M.normal_form(z)
            assert set(M.zero_words()) == {word(M.gens, w) for w in T.minimal_words(zeros)}
            divisors = zeros | {u for u in E for v in E - zeros if T.times(u, v) == z}
            nilpotent = {u for u in E if T.power(u) == z}
            check_ideal(M.zero_divisors(), T, divisors)
            check_ideal(M.nilradical(), T, nilpotent)
            assert (M.is_reduced, M.is_integral) == (nilpotent == zeros, divisors == zeros != E)


@pytest.mark.slow
def test_ideals_agree_with_the_multiplication_table():
    for rng in seeded(200):
        M, T, some_word = random_finite(rng)
        first, second = ([some_word() for _ in range(rng.randint(0, 2))] for _ in range(2))
        P, Q, inside, E = M.ideal(first), M.ideal(second), T.multiples(first), T.elements
        check_ideal(P, T, inside)
        check_ideal(P | Q, T, inside | T.multiples(second))
        check_ideal(P & Q, T, inside & T.multiples(second))
        radical = {u for u in E if T.power(u) in inside}
        check_ideal(P.radical(), T, radical)
        divisors = {u for u in E for v in E - inside if T.times(u, v) in inside}
        expected = (
            inside != E and divisors <= inside,
            inside != E and divisors <= radical,
            radical == inside,
        )
        assert (P.is_prime, P.is_primary, P.is_radical) == expected, P
        assert P.rees_quotient().order() == len(E - inside) + bool(inside)


@pytest.mark.slow
def test_infinite_monoids_agree_with_sympys_ideal_arithmetic():
    for rng in seeded(40):
        words = [word(GENS, [rng.randint(0, 2) for _ in GENS]) for _ in range(6)]
        M, polys = (
            PresentedMonoid([words[:2], words[2:4]], GENS),
            [words[0] - words[1], words[2] - words[3]],
        )
        basis = sympy.groebner(polys, *GENS, order="grevlex")
        assert M.normal_form(words[4] ** 3) == basis.reduce(words[4] ** 3)[1]
        assert M.is_cancellative == (
            sympy_saturation(polys, a * b * c, GENS) == sympy_basis(polys, GENS)
        )
        if M.is_cancellative:
            assert PresentedMonoid.from_cancellative(M.as_cancellative(), GENS).equals(M)
        ideal, P = sympy.groebner([*polys, words[5]], *GENS), M.ideal([words[5]])
        inside = minimal(w for w in box(3, 0, 3) if ideal.contains(word(GENS, w)))
        assert {w for w in P.minimal_words() if max(sympy.degree_list(w, *GENS)) <= 3} == {
            word(GENS, w) for w in inside
        }


def test_monomial_ideals():
    F = PresentedMonoid([], [a, b, c])
    assert [F.ideal(w).is_primary for w in ([a**2, a * b, b**3], [a**2, a * b], [1])] == [
        True,
        False,
        False,
    ]
    assert set((F.ideal([a**2, b]) & F.ideal([a * c])).minimal_words()) == {a**2 * c, a * b * c}
    assert len(F.archimedean_components()) == 8


def test_edge_cases():
    nothing, trivial = PresentedMonoid([], []), PresentedMonoid([(1, 0)], [a])
    for M in (nothing, trivial, PresentedMonoid([Eq(a, 1)])):
        assert (M.order(), M.zero(), M.is_cancellative, M.is_reduced, M.is_integral) == (
            1,
            1,
            True,
            True,
            False,
        )
        assert 1 in M.zero_divisors()
        assert M.as_cancellative().minimal_generators() == ()
    group = PresentedMonoid([(a * b, 1), (c**2, 1)])
    assert (group.order(), group.has_zero, group.units().equals(group)) == (oo, False, True)
    assert sorted(group.as_cancellative().moduli) == [0, 2]
    M = PresentedMonoid([(a, 0), ((0, 1), (0, 0))], [a, b])
    assert (set(M.elements()), M.normal_form(0), M.is_integral) == ({1, a}, a, True)
    assert PresentedMonoid([(a ** (10**30 + 1), a ** (10**30))]).zero() == a ** (10**30)
    assert PresentedMonoid.from_cancellative(CancellativeMonoid([1], [6])).order() == 6


def test_many_generators_need_no_walk_through_subsets():
    gens = sympy.symbols("g:40")
    M = PresentedMonoid([(x * y, y) for x, y in pairwise(gens)] + [(gens[-1] ** 2, gens[-1])], gens)
    assert (len(M.archimedean_components()), M.is_integral, M.zero()) == (41, True, gens[-1])


def test_printing():
    M = PresentedMonoid([(a**2 * b, a * b)], [a, b])
    assert pretty(M, use_unicode=True) == "⟨a, b | a²b = ab⟩"
    assert latex(M).split() == [
        r"\left\langle",
        r"a",
        r",",
        r"b",
        r"\mid",
        r"a^{2}",
        r"b",
        r"=",
        r"a",
        r"b",
        r"\right\rangle",
    ]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda M: M.normal_form(a * d), "symbol d"),
        (lambda M: M.normal_form(a / b), "negative exponent -1"),
        (lambda M: M.normal_form((1, -2)), "negative exponent -2"),
        (lambda M: M.normal_form(3 * a), "coefficient 3"),
        (lambda M: M.normal_form(a + b), "not a word"),
        (lambda M: M.normal_form("a"), "not 'a'"),
        (lambda M: M.normal_form((1,)), "2 entries"),
        (lambda M: M.nilradical(), "no zero"),
        (lambda M: M.zero_divisors(), "no zero"),
        (lambda M: M.is_integral, "no zero"),
        (lambda M: M.elements(), "infinite"),
        (lambda M: M.as_cancellative(), "not cancellative"),
        (lambda M: PresentedMonoid([a, b]), "pair or an Eq"),
        (lambda M: M.ideal([a]) | PresentedMonoid([], [a]).ideal([a]), "one monoid"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call(PresentedMonoid([(a * b, b)], [a, b]))
