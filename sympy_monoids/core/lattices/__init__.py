"""A lattice with all its bases, and the engines that compute them.

May import: ``native``, ``linear``, ``polyhedra``, ``groebner``, ``completion``, ``cones``.
"""
