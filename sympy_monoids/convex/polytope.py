"""Stored pickles name this module as the home of ``Polytope``."""

from ..polyhedra.polytope import Polytope

__all__ = ["Polytope"]
