"""The public class ``SemigroupRing``."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, cast

from sympy import QQ, Add, Expr, Symbol
from sympy.polys.domains.domain import Domain

from ..base.betti import BettiTable
from ..base.inputs.expressions import in_characteristic
from ..base.inputs.numbers import modulus_of
from ..base.inputs.variables import as_symbols, variables_of
from ..base.notation import Notation, Piece
from ..base.objects import Call, MathObject, model_of, with_model
from ..base.polynomials import monomial, terms_of
from ..base.series import rational_function
from ..base.types import Element, PolynomialLike, Variables, Word
from ..core.groebner.hilbert_series import hilbert_numerator
from ..core.linear.echelon import kernel
from ..core.memo import once
from ..core.vectors import Vector, positive_part, transpose
from ..errors import UndecidedError, brief
from ..ideals.binomial_ideal import BinomialIdeal
from ..ideals.lattice_ideal import LatticeIdeal
from ..presented.models import Presentation
from ..presented.presented_monoid import PresentedMonoid
from ..semigroups import syzygies
from ..semigroups.affine_semigroup import AffineSemigroup
from ..semigroups.cancellative_monoid import CancellativeMonoid
from ..semigroups.models import Monoid
from .algebra import Algebra
from .domains import coefficient, domain_of, label_of
from .semigroup_ring_element import SemigroupRingElement, element_of
from .semigroup_ring_ideal import SemigroupRingIdeal


class _Base:
    """The ``t`` of ``t**m``."""

    def __init__(self, ring: SemigroupRing) -> None:
        self._ring = ring

    def __pow__(self, m: Element | Word) -> SemigroupRingElement:
        return self._ring.monomial(m)

    def __repr__(self) -> str:
        return "t"


class SemigroupRing(MathObject):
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

    _model: Algebra

    def __new__(
        cls, monoid: CancellativeMonoid | PresentedMonoid, domain: Domain = QQ
    ) -> SemigroupRing:
        if not isinstance(monoid, CancellativeMonoid | PresentedMonoid):
            raise TypeError(f"expected a cancellative or a presented monoid, not {brief(monoid)}")
        label = label_of(domain)
        model = cast(Monoid | Presentation, model_of(monoid))
        return with_model(cls, Algebra(model, domain_of(label)), monoid, label)

    @property
    def monoid(self) -> Any:
        """The monoid that was given.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> SemigroupRing(NumericalSemigroup(2, 3)).monoid
        NumericalSemigroup(2, 3)

        See Also
        ========

        domain
        """
        return self.args[0]

    @property
    def domain(self) -> Domain:
        """The domain of the coefficients.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> SemigroupRing(NumericalSemigroup(2, 3)).domain
        QQ

        See Also
        ========

        monoid
        """
        return self._model.domain

    @property
    def t(self) -> _Base:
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
        return _Base(self)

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
        return tuple(map(self.from_polynomial, self._symbols(None)))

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
        if isinstance(f, SemigroupRingElement):
            return self.zero + f
        expression = self._expression(f)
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

    def krull_dimension(self) -> int:
        """Return the Krull dimension.

        Returns
        =======

        int
            The rank of a cancellative monoid's group, to which ``ZZ`` adds 1; -1 for the zero ring.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid, SemigroupRing
        >>> SemigroupRing(CancellativeMonoid([(1, 0), (1, 1)], moduli=[0, 2])).krull_dimension()
        1

        See Also
        ========

        depth, PolynomialIdeal.dimension
        """
        dimension = self.monoid.defining_ideal().dimension()
        return dimension + (dimension >= 0 and not self.domain.is_Field)

    @property
    def is_domain(self) -> bool:
        """Whether the ring has no zero-divisors; over every domain, torsion makes some.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid, SemigroupRing
        >>> SemigroupRing(CancellativeMonoid([(1, 0), (1, 1)], moduli=[0, 2])).is_domain
        False

        See Also
        ========

        is_normal
        """
        return self.monoid.defining_ideal().is_prime

    @property
    def is_prime(self) -> bool:
        """The same as ``is_domain``, as for every commutative ring.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> SemigroupRing(NumericalSemigroup(2, 3)).is_prime
        True

        See Also
        ========

        is_domain
        """
        return self.is_domain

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

    def hilbert_series(self, t: Variables | None = None) -> Expr:
        """Return the sum of all ``t**m``, as a rational function.

        A presented monoid is taken ``as_cancellative()``.

        Parameters
        ==========

        t : Symbol or sequence of Symbol, optional
            A symbol for each coordinate. That of a coordinate modulo ``d`` is to be read with
            ``t**d = 1``.

        Returns
        =======

        Expr
            The series in the finest grading.

        Raises
        ======

        ValueError
            If the monoid has units.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid, SemigroupRing
        >>> SemigroupRing(CancellativeMonoid([2, 3])).hilbert_series()
        (1 - t**6)/((1 - t**2)*(1 - t**3))

        See Also
        ========

        betti_numbers, Cone.hilbert_series

        References
        ==========

        .. [1] Bigatti, Computation of Hilbert-Poincaré series, J. Pure Appl. Algebra 119 (1997).
        """
        if self._is_presented:
            return SemigroupRing(self._cancellative(), self.domain).hilbert_series(t)
        symbols, atoms = self._model.variables(t), model_of(self.monoid).atoms()
        leads = [positive_part(v) for v in atoms.lattice.groebner_basis()]
        numerator: dict[Vector, int] = {}
        for degree, c in hilbert_numerator(leads, atoms.vectors, self._model.size).items():
            numerator[atoms.reduced(degree)] = numerator.get(atoms.reduced(degree), 0) + c
        return rational_function(numerator, atoms.vectors, symbols)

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

    def betti_numbers(self) -> BettiTable:
        """Return the monoid's Betti numbers in the ring's characteristic.

        Returns
        =======

        BettiTable
            A mapping from ``(i, element)``.

        Raises
        ======

        UndecidedError
            Over ``ZZ``, or for a monoid with a zero.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup, SemigroupRing
        >>> R = SemigroupRing(AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]))
        >>> R.betti_numbers().totals()
        (1, 4, 4, 1)

        See Also
        ========

        CancellativeMonoid.betti_numbers, projective_dimension
        """
        return self._cancellative().betti_numbers(self._field_characteristic())

    def projective_dimension(self) -> int:
        """Return the length of the minimal resolution.

        Returns
        =======

        int
            The last step that has a Betti number.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup, SemigroupRing
        >>> R = SemigroupRing(AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]))
        >>> R.projective_dimension()
        3

        See Also
        ========

        betti_numbers, depth
        """
        return self._cancellative().projective_dimension(self._field_characteristic())

    def depth(self) -> int:
        """Return the depth at the ideal of all monomials but 1.

        Returns
        =======

        int
            At most the Krull dimension.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup, SemigroupRing
        >>> R = SemigroupRing(AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]))
        >>> R.depth()
        1

        See Also
        ========

        projective_dimension, is_cohen_macaulay
        """
        return self._cancellative().depth(self._field_characteristic())

    def regularity(self) -> int:
        """Return the Castelnuovo-Mumford regularity.

        Returns
        =======

        int
            The last row of the Betti table.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup, SemigroupRing
        >>> R = SemigroupRing(AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]))
        >>> R.regularity()
        2

        See Also
        ========

        betti_numbers, CancellativeMonoid.regularity
        """
        return self._cancellative().regularity(self._field_characteristic())

    @property
    def is_normal(self) -> bool:
        """Whether the ring is a domain that is integrally closed.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup, SemigroupRing
        >>> R = SemigroupRing(AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]))
        >>> R.is_normal
        False

        See Also
        ========

        AffineSemigroup.normalization, is_domain
        """
        if not self.is_domain:
            return False
        given = model_of(self._cancellative()).given()
        images = (
            transpose(kernel(given.lattice.hermite, given.count), given.count)
            if any(given.moduli)
            else given.vectors
        )
        return AffineSemigroup(images).is_normal

    @property
    def is_cohen_macaulay(self) -> bool:
        """Whether the ring is Cohen-Macaulay, in its own characteristic.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup, SemigroupRing
        >>> R = SemigroupRing(AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]))
        >>> R.is_cohen_macaulay
        False

        See Also
        ========

        depth, is_gorenstein
        """
        return self._decided("is_cohen_macaulay", syzygies.is_cohen_macaulay)

    @property
    def is_gorenstein(self) -> bool:
        """Whether the ring is Gorenstein, in its own characteristic.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup, SemigroupRing
        >>> R = SemigroupRing(AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]))
        >>> R.is_gorenstein
        False

        See Also
        ========

        is_cohen_macaulay
        """
        return self._decided("is_gorenstein", syzygies.is_gorenstein)

    @once
    def _cancellative(self) -> CancellativeMonoid:
        if self._is_presented and model_of(self.monoid).declares_zero:
            raise UndecidedError("a monoid with a zero lies in no group, so it has no multigrading")
        return self.monoid.as_cancellative() if self._is_presented else self.monoid

    def _expression(self, f: PolynomialLike) -> Expr:
        """Check a polynomial or a number, which may bring the ring's own modulus along."""
        if self.domain.of_type(f) and modulus_of(f) == self.domain.characteristic():
            return self.domain.to_sympy(f)
        return in_characteristic(f, self.domain.characteristic())

    def _field_characteristic(self) -> int:
        if not self.domain.is_Field:
            raise UndecidedError(
                "this may depend on the characteristic; take a field instead of ZZ"
            )
        return self.domain.characteristic()

    def _decided(self, name: str, test: Callable[[Monoid, int], bool]) -> bool:
        """For a simplicial semigroup the answer is the same over every ring."""
        monoid = self._cancellative()
        if isinstance(monoid, AffineSemigroup) and monoid.is_simplicial:
            return getattr(monoid, name)
        if not self.domain.is_Field and (
            not test(model_of(monoid), 0) or syzygies.is_always_cohen_macaulay(model_of(monoid))
        ):
            return test(model_of(monoid), 0)
        return test(model_of(monoid), self._field_characteristic())

    @property
    def _is_presented(self) -> bool:
        return isinstance(self.monoid, PresentedMonoid)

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
