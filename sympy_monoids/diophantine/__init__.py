"""Linear systems over the naturals and the integers."""
