"""Graver and Hilbert bases, by completing sums of vectors.

May import: ``kernel``, ``linear``, ``polyhedra``.
"""
