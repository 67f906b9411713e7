"""The public class ``SemigroupRingIdeal``."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property, reduce
from itertools import product, starmap
from operator import mul
from typing import TYPE_CHECKING

from sympy import Basic, S, Tuple

from ..base.inputs.numbers import as_natural
from ..base.inputs.tables import as_list, is_sequence
from ..base.notation import Notation, Piece
from ..base.objects import SetLike, ambiguous, checked_model, model_of
from ..base.spellings import also_accepts
from ..base.types import IntegerLike, PolynomialLike
from ..core.polynomials.rings import Polynomial
from ..errors import UndecidedError, brief
from ..ideals.components import components_of
from ..ideals.models.binomial import specialize
from ..ideals.models.ideal import IdealModel
from .algebra import Algebra
from .domains import coefficient
from .semigroup_ring_element import SemigroupRingElement, element_of

if TYPE_CHECKING:
    from .semigroup_ring import SemigroupRing


class SemigroupRingIdeal(SetLike):
    """The ideal of some elements of a semigroup ring over a field.

    It has ``in``, ``+``, ``*``, ``**``, ``&`` and ``<=``. An element, or a list of them, stands for
    its ideal there.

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
        if not checked_model(ring, Algebra, "a SemigroupRing").domain.is_Field:
            raise UndecidedError("ideals are computed over fields only, not over ZZ")
        listed = (
            as_list(elements, "elements", ordered=False) if is_sequence(elements) else [elements]
        )
        return Basic.__new__(cls, ring, Tuple(*map(ring, listed), sympify=False))

    @property
    def ring(self) -> SemigroupRing:
        """The ``SemigroupRing`` that was given.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> SemigroupRing(NumericalSemigroup(2, 3)).ideal([1]).ring
        SemigroupRing(NumericalSemigroup(2, 3), QQ)

        See Also
        ========

        generators
        """
        return self.args[0]

    @property
    def generators(self) -> tuple[SemigroupRingElement, ...]:
        """The elements that were given.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(2, 3))
        >>> R.ideal(R.gens).generators
        (t**2, t**3)

        See Also
        ========

        ring
        """
        return self.args[1].args

    def __contains__(self, element: SemigroupRingElement | PolynomialLike) -> bool:
        return self._model.contains(self._polynomial(self.ring(element)))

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
        larger = self._operand(other)
        return all(f in larger for f in self.generators)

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
        return self._of([*self.generators, *self._operand(other).generators])

    def __radd__(self, other: object) -> SemigroupRingIdeal:
        return self if isinstance(other, int) and not other else NotImplemented

    def __mul__(self, other: SemigroupRingIdeal) -> SemigroupRingIdeal:
        return self._of(starmap(mul, product(self.generators, self._operand(other).generators)))

    def __pow__(self, exponent: IntegerLike) -> SemigroupRingIdeal:
        power = self._of([self.ring.one])
        for bit in bin(as_natural(exponent, "the exponent"))[2:]:
            power = power * power * self if bit == "1" else power * power
        return power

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
        return self._image(self._model.intersection(model_of(self._operand(other))))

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
        parts = [
            specialize(self._model.quotient(self._polynomial(f)))
            for f in self._operand(other).generators
            if f
        ]
        return (
            self._image(reduce(lambda a, b: specialize(a.intersection(b)), parts))
            if parts
            else self**0
        )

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

    @property
    def is_prime(self) -> bool:
        """Whether the quotient ring is a domain, over the ring's own field.

        Raises
        ======

        UndecidedError
            Unless the preimage in the polynomial ring is prime over the algebraic closure, or
            visibly is not prime.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(2, 3))
        >>> R.ideal(R.gens).is_prime
        True

        See Also
        ========

        dimension
        """
        return components_of(self._model).is_prime(is_absolute=False)

    is_finite = ambiguous("is_finite", "see dimension()")

    @cached_property
    def _model(self) -> IdealModel:
        """The preimage in the polynomial ring of the generators."""
        relations = model_of(self.ring.defining_ideal())
        given = [*relations.generators(), *map(self._polynomial, self.generators)]
        return specialize(relations.ideal_of(given))

    def _polynomial(self, f: SemigroupRingElement) -> Polynomial:
        terms = dict(zip(map(model_of(self.ring).word, model_of(f)), f.terms().values()))
        return model_of(self.ring.defining_ideal()).ring.from_terms(terms)

    def _operand(self, other: object) -> SemigroupRingIdeal:
        ideal = (
            other if isinstance(other, SemigroupRingIdeal) else SemigroupRingIdeal(self.ring, other)
        )
        if ideal.ring != self.ring:
            raise ValueError(f"the rings differ: {brief(self.ring)} and {brief(ideal.ring)}")
        return ideal

    def _of(self, elements: Iterable[SemigroupRingElement]) -> SemigroupRingIdeal:
        return SemigroupRingIdeal(self.ring, list(dict.fromkeys(filter(None, elements))))

    def _image(self, model: IdealModel) -> SemigroupRingIdeal:
        algebra = model_of(self.ring)
        sums = (
            ((algebra.value(m), coefficient(algebra.domain, c)) for m, c in terms.items())
            for terms in map(model.ring.to_terms, model.generators())
        )
        return self._of(element_of(self.ring, pairs) for pairs in sums)

    def _written(self, notation: Notation) -> Piece:
        return notation.angled(notation.listing(self.generators or (S.Zero,)))
