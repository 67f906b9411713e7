"""The critical pairs of a growing basis (Gebauer and Möller, 1988).

``native/polynomials/critical.c`` keeps them in the same way.
"""

from typing import NamedTuple

from ...control import watched
from ..index import minimal_vectors
from ..vectors import Vector, add, divides, dot, join
from .orders import Grading


class Pair(NamedTuple):
    """The positions of two polynomials, with the lcm of their leads and its degree or sugar."""

    degree: int
    lcm: Vector
    first: int
    second: int


class Pairs:
    """The leads of a basis and its critical pairs, up to ``max_degree`` unless that is negative."""

    def __init__(self, grading: Grading, max_degree: int) -> None:
        self._grading, self._max_degree = grading, max_degree
        self.leads: list[Vector] = []
        #: For each lead, by how much the sugar of its polynomial exceeds its degree.
        self._excesses: list[int] = []
        self.minimal: list[int] = []
        self.waiting: list[Pair] = []

    def _is_needed(self, pair: Pair, lead: Vector) -> bool:
        """The chain criterion."""
        own = self.leads[pair.first], self.leads[pair.second]
        return not divides(lead, pair.lcm) or any(join(m, lead) == pair.lcm for m in own)

    def add(self, lead: Vector, excess: int = 0) -> None:
        """Add the lead of the next polynomial. No earlier lead may divide it."""
        new = len(self.leads)
        self.waiting = [pair for pair in watched(self.waiting) if self._is_needed(pair, lead)]
        partners = {join(self.leads[i], lead): i for i in reversed(self.minimal)}
        products = {add(self.leads[i], lead) for i in self.minimal if not dot(self.leads[i], lead)}
        for lcm in minimal_vectors(partners):
            degree = self._grading.degree(lcm) + max(excess, self._excesses[partners[lcm]])
            if lcm not in products and not 0 <= self._max_degree < degree:
                self.waiting.append(Pair(degree, lcm, partners[lcm], new))
        self.minimal = [*(i for i in self.minimal if not divides(lead, self.leads[i])), new]
        self.leads.append(lead)
        self._excesses.append(excess)

    def take(self, degree: int) -> list[Pair]:
        """Remove the pairs up to a degree, and return them in order."""
        taken = sorted(pair for pair in self.waiting if pair.degree <= degree)
        self.waiting = [pair for pair in self.waiting if pair.degree > degree]
        return taken
