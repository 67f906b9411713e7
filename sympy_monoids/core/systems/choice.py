"""The choice between the layered graph, the search, and the methods that work in the lattice."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice
from random import Random
from typing import TypeVar, cast

from ...control import threads, watched
from ..bounded.boxes import Bounds, Inequality, Propagator, negated
from ..bounded.solver import LEVEL_RANGE, Bounded
from ..races import Withdrawal, race
from ..vectors import Vector, dot, entries_of
from .constraints import System

T = TypeVar("T")
AUTO, GRAPH, SEARCH, LATTICE = "auto", "graph", "search", "lattice"
COUNT_METHODS = dict.fromkeys([AUTO, GRAPH, SEARCH, LATTICE])
#: A system with fewer unknowns is not even looked at.
_FEWEST_UNKNOWNS = 7
#: A rival gets this share of the favourite's work, as the estimate is seldom far off.
_SHARE = 0.2


def _least_residues(entries: dict[int, int], modulus: int) -> dict[int, int]:
    """Return the coefficients nearest to 0, with which the quotient has the fewest values."""
    half = modulus // 2
    return {j: (a + half) % modulus - half for j, a in entries.items() if a % modulus}


def _inequalities(system: System) -> tuple[list[Inequality], int]:
    """Return a system as inequalities, and their width. A congruence adds its quotient."""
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
    """Tell whether propagation alone bounds every unknown of a system."""
    return _boxed(system) is not None


def small_box(system: System) -> Bounded | None:
    """Return the system in its box, if it has many small unknowns."""
    box = _boxed(system) if system.width >= _FEWEST_UNKNOWNS else None
    return box if box and box.has_many_small_unknowns() else None


def required_box(system: System, method: str) -> Bounded:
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
        return within_room(required_box(system, method).count_by_graph)
    if method == SEARCH:
        return required_box(system, method).count_by_search()
    box = small_box(system) if method == AUTO else None
    if box is None:
        return in_lattice()
    by_graph, by_search = box.count_by_graph, box.count_by_search
    if not box.has_many_small_unknowns(LEVEL_RANGE):
        return race("count", {LATTICE: in_lattice, GRAPH: by_graph}, 2 * _SHARE)
    try:
        return race("count", {GRAPH: by_graph, SEARCH: by_search, LATTICE: in_lattice}, _SHARE)
    except Withdrawal:
        return race("count", {LATTICE: in_lattice, SEARCH: by_search}, share=1)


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
        return within_room(required_box(system, method).points_by_graph)
    if method == SEARCH:
        return required_box(system, method).points_by_search()
    box = small_box(system) if method == AUTO else None
    if box is None:
        return in_lattice()
    sources = {SEARCH: box.points_by_search, GRAPH: box.points_by_graph, LATTICE: in_lattice}
    with threads(1):  # The winner decides the order, and shared work is not counted as exactly.
        return race("solutions", {name: _started(own) for name, own in sources.items()}, share=1)


def listing_of(
    system: System, method: str, in_lattice: Callable[[], Sequence[Vector]]
) -> Sequence[Vector]:
    """Return all solutions without their slacks, in any order."""
    if method in (GRAPH, SEARCH):
        return list(points_of(system, method, lambda: iter(())))
    box = small_box(system) if method == AUTO else None
    if box is None:
        return in_lattice()
    contestants = {
        SEARCH: box.listed_by_search,
        GRAPH: lambda: list(box.points_by_graph()),
        LATTICE: in_lattice,
    }
    return race("list", contestants, _SHARE)


def sample_of(system: System, method: str, size: int, rng: Random) -> list[Vector]:
    """Draw from a system that has solutions."""
    if method == SEARCH:
        points = list(required_box(system, method).points_by_search())
        return [rng.choice(points) for _ in watched(range(size))]
    if method == GRAPH:
        return within_room(lambda: required_box(system, method).sample(size, rng))
    if box := small_box(system) if method == AUTO else None:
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
        return within_room(lambda: required_box(system, method).cheapest_by_graph(cost))
    if method == SEARCH:
        return required_box(system, method).cheapest_by_search(cost)
    box = small_box(system) if method == AUTO else None
    if box is None:
        return in_lattice()
    contestants = {
        SEARCH: lambda: box.cheapest_by_search(cost),
        GRAPH: lambda: box.cheapest_by_graph(cost),
        LATTICE: in_lattice,
    }
    with threads(1):  # The winner decides among equally cheap solutions.
        return race("optimum", contestants, _SHARE)
