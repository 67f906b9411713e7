"""Generators and Gröbner bases of lattice ideals, by project-and-lift.

Hemmecke and Malkin (2009); chapter 1 of Sánchez-Roselly's thesis. The lattice
is projected to as few columns as keep it whole, where generators are evident.
The other columns come back one at a time, each for one Gröbner basis at most.
"""

from collections.abc import Iterable, Sequence

from ...control import tick, watched
from ..linear.echelon import diagonal_form
from ..linear.lll import ReducedBasis
from ..linear.matrices import arranged
from ..native.packed import chosen_rows, column_counts
from ..polyhedra.gradings import Separation, unit_vector
from ..polyhedra.simplex import Program
from ..vectors import (
    Rows,
    Vector,
    cleared,
    combine,
    dot,
    inverse,
    negate,
    positive_part,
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
from .finite import finite_basis

#: A grading, and the greatest degree that is asked for.
Bound = tuple[Vector, int]

#: A graded variable weighs so much more than the others, so that pairs come nearly by degree.
_GRADING_FIRST = 1 << 10
#: With fewer columns, the choice of an order among the ties saves less than it costs.
_MANY_COLUMNS = 20
#: A bound on the degree costs linear programs, which pay only once there are more moves.
_FEW_MOVES = 100
#: The most cosets that are listed, if that lifts a column and if it does not.
_COSETS_FOR_A_COLUMN, _COSETS = 10**5, 100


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
) -> Sequence[Vector]:
    """Cut generators down to minimal ones. This is fastest if they are a basis for ``order``."""
    candidates = arranged(vectors, range(len(grading)), signs=True)
    return chosen_rows(candidates, engine.needed_vectors(candidates, lattice_task(order, grading)))


def _unit_generators(basis: Rows, ray: Vector) -> list[Vector]:
    """Generate the ideal of a projection in which all variables are units.

    ``ray`` is a positive vector in the projection's span. One positive lattice
    vector makes every variable a unit, and then any basis will do; short ones are best.
    """
    reduced, lowest = ReducedBasis(basis, [1] * len(ray)), min(ray)
    auxiliary, height = (0,) * (len(basis[0]) - len(ray)), 1
    while True:
        target = tuple(height * a // lowest for a in ray) + auxiliary
        nearby = subtract(target, reduced.shorten(target))
        if min(nearby[: len(ray)]) > 0:
            return [*reduced.rows, nearby]
        height += height // 2 + 1


class _Lifting:
    """The state between two steps. The first ``count`` columns are lifted already."""

    def __init__(self, basis: Rows, width: int) -> None:
        tableau, pivots, self.minor = diagonal_form(basis, width)
        self.columns = to_front(pivots, width)
        self.count = self.rank = len(basis)
        self.bound: Bound | None = None  # Set once there are many moves.
        self.tableau = select(tableau, self.columns)
        self.separation = Separation(self.tableau, range(self.rank), self.minor)
        self.basis = self.tableau if self.minor == 1 else select(basis, self.columns)
        first = self.tableau if self.minor == 1 else self.listed_basis()
        self.is_groebner = self.is_short = first is not None
        self.moves: Sequence[Vector] = first or _unit_generators(self.basis, (1,) * self.rank)
        self.grading: Vector = (0,) * self.rank

    def listed_basis(self) -> list[Vector] | None:
        """Return a Gröbner basis of the first projection, if it is best found from the cosets."""
        rank, rest = self.rank, [row[self.rank :] for row in self.tableau]
        bounded = next((negate(column) for column in zip(*rest) if max(column) <= 0), None)
        if rank < _MANY_COLUMNS or self.minor > (_COSETS_FOR_A_COLUMN if bounded else _COSETS):
            return None
        moves = []
        for entries in finite_basis([row[:rank] for row in self.basis], bounded or (0,) * rank):
            move = [0] * rank
            for j, e in entries.items():
                move[j] = e
            auxiliary = combine(entries.values(), [rest[j] for j in entries], len(rest[0]))
            moves.append((*move, *(a // self.minor for a in auxiliary)))
        return moves

    def choose_column(self) -> bool:
        """Bring the next column to position ``count``, and tell whether it comes for free.

        It does if no move of a Gröbner basis lowers it. Otherwise the column that the fewest
        moves lower is likely to need the least work. Under a bound, the moves above it differ
        from engine to engine, so they have no say.
        """
        rest = range(self.count, len(self.columns))
        counts = column_counts(self.tableau if self.bound else self.moves, rest, (0).__lt__)
        lowering, offset = min((number, j) for j, number in enumerate(counts))
        swap = list(range(len(self.columns)))
        swap.insert(self.count, swap.pop(self.count + offset))
        self.moves = arranged(self.moves, swap)
        if offset:
            self.columns = [self.columns[j] for j in swap]
            self.tableau = select(self.tableau, swap)
            self.basis = self.tableau if self.minor == 1 else select(self.basis, swap)
            self.separation.rows = select(self.separation.rows, swap)
        return self.is_groebner and not lowering and not self.bound

    def next_grading(self) -> Vector:
        """Return the widest grading with the new column included."""
        count = self.count + 1
        self.separation.extend(count)
        is_homogeneous = not any(sum(row[:count]) for row in self.tableau)
        return (1,) * count if is_homogeneous else primitive(self.separation.grading)

    def projected_bound(self) -> Bound | None:
        """Return a grading of the lifted columns that is nowhere above the bound's degrees.

        A fibre within the bound projects to one within this bound, and so do all below it.
        The dual of the linear program for the greatest such grading has few equations.
        """
        if self.bound is None or self.count == self.rank:
            return None
        count, rank = self.count, self.rank
        equations = [
            (*(-row[j] for row in self.tableau), *unit(j - rank, count - rank, self.minor))
            for j in range(rank, count)
        ]
        program = Program(
            [(*e, *negate(e)) for e in equations], list(map(sum, equations)), 2 * count
        )
        cost = [self.bound[0][j] for j in self.columns[:count]] + [0] * count
        program.minimize(cost)
        *degrees, bound = cleared([*program.reduced_costs(cost)[count:], self.bound[1]])
        return tuple(degrees), bound

    def ties(self) -> list[Vector]:
        """Return the rest of the order. With many columns, bases are smallest if the variables
        that the most moves have are cheapest. Units come first, so that reduction ends."""
        if self.count < _MANY_COLUMNS:
            return []
        uses = column_counts(self.tableau if self.bound else self.moves, range(self.count), bool)
        width, units = len(self.columns), [int(not w) for w in self.grading]
        by_use = sorted(range(self.count), key=uses.__getitem__)[::-1]
        return [(*units, *(0,) * (width - self.count)), *(unit(j, width, -1) for j in by_use)]

    def lift(self, engine: Engine) -> str:
        """Lift one column, and say how."""
        is_free = self.choose_column()
        grading, width = self.next_grading(), len(self.columns)
        if is_free:
            how = "no move lowers it"
        elif grading[-1]:
            # Reduction by this basis only raises the column, so it never turns negative.
            order = [unit(self.count, width, -1), *self.ties()]
            task = lattice_task(order, self.grading, grading[:-1])
            task = task._replace(bound=self.projected_bound())
            self.moves = engine.complete_vectors(self.moves, task)
            self.is_groebner, how = True, "Gröbner basis"
        else:
            if self.minor == 1:
                ray = primitive(self.separation.ray())
            else:
                ray = unit_vector(self.basis, grading, width)
            if any(grading) or self.is_short:
                self.moves = [*self.moves, ray]
            else:
                self.moves = _unit_generators(self.basis, ray[: len(grading)])
            self.is_groebner, how = False, "it is a unit"
        self.grading = grading
        self.count += 1
        return how


def restricted(bound: Bound | None, columns: Sequence[int]) -> Bound | None:
    """Return a bound on the degree, for vectors that have only some of the columns."""
    return bound and (select([bound[0]], columns)[0], bound[1])


def within(vectors: Iterable[Vector], bound: Bound) -> list[Vector]:
    """Return the vectors whose positive part keeps a bound on the degree."""
    return [v for v in watched(vectors) if dot(bound[0], positive_part(v)) <= bound[1]]


def project_and_lift(
    basis: Rows, width: int, engine: Engine, trace: Trace = no_trace, bound: Bound | None = None
) -> Sequence[Vector]:
    """Return generators of the lattice ideal, minimal if there is a positive grading.

    They are sorted as by ``up_to_sign``. With a ``bound``, only those up to its degree come.
    """
    if len(basis) < 2:
        single = up_to_sign(map(tuple, basis))
        return within(single, bound) if bound else single
    state = _Lifting(basis, width)
    if trace is not no_trace:
        kept = ", ".join(str(j + 1) for j in sorted(state.columns[: state.rank]))
        trace(f"project to variables {kept}", unselect(state.moves, state.columns))
    while state.count < width:
        tick("lifting", state.count - state.rank, width - state.rank)
        if len(state.moves) > _FEW_MOVES:
            state.bound = bound
        how = state.lift(engine)
        if trace is not no_trace:
            name = state.columns[state.count - 1] + 1
            trace(f"lift variable {name}: {how}", unselect(state.moves, state.columns))
    moves = state.moves
    if bound:
        moves = within(moves, (select([bound[0]], state.columns)[0], bound[1]))
    if all(state.grading):
        moves = minimal_generators(moves, state.grading, engine, [unit(width - 1, width, -1)])
    return arranged(moves, inverse(state.columns), signs=True)
