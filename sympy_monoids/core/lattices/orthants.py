"""Bases of a lattice whose columns have kinds, as 4ti2's sign files give them.

Each function returns its vectors, and a basis of the part that lies in the free columns.
"""

from collections.abc import Sequence

from ...control import watched
from ..groebner.markov import Bound, restricted
from ..groebner.orders import term_order
from ..groebner.rewriting import Rewriter
from ..linear.echelon import lift, split
from ..linear.lll import ReducedBasis
from ..polyhedra.gradings import widest_grading
from ..polyhedra.rays import elementary_vectors
from ..vectors import (
    FREE,
    Rows,
    Vector,
    dot,
    negate,
    negative_part,
    positive_part,
    select,
    to_front,
    unit,
    unselect,
)
from .hilbert import by_race
from .lattice import IntLattice

Result = tuple[list[Vector], list[Vector]]


class Projection:
    """A lattice, seen in the columns that are not free."""

    def __init__(self, basis: Rows, kinds: Sequence[int]) -> None:
        self._basis, self._kinds = basis, kinds
        self._kept = [j for j, kind in enumerate(kinds) if kind != FREE]
        self._columns = to_front(self._kept, len(kinds))
        self._image, free = split(select(basis, self._columns), len(self._kept))
        self._free = ReducedBasis(unselect(free, self._columns))
        count = len(self._kept)
        self._lattice = IntLattice.spanned([row[:count] for row in self._image], count)

    def _result(self, vectors: Rows) -> Result:
        """Shorten by the free part. Of ``v`` and ``-v`` keep the one that starts positive."""
        seen = set(select(vectors, self._kept))
        pairs = zip(vectors, select(vectors, self._kept))
        single = [v for v, u in pairs if negate(u) not in seen or u > negate(u)]
        return sorted(map(self._free.shorten, single)), self._free.rows

    def _lift(self, vectors: Rows) -> Result:
        lifts = [lift(v, self._image, len(self._kinds)) or () for v in vectors]
        return self._result(unselect(lifts, self._columns))

    def _bound(self, bound: Bound | None) -> Bound | None:
        """Keep a bound only if it is by a non-negative grading of the columns that are not free."""
        if bound is None or any(
            w < 0 or (w and kind == FREE) for w, kind in zip(bound[0], self._kinds)
        ):
            return None
        is_graded = bound[1] >= 0 and not any(dot(bound[0], v) for v in self._basis)
        return (
            restricted(bound, self._kept)
            if is_graded and self._lattice.positive_grading()
            else None
        )

    def markov(self, bound: Bound | None = None) -> Result:
        """Vectors above the bound may be left out."""
        return self._lift(self._lattice.markov_basis(self._bound(bound)))

    def normal_forms(self, points: Rows, costs: Rows) -> list[Vector]:
        """Return for each point the cheapest point of its fibre."""
        count, rules = len(self._kept), []
        for v in select(self.groebner(costs)[0], self._columns):
            rules.append(
                (
                    positive_part(v[:count]) + v[count:],
                    negative_part(v[:count]) + (0,) * (len(v) - count),
                )
            )
        rewriter = Rewriter(count, rules)
        return unselect(
            [rewriter.normal_form(p) or () for p in watched(select(points, self._columns))],
            self._columns,
        )

    def groebner(self, costs: Rows, bound: Bound | None = None) -> Result:
        """Break ties as 4ti2 does.

        That is by the degree in the variables that can grow at no cost, and then by
        reverse lexicographic order with the first variable least.
        """
        if any(dot(cost, v) for cost in costs for v in self._free.rows):
            raise ValueError("the cost is unbounded along the free variables")
        count = len(self._kept)
        weighed = [(*(dot(cost, v) for cost in costs), *v) for v in self._basis]
        costless = [v[len(costs) :] for v in split(weighed, len(costs))[1]]
        grading = widest_grading(select(costless, self._kept), count)
        ties = [[int(not w) for w in grading], *(unit(j, count, -1) for j in range(count))]
        order = term_order([*select(costs, self._columns), *ties], self._image, count)
        return self._lift(self._lattice.groebner_basis(order, self._bound(bound)) if count else [])

    def minimal(self) -> Result:
        """Return the Hilbert basis, the Graver basis, or what lies between them."""
        return self._result(by_race(self._basis, self._kinds)[0])

    def circuits(self) -> Result:
        """Return the vectors of minimal support that keep the signs, and the free part."""
        return self._result(elementary_vectors(self._basis, self._kinds))
