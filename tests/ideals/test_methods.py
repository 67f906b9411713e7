import pytest
import sympy
from sympy.abc import s, t, w, x, y, z

from sympy_monoids import (
    BinomialIdeal,
    BudgetExceeded,
    LatticeIdeal,
    budget,
    monomial_kernel,
    toric_ideal,
)
from sympy_monoids.lattices import methods
from tests.benchmarks.families import stored
from tests.helpers import (
    ENGINES,
    FAST_ENGINES,
    METHODS,
    binomial,
    random_lattice,
    seeded,
    sympy_basis,
    sympy_saturation,
)

x1, x2, x3, x4, x5 = sympy.symbols("x1:6")
CUBIC = monomial_kernel({w: s**3, x: s**2 * t, y: s * t**2, z: t**3})


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("method", METHODS)
class TestWorkedExamples:
    def test_di_biase_urbanke_2_2_and_3_12(self, method, engine):
        assert CUBIC.groebner("lex", method, engine).exprs == [
            w * y - x**2,
            w * z - x * y,
            x * z - y**2,
        ]

    def test_di_biase_urbanke_2_3_and_3_13(self, method, engine):
        J = toric_ideal(stored("markov", "dbu-4x6"))
        vectors = [
            (0, 9, -10, -6, 1, 11),
            (14, -1, -6, 20, -19, -8),
            (14, 8, -16, 14, -18, 3),
            (14, 17, -26, 8, -17, 14),
            (14, 26, -36, 2, -16, 25),
            (14, 35, -46, -4, -15, 36),
        ]
        assert set(J.groebner("lex", method, engine)) == {binomial(J.gens, v) for v in vectors}

    def test_vigneron_tenorio_12(self, method, engine):
        J = toric_ideal([[0, 2, 1, -2], [0, 1, 0, -1], [1, 1, 3, 3]], moduli=[0, 2, 4])
        assert J.groebner("lex", method, engine).exprs == [
            x1**2 - x3**4 * x4**2,
            x2 - x3**8 * x4**3,
            x3**8 * x4**4 - 1,
        ]

    def test_vigneron_tenorio_20(self, method, engine):
        if (method, engine) == ("combinatorial", "sympy"):
            pytest.skip("1157 primitive relations take minutes there")
        J = toric_ideal([[4, 3, 2, 7, 12], [1, 1, 1, -1, 0]], [x5, x1, x2, x3, x4], [20, 3])
        printed = [
            x5 - x3**8 * x4**4,
            x1 - x4**4 * x3**5,
            x2 - x4**4 * x3**2,
            x3**12 - x4**2,
            x4**5 - 1,
        ]
        assert J.groebner("lex", method, engine).exprs == printed

    def test_vigneron_tenorio_21(self, method, engine):
        J = toric_ideal([[1, 1, -1, 1], [-11, 2, 2, 1]])
        printed = [1 - x1**2 * x3**7 * x4**2 * x2**3, x1 * x4**3 * x3**4 - 1]
        assert J.groebner("lex", method, engine) == sympy.groebner(printed, *J.gens, order="lex")


def test_di_biase_urbanke_3_3_and_3_5():
    assert x1**3 * x3**3 - x2 * x4**3 in BinomialIdeal(
        [x1 * x3**3 - x2**2 * x4, x1**2 * x2 - x4**2]
    )
    report = CUBIC.compare([w * z - x * y, x**2 - w * y])
    assert (report.equal, set(report.extra), set(report.missing)) == (False, set(), {x * z - y**2})


@pytest.mark.slow
def test_every_method_on_every_engine_gives_one_basis():
    for rng in seeded(60):
        J = LatticeIdeal(random_lattice(rng, rng.randint(1, 4)))
        order = rng.choice(["lex", "grlex", "grevlex"])
        expected = J.groebner(order)
        for method in METHODS:
            for engine in ENGINES:
                assert J.groebner(order, method, engine) == expected, (J, method, engine)


@pytest.mark.slow
def test_generators_give_the_saturation_and_are_minimal():
    for rng in seeded(40):
        J = LatticeIdeal(random_lattice(rng, rng.randint(2, 4), size=2))
        expected = sympy_saturation(
            [binomial(J.gens, v) for v in J.lattice.basis()], sympy.Mul(*J.gens), J.gens
        )
        for method in METHODS:
            polys = list(J.generating_set(method))
            assert sympy_basis(polys, J.gens) == expected, (J, method)
            for f in polys if J.lattice.positive_grading() else ():
                assert sympy_basis([g for g in polys if g != f], J.gens) != expected


@pytest.mark.slow
def test_methods_agree_on_larger_lattices_and_engines_pick_the_same_generators():
    for rng in seeded(8):
        J = LatticeIdeal(random_lattice(rng, 6, size=2))
        sizes = set()
        for method in METHODS:
            found = {J.generating_set(method, engine) for engine in FAST_ENGINES}
            assert len(found) == 1, (J, method)
            polys = found.pop()
            assert BinomialIdeal(polys, J.gens).equals(J), (J, method)
            sizes.add(len(polys))
        assert len(sizes) == 1 or not J.lattice.positive_grading()


def test_cross_check_catches_a_planted_method(monkeypatch):
    # A lattice basis is the classic wrong answer: only its saturation is the ideal.
    monkeypatch.setitem(methods.METHODS, "saturation", lambda lattice, *_: list(lattice.basis()))
    report = CUBIC.cross_check()
    assert not report.agree
    assert {run.method for run in report.rows if run.status == "disagreed"} == {"saturation"}
    assert "DISAGREE" in str(report)


def test_runs_out_of_time_never_count_as_agreement(monkeypatch):
    report = CUBIC.cross_check(seconds=0)
    assert not report.agree
    assert {run.status for run in report.rows} == {"out of time"}
    with pytest.raises(BudgetExceeded), budget(0):
        CUBIC.cross_check()
    monkeypatch.setattr(
        "sympy_monoids.ideals.models.binomial.METHODS",
        {"saturation": methods.METHODS["saturation"]},
    )
    monkeypatch.setattr(
        "sympy_monoids.ideals.models.binomial.available_engines", lambda: ["python"]
    )
    assert not CUBIC.cross_check().agree


def test_sign_flipping_needs_at_most_half_as_many_flips_as_variables():
    for rng in seeded(60):
        J = LatticeIdeal(random_lattice(rng))
        flips = [
            step for step in J.explain("sign-flipping").steps if step.description.startswith("flip")
        ]
        assert len(flips) <= len(J.gens) // 2


def test_the_combinatorial_method_uses_no_groebner_basis(monkeypatch):
    for engine in (
        "core.lattices.engines.PythonEngine",
        "core.lattices.engines.NativeEngine",
        "lattices.sympy_engine.SympyEngine",
    ):
        for name in ("complete_rules", "complete_vectors", "needed_vectors"):
            monkeypatch.setattr(f"sympy_monoids.{engine}.{name}", None)
    assert {len(toric_ideal([[3, 4, 5]]).generating_set("combinatorial", e)) for e in ENGINES} == {
        3
    }


def test_nothing_is_dense_in_the_degree():
    J = toric_ideal([[1, 10**9, 10**30]])
    assert set(J.generating_set()) == {x1 ** (10**9) - x2, x1 ** (10**30) - x3}
    assert x2 ** (10**21) - x3 in J
    assert J.reduce(x1 ** (10**30 + 1)) == x1 * x3
    assert J.degree() == 10**30
    with pytest.raises(ValueError, match="dense"):
        J.groebner()
