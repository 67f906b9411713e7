"""The tables that share their margins with an observed one."""

from collections.abc import Iterator, Sequence
from itertools import islice
from math import perm, prod

from ...control import watched
from ..bounded.boxes import Row
from ..bounded.search import first_points
from ..counting.regions import Region
from ..groebner.moves import Moves
from ..lattices.lattice import IntLattice
from ..linear.echelon import kernel
from ..linear.matrices import arranged
from ..polyhedra.gradings import widest_grading
from ..vectors import (
    Rows,
    Vector,
    add_multiple,
    divides,
    dot,
    entries_of,
    negate,
    positive_part,
    select,
    support,
)

# These decide whether a fibre is summed or walked. Each keeps its step to about a second.
#: Up to this rank the tables can be counted before they are listed.
_LOW_RANK = 9
#: The most tables that are summed, if they can be counted first.
_MOST_LISTED = 10**5
#: The most that are sought by moves, which costs more for each and may be in vain.
_MOST_SEARCHED = 2 * 10**4
#: A table's weight has about as many digits as the table has counts; this bounds them all.
_MOST_DIGITS = 10**9


def is_low_rank(rank: int) -> bool:
    """Tell whether a fibre of this rank can be counted before it is listed."""
    return rank <= _LOW_RANK


def most_summed(total: int, rank: int) -> int:
    """Return how many tables with this total, in a fibre of this rank, are summed at most."""
    return min(
        _MOST_LISTED if is_low_rank(rank) else _MOST_SEARCHED, _MOST_DIGITS // (total + 1) + 1
    )


def searched(observed: Vector, matrix: Rows, most: int) -> Sequence[Vector] | None:
    """Return all tables with these margins, unless they are more than ``most``."""
    entries = [(dict(entries_of(row)), dot(row, observed)) for row in watched(matrix)]
    rows = [side for own, total in entries if own for side in Row(own, total, total).inequalities()]
    box = (0,) * len(observed), (sum(observed),) * len(observed)
    found = first_points(rows, *box, most + 1)
    return found if len(found) <= most else None


class Fibre:
    """The ``matrix`` takes a table to what is fixed, which must include the total.

    Cells that no real table can fill are left out. A count ``n`` weighs ``base**n / n!``.
    """

    def __init__(self, observed: Vector, matrix: Rows, bases: Vector | None = None) -> None:
        empty = [j for j, a in enumerate(observed) if not a]
        basis = kernel(matrix, len(observed))
        forced = {j for j, w in zip(empty, widest_grading(select(basis, empty), len(empty))) if w}
        self.kept = [j for j in range(len(observed)) if j not in forced]
        self.matrix = [row for row in select(matrix, self.kept) if any(row)]
        self.observed, self.bases = select([observed, bases or (1,) * len(observed)], self.kept)
        self.totals = [dot(row, self.observed) for row in self.matrix]
        self.lattice = IntLattice.kernel(self.matrix, len(self.kept))

    def bonus(self, table: Vector) -> int:
        return int(prod(base**n for base, n in zip(self.bases, table) if base > 1))

    def region(self) -> Region:
        """Return the tables of the fibre as the lattice points of a region."""
        return Region(
            self.observed,
            list(map(tuple, self.lattice.hermite)),
            len(self.kept),
            (self.lattice.equations()[0], (0,) * len(self.matrix)),
        )

    def _least_size(self) -> int:
        """Share the counts out between independent moves, whose multiples then combine freely."""
        used, moves = 0, []
        for move in watched(self.lattice.markov_basis()):
            for v in (move, negate(move)):
                if support(v) & ~used and divides(positive_part(v), self.observed):
                    used |= support(v)
                    moves.append(positive_part(v))
        left, size = self.observed, 1
        for need in watched(moves):
            affordable = []
            for j, amount in entries_of(need):
                rivals = sum(other[j] > 0 for other in moves)
                fair_share = max(1, self.observed[j] // (amount * rivals))
                affordable.append(min(left[j] // amount, fair_share))
            times = min(affordable)
            left = add_multiple(left, -times, need)
            size *= times + 1
        return size

    def small(self) -> Sequence[Vector] | None:
        """Return all the tables if they are few."""
        most = most_summed(sum(self.observed), self.lattice.rank)
        if is_low_rank(self.lattice.rank):
            region = self.region()
            return region.listed() if (region.size() or 0) <= most else None
        if self._least_size() > most:
            return None
        moves = Moves(len(self.kept), self.lattice.markov_basis())
        found = list(islice(moves.component(self.observed), most + 1))
        return found if len(found) <= most else None


def weighted(tables: Sequence[Vector], fibre: Fibre) -> Iterator[tuple[Vector, int]]:
    """Yield the observed table and then each table, with an integer in proportion to its weight."""
    observed, has_bases = fibre.observed, max(fibre.bases, default=1) > 1
    largest = [max(column) for column in watched(zip(*tables))]
    weight = prod(perm(top, top - a) for top, a in zip(largest, watched(observed)))
    yield observed, weight * fibre.bonus(observed)
    previous = observed
    for table in watched(arranged(tables, range(len(observed)))):
        above = prod([perm(a, a - b) for a, b in zip(previous, table) if a > b])
        below = prod([perm(b, b - a) for a, b in zip(previous, table) if b > a])
        weight = weight * above // below
        yield table, weight * fibre.bonus(table) if has_bases else weight
        previous = table
