"""The fibre of a contingency table: its fitted values, its sum and a walk on it.

May import: ``kernel``, ``linear``, ``polyhedra``, ``groebner``, ``counting``, ``lattices``.
"""
