"""Archimedean components, from the supports of the relations alone.

The generators that divide some power of a word are the *closure* of its support:
the least set that holds one side of a relation whenever it holds the other. Two
words share a component exactly when they have the same closure. Sets are bit sets.
"""

from collections.abc import Iterable

from ..control import tick, watched
from ..core.groebner.rewriting import Rule
from ..core.search import reachable
from ..core.vectors import members, support


class Supports:
    """The implications between supports. Every generator divides a declared zero."""

    def __init__(self, relations: Iterable[Rule], count: int) -> None:
        self.everything = (1 << count) - 1
        pairs = [
            (support(a), self.everything if b is None else support(b))
            for a, b in watched(relations)
        ]
        self._implications = [(a, b) for pair in pairs for a, b in (pair, pair[::-1]) if b & ~a]

    def closure(self, generators: int) -> int:
        before = -1
        while generators != before:
            tick()
            before = generators
            for premise, conclusion in self._implications:
                if not premise & ~generators:
                    generators |= conclusion
        return generators

    def closed_sets(self) -> list[int]:
        """Return one set for each component, smaller ones first."""

        def larger(closed: int) -> list[int]:
            return [self.closure(closed | 1 << j) for j in members(self.everything & ~closed)]

        found = reachable([self.closure(0)], larger)
        return sorted(found, key=lambda closed: (closed.bit_count(), list(members(closed))))

    def minimal_supports(self, closed: int) -> list[int]:
        """Return the minimal sets with this closure (Lucchesi and Osborn's search for keys)."""

        def trimmed(generators: int) -> int:
            for j in members(generators):
                if self.closure(generators & ~(1 << j)) == closed:
                    generators &= ~(1 << j)
            return generators

        found = [trimmed(closed)]
        for key in found:
            tick("Archimedean component", len(found))
            for premise, conclusion in self._implications:
                other = premise | key & ~conclusion
                if not premise & ~closed and all(known & ~other for known in found):
                    found.append(trimmed(other))
        return found
