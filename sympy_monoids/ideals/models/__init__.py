"""The objects behind the public ideals, which keep what has been computed."""
