"""Markov, Graver and Hilbert bases beside 4ti2 and Normaliz."""

from functools import cache
from math import inf
from statistics import geometric_mean
from typing import NamedTuple

from sympy_monoids import Lattice
from tests.helpers import dot
from tests.helpers import matrix as random_matrix

from . import families, peers
from .measure import Measured, figure, in_new_process, table

CAP, HILBERT_CAP, THRESHOLD, LEAST_COUNTED = 120, 20, 0.3, 0.05
#: For each family: the kind, and the height, width and range of entries.
FRESH = {
    "random-4x12": ("markov", 4, 12, 0, 9),
    "random-5x12": ("markov", 5, 12, 0, 9),
    "knapsack-12": ("markov", 1, 12, 10_000, 99_999),
    "random-2x7": ("graver", 2, 7, 0, 9),
    "signed-3x9": ("hilbert", 3, 9, -7, 7),
    "signed-4x10": ("hilbert", 4, 10, -4, 4),
}
GROWTH = {
    "table-33": ("markov", range(3, 7), lambda k: families.table(3, 3, k)),
    "partitions-": ("graver", range(8, 16), lambda n: [list(range(1, n + 1))]),
}


class Case(NamedTuple):
    kind: str
    name: str
    ours: Measured
    four_ti_two: Measured
    normaliz: Measured | None

    @property
    def peer(self):
        return min(filter(None, (self.four_ti_two, self.normaliz)), key=lambda run: run.seconds)

    @property
    def cap(self):
        return HILBERT_CAP if self.kind == "hilbert" else CAP

    @property
    def ratio(self):
        """A peer that was stopped counts with its cap, so the ratio is a lower bound."""
        return min(self.peer.seconds, self.cap) / min(self.ours.seconds, CAP)


def basis(kind, matrix, engine):
    return getattr(Lattice.kernel(matrix), f"{kind}_basis")(engine)


def check(kind, matrix, *runs):
    """Compare the answers. Minimal Markov bases may differ, but not in their degrees."""

    def canonical(v):
        if kind == "markov":
            return [dot(row, [max(a, 0) for a in v]) for row in matrix]
        return max(v, tuple(-a for a in v))

    first, *others = (
        sorted(map(canonical, run.result)) for run in runs if run and run.seconds < inf
    )
    if any(other != first for other in others):
        raise SystemExit(f"the answers differ for the {kind} basis of {matrix}")


def measure(kind, name, matrix):
    is_hilbert = kind == "hilbert"
    runs = [
        in_new_process(basis, kind, matrix, "c"),
        peers.four_ti_two(kind, matrix, HILBERT_CAP if is_hilbert else CAP),
        peers.normaliz(matrix, ["-d", "-x=1"], HILBERT_CAP) if is_hilbert else None,
    ]
    check(kind, matrix, *runs)
    return Case(kind, name, *runs)


@cache
def stored_case(kind, name):
    return measure(kind, name, families.stored(kind, name))


def _draw(rng, kind, shape):
    """Skip a Hilbert basis that is empty: one linear program settles it, which would flatter us."""
    while True:
        matrix = random_matrix(rng, *shape)
        if kind != "hilbert" or not Lattice.kernel(matrix).positive_grading():
            return matrix


def all_cases(rng):
    for kind, names in families.SIZES.items():
        yield from (stored_case(kind, name) for name in names)
        for name, (fresh_kind, *shape) in FRESH.items():
            for letter in "abcd" if fresh_kind == kind else "":
                yield measure(kind, f"{name}, fresh {letter}", _draw(rng, kind, shape))
        for stem, (growth_kind, sizes, build) in GROWTH.items():
            for k in sizes if growth_kind == kind else ():
                if f"{stem}{k}" not in names:
                    yield measure(kind, f"{stem}{k}", build(k))


def _row(case):
    times = [figure(run.seconds, case.cap) if run else "" for run in case[3:]]
    is_stopped = case.peer.seconds == inf
    return [
        f"{case.kind} {case.name}",
        len(case.ours.result or ()),
        figure(case.ours.seconds, CAP),
        *times,
        ("> " if is_stopped else "") + figure(case.ratio),
        f"{case.ours.megabytes:.1f}",
        "" if is_stopped else f"{case.peer.megabytes:.1f}",
    ]


def _summary(kind, cases):
    large = [case for case in cases if case.kind == kind and case.peer.seconds > THRESHOLD]
    small = [case for case in cases if case.kind == kind and case not in large]
    ratios = [case.ratio for case in large]
    memory = max(case.ours.megabytes / case.peer.megabytes for case in large if case.peer.megabytes)
    return [
        kind,
        len(large),
        *map(
            figure,
            (
                geometric_mean(ratios),
                min(ratios),
                memory,
                min(c.ratio for c in small),
            ),
        ),
    ]


def _chart(cases, path):
    from matplotlib import pyplot

    picture = pyplot.figure(figsize=(10, 7), layout="constrained")
    axes = picture.subplot_mosaic([["ratio", stem] for stem in GROWTH], width_ratios=[3, 2])
    ax, large = axes["ratio"], [case for case in cases if case.peer.seconds > THRESHOLD]
    for kind in families.SIZES:
        chosen = [(-k, case.ratio) for k, case in enumerate(large) if case.kind == kind]
        ax.barh(*zip(*chosen), label=kind)
    ax.set_yticks([-k for k in range(len(large))], [case.name for case in large], fontsize=8)
    ax.set(
        xscale="log", xlim=(1, None), xlabel="times faster than the faster peer, one thread each"
    )
    ax.legend()
    for stem, (kind, sizes, _) in GROWTH.items():
        series = [next(c for c in cases if (c.kind, c.name) == (kind, f"{stem}{k}")) for k in sizes]
        axes[stem].plot(sizes, [c.peer.seconds for c in series], "o-", color="0.4", label="4ti2")
        axes[stem].plot(sizes, [c.ours.seconds for c in series], "o-", label="sympy-monoids")
        axes[stem].set(
            yscale="log", xticks=sizes, xlabel="n", ylabel="seconds", title=f"{kind} {stem}n"
        )
        axes[stem].legend()
    picture.savefig(path, dpi=90)


def compiled_engine(rng, chart):
    """The compiled engine beside 4ti2 and Normaliz

    Our time runs from the matrix to the sorted vectors, in process, on one thread; our memory is
    the peak beyond the interpreter's. The peers are whole processes; Normaliz runs with `-d`.
    The ratio is the faster peer's time, on one thread, over ours.
    The answers are compared: as sets, and for Markov bases by their degrees. A fresh matrix
    whose Hilbert basis is empty is drawn again, since a linear program settles it at once.
    """
    cases = []

    def rows():
        for case in all_cases(rng):
            cases.append(case)
            yield _row(case)

    header = [
        "workload",
        "size",
        "ours, s",
        "4ti2, s",
        "Normaliz, s",
        "ratio",
        "ours, MB",
        "peer, MB",
    ]
    details = table(header, rows())
    header = [
        "basis",
        f"workloads over {THRESHOLD} s",
        "mean ratio (geometric)",
        "least ratio",
        "most memory, ours over peer's",
        "least ratio on the small workloads",
    ]
    summary = table(header, (_summary(kind, cases) for kind in families.SIZES))
    if chart:
        _chart(cases, chart)
    return f"{summary}\n\n![Ratios and growth](images/performance.png)\n\n{details}"


def python_engine(rng, chart):
    """The Python engine

    This is what runs without a compiler. The faster peer's time counts as at least 0.05 s.
    """

    def rows():
        for kind, sizes in families.SIZES.items():
            for name in (
                name for name, size in sizes.items() if size <= (1000 if kind == "markov" else 5000)
            ):
                matrix, peer = families.stored(kind, name), stored_case(kind, name).peer
                ours = in_new_process(basis, kind, matrix, "python")
                check(kind, matrix, ours, peer)
                ratio = ours.seconds / max(peer.seconds, LEAST_COUNTED)
                yield [
                    f"{kind} {name}",
                    *map(figure, (ours.seconds, peer.seconds, ratio)),
                    f"{ours.megabytes:.1f}",
                ]

    return table(["workload", "ours, s", "peer, s", "ours over peer", "ours, MB"], rows())
