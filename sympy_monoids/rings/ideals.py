"""Stored pickles name this module as the home of ``SemigroupRingIdeal``."""

from .semigroup_ring_ideal import SemigroupRingIdeal

__all__ = ["SemigroupRingIdeal"]
