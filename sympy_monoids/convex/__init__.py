"""Semigroups of convex bodies in the plane."""
