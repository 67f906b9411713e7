"""Time each compiled algorithm: beside another installation, or with each threshold changed.

python -m tests.benchmarks.native --beside OTHER/bin/python [WORKLOAD ...]
python -m tests.benchmarks.native --thresholds [NAME ...]
"""

import argparse
import json
import random
import re
import shutil
import subprocess
import sys
import sysconfig
from itertools import permutations
from pathlib import Path
from statistics import geometric_mean
from tempfile import TemporaryDirectory
from time import perf_counter

from sympy.abc import t

import sympy_monoids as sm

from .families import stored, table

ROOT = Path(__file__).parents[2]
ROUNDS = 3


def _matrix(height, width, low, high, seed=0):
    rng = random.Random(seed)
    return [[rng.randint(low, high) for _ in range(width)] for _ in range(height)]


def _lattice(kind, name):
    return sm.Lattice.kernel(stored(kind, name))


def _polytope(name):
    return sm.Polytope([v[:-1] for v in stored("cones", name)])


def _count(name):
    return sm.count_solutions((stored("counting", name), stored("counting", name, "rhs")[0]))


def _threaded(work):
    with sm.threads(2):
        return work()


WORKLOADS = {
    "markov, dense": lambda: _lattice("markov", "random-5x12").markov_basis(),
    "markov, knapsack": lambda: _lattice("markov", "knapsack-12").markov_basis(),
    "markov, 30 columns": lambda: _lattice("markov", "normal-curve-30").markov_basis(),
    "markov, table": lambda: _lattice("markov", "table-344").markov_basis(),
    "markov, wide": lambda: _lattice("wide", "binary-6-cycle").markov_basis(),
    "markov, cut": lambda: _lattice("wide", "cut-6").markov_basis(),
    "markov, 2 threads": lambda: _threaded(_lattice("markov", "random-5x12").markov_basis),
    "lex basis": lambda: _lattice("markov", "random-4x12").groebner_basis("lex"),
    "small lattices": lambda: [
        sm.Lattice.kernel(_matrix(2, 6, 0, 9, k)).markov_basis() for k in range(200)
    ],
    "graver": lambda: _lattice("graver", "partitions-13").graver_basis(),
    "graver, 2 threads": lambda: _threaded(_lattice("graver", "partitions-13").graver_basis),
    "hilbert": lambda: _lattice("hilbert", "signed-3x9").hilbert_basis(method="project-and-lift"),
    "circuits, table": lambda: _lattice("circuits", "table-334").circuits(),
    "circuits, dense": lambda: _lattice("circuits", "random-4x20").circuits(),
    "orbits": lambda: sm.Lattice.kernel(table(3, 4, 4)).markov_basis(up_to_symmetry=True),
    "facets": lambda: sm.Cone(stored("cones", "binary-12x30")).facets(),
    "facets, degenerate": lambda: sm.Cone(stored("cones", "linear-orders-5")).facets(),
    "facets, orbit": lambda: sm.Polytope(list(permutations(range(7)))).facets(),
    "facets, inner points": lambda: sm.Polytope(_matrix(3000, 5, -40, 40)).facets(),
    "facets, neighbourly": lambda: sm.Cone([[a**k for k in range(7)] for a in range(45)]).facets(),
    "primal": lambda: sm.Cone(stored("cones", "random-6x14")).hilbert_basis(method="primal"),
    "primal, simplex": lambda: sm.Cone(stored("cones", "simplex-5")).hilbert_basis(method="primal"),
    "primal, table": lambda: sm.Cone(stored("cones", "table-334")).hilbert_basis(method="primal"),
    "ehrhart": lambda: _polytope("graded-8x24").ehrhart_series(t),
    "volume": lambda: sm.Polytope(_matrix(34, 9, 0, 2)).normalized_volume(),
    "points": lambda: sm.Polytope(_matrix(12, 5, 0, 35)).lattice_points(),
    "count, coins": lambda: _count("coins-9"),
    "count, tables": lambda: _count("tables-4x5"),
    "normal forms": lambda: sm.Lattice.kernel(table(5, 6, 7)).torsion(),
    "apery": lambda: sm.NumericalSemigroup(range(10**6, 10**6 + 900, 37)).genus(),
    "census": lambda: sm.count_numerical_semigroups(genus=45),
    "betti": lambda: sm.NumericalSemigroup(53, 67, 71, 89, 101, 113, 127, 149, 151).betti_numbers(),
    "walk": lambda: sm.exact_test(_matrix(5, 5, 0, 30), samples=5 * 10**6, seed=0),
    "walk, large": lambda: sm.exact_test(_matrix(3, 3, 10**4, 10**5), samples=10**6, seed=0),
}
DENSE = ["markov, dense", "markov, knapsack", "lex basis"]
SPARSE = ["markov, table", "markov, wide", "markov, cut"]
RAYS = ["circuits, table", "circuits, dense", "facets", "facets, degenerate"]
HULLS = ["facets", "facets, orbit", "facets, inner points", "facets, neighbourly"]
PRIMAL = ["primal", "primal, simplex"]
#: The workloads on which each threshold of ``tuning.h`` bears.
THRESHOLDS = {
    "INDEX_EXACT_BITS": [*DENSE, "hilbert"],
    "TRIE_LEAF_SIZE": SPARSE,
    "FEWEST_SPARSE_COLUMNS": [
        "markov, dense",
        "markov, 30 columns",
        "markov, table",
        "markov, cut",
    ],
    "SPARSE_BATCH_BYTES": SPARSE,
    "DENSE_BATCH": ["markov, 2 threads"],
    "FEWEST_RULES_FOR_THREADS": ["markov, 2 threads"],
    "UNGRADED_BATCH": SPARSE,
    "RULES_PER_UNPAIRED_RULE": SPARSE,
    "LARGEST_SEARCHED_FIBRE": SPARSE,
    "SUMMANDS_PER_THREAD": ["graver, 2 threads"],
    "PATTERN_LEAF_SIZE": RAYS,
    "PATTERN_SAMPLES": RAYS,
    "FEWEST_PATTERN_QUERIES": HULLS,
    "MOST_SCANNED_WITNESSES": HULLS,
    "CREATED_PER_EXTENDED": HULLS,
    "FACETS_BEFORE_JUDGING": HULLS,
    "RAYS_SAMPLED": RAYS,
    "LOWEST_KEPT": PRIMAL,
    "SMALLEST_SUBDIVIDED": PRIMAL,
    "VOLUME_PER_SAMPLE": PRIMAL,
    "MOST_SAMPLES": PRIMAL,
    "REDUCER_QUANTILES": PRIMAL,
}


def measure(names):
    """Print the least time of each workload, on one thread unless it says otherwise."""
    times = {}
    for name in names * 2:
        with sm.threads(1):
            start = perf_counter()
            WORKLOADS[name]()
            times[name] = min(times.get(name, float("inf")), perf_counter() - start)
    print(json.dumps(times))


def side_by_side(contestants, names):
    """Return the least times for each pair of an interpreter and a folder with these tests."""
    script = f"from tests.benchmarks.native import measure; measure({names!r})"
    best = [dict.fromkeys(names, float("inf")) for _ in contestants]
    for _ in range(ROUNDS):
        for (python, folder), times in zip(contestants, best):
            output = subprocess.check_output([python, "-c", script], cwd=folder)
            times.update({k: min(a, times[k]) for k, a in json.loads(output).items()})
    return best


def beside(python, names):
    with TemporaryDirectory() as folder:
        shutil.copytree(ROOT / "tests", Path(folder, "tests"))
        ours, theirs = side_by_side([(sys.executable, ROOT), (python, folder)], names)
    for name in names:
        print(f"{name:<20} {ours[name]:.3f} s {theirs[name]:.3f} s {ours[name] / theirs[name]:.2f}")
    print(f"geometric mean {geometric_mean(ours[name] / theirs[name] for name in names):.2f}")


def _build(folder, name, factor):
    """Copy the project with one threshold scaled, and compile it."""
    for part in "sympy_monoids", "tests":
        shutil.copytree(ROOT / part, folder / part, ignore=shutil.ignore_patterns("*.so"))
    sources = folder / "sympy_monoids/core/native"
    text = (sources / "tuning.h").read_text(encoding="utf-8")
    value = int(re.search(rf"#define {name} (\d+)", text)[1])
    changed = value + (1 if factor > 1 else -1) if name.endswith("BITS") else int(value * factor)
    (sources / "tuning.h").write_text(text.replace(f"{name} {value}", f"{name} {changed}"), "utf-8")
    # Only the copy for AVX2 is optimised, so this needs a processor that runs it.
    flags = ["-fPIC", "-Wno-psabi", "-I", sysconfig.get_paths()["include"]]
    fast = [sources / "avx2.c", *sources.glob("runtime/*.c"), *sources.glob("integers/*.c")]
    slow = [path for path in sources.rglob("*.c") if path not in fast]
    subprocess.run(["cc", "-O3", "-c", *flags, *fast], cwd=folder, check=True)
    target = sources.parent / "_native.abi3.so"
    subprocess.run(
        ["cc", "-shared", *flags, *slow, *folder.glob("*.o"), "-lm", "-o", target], check=True
    )
    return sys.executable, folder


def thresholds(names):
    print("the time with half and with twice the value, as a share; the worst workload in brackets")
    for name in names:
        with TemporaryDirectory() as folder:
            builds = [_build(Path(folder, str(factor)), name, factor) for factor in (0.5, 2)]
            usual, *changed = side_by_side([(sys.executable, ROOT), *builds], THRESHOLDS[name])
        ratios = [[times[k] / usual[k] for k in usual] for times in changed]
        print(name, *(f"{geometric_mean(own):.2f} ({max(own):.2f})" for own in ratios), flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    choice = parser.add_mutually_exclusive_group(required=True)
    choice.add_argument("--beside", metavar="PYTHON")
    choice.add_argument("--thresholds", action="store_true")
    parser.add_argument("names", nargs="*")
    arguments = parser.parse_args()
    if arguments.beside:
        beside(arguments.beside, arguments.names or list(WORKLOADS))
    else:
        thresholds(arguments.names or list(THRESHOLDS))
