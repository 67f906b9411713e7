"""The doors to the compiled algorithms for numerical semigroups.

The header that each names says what its arguments and results are.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ...vectors import Rows
from ..calls import Declined, call


class RoundRobinResult(NamedTuple):
    table: list[int]
    needed: list[int]


def round_robin(*, generators: Sequence[int], modulus: int) -> RoundRobinResult | Declined:
    """Find the least element of each residue class. See ``apery.h``."""
    return call("round_robin", RoundRobinResult, generators=generators, modulus=modulus)


class CensusResult(NamedTuple):
    size: int


def census(
    *, top: int, has_top: bool, genus: int, prefixes: Rows, is_whole: Sequence[bool]
) -> CensusResult | Declined:
    """Count the semigroups in some subtrees. See ``census.h``."""
    return call(
        "census",
        CensusResult,
        top=top,
        has_top=has_top,
        genus=genus,
        prefixes=prefixes,
        is_whole=is_whole,
    )
