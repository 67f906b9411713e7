"""Hilbert series as SymPy expressions."""

from collections.abc import Sequence
from itertools import accumulate

from sympy import Expr, Integer, Mul, Symbol

from ..base.polynomials import from_terms, monomial
from ..core.vectors import Rows, Vector

#: Up to this degree, factors ``1 - t`` are cancelled; that makes the numerator dense.
_LARGEST_CANCELLED_DEGREE = 1000


def rational_function(numerator: dict[Vector, int], degrees: Rows, t: Sequence[Symbol]) -> Expr:
    """Return the numerator over the product of ``1 - t**degree``."""
    remaining = list(map(tuple, degrees))
    if (
        len(t) == 1
        and numerator
        and min(numerator) >= (0,)
        and max(numerator)[0] <= _LARGEST_CANCELLED_DEGREE
    ):
        dense = [numerator.get((d,), 0) for d in range(max(numerator)[0] + 1)]
        while (1,) in remaining and not sum(dense):
            remaining.remove((1,))
            dense = list(accumulate(dense))
        numerator = {(d,): c for d, c in enumerate(dense) if c}
    top = from_terms({d: Integer(c) for d, c in numerator.items()}, t)
    return top / Mul(*[1 - monomial(t, degree) for degree in remaining])
