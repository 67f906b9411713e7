"""Names for what users may pass. ``inputs/`` checks and converts each of them."""

from collections.abc import Iterable
from fractions import Fraction
from os import PathLike
from typing import IO, Any, Literal, Protocol, SupportsIndex, TypeAlias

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
PolynomialsLike: TypeAlias = Iterable[PolynomialLike] | PolynomialLike
#: A monomial in the generators of a presented monoid, or its exponents.
Word: TypeAlias = PolynomialLike | VectorLike
Relation: TypeAlias = Iterable[Word] | Eq
#: A name, one of SymPy's orders, or rows of weights.
Order: TypeAlias = Literal["lex", "grlex", "grevlex"] | MonomialOrder | MatrixLike
#: Relations, a pair ``(A, b)``, or an augmented matrix.
SystemLike: TypeAlias = (
    Iterable[Boolean | PolynomialLike | MatrixLike] | Boolean | PolynomialLike | Table
)
PathName: TypeAlias = str | PathLike[str]
Readable: TypeAlias = PathName | IO[str] | IO[bytes]
#: An integer, or a generator of Python or NumPy; ``None`` for a new one each time.
Seed: TypeAlias = Any

EngineName: TypeAlias = Literal["auto", "c", "python", "sympy"]
#: For algorithms that have nothing to run on SymPy.
PlainEngineName: TypeAlias = Literal["auto", "c", "python"]
IdealMethod: TypeAlias = Literal[
    "auto",
    "project-and-lift",
    "saturation",
    "sign-flipping",
    "torsion-reduction",
    "combinatorial",
    "elimination",
]
KernelMethod: TypeAlias = Literal["auto", "elimination", "multigraded"]
GraverMethod: TypeAlias = Literal[
    "auto", "project-and-lift", "contejean-devie", "chapman-16", "chapman-23"
]
HilbertMethod: TypeAlias = Literal["auto", "project-and-lift", "primal", "contejean-devie"]
ConeMethod: TypeAlias = Literal["auto", "project-and-lift", "primal"]
SolveMethod: TypeAlias = Literal[
    "auto", "project-and-lift", "primal", "contejean-devie", "dpsolve", "graph", "search"
]
FindMethod: TypeAlias = Literal[
    "auto", "enumeration", "ideal", "vigneron-tenorio", "graph", "search"
]
CountMethod: TypeAlias = Literal["auto", "graph", "search", "lattice"]
CatenaryKind: TypeAlias = Literal["ordinary", "equal", "adjacent", "monotone", "homogeneous"]
RelationKind: TypeAlias = Literal["ordinary", "equal", "monotone"]
InvariantMethod: TypeAlias = Literal["auto", "primitive-relations"]
OmegaMethod: TypeAlias = Literal["auto", "primitive-relations", "linear-system", "full"]
BodyMethod: TypeAlias = Literal["auto", "removal"]
Statistic: TypeAlias = Literal["pearson", "likelihood-ratio", "probability"]
TestMethod: TypeAlias = Literal[
    "auto", "enumeration", "network", "direct", "metropolis-hastings", "besag-clifford"
]
Alternative: TypeAlias = Literal["two-sided", "less", "greater"]
SystemName: TypeAlias = Literal["singular", "macaulay2", "sage", "gap", "normaliz", "latte"]
RightSide: TypeAlias = Iterable[NumberLike] | NumberLike | Table
