"""The compiled engine. This module alone decides whether it is there."""

import os
from collections.abc import Sequence
from importlib import import_module
from types import ModuleType

from ..control import tick
from . import buchberger, completion
from .buchberger import Task
from .rewriting import Rule
from .vectors import Vector

_RULES, _VECTORS, _NEEDED = 0, 1, 2


def load_kernel() -> ModuleType | None:
    """Return the compiled module, unless it was not built or is turned off."""
    if os.environ.get("SYMPY_MONOIDS_NO_C", "") not in ("", "0"):
        return None
    try:
        return import_module("._kernel", __package__)
    except ImportError:
        return None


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
        return completion.lift_column(vectors, count, symmetric, cap) if found is None else found
