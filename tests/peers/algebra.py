"""Arithmetic of ideals, characteristic p, Betti numbers and fans, beside Singular, Macaulay2 and
gfan.
"""

import re

import sympy

from sympy_monoids import UndecidedError, export, toric_ideal
from tests.helpers import random_binomials

from .cases import Case, check, ours, plain, rows
from .ideals import random_ideal, same_in_singular, singular, written
from .programs import GFAN, MACAULAY2, SINGULAR

CHARACTERISTICS = [0, 0, 2, 3, 5]


@check(SINGULAR)
def arithmetic(rng):
    gens, p = sympy.symbols("x1:4"), rng.choice(CHARACTERISTICS)
    first, second = (
        random_binomials(rng, gens, (1, -1, 2), degree=1, count=rng.randint(1, 2)) for _ in range(2)
    )
    second[0] += rng.choice([0, 0, 1, gens[0]])
    J, K = f"BinomialIdeal({first}, {gens}, {p})", f"PolynomialIdeal({second}, {gens}, {p})"
    other = f"ideal({written(second)})"
    code, theirs = rng.choice(
        [
            (f"{J} * {K}", f"I * {other}"),
            (f"{K} ** 2", f"{other}^2"),
            (f"{J} & {K}", f"intersect(I, {other})"),
            (f"{J}.quotient({K})", f"quotient(I, {other})"),
            (f"{J}.saturate({K})", f"quotient(I, {other}^8)"),
            (f"({J} + {K}).eliminate(x1)", f"eliminate(I + {other}, x1)"),
        ]
    )
    return same_in_singular(code, singular(ours(J)), theirs)


@check(SINGULAR)
def modular_radical(rng):
    J = random_ideal(rng, options=f", {rng.choice([2, 3, 5])}")
    return same_in_singular(f"{J}.radical()", singular(ours(J)), "radical(I)")


@check(MACAULAY2)
def modular_primes(rng):
    J = random_ideal(rng, options=f", {rng.choice([2, 3, 5])}")
    try:
        dimensions = sorted(P.dimension() for P in ours(f"{J}.associated_primes()"))
        question = "if I == 1 then {} else sort apply(associatedPrimes I, dim)"
    except UndecidedError:
        dimensions, question = ours(f"{J}.dimension()"), "dim I"
    return Case(f"{J}.associated_primes()", dimensions, export(ours(J), "macaulay2") + question)


def graded_ideal(rng, p=0):
    width = rng.randint(2, 7)
    A = [
        [rng.choice([1, 1, 1, 2, 3]) for _ in range(width)],
        *rows(rng, rng.randint(1, 3), width, 0, 3),
    ]
    return f"toric_ideal({A}, characteristic={p})", A[0]


def weighted(J, weights):
    return re.sub(
        r"(?m)^(R = .*)\];", rf"\1, Degrees => {{{str(weights)[1:-1]}}}];", export(J, "macaulay2")
    )


@check(MACAULAY2)
def betti(rng):
    J, weights = graded_ideal(rng, p := rng.choice(CHARACTERISTICS))
    if rng.random() < 0.3:
        gens = sympy.symbols(f"x1:{len(weights) + 1}")
        leads = [
            sympy.prod(x**e for x, e in zip(gens, v))
            for v in rows(rng, 8, len(gens), 0, 2)
            if any(v)
        ]
        J = f"BinomialIdeal({leads}, {gens}, {p})"
    ideal, code = ours(J), f"{J}.betti_numbers({weights})"
    answer = [
        sorted([i, d, n] for (i, d), n in ours(code).items()),
        ideal.projective_dimension(),
        ideal.hilbert_function(7, weights),
    ]
    question = "B = sort apply(pairs betti res I, (k, n) -> {k#0, k#2, n});\n"
    question += "{B, pdim comodule I, hilbertFunction(7, I)}"
    return Case(code, answer, weighted(ideal, weights) + question)


@check(MACAULAY2)
def depth_of_ideals(rng):
    gens = sympy.symbols(f"x1:{rng.randint(3, 5)}")

    def form():
        degree = rng.randint(1, 3)
        terms = range(rng.choice([1, 2, 2, 3]))
        return sum(rng.choice([1, -1, 2]) * sympy.prod(rng.choices(gens, k=degree)) for _ in terms)

    J = f"PolynomialIdeal({[form() for _ in range(rng.randint(1, 4))]}, {gens})"
    code = f"[(J := {J}).codimension(), int(J.is_cohen_macaulay), int(J.is_gorenstein)]"
    question = "C = res I; cm = if length C == codim I then 1 else 0;\n"
    question += "{codim I, cm, if rank C_(length C) == 1 then cm else 0}"
    return Case(code, ours(code), export(ours(J), "macaulay2") + question)


@check(MACAULAY2)
def ring_properties(rng):
    generators = [[*v, 1] for v in rows(rng, rng.randint(3, 7), 2, 0, 3)]
    code = f"SemigroupRing(AffineSemigroup({generators}), {rng.choice(['QQ', 'GF(2)', 'GF(3)'])})"
    R = ours(code)
    J = toric_ideal(sympy.Matrix(generators).T, characteristic=R.domain.characteristic())
    question = "C = res I; c = length C == codim I;\n"
    question += "{c, c and rank C_(length C) == 1, numgens R - length C}"
    return Case(
        code,
        plain([R.is_cohen_macaulay, R.is_gorenstein, R.depth()]),
        export(J, "macaulay2") + question,
    )


def gfan_input(J):
    return (
        f"Q[{','.join(map(str, J.gens))}]\n{{{', '.join(map(str, J.polys)).replace('**', '^')}}}\n"
    )


def gfan_leads(output):
    """Each basis has its leading terms first."""
    bases = re.findall(r"\{([^{}]*)\}", output)
    return sorted(
        sorted(re.split("[+-]", f.strip())[0] for f in basis.split(",")) for basis in bases
    )


@check(GFAN)
def fan(rng):
    width = rng.randint(3, 5)
    A = [[rng.randint(1, 3) for _ in range(width)], *rows(rng, 1, width, 0, 3)]
    code = f"toric_ideal({A}).initial_ideals()"
    leads = sorted(sorted(str(m).replace("**", "^") for m in K.polys) for K in ours(code))
    return Case(
        code,
        leads,
        (["gfan"], {"stdin": gfan_input(toric_ideal(A))}, lambda files: gfan_leads(files[""])),
    )
