"""Coefficients of any kind, as the polynomials of ``core`` carry them.

A rational coefficient is an ``int`` or a ``Fraction``, and any other a SymPy expression. So a
polynomial over the prime field is also one over every larger field, as it stands.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar

from sympy import Expr, Integer, Pow, Rational

from ...control import watched
from ...core.fields import Coefficient, Field, Key, prime_field
from ...errors import brief
from .field import is_zero

_PLAIN_NUMBERS = frozenset({int, Fraction})


def coefficient_of(value: Expr, p: int) -> Coefficient:
    """Return a SymPy expression as a coefficient of characteristic ``p``."""
    if p and (not value.is_Rational or not value.q % p):
        raise ValueError(f"the coefficient {brief(value)} is not in GF({p})")
    if not value.is_Rational:
        return value
    if p:
        return value.p * pow(value.q, -1, p) % p
    return value.p if value.q == 1 else Fraction(value.p, value.q)


def expression_of(c: Coefficient, p: int) -> Expr:
    """Return a coefficient of characteristic ``p`` for SymPy. A residue gets the least size."""
    if type(c) is int:
        return Integer(c - p if 2 * c > p else c)
    return Rational(c.numerator, c.denominator) if type(c) is Fraction else c


def _tidy(value: Expr) -> Expr:
    """Multiply out. A quotient of sums is cancelled, or it would grow with each operation."""
    has_quotient = any(power.exp.is_negative and power.base.is_Add for power in value.atoms(Pow))
    return value.cancel() if has_quotient and value.free_symbols else value.expand()


@dataclass(frozen=True)
class SymbolicField(Field):
    """The field of all exact expressions. ``field.py`` decides which of them are zero."""

    is_prime_field: ClassVar[bool] = False

    def nonzero_terms(self, terms: Mapping[Key, Coefficient]) -> dict[Key, Coefficient]:
        p = self.characteristic
        values = ((m, _tidy(expression_of(c, 0))) for m, c in watched(terms.items()))
        return {m: coefficient_of(value, p) for m, value in values if not is_zero(value)}

    def divide(self, a: Coefficient, b: Coefficient) -> Coefficient:
        return coefficient_of(expression_of(a, 0) / expression_of(b, 0), self.characteristic)


def field_containing(vectors: Iterable[Mapping[Key, Coefficient]], p: int) -> Field:
    """Return a field of characteristic ``p`` for some entries; the prime field if that will do."""
    is_plain = all(_PLAIN_NUMBERS.issuperset(map(type, f.values())) for f in vectors)
    return prime_field(p) if is_plain else SymbolicField(p)
