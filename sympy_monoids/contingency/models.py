"""Hierarchical models, and the tables that users bring for them."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import product, zip_longest
from math import prod
from typing import Any, NamedTuple, TypeAlias

from sympy import ImmutableMatrix, S

from ..base.inputs.numbers import as_integer, as_natural
from ..base.inputs.tables import as_list, as_vector, is_sequence
from ..base.types import IntegerLike, VectorLike
from ..control import watched
from ..core.tables.margins import MOST_ENTRIES, marginal_cells, matrix_of
from ..core.vectors import Vector
from ..errors import brief

Margins: TypeAlias = Iterable[Iterable[IntegerLike | Hashable] | IntegerLike | Hashable]


class Counts(NamedTuple):
    """A table: its entries in NumPy's order, and the names and the labels of its axes, if any."""

    shape: Vector
    entries: Vector
    names: Sequence[Hashable] = ()
    labels: Sequence[Sequence[Hashable]] = ()


def _nested(table: Any) -> Counts:
    shape: list[int] = []
    level = [table.tolist() if hasattr(table, "tolist") else table]
    while level and any(map(is_sequence, level)):
        parts = [as_list(part, "each part of the table") for part in watched(level)]
        if len(set(map(len, parts))) > 1:
            raise ValueError(f"the table is ragged along axis {len(shape)}")
        shape.append(len(parts[0]))
        level = [item for part in parts for item in part]
    if not shape or not level:
        raise ValueError(f"the table must have at least one cell, not {brief(table)}")
    return Counts(tuple(shape), tuple(as_natural(a, "each count") for a in watched(level)))


def _labelled(table: Any) -> Counts:
    """Read a pandas object. Each level of its index and of its columns is an axis."""
    indexes = list(table.axes)
    flat = _nested(table.to_numpy(dtype=object)).entries
    keys = [[key if index.nlevels > 1 else (key,) for key in index] for index in indexes]
    cells = [sum(parts, ()) for parts in product(*keys)]
    if len(set(cells)) < len(cells):
        raise ValueError("the table's labels are not distinct")
    lasts = flat[len(flat) - len(flat) // len(keys[0]) :], flat[len(keys[-1]) - 1 :: len(keys[-1])]
    for own, last in zip(keys, lasts):
        if own[-1][0] in ("All", "Total", "Sum") and 2 * sum(last) == sum(flat):
            raise ValueError("the table holds its own totals; make it without margins=True")
    labels, values = [list(dict.fromkeys(axis)) for axis in zip(*cells)], dict(zip(cells, flat))
    entries = tuple(values.get(cell, 0) for cell in watched(product(*labels)))
    return Counts(
        tuple(map(len, labels)),
        entries,
        [name for index in indexes for name in index.names],
        labels,
    )


def as_counts(table: Any) -> Counts:
    if hasattr(table, "iloc"):
        return _labelled(table)
    return _nested(table.toarray() if hasattr(table, "toarray") else table)


def as_margins(margins: Margins | None, rank: int, names: Sequence[Hashable] = ()) -> list[Vector]:
    """Check lists of axes, by number or by name. By default each axis is a margin: independence."""

    def axis(given: Any) -> int:
        if isinstance(given, str):
            if given not in names:
                raise ValueError(
                    f"no axis is named {brief(given)}; the names are "
                    f"{brief(list(filter(None, names)))}"
                )
            return names.index(given)
        if not 0 <= (number := as_integer(given, "each axis of a margin")) < rank:
            raise ValueError(
                f"the axes are numbered from 0 to {rank - 1}, so there is no axis {number}"
            )
        return number

    listed = range(rank) if margins is None else as_list(margins, "margins", ordered=False)
    own = (
        as_list(margin, "a margin", ordered=False) if is_sequence(margin) else [margin]
        for margin in listed
    )
    return [tuple(sorted(set(map(axis, margin)))) for margin in own] or [()]


def free_cells(
    shape: Vector, zeros: Any, labels: Sequence[Sequence[Hashable]] = ()
) -> list[Vector]:
    """Return the cells but the structural zeros, which are given by position, by label or by a
    mask.
    """
    if prod(shape) > MOST_ENTRIES // 100:
        raise ValueError(
            f"the table has {brief(prod(shape))} cells; the limit is {MOST_ENTRIES // 100}"
        )
    cells = list(product(*map(range, shape)))
    if getattr(getattr(zeros, "dtype", None), "kind", "") == "b" and zeros.shape == shape:
        return [cell for cell in cells if not zeros[cell]]
    dropped = set()
    for given in as_list(zeros, "zeros", ordered=False):
        parts = as_list(given, "each structural zero")
        named = [
            own.index(a) if isinstance(a, str) and a in own else a
            for a, own in zip_longest(parts, labels[: len(parts)], fillvalue=())
        ]
        cell = as_vector(named, "a structural zero", len(shape))
        if not all(0 <= a < size for a, size in zip(cell, shape)):
            raise ValueError(f"the structural zero {cell} is outside a table of shape {shape}")
        dropped.add(cell)
    return [cell for cell in cells if cell not in dropped]


def hierarchical_model(
    levels: VectorLike, margins: Margins, zeros: Iterable[VectorLike] = ()
) -> ImmutableMatrix:
    """Return the matrix that takes a table to its margins, each of which lists axes from 0.

    There is a column for each cell, in NumPy's order, but for the structural ``zeros``.

    Examples
    ========

    >>> hierarchical_model([2, 2], [[0], [1]], zeros=[(0, 0)]).tolist()
    [[1, 0, 0], [0, 1, 1], [0, 1, 0], [1, 0, 1]]
    """
    shape = tuple(
        as_natural(size, "each number of levels", 1) for size in as_vector(levels, "levels")
    )
    cells = free_cells(shape, zeros)
    rows = matrix_of(marginal_cells(shape, as_margins(margins, len(shape)), cells), len(cells))
    return ImmutableMatrix(
        len(rows), len(cells), [(S.Zero, S.One)[a] for row in watched(rows) for a in row]
    )
