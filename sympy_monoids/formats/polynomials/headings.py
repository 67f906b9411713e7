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
_RATIONALS = "QQ", "ZZ", "Rational Field", "Integer Ring"
_PRIME_FIELD = re.compile(r"(?:ZZ/\(?|GF\(?|Finite Field of size )?([0-9]+)\)?")
_NAME = r"[^\W\d]\w*"
_MSOLVE_FIELD = re.compile(r"(?m)^#field characteristic:\s*(\d+)")
_MSOLVE_VARIABLES = re.compile(r"(?m)^#variable order:(.*)")
_MSOLVE_SOLUTIONS = re.compile(r"\s*\[(?:-1\]:|0,\s*\[.*\]:|1,\s*\d+,\s*-1,.*\]:)\s*", re.DOTALL)


class Listing(NamedTuple):
    """The lines that have the polynomials, with the variables and the field of their heading."""

    lines: Lines
    gens: list[Symbol] | None = None
    characteristic: int | None = None
    #: The line that gives the characteristic.
    number: int = 0


def _declared(source: Source, number: int, field: str, names: str) -> Listing:
    """Read a ring. Its variables stay unknown if it gives them as a range of letters."""
    field = " ".join(field.split())
    if not (prime := _PRIME_FIELD.fullmatch(field)) and field not in _RATIONALS:
        raise source.error(
            f"only rings over the rationals or a prime field are supported, not {brief(field)}",
            number,
        )
    listed = [name.strip() for name in names.split(",") if name.strip() and "=>" not in name]
    are_names = all(re.fullmatch(r"\w+(\(\d+\))*", name) for name in listed)
    is_known = listed and are_names and len(listed) <= MOST_COLUMNS
    gens = [Names(None).resolve(x, allow_constants=False) for x in listed] if is_known else None
    return Listing([], gens, source.integer(prime[1], number) if prime else 0, number)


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
    return _declared(source, lines[1][0], lines[1][1], names)._replace(lines=lines[2:])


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
    body, heading = [], Listing([])
    for k, (number, text) in enumerate(lines):
        if ring := _RING.match(text):
            field, names = (ring[1], ring[2]) if ring[2] is not None else (ring[3], ring[4])
            declared = _declared(source, number, field, names)
            if heading.characteristic not in (None, declared.characteristic):
                raise source.error(f"line {heading.number} has a ring over another field", number)
            heading = heading if heading.gens else declared
            text = ";" + text[ring.end() :]
        elif of := re.search(r"(?<=\))\s+of\b", text):
            rest = " ".join([text[of.start() :], *(later for _, later in lines[k + 1 :])])
            if sage := _SAGE_RING.fullmatch(rest):
                body.append((number, text[: of.start()]))
                body[0] = body[0][0], body[0][1].replace("Principal ideal", "ideal")
                return _declared(source, number, sage[2], sage[1])._replace(lines=body)
        body.append((number, re.sub(r"(?<=[]}]):$", ";", text)))
    return heading._replace(lines=[line for line in body if line[1] != ";"])


def without_heading(source: Source, lines: Lines) -> Listing:
    """Return the part of a text that lists polynomials, and the ring that the rest names."""
    if field := _MSOLVE_FIELD.search(source.text):
        number = source.text.count("\n", 0, field.start()) + 1
        names = _MSOLVE_VARIABLES.search(source.text)
        heading = _declared(source, number, field[1], names[1] if names else "")
        return heading._replace(lines=_without_declarations(source, lines).lines)
    if not lines:
        return Listing(lines)
    if _MSOLVE_SOLUTIONS.fullmatch(source.text):
        raise source.error("these are msolve's solutions; its option -g 2 prints a basis", 1)
    found = _of_msolve(source, lines) or _of_phcpack(source, lines)
    return found or _without_declarations(source, lines)
