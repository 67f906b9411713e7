"""Polyhedra: linear programs, gradings, extreme rays and lattice points.

May import: ``kernel``, ``linear``.
"""
