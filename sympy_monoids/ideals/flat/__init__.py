"""Ideals over any field, as ideals over Q or GF(p) in more variables.

A *flat* polynomial has coefficients in the prime field ``k``. Its variables are those of the ring,
then the *roots* that the field adjoins, and last its *parameters* ``U``. The polynomials of the
roots join the generators of every ideal, so only the fields ``k(U)`` need algorithms of their own.
"""
