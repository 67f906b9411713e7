"""Linear systems over N and Z in one normal form, and their solvers.

May import: ``native``, ``linear``, ``polyhedra``, ``groebner``, ``completion``, ``cones``,
``counting``, ``bounded``, ``lattices``.
"""
