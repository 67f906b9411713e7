"""Stored pickles name this module as the home of ``BinomialIdeal`` and ``PolynomialIdeal``."""

from .binomial_ideal import BinomialIdeal
from .polynomial_ideal import PolynomialIdeal

__all__ = ["BinomialIdeal", "PolynomialIdeal"]
