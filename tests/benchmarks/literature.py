"""Gröbner bases of the polynomial systems that the SymbolicData project collected.

``SYMPY_MONOIDS_SYMBOLICDATA`` names a folder of its XML files, such as ``IntPS``.
"""

import os
from math import inf, prod
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory
from xml.etree import ElementTree

from sympy import Symbol

from sympy_monoids import groebner_basis, read_polynomials

from .measure import NOTICEABLE, figure, once, scripted, table, timed

CAP = 3
#: Two bases are compared by the values of their monic elements at one point, modulo this prime.
PRIME = 2147483587
ORDERS = {"grevlex": ("dp", ["std", "slimgb"]), "lex": ("lp", ["groebner", "std", "stdfglm"])}


def read_system(path):
    """Return the variables and the polynomials of a file, as text."""
    root = ElementTree.parse(path).getroot()
    names = [name.strip() for name in root.findtext("vars").split(",")]
    return names, ["".join(poly.text.split()) for poly in root.iter("poly")]


def as_expressions(names, texts):
    gens = list(map(Symbol, names))
    with TemporaryDirectory() as folder:
        Path(folder, "system").write_text("\n".join(texts))
        return list(read_polynomials(Path(folder, "system"), gens)), gens


def _point(count):
    return [pow(7, 100 + 31 * k * k, PRIME) for k in range(count)]


def values_of(basis):
    """Return the values of the monic elements of a `GroebnerBasis`, sorted."""
    point, values = _point(len(basis.gens)), []
    for f in basis.polys:
        terms = f.rep.terms(basis.order)
        total = sum(c * prod(pow(a, e, PRIME) for a, e in zip(point, m)) for m, c in terms)
        values.append(int(total) * pow(int(terms[0][1]), -1, PRIME) % PRIME)
    return sorted(values)


def _by_one_method(names, texts, order, method, cap):
    """Return Singular's time for the one command, and the values of its basis."""
    variables, point = ",".join(names), ",".join(map(str, _point(len(names))))
    script = f"""system("--ticks-per-sec", 1000); option(redSB);
ring @R = 0, ({variables}), {order}; ideal @I = {",".join(texts)};
int @t = rtimer; ideal @G = {method}(@I); @t = rtimer - @t; @G = simplify(@G, 3);
ring @S = {PRIME}, ({variables}), {order}; ideal @H = imap(@R, @G); map @f = @S, {point};
print(string(@t) + "," + string(@f(@H))); quit;
"""
    run = scripted(["Singular", "-q", "script"], script, round(cap + 0.2, 2), once)
    if run.seconds == inf or "?" in run.result:  # `stdfglm` refuses a positive dimension.
        return inf, None
    milliseconds, *values = map(int, run.result.splitlines()[-1].split(","))
    return milliseconds / 1000, sorted(value % PRIME for value in values)


def in_singular(names, texts, order):
    """Return the time of Singular's fastest method, and the values of its basis."""
    best = inf, None
    for method in ORDERS[order][1]:
        if best[0] > NOTICEABLE:
            found = _by_one_method(names, texts, ORDERS[order][0], method, min(CAP, best[0]))
            best = min(best, found, key=lambda run: run[0])
    return best


def _in_ours(polys, gens, order):
    return groebner_basis(polys, *gens, order=order)


def summary(times):
    """Sum up pairs of our time and Singular's. A time counts as at least 0.1 s, at most the cap."""
    counted = [[min(max(t, NOTICEABLE), CAP) for t in pair] for pair in times if min(pair) < inf]
    ratios = [ours / peer for ours, peer in counted if max(ours, peer) > NOTICEABLE]
    stopped = [sum(pair[k] == inf for pair in times if min(pair) < inf) for k in (0, 1)]
    slower = sum(ratio > 2 for ratio in ratios)
    mean, worst = figure(geometric_mean(ratios)), figure(max(ratios))
    return [len(counted), len(ratios), mean, worst, slower, *stopped]


def literature(rng, chart):
    """Systems of the literature

    Bases over Q, with the proof, beside the fastest of Singular's methods. Lex is tried where
    either side found the basis in grevlex. The answers are compared.
    """
    if not (folder := os.environ.get("SYMPY_MONOIDS_SYMBOLICDATA")):
        return "SYMPY_MONOIDS_SYMBOLICDATA names no folder."
    times = {order: [] for order in ORDERS}

    def rows():
        for path in sorted(Path(folder).glob("*.xml")):
            system = read_system(path)
            polys, gens = as_expressions(*system)
            for order in ORDERS:
                ours = timed(_in_ours, polys, gens, order, cap=CAP)
                seconds, values = in_singular(*system, order)
                if values is not None and ours.result is not None:
                    assert values_of(ours.result) == values, (path.stem, order)
                times[order].append((ours.seconds, seconds))
                if max(ours.seconds, seconds) > NOTICEABLE:
                    yield [f"{path.stem}, {order}", figure(ours.seconds, CAP), figure(seconds, CAP)]
                if min(ours.seconds, seconds) == inf:
                    break

    details = table(["system", "ours, s", "Singular, s"], rows())
    header = ["order", "found by either", "over 0.1 s", "mean ratio", "worst", "twice as slow"]
    totals = [[order, *summary(own)] for order, own in times.items()]
    return table([*header, "we stopped", "Singular stopped"], totals) + "\n\n" + details
