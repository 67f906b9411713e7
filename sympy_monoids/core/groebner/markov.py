"""Generators and Gröbner bases of lattice ideals, by project-and-lift.

Hemmecke and Malkin (2009); chapter 1 of Sánchez-Roselly's thesis. The lattice
is projected to as few columns as keep it whole, where generators are evident.
The other columns come back one at a time, each for one Gröbner basis at most.
"""

from collections.abc import Sequence

from ...control import tick
from ..linear.echelon import diagonal_form
from ..linear.lll import ReducedBasis
from ..polyhedra.gradings import unit_vector, widest_grading
from ..vectors import (
    Rows,
    Vector,
    add_multiple,
    primitive,
    select,
    subtract,
    to_front,
    unit,
    unselect,
    up_to_sign,
)
from .buchberger import Task
from .engine import Engine, Trace, no_trace

_GRADING_FIRST = 1 << 10


def lattice_task(order: Rows, grading: Vector, hint: Sequence[int] = ()) -> Task:
    """Return the task for vectors that generate a lattice ideal with this grading.

    ``hint`` weighs the variables that the grading does not.
    """
    graded = tuple(j for j, w in enumerate(grading) if w)
    if len(graded) == len(grading):
        return Task(len(grading), order, grading, graded)
    extra = [max(w, 1) for w in hint] if hint else [1] * len(grading)
    factor = _GRADING_FIRST * max(extra)
    weights = tuple(factor * w or e for w, e in zip(grading, extra))
    return Task(len(grading), order, weights, graded)


def minimal_generators(
    vectors: Sequence[Vector], grading: Vector, engine: Engine, order: Rows = ()
) -> list[Vector]:
    """Cut generators down to minimal ones. This is fastest if they are a basis for ``order``."""
    candidates = up_to_sign(vectors)
    return [candidates[i] for i in engine.needed_vectors(candidates, lattice_task(order, grading))]


def _unit_generators(basis: Rows, ray: Vector) -> list[Vector]:
    """Generate the ideal of a projection in which all variables are units.

    ``ray`` is a positive vector in the projection's span. One positive lattice
    vector makes every variable a unit, and then any basis will do; short ones are best.
    """
    reduced, lowest = ReducedBasis(basis, [1] * len(ray)), min(ray)
    passengers, height = (0,) * (len(basis[0]) - len(ray)), 1
    while True:
        target = tuple(height * a // lowest for a in ray) + passengers
        nearby = subtract(target, reduced.shorten(target))
        if min(nearby[: len(ray)]) > 0:
            return [*reduced.rows, nearby]
        height += height // 2 + 1


class _Lifting:
    """The state between two steps. The first ``count`` columns are lifted already."""

    def __init__(self, basis: Rows, width: int) -> None:
        tableau, pivots, self.minor = diagonal_form(basis, width)
        self.columns = to_front(pivots, width)
        self.tableau = select(tableau, self.columns)
        self.basis = select(basis, self.columns)
        self.count = self.rank = len(basis)
        self.is_groebner = self.minor == 1
        self.moves = (
            self.tableau if self.minor == 1 else _unit_generators(self.basis, (1,) * self.rank)
        )
        self.grading: Vector = (0,) * self.rank
        self.anchor: Vector | None = None  # The first grading that is positive throughout.

    def choose_column(self) -> bool:
        """Bring the next column to position ``count``, and tell whether it comes for free.

        It does if no move of a Gröbner basis lowers it. Otherwise the column
        that the fewest moves lower is likely to need the least work.
        """
        rest = list(zip(*self.moves))[self.count :]
        lowering, offset = min((len([a for a in c if a > 0]), j) for j, c in enumerate(rest))
        if offset:
            swap = list(range(len(self.columns)))
            swap.insert(self.count, swap.pop(self.count + offset))
            self.columns = [self.columns[j] for j in swap]
            self.tableau, self.basis, self.moves = (
                select(rows, swap) for rows in (self.tableau, self.basis, self.moves)
            )
        return self.is_groebner and not lowering

    def next_grading(self) -> Vector:
        """Return the widest grading with the new column included."""
        count = self.count + 1
        if self.anchor is None:
            grading = widest_grading(self.basis, count)
            if all(grading):
                self.anchor = grading
            return grading
        # The tableau writes each later column in terms of the first ``rank``;
        # enough of the anchor makes the sum of those relations positive.
        start = len(self.anchor)
        relation = [-sum(row[start:count]) for row in self.tableau]
        relation += [0] * (start - self.rank) + [self.minor] * (count - start)
        factor = max(-r // w + 1 for r, w in zip(relation, self.anchor))
        return primitive(add_multiple(relation, factor, self.anchor + (0,) * (count - start)))

    def lift(self, engine: Engine) -> str:
        """Lift one column, and say how."""
        is_free = self.choose_column()
        grading, width = self.next_grading(), len(self.columns)
        if is_free:
            how = "no move lowers it"
        elif grading[-1]:
            # Reduction by this basis only raises the column, so it never turns negative.
            task = lattice_task([unit(self.count, width, -1)], self.grading, grading[:-1])
            self.moves = sorted(engine.complete_vectors(self.moves, task))
            self.is_groebner, how = True, "Gröbner basis"
        else:
            ray = unit_vector(self.basis, grading, width)
            if any(grading):
                self.moves = [*self.moves, ray]
            else:
                self.moves = _unit_generators(self.basis, ray[: len(grading)])
            self.is_groebner, how = False, "it is a unit"
        self.grading = grading
        self.count += 1
        return how


def project_and_lift(
    basis: Rows, width: int, engine: Engine, trace: Trace = no_trace
) -> list[Vector]:
    """Return generators of the lattice ideal, minimal if there is a positive grading."""
    if len(basis) < 2:
        return list(map(tuple, basis))
    state = _Lifting(basis, width)
    kept = ", ".join(str(j + 1) for j in sorted(state.columns[: state.rank]))
    trace(f"project to variables {kept}", unselect(state.moves, state.columns))
    while state.count < width:
        tick("lifting", state.count - state.rank, width - state.rank)
        how = state.lift(engine)
        if trace is not no_trace:
            name = state.columns[state.count - 1] + 1
            trace(f"lift variable {name}: {how}", unselect(state.moves, state.columns))
    if not all(state.grading):
        return unselect(state.moves, state.columns)
    last_order = [unit(width - 1, width, -1)]
    minimal = minimal_generators(state.moves, state.grading, engine, last_order)
    return unselect(minimal, state.columns)
