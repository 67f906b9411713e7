"""The engines on Python's integers and in the kernel."""

from collections.abc import Sequence
from types import ModuleType

from ...control import tick
from ..completion import lifting
from ..groebner import buchberger
from ..groebner.buchberger import Task
from ..groebner.rewriting import Rule
from ..kernel import load_kernel
from ..vectors import Vector

_RULES, _VECTORS, _NEEDED = 0, 1, 2


class PythonEngine:
    """The hot loops on Python's integers."""

    name = "python"
    complete_rules = staticmethod(buchberger.complete_rules)
    complete_vectors = staticmethod(buchberger.complete_vectors)
    needed_vectors = staticmethod(buchberger.needed_vectors)
    lift_column = staticmethod(lifting.lift_column)


class NativeEngine:
    """The hot loops in C.

    The kernel moves on to wider integers by itself. It returns ``None`` when 64
    bits are too few, and the same step is then done on Python's integers.
    """

    name = "c"

    def __init__(self, kernel: ModuleType) -> None:
        self._kernel = kernel

    def _buchberger(self, mode: int, rows: Sequence[Vector | None], task: Task) -> list | None:
        return self._kernel.buchberger(
            mode, rows, task.count, task.order, task.weights, task.graded, task.modulus, tick
        )

    def complete_rules(self, rules: Sequence[Rule], task: Task) -> list[Rule]:
        terms = [term for rule in rules for term in rule]
        found = None if task.is_one else self._buchberger(_RULES, terms, task)
        if found is None:
            return buchberger.complete_rules(rules, task)
        return list(zip(found[::2], found[1::2]))

    def complete_vectors(self, vectors: Sequence[Vector], task: Task) -> list[Vector]:
        found = self._buchberger(_VECTORS, vectors, task)
        return buchberger.complete_vectors(vectors, task) if found is None else found

    def needed_vectors(self, vectors: Sequence[Vector], task: Task) -> list[int]:
        found = self._buchberger(_NEEDED, vectors, task)
        return buchberger.needed_vectors(vectors, task) if found is None else found

    def lift_column(
        self, vectors: Sequence[Vector], count: int, symmetric: bool, cap: int | None
    ) -> list[Vector]:
        found = self._kernel.lift_column(vectors, count, symmetric, cap, tick)
        return lifting.lift_column(vectors, count, symmetric, cap) if found is None else found


def fastest_engine() -> NativeEngine | PythonEngine:
    kernel = load_kernel()
    return NativeEngine(kernel) if kernel else PythonEngine()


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
