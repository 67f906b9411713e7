"""What every public ideal of a polynomial ring can do."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import compress
from typing import TYPE_CHECKING, Any, cast

from sympy import GF, Basic, Expr, FiniteSet, S, Symbol, Tuple
from sympy.polys.agca.ideals import Ideal

from ..base.fields.field import sympy_field
from ..base.inputs.expressions import as_expression, in_characteristic
from ..base.inputs.variables import can_be_variable, in_default_order, variables_of
from ..base.notation import Notation, Piece
from ..base.objects import Call, SetLike, ambiguous, model_of, public_class
from ..base.types import Order, PolynomialLike
from ..core.memo import once
from ..core.polynomials.orders import TermOrder
from ..core.polynomials.rings import Polynomial
from ..core.vectors import Vector
from ..errors import brief
from ..lattices.orders import as_order
from .dense import check_depth
from .models.binomial import BinomialModel, specialize
from .models.ideal import IdealModel

if TYPE_CHECKING:
    from .binomial_ideal import BinomialIdeal
    from .polynomial_ideal import PolynomialIdeal


class IdealBase(SetLike):
    """The base of ``PolynomialIdeal`` and of its mixins.

    Its ``args`` are the generators, the variables, and the characteristic unless that is 0.
    """

    _model: IdealModel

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
        return self._model.contains(self._polynomial(f))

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
        polynomial = self._polynomial(f)
        return self._expression(self._model.basis(self._order(order)).normal_form(polynomial))

    def is_subset(self, other: IdealBase) -> bool:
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
        return own.is_subset(larger)

    def equals(self, other: IdealBase) -> bool:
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
        return self.is_subset(other) and _as_ours(other).is_subset(self)

    def as_agca(self) -> Any:
        """Return the ideal as an object of ``sympy.polys.agca``.

        Returns
        =======

        sympy.polys.agca.ideals.IdealBase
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
        polynomials = (
            self._model.ring.to_terms(self._polynomial(f)).items() for f in self._nonzero()
        )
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

    def _eval_subs(self, old: Basic, new: Any) -> Basic | None:
        """A new variable takes the place of an old one. Any other value specializes the ideal.

        Then the variable is gone, and the value's new symbols stand in its place.
        """
        is_renamed = can_be_variable(new) and new not in self.gens
        if (
            (renamed := super()._eval_subs(old, new)) is not None
            or is_renamed
            or old not in self.gens
        ):
            return renamed
        k, value = self.gens.index(old), as_expression(new)
        known = {*self.gens, *variables_of(self._model.coefficients())} - {old}
        gens = [
            *self.gens[:k],
            *in_default_order(variables_of([value]) - known),
            *self.gens[k + 1 :],
        ]
        ring = self._model.ring.with_count(len(gens))
        polynomials = [ring.from_expression(f.xreplace({old: value}), gens) for f in self.polys]
        return self._result(self._model.ideal_of(filter(None, polynomials), len(gens)), gens)

    def _result(
        self, model: IdealModel, gens: Sequence[Symbol], polys: Sequence[Expr] | None = None
    ) -> PolynomialIdeal:
        """Return the public object that fits a model.

        ``polys`` are its terms, as they are to be shown.
        """
        raise NotImplementedError

    def _of_monomials(self, exponents: Iterable[Vector]) -> BinomialIdeal:
        model = self._model.ideal_of({m: 1} for m in sorted(exponents, reverse=True))
        return cast("BinomialIdeal", self._result(model, self.gens))

    def _polynomial(self, f: PolynomialLike) -> Polynomial:
        return self._model.ring.from_expression(
            in_characteristic(f, self.characteristic), self.gens
        )

    def _expression(self, f: Polynomial) -> Expr:
        return self._model.ring.to_expression(f, self.gens)

    def _nonzero(self) -> list[Expr]:
        return list(compress(self.polys, self._model.polynomials))

    def _call(self) -> Call:
        shown = [list(arg) if isinstance(arg, Tuple) else arg for arg in self.args[:2]]
        return shown, {"characteristic": self.characteristic} if self.characteristic else {}

    def _written(self, notation: Notation) -> Piece:
        return notation.angled(notation.listing(self.polys or (S.Zero,)))

    @once
    def _generating_set(self) -> FiniteSet:
        return FiniteSet(*self._fewest())

    @once
    def _fewest(self) -> list[Expr]:
        """Return the generating set, in the order and the spelling of the given polynomials."""
        given = dict(zip(map(id, self._model.generators()), self._nonzero()))
        found = self._model.fewest_generators()
        return [given[id(f)] if id(f) in given else self._expression(f) for f in found]

    def _degrees_of_map(self) -> Iterable[Vector]:
        """Yield some weights of the variables that come from a map, if this is a kernel."""
        return ()

    def _order(self, order: Order) -> TermOrder:
        return self._model.term_order(as_order(order, len(self.gens))[0])


def _as_ours(other: Any) -> Any:
    """Return an ideal of ``sympy.polys.agca`` as one of ours, and anything else as it is."""
    return public_class("PolynomialIdeal")(other) if isinstance(other, Ideal) else other


def in_one_ring(
    first: IdealBase, other: IdealBase
) -> tuple[IdealModel, IdealModel, Sequence[Symbol]]:
    """Return the models of two ideals in all their variables."""
    if not isinstance(other := _as_ours(other), IdealBase):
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
            moved = model.ideal_of(
                (model.ring.from_expression(f, gens) for f in ideal.polys), len(gens)
            )
            model = specialize(moved) if isinstance(model, BinomialModel) else moved
        models.append(model)
    return models[0], models[1], gens
