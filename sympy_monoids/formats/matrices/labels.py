"""Names of rows and columns, as R and pandas write them around a table."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...control import watched
from ...errors import FormatError, brief, warn_user
from ..text import COMMENTS, NUMBER, Source

Lines = list[tuple[int, str]]

_QUOTED = r'"(?:[^"]|"")*"'
_NOT_A_NAME = re.compile(r"(?i:na|nan|null|none|inf|true|false)$|[\0-@\[-`{-\x7f]")
#: How R, pandas, spreadsheets and people mark a missing entry.
MISSING = re.compile(r"""(?i)["']?(?:|na|n/a|<na>|nan|null|none|[+-]?inf|[-.?*]|#.*)["']?""")
_OTHER_VALUE = re.compile(r"(?i)true|false|[-+]?[\d.,/ ']+")
_COMMENT = re.compile(rf"{COMMENTS}|/\*")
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
        if "max.print" in text:
            raise source.error("R has left out some rows of this matrix", number)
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


def _is_level_for_nothing(cell: str) -> bool:
    """Beside other names, a word such as ``none`` or ``NA`` is a label, and no missing entry."""
    return cell.strip('"')[:1].isalpha() and bool(
        MISSING.fullmatch(cell) or _NOT_A_NAME.match(cell.strip('"'))
    )


def _are_odd_names(column: list[str], has_header: bool) -> bool:
    """Tell labels such as ``5%``, ``18-25`` or ``<5`` from entries that are no integers."""
    cells = [cell.strip('"') for cell in column]
    if any(cell[0] in "[({" for cell in column):  # These open rows.
        return False
    if any(MISSING.fullmatch(c) or _is_number(c) or _OTHER_VALUE.fullmatch(c) for c in cells):
        return False
    return has_header or not all(map(_NOT_A_NAME.match, cells))


def _has_row_labels(source: Source, above: Lines, rows: list[list[str]], separator: str) -> bool:
    """Decide whether the first column has names, from the rows and the lines above them."""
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
    words = [cell.strip('"') for cell in column if not _is_level_for_nothing(cell)]
    if words and not any(map(_NOT_A_NAME.match, words)):
        return True
    if is_blank or _are_odd_names(column, len(names) >= len(rows[0]) - 1 > 0):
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


def _is_labelled_row(cells: list[str]) -> bool:
    """Tell whether a label stands before entries, of which some may be missing."""
    entries = [cell.strip('"') for cell in cells[1:]]
    return (
        any(map(_is_number, entries))
        and not _is_number(cells[0])
        and all(_is_number(cell) or MISSING.fullmatch(cell) for cell in entries)
    )


def with_labels_kept(source: Source, labels: Labels) -> Source:
    """Put a letter for each sign in a label that would start a comment, as in ``#1``."""
    if labels.rows is False or not _COMMENT.search(source.text):
        return source
    lines = source.text.split("\n")
    rows = [_split(text, _separator(text)) or [""] for text in watched(lines)]
    labelled = [i for i, row in enumerate(rows) if _is_labelled_row(row)]
    sure = {i for i in labelled if not _COMMENT.match(rows[i][0])}
    starts = (_COMMENT.split(text, maxsplit=1)[0] for text in lines)
    bare = (_split(text, _separator(text)) for text in starts)
    has_plain_rows = any(len(row) > 1 and all(map(_is_number, row)) for row in bare)
    if not labelled or (has_plain_rows and not labels.rows):
        return source
    width = len(rows[max(sure or labelled)])
    for i in labelled:
        label = rows[i][0]
        if len(rows[i]) == width and (i in sure or _is_taken_as_label(source, i + 1, label)):
            lines[i] = lines[i].replace(label, _COMMENT.sub("x", label), 1)
    above = labelled[0] - 1
    if above >= 0 and len(rows[above]) == width and _separator(lines[above]) != " ":
        lines[above] = _COMMENT.sub("x", lines[above])  # The names of the columns.
    return source._replace(text="\n".join(lines))


def _is_taken_as_label(source: Source, number: int, label: str) -> bool:
    """Choose between a label and a row that was commented out, by the space after the sign."""
    is_label = not re.match(r"(?:[#%]+|//)(?:\s|$)|/\*", label)
    warn_user(
        f"{source.name}:{number}: read as a {'row' if is_label else 'comment'}, but {brief(label)} "
        "may be a label or start a comment; put a label in quotes"
    )
    return is_label


def _first_row(cells: list[list[str]]) -> int:
    """Return the position of the first line that ends in numbers."""
    for i, row in enumerate(cells):
        ends_in_numbers = all(_is_number(cell.strip('"')) for cell in (row[1:] or row)[-2:])
        if row and ends_in_numbers and (len(row) > 1 or len(cells[-1]) == 1):
            return i
    return len(cells)


def _check_above(
    source: Source, above: Lines, width: int, separator: str, header: bool | None
) -> None:
    """Make sure that the lines above the first row are titles and names, and no faulty rows."""
    headers = 0
    for number, text in above:
        cells = _split(text, separator)
        if separator != " " and headers == 1:  # Below a header, empty cells are missing entries.
            cells += [""] * min(width - len(cells), len(text) - len(text.rstrip(separator)))
        if len(cells) != width:
            headers += len(cells) == width - 1 and separator != " " and width > 2
            continue
        entries = [cell.strip('"') for cell in cells[1:] or cells]
        numbers = sum(map(_is_number, entries))
        missing = sum(bool(MISSING.fullmatch(cell)) for cell in entries)
        is_first = not headers and header is not False
        if numbers + missing == len(entries) and not (is_first and header):
            raise _bad_entry(source, number, entries)
        if numbers and separator != " " and not is_first:
            raise _bad_entry(source, number, entries)
        if separator != " " and (headers or (numbers and header is None)):
            warn_user(f"{source.name}:{number}: read as names, but {_question('row')}")
        headers += 1


def _is_commented_header(source: Source, first: int, width: int) -> bool:
    """Tell whether the names stand in a comment above the first line, as NumPy writes them."""
    text = source.text.split("\n", first)[first - 2].lstrip("#% ") if first > 1 else ""
    return len(_split(text, _separator(text))) == width


def _bad_entry(source: Source, number: int, entries: list[str]) -> FormatError:
    j, cell = next(((j, c) for j, c in enumerate(entries, 2) if not _is_number(c)), (1, ""))
    cause = f"expected an integer, found {brief(cell)}" if cell else f"entry {j} is empty"
    return source.error(cause, number)


def _warn_of_doubts(
    source: Source, rows: list[list[str]], labels: Labels, has_names: bool, has_labels: bool
) -> None:
    """pandas writes labels that are numbers, and those may as well be data."""
    is_csv = source.name.lower().endswith(".csv")
    first, column = rows[0], [row[0].strip('"') for row in rows]
    if labels.header is None and not has_names and len(rows) > 1:
        is_crosstab = has_labels and not _is_number(column[0]) and len(set(first)) == len(first)
        if is_crosstab or (is_csv and len(first) > 2 and _counts(first, [0])):
            warn_user(f"{source.name}: read as data, but {_question('row')}")
            return
    is_counting = _counts(column, (0, 1) if has_names else (0,))
    if labels.rows is None and is_csv and not has_labels and len(rows) > 2 and is_counting:
        warn_user(f"{source.name}: read as data, but {_question('column')}")


def names_around(source: Source, height: int, width: int) -> tuple[list[str], list[str]]:
    """Return the names of the rows and of the columns of a table that was read. Some may lack."""
    texts = [text for _, text in source.lines() if text.strip(',;\t "')]
    separator = _separator(texts[-1])
    cells = [[cell.strip('"') for cell in _split(text, separator)] for text in texts]
    rows = [" ".join(row[:-width]) for row in cells[-height:]]
    above = [row for row in cells[:-height][-2:] if len(row) >= width]
    columns = above[-1][-width:] if above and len(cells[-1]) >= width > 1 else []
    is_size = not any(rows) and all(map(_is_number, columns))  # As in 4ti2's first line.
    return rows if all(rows) else [], [] if is_size else columns


def without_labels(source: Source, lines: Lines, labels: Labels) -> Lines | None:
    """Return the lines of entries alone, or ``None`` if there are no labels to take off."""
    if any(_R_ROW.match(text) or _R_COLUMNS.fullmatch(text) for _, text in lines[:5]):
        return _printed_by_r(source, lines)
    lines = [line for line in lines if line[1].strip(',;\t "')]
    if not lines:
        return None
    separator = _separator(lines[-1][1])
    cells = [_split(text, separator) for _, text in watched(lines)]
    start = _first_row(cells)
    if start == len(lines) or not all(cells):
        return None
    header = labels.header
    _check_above(source, lines[:start], len(cells[-1]), separator, header)
    if header and not start and _is_commented_header(source, lines[0][0], len(cells[-1])):
        header = False
    has_names = start > 0 and len(cells[start - 1]) >= len(cells[-1]) - 1 > 0
    if header and start and (has_names or len(cells[start - 1]) == len(cells[-1])):
        header = False  # It is the line of names just above.
    elif header is None and start + 1 < len(lines):
        header = _is_header(source, lines[start], cells[start], cells[start + 1 :])
    start += bool(header)
    rows, has_labels = cells[start:], labels.rows
    if not rows:
        raise source.error("there are no rows below the header", lines[-1][0])
    if has_labels is None:
        has_labels = _has_row_labels(source, lines[:start], rows, separator)
    is_printed = separator == " " and start > 0
    _warn_of_doubts(source, rows, labels, has_names or bool(header) or is_printed, has_labels)
    if not (has_labels or header or labels != Labels()):
        return None
    if has_labels and separator == " ":  # A name may have spaces in it.
        rows = [
            row[max(1, next((j for j, c in enumerate(row) if _NOT_A_NAME.match(c)), 1)) - 1 :]
            for row in rows
        ]
    for (number, _), row in zip(lines[start:], rows):
        if not any(cell.strip('"') for cell in row[has_labels:]):
            raise source.error(f"the row {brief(row[0])} has no entries", number)
    if separator == ";":  # R's write.csv2 has a decimal comma in 1,5e+07.
        rows = [[re.sub(r"^(-?\d),(?=\d+e\+)", r"\1.", cell) for cell in row] for row in rows]
    return [(n, separator.join(row[has_labels:])) for (n, _), row in zip(lines[start:], rows)]
