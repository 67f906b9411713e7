"""Each stored workload of each job, taken to its neighbours, in search of cliffs."""

from collections.abc import Callable
from math import inf
from typing import NamedTuple

from sympy.abc import t

from sympy_monoids import Cone, Lattice, Polytope, count_solutions
from tests.helpers import dot, matrix

from . import families, peers
from .cones import latte
from .measure import NOTICEABLE, best_of, figure, table, timed

CAP = 10
#: A peer is stopped once it has taken so many times our time; it is then not the worst case.
ENOUGH = 5
#: What a peer's process may need to start.
START = 0.15


def _mixed(rows, mixing):
    return [[dot(own, column) for column in zip(*rows)] for own in mixing]


def _skewing(rng, size):
    """Return a unimodular matrix with entries of some four digits."""
    rows = [[int(i == j) for j in range(size)] for i in range(size)]
    while size > 1 and max(abs(a) for row in rows for a in row) < 5000:
        (i, j), factor = rng.sample(range(size), 2), rng.choice([-2, -1, 1, 2])
        rows[i] = [a + factor * b for a, b in zip(rows[i], rows[j])]
    return rows


def _shuffled(rng, rows, fixed=0):
    """The last ``fixed`` columns stay."""
    width = len(rows[0])
    columns = [*rng.sample(range(width - fixed), width - fixed), *range(width - fixed, width)]
    return [[row[j] for j in columns] for row in rng.sample(rows, len(rows))]


def _with_sums(rng, rows, count):
    sums = [list(map(sum, zip(rng.choice(rows), rng.choice(rows)))) for _ in range(count)]
    return rng.sample(rows + sums, len(rows) + count)


def _stretched(rng, rows, factor):
    factors = [rng.randint(factor, 2 * factor) for _ in rows[0]]
    return [[a * k for a, k in zip(row, factors)] for row in rows]


def _direct_sum(rows, copies):
    zeros = [0] * len(rows[0])
    return [zeros * k + row + zeros * (copies - 1 - k) for k in range(copies) for row in rows]


def of_equations(rng, rows, fixed=0):
    """Larger and skewed equations have the same solutions."""
    size = len(rows)
    for name, factor in ("10³", 10**3), ("10¹²", 10**12):
        yield name, _mixed(rows, matrix(rng, size, size, -factor, factor))
    yield "skewed", _mixed(rows, _skewing(rng, size))
    yield "shuffled", _shuffled(rng, rows, fixed)
    yield "redundant", _with_sums(rng, rows * 2, size)
    if not fixed:
        yield "ten times", _direct_sum(rows, 10)


def of_circuits(rng, rows):
    yield from of_equations(rng, rows)
    for name, factor in ("columns, 10³", 10**3), ("columns, 10¹²", 10**12):
        yield name, _stretched(rng, rows, factor)


def of_systems(rng, rows):
    """The right side is the last column."""
    yield from of_equations(rng, rows, fixed=1)
    for name, factor in ("right side, 10³", 10**3), ("right side, 10¹²", 10**12):
        yield name, [[*row[:-1], row[-1] * factor] for row in rows]


def in_one_lattice(rng, rows, fixed=0):
    """These cones are isomorphic over the integers. The last ``fixed`` coordinates stay."""
    size = len(rows[0]) - fixed
    skewing = _skewing(rng, size)
    for name, times in ("skewed", 1), ("10¹²", 3):
        moved = [row[:size] for row in rows]
        for _ in range(times):
            moved = [[dot(own, v) for own in skewing] for v in moved]
        yield name, [v + row[size:] for v, row in zip(moved, rows)]
    yield "shuffled", _shuffled(rng, rows, fixed)
    yield "redundant", _with_sums(rng, rows * 2, 0 if fixed else len(rows))
    yield "ten times", _with_sums(rng, rows * (10 if fixed else 1), 0 if fixed else 9 * len(rows))


def of_cones(rng, rows):
    yield from in_one_lattice(rng, rows)
    for name, factor in ("stretched, 10³", 10**3), ("stretched, 10¹²", 10**12):
        yield name, _stretched(rng, rows, factor)


def of_points(rng, rows):
    """More points are the midpoints of others, in twice the polytope."""
    for name, moved in of_cones(rng, rows):
        if name not in ("redundant", "ten times"):
            yield name, moved
    doubled = [[2 * a for a in row] for row in rows]
    for name, count in ("redundant", len(rows)), ("ten times", 9 * len(rows)):
        yield name, doubled + [v for v in _with_sums(rng, rows, count) if v not in rows]


class Job(NamedTuple):
    """``ours`` gives a number, and ``peer`` a run with the same number."""

    workloads: list
    neighbours: Callable
    ours: Callable
    peer: Callable


def _stored(*kinds):
    return [(name, families.stored(kind, name)) for kind in kinds for name in families.names(kind)]


def _viewed(run, view):
    return run if run.seconds == inf else run._replace(result=view(run.result))


def _basis(kind, method, folders, neighbours=of_equations):
    return Job(
        _stored(*folders),
        neighbours,
        lambda rows: len(getattr(Lattice.kernel(rows), method)()),
        lambda rows, cap: _viewed(peers.four_ti_two(kind, rows, cap), len),
    )


def _normaliz(key, goal, view=len, **more):
    return lambda rows, cap: _viewed(peers.pynormaliz({key: rows, **more}, goal, cap), view)


def _ehrhart(rows):
    return Polytope([row[:-1] for row in rows]).ehrhart_series(t).as_numer_denom()[0].subs(t, 1)


def _ehrhart_in_normaliz(rows, cap):
    run = peers.pynormaliz({"polytope": [row[:-1] for row in rows]}, "EhrhartSeries", cap)
    return _viewed(run, lambda series: sum(series[0]))


def _count_in_latte(rows, cap):
    run = latte([row[:-1] for row in rows], [row[-1] for row in rows], cap)
    return _viewed(run, lambda text: int(text.split()[-1]))


def jobs():
    cones, polytopes = _stored("cones"), _stored("polytopes")
    systems = [
        (name, [[*row, b] for row, b in zip(rows, families.stored("counting", name, "rhs")[0])])
        for name, rows in _stored("counting")
    ]
    return {
        "Markov bases, narrow": _basis("markov", "markov_basis", ["markov"]),
        "Markov bases, wide": _basis("markov", "markov_basis", ["wide"]),
        "Graver bases": _basis("graver", "graver_basis", ["graver"]),
        "Hilbert bases from equations": _basis("hilbert", "hilbert_basis", ["hilbert"]),
        "circuits": _basis("circuits", "circuits", ["circuits"], of_circuits),
        "Hilbert bases from generators": Job(
            [own for own in cones if own[0] not in ("binary-12x30", "cut-6")],
            in_one_lattice,
            lambda rows: len(Cone(rows).hilbert_basis()),
            _normaliz("cone", "HilbertBasis"),
        ),
        "facets": Job(
            cones + [(name, [[*v, 1] for v in rows]) for name, rows in polytopes],
            of_cones,
            lambda rows: len(Cone(rows).facets()),
            _normaliz("cone", "SupportHyperplanes"),
        ),
        "volumes": Job(
            polytopes,
            of_points,
            lambda rows: Polytope(rows).normalized_volume(),
            _normaliz("polytope", "Volume", lambda fraction: fraction[0]),
        ),
        "Ehrhart series": Job(
            [own for own in cones if own[0].startswith(("binary", "graded"))],
            lambda rng, rows: in_one_lattice(rng, rows, fixed=1),
            _ehrhart,
            _ehrhart_in_normaliz,
        ),
        "counts": Job(
            systems,
            of_systems,
            lambda rows: count_solutions([row[:-1] for row in rows], [row[-1] for row in rows]),
            _count_in_latte,
        ),
    }


def _cases(rng, job):
    """Yield the ratio, the name and the two times of each case where a time is noticeable."""
    for name, given in job.workloads:
        for change, rows in [("as it is", given), *job.neighbours(rng, given)]:
            ours = best_of(lambda rows=rows: timed(job.ours, rows, cap=CAP))
            if ENOUGH * ours.seconds < NOTICEABLE:
                continue
            cap = min(CAP, ENOUGH * ours.seconds)
            peer = job.peer(rows, round(cap + START, 2))
            assert None in (ours.result, peer.result) or ours.result == peer.result, (name, change)
            if max(ours.seconds, peer.seconds) > NOTICEABLE and (cap < CAP or peer.seconds < inf):
                ratio = min(peer.seconds, cap) / min(ours.seconds, CAP)
                yield ratio, f"{name}, {change}", ours.seconds, peer.seconds


def neighbours(rng, chart, names=None):
    """The worst neighbours of the workloads

    Each workload is taken with larger entries, in a skewed basis, shuffled, with redundant input,
    and at ten times the size. A case counts if either program takes over 0.1 s. Each job shows its
    three least ratios, but none above 5. The sizes of the answers are compared.
    """

    def rows():
        for name, job in jobs().items():
            worst = sorted(_cases(rng, job))[:3] if not names or name in names else []
            for ratio, case, ours, peer in worst:
                yield [name, case, figure(ours, CAP), figure(peer), figure(ratio)]

    return table(["job", "input", "ours, s", "peer, s", "ratio"], rows())
