"""Mehta and Patel's network for two-way tables, or for several of them as strata.

Scores are integers. For a logarithm, only those of the primes are rounded, so tables that tie have
equal scores. Unequal scores that are within the rounding of each other are in doubt; if they
matter, the sum is made again with far more bits, or for Pearson's statistic with no rounding.
"""

from collections.abc import Sequence
from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import accumulate
from math import isqrt, lcm, log
from operator import mul

from ...control import watched
from ...errors import UndecidedError
from ..bounded.boxes import Part, Row
from ..bounded.graph import Graph
from ..floats import precision
from ..races import Withdrawal
from ..vectors import Vector, transpose
from .pruning import Pruned, pruned
from .scores import PEARSON, PROBABILITY
from .tails import DECIMALS, Scores, TableNetwork, upper_tail

Table = Sequence[Vector]
#: The bits of a score: first those that the C extension can add twice, and then plenty.
_BITS = 60, 256
#: Tables in doubt may have this share of the p-value, as it has ten digits.
_NEGLIGIBLE = Decimal("1e-11")
#: An edge of the graph takes as long as about so many steps of the sum.
_STEPS_FOR_AN_EDGE = 8
#: Below this, what underflows in the floats of a pruned network could cost one of ten digits.
_LEAST_PRUNED = Decimal("1e-285")
#: With a larger cell, a network is far beyond any effort.
_LARGEST_TOTAL = 10**6


def _as_columns(table: Table) -> list[Vector]:
    """Make the columns short. The largest comes last, where it has no choice; the next first."""
    lines = list(table) if len(table) > len(table[0]) else transpose(table, 0)
    rows = sorted(transpose(lines, 0), key=sum)
    largest, *others = sorted(transpose(rows, 0), key=sum, reverse=True)
    return [*others, largest]


def _system(strata: Sequence[list[Vector]]) -> Part:
    """Each cell may go up to its column's total, so that all rows are alike."""
    ranges: list[int] = []
    rows = []
    for columns in strata:
        start, height = len(ranges), len(columns[0])
        for column in columns:
            cells = range(len(ranges), len(ranges) + height)
            rows.append(Row(dict.fromkeys(cells, 1), sum(column), sum(column)))
            ranges += [sum(column)] * height
        for i, total in enumerate(map(sum, zip(*columns))):
            rows.append(Row(dict.fromkeys(range(start + i, len(ranges), height), 1), total, total))
    return Part(range(len(ranges)), ranges, rows)


def _logarithms(largest: int, unit: int) -> list[int]:
    """Return ``unit * log(n)``, with an error below 1 for each prime factor, and 0 for 0."""
    found = [0] * (largest + 1)
    with precision(unit.bit_length() // 3 + 10) as mp:
        for n in watched(range(2, largest + 1)):
            p = next((p for p in range(2, isqrt(n) + 1) if not n % p), None)
            found[n] = found[p] + found[n // p] if p else int(mp.log(n) * unit)
    return found


def _pearson_weights(strata: Sequence[list[Vector]]) -> list[Fraction]:
    """The statistic is a constant and the sum of each squared count over its fitted value."""
    weights = []
    for columns in strata:
        totals = list(map(sum, zip(*columns)))
        weights += [Fraction(sum(totals), sum(own) * total) for own in columns for total in totals]
    return weights


def _scores(strata: Sequence[list[Vector]], statistic: str, largest: int, bits: int) -> Scores:
    observed = [n for columns in strata for column in columns for n in column]
    total = sum(observed)
    if statistic == PEARSON:
        weights, parts = _pearson_weights(strata), [n * n for n in range(largest + 1)]
        exact = lcm(*(w.denominator for w in weights))
        most = (1 << bits) // (total * max(len(columns[0]) for columns in strata))
        unit = exact if exact <= most or bits > _BITS[0] else most
        factors, margin = [int(w * unit) for w in weights], (unit != exact) * total * largest
    else:
        logs = _logarithms(largest, (1 << bits) // int(total * log(largest + 1) + 1))
        is_probability = statistic == PROBABILITY
        parts = list(accumulate(logs) if is_probability else map(mul, logs, range(largest + 1)))
        factors, margin = [1] * len(observed), total * largest.bit_length()
    return Scores(factors, parts, sum(w * parts[n] for w, n in zip(factors, observed)), margin)


def _whole_graph(strata: Sequence[list[Vector]], statistic: str, room: int) -> Pruned:
    kinds = None
    if statistic == PEARSON:
        numbers: dict[Fraction, int] = {}
        kinds = [numbers.setdefault(w, len(numbers)) for w in _pearson_weights(strata)]
    return Pruned(TableNetwork.of(Graph(_system(strata), kinds, room).edges), 1.0, 0.0)


def _sum(graph: Pruned, strata: Sequence[list[Vector]], statistic: str, effort: int) -> Decimal:
    for bits in _BITS:
        scores = _scores(strata, statistic, _largest_count(strata), bits)
        extreme, doubtful = upper_tail(graph.layers, scores, effort)
        with localcontext(DECIMALS):
            pvalue = Decimal(graph.dropped) + Decimal(graph.kept) * extreme
            if Decimal(graph.kept) * doubtful <= _NEGLIGIBLE * pvalue:
                return min(pvalue, Decimal(1))
    raise UndecidedError("cannot tell whether some tables tie with the observed one")


def _largest_count(strata: Sequence[list[Vector]]) -> int:
    return max(min(max(map(sum, own)), max(map(sum, zip(*own)))) for own in strata)


def by_network(tables: Sequence[Table], statistic: str, effort: int) -> Decimal:
    """Return the p-value, or withdraw if that takes more steps than the ``effort``."""
    if not tables:
        return Decimal(1)
    strata, room = list(map(_as_columns, tables)), effort // _STEPS_FOR_AN_EDGE
    if _largest_count(strata) > _LARGEST_TOTAL:
        raise Withdrawal
    if len(strata) == 1 and (graph := pruned(strata[0], statistic, room)):
        pvalue = _sum(graph, strata, statistic, effort)
        if pvalue > _LEAST_PRUNED:
            return pvalue
    return _sum(_whole_graph(strata, statistic, room), strata, statistic, effort)
