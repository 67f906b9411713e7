import contextlib
import copy
import inspect
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import sympy
from sympy import GF, QQ, Circle, Rational, Segment, Symbol, Triangle, sqrt
from sympy.abc import a, b, x, y

import sympy_monoids
from sympy_monoids import (
    AffineSemigroup,
    BinomialIdeal,
    BudgetExceeded,
    CancellativeMonoid,
    Cone,
    ConvexBodySemigroup,
    Lattice,
    NumericalSemigroup,
    PolynomialIdeal,
    Polytope,
    PresentedMonoid,
    SemigroupRing,
    SolutionSet,
    budget,
    find_solution,
    progress,
    solve_integers,
    solve_naturals,
    toric_ideal,
)
from sympy_monoids.base import binomial_sets
from sympy_monoids.core.vectors import up_to_sign
from tests.benchmarks.families import adjacent_minors, table
from tests.helpers import ENGINES, binomial, matrix, seeded, word

M = PresentedMonoid([(a**2 * b, a * b), (b**3, 0)], [a, b])
R = SemigroupRing(AffineSemigroup([(1, 0), (1, 2)]))
OBJECTS = [
    Lattice([(1, 2), (0, 4)]),
    Lattice([(0, 0)]),
    Lattice([]),
    toric_ideal([range(1, 13)]),
    toric_ideal([[1, -1]], [x, y], [3]),
    BinomialIdeal([x**2 - Rational(1, 2), x - sqrt(2) * y / 3]),
    BinomialIdeal([], [x]),
    solve_integers([x > 2], [x, y]),
    SolutionSet(),
    SolutionSet([(3,)]),
    CancellativeMonoid([(1, 2)], [3, 0]),
    CancellativeMonoid([], [0]),
    AffineSemigroup([(1, 0), (1, 2)]),
    NumericalSemigroup(3, 5),
    M,
    M.ideal([a]),
    M.archimedean_components()[1],
    PresentedMonoid([], []),
    R,
    SemigroupRing(M, GF(5)),
    SemigroupRing(M, QQ.algebraic_field(sqrt(2))),
    R.gens[1] / 2 - 1,
    ConvexBodySemigroup(Circle((1.4, 0.8), 0.2)),
    ConvexBodySemigroup([(0.5, 1), (sqrt(2), 0)]),
    ConvexBodySemigroup(Segment((1, 0.5), (2, 3))),
    ConvexBodySemigroup(Triangle((1, 0.5), (2, 3), (3, 1))),
]
#: Those that the first release could not store.
NEWER = [
    Cone([(1, 0), (2, 3)]),
    Cone([(0, 0)], [(1, 1)]).dual(),
    Cone([]),
    Polytope([(0, 0), (Rational(1, 2), 1)]),
    Polytope.from_inequalities([x >= 0, 2 * x <= 3, sympy.Eq(y, 1)]),
    Polytope([]),
    NumericalSemigroup(3, 5).canonical_ideal() - 1,
    PolynomialIdeal([x + y + Rational(1, 2)]),
    PolynomialIdeal([x + y + 1], characteristic=2),
    BinomialIdeal([x**2 - 2], characteristic=5),
    toric_ideal([[2, 3]], [x, y], characteristic=3),
    R.ideal([R.gens[0] - 1]),
]
NAMES = {
    **vars(sympy),
    **vars(sympy_monoids),
    **vars(sympy.abc),
    "S": sympy.S,
    "I": sympy.I,
    "t": R.t,
}
NAMES.update({s.name: s for s in sympy.symbols("x1:13")})


@pytest.mark.parametrize("value", OBJECTS + NEWER, ids=lambda value: type(value).__name__)
def test_objects_behave_as_sympy_objects(value):
    assert all(isinstance(node, sympy.Basic) for node in sympy.preorder_traversal(value))
    copies = [
        value.func(*value.args),
        copy.copy(value),
        copy.deepcopy(value),
        pickle.loads(pickle.dumps(value)),
        value.doit(),
    ]
    with budget(60):
        copies += [eval(str(value), dict(NAMES)), eval(sympy.srepr(value), dict(NAMES))]
    assert all(
        own == value and hash(own) == hash(value) and own.equals(value)
        for own in copies
        if hasattr(own, "equals")
    )
    assert {value, *copies} == {value}
    for symbol in value.free_symbols:
        assert value.subs(symbol, new := Symbol("new")).free_symbols == value.free_symbols - {
            symbol
        } | {new}
    with budget(0):  # Printing needs none of the caller's time.
        texts = [
            str(value),
            sympy.latex(value),
            sympy.pretty(value, use_unicode=True),
            sympy.pretty(value, use_unicode=False),
        ]
    assert texts[3].isascii()
    assert type(value).__name__ not in "".join(texts[1:])


def test_objects_sit_inside_other_sympy_objects():
    f = sympy.Function("f")
    assert len(sympy.FiniteSet(*OBJECTS)) == len(sympy.Add(*map(f, OBJECTS)).args) == len(OBJECTS)
    assert [value.has(x) for value in OBJECTS] == [x in value.free_symbols for value in OBJECTS]


FACTS = """prime composite finite infinite zero nonzero commutative positive negative nonnegative
nonpositive even odd integer rational real algebraic"""


def test_no_name_of_sympys_is_overridden_by_accident():
    meant = {
        "_subs",
        "compare",
        "count",
        "_args",
        "equals",
        "_contains",
        "is_empty",
        "is_finite_set",
        "is_iterable",
        *(f"is_{fact}" for fact in FACTS.split()),
        *("is_subset", "is_proper_subset", "is_proper_superset", "is_disjoint"),
        *(
            "subs",
            "free_symbols",
            "is_Poly",
            "_has",
            "has_free",
            "has_xfree",
            "_eval_derivative_n_times",
        ),
        *("_eval_is_subset", "_eval_is_superset", "_eval_subs"),
    }
    for cls in {cls for value in OBJECTS for cls in type(value).__mro__}:
        if cls.__module__.startswith("sympy_monoids"):
            own = {
                n
                for n, v in vars(cls).items()
                if "sympy_monoids" in str(getattr(getattr(v, "fget", v), "__module__", ""))
            }
            inherited = dir(sympy.Set if cls is SolutionSet else sympy.Basic)
            assert {n for n in own.intersection(inherited) if not n.startswith("__")} <= meant, cls


def test_stored_text_and_pickles_keep_their_meaning():
    """Each line of the file is the ``srepr`` of an object, as the first release wrote it."""
    lines = Path(__file__).with_name("stored_srepr.txt").read_text().splitlines()
    assert [eval(line, dict(NAMES)) for line in lines] == OBJECTS
    assert pickle.loads(Path(__file__).with_name("stored.pickle").read_bytes()) == OBJECTS


def test_later_classes_and_reports_open_from_pickles():
    stored = Path(__file__).with_name("stored_aa50b6c.pickle").read_bytes()
    objects, (check, comparison, steps, betti, group, summed, walked) = pickle.loads(stored)
    x, y, z = sympy.symbols("x y z")
    S = NumericalSemigroup(3, 5)
    R = sympy_monoids.SemigroupRing(S)
    assert objects == [
        sympy_monoids.Cone([(1, 0), (2, 3)]),
        sympy_monoids.Cone.from_inequalities([[1, 0]]),
        sympy_monoids.Polytope([(0, 0), (2, 0), (0, 3)]),
        sympy_monoids.Polytope.from_inequalities([x >= 0, x <= 2], [x]),
        S.ideal([0, 1]),
        R.ideal([R.monomial(3)]),
        sympy_monoids.PolynomialIdeal([x + y + 1]),
        sympy_monoids.BinomialIdeal([x - 2 * y], characteristic=5),
    ]
    assert check.agree and "saturation" in str(check) and steps.steps[-1].size == 3
    assert x**3 - y * z in comparison.missing
    assert betti == S.betti_numbers() and group == (0, (2,))
    assert summed.pvalue == sympy.Rational(17, 35)
    assert walked.confidence_interval().low < 17 / 35 < walked.confidence_interval().high


def test_long_lists_are_cut_short_and_counted():
    assert (
        sympy.pretty(NumericalSemigroup(range(20, 40)), use_unicode=True)
        == "⟨20, 21, 22, 23, 24, 25, 26, 27, … (20 in all)⟩"
    )


@pytest.mark.slow
def test_sets_built_by_the_shortcut_equal_ordinary_ones():
    assert binomial_sets._shortcut_is_sound(sympy.symbols("x y z"))
    for rng in seeded(12):
        gens = rng.sample(
            [*sympy.symbols("x1 x2 x10 y B alpha"), Symbol("p", positive=True)], rng.randint(3, 6)
        )
        rows = [[rng.choice([0, 0, 1, -1, 2, -3, 11, 10**30]) for _ in gens] for _ in range(90)]
        moves, words = up_to_sign(map(tuple, rows)), list({tuple(map(abs, row)) for row in rows})
        for quick, slow in (
            (
                binomial_sets.binomial_set(gens, moves),
                sympy.FiniteSet(*[binomial(gens, v) for v in moves]),
            ),
            (
                binomial_sets.monomial_set(gens, words),
                sympy.FiniteSet(*[word(gens, v) for v in words]),
            ),
        ):
            assert (quick, hash(quick), sympy.srepr(quick)) == (slow, hash(slow), sympy.srepr(slow))
            assert slow.args[0] in quick


LONG = [
    *(
        lambda engine=engine: toric_ideal(table(5, 5, 5)).generating_set(engine=engine)
        for engine in ENGINES
    ),
    lambda: toric_ideal(table(3, 3, 3)).groebner(method="elimination", engine="sympy"),
    lambda: Lattice.kernel([range(1, 30)]).graver_basis(method="contejean-devie"),
    lambda: solve_naturals(([range(1, 12)], [500]), method="project-and-lift"),
    lambda: find_solution(
        (A := matrix(next(seeded(1)), 6, 50, 0, 99), [sum(row) // 2 for row in A]), method="ideal"
    ),
    lambda: NumericalSemigroup(range(30, 60)).catenary_degree(400),
    lambda: BinomialIdeal(*adjacent_minors(6, 6)).primary_decomposition(),
    lambda: ConvexBodySemigroup(Circle((7000, 4000), 1000)).minimal_generators(),
]


@pytest.mark.slow
@pytest.mark.parametrize("work", LONG)
def test_budget_and_progress_work_everywhere_also_in_a_thread(work):
    reports = []

    def limited():
        with budget(seconds=0.3), progress(reports.append):
            work()

    with ThreadPoolExecutor(1) as pool, pytest.raises(BudgetExceeded):
        pool.submit(limited).result()
    assert reports


def test_a_budget_stops_the_expansion_of_a_polynomial():
    with pytest.raises(BudgetExceeded), budget(0.2):
        _ = (x + y + a + b) ** 1000 in toric_ideal([[1, 2, 3, 4]], [x, y, a, b])


def test_an_object_is_whole_after_an_interruption():
    J = toric_ideal(table(3, 3, 3))
    for seconds in (0, 0.0005, 0.002):
        with contextlib.suppress(BudgetExceeded), budget(seconds):
            J.generating_set()
    assert len(J.generating_set()) == 81


@pytest.mark.parametrize("has_tqdm", [True, False])
def test_only_progress_prints(capsys, monkeypatch, has_tqdm):
    if not has_tqdm:
        monkeypatch.setitem(sys.modules, "tqdm", None)
    Lattice.kernel([[3, 5, 7]]).graver_basis()
    assert capsys.readouterr() == ("", "")
    with progress():
        Lattice.kernel([[3, 5, 7]]).graver_basis()
    assert "lifting" in capsys.readouterr().err


def test_public_names_have_examples():
    for name in sympy_monoids.__all__:
        assert ">>>" in inspect.getdoc(getattr(sympy_monoids, name)), name
