"""Large numbers and degenerate polytopes, beside Normaliz and 4ti2."""

from fractions import Fraction
from itertools import combinations, permutations, product
from math import hypot, inf, prod

from sympy import Ge, Rational, symbols

from sympy_monoids import Lattice, Polytope
from tests.helpers import dot, matrix

from . import families, peers
from .measure import NOTICEABLE, best_of, figure, table, timed, verdict

CAP = 15
_BY_PROJECTION = "LatticePoints Projection"


def birkhoff(n):
    return [[int(p[i] == j) for i in range(n) for j in range(n)] for p in permutations(range(n))]


def hypersimplex(n, k):
    return [[int(i in chosen) for i in range(n)] for chosen in combinations(range(n), k)]


def cyclic(count, dimension):
    return [[a**k for k in range(1, dimension + 1)] for a in range(count)]


def signed_orbit(point):
    signs = list(product([1, -1], repeat=len(point)))
    return [[a * s for a, s in zip(p, own)] for p in permutations(point) for own in signs]


def on_sphere(rng, count, dimension):
    points = [[rng.gauss(0, 1) for _ in range(dimension)] for _ in range(count)]
    return [[round(10**6 * a / hypot(*v)) for a in v] for v in points]


def elections(candidates, plurality=0):
    """Return the inequalities on the shares of each ranking, under which 0 beats each rival.

    It also has more first places than the first ``plurality`` rivals.
    """
    rankings = list(permutations(range(candidates)))
    beats = [[1 if r.index(0) < r.index(k) else -1 for r in rankings] for k in range(1, candidates)]
    firsts = [[(r[0] == 0) - (r[0] == k) for r in rankings] for k in range(1, plurality + 1)]
    return [*beats, *firsts, *([int(r == own) for r in rankings] for own in rankings)]


def thin(rng, dimension, points):
    """Return the inequalities of a skewed box with so many points, with ten decimals."""
    unit, rows = 10**10, matrix(rng, dimension, dimension, -(10**10), 10**10)
    widths = [Fraction(1, 10 ** rng.randint(0, 3)) for _ in rows[1:]]
    volume = Polytope([[0] * dimension, *rows]).normalized_volume() / Rational(unit) ** dimension
    last = points * volume / prod(widths)
    offsets = [rng.randint(0, 100 * unit) for _ in rows]
    lower = [[*row, -b] for row, b in zip(rows, offsets)]
    sides = zip(rows, offsets, [*widths, last])
    return lower + [[*(-a for a in row), b + int(w * unit)] for row, b, w in sides]


def _point_sets(rng):
    yield from ((name, families.stored("polytopes", name)) for name in families.names("polytopes"))
    for count, dimension, top in (28, 10, 9), (40, 8, 999), (600, 5, 10**4), (60, 6, 10**30):
        yield f"{count} points in dimension {dimension}", matrix(rng, count, dimension, -top, top)
    yield "2000 points on a sphere", on_sphere(rng, 2000, 3)
    yield "permutohedron of 7", list(map(list, permutations(range(7))))
    yield "signed permutations of 5", signed_orbit(range(1, 6))
    yield "Birkhoff of 5", birkhoff(5)
    yield "hypersimplex of 12 and 6", hypersimplex(12, 6)
    yield "hypersimplex of 16 and 4", hypersimplex(16, 4)
    yield "cyclic, 30 in dimension 8", cyclic(30, 8)
    yield "cyclic, 150 in dimension 4", cyclic(150, 4)
    yield "grid of 6⁵ points", list(map(list, product(range(6), repeat=5)))


def _bounded_by(forms):
    x = symbols(f"x:{len(forms[0]) - 1}")
    return [Ge(dot(form, (*x, 1)), 0) for form in forms], x


def _fraction(pair):
    return Rational(*pair)


def _cases(rng):
    """Yield a task, a name, our call, Normaliz's input and goal, and a view of its answer."""
    for name, points in _point_sets(rng):
        given = rng.sample(points, len(points))
        for task, ours, goal, view in (
            ("facets", lambda P: len(P.facets()), "SupportHyperplanes", len),
            ("volumes", Polytope.normalized_volume, "Volume", _fraction),
        ):
            yield task, name, (ours, given), {"polytope": given}, goal, view
    for plurality in 0, 1, 3:
        forms = elections(4, plurality)
        on_simplex = [[a - form[-1] for a in form[:-1]] + form[-1:] for form in forms]
        ours = Polytope.normalized_volume, *_bounded_by(on_simplex)
        given = {"inequalities": forms, "grading": [[1] * 24]}
        yield "volumes", f"elections, {len(forms)} inequalities", ours, given, "Volume", _fraction
    for dimension, points in (8, 1000), (8, 10**5), (9, 10**4), (10, 1000):
        forms = thin(rng, dimension, points)
        ours = lambda P: len(P.lattice_points()), *_bounded_by(forms)
        name = f"thin, in dimension {dimension}, with some {points} points"
        yield "lattice points", name, ours, {"inhom_inequalities": forms}, _BY_PROJECTION, len


def _ask(question, *arguments):
    return question(Polytope(*arguments))


def _row(task, name, ours, peer, ratios):
    if peer.seconds > NOTICEABLE and min(ours.seconds, peer.seconds) < inf:
        ratios.setdefault(task, []).append(min(peer.seconds, CAP) / min(ours.seconds, CAP))
    return [f"{task}, {name}", figure(ours.seconds, CAP), figure(peer.seconds, CAP)]


def _report(rows, ratios):
    details = table(["workload", "ours, s", "peer, s"], rows)
    return "\n\n".join([*(verdict(task, own) for task, own in ratios.items()), details])


def polytopes(rng, chart):
    """Polytopes with large numbers, or far from general position

    Beside Normaliz, in process and on one thread. Points are shuffled, and answers compared.
    The means are over the inputs that take Normaliz more than 0.1 s.
    """
    ratios = {}

    def row(task, name, call, given, goal, view):
        ours = best_of(lambda: timed(_ask, *call, cap=CAP))
        peer = peers.pynormaliz(given, goal, CAP)
        assert None in (ours.result, peer.result) or ours.result == view(peer.result), name
        return _row(task, name, ours, peer, ratios)

    return _report((row(*case) for case in _cases(rng)), ratios)


def circuits(rng, chart):
    """Circuits beside 4ti2

    It is a whole process, and gets `-p arb` where it could overflow, or does.
    """
    ratios = {}

    def row(name, rows):
        ours = best_of(lambda: timed(lambda: Lattice.kernel(rows).circuits(), cap=CAP))
        peer = peers.four_ti_two("circuits", rows, CAP)
        assert None in (ours.result, peer.result) or len(ours.result) == len(peer.result), name
        task = "large entries" if peers.may_overflow(rows) else "small entries"
        return _row(task, name, ours, peer, ratios)

    stored = [(name, families.stored("circuits", name)) for name in families.names("circuits")]
    shapes = (4, 24, 9), (5, 20, 9), (7, 18, 3), (10, 22, 1), (3, 40, 50)
    shapes += (5, 18, 9999), (7, 17, 99), (4, 20, 10**12), (5, 15, 10**30)
    fresh = [(f"{m}×{n}, entries to {top}", matrix(rng, m, n, 0, top)) for m, n, top in shapes]
    return _report((row(*case) for case in stored + fresh), ratios)
