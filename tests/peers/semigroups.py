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


#: As above, with a second semigroup ``T`` and two ideals ``I`` and ``J``.
RESEARCH = [
    ("S.conductor(), S.type(), S.small_elements()", "Conductor(S), Type(S), SmallElements(S)"),
    (
        "S.special_gaps(), S.fundamental_gaps()",
        "Difference(SpecialGaps(S), [-1]), FundamentalGaps(S)",
    ),
    ("S.kunz_coordinates(), S.weight()", "KunzCoordinates(S), Weight(S)"),
    ("S.wilf_number(), S.eliahou_number()", "WilfNumber(S), EliahouNumber(S)"),
    (
        "S.divisors(n), S[n], S.index(n)",
        "DivisorsOfElementInNumericalSemigroup(n, S), S[n + 1], "
        "NumberElement_NumericalSemigroup(S, n) - 1",
    ),
    (
        "S.feng_rao_distance(n), S.feng_rao_distance(n, 2)",
        "FengRaoDistance(S, 1, n), FengRaoDistance(S, 2, n)",
    ),
    ("S.is_irreducible, S.is_pseudo_symmetric", "IsIrreducible(S), IsPseudoSymmetric(S)"),
    (
        "S.is_almost_symmetric, S.is_nearly_gorenstein",
        "IsAlmostSymmetric(S), IsNearlyGorenstein(S)",
    ),
    (
        "S.is_free, S.is_telescopic, S.is_arf, S.is_saturated",
        "IsFree(S), IsTelescopic(S), IsArf(S), IsSaturated(S)",
    ),
    (
        "S.is_cyclotomic, S.is_uniquely_presented",
        "IsCyclotomicNumericalSemigroup(S), IsUniquelyPresented(S)",
    ),
    (
        "S.has_cohen_macaulay_tangent_cone, S.hilbert_function(3)",
        "IsGradedAssociatedRingNumericalSemigroupCM(S), "
        "HilbertFunctionOfIdealOfNumericalSemigroup(3, MaximalIdeal(S))",
    ),
    (
        "(S / 3).gaps(), (S & T).gaps(), S <= T",
        "Gaps(S / 3), Gaps(Intersection(S, T)), IsSubset(T, S)",
    ),
    (
        "S.arf_closure().gaps(), S.saturated_closure().gaps()",
        "Gaps(ArfClosure(S)), Gaps(SaturatedClosure(S))",
    ),
    (
        "S.gluings(), len(S.gluings())",
        "Set(AsGluingOfNumericalSemigroups(S), Set), Length(AsGluingOfNumericalSemigroups(S))",
    ),
    (
        "(I + J).small_elements(), (I - J).small_elements()",
        "SmallElements(I + J), SmallElements(I - J)",
    ),
    (
        "(I & J).minimal_generators(), (3*I).small_elements()",
        "MinimalGenerators(Intersection(I, J)), SmallElements(3*I)",
    ),
    (
        "I.blow_up().small_elements(), I.reduction_number()",
        "SmallElements(BlowUp(I)), ReductionNumber(I)",
    ),
    (
        "S.canonical_ideal().trace().small_elements(), I <= J",
        "SmallElements(TraceIdeal(S)), IsSubset(J, I)",
    ),
]


@check(GAP)
def research(rng):
    first, second, (call, theirs) = (
        random_generators(rng),
        random_generators(rng),
        rng.choice(RESEARCH),
    )
    n, ideals = sum(rng.choices(first, k=rng.randint(1, 4))), rows(rng, 2, 3, -5, 20)
    semigroups = f"NumericalSemigroup({first}), NumericalSemigroup({second})"
    code = f"(lambda S, T, n: (lambda I, J: [{call}])(*map(S.ideal, {ideals})))({semigroups}, {n})"
    setup = f"S := NumericalSemigroup({first});; T := NumericalSemigroup({second});; n := {n};;"
    return Case(
        code,
        plain(ours(code)),
        f"{setup} I := {ideals[0]} + S;; J := {ideals[1]} + S;;\n[{theirs}]",
    )


@check(GAP)
def census(rng):
    name, theirs = rng.choice(
        [
            ("genus", "NumericalSemigroupsWithGenus"),
            ("frobenius_number", "NumericalSemigroupsWithFrobeniusNumber"),
            (
                "irreducible=True, frobenius_number",
                "IrreducibleNumericalSemigroupsWithFrobeniusNumber",
            ),
        ]
    )
    value = rng.randint(1, 9 if name == "genus" else 17)
    code = f"sorted(S.generators for S in numerical_semigroups({name}={value}))"
    return Case(code, plain(ours(code)), f"Set({theirs}({value}), MinimalGenerators)")
