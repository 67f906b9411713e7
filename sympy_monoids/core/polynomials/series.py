"""Numerators of Hilbert series as lists of coefficients, which is how F4 takes them."""

from collections.abc import Sequence
from operator import sub

from ..groebner.hilbert_series import hilbert_numerator
from ..vectors import Vector
from .orders import Grading

#: A Hilbert series is dense in the C extension. Above this degree it costs more than it spares.
_LARGEST_SERIES_DEGREE = 10**5
#: Its coefficients are words there, of so many bits.
_COEFFICIENT_BITS = 62


def dense_numerator(leads: Sequence[Vector], grading: Grading) -> list[int]:
    """Return the numerator for the ideal of some monomials; or nothing, if it is huge."""
    terms = hilbert_numerator(leads, [(w,) for w in grading.weights], 1)
    (top,) = max(terms, default=(0,))
    if (
        top > _LARGEST_SERIES_DEGREE
        or max(map(abs, terms.values()), default=0) >> _COEFFICIENT_BITS
    ):
        return []
    return [terms.get((d,), 0) for d in range(top + 1)]


def regular_numerator(degrees: Sequence[int]) -> list[int]:
    """Return the numerator for a regular sequence of these degrees; or nothing, if it is huge.

    No forms of these degrees have a lexicographically smaller series (Fröberg, 1985). For a further
    form of degree ``d`` multiplies a series by ``1 - t**d``, and adds that of its annihilator.
    """
    if (
        not all(degrees)
        or sum(degrees) > _LARGEST_SERIES_DEGREE
        or len(degrees) > _COEFFICIENT_BITS
    ):
        return []
    product = [1]
    for d in degrees:
        product = list(map(sub, product + [0] * d, [0] * d + product))
    return product
