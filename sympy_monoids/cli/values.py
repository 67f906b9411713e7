"""Numbers and names that are typed as arguments."""

import re

from sympy import Symbol

from ..core.vectors import Vector
from ..errors import brief
from ..formats.text import Source


def integers(text: str, option: str) -> Vector:
    source = Source.of_text(text, option)
    return tuple(source.integer(cell, None) for cell in re.findall(r"[^][(),;\s]+", source.text))


def symbol(name: str) -> Symbol:
    if not name.strip().isidentifier():
        raise ValueError(f"{brief(name)} is not a name for a variable")
    return Symbol(name.strip())


def symbols(names: str | None) -> list[Symbol]:
    """Return the symbols of a list with commas; none if the option is not given."""
    return [] if names is None else list(map(symbol, names.split(",")))
