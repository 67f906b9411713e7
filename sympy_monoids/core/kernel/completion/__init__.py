"""The doors to the compiled algorithms for Graver and Hilbert bases.

The header that each names says what its arguments and results are.
"""

from typing import NamedTuple

from ...vectors import Rows
from ..calls import Declined, call
from ..packed import Packed


class LiftColumnResult(NamedTuple):
    vectors: Packed


def lift_column(
    *, vectors: Rows, column: int, is_symmetric: bool, cap: int
) -> LiftColumnResult | Declined:
    """Find the minimal vectors for one column more. See ``lifting.h``."""
    return call(
        "lift_column",
        LiftColumnResult,
        vectors=vectors,
        column=column,
        is_symmetric=is_symmetric,
        cap=cap,
    )
