"""An ideal as a module over the Laurent polynomials of a cell.

Call the variables outside the cell *nil*. Take a Gröbner basis, of an ideal that
is saturated by the cell, for an order that compares nil parts first. Each rule
either turns one nil monomial into a smaller one, or kills it, or is a relation
``u*(x**a - c*x**b)`` that holds on the multiples of ``u``. So the quotient is a
direct sum, over the standard nil monomials ``u``, of the Laurent ring modulo the
character of the relations that hold at ``u``.
"""

from collections.abc import Iterator

from ...core.groebner.orders import eliminating
from ...core.groebner.rewriting import Rule
from ...core.index import Index
from ...core.search import reachable
from ...core.vectors import Vector, divides, join, members, negate, select, subtract, unit
from .characters import Character
from .rules import RuleIdeal


class NilLayers:
    """The three kinds of rule. A turning rule keeps the rest of its move as auxiliary columns."""

    def __init__(self, ideal: RuleIdeal, cell: int) -> None:
        self.ring, self.cell, count = ideal.ring, cell, ideal.ring.count
        self.nil = list(members((1 << count) - 1 & ~cell))
        self.turning: list[Rule] = []
        self.killed: list[Vector] = []
        self.relations: list[tuple[Vector, Vector]] = []
        order = eliminating(self.nil, count) + [unit(j, count, -1) for j in reversed(self.nil)]
        for lead, tail in ideal.basis(order):
            u, v = select([lead, tail or lead], self.nil)
            if tail is None:
                self.killed.append(u)
            elif u == v:
                self.relations.append((u, subtract(lead, tail)))
            else:
                self.turning.append((u + (0,) * len(lead), v + negate(subtract(lead, tail))))
        self.leads = self.killed + [lead[: len(self.nil)] for lead, _ in self.turning]

    def character(self, u: Vector) -> Character:
        moves = (move for start, move in self.relations if divides(start, u))
        return Character.of(self.ring, self.cell, moves)

    def witnesses(self) -> Iterator[Vector]:
        """Yield the standard nil monomials at which the character may change."""
        index, starts = Index(len(self.nil), self.leads), {u for u, _ in self.relations}

        def larger(u: Vector) -> list[Vector]:
            return [v for v in (join(u, start) for start in starts) if not index.divisors(v)]

        return reachable([(0,) * len(self.nil)], larger)

    def monomial(self, u: Vector) -> Vector:
        """Write a nil monomial in all variables."""
        exponents = dict(zip(self.nil, u))
        return tuple(exponents.get(j, 0) for j in range(self.ring.count))
