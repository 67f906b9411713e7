"""Running 4ti2, Normaliz and Macaulay2 on our inputs."""

import json
from contextlib import suppress
from math import inf
from pathlib import Path
from subprocess import CalledProcessError
from tempfile import TemporaryDirectory

from sympy_monoids import export
from sympy_monoids.core.linear.echelon import diagonal_form
from sympy_monoids.formats.matrices.tables import matrix_text
from tests.helpers import dot
from tests.peers.programs import find

from .measure import Measured, best_of, once, program

ENDINGS = {"markov": "mar", "graver": "gra", "hilbert": "hil", "circuits": "cir", "rays": "ray"}


def _vectors(path, skip):
    return [
        tuple(map(int, line.split()))
        for line in path.read_text().splitlines()[skip:]
        if line.strip()
    ]


def may_overflow(matrix):
    """Tell whether products of entries or of some minors are near 64 bits. 4ti2 does not check."""
    minors = diagonal_form(matrix, len(matrix[0]))[0]
    return any(abs(a) > 2**27 for row in [*matrix, *minors] for a in row)


def _four_ti_two(kind, matrix, cap, is_exact):
    with TemporaryDirectory() as folder:
        Path(folder, "p.mat").write_text(matrix_text(matrix, len(matrix[0])))
        if kind in ("graver", "hilbert"):
            precision = ["-p", "gmp"] * is_exact
        else:
            precision = ["-p", "arb" if is_exact else "64"]
        run = program([find(f"4ti2-{kind}", kind), "-q", *precision, "p"], folder, cap)
        if run.seconds == inf:
            return run
        return run._replace(result=_vectors(Path(folder, f"p.{ENDINGS[kind]}"), 1))


def four_ti_two(kind, matrix, cap):
    """A run in words can overflow, so it counts only if it ends with vectors of the kernel."""
    if not may_overflow(matrix):
        with suppress(CalledProcessError):
            run = _four_ti_two(kind, matrix, cap, is_exact=False)
            if not any(dot(row, v) for v in run.result or () for row in matrix):
                return run
    return _four_ti_two(kind, matrix, cap, is_exact=True)


def normaliz(matrix, options, cap, rhs=None):
    """Return the Hilbert basis, or with a right side the lattice points."""
    rows = matrix if rhs is None else [[*row, -b] for row, b in zip(matrix, rhs)]
    kind, goal = (
        ("equations", "HilbertBasis") if rhs is None else ("inhom_equations", "LatticePoints")
    )
    body = matrix_text(rows, 0).split("\n", 1)[1]
    with TemporaryDirectory() as folder:
        Path(folder, "p.in").write_text(
            f"amb_space {len(matrix[0])}\n{kind} {len(rows)}\n{body}{goal}\n"
        )
        run = program(["normaliz", "--gen", *options, "p"], folder, cap)
        output = Path(folder, "p.gen")
        return run._replace(result=_vectors(output, 2) if output.exists() else [])


def macaulay2(ideal, function, cap):
    """Time a function of the Binomials package alone, without start-up. The result is a count."""
    script = f"""needsPackage "Binomials";
{export(ideal, "macaulay2")}
answer = elapsedTiming {function} I;
print(toString answer#0 | " " | toString(if instance(answer#1, List) then #answer#1 else 1));
"""
    with TemporaryDirectory() as folder:
        Path(folder, "p.m2").write_text(script)
        run = program(["M2", "--script", "p.m2"], folder, cap)
    if run.seconds == inf:
        return run
    seconds, count = run.result.split()[-2:]
    return Measured(float(seconds), run.megabytes, int(count))


_PYNORMALIZ = """
import json, re, sys, time
from PyNormaliz_cpp import *
def status(field):
    return int(re.search(field + r":\\s*(\\d+)", open("/proc/self/status").read())[1]) / 1024
NmzSetNumberOfNormalizThreads(1)
given, goal = json.load(open("p.json"))
before, start = status("VmRSS"), time.perf_counter()
cone, goals = NmzCone(**given), goal.split()
NmzCompute(cone, goals)
result = NmzResult(cone, goals[0])
print(json.dumps([time.perf_counter() - start, status("VmHWM") - before, result]))
"""


def pynormaliz(given, goal, cap):
    """Time Normaliz in process, on one thread. Its memory is the peak beyond the interpreter's.

    Further words of the goal choose its algorithm.
    """
    with TemporaryDirectory() as folder:
        Path(folder, "p.json").write_text(json.dumps([given, goal]))

        def run():
            whole = once([find("python"), "-c", _PYNORMALIZ], folder, cap)
            return whole if whole.seconds == inf else Measured(*json.loads(whole.result))

        return best_of(run)
