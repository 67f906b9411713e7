"""The layered graph of a bounded system: a layer for each unknown, a node for each state.

A path from the root to the last layer is a solution. Paths that leave the same residuals to the
open rows, up to the exchange of rows, meet in one node.
"""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from operator import sub

from ...control import STEP, tick, watched
from ..memo import once
from ..vectors import Vector
from .boxes import Part, reach
from .exchanges import Exchanges
from .steps import Edges, LayerStep, Slot, flat

#: The edges of all layers. With the counts of their nodes they take some 600 MB.
_MOST_EDGES = 3 * 10**7
#: Those of one layer, which are unpacked at once; and its residuals, which take 1 to 8 bytes.
_MOST_IN_A_LAYER, _MOST_RESIDUALS = 4 * 10**6, 10**8

#: So many edges are added up in the time of one step of a plain loop.
_EDGES_FOR_A_STEP = 30


def _steps(part: Part, exchanges: Exchanges) -> Iterator[tuple[LayerStep, list[int]]]:
    """Yield each unknown's step, and the rows that are open after it."""
    #: What the unknowns that are still to come can add to each row.
    rest = [reach(row.entries, part.ranges) for row in part.rows]
    classes: list[list[int]] = []
    places: dict[int, int] = {}

    def slot(i: int, coefficient: int, is_tied: bool) -> Slot:
        row, (least, most) = part.rows[i], rest[i]
        ceiling = most if row.low is None else most + row.high - row.low
        source = places.get(i, -1)
        return Slot(source, row.high, coefficient, least, ceiling, row.low is None, is_tied)

    for j, column in enumerate(part.column_entries()):
        for i, a in column.items():
            least, most = rest[i]
            rest[i] = least - min(a, 0) * part.ranges[j], most - max(a, 0) * part.ranges[j]
        classes = exchanges.regroup(classes, j + 1)
        slots = [slot(i, column.get(i, 0), i != own[0]) for own in classes for i in own]
        staying = [i for own in classes for i in own]
        slots += [slot(i, column[i], False) for i in column if rest[i] == (0, 0)]
        places = {i: place for place, i in enumerate(staying)}
        yield LayerStep(slots, len(staying), part.ranges[j]), staying


class _Layer:
    """The edges that leave a layer, as lists."""

    def __init__(self, edges: Edges) -> None:
        self.firsts, self.targets = flat(edges.firsts), flat(edges.targets)
        self.starts = [0, *flat(edges.ends)]

    def leaving(self, node: int) -> Iterator[tuple[int, int]]:
        """Yield each value of the unknown, with its target."""
        return enumerate(self.targets[self.starts[node] : self.starts[node + 1]], self.firsts[node])


class Graph:
    """The unknowns come in the part's order. A ``Withdrawal`` says that it would be too large."""

    def __init__(
        self, part: Part, costs: Sequence[int] | None = None, room: int | None = None
    ) -> None:
        self._costs = costs or [0] * len(part.ranges)
        self._exchanges = Exchanges(part, self._costs)
        self._steps: list[tuple[LayerStep, list[int]]] = []
        self.edges: list[Edges] = []
        states: Sequence[Vector] = [()]
        room = min(room or _MOST_EDGES, _MOST_EDGES)
        for done, (step, staying) in enumerate(_steps(part, self._exchanges)):
            tick("layered graph", done, len(part.ranges))
            allowed = min(room, _MOST_IN_A_LAYER, _MOST_RESIDUALS // (step.kept + 1))
            states, edges = step.expand(states, allowed)
            room -= len(edges.targets) + len(edges.ends)
            self._steps.append((step, staying))
            self.edges.append(edges)
        self._is_symmetric = any(slot.is_tied for step, _ in self._steps for slot in step.slots)

    def _counts_backwards(self) -> Iterator[list[int]]:
        """Yield for each layer, from the last, the number of paths from each node to the end."""
        counts = [1]
        yield counts
        for edges in reversed(self.edges):
            tick(work=STEP * (1 + len(edges.targets) // _EDGES_FOR_A_STEP))
            sums = [0, *accumulate(map(counts.__getitem__, flat(edges.targets)))]
            at_ends = [0, *map(sums.__getitem__, flat(edges.ends))]
            counts = list(map(sub, at_ends[1:], at_ends))
            yield counts

    @once
    def count(self) -> int:
        """Return the number of paths, which is the number of solutions."""
        return deque(self._counts_backwards(), maxlen=1)[0][0]

    @once
    def _counts(self) -> list[list[int]]:
        """Return for each unknown the numbers of paths to the end from the layer after it."""
        return list(self._counts_backwards())[-2::-1]

    def _solution(self, path: Sequence[int]) -> Vector:
        """Undo the exchanges: each swap of two residuals renames some later unknowns."""
        if not self._is_symmetric:
            return tuple(path)
        names, found, state = list(range(len(path))), [0] * len(path), list[int]()
        for k, ((step, rows), value) in enumerate(zip(self._steps, path)):
            found[names[k]] = value
            state = step.after(state, value)
            for place in step.sort(state):
                for a, b in self._exchanges.partners(k + 1, rows[place - 1], rows[place]):
                    names[a], names[b] = names[b], names[a]
        return tuple(found)

    def unranked(self, ranks: Sequence[int]) -> list[Vector]:
        """Return the solutions with some numbers below the count. Each has one number."""
        left, nodes = list(ranks), [0] * len(ranks)
        paths: list[list[int]] = [[] for _ in ranks]
        for layer, counts in zip(map(_Layer, self.edges), self._counts()):
            for n, path in enumerate(watched(paths)):
                for value, target in layer.leaving(nodes[n]):
                    if left[n] < counts[target]:
                        path.append(value)
                        nodes[n] = target
                        break
                    left[n] -= counts[target]
        return list(map(self._solution, watched(paths)))

    @once
    def _layers(self) -> list[_Layer]:
        return list(map(_Layer, watched(self.edges)))

    def points(self) -> Iterator[Vector]:
        """Yield all solutions. No branch is entered in vain."""
        layers, counts = self._layers(), self._counts()
        path, stack = [0] * len(layers), [layers[0].leaving(0)]
        while stack:
            k = len(stack) - 1
            for value, target in stack[-1]:
                path[k] = value
                if k + 1 == len(layers):
                    tick()
                    yield self._solution(path)
                elif counts[k][target]:
                    stack.append(layers[k + 1].leaving(target))
                    break
            else:
                stack.pop()

    def cheapest(self) -> Vector | None:
        """Return the solution of a shortest path."""
        choices: list[list[tuple[int, int, int] | None]] = []
        later: list[tuple[int, int, int] | None] = [(0, 0, 0)]
        for edges, cost in zip(reversed(self.edges), reversed(self._costs)):
            layer, own = _Layer(edges), []
            for node, _ in enumerate(watched(pairwise(layer.starts))):
                ways = [
                    (cost * value + best[0], value, target)
                    for value, target in layer.leaving(node)
                    if (best := later[target])
                ]
                own.append(min(ways, default=None))
            choices.append(later := own)
        node, path = 0, []
        for own in reversed(choices):
            if (choice := own[node]) is None:
                return None
            _, value, node = choice
            path.append(value)
        return self._solution(path)
