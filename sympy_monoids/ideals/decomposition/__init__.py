"""Prime and primary components of any ideal, and the solutions of a finite system.

All of it works on flat polynomials, in rings that are ordered by grevlex and have no roots: a root
of the field counts as a variable, and its polynomial as a generator.
"""
