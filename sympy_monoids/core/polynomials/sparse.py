"""Lists of polynomials in flat tables, and monomials as single integers."""

import sys
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from math import gcd, lcm
from operator import mul

from ...control import tick, watched
from ..groebner.orders import sort_key
from ..kernel.packed import Packed
from ..memo import once
from ..vectors import Rows, Vector

Number = int | Fraction
Polynomial = dict[Vector, Number]
#: A polynomial whose monomials are coded by a ``Coding``.
Coded = dict[int, Number]

#: An exponent has room for 2 to this power times the largest degree that is given. A step of
#: division adds at most that degree, so no run lasts long enough to fill it.
_SPARE_BITS = 40


class Coding:
    """Monomials as integers: a product is their sum, and the larger monomial the larger integer.

    The lowest digits are the negated exponents. Above them stand the total degree and the weights.
    """

    def __init__(self, count: int, order: Rows, largest_degree: int) -> None:
        self.bits = largest_degree.bit_length() + _SPARE_BITS
        self._count, self._codes = count, [0] * count
        for row in (*order, (1,) * count):
            width = self.bits + max(map(abs, row), default=0).bit_length() + 2
            self._codes = [(code << width) + w for code, w in zip(self._codes, row)]
        low = count * self.bits
        self._codes = [(code << low) - (1 << j * self.bits) for j, code in enumerate(self._codes)]
        self._guards = sum(1 << (j + 1) * self.bits - 1 for j in range(count))

    def code(self, exponents: Sequence[int]) -> int:
        return sum(map(mul, exponents, self._codes))

    def exponents(self, code: int) -> Vector:
        mask = (1 << self.bits) - 1
        return tuple([-code >> j * self.bits & mask for j in range(self._count)])

    def divides(self, a: int, b: int) -> bool:
        return not (a - b) & self._guards

    def coded(self, f: Mapping[Vector, Number]) -> Coded:
        return {self.code(m): c for m, c in watched(f.items())}

    def decoded(self, f: Coded) -> Polynomial:
        """Return a polynomial with its leading term first."""
        return {self.exponents(m): f[m] for m in watched(sorted(f, reverse=True))}


def product(f: Coded, g: Coded, p: int) -> Coded:
    total: Coded = defaultdict(int)
    short, long = sorted((f, g), key=len)
    for u, a in short.items():
        tick()
        for v, b in long.items():
            total[u + v] += a * b
    return cleaned(total, p)


def cleaned(f: Coded, p: int) -> Coded:
    if p:
        return {m: c % p for m, c in f.items() if c % p}
    return {m: c for m, c in f.items() if c}


def ratio(a: Number, b: Number, p: int) -> Number:
    """Divide in the field. A whole number stays an ``int``, which is many times faster."""
    if p:
        return int(a) * pow(int(b), -1, p) % p
    quotient = Fraction(a, b)
    return quotient.numerator if quotient.denominator == 1 else quotient


def normalised(numbers: Sequence[Number], p: int) -> list[int]:
    """Make the first number 1 modulo ``p``, or over Q positive among coprime integers."""
    if p:
        inverse = pow(int(numbers[0]), -1, p)
        return [int(c) * inverse % p for c in numbers]
    denominator = lcm(*(c.denominator for c in numbers))
    integers = [c.numerator * (denominator // c.denominator) for c in numbers]
    content = gcd(*integers) * (1 if integers[0] > 0 else -1)
    return integers if content == 1 else [c // content for c in integers]


def digit_table(integers: Sequence[int]) -> Packed:
    """Return integers of any size for the kernel: rows of 32-bit digits in two's complement."""
    width = max(max(integers, default=0), ~min(integers, default=0)).bit_length() // 32 + 1
    if width == 1:
        return Packed(array("i", integers).tobytes(), len(integers), 1, 4)
    digits = array("i")
    digits.frombytes(b"".join([c.to_bytes(4 * width, "little", signed=True) for c in integers]))
    if sys.byteorder == "big":
        digits.byteswap()
    return Packed(digits.tobytes(), len(integers), width, 4)


class Polynomials:
    """Polynomials other than 0, each ``normalised`` and with its terms from the largest down.

    All their terms stand in one table, which may still be as the kernel wrote it.
    """

    def __init__(
        self, exponents: Sequence[Vector], coefficients: Sequence[int], ends: Sequence[int]
    ) -> None:
        self.exponents, self.coefficients, self.ends = exponents, coefficients, ends
        self.spans = list(pairwise([0, *ends]))

    @classmethod
    def of(
        cls, polynomials: Iterable[Mapping[Vector, Number]], order: Rows, p: int
    ) -> "Polynomials":
        given = [f for f in polynomials if f]
        exponents: list[Vector] = []
        coefficients: list[int] = []
        if given:
            coding = Coding(len(next(iter(given[0]))), order, largest_degree(given))
            for f in watched(given):
                monomials = sorted(f, key=coding.code, reverse=True)
                exponents += monomials
                coefficients += normalised([f[m] for m in monomials], p)
        return cls(exponents, coefficients, list(accumulate(map(len, given))))

    def __len__(self) -> int:
        return len(self.ends)

    def __iter__(self) -> Iterator[Polynomial]:
        exponents = list(self.exponents)
        for start, end in watched(self.spans):
            yield dict(zip(exponents[start:end], self.coefficients[start:end]))

    def __add__(self, other: "Polynomials") -> "Polynomials":
        ends = [*self.ends, *(len(self.exponents) + end for end in other.ends)]
        coefficients = [*self.coefficients, *other.coefficients]
        return Polynomials([*self.exponents, *other.exponents], coefficients, ends)

    def chosen(self, positions: Iterable[int]) -> "Polynomials":
        exponents, spans = list(self.exponents), [self.spans[i] for i in positions]
        return Polynomials(
            [m for start, end in spans for m in exponents[start:end]],
            [c for start, end in spans for c in self.coefficients[start:end]],
            list(accumulate(end - start for start, end in spans)),
        )

    def by_leads(self, order: Rows) -> "Polynomials":
        """Sort them from the largest lead down."""
        keys = [sort_key(lead, order) for lead in self.leads()]
        return self.chosen(sorted(range(len(self)), key=keys.__getitem__, reverse=True))

    @once
    def leads(self) -> list[Vector]:
        return [self.exponents[start] for start, _ in self.spans]

    def leading_coefficients(self) -> set[int]:
        return {self.coefficients[start] for start, _ in self.spans}

    @once
    def digits(self) -> Packed:
        return digit_table(self.coefficients)

    def is_homogeneous(self, weights: Vector) -> bool:
        degrees = [sum(map(mul, m, weights)) for m in watched(self.exponents)]
        return all(len(set(degrees[start:end])) == 1 for start, end in self.spans)

    def homogenised(self, weights: Vector) -> "Polynomials":
        """Add a last variable of weight 1. The order must start with these weights."""
        exponents = list(self.exponents)
        degrees = [sum(map(mul, m, weights)) for m in watched(exponents)]
        tops = [degrees[start] for start, end in self.spans for _ in range(start, end)]
        raised = [(*m, top - degree) for m, degree, top in zip(exponents, degrees, tops)]
        return Polynomials(raised, self.coefficients, self.ends)

    def restricted(self, columns: slice) -> "Polynomials":
        """Drop variables that do not occur, or the one that ``homogenised`` added."""
        return Polynomials([m[columns] for m in self.exponents], self.coefficients, self.ends)


def homogenised_order(order: Rows) -> list[Vector]:
    """Return the degree order in which ``homogenised`` keeps the terms in their places."""
    weights, *rest = order
    return [(*weights, 1), (*(0 for _ in weights), -1), *((*row, 0) for row in rest)]


def largest_degree(polynomials: Iterable[Iterable[Vector]]) -> int:
    return max((max(map(sum, f), default=0) for f in watched(polynomials)), default=0)
