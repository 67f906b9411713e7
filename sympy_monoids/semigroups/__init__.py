"""Cancellative monoids and their invariants."""
