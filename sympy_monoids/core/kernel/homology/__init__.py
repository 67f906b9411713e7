"""The doors to the compiled algorithms for homology.

The header that each names says what its arguments and results are.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ...vectors import Rows
from ..calls import Declined, call
from ..packed import Packed


class FibreComplexesResult(NamedTuple):
    facets: list[int]
    ends: list[int]


def fibre_complexes(*, basis: Rows, terms: Rows) -> FibreComplexesResult | Declined:
    """Find the supports of the terms in some fibres. See ``supports.h``."""
    return call("fibre_complexes", FibreComplexesResult, basis=basis, terms=terms)


class HomologyResult(NamedTuple):
    ranks: Packed
    too_large: list[int]


def homology(
    *, faces: Sequence[int], ends: Sequence[int], wanted_sizes: Sequence[int], characteristic: int
) -> HomologyResult | Declined:
    """Find the ranks of the homology of some complexes. See ``complexes.h``."""
    return call(
        "homology",
        HomologyResult,
        faces=faces,
        ends=ends,
        wanted_sizes=wanted_sizes,
        characteristic=characteristic,
    )
