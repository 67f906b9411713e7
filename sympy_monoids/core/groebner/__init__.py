"""Gröbner bases of binomials: orders, rewriting, Markov bases and monomial ideals.

May import: ``native``, ``linear``, ``polyhedra``.
"""
