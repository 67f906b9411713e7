"""Lattices, and the choice of engine."""
