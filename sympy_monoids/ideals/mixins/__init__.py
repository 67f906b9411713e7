"""The methods of the public ideals, one subject to a class."""
