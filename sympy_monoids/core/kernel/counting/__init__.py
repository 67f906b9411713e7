"""The doors to the compiled algorithms for counting lattice points.

The header that each names says what its arguments and results are.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ...vectors import Rows
from ..calls import Declined, call


class BarvinokResult(NamedTuple):
    is_generic: int
    sums: list[int]
    too_large: list[int]


def barvinok(
    *,
    forms: Rows,
    constants: Sequence[int],
    signs: Sequence[int],
    vertices: Rows,
    cones: Rows,
    direction: Sequence[int],
    largest_index: int,
    primes: Sequence[int],
    logarithms: Rows,
    reciprocals: Rows,
    inverse_factorials: Rows,
) -> BarvinokResult | Declined:
    """Sum the signed cones at some vertices, modulo primes. See ``barvinok.h``."""
    return call(
        "barvinok",
        BarvinokResult,
        forms=forms,
        constants=constants,
        signs=signs,
        vertices=vertices,
        cones=cones,
        direction=direction,
        largest_index=largest_index,
        primes=primes,
        logarithms=logarithms,
        reciprocals=reciprocals,
        inverse_factorials=inverse_factorials,
    )
