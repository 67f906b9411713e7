"""Files of linear systems."""
