"""Any polynomials over Q or a prime field: Gröbner bases, and the kernels of maps.

A polynomial is a dict from exponents to coefficients. ``p`` is the characteristic. An order is
rows of weights, whose ties go to grevlex; a *degree order* has a positive first row.

May import: ``kernel``, ``linear``, ``polyhedra``, ``groebner``.
"""
