"""Stored pickles name this module as the home of ``SemigroupRingElement``."""

from .semigroup_ring_element import SemigroupRingElement

__all__ = ["SemigroupRingElement"]
