"""The tables that users bring, and signs that not all of their numbers are counts."""

import sys
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from itertools import product
from math import prod
from operator import getitem
from typing import Any, NamedTuple
from unicodedata import normalize

from ..base.inputs.numbers import as_natural
from ..base.inputs.tables import as_list, is_sequence
from ..control import watched
from ..core.vectors import Vector
from ..errors import brief, warn_user
from .models import check_cells

_NAMES_OF_TOTALS = {"all", "total", "totals", "grand total", "sum"}
#: As R's ``as.data.frame`` and ``count``, and pandas' ``value_counts`` and ``size``, name them.
_NAMES_OF_COUNTS = {"count", "counts", "freq", "frequency", "n", "size"}


class Counts(NamedTuple):
    """A table: its entries in NumPy's order, and the names and the labels of its axes, if any."""

    shape: Vector
    entries: Vector
    names: Sequence[Hashable] = ()
    labels: Sequence[Sequence[Hashable]] = ()
    #: If it came as a row for each cell, the cells of those rows.
    records: Sequence[Vector] = ()


def _nested(table: object) -> Counts:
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


def _has_totals(grid: Counts, labels: Sequence[Sequence[Hashable]], advice: str) -> bool:
    """Refuse a table with totals that are labelled as such, and warn of any others."""
    for axis, own in enumerate(labels):
        if not own or (level := _totals_at(grid, axis)) is None:
            continue
        label = own[level]
        if isinstance(label, str) and label.strip(" :").casefold() in _NAMES_OF_TOTALS:
            raise ValueError(f"the table holds its own totals, under {label!r}; {advice}")
        if len(own) > 2:  # Of two equal rows, either is the sum of the others.
            warn_user(
                f"{brief(label)} holds the sums of the other {('rows', 'columns')[axis]}, and is "
                "tested as counts; leave it out if it is their total"
            )
            return True
    return False


def with_names(rows: Sequence[Vector], labels: Sequence[Sequence[str]]) -> Counts:
    """Check a two-way table from a file, which may have named its rows and its columns."""
    if _has_totals(counts := _nested(rows), labels, "leave them out"):
        return counts._replace(labels=labels)
    return as_counts(rows)._replace(labels=labels if any(labels) else ())


def _check_frame(table: Any, keys: list[list[tuple[Hashable, ...]]], flat: Vector) -> None:
    """Refuse a frame whose numbers are surely not all counts, and warn if they seem not to be."""
    grid = Counts(tuple(map(len, keys)), flat)
    if _has_totals(grid, [[key[0] for key in own] for own in keys], "make it without margins=True"):
        return
    if len(keys) == 2 and (column := _column_of_counts(table, grid)) is not None:
        name = table.columns[column]
        levels = [other for other in table.columns if other != name]
        warn_user(
            f"the frame seems to have a row for each cell, but its columns {brief(levels)} are "
            f"tested as counts too; if they are levels, pass counts={brief(name)}"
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


def as_counts(table: object) -> Counts:
    if hasattr(table, "iloc"):
        return _labelled(table)
    counts = _nested(table.toarray() if hasattr(table, "toarray") else table)
    totals = [_totals_at(counts, axis) for axis, size in enumerate(counts.shape) if size > 2]
    if len(totals) > 1 and None not in totals:
        warn_user("the table seems to hold its own totals on every axis; they are tested as counts")
    return counts


def _sorted_levels(name: Hashable, column: Any) -> list[Any]:
    """A categorical column of pandas has its own order."""
    present = dict.fromkeys(column)
    is_missing = (
        column.isna() if hasattr(column, "isna") else (a is None or a != a for a in present)
    )
    if any(is_missing):
        raise ValueError(f"the column {brief(name)} has missing values")
    if hasattr(column, "cat"):
        return [level for level in column.cat.categories if level in present]
    return sorted(present, key=lambda level: (isinstance(level, str), level))


def _check_levels(name: Hashable, levels: Sequence[Hashable]) -> None:
    """Warn of a level for totals, and of two that may be one, typed in two ways."""
    spellings: dict[str, str] = {}
    for level in (level for level in levels if isinstance(level, str)):
        plain = " ".join(normalize("NFKC", level).casefold().split()).rstrip(".,;")
        if plain in _NAMES_OF_TOTALS:
            warn_user(f"the level {level!r} of {brief(name)} is tested as counts, not totals")
        # Short codes, such as the genotypes AA and Aa, often differ only in case.
        if len(plain) > 2 and (other := spellings.setdefault(plain, level)) != level:
            warn_user(f"{other!r} and {level!r} are tested as two levels of {brief(name)}")


def from_records(columns: Mapping[Any, Any], sizes: Sequence[int]) -> Counts:
    """Rows for one cell add up, and a cell without a row is empty."""
    if not columns or not sizes:
        raise ValueError("the table must have a row, and a column besides the counts")
    if any(len(column) != len(sizes) for column in columns.values()):
        raise ValueError("the table's columns differ in length")
    labels = [_sorted_levels(name, column) for name, column in columns.items()]
    check_cells(shape := tuple(map(len, labels)))
    places = [{level: k for k, level in enumerate(own)} for own in labels]
    cells = [tuple(map(getitem, places, row)) for row in watched(zip(*columns.values()))]
    totals = Counter[Vector]()
    for cell, size in zip(cells, sizes):
        totals[cell] += size
    entries = tuple(totals[cell] for cell in watched(product(*map(range, shape))))
    counts = Counts(shape, entries, list(columns), labels, cells)
    for name, own in zip(columns, labels):
        _check_levels(name, own)
    return counts


def as_records(table: Any, counts: Hashable) -> Counts:
    """Read a frame, or a dictionary of columns, that has a row for each cell."""
    if not isinstance(table, Mapping) and not hasattr(table, "columns"):
        raise TypeError(f"counts names a column of a frame or a dictionary, not of {brief(table)}")
    if any(name is not None for name in getattr(getattr(table, "index", None), "names", ())):
        table = table.reset_index()
    names = list(getattr(table, "columns", table))
    if counts not in names or len(set(names)) < len(names):
        raise ValueError(f"{brief(counts)} must be one of distinct columns, not of {brief(names)}")
    sizes = [as_natural(a, "each count") for a in watched(table[counts])]
    return from_records({name: table[name] for name in names if name != counts}, sizes)


def nested(entries: list[Any], shape: Vector) -> list[Any]:
    for size in shape[:0:-1]:
        entries = [entries[k : k + size] for k in range(0, len(entries), size)]
    return entries


def as_array(table: object, counts: Counts, zero: object, values: Mapping[Vector, Any]) -> Any:
    """Return values for the cells as lists, or as an array if the table is NumPy's or pandas'."""
    entries = [values.get(cell, zero) for cell in product(*map(range, counts.shape))]
    if (hasattr(table, "dtype") or hasattr(table, "iloc")) and "numpy" in sys.modules:
        return sys.modules["numpy"].array(entries).reshape(counts.shape)
    return nested(entries, counts.shape)


def in_form_of(table: Any, counts: Counts, values: Mapping[Vector, float]) -> Any:
    """Return values for the cells in the form of the given table; for records, as a series."""
    if not hasattr(table, "iloc"):
        return as_array(table, counts, 0.0, values)
    if counts.records:
        pandas = sys.modules["pandas"]
        index = pandas.MultiIndex.from_product(counts.labels, names=counts.names)
        return pandas.Series(as_array(table, counts, 0.0, values).ravel(), index)
    by_label = {tuple(map(getitem, counts.labels, cell)): a for cell, a in values.items()}
    keys = [[key if index.nlevels > 1 else (key,) for key in index] for index in table.axes]
    found = table.astype(float)
    flat = [by_label.get(sum(parts, ()), 0.0) for parts in product(*keys)]
    found.iloc[:] = nested(flat, tuple(map(len, keys)))
    return found
