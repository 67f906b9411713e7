"""Files of polynomials."""
