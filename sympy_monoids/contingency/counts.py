"""The tables that users bring, and signs that not all of their numbers are counts."""

from collections.abc import Hashable, Sequence
from itertools import product
from math import prod
from typing import Any, NamedTuple

from ..base.inputs.numbers import as_natural
from ..base.inputs.tables import as_list, is_sequence
from ..control import watched
from ..core.vectors import Vector
from ..errors import brief, warn_user

_NAMES_OF_TOTALS = {"all", "total", "totals", "grand total", "sum"}
#: As R's ``as.data.frame`` and ``count``, and pandas' ``value_counts`` and ``size``, name them.
_NAMES_OF_COUNTS = {"count", "counts", "freq", "frequency", "n", "size"}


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
    _check_frame(table, keys, flat)
    labels, values = [list(dict.fromkeys(axis)) for axis in zip(*cells)], dict(zip(cells, flat))
    entries = tuple(values.get(cell, 0) for cell in watched(product(*labels)))
    return Counts(
        tuple(map(len, labels)),
        entries,
        [name for index in indexes for name in index.names],
        labels,
    )


def _totals_at(counts: Counts, axis: int) -> int | None:
    """Return the last or the first level of an axis, if it holds the sums over the others."""
    size, stride = counts.shape[axis], prod(counts.shape[axis + 1 :])
    lines = [
        counts.entries[start + offset : start + size * stride : stride]
        for start in range(0, len(counts.entries), size * stride)
        for offset in range(stride)
    ]
    for level in size - 1, 0:
        if any(counts.entries) and all(2 * line[level] == sum(line) for line in watched(lines)):
            return level
    return None


def _check_frame(table: Any, keys: list[list[tuple[Hashable, ...]]], flat: Vector) -> None:
    """Refuse a frame whose numbers are surely not all counts, and warn if they seem not to be."""
    grid = Counts(tuple(map(len, keys)), flat)
    for axis, own in enumerate(keys):
        if (level := _totals_at(grid, axis)) is None:
            continue
        label = own[level][0]
        if isinstance(label, str) and label.strip().casefold() in _NAMES_OF_TOTALS:
            raise ValueError(
                f"the table holds its own totals, under {label!r}; make it without margins=True"
            )
        if len(own) > 2:  # Of two equal rows, either is the sum of the others.
            warn_user(
                f"{brief(label)} holds the sums of the other {('rows', 'columns')[axis]}, and is "
                "tested as counts; leave it out if it is their total"
            )
            return
    if len(keys) == 2 and (column := _column_of_counts(table, grid)) is not None:
        name = table.columns[column]
        levels = [other for other in table.columns if other != name]
        warn_user(
            f"the frame seems to have a row for each cell, but its columns {brief(levels)} are "
            f"tested as counts too; if they are levels, pass table.set_index({brief(levels)})"
            f"[{brief(name)}]"
        )


def _column_of_counts(table: Any, grid: Counts) -> int | None:
    """Return the column beside which the others name each row as a cell of a larger table."""
    width = grid.shape[1]
    if width < 2 or table.index.names != [None] or table.index.dtype.kind not in "iu":
        return None
    columns = [grid.entries[j::width] for j in range(width)]
    sizes = [len(set(column)) for column in columns]
    for j in reversed(range(width)):
        is_named = str(table.columns[j]).strip().casefold() in _NAMES_OF_COUNTS
        cells = prod(sizes) // sizes[j]
        # Empty cells are often left out, so half of them may be missing.
        is_grid = 2 < width <= grid.shape[0] and cells <= 2 * grid.shape[0]
        if is_named or (
            is_grid and len(set(zip(*columns[:j], *columns[j + 1 :]))) == grid.shape[0]
        ):
            return j
    return None


def as_counts(table: Any) -> Counts:
    if hasattr(table, "iloc"):
        return _labelled(table)
    counts = _nested(table.toarray() if hasattr(table, "toarray") else table)
    totals = [_totals_at(counts, axis) for axis, size in enumerate(counts.shape) if size > 2]
    if len(totals) > 1 and None not in totals:
        warn_user("the table seems to hold its own totals on every axis; they are tested as counts")
    return counts
