"""The doors to the compiled algorithms for contingency tables.

The header that each names says what its arguments and results are.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ...vectors import Rows
from ..calls import Declined, call


class WalkResult(NamedTuple):
    hits: list[int]
    last_scores: list[int]
    total_scores: list[float]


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
    )
