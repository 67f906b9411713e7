"""Gröbner fans beside gfan, and powers beside Singular."""

from math import inf

import sympy

from sympy_monoids import export, toric_ideal
from tests.helpers import matrix
from tests.peers.algebra import gfan_input, gfan_leads

from . import families
from .measure import compared, figure, in_new_process, scripted, table, verdict

CAP = 20


def configuration(rng, dimension, count, top):
    points = set()
    while len(points) < count:
        points.add((1, *matrix(rng, 1, dimension, 0, top)[0]))
    return [list(row) for row in zip(*sorted(points))]


def _fan(A):
    ideals = toric_ideal(A).initial_ideals()
    return sorted(sorted(str(m).replace("**", "^") for m in K.polys) for K in ideals)


def _walked(A):
    return sum(1 for _ in toric_ideal(A).initial_ideals())


def _fans(rng):
    for count in 5, 6:
        yield f"normal curve, {count} variables", [[1] * count, list(range(count))]
    yield "3×3 tables", families.table(3, 3)
    yield "5 numbers to 20", [sorted(rng.sample(range(5, 20), 5))]
    yield "7 points of [0, 2]^2", configuration(rng, 2, 7, 2)


def _cube():
    J = toric_ideal([[17, 23, 58]])
    return sympy.expand(sympy.prod(J.generating_set()) * J.gens[0]), J


def _in_cube():
    f, J = _cube()
    return f in J**3


def algebra(rng, chart):
    """Fans and powers

    gfan and Singular are whole processes. The answers are compared.
    """
    ratios = {"Initial ideals": []}

    def row(kind, name, ours, peer):
        ratios.get(kind, []).append(min(peer.seconds, CAP) / ours.seconds)
        times = figure(ours.seconds), figure(peer.seconds, CAP)
        return [f"{kind}, {name}", *times, *compared(ours, peer, CAP)]

    def rows():
        for name, A in _fans(rng):
            ours = in_new_process(_walked, A)
            peer = scripted(["sh", "-c", "gfan < script"], gfan_input(toric_ideal(A)), CAP)
            assert peer.seconds == inf or _fan(A) == gfan_leads(peer.result), A
            yield row("Initial ideals", name, ours, peer)
        f, J = _cube()
        question = f"reduce({str(f).replace('**', '^')}, std(I^3)) == 0; quit;\n"
        ours = in_new_process(_in_cube)
        peer = scripted(["Singular", "-q", "script"], export(J, "singular") + question, CAP)
        assert ours.result == int(peer.result)
        yield row("Membership", "the cube of the ideal of (t¹⁷, t²³, t⁵⁸)", ours, peer)

    details = table(["workload", "ours, s", "peer, s", "ratio", "ours, MB", "peer, MB"], rows())
    return "\n\n".join([*(verdict(kind, own) for kind, own in ratios.items()), details])
