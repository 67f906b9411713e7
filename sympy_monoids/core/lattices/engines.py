"""The engines on Python's integers and in the C extension."""

from collections.abc import Sequence
from enum import IntEnum

from ..completion import lifting
from ..groebner import buchberger
from ..groebner.buchberger import Task
from ..groebner.rewriting import Rule
from ..native import load_extension
from ..native.calls import NativeResult, call_native
from ..vectors import Rows, Vector


class Goal(IntEnum):
    """What Buchberger's algorithm is run for, numbered as in ``native/groebner/buchberger.h``."""

    COMPLETE_RULES, COMPLETE_VECTORS, NEEDED_VECTORS = range(3)


class PythonEngine:
    """The hot loops on Python's integers."""

    name = "python"
    complete_rules = staticmethod(buchberger.complete_rules)
    complete_vectors = staticmethod(buchberger.complete_vectors)
    needed_vectors = staticmethod(buchberger.needed_vectors)
    lift_column = staticmethod(lifting.lift_column)


class NativeEngine:
    """The hot loops in C.

    The C extension moves on to wider integers by itself. When 64 bits are too few, the
    same step is done on Python's integers.
    """

    name = "c"

    def complete_rules(self, rules: Sequence[Rule], task: Task) -> list[Rule]:
        """Return the reduced Gröbner basis of the binomial ideal of some rules."""
        terms = [term for a, b in rules for term in (a, (0,) * len(a) if b is None else b)]
        monomials = [b is None for _, b in rules]
        # Only Python can ask about a coefficient.
        found = not task.is_one and _buchberger(Goal.COMPLETE_RULES, terms, task, monomials)
        if not found:
            return buchberger.complete_rules(rules, task)
        rows = list(found.rows)
        return [
            (lead, None if is_monomial else tail)
            for lead, tail, is_monomial in zip(rows[::2], rows[1::2], found.is_monomial)
        ]

    def complete_vectors(self, vectors: Sequence[Vector], task: Task) -> Sequence[Vector]:
        """Complete vectors to a reduced basis, cancelling common factors."""
        found = _buchberger(Goal.COMPLETE_VECTORS, vectors, task)
        return found.rows if found else buchberger.complete_vectors(vectors, task)

    def needed_vectors(self, vectors: Sequence[Vector], task: Task) -> Sequence[int]:
        """Return the positions of minimal generators among homogeneous vectors."""
        if vectors and len(task.graded) == len(vectors[0]):
            searched = call_native("needed_by_fibres", vectors=vectors, weights=task.weights)
            if searched:
                return searched.needed
        found = _buchberger(Goal.NEEDED_VECTORS, vectors, task)
        return found.needed if found else buchberger.needed_vectors(vectors, task)

    def lift_column(
        self, vectors: Sequence[Vector], count: int, symmetric: bool, cap: int | None
    ) -> list[Vector]:
        """Return the minimal vectors on one column more than the first ``count``."""
        if not vectors:
            return []
        found = call_native(
            "lift_column",
            vectors=vectors,
            column=count,
            is_symmetric=symmetric,
            cap=-1 if cap is None else cap,
        )
        return list(found.vectors) if found else lifting.lift_column(vectors, count, symmetric, cap)


def _buchberger(
    goal: Goal, rows: Rows, task: Task, is_monomial: Sequence[bool] = ()
) -> NativeResult | None:
    if not rows:
        return None
    degrees, bound = task.bound or ((), 0)
    found = call_native(
        "buchberger",
        goal=goal,
        rows=rows,
        is_monomial=is_monomial,
        count=task.count,
        order=task.order,
        weights=task.weights,
        graded=task.graded,
        modulus=task.modulus,
        degrees=degrees,
        bound=bound,
    )
    return found or None


def fastest_engine() -> NativeEngine | PythonEngine:
    """Return the engine in C if the extension is there, and else the one in Python."""
    return NativeEngine() if load_extension() else PythonEngine()


def available_engines() -> tuple[str, ...]:
    """Return the names of the engines that can run here.

    ``"c"`` is among them if the C extension was compiled at installation and the environment
    variable ``SYMPY_MONOIDS_NO_C`` is not set to 1.

    Returns
    =======

    tuple of str
        The values for ``engine=``, slowest first.

    Examples
    ========

    >>> available_engines()[:2]
    ('sympy', 'python')

    See Also
    ========

    threads, BinomialIdeal.cross_check
    """
    return ("sympy", "python", "c") if load_extension() else ("sympy", "python")
