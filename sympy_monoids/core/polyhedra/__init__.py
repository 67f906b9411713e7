"""Polyhedra: linear programs, gradings, extreme rays and lattice points.

May import: ``native``, ``linear``.
"""
