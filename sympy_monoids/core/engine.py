"""The interface that every method is written against, and the Python engine."""

from collections.abc import Callable, Sequence
from typing import Protocol, runtime_checkable

from . import buchberger, completion
from .buchberger import Task
from .rewriting import Rule
from .vectors import Rows, Vector

#: Receives each step of a method: what was done, and the vectors after it.
Trace = Callable[[str, Rows], None]


def no_trace(step: str, vectors: Rows) -> None:
    """Ignore a step."""


class Engine(Protocol):
    """The hot loops. The Python functions of the same names say what each does."""

    name: str

    def complete_rules(self, rules: Sequence[Rule], task: Task) -> list[Rule]: ...

    def complete_vectors(self, vectors: Sequence[Vector], task: Task) -> list[Vector]: ...

    def needed_vectors(self, vectors: Sequence[Vector], task: Task) -> list[int]: ...


@runtime_checkable
class LiftingEngine(Engine, Protocol):
    """An engine that also completes Graver and Hilbert bases."""

    def lift_column(
        self, vectors: Sequence[Vector], count: int, symmetric: bool, cap: int | None
    ) -> list[Vector]: ...


class PythonEngine:
    """The hot loops on Python's integers."""

    name = "python"
    complete_rules = staticmethod(buchberger.complete_rules)
    complete_vectors = staticmethod(buchberger.complete_vectors)
    needed_vectors = staticmethod(buchberger.needed_vectors)
    lift_column = staticmethod(completion.lift_column)
