"""Stored pickles name this module as the home of ``PresentedMonoid``."""

from .presented_monoid import PresentedMonoid

__all__ = ["PresentedMonoid"]
