"""The doors of the kernel, its ways to stop, and the stored workloads."""

import os
import re
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from sympy_monoids import BudgetExceeded, Lattice, available_engines, budget, progress
from sympy_monoids.core import kernel
from sympy_monoids.core.kernel import cones, linear, numerical
from sympy_monoids.core.kernel.calls import Declined, call
from tests.benchmarks.families import SIZES, stored
from tests.core.kernel import test_twins, watching

pytestmark = pytest.mark.skipif("c" not in available_engines(), reason="the kernel is not there")
ENDLESS = [list(range(1, 40))]


@pytest.mark.parametrize(("kind", "name"), [(kind, name) for kind in SIZES for name in SIZES[kind]])
def test_every_workload_has_its_known_size(kind, name):
    assert (
        len(getattr(Lattice.kernel(stored(kind, name)), f"{kind}_basis")("c")) == SIZES[kind][name]
    )


def test_a_twin_test_requires_every_routine_at_every_width():
    listed = Path(kernel.__file__).with_name("algorithms.c").read_text(encoding="utf-8")
    routines = set(re.findall(r"(?m)^UNTYPED\((\w+)\)", listed))
    assert test_twins and len(routines) > 20 and routines <= watching.REQUIRED


def test_the_three_ways_to_decline_differ():
    assert numerical.round_robin(generators=[2**63], modulus=3) is Declined.OVERFLOWED
    assert cones.irreducible(points=[(2**62,)], facets=[(2,)]) is Declined.OVERFLOWED
    assert numerical.round_robin(generators=[3], modulus=2**40) is Declined.TOO_LARGE
    with kernel.in_python():
        assert linear.hermite(rows=[(2,)]) is Declined.NO_KERNEL
    assert not any(Declined) and list(linear.hermite(rows=[(4,), (6,)]).basis) == [(2,)]


def test_a_door_that_differs_from_its_structs_fails_at_once():
    with pytest.raises(TypeError, match=r"'matrix'.* but .*'rows'"):
        call("hermite", linear.HermiteResult, matrix=[(1,)])
    with pytest.raises(TypeError, match=r"'values'.* but .*'basis'"):
        call("hermite", linear.ProductsResult, rows=[(1,)])
    with pytest.raises(TypeError, match="no algorithm"):
        call("none", linear.HermiteResult)
    with pytest.raises(TypeError):
        linear.diagonal_form(rows=[(1,)], count=[1], shrinks=True)
    with pytest.raises(ValueError, match="do not fit"):
        linear.sort_rows(rows=[(1,)], columns=[1], up_to_sign=False)


def test_budget_and_progress_work_inside():
    reports = []

    def stop_inside(report):
        reports.append(report)
        if report.stage == "completion":
            raise KeyError

    with pytest.raises(KeyError), progress(stop_inside):
        Lattice.kernel(ENDLESS).graver_basis("c")
    assert reports[-1].done > 0
    with pytest.raises(BudgetExceeded), budget(0.2):
        Lattice.kernel(ENDLESS).graver_basis("c")


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_another_thread_can_run_and_interrupt():
    lattice = Lattice.kernel(ENDLESS)
    timer = threading.Timer(0.3, signal.raise_signal, [signal.SIGINT])
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt), budget(60):
            timer.start()
            lattice.graver_basis("c")
    finally:
        signal.signal(signal.SIGINT, handler)
    assert lattice.rank() == 38


@pytest.mark.skipif(
    sys.platform != "linux" or "ASAN_OPTIONS" in os.environ, reason="needs a memory limit"
)
def test_running_out_of_memory_is_a_memory_error():
    script = """
import resource
from sympy_monoids.core.kernel.completion import lift_column
wide = (0,) * 100_000
size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (size + 2**26, size + 2**26))
try:
    lift_column(vectors=[(1, 0, 1, *wide), (0, 1, -9000, *wide)], column=2, is_symmetric=1, cap=-1)
except MemoryError:
    print(list(lift_column(vectors=[(1, 1)], column=1, is_symmetric=1, cap=-1).vectors))
"""
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
        == "[(1, 1)]\n"
    )
