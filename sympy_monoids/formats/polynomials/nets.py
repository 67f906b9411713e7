"""Macaulay2's printed output, with exponents above the line and indices below it."""

import re
from itertools import pairwise, takewhile

from ..text import Source
from .headings import Lines

_TYPE_OR_INPUT = re.compile(r"\s*[io]\d+ :")
#: The start of a row of a matrix, without its end.
_OPEN_ROW = re.compile(r"\s*(?:o\d+ =)?\s*(?:\{-?\d+\})?\s*\|[^|]*")
_PROMPT = re.compile(r"i\d+ :")
_WRAP = re.compile(r"\s*-{5,}")


def _is_script(text: str) -> bool:
    return re.fullmatch(r"\s[\d\s,]+", text) is not None


def _flattened(above: str, base: str, below: str) -> str | None:
    """Put scripts on the line; ``None`` if some script belongs to nothing."""
    size = max(map(len, (above, base, below))) + 1
    above, base, below = (text.ljust(size) for text in (above, base, below))
    result, column = "", 0
    # A script takes up blanks after its variable; a fraction takes up its bar.
    for span in re.finditer(
        r"\S+", "".join("#" if (a + b).strip() else " " for a, b in zip(above, below))
    ):
        start, end = span.span()
        top, middle, bottom = (text[start:end].strip() for text in (above, base, below))
        result += base[column:start]
        if middle and set(middle) == {"-"} and top and bottom:
            result += f"({top}/{bottom})"
        elif not middle and base[start - 1].isalnum():
            result += (f"_({bottom})" if bottom else "") + (f"^{top}" if top else "")
            result += "*" if base[end].isalpha() else ""
        else:
            return None
        column = end
    return result + base[column:].rstrip()


def _has_nothing_below(texts: dict[int, str], number: int) -> bool:
    """Tell whether the digits on a line are a constant term, since they can be no exponents."""
    return number + 1 not in texts or _WRAP.fullmatch(texts[number + 1]) is not None


def flatten_nets(lines: Lines) -> Lines:
    """Rewrite such output on single lines, and drop prompts and type lines. Other text is kept."""
    result: Lines = []
    texts, used, is_wrapped = dict(lines), set(), False
    for number, text in lines:
        if _WRAP.fullmatch(text):
            is_wrapped = True
        elif not _is_script(text) or (is_wrapped and _has_nothing_below(texts, number)):
            scripts = [
                n if _is_script(texts.get(n, "")) and n not in used else 0
                for n in (number - 1, number + 1)
            ]
            flat = _flattened(texts.get(scripts[0], ""), text, texts.get(scripts[1], ""))
            if flat is not None or _TYPE_OR_INPUT.match(text):
                used.update(scripts)
            if is_wrapped and result:
                result[-1] = (result[-1][0], f"{result[-1][1]}{(flat or text).strip()}")
            elif not _TYPE_OR_INPUT.match(text):
                result.append((number, flat or text))
            used.add(number)
            is_wrapped = False
    return sorted(result + [(n, text) for n, text in lines if _is_script(text) and n not in used])


def _may_be_blank(before: str, after: str) -> bool:
    """Tell whether a line of a matrix can have ended between two entries."""
    return before[-1] not in "+-^_/*(," and after[0] not in "+^_/*),"


def _may_be_cut(before: str, after: str, width: int) -> bool:
    """Tell whether a line of a matrix can have ended within an entry.

    Macaulay2 cuts one only if the last two thirds of the line have no blank. Then it cuts as late
    as it can, and between two letters or digits only if there is no other place.
    """
    line = before + after
    if " " in line[width // 3 + 1 : width] or after[0] == "|":
        return False
    places = range(width // 3 + 1, min(width + 1, len(line)))
    allowed = [k for k in places if not line[k - 1 : k + 1].isalnum()]
    return len(before) == max(allowed, default=width)


def _joined_row(
    source: Source, number: int, texts: list[str], width: int, columns: int | None
) -> str:
    """Join the lines of a matrix with one row. Its number of columns may settle a doubt."""
    joints: list[str | None] = []
    for before, after in pairwise(texts):
        is_blank, is_cut = _may_be_blank(before, after), _may_be_cut(before, after, width)
        joints.append(None if is_blank and is_cut else " " * is_blank)
    for guess in "", " ":
        row = "".join(a + (guess if b is None else b) for a, b in zip(texts, [*joints, ""]))
        if columns == len(row.partition("|")[2].strip("|").split()) or (
            columns is None and None not in joints
        ):
            return row
    raise source.error(
        "cannot tell where the entries of this wrapped matrix end; print it with toString",
        number,
    )


def _columns_after(lines: Lines, start: int) -> int | None:
    """Return the rank of the source, if the lines from here on give the type of a matrix."""
    ranks, kind = (lines[k][1] if k < len(lines) else "" for k in (start, start + 1))
    is_type = _is_script(ranks) and re.match(r"\s*o\d+ : Matrix", kind)
    return int(ranks.split()[-1][:9]) if is_type and ranks.split()[-1].isdecimal() else None


def _wrapped_rows(source: Source, lines: Lines, start: int, height: int) -> tuple[Lines, int]:
    """Join the blocks of a wrapped matrix. Return its rows, and the position of the next line."""
    first, rule = lines[start][0], lines[start + height][1]
    margin, width = rule.index("-"), rule.count("-")
    texts = dict(takewhile(lambda line: not _PROMPT.match(line[1]), lines[start + height :]))
    texts |= lines[start : start + height]
    blocks = 1  # A row that has ended leaves blank lines, so these go by their numbers.
    while _WRAP.fullmatch(texts.get(first + blocks * (height + 1) - 1, "")):
        blocks += 1
    last = first + blocks * (height + 1) - 1
    end = start + sum(number < last for number in texts)
    columns, rows = _columns_after(lines, end), []
    for number in range(first, first + height):
        pieces = [texts.get(n, "")[margin:].strip() for n in range(number, last, height + 1)]
        if height == 1:
            rows.append(
                (number, _joined_row(source, number, list(filter(None, pieces)), width, columns))
            )
        elif columns == 1:
            rows.append((number, "".join(pieces)))
        else:
            raise source.error("print this wrapped matrix with toString", first)
    return rows, end


def unwrap_matrices(source: Source, lines: Lines) -> Lines:
    """Put each row of a matrix that Macaulay2 has wrapped on one line."""
    result: Lines = []
    start = 0
    while start < len(lines):
        end = start
        while end < len(lines) and _OPEN_ROW.fullmatch(lines[end][1]):
            end += 1
        if start < end < len(lines) and _WRAP.fullmatch(lines[end][1]):
            rows, start = _wrapped_rows(source, lines, start, end - start)
        else:
            rows, start = lines[start : max(end, start + 1)], max(end, start + 1)
        result += rows
    return result


def unwrap_strings(lines: Lines) -> Lines:
    """Join the lines of a string that Macaulay2 has cut at the margin, wherever that fell."""
    result: Lines = []
    margin, last = 0, 0
    for k, (number, text) in enumerate(lines):
        if margin and number == last + 1 and not text[:margin].strip():
            result[-1] = result[-1][0], result[-1][1] + text[margin:]
        else:
            result.append((number, text))
            start, below = re.match(r"o\d+ = (?=[^|]*$)", text), lines[k + 1 : k + 3]
            is_net = any(_WRAP.fullmatch(own) for _, own in below) or all(
                _is_script(own) for _, own in below[:1]
            )
            margin = start.end() if start and not is_net else 0
        last = number
    return result
