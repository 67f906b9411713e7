"""The choice of engine."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext

from ..core.groebner.engine import Engine
from ..core.lattices.engines import NativeEngine, PythonEngine, fastest_engine
from ..core.native import in_python, load_extension
from ..errors import choose
from .sympy_engine import SympyEngine


def _native_engine() -> Engine:
    if load_extension() is None:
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


def on_engine(name: str) -> AbstractContextManager[None]:
    """Return a block in which an algorithm that has no form on SymPy runs on a named engine."""
    choose("engine", name, {key: make for key, make in _ENGINES.items() if key != "sympy"})()
    return in_python() if name == "python" else nullcontext()
