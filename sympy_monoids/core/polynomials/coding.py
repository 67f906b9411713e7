"""Monomials as single integers, for the inner loops of the algorithms in Python."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from operator import mul

from ...control import STEP, tick, watched
from ..fields import Coefficient, Field
from ..vectors import Vector
from .orders import TermOrder

#: The coefficients of a polynomial, by the codes of its monomials.
Coded = dict[int, Coefficient]

#: An exponent has room for 2 to this power times the largest degree that is given. A step of
#: division adds at most that degree, so no run lasts long enough to fill it.
_SPARE_BITS = 40
#: So many products of terms take as long as one step of a loop.
TERMS_PER_STEP = 16


class Coding:
    """Monomials as integers: a product is their sum, and the larger monomial the larger integer.

    The lowest digits are the negated exponents. Above them stand the weights of the order.
    """

    def __init__(self, order: TermOrder, largest_degree: int) -> None:
        self.bits = largest_degree.bit_length() + _SPARE_BITS
        self._count, self._codes = order.count, [0] * order.count
        for row in order.rows:
            width = self.bits + max(map(abs, row), default=0).bit_length() + 2
            self._codes = [(code << width) + w for code, w in zip(self._codes, row)]
        low = self._count * self.bits
        self._codes = [(code << low) - (1 << j * self.bits) for j, code in enumerate(self._codes)]
        self._guards = sum(1 << (j + 1) * self.bits - 1 for j in range(self._count))

    def code(self, exponents: Sequence[int]) -> int:
        """Return the code of a monomial."""
        return sum(map(mul, exponents, self._codes))

    def exponents(self, code: int) -> Vector:
        """Return the monomial of a code."""
        mask, negated = (1 << self.bits) - 1, -code
        return tuple([negated >> j * self.bits & mask for j in range(self._count)])

    def divides(self, a: int, b: int) -> bool:
        """Tell whether the monomial with the code ``a`` divides the one with the code ``b``."""
        return not (a - b) & self._guards

    def encode(self, f: Mapping[Vector, Coefficient]) -> Coded:
        """Return a polynomial with codes in place of its monomials."""
        return {self.code(m): c for m, c in watched(f.items())}

    def decode(self, f: Coded) -> dict[Vector, Coefficient]:
        """Return a coded polynomial by exponents, with its terms from the largest down."""
        return {self.exponents(m): f[m] for m in watched(sorted(f, reverse=True))}


def coded_product(f: Coded, g: Coded, field: Field) -> Coded:
    """Return the product of two polynomials in one coding."""
    total: Coded = defaultdict(int)
    short, long = sorted((f, g), key=len)
    work = STEP * (1 + len(long) // TERMS_PER_STEP)
    for u, a in short.items():
        tick(work=work)
        for v, b in long.items():
            total[u + v] += a * b
    return field.nonzero_terms(total)


def largest_degree(polynomials: Iterable[Iterable[Vector]]) -> int:
    """Return the largest total degree among the monomials of some polynomials, or 0."""
    return max((max(map(sum, f), default=0) for f in watched(polynomials)), default=0)
