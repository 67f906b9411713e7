"""The dimension, the Hilbert function and the resolution of a quotient ring."""

from __future__ import annotations

from sympy import Expr, S

from ...base.betti import BettiTable
from ...base.inputs.expressions import as_expression
from ...base.inputs.tables import as_vector, is_sequence
from ...base.inputs.variables import as_symbols
from ...base.series import quasi_polynomial, rational_function
from ...base.spellings import also_accepts
from ...base.types import Element, MatrixLike, Variable, Variables, VectorLike
from ...lattices.lattice import as_degrees
from .. import depth
from ..graded import Graded, resolution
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
            A positive weight for each variable; by default all are 1. A matrix, with a column for
            each variable, is a multigrading.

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
        graded = Graded(self._model, self.gens, grading)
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
            A positive weight for each variable; by default all are 1. A matrix, with a column for
            each variable, is a multigrading.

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
        graded = Graded(self._model, self.gens, grading)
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
        return quasi_polynomial(Graded(self._model, self.gens, None).polynomial(), as_expression(t))

    @also_accepts(weights="grading")
    def betti_numbers(self, grading: MatrixLike | None = None) -> BettiTable:
        r"""Return the graded Betti numbers of the quotient ring.

        The number :math:`\beta_{i,d}` counts the generators of degree :math:`d` in step :math:`i`
        of the minimal free resolution. Step 1 has the generators of the ideal.

        Parameters
        ==========

        grading : matrix, optional
            A positive weight for each variable; by default all are 1. A matrix, with a column for
            each variable, is a multigrading.

        Returns
        =======

        BettiTable
            A mapping from ``(i, d)``, which prints as in Macaulay2. Its ``totals()`` are the sums
            for each ``i``.

        Raises
        ======

        ValueError
            If the ideal is not homogeneous for the grading.
        UndecidedError
            Unless it is a monomial ideal, a lattice ideal with any coefficients, or a complete
            intersection.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> B = toric_ideal([[3, 2, 1, 0], [0, 1, 2, 3]]).betti_numbers()
        >>> B[2, 3], B.totals()
        (2, (1, 3, 2))

        See Also
        ========

        projective_dimension, regularity, hilbert_series

        References
        ==========

        .. [1] Miller and Sturmfels, Combinatorial Commutative Algebra (2005), Theorems 1.34 and
           9.2. The time can double with each variable.
        """
        return BettiTable(Graded(self._model, self.gens, grading).betti_numbers())

    def projective_dimension(self) -> int:
        """Return the length of the minimal resolution of the quotient ring.

        Returns
        =======

        int
            The last step that has a Betti number.

        Raises
        ======

        UndecidedError
            For the ideals that ``betti_numbers`` refuses.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]]).projective_dimension()
        2

        See Also
        ========

        betti_numbers, depth
        """
        return resolution(self._model).last(self.characteristic)[0]

    def depth(self) -> int:
        """Return the depth of the quotient ring.

        It is the length of the longest regular sequence of forms, and by Auslander and Buchsbaum
        the number of variables less the projective dimension.

        Returns
        =======

        int
            At most the dimension.

        Raises
        ======

        UndecidedError
            For the ideals that ``betti_numbers`` refuses.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[4, 3, 1, 0], [0, 1, 3, 4]]).depth()
        1

        See Also
        ========

        projective_dimension, is_cohen_macaulay

        References
        ==========

        .. [1] Bruns and Herzog, Cohen-Macaulay Rings (1993), Theorem 1.3.3.
        """
        return len(self.gens) - self.projective_dimension()

    @also_accepts(weights="grading")
    def regularity(self, grading: VectorLike | None = None) -> int:
        """Return the Castelnuovo-Mumford regularity of the quotient ring.

        The regularity of the ideal itself is 1 more.

        Parameters
        ==========

        grading : sequence of int, optional
            A positive weight for each variable; by default all are 1.

        Returns
        =======

        int
            The last row of the Betti table.

        Raises
        ======

        UndecidedError
            For the ideals that ``betti_numbers`` refuses.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 2, 1, 0], [0, 1, 2, 3]]).regularity()
        1

        See Also
        ========

        betti_numbers
        """
        graded = Graded(
            self._model, self.gens, as_degrees(len(self.gens), grading, "the grading's weights")
        )
        resolution(self._model)  # It refuses the unit ideal.
        return max(level - i for i, _, level, _ in graded.betti_numbers())

    @property
    def is_cohen_macaulay(self) -> bool:
        """Whether the quotient ring is Cohen-Macaulay: its depth equals its dimension.

        Raises
        ======

        UndecidedError
            For most ideals without a positive grading, unless they are normal toric ideals or are
            given as complete intersections.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[4, 3, 1, 0], [0, 1, 3, 4]]).is_cohen_macaulay
        False

        See Also
        ========

        depth, is_gorenstein

        References
        ==========

        .. [1] Bruns and Herzog, Cohen-Macaulay Rings (1993), chapter 2.
        """
        return depth.is_cohen_macaulay(self._model)

    @property
    def is_gorenstein(self) -> bool:
        """Whether the quotient ring is Gorenstein: Cohen-Macaulay, and of type 1.

        Raises
        ======

        UndecidedError
            As for ``is_cohen_macaulay``.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]]).is_gorenstein, toric_ideal([[4, 6, 9]]).is_gorenstein
        (False, True)

        See Also
        ========

        is_cohen_macaulay, betti_numbers

        References
        ==========

        .. [1] Bruns and Herzog, Cohen-Macaulay Rings (1993), chapter 3.
        """
        return depth.is_gorenstein(self._model)
