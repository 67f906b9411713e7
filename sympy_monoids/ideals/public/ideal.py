"""What every public ideal of a polynomial ring can do."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, cast

from sympy import GF, Expr, FiniteSet, S, Symbol, Tuple

from ...base.fields.field import sympy_field
from ...base.inputs.expressions import as_polynomials, in_characteristic
from ...base.inputs.variables import variables_of
from ...base.notation import Notation, Piece
from ...base.objects import Call, MathObject, SetLike, ambiguous, model_of
from ...base.polynomials import from_terms, modulo, terms_of
from ...base.types import (
    Order,
    PolynomialLike,
    Polynomials,
)
from ...core.memo import once
from ...core.vectors import Matrix, Vector
from ...errors import brief
from ...lattices.orders import as_order
from .. import reports
from ..conversion import Terms
from ..dense import check_depth
from ..general import General
from ..models import Binomials, specialised

if TYPE_CHECKING:
    from ..binomial import BinomialIdeal, PolynomialIdeal


class Ideal(SetLike):
    """The base of ``PolynomialIdeal`` and ``BinomialIdeal``.

    Its ``args`` are the generators, the variables, and the characteristic unless that is 0.
    """

    _model: General

    @property
    def polys(self) -> tuple[Expr, ...]:
        """The polynomials that were given; for a ``LatticeIdeal``, its generating set.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**2 - y, 0]).polys
        (x**2 - y, 0)

        See Also
        ========

        generating_set, gens
        """
        return self.args[0].args

    @property
    def gens(self) -> tuple[Symbol, ...]:
        """The variables, largest first.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]]).gens
        (x1, x2, x3)

        See Also
        ========

        polys
        """
        return self.args[1].args

    @property
    def characteristic(self) -> int:
        """The characteristic of the field: 0 or a prime.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x - y], characteristic=5).characteristic
        5

        See Also
        ========

        gens
        """
        return self._model.characteristic

    def __contains__(self, f: PolynomialLike) -> bool:
        return self._model.holds(self._terms(f))

    def reduce(self, f: PolynomialLike, order: Order = "lex") -> Expr:
        """Return the remainder of any polynomial on division by the Gröbner basis.

        It is the same for all polynomials that are equal modulo the ideal, and 0 for its elements.

        Parameters
        ==========

        f : Expr or Poly
            The polynomial.
        order : str, MonomialOrder or weights, default "lex"
            ``"lex"``, ``"grlex"``, ``"grevlex"``, a weight vector or rows of weights. The first
            variable is the largest. See *Orders* in ``help(sympy_monoids)``.

        Returns
        =======

        Expr
            The normal form, in which no leading monomial divides a term.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**2 - 2*y]).reduce(x**5 + y)
        4*x*y**2 + y

        See Also
        ========

        groebner, express
        """
        terms, rows = self._terms(f), self._order(order)
        return from_terms(self._model.remainder(terms, rows), self.gens)

    def is_subset(self, other: Ideal) -> bool:
        """Tell whether this ideal lies in another; also written ``J <= K``.

        Parameters
        ==========

        other : PolynomialIdeal
            An ideal of the same characteristic. Both are taken in the ring of all their variables.

        Returns
        =======

        bool
            Whether it holds every generator of this one.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**2 - y**2]).is_subset(BinomialIdeal([x - y]))
        True

        See Also
        ========

        equals, compare_with
        """
        own, larger, _ = in_one_ring(self, other)
        return own.is_within(larger)

    def equals(self, other: Ideal) -> bool:
        """Tell whether two ideals have the same elements.

        ``==`` compares only the generators as they were given.

        Parameters
        ==========

        other : PolynomialIdeal
            An ideal of the same characteristic.

        Returns
        =======

        bool
            Whether each lies in the other.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x - y, x + y]).equals(BinomialIdeal([x, y]))
        True

        See Also
        ========

        is_subset, compare_with
        """
        return self.is_subset(other) and other.is_subset(self)

    def as_agca(self) -> Any:
        """Return the ideal as an object of ``sympy.polys.agca``.

        Returns
        =======

        sympy.polys.agca.ideals.Ideal
            The same ideal, for SymPy's modules and quotient rings.

        Raises
        ======

        UndecidedError
            If SymPy has no field for the coefficients.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[2, 3]]).as_agca()
        <x1**3 - x2**2>

        See Also
        ========

        groebner, export
        """
        check_depth(self.gens, "agca")
        p = self.characteristic
        field = GF(p) if p else sympy_field(self._model.coefficients())
        ring = field.old_poly_ring(*self.gens)
        polynomials = (self._terms(f).items() for f in self._nonzero())
        return ring.ideal(*(ring.new({m: field.from_sympy(c) for m, c in f}) for f in polynomials))

    @property
    def is_zero(self) -> bool:
        """Whether 0 is the only element.

        Examples
        ========

        >>> from sympy.abc import x
        >>> from sympy_monoids import PolynomialIdeal
        >>> PolynomialIdeal([0], [x]).is_zero
        True

        See Also
        ========

        dimension
        """
        return not self._model.generators()

    is_finite = ambiguous("is_finite", "see dimension()")

    is_real = ambiguous("is_real", "see solve() or parametrization()")
    is_rational = ambiguous("is_rational", "see solve() or parametrization()")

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

        groebner, BinomialIdeal.initial_ideals
        """
        return self._of_monomials(self._model.leads(self._order(order)))

    def express(self, f: PolynomialLike) -> tuple[Expr, ...]:
        """Write an element of the ideal as a combination of its generators.

        This is a proof of membership that ``expand`` alone can check.

        Parameters
        ==========

        f : Expr or Poly
            An element of the ideal.

        Returns
        =======

        tuple of Expr
            A polynomial factor for each of ``polys``.

        Raises
        ======

        ValueError
            If ``f`` is not in the ideal.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x - y, y**2]).express(x**2)
        (x + y, 1)

        See Also
        ========

        reduce, polys
        """
        if not self._model.holds(terms := self._terms(f)):
            raise ValueError(f"{brief(f)} is not in the ideal")
        found = self._model.cofactors(list(map(self._terms, self.polys)), terms)
        return tuple(from_terms(cofactor, self.gens) for cofactor in found)

    def compare(self, polys: Polynomials) -> reports.Comparison:
        """The same as ``compare_with``, for polynomials only.

        SymPy sorts its objects by a method of this name. So for another ideal this gives a sorting
        key, -1, 0 or 1, that says nothing about their elements. Use ``compare_with``, which takes
        both.

        Parameters
        ==========

        polys : sequence of Expr
            The polynomials.

        Returns
        =======

        Comparison
            The report of ``compare_with``.

        Examples
        ========

        >>> from sympy.abc import x, y, z
        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]], [x, y, z]).compare([x*z - y**2]).equal
        False

        See Also
        ========

        compare_with
        """
        if isinstance(polys, MathObject):  # SymPy sorts its objects by a method of this name.
            return super().compare(polys)
        return self.compare_with(polys)

    def compare_with(self, other: Ideal | Polynomials) -> reports.Comparison:
        """Tell how another ideal, or that of some polynomials, differs from this one.

        Use it to check a result of your own or of another program.

        Parameters
        ==========

        other : ideal or sequence of Expr
            What is to be checked.

        Returns
        =======

        Comparison
            A report. ``equal`` is the verdict, ``extra`` has the other's generators outside this
            ideal, and ``missing`` this ideal's generators outside the other.

        Examples
        ========

        >>> from sympy.abc import x, y, z
        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]], [x, y, z]).compare_with([x*z - y**2, x**3 - y*z, x*y - z])
        different
        extra (not in the ideal): x*y - z
        missing (not generated): x**2*y - z**2

        See Also
        ========

        equals, BinomialIdeal.cross_check, read_polynomials
        """
        if isinstance(other, Ideal):
            own, theirs, gens = in_one_ring(self, other)
            return reports.Comparison(_outside(other, own, gens), _outside(self, theirs, gens))
        given = as_polynomials(other, self.gens, self.characteristic)[0]
        theirs = specialised(self._model.like(map(self._terms, given)))
        extra = FiniteSet(*[f for f in given if f not in self])
        return reports.Comparison(extra, _outside(self, theirs, self.gens))

    def _result(
        self, model: General, gens: Sequence[Symbol], polys: Sequence[Expr] | None = None
    ) -> PolynomialIdeal:
        """Return the public object that fits a model.

        ``polys`` are its terms, as they are to be shown.
        """
        raise NotImplementedError

    def _of_monomials(self, exponents: Iterable[Vector]) -> BinomialIdeal:
        model = self._model.like({m: S.One} for m in sorted(exponents, reverse=True))
        return cast("BinomialIdeal", self._result(model, self.gens))

    def _terms(self, f: PolynomialLike) -> Terms:
        return modulo(
            terms_of(in_characteristic(f, self.characteristic), self.gens), self.characteristic
        )

    def _nonzero(self) -> list[Expr]:
        terms = self._model.terms
        return [f for i, f in enumerate(self.polys) if not terms or terms[i]]

    def _call(self) -> Call:
        shown = [list(arg) if isinstance(arg, Tuple) else arg for arg in self.args[:2]]
        return shown, {"characteristic": self.characteristic} if self.characteristic else {}

    def _written(self, notation: Notation) -> Piece:
        return notation.angled(notation.listing(self.polys or (S.Zero,)))

    @once
    def _generating_set(self) -> FiniteSet:
        return FiniteSet(*self._nonzero())

    def _order(self, order: Order) -> Matrix:
        return self._model.term_order(as_order(order, len(self.gens))[0])


def _outside(ideal: Ideal, model: General, gens: Sequence[Symbol]) -> FiniteSet:
    """Return the generators of an ideal that a model on these variables does not hold."""
    p = model.characteristic
    return FiniteSet(*[f for f in ideal.polys if not model.holds(modulo(terms_of(f, gens), p))])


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
