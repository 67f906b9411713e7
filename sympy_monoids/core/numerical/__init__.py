"""Numerical semigroups and their ideals, as tables of residues, and the census of them all.

A *table* has the least element in each class modulo its length. May import: ``native``.
"""
