"""Run the benchmarks: ``python -m tests.benchmarks [--chart FILE] [--seed N] [SECTION ...]``.

docs/performance.md says what they need.
"""

import argparse
import inspect
import os
import platform
import random
import re
import shutil
import subprocess
from pathlib import Path

import sympy

from tests.peers.programs import find

from . import (
    algebra,
    bases,
    bounded,
    certificates,
    components,
    cones,
    literature,
    neighbours,
    normality,
    numerical,
    polynomials,
    polytopes,
    promptness,
    resolutions,
    rings,
    tables,
    topics,
    wide,
)

SECTIONS = {
    section.__name__: section
    for section in (
        bases.compiled_engine,
        wide.wide_matrices,
        wide.large_tables,
        wide.way_to_sympy,
        bounded.small_unknowns,
        bounded.knapsacks,
        literature.literature,
        components.larger_fields,
        components.components,
        polynomials.general_bases,
        polynomials.kernels_of_maps,
        tables.networks,
        tables.direct_draws,
        tables.datasets,
        cones.cones,
        normality.normalizations,
        polytopes.polytopes,
        polytopes.circuits,
        cones.counting,
        neighbours.neighbours,
        numerical.numerical,
        resolutions.resolutions,
        rings.monomial_ideals,
        rings.monomial_quotients,
        certificates.certificates,
        algebra.algebra,
        bases.python_engine,
        topics.against_sympy,
        topics.elimination_and_sign_flipping,
        topics.primitive_relations,
        topics.linear_systems,
        topics.monoids,
        topics.decompositions,
        promptness.promptness,
    )
}


def _version(program, *arguments):
    """Ask a peer for its version. A section that does not need the peer runs without it."""
    if program is not None:
        done = subprocess.run([program, *arguments], capture_output=True, text=True)
        if number := re.search(r"\d+(\.\d+)+", done.stdout + done.stderr):
            return number[0]
    return "(not installed)"


def _introduction(seed):
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    processor = model[1] if model else platform.machine()
    newer = _version(find("python"), "-m", "pip", "show", "pynormaliz")
    normaliz = _version(shutil.which("normaliz"), "--version")
    macaulay2 = _version(shutil.which("M2"), "--version")
    return f"""# Benchmarks with the seed {seed}

Measured on {os.cpu_count()} cores ({processor}), with Python {platform.python_version()},
SymPy {sympy.__version__}, 4ti2 {_version(find("4ti2-graver", "graver"), "--version")},
Normaliz {normaliz} as a program, PyNormaliz {newer} in process,
and Macaulay2 {macaulay2}. A time under a second is the best of three.
On a shared machine, as this one is, times vary by a factor of two or more between runs, so only
figures in one row compare."""


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"from: {', '.join(SECTIONS)}")
    parser.add_argument("--seed", type=int, default=random.randrange(10**6))
    parser.add_argument("--chart", type=Path, help="draw the ratios of the bases in this file")
    arguments = parser.parse_args()
    if set(arguments.sections) - set(SECTIONS):
        parser.error(f"give sections from: {', '.join(SECTIONS)}")
    print(_introduction(arguments.seed), end="\n\n")
    for name in arguments.sections or SECTIONS:
        section = SECTIONS[name]
        text = section(random.Random(arguments.seed), arguments.chart)
        print(f"## {inspect.getdoc(section)}\n\n{text}\n", flush=True)


if __name__ == "__main__":
    main()
