"""The choice of engine."""

from collections.abc import Callable

from ..core.groebner.engine import Engine
from ..core.kernel import load_kernel
from ..core.lattices.engines import NativeEngine, PythonEngine, fastest_engine
from ..errors import choose
from .sympy_engine import SympyEngine


def _native_engine() -> Engine:
    if load_kernel() is None:
        raise ValueError(
            "engine 'c' is not available: unset SYMPY_MONOIDS_NO_C, or install a C compiler "
            "with Python's headers and run 'pip install' on this package again"
        )
    return NativeEngine()


_ENGINES: dict[str, Callable[[], Engine]] = {
    "auto": fastest_engine,
    "sympy": SympyEngine,
    "python": PythonEngine,
    "c": _native_engine,
}


def as_engine(name: str) -> Engine:
    return choose("engine", name, _ENGINES)()
