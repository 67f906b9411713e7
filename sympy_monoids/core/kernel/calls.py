"""Calls into the kernel, and the tables that go in and out."""

import struct
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, starmap
from operator import itemgetter
from typing import overload

from ...control import thread_count, tick, watched
from ..vectors import Rows, Vector, dot, select, up_to_sign
from . import load_kernel

_CODES = {1: "b", 2: "h", 4: "i", 8: "q"}
#: So many entries are converted between two ticks.
_PORTION = 1 << 19
#: On fewer entries, a call of the kernel for linear algebra costs more than it saves.
WORTHWHILE = 100


class Packed(Sequence[Vector]):
    """Rows as the kernel writes them. They can go back in without becoming tuples."""

    def __init__(self, data: bytes, height: int, width: int, size: int) -> None:
        self.data, self.height, self.width, self.size = data, height, width, size
        self._row = struct.Struct(f"={width}{_CODES[size]}")

    def __len__(self) -> int:
        return self.height

    @overload
    def __getitem__(self, i: int) -> Vector: ...

    @overload
    def __getitem__(self, i: slice) -> list[Vector]: ...

    def __getitem__(self, i: int | slice) -> Vector | list[Vector]:
        if isinstance(i, slice):
            return list(self)[i]
        return self._row.unpack_from(self.data, range(self.height)[i] * self._row.size)

    def __iter__(self) -> Iterator[Vector]:
        return chain.from_iterable(self._portions()) if self.width else iter([()] * self.height)

    def _portions(self) -> Iterator[Iterator[Vector]]:
        step = (_PORTION // self.width + 1) * self._row.size
        for start in range(0, len(self.data), step):
            tick()
            yield self._row.iter_unpack(memoryview(self.data)[start : start + step])

    def numbers(self) -> Vector:
        """Return all entries in one row."""
        return struct.unpack(f"={self.height * self.width}{_CODES[self.size]}", self.data)


def _table(rows: Rows) -> tuple[bytes, int, int, int]:
    if isinstance(rows, Packed):
        return rows.data, rows.height, rows.width, rows.size
    width = len(rows[0]) if rows else 0
    step = _PORTION // (width + 1) + 1
    for size in (1, 4, 8) if len(rows) * width > 1000 else (8,):
        pack, parts = struct.Struct(f"={width}{_CODES[size]}").pack, []
        try:
            for start in range(0, len(rows), step):
                if start:
                    tick()
                parts.append(b"".join(starmap(pack, rows[start : start + step])))
        except struct.error:
            continue
        return b"".join(parts), len(rows), width, size
    raise OverflowError


def compiled(name: str, options: Sequence[int], *tables: Rows) -> list[Packed] | None:
    """Run an algorithm of ``algorithms.h``, or return ``None`` for its Python twin to run.

    That is when there is no kernel, or 64 bits are too few.
    """
    if (kernel := load_kernel()) is None:
        return None
    tick()
    try:
        inputs = tuple(map(_table, ([options], *tables)))
    except OverflowError:
        return None
    outputs = kernel.run(name, inputs, thread_count(), tick)
    return None if outputs is None else list(starmap(Packed, outputs))


def is_worthwhile(rows: Rows) -> bool:
    return len(rows) > 0 and len(rows) * len(rows[0]) >= WORTHWHILE


def arranged(rows: Rows, columns: Sequence[int], signs: bool = False) -> Sequence[Vector]:
    """Return the distinct rows in these columns, sorted; with ``signs``, as ``up_to_sign`` does."""
    if is_worthwhile(rows) and (found := compiled("arrange", [signs], rows, [columns])):
        return found[0]
    return up_to_sign(select(rows, columns)) if signs else sorted(set(select(rows, columns)))


def column_counts(rows: Rows, columns: Iterable[int], holds: Callable[[int], bool]) -> list[int]:
    """Return how many entries in each of these columns have a property."""
    if isinstance(rows, Packed) and rows.size == 1:
        others = bytes(a % 256 for a in range(-128, 128) if not holds(a))
        return [len(rows.data[j :: rows.width].translate(None, others)) for j in watched(columns)]
    rows = list(rows)
    return [sum(map(holds, map(itemgetter(j), rows))) for j in watched(columns)]


def chosen_rows(rows: Sequence[Vector], positions: Sequence[int]) -> Sequence[Vector]:
    if not isinstance(rows, Packed):
        return [rows[i] for i in positions]
    step = rows.width * rows.size
    data = b"".join([rows.data[i * step : (i + 1) * step] for i in positions])
    return Packed(data, len(positions), rows.width, rows.size)


def products(vectors: Rows, forms: Rows) -> Sequence[Vector]:
    """Return the values of some forms, with a row for each vector."""
    is_large = len(vectors) * len(forms) >= WORTHWHILE
    if is_large and (found := compiled("products", [], vectors, forms)):
        return found[0]
    return [tuple([dot(v, form) for form in forms]) for v in watched(vectors)]


def stacked(parts: Sequence[Sequence[Vector]]) -> Sequence[Vector]:
    """Join several tables. The largest is not unpacked if the others fit it."""
    largest = max(parts, key=len)
    rest = [row for part in parts if part is not largest for row in part]
    if isinstance(largest, Packed):
        pack = struct.Struct(f"={largest.width}{_CODES[largest.size]}").pack
        with suppress(struct.error):
            data = largest.data + b"".join(starmap(pack, watched(rest)))
            return Packed(data, largest.height + len(rest), largest.width, largest.size)
    return [*largest, *rest]
