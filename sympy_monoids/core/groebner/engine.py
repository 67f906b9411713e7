"""The interface that every method for lattice ideals is written against."""

from collections.abc import Callable, Sequence
from typing import Protocol

from ..vectors import Rows, Vector
from .buchberger import Task
from .rewriting import Rule

#: Receives each step of a method: what was done, and the vectors after it.
Trace = Callable[[str, Rows], None]


def no_trace(step: str, vectors: Rows) -> None:
    """Ignore a step."""


class Engine(Protocol):
    """The hot loops. The Python functions of the same names say what each does."""

    name: str

    def complete_rules(self, rules: Sequence[Rule], task: Task) -> list[Rule]:
        """Return the reduced Gröbner basis of the binomial ideal of some rules."""

    def complete_vectors(self, vectors: Sequence[Vector], task: Task) -> Sequence[Vector]:
        """Complete vectors to a reduced basis, cancelling common factors."""

    def needed_vectors(self, vectors: Sequence[Vector], task: Task) -> Sequence[int]:
        """Return the positions of minimal generators among homogeneous vectors."""
