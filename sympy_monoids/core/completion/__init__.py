"""Graver and Hilbert bases, by completing sums of vectors.

May import: ``native``, ``linear``, ``polyhedra``.
"""
