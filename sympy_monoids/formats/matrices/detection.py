"""Which format a file of integers has, by its content."""

import os

from ...core.vectors import Vector
from ..text import Source, read_bytes
from .labels import Labels
from .market import BANNER, read_market
from .npy import MAGIC, read_npy
from .tables import integer_table


def read_rows(
    path: str | os.PathLike[str], labels: Labels | None = None, ending: str | None = None
) -> tuple[list[Vector], int]:
    """Return the rows of a matrix and its width. ``ending`` overrides that of the file's name."""
    data, name = read_bytes(path)
    if data.startswith(MAGIC):
        return read_npy(data, name)
    source = Source.of_bytes(data, name)
    if banner := BANNER.search(source.text, 0, 1000):
        return read_market(source, banner[1])
    return integer_table(source, ending, labels or Labels())
