"""Coefficients that are SymPy's expressions, and their way to the flat polynomials of ``flat/``."""
