"""Run the benchmarks: ``python -m tests.benchmarks [--write] [--seed N] [SECTION ...]``.

They need Linux, matplotlib, GNU time, 4ti2, Normaliz and Macaulay2.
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

from . import bases, promptness, topics

SECTIONS = {
    section.__name__: section
    for section in (
        bases.compiled_engine,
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
    return f"""# Performance

This page is written by `python -m tests.benchmarks --write --seed {seed}`, in about 10 minutes.
Without `--seed` the random inputs are drawn anew; names of sections run just those. It needs Linux
and the Debian packages `4ti2 normaliz macaulay2 time`.

Measured on {os.cpu_count()} cores ({processor}), with Python {platform.python_version()},
SymPy {sympy.__version__}, 4ti2 {_version("4ti2-graver", "--version")},
Normaliz {_version("normaliz", "--version")} and Macaulay2 {_version("M2", "--version")}.
A time under a second is the best of three."""


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"from: {', '.join(SECTIONS)}")
    parser.add_argument("--seed", type=int, default=random.randrange(10**6))
    parser.add_argument("--write", action="store_true", help="rewrite docs/performance.md")
    arguments = parser.parse_args()
    if set(arguments.sections) - set(SECTIONS) or (arguments.write and arguments.sections):
        parser.error(f"give --write, or sections from: {', '.join(SECTIONS)}")
    chart = DOCS / "images" / "performance.png" if arguments.write else None
    parts = [_introduction(arguments.seed)] if arguments.write else []
    for name in arguments.sections or SECTIONS:
        section = SECTIONS[name]
        parts += [f"## {inspect.getdoc(section)}", section(random.Random(arguments.seed), chart)]
    text = "\n\n".join(parts) + "\n"
    if arguments.write:
        (DOCS / "performance.md").write_text(text, encoding="utf-8")
    else:
        print(text)


if __name__ == "__main__":
    main()
