"""Betti numbers beside Singular and Macaulay2."""

import re
from itertools import combinations
from math import inf
from pathlib import Path

import sympy

from sympy_monoids import PolynomialIdeal, read_polynomials, toric_ideal
from tests.peers.programs import find

from . import families
from .algebra import configuration
from .measure import Measured, figure, in_new_process, once, scripted, table, verdict

CAP = 10
STORED = Path(__file__).parent / "workloads" / "resolutions"
MODULAR = {"points-22-in-11", "quadrics-10-in-8"}
#: Singular's clock has no finer step, in seconds.
RESOLUTION = 0.001


def _totals(polys, gens, weights, p):
    return list(PolynomialIdeal(polys, gens, p).betti_numbers(weights).totals())


def _renamed(polys, gens):
    names = {x: sympy.Symbol(f"x{j}") for j, x in enumerate(gens)}
    text = ", ".join(str(f.xreplace(names)) for f in polys).replace("**", "^")
    return ",".join(map(str, names.values())), text


def _run(command, script):
    """Return the time that a script prints, and the numbers after it."""
    run = scripted(command, script, CAP + 2, once)
    if run.seconds == inf or "?" in run.result:
        return Measured(inf)
    milliseconds, *numbers = map(int, re.findall(r"\d+", run.result))
    return Measured(max(milliseconds / 1000, RESOLUTION), result=numbers)


def _peers(polys, gens, weights, p):
    (names, text), degrees = _renamed(polys, gens), ",".join(map(str, weights))
    is_standard = set(weights) == {1}
    order = "dp" if is_standard else f"wp({degrees})"
    for command in ["fres(std(I), 0)"] * is_standard + ["mres(I, 0)"]:
        script = f"""system("--ticks-per-sec", 1000); ring R = {p}, ({names}), {order};
ideal I = {text}; int t = rtimer; def F = {command};
{"intmat B = betti(F);" * is_standard} print(rtimer - t); quit;"""
        yield _run([find("Singular"), "-q", "--no-warn", "script"], script)
    for command in ["minimalBetti I"] * (is_standard and p > 0) + ["betti res I"]:
        script = f"""R = {f"ZZ/{p}" if p else "QQ"}[{names}, Degrees => {{{degrees}}}];
I = ideal({text}); T = elapsedTiming {command}; print round(1000 * T#0);
print apply(1 + pdim T#1, i -> sum(select(pairs T#1, (k, n) -> k#0 == i), last));"""
        yield _run([find("M2"), "--script", "script"], script)


def _generic(height, width):
    return sympy.Matrix(height, width, sympy.symbols(f"a:{height * width}"))


def _minors(M, size):
    chosen = (combinations(range(n), size) for n in M.shape)
    rows, columns = map(list, chosen)
    return [M[list(r), list(c)].det("laplace").expand() for r in rows for c in columns]


def _general(rng):
    for path in sorted(STORED.iterdir()):
        yield path.stem, read_polynomials(path), 32003 * (path.stem in MODULAR)
    for count, edges in (8, 13), (9, 12), (9, 14), (10, 13):
        M, pairs = _generic(2, count), rng.sample(list(combinations(range(count), 2)), edges)
        yield f"{edges} edges on {count} vertices", [M[:, list(e)].det() for e in pairs], 0
    yield "2-minors of 3×6", _minors(_generic(3, 6), 2), 0
    yield "3-minors of 5×5", _minors(_generic(5, 5), 3), 32003
    for count, size, degree, p in (7, 5, 2, 0), (8, 6, 2, 0), (11, 8, 2, 32003), (7, 5, 3, 32003):
        gens = sympy.symbols(f"a:{size}")
        terms = sympy.Add.make_args(sympy.expand(sum(gens) ** degree))
        monomials = [term.as_coeff_Mul()[1] for term in terms]
        forms = [sum(rng.randint(-9, 9) * m for m in monomials) for _ in range(count)]
        yield f"{count} forms of degree {degree} in {size} variables", forms, p


def _matrices(rng):
    for count in 10, 12:
        yield f"normal curve, {count} variables", [[1] * count, list(range(count))]
    for shape in (3, 4), (4, 4), (3, 6):
        yield "{}×{} tables".format(*shape), families.table(*shape)
    for count in 6, 8, 10:
        yield f"{count} numbers to 200", [sorted(rng.sample(range(50, 200), count))]
    for dimension, count, top in (1, 9, 20), (2, 8, 5), (2, 10, 4), (3, 12, 2), (5, 12, 1):
        A = configuration(rng, dimension, count, top)
        yield f"{count} points of [0, {top}]^{dimension}", A


def _inputs(rng):
    for name, polys, p in _general(rng):
        gens = PolynomialIdeal(polys).gens
        yield "General ideals", name, (list(polys), gens, [1] * len(gens), p)
    for name, A in _matrices(rng):
        J = toric_ideal(A)
        weights = [1] * len(J.gens) if len(A) > 1 else A[0]
        yield "Toric ideals", name, (J.polys, J.gens, weights, 0)


def resolutions(rng, chart):
    """Betti numbers

    Beside the fastest of Singular's `fres` and `mres`, and Macaulay2's `res` and `minimalBetti`.
    Each side starts from the generators. The total Betti numbers are compared.
    """
    ratios = {"General ideals": [], "Toric ideals": []}

    def rows():
        for kind, name, arguments in _inputs(rng):
            ours, peers = in_new_process(_totals, *arguments, cap=CAP), list(_peers(*arguments))
            assert all(peer.result == ours.result for peer in peers if peer.result and ours.result)
            seconds = min(CAP, *(peer.seconds for peer in peers))
            ratios[kind].append(seconds / min(CAP, ours.seconds))
            figures = ours.seconds, seconds, ratios[kind][-1], ours.megabytes
            yield [name, *map(figure, figures)]

    details = table(["workload", "ours, s", "peer, s", "ratio", "ours, MB"], rows())
    return "\n\n".join([*(verdict(kind, own) for kind, own in ratios.items()), details])
