"""Binomial ideals, beside Singular and Macaulay2. Equality of ideals is decided there."""

import re

import sympy

from sympy_monoids import export
from tests.helpers import random_binomials

from .cases import Case, check, ours, plain, rows
from .programs import MACAULAY2, SINGULAR


def random_ideal(rng, factors=(1, 1, -1, 2), options=""):
    gens = sympy.symbols(f"x1:{rng.randint(2, 5)}")
    polys = random_binomials(rng, gens, factors, degree=2, count=rng.randint(1, 4))
    polys += rng.choice([[], [], [], [], [0], polys[:1], [gens[0] - 1]])
    return f"BinomialIdeal({polys}, {list(gens)}{options})"


def written(polys):
    """Singular reads ``x^2/9`` as a fractional power."""
    return ", ".join(re.sub(r"\*\*(\d+)", r"^(\1)", str(f)) for f in polys) or "0"


def singular(J):
    return "if (defined(R)) { kill R; }\n" + export(J, "singular")


def same_in_singular(code, setup, theirs):
    return Case(code, [1], f"{setup}same(ideal({written(ours(code).polys)}), {theirs})")


@check(SINGULAR)
def radical(rng):
    J = random_ideal(rng)
    return same_in_singular(f"{J}.radical()", singular(ours(J)), "radical(I)")


@check(SINGULAR)
def quotient_and_elimination(rng):
    J, e = random_ideal(rng), rng.randint(1, 3)
    call, theirs = rng.choice(
        [
            (f"quotient(x1**{e})", f"quotient(I, x1^{e})"),
            ("saturate(x1)", "quotient(I, x1^60)"),
            ("eliminate([x1])", "eliminate(I, x1)"),
        ]
    )
    return same_in_singular(f"{J}.{call}", singular(ours(J)), theirs)


@check(SINGULAR)
def dimension_and_degree(rng):
    J = random_ideal(rng)
    code = f"[(J := {J}).dimension(), J.degree()]"
    return Case(
        code, ours(code), singular(ours(J)) + "dim(std(I)), mult(std(I)) * (dim(std(I)) >= 0)"
    )


@check(SINGULAR)
def kernel_of_a_map(rng):
    width = rng.randint(1, 5)
    A = rows(rng, rng.randint(1, 2), width, 0, 4)
    images = [
        f"{rng.choice([1, 1, 1, 2, -3, 0])}*x18**{c[0]}*x19**{c[-1] * (len(c) - 1)}"
        for c in zip(*A)
    ]
    code = "monomial_kernel({" + ", ".join(f"x{j + 1}: {m}" for j, m in enumerate(images)) + "})"
    names = ", ".join(f"x{j + 1}" for j in range(width))
    graph = written(f"x{j + 1} - ({m})" for j, m in enumerate(images))
    setup = f"if (defined(R)) {{ kill R; }}\nring R = 0, (x18, x19, {names}), dp;\n"
    return same_in_singular(code, setup, f"eliminate(ideal({graph}), x18*x19)")


@check(MACAULAY2)
def primes(rng):
    """Binomials may list too many associated primes, so those come from the general method.

    That works over Q, where conjugate primes are one; so only the dimensions are compared.
    """
    J = random_ideal(rng, (1,))
    name, theirs, view = rng.choice(
        [
            ("minimal_primes", "binomialMinimalPrimes", sorted),
            ("associated_primes", "associatedPrimes", set),
        ]
    )
    code = f"sorted(P.dimension() for P in {J}.{name}())"
    question = f"if I == 1 then {{}} else if I == 0 then {{dim I}} else dim \\ {theirs} I"
    return Case(code, ours(code), export(ours(J), "macaulay2") + question, view)


@check(MACAULAY2)
def hilbert_series(rng):
    width = rng.randint(2, 6)
    J = f"toric_ideal({[[1] * width, *rows(rng, rng.randint(1, 2), width, 0, 5)]})"
    code = f"Poly(series({J}.hilbert_series(t), t, 0, 6).removeO(), t).all_coeffs()[::-1]"
    return Case(
        code,
        plain(ours(code)),
        export(ours(J), "macaulay2") + "apply(6, d -> hilbertFunction(d, R/I))",
    )
