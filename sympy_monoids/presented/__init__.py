"""Monoids given by relations, and their ideals."""
