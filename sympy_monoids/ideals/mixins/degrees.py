"""The dimension and the Hilbert function of a quotient ring."""

from __future__ import annotations

from sympy import Expr, S

from ...base.inputs.expressions import as_expression
from ...base.inputs.tables import as_vector, is_sequence
from ...base.inputs.variables import as_symbols
from ...base.series import quasi_polynomial, rational_function
from ...base.spellings import also_accepts
from ...base.types import Element, MatrixLike, Variable, Variables
from ..graded import Graded
from ..ideal_base import IdealBase


class DegreesMixin(IdealBase):
    """The numerical invariants of a ``PolynomialIdeal``."""

    def dimension(self) -> int:
        """Return the dimension of the variety, which is the Krull dimension of the quotient ring.

        Returns
        =======

        int
            The affine dimension, which is 1 more than the projective one; -1 for the unit ideal.

        Examples
        ========

        >>> from sympy.abc import x, y, z
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x*y, x*z]).dimension()
        2

        See Also
        ========

        codimension, degree
        """
        return self._model.dimension()

    def codimension(self) -> int | Expr:
        """Return the number of variables less the dimension: the height of the ideal.

        No fewer polynomials can generate the ideal.

        Returns
        =======

        int or Expr
            The codimension; ``oo`` for the unit ideal.

        Examples
        ========

        >>> from sympy.abc import x, y, z
        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]], [x, y, z]).codimension()
        2

        See Also
        ========

        dimension, projective_dimension
        """
        dimension = self.dimension()
        return len(self.gens) - dimension if dimension >= 0 else S.Infinity

    def degree(self) -> int:
        """Return the degree of the projective closure.

        In dimension 0 this is the number of solutions, counted with multiplicity.

        Returns
        =======

        int
            The degree; 0 for the unit ideal.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**2 - y, y**3 - 1]).degree()
        6

        See Also
        ========

        dimension, hilbert_polynomial

        References
        ==========

        .. [1] Cox, Little and O'Shea, Ideals, Varieties, and Algorithms, chapter 9.
        """
        return self._model.degree()

    @property
    def is_homogeneous(self) -> bool:
        """Whether the ideal is homogeneous when every variable has degree 1.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x - y**2, y]).is_homogeneous
        True

        See Also
        ========

        hilbert_series, Lattice.positive_grading
        """
        return self._model.inhomogeneous((1,) * len(self.gens)) is None

    @also_accepts(weights="grading")
    def hilbert_series(self, t: Variables, grading: MatrixLike | None = None) -> Expr:
        """Return the Hilbert series of the quotient ring.

        The coefficient of :math:`t^d` is the dimension of its part of degree :math:`d`.

        Parameters
        ==========

        t : Symbol or sequence of Symbol
            The variable of the series; one for each row of a multigrading.
        grading : matrix, optional
            A positive weight for each variable. A matrix, with a column for each variable, is a
            multigrading. By default all are 1; if the ideal is not homogeneous for those, they are
            the degrees of its map, or its only positive grading.

        Returns
        =======

        Expr
            A rational function.

        Raises
        ======

        ValueError
            If the ideal is not homogeneous for the grading.

        Examples
        ========

        >>> from sympy.abc import t, x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**3 - y**2]).hilbert_series(t, grading=[2, 3])
        (1 - t**6)/((1 - t**2)*(1 - t**3))

        See Also
        ========

        hilbert_function, hilbert_polynomial, betti_numbers

        References
        ==========

        .. [1] Bigatti, Computation of Hilbert-Poincaré series, J. Pure Appl. Algebra 119 (1997).
        """
        graded = Graded(self._model, self.gens, grading, self._degrees_of_map())
        return rational_function(
            graded.numerator(),
            graded.degrees,
            as_symbols(t, len(graded.rows), "variables of the series"),
        )

    @also_accepts(weights="grading")
    def hilbert_function(self, d: Element, grading: MatrixLike | None = None) -> int:
        """Return the dimension of the quotient ring in one degree.

        Parameters
        ==========

        d : int or sequence of int
            The degree; a vector for a multigrading.
        grading : matrix, optional
            A positive weight for each variable. A matrix, with a column for each variable, is a
            multigrading. By default all are 1; if the ideal is not homogeneous for those, they are
            the degrees of its map, or its only positive grading.

        Returns
        =======

        int
            The number of standard monomials of that degree.

        Raises
        ======

        ValueError
            If the ideal is not homogeneous for the grading.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 2, 1, 0], [0, 1, 2, 3]]).hilbert_function(10)
        31

        See Also
        ========

        hilbert_series, hilbert_polynomial
        """
        graded = Graded(self._model, self.gens, grading, self._degrees_of_map())
        return graded.function(
            as_vector(d if is_sequence(d) else [d], "the degree", len(graded.rows))
        )

    def hilbert_polynomial(self, t: Variable) -> Expr:
        """Return the polynomial that equals the Hilbert function in all large degrees.

        Its degree is the dimension of the projective variety.

        Parameters
        ==========

        t : Symbol
            The variable of the result.

        Returns
        =======

        Expr
            The polynomial, for the total degree.

        Raises
        ======

        ValueError
            If the ideal is not homogeneous.

        Examples
        ========

        >>> from sympy.abc import t
        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 2, 1, 0], [0, 1, 2, 3]]).hilbert_polynomial(t)
        3*t + 1

        See Also
        ========

        hilbert_function, degree
        """
        graded = Graded(self._model, self.gens, [1] * len(self.gens))
        return quasi_polynomial(graded.polynomial(), as_expression(t))
