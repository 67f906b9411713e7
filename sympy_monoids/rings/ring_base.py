"""What the mixins of ``SemigroupRing`` share."""

from __future__ import annotations

from typing import Any

from sympy.polys.domains.domain import Domain

from ..base.objects import MathObject, model_of
from ..core.memo import once
from ..errors import UndecidedError
from ..presented.presented_monoid import PresentedMonoid
from ..semigroups.cancellative_monoid import CancellativeMonoid
from .algebra import Algebra


class RingBase(MathObject):
    """The base of ``SemigroupRing`` and of its mixins."""

    _model: Algebra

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

    @once
    def _cancellative(self) -> CancellativeMonoid:
        self._model.cancellative()
        return self.monoid.as_cancellative() if self._is_presented else self.monoid

    def _lies_in_group(self) -> bool:
        if not self._is_presented:
            return True
        return not model_of(self.monoid).declares_zero and self.monoid.is_cancellative

    def _field_characteristic(self) -> int:
        if not self.domain.is_Field:
            raise UndecidedError(
                "this may depend on the characteristic; take a field instead of ZZ"
            )
        return self.domain.characteristic()

    @property
    def _is_presented(self) -> bool:
        return isinstance(self.monoid, PresentedMonoid)
