"""Products and sorting of matrices, in the C extension when they are large."""

from collections.abc import Sequence

from ...control import watched
from ..native.calls import WORTHWHILE, call_native
from ..vectors import Rows, Vector, dot, select, up_to_sign


def is_worthwhile(rows: Rows) -> bool:
    """Tell whether a matrix is large enough for a call of the C extension."""
    return len(rows) > 0 and len(rows) * len(rows[0]) >= WORTHWHILE


def products(vectors: Rows, forms: Rows) -> Sequence[Vector]:
    """Return the values of some forms, with a row for each vector."""
    is_large = len(vectors) * len(forms) >= WORTHWHILE
    if is_large and (found := call_native("products", vectors=vectors, forms=forms)):
        return found.values
    return [tuple([dot(v, form) for form in forms]) for v in watched(vectors)]


def arranged(rows: Rows, columns: Sequence[int], signs: bool = False) -> Sequence[Vector]:
    """Return the distinct rows in these columns, sorted; with ``signs``, as ``up_to_sign`` does."""
    if is_worthwhile(rows):
        found = call_native("sort_rows", rows=rows, columns=columns, up_to_sign=signs)
        if found:
            return found.rows
    return up_to_sign(select(rows, columns)) if signs else sorted(set(select(rows, columns)))
