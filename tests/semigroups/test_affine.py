from itertools import combinations
from unittest.mock import patch

import pytest
from matplotlib import pyplot

from sympy_monoids import AffineSemigroup, Lattice, NumericalSemigroup, UndecidedError
from sympy_monoids.base.objects import model_of
from sympy_monoids.semigroups import apery
from sympy_monoids.semigroups.factorization import ways
from tests.helpers import box, matrix, seeded


def plus(p, q, k=1):
    return tuple(a + k * b for a, b in zip(p, q))


def random_simplicial(rng, size):
    rays = [tuple(rng.randint(2, 4) * (i == j) for i in range(size)) for j in range(size)]
    return rays + [tuple(v) for v in matrix(rng, rng.randint(1, 3), size, 1, 3)], rays


@pytest.mark.slow
def test_ring_properties_agree_with_brute_force():
    seen = set()
    for rng in seeded(60):
        size = rng.choice([2, 2, 3])
        generators, rays = random_simplicial(rng, size)
        S, top, members = AffineSemigroup(generators), 44 if size == 2 else 24, {(0,) * size}
        for p in box(size, 0, top):
            members |= {p} if any(plus(p, g, -1) in members for g in generators) else set()
        corners = sorted(p for p in members if not any(plus(p, r, -1) in members for r in rays))
        if max(map(max, corners)) > top - 8:
            continue
        assert list(S.apery_set()) == list(S.apery_set(rays)) == corners
        inner, group = list(box(size, 0, top - 8)), Lattice(generators)

        def is_free(has, inner=inner, rays=rays):
            return not any(not has(p) and sum(has(plus(p, r)) for r in rays) > 1 for p in inner)

        closure = {
            p for p in box(size, 0, top - 4) if all(plus(p, g) in members for g in generators)
        }
        maximal = [
            p for p in corners if not any(q != p and plus(q, p, -1) in members for q in corners)
        ]
        is_cm = is_free(members.__contains__)
        found = (S.is_normal, S.is_gorenstein, S.is_cohen_macaulay, S.is_buchsbaum)
        assert found == (
            all(p in members for p in inner if p in group),
            is_cm and len(maximal) == 1,
            is_cm,
            is_free(closure.__contains__),
        ), S
        seen.add(found[1:])
    assert len(seen) == 4


def test_the_table_and_the_staircase_agree():
    for rng in seeded(40):
        S = AffineSemigroup(random_simplicial(rng, 2)[0])
        large = apery.Simplicial(model_of(S).atoms(), S._rays())
        large._is_small = False
        assert (large.is_cohen_macaulay(), large.is_gorenstein()) == (
            S.is_cohen_macaulay,
            S.is_gorenstein,
        )


def test_normalization_holds_the_group_points_with_a_multiple_inside():
    for rng in seeded(25):
        S = AffineSemigroup(matrix(rng, rng.randint(1, 4), 2, -2, 3))
        N, group = S.normalization(), Lattice(S.generators)
        assert N.is_normal
        for p in box(2, -2, 2):
            assert (p in N) == (p in group and plus(p, p, 360360**2 - 1) in S), (S, p)


def test_degenerate_and_huge_semigroups():
    n = 10**30
    S = AffineSemigroup([(n, 0), (0, n), (1, 1)])
    assert (S.is_normal, S.is_gorenstein, S.is_buchsbaum, S.is_complete_intersection) == (True,) * 4
    trivial = AffineSemigroup.from_equations([[1, 1]])
    assert (trivial.apery_set(), trivial.is_gorenstein, trivial.is_normal, (1, 0) in trivial) == (
        ((0, 0),),
        True,
        True,
        False,
    )
    assert AffineSemigroup([(2, 4, 6), (3, 6, 9)]).is_gorenstein
    square = AffineSemigroup([(1, 0, 0), (1, 1, 0), (1, 0, 1), (1, 1, 1)])
    assert square.apery_set() == ((0, 0, 0),)
    for M in (square, AffineSemigroup([1, -1])):
        with pytest.raises(UndecidedError, match="simplicial"):
            _ = M.is_buchsbaum
    with pytest.raises(ValueError, match="infinite"):
        square.apery_set((1, 0, 0))


def test_pictures_show_the_right_points():
    ax = pyplot.subplots()[1]
    assert NumericalSemigroup(3, 5).plot(ax) is ax
    _, gaps, generators = (sorted(3 * q + r for r, q in c.get_offsets()) for c in ax.collections)
    assert (gaps, generators) == ([1, 2, 4, 7], [3, 5])
    gaps = AffineSemigroup([(2, 0), (3, 0), (0, 1), (1, 1)]).plot().collections[1]
    assert gaps.get_offsets().tolist() == [[1, 0]]
    labels = [text.get_text() for text in NumericalSemigroup(3, 5).plot_factorizations(15).texts]
    assert sorted(labels) == ["(0, 3)", "(5, 0)", "5"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "draw",
    [
        *(
            lambda m=m: NumericalSemigroup(10, 11, 23, 35).plot_factorizations(m)
            for m in (10, 77, 90, 150, 250)
        ),
        lambda: NumericalSemigroup(range(10, 20)).plot_factorizations(48),
        lambda: NumericalSemigroup(3, 5, 7).plot_factorizations(60, pyplot.subplots(2, 2)[1][0, 0]),
        lambda: NumericalSemigroup(range(30, 60)).plot(),
        lambda: NumericalSemigroup(2, 151).plot(),
    ],
)
def test_labels_do_not_overlap(draw):
    ax = draw()
    ax.figure.draw_without_rendering()
    boxes = [text.get_window_extent() for text in ax.texts]
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))


@pytest.mark.parametrize("most_remembered", [0, 10**6])
def test_what_membership_remembers_changes_no_answer(most_remembered):
    for rng in seeded(10):
        generators = [(1, rng.randint(-3, 3), rng.randint(-3, 3)) for _ in range(rng.randint(1, 8))]
        S, level = AffineSemigroup(generators), {(0, 0, 0)}
        for _ in range(3):
            level = {plus(p, g) for p in level for g in generators}
        with patch.object(ways, "_MOST_REMEMBERED", most_remembered):
            points = [(3, *p) for p in box(2, -9, 9)]
            assert {p for p in rng.sample(points, len(points)) if p in S} == level
