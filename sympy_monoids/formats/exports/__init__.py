"""Scripts and input files for other systems."""
