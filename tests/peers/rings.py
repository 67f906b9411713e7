"""Ideals of semigroup rings, beside Macaulay2 in the quotient ring."""

import sympy

from tests.helpers import random_monoid, random_monoid_with_holes

from .cases import NAMES, Case, check, ours
from .ideals import written
from .programs import MACAULAY2


def _elements(rng, gens, is_monomial):
    def term():
        return sympy.prod(rng.choices(gens, k=rng.choice([1, 1, 2, 2, 3])))

    def element():
        return term() + (not is_monomial) * rng.choice([0, 1, -1, 2]) * rng.choice(
            [term(), term(), 1]
        )

    return [element() for _ in range(rng.randint(1, 3))]


def _theirs(ideal):
    return f"J({{{written(map(ideal.ring.to_polynomial, ideal.generators))}}})"


def _same(ideal, theirs):
    return True, f"{_theirs(ideal)} == {theirs}"


def _same_primes(primes, theirs):
    listed = ", ".join(map(_theirs, primes))
    question = f"L = if A == 1 then {{}} else {theirs};\n"
    return [len(primes), True], question + f"{{#L, all({{{listed}}}, P -> any(L, Q -> P == Q))}}"


def _decomposition(A):
    parts = A.primary_decomposition()
    assert all(Q.is_primary for Q in parts) and A.is_primary == (len(parts) == 1)
    whole = ", ".join(["J({1})", *map(_theirs, parts)])
    question = (
        f"{{intersect {{{whole}}} == A, if A == 1 then 0 else #associatedPrimes lift(A, P0)}}"
    )
    return [True, len(parts)], question


def _size(A):
    colength = A.colength()
    answer = [A.dimension(), -1 if colength is sympy.oo else colength]
    return answer, "{dim A, if dim A > 0 then -1 else numcols basis(P0/lift(A, P0))}"


def _normal_form(A, B):
    f = B.generators[0] ** 2 + B.generators[-1]
    rest, member = A.reduce(f), f * sum(A.generators)
    assert A.reduce(f + member) == rest and (f in A) == (rest == 0)
    assert sum(a * b for a, b in zip(A.express(member), A.generators)) == member
    ideals = A.ring.ideal(f - rest), A.ring.ideal(f)
    return [True, f in A], "{{isSubset({}, A), isSubset({}, A)}}".format(*map(_theirs, ideals))


def _multiplicity(A):
    """A power of the maximal ideal is added, and then the normal cone gives the multiplicity."""
    m = A.ring.maximal_ideal()
    if not A.ring.monoid.is_pointed or not m >= A:
        return _size(A)
    primary = A + [g**2 for g in m.generators]
    question = f"C = {_theirs(primary)};\n{{multiplicity C, degree(C/(C*ideal gens R))}}"
    count = primary.multiplicity(), (primary * m).colength() - primary.colength()
    assert not primary.is_monomial or count[1] == len(primary.minimal_generators())
    return list(count), question


def _integral_closure(A):
    """The ideal is a reduction of its closure."""
    if not A.is_monomial:
        return _size(A)
    closure = A.integral_closure()
    assert closure >= A and closure.integral_closure().equals(closure)
    return True, f"C = {_theirs(closure)};\nany(0..12, n -> A*C^n == C^(n + 1))"


def _rees_algebra(A):
    """Its relations are the kernel of the map to the ring's generators, and u times the ideal's."""
    if not A.is_monomial or A.is_zero:
        return _size(A)
    relations = A.rees_algebra().defining_ideal()
    images = _theirs(A.ring.ideal(A.minimal_generators()))
    names = ", ".join(f"symbol {x}" for x in relations.gens)
    question = f"""R1 = R[symbol u]; F = flatten entries gens {images};
P1 = (coefficientRing P0)[{names}];
K = ker map(R1, P1, apply(gens R, f -> f*1_R1) | apply(F, f -> f*R1_0));
K == ideal(0_P1, {written(relations.polys)})"""
    return True, question


def _series(A):
    """The series of monomials is compared at t = 1, where it is the colength."""
    if not A.is_monomial or A.dimension() or not A.ring.monoid.is_pointed:
        return _size(A)
    series = A.hilbert_series()
    return [0, int(series.subs(dict.fromkeys(series.free_symbols, 1)))], _size(A)[1]


QUESTIONS = {
    "rees_algebra": lambda A, B: _rees_algebra(A),
    "hilbert_series": lambda A, B: _series(A),
    "product": lambda A, B: _same(A * B + B**2, "A*B + B^2"),
    "intersection": lambda A, B: _same(A & B, "intersect(A, B)"),
    "quotient": lambda A, B: _same(A.quotient(B), "(A : B)"),
    "saturate": lambda A, B: _same(A.saturate(B), "saturate(A, B)"),
    "radical": lambda A, B: _same(A.radical(), "sub(radical lift(A, P0), R)"),
    "minimal_generators": lambda A, B: _same(A.ring.ideal(A.minimal_generators()), "A"),
    "is_subset is_radical is_prime": lambda A, B: (
        [A <= B, A.is_radical, A.is_prime],
        "C = lift(A, P0);\n{isSubset(A, B), radical C == C, isPrime C}",
    ),
    "minimal_primes": lambda A, B: _same_primes(
        A.minimal_primes(), "apply(minimalPrimes lift(A, P0), Q -> sub(Q, R))"
    ),
    "associated_primes": lambda A, B: _same_primes(
        A.associated_primes(), "apply(associatedPrimes lift(A, P0), Q -> sub(Q, R))"
    ),
    "primary_decomposition is_primary": lambda A, B: _decomposition(A),
    "dimension colength": lambda A, B: _size(A),
    "reduce express": _normal_form,
    "multiplicity": lambda A, B: _multiplicity(A),
    "integral_closure": lambda A, B: _integral_closure(A),
}
NAMES["ask_ring"] = lambda R, question, *ideals: QUESTIONS[question](*map(R.ideal, ideals))


def _setup(R):
    relations, p = R.defining_ideal(), R.domain.characteristic()
    names = ", ".join(f"symbol {x}" for x in relations.gens)
    return f"""P0 = {f"ZZ/{p}" if p else "QQ"}[{names}];
I0 = ideal(0_P0, {written(relations.polys or [0])}); R = P0/I0;
J = L -> ideal apply(L, f -> sub(f, R));
"""


@check(MACAULAY2)
def ring_ideals(rng):
    monoid = rng.choice([random_monoid, random_monoid, random_monoid_with_holes])(rng)
    ring = f"SemigroupRing({monoid}, {rng.choice(['QQ', 'QQ', 'GF(2)', 'GF(3)'])})"
    gens, is_monomial = ours(ring).defining_ideal().gens, rng.random() < 0.5
    A, B = (_elements(rng, gens, is_monomial) for _ in range(2))
    code = f"ask_ring({ring}, {rng.choice(list(QUESTIONS))!r}, {A}, {B})"
    answer, question = ours(code)
    ideals = f"A = J({{{written(A)}}}); B = J({{{written(B)}}});\n"
    return Case(code, answer, _setup(ours(ring)) + ideals + question)


@check(MACAULAY2)
def canonical_ideal(rng):
    """The canonical ideal has the Betti numbers of the last module of Ext."""
    R = ours(code := f"SemigroupRing({random_monoid(rng, has_units=False)})")
    answer = [R.is_cohen_macaulay, R.is_gorenstein, R.type(), R.is_reduced, True]
    weights = ",".join(map(str, R.defining_ideal().lattice.positive_grading()))
    setup = _setup(R).replace("];", f", Degrees => {{{weights}}}];", 1)
    setup += "C = res I0; l = length C; cm = l == codim I0;\n"
    same = "true"
    if R.is_cohen_macaulay:
        setup += f"W = prune((lift({_theirs(R.canonical_ideal())}, P0) + I0)/I0);\n"
        same = "apply(l + 1, i -> rank (res W)_i) == apply(l + 1, i -> rank C_(l - i))"
    question = f"{{cm, cm and rank C_l == 1, rank C_l, radical I0 == I0, {same}}}"
    return Case(f"{code}.canonical_ideal()", answer, setup + question)


@check(MACAULAY2)
def conductor(rng):
    """The conductor is the annihilator of the normalization modulo the ring."""
    while any((monoid := random_monoid(rng, has_units=False)).moduli):
        pass
    R = ours(code := f"SemigroupRing({monoid})")
    if R.is_normal:
        return Case(f"{code}.is_normal", True, _setup(R) + "isNormal R")
    question = f"C = {_theirs(R.conductor())};\nC == conductor icMap R"
    weights = ",".join(map(str, R.defining_ideal().lattice.positive_grading()))
    setup = _setup(R).replace("];", f", Degrees => {{{weights}}}];", 1)
    return Case(f"{code}.conductor()", True, setup + question)
