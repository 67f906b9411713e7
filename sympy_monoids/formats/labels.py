"""Names of rows and columns, as R and pandas write them around a table."""

import re
import warnings
from collections.abc import Sequence
from typing import NamedTuple

from ..control import watched
from .text import NUMBER, Source

Lines = list[tuple[int, str]]

_QUOTED = r'"(?:[^"]|"")*"'
_NOT_A_NAME = re.compile(r"(?i:na|nan|null|none|inf|true|false)$|[\0-@\[-`{-\x7f]")
_R_ROW, _R_COLUMNS = re.compile(r"\s*\[[0-9]+,\]"), re.compile(r"(?:\s*\[,[0-9]+\])+")
_HOW = {
    "row": "header=True or False (--header, --no-header)",
    "column": "row_labels=True or False (--row-labels, --no-row-labels)",
}


class Labels(NamedTuple):
    """Whether the first row and the first column are names; ``None`` leaves it to the text."""

    header: bool | None = None
    rows: bool | None = None


def _question(part: str) -> str:
    return f"the first {part} may be labels or data; settle it with {_HOW[part]}"


def _separator(text: str) -> str:
    bare = re.sub(_QUOTED, "x", text).strip()
    return next((s for s in ";\t," if s in bare), " ")


def _split(text: str, separator: str) -> list[str]:
    """Return the cells of a line, with their quotes."""
    if separator == " ":
        return re.findall(rf"{_QUOTED}|\S+", text)
    cells = re.findall(
        rf"( *{_QUOTED} *|[^{separator}]*){separator}", text.rstrip(",; \t") + separator
    )
    return [cell.strip() for cell in cells]


def _is_number(cell: str) -> bool:
    return NUMBER.fullmatch(cell.replace(",", ".")) is not None


def _is_quoted(cell: str) -> bool:
    return cell.startswith('"')


def _counts(cells: Sequence[str], starts: Sequence[int] = (0, 1)) -> bool:
    return any(list(cells) == list(map(str, range(k, k + len(cells)))) for k in starts)


def _printed_by_r(source: Source, lines: Lines) -> Lines:
    """Join the blocks of columns in which R prints a wide matrix."""
    has_numbered_rows = any(_R_ROW.match(text) for _, text in lines)
    blocks: list[Lines] = []
    width = 0
    for number, text in lines:
        label = _R_ROW.match(text)
        if label or (blocks and not has_numbered_rows and not _R_COLUMNS.fullmatch(text)):
            blocks = blocks or [[]]
            blocks[-1].append(
                (number, text[label.end() :] if label else " ".join(text.split()[-width:]))
            )
        elif has_numbered_rows or _R_COLUMNS.fullmatch(text):
            blocks.append([])
            width = text.count("[")
    blocks = [block for block in blocks if block]
    for block in blocks:
        if len(block) != len(blocks[0]):
            raise source.error("this block of columns has another number of rows", block[0][0])
    return [(parts[0][0], " ".join(text for _, text in parts)) for parts in zip(*blocks)]


def _has_row_labels(source: Source, above: Lines, rows: list[list[str]], separator: str) -> bool:
    """Decide it from the rows, and from the lines above them."""
    column, others = [row[0] for row in rows], [cell for row in rows for cell in row[1:]]
    if not others or not all(cell.strip('"') for cell in column):
        return False
    if all(map(_is_quoted, column)) and not any(map(_is_quoted, others)):
        return True
    names = _split(above[-1][1], separator) if above else []
    is_short, is_blank = (
        len(names) == len(rows[0]) - 1,
        len(names) == len(rows[0]) and not names[0].strip('"'),
    )
    if not any(_NOT_A_NAME.match(cell.strip('"')) for cell in column):
        return len(rows) > 1 or is_short or is_blank
    if is_blank:
        return True
    is_printed = separator == " " and any(text[0] == " " for _, text in above[-2:])
    if (
        is_printed
        and len(names) == len(rows[0])
        and len(above) > 1
        and len(above[-2][1].split()) == 1
    ):
        return above[-2][1][0] == " "  # A table of R, under the names of its two factors.
    if not (is_short and names):
        return False
    is_named = all(_is_quoted(name) or re.fullmatch("[VX][0-9]+", name) for name in names)
    is_counting = _counts([cell.strip('"') for cell in column])
    if is_counting and (is_named or is_printed):
        return True
    if is_named or (is_counting and len(rows) > 1 and len(names) > 1):
        raise source.error(_question("column"), above[-1][0])
    return False


def _is_header(
    source: Source, line: tuple[int, str], names: list[str], rows: list[list[str]]
) -> bool:
    """Tell whether a first row of numerals names the columns."""
    width, column = len(rows[0]), [row[0] for row in rows]
    if all(map(_is_quoted, names)) and not any(
        _is_quoted(c) for row in rows for c in row[1:] or row
    ):
        return True
    if len(names) == width > 1 and not names[0].strip('"') and all(c.strip('"') for c in column):
        if _counts([n.strip('"') for n in names[1:]]) or not any(
            _is_number(c.strip('"')) for c in column
        ):
            return True
        raise source.error(f"entry 1 is empty, or {_question('row')}", line[0])
    is_labelled = _counts(column) or not any(map(_is_number, column))
    return (
        len(names) < width
        and line[1][0] == " "
        and is_labelled
        and (_counts(names) or len(names) != 2)
    )


def without_labels(source: Source, lines: Lines, labels: Labels) -> Lines | None:
    """Return the lines of entries alone, or ``None`` if there are no labels to take off."""
    if any(_R_ROW.match(text) or _R_COLUMNS.fullmatch(text) for _, text in lines[:5]):
        return _printed_by_r(source, lines)
    lines = [line for line in lines if line[1].strip(',;\t "')]
    if not lines:
        return None
    separator = _separator(lines[-1][1])
    cells = [_split(text, separator) for _, text in watched(lines)]
    start = next(
        (
            i
            for i, row in enumerate(cells)
            if row
            and all(_is_number(c.strip('"')) for c in (row[1:] or row)[-2:])
            and (len(row) > 1 or len(cells[-1]) == 1)
        ),
        len(lines),
    )
    if start == len(lines) or not all(cells):
        return None
    header = labels.header
    if start and len(cells[start - 1]) >= len(cells[-1]) - 1 > 0 and header:
        header = False  # It is the line of names just above.
    elif header is None and start + 1 < len(lines):
        header = _is_header(source, lines[start], cells[start], cells[start + 1 :])
    start += bool(header)
    rows, has_labels = cells[start:], labels.rows
    if not rows:
        raise source.error("there are no rows below the header", lines[-1][0])
    if has_labels is None:
        has_labels = _has_row_labels(source, lines[:start], rows, separator)
    if separator == "," and source.name.lower().endswith(".csv"):
        # pandas without an index, or without a header, writes what may well be data.
        if (
            labels.header is None
            and not start
            and len(rows) > 1
            and len(rows[0]) > 2
            and _counts(rows[0], [0])
        ):
            warnings.warn(f"{source.name}: read as data, but {_question('row')}", stacklevel=6)
        elif (
            labels.rows is None
            and not has_labels
            and len(rows) > 2
            and _counts([row[0] for row in rows], [0])
        ):
            warnings.warn(f"{source.name}: read as data, but {_question('column')}", stacklevel=6)
    if not (has_labels or header or labels != Labels()):
        return None
    if has_labels and separator == " ":  # A name may have spaces in it.
        rows = [
            row[max(1, next((j for j, c in enumerate(row) if _NOT_A_NAME.match(c)), 1)) - 1 :]
            for row in rows
        ]
    return [(n, separator.join(row[has_labels:])) for (n, _), row in zip(lines[start:], rows)]
