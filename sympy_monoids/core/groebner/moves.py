"""Walks on non-negative vectors by lattice moves."""

from collections.abc import Iterable, Iterator

from ..index import Index
from ..search import reachable
from ..vectors import Vector, members, negate, positive_part, subtract


class Moves:
    """Moves that may be added or subtracted while no entry turns negative.

    >>> list(Moves(2, [(3, -2)]).component((6, 0)))
    [(6, 0), (3, 2), (0, 4)]
    """

    def __init__(self, width: int, moves: Iterable[Vector] = ()) -> None:
        self._index = Index(width)
        self._moves: list[Vector] = []
        for move in moves:
            self.add(move)

    def add(self, move: Vector) -> None:
        """Allow one more move, in both directions."""
        for v in (move, negate(move)):
            self._moves.append(v)
            self._index.add(positive_part(v))

    def component(self, start: Vector) -> Iterator[Vector]:
        """Yield the vectors that the moves reach from ``start``."""
        return reachable([start], self._neighbours)

    def _neighbours(self, point: Vector) -> list[Vector]:
        return [subtract(point, self._moves[i]) for i in members(self._index.divisors(point))]
