"""Cones and polytopes."""
