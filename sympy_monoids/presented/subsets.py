"""Stored pickles name this module as the home of ``ArchimedeanComponent`` and ``MonoidIdeal``."""

from .archimedean_component import ArchimedeanComponent
from .monoid_ideal import MonoidIdeal

__all__ = ["ArchimedeanComponent", "MonoidIdeal"]
