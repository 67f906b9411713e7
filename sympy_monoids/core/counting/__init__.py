"""How many lattice points a polytope has: numbers, formulas, lists and samples.

May import: ``kernel``, ``linear``, ``polyhedra``, ``cones``.
"""
