"""Real algebraic numbers as integer vectors, for exact comparisons in inner loops."""

from collections.abc import Sequence
from fractions import Fraction
from math import floor, lcm
from typing import Any, TypeAlias

from mpmath.libmp import to_rational
from sympy import Expr, Rational, construct_domain
from sympy.polys.domains.domain import Domain

from ..control import tick
from ..core.vectors import Vector, add, dot, negate, scale, unit
from ..errors import UndecidedError, brief
from .fields.enclosures import FIRST_PRECISION, LAST_PRECISION, enclosure_of_number
from .inputs.expressions import as_expression, exact_floats
from .inputs.numbers import as_exact, decimal_of
from .types import NumberLike


def as_real(value: NumberLike, what: str) -> Expr:
    """Check a real algebraic number. A float is read as the decimal that was typed."""
    number = as_exact(value)
    if isinstance(number, Expr):
        number = exact_floats(number, decimal_of)
    number = as_expression(number)
    if not number.is_number or not number.is_real or not number.is_algebraic:
        raise ValueError(f"{what} must be a rational or real algebraic number, not {brief(value)}")
    return number


#: An exact real number: an ``int``, a ``Fraction`` or a ``Real``. They mix in arithmetic.
Exact: TypeAlias = Any


class _Field:
    """Q(θ), with θ enclosed between rationals by its minimal polynomial."""

    def __init__(self, domain: Domain) -> None:
        self.domain, self._polynomial = domain, domain.ext.minpoly
        self.degree = self._polynomial.degree()
        self._powers: dict[int, Vector] = {}
        bits = FIRST_PRECISION // 2
        nearby: list[Any] = []
        while len(nearby) != 1:
            bits *= 2
            if (box := enclosure_of_number(domain.ext.as_expr(), bits)) is not None:
                low, high = (Rational(*to_rational(end)) for end in box.real._mpi_)
                roots = self._polynomial.intervals(eps=Rational(1, 2**bits))
                nearby = [ends for ends, _ in roots if ends[0] <= high and low <= ends[1]]
            elif bits > LAST_PRECISION:
                raise UndecidedError(f"cannot enclose the number {brief(domain.ext.as_expr())}")
        self._ends = nearby[0]

    def powers(self, bits: int) -> Vector:
        """Return integers within 2 of ``2**bits * θ**k``, for each ``k`` below the degree."""
        if bits not in self._powers:
            slope = self.degree * (1 + max(map(abs, self._ends))) ** self.degree
            low, _ = self._polynomial.refine_root(*self._ends, eps=1 / (slope.ceiling() * 2**bits))
            self._powers[bits] = tuple(int((low**k * 2**bits).floor()) for k in range(self.degree))
        return self._powers[bits]

    def from_domain(self, element: Any) -> "Real":
        rationals = element.to_list()[::-1]
        denominator = lcm(*(int(q.denominator) for q in rationals))
        numerators = [int((q * denominator).numerator) for q in rationals]
        return Real(self, (*numerators, *(0,) * (self.degree - len(numerators))), denominator)


class Real:
    """The number ``sum(numerators[k] * θ**k) / denominator``; it mixes with rationals."""

    __slots__ = ("denominator", "field", "numerators")

    def __init__(self, field: _Field, numerators: Vector, denominator: int) -> None:
        self.field, self.numerators, self.denominator = field, numerators, denominator

    def _coerced(self, other: Exact) -> "Real":
        if isinstance(other, Real):
            return other
        return Real(self.field, unit(0, self.field.degree, other.numerator), other.denominator)

    def _in_domain(self) -> Any:
        domain = self.field.domain
        return domain([domain.dom(a, self.denominator) for a in reversed(self.numerators)])

    def __add__(self, other: Exact) -> "Real":
        other = self._coerced(other)
        p, q = self.denominator, other.denominator
        if p == q:
            return Real(self.field, add(self.numerators, other.numerators), p)
        return Real(self.field, add(scale(q, self.numerators), scale(p, other.numerators)), p * q)

    def __mul__(self, other: Exact) -> "Real":
        if isinstance(other, Real):
            return self.field.from_domain(self._in_domain() * other._in_domain())
        return Real(
            self.field,
            scale(other.numerator, self.numerators),
            self.denominator * other.denominator,
        )

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Real":
        return Real(self.field, negate(self.numerators), self.denominator)

    def __sub__(self, other: Exact) -> "Real":
        return self + -other

    def __rsub__(self, other: Exact) -> "Real":
        return -self + other

    def __truediv__(self, other: Exact) -> "Real":
        return self.field.from_domain(self._in_domain() / self._coerced(other)._in_domain())

    def __rtruediv__(self, other: Exact) -> "Real":
        return self._coerced(other) / self

    def __floordiv__(self, divisor: int) -> int:
        return floor(self) // divisor

    def __floor__(self) -> int:
        if not any(self.numerators[1:]):
            return self.numerators[0] // self.denominator
        # The number is irrational, so some precision parts it from the nearest integer.
        bits, error = 64, 2 * sum(map(abs, self.numerators))
        while True:
            middle, one = dot(self.numerators, self.field.powers(bits)), self.denominator << bits
            if (middle - error) // one == (middle + error) // one:
                return middle // one
            tick()
            bits *= 2

    def __float__(self) -> float:
        return floor(self * 2**60) / 2**60

    def __bool__(self) -> bool:
        return any(self.numerators)

    def __eq__(self, other: object) -> bool:
        return not self - other

    def __lt__(self, other: Exact) -> bool:
        return floor(self - other) < 0

    def __gt__(self, other: Exact) -> bool:
        return floor(other - self) < 0

    def __le__(self, other: Exact) -> bool:
        return not self > other

    def __ge__(self, other: Exact) -> bool:
        return not self < other


def to_reals(numbers: Sequence[Expr]) -> list[Exact]:
    """Put checked numbers into one field: as ``Fraction`` if all are rational, else as ``Real``.

    >>> from sympy import sqrt
    >>> a, b = to_reals([sqrt(2), sqrt(8)])
    >>> floor(a * 10**20), to_fraction(a * b)
    (141421356237309504880, Fraction(4, 1))
    """
    domain, elements = construct_domain(list(numbers), field=True, extension=True)
    if domain.is_QQ:
        return [Fraction(int(q.numerator), int(q.denominator)) for q in elements]
    if not domain.is_AlgebraicField:
        raise ValueError(f"cannot find a number field that holds {brief(list(numbers))}")
    return list(map(_Field(domain).from_domain, elements))


def coordinates(number: Exact) -> list[Fraction]:
    """Return the rational coordinates on 1, θ, θ², and so on."""
    if isinstance(number, Real):
        return [Fraction(a, number.denominator) for a in number.numerators]
    return [Fraction(number)]


def to_fraction(number: Exact) -> Fraction | None:
    """Return the number if it is rational."""
    first, *others = coordinates(number)
    return None if any(others) else first


def over_one_denominator(numbers: Sequence[Exact]) -> tuple[list[Any], int]:
    """Return numerators, ``int`` where they are rational, and their positive denominator."""
    denominator = lcm(*(q.denominator for number in numbers for q in coordinates(number)))
    rows = [tuple(int(q * denominator) for q in coordinates(number)) for number in numbers]
    return [Real(x.field, v, 1) if any(v[1:]) else v[0] for x, v in zip(numbers, rows)], denominator
