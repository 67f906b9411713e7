"""The C kernel against the Python engine. CI runs this file under sanitizers too."""

import os
import signal
import subprocess
import sys
import threading

import pytest

from sympy_monoids import BudgetExceeded, Lattice, available_engines, budget, progress
from sympy_monoids.core.completion.graver import minimal_elements
from sympy_monoids.core.groebner.buchberger import Task
from sympy_monoids.core.lattices.engines import NativeEngine, PythonEngine
from tests.benchmarks.families import SIZES, stored
from tests.helpers import matrix, random_lattice, seeded

pytestmark = pytest.mark.skipif("c" not in available_engines(), reason="the kernel is not there")
LIMITS = [
    2**bits + k
    for bits in (6, 13, 14, 15, 16, 29, 30, 31, 32, 61, 62, 63, 64, 100)
    for k in (-1, 0)
]
ENDLESS = [list(range(1, 40))]


def bases(lattice, engine):
    orders = [lattice.groebner_basis(order, engine) for order in ("lex", "grevlex")]
    return (
        lattice.markov_basis(engine),
        lattice.graver_basis(engine),
        lattice.hilbert_basis(engine),
        orders,
    )


def test_engines_give_the_same_output():
    for rng in seeded(150):
        lattice = random_lattice(rng, rng.randint(2, 6), size=4)
        assert bases(lattice, "c") == bases(lattice, "python"), lattice


def test_engines_agree_where_the_index_is_coarse():
    for rng in seeded(20):
        lattice = Lattice.kernel(
            matrix(rng, 1, 4, 60, 400)[:1] + matrix(rng, rng.randrange(2), 4, -90, 90)
        )
        assert bases(lattice, "c") == bases(lattice, "python"), lattice


@pytest.mark.parametrize("limit", LIMITS)
def test_entries_around_each_width_do_not_overflow(limit):
    """Scaling a column scales the bases, so the answer is known whatever the size."""
    for rng in seeded(6):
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


@pytest.mark.parametrize(("kind", "name"), [(kind, name) for kind in SIZES for name in SIZES[kind]])
def test_every_workload_has_its_known_size(kind, name):
    assert (
        len(getattr(Lattice.kernel(stored(kind, name)), f"{kind}_basis")("c")) == SIZES[kind][name]
    )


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
from sympy_monoids.core.kernel.calls import compiled
wide = (0,) * 100_000
size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (size + 2**26, size + 2**26))
try:
    compiled("lift_column", [2, 1, -1], [(1, 0, 1, *wide), (0, 1, -9000, *wide)])
except MemoryError:
    print(list(compiled("lift_column", [1, 1, -1], [(1, 1)])[0]))
"""
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
        == "[(1, 1)]\n"
    )
