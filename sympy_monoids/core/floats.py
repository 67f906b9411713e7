"""Floats of any precision, without mpmath's global context, which belongs to the user."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeAlias

from mpmath import MPContext, mpf

#: A float of mpmath. Each context has a class of its own, with this interface.
BigFloat: TypeAlias = mpf

_own = threading.local()


def float_context() -> MPContext:
    """Return this thread's private context of mpmath."""
    if not hasattr(_own, "context"):
        _own.context = MPContext()
    return _own.context


@contextmanager
def precision(digits: int) -> Iterator[MPContext]:
    """Give this thread's private context, working to so many decimal digits."""
    with float_context().workdps(digits):
        yield float_context()
