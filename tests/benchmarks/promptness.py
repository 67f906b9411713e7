"""How late a budget can be: the longest time between two looks at the clock."""

import sys
import traceback
from collections import Counter
from contextlib import suppress
from functools import cache
from inspect import getmembers
from itertools import pairwise
from time import monotonic
from unittest.mock import patch

import sympy
from sympy import Add, Eq, Symbol

from sympy_monoids import (
    AffineSemigroup,
    BinomialIdeal,
    BudgetExceeded,
    CancellativeMonoid,
    Cone,
    Lattice,
    NumericalSemigroup,
    PolynomialIdeal,
    Polytope,
    PresentedMonoid,
    SemigroupRing,
    budget,
    control,
    count_solutions,
    export,
    find_solution,
    monomial_kernel,
    sample_solutions,
    solve_integers,
    solve_naturals,
    toric_ideal,
)

from .measure import figure, table

COUNT, SECONDS = 2000, 1.5


def longest_wait(work, seconds=SECONDS):
    """Return the longest time without a tick, and where it ended."""
    last, longest = monotonic(), (0.0, "")

    def clock():
        nonlocal last, longest
        if (now := monotonic()) - last > max(longest[0], 0.01):
            frames = traceback.extract_stack(limit=7)[:-2]
            longest = now - last, " ".join(f"{f.name}:{f.lineno}" for f in frames)
        last = now
        return now

    with (
        patch.object(control, "monotonic", clock),
        suppress(BudgetExceeded, ValueError),
        budget(seconds),
    ):
        work()
    return max(longest, (monotonic() - last, "the end"))


@cache
def _inputs():
    xs, t = sympy.symbols(f"x:{COUNT}"), Symbol("t")
    chain = [a - b for a, b in pairwise(xs)]
    edges = [[int(j in (i, (i + 1) % COUNT)) for j in range(COUNT)] for i in range(COUNT)]
    row, total = list(range(COUNT, 2 * COUNT)), Add(*xs)
    objects = {
        "lattice of a row": lambda: Lattice.kernel([row]),
        "lattice of a cycle": lambda: Lattice(edges),
        "chain ideal": lambda: BinomialIdeal(chain, xs),
        "edge ideal": lambda: BinomialIdeal([a * b for a, b in pairwise(xs)]),
        "kernel": lambda: monomial_kernel({x: t**a for x, a in zip(xs, row)}),
        "toric ideal": lambda: toric_ideal([[1] * COUNT], xs),
        "numerical semigroup": lambda: NumericalSemigroup(row),
        "affine semigroup": lambda: AffineSemigroup(edges),
        "monoid with torsion": lambda: CancellativeMonoid([(a, a % 7) for a in row], [0, 7]),
        "presented monoid": lambda: PresentedMonoid(
            [(a * a, b) for a, b in zip(xs, [*xs[1:], 0])], xs
        ),
        "polynomial ideal": lambda: PolynomialIdeal([a + b + 1 for a, b in pairwise(xs)], xs),
        "relative ideal": lambda: NumericalSemigroup(row).canonical_ideal(),
        "cone": lambda: Cone(edges),
        "polytope": lambda: Polytope(edges),
        "ring": lambda: SemigroupRing(NumericalSemigroup(row)),
    }
    systems = {
        "sum": [Eq(total, 1)],
        "chain": [a >= b for a, b in pairwise(xs)],
        "matrix": (edges, [2] * COUNT),
    }
    return xs, t, objects, systems


def _arguments(value, name):
    xs, t, *_ = _inputs()
    if name in ("equals", "is_subset", "intersection"):
        return [value]
    if isinstance(value, CancellativeMonoid) and name in (
        "factorizations",
        "denumerant",
        "lengths",
        "r_classes",
    ):
        first = value.generators[-1]
        return [5 * first if isinstance(first, int) else [5 * a for a in first]]
    known = {
        "reduce": [xs[0] ** 3],
        "quotient": [xs[0]],
        "eliminate": [xs[::2]],
        "compare": [xs],
        "normal_form": [xs[0] ** 9],
        "hilbert_series": [t],
        "hilbert_function": [3],
        "hilbert_polynomial": [t],
        "ehrhart_series": [t],
        "ehrhart_polynomial": [t],
        "fiber": [xs[0] ** 3],
        "express": [xs[0] - xs[-1]],
    }
    return known.get(name, [])


def _call(value, name):
    if callable(member := getattr(value, name)):
        with suppress(TypeError):  # It needs other arguments.
            member(*_arguments(value, name))


def operations():
    """Yield the kind of input, the name of an operation, and a function that runs it."""
    _, _, objects, systems = _inputs()
    for kind, build in objects.items():
        yield kind, "constructor", build
        value = build()
        for name, member in getmembers(type(value)):
            home = getattr(getattr(member, "fget", member), "__module__", None) or ""
            if home.startswith("sympy_monoids") and not name.startswith(("_", "plot")):
                yield kind, name, lambda value=value, name=name: _call(value, name)
        if isinstance(value, BinomialIdeal):
            yield kind, "export", lambda value=value: export(value, "singular")
    for kind, system in systems.items():
        for solve in (
            solve_naturals,
            solve_integers,
            find_solution,
            count_solutions,
            sample_solutions,
        ):
            yield f"{kind} system", solve.__name__, lambda solve=solve, system=system: solve(system)


def promptness(rng, chart):
    """Budgets with 2,000 variables

    Each public operation runs under a budget of 1.5 s. A budget can be as late as the longest time
    between two looks at the clock.
    """
    worst, counts = {}, Counter()
    for kind, name, work in operations():
        wait, place = longest_wait(work)
        if wait > 0.3:
            print(kind, name, figure(wait), place, file=sys.stderr, flush=True)
        worst[kind] = max(worst.get(kind, (0, "")), (wait, name))
        counts[kind] += 1
    rows = ([kind, counts[kind], figure(wait), f"`{name}`"] for kind, (wait, name) in worst.items())
    return table(["input", "operations", "longest wait, s", "in"], rows)
