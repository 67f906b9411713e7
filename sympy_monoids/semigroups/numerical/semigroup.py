"""Stored pickles name this module as the home of ``NumericalSemigroup``."""

from .numerical_semigroup import NumericalSemigroup

__all__ = ["NumericalSemigroup"]
