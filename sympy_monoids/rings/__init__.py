"""Semigroup rings and their elements."""
