"""Monomial orders as users give them, as weight rows, and as SymPy takes them."""

from collections.abc import Iterator
from typing import Any

from sympy.polys.orderings import MonomialOrder, grevlex, grlex, lex

from ..base.inputs.tables import as_matrix, is_sequence
from ..base.types import Order
from ..control import watched
from ..core.groebner.orders import sort_key
from ..core.linear.echelon import kernel
from ..core.vectors import Matrix, Vector, combine, identity, transpose
from ..errors import brief, choose

_NAMED = {"lex": lex, "grlex": grlex, "grevlex": grevlex}


class WeightOrder(MonomialOrder):
    """A SymPy order that compares by weight rows, and then by grevlex."""

    alias = "weights"

    def __init__(self, rows: Matrix) -> None:
        self.rows = rows

    def __call__(self, monomial: Vector) -> Vector:
        return sort_key(monomial, self.rows)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self.rows == other.rows

    def __hash__(self) -> int:
        return hash(self.rows)

    def __repr__(self) -> str:
        return f"WeightOrder({self.rows})"

    def __str__(self) -> str:
        return f"weights {[list(row) for row in self.rows]}"


def _flatten(key: object) -> Iterator[Any]:
    if isinstance(key, tuple | list):
        for part in key:
            yield from _flatten(part)
    else:
        yield key


def _rows_of(order: MonomialOrder, count: int) -> Matrix:
    """Read the matrix off the keys of the variables: SymPy's keys are linear."""
    problem = f"{brief(order)} is not a total order by integer weights on {count} variables"
    samples = [(0,) * count, tuple(range(2, count + 2)), tuple(j * j % 7 for j in range(count))]
    try:
        keys = [tuple(_flatten(order(v))) for v in watched(identity(count) + samples)]
        columns, size = as_matrix(keys)
    except (TypeError, ValueError, IndexError):
        raise ValueError(problem) from None
    rows = transpose(columns[:count], size)
    is_linear = all(combine(v, columns, size) == key for v, key in zip(samples, columns[count:]))
    if not is_linear or kernel(rows, count):
        raise ValueError(problem)
    return tuple(rows)


def as_order(order: Order, count: int) -> tuple[Matrix, MonomialOrder]:
    """Return an order's weight rows, and the same order for SymPy."""
    if isinstance(order, str):
        order = choose("order", order, _NAMED)
    if isinstance(order, MonomialOrder):
        if isinstance(order, WeightOrder):
            return as_order(order.rows, count)
        if order in (lex, grlex):
            return ((1,) * count,) * (order == grlex) + tuple(identity(count)), order
        return () if order == grevlex else _rows_of(order, count), order
    if not is_sequence(order):
        raise TypeError(
            "order must be 'lex', 'grlex', 'grevlex', a SymPy order, a weight vector or a "
            f"matrix, not {brief(order)}"
        )
    rows, width = as_matrix(order, "the order")
    if width == 1 and len(rows) == count:
        rows, width = tuple(transpose(rows, 1)), count
    if width != count:
        raise ValueError(f"the order has {width} weights in a row, but there are {count} variables")
    return rows, WeightOrder(rows)
