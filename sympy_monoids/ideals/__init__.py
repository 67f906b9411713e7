"""Binomial and lattice ideals."""
