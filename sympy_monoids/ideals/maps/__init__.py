"""Maps as users write them, turned into polynomials."""
