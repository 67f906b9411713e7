"""The factorizations of elements, and the invariants that measure how they differ."""
