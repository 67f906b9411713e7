"""The probability that a path of a layered graph has a high score.

Each node has the distribution of the scores that lead to it, or from it to the end. These grow from
both ends until they meet. Bounds on the other half prune them (Mehta and Patel, 1983).
``native/tables/tails.c`` does the same in floats; here the masses are decimals, which do not
underflow.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal, localcontext
from itertools import accumulate, islice
from math import frexp
from operator import truediv
from typing import NamedTuple

from ...control import watched
from ..bounded.steps import Edges, flat
from ..native.calls import call_native
from ..native.packed import stacked
from ..races import Withdrawal
from ..vectors import Vector

DECIMALS = Context(prec=28, Emin=MIN_EMIN, Emax=MAX_EMAX)
#: Below this, underflow could cost the C extension one of ten digits.
_LEAST_FLOAT = 1e-300
#: A step in Python takes as long as so many in the C extension.
_PYTHON_STEP = 50

#: A source, a target, a score and a weight.
_Edge = tuple[int, int, int, Decimal]


class TableNetwork(NamedTuple):
    """The number of nodes in each layer of a graph, and their ``Edges`` one layer after another."""

    heights: Sequence[int]
    firsts: Sequence[Vector]
    ends: Sequence[Vector]
    targets: Sequence[Vector]

    @classmethod
    def of(cls, graph: Sequence[Edges]) -> "TableNetwork":
        """Return the layers of a graph, joined into flat tables."""
        return cls([len(edges.ends) for edges in graph], *map(stacked, zip(*graph)))


class Scores(NamedTuple):
    """The value ``n`` in layer ``k`` scores ``factors[k] * parts[n]``, and weighs ``1/n!``."""

    factors: Sequence[int]
    parts: Sequence[int]
    threshold: int
    #: Rounding may have put a score that is this near the threshold on its wrong side.
    margin: int


class _Node(NamedTuple):
    """The least and the greatest score of the paths to one end, and their weight."""

    least: int
    most: int
    weight: Decimal


def _surveyed(layers: Sequence[Sequence[_Edge]]) -> list[dict[int, _Node]]:
    found = [{0: _Node(0, 0, Decimal(1))}]
    for edges in layers:
        nodes: dict[int, _Node] = {}
        for source, target, score, weight in watched(edges):
            if before := found[-1].get(source):
                least, most = before.least + score, before.most + score
                own = nodes.get(target, _Node(least, most, Decimal()))
                total = own.weight + before.weight * weight
                nodes[target] = _Node(min(own.least, least), max(own.most, most), total)
        found.append(nodes)
    return found


class _Side:
    """The distributions that have grown from one end."""

    def __init__(self, layers: Sequence[Sequence[_Edge]]) -> None:
        self.layers, self.nodes, self.depth = layers, _surveyed(layers), 0
        self.masses: dict[int, dict[int, Decimal]] = {0: {0: Decimal(1)}}

    def work(self) -> int:
        return sum(len(self.masses.get(edge[0], ())) for edge in self.layers[self.depth])

    def advance(self, other: "_Side", scores: Scores) -> None:
        """Drop the scores that are surely too low, and lump those that are surely high enough."""
        grown: dict[int, dict[int, Decimal]] = defaultdict(lambda: defaultdict(Decimal))
        own, rest = self.nodes[self.depth + 1], other.nodes[-self.depth - 2]
        for source, target, score, weight in watched(self.layers[self.depth]):
            if source not in self.masses or target not in rest:
                continue
            floor = scores.threshold - scores.margin - rest[target].most
            cap = max(scores.threshold + scores.margin + 1 - rest[target].least, own[target].least)
            for past, mass in watched(self.masses[source].items()):
                if past + score >= floor:
                    grown[target][min(past + score, cap)] += mass * weight
        self.masses, self.depth = dict(grown), self.depth + 1


def _joined(forward: _Side, backward: _Side, scores: Scores) -> tuple[Decimal, Decimal]:
    extreme = doubtful = Decimal()
    for node in watched(forward.masses.keys() & backward.masses.keys()):
        later = backward.masses[node]
        ordered = sorted(later)
        tails = [*accumulate(map(later.__getitem__, reversed(ordered)), initial=Decimal())][::-1]
        for past, mass in watched(forward.masses[node].items()):
            needed = scores.threshold - past
            extreme += mass * tails[bisect_left(ordered, needed)]
            near = (bisect_left(ordered, needed + k) for k in (-scores.margin, scores.margin + 1))
            doubtful += mass * sum(later[s] for s in ordered[slice(*near)] if s != needed)
    total = backward.nodes[-1][0].weight
    return extreme / total, doubtful / total


def _weighted_edges(
    graph: TableNetwork, scores: Scores, weights: list[Decimal]
) -> Iterator[list[_Edge]]:
    firsts, ends, targets = (iter(flat(own)) for own in (graph.firsts, graph.ends, graph.targets))
    for height, factor in zip(graph.heights, scores.factors):
        edges: list[_Edge] = []
        for node in watched(range(height)):
            for n, target in enumerate(islice(targets, next(ends) - len(edges)), next(firsts)):
                edges.append((node, target, factor * scores.parts[n], weights[n]))
        yield edges


def _in_python(
    graph: TableNetwork, scores: Scores, weights: list[Decimal], effort: int
) -> tuple[Decimal, Decimal]:
    effort -= 2 * len(graph.targets)
    if effort < 0:
        raise Withdrawal
    layers = list(_weighted_edges(graph, scores, weights))
    forward = _Side(layers)
    backward = _Side([[(b, a, s, w) for a, b, s, w in watched(own)] for own in reversed(layers)])
    for _ in layers:
        side, other = sorted((forward, backward), key=_Side.work)
        if (effort := effort - side.work()) < 0:
            raise Withdrawal
        side.advance(other, scores)
    return _joined(forward, backward, scores)


def _inverse_factorials(count: int) -> tuple[list[float], list[int]]:
    """Return the reciprocals of the factorials, as fractions and powers of 2."""
    fractions, exponents = [1.0], [0]
    for n in watched(range(1, count)):
        fraction, exponent = frexp(fractions[-1] / n)
        fractions.append(fraction)
        exponents.append(exponents[-1] + exponent)
    return fractions, exponents


def upper_tail(graph: TableNetwork, scores: Scores, effort: int) -> tuple[Decimal, Decimal]:
    """Return the probability of reaching the threshold, and that of a score which is in doubt.

    Withdraw if that takes more steps than the ``effort``.
    """
    fractions, exponents = _inverse_factorials(len(scores.parts))
    found = call_native(
        "tails",
        heights=graph.heights,
        firsts=graph.firsts,
        ends=graph.ends,
        targets=graph.targets,
        factors=scores.factors,
        parts=scores.parts,
        fractions=fractions,
        exponents=exponents,
        threshold=scores.threshold,
        margin=scores.margin,
        effort=effort,
    )
    if found and not found.fits:
        raise Withdrawal
    if found and found.extreme >= _LEAST_FLOAT:
        return Decimal(found.extreme), Decimal(found.doubtful)
    with localcontext(DECIMALS):
        weights = accumulate(range(1, len(scores.parts)), truediv, initial=Decimal(1))
        return _in_python(graph, scores, list(weights), effort // _PYTHON_STEP)
