"""Benchmarks of everything above the bases. A docstring is the title and text of its section."""

from statistics import geometric_mean, median

import sympy
from sympy import Circle, Rational
from sympy.core.cache import clear_cache

from sympy_monoids import (
    AffineSemigroup,
    BinomialIdeal,
    ConvexBodySemigroup,
    Lattice,
    NumericalSemigroup,
    PresentedMonoid,
    find_solution,
    solve_naturals,
    toric_ideal,
)
from sympy_monoids.base.binomial_sets import binomial_set
from sympy_monoids.control import tick
from sympy_monoids.semigroups.factorization.distances import CATENARY
from tests.helpers import binomial, matrix, word

from . import families, peers
from .measure import best_of, figure, table, timed

SYMPY_CAP, MACAULAY2_CAP = 45, 60


def seconds(work, *arguments, cap=120):
    return best_of(lambda: timed(work, *arguments, cap=cap)).seconds


class WatchedLex(sympy.polys.orderings.LexOrder):
    def __call__(self, monomial):
        tick()
        return monomial


def against_sympy(rng, chart):
    """Beside SymPy alone

    The first row has the Python engine against elimination with `sympy.groebner`. The second
    starts from the vectors and ends with equal sets, with SymPy's cache cleared before each run.
    """
    A, xs, ys = families.stored("markov", "dbu-4x6"), sympy.symbols("x1:7"), sympy.symbols("y1:5")
    graph = [x - word(ys, column) for x, column in zip(xs, zip(*A))]
    slow = seconds(lambda: sympy.groebner(graph, *ys, *xs, order=WatchedLex()), cap=SYMPY_CAP)
    fast = seconds(lambda: toric_ideal(A).groebner("lex", engine="python"))
    bound = "> " if slow > SYMPY_CAP else ""
    rows = [
        [
            "lex basis of dbu-4x6",
            figure(fast),
            figure(slow, SYMPY_CAP),
            bound + figure(min(slow, SYMPY_CAP) / fast),
        ]
    ]
    J = toric_ideal(families.stored("markov", "random-5x12"))
    moves = J.lattice.markov_basis()[:3000]
    fast = seconds(lambda: clear_cache() or binomial_set(J.gens, moves))
    slow = seconds(lambda: clear_cache() or sympy.FiniteSet(*[binomial(J.gens, v) for v in moves]))
    rows.append(["3,000 vectors to a `FiniteSet`", *map(figure, (fast, slow, slow / fast))])
    return table(["task", "ours, s", "SymPy, s", "ratio"], rows)


def elimination_and_sign_flipping(rng, chart):
    """Di Biase and Urbanke's Table 1

    Medians over 25 random matrices with n columns, m rows and entries 0 to 5, on the Python engine.
    """

    def rows():
        for n, m in ((i, j) for i in range(3, 7) for j in range(2, i + 1)):
            matrices, times, sizes = [matrix(rng, m, n, 0, 5) for _ in range(25)], [], []
            for method in ("elimination", "sign-flipping"):
                runs = [timed(toric_ideal(A).explain, method, "python") for A in matrices]
                times.append(median(run.seconds for run in runs) * 1000)
                sizes.append(median(max(step.size for step in run.result.steps) for run in runs))
            yield [f"({n}, {m})", *map(figure, (*times, times[0] / times[1])), *sizes]

    header = [
        "(n, m)",
        "elimination, ms",
        "sign-flipping, ms",
        "ratio",
        "largest basis, elimination",
        "largest basis, sign-flipping",
    ]
    return table(header, rows())


CHAPMAN = [
    [(3, 0, 0), (0, 3, 0), (0, 0, 3), (1, 2, 1), (1, 1, 2)],
    [(3, 0, 0), (0, 3, 0), (0, 0, 3), (1, 2, 1), (2, 1, 2), (1, 1, 2)],
    [(4, 0, 0), (0, 3, 0), (0, 0, 2), (1, 2, 1), (3, 1, 2), (1, 1, 2)],
    [
        (3, 0, 0, 0),
        (0, 3, 0, 0),
        (0, 0, 3, 0),
        (0, 0, 0, 2),
        (1, 2, 1, 1),
        (1, 1, 1, 2),
        (1, 1, 1, 1),
    ],
    [(12,), (34,), (57,)],
    [(91,), (239,), (372,)],
    [(9,), (15,), (23,), (37,)],
]


def primitive_relations(rng, chart):
    """The rows of Chapman et al.'s tables

    Milliseconds for the primitive relations by each method, and for a minimal presentation, all
    in Python.
    """
    methods = ("project-and-lift", "chapman-23", "chapman-16")

    def row(generators):
        def graver(method):
            return Lattice.kernel(list(zip(*generators))).graver_basis("python", method)

        times = [seconds(graver, method) for method in methods]
        times.append(seconds(lambda: AffineSemigroup(generators).presentation(engine="python")))
        name = " ".join(",".join(map(str, g)) for g in generators)
        return [name, len(graver("auto")), *(figure(1000 * t) for t in times)]

    return table(["generators", "relations", *methods, "minimal presentation"], map(row, CHAPMAN))


def linear_systems(rng, chart):
    """Linear systems

    Normaliz is a whole process, on one thread.
    """
    A, b = families.THESIS_SYSTEM
    ours, peer = seconds(solve_naturals, (A, b)), peers.normaliz(A, ["-x=1"], 60, b).seconds
    rows = [["thesis Example 1.13", *map(figure, (ours, peer, ours / peer))]]
    weights = [123457, 234569, 345679, 456791, 567899]
    frobenius = NumericalSemigroup(weights).frobenius_number()
    for name, rhs in (("no solution", frobenius), ("a solution", frobenius + 1)):
        rows.append(
            [
                f"`find_solution`, five 6-digit coefficients, 10-digit right side, {name}",
                figure(seconds(find_solution, ([weights], [rhs]))),
                "",
                "",
            ]
        )
    return table(["task", "ours, s", "Normaliz, s", "ours over Normaliz"], rows)


def _all_invariants():
    S = NumericalSemigroup(10, 11, 23, 35)
    degrees = [S.catenary_degree(kind=kind) for kind in CATENARY]
    return (
        degrees,
        S.betti_elements(),
        S.delta_set(),
        S.elasticity(),
        S.tame_degree(),
        S.omega_primality(),
    )


def _coprime(rng, count, digits):
    while (
        sympy.igcd(*(numbers := matrix(rng, 1, count, 10 ** (digits - 1), 10**digits - 1)[0])) > 1
    ):
        pass
    return numbers


def _all_of_rosales(relations, words, gens):
    """Ask every question of a monoid, and of a Rees quotient, which always has a zero."""
    M = PresentedMonoid(relations, gens)
    P, Q = M.ideal(words[:2]), M.ideal(words[2:])
    answers = [
        P.minimal_words(),
        P.is_prime,
        P.is_radical,
        P.is_primary,
        P.radical(),
        P | Q,
        P & Q,
        M.units(),
        M.archimedean_components(),
    ]
    for N in filter(lambda N: N.has_zero, (M, P.rees_quotient())):
        answers += [
            N.zero(),
            N.zero_words(),
            N.zero_divisors().minimal_words(),
            N.nilradical().minimal_words(),
            N.is_reduced,
            N.is_integral,
        ]
    return answers


def monoids(rng, chart):
    """Semigroups and monoids

    A row on random input gives the worst of ten draws.
    """
    gens = sympy.symbols("a:l")

    def words(count):
        return [sympy.Mul(*rng.choices(gens, k=rng.randint(1, 6))) for _ in range(count)]

    def presentation():
        return [words(2) for _ in range(20)]

    def numerical(count, digits):
        return lambda: [NumericalSemigroup(_coprime(rng, count, digits))]

    def convex(body):
        def work():
            S = ConvexBodySemigroup(body)
            return S.minimal_generators(), S.is_cohen_macaulay, S.is_buchsbaum

        return len(work()[0]), seconds(work)

    random_tasks = [
        (
            "Frobenius number of five 6-digit generators",
            lambda S: S.frobenius_number(),
            numerical(5, 6),
        ),
        (
            "Betti elements and catenary degree of six 4-digit generators",
            lambda S: (S.betti_elements(), S.catenary_degree()),
            numerical(6, 4),
        ),
        (
            "`denumerant(10**6)` for five 2-digit generators",
            lambda S: S.denumerant(10**6),
            numerical(5, 2),
        ),
        (
            "membership of a 30-digit number, five 6-digit generators",
            lambda S: 10**30 + 1 in S,
            numerical(5, 6),
        ),
        (
            "zero, nilradical, components, ideals: 12 generators, 20 relations of degree up to 6",
            _all_of_rosales,
            lambda: [presentation(), words(4), gens],
        ),
        (
            "`normal_form` with exponents 10⁶, in such a monoid",
            lambda M: M.normal_form((10**6,) * 12),
            lambda: [PresentedMonoid(presentation(), gens)],
        ),
    ]
    third = Rational(1, 3)
    bodies = {
        "thesis Example 2.17": Circle((7 * third, 4 * third), third),
        "thesis Example 2.26": Circle((1.4, 0.8), 0.2),
        "thesis Example 2.28": [(3.6, 1.8), (3.6, 0.6), (3.3, 1.05), (4.2, 1.5), (4.14, 0.99)],
        "the circle of Example 2.17 times 25": Circle((175 * third, 100 * third), 25 * third),
    }

    def rows():
        yield ["all whole-monoid invariants of ⟨10, 11, 23, 35⟩", figure(seconds(_all_invariants))]
        for name, work, draw in random_tasks:
            yield [name, figure(max(timed(work, *draw()).seconds for _ in range(10)))]
        for name, body in bodies.items():
            count, time = convex(body)
            yield [f"{name}: {count} generators, Cohen-Macaulay and Buchsbaum tests", figure(time)]

    return table(["task", "seconds"], rows())


def decompositions(rng, chart):
    """Decompositions beside Macaulay2's Binomials

    Macaulay2's time is that of the call alone. A run that was stopped counts with its cap. The
    numbers of minimal primes are compared. Macaulay2 may return redundant primary components, so
    there we only check that we have no more.
    """
    shapes = [
        (families.adjacent_minors, shape) for shape in ((3, 3), (2, 8), (3, 4), (3, 5), (4, 4))
    ]
    shapes += [(families.permanents, shape) for shape in ((3, 3), (3, 4), (4, 4))]
    calls = {
        "minimal_primes": "binomialMinimalPrimes",
        "radical": "binomialRadical",
        "primary_decomposition": "binomialPrimaryDecomposition",
    }
    ratios = []

    def row(family, shape, name):
        ours = best_of(lambda: timed(getattr(BinomialIdeal(*family(*shape)), name)))
        peer = peers.macaulay2(BinomialIdeal(*family(*shape)), calls[name], MACAULAY2_CAP)
        count = len(ours.result) if isinstance(ours.result, tuple) else 1
        if peer.result and (
            count > peer.result or (count < peer.result and name == "minimal_primes")
        ):
            raise SystemExit(f"{name} of {family.__name__}{shape}: {count} against {peer.result}")
        ratios.append(min(peer.seconds, MACAULAY2_CAP) / ours.seconds)
        title = f"{family.__name__.replace('_', ' ')} {shape[0]}×{shape[1]}, `{name}`"
        return [
            title,
            count,
            figure(ours.seconds),
            figure(peer.seconds, MACAULAY2_CAP),
            ("" if peer.result else "> ") + figure(ratios[-1]),
        ]

    rows = (row(family, shape, name) for family, shape in shapes for name in calls)
    details = table(["task", "ideals", "ours, s", "Macaulay2, s", "ratio"], rows)
    return f"{details}\n\nThe geometric mean of the ratios is {figure(geometric_mean(ratios))}."
