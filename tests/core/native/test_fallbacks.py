"""Each compiled algorithm against its Python fallback. CI runs this folder under sanitizers too."""

import random

import pytest
from sympy.abc import s, t, x, y, z

from sympy_monoids import (
    BudgetExceeded,
    Cone,
    Lattice,
    PolynomialIdeal,
    Polytope,
    available_engines,
    budget,
    count_numerical_semigroups,
    exact_test,
    find_solution,
    groebner_basis,
    iter_solutions,
    polynomial_kernel,
    threads,
)
from sympy_monoids.core.completion.graver import minimal_elements
from sympy_monoids.core.cones.cone import IntCone, shadows
from sympy_monoids.core.cones.frames import Frame
from sympy_monoids.core.cones.series import hilbert_series
from sympy_monoids.core.cones.volumes import by_descent, by_triangulation
from sympy_monoids.core.counting.slices import Slices
from sympy_monoids.core.groebner.buchberger import Task
from sympy_monoids.core.homology.betti import lattice_resolution
from sympy_monoids.core.homology.complexes import homologies
from sympy_monoids.core.lattices.engines import NativeEngine, PythonEngine
from sympy_monoids.core.lattices.lattice import IntLattice
from sympy_monoids.core.lattices.symmetries import orbits
from sympy_monoids.core.linear.echelon import diagonal_form, hermite
from sympy_monoids.core.linear.matrices import arranged, products
from sympy_monoids.core.numerical.tables import round_robin
from sympy_monoids.core.polyhedra.gradings import unit_vector, widest_grading
from sympy_monoids.core.polyhedra.rays import elementary_vectors
from sympy_monoids.core.polyhedra.simplex import Program
from sympy_monoids.core.races import forced
from sympy_monoids.core.tables.pruning import pruned
from sympy_monoids.diophantine.system import as_problem
from tests.benchmarks.families import stored, table
from tests.core.native.watching import IS_DECLINING, answered_by, at_each_width, watching
from tests.helpers import (
    matrix,
    random_bounded_system,
    random_forms,
    random_lattice,
    random_polynomials,
    seeded,
    wide_matrix,
    without_extension,
)

pytestmark = [
    pytest.mark.skipif("c" not in available_engines(), reason="the C extension is not there"),
    pytest.mark.xfail(
        IS_DECLINING, reason="the C extension declines", raises=AssertionError, strict=True
    ),
]
LIMITS = [
    2**bits + k
    for bits in (6, 13, 14, 15, 16, 29, 30, 31, 32, 61, 62, 63, 64, 100)
    for k in (-1, 0)
]


def agree(function, *arguments):
    assert function(*arguments) == without_extension(function, *arguments), arguments


def bases(lattice, engine):
    orders = [lattice.groebner_basis(order, engine) for order in ("lex", "grevlex")]
    return (
        lattice.markov_basis(engine),
        lattice.graver_basis(engine),
        lattice.hilbert_basis(engine),
        orders,
    )


@answered_by("buchberger16", "lift_column16", may_decline=False)
def test_engines_give_the_same_output():
    for rng in seeded(150):
        lattice = random_lattice(rng, rng.randint(2, 6), size=4)
        assert bases(lattice, "c") == bases(lattice, "python"), lattice


@pytest.mark.slow
@answered_by("buchberger", "lift_column", may_decline=False)
def test_engines_agree_where_the_index_is_coarse():
    for rng in seeded(20):
        lattice = Lattice.kernel(
            matrix(rng, 1, 4, 60, 400)[:1] + matrix(rng, rng.randrange(2), 4, -90, 90)
        )
        assert bases(lattice, "c") == bases(lattice, "python"), lattice


@pytest.mark.slow
@answered_by(*at_each_width("buchberger", 16, 32, 64), *at_each_width("lift_column", 16, 32, 64))
def test_entries_around_each_width_do_not_overflow():
    """Scaling a column scales the bases, so the answer is known whatever the size."""
    for limit, rng in ((limit, rng) for limit in LIMITS for rng in seeded(6)):
        small = Lattice.kernel([[rng.randint(1, 9) * s for s in (1, 1, 1, rng.choice([1, -1]))]])
        factors = [
            max(1, limit // rng.randint(1, 9)) if rng.random() < 0.6 else 1 for _ in range(4)
        ]

        def scaled(vectors, factors=factors):
            return tuple(tuple(a * k for a, k in zip(v, factors)) for v in vectors)

        large = Lattice(scaled(small.basis()))
        assert large.graver_basis("c") == scaled(small.graver_basis("python"))
        assert large.hilbert_basis("c") == scaled(small.hilbert_basis("python"))
        assert large.groebner_basis("lex", "c") == scaled(small.groebner_basis("lex", "python"))
        assert large.markov_basis("c") == large.markov_basis("python")


@answered_by(*at_each_width("buchberger", 16, 32, 64))
def test_rules_with_monomials_and_coefficients_agree():
    native = NativeEngine()
    for rng in seeded(300):
        count, rules = rng.randint(1, 5), []
        step = rng.choice([1, 1, 1, 50, *LIMITS])
        for _ in range(rng.randint(1, 5)):
            lead, tail = (tuple(step * a for a in row) for row in matrix(rng, 2, count, 0, 3))
            logarithm = (rng.randrange(4), rng.choice([0, 0, 0, 1]))
            rules.append(((*lead, 0, 0), None if rng.random() < 0.15 else tail + logarithm))
        task = Task(count, matrix(rng, rng.randrange(2), count, 0, 3), (1,) * count, modulus=4)

        def normal(found, count=count):
            return sorted((a, b and (*b[:count], b[count] % 4, b[-1])) for a, b in found)

        assert normal(native.complete_rules(rules, task)) == normal(
            PythonEngine.complete_rules(rules, task)
        )


@answered_by("lift_column", may_decline=False)
def test_mixed_columns_and_caps_agree():
    native = NativeEngine()
    for rng in seeded(150):
        basis = random_lattice(rng, 5).basis()
        kinds, cap = [1, *(rng.randrange(3) for _ in range(4))], rng.choice([0, 1, 2, 70])
        everything = minimal_elements(basis, kinds, PythonEngine())[0]
        kept = [j for j, kind in enumerate(kinds) if kind]
        for engine in (native, PythonEngine()):
            capped = minimal_elements(basis, kinds, engine, (0, cap))[0]
            assert sorted([v[j] for j in kept] for v in capped) == sorted(
                [v[j] for j in kept] for v in everything if v[0] <= cap
            )


@answered_by("products", "hermite", "diagonal_form", "simplex", "widen_grading", may_decline=False)
def test_linear_algebra():
    def everything(rows, rhs, cost):
        width = len(cost)
        program, grading = Program(rows, rhs, width), widest_grading(rows, width - 2)
        optimum = program.obstruction or (program.minimize(cost), program.vertex())
        forms = hermite(rows), diagonal_form(rows, width - 3)
        return (
            list(products(rows, rows * 2)),
            forms,
            optimum,
            grading,
            unit_vector(rows, grading, width),
        )

    for rng in seeded(150):
        size, width = rng.choice([1, 1, 3, 40, 2**31, 2**63, 10**50]), rng.randint(14, 20)
        rows = matrix(rng, rng.randint(7, 10), width, rng.choice([0, -1, -size]), size)
        rows = [[a * (rng.random() < 0.4) for a in row] for row in rows + rows[: rng.randrange(2)]]
        agree(everything, rows, matrix(rng, 1, len(rows), 0, 3)[0], matrix(rng, 1, width, -1, 5)[0])


@answered_by("sort_rows", *at_each_width("orbits", 8, 16, 32, 64))
def test_sorting_and_orbits_around_each_width():
    def everything(rows, columns, signs):
        members, starts = orbits([row for row in rows if any(row)], [(1, 0, 2, 3), columns])
        return list(arranged(rows, columns, signs)), list(members), list(starts)

    for rng in seeded(60):
        limit = 2 ** rng.choice([1, 6, 7, 13, 15, 29, 31, 61, 62, 63, 64, 127, 200])
        values = [0, 0, 1, limit - 1, 1 - limit, -limit]
        rows = [tuple(rng.choices(values, k=4)) for _ in range(rng.choice([30, 300]))]
        agree(everything, rows, rng.sample(range(4), 4), rng.random() < 0.5)


@answered_by("extreme_rays", "circuits", may_decline=False)
def test_rays_and_circuits():
    for rng in seeded(120):
        width = rng.choice([rng.randint(1, 10)] * 9 + [34, 66])
        size = rng.choice([1, 1, 2, 10**5, 10**25])
        rows = matrix(
            rng, rng.randint(1, 6 if width < 11 else 2), width, rng.choice([0, -size]), size
        )
        kinds = rng.choices(rng.choice([[1], [2], [0, 1, 1], [0, 1, 2]]), k=width)
        agree(lambda *arguments: list(elementary_vectors(*arguments)), rows, kinds)


@answered_by(
    "pulling_triangulation",
    "partial_triangulation",
    "parallelepipeds",
    "irreducible",
    "cone_volume",
    "cone_series",
    "lattice_points",
)
def test_cones():
    def everything(vectors):
        C, P = Cone(vectors), Polytope(vectors)
        series = C.hilbert_series(t, [1] * len(vectors[0]))
        return (
            C.hilbert_basis(method="primal"),
            C.triangulation(),
            series,
            P.lattice_points(),
            P.normalized_volume(),
        )

    for rng in seeded(16):
        size = rng.choice([2, 3, 4, 5, 9])
        agree(
            everything,
            matrix(rng, size + rng.randrange(4), size, 0, {2: 90, 3: 14, 4: 4, 5: 2, 9: 1}[size]),
        )
    for rng in seeded(3):
        agree(
            lambda vectors: Cone(vectors).hilbert_basis(method="primal"), matrix(rng, 4, 3, 0, 3000)
        )


def _points(rng):
    """Draw points, often far from general position, and stretch them by numbers of any size."""
    size, top = rng.randint(1, 5), rng.choice([1, 1, 2, 50])
    points = matrix(rng, rng.randint(1, 24), size, -top, top)
    factors = [rng.randint(1, rng.choice([1, 1, 10**6, 10**20, 10**200])) for _ in range(size)]
    return [[a * k + rng.choice([0] * 9 + [k > 1]) for a, k in zip(v, factors)] for v in points]


@pytest.mark.slow
@answered_by("convex_hull", "incidences", "shadows", "descent", "cone_volume", may_decline=False)
def test_hulls_projections_and_volumes():
    def everything(points, degrees):
        C = Cone(points)
        cone = Frame(
            IntCone.spanned([(*v, k) for v, k in zip(points, degrees)], len(points[0]) + 1)
        )
        rays, facets = cone.cone.rays(), cone.cone.facets()
        own = [ray[-1] for ray in cone.lift(rays)]
        (volume,) = {method(rays, facets, own) for method in (by_descent, by_triangulation)}
        return C.facets(), C.rays(), list(map(sorted, shadows(rays, facets))), volume

    for rng in seeded(60):
        points = _points(rng)
        agree(
            everything,
            points,
            rng.choices(rng.choice([[1], [1, 2, 3], [7, 10**30]]), k=len(points)),
        )


@answered_by("lattice_points", "barvinok", "cone_series", may_decline=False)
def test_lattice_points_of_large_numbers():
    def everything(points):
        slices = Slices(IntCone.spanned(points, 3))
        assert slices.by_cones(1) == slices.by_listing(1)
        return sorted(slices.listed())

    for rng in seeded(6):
        unit, far = rng.choice([10**10, 10**25]), rng.choice([0, 10**40])
        agree(everything, [(*v, unit) for v in matrix(rng, 4, 2, far, far + 20 * unit)])
        skewed = [(a + 10**30 * b, b + 10**20 * c, c, 1) for a, b, c in matrix(rng, 7, 3, 0, 3)]
        agree(hilbert_series, IntCone.spanned(skewed, 4), (0, 0, 0, 1))


@answered_by("barvinok", may_decline=False)
def test_signed_cones():
    def count(A, b):
        region = next(as_problem((A, b), None, None, True).cases()).region
        return region and region.by_cones()

    for rng in seeded(20):
        height, width, size = rng.choice(
            [(1, 3, 10**12), (1, 4, 10**5), (1, 5, 99), (2, 5, 9), (3, 6, 3)]
        )
        A = matrix(rng, height, width, 1, size)
        agree(
            count, A, [sum(row) * 1000 * scale for scale in [rng.choice([1, 10**30])] for row in A]
        )


@pytest.mark.slow
@pytest.mark.parametrize("statistic", ["pearson", "likelihood-ratio", "probability"])
@answered_by("walk", may_decline=False)
def test_walks(statistic):
    def walked(result):
        return result.pvalue, f"{result.standard_error:.6g}"

    for rng in seeded(6):
        counts = matrix(rng, 3, 3, 0, rng.choice([4, 500, 10**7]))
        agree(
            lambda counts: walked(exact_test(counts, statistic=statistic, samples=4000, seed=1)),
            counts,
        )


@pytest.mark.slow
@pytest.mark.parametrize("statistic", ["pearson", "likelihood-ratio", "probability"])
@answered_by("direct", may_decline=False)
def test_direct_draws(statistic):
    def drawn(counts, margins):
        return exact_test(counts, margins, statistic, samples=300, seed=1, method="direct").pvalue

    for rng in seeded(6):
        counts = [matrix(rng, 3, 2, 0, rng.choice([4, 500, 10**6])) for _ in range(2)]
        agree(drawn, counts, rng.choice([None, [[0, 1], [2]], [[0, 2], [1, 2]]]))


@pytest.mark.parametrize("statistic", ["pearson", "likelihood-ratio", "probability"])
@answered_by("pruned_network", "tails", may_decline=False)
def test_networks(statistic):
    def summed(counts):
        return exact_test(counts, statistic=statistic, method="network").pvalue

    for rng in seeded(8):
        counts = matrix(rng, 3, rng.randint(3, 4), 0, 4)
        assert summed(counts) == pytest.approx(without_extension(summed, counts), rel=1e-12)


@pytest.mark.parametrize("statistic", ["pearson", "likelihood-ratio", "probability"])
@answered_by("pruned_network", may_decline=False)
def test_networks_are_pruned_alike(statistic):
    for rng in seeded(12):
        rows = sorted(matrix(rng, rng.randint(2, 4), rng.randint(2, 4), 1, 6), key=sum)
        arguments = list(zip(*rows)), statistic, 10**8
        found, in_python = pruned(*arguments), without_extension(pruned, *arguments)
        assert list(map(list, found.layers)) == list(map(list, in_python.layers))
        assert found[1:] == pytest.approx(in_python[1:], rel=1e-12, abs=0)


@answered_by("round_robin", "census")
def test_numerical_semigroups():
    for rng in seeded(40):
        modulus = rng.randint(30, 300)
        agree(
            round_robin,
            [modulus, *matrix(rng, 1, 4, 1, rng.choice([900, 2**55, 2**63]))[0]],
            modulus,
        )
        wanted = [rng.choice([None, rng.randint(1, top)]) for top in (17, 30, 9)]
        agree(count_numerical_semigroups, *wanted, rng.choice([None, True]))
    for wanted in (64, None, 4), (None, 127, 4), (65, None, 3), (64, 127, 5):
        agree(count_numerical_semigroups, *wanted)


@answered_by("buchberger8", "needed_by_fibres")
def test_wide_lattices():
    def everything(A):
        lattice = Lattice.kernel(A)
        return lattice.markov_basis(), lattice.groebner_basis("grevlex")

    for rng in seeded(12):
        agree(everything, wide_matrix(rng))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "routine", "A"),
    [
        ("markov_basis", "buchberger8", table(3, 3, 5)),
        ("markov_basis", "buchberger16", stored("markov", "random-5x12")),
        ("graver_basis", "lift_column16", stored("graver", "partitions-12")),
        ("hilbert_basis", "lift_column16", stored("hilbert", "magic-5")),
        ("circuits", "extreme_rays", stored("circuits", "table-334")),
        ("circuits", "extreme_rays", matrix(random.Random(0), 9, 16, 1, 10**20)),
    ],
)
def test_the_output_does_not_depend_on_the_threads(name, routine, A):
    results = set()
    for count in (1, 2, 5):
        with threads(count), watching(routine) as watcher:
            results.add(getattr(Lattice.kernel(A), name)())
        assert routine in watcher.finished
    assert len(results) == 1


@answered_by("hermite", may_decline=False)
def test_a_budget_stops_every_thread():
    with threads(4), pytest.raises(BudgetExceeded), budget(0.5):
        Lattice.kernel(table(4, 4, 5)).markov_basis()


@answered_by("census", may_decline=False)
def test_a_census_that_python_could_not_finish():
    assert count_numerical_semigroups(genus=40) == 774614284


@answered_by("homology", "fibre_complexes")
def test_homology_and_betti_numbers():
    def ranks(complexes, p):
        return list(
            homologies(complexes, [range(k % 3, 9, 1 + k % 2) for k in range(len(complexes))], p)
        )

    def betti(A, moduli, p):
        return sorted(
            lattice_resolution(IntLattice(Lattice.kernel(A, moduli).basis(), len(A[0]))).numbers(p)
        )

    plane = [
        sum(1 << int(j) for j in f)
        for f in ["012", "023", "034", "045", "015", "124", "235", "134", "245", "135"]
    ]
    assert [ranks([plane], p)[0][3] for p in (0, 2, 3)] == [0, 1, 0]
    for rng in seeded(25):
        p, places = rng.choice([0, 2, 3, 2**32 - 5]), rng.sample(range(rng.choice([30, 70])), 24)
        complexes = [
            [
                sum(1 << j for j in rng.sample(places[:count], rng.randint(0, size)))
                for _ in range(30)
            ]
            for count, size in [(0, 0), (1, 1), (6, 3), (9, 5), (12, 4), (24, 3)]
        ]
        agree(ranks, complexes, p)
        A = matrix(rng, 1, 6, 1, 30) + matrix(rng, 1, 6, 0, 2)
        agree(betti, A, [0, rng.randint(0, 3)], p)


@answered_by("f4", "remainders")
def test_general_bases_agree():
    def basis(polys, order, modulus):
        return groebner_basis(polys, x, y, z, order=order, modulus=modulus).exprs

    for rng in seeded(30):
        polys = random_polynomials(rng, (x, y, z), rng.randint(2, 3), size=rng.choice([3, 10**12]))
        agree(basis, polys, rng.choice(["lex", "grevlex"]), rng.choice([None, None, 7, 2**31 - 1]))
        # With a common factor they are no complete intersection, so the proof has work to do.
        agree(basis, [(f * (x + 2 * y)).expand() for f in polys], "grevlex", None)


@answered_by("fglm")
def test_changes_of_order_agree():
    def basis(polys, modulus):
        with forced("change of order"):
            return groebner_basis(polys, x, y, z, modulus=modulus).exprs

    for rng in seeded(15):
        tails = random_polynomials(rng, (x, y, z), 3, size=rng.choice([3, 10**12]))
        polys = [v**3 + f - f.subs(v, 0) * rng.randint(0, 1) for v, f in zip((x, y, z), tails)]
        agree(basis, polys, rng.choice([None, None, 2, 2**31 - 1]))


@answered_by("univariate")
def test_univariate_representations_agree():
    def solutions(polys):
        return PolynomialIdeal(polys, (x, y, z)).nsolve(real=True)

    for rng in seeded(8):
        tails = random_polynomials(rng, (x, y, z), 3, degree=1, size=rng.choice([3, 10**12]))
        agree(solutions, [v**2 + f for v, f in zip((x, y, z), tails)])


@answered_by("schreyer")
def test_resolutions_agree():
    def resolved(polys, gens, p):
        J = PolynomialIdeal(polys, gens, p)
        return J.betti_numbers(), J.free_resolution()

    for rng in seeded(10):
        gens = x, y, z, t
        polys = random_forms(rng, gens, rng.randint(3, 5), size=rng.choice([3, 10**12]))
        agree(resolved, polys, gens, rng.choice([0, 0, 2, 32003]))


@answered_by("normal_forms")
def test_proofs_by_residues_agree():
    def basis(polys):
        with forced("modular"), forced("residues"):
            return groebner_basis(polys, x, y, z, order="grevlex").exprs

    for rng in seeded(10):
        agree(basis, random_polynomials(rng, (x, y, z), 3, size=rng.choice([3, 10**12])))


@answered_by("modular_echelon")
def test_kernels_by_linear_algebra_agree():
    def equations(images, p):
        K = polynomial_kernel(dict(zip((x, y, z), images)), characteristic=p)
        return K.generating_set(method="multigraded", max_degree=4)

    for rng in seeded(12):
        images = random_polynomials(rng, (s, t), 2, size=rng.choice([3, 10**12]))
        agree(equations, [*images, s + t + 1], rng.choice([0, 0, 101]))


@answered_by("next_layer", "box_search")
def test_bounded_systems_agree():
    def answers(system, method):
        cheapest = find_solution(*system, minimize=range(-2, len(system[1]) - 2), method=method)
        return list(iter_solutions(*system, method=method)), cheapest

    for rng in seeded(60):
        system = random_bounded_system(rng, scale=rng.choice([1, 1, 1000, 10**6, 10**12]))[:2]
        agree(answers, system, "graph")
        agree(answers, system, "search")
