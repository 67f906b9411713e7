"""The C sources of the kernel, and the one place that decides whether it is there.

May import: nothing.
"""

import os
from functools import cache
from importlib import import_module
from types import ModuleType


def load_kernel() -> ModuleType | None:
    """Return the compiled module, unless it was not built or is turned off."""
    if os.environ.get("SYMPY_MONOIDS_NO_C", "") not in ("", "0"):
        return None
    return _module()


@cache
def _module() -> ModuleType | None:
    try:
        return import_module(".._kernel", __package__)
    except ImportError:
        return None
