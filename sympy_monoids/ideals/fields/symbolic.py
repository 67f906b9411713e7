"""Coefficients of any kind, as the polynomials of ``core`` carry them.

A rational coefficient is an ``int`` or a ``Fraction``, and any other a SymPy expression. So a
polynomial over the prime field is also one over every larger field, as it stands.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import ClassVar

from sympy import Expr, Pow

from ...base.fields.field import is_zero
from ...base.polynomials import coefficient_of, expression_of, is_plain
from ...control import watched
from ...core.fields import Coefficient, Field, Key, prime_field
from .tower_field import flat_field


def _cancelled(value: Expr, p: int) -> Coefficient:
    """Return the canonical form of a coefficient in its own field."""
    field = flat_field([{(): value}], p)
    return field.run(lambda: field.unflatten(*field.with_denominator({(): value}))).get((), 0)


def _has_quotient_of_sums(value: Expr) -> bool:
    powers = value.atoms(Pow) if value.free_symbols else ()
    return any(power.exp.is_negative and power.base.is_Add for power in powers)


@dataclass(frozen=True)
class SymbolicField(Field):
    """The field of all exact expressions. ``base/fields/field.py`` decides which are zero."""

    is_prime_field: ClassVar[bool] = False

    def canonical(self, c: Coefficient) -> Coefficient:
        """Multiply out. A quotient of sums is cancelled, or it would grow with each operation."""
        p, value = self.characteristic, expression_of(c, 0)
        if value.is_Rational:
            return coefficient_of(value, p)
        if p or _has_quotient_of_sums(value):
            return _cancelled(value, p)
        return 0 if is_zero(value := value.expand()) else coefficient_of(value, 0)

    def nonzero_terms(self, terms: Mapping[Key, Coefficient]) -> dict[Key, Coefficient]:
        return {m: value for m, c in watched(terms.items()) if (value := self.canonical(c))}

    def divide(self, a: Coefficient, b: Coefficient) -> Coefficient:
        return self.canonical(expression_of(a, 0) / expression_of(b, 0))


def field_containing(vectors: Iterable[Mapping[Key, Coefficient]], p: int) -> Field:
    """Return a field of characteristic ``p`` for some entries; the prime field if that will do."""
    return prime_field(p) if all(map(is_plain, vectors)) else SymbolicField(p)


def in_field(c: Expr, p: int) -> Expr:
    """Return a coefficient as it is in characteristic ``p``: there reduced, and else unchanged."""
    return expression_of(SymbolicField(p).canonical(c), p) if p else c
