"""The doors to the compiled algorithms for the symmetries of a lattice.

The header that each names says what its arguments and results are.
"""

from typing import NamedTuple

from ...vectors import Rows
from ..calls import Declined, call
from ..packed import Packed


class OrbitsResult(NamedTuple):
    members: Packed
    starts: list[int]


def orbits(*, vectors: Rows, permutations: Rows) -> OrbitsResult | Declined:
    """List the orbits of vectors up to sign. See ``symmetries.h``."""
    return call("orbits", OrbitsResult, vectors=vectors, permutations=permutations)
