"""Rational cones: their two descriptions, triangulations, Hilbert bases and series.

May import: ``kernel``, ``linear``, ``polyhedra``.
"""
