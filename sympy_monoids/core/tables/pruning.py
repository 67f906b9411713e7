"""The network of a two-way table, without the tables that are surely extreme.

On the fibre, a statistic is a constant and the sum of a convex *cost* of each cell. A path has to
cost at least what each row needs for the counts that it has left, if the column totals are ignored
(Joe, 1988). Where that passes the observed cost, the path ends, and its probability is added up.

``native/tables/pruning.c`` builds the same network.
"""

from collections.abc import Callable, Sequence
from heapq import merge
from itertools import accumulate, islice, pairwise
from math import fsum, inf, lgamma, log
from typing import NamedTuple

from ...control import tick, watched
from ..bounded.steps import PYTHON_EDGE, Edges
from ..native.calls import call_native
from ..races import Withdrawal
from ..vectors import Vector
from .scores import PEARSON, PROBABILITY
from .tails import TableNetwork

#: With their nodes and the sums over them, so many edges take under 1 GB.
_MOST_EDGES = 3 * 10**7
#: With more costs to tabulate, a network is beyond reach anyway.
_MOST_COSTS = 10**6
#: The limit is raised by this share of the largest cost: 10**6 roundings take a tenth of it.
_SLACK = 1e-9


class Pruned(NamedTuple):
    """A network, with the probability of its tables and that of the extreme ones left out."""

    layers: TableNetwork
    #: The probabilities of the tables in the layers, and of the others.
    kept: float
    dropped: float


class _Cell(NamedTuple):
    """What each count costs in a cell, and the least that it costs in its row from there on."""

    costs: Sequence[float]
    from_here: Sequence[float]
    from_next: Sequence[float]


class _Arrival(NamedTuple):
    """The paths to a node."""

    probability: float
    least_cost: float


def _cost(statistic: str, row: int, column: int, total: int) -> Callable[[int], float]:
    """The linear term adds a constant to each table, and makes rows want their fitted values."""
    if statistic == PEARSON:
        return lambda n: n * n * total / (row * column)
    slope = log(column / total)
    if statistic == PROBABILITY:
        return lambda n: lgamma(n + 1) - n * slope
    return lambda n: n * (log(n or 1) - slope)


def _least_costs(cells: Sequence[list[float]]) -> list[list[float]]:
    """Return the least costs of each number of counts in all these cells, in all but the first, and
    so on. As the costs are convex, each further count takes the cheapest step.
    """
    size = len(cells[0])
    steps: list[float] = []
    found = [[0.0] + [inf] * (size - 1)]
    for costs in watched(cells[::-1]):
        steps = list(islice(merge(steps, [b - a for a, b in pairwise(costs)]), size - 1))
        found.append(list(accumulate(steps, initial=0.0)))
    return found[::-1]


def _hypergeometric(drawn: int, good: int, bad: int) -> dict[int, float]:
    """Return the probability of each number of good balls. From the mode on, nothing overflows."""
    mode = (drawn + 1) * (good + 1) // (good + bad + 2)
    shares = {mode: 1.0}
    for n in range(mode, min(drawn, good)):
        shares[n + 1] = shares[n] * (drawn - n) * (good - n) / ((n + 1) * (bad - drawn + n + 1))
    for n in range(mode, max(0, drawn - bad), -1):
        shares[n - 1] = shares[n] * n * (bad - drawn + n) / ((drawn - n + 1) * (good - n + 1))
    total = fsum(shares.values())
    return {n: share / total for n, share in shares.items()}


class _Network:
    """A network that grows by a layer for each cell. A node has the rest of each row total."""

    def __init__(self, row_totals: Sequence[int], is_tied: Sequence[bool], limit: float) -> None:
        self.is_tied, self.limit = is_tied, limit
        self.nodes = {tuple(row_totals): _Arrival(1.0, 0.0)}
        self.graph: list[Edges] = []
        self.dropped = 0.0

    def _following(self, state: Vector, row: int, count: int) -> Vector:
        """The rows that have had this column stay sorted, as far as they are tied."""
        start = row
        while self.is_tied[start]:
            start -= 1
        return (*state[:start], *sorted([*state[start:row], state[row] - count]), *state[row + 1 :])

    def _kept_counts(
        self, state: Vector, cells: Sequence[_Cell], row: int, later: int
    ) -> dict[int, float]:
        """Return the probabilities of the counts that may stay within the limit. Drop the rest."""
        arrival, own, left = self.nodes[state], cells[row], state[row]
        others = sum(cells[i].from_next[state[i]] for i in range(row))
        others += sum(cells[i].from_here[state[i]] for i in range(row + 1, len(state)))
        allowance = self.limit - arrival.least_cost - others
        shares = _hypergeometric(sum(state) - later, left, sum(state[row + 1 :]))
        within = [n for n in shares if own.costs[n] + own.from_next[left - n] <= allowance]
        counts = range(min(within), max(within) + 1) if within else range(0)
        kept = {n: shares.pop(n) for n in counts}
        self.dropped += arrival.probability * fsum(shares.values())
        return kept

    def add_layer(self, cells: Sequence[_Cell], row: int, later: int, room: int) -> None:
        """Add the cell in a row of a column, after which the columns hold ``later`` counts."""
        numbers: dict[Vector, int] = {}
        nodes: dict[Vector, _Arrival] = {}
        firsts, ends, targets = list[Vector](), list[Vector](), list[Vector]()
        for state, arrival in self.nodes.items():
            tick()
            kept = self._kept_counts(state, cells, row, later)
            for count, share in kept.items():
                following = self._following(state, row, count)
                targets.append((numbers.setdefault(following, len(numbers)),))
                known = nodes.get(following, _Arrival(0.0, inf))
                nodes[following] = _Arrival(
                    known.probability + arrival.probability * share,
                    min(known.least_cost, arrival.least_cost + cells[row].costs[count]),
                )
            firsts.append((min(kept, default=0),))
            ends.append((len(targets),))
            if len(targets) + len(ends) > room:
                raise Withdrawal
        self.nodes = nodes
        self.graph.append(Edges(firsts, ends, targets))


def _in_python(
    network: _Network, columns: Sequence[Sequence[_Cell]], totals: Sequence[int], room: int
) -> Pruned:
    later = sum(totals)
    for cells, total in zip(columns, totals):
        later -= total
        for row in range(len(cells)):
            network.add_layer(cells, row, later, room)
            room -= len(network.graph[-1].targets) + len(network.graph[-1].ends)
    (end,) = network.nodes.values()
    return Pruned(TableNetwork.of(network.graph), end.probability, network.dropped)


def pruned(columns: Sequence[Vector], statistic: str, room: int) -> Pruned | None:
    """The rows' totals rise. Return ``None`` if the costs are too many; withdraw without room."""
    row_totals, column_totals = list(map(sum, zip(*columns))), list(map(sum, columns))
    total, counts = sum(row_totals), range(row_totals[-1] + 1)
    if len(counts) * len(row_totals) * len(columns) > _MOST_COSTS:
        return None
    # Only Pearson's costs depend on the row.
    kinds = [row * (statistic == PEARSON) for row in row_totals]
    costs = {
        kind: [list(map(_cost(statistic, kind, c, total), counts)) for c in column_totals]
        for kind in watched(set(kinds))
    }
    rests = {kind: _least_costs(own) for kind, own in costs.items()}
    observed = fsum(costs[k][j][n] for j, own in enumerate(columns) for k, n in zip(kinds, own))
    largest = max(cell[-1] for own in costs.values() for cell in own)
    limit, room = observed + _SLACK * (observed + largest), min(room, _MOST_EDGES)
    is_tied = [False, *(a == b for a, b in pairwise(kinds))]
    found = call_native(
        "pruned_network",
        row_totals=row_totals,
        column_totals=column_totals,
        is_tied=is_tied,
        costs=[cost for j in range(len(columns)) for kind in kinds for cost in costs[kind][j]],
        rests=[cost for j in range(len(columns) + 1) for kind in kinds for cost in rests[kind][j]],
        limit=limit,
        room=room,
    )
    if not found:
        cells = [
            [_Cell(costs[kind][j], rests[kind][j], rests[kind][j + 1]) for kind in kinds]
            for j in range(len(columns))
        ]
        network = _Network(row_totals, is_tied, limit)
        return _in_python(network, cells, column_totals, room // PYTHON_EDGE)
    if not found.fits:
        raise Withdrawal
    layers = TableNetwork(found.heights, found.firsts, found.ends, found.targets)
    return Pruned(layers, found.kept, found.dropped)
