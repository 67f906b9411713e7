"""Compare with the other programs that are installed, on random input.

    python -m tests.peers --cases N --seed S [CHECK ...]

The ideals, cones, polytopes, semigroups, lattices and tables of each case are also changed, as in
``tests/changes.py``, and compared with themselves.

Each disagreement is printed as Python that reproduces it, after ``from sympy import *``,
``from sympy_monoids import *`` and ``var("x1:20 t")``.
"""

import argparse
import random
import signal
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules

from sympy_monoids import BudgetExceeded, budget
from tests.changes import disagreements

from .cases import CHECKS, subjects
from .programs import SECONDS, SILENT

_BATCH = 100

for _module in iter_modules([str(Path(__file__).parent)]):
    if _module.name != "__main__":
        import_module(f"tests.peers.{_module.name}")  # Each registers its checks.


def _change(case, rng, tally, reports):
    """Change each object of a case in ways that must not change what we say about it."""
    for value in subjects(case):
        try:
            with budget(SECONDS):
                outcomes = list(disagreements(value, rng))
        except BudgetExceeded:
            tally["changed, out of time"] += 1
            continue
        except Exception as error:
            outcomes = [f"a change of {value} raises {error!r}"]
        for report in outcomes:
            tally["disagree" if report else "changed, agree"] += 1
            reports += filter(None, [report])


@contextmanager
def _alarm(seconds):
    """Stop what no budget does, such as SymPy's ``expand`` of a huge answer."""

    def ring(*_):
        raise BudgetExceeded("the alarm rang")

    signal.signal(signal.SIGALRM, ring)
    signal.alarm(seconds)
    try:
        yield
    finally:
        signal.alarm(0)


def _compare(name, seed, numbers):
    """Return the tally of some cases, and a report for each that went wrong."""
    (peer, draw), tally, reports, cases = CHECKS[name], Counter(), [], []
    for k in numbers:
        try:
            with budget(SECONDS), _alarm(2 * SECONDS):
                cases.append(draw(random.Random(f"{seed} {name} {k}")))
        except BudgetExceeded as error:
            tally["ours out of time"] += 1
            reports.append(f"{getattr(error, 'code_of_case', k)}\n  ours is out of time")
        except Exception as error:
            tally["disagree"] += 1
            reports.append(f"{getattr(error, 'code_of_case', k)}\n  ours raises {error!r}")
    for k, case in zip(numbers, cases):
        _change(case, random.Random(f"{seed} {name} {k} changed"), tally, reports)
    for case, theirs in zip(cases, peer.answers([case.question for case in cases])):
        if theirs is SILENT:
            tally["peer silent"] += 1
        elif case.view(theirs) == case.view(case.ours):
            tally["agree"] += 1
        else:
            tally["disagree"] += 1
            reports.append(
                f"{case.code}\n  ours: {case.ours!s:.300}\n  {peer.name}: {theirs!s:.300}"
            )
    return name, tally, reports


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("checks", nargs="*", help=f"from: {', '.join(CHECKS)}")
    parser.add_argument("--cases", type=int, default=500)
    parser.add_argument("--seed", type=int, default=random.randrange(10**6))
    parser.add_argument("--jobs", type=int, help="the number of processes (default: all cores)")
    arguments = parser.parse_args()
    if unknown := set(arguments.checks) - set(CHECKS):
        parser.error(f"unknown checks: {', '.join(unknown)}")
    names = arguments.checks or list(CHECKS)
    missing = {peer for peer in {CHECKS[name][0] for name in names} if not peer.is_installed()}
    print(
        f"seed {arguments.seed}", *(f"{peer.name} is not installed" for peer in missing), sep="\n"
    )
    if not (names := [name for name in names if CHECKS[name][0] not in missing]):
        return 2
    batches = []
    for i, name in enumerate(names):
        numbers = range(len(range(i, arguments.cases, len(names))))
        batches += [(name, arguments.seed, numbers[k : k + _BATCH]) for k in numbers[::_BATCH]]
    tallies = {name: Counter() for name in names}
    with ProcessPoolExecutor(arguments.jobs) as pool:
        for name, tally, reports in pool.map(_compare, *zip(*batches)):
            tallies[name] += tally
            for report in reports:
                print(f"{name}: {report}", flush=True)
    total = sum(tallies.values(), Counter())
    for name, tally in [*tallies.items(), ("all", total)]:
        print(f"{name:<28}", ", ".join(f"{count} {what}" for what, count in sorted(tally.items())))
    return int(total["disagree"] > 0)


if __name__ == "__main__":
    sys.exit(main())
