"""Cones beside Normaliz, and counts beside LattE."""

from math import inf
from pathlib import Path
from tempfile import TemporaryDirectory

import sympy
from sympy.abc import t

from sympy_monoids import Cone, count_solutions, exact_test, solve_naturals
from sympy_monoids.core.native import in_python
from tests.helpers import dot, matrix
from tests.peers.cones import latte_input
from tests.peers.programs import find

from . import families, peers
from .measure import compared, figure, in_new_process, program, table, timed, verdict

CAP = 15
GOALS = {
    "Hilbert basis": "HilbertBasis",
    "facets": "SupportHyperplanes",
    "Ehrhart series": "HilbertSeries",
}


def _ours(goal, rays, in_group):
    if goal == "Ehrhart series":
        return Cone(rays).hilbert_series(t, [0] * (len(rays[0]) - 1) + [1])
    return (
        Cone(rays).facets()
        if goal == "facets"
        else Cone(rays).hilbert_basis(rays if in_group else None)
    )


def _agree(goal, rays, ours, theirs):
    if goal == "Ehrhart series":
        return sympy.numer(ours) == sum(c * t**e for e, c in enumerate(theirs[0]))
    return (
        len(ours) == len(theirs)
        if goal == "facets" and Cone(rays).equations()
        else list(ours) == sorted(map(tuple, theirs))
    )


def _cones(rng):
    for name in families.names("cones"):
        rays = families.stored("cones", name)
        for goal in GOALS:
            if (goal != "Ehrhart series" or name.startswith(("binary", "graded"))) and (
                goal,
                name,
            ) != ("Hilbert basis", "binary-12x30"):
                yield goal, name, rays
    for size, count, top in (3, 5, 9999), (4, 10, 60), (5, 12, 20), (6, 12, 10), (7, 12, 4):
        yield (
            "Hilbert basis",
            f"fresh {size}×{count}, entries to {top}",
            matrix(rng, count, size, 0, top),
        )
    for size, count, top in (8, 20, 3), (11, 20, 1), (12, 32, 1), (9, 50, 2), (6, 200, 9):
        rays = [[*v, 1] for v in matrix(rng, count, size - 1, 0, top)]
        for goal in ["Hilbert basis"] if count <= 20 else ["facets", "Ehrhart series"]:
            yield goal, f"fresh graded {size}×{count}, entries to {top}", rays


def cones(rng, chart):
    """Cones beside Normaliz

    Both run in process, on one thread, and the answers are compared. The cuts of K₆ are taken in
    their own group. The means are over the inputs that take Normaliz more than 0.3 s. Those that
    take it under 0.03 s run without the C extension too.
    """
    ratios, lags = {goal: [] for goal in GOALS}, [0]

    def rows():
        for goal, name, rays in _cones(rng):
            given = {"cone_and_lattice" if name == "cut-6" else "cone": rays}
            if goal == "Ehrhart series":
                given["grading"] = [[0] * (len(rays[0]) - 1) + [1]]
            ours, peer = (
                in_new_process(_ours, goal, rays, name == "cut-6", cap=60),
                peers.pynormaliz(given, GOALS[goal], CAP),
            )
            assert peer.seconds == inf or _agree(goal, rays, ours.result, peer.result), (goal, name)
            if peer.seconds > 0.3:
                ratios[goal].append(min(peer.seconds, CAP) / ours.seconds)
            else:
                lags.append(ours.seconds - peer.seconds)
            with in_python():
                plain = (
                    figure(timed(_ours, goal, rays, name == "cut-6").seconds)
                    if peer.seconds < 0.03
                    else ""
                )
            yield [
                f"{goal}, {name}",
                figure(ours.seconds),
                figure(peer.seconds, CAP),
                *compared(ours, peer, CAP),
                plain,
            ]
        squares = families.magic_squares(6)
        ours, peer = in_new_process(_rays, squares), peers.four_ti_two("rays", squares, CAP)
        assert list(ours.result) == sorted(peer.result)
        yield [
            "rays of 6×6 magic squares, beside 4ti2",
            figure(ours.seconds),
            figure(peer.seconds),
            *compared(ours, peer, CAP),
            "",
        ]

    details = table(
        ["workload", "ours, s", "peer, s", "ratio", "ours, MB", "peer, MB", "in Python, s"], rows()
    )
    summary = [verdict(goal.capitalize(), own) for goal, own in ratios.items()]
    return "\n\n".join(
        [*summary, f"On the small inputs we are at most {figure(max(lags))} s behind.", details]
    )


def _rays(equations):
    return Cone.from_inequalities(sympy.eye(len(equations[0])).tolist(), equations).rays()


def latte(A, b, cap=CAP):
    with TemporaryDirectory() as folder:
        Path(folder, "p").write_text(latte_input(A, b))
        first = program(
            [find("count"), "--irrational-primal", "--exponential", "--maxdet=100", "p"],
            folder,
            cap,
        )
        second = program([find("count"), "p"], folder, min(cap, 0.5 + first.seconds))
        return min(first, second, key=lambda run: run.seconds)


def _systems(rng):
    for name in families.names("counting"):
        yield name, families.stored("counting", name), families.stored("counting", name, "rhs")[0]
    for height, width, top in (
        (1, 5, 10**9),
        (1, 6, 10**4),
        (1, 10, 200),
        (2, 8, 20),
        (3, 9, 5),
        (4, 12, 2),
    ):
        A, point = matrix(rng, height, width, 1, top), matrix(rng, 1, width, 10**4, 10**5)[0]
        yield f"fresh {height}×{width}, entries to {top}", A, [dot(row, point) for row in A]
    A, point = families.table(3, 6), matrix(rng, 1, 18, 10, 999)[0]
    yield "fresh 3×6 tables", A, [dot(row, point) for row in A]


def counting(rng, chart):
    """Counting beside LattE

    LattE is a whole process, in the faster of its two usual modes. The answers are compared.
    """
    ratios = []

    def rows():
        for name, A, b in _systems(rng):
            ours, peer = in_new_process(count_solutions, A, b), latte(A, b)
            assert peer.seconds == inf or int(peer.result.split()[-1]) == ours.result, name
            ratios.append(min(peer.seconds, CAP) / ours.seconds)
            yield [
                name,
                len(str(ours.result)),
                figure(ours.seconds),
                figure(peer.seconds, CAP),
                *compared(ours, peer, CAP),
            ]

    details = table(
        ["workload", "digits", "ours, s", "LattE, s", "ratio", "ours, MB", "peer, MB"], rows()
    )
    lists = [
        timed(solve_naturals, *system)
        for system in (([[1] * 6], [40]), (families.table(4, 4), [8] * 8))
    ]
    rates = " and ".join(figure(len(run.result) / run.seconds / 10**6) for run in lists)
    walk = timed(lambda: exact_test(matrix(rng, 5, 5, 5, 30), samples=10**6)).seconds
    return "\n\n".join(
        [
            verdict("Counts", ratios),
            details,
            f"`solve_naturals` lists {rates} million solutions a second, of one equation in 6 "
            "unknowns and of\n"
            f"4×4 tables. A million steps of `exact_test` on a 5×5 table take {figure(walk)} s.",
        ]
    )
