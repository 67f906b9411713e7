"""Tables of cells: 4ti2's format, delimited rows, and nested brackets."""

import os
import re
from collections.abc import Iterable, Sequence
from itertools import islice, takewhile
from typing import NamedTuple

from ...control import watched
from ...core.vectors import Rows, Vector
from ...errors import brief
from ..text import CLOSING, LARGE_TEXT, MOST_COLUMNS, MOST_ROWS, NUMBER, Source
from .labels import MISSING, Labels, with_labels_kept, without_labels

#: Files with these endings start with their numbers of rows and columns.
_FOUR_TI_TWO = {
    *(".mat", ".lat", ".cost", ".sign", ".rel", ".rhs", ".lb", ".ub"),
    *(".mar", ".gro", ".gra", ".hil", ".cir", ".zinhom", ".zhom", ".zfree", ".qfree"),
    *(".weights", ".max", ".zsol", ".feas", ".start", ".ray", ".qhom", ".nf", ".sym", ".maxnorm"),
}
_VALUE = re.compile(rf"{NUMBER.pattern}|[<>=]=?|\*")
_CALL = re.compile(
    r"\s*(?:\w+\s*:?=\s*)?(?:[A-Za-z_][\w.]*\s*(?=\(\s*[\[{(]|[\[{]\s*[\[{]))?(?=[\[{(])"
)
_ROW_END = re.compile(r"""(?:^|[\s,;\[({"])[-+]?[0-9.]+"?[\s,;\])}]*$|[\[({][\s,]*$|[\[({]\S*$""")
_LINE_OF_ROW = re.compile(r"""(?m)^(?:[^#%/\n]*[ \t,;])?[-+]?[0-9.]+[ \t,;]*$""")


class TextLine(NamedTuple):
    number: int
    cells: list[str]


def _is_title(text: str, width: int) -> bool:
    """Tell a title or a row of names from a row of data with a slip in it."""
    if _CALL.match(text):
        return False
    words = [word for word in re.split(r"""[\s,;|"']+""", text) if word]
    numbers = sum(bool(_VALUE.fullmatch(word)) for word in words)
    missing = sum(bool(MISSING.fullmatch(word)) and not _VALUE.fullmatch(word) for word in words)
    if missing and numbers + missing == len(words) and (numbers or len(words) == width):
        return False
    if not numbers:
        # Something like 1x or 3/4 is a bad entry, and no title.
        return not any(re.match(r"[+-]?\d", word) for word in words[:1])
    cells = [cell.strip(" \"'") for cell in re.split("[,;\t]", text)]
    if len(cells) == width > 1 and any(map(_VALUE.fullmatch, cells)):
        return False
    ends_like_a_row = all(map(_VALUE.fullmatch, words[-max(width - 1, 1) :]))
    return re.match(r"\W*[^\W\d]{2}", text) is not None and not ends_like_a_row


def _bracketed(source: Source, lines: Sequence[tuple[int, str]]) -> list[TextLine]:
    """Read nested brackets. The innermost are rows; within one pair, ``;`` parts rows too."""
    rows: list[TextLine] = []
    open_brackets: list[str] = []
    depths, previous = set(), ""
    tokens = [(n, t) for n, text in lines for t in re.findall(r"[][(){},;]|[^][(){},;\s]+", text)]
    is_flat = sum(token in CLOSING for _, token in tokens) == 1
    for number, token in watched(tokens):
        if token in CLOSING:
            open_brackets.append(token)
            source.check_depth(len(open_brackets), number)
        elif token in CLOSING.values():
            if not open_brackets or CLOSING[open_brackets.pop()] != token:
                raise source.error(f"the bracket {token!r} closes nothing", number)
            if previous in CLOSING and open_brackets:
                rows.append(TextLine(number, []))
        elif token == "," and (previous == "," or previous in CLOSING):
            raise source.error("an entry is missing before a comma", number)
        elif token not in ",;":
            is_new_line = is_flat and rows and rows[-1].number != number and previous != ","
            if previous in "[({;" or is_new_line or not rows:
                rows.append(TextLine(number, []))
            depths.add(len(open_brackets))
            if len(depths) > 1 or not open_brackets:
                raise source.error(f"{brief(token)} stands outside the rows' brackets", number)
            rows[-1].cells.append(token.strip("\"'"))
        previous = token
    if open_brackets:
        raise source.error(f"the bracket {open_brackets[-1]!r} is never closed", lines[-1][0])
    return rows


def _cells(source: Source, number: int, text: str, is_only_line: bool) -> list[list[str]]:
    """Split one line into rows: one, unless semicolons part whole rows."""
    text = text.replace('""', "").rstrip(",; \t")
    if re.search(r'"[^",;\t]*\d,\d[^",;\t]*"', text) and text.count('"') > 2:
        text = re.sub(r'"(\s*[+-]?\d+),(0{1,2})\s*"', r"\1.\2", text)
        if quoted := re.search(r'"\s*[+-]?\d+,\d+\s*"', text):
            raise source.error(f"expected an integer without separators, found {quoted[0]}", number)
    text = re.sub(r"""["']""", "", text)
    separator = next((s for s in ";\t|," if s in text.strip(" \t|")), " ")
    parts = [part.strip() for part in text.strip("| ").split(separator)]
    if separator == " " or (separator == "\t" and " " in text.strip()):
        parts = text.strip("| ").split()
    if separator == "\t":
        parts = [part.rstrip(",") for part in parts if part]
    if separator == ";" and any(re.search(r"[\s,]", part) for part in parts):
        is_decimal = all(re.fullmatch(r"[+-]?\d+(,0{1,2})?", part) for part in parts)
        if is_decimal and is_only_line:
            raise source.error("commas could be decimal marks or separators; use brackets", number)
        if not is_decimal and is_only_line:
            return [row for part in parts for row in _cells(source, number, part, False)]
    return [[re.sub(r",(0{1,2})$", r".\1", part) for part in parts]]


def _delimited(source: Source, lines: Sequence[tuple[int, str]]) -> list[TextLine]:
    rows = [
        TextLine(n, cells)
        for n, text in watched(lines)
        for cells in _cells(source, n, text, len(lines) == 1)
    ]
    rows = [row for row in rows if any(row.cells)]
    # A spreadsheet's empty first columns.
    margin = min((next(j for j, cell in enumerate(row.cells) if cell) for row in rows), default=0)
    rows = [TextLine(row.number, row.cells[margin:]) for row in rows]
    for row in rows:
        if not all(row.cells):
            raise source.error(f"entry {row.cells.index('') + 1} is empty", row.number)
    return rows


def _under_header(
    source: Source, header: TextLine, rest: list[TextLine]
) -> tuple[list[TextLine], int]:
    """Cut the entries into the rows that the header announces.

    They are a stream, however lines wrap.
    """
    height, width = (source.integer(cell, header.number) for cell in header.cells)
    source.check_shape(height, width, header.number)
    entries = [(row.number, cell) for row in rest for cell in row.cells]
    starts = range(0, len(entries), width or 1)
    if len(entries) != height * width:
        odd = next((row for row in rest if len(row.cells) != width), None)
        found = (
            f"line {odd.number} has {len(odd.cells)} entries" if odd else f"{len(rest)} rows follow"
        )
        raise source.error(
            f"the header says {height} rows of {width} entries, but {found}", header.number
        )
    rows = [TextLine(entries[i][0], [cell for _, cell in entries[i : i + width]]) for i in starts]
    return rows, width


def _shaped(
    source: Source, rows: list[TextLine], is_spaced: bool, ending: str
) -> tuple[list[TextLine], int]:
    """Decide whether the first row is a header."""
    (first, *rest), expects_header = rows, ending in _FOUR_TI_TWO
    header = TextLine(first.number, first.cells[:2])
    size = [source.integer(c, first.number) if NUMBER.fullmatch(c) else -1 for c in header.cells]
    if len(first.cells) == 2:
        is_uniform, fits = all(len(row.cells) == 2 for row in rest), size == [len(rest), 2]
        if not is_uniform or (expects_header and (is_spaced or fits)):
            return _under_header(source, header, rest)
        if fits and ending not in (".csv", ".tsv"):
            raise source.error(
                "the first row could be a 4ti2 header or data; end the file's name in .mat "
                "if it is a header, and else in .csv, or put the rows in brackets",
                first.number,
            )
    # 4ti2 needs no line ends.
    is_stream = expects_header and is_spaced and not rest and "".join(header.cells).isdigit()
    if is_stream and len(first.cells) == 2 + size[0] * size[-1]:
        return _under_header(source, header, [TextLine(first.number, first.cells[2:])])
    return rows, len(first.cells)


def read_table(
    source: Source, ending: str | None = None, labels: Labels | None = None
) -> tuple[list[TextLine], int]:
    """Return the rows of a table and its width. ``ending`` overrides that of the file's name.

    Names of rows and columns are looked for only if there are ``labels``.
    """
    ending = ending or os.path.splitext(source.name)[1].lower()
    if len(source.text) > LARGE_TEXT:
        _check_limits(source, ending, labels or Labels())
    return _table(source, ending, labels)


def _check_limits(source: Source, ending: str, labels: Labels) -> None:
    """Refuse a large text at once if its first row, and a count of the others, are past a limit."""
    rows = (line for line in source.each_line() if _ROW_END.search(line[1][-40:]))
    number, first = next(rows, (1, ""))
    if _CALL.match(first) or _CALL.match(next(source.each_line(), (1, ""))[1]):
        for closing in CLOSING.values():
            source.check_rows_by_sign(closing, others=1)
        source.check_nesting()
        return
    cells = re.split(r"[\s,;]+", first.strip(), maxsplit=MOST_COLUMNS + 1)
    has_size = len(cells) > 1 and all(cell.isdecimal() and len(cell) < 19 for cell in cells[:2])
    if has_size and ending in _FOUR_TI_TWO and not 2 < len(cells) <= MOST_COLUMNS:
        source.check_shape(int(cells[0]), int(cells[1]), number)
        return
    if len(cells) > MOST_COLUMNS + 1 and ";" not in first:  # One cell may be a label.
        source.check_shape(0, first.count(",") + 1 if "," in first else MOST_COLUMNS + 1, number)
    if not (second := next(rows, (1, ""))[1]):
        source.check_rows_by_sign(";")
    if len(second.split()) != len(first.split()) and has_size and len(cells) == 2:
        source.check_shape(int(cells[0]), int(cells[1]), number)
    elif source.text.count("\n") >= MOST_ROWS and "/*" not in source.text:
        may_be_names = labels.header or first[0] in ' ,;\t"' or cells[:1] == [str(MOST_ROWS)]
        source.check_shape(
            _at_most_limit(_LINE_OF_ROW, source.text) - bool(may_be_names), 0, number
        )


def _at_most_limit(pattern: re.Pattern[str], text: str) -> int:
    """Count the rows that a pattern finds, but stop just past the limit."""
    return sum(1 for _ in islice(pattern.finditer(text), MOST_ROWS + 2))


def _table(source: Source, ending: str, labels: Labels | None) -> tuple[list[TextLine], int]:
    if labels:
        source = with_labels_kept(source, labels)
    lines = source.lines()
    width = len(re.findall(r"[^\s,;]+", lines[-1][1])) if lines else 0
    if labels and (bare := without_labels(source, lines, labels)) is not None:
        lines, ending, start = bare, ".csv", 0
    else:
        titles = takewhile(lambda line: _is_title(line[1], width), lines)
        start = sum(1 for _ in titles)
    if start == len(lines):
        found = f"; it starts with {brief(lines[0][1].strip())}" if lines else ""
        raise source.error(f"there is no matrix here{found}", lines[0][0] if lines else 1)
    names = re.split(r"\s*[,;\t]\s*", lines[start - 1][1].strip(",; \t")) if start else []
    lines = lines[start:]
    if call := _CALL.match(lines[0][1]):
        rows = _bracketed(source, [(lines[0][0], lines[0][1][call.end() :]), *lines[1:]])
        width = len(rows[0].cells) if rows else 0
    else:
        rows = _delimited(source, lines)
        if not rows:
            raise source.error("there is no matrix here", lines[0][0])
        rows, width = _shaped(source, rows, not re.search("[,;]", lines[0][1]), ending)
        if len(names) not in (0, 1, width) and all(
            re.fullmatch(r'"?\w+"?', name) for name in names
        ):
            raise source.error(
                f"the header names {len(names)} columns, but this row has {width}", lines[0][0]
            )
    source.check_shape(len(rows), width, lines[0][0])
    for row in rows:
        if len(row.cells) != width:
            raise source.error(
                f"this row has {len(row.cells)} entries, but the first has {width}", row.number
            )
    return rows, width


def integer_table(
    source: Source, ending: str | None = None, labels: Labels | None = None
) -> tuple[list[Vector], int]:
    rows, width = read_table(source, ending, labels)
    if any("." not in cell for row in rows for cell in row.cells):
        for row in rows:
            for cell in row.cells:
                if cell.endswith(".000") and re.fullmatch(r"[+-]?[1-9]\d{0,2}\.000", cell):
                    raise source.error(
                        f"the point in {cell!r} could mark decimals or thousands", row.number
                    )
    return [
        tuple(source.integer(cell, row.number) for cell in row.cells) for row in watched(rows)
    ], width


def matrix_text(rows: Rows, width: int) -> str:
    """Write a matrix in 4ti2's format."""
    lines: Iterable[Sequence[int]] = [(len(rows), width), *rows]
    return "".join(" ".join(map(str, line)) + "\n" for line in lines)


def power_product(names: Sequence[str], exponents: Iterable[int]) -> str:
    return "*".join(x if e == 1 else f"{x}^{e}" for x, e in zip(names, exponents) if e)
