"""Sums, products, intersections, quotients and elimination."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, TypeAlias, cast

from sympy import Expr, Mul, Symbol

from ...base.inputs.expressions import in_characteristic, listed_polynomials
from ...base.inputs.numbers import as_natural
from ...base.inputs.variables import listed_variables, variables_of
from ...base.objects import MathObject
from ...base.polynomials import positions_of
from ...base.spellings import also_accepts
from ...base.types import IntegerLike, PolynomialsLike, Variables
from ...errors import brief
from ..ideal_base import IdealBase, in_one_ring
from ..models.binomial import colon
from ..models.ideal import IdealModel

if TYPE_CHECKING:
    from ..polynomial_ideal import PolynomialIdeal

Operand: TypeAlias = IdealBase | PolynomialsLike


class ArithmeticMixin(IdealBase):
    """The arithmetic of a ``PolynomialIdeal``. A binomial result is a ``BinomialIdeal``."""

    def __add__(self, other: Operand) -> PolynomialIdeal:
        if isinstance(other, MathObject) and not isinstance(other, IdealBase):
            return NotImplemented
        first, _, gens = self._operands(other)
        given = other.polys if isinstance(other, IdealBase) else listed_polynomials(other)
        added = [in_characteristic(f, self.characteristic) for f in given]
        polys = list(dict.fromkeys([*self._nonzero(), *(f for f in added if f != 0)]))
        return self._result(
            first.ideal_of(first.ring.from_expression(f, gens) for f in polys), gens, polys
        )

    def __radd__(self, other: Operand) -> PolynomialIdeal:
        is_start_of_sum = isinstance(other, int) and not other
        return cast("PolynomialIdeal", self) if is_start_of_sum else self + other

    def __mul__(self, other: Operand) -> PolynomialIdeal:
        first, second, gens = self._operands(other)
        return self._result(first.product(second), gens)

    __rmul__ = __mul__

    def __pow__(self, exponent: IntegerLike) -> PolynomialIdeal:
        return self._result(self._model.power(as_natural(exponent, "the exponent")), self.gens)

    def __and__(self, other: Operand) -> PolynomialIdeal:
        if isinstance(other, MathObject) and not isinstance(other, IdealBase):
            return NotImplemented
        return self.intersection(other)

    __rand__ = __and__

    def intersection(self, *others: Operand) -> PolynomialIdeal:
        """Return the intersection with other ideals; also written ``J & K``.

        Its variety is the union of theirs.

        Parameters
        ==========

        *others : ideal, polynomial or list of polynomials
            PolynomialsLike stand for the ideal that they generate, in this ideal's variables.

        Returns
        =======

        PolynomialIdeal
            The polynomials that lie in all of them.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x - 1]) & BinomialIdeal([x + 1])
        BinomialIdeal([x**2 - 1], [x])

        See Also
        ========

        quotient, eliminate

        References
        ==========

        .. [1] Cox, Little and O'Shea, Ideals, Varieties, and Algorithms, chapter 4, §3.
        """
        result = cast("PolynomialIdeal", self)
        for other in others:
            first, second, gens = result._operands(other)
            result = self._result(first.intersection(second), gens)
        return result

    @also_accepts(monomial="other", f="other")
    def quotient(self, other: Operand) -> PolynomialIdeal:
        """Return the ideal quotient, or colon ideal, ``J : K``.

        Parameters
        ==========

        other : ideal, polynomial or list of polynomials
            The ideal ``K``. PolynomialsLike stand for the ideal that they generate, in this ideal's
            variables.

        Returns
        =======

        PolynomialIdeal
            The polynomials whose products with all of ``K`` lie in this ideal. For a binomial ideal
            and a monomial it is a ``BinomialIdeal``.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**5*y]).quotient(x**2)
        BinomialIdeal([x**3*y], [x, y])

        See Also
        ========

        saturate, intersection

        References
        ==========

        .. [1] Cox, Little and O'Shea, Ideals, Varieties, and Algorithms, chapter 4, §4.
        """
        return self._colon(other, is_repeated=False)

    @also_accepts(monomial="other", f="other")
    def saturate(self, other: Operand | None = None) -> PolynomialIdeal:
        """Return the saturation: the quotient by all powers of an ideal or a polynomial.

        It removes the components on which that polynomial vanishes. Saturating the binomials of a
        lattice basis by all variables gives the lattice ideal.

        Parameters
        ==========

        other : ideal, polynomial or list of polynomials, optional
            By default the product of all variables. PolynomialsLike stand for the ideal that they
            generate, in this ideal's variables.

        Returns
        =======

        PolynomialIdeal
            The union of the quotients. For a binomial ideal and a monomial it is a
            ``BinomialIdeal``.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**5*y]).saturate(x**2)
        BinomialIdeal([y], [x, y])

        See Also
        ========

        quotient, eliminate

        References
        ==========

        .. [1] Cox, Little and O'Shea, Ideals, Varieties, and Algorithms, chapter 4, §4.
        """
        return self._colon(Mul(*self.gens) if other is None else other, is_repeated=True)

    def eliminate(self, symbols: Variables) -> PolynomialIdeal:
        """Return the elements that are free of some variables.

        They are the equations of the projection of the variety.

        Parameters
        ==========

        symbols : Symbol or sequence of Symbol
            The variables that are to go.

        Returns
        =======

        PolynomialIdeal
            An ideal in the other variables.

        Examples
        ========

        >>> from sympy.abc import t, x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x - t**2, y - t**3]).eliminate([t])
        BinomialIdeal([x**3 - y**2], [x, y])

        See Also
        ========

        monomial_kernel, saturate

        References
        ==========

        .. [1] Cox, Little and O'Shea, Ideals, Varieties, and Algorithms, chapter 3.
        """
        kept = self._kept_columns(symbols)
        return self._result(self._model.elimination(kept), [self.gens[j] for j in kept])

    def _operands(self, other: Operand) -> tuple[IdealModel, IdealModel, Sequence[Symbol]]:
        if isinstance(other, IdealBase):
            return in_one_ring(self, other)
        given = self._model.ideal_of(map(self._polynomial, listed_polynomials(other)))
        if foreign := variables_of(given.coefficients()) - variables_of(self._model.coefficients()):
            raise ValueError(f"{foreign.pop()} is not among the variables {brief(self.gens)}")
        return self._model, given, self.gens

    def _colon(self, other: Operand, is_repeated: bool) -> PolynomialIdeal:
        own, divisor, gens = self._operands(other)
        return self._result(colon(own, divisor.generators(), is_repeated), gens)

    def _kept_columns(self, symbols: Variables) -> list[int]:
        listed, positions = listed_variables(symbols, "symbols", False), positions_of(self.gens)
        for symbol in listed:
            if not isinstance(symbol, Expr) or symbol not in positions:
                raise ValueError(f"{brief(symbol)} is not among the variables {brief(self.gens)}")
        return sorted(set(positions.values()) - {positions[x] for x in listed})
