"""A system whose unknowns all have two bounds, and its solutions from those of its parts."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain
from math import log, prod
from random import Random

from ...control import watched
from ..linear.matrices import arranged
from ..memo import once
from ..native.packed import stacked
from ..vectors import Vector
from .boxes import Inequality, Part, parts_of
from .graph import Graph
from .optimum import cheapest_by_search
from .ordering import in_sweeping_order
from .search import batches

#: With fewer degrees of freedom, cones and lattices are fast whatever the numbers are.
_LEAST_DIMENSION = 7
#: The graph grows with the ranges, and cones with the dimension. On tables of 4×4 to 5×5 cells they
#: count in the same time if the geometric mean of the ranges is the first share of the dimension.
#: Up to the second the graph is worth a try, since on other systems cones can be far slower.
LEVEL_RANGE, _WIDEST_RANGE = 0.6, 2


def _searched(part: Part) -> Iterator[Vector]:
    return chain.from_iterable(batches(part))


def _product(sources: Sequence[Callable[[], Iterator[Vector]]]) -> Iterator[list[Vector]]:
    """Yield the Cartesian product of some sources, storing nothing. The list is reused."""
    running, current = [source() for source in sources], []
    for points in running:
        if (first := next(points, None)) is None:
            return
        current.append(first)
    while True:
        yield current
        for i in reversed(range(len(sources))):
            if (point := next(running[i], None)) is not None:
                current[i] = point
                break
            running[i] = sources[i]()
            current[i] = next(running[i])
        else:
            return


class Bounded:
    """Only the first ``width`` unknowns are reported. They must determine the others.

    The methods that use the graph raise ``Withdrawal`` if it is too large.
    """

    def __init__(self, rows: Iterable[Inequality], lows: Vector, highs: Vector, width: int) -> None:
        parts = parts_of(rows, lows, highs)
        self._lows, self._width = lows, width
        self._is_empty, self._parts = parts is None, parts or []

    def has_many_small_unknowns(self, share: float = _WIDEST_RANGE) -> bool:
        """Estimate whether this is the better way, beside cones and lattices."""
        ranges = [size for part in self._parts for size in part.ranges]
        equations = sum(row.low == row.high for part in self._parts for row in part.rows)
        # Equations often depend on each other, so they are not trusted to take away all freedom.
        # The unknowns that propagation has fixed count here, since cones and lattices keep them.
        dimension = max(len(ranges) - equations, len(self._lows) // 3)
        if dimension < _LEAST_DIMENSION:
            return self._is_empty
        return sum(map(log, ranges)) <= len(ranges) * log(share * dimension)

    @once
    def _ordered(self) -> list[Part]:
        return list(map(in_sweeping_order, self._parts))

    @once
    def _graphs(self) -> list[Graph]:
        return list(map(Graph, self._ordered()))

    def _joined(self, parts: Sequence[Part], pieces: Iterable[Vector]) -> Vector:
        point = list(self._lows)
        for part, piece in zip(parts, pieces):
            for j, value in zip(part.columns, piece):
                point[j] += value
        return tuple(point[: self._width])

    def count_by_graph(self) -> int:
        """Return the number of solutions, from the layered graph."""
        sizes = (
            Graph(part).count() if part.rows else part.ranges[0] + 1 for part in self._ordered()
        )
        return 0 if self._is_empty else prod(sizes)

    def count_by_search(self) -> int:
        """Return the number of solutions, by visiting each."""
        return 0 if self._is_empty else prod(sum(map(len, batches(p))) for p in self._ordered())

    def _points(self, sources: Sequence[Callable[[], Iterator[Vector]]]) -> Iterator[Vector]:
        pieces = () if self._is_empty else _product(sources)
        return map(partial(self._joined, self._ordered()), watched(pieces))

    def points_by_graph(self) -> Iterator[Vector]:
        """Yield the solutions, as the paths of the layered graph."""
        return self._points([graph.points for graph in self._graphs()])

    def points_by_search(self) -> Iterator[Vector]:
        """Yield the solutions, as the search finds them."""
        return self._points([partial(_searched, part) for part in self._ordered()])

    def listed_by_search(self) -> Sequence[Vector]:
        """If one part has all unknowns as they are, its solutions can stay packed."""
        parts = self._ordered()
        if len(parts) != 1 or len(parts[0].columns) < len(self._lows) or any(self._lows):
            return list(self.points_by_search())
        places = {j: k for k, j in enumerate(parts[0].columns)}
        found = stacked([batch for batch in batches(parts[0]) if batch])
        return arranged(found, [places[j] for j in range(self._width)])

    def sample(self, size: int, rng: Random) -> list[Vector]:
        """Draw exactly uniform solutions, of which there must be some."""
        draws = [
            graph.unranked([rng.randrange(graph.count()) for _ in watched(range(size))])
            for graph in self._graphs()
        ]
        parts = self._ordered()
        return [self._joined(parts, (own[n] for own in draws)) for n in watched(range(size))]

    def _cheapest(
        self,
        parts: Sequence[Part],
        cost: Vector,
        solve: Callable[[Part, list[int]], Vector | None],
    ) -> Vector | None:
        pieces = []
        for part in parts:
            piece = solve(part, [cost[j] if j < self._width else 0 for j in part.columns])
            if piece is None:
                return None
            pieces.append(piece)
        return None if self._is_empty else self._joined(parts, pieces)

    def cheapest_by_graph(self, cost: Vector | None) -> Vector | None:
        """Return a solution of least cost, if there is one, by a shortest path."""
        if cost is None:
            return next(self.points_by_graph(), None)
        return self._cheapest(self._ordered(), cost, lambda *given: Graph(*given).cheapest())

    def cheapest_by_search(self, cost: Vector | None) -> Vector | None:
        """Return a solution of least cost, if there is one, by branch and bound."""
        if cost is None or not any(cost):
            return next(self.points_by_search(), None)
        return self._cheapest(self._parts, cost, cheapest_by_search)
