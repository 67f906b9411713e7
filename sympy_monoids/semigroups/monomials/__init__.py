"""Monomial ideals and modules of a semigroup ring, computed in the semigroup itself."""
