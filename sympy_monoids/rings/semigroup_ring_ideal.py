"""The public class ``SemigroupRingIdeal``."""

from __future__ import annotations

from collections.abc import Iterable
from math import prod
from typing import TYPE_CHECKING, Any, cast

from sympy import Basic, S, Tuple

from ..base.inputs.numbers import as_natural
from ..base.inputs.tables import as_list, is_sequence
from ..base.notation import Notation, Piece
from ..base.objects import ambiguous, model_of
from ..base.spellings import also_accepts
from ..base.types import IntegerLike, PolynomialLike
from .algebra import algebra_over_field
from .mixins.ideal_components import RingComponentsMixin
from .mixins.ideal_monomials import RingMonomialsMixin
from .mixins.ideal_quotients import RingQuotientsMixin
from .monomials import MonomialRingIdeal, model_of_elements
from .semigroup_ring_element import SemigroupRingElement

if TYPE_CHECKING:
    from .semigroup_ring import SemigroupRing


class SemigroupRingIdeal(RingComponentsMixin, RingMonomialsMixin, RingQuotientsMixin):
    """The ideal of some elements of a semigroup ring over a field.

    It has ``in``, ``+``, ``*``, ``**``, ``&`` and ``<=``. An element, or a list of them, stands for
    its ideal there. Ideals of monomials are computed in the semigroup, and others by Gröbner bases.

    Parameters
    ==========

    ring : SemigroupRing
        The ring.
    elements : element or list of elements
        The generators.

    Examples
    ========

    >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
    >>> R = SemigroupRing(NumericalSemigroup(2, 3))
    >>> J = R.ideal([R.t**2])
    >>> R.t**3 in J, R.t**5 in J, J.dimension(), J.quotient(R.t**3).equals(R.ideal(R.gens))
    (False, True, 0, True)

    See Also
    ========

    SemigroupRing.ideal, PolynomialIdeal
    """

    @also_accepts(generators="elements")
    def __new__(
        cls,
        ring: SemigroupRing,
        elements: Iterable[SemigroupRingElement | PolynomialLike]
        | SemigroupRingElement
        | PolynomialLike,
    ) -> SemigroupRingIdeal:
        algebra_over_field(ring)
        listed = (
            as_list(elements, "elements", ordered=False) if is_sequence(elements) else [elements]
        )
        return Basic.__new__(cls, ring, Tuple(*map(ring, listed), sympify=False))

    def __contains__(self, element: SemigroupRingElement | PolynomialLike) -> bool:
        return self._model.holds([model_of(self.ring(element))])

    def is_subset(self, other: SemigroupRingIdeal) -> bool:
        """Tell whether this ideal lies in another; also written ``J <= K``.

        Parameters
        ==========

        other : SemigroupRingIdeal
            An ideal of the same ring.

        Returns
        =======

        bool
            Whether it holds every generator of this one.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(2, 3))
        >>> R.ideal([R.t**4]) <= R.ideal([R.t**2])
        True

        See Also
        ========

        equals
        """
        return model_of(self._operand(other)).holds(self._model.elements)

    def equals(self, other: SemigroupRingIdeal) -> bool:
        """Tell whether two ideals of one ring have the same elements.

        Parameters
        ==========

        other : SemigroupRingIdeal
            An ideal of the same ring.

        Returns
        =======

        bool
            Whether each lies in the other.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(2, 3))
        >>> R.ideal([R.t**2, R.t**4]).equals(R.ideal([R.t**2]))
        True

        See Also
        ========

        is_subset
        """
        self._same_kind(other, SemigroupRingIdeal)
        return self <= other <= self

    def __add__(self, other: SemigroupRingIdeal) -> SemigroupRingIdeal:
        elements = [*self._model.elements, *model_of(self._operand(other)).elements]
        both = self._model.of({tuple(f.items()): f for f in elements}.values())
        is_monomial = isinstance(both, MonomialRingIdeal)
        return self._of(both.minimal_generators() if is_monomial else both.elements)

    def __radd__(self, other: object) -> SemigroupRingIdeal:
        return self if isinstance(other, int) and not other else self + cast(Any, other)

    def __mul__(self, other: SemigroupRingIdeal) -> SemigroupRingIdeal:
        return self._of(self._model.product(model_of(self._operand(other))))

    __rmul__ = __mul__

    def __pow__(self, exponent: IntegerLike) -> SemigroupRingIdeal:
        algebra, power = model_of(self.ring), [model_of(self.ring.one)]
        for bit in bin(as_natural(exponent, "the exponent"))[2:]:
            own = model_of_elements(algebra, power)
            power = own.product(own)
            power = self._model.product(model_of_elements(algebra, power)) if bit == "1" else power
        return self._of(power)

    def intersection(self, other: SemigroupRingIdeal) -> SemigroupRingIdeal:
        """Return the common elements of two ideals; also written ``J & K``.

        Parameters
        ==========

        other : SemigroupRingIdeal
            An ideal of the same ring.

        Returns
        =======

        SemigroupRingIdeal
            The intersection.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(2, 3))
        >>> R.t**5 in R.ideal([R.t**2]).intersection(R.ideal([R.t**3]))
        True

        See Also
        ========

        quotient
        """
        return self._of(self._model.intersection(model_of(self._operand(other))))

    __and__ = intersection

    def quotient(self, other: SemigroupRingIdeal | SemigroupRingElement) -> SemigroupRingIdeal:
        """Return the elements whose products with an element or an ideal lie in this one.

        Parameters
        ==========

        other : SemigroupRingIdeal or SemigroupRingElement
            An ideal or an element of the same ring.

        Returns
        =======

        SemigroupRingIdeal
            The colon ideal.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(2, 3))
        >>> R.t**3 in R.ideal([R.t**2]).quotient(R.t**3)
        True

        See Also
        ========

        intersection
        """
        return self._colon(other, is_repeated=False)

    def saturate(
        self, other: SemigroupRingIdeal | SemigroupRingElement | None = None
    ) -> SemigroupRingIdeal:
        """Return the saturation: the quotient by all powers of an element or an ideal.

        Parameters
        ==========

        other : SemigroupRingIdeal or SemigroupRingElement, optional
            By default the product of the ring's generators.

        Returns
        =======

        SemigroupRingIdeal
            The elements that some power moves into this ideal.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(3, 4, 5))
        >>> R.ideal([R.t**4 - R.t**3]).saturate(R.t**3).colength()
        1

        See Also
        ========

        quotient, PolynomialIdeal.saturate
        """
        divisor = prod(self.ring.gens, start=self.ring.one) if other is None else other
        return self._colon(divisor, is_repeated=True)

    def _colon(self, other: object, is_repeated: bool) -> SemigroupRingIdeal:
        divisor = model_of(self._operand(other))
        return self._of(self._model.colon(divisor, is_repeated)) if divisor.elements else self**0

    def dimension(self) -> int:
        """Return the Krull dimension of the quotient ring.

        Returns
        =======

        int
            -1 for the whole ring.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(2, 3))
        >>> R.ideal([R.t**2]).dimension()
        0

        See Also
        ========

        SemigroupRing.krull_dimension
        """
        return self._model.dimension()

    @property
    def is_zero(self) -> bool:
        """Whether 0 is the only element.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> SemigroupRing(NumericalSemigroup(2, 3)).ideal([0]).is_zero
        True

        See Also
        ========

        generators
        """
        return not any(self.generators)

    is_finite = ambiguous("is_finite", "see dimension()")

    def _written(self, notation: Notation) -> Piece:
        return notation.angled(notation.listing(self.generators or (S.Zero,)))
