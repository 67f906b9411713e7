"""Numerical semigroups. Stored pickles name this package as the home of the class."""

from .numerical_semigroup import NumericalSemigroup

__all__ = ["NumericalSemigroup"]
