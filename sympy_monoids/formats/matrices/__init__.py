"""Files of integer matrices and tables."""
