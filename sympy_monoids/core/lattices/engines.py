"""The engines on Python's integers and in the kernel."""

from collections.abc import Sequence

from ..completion import lifting
from ..groebner import buchberger
from ..groebner.buchberger import Task
from ..groebner.rewriting import Rule
from ..kernel import load_kernel
from ..kernel.calls import Packed, compiled
from ..vectors import Rows, Vector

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

    The kernel moves on to wider integers by itself. When 64 bits are too few, the
    same step is done on Python's integers.
    """

    name = "c"

    def complete_rules(self, rules: Sequence[Rule], task: Task) -> list[Rule]:
        terms = [term for a, b in rules for term in (a, (0,) * len(a) if b is None else b)]
        monomials = [b is None for _, b in rules]
        found = None if task.is_one else _buchberger(_RULES, terms, task, monomials)
        if found is None:
            return buchberger.complete_rules(rules, task)
        terms, vanishing = list(found[0]), found[1].numbers()
        return [(a, None if flag else b) for a, b, flag in zip(terms[::2], terms[1::2], vanishing)]

    def complete_vectors(self, vectors: Sequence[Vector], task: Task) -> Sequence[Vector]:
        found = _buchberger(_VECTORS, vectors, task)
        return found[0] if found else buchberger.complete_vectors(vectors, task)

    def needed_vectors(self, vectors: Sequence[Vector], task: Task) -> Sequence[int]:
        is_plain = vectors and len(task.graded) == len(vectors[0])
        found = compiled("needed", [], vectors, [task.weights]) if is_plain else None
        found = found or _buchberger(_NEEDED, vectors, task)
        return found[0].numbers() if found else buchberger.needed_vectors(vectors, task)

    def lift_column(
        self, vectors: Sequence[Vector], count: int, symmetric: bool, cap: int | None
    ) -> list[Vector]:
        options = [count, symmetric, -1 if cap is None else cap]
        found = compiled("lift_column", options, vectors) if vectors else None
        return list(found[0]) if found else lifting.lift_column(vectors, count, symmetric, cap)


def _buchberger(
    mode: int, rows: Rows, task: Task, monomials: Sequence[int] = ()
) -> list[Packed] | None:
    degrees, bound = task.bound or ((), -1)
    options = [mode, task.count, task.modulus, bound]
    tables = [monomials], task.order, [task.weights], [task.graded], [degrees]
    return compiled("buchberger", options, rows, *tables) if rows else None


def fastest_engine() -> NativeEngine | PythonEngine:
    return NativeEngine() if load_kernel() else PythonEngine()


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
