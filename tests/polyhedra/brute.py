"""Cones and polytopes from their definitions, with SymPy's matrices."""

from itertools import combinations, product

import sympy

from tests.helpers import dot


def primitive(v):
    return tuple(
        int(a)
        for a in v
        * sympy.ilcm(1, 1, *(a.q for a in v))
        / sympy.igcd(0, 0, *(v * sympy.ilcm(1, 1, *(a.q for a in v))))
    )


def description(vectors, size):
    """Return the facets within the span, and the equations, by trying every subset."""
    A = sympy.Matrix(len(vectors), size, [a for v in vectors for a in v])
    equations, found = [primitive(v) for v in A.nullspace()], set()
    for subset in combinations(vectors, max(size - len(equations) - 1, 0)):
        rows = [*subset, *equations]
        if (
            len(space := sympy.Matrix(len(rows), size, [a for v in rows for a in v]).nullspace())
            == 1
        ):
            found |= {
                f
                for f in map(primitive, (space[0], -space[0]))
                if all(dot(f, v) >= 0 for v in vectors)
            }
    return sorted(found), equations


def inside(point, facets, equations):
    return all(dot(f, point) >= 0 for f in facets) and not any(dot(e, point) for e in equations)


def hilbert_basis(vectors, size, is_allowed=lambda point: True, stretch=1):
    """Sieve the box round the zonotope of a pointed cone."""
    facets, equations = description(vectors, size)
    sides = [
        range(stretch * sum(min(a, 0) for a in c), stretch * sum(max(a, 0) for a in c) + 1)
        for c in zip(*vectors)
    ]
    points = [
        p for p in product(*sides) if any(p) and inside(p, facets, equations) and is_allowed(p)
    ]
    found = []
    for p in sorted(points, key=lambda p: sum(dot(f, p) for f in facets)):
        if not any(all(dot(f, p) >= dot(f, q) for f in facets) for q in found):
            found.append(p)
    return tuple(sorted(found))


def lattice_points(points, k, facets, equations):
    sides = [range(sympy.ceiling(k * min(c)), sympy.floor(k * max(c)) + 1) for c in zip(*points)]
    return tuple(p for p in product(*sides) if inside((*p, k), facets, equations))


def coefficients(series, t, count):
    top, bottom = (
        sympy.Poly(part, t).all_coeffs()[::-1] + [0] * count
        for part in sympy.fraction(sympy.together(series))
    )
    found = []
    for k in range(count):
        found.append((top[k] - dot(bottom[1:], found[::-1])) / sympy.S(bottom[0]))
    return found
