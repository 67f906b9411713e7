"""The methods of a semigroup ring, of its elements and of its ideals, by subject."""
