from fractions import Fraction
from itertools import combinations

import pytest
from sympy import Circle, Ellipse, Point, Polygon, Rational, Segment, pi, sqrt

from sympy_monoids import AffineSemigroup, ConvexBodySemigroup, UndecidedError
from tests.helpers import box, seeded

PENTAGON = [(3.6, 1.8), (3.6, 0.6), (3.3, 1.05), (4.2, 1.5), (4.14, 0.99)]


def random_points(rng, count, low=-2):
    denominator = rng.randint(1, 3)
    return [tuple(Fraction(rng.randint(low, 9), denominator) for _ in "xy") for _ in range(count)]


def random_circle(rng):
    """Return a circle with rational tangent points, turned by a Pythagorean angle."""
    (c, s, h), (radius, tangent) = (
        rng.choice([(1, 0, 1), (4, 3, 5), (3, 4, 5)]),
        rng.choice([(1, 2), (1, 3), (2, 3), (1, 1), (1, 4)]),
    )
    k = Rational(rng.randint(1, 3), rng.randint(1, 3) * h)
    return Circle((k * (c * tangent - s * radius), k * (s * tangent + c * radius)), k * h * radius)


def in_dilation(body, p, i):
    if isinstance(body, Circle):
        x, y, r = (Fraction(q.p, q.q) for q in (*body.center, body.radius))
        return (p[0] - i * x) ** 2 + (p[1] - i * y) ** 2 <= (i * r) ** 2
    # A point is outside the hull if some direction, along or across a chord, separates it.
    normals = [(1, 0), (0, 1), *((v[1] - u[1], u[0] - v[0]) for u, v in combinations(body, 2))]
    values = (([i * (a * x + b * y) for x, y in body], a * p[0] + b * p[1]) for a, b in normals)
    return all(min(heights) <= value <= max(heights) for heights, value in values)


def random_body(rng):
    return (
        random_circle(rng)
        if rng.random() < 0.3
        else random_points(rng, rng.randint(1, 5), rng.choice([-2, 1]))
    )


def test_membership_agrees_with_trying_dilations():
    for rng in seeded(60):
        body = random_body(rng)
        S = ConvexBodySemigroup(body)
        for p in rng.sample(list(box(2, -1, 9)), 12):
            dilations = [*range(60), 10**4]
            assert (p in S) == (min(p) >= 0 and any(in_dilation(body, p, i) for i in dilations)), (
                body,
                p,
            )


def check_against_a_box(S, limit=90):
    generators = S.minimal_generators()
    top = 2 * max(map(max, generators), default=0) + 10
    if top > limit:
        return False
    members = {p for p in box(2, 0, top) if p in S}
    found = []
    for x, y in sorted(members)[1:]:
        found += [] if any((x - a, y - b) in members for a, b in found) else [(x, y)]
    assert tuple(found) == generators, S
    A = AffineSemigroup(found or [(0, 0)])
    assert (S.is_cohen_macaulay, S.is_buchsbaum) == (A.is_cohen_macaulay, A.is_buchsbaum), S
    closure = S.closure()
    for x, y in box(2, 0, 8) if found else ():
        assert ((x, y) in closure) == all((x + a, y + b) in members for a, b in found), S
    return True


@pytest.mark.slow
def test_generators_and_ring_properties_agree_with_brute_force():
    assert (
        sum(check_against_a_box(ConvexBodySemigroup(random_body(rng))) for rng in seeded(120)) > 50
    )


@pytest.mark.slow
def test_interior_gaps_agree_with_brute_force():
    outcomes = set()
    for rng in seeded(80):
        S = ConvexBodySemigroup(random_body(rng))
        if len(generators := S.minimal_generators()) < 2:
            continue
        slopes = sorted(Fraction(y, x + y) for x, y in generators)
        gaps = [
            p
            for p in box(2, 1, 45)
            if slopes[0] < Fraction(p[1], sum(p)) < slopes[-1] and p not in S
        ]
        try:
            assert [p for p in S.interior_gaps() if max(p) <= 45] == gaps, S
            outcomes.add("finite")
        except ValueError:
            p = S._survey().recurring
            steps = [g for g in generators if Fraction(g[1], sum(g)) in (slopes[0], slopes[-1])]
            assert any(
                all((p[0] + k * a, p[1] + k * b) not in S for k in (0, 1, 2, 10**9))
                for a, b in steps
            ), S
            outcomes.add("infinite")
    assert len(outcomes) == 2


@pytest.mark.parametrize(
    "body",
    [
        [(2, 1), (1, 2), (sqrt(5), sqrt(5))],
        [(sqrt(2), 0), (sqrt(3), 0), (1, 2)],
        [(2, 1), (1, 2), (sqrt(3), sqrt(2) + 1), (sqrt(2), sqrt(2))],
        [(sqrt(5), sqrt(5)), (sqrt(7), sqrt(7))],
        [(1, 1), (1 + sqrt(2), Rational(1, 3))],
        [(sqrt(2), sqrt(2))],
        [(1, sqrt(2)), (2, 2 * sqrt(2))],
        Circle((2, 2), sqrt(2) + 1),
        Circle((2, 1), 1),
        Circle((3, 1), sqrt(2)),
        Circle((2, -1), 1),
        Circle((-3, -3), 1),
        Circle((1, 1), sqrt(2)),
        Circle((0, 0), 1),
        Point(1.5, 2.5),
        Segment((0, 0), (2, 4)),
    ],
)
def test_irrational_and_degenerate_bodies(body):
    assert check_against_a_box(ConvexBodySemigroup(body), limit=200)


def test_thesis_example_2_17():
    S = ConvexBodySemigroup(Circle((Rational(7, 3), Rational(4, 3)), Rational(1, 3)))
    xs = [
        5,
        6,
        7,
        7,
        7,
        8,
        9,
        9,
        10,
        11,
        11,
        13,
        15,
        18,
        19,
        23,
        23,
        27,
        31,
        32,
        33,
        35,
        38,
        50,
        55,
        67,
        79,
        91,
        96,
        115,
        127,
        139,
    ]
    ys = [
        3,
        4,
        3,
        4,
        5,
        4,
        5,
        6,
        5,
        6,
        8,
        6,
        11,
        8,
        14,
        10,
        17,
        20,
        23,
        24,
        14,
        26,
        16,
        21,
        23,
        28,
        33,
        38,
        40,
        48,
        53,
        58,
    ]
    assert S.minimal_generators() == tuple(zip(xs, ys))
    assert (96 * 10**30, 40 * 10**30) in S
    assert (96 * 10**30 + 12, 40 * 10**30 + 5) not in S


def test_thesis_examples_2_26_and_2_28():
    S = ConvexBodySemigroup(Circle((1.4, 0.8), 0.2))
    assert (len(S.minimal_generators()), S.interior_gaps(), S.is_buchsbaum) == (
        27,
        ((2, 1), (3, 2)),
        True,
    )
    assert S.as_affine().is_buchsbaum
    P = ConvexBodySemigroup(PENTAGON)
    assert P.minimal_generators() == (
        (4, 1),
        (7, 2),
        (7, 3),
        (8, 3),
        (10, 3),
        (11, 2),
        (11, 5),
        (14, 3),
        (18, 3),
        (18, 9),
        (20, 8),
        (23, 10),
    )
    assert (P.is_buchsbaum, P.is_cohen_macaulay, (13, 4) in P, (13, 4) in P.closure()) == (
        True,
        False,
        False,
        True,
    )


def test_corollaries_2_29_and_2_30():
    for rng in seeded(40):
        assert ConvexBodySemigroup(random_points(rng, 3, low=0)).is_buchsbaum
    assert ConvexBodySemigroup([(3.6, 1.2), (4.8, 1.6), (4, 2), (4, 1)]).is_buchsbaum
    for rng in seeded(20):
        (x, y), k = random_points(rng, 1, low=3)[0], Fraction(rng.randint(5, 7), 4)
        middle = (1 + k) / 2
        assert ConvexBodySemigroup(
            [
                (x, y),
                (k * x, k * y),
                (middle * x - y / 8, middle * y + x / 8),
                (middle * x + y / 8, middle * y - x / 8),
            ]
        ).is_buchsbaum


@pytest.mark.parametrize(
    ("body", "ray", "member"),
    [
        (Circle((3, 2), 1), "lower", (3, 2)),
        (Circle((1, 0), 1), "upper", (1, 1000)),
        ([(1, 0), (2, 0), (1, sqrt(2))], "upper", (1, 1)),
        ([(sqrt(2), 0), (2, 2), (1, 2)], "lower", (2, 2)),
        ([(1, 0), (1, sqrt(2))], "upper", (5, 7)),
    ],
)
def test_without_finitely_many_generators_the_ray_is_named_and_the_rest_works(body, ray, member):
    S = ConvexBodySemigroup(body)
    assert (S.is_finitely_generated, member in S, (0, 1) in S) == (False, True, False)
    assert len(S.plot().collections[0].get_offsets()) > 3
    with pytest.raises(ValueError, match=f"{ray} extremal ray"):
        S.as_affine()
    with pytest.raises(UndecidedError):
        S.interior_gaps()


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (Polygon((1, 1), (5, 1), (2, 2), (1, 5)), r"not convex at the vertex \(2, 2\)"),
        (Polygon((1, 1), (3, 3), (3, 1), (1, 3)), "not convex"),
        (Ellipse((3, 3), 1, 2), "expected a Circle"),
        ([(1, 2, 3)], "2 coordinates"),
        ([(pi, 1)], "algebraic"),
        ([("1", 1)], "not '1'"),
        ([], "empty"),
    ],
)
def test_bad_input_is_named(body, message):
    with pytest.raises((TypeError, ValueError), match=message):
        ConvexBodySemigroup(body)
