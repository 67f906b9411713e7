"""Betti numbers beside Macaulay2, Gröbner fans beside gfan, and powers beside Singular."""

from math import inf

import sympy

from sympy_monoids import export, toric_ideal
from tests.helpers import matrix
from tests.peers.algebra import gfan_input, gfan_leads, weighted

from . import families
from .measure import Measured, compared, figure, in_new_process, once, scripted, table, verdict

CAP = 20


def _betti(A):
    return sorted([i, d, n] for (i, d), n in toric_ideal(A).betti_numbers(_weights(A)).items())


def _weights(A):
    return [1] * len(A[0]) if len(A) > 1 else A[0]


def _resolved(A):
    """Return the time of Macaulay2's ``res`` alone, and the Betti numbers."""
    script = weighted(toric_ideal(A), _weights(A)) + (
        "T = elapsedTiming res I;\n"
        "print toString {T#0, sort apply(pairs betti T#1, (k, n) -> {k#0, k#2, n})};\n"
    )
    run = scripted(["M2", "--script", "script"], script, CAP, once)
    if run.seconds == inf:
        return run
    seconds, _, rest = run.result.strip()[1:].partition(",")
    numbers = list(map(int, rest.translate(str.maketrans("{},", "   ")).split()))
    triples = [numbers[k : k + 3] for k in range(0, len(numbers), 3)]
    return Measured(float(seconds), run.megabytes, triples)


def _configuration(rng, dimension, count, top):
    points = set()
    while len(points) < count:
        points.add((1, *matrix(rng, 1, dimension, 0, top)[0]))
    return [list(row) for row in zip(*sorted(points))]


def _resolutions(rng):
    for count in 8, 10, 12:
        yield f"normal curve, {count} variables", [[1] * count, list(range(count))]
    yield "3×3 tables", families.table(3, 3)
    yield "3×4 tables", families.table(3, 4)
    for count in 6, 8, 10:
        yield f"{count} numbers to 200", [sorted(rng.sample(range(50, 200), count))]
    for dimension, count, top in (
        (1, 6, 30),
        (1, 9, 20),
        (2, 8, 5),
        (2, 10, 4),
        (3, 9, 3),
        (3, 12, 2),
        (5, 12, 1),
    ):
        yield (
            f"{count} points of [0, {top}]^{dimension}",
            _configuration(rng, dimension, count, top),
        )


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
    yield "7 points of [0, 2]^2", _configuration(rng, 2, 7, 2)


def _cube():
    J = toric_ideal([[17, 23, 58]])
    return sympy.expand(sympy.prod(J.generating_set()) * J.gens[0]), J


def _in_cube():
    f, J = _cube()
    return f in J**3


def algebra(rng, chart):
    """Resolutions, fans and powers

    Macaulay2's time is that of `res` alone, given the generators; ours starts from the matrix. gfan
    and Singular are whole processes. The answers are compared.
    """
    ratios = {"Betti numbers": [], "Initial ideals": []}

    def row(kind, name, ours, peer):
        ratios.get(kind, []).append(min(peer.seconds, CAP) / ours.seconds)
        times = figure(ours.seconds), figure(peer.seconds, CAP)
        return [f"{kind}, {name}", *times, *compared(ours, peer, CAP)]

    def rows():
        for name, A in _resolutions(rng):
            ours, peer = in_new_process(_betti, A), _resolved(A)
            assert peer.seconds == inf or ours.result == peer.result, A
            yield row("Betti numbers", name, ours, peer)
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
