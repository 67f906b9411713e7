"""Initial ideals and the projective closure."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...base.inputs.tables import as_vector
from ...base.inputs.variables import as_symbols, variables_of
from ...base.types import Order, Variable, VectorLike
from ...errors import brief
from ..ideal_base import IdealBase

if TYPE_CHECKING:
    from ..binomial_ideal import BinomialIdeal
    from ..polynomial_ideal import PolynomialIdeal


class DegenerationsMixin(IdealBase):
    """The homogeneous ideals that belong to a ``PolynomialIdeal``."""

    def initial_ideal(self, order: Order = "lex") -> BinomialIdeal:
        """Return the ideal of the leading monomials.

        The monomials outside it are a basis of the quotient ring, so it has the same dimension.

        Parameters
        ==========

        order : str, MonomialOrder or weights, default "lex"
            ``"lex"``, ``"grlex"``, ``"grevlex"``, a weight vector or rows of weights. The first
            variable is the largest. See *Orders* in ``help(sympy_monoids)``.

        Returns
        =======

        BinomialIdeal
            The ideal, by its minimal monomials.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x - y**2]).initial_ideal("grevlex")
        BinomialIdeal([y**2], [x, y])

        See Also
        ========

        groebner, initial_forms, BinomialIdeal.initial_ideals
        """
        return self._of_monomials(self._model.basis(self._order(order)).leads())

    def initial_forms(self, weights: VectorLike) -> PolynomialIdeal:
        """Return the ideal of the parts of largest weight of all elements.

        No ties are broken, so it need not be monomial. The weights -1 give the tangent cone at 0.

        Parameters
        ==========

        weights : sequence of int
            A weight of any sign for each variable.

        Returns
        =======

        PolynomialIdeal
            A ``BinomialIdeal`` if it is binomial, as a toric degeneration is.

        Examples
        ========

        >>> from sympy.abc import w, x, y, z
        >>> from sympy_monoids import PolynomialIdeal
        >>> J = PolynomialIdeal([x*z - y**2, x*w - y*z, y*w - z**2], [x, y, z, w])
        >>> J.initial_forms([1, 0, 0, 0]).generating_set()
        {w*x, x*z, -w*y + z**2}
        >>> PolynomialIdeal([y**2 - x**2 - x**3]).initial_forms([-1, -1])
        BinomialIdeal([x**2 - y**2], [x, y])

        See Also
        ========

        initial_ideal, homogenize

        References
        ==========

        .. [1] Sturmfels, Gröbner Bases and Convex Polytopes (1996), chapter 1.
        """
        row = as_vector(weights, "weights", len(self.gens))
        return self._result(self._model.initial_forms(row), self.gens)

    def homogenize(self, symbol: Variable) -> PolynomialIdeal:
        """Return the ideal of the projective closure.

        It has every element made homogeneous, which is more than the generators give.

        Parameters
        ==========

        symbol : Symbol
            A new variable, which becomes the last.

        Returns
        =======

        PolynomialIdeal
            A ``BinomialIdeal`` if it is binomial.

        Examples
        ========

        >>> from sympy.abc import h, x, y, z
        >>> from sympy_monoids import PolynomialIdeal
        >>> PolynomialIdeal([y - x**2, z - x**3]).homogenize(h).generating_set()
        {-h*y + x**2, -h*z + x*y, -x*z + y**2}

        See Also
        ========

        initial_forms, is_homogeneous, degree

        References
        ==========

        .. [1] Cox, Little and O'Shea, Ideals, Varieties, and Algorithms, §8.4.
        """
        (new,) = as_symbols([symbol], 1, "symbol")
        if new in self.gens or new in variables_of(self._model.coefficients()):
            raise ValueError(f"the ideal already has {brief(new)}; give a new symbol")
        return self._result(self._model.homogenization(), [*self.gens, new])
