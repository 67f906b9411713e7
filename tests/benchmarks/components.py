"""Larger fields, primes and real solutions on the systems of ``literature.py``.

``SYMPY_MONOIDS_PARAMETERS`` may name a JSON file that gives each system's ``parameter_names``.
Otherwise the parameters are the variables ``u1``, ``u2`` and so on, as in the geometry theorems.
"""

import json
import os
import re
from contextlib import nullcontext
from math import inf
from pathlib import Path
from random import Random

import sympy

from sympy_monoids import PolynomialIdeal
from sympy_monoids.base.libraries import has_flint, without_flint
from tests.peers.programs import find

from .literature import CAP, as_expressions, read_system, summary
from .measure import NOTICEABLE, Measured, figure, once, scripted, table, timed

HEADER = ["job", "found by either", "over 0.1 s", "mean ratio", "worst", "twice as slow"]
HEADER += ["we stopped", "the peer stopped"]
NUMBERS = [
    (sympy.sqrt(2), "@a^2-2"),
    (sympy.I, "@a^2+1"),
    (sympy.cbrt(2), "@a^3-2"),
    (sympy.sqrt(5), "@a^2-5"),
]


def systems():
    folder = os.environ.get("SYMPY_MONOIDS_SYMBOLICDATA")
    for path in sorted(Path(folder).glob("*.xml")) if folder else ():
        yield path.stem, *read_system(path)


def in_singular(setup, command, report, cap=CAP):
    """Return the time of one command, and the numbers that a report of its result ``@G`` gives."""
    script = f"""LIB "primdec.lib"; system("--ticks-per-sec", 1000); {setup}
int @t = rtimer; def @G = {command}; @t = rtimer - @t; print(@t);
system("--no-warn", 1); int @i; {report} quit;
"""
    run = scripted([find("Singular"), "-q", "--no-warn", "script"], script, cap + 1, once)
    if run.seconds == inf or "?" in run.result:
        return Measured(inf)
    milliseconds, *numbers = map(int, re.findall(r"(?m)^-?\d+$", run.result))
    return Measured(milliseconds / 1000 if milliseconds < 1000 * cap else inf, result=numbers)


def _basis_in_singular(setup):
    best = Measured(inf)
    for method in "std", "slimgb":
        if best.seconds > NOTICEABLE:
            report = "print(size(@G)); print(dim(@G));"
            found = in_singular(f"option(redSB); {setup}", f"{method}(@I)", report)
            best = min(best, found, key=lambda run: run.seconds)
    return best


def _our_basis(polys, gens):
    ideal = PolynomialIdeal(polys, gens)
    basis = ideal.groebner("grevlex")
    return lambda: [len(basis), ideal.dimension()]


def _parameters(name, names):
    if path := os.environ.get("SYMPY_MONOIDS_PARAMETERS"):
        return json.loads(Path(path).read_text()).get(name, {}).get("parameter_names", [])
    return [x for x in names if re.fullmatch(r"u\d", x)] * name.startswith("Geometry")


def with_parameters(name, names, texts):
    if not (parameters := _parameters(name, names)):
        return None
    polys, gens = as_expressions(names, texts)
    gens = [x for x in gens if x.name not in parameters]
    setup = f"ring @R = (0, {','.join(parameters)}), ({','.join(map(str, gens))}), dp;"
    return (_our_basis, polys, gens), _basis_in_singular(f"{setup} ideal @I = {','.join(texts)};")


def with_algebraic_numbers(name, names, texts):
    """Two terms of a system without parameters are multiplied by a root."""
    if _parameters(name, names):
        return None
    (polys, gens), rng = as_expressions(names, texts), Random(name)
    (number, polynomial), texts = rng.choice(NUMBERS), list(texts)
    for k in rng.sample(range(len(polys)), min(2, len(polys))):
        term = rng.choice(sympy.Add.make_args(polys[k].expand()))
        polys[k] = (polys[k] + (number - 1) * term).expand()
        texts[k] += f"+(@a-1)*({term})".replace("**", "^")
    setup = f"ring @R = (0, @a), ({','.join(names)}), dp; minpoly = {polynomial};"
    return (_our_basis, polys, gens), _basis_in_singular(f"{setup} ideal @I = {','.join(texts)};")


def _our_primes(polys, gens, method):
    primes = getattr(PolynomialIdeal(polys, gens), method)(absolute=False)
    return lambda: sorted(P.dimension() for P in primes)


def _primes(names, texts, method, command, part):
    setup = f"ring @R = 0, ({','.join(names)}), dp; ideal @I = {','.join(texts)};"
    report = f"for (@i = 1; @i <= size(@G); @i++) {{ print(dim(std(@G[@i]{part}))); }}"
    run = in_singular(setup, f"{command}(@I)", report)
    dimensions = run.result and sorted(d for d in run.result if d >= 0)
    return (_our_primes, *as_expressions(names, texts), method), run._replace(result=dimensions)


def minimal_primes(name, names, texts):
    return _primes(names, texts, "minimal_primes", "minAssGTZ", "")


def associated_primes(name, names, texts):
    return _primes(names, texts, "associated_primes", "primdecGTZ", "[2]")


def _in_macaulay2(names, texts, method, command):
    ring = f"R = QQ[{','.join(f'x{j}' for j in range(len(names)))}];"
    renamed = re.sub(r"[A-Za-z]\w*", lambda m: f"x{names.index(m[0])}", ",".join(texts))
    script = f"{ring} I = ideal({renamed}); T = timing {command} I;\n"
    script += "print(T#0); scan(T#1, P -> print dim P);\n"
    run = scripted(["M2", "--script", "script"], script, CAP + 3, once)
    if run.seconds < inf and (seconds := float(run.result.split()[0])) < CAP:
        peer = Measured(seconds, result=sorted(map(int, run.result.split()[1:])))
    else:
        peer = Measured(inf)
    return (_our_primes, *as_expressions(names, texts), method), peer


def minimal_primes_beside_macaulay2(name, names, texts):
    return _in_macaulay2(names, texts, "minimal_primes", "minimalPrimes")


def associated_primes_beside_macaulay2(name, names, texts):
    return _in_macaulay2(names, texts, "associated_primes", "associatedPrimes")


def _our_solutions(polys, gens):
    ideal = PolynomialIdeal(polys, gens)
    found = ideal.nsolve(real=True) if ideal.dimension() < 1 else None
    return lambda: found if found is None else len(found)


def real_solutions(name, names, texts):
    """The time of msolve is that of its process. Systems of positive dimension are left out."""
    if len(texts) < len(names):
        return None
    polys, gens = as_expressions(names, texts)
    text = ",\n".join(str(f.expand()).replace("**", "^") for f in polys)
    command = [find("msolve"), "-t", "1", "-f", "script"]
    run = scripted(command, f"{','.join(names)}\n0\n{text}\n", CAP, once)
    if run.result and run.result.lstrip().startswith("[1"):
        return None
    intervals = run.result and len(re.findall(r"\[[^][]*,[^][]*\]", run.result))
    return (_our_solutions, polys, gens), run._replace(result=intervals and intervals // len(names))


def compared(job):
    """Yield each system with our time with python-flint, that without it, and the peer's."""
    for system in systems():
        if (task := job(*system)) is None:
            continue
        (call, peer), times = task, []
        for block in (nullcontext if has_flint() else None, without_flint):
            if block is None:
                times.append(inf)
                continue
            with block():
                ours = timed(*call, cap=CAP)
            if ours.result and peer.result is not None:
                assert ours.result() == peer.result, (job.__name__, system[0])
            times.append(ours.seconds)
        yield system[0], *times, peer.seconds


def _section(*jobs):
    totals, details = [], []
    for job in jobs:
        name, rows = job.__name__.replace("_", " "), list(compared(job))
        for k, label in (1, name), (2, f"{name}, without python-flint"):
            totals.append([label, *summary([(row[k], row[3]) for row in rows])])
        slow = (row for row in rows if max(row[1:]) > NOTICEABLE and min(row[1:]) < inf)
        details += [[f"{row[0]}, {name}", *(figure(t, CAP) for t in row[1:])] for row in slow]
    columns = ["system", "ours, s", "without python-flint, s", "peer, s"]
    return table(HEADER, totals) + "\n\n" + table(columns, details)


def larger_fields(rng, chart):
    """Parameters and algebraic numbers

    Grevlex bases beside the faster of Singular's two methods.
    """
    return _section(with_parameters, with_algebraic_numbers)


def components(rng, chart):
    """Primes and real solutions

    Primes over Q beside Singular and Macaulay2, and proved real solutions beside msolve.
    """
    primes = minimal_primes, associated_primes
    others = minimal_primes_beside_macaulay2, associated_primes_beside_macaulay2
    return _section(*primes, real_solutions, *others)
