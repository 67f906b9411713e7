"""Resolutions, syzygies and degenerations of any ideal, beside Macaulay2 and Singular."""

from collections import Counter
from itertools import combinations

import sympy
from sympy.polys.matrices import DomainMatrix

from sympy_monoids import PolynomialIdeal
from sympy_monoids.core.primes import good_primes
from sympy_monoids.core.races import forced
from tests.helpers import dot, moore_space, projective_plane, random_forms, random_polynomials

from .algebra import weighted
from .cases import NAMES, Case, check, ours
from .ideals import same_in_singular, singular, written
from .programs import MACAULAY2, SINGULAR


def _with_torsion(rng):
    """Return an ideal whose Betti numbers depend on the characteristic."""
    if rng.random() < 0.03:
        gens, faces = sympy.symbols("x1:14"), moore_space(3)
        return [sympy.prod(x for j, x in enumerate(gens) if j not in face) for face in faces], gens
    gens = sympy.symbols("x1:7")
    first, second = rng.sample(gens, 2)
    return [f.subs(first, first + second).expand() for f in projective_plane(gens)], gens


def _graded_ideal(rng):
    """Return polynomials, variables and weights. Some coefficients are the first prime tried."""
    kind, gens = rng.randrange(10), sympy.symbols(f"x1:{rng.randint(4, 8)}")
    if kind == 0:
        polys, gens = _with_torsion(rng)
        return polys, gens, [1] * len(gens)
    if kind == 1:
        M = sympy.Matrix(2, 4, lambda i, j: rng.choice(gens) + rng.choice([0, 0, 3 * gens[0]]))
        polys = [M[:, list(pair)].det().expand() for pair in combinations(range(4), 2)]
    else:
        polys = random_forms(rng, gens, rng.randint(1, 9 - len(gens) // 2))
    if kind == 2:
        prime = next(good_primes(()))
        polys = [
            f + prime * sympy.prod(rng.choices(gens, k=sympy.total_degree(f))) for f in polys if f
        ]
    if kind != 3:
        return polys, gens, [1] * len(gens)
    weights = [rng.choice([1, 2, 3]) for _ in gens]
    powers = {x: x ** (6 // w) for x, w in zip(gens, weights)}
    return [sympy.S(f).xreplace(powers) for f in polys], gens, weights


def _shifts(J, maps, weights):
    """Check that the maps are a minimal complex, and return the Betti numbers of their degrees."""
    ring = (sympy.GF(J.characteristic) if J.characteristic else sympy.QQ)[J.gens]
    found, degrees, previous = Counter([(0, 0)]), [0], None
    for i, M in enumerate(maps, 1):
        entries = {place: ring.ring(f) for place, f in M.todok().items()}
        own = DomainMatrix.from_dok(entries, M.shape, ring)
        assert previous is None or (previous * own).is_zero_matrix
        assert not any(f.is_ground for f in entries.values())
        columns = {(j, degrees[k] + dot(m, weights)) for (k, j), f in entries.items() for m in f}
        assert len(columns) == M.cols
        degrees, previous = [degree for _, degree in sorted(columns)], own
        found.update((i, degree) for degree in degrees)
    return found


def resolved(J, weights):
    table, t = dict(J.betti_numbers(weights)), sympy.Dummy()
    if sum(table.values()) < 150:
        assert _shifts(J, J.free_resolution(weights), weights) == table
    series = J.hilbert_series(t, weights) * sympy.prod(1 - t**w for w in weights)
    assert sympy.cancel(series - sum((-1) ** i * n * t**d for (i, d), n in table.items())) == 0
    numbers = sorted([i, d, n] for (i, d), n in table.items())
    flags = [int(J.is_cohen_macaulay), int(J.is_gorenstein)]
    return [numbers, J.depth(), J.regularity(weights), len(J.generating_set()), *flags]


NAMES["resolved"] = resolved


@check(MACAULAY2)
def resolution(rng):
    polys, gens, weights = _graded_ideal(rng)
    J = f"PolynomialIdeal({polys}, {gens}, {(p := rng.choice([0, 2, 3, 32003]))})"
    with forced(route := rng.choice(["auto", "auto", "socle" if p not in (2, 3) else "auto"])):
        answer = ours(f"resolved({J}, {weights})")
    question = """C = res I; B = sort apply(pairs betti C, (k, n) -> {k#0, k#2, n});
l = max apply(B, first); cm = if l == codim I then 1 else 0;
{B, numgens R - l, max apply(B, k -> k#1 - k#0), rank C_1, cm, if rank C_l == 1 then cm else 0}"""
    code = f"resolved({J}, {weights})  # under forced({route!r})"
    return Case(code, answer, weighted(ours(J), weights) + question)


def _any_ideal(rng):
    gens, count = sympy.symbols(f"x1:{rng.randint(3, 5)}"), rng.randint(1, 4)
    polys = rng.choice([random_forms, random_polynomials])(rng, gens, count)
    return f"PolynomialIdeal({polys}, {gens}, {rng.choice([0, 0, 2, 32003])})"


@check(SINGULAR)
def syzygies(rng):
    J = ours(code := _any_ideal(rng))
    vectors = [f"[{written(column)}]" for column in J.syzygies().T.tolist()] or ["0"]
    setup = singular(J) + f"ideal F = {written(J.polys)}; module M = {', '.join(vectors)};\n"
    question = "size(reduce(M, std(syz(F)))), size(reduce(syz(F), std(M)))"
    return Case(f"{code}.syzygies()", [0, 0], setup + question)


@check(SINGULAR)
def projective_closure(rng):
    J = ours(code := _any_ideal(rng))
    setup = singular(PolynomialIdeal(J.polys, [*J.gens, NAMES["x9"]], J.characteristic))
    return same_in_singular(f"{code}.homogenize(x9)", setup, "saturation(homog(I, x9), x9)")


@check(SINGULAR)
def initial_forms(rng):
    """The initial forms are the special fibre of the family that the weights give."""
    J, u = ours(code := _any_ideal(rng)), NAMES["x9"]
    weights = [rng.randint(rng.choice([0, -2]), 2) for _ in J.gens]
    scaled = {x: x * u**-w for x, w in zip(J.gens, weights)}
    family = [sympy.numer(sympy.together(f.xreplace(scaled))).expand() for f in J.polys]
    setup = singular(PolynomialIdeal(family, [*J.gens, u], J.characteristic))
    theirs = "subst(saturation(I, x9), x9, 0)"
    return same_in_singular(f"{code}.initial_forms({weights})", setup, theirs)
