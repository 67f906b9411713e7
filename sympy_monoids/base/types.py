"""Names for what users may pass. ``inputs.py`` checks and converts each of them."""

from collections.abc import Iterable
from fractions import Fraction
from os import PathLike
from typing import Any, Protocol, SupportsIndex, TypeAlias

from sympy import Eq, Expr, Indexed, Poly, Symbol
from sympy.core.function import AppliedUndef
from sympy.logic.boolalg import Boolean
from sympy.matrices.expressions.matexpr import MatrixElement
from sympy.polys.orderings import MonomialOrder
from sympy.polys.rings import PolyElement


class Table(Protocol):
    """A matrix of SymPy, NumPy, SciPy or pandas."""

    @property
    def shape(self) -> tuple[int, ...]: ...


IntegerLike: TypeAlias = SupportsIndex | float | Fraction
VectorLike: TypeAlias = Iterable[IntegerLike] | Table
#: Integers in rows. A flat list is one row.
MatrixLike: TypeAlias = Iterable[VectorLike] | VectorLike
#: An element of a cancellative monoid: a vector, or an integer if there is one coordinate.
Element: TypeAlias = VectorLike | IntegerLike

Variable: TypeAlias = Symbol | Indexed | MatrixElement | AppliedUndef
Variables: TypeAlias = Iterable[Variable] | Variable
NumberLike: TypeAlias = Expr | IntegerLike
PolynomialLike: TypeAlias = NumberLike | Poly | PolyElement | Eq
Polynomials: TypeAlias = Iterable[PolynomialLike] | PolynomialLike
#: A monomial in the generators of a presented monoid, or its exponents.
Word: TypeAlias = PolynomialLike | VectorLike
Relation: TypeAlias = Iterable[Word] | Eq
#: ``"lex"``, ``"grlex"``, ``"grevlex"``, one of SymPy's orders, or rows of weights.
Order: TypeAlias = str | MonomialOrder | MatrixLike
#: Relations, a pair ``(A, b)``, or an augmented matrix.
SystemLike: TypeAlias = (
    Iterable[Boolean | PolynomialLike | MatrixLike] | Boolean | PolynomialLike | Table
)
PathName: TypeAlias = str | PathLike[str]
#: An integer, or a generator of Python or NumPy; ``None`` for a new one each time.
Seed: TypeAlias = Any
