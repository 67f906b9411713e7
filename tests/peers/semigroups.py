"""Semigroups, beside GAP's numericalsgps."""

from math import gcd

from .cases import Case, check, ours, plain, rows
from .programs import GAP

#: Our call on ``S`` and a member ``n``, and GAP's.
NUMERICAL = [
    ("S.frobenius_number(), S.genus(), S.gaps()", "FrobeniusNumber(S), Genus(S), Gaps(S)"),
    ("S.minimal_generators(), S.apery_set(n)", "MinimalGenerators(S), Set(AperyList(S, n))"),
    ("S.pseudo_frobenius_numbers(), S.is_symmetric", "PseudoFrobenius(S), IsSymmetric(S)"),
    (
        "S.betti_elements(), len(S.minimal_presentation())",
        "BettiElements(S), Length(MinimalPresentation(S))",
    ),
    (
        "S.factorizations(n), S.denumerant(n)",
        "Set(Factorizations(n, S)), Length(Factorizations(n, S))",
    ),
    ("S.delta_set(), S.delta_set(n)", "DeltaSet(S), DeltaSet(n, S)"),
    ("S.elasticity(), S.elasticity(n)", "Elasticity(S), Elasticity(n, S)"),
    ("S.catenary_degree(), S.catenary_degree(n)", "CatenaryDegree(S), CatenaryDegree(n, S)"),
    ("S.tame_degree(), S.tame_degree(n)", "TameDegree(S), TameDegree(n, S)"),
    ("S.omega_primality(), S.omega_primality(n)", "OmegaPrimality(S), OmegaPrimality(n, S)"),
]


def random_generators(rng, largest=25):
    """Draw minimal generators in increasing order; now and then those of N itself."""
    while gcd(*(found := [rng.randint(1, largest) for _ in range(rng.randint(2, 5))])) > 1:
        pass
    return sorted(ours(f"NumericalSemigroup({found})").minimal_generators())


def compared(rng, calls):
    generators, (call, theirs) = random_generators(rng), rng.choice(calls)
    n = sum(rng.choices(generators, k=rng.randint(1, 5)))
    code = f"(lambda S, n: [{call}])(NumericalSemigroup({generators}), {n})"
    return Case(
        code, plain(ours(code)), f"S := NumericalSemigroup({generators});; n := {n};;\n[{theirs}]"
    )


@check(GAP)
def numerical(rng):
    return compared(rng, NUMERICAL)


@check(GAP)
def affine(rng):
    generators = sorted(
        {tuple(v) for v in rows(rng, rng.randint(1, 5), 2, 0, 5) if any(v)} or {(1, 0)}
    )
    call = "sorted(S.minimal_generators()), S.betti_elements(), S.catenary_degree()"
    code = f"(lambda S: [{call}])(AffineSemigroup({generators}))"
    question = f"S := AffineSemigroup({plain(generators)});;\n"
    return Case(
        code,
        plain(ours(code)),
        question + "[Set(MinimalGenerators(S)), Set(BettiElements(S)), CatenaryDegree(S)]",
    )
