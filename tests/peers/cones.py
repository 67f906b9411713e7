"""Cones, polytopes and counts, beside Normaliz and LattE."""

import re

import sympy
from sympy.abc import t

from tests.helpers import dot
from tests.polyhedra.brute import coefficients

from .cases import Case, check, ours, rows
from .programs import LATTE, NORMALIZ, text, vectors
from .systems import ask, random_system


def block(output, title):
    """Return the vectors under a title of Normaliz's output."""
    found = re.search(rf"(?m)^(\d+) {title}[^\n]*:\n", output)
    lines = output[found.end() :].split("\n")[: int(found[1])] if found else []
    return sorted(tuple(map(int, line.split())) for line in lines)


def blocks(output, title):
    return sorted(
        {
            v
            for found in re.finditer(rf"(?m)^\d+ {title}", output)
            for v in block(output[found.start() :], title)
        }
    )


def sheared(rng, found):
    """Now and then, change the coordinates so that entries have 30 digits."""
    if rng.random() < 0.8 or len(found[0]) < 2:
        return found
    k = rng.randrange(10**29, 10**30)
    return [[v[0] + k * v[1], *v[1:]] for v in found]


def random_cone(rng):
    size = rng.randint(1, 5)
    found = sheared(
        rng, rows(rng, rng.randint(1, 8), size, rng.choice([0, 0, -1, -4]), rng.choice([2, 5]))
    )
    found[0][0] += not any(map(any, found))
    kind, maker = rng.choice([("cone", "Cone"), ("inequalities", "Cone.from_inequalities")])
    return f"{maker}({found})", f"amb_space {size}\n{kind} {len(found)}\n{text(found)}"


def pairings(forms, points):
    """Return the values at some points, which the lineality does not change."""
    return sorted(
        [dot(form, p) for form in forms] for p in points if any(dot(form, p) for form in forms)
    )


def directions(values):
    return sorted([a // sympy.igcd(0, *row) for a in row] for row in values)


@check(NORMALIZ)
def cone(rng):
    code, lines = random_cone(rng)
    C = ours(code)

    def read(files):
        out = files["p.out"]
        basis = blocks(
            out, "(?:lattice points in polytope|further Hilbert basis el|Hilbert basis el)"
        )
        return (
            block(out, "extreme rays"),
            block(out, "support hyperplanes"),
            basis,
            len(block(out, "basis elements of maximal")),
        )

    def view(answer):
        rays, facets, basis, lines = answer
        return (
            directions(pairings(C.facets(), rays)),
            directions(pairings(C.rays(), facets)),
            pairings(C.facets(), basis),
            lines,
        )

    answer = (
        C.rays(),
        C.facets(),
        ours(f"{code}.hilbert_basis(method='primal')"),
        len(C.lineality()),
    )
    return Case(
        code,
        answer,
        ask(lines + "HilbertBasis\nSupportHyperplanes\nExtremeRays\nNoGradingDenom\n", read),
        view,
    )


@check(NORMALIZ)
def polytope(rng):
    size, denominator = rng.randint(1, 4), rng.choice([1, 1, 2, 3, 6])
    points = sheared(rng, rows(rng, rng.randint(1, 7), size, -3, 4))
    code = f"Polytope([[S(a)/{denominator} for a in v] for v in {points}])"
    P = ours(code)
    formula, series = P.ehrhart_polynomial(t), coefficients(P.ehrhart_series(t), t, 13)
    lines = f"amb_space {size}\nvertices {len(points)}\n{text([[*v, denominator] for v in points])}"

    def read(files):
        out = files["p.out"]
        expansion = re.findall(r"(?m)^\d+: (\d+)$", out.split("Expansion of")[1])[:13]
        faces = tuple(map(int, re.search(r"f-vector:\n(.*)", out)[1].split()))
        faces *= 2 if faces == (1,) else 1  # Of a point it leaves out the empty face.
        counts = list(map(int, expansion))
        return [v[:-1] for v in block(out, "lattice points in polytope")], faces, counts, counts

    answer = list(P.lattice_points()), P.f_vector(), series, [formula.subs(t, k) for k in range(13)]
    return Case(
        code,
        answer,
        ask(lines + "LatticePoints\nFVector\nEhrhartSeries\nexpansion_degree 12\n", read),
    )


@check(NORMALIZ)
def large_polytope(rng):
    """Many points, in or far from general position, with coordinates of any size."""
    size, top = rng.randint(2, 6), rng.choice([1, 2, 9, 10**6, 10**25])
    factors = [rng.randint(1, rng.choice([1, 1, 10**12])) for _ in range(size)]
    points = [*rows(rng, rng.randint(1, 240 // size), size, -top, top), [0] * size]
    points += [[int(i == j) for j in range(size)] for i in range(size)]
    points = [[a * k for a, k in zip(v, factors)] + [rng.choice([1, 1, 1, 3])] for v in points]
    # By this spelling the case escapes the changes, which would count its lattice points.
    code = f"Polytope.from_rows([[S(a)/v[-1] for a in v[:-1]] for v in {points}])"

    def read(files):
        out = files["p.out"]
        volume = re.search(r"volume \(lattice normalized\) = (\S+)", out)[1]
        corners = len(block(out, "vertices of polyhedron"))
        return block(out, "support hyperplanes"), corners, sympy.Rational(volume)

    P = ours(code)
    lines = f"amb_space {size}\nvertices {len(points)}\n{text(points)}Volume\nSupportHyperplanes\n"
    lines += "BigInt\n"  # Else some of its volumes overflow in silence.
    return Case(
        code, (list(P.facets()), len(P.vertices()), P.normalized_volume()), ask(lines, read)
    )


@check(NORMALIZ)
def normality(rng):
    size = rng.randint(1, 4)
    generators = sheared(
        rng, [[*v, 1] for v in rows(rng, rng.randint(1, 8), size, 0, rng.choice([1, 2, 3]))]
    )
    code = f"AffineSemigroup({generators})"
    S = ours(code)
    lines = f"amb_space {size + 1}\ncone_and_lattice {len(generators)}\n{text(generators)}"
    lines += "HilbertBasis\nSupportHyperplanes\nClassGroup\n"

    def read(files):
        out = files["p.out"]
        cyclic = re.search(r"finite cyclic summands:\n(.*)", out)
        torsion = [
            int(m)
            for m, k in re.findall(r"(\d+): ?(\d+)", cyclic[1] if cyclic else "")
            for _ in range(int(k))
        ]
        return (
            "not integrally closed" not in out,
            int(re.search(r"rank of class group = (\d+)|$", out)[1] or 0),
            sympy.prod(torsion),
        )

    rank, torsion = S.normalization().class_group()
    return Case(code, (S.is_normal, rank, sympy.prod(torsion)), ask(lines, read))


@check(NORMALIZ)
def counts(rng):
    system, lines = random_system(rng, most=6)
    code = f"count_solutions({system})"

    def read(files):
        levels = [v[-1] for v in vectors(files.get("p.gen", "0 0"))]
        return sympy.oo if 0 in levels and 1 in levels else levels.count(1)

    return Case(code, ours(code), ask(lines + "HilbertBasis\n", read, "--gen"))


def latte_input(A, b):
    """Return LattE's file for the natural solutions of some equations."""
    height, width = len(A), len(A[0])
    lines = text([[r, *(-a for a in row)] for row, r in zip(A, b)], width + 1)
    return lines + text(
        [["linearity", height, *range(1, height + 1)], ["nonnegative", width, *range(1, width + 1)]]
    )


@check(LATTE)
def large_counts(rng):
    height = rng.randint(1, 3)
    width = height + rng.randint(2, 4)
    A = [[rng.randint(1, [999, 9, 4][height - 1]) for _ in range(width)] for _ in range(height)]
    point = [rng.randint(1, 10**digits) for digits in [rng.choice([1, 4, 12])] * width]
    b = [dot(row, point) for row in A]
    code = f"count_solutions({A}, {b})"
    question = (
        ["count", "p"],
        {"p": latte_input(A, b)},
        lambda files: int(files["numOfLatticePoints"]),
    )
    return Case(code, ours(code), question)
