"""Polynomials over Q or a prime field: Gröbner bases, and the kernels of maps.

A ``Ring`` holds the field, the number of variables and the term order. Its polynomials are dicts
from exponents to coefficients. The algorithms work on ``PackedPolynomials``, which know their ring.

May import: ``native``, ``linear``, ``polyhedra``, ``groebner``.
"""
