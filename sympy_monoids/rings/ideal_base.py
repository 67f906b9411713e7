"""What the mixins of ``SemigroupRingIdeal`` share."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, cast

from sympy import Basic

from ..base.objects import SetLike, model_of, packed, public_class, with_model
from ..core.memo import building, once
from ..errors import brief
from .algebra import Sum
from .monomials import model_of_elements
from .preimages import RingIdeal
from .semigroup_ring_element import SemigroupRingElement, all_wrapped

if TYPE_CHECKING:
    from .semigroup_ring import SemigroupRing
    from .semigroup_ring_ideal import SemigroupRingIdeal


class RingIdealBase(SetLike):
    """The base of ``SemigroupRingIdeal`` and of its mixins."""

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
        """The elements that were given. Arithmetic on monomials gives minimal ones.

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

    @property
    def free_symbols(self) -> set[Basic]:
        """The symbols of the ring: those of a presentation.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(3, 4, 5))
        >>> R.maximal_ideal().free_symbols
        set()

        See Also
        ========

        ring
        """
        return self.ring.free_symbols

    def _eval_subs(self, old: Basic, new: Any) -> Basic | None:
        """The elements of an ideal are not evaluated."""
        is_foreign = old.is_Symbol and old not in self.free_symbols
        return self if is_foreign else super()._eval_subs(old, new)

    @cached_property
    def _model(self) -> RingIdeal:
        return model_of_elements(model_of(self.ring), list(map(model_of, self.generators)))

    @once
    def _by_monomials(self) -> RingIdeal | None:
        """Return a model of the ideal with monomial generators, or ``None`` if it has none."""
        is_plain = all(len(f) == 1 for f in self._model.elements)
        return self._model if is_plain else self._model.monomials_modulo([])

    def _operand(self, other: Any) -> SemigroupRingIdeal:
        ideal = other if isinstance(other, RingIdealBase) else self.ring.ideal(other)
        if ideal.ring != self.ring:
            raise ValueError(f"the rings differ: {brief(self.ring)} and {brief(ideal.ring)}")
        return cast("SemigroupRingIdeal", ideal)

    def _of(self, elements: Sequence[Sum]) -> SemigroupRingIdeal:
        return ideal_of(self.ring, elements)


def ideal_of(ring: SemigroupRing, elements: Sequence[Sum]) -> SemigroupRingIdeal:
    """Return the public ideal of some elements of the ring's model."""
    with building():
        generators = packed(all_wrapped(ring, elements))
        model = model_of_elements(model_of(ring), elements)
    return with_model(public_class("SemigroupRingIdeal"), model, ring, generators)
