"""Stored pickles name this module as the home of ``ConvexBodySemigroup``."""

from .convex_body_semigroup import ConvexBodySemigroup

__all__ = ["ConvexBodySemigroup"]
