"""What the ideals and the Archimedean components of a presented monoid have in common."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..base.objects import MathObject
from ..errors import brief

if TYPE_CHECKING:
    from .presented_monoid import PresentedMonoid


class SubsetBase(MathObject):
    """A part of a presented monoid, which is the first of its ``args``."""

    @property
    def monoid(self) -> PresentedMonoid:
        """The ``PresentedMonoid`` that this is a part of.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, a), (a*b, b)], [a, b]).ideal([b]).monoid
        PresentedMonoid([(a**2, a), (a*b, b)], [a, b])

        See Also
        ========

        PresentedMonoid
        """
        return self.args[0]

    def _check_sibling(self, other: Any) -> None:
        self._same_kind(other, type(self))
        if other.monoid != self.monoid:
            raise ValueError(
                f"both must lie in one monoid, not {brief(self.monoid)} and {brief(other.monoid)}"
            )
