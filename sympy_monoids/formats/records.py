"""A delimited file with a row of column names, and then a row for each record."""

import csv
import io
import os
from collections.abc import Sequence
from unicodedata import normalize

from ..control import watched
from ..errors import brief
from .matrices.labels import MISSING
from .text import NUMBER, Source

_SEPARATORS = ",;\t|"
#: These look like missing entries, but are often levels.
_LEVELS = {"none", "-", "*", "inf", "+inf", "-inf"}


def _is_aside(line: str) -> bool:
    return not line.strip(_SEPARATORS + ' "') or line.lstrip(' "').startswith(("#", "sep="))


def _rows(source: Source, wanted: set[str]) -> list[tuple[int, list[str]]]:
    """Return the rows from the header on: the first line that has all the wanted names."""
    lines, found = normalize("NFC", source.text).split("\n"), list[str]()
    for start, line in enumerate(lines[:100]):
        for separator in _SEPARATORS + " ":
            options = {"delimiter": separator, "skipinitialspace": True}
            names = [name.strip() for name in next(csv.reader([line], **options), [])]  # type: ignore[arg-type]
            found = max(found, names, key=len) if not _is_aside(line) else found
            if wanted <= set(names) and len(names) > 1:
                reader = csv.reader(io.StringIO("\n".join(lines[start:])), **options)  # type: ignore[arg-type]
                try:
                    rows = [(start + reader.line_num, row) for row in watched(reader)]
                except csv.Error as error:
                    raise source.error(str(error), start + reader.line_num) from None
                return [(number, [cell.strip() for cell in row]) for number, row in rows]
        if found and start > 10:
            break
    missing = sorted(wanted - set(found)) or sorted(wanted)
    raise source.error(f"no column is named {brief(missing[0])}; found {brief(found)}", None)


def _levels(cells: list[str]) -> list[str] | list[float]:
    """Numbers sort as numbers, unless two spellings would become one."""
    if all(map(NUMBER.fullmatch, cells)) and len(set(map(float, cells))) == len(set(cells)):
        return list(map(float, cells))
    return cells


def read_records(
    path: str | os.PathLike[str], columns: Sequence[str], counts: str | None
) -> tuple[dict[str, Sequence[object]], list[int]]:
    """Return some columns, by default all with names, and each row's count, by default 1."""
    source = Source.read(path)
    (first, names), *rows = _rows(source, {*columns, *([counts] if counts else [])})
    rows = [(n, row) for n, row in rows if any(row) and not (len(row) == 1 and _is_aside(row[0]))]
    if not rows:
        raise source.error("there are no rows below the header", first)
    if all(len(row) == len(names) + 1 and row[-1] for _, row in rows):  # R has named the rows.
        names = ["", *names]
    while not names[-1]:
        names.pop()
    chosen = list(columns or (name for name in names if name and name != counts))
    for name in *chosen, counts or chosen[0]:
        if names.count(name) > 1:
            raise source.error(f"two columns are named {brief(name)}", first)
    places = {name: names.index(name) for name in chosen}
    for number, row in watched(rows):
        if len(row) < len(names) or any(row[len(names) :]):
            raise source.error(f"this row has {len(row)} entries, not {len(names)}", number)
        for name, j in places.items():
            is_level = row[j].casefold() in _LEVELS or row[j][:1] == "#" != row[j].strip("N/A")
            if MISSING.fullmatch(row[j]) and not is_level:
                raise source.error(f"the entry for {brief(name)} is missing", number)
    sizes = [source.integer(row[names.index(counts)], n) if counts else 1 for n, row in rows]
    for (number, _), size in zip(rows, sizes):
        if size < 0:
            raise source.error(f"the count {size} is negative", number)
    return {name: _levels([row[j] for _, row in rows]) for name, j in places.items()}, sizes
