"""Integer linear algebra: normal forms, kernels and lattice reduction.

May import: ``native``.
"""
