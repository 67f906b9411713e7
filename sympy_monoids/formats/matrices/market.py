"""The Matrix Market exchange format, dense or sparse."""

import re

from ...control import watched
from ...core.vectors import Vector
from ...errors import brief
from ..text import Source

BANNER = re.compile(r"\s*%+\s*MatrixMarket\b(.*)", re.IGNORECASE)
_MIRRORED = {"general": 0, "symmetric": 1, "hermitian": 1, "skew-symmetric": -1}
_FIELDS = ("integer", "unsigned-integer", "real", "double", "pattern")


def _numbers(source: Source, line: tuple[int, str], count: int, what: str) -> list[int]:
    number, text = line
    if len(cells := text.replace(",", " ").split()) != count:
        raise source.error(f"expected {what}, found {brief(text.strip())}", number)
    return [source.integer(cell, number) for cell in cells]


def read_market(source: Source, banner: str) -> tuple[list[Vector], int]:
    """Return the rows and the width. Entries that share a place add up, as in SciPy."""
    words = banner.lower().replace(",", " ").split()
    kind, layout, field, symmetry = [*words, "", "", "", ""][:4]
    if (
        kind != "matrix"
        or layout not in ("coordinate", "array")
        or field not in _FIELDS
        or symmetry not in _MIRRORED
    ):
        raise source.error(f"a Matrix Market {brief(banner.strip())} is not supported", 1)
    source = source._replace(is_unrounded=True)
    lines, is_sparse, mirror = source.each_line(), layout == "coordinate", _MIRRORED[symmetry]
    if (first := next(lines, None)) is None:
        raise source.error("the size of the matrix is missing", 1)
    height, width, *stored = _numbers(source, first, 2 + is_sparse, "the size of the matrix")
    source.check_shape(height, width, first[0])
    if mirror and height != width:
        raise source.error(f"a {symmetry} matrix must be square", first[0])
    expected = (
        stored[0] if stored else height * (height + mirror) // 2 if mirror else height * width
    )
    if len(rest := list(lines)) != expected:
        raise source.error(f"the header says {expected} entries, but {len(rest)} follow", first[0])
    rows = [[0] * width for _ in watched(range(height))]
    places = (
        (i, j) for j in range(width) for i in range(j + (mirror < 0) if mirror else 0, height)
    )
    for line in watched(rest):
        if is_sparse:
            i, j, *values = _numbers(
                source, line, 3 - (field == "pattern"), "a row, a column and an entry"
            )
            if not (0 < i <= height and 0 < j <= width):
                raise source.error(f"the place ({i}, {j}) is outside the matrix", line[0])
            i, j = i - 1, j - 1
        else:
            (i, j), values = next(places), _numbers(source, line, 1, "one entry")
        rows[i][j] += (value := values[0] if values else 1)
        if mirror and i != j:
            rows[j][i] += mirror * value
    return list(map(tuple, watched(rows))), width
