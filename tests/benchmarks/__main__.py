"""Run the benchmarks: ``python -m tests.benchmarks [--write] [--seed N] [SECTION ...]``.

docs/performance.md says what they need.
"""

import argparse
import inspect
import os
import platform
import random
import re
import subprocess
from pathlib import Path

import sympy

from tests.peers.programs import find

from . import algebra, bases, cones, numerical, promptness, topics, wide

SECTIONS = {
    section.__name__: section
    for section in (
        bases.compiled_engine,
        wide.wide_matrices,
        wide.large_tables,
        wide.way_to_sympy,
        cones.cones,
        cones.counting,
        numerical.numerical,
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
DOCS = Path(__file__).parents[2] / "docs"


def _version(*command):
    done = subprocess.run(command, capture_output=True, text=True)
    return re.search(r"\d+(\.\d+)+", done.stdout + done.stderr)[0]


def _introduction(seed):
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    processor = model[1] if model else platform.machine()
    newer = _version(find("python"), "-m", "pip", "show", "pynormaliz")
    return f"""# Performance

This page is written by `python -m tests.benchmarks --write --seed {seed}`, in about an hour.
Without `--seed` the random inputs are drawn anew; names of sections run just those. It needs Linux
and the Debian packages `normaliz singular macaulay2 gfan gap-core time`. `SYMPY_MONOIDS_PEERS`
names the folders `site-packages/sage_wheels/bin` and `bin` of an environment with `pynormaliz` and
`passagemath-latte-4ti2`, which bring newer versions of Normaliz and 4ti2, and LattE.

Measured on {os.cpu_count()} cores ({processor}), with Python {platform.python_version()},
SymPy {sympy.__version__}, 4ti2 {_version(find("4ti2-graver", "graver"), "--version")},
Normaliz {_version("normaliz", "--version")} as a program, PyNormaliz {newer} in process,
and Macaulay2 {_version("M2", "--version")}. A time under a second is the best of three.
On a shared machine, as this one is, times vary by a factor of two or more between runs, so only
figures in one row compare."""


def _rewrite(section, seed):
    page = DOCS / "performance.md"
    parts = [*page.read_text(encoding="utf-8").rstrip().split("\n\n## ")[1:], section]
    by_title = {part.partition("\n")[0]: part for part in parts}
    titles = [inspect.getdoc(known).partition("\n")[0] for known in SECTIONS.values()]
    kept = [by_title[title] for title in titles if title in by_title]
    page.write_text("\n\n## ".join([_introduction(seed), *kept]) + "\n", encoding="utf-8")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"from: {', '.join(SECTIONS)}")
    parser.add_argument("--seed", type=int, default=random.randrange(10**6))
    parser.add_argument("--write", action="store_true", help="rewrite these in docs/performance.md")
    arguments = parser.parse_args()
    if set(arguments.sections) - set(SECTIONS):
        parser.error(f"give sections from: {', '.join(SECTIONS)}")
    chart = DOCS / "images" / "performance.png" if arguments.write else None
    for name in arguments.sections or SECTIONS:
        section = SECTIONS[name]
        text = f"{inspect.getdoc(section)}\n\n{section(random.Random(arguments.seed), chart)}"
        if arguments.write:
            _rewrite(text, arguments.seed)
        else:
            print(f"## {text}\n")


if __name__ == "__main__":
    main()
