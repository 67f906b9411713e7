"""The network of a two-way table, without the tables that are surely extreme.

On the fibre, a statistic is a constant and the sum of a convex *cost* of each cell. A path has to
cost at least what each row needs for the counts that it has left, if the column totals are ignored
(Joe, 1988). Where that passes the observed cost, the path ends, and its probability is added up.

Only ``kernel/tables/pruning.c`` does this. Its twin is the whole graph, with the same p-value.
"""

from collections.abc import Callable, Sequence
from heapq import merge
from itertools import accumulate, islice, pairwise
from math import fsum, lgamma, log
from typing import NamedTuple

from ...control import Withdrawal, watched
from ..kernel import tables as compiled
from ..vectors import Vector
from .scores import PEARSON, PROBABILITY
from .tails import Layers

#: With their nodes and the sums over them, so many edges take under 1 GB.
_MOST_EDGES = 3 * 10**7
#: With more costs to tabulate, a network is beyond reach anyway.
_MOST_COSTS = 10**6
#: The limit is raised by this share of the largest cost: 10**6 roundings take a tenth of it.
_SLACK = 1e-9


class Pruned(NamedTuple):
    layers: Layers
    #: The probabilities of the tables in the layers, and of the others.
    kept: float
    dropped: float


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
    found = [[0.0] + [float("inf")] * (size - 1)]
    for costs in watched(cells[::-1]):
        steps = list(islice(merge(steps, [b - a for a, b in pairwise(costs)]), size - 1))
        found.append(list(accumulate(steps, initial=0.0)))
    return found[::-1]


def pruned(columns: Sequence[Vector], statistic: str, room: int) -> Pruned | None:
    """The rows' totals rise. Return ``None`` without the kernel, and withdraw without room."""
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
    found = compiled.pruned_network(
        row_totals=row_totals,
        column_totals=column_totals,
        is_tied=[False, *(a == b for a, b in pairwise(kinds))],
        costs=[cost for j in range(len(columns)) for kind in kinds for cost in costs[kind][j]],
        rests=[cost for j in range(len(columns) + 1) for kind in kinds for cost in rests[kind][j]],
        limit=observed + _SLACK * (observed + largest),
        room=min(room, _MOST_EDGES),
    )
    if not found:
        return None
    if not found.fits:
        raise Withdrawal
    layers = Layers(found.heights, found.firsts, found.ends, found.targets)
    return Pruned(layers, found.kept, found.dropped)
