"""Stored pickles name this module as the home of ``RelativeIdeal``."""

from .relative_ideal import RelativeIdeal

__all__ = ["RelativeIdeal"]
