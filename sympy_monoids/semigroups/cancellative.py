"""Stored pickles name this module as the home of ``CancellativeMonoid``."""

from .cancellative_monoid import CancellativeMonoid

__all__ = ["CancellativeMonoid"]
