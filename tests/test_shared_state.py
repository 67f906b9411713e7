"""We change no state that the user can see, and no result depends on such state or on the clock."""

import decimal
import gc
import logging
import random
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import count

import mpmath
import pytest
from sympy import CRootOf, Rational, besselj, sqrt, zeta
from sympy.abc import s, t, x, y, z

import sympy_monoids as sm
from sympy_monoids import control
from sympy_monoids.cli.main import main
from tests.helpers import matrix, needs_extension

HUGE = [[10**15 + 62499384, 10**15], [10**15, 10**15 + 14681614]]
STRATA = [[[1010, 1015], [990, 990]], [[990, 970], [1010, 1010]]]


def floating_results():
    dose = [[0, 3, 1, 4], [4, 1, 4, 1]], [[1]]
    tests = [
        sm.exact_test(HUGE, alternative="two-sided"),
        sm.exact_test(STRATA, alternative="two-sided"),
        sm.exact_test([[30, 10, 5], [12, 25, 9], [4, 8, 31]], statistic="likelihood-ratio"),
        sm.exact_test(*dose, design=[[1] * 4 + [0] * 4, [0, 1, 2, 3] + [0] * 4]),
    ]
    roots = sm.BinomialIdeal([x**3 - sqrt(2) * CRootOf(t**5 - t - 1, 0)], [x]).nsolve(30)
    special = sm.PolynomialIdeal([zeta(3) * x + besselj(Rational(1, 3), 2) * y + 1], [x, y])
    numbers = [
        (float(own.pvalue), own.log_pvalue, own.asymptotic_pvalue, str(own)) for own in tests
    ]
    return numbers, [getattr(c, "_mpc_", None) or c._mpf_ for (c,) in roots], special.dimension()


def test_no_result_depends_on_the_users_precision():
    expected = floating_results()
    assert expected[0][0][0] == pytest.approx(0.2223, abs=1e-4)
    strict = decimal.Context(prec=2, Emin=-3, Emax=3, traps=[decimal.Inexact])
    with mpmath.workprec(7), decimal.localcontext(strict):
        assert floating_results() == expected


def test_the_users_precision_is_never_changed(monkeypatch):
    kind, changes = type(mpmath.mp), []
    for name in "prec", "dps":
        known = getattr(kind, name)

        def note(context, value, known=known):
            changes.extend([value] * (context is mpmath.mp))
            known.fset(context, value)

        monkeypatch.setattr(kind, name, property(known.fget, note), raising=False)
    assert sm.exact_test(HUGE, alternative="two-sided").log_pvalue < 0
    sm.exact_test(STRATA, alternative="less")
    sm.exact_test([[30, 10, 5], [12, 25, 9], [4, 8, 31]], statistic="probability")
    assert not changes


def test_threads_do_not_disturb_each_other():
    def pvalue(k):
        return sm.exact_test(
            HUGE if k % 2 else [[900, 800], [700, 950]], alternative="two-sided"
        ).pvalue

    interval, digits = sys.getswitchinterval(), mpmath.mp.dps
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            found = list(pool.map(pvalue, range(16)))
    finally:
        sys.setswitchinterval(interval)
    assert found == [pvalue(0), pvalue(1)] * 8 and mpmath.mp.dps == digits


def test_the_interpreter_is_left_as_it_was(capsys):
    def state():
        limits = sys.getrecursionlimit(), sys.get_int_max_str_digits()
        return random.getstate(), gc.isenabled(), limits, repr(decimal.getcontext())

    before = state()
    floating_results()
    sm.toric_ideal([range(1, 9)]).groebner()
    sm.sample_solutions([[1, 2, 3]], [30], size=3)
    assert main(["kernel", "x=t^2", "y=t^3"]) == 0
    assert state() == before


def seeded_results():
    rng = random.Random(1)
    table = [matrix(rng, 4, 3, 0, 9) for _ in range(3)]
    unknowns = matrix(rng, 2, 14, 1, 5), [22, 25]
    return [
        tuple(sm.exact_test(table, [[0, 1], [0, 2], [1, 2]], seed=1)),
        sm.sample_solutions(*unknowns, size=3, seed=2),
        sm.find_solution(*unknowns, minimize=[1] * 14),
        sm.count_solutions(matrix(rng, 2, 8, 1, 30), [4000, 4100]),
        sm.Lattice.kernel(matrix(rng, 3, 8, -9, 9)).hilbert_basis(),
        sm.polynomial_kernel({x: s**3 + t, y: t**3 + s * t, z: s**2 * t + s}).polys,
    ]


@needs_extension
@pytest.mark.slow
def test_a_fast_clock_and_more_threads_change_no_result_and_no_route(monkeypatch, caplog):
    def run(thread_count):
        caplog.clear()
        with sm.threads(thread_count), sm.budget(10**9), sm.progress(lambda report: None):
            return seeded_results(), caplog.messages

    caplog.set_level(logging.DEBUG, "sympy_monoids")
    expected = run(1)
    assert len(set(expected[1])) > 3
    clock = control.monotonic
    monkeypatch.setattr(control, "monotonic", lambda: 1000 * clock())
    assert run(1) == expected
    monkeypatch.setattr(control, "monotonic", count().__next__)
    assert run(3)[0] == expected[0]
