"""What other programs write around a list of polynomials: its ring, a count, a closing sign."""

import re
from typing import NamedTuple

from sympy import Symbol

from ...errors import brief
from ..text import MOST_COLUMNS, Source
from .names import Names

Lines = list[tuple[int, str]]

_RING = re.compile(
    r"\s*(?:ring\s+\w+\s*=\s*\(?([^,]*),\s*\((.*?)\)\s*,|\w+\s*=\s*(QQ|ZZ\S*?|GF\S*?)\s*\[([^]]*)\])[^;]*;?"
)
_SAGE_RING = re.compile(r"\s+of\s+(?:\w+\s+)?Polynomial\s+Ring\s+in\s+(.*?)\s+over\s+(.*)")
_RATIONALS = "0", "QQ", "ZZ", "Rational Field", "Integer Ring"
_NAME = r"[^\W\d]\w*"
_MSOLVE_FIELD = re.compile(r"(?m)^#field characteristic:\s*(\d+)")
_MSOLVE_SOLUTIONS = re.compile(r"\s*\[(?:-1\]:|0,\s*\[.*\]:|1,\s*\d+,\s*-1,.*\]:)\s*", re.DOTALL)


class Listing(NamedTuple):
    """The lines that have the polynomials, and the variables if a heading named them."""

    lines: Lines
    gens: list[Symbol] | None = None


def _declared(source: Source, number: int, field: str, names: str) -> list[Symbol] | None:
    """Return the variables of a ring, unless it gives them as a range of letters."""
    if " ".join(field.split()) not in _RATIONALS:
        raise source.error(
            f"only rings over the rationals are supported, not {brief(field.strip())}", number
        )
    listed = [name.strip() for name in names.split(",") if name.strip() and "=>" not in name]
    are_names = all(re.fullmatch(r"\w+(\(\d+\))*", name) for name in listed)
    if not listed or not are_names or len(listed) > MOST_COLUMNS:
        return None
    return [Names(None).resolve(name, allow_constants=False) for name in listed]


def _of_msolve(source: Source, lines: Lines) -> Listing | None:
    """Read msolve's heading, if it is there: a line of variables, and the characteristic."""
    if len(lines) < 3 or not re.fullmatch(r"\s*[0-9]+", lines[1][1]):
        return None
    if not re.fullmatch(rf"\s*{_NAME}(?:\s*,\s*{_NAME})*\s*,?", names := lines[0][1]):
        return None
    # A list with one polynomial on each line could start with x and 0; but it has no commas.
    is_list = len(lines) > 3 and "," not in names and not any("," in text for _, text in lines[2:])
    used = {name for _, text in lines[2:] for name in re.findall(_NAME, text)}
    if is_list or ("," not in names and not used <= {names.strip()}):
        return None
    return Listing(lines[2:], _declared(source, lines[1][0], lines[1][1], names))


def _of_phcpack(source: Source, lines: Lines) -> Listing | None:
    """Read PHCpack's heading, if it is there: the number of polynomials that end in ``;``.

    A title and solutions may follow.
    """
    counts = re.fullmatch(r"\s*([1-9][0-9]{0,8})(?:\s+[0-9]+)?", lines[0][1])
    if not counts or not any(";" in text for _, text in lines):
        return None
    left, body = int(counts[1]), []
    for k, (number, text) in enumerate(lines[1:], 1):
        body.append((number, re.sub(r"(?<![\w.])i(?!\w)", "I", text)))
        left -= text.count(";")
        if left == 0 and (k + 1 == len(lines) or not lines[k + 1][1].endswith(";")):
            return Listing(body)
    found = int(counts[1]) - left
    raise source.error(
        f"this line promises {counts[1]} polynomials, but {found} follow", lines[0][0]
    )


def _without_declarations(source: Source, lines: Lines) -> Listing:
    """Take off the rings of Singular, Macaulay2 and Sage, and the colon that ends Maple's lists."""
    body, gens = [], None
    for k, (number, text) in enumerate(lines):
        if ring := _RING.match(text):
            field, names = (ring[1], ring[2]) if ring[2] is not None else (ring[3], ring[4])
            declared = _declared(source, number, field, names)
            gens, text = gens or declared, ";" + text[ring.end() :]
        elif of := re.search(r"(?<=\))\s+of\b", text):
            rest = " ".join([text[of.start() :], *(later for _, later in lines[k + 1 :])])
            if sage := _SAGE_RING.fullmatch(rest):
                body.append((number, text[: of.start()]))
                body[0] = body[0][0], body[0][1].replace("Principal ideal", "ideal")
                return Listing(body, _declared(source, number, sage[2], sage[1]))
        body.append((number, re.sub(r"(?<=[]}]):$", ";", text)))
    return Listing([line for line in body if line[1] != ";"], gens)


def without_heading(source: Source, lines: Lines) -> Listing:
    """Return the part of a text that lists polynomials, and the variables that the rest names."""
    if field := _MSOLVE_FIELD.search(source.text):
        _declared(source, source.text.count("\n", 0, field.start()) + 1, field[1], "")
    if not lines:
        return Listing(lines)
    if _MSOLVE_SOLUTIONS.fullmatch(source.text):
        raise source.error("these are msolve's solutions; its option -g 2 prints a basis", 1)
    found = _of_msolve(source, lines) or _of_phcpack(source, lines)
    return found or _without_declarations(source, lines)
