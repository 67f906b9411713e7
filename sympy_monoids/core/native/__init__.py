"""The C sources of the C extension, and the one place that decides whether it is there.

May import: nothing.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from importlib import import_module
from types import ModuleType

_is_off = ContextVar("sympy_monoids_in_python", default=False)


@contextmanager
def in_python() -> Iterator[None]:
    """Run the Python fallbacks in this block."""
    token = _is_off.set(True)
    try:
        yield
    finally:
        _is_off.reset(token)


def load_extension() -> ModuleType | None:
    """Return the compiled module, unless it was not built or is turned off."""
    if _is_off.get() or os.environ.get("SYMPY_MONOIDS_NO_C", "") not in ("", "0"):
        return None
    return _module()


@cache
def _module() -> ModuleType | None:
    try:
        return import_module(".._native", __package__)
    except ImportError:
        return None
