"""The dimension, the Hilbert function and the resolution of a quotient ring."""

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
from .ideal import Ideal


class Degrees(Ideal):
    """A base of ``PolynomialIdeal``."""

    def dimension(self) -> int:
        """Return the dimension of the variety; -1 for the unit ideal.

        >>> from sympy.abc import x, y, z
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x*y, x*z]).dimension()
        2
        """
        return self._model.dimension()

    def codimension(self) -> int | Expr:
        dimension = self.dimension()
        return len(self.gens) - dimension if dimension >= 0 else S.Infinity

    def degree(self) -> int:
        """Return the degree of the projective closure; 0 for the unit ideal.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**2 - y, y**3 - 1]).degree()
        6
        """
        return self._model.degree()

    @property
    def is_homogeneous(self) -> bool:
        """Whether the ideal is homogeneous when every variable has degree 1.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x - y**2, y]).is_homogeneous
        True
        """
        return self._model.inhomogeneous((1,) * len(self.gens)) is None

    @also_accepts(weights="grading")
    def hilbert_series(self, t: Variables, grading: MatrixLike | None = None) -> Expr:
        """Return the Hilbert series of the quotient ring.

        The ideal must be homogeneous for the weights.

        A matrix of weights has a column for each variable, and needs a symbol for each row.

        >>> from sympy.abc import t, x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**3 - y**2]).hilbert_series(t, grading=[2, 3])
        (1 - t**6)/((1 - t**2)*(1 - t**3))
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

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 2, 1, 0], [0, 1, 2, 3]]).hilbert_function(10)
        31
        """
        graded = Graded(self._model, self.gens, grading)
        return graded.function(
            as_vector(d if is_sequence(d) else [d], "the degree", len(graded.rows))
        )

    def hilbert_polynomial(self, t: Variable) -> Expr:
        """Return the polynomial that equals the Hilbert function in all large total degrees.

        >>> from sympy.abc import t
        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 2, 1, 0], [0, 1, 2, 3]]).hilbert_polynomial(t)
        3*t + 1
        """
        return quasi_polynomial(Graded(self._model, self.gens, None).polynomial(), as_expression(t))

    @also_accepts(weights="grading")
    def betti_numbers(self, grading: MatrixLike | None = None) -> BettiTable:
        """Return the graded Betti numbers of the quotient ring, for a monomial ideal or a lattice
        ideal.

        >>> from sympy_monoids import toric_ideal
        >>> B = toric_ideal([[3, 2, 1, 0], [0, 1, 2, 3]]).betti_numbers()
        >>> B[2, 3], B.totals()
        (2, (1, 3, 2))
        """
        return BettiTable(Graded(self._model, self.gens, grading).betti_numbers())

    def projective_dimension(self) -> int:
        """Return the length of the minimal resolution of the quotient ring.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]]).projective_dimension()
        2
        """
        return resolution(self._model).last(self.characteristic)[0]

    def depth(self) -> int:
        """Return the depth of the quotient ring.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[4, 3, 1, 0], [0, 1, 3, 4]]).depth()
        1
        """
        return len(self.gens) - self.projective_dimension()

    @also_accepts(weights="grading")
    def regularity(self, grading: VectorLike | None = None) -> int:
        """Return the last row of the Betti table of the quotient ring.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 2, 1, 0], [0, 1, 2, 3]]).regularity()
        1
        """
        graded = Graded(
            self._model, self.gens, as_degrees(len(self.gens), grading, "the grading's weights")
        )
        resolution(self._model)  # It refuses the unit ideal.
        return max(level - i for i, _, level, _ in graded.betti_numbers())

    @property
    def is_cohen_macaulay(self) -> bool:
        return depth.is_cohen_macaulay(self._model)

    @property
    def is_gorenstein(self) -> bool:
        return depth.is_gorenstein(self._model)
