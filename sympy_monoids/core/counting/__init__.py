"""How many lattice points a polytope has: numbers, formulas, lists and samples.

May import: ``native``, ``linear``, ``polyhedra``, ``cones``.
"""
