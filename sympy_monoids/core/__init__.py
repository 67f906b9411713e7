"""Algorithms on plain Python integers, and the C kernel. Nothing here imports SymPy."""
