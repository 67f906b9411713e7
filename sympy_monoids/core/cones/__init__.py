"""Rational cones: their two descriptions, triangulations, Hilbert bases and series.

May import: ``native``, ``linear``, ``polyhedra``.
"""
