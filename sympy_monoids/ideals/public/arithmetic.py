"""Sums, products, intersections, quotients and elimination."""

import functools
from collections.abc import Sequence

from sympy import Expr, Mul, S, Symbol

from ...base.inputs.expressions import (
    listed_polynomials,
)
from ...base.inputs.numbers import as_natural
from ...base.inputs.variables import listed_variables, variables_of
from ...base.polynomials import positions_of, terms_of
from ...base.types import (
    IntegerLike,
    PolynomialLike,
    Polynomials,
    Variables,
)
from ...errors import brief
from ..general import General
from ..models import specialised
from .ideal import Ideal, in_one_ring


class Arithmetic(Ideal):
    """A base of ``PolynomialIdeal``. A result is a ``BinomialIdeal`` whenever it is binomial."""

    def __add__(self, other: "Ideal") -> "Ideal":
        if not isinstance(other, Ideal):
            return NotImplemented
        first, _, gens = in_one_ring(self, other)
        polys = list(dict.fromkeys([*self._nonzero(), *(f for f in other.polys if f != 0)]))
        return self._result(first.like(terms_of(f, gens) for f in polys), gens, polys)

    def __radd__(self, other: object) -> "Ideal":
        return self if isinstance(other, int) and not other else NotImplemented

    def __mul__(self, other: "Ideal | PolynomialLike") -> "Ideal":
        first, second, gens = self._operands(other)
        return self._result(first.times(second), gens)

    __rmul__ = __mul__

    def __pow__(self, exponent: IntegerLike) -> "Ideal":
        power = self._model.like([{(0,) * len(self.gens): S.One}])
        for bit in bin(as_natural(exponent, "the exponent"))[2:]:
            power = power.times(power).times(self._model) if bit == "1" else power.times(power)
        return self._result(power, self.gens)

    def __and__(self, other: "Ideal") -> "Ideal":
        return self.intersection(other) if isinstance(other, Ideal) else NotImplemented

    def intersection(self, *others: "Ideal") -> "Ideal":
        """Return the intersection, which is also ``J & K``.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x - 1]) & BinomialIdeal([x + 1])
        BinomialIdeal([x**2 - 1], [x])
        """
        result = self
        for other in others:
            first, second, gens = in_one_ring(result, other)
            result = self._result(first.meet(second), gens)
        return result

    def quotient(self, monomial: "Ideal | Polynomials") -> "Ideal":
        """Return the polynomials whose products with a monomial, any polynomial or an ideal lie in
        this one.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**5*y]).quotient(x**2)
        BinomialIdeal([x**3*y], [x, y])
        """
        return self._colon(monomial, is_repeated=False)

    def saturate(self, monomial: "Ideal | Polynomials | None" = None) -> "Ideal":
        """Return the quotient by all powers of a polynomial or an ideal; by default of all
        variables.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**5*y]).saturate(x**2)
        BinomialIdeal([y], [x, y])
        """
        return self._colon(Mul(*self.gens) if monomial is None else monomial, is_repeated=True)

    def eliminate(self, symbols: Variables) -> "Ideal":
        """Return the elements without these variables, as an ideal in the others.

        >>> from sympy.abc import t, x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x - t**2, y - t**3]).eliminate([t])
        BinomialIdeal([x**3 - y**2], [x, y])
        """
        kept = self._kept_columns(symbols)
        return self._result(self._model.elimination(kept), [self.gens[j] for j in kept])

    def _operands(self, other: "Ideal | Polynomials") -> tuple[General, General, Sequence[Symbol]]:
        if isinstance(other, Ideal):
            return in_one_ring(self, other)
        given = self._model.like(map(self._terms, listed_polynomials(other)))
        if foreign := variables_of(given.coefficients()) - variables_of(self._model.coefficients()):
            raise ValueError(f"{foreign.pop()} is not among the variables {brief(self.gens)}")
        return self._model, given, self.gens

    def _colon(self, other: "Ideal | Polynomials", is_repeated: bool) -> "Ideal":
        own, divisor, gens = self._operands(other)
        divide = own.saturation if is_repeated else own.quotient
        parts = [
            specialised(divide(f)) for f in divisor.generators() if len(f) == 1 or not own.holds(f)
        ]
        whole = own.like([{(0,) * len(gens): S.One}])
        return self._result(
            functools.reduce(lambda a, b: specialised(a.meet(b)), parts) if parts else whole, gens
        )

    def _kept_columns(self, symbols: Variables) -> list[int]:
        listed, positions = listed_variables(symbols, "symbols", False), positions_of(self.gens)
        for symbol in listed:
            if not isinstance(symbol, Expr) or symbol not in positions:
                raise ValueError(f"{brief(symbol)} is not among the variables {brief(self.gens)}")
        return sorted(set(positions.values()) - {positions[x] for x in listed})
