"""The field of some coefficients: where arithmetic with them is exact, and zero is recognised."""
