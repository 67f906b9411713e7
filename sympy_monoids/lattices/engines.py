"""The choice of engine."""

from collections.abc import Callable

from ..core.engine import Engine, LiftingEngine, PythonEngine
from ..core.native import NativeEngine, load_kernel
from ..errors import choose
from .sympy_engine import SympyEngine


def available_engines() -> tuple[str, ...]:
    """Return the names of the engines that can run here, slowest first.

    ``"c"`` is among them if the kernel was compiled at installation and the
    environment variable ``SYMPY_MONOIDS_NO_C`` is not set to 1.

    Examples
    ========

    >>> available_engines()[:2]
    ('sympy', 'python')
    """
    return ("sympy", "python", "c") if load_kernel() else ("sympy", "python")


def fastest_engine() -> LiftingEngine:
    kernel = load_kernel()
    return NativeEngine(kernel) if kernel else PythonEngine()


def _native_engine() -> Engine:
    kernel = load_kernel()
    if kernel is None:
        raise ValueError(
            "engine 'c' is not available: unset SYMPY_MONOIDS_NO_C, or install a C compiler "
            "(GCC or Clang) with Python's headers and run 'pip install' on this package again"
        )
    return NativeEngine(kernel)


_ENGINES: dict[str, Callable[[], Engine]] = {
    "auto": fastest_engine,
    "sympy": SympyEngine,
    "python": PythonEngine,
    "c": _native_engine,
}


def as_engine(name: str) -> Engine:
    return choose("engine", name, _ENGINES)()
