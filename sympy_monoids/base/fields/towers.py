"""Towers of algebraic extensions, by dynamic evaluation (Della Dora, Dicrescenzo and Duval, 1985).

Each level adjoins one root of a monic polynomial over the levels below. That polynomial need not
be irreducible, so nothing is factored and no primitive element is sought. If it is reducible, this
shows when an element has no inverse. Then the factor that has the root takes its place, and the
computation starts again. So an element that has an inverse is not zero; one that merely looks
non-zero may be.
"""

from collections.abc import Callable, Mapping
from functools import reduce
from operator import mul
from typing import TypeVar

from sympy import Add, Dummy, Expr, expand_mul
from sympy.polys.domains.domain import Domain
from sympy.polys.domains.domainelement import DomainElement
from sympy.polys.domains.field import Field
from sympy.polys.fields import FracElement
from sympy.polys.rings import PolyElement, PolyRing

from ...control import tick
from ...core.vectors import Vector
from ...errors import UndecidedError, brief
from .enclosures import is_proved_nonzero, precisions

T = TypeVar("T")

#: The work of SymPy's gcd, for each parameter and each pair of terms.
_WORK_OF_A_TERM = 60


class _Refined(Exception):
    """A polynomial of the tower gave way to a factor. All elements made so far are out of date."""


def retrying(computation: Callable[[], T]) -> T:
    """Run a computation until it ends with the tower unchanged. Each change lowers a degree."""
    while True:
        try:
            return computation()
        except _Refined:
            tick()


class Element:
    """An element at the lowest level that holds it.

    At level 0, ``value`` is in the ground field. Above, it is a polynomial in that level's root,
    reduced and not constant, whose coefficients are elements of lower levels.
    """

    __slots__ = ("_inverse", "level", "tower", "value")

    def __init__(self, tower: "Tower", level: int, value: DomainElement) -> None:
        self.tower = tower
        self.level = level
        self.value = value
        self._inverse: Element | None = None

    def __bool__(self) -> bool:
        return bool(self.value)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, int):
            other = self.tower.convert(other)
        return isinstance(other, Element) and (self.level, self.value) == (other.level, other.value)

    def __hash__(self) -> int:
        return hash((self.level, self.value))

    def __neg__(self) -> "Element":
        return Element(self.tower, self.level, -self.value)

    def _count_work(self, other: "Element") -> None:
        """Count the sum or product of two rational functions, most of which is their gcd."""
        if isinstance(self.value, FracElement):
            first, second = (len(c.numer) + len(c.denom) for c in (self.value, other.value))
            tick(work=_WORK_OF_A_TERM * first * second * self.value.field.ngens)

    def __add__(self, other: "Element") -> "Element":
        if self.level < other.level:
            return other + self
        if self.level > other.level:
            return Element(self.tower, self.level, self.value + self.value.ring.ground_new(other))
        self._count_work(other)
        return self.tower.element(self.level, self.value + other.value)

    def __sub__(self, other: "Element") -> "Element":
        return self + -other

    def __mul__(self, other: "Element") -> "Element":
        tick()
        if self.level < other.level:
            return other * self
        if self.level > other.level:
            scaled = self.value.mul_ground(other)
            scaled.strip_zero()
            return self.tower.element(self.level, scaled)
        self._count_work(other)
        return self.tower.element(self.level, self.value * other.value)

    def __truediv__(self, other: "Element") -> "Element":
        return self if other == self.tower.one else self * other.inverse()

    def __pow__(self, exponent: int) -> "Element":
        base = self.inverse() if exponent < 0 else self
        power = self.tower.one
        for bit in bin(abs(exponent))[2:]:
            power = power * power
            if bit == "1":
                power = power * base
        return power

    def inverse(self) -> "Element":
        """Return the inverse, which proves that the element is not zero."""
        if self._inverse is None:
            self._inverse = self.tower.inverse(self)
        return self._inverse


class Tower(Field):
    """A SymPy domain: algebraic extensions of a ground field of rational functions.

    ``to_expression`` gives the meaning of an element of the ground field, and ``check_nonzero``
    raises unless that meaning is not zero.
    """

    dtype = Element
    rep = "Tower"

    def __init__(
        self,
        ground: Domain,
        to_expression: Callable[[DomainElement], Expr],
        check_nonzero: Callable[[DomainElement], None],
    ) -> None:
        self.ground = ground
        self._to_expression = to_expression
        self._check_nonzero = check_nonzero
        self.zero = Element(self, 0, ground.zero)
        self.one = Element(self, 0, ground.one)
        self.polynomials = PolyRing([Dummy("y")], self)
        self._roots: dict[int, Expr] = {}
        self._moduli: dict[int, PolyElement] = {}

    def __eq__(self, other: object) -> bool:
        return self is other

    def __hash__(self) -> int:
        return id(self)

    def convert(self, element: object, base: Domain | None = None) -> Element:
        if isinstance(element, Element):
            return element
        return Element(self, 0, self.ground.convert(element))

    def to_sympy(self, element: Element) -> Expr:
        if not element.level:
            return self._to_expression(element.value)
        return self._at_root(element.level, element.value)

    def _at_root(self, level: int, polynomial: PolyElement) -> Expr:
        root = self._roots[level]
        terms = [self.to_sympy(c) * root**e for (e,), c in polynomial.items()]
        if self.ground.is_QQ:  # Multiplied out, the products of roots simplify.
            terms = [expand_mul(term, deep=False) for term in terms]
        return Add(*terms)

    def roots(self) -> list[Expr]:
        """Return what the levels adjoin, from the lowest up."""
        return list(self._roots.values())

    def ground_terms(self, element: Element) -> dict[Vector, DomainElement]:
        """Return an element as a polynomial over the ground field in the roots, lowest first."""
        if not element.level:
            return {(0,) * len(self._roots): element.value} if element else {}
        return self._terms_at(element.level, element.value)

    def _terms_at(self, level: int, polynomial: PolyElement) -> dict[Vector, DomainElement]:
        return {
            (*powers[: level - 1], e, *powers[level:]): a
            for (e,), c in polynomial.items()
            for powers, a in self.ground_terms(c).items()
        }

    def relations(self) -> list[dict[Vector, DomainElement]]:
        """Return the polynomial of each level, in the form of ``ground_terms``."""
        return [self._terms_at(level, modulus) for level, modulus in self._moduli.items()]

    def from_ground_terms(self, terms: Mapping[Vector, DomainElement]) -> Element:
        """Return the element that a polynomial over the ground field in the roots stands for."""
        total = self.zero
        for powers, a in terms.items():
            roots = (self.root(level, e) for level, e in enumerate(powers, 1) if e)
            total = total + reduce(mul, roots, Element(self, 0, a))
        return total

    def adjoin(self, root: Expr, modulus: PolyElement) -> int:
        """Add a level for a root of a monic polynomial, and return its number."""
        level = len(self._roots) + 1
        self._roots[level] = root
        self._moduli[level] = modulus
        return level

    def root(self, level: int, exponent: int = 1) -> Element:
        """Return a power of the root that a level adjoins."""
        if 0 <= exponent <= 2 * self._moduli[level].degree():
            return self.element(level, self.polynomials({(exponent,): self.one}))
        return self.root(level) ** exponent

    def element(self, level: int, value: DomainElement) -> Element:
        """Return the element that a polynomial in the root of a level stands for."""
        if not level:
            return Element(self, 0, value)
        if value.degree() >= self._moduli[level].degree():
            value = _divided(value, self._moduli[level])[1]
        return Element(self, level, value) if value.degree() > 0 else value.get((0,), self.zero)

    def inverse(self, element: Element) -> Element:
        """Invert by the extended Euclidean algorithm."""
        if not element:
            raise ZeroDivisionError("division by zero")
        if not element.level:
            self._check_nonzero(element.value)
            return Element(self, 0, self.ground.one / element.value)
        # Modulo the level's polynomial, each remainder is its cofactor times the element.
        previous, remainder = self._moduli[element.level], element.value
        previous_cofactor, cofactor = self.polynomials.zero, self.polynomials.one
        while remainder:
            unit = remainder.LC.inverse()
            remainder, cofactor = remainder.mul_ground(unit), cofactor.mul_ground(unit)
            quotient, rest = _divided(previous, remainder)
            previous, remainder = remainder, rest
            previous_cofactor, cofactor = cofactor, previous_cofactor - quotient * cofactor
        if previous.degree() > 0:
            self._split(element.level, previous)
            raise _Refined
        return self.element(element.level, previous_cofactor)

    def _split(self, level: int, factor: PolyElement) -> None:
        """Replace the polynomial of a level by this factor or its cofactor, whichever vanishes."""
        factors = (factor, _divided(self._moduli[level], factor)[0])
        self._moduli[level] = factors[self._vanishing(level, factors)]
        for above in range(level + 1, len(self._moduli) + 1):
            self._moduli[above] = self._with_reduced_coefficients(self._moduli[above])

    def _vanishing(self, level: int, factors: tuple[PolyElement, PolyElement]) -> int:
        """Return the position of the factor that vanishes at the root: the other one does not."""
        values = [self._at_root(level, factor) for factor in factors]
        # With parameters, as in sqrt(a**2) - a, that may differ from place to place.
        if self._roots[level].is_number and all(value.is_number for value in values):
            for bits in precisions():
                for position, value in enumerate(values):
                    if is_proved_nonzero(value, bits):
                        return 1 - position
        raise UndecidedError(
            f"cannot decide which of the coefficients {brief(values[0])} and {brief(values[1])} "
            "is zero"
        )

    def _with_reduced_coefficients(self, polynomial: PolyElement) -> PolyElement:
        def reduced(c: Element) -> Element:
            return self.element(c.level, self._with_reduced_coefficients(c.value)) if c.level else c

        return self.polynomials.from_dict({e: reduced(c) for e, c in polynomial.items()})


def _divided(dividend: PolyElement, monic: PolyElement) -> tuple[PolyElement, PolyElement]:
    """Return quotient and remainder. SymPy's ``div`` is quadratic in the remainder's length."""
    quotient = dividend.ring.zero
    degree = monic.degree()
    while (excess := dividend.degree() - degree) >= 0:
        term = ((excess,), dividend[(excess + degree,)])
        quotient[term[0]] = term[1]
        multiple = monic.mul_term(term)
        multiple.strip_zero()
        dividend = dividend - multiple
    return quotient, dividend
