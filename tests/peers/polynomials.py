"""General ideals and kernels of maps, beside Singular."""

import sympy

from sympy_monoids.core.primes import good_primes
from tests.helpers import random_polynomials

from .cases import Case, check, ours
from .ideals import same_in_singular, written
from .programs import SINGULAR


def _ring(p, gens, order="dp"):
    return f"if (defined(R)) {{ kill R; }}\nring R = {p}, ({written(gens)}), {order};\n"


def _drawn(rng, gens, count, degree):
    """Some coefficients are multiples of the primes that the engine tries first."""
    primes = good_primes(())
    unlucky = sympy.prod(next(primes) for _ in range(rng.randint(1, 3)))
    polys = random_polynomials(rng, gens, count, degree, rng.randint(2, 4))
    extra = random_polynomials(rng, gens, count, degree, 1)
    return [f + unlucky * g * int(rng.random() < 0.15) for f, g in zip(polys, extra)]


@check(SINGULAR)
def general_basis(rng):
    gens, p = sympy.symbols(f"x1:{rng.randint(3, 5)}"), rng.choice([0, 0, 2, 7, 32003])
    polys = _drawn(rng, gens, rng.randint(1, 4), rng.randint(2, 3))
    order, theirs = rng.choice([("lex", "lp"), ("grlex", "Dp"), ("grevlex", "dp")])
    code = f"groebner_basis({polys}, *{gens}, order={order!r}, modulus={p or None}).exprs"
    basis = ours(code)
    setup = f"{_ring(p, gens, theirs)}ideal G = {written(basis)};\n"
    setup += f"ideal H = simplify(groebner(ideal({written(polys)})), 34);\n"
    return Case(code, [1, 1, len(basis)], f"{setup}same(G, H), same(lead(G), lead(H)), size(H)")


@check(SINGULAR)
def kernel_of_any_map(rng):
    gens, p = sympy.symbols(f"x1:{rng.randint(2, 5)}"), rng.choice([0, 0, 5, 32003])
    inverse, *parameters = sympy.symbols(f"x17:{rng.randint(19, 20)}")
    images = dict(zip(gens, _drawn(rng, parameters, len(gens), 2)))
    denominator = rng.choice([1, 1, parameters[0] + 1, parameters[-1] ** 2 + 2])
    relations = rng.choice([[], [], [sum(u**2 for u in parameters) - 4], [sympy.prod(parameters)]])
    quotients = {v: f / denominator for v, f in images.items()} | {
        gens[0]: 1 / sympy.S(denominator)
    }
    if denominator == 1:
        quotients = images
    else:
        images[gens[0]] = 1
    graph = [inverse * denominator - 1, *relations, *(v - inverse * f for v, f in images.items())]
    theirs = f"eliminate(ideal({written(graph)}), {inverse * sympy.prod(parameters)})"
    code = f"polynomial_kernel({quotients}, {relations}, {p})"
    return same_in_singular(code, _ring(p, [inverse, *parameters, *gens]), theirs)
