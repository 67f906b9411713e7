"""The fibre of a contingency table: its fitted values, sums over it, and samples from it.

May import: ``native``, ``linear``, ``polyhedra``, ``groebner``, ``counting``, ``bounded``,
``lattices``.
"""
