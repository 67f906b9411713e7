"""The doors to the compiled algorithms for Gröbner bases.

The header that each names says what its arguments and results are.
"""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

from ...vectors import Rows
from ..calls import Declined, call
from ..packed import Packed


class Goal(IntEnum):
    """What Buchberger's algorithm is run for."""

    COMPLETE_RULES, COMPLETE_VECTORS, NEEDED_VECTORS = range(3)


class BuchbergerResult(NamedTuple):
    rows: Packed
    is_monomial: list[int]
    needed: list[int]


def buchberger(
    *,
    goal: Goal,
    rows: Rows,
    is_monomial: Sequence[bool],
    count: int,
    order: Rows,
    weights: Sequence[int],
    graded: Sequence[int],
    modulus: int,
    degrees: Sequence[int],
    bound: int,
) -> BuchbergerResult | Declined:
    """Complete some binomials. See ``buchberger.h``."""
    return call(
        "buchberger",
        BuchbergerResult,
        goal=goal,
        rows=rows,
        is_monomial=is_monomial,
        count=count,
        order=order,
        weights=weights,
        graded=graded,
        modulus=modulus,
        degrees=degrees,
        bound=bound,
    )


class NeededByFibresResult(NamedTuple):
    needed: list[int]


def needed_by_fibres(*, vectors: Rows, weights: Sequence[int]) -> NeededByFibresResult | Declined:
    """Pick minimal generators, by searches in their fibres. See ``fibres.h``."""
    return call("needed_by_fibres", NeededByFibresResult, vectors=vectors, weights=weights)
