"""The calls of the C extension, its ways to stop, and the stored workloads."""

import os
import re
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from sympy_monoids import BudgetExceeded, Lattice, available_engines, budget, progress
from sympy_monoids.core import native
from sympy_monoids.core.native.calls import Declined, call_native
from tests.benchmarks.families import SIZES, stored
from tests.core.native import test_fallbacks, watching

pytestmark = pytest.mark.skipif(
    "c" not in available_engines(), reason="the C extension is not there"
)
ENDLESS = [list(range(1, 40))]


@pytest.mark.parametrize(("kind", "name"), [(kind, name) for kind in SIZES for name in SIZES[kind]])
def test_every_workload_has_its_known_size(kind, name):
    assert (
        len(getattr(Lattice.kernel(stored(kind, name)), f"{kind}_basis")("c")) == SIZES[kind][name]
    )


def test_a_fallback_test_requires_every_routine_at_every_width():
    listed = Path(native.__file__).with_name("algorithms.c").read_text(encoding="utf-8")
    routines = set(re.findall(r"(?m)^UNTYPED\((\w+)\)", listed))
    assert test_fallbacks and len(routines) > 20 and routines <= watching.REQUIRED


def test_the_three_ways_to_decline_differ():
    assert call_native("round_robin", generators=[2**63], modulus=3) is Declined.OVERFLOWED
    assert call_native("irreducible", points=[(2**62,)], facets=[(2,)]) is Declined.OVERFLOWED
    assert call_native("round_robin", generators=[3], modulus=2**40) is Declined.TOO_LARGE
    with native.in_python():
        assert call_native("hermite", rows=[(2,)]) is Declined.NO_EXTENSION
    assert not any(Declined) and list(call_native("hermite", rows=[(4,), (6,)]).basis) == [(2,)]


def test_a_call_that_differs_from_its_struct_fails_at_once():
    with pytest.raises(TypeError, match=r"'rows'.* not .*'matrix'"):
        call_native("hermite", matrix=[(1,)])
    with pytest.raises(AttributeError, match="values"):
        _ = call_native("hermite", rows=[(1,)]).values
    with pytest.raises(TypeError, match="no algorithm"):
        call_native("none")
    with pytest.raises(TypeError):
        call_native("diagonal_form", rows=[(1,)], count=[1], shrinks=True)
    with pytest.raises(ValueError, match="do not fit"):
        call_native("sort_rows", rows=[(1,)], columns=[1], up_to_sign=False)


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
from functools import partial
from sympy_monoids.core.native.calls import call_native
lift_column = partial(call_native, "lift_column")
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
