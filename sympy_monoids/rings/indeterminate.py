"""The ``t`` of ``t**m``."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ..base.types import Element, Word

if TYPE_CHECKING:
    from .semigroup_ring import SemigroupRing
    from .semigroup_ring_element import SemigroupRingElement


def _as_element(name: str) -> Callable[..., Any]:
    return lambda self, *others: getattr(self.element(), name)(*others)


class Indeterminate:
    """Its powers are the monomials of a ring. Alone it stands for ``t**1``, if there is one."""

    def __init__(self, ring: SemigroupRing) -> None:
        self._ring = ring

    def __pow__(self, m: Element | Word) -> SemigroupRingElement:
        return self._ring.monomial(m)

    def element(self) -> SemigroupRingElement:
        """Return ``t**1``."""
        try:
            return self._ring.monomial(1 if not hasattr(self._ring.monoid, "gens") else (1,))
        except (TypeError, ValueError):
            raise TypeError(
                "t alone is no element of this ring; write t**m for a member m of the monoid"
            ) from None

    __add__ = __radd__ = _as_element("__add__")
    __mul__ = __rmul__ = _as_element("__mul__")
    __sub__ = _as_element("__sub__")
    __rsub__ = _as_element("__rsub__")
    __truediv__ = _as_element("__truediv__")
    __rtruediv__ = _as_element("__rtruediv__")
    __neg__ = _as_element("__neg__")

    def __repr__(self) -> str:
        return "t"
