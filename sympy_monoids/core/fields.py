"""Fields of coefficients: the rationals and the prime fields.

A coefficient is a plain Python number, and ``+``, ``-`` and ``*`` are Python's own. Only what
depends on the field goes through it: division, and bringing results into their canonical form.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import gcd, lcm
from typing import ClassVar, TypeAlias, TypeVar

from .primes import good_primes

#: A whole number is always an ``int``, which is many times faster. Above ``core``, a coefficient
#: that is not rational is a SymPy expression.
Coefficient: TypeAlias = int | Fraction
Key = TypeVar("Key")


@dataclass(frozen=True)
class Field:
    """What every field offers."""

    characteristic: int = 0
    #: Whether it is Q or GF(p). The compiled algorithms take no other field.
    is_prime_field: ClassVar[bool] = True

    def nonzero_terms(self, terms: Mapping[Key, Coefficient]) -> dict[Key, Coefficient]:
        """Return a sparse vector with its entries in canonical form, and without its zeros."""
        raise NotImplementedError

    def canonical(self, c: Coefficient) -> Coefficient:
        """Return the canonical form of a coefficient, which is false just for zero."""
        return self.nonzero_terms({0: c}).get(0, 0)

    def divide(self, a: Coefficient, b: Coefficient) -> Coefficient:
        """Return the quotient of two coefficients."""
        raise NotImplementedError

    def normalize(self, coefficients: Sequence[Coefficient]) -> list[int]:
        """Return the canonical multiple of a vector whose first entry is not 0."""
        raise NotImplementedError

    def primes(self, avoided: Iterable[int] = ()) -> Iterator[int]:
        """Yield primes modulo which one can compute. None divides an ``avoided`` number."""
        raise NotImplementedError


@dataclass(frozen=True)
class Rationals(Field):
    """The field Q. A normalized vector has coprime integers, the first of them positive."""

    def nonzero_terms(self, terms: Mapping[Key, Coefficient]) -> dict[Key, Coefficient]:
        return {m: c.numerator if c.denominator == 1 else c for m, c in terms.items() if c}

    def canonical(self, c: Coefficient) -> Coefficient:
        return c.numerator if c.denominator == 1 else c

    def divide(self, a: Coefficient, b: Coefficient) -> Coefficient:
        return a if b == 1 else self.canonical(Fraction(a, b))

    def normalize(self, coefficients: Sequence[Coefficient]) -> list[int]:
        denominator = lcm(*[c.denominator for c in coefficients])
        integers = [c.numerator * (denominator // c.denominator) for c in coefficients]
        content = gcd(*integers) * (1 if integers[0] > 0 else -1)
        return integers if content == 1 else [c // content for c in integers]

    def primes(self, avoided: Iterable[int] = ()) -> Iterator[int]:
        return good_primes(avoided)


@dataclass(frozen=True)
class PrimeField(Field):
    """The field GF(p), of the integers from 0 to p - 1. A normalized vector starts with 1."""

    def nonzero_terms(self, terms: Mapping[Key, Coefficient]) -> dict[Key, Coefficient]:
        p = self.characteristic
        return {m: residue for m, c in terms.items() if (residue := c % p)}

    def canonical(self, c: Coefficient) -> Coefficient:
        return c % self.characteristic

    def divide(self, a: Coefficient, b: Coefficient) -> Coefficient:
        p = self.characteristic
        return a * pow(int(b), -1, p) % p

    def normalize(self, coefficients: Sequence[Coefficient]) -> list[int]:
        p = self.characteristic
        inverse = pow(int(coefficients[0]), -1, p)
        return [int(c) * inverse % p for c in coefficients]

    def primes(self, avoided: Iterable[int] = ()) -> Iterator[int]:
        yield self.characteristic


RATIONALS = Rationals()


def prime_field(characteristic: int) -> Field:
    """Return Q for the characteristic 0, and else GF(p)."""
    return PrimeField(characteristic) if characteristic else RATIONALS
