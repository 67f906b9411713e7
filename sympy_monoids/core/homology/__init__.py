"""Betti numbers of monomial ideals and lattice ideals, from simplicial complexes.

May import: ``native``, ``linear``, ``polyhedra``, ``groebner``, ``lattices``.
"""
