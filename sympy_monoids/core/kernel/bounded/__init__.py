"""The doors to the compiled algorithms for bounded systems.

The header that each names says what its arguments and results are.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ...vectors import Rows
from ..calls import Declined, call
from ..packed import Packed


class NextLayerResult(NamedTuple):
    fits: int
    states: Packed
    firsts: Packed
    ends: Packed
    targets: Packed


def next_layer(
    *, states: Rows, slots: Rows, kept: int, largest: int, room: int
) -> NextLayerResult | Declined:
    """Give one unknown each of its values in each state. See ``layer.h``."""
    return call(
        "next_layer",
        NextLayerResult,
        states=states,
        slots=slots,
        kept=kept,
        largest=largest,
        room=room,
    )


class SearchResult(NamedTuple):
    points: Packed


def search(
    *,
    columns: Sequence[int],
    coefficients: Sequence[int],
    ends: Sequence[int],
    bounds: Sequence[int],
    lows: Sequence[int],
    highs: Sequence[int],
    most: int,
) -> SearchResult | Declined:
    """Find the first solutions of some inequalities in a box. See ``search.h``."""
    return call(
        "box_search",
        SearchResult,
        columns=columns,
        coefficients=coefficients,
        ends=ends,
        bounds=bounds,
        lows=lows,
        highs=highs,
        most=most,
    )
