"""Larger fields, decompositions and solutions, beside Singular."""

import sympy
from sympy import I, Rational, expand, sqrt

from sympy_monoids.core.primes import good_primes
from sympy_monoids.core.races import forced
from sympy_monoids.ideals.flat.rings import FlatRing
from sympy_monoids.ideals.polynomial_ring import PolynomialRing
from tests.helpers import random_components, random_polynomials

from .cases import Case, check, ours
from .ideals import written
from .programs import SINGULAR

A, B, ROOT = sympy.symbols("x7 x8 x9")
ROUTES = ["auto", "auto", "block order", "fraction-free", "fraction-free, by lcm"]


class Field:
    """A random field. In Singular, a root beside parameters is a last variable."""

    def __init__(self, rng, kinds=("parameters", "root", "both")):
        kind, self.p = rng.choice(kinds), rng.choice([0, 0, 0, 3, 7, 32003])
        self.parameters = [A, B][: rng.randint(1, 2)] if kind in ("parameters", "both") else []
        self.root = rng.choice([I, sqrt(2), sympy.cbrt(2)]) if kind in ("root", "both") else None
        self.root = I if self.root and self.p else self.root  # These primes are 3 modulo 4.
        self.polynomial = self.root and sympy.minimal_polynomial(self.root, ROOT)
        self.is_variable = bool(self.root and self.parameters)

    def number(self, rng):
        """Some coefficients vanish at the engine's own sample point."""
        plain = PolynomialRing.of(1, self.p)
        sample = FlatRing(plain.field, plain.order, len(self.parameters)).sample_point()[1]
        special = [u - value for u, value in zip(self.parameters, sample)]
        numbers = [*self.parameters, *(u**2 + 1 for u in self.parameters), *special]
        numbers += [self.root, 1 + self.root] if self.root else [2]
        return rng.choice(
            [1, *numbers, 1 + next(good_primes()) * numbers[0], sympy.prod(numbers[::3])]
        )

    def ring(self, gens, order="dp"):
        adjoined = self.parameters or [ROOT] * bool(self.root)
        field = f"({self.p}, {written(adjoined)})" if adjoined else self.p
        variables = written([*gens, *[ROOT] * self.is_variable])
        orders = f"({order}({len(gens)}), dp(1))" if self.is_variable else order
        text = f"if (defined(R)) {{ kill R; }}\nring R = {field}, ({variables}), {orders};\n"
        return text + f"minpoly = {written([self.polynomial])};\n" * (
            bool(self.root) and not self.is_variable
        )

    def ideal(self, polys):
        powers = (
            {self.root**k: ROOT**k for k in (2, 1) if not (self.root**k).is_Rational}
            if self.root
            else {}
        )
        plain = [expand(sympy.numer(sympy.together(sympy.S(f).xreplace(powers)))) for f in polys]
        return f"ideal({written([*plain, *[self.polynomial] * self.is_variable])})"

    def polynomials(self, rng, gens, count):
        parts = [random_polynomials(rng, gens, 2, 2, 2) for _ in range(count)]
        return [expand(self.number(rng) * f + self.number(rng) * g) for f, g in parts]


def _code(value):
    return sympy.sstr(value, sympy_integers=True)


@check(SINGULAR)
def basis_over_a_larger_field(rng):
    gens, field = sympy.symbols(f"x1:{rng.randint(3, 4)}"), Field(rng)
    polys, route = field.polynomials(rng, gens, rng.randint(1, 3)), rng.choice(ROUTES)
    order, theirs = rng.choice([("lex", "lp"), ("grevlex", "dp")])
    code = f"PolynomialIdeal({_code(polys)}, {gens}, {field.p}).groebner({order!r}).exprs"
    with forced(route):
        basis = ours(code)
    size = len(basis) + (field.is_variable and basis != [1])
    setup = f"{field.ring(gens, theirs)}ideal G = {field.ideal(basis)};\n"
    setup += f"ideal H = simplify(std({field.ideal(polys)}), 34);\n"
    leads = field.ideal([sympy.LM(f, *gens, order=order) for f in basis])
    question = f"{setup}same(G, H), same(lead({leads}), lead(H)), size(H)"
    return Case(f"{code}  # under forced({route!r})", [1, 1, size], question)


@check(SINGULAR)
def arithmetic_over_a_larger_field(rng):
    gens, field = sympy.symbols("x1:4"), Field(rng)
    *polys, f = field.polynomials(rng, gens, rng.randint(2, 3))
    other, own = field.ideal([f]), f"PolynomialIdeal([{_code(f)}], {gens}, {field.p})"
    call, theirs = rng.choice(
        [
            (f".intersection({own})", f"intersect(J, {other})"),
            (f".__mul__({own} + x1).quotient({own})", f"quotient(J*({other} + x1) + Z, {other})"),
            (".saturate(x1 + x2)", "saturation(J, x1 + x2)"),
            (".eliminate(x1)", "eliminate(J, x1)"),
        ]
    )
    code = f"PolynomialIdeal({_code(polys)}, {gens}, {field.p}){call}.polys"
    with forced(rng.choice(ROUTES)):
        found = ours(code)
    setup = f"{field.ring(gens)}ideal J = {field.ideal(polys)}; ideal Z = {field.ideal([])};\n"
    return Case(code, [1], f"{setup}same({field.ideal(found)}, {theirs})")


@check(SINGULAR)
def kernel_with_constants(rng):
    gens, field = sympy.symbols(f"x1:{rng.randint(3, 4)}"), Field(rng)
    inverse, *parameters = sympy.symbols(f"x17:{len(gens) + 17}")
    numerators = field.polynomials(rng, parameters[: rng.randint(1, len(parameters))], len(gens))
    denominator = rng.choice([1, 1, parameters[0] + field.number(rng)])
    images = {v: f / denominator for v, f in zip(gens, numerators)}
    options = rng.choice(["", "", "method='elimination', engine='python'"])
    code = f"polynomial_kernel({_code(images)}, (), {field.p}, {field.parameters})"
    code += f".generating_set({options})"
    graph = [inverse * denominator - 1, *(v - inverse * f for v, f in zip(gens, numerators))]
    theirs = f"eliminate({field.ideal(graph)}, {inverse * sympy.prod(parameters)})"
    setup = field.ring([inverse, *parameters, *gens])
    return Case(code, [1], f"{setup}same({field.ideal(ours(code))}, {theirs})")


@check(SINGULAR)
def equations_with_denominators(rng):
    gens, field = sympy.symbols("x1:4"), Field(rng, ["plain", "parameters"])
    f, g, h = field.polynomials(rng, gens, 3)
    denominator, value = gens[0] + rng.choice([0, gens[1], 1]), rng.randint(-2, 2)
    equations = f"[Eq({_code(f / denominator)}, {_code(g)}, evaluate=False), {_code(h * gens[0])}]"
    code = f"PolynomialIdeal.from_equations({equations}, {gens}, {field.p})"
    is_cancelled = not (f / denominator).as_numer_denom()[1].has(*gens)
    top = expand(f / denominator - g) if is_cancelled else f - g * denominator
    unit = 1 if is_cancelled else written([denominator])
    theirs = f"saturation({field.ideal([top, h * gens[0]])}, {unit})"
    found = ours(code)
    special = field.ideal(found.subs(gens[2], value).polys)
    tests = f"same({field.ideal(found.polys)}, K), same({special}, subst(K, x3, {value}))"
    return Case(code, [1, 1], f"{field.ring(gens)}ideal K = {theirs};\n{tests}")


def _drawn(rng, field):
    """Draw an ideal from known components in skew coordinates, or else a sparse one."""
    gens = sympy.symbols(f"x1:{rng.randint(3, 5)}")
    if rng.random() < 0.4:
        return field.polynomials(rng, gens, rng.randint(1, len(gens))), gens
    return random_components(rng, gens, lambda: field.number(rng)), gens


@check(SINGULAR)
def primary_decomposition(rng):
    field = Field(rng, ["plain", "plain", "plain", "parameters", "root"])
    # Singular's method needs a large characteristic, and no root in it.
    field.p = 0 if field.p < 100 or field.root else field.p
    polys, gens = _drawn(rng, field)
    code = f"PolynomialIdeal({_code(polys)}, {gens}, {field.p})"
    J = ours(code)
    if field.root and not sympy.Tuple(*J.polys).has(field.root, field.root**2 + ROOT):
        field.root = field.root if sympy.Tuple(*J.polys).has(2 ** Rational(2, 3)) else None
    primes, parts = J.associated_primes(False), J.primary_decomposition(False)
    minimal = J.minimal_primes(False)

    def listed(ideals):
        return f"list({', '.join(field.ideal(own.polys) for own in ideals)})"

    setup = (
        f"{field.ring(gens)}ideal J = {field.ideal(polys)}; list P = column(primdecGTZ(J), 2);\n"
    )
    whole = (
        f"intersect(ideal(1), ideal(1){''.join(', ' + field.ideal(own.polys) for own in parts)})"
    )
    tests = ["size(P)", f"matches(P, {listed(primes)})", f"same(J, {whole})"]
    tests += [
        f"matches(minAssGTZ(J), {listed(minimal)})",
        f"same(radical(J), {field.ideal(J.radical().polys)})",
    ]
    tests += ["same(radical(J), J)"]
    for prime, part in zip(primes, parts):
        tests.append(f"isprimary({field.ideal(part.polys)}, {field.ideal(prime.polys)})")
    answer = [len(primes), len(primes), 1, len(minimal), 1, int(J.is_radical), *[1] * len(parts)]
    return Case(code, answer, setup + ", ".join(tests))


@check(SINGULAR)
def absolute_primes(rng):
    """Compare the dimensions and the degrees, and check each prime by itself.

    Now and then ``absPrimdecGTZ`` miscounts the conjugates. The sums of degrees still agree.
    """
    field = Field(rng, ["plain"])
    field.p = 0
    polys, gens = _drawn(rng, field)
    code = f"PolynomialIdeal({_code(polys)}, {gens})"
    J = ours(code)
    primes = J.associated_primes()
    for P in primes[:2]:
        assert J <= P and (P.is_prime or P.atoms(sympy.CRootOf)), code
    answer = [len(primes), sum(P.dimension() for P in primes), sum(P.degree() for P in primes)]
    answer += [int(J.is_primary), int(J.is_prime)]
    setup = f"{field.ring(gens)}ideal J = {field.ideal(polys)};\nif (defined(V)) {{ kill V; }}\n"
    return Case(
        code,
        answer,
        f"{setup}intvec V = absolute(J);\n"
        "V[1], V[2], V[3], V[1] == 1, V[1] == 1 && same(J, radical(J))",
    )


@check(SINGULAR)
def solutions(rng):
    """Compare the numbers of all and of the real solutions, and put each into the equations."""
    gens, field = sympy.symbols(f"x1:{rng.randint(2, 4)}"), Field(rng, ["plain"])
    field.p = 0
    tails = random_polynomials(rng, gens, len(gens), 1, 2)
    polys = [expand((v**2 + f) * rng.choice([1, 1, v, v + f, v - 1])) for v, f in zip(gens, tails)]
    code = f"PolynomialIdeal({polys}, {gens})"
    J = ours(code)
    if J.dimension():
        return Case(code, [J.dimension()], f"{field.ring(gens)}dim(std({field.ideal(polys)}))")
    points, real = J.nsolve(30), J.nsolve(30, real=True)
    for point in points:
        values = dict(
            zip(gens, (sympy.Float(c.real, 30) + I * sympy.Float(c.imag, 30) for c in point))
        )
        assert all(abs(expand(f.xreplace(values))) < 1e-9 for f in polys), code
    answer = [
        len(points),
        len(J.solve()),
        len(real),
        len(J.solve(real=True)),
        len(J.standard_monomials()),
    ]
    setup = f"{field.ring(gens)}option(redSB); ideal J = std({field.ideal(polys)});\n"
    setup += "ideal K = std(radical(J));\n"
    return Case(code, answer, f"{setup}vdim(K), vdim(K), realcount(K), realcount(K), vdim(J)")


@check(SINGULAR)
def singular_locus(rng):
    field = Field(rng, ["plain"])
    field.p, gens = 0, sympy.symbols("x1:4")
    polys = (
        random_components(rng, gens, lambda: 1)
        if rng.random() < 0.5
        else random_polynomials(rng, gens, rng.randint(1, 2), 3)
    )
    code = f"PolynomialIdeal({polys}, {gens}).singular_locus().polys"
    return Case(
        code,
        [1],
        f"{field.ring(gens)}same({field.ideal(ours(code))}, singularities({field.ideal(polys)}))",
    )
