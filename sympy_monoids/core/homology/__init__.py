"""Betti numbers of monomial ideals and lattice ideals, from simplicial complexes.

May import: ``kernel``, ``linear``, ``polyhedra``, ``groebner``, ``lattices``.
"""
