"""What every public ideal of a polynomial ring can do."""

import functools
from collections.abc import Iterable, Sequence
from typing import Any

from sympy import GF, Expr, FiniteSet, Mul, S, Symbol, Tuple

from ..base.betti import BettiTable
from ..base.fields.field import sympy_field
from ..base.inputs.expressions import (
    as_expression,
    as_polynomials,
    in_characteristic,
    listed_polynomials,
)
from ..base.inputs.numbers import as_natural
from ..base.inputs.tables import as_vector, is_sequence
from ..base.inputs.variables import as_symbols, listed_variables, variables_of
from ..base.notation import Notation, Piece
from ..base.objects import Call, MathObject, ambiguous, model_of
from ..base.polynomials import from_terms, modulo, positions_of, terms_of
from ..base.series import quasi_polynomial, rational_function
from ..base.types import (
    Element,
    IntegerLike,
    MatrixLike,
    Order,
    PolynomialLike,
    Polynomials,
    Variable,
    Variables,
    VectorLike,
)
from ..core.memo import once
from ..core.vectors import Matrix, Vector
from ..errors import brief
from ..lattices.lattice import as_degrees
from ..lattices.orders import as_order
from . import reports
from .conversion import Terms
from .dense import check_depth
from .general import General
from .graded import Graded, resolution
from .models import Binomials, specialised


class Ideal(MathObject):
    """The base of ``PolynomialIdeal`` and ``BinomialIdeal``.

    Its ``args`` are the generators, the variables, and the characteristic unless that is 0.
    """

    _model: General

    @property
    def polys(self) -> tuple[Expr, ...]:
        """The polynomials that were given; for a ``LatticeIdeal``, its generating set."""
        return self.args[0].args

    @property
    def gens(self) -> tuple[Symbol, ...]:
        """The variables, largest first."""
        return self.args[1].args

    @property
    def characteristic(self) -> int:
        """That of the field: 0 or a prime.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x - y], characteristic=5).characteristic
        5
        """
        return self._model.characteristic

    def __contains__(self, f: PolynomialLike) -> bool:
        return self._model.holds(self._terms(f))

    def reduce(self, f: PolynomialLike, order: Order = "lex") -> Expr:
        """Return the remainder of any polynomial on division by the Gröbner basis.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**2 - 2*y]).reduce(x**5 + y)
        4*x*y**2 + y
        """
        terms, rows = self._terms(f), self._order(order)
        return from_terms(self._model.remainder(terms, rows), self.gens)

    def is_subset(self, other: "Ideal") -> bool:
        """Tell whether this ideal lies in the other, in the ring of all their variables.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**2 - y**2]).is_subset(BinomialIdeal([x - y]))
        True
        """
        own, larger, _ = in_one_ring(self, other)
        return own.is_within(larger)

    def equals(self, other: "Ideal") -> bool:
        """Tell whether two ideals have the same elements.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x - y, x + y]).equals(BinomialIdeal([x, y]))
        True
        """
        return self.is_subset(other) and other.is_subset(self)

    def as_agca(self) -> Any:
        """Return the ideal as an object of ``sympy.polys.agca``.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[2, 3]]).as_agca()
        <x1**3 - x2**2>
        """
        check_depth(self.gens, "agca")
        p = self.characteristic
        field = GF(p) if p else sympy_field(self._model.coefficients())
        ring = field.old_poly_ring(*self.gens)
        polynomials = (self._terms(f).items() for f in self._nonzero())
        return ring.ideal(*(ring.new({m: field.from_sympy(c) for m, c in f}) for f in polynomials))

    def dimension(self) -> int:
        """Return the dimension of the variety; -1 for the unit ideal.

        >>> from sympy.abc import x, y, z
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x*y, x*z]).dimension()
        2
        """
        return self._model.dimension()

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

    @property
    def is_zero(self) -> bool:
        """Whether 0 is the only element."""
        return not self._model.generators()

    is_finite = ambiguous("is_finite", "see dimension()")

    is_real = ambiguous("is_real", "see solve() or parametrization()")
    is_rational = ambiguous("is_rational", "see solve() or parametrization()")

    def __le__(self, other: "Ideal") -> bool:
        return self.is_subset(other)

    def __lt__(self, other: "Ideal") -> bool:
        return self.is_subset(other) and not other.is_subset(self)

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

        >>> from sympy.abc import t
        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x - t**2, y - t**3]).eliminate([t])
        BinomialIdeal([x**3 - y**2], [x, y])
        """
        kept = self._kept_columns(symbols)
        return self._result(self._model.elimination(kept), [self.gens[j] for j in kept])

    def initial_ideal(self, order: Order = "lex") -> "Ideal":
        """Return the ideal of the leading monomials.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x - y**2]).initial_ideal("grevlex")
        BinomialIdeal([y**2], [x, y])
        """
        return self._of_monomials(self._model.leads(self._order(order)))

    def express(self, f: PolynomialLike) -> tuple[Expr, ...]:
        """Return cofactors, one for each of ``polys``, that prove a membership; or raise
        ``ValueError``.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x - y, y**2]).express(x**2)
        (x + y, 1)
        """
        if not self._model.holds(terms := self._terms(f)):
            raise ValueError(f"{brief(f)} is not in the ideal")
        found = self._model.cofactors(list(map(self._terms, self.polys)), terms)
        return tuple(from_terms(cofactor, self.gens) for cofactor in found)

    def compare(self, polys: Polynomials) -> reports.Comparison:
        """Tell how the ideal of any polynomials differs from this one.

        The report has ``equal``, ``extra`` and ``missing``.

        >>> from sympy.abc import x, y, z
        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]], [x, y, z]).compare([x*z - y**2, x**3 - y*z, x*y - z])
        different
        extra (not in the ideal): x*y - z
        missing (not generated): x**2*y - z**2
        """
        if isinstance(polys, MathObject):  # SymPy sorts its objects by a method of this name.
            return super().compare(polys)
        given = as_polynomials(polys, self.gens, self.characteristic)[0]
        theirs = specialised(self._model.like(map(self._terms, given)))
        missing = [f for f in self._nonzero() if not theirs.holds(self._terms(f))]
        return reports.Comparison(
            FiniteSet(*[f for f in given if f not in self]), FiniteSet(*missing)
        )

    def hilbert_series(self, t: Variables, weights: MatrixLike | None = None) -> Expr:
        """Return the Hilbert series of the quotient ring.

        The ideal must be homogeneous for the weights.

        A matrix of weights has a column for each variable, and needs a symbol for each row.

        >>> from sympy.abc import t
        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**3 - y**2]).hilbert_series(t, weights=[2, 3])
        (1 - t**6)/((1 - t**2)*(1 - t**3))
        """
        graded = Graded(self._model, self.gens, weights)
        return rational_function(
            graded.numerator(),
            graded.degrees,
            as_symbols(t, len(graded.rows), "variables of the series"),
        )

    def hilbert_function(self, d: Element, weights: MatrixLike | None = None) -> int:
        """Return the dimension of the quotient ring in one degree.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 2, 1, 0], [0, 1, 2, 3]]).hilbert_function(10)
        31
        """
        graded = Graded(self._model, self.gens, weights)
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

    def betti_numbers(self, weights: MatrixLike | None = None) -> BettiTable:
        """Return the graded Betti numbers of the quotient ring, for a monomial ideal or a lattice
        ideal.

        >>> from sympy_monoids import toric_ideal
        >>> B = toric_ideal([[3, 2, 1, 0], [0, 1, 2, 3]]).betti_numbers()
        >>> B[2, 3], B.totals()
        (2, (1, 3, 2))
        """
        return BettiTable(Graded(self._model, self.gens, weights).betti_numbers())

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

    def regularity(self, weights: VectorLike | None = None) -> int:
        """Return the last row of the Betti table of the quotient ring.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 2, 1, 0], [0, 1, 2, 3]]).regularity()
        1
        """
        graded = Graded(self._model, self.gens, as_degrees(len(self.gens), weights, "weights"))
        resolution(self._model)  # It refuses the unit ideal.
        return max(level - i for i, _, level, _ in graded.betti_numbers())

    def _result(
        self, model: General, gens: Sequence[Symbol], polys: Sequence[Expr] | None = None
    ) -> "Ideal":
        """Return the public object that fits a model.

        ``polys`` are its terms, as they are to be shown.
        """
        raise NotImplementedError

    def _of_monomials(self, exponents: Iterable[Vector]) -> "Ideal":
        return self._result(
            self._model.like({m: S.One} for m in sorted(exponents, reverse=True)), self.gens
        )

    def _terms(self, f: PolynomialLike) -> Terms:
        return modulo(
            terms_of(in_characteristic(f, self.characteristic), self.gens), self.characteristic
        )

    def _nonzero(self) -> list[Expr]:
        terms = self._model.terms
        return [f for i, f in enumerate(self.polys) if not terms or terms[i]]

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

    def _call(self) -> Call:
        shown = [list(arg) if isinstance(arg, Tuple) else arg for arg in self.args[:2]]
        return shown, {"characteristic": self.characteristic} if self.characteristic else {}

    def _written(self, notation: Notation) -> Piece:
        return notation.angled(notation.listing(self.polys or (S.Zero,)))

    @once
    def _generating_set(self) -> FiniteSet:
        return FiniteSet(*self._nonzero())

    def _kept_columns(self, symbols: Variables) -> list[int]:
        listed, positions = listed_variables(symbols, "symbols", False), positions_of(self.gens)
        for symbol in listed:
            if not isinstance(symbol, Expr) or symbol not in positions:
                raise ValueError(f"{brief(symbol)} is not among the variables {brief(self.gens)}")
        return sorted(set(positions.values()) - {positions[x] for x in listed})

    def _order(self, order: Order) -> Matrix:
        return self._model.term_order(as_order(order, len(self.gens))[0])


def in_one_ring(first: Ideal, other: Ideal) -> tuple[General, General, Sequence[Symbol]]:
    """Return the models of two ideals in all their variables."""
    if not isinstance(other, Ideal):
        raise TypeError(f"expected a BinomialIdeal or a PolynomialIdeal, not {brief(other)}")
    if first.characteristic != other.characteristic:
        raise ValueError(
            f"the characteristics differ: {first.characteristic} and {other.characteristic}"
        )
    gens, models = tuple(dict.fromkeys(first.gens + other.gens)), []
    for ideal in first, other:
        model = model_of(ideal)
        if clash := variables_of(model.coefficients()).intersection(gens):
            raise ValueError(
                f"{clash.pop()} is a variable of one ideal but a parameter of the other"
            )
        if ideal.gens != gens:
            moved = model.like((terms_of(f, gens) for f in ideal.polys), len(gens))
            model = specialised(moved) if isinstance(model, Binomials) else moved
        models.append(model)
    return models[0], models[1], gens
