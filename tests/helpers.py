"""Random inputs and brute force, shared by the tests. Nothing here uses the algorithms."""

import os
import random
from itertools import product
from math import prod
from unittest.mock import patch

import pytest
import sympy
from hypothesis import strategies as st

from sympy_monoids import (
    AffineSemigroup,
    CancellativeMonoid,
    Lattice,
    NumericalSemigroup,
    available_engines,
)

ENGINES = available_engines()
FAST_ENGINES = ENGINES[1:]
METHODS = (
    "elimination",
    "saturation",
    "sign-flipping",
    "torsion-reduction",
    "project-and-lift",
    "combinatorial",
)
SCALE = int(os.environ.get("SYMPY_MONOIDS_TEST_SCALE", "1"))
needs_extension = pytest.mark.skipif("c" not in ENGINES, reason="too slow without it")


def seeded(count):
    """Yield ``count`` independent generators of random numbers."""
    return map(random.Random, range(count * SCALE))


def matrix(rng, height, width, low, high):
    return [[rng.randint(low, high) for _ in range(width)] for _ in range(height)]


def random_lattice(rng, width=None, size=3):
    """Return a lattice of any kind: graded, with units, with torsion, of any rank."""
    width = width or rng.randint(1, 5)
    height, kind = rng.randint(1, width), rng.randrange(4)
    rows = matrix(rng, height, width, 0 if kind == 0 else -size, size)
    if kind == 3:
        return Lattice(matrix(rng, height, width, -2, 2))
    return Lattice.kernel(rows, [rng.choice([0, 2, 3, 4]) if kind == 2 else 0 for _ in rows])


def matrices(most_rows=4, most_columns=5, entries=None):
    entries = st.integers(-9, 9) if entries is None else entries
    return st.integers(1, most_columns).flatmap(
        lambda n: st.lists(
            st.lists(entries, min_size=n, max_size=n), min_size=1, max_size=most_rows
        )
    )


def dot(u, v):
    return sum(a * b for a, b in zip(u, v))


def leq(u, v):
    return all(a <= b for a, b in zip(u, v))


def minimal(vectors):
    vectors = set(vectors)
    return sorted(v for v in vectors if not any(u != v and leq(u, v) for u in vectors))


def box(width, low, high):
    return product(range(low, high + 1), repeat=width)


def word(gens, exponents):
    return sympy.Mul(*[x**e for x, e in zip(gens, exponents)])


def binomial(gens, v):
    return word(gens, [max(a, 0) for a in v]) - word(gens, [max(-a, 0) for a in v])


def sympy_basis(polys, gens, order="grevlex"):
    """Return the monic reduced Gröbner basis by SymPy alone, over a field."""
    polys = [p for p in polys if p != 0]
    return (
        sympy.groebner(polys, *gens, order=order, extension=True, field=True).exprs if polys else []
    )


def sympy_eliminate(polys, t, gens):
    polys = [p for p in polys if p != 0]
    basis = (
        sympy.groebner(polys, t, *gens, order="lex", extension=True, field=True).exprs
        if polys
        else []
    )
    return [g for g in basis if not g.has(t)]


def sympy_intersection(ideals, gens):
    t, result = sympy.Dummy(), [sympy.S.One]
    for polys in ideals:
        result = sympy_eliminate([t * f for f in result] + [(1 - t) * g for g in polys], t, gens)
    return sympy_basis(result, gens)


def sympy_saturation(polys, factor, gens):
    t = sympy.Dummy()
    return sympy_basis(sympy_eliminate([*polys, t * factor - 1], t, gens), gens)


def random_binomials(rng, gens, factors=(1,), degree=3, count=None):
    def monomial():
        return word(gens, [rng.choice([0, rng.randint(0, degree)]) for _ in gens])

    polys = []
    for _ in range(count or rng.randint(1, 3)):
        lead = monomial() * rng.choice(gens)
        polys.append(lead if rng.random() < 0.15 else lead - rng.choice(factors) * monomial())
    return polys


def wide_matrix(rng):
    """Return a matrix with 25 to 90 columns of small entries, whose Markov basis is small."""
    kind = rng.randrange(4)
    if kind == 0:  # A graph with few cycles.
        size = rng.choice([20, 26, 64])
        edges = [(i, rng.randrange(i)) for i in range(1, size)]
        edges += [rng.sample(range(size), 2) for _ in range(rng.randint(6, 7))]
        return [[int(i in edge) for edge in edges] for i in range(size)]
    if kind == 1:  # A two-way table with cells removed.
        cells = rng.sample(list(product(range(5), range(6))), rng.randint(25, 30))
        return [[int(cell[k] == i) for cell in cells] for k in (0, 1) for i in range(6)]
    if kind == 2:
        return [rng.sample(range(20, 70), 25)]
    return [
        [rng.choice([1, 1, 1, 2]) for _ in range(26)],
        *matrix(rng, 2, 26, rng.choice([0, -1]), 2),
    ]


def without_extension(function, *arguments):
    with patch.dict(os.environ, SYMPY_MONOIDS_NO_C="1"):
        return function(*arguments)


def random_polynomials(rng, gens, count, degree=2, terms=3, size=3):
    def term():
        factors = rng.choices(gens, k=rng.randint(0, degree))
        return rng.randint(-size, size) * prod(factors, start=sympy.S.One)

    return [sum(term() for _ in range(terms)) for _ in range(count)]


def random_forms(rng, gens, count, size=3):
    """Draw sparse homogeneous polynomials of degree 2 or 3."""

    def form(degree):
        factors = [rng.choice([-1, 1]) * rng.randint(1, size) for _ in range(rng.randint(1, 4))]
        return sum(c * sympy.prod(rng.choices(gens, k=degree)) for c in factors)

    return [form(rng.choice([2, 2, 3])) for _ in range(count)]


def random_monoid(rng, has_units=True):
    """Draw a small numerical, affine or torsion monoid; now and then one with units."""
    kind = rng.randrange(10 if has_units else 9)
    if kind < 3:
        first = rng.randint(2, 6)
        return NumericalSemigroup(first, first * rng.randint(1, 2) + 1, rng.randint(4, 11))
    size = rng.choice([2, 2, 3])
    vectors = [[rng.randint(1, 2), *v] for v in matrix(rng, rng.randint(2, 5), size - 1, 0, 2)]
    if kind == 9:
        vectors.append(rng.choice([[-1] + [0] * (size - 1), [0] * (size - 1) + [1]]))
    if kind < 6:
        return AffineSemigroup(vectors)
    return CancellativeMonoid(vectors, [0] * (size - 1) + [rng.choice([2, 3, 4])])


def random_monoid_with_holes(rng):
    """Draw a pointed monoid of dimension 3 whose cone has four or more rays; some have torsion."""
    corners = [(0, 0), (rng.randint(2, 3), 0), (0, rng.randint(1, 3)), (3, rng.randint(2, 3))]
    vectors = [[1, *v] for v in corners]
    vectors += [[rng.randint(1, 2), *v] for v in matrix(rng, rng.randint(1, 3), 2, 0, 3)]
    if rng.randrange(4):
        return AffineSemigroup(vectors)
    return CancellativeMonoid([[*v, rng.randrange(2)] for v in vectors], [0, 0, 0, 2])


def projective_plane(gens):
    """Return the non-faces of the real projective plane, whose homology has 2-torsion."""
    triples = ["012", "013", "024", "035", "045", "125", "134", "145", "234", "235"]
    return [sympy.prod(gens[int(j)] for j in triple) for triple in triples]


def moore_space(p):
    """Return the triangles of a complex whose first homology is Z/p, on 3p + 4 vertices."""
    ring = [3 + k % (3 * p) for k in range(3 * p + 1)]
    steps = [(k % 3, (k + 1) % 3, ring[k], ring[k + 1]) for k in range(3 * p)]
    return [t for a, b, c, d in steps for t in ({a, b, c}, {b, c, d}, {c, d, 3 * p + 3})]


def random_bounded_system(rng, scale=1):
    """Return relations, unknowns and, by brute force, the solutions. Some are parts of tables."""
    width = rng.choice([1, 2, 3, 4, 6, 6, 8, 9])
    unknowns = sympy.symbols(f"x1:{width + 1}")
    highs = [rng.randint(0, 3 if width < 8 else 1) for _ in unknowns]
    rows = [
        [a * rng.randrange(2) for a in row] for row in matrix(rng, rng.randrange(4), width, -3, 4)
    ]
    rows = [[a * scale + (a and rng.randrange(scale)) for a in row] for row in rows]
    if width > 3 and rng.random() < 0.5:
        side, highs = 3 if width % 3 == 0 else 2, [max(highs)] * width
        rows = [[int(j // side == i) for j in range(width)] for i in range(width // side)]
        rows += [[int(j % side == i) for j in range(width)] for i in range(side)]
    points = list(product(*(range(high + 1) for high in highs)))
    relations, inside = [v <= high for v, high in zip(unknowns, highs)], rng.choice(points)
    usual = rng.randrange(4)
    for row in rows:
        b, form = dot(row, inside) + (rng.random() < 0.05), sympy.S(dot(row, unknowns))
        relation, holds = [
            (sympy.Eq(form, b), lambda a, b: a == b),
            (form <= b, lambda a, b: a <= b),
            (form >= b, lambda a, b: a >= b),
            (sympy.Eq(sympy.Mod(form, 3), b % 3), lambda a, b: (a - b) % 3 == 0),
        ][rng.choice([0, usual, usual, rng.randrange(4)])]
        relations.append(relation)
        points = [point for point in points if holds(dot(row, point), b)]
    return relations, unknowns, points


def random_sparse_map(rng, gens, parameters, degree):
    """Return images of one to three terms, whose degrees differ."""

    def image():
        top = rng.randint(1, degree)
        lead = prod(rng.choices(parameters, k=top))
        return lead + random_polynomials(rng, parameters, 1, top, rng.randint(0, 2), 2)[0]

    return {v: sympy.S(image()) for v in gens}


def random_components(rng, gens, number):
    """Return the product of two or three small ideals, in skew coordinates.

    They are linear, curved, multiple or conjugate. ``number()`` draws a coefficient.
    """

    def component():
        u, v, *_ = [*rng.sample(gens, len(gens)), gens[0]]
        linear = u - rng.randint(-1, 1) * number()
        kinds = [
            linear,
            linear**2,
            v,
            v**2,
            u * v - number(),
            u**2 - v,
            u**2 + rng.choice([1, 2, -2]) * v**2,
        ]
        return rng.sample(
            [*kinds, u**2 - rng.choice([-1, 2, 3]), u**3 - u * v**2 - v**3], rng.randint(1, 2)
        )

    skew = {v: v + rng.randint(-1, 1) * w + rng.randint(0, 1) for v, w in zip(gens, [*gens[1:], 0])}
    factors = product(*(component() for _ in range(rng.choice([2, 2, 3]))))
    return [sympy.expand(sympy.Mul(*own).xreplace(skew)) for own in factors]
