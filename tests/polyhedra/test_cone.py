"""Cones, and the semigroups in them, beside their definitions."""

import re
from fractions import Fraction
from itertools import product

import pytest
import sympy
from sympy.abc import s, t

from sympy_monoids import (
    AffineSemigroup,
    Cone,
    Lattice,
    NumericalSemigroup,
    available_engines,
    solve_naturals,
)
from tests.benchmarks.families import stored
from tests.helpers import dot, matrix, seeded
from tests.polyhedra import brute

METHODS = ("primal", "project-and-lift", "auto")


def random_vectors(rng, size, bound=3):
    found = matrix(rng, rng.randint(1, size + 2), size, rng.choice([0, -1, -bound]), bound)
    if rng.random() < 0.25:
        found = [[*v[:-1], v[0]] for v in found]
    return [tuple(v) for v in found + found[: rng.randrange(2)]]


def test_both_descriptions_agree_with_all_subsets():
    for rng in seeded(80):
        size = rng.randint(1, 4)
        C = Cone(vectors := random_vectors(rng, size))
        facets, equations = brute.description(vectors, size)
        assert list(C.facets()) == facets
        assert C.dimension() == size - len(equations) == size - len(C.equations())
        H = Cone.from_inequalities([*facets, (0,) * size], equations)
        assert (H.rays(), H.facets(), H.lineality(), H.f_vector()) == (
            C.rays(),
            C.facets(),
            C.lineality(),
            C.f_vector(),
        )
        assert H.equals(C) and C.dual().dual().equals(C) and (C & H).equals(C)
        assert Cone(C.rays() or [(0,) * size], C.lineality()).equals(C)
        assert C.is_pointed == (not any(any(v) and [-a for a in v] in C for v in vectors))
        for point in matrix(rng, 5, size, -2, 4):
            assert (point in C) == (point in H) == brute.inside(point, facets, equations)
        faces = {frozenset(range(len(C.rays())))}
        for f in facets:
            faces |= {frozenset(i for i in face if not dot(f, C.rays()[i])) for face in faces}
        ranks = [sympy.Matrix([C.rays()[i] for i in face]).rank() for face in faces]
        assert C.f_vector() == tuple(map(ranks.count, range(max(ranks) + 1)))


def test_hilbert_bases_agree_with_a_sieve():
    for rng in seeded(60):
        size = rng.randint(1, 3)
        C = Cone(vectors := random_vectors(rng, size))
        bases = {cone.hilbert_basis(method=m) for m in METHODS for cone in (C, C.dual().dual() & C)}
        if C.is_pointed:
            assert bases == {brute.hilbert_basis(vectors, size)}
            even = Lattice.kernel([[1] * size], [2])
            assert C.hilbert_basis(even) == brute.hilbert_basis(
                C.rays() or vectors[:1], size, lambda p: not sum(p) % 2, 2
            )
        else:
            S = C.semigroup()
            assert all(S.equals(AffineSemigroup(basis)) for basis in bases)
            assert all((p in S) == (p in C) for p in product(range(-1, 2), repeat=size))


def test_the_methods_check_each_other_on_larger_cones():
    for rng in seeded(25):
        size = rng.randint(3, 5)
        C = Cone(matrix(rng, size + rng.randrange(3), size, 0, {3: 40, 4: 5, 5: 2}[size]))
        assert C.hilbert_basis(method="primal") == C.hilbert_basis(method="project-and-lift")
        L = Lattice.kernel(matrix(rng, 2, 6, -4, 4), [0, rng.choice([0, 5])])
        assert (
            L.hilbert_basis(method="primal")
            == L.hilbert_basis("python", "primal")
            == L.hilbert_basis(method="project-and-lift")
        )
        system = matrix(rng, 2, 5, -4, 4), matrix(rng, 1, 2, -9, 9)[0]
        assert solve_naturals(system, method="primal") == solve_naturals(
            system, method="project-and-lift"
        )


def test_huge_minors_and_entries():
    for rng in seeded(3):
        vectors = matrix(rng, 5, 3, *((1000, 9999) if "c" in available_engines() else (100, 299)))
        basis = Cone(vectors).hilbert_basis()
        assert not AffineSemigroup(vectors).is_normal and AffineSemigroup(basis).is_normal
        shear = sympy.Matrix([[1, 10**30, 0], [0, 1, 0], [7, 10**29, 1]])
        small = matrix(rng, 4, 3, 0, 9)
        assert set(Cone(shear * sympy.Matrix(small).T).hilbert_basis()) == {
            tuple(shear * sympy.Matrix(v)) for v in Cone(small).hilbert_basis()
        }


@pytest.mark.parametrize(
    ("name", "size", "facets"),
    [("linear-orders-5", 120, 40), ("table-334", 36, 717), ("cut-6", 63, 368)],
)
def test_published_cones(name, size, facets):
    S = AffineSemigroup(stored("cones", name))
    assert (len(S.normalization().generators), len(S.cone().facets())) == (size, facets)
    assert S.is_normal == (name != "cut-6")


def test_triangulations_and_series_count_each_point_once():
    for rng in seeded(30):
        size = rng.randint(1, 3)
        C = Cone(matrix(rng, rng.randint(1, 5), size, 0, 3))
        weights, simplices = matrix(rng, 1, size, 1, 2)[0], list(map(Cone, C.triangulation()))
        points = [p for p in product(range(7), repeat=size) if p in C]
        degrees = [dot(weights, p) for p in points]
        assert brute.coefficients(C.hilbert_series(t, weights), t, 7) == list(
            map(degrees.count, range(7))
        )
        if C.dimension():
            generic = [dot([101**k for k in range(5)], column) for column in zip(*C.rays())]
            assert sum(generic in simplex for simplex in simplices) == 1
    fine = Cone([(1, 0), (1, 2), (1, -1)]).hilbert_series([s, t], sympy.eye(2))
    assert sympy.cancel(fine - (1 + s * (1 + t)) / (1 - s / t) / (1 - s * t**2)) == 0


def test_normality_and_holes_agree_with_membership():
    for rng in seeded(60):
        size = rng.randint(1, 3)
        S = AffineSemigroup(random_vectors(rng, size) + random_vectors(rng, size))
        normal = S.normalization()
        assert S.is_normal == all(v in S for v in normal.generators)
        try:
            holes = S.holes()
        except ValueError as error:
            start, step = (
                [int(a) for a in re.findall(r"-?\d+", part)]
                for part in re.findall(r"\(.*?\)", str(error))
            )
            family = [[a + k * b for a, b in zip(start, step)] for k in (0, 1, 2, 30)]
            assert all(p in normal and p not in S for p in family)
        else:
            near = {*holes, *product(range(-1, 12 // size), repeat=size)}
            assert set(holes) == {p for p in near if p in normal and p not in S}
    S = AffineSemigroup([(2, 0), (3, 0), (0, 2), (0, 3), (1, 1), (1, 2), (2, 1)])
    assert S.holes() == ((0, 1), (1, 0))
    assert NumericalSemigroup(3, 5).holes() == (1, 2, 4, 7)


def test_class_groups():
    assert Cone([(1, 0), (1, 5)]).semigroup().class_group() == (0, (5,))
    assert AffineSemigroup([(0, 0, 1), (0, 1, 1), (1, 0, 1), (1, 1, 1)]).class_group() == (1, ())
    assert AffineSemigroup([(1, 0), (-1, 0), (0, 1)]).class_group() == (0, ())
    with pytest.raises(ValueError, match="normal"):
        AffineSemigroup([2, 3]).class_group()


def test_degenerate_and_wide_cones():
    for C in Cone([]), Cone([(0, 0)]):
        assert (
            C.rays(),
            C.facets(),
            C.hilbert_basis(),
            C.f_vector(),
            C.triangulation(),
            C.hilbert_series(t),
        ) == ((), (), (), (1,), ((),), 1)
    assert Cone.from_inequalities([[0, 0]]).hilbert_basis() == ((-1, 0), (0, -1), (0, 1), (1, 0))
    assert Cone([(Fraction(1, 2), 0.25)]).rays() == ((2, 1),)
    assert Cone([(1, 0), (0, 1)]).hilbert_basis([(1, 1)]) == ((1, 1),)
    units = [tuple(int(i == j) for j in range(100)) for i in range(100)]
    assert Cone(units).hilbert_basis() == Cone(units).facets() == tuple(sorted(units))
    disc = Cone([(a, b, 1) for a, b in product(range(-12, 13), repeat=2) if abs(a) + abs(b) <= 20])
    assert (len(disc.rays()), len(disc.hilbert_basis())) == (8, 625 - 40)


@pytest.mark.parametrize(
    ("work", "text"),
    [
        (lambda: Cone([(1, 0), (1,)]), "ragged"),
        (lambda: Cone([(1, sympy.sqrt(2))]), "rational"),
        (lambda: Cone.from_inequalities([[1, 0]], [[1]]), "one length"),
        (lambda: Cone([(1, 0)]) & Cone([1]), "different dimension"),
        (lambda: (1,) in Cone([(1, 0)]), "2 entries"),
        (lambda: Cone([(1, -1)]).hilbert_series(t), "not positive"),
        (lambda: Cone([(1, 0)]).hilbert_basis([(1,)]), "coordinates"),
        (lambda: Cone([(1, 0)]).hilbert_basis(method="dual"), "primal"),
    ],
)
def test_errors_name_the_cause(work, text):
    with pytest.raises(ValueError, match=text):
        work()
