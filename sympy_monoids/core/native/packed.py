"""Tables of integers as bytes, the form in which they enter and leave the C extension."""

import struct
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, repeat, starmap
from operator import itemgetter
from typing import overload

from ...control import tick, watched
from ..vectors import Rows, Vector
from . import load_extension

_CODES = {1: "b", 2: "h", 4: "i", 8: "q"}
#: So many entries are converted between two ticks.
_PORTION = 1 << 19
#: A table of fewer entries gets 8 bytes for each, since a try with fewer may be lost.
_FEWEST_NARROWED = 1000

#: The bytes, the height, the width, and the bytes of one entry.
RawTable = tuple[bytes, int, int, int]


def _long_entries(data: bytes, size: int) -> list[int]:
    """Read entries of more than 8 bytes. They are in two's complement, lowest byte first."""
    parts = chain.from_iterable(struct.iter_unpack(f"{size}s", data))
    return [int.from_bytes(part, "little", signed=True) for part in parts]


def _long_table(rows: Rows, width: int) -> RawTable:
    if any(len(row) != width for row in rows):
        raise ValueError("the rows of a table differ in length")
    bits = max(max(map(int.bit_length, row)) for row in watched(rows))
    size = 8 * (max(bits, 64) // 64 + 1)
    parts = [a.to_bytes(size, "little", signed=True) for row in watched(rows) for a in row]
    return b"".join(parts), len(rows), width, size


class Packed(Sequence[Vector]):
    """Rows as the C extension writes them. They can go back in without becoming tuples."""

    def __init__(self, data: bytes, height: int, width: int, size: int) -> None:
        self.data, self.height, self.width, self.size = data, height, width, size
        self._row = struct.Struct(f"={width}{_CODES[size]}" if size <= 8 else f"{width * size}x")

    def _unpacked(self, data: bytes) -> Iterable[Vector]:
        if extension := load_extension():
            return extension.rows((data, len(data) // self._row.size, self.width, self.size))
        if self.size > 8:
            return zip(*repeat(iter(_long_entries(data, self.size)), self.width))
        return self._row.iter_unpack(data)

    def __len__(self) -> int:
        return self.height

    @overload
    def __getitem__(self, i: int) -> Vector: ...

    @overload
    def __getitem__(self, i: slice) -> list[Vector]: ...

    def __getitem__(self, i: int | slice) -> Vector | list[Vector]:
        if isinstance(i, slice):
            start, end, step = i.indices(self.height)
            if step != 1 or not self.width:
                return list(self)[i]
            return list(self._unpacked(self.data[start * self._row.size : end * self._row.size]))
        start = range(self.height)[i] * self._row.size
        if self.size <= 8:
            return self._row.unpack_from(self.data, start)
        return tuple(_long_entries(self.data[start : start + self._row.size], self.size))

    def __iter__(self) -> Iterator[Vector]:
        return chain.from_iterable(self._portions()) if self.width else iter([()] * self.height)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Packed) and self.size == other.size:
            return (self.height, self.data) == (other.height, other.data)
        return isinstance(other, Sequence) and list(self) == list(other)

    def __hash__(self) -> int:
        return hash(tuple(self))

    def entries(self) -> list[int]:
        """Return the entries of all rows, one after another."""
        if self.size > 8:
            return _long_entries(self.data, self.size)
        return memoryview(self.data).cast(_CODES[self.size]).tolist()  # type: ignore[call-overload]

    def _portions(self) -> Iterator[Iterable[Vector]]:
        step = (_PORTION // self.width + 1) * self._row.size
        for start in range(0, len(self.data), step):
            tick()
            yield self._unpacked(self.data[start : start + step])


def raw_table(rows: Rows) -> RawTable:
    """Pack rows into as few bytes as is worth trying."""
    if isinstance(rows, Packed):
        return rows.data, rows.height, rows.width, rows.size
    width = len(rows[0]) if rows else 0
    step = _PORTION // (width + 1) + 1
    for size in (1, 4, 8) if len(rows) * width > _FEWEST_NARROWED else (8,):
        pack, parts = struct.Struct(f"={width}{_CODES[size]}").pack, []
        try:
            for start in range(0, len(rows), step):
                if start:
                    tick()
                parts.append(b"".join(starmap(pack, rows[start : start + step])))
        except struct.error:
            continue
        return b"".join(parts), len(rows), width, size
    return _long_table(rows, width)


def column_counts(
    rows: Rows, columns: Iterable[int], predicate: Callable[[int], bool]
) -> list[int]:
    """Return how many entries in each of these columns have a property."""
    if isinstance(rows, Packed) and rows.size == 1:
        others = bytes(a % 256 for a in range(-128, 128) if not predicate(a))
        return [len(rows.data[j :: rows.width].translate(None, others)) for j in watched(columns)]
    rows = list(rows)
    return [sum(map(predicate, map(itemgetter(j), rows))) for j in watched(columns)]


def chosen_rows(rows: Sequence[Vector], positions: Sequence[int]) -> Sequence[Vector]:
    """Return the rows at some positions. A packed table stays packed."""
    if not isinstance(rows, Packed):
        return [rows[i] for i in positions]
    step = rows.width * rows.size
    data = b"".join([rows.data[i * step : (i + 1) * step] for i in positions])
    return Packed(data, len(positions), rows.width, rows.size)


def _widened(rows: Sequence[Vector], width: int, size: int) -> bytes:
    if not isinstance(rows, Packed):
        return b"".join(starmap(struct.Struct(f"={width}{_CODES[size]}").pack, watched(rows)))
    return rows.data if rows.size == size else array(_CODES[size], rows.entries()).tobytes()


def stacked(parts: Sequence[Sequence[Vector]]) -> Sequence[Vector]:
    """Join several tables in their order. They stay packed if the plain ones fit in."""
    if packed := [part for part in parts if isinstance(part, Packed) and part.height]:
        width, size = packed[0].width, max(part.size for part in packed)
        with suppress(struct.error, KeyError):  # An entry is too long.
            data = b"".join([_widened(part, width, size) for part in watched(parts)])
            return Packed(data, sum(map(len, parts)), width, size)
    return [row for part in parts for row in part]
