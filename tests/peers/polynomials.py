"""General ideals and kernels of maps, beside Singular."""

import sympy

from sympy_monoids.core.primes import good_primes
from sympy_monoids.core.races import forced
from tests.helpers import random_polynomials, random_sparse_map

from .cases import NAMES, Case, check, ours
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
    route = rng.choice(["auto", "auto", "modular", "change of order", "residues", "substitution"])
    with forced(route):
        basis = ours(code)
    code += f"  # under forced({route!r})"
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


def _numbers(values):
    return [int(value) for value in values]


def _is_ours(ideal, theirs):
    return [1], f"same(ideal({written(ideal.polys)}), {theirs})"


def _basis(K, order, rows):
    """Compare the leads and the ideal in the ring of this order. Reduced bases are then equal."""
    G, leads = K.groebner(order).exprs, K.initial_ideal(order).polys
    setup = f"ring T = char(S), ({written(K.gens)}), {rows}; ideal H = std(imap(S, K));\n"
    setup += f"ideal G = {written(G)}; ideal L = {written(leads)};\n"
    remainder = K.reduce(K.gens[0] ** 3 * K.gens[-1] ** 2 + K.gens[1] ** 4, order)
    reduced = f"reduce({K.gens[0]}^3*{K.gens[-1]}^2 + {K.gens[1]}^4, H) == {written([remainder])}"
    return [1] * 4, f"{setup}same(G, H), same(lead(G), lead(H)), same(L, lead(H)), {reduced}"


def _series(K):
    if not K.is_homogeneous:
        return [0], "homog(std(K))"
    t = sympy.Dummy()
    series = sympy.series(K.hilbert_series(t), t, n=4).removeO()
    values = [K.hilbert_function(d) for d in range(2)] + [series.coeff(t, d) for d in (2, 3)]
    return [1, *values], "homog(std(K)), " + ", ".join(
        f"size(kbase(std(K), {d}))" for d in range(4)
    )


def _membership(K, f):
    member = sympy.expand(f * sum(K.polys))
    combination = sum(a * b for a, b in zip(K.express(member), K.polys)) - member
    tests = (f"reduce({written([g])}, std(K)) == 0" for g in (f, member))
    return _numbers([f in K, member in K, 1]), ", ".join(
        [*tests, f"{written([sympy.expand(combination)])} == 0"]
    )


def _up_to_degree(K, top):
    low = sympy.Tuple(*K.generating_set(max_degree=top))
    setup = "ideal H = std(K); ideal L; int i;\n"
    setup += f"for (i = 1; i <= size(H); i++) {{ if (deg(H[i]) <= {top}) {{ L = L, H[i]; }} }}\n"
    return [1], f"{setup}same(ideal({written(low)}), L)"


#: For each public method of an ideal ``K``: our answer, and Singular's script for it. That has the
#: ideal as ``K`` in the ring ``S``. ``f`` is a polynomial.
QUESTIONS = {
    "dimension codimension degree": lambda K, f: (
        [K.dimension(), K.codimension(), K.degree()],
        "dim(std(K)), nvars(S) - dim(std(K)), mult(std(K))",
    ),
    "groebner initial_ideal reduce, grevlex": lambda K, f: _basis(K, "grevlex", "dp"),
    "groebner initial_ideal reduce, lex": lambda K, f: _basis(K, "lex", "lp"),
    "groebner initial_ideal reduce, grlex": lambda K, f: _basis(K, "grlex", "Dp"),
    "groebner initial_ideal reduce, weights": lambda K, f: _basis(
        K, [2, *[1] * (len(K.gens) - 1)], "(a(2" + ",1" * (len(K.gens) - 1) + "),dp)"
    ),
    "eliminate, first": lambda K, f: _is_ours(K.eliminate(K.gens[0]), "eliminate(K, var(1))"),
    "eliminate, second": lambda K, f: _is_ours(K.eliminate(K.gens[1]), "eliminate(K, var(2))"),
    "intersection": lambda K, f: _is_ours(K & f, f"intersect(K, ideal({written([f])}))"),
    "quotient": lambda K, f: _is_ours(
        (K * f).quotient(K.gens[0]), f"quotient(K*({written([f])}), var(1))"
    ),
    "saturate": lambda K, f: _is_ours(
        (K + f).saturate(K.gens[1]), f"saturation(K + ({written([f])}), var(2))"
    ),
    "power": lambda K, f: _is_ours(K**2, "K^2"),
    "in express": _membership,
    "is_subset equals compare_with": lambda K, f: (
        _numbers([K + f <= K, K.equals(K + f), K.compare_with([*K.polys, f]).equal]),
        ", ".join([f"same(K, K + ({written([f])}))"] * 3),
    ),
    "is_zero is_binomial": lambda K, f: (
        _numbers([K.is_zero, K.is_binomial]),
        "option(redSB); ideal H = std(K); int n = 1; int i;\n"
        "for (i = 1; i <= size(H); i++) { n = n * (size(H[i]) <= 2); }\nsize(K) == 0, n",
    ),
    "is_homogeneous hilbert_function hilbert_series": lambda K, f: _series(K),
    "is_prime": lambda K, f: (_numbers([K.is_prime]), "size(primdecGTZ(K)) == 1"),
    "radical minimal_primes": lambda K, f: (
        _numbers([len((K + f).minimal_primes(absolute=False)), (K + f).radical().equals(K + f)]),
        f"ideal H = K + ({written([f])});\n"
        "size(minAssGTZ(H)) * (dim(std(H)) >= 0), same(H, radical(H))",
    ),
    "certificate cross_check": lambda K, f: (
        _numbers([K.certificate().verify(), K.cross_check(1).agree]),
        f"same(ideal({written(K.polys)}), K), 1",
    ),
    "generating_set, max_degree": lambda K, f: _up_to_degree(K, 3),
}


def ask(K, question, f):
    return QUESTIONS[question](K, f)


NAMES["ask"] = ask


@check(SINGULAR)
def questions_about_kernels(rng):
    """The maps are small, sparse and inhomogeneous, and the degrees of their images differ."""
    gens, p = sympy.symbols(f"x1:{rng.choice([3, 4, 4, 4, 5])}"), rng.choice([0, 0, 0, 3, 32003])
    parameters = sympy.symbols("x18 x19")[: rng.choice([1, 1, 2])]
    images = random_sparse_map(rng, gens, parameters, 6 - 2 * len(parameters))
    f = gens[0] * rng.choice(gens) + random_polynomials(rng, gens, 1, 1, 2)[0]
    code = f"ask(polynomial_kernel({images}, (), {p}), {rng.choice(list(QUESTIONS))!r}, {f})"
    answer, script = ours(code)
    setup = f"{_ring(p, parameters)}ideal F = {written(images.values())}; ideal Z;\n"
    setup += f"ring S = {p}, ({written(gens)}), dp; option(redSB); ideal K = preimage(R, F, Z);\n"
    forget = "".join(f"if (defined({name})) {{ kill {name}; }}\n" for name in "STin")
    return Case(code, answer, forget + setup + script)
