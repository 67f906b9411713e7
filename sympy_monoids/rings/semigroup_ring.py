"""The public class ``SemigroupRing``."""

from __future__ import annotations

from collections.abc import Iterable
from typing import cast

from sympy import QQ, Add, Expr, Symbol
from sympy.polys.domains.domain import Domain

from ..base.inputs.expressions import in_characteristic
from ..base.inputs.numbers import modulus_of
from ..base.inputs.variables import as_symbols, variables_of
from ..base.notation import Notation, Piece
from ..base.objects import Call, model_of, with_model
from ..base.polynomials import monomial, terms_of
from ..base.types import Element, PolynomialLike, Variables, Word
from ..errors import brief
from ..ideals.binomial_ideal import BinomialIdeal
from ..ideals.lattice_ideal import LatticeIdeal
from ..presented.models import Presentation
from ..presented.presented_monoid import PresentedMonoid
from ..semigroups.cancellative_monoid import CancellativeMonoid
from ..semigroups.models import Monoid
from .algebra import Algebra
from .domains import coefficient, domain_of, label_of
from .indeterminate import Indeterminate
from .mixins.ring_homology import RingHomologyMixin
from .mixins.ring_ideals import RingIdealsMixin
from .semigroup_ring_element import SemigroupRingElement, all_wrapped, element_of
from .semigroup_ring_ideal import SemigroupRingIdeal


class SemigroupRing(RingHomologyMixin, RingIdealsMixin):
    """The ring with a basis ``t**m`` for the elements ``m`` of a monoid.

    Its product is ``t**m * t**n = t**(m + n)``. A zero that a presentation declares with a side 0
    is the zero of the ring. ``R(f)`` turns a number or a polynomial into an element.

    Parameters
    ==========

    monoid : CancellativeMonoid or PresentedMonoid
        Any cancellative, affine or numerical semigroup, or a presented monoid.
    domain : Domain, default QQ
        ``ZZ``, ``QQ``, ``GF(p)`` or an algebraic field.

    Examples
    ========

    >>> from sympy import GF
    >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
    >>> R = SemigroupRing(NumericalSemigroup(2, 3), GF(2))
    >>> x, y = R.gens
    >>> (x + y)**2
    t**6 + t**4

    See Also
    ========

    SemigroupRingElement, SemigroupRingIdeal, CancellativeMonoid.defining_ideal

    References
    ==========

    .. [1] Bruns and Gubeladze, Polytopes, Rings, and K-Theory (2009), chapter 4.
    """

    def __new__(
        cls, monoid: CancellativeMonoid | PresentedMonoid, domain: Domain = QQ
    ) -> SemigroupRing:
        if not isinstance(monoid, CancellativeMonoid | PresentedMonoid):
            raise TypeError(f"expected a cancellative or a presented monoid, not {brief(monoid)}")
        label = label_of(domain)
        model = cast(Monoid | Presentation, model_of(monoid))
        return with_model(cls, Algebra(model, domain_of(label)), monoid, label)

    @property
    def t(self) -> Indeterminate:
        """An object such that ``t**m`` is ``monomial(m)``.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(2, 3))
        >>> R.t**2 + R.t**5
        t**5 + t**2

        See Also
        ========

        monomial, gens
        """
        return Indeterminate(self)

    @property
    def gens(self) -> tuple[SemigroupRingElement, ...]:
        """The monomials of the monoid's generators, as they were given.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> SemigroupRing(NumericalSemigroup(2, 3)).gens
        (t**2, t**3)

        See Also
        ========

        t
        """
        return all_wrapped(self, self._model.generators())

    @property
    def zero(self) -> SemigroupRingElement:
        """The empty sum.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> SemigroupRing(NumericalSemigroup(2, 3)).zero
        0

        See Also
        ========

        one
        """
        return self(0)

    @property
    def one(self) -> SemigroupRingElement:
        """The monomial of the neutral element.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> SemigroupRing(NumericalSemigroup(2, 3)).one
        1

        See Also
        ========

        zero
        """
        return self(1)

    def __call__(self, f: PolynomialLike | SemigroupRingElement) -> SemigroupRingElement:
        """Return the element for a polynomial in ``t``, or in the variables of the defining ideal.

        >>> from sympy.abc import t
        >>> from sympy_monoids import CancellativeMonoid, SemigroupRing
        >>> SemigroupRing(CancellativeMonoid([3, 5]))(t**3 + t**5)**2
        t**(10,) + 2*t**(8,) + t**(6,)
        """
        if isinstance(f, Indeterminate):
            f = f.element()
        if isinstance(f, SemigroupRingElement):
            if f.ring != self:
                raise ValueError(f"the rings differ: {brief(self)} and {brief(f.ring)}")
            return f
        expression = self._expression(f)
        if not variables_of([expression]):
            origin = (0,) * self._model.size
            return element_of(self, [(origin, coefficient(self.domain, expression))])
        if variables_of([expression]) <= variables_of(self._symbols(None)):
            return self.from_polynomial(expression)
        return element_of(self, self._model.powers(expression))

    def __contains__(self, element: object) -> bool:
        return isinstance(element, SemigroupRingElement) and element.ring == self

    def equals(self, other: SemigroupRing) -> bool:
        """Tell whether two rings have the same domain and equal monoids.

        Parameters
        ==========

        other : SemigroupRing
            Any semigroup ring.

        Returns
        =======

        bool
            Whether they are one ring. This is no test of isomorphism.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid, SemigroupRing
        >>> SemigroupRing(CancellativeMonoid([1])).equals(SemigroupRing(CancellativeMonoid([1, 2])))
        True

        See Also
        ========

        CancellativeMonoid.equals
        """
        self._same_kind(other, SemigroupRing)
        is_alike = (
            isinstance(other.monoid, PresentedMonoid) == self._is_presented
            and self.domain == other.domain
        )
        return is_alike and self.monoid.equals(other.monoid)

    def monomial(self, m: Element | Word) -> SemigroupRingElement:
        """Return ``t**m``.

        Parameters
        ==========

        m : element or word
            A member of the monoid.

        Returns
        =======

        SemigroupRingElement
            The basis element.

        Raises
        ======

        ValueError
            If ``m`` is no member.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid, SemigroupRing
        >>> SemigroupRing(CancellativeMonoid([(1, 0), (1, 2)])).monomial((2, 2))
        t**(2, 2)

        See Also
        ========

        t, from_polynomial
        """
        return SemigroupRingElement(self, [(m, 1)])

    def defining_ideal(self, gens: Variables | None = None) -> BinomialIdeal:
        """Return the ideal of the relations between ``gens``: the kernel of ``from_polynomial``.

        Parameters
        ==========

        gens : Symbol or sequence of Symbol, optional
            A variable for each generator of the monoid; by default ``x1, x2, ...``, or those of a
            presentation.

        Returns
        =======

        BinomialIdeal
            It has the characteristic of the ring.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid, SemigroupRing
        >>> SemigroupRing(CancellativeMonoid([2, 3])).defining_ideal().generating_set()
        {x1**3 - x2**2}

        See Also
        ========

        from_polynomial, to_polynomial
        """
        ideal = self.monoid.defining_ideal(self._symbols(gens))
        p = self.domain.characteristic()
        if isinstance(ideal, LatticeIdeal):
            return LatticeIdeal(ideal.lattice, ideal.gens, p)
        return BinomialIdeal(ideal.polys, ideal.gens, p)

    def from_polynomial(
        self, f: PolynomialLike, gens: Variables | None = None
    ) -> SemigroupRingElement:
        """Return the value of a polynomial at the generators of the ring.

        Parameters
        ==========

        f : Expr or Poly
            The polynomial.
        gens : Symbol or sequence of Symbol, optional
            Its variables, as for ``defining_ideal``.

        Returns
        =======

        SemigroupRingElement
            The image of ``f``.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import CancellativeMonoid, SemigroupRing
        >>> SemigroupRing(CancellativeMonoid([(2, 0), (1, 1)])).from_polynomial(x*y - 3, [x, y])
        t**(3, 1) - 3

        See Also
        ========

        to_polynomial, defining_ideal
        """
        value = self._model.value
        terms = terms_of(self._expression(f), self._symbols(gens)).items()
        return element_of(self, ((value(w), coefficient(self.domain, c)) for w, c in terms))

    def to_polynomial(self, element: SemigroupRingElement, gens: Variables | None = None) -> Expr:
        """Return a polynomial in the generators whose value is an element.

        Parameters
        ==========

        element : SemigroupRingElement
            An element of this ring.
        gens : Symbol or sequence of Symbol, optional
            The variables, as for ``defining_ideal``.

        Returns
        =======

        Expr
            One of the preimages. It depends linearly on the element.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid, SemigroupRing
        >>> R = SemigroupRing(CancellativeMonoid([2, 3]))
        >>> R.to_polynomial(2*R.t**5 + 1)
        2*x1*x2 + 1

        See Also
        ========

        from_polynomial
        """
        if element not in self:
            raise TypeError(f"expected an element of {brief(self)}, not {brief(element)}")
        word = self._model.word
        symbols = self._symbols(gens)
        return Add(
            *[
                c * monomial(symbols, word(m))
                for m, c in zip(model_of(element), element.terms().values())
            ]
        )

    @property
    def is_zero(self) -> bool:
        """Whether 1 is 0.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> SemigroupRing(NumericalSemigroup(2, 3)).is_zero
        False

        See Also
        ========

        krull_dimension
        """
        return not self.one

    @property
    def is_finite(self) -> bool:
        """Whether there are finitely many elements.

        Examples
        ========

        >>> from sympy import GF
        >>> from sympy.abc import a
        >>> from sympy_monoids import PresentedMonoid, SemigroupRing
        >>> SemigroupRing(PresentedMonoid([(a**3, 1)]), GF(2)).is_finite
        True

        See Also
        ========

        domain
        """
        return self.is_zero or (self.domain.is_FiniteField and self.monoid.is_finite)

    @property
    def is_commutative(self) -> bool:
        """Always: every ring here is commutative.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> SemigroupRing(NumericalSemigroup(2, 3)).is_commutative
        True

        See Also
        ========

        is_domain
        """
        return True

    def ideal(
        self, elements: Iterable[SemigroupRingElement | PolynomialLike] | SemigroupRingElement
    ) -> SemigroupRingIdeal:
        """Return the ideal of some elements.

        Parameters
        ==========

        elements : element or list of elements
            Elements of the ring, or what ``R(f)`` takes.

        Returns
        =======

        SemigroupRingIdeal
            The ideal.

        Raises
        ======

        UndecidedError
            Over ``ZZ``.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(2, 3))
        >>> t = R.t
        >>> t**5 in R.ideal([t**2 - t**3])
        False

        See Also
        ========

        defining_ideal
        """
        return SemigroupRingIdeal(self, elements)

    def _expression(self, f: PolynomialLike) -> Expr:
        """Check a polynomial or a number, which may bring the ring's own modulus along."""
        if self.domain.of_type(f) and modulus_of(f) == self.domain.characteristic():
            return self.domain.to_sympy(f)
        return in_characteristic(f, self.domain.characteristic())

    def _symbols(self, gens: Variables) -> tuple[Symbol, ...]:
        if self._is_presented:
            return self.monoid.gens if gens is None else as_symbols(gens, self._model.size)
        return as_symbols(gens, len(self.monoid.generators))

    def _call(self) -> Call:
        label = self.args[1]
        return [
            self.monoid,
            f"QQ.algebraic_field({label[0]})"
            if self.domain.is_AlgebraicField
            else str(self.domain),
        ], {}

    def _written(self, notation: Notation) -> Piece:
        domain = self.domain
        name = (
            notation.sign(rf"\mathbb{{F}}_{{{domain.mod}}}", str(domain), str(domain))
            if domain.is_FiniteField
            else notation.show(domain)
        )
        return notation.row(
            name, notation.text("["), notation.show(self.monoid), notation.text("]")
        )
