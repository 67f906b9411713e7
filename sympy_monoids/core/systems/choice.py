"""The choice between the layered graph, the search, and the methods that work in the lattice."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice
from random import Random
from typing import TypeVar, cast

from ...control import Withdrawal, race, watched
from ..bounded.boxes import Bounds, Inequality, Propagator, negated
from ..bounded.solver import LEVEL_RANGE, Bounded
from ..vectors import Vector, dot, entries_of
from .constraints import System

T = TypeVar("T")
AUTO, GRAPH, SEARCH, LATTICE = "auto", "graph", "search", "lattice"
COUNT_METHODS = dict.fromkeys([AUTO, GRAPH, SEARCH, LATTICE])
#: A system with fewer unknowns is not even looked at.
_FEWEST_UNKNOWNS = 7
#: A rival gets this share of the favourite's time, as the estimate is seldom far off.
_SHARE = 0.2


def _least_residues(entries: dict[int, int], modulus: int) -> dict[int, int]:
    """Return the coefficients nearest to 0, with which the quotient has the fewest values."""
    half = modulus // 2
    return {j: (a + half) % modulus - half for j, a in entries.items() if a % modulus}


def _inequalities(system: System) -> tuple[list[Inequality], int]:
    """Return those and their number of unknowns. A congruence gets one more: its quotient."""
    rows, width = [], system.width
    for constraint in watched(system.constraints):
        entries = dict(entries_of(constraint.row))
        if constraint.modulus:
            entries = _least_residues(entries, constraint.modulus)
            entries[width] = -constraint.modulus
            width += 1
        rows.append(Inequality(negated(entries), -constraint.rhs))
        if not constraint.is_inequality:
            rows.append(Inequality(entries, constraint.rhs))
    return rows, width


def _empty() -> Bounded:
    return Bounded([Inequality({}, -1)], (), (), 0)


def _boxed(system: System, given_highs: Sequence[int] = ()) -> Bounded | None:
    """Return the system in a box, if propagation finds one."""
    rows, width = _inequalities(system)
    lows: Bounds = [0 if system.is_natural and j < system.width else None for j in range(width)]
    highs: Bounds = [*given_highs, *[None] * (width - len(given_highs))]
    if not Propagator(rows).narrow(lows, highs):
        return _empty()
    if None in lows or None in highs:
        return None
    return Bounded(rows, cast(Vector, tuple(lows)), cast(Vector, tuple(highs)), system.width)


def is_boxed(system: System) -> bool:
    return _boxed(system) is not None


def promising(system: System) -> Bounded | None:
    """Return the system in its box, if it has many small unknowns."""
    box = _boxed(system) if system.width >= _FEWEST_UNKNOWNS else None
    return box if box and box.has_many_small_unknowns() else None


def demanded(system: System, method: str) -> Bounded:
    """Return the system in a box, if need be from a grading."""
    if box := _boxed(system):
        return box
    region = system.region
    grading = region.grading() if region and system.is_natural else None
    if region and grading:
        total = dot(grading, region.origin)
        box = _boxed(system, [total // weight for weight in grading[system.slacks :]])
    elif system.size() == 0:
        box = _empty()
    if box is None:
        raise ValueError(f"method {method!r} needs bounded unknowns")
    return box


def within_room(work: Callable[[], T]) -> T:
    """Use the graph on demand."""
    try:
        return work()
    except Withdrawal:
        raise ValueError("the layered graph would pass its limit; use another method") from None


def size_of(
    system: System, method: str = AUTO, otherwise: Callable[[], int | None] | None = None
) -> int | None:
    """Return the number of solutions, or ``None`` if there are infinitely many."""
    in_lattice = otherwise or system.size
    if method == GRAPH:
        return within_room(demanded(system, method).count_by_graph)
    if method == SEARCH:
        return demanded(system, method).count_by_search()
    box = promising(system) if method == AUTO else None
    if box is None:
        return in_lattice()
    if not box.has_many_small_unknowns(LEVEL_RANGE):
        return race(in_lattice, box.count_by_graph, share=2 * _SHARE)
    try:
        return race(box.count_by_graph, box.count_by_search, in_lattice, share=_SHARE)
    except Withdrawal:
        return race(in_lattice, box.count_by_search, share=1)


def _started(source: Callable[[], Iterator[Vector]]) -> Callable[[], Iterator[Vector]]:
    def start() -> Iterator[Vector]:
        points = source()
        return chain(list(islice(points, 1)), points)

    return start


def points_of(
    system: System, method: str, in_lattice: Callable[[], Iterator[Vector]]
) -> Iterator[Vector]:
    """Return the solutions, without slacks, from whichever method has the first of them first."""
    if method == GRAPH:
        return within_room(demanded(system, method).points_by_graph)
    if method == SEARCH:
        return demanded(system, method).points_by_search()
    box = promising(system) if method == AUTO else None
    if box is None:
        return in_lattice()
    sources = box.points_by_search, box.points_by_graph, in_lattice
    return race(*map(_started, sources), share=1)


def listing_of(
    system: System, method: str, in_lattice: Callable[[], Sequence[Vector]]
) -> Sequence[Vector]:
    """Return all solutions without their slacks, in any order."""
    if method in (GRAPH, SEARCH):
        return list(points_of(system, method, lambda: iter(())))
    box = promising(system) if method == AUTO else None
    if box is None:
        return in_lattice()
    return race(box.listed_by_search, lambda: list(box.points_by_graph()), in_lattice, share=_SHARE)


def sample_of(system: System, method: str, size: int, rng: Random) -> list[Vector]:
    """Draw from a system that has solutions. No choice here depends on the clock."""
    if method == SEARCH:
        points = list(demanded(system, method).points_by_search())
        return [rng.choice(points) for _ in watched(range(size))]
    if method == GRAPH:
        return within_room(lambda: demanded(system, method).sample(size, rng))
    if box := promising(system) if method == AUTO else None:
        try:
            return box.sample(size, rng)
        except Withdrawal:
            pass
    assert system.region is not None
    return [point[system.slacks :] for point in system.region.sample(size, rng)]


def cheapest_of(
    system: System, cost: Vector | None, method: str, in_lattice: Callable[[], Vector | None]
) -> Vector | None:
    """Return a solution without its slacks; with a cost, a cheapest one."""
    if method == GRAPH:
        return within_room(lambda: demanded(system, method).cheapest_by_graph(cost))
    if method == SEARCH:
        return demanded(system, method).cheapest_by_search(cost)
    box = promising(system) if method == AUTO else None
    if box is None:
        return in_lattice()
    return race(
        lambda: box.cheapest_by_search(cost),
        lambda: box.cheapest_by_graph(cost),
        in_lattice,
        share=_SHARE,
    )
