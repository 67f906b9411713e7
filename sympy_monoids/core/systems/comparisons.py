"""Inclusion and intersection of sets of solutions, decided exactly."""

from collections.abc import Iterator, Sequence
from itertools import product

from ...control import watched
from ..groebner.staircase import standard_boxes
from ..lattices.lattice import IntLattice
from ..linear.echelon import hermite, kernel, quotient_map
from ..linear.lll import lll
from ..polyhedra.simplex import Program
from ..vectors import Rows, Vector, add, combine, dot, negate, positive_part, subtract, transpose
from .cases import is_covered
from .constraints import Constraint, System, sign_constraints
from .linear_sets import Solutions
from .optima import has_solution
from .solvers import solve_system


def _simple_system(point: Vector, steps: Rows, lines: Rows) -> System:
    """Describe a set with independent steps and lines by constraints."""
    width = len(point)
    forms = zip(*quotient_map([*steps, *lines], width))
    constraints = [Constraint(row, dot(row, point), m) for row, m in forms]
    for i, step in enumerate(steps):
        others = kernel([*steps[:i], *steps[i + 1 :], *lines], width)
        form = next(row for row in others if dot(row, step))
        form = form if dot(form, step) > 0 else negate(form)
        constraints.append(Constraint(form, dot(form, point), is_inequality=True))
    return System(tuple(constraints), width, is_natural=False)


def systems_of(solutions: Solutions) -> Iterator[System]:
    """Yield systems whose solutions make up the set.

    Each sum of steps is reached by one standard monomial of their ideal. Those fall into boxes,
    and the unbounded sides of a box are independent, since no two of its points have one sum.
    """
    if solutions.system is not None:
        yield solutions.system
        return
    steps, lines = solutions.homogeneous, hermite(solutions.free)
    for start in solutions.minimal:
        count, width = len(steps), len(start)
        relations = kernel(transpose([*steps, *lines], width), count + len(lines))
        basis = IntLattice.spanned([v[:count] for v in relations], count).groebner_basis()
        for box in standard_boxes(list(map(positive_part, basis)), count):
            unbounded = [step for step, (_, stop) in zip(steps, box) if stop is None]
            for word in watched(product(*(range(a, b or a + 1) for a, b in box))):
                yield _simple_system(add(start, combine(word, steps, width)), unbounded, lines)


def _is_inside(inner: Solutions, outer: Solutions) -> bool:
    """Decide inclusion in one set, whose own steps form a monoid ``M``.

    The sums of ``inner`` and ``M`` are a finitely generated module over ``M``, if each step of
    ``inner`` lies in its cone; and if not, ``inner`` runs away. So the search below ends (Dickson).
    """
    if not all(map(outer.contains, watched(inner.minimal))):
        return False
    foreign = [] if inner.is_finite else [v for v in watched(inner.steps) if not outer.spans(v)]
    if foreign and outer.system is not None:
        return False
    cone = transpose(outer.steps, len(inner.minimal[0]))
    if any(Program(cone, v, len(outer.steps)).obstruction is not None for v in foreign):
        return False
    found = list(inner.minimal)
    for point in found:
        for following in (add(point, v) for v in foreign):
            if not any(outer.spans(subtract(following, other)) for other in watched(found)):
                if not outer.contains(following):
                    return False
                found.append(following)
    return True


def is_subset(inner: Solutions, outer: Sequence[Solutions]) -> bool:
    """Tell whether a set lies in the union of some others."""
    if not inner.minimal:
        return True
    outer = [s for s in outer if s.minimal and len(s.minimal[0]) == len(inner.minimal[0])]
    if inner.is_finite:
        return all(any(s.contains(x) for s in outer) for x in watched(inner.minimal))
    if any(_is_inside(inner, s) for s in outer):
        return True
    if len(outer) < 2:
        return False
    covers = [system for s in outer for system in systems_of(s)]
    return all(is_covered(system, covers) for system in systems_of(inner))


def _irredundant(solutions: Solutions) -> Solutions:
    """Drop the steps and the points that the others give."""
    for step in solutions.homogeneous:
        rest = Solutions(
            solutions.minimal, tuple(v for v in solutions.homogeneous if v != step), solutions.free
        )
        solutions = rest if rest.spans(step) else solutions
    points = list(solutions.minimal)
    for x in solutions.minimal:
        if any(y != x and solutions.spans(subtract(x, y)) for y in watched(points)):
            points.remove(x)
    return Solutions(tuple(points), solutions.homogeneous, solutions.free)


def _meetings(first: Solutions, second: Solutions) -> Iterator[System]:
    """Yield, for each pair of points, the system for the multiples of the steps that join them."""
    vectors = [*first.homogeneous, *first.free, *map(negate, second.homogeneous + second.free)]
    signs = [k for s in (first, second) for k in [1] * len(s.homogeneous) + [0] * len(s.free)]
    rows = transpose(vectors, len(first.minimal[0]))
    for p, q in product(first.minimal, second.minimal):
        equations = map(Constraint, rows, subtract(q, p))
        yield System((*equations, *sign_constraints(signs)), len(vectors), is_natural=False)


def _cannot_meet(first: Solutions, second: Solutions) -> bool:
    return not (first.minimal and second.minimal) or len(first.minimal[0]) != len(second.minimal[0])


def intersection(first: Solutions, second: Solutions) -> Solutions:
    """Return the points that two sets of solutions have in common."""
    if _cannot_meet(first, second):
        return Solutions()
    both = first.system.intersection(second.system) if first.system and second.system else None
    if first.is_finite or second.is_finite:
        small, other = (first, second) if first.is_finite else (second, first)
        return Solutions(tuple(filter(other.contains, watched(small.minimal))), system=both)
    if both is not None:
        return solve_system(both)
    own, width = first.homogeneous + first.free, len(first.minimal[0])
    starts = (p for p in first.minimal for _ in second.minimal)
    points: list[Vector] = []
    steps: list[Vector] = []
    lines: list[Vector] = []
    for start, found in zip(starts, map(solve_system, _meetings(first, second))):
        if found.minimal:
            points += [add(start, combine(word, own, width)) for word in found.minimal]
            steps, lines = (
                [combine(w, own, width) for w in p] for p in (found.homogeneous, found.free)
            )
    return _irredundant(Solutions.of(points, steps, lll(hermite(lines)))) if points else Solutions()


def are_disjoint(first: Solutions, second: Solutions) -> bool:
    """Tell whether two sets of solutions have no point in common."""
    if _cannot_meet(first, second) or first.is_finite or second.is_finite:
        return not intersection(first, second).minimal
    if first.system and second.system:
        return not has_solution(first.system.intersection(second.system))
    return not any(map(has_solution, _meetings(first, second)))
