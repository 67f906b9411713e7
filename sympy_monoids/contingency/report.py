"""The words for a test's result."""

from collections.abc import Sequence
from html import escape
from math import floor, log

from ..core.tables.scores import LIKELIHOOD_RATIO, PEARSON, PROBABILITY

ODDS_RATIO, OWN = "odds-ratio", "own"
TITLE = "Exact conditional test"
NAMES = {
    PEARSON: "Pearson's statistic",
    LIKELIHOOD_RATIO: "likelihood-ratio statistic",
    PROBABILITY: "probability of the table",
    ODDS_RATIO: "odds ratio",
    OWN: "statistic",
}
#: A plot shows these statistics by how far they pass the observed one.
RELATIVE = {
    PROBABILITY: "log of how much less probable than the observed table",
    ODDS_RATIO: "sum of the first cells, less the observed one",
}

Rows = Sequence[tuple[str, str]]


def from_logarithm(logarithm: float) -> str:
    """Write a number that may be too small for a float, with the digits that its log gives."""
    exponent = floor(tens := logarithm / log(10))
    if exponent < -(10**10):
        return f"exp({logarithm:.10g})"
    mantissa = round(10 ** (tens - exponent), 3)
    return f"1e{exponent + 1}" if mantissa == 10 else f"{mantissa:g}e{exponent}"


def as_text(rows: Rows) -> str:
    width = max(len(name) for name, _ in rows)
    return "\n".join([TITLE, *(f"  {name:{width}}  {value}" for name, value in rows)])


def as_html(rows: Rows) -> str:
    left = 'style="text-align:left"'
    lines = (f"<tr><th {left}>{escape(a)}</th><td {left}>{escape(b)}</td></tr>" for a, b in rows)
    return f"<table><caption>{TITLE}</caption>{''.join(lines)}</table>"
