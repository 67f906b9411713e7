"""Stored pickles name this module as the home of ``AffineSemigroup`` and ``Cone``."""

from ..polyhedra.cone import Cone
from .affine_semigroup import AffineSemigroup

__all__ = ["AffineSemigroup", "Cone"]
