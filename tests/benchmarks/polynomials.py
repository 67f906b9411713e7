"""General Gröbner bases and kernels of maps."""

import re
from math import inf

import sympy

from sympy_monoids import groebner_basis, polynomial_kernel
from tests.helpers import without_extension
from tests.peers.ideals import written
from tests.peers.programs import find

from . import families
from .measure import figure, scripted, table, timed, verdict

CAP, PRIME = 10, 2**31 - 1
#: Below this many seconds, a peer's time is mostly that of its start.
NOTICEABLE = 0.3


def _names(folder):
    return sorted(path.stem for path in (families.WORKLOADS / folder).glob("*.txt"))


def _basis(polys, gens, p):
    return len(groebner_basis(polys, *gens, order="grevlex", modulus=p or None))


def _singular(script):
    return scripted(["Singular", "-q", "script"], script + "quit;\n", CAP).seconds


def _basis_in_peer(polys, gens, p):
    if p:
        text = ",\n".join(str(sympy.expand(f)).replace("**", "^") for f in polys)
        command = [find("msolve"), "-g", "2", "-t", "1", "-f", "script", "-o", "basis"]
        return scripted(command, f"{written(gens)}\n{p}\n{text}\n", CAP).seconds
    ring = f"ring R = 0, ({written(gens)}), dp; option(redSB); ideal I = {written(polys)};\n"
    return min(_singular(f"{ring}size({method}(I));\n") for method in ("std", "slimgb"))


def _row(name, ours, peer, ratios, floor=0):
    """Whoever was stopped counts with the cap. With a floor, a shorter time counts as that."""
    is_counted = max(ours, peer) > floor if floor else peer > NOTICEABLE
    if is_counted and min(ours, peer) < inf:
        ratios.append(min(max(peer, floor), CAP) / min(max(ours, floor), CAP))
    return [name, figure(ours, CAP), figure(peer, CAP)]


def general_bases(rng, chart):
    """General Gröbner bases

    In grevlex: modulo a prime beside msolve, and over Q beside the faster of Singular's two.
    """
    ratios, rows = {PRIME: [], 0: []}, []
    for p in ratios:
        for name in _names("systems"):
            system = families.stored_system(name)
            ours = timed(_basis, *system, p, cap=CAP).seconds
            rows.append(_row(f"{name}, {p}", ours, _basis_in_peer(*system, p), ratios[p], 0.1))
    polys, gens = families.stored_system("cyclic-6")
    runs = [
        timed(_basis, polys, gens, 0),
        timed(without_extension, _basis, polys, gens, 0),
        timed(lambda: sympy.groebner(polys, *gens, order="grevlex")),
    ]
    times = [[figure(run.seconds) for run in runs]]
    return "\n\n".join(
        [
            verdict("Modulo a prime", ratios[PRIME]),
            verdict("Over Q", ratios[0]),
            table(["system, characteristic", "ours, s", "peer, s"], rows),
            table(["cyclic-6 over Q, s", "without the C extension", "sympy.groebner"], times),
        ]
    )


def _kernel_in_peers(images):
    parameters = sorted(set().union(*(f.free_symbols for f in images.values())), key=str)
    names = {u: sympy.Symbol(f"u{k}") for k, u in enumerate(parameters)}
    values, source = written(f.xreplace(names) for f in images.values()), written(names.values())
    target = ", ".join(f"v{k}" for k in range(len(images)))
    singular = (
        f"ring S = 0, ({target}), dp; ring R = 0, ({source}), dp; map f = S, {values};\n"
        "ideal zero; setring S; size(preimage(R, f, zero));\n"
    )
    values = re.sub(r"\^\((\d+)\)", r"^\1", values)
    macaulay = f"R = QQ[{source}]; print numgens ker map(R, QQ[{target}], {{{values}}})\n"
    return min(_singular(singular), scripted(["M2", "--script", "script"], macaulay, CAP).seconds)


def kernels_of_maps(rng, chart):
    """Kernels of polynomial maps

    Over Q and as SymPy sets, beside the faster of Singular's `preimage` and Macaulay2's `ker`.
    """
    ratios, rows = [], []
    for name in _names("maps"):
        images = families.stored_map(name)
        ours = timed(lambda m: polynomial_kernel(m).generating_set(), images, cap=CAP).seconds
        rows.append(_row(name, ours, _kernel_in_peers(images), ratios))
    return "\n\n".join([verdict("Kernels", ratios), table(["map", "ours, s", "peer, s"], rows)])
