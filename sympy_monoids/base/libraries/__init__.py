"""Greatest common divisors, factors and roots of polynomials, from python-flint or else SymPy.

Both give the same results. One call of either cannot be stopped, so its work is counted before it.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache

from . import with_flint
from .with_sympy import LibraryRing

_is_off = ContextVar("sympy_monoids_without_flint", default=False)


@contextmanager
def without_flint() -> Iterator[None]:
    """Leave the work to SymPy and mpmath in this block."""
    token = _is_off.set(True)
    try:
        yield
    finally:
        _is_off.reset(token)


def has_flint() -> bool:
    """Tell whether python-flint is installed and in use."""
    return with_flint.IS_INSTALLED and not _is_off.get()


@lru_cache(maxsize=256)
def _ring(kind: type[LibraryRing], count: int, characteristic: int) -> LibraryRing:
    return kind(count, characteristic)


def library_ring(count: int, characteristic: int) -> LibraryRing:
    """Return the polynomials in so many variables over Z, or modulo a prime.

    >>> library_ring(1, 0).factors({(2,): 2, (0,): -2})
    [({(1,): 1, (0,): -1}, 1), ({(1,): 1, (0,): 1}, 1)]
    """
    return _ring(with_flint.FlintRing if has_flint() else LibraryRing, count, characteristic)


def dense_ring() -> LibraryRing:
    """Return the polynomials over Z in one variable, for those of which few coefficients are 0."""
    return _ring(with_flint.FlintLine if has_flint() else LibraryRing, 1, 0)
