"""The commands that stand in for 4ti2's programs.

None imports SymPy, and each only what it needs.
"""
