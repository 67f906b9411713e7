"""The doors to the compiled algorithms for contingency tables.

The header that each names says what its arguments and results are.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ...vectors import Rows
from ..calls import Declined, call
from ..packed import Packed


class WalkResult(NamedTuple):
    hits: list[int]
    last_scores: list[int]
    total_scores: list[float]
    tables: Packed


def walk(
    *,
    start: Sequence[int],
    moves: Rows,
    reaches: Sequence[int],
    fitted: Sequence[float],
    statistic: int,
    cap: float,
    unit: float,
    threshold: int,
    batches: int,
    length: int,
    seed: int,
    keeps: bool,
    restarts: bool,
) -> WalkResult | Declined:
    """Walk on a fibre. See ``walk.h``."""
    return call(
        "walk",
        WalkResult,
        start=start,
        moves=moves,
        reaches=reaches,
        fitted=fitted,
        statistic=statistic,
        cap=cap,
        unit=unit,
        threshold=threshold,
        batches=batches,
        length=length,
        seed=seed,
        keeps=keeps,
        restarts=restarts,
    )


class DirectResult(NamedTuple):
    scores: list[int]
    tables: Packed


def direct(
    *,
    start: Sequence[int],
    shapes: Rows,
    rows: Sequence[int],
    column_totals: Sequence[int],
    fitted: Sequence[float],
    statistic: int,
    cap: float,
    unit: float,
    size: int,
    seed: int,
    keeps: bool,
) -> DirectResult | Declined:
    """Draw independent tables. See ``direct.h``."""
    return call(
        "direct",
        DirectResult,
        start=start,
        shapes=shapes,
        rows=rows,
        column_totals=column_totals,
        fitted=fitted,
        statistic=statistic,
        cap=cap,
        unit=unit,
        size=size,
        seed=seed,
        keeps=keeps,
    )


class PrunedNetworkResult(NamedTuple):
    fits: int
    heights: list[int]
    firsts: Packed
    ends: Packed
    targets: Packed
    kept: float
    dropped: float


def pruned_network(
    *,
    row_totals: Sequence[int],
    column_totals: Sequence[int],
    is_tied: Sequence[bool],
    costs: Sequence[float],
    rests: Sequence[float],
    limit: float,
    room: int,
) -> PrunedNetworkResult | Declined:
    """Build the network of the tables that may be less extreme. See ``pruning.h``."""
    return call(
        "pruned_network",
        PrunedNetworkResult,
        row_totals=row_totals,
        column_totals=column_totals,
        is_tied=is_tied,
        costs=costs,
        rests=rests,
        limit=limit,
        room=room,
    )


class TailsResult(NamedTuple):
    fits: int
    extreme: float
    doubtful: float


def tails(
    *,
    heights: Sequence[int],
    firsts: Rows,
    ends: Rows,
    targets: Rows,
    factors: Sequence[int],
    parts: Sequence[int],
    fractions: Sequence[float],
    exponents: Sequence[int],
    threshold: int,
    margin: int,
    effort: int,
) -> TailsResult | Declined:
    """Sum the paths of a graph that have a high score. See ``tails.h``."""
    return call(
        "tails",
        TailsResult,
        heights=heights,
        firsts=firsts,
        ends=ends,
        targets=targets,
        factors=factors,
        parts=parts,
        fractions=fractions,
        exponents=exponents,
        threshold=threshold,
        margin=margin,
        effort=effort,
    )
