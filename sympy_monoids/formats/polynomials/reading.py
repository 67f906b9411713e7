"""Lists of polynomials as Singular, Macaulay2 and SymPy print them."""

from __future__ import annotations

import re
from collections.abc import Sequence

from sympy import Expr, Symbol

from ...base.inputs.variables import as_symbols
from ...base.types import PathName, Variables
from ...errors import brief
from ..text import CLOSING, COMMENTS, MOST_COLUMNS, Source
from .expressions import FUNCTIONS, Parser, tokenize
from .names import Names, uses_short_notation, with_products
from .nets import flatten_nets

_WRAPPERS = ("ideal", "Ideal", "matrix", "FiniteSet", "GroebnerBasis", "Poly", "gens")
#: Macaulay2's comments start with two minus signs, but so may the bar of a fraction.
_COMMENTS = COMMENTS + r"|(?<![^\s;])--(?= +[^-+\s]|[^\W\d]{3})"
_LABEL = re.compile(r"^\s*(?:(?:ideal|poly)\s+)?(\w+(?:\[\d+(?:,\d+)?\])?)\s*:?=(?![=>])")
_RING = re.compile(
    r"\s*(?:ring\s+\w+\s*=\s*\(?([^,]*),\s*\((.*?)\)\s*,|\w+\s*=\s*(QQ|ZZ\S*?|GF\S*?)\s*\[([^]]*)\])[^;]*;?"
)
_TITLE = re.compile(r"\s*(?:[^\W\d]+ +[^\W\d][^-+*^=]*|[^-+*^=]*:)")


def _declared(source: Source, number: int, ring: re.Match[str]) -> list[Symbol] | None:
    """Return the variables of a ring declaration, unless it gives them as a range of letters."""
    field, names = (ring[1], ring[2]) if ring[2] is not None else (ring[3], ring[4])
    if field.strip() not in ("0", "QQ", "ZZ"):
        raise source.error(
            f"only rings over the rationals are supported, not {brief(field)}", number
        )
    listed = [name.strip() for name in names.split(",") if "=>" not in name]
    if (
        not all(re.fullmatch(r"\w+(\(\d+\))*", name) for name in listed)
        or len(listed) > MOST_COLUMNS
    ):
        return None
    return [Names(None).resolve(name, allow_constants=False) for name in listed]


class _ListParser(Parser):
    def items(self, closing: str) -> list[Expr]:
        found: list[Expr] = []
        while True:
            while self.accept(";"):
                pass
            if self.next.text == closing:
                return found
            found += self._item()
            is_parted = self.accept(",") or (self.starts_line and not self.depth)
            if not is_parted and self.next.text not in (closing, ";"):
                raise self.unexpected(
                    f"an operator, a comma or {repr(closing) if closing else 'a new line'}"
                )

    def _is_list(self) -> bool:
        """Tell a list in parentheses from a factor in parentheses, by a comma at its own level."""
        level = 0
        for position in range(self.position, len(self.tokens)):
            text = self.tokens[position].text
            level += (text in CLOSING) - (text in CLOSING.values())
            if not level or (level == 1 and text == ","):
                return bool(level) or position == self.position + 1
        return False

    def _item(self) -> list[Expr]:
        if self.accept("EmptySet"):
            return []
        wrapper = ""
        while found := self.accept(*_WRAPPERS):
            wrapper = found
        if self.next.text not in CLOSING or (
            self.next.text == "(" and not wrapper and not self._is_list()
        ):
            return [self.expression()]
        closing = CLOSING[self.accept(*CLOSING)]
        self.descend()
        if wrapper in ("Poly", "GroebnerBasis"):  # Their other arguments are variables and options.
            polynomials = self._item()
            while self.next.text not in (closing, ""):
                if "modulus" in self.next.text or "GF" in self.next.text:
                    raise self.error("only coefficients of characteristic 0 are supported")
                self.position += 1
        else:
            polynomials = self.items(closing)
        self.expect(closing)
        self.depth -= 1
        return polynomials


def parse_polynomials(source: Source, gens: Sequence[Symbol] | None = None) -> list[Expr]:
    source.check_nesting(_COMMENTS)
    lines: list[tuple[int, str]] = []
    is_printed_short = False
    for number, text in flatten_nets(source.lines(_COMMENTS)):
        if ring := _RING.match(text):
            declared = _declared(source, number, ring)
            gens, text = declared if gens is None else gens, text[ring.end() :]
        elif not lines and _TITLE.fullmatch(text) and text.split()[0] not in _WRAPPERS:
            continue
        if label := _LABEL.match(text):
            is_printed_short |= "[" in label[1]
            text = ";" + text[label.end() :]
        if row := re.fullmatch(r";?\s*(?:\{-?\d+\})?\s*\|(.*)\|", text):  # A Macaulay2 matrix.
            is_printed_short, text = True, ";".join(["", *with_products(row[1], gens).split(), ""])
        lines.append((number, text))
    tokens = tokenize(lines)
    if not tokens:
        raise source.error("there are no polynomials here; write 0 or [] for the zero ideal", 1)
    words = {t.text for t in tokens if t.kind == "name"} - {
        *_WRAPPERS,
        *FUNCTIONS,
        "EmptySet",
        "domain",
        "order",
    }
    is_long = any(t.text in ("*", "^") for t in tokens)
    parser = _ListParser(
        source,
        tokens,
        Names(gens, False if is_long else uses_short_notation(words, is_printed_short)),
    )
    parser.by_line = not any(t.text in (",", ";") for t in tokens)
    return parser.items("")


def read_polynomials(path: PathName, gens: Variables | None = None) -> list[Expr]:
    r"""Read a list of polynomials as Singular, Macaulay2 or SymPy print it.

    There may also be one on each line. The text is parsed, and never evaluated.

    Parameters
    ==========

    path : str or Path
        The file.
    gens : Symbol or sequence of Symbol, optional
        The symbols that names are matched to: ``x_1`` and ``x(1)`` to ``x1``, and Singular's short
        ``x2y`` to ``x**2*y``.

    Returns
    =======

    list of Expr
        The polynomials, in their order.

    Raises
    ======

    FormatError
        With the line at fault.

    Examples
    ========

    >>> import pathlib, tempfile
    >>> from sympy_monoids import read_polynomials
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "kernel.txt")
    ...     _ = path.write_text("_[1]=y2-xz\n_[2]=x2y-z2\n")
    ...     read_polynomials(path)
    [-x*z + y**2, x**2*y - z**2]

    See Also
    ========

    PolynomialIdeal.compare_with, export
    """
    return parse_polynomials(Source.read(path), None if gens is None else as_symbols(gens))
