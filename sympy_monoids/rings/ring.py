"""Stored pickles name this module as the home of ``SemigroupRing``."""

from .semigroup_ring import SemigroupRing

__all__ = ["SemigroupRing"]
