"""Which format a file of integers has, by its content."""

from typing import Any

from ...core.vectors import Vector
from ..text import Source, read_bytes
from .labels import Labels, names_around
from .market import BANNER, read_market
from .npy import MAGIC, read_npy
from .tables import integer_table


def read_rows(
    path: Any, labels: Labels | None = None, ending: str | None = None
) -> tuple[list[Vector], int]:
    """Return the rows of a matrix and its width. ``ending`` overrides that of the file's name."""
    return _rows_in(*read_bytes(path), labels, ending)


def read_named_rows(path: Any, labels: Labels) -> tuple[list[Vector], tuple[list[str], list[str]]]:
    """Return the rows of a matrix, with the names of its rows and its columns where it has them."""
    data, name = read_bytes(path)
    rows, width = _rows_in(data, name, labels, None)
    if data.startswith((MAGIC, b"%%")) or not rows:
        return rows, ([], [])
    return rows, names_around(Source.of_bytes(data, name), len(rows), width)


def _rows_in(
    data: bytes, name: str, labels: Labels | None, ending: str | None
) -> tuple[list[Vector], int]:
    if data.startswith(MAGIC):
        return read_npy(data, name)
    source = Source.of_bytes(data, name)
    if banner := BANNER.search(source.text, 0, 1000):
        return read_market(source, banner[1])
    return integer_table(source, ending, labels or Labels())
