"""The tables that share their margins with an observed one."""

from collections.abc import Iterator, Sequence
from itertools import islice
from math import comb, perm, prod

from ...control import watched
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
    entries_of,
    negate,
    positive_part,
    select,
    support,
)
from .margins import matrix_of

# These decide whether a fibre is summed or walked. Each keeps its step to about a second.
#: Up to this rank the tables can be counted before they are listed.
_LOW_RANK = 9
#: The most tables that are summed, if they can be counted first.
_MOST_LISTED = 10**5
#: The most that are sought by moves, which costs more for each and may be in vain.
_MOST_SEARCHED = 2 * 10**4
#: A table's weight has about as many digits as the table has counts; this bounds them all.
_MOST_DIGITS = 10**9


class Fibre:
    """``groups`` are the cells of each marginal total.

    Cells that no real table can fill are left out.
    """

    def __init__(self, observed: Vector, groups: Rows) -> None:
        empty = [j for j, a in enumerate(observed) if not a]
        basis = kernel(matrix_of(groups, len(observed)), len(observed))
        forced = {j for j, w in zip(empty, widest_grading(select(basis, empty), len(empty))) if w}
        self.kept = [j for j in range(len(observed)) if j not in forced]
        place = {j: k for k, j in enumerate(self.kept)}
        renumbered = ([place[j] for j in group if j in place] for group in groups)
        self.groups = [group for group in renumbered if group]
        self.observed = select([observed], self.kept)[0]
        self.totals = [sum(self.observed[j] for j in group) for group in self.groups]
        self.lattice = IntLattice.kernel(matrix_of(self.groups, len(self.kept)), len(self.kept))
        self.limits = [sum(observed)] * len(self.kept)
        for group, total in zip(self.groups, self.totals):
            for j in group:
                self.limits[j] = min(self.limits[j], total)

    def region(self) -> Region:
        return Region(
            self.observed,
            list(map(tuple, self.lattice.hermite)),
            len(self.kept),
            (self.lattice.equations()[0], (0,) * len(self.groups)),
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
        """Return all the tables if they are few. The clock has no say in that."""
        most = min(_MOST_LISTED, _MOST_DIGITS // (sum(self.observed) + 1) + 1)
        if self.lattice.rank <= _LOW_RANK:
            region = self.region()
            return region.listed() if (region.size() or 0) <= most else None
        most = min(most, _MOST_SEARCHED)
        if self._least_size() > most:
            return None
        moves = Moves(len(self.kept), self.lattice.markov_basis())
        found = list(islice(moves.component(self.observed), most + 1))
        return found if len(found) <= most else None


def weighted(tables: Sequence[Vector], observed: Vector) -> Iterator[tuple[Vector, int]]:
    """Yield the observed table and then each table, with its multinomial coefficient."""
    weight, total = 1, 0
    for a in watched(observed):
        total += a
        weight *= comb(total, a)
    yield observed, weight
    previous = observed
    for table in watched(arranged(tables, range(len(observed)))):
        above = prod([perm(a, a - b) for a, b in zip(previous, table) if a > b])
        below = prod([perm(b, b - a) for a, b in zip(previous, table) if b > a])
        weight = weight * above // below
        yield table, weight
        previous = table
