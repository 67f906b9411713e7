"""Lists of polynomials as other systems print them."""

from __future__ import annotations

import re
from collections.abc import Sequence

from sympy import Expr, Symbol

from ...base.inputs.numbers import as_characteristic
from ...base.inputs.variables import as_symbols, name_of
from ...base.types import IntegerLike, Readable, Variables
from ...errors import brief
from ..text import CLOSING, COMMENTS, Source
from .expressions import FUNCTIONS, WHOLE_WITH_EXPONENT, Parser, tokenize
from .headings import Lines, Listing, without_heading
from .names import Names, uses_short_notation, with_products
from .nets import flatten_nets, unwrap_matrices, unwrap_strings

_WRAPPERS = ("ideal", "Ideal", "matrix", "FiniteSet", "GroebnerBasis", "Poly", "gens")
#: Macaulay2's comments start with two minus signs, but so may the bar of a fraction.
_COMMENTS = COMMENTS + r"|(?<![^\s;])--(?= +[^-+\s]|[^\W\d]{3})"
_LABEL = re.compile(r"^\s*(?:(?:ideal|poly)\s+)?(\w+(?:\[\d+(?:,\d+)?\])?)\s*:?=(?![=>])")
_TITLE = re.compile(r"\s*(?:[^\W\d]+ +[^\W\d][^-+*^=]*|[^-+*^=]*:)")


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
            left = self.expression()
            return [left - self.expression() if self.accept("==", "=") else left]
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


def _has_variable_e(
    source: Source, lines: Lines, gens: Sequence[Symbol] | None, is_printed_short: bool
) -> bool:
    """Decide whether ``2e-5`` means ``2*e - 5``, or refuse if the text leaves that open."""
    pattern = re.compile(rf"(?<![\w.]){WHOLE_WITH_EXPONENT}")
    found = [(number, word) for number, text in lines for word in pattern.findall(text)]
    # No program prints the coefficient 1, or an exponent that starts with 0.
    if not found or any(re.match(r"1[eE]|\d+[eE][+-]?0", word) for _, word in found):
        return False
    letters = {word.strip("0123456789+-") for _, word in found}
    if gens is not None:
        return not letters.isdisjoint(map(name_of, gens))
    tokens = tokenize(lines)
    is_long = any(token.text == "*" for token in tokens)
    if is_printed_short and not is_long:
        return True
    if is_long and letters.isdisjoint(token.text for token in tokens):
        return False
    number, word = found[0]
    raise source.error(
        f"{brief(word)} could be one number or have a variable; name the variables", number
    )


def _from_mathematica(text: str) -> str:
    text = re.sub(r"Sqrt\[([^][]*)\]", r"sqrt(\1)", re.sub(r"\bPi\b", "pi", text))
    return re.sub(r"(?<=[0-9.])\*\^", "e", text).replace("&&", ",")


def _without_labels(
    source: Source, lines: Lines, gens: Sequence[Symbol] | None
) -> tuple[Lines, bool]:
    """Take off titles, ``f =`` and the bars of a matrix. Also tell if the notation may be short."""
    plain: Lines = []
    labels, is_printed_short = {}, False
    variables = set(map(name_of, gens or ()))
    for number, text in lines:
        if not plain and _TITLE.fullmatch(text) and text.split()[0] not in _WRAPPERS:
            continue
        if (label := _LABEL.match(text)) and label[1] not in variables:
            is_printed_short |= "[" in label[1]
            labels[label[1]], text = number, ";" + text[label.end() :]
        if row := re.fullmatch(r";?\s*(?:\{-?\d+\})?\s*\|(.*)\|", text):  # A Macaulay2 matrix.
            is_printed_short, text = True, ";".join(["", *with_products(row[1], gens).split(), ""])
        plain.append((number, text))
    for token in tokenize(plain) if labels and gens is None else ():
        if token.text in labels and token.text != "I":
            raise source.error(
                f"{brief(token.text)} names a polynomial here, but is a variable on line "
                f"{token.line}; name the variables if this is an equation",
                labels[token.text],
            )
    return plain, is_printed_short


def listing_of(source: Source) -> Listing:
    """Return the lines of a text that have the polynomials, and the ring that it declares."""
    source.check_nesting(_COMMENTS)
    unwrapped = unwrap_strings(unwrap_matrices(source, source.lines(_COMMENTS)))
    return without_heading(source, flatten_nets(unwrapped))


def parse_polynomials(
    source: Source, gens: Sequence[Symbol] | None = None, characteristic: int = 0
) -> list[Expr]:
    """Read the polynomials of a text. Its names are matched to ``gens``, if they are given.

    A ring that the text declares must have the characteristic, or else be over the rationals.
    """
    body = listing_of(source)
    if body.characteristic and body.characteristic != characteristic:
        wanted = f"GF({characteristic})" if characteristic else "the rationals"
        raise source.error(
            f"expected a ring over {wanted}, not over GF({body.characteristic})", body.number
        )
    gens = body.gens if gens is None else gens
    lines, is_printed_short = _without_labels(source, body.lines, gens)
    is_mathematica = bool(lines) and lines[0][1].lstrip("; ").startswith("{")
    if is_mathematica:
        lines = [(number, _from_mathematica(text)) for number, text in lines]
    tokens = tokenize(lines, _has_variable_e(source, lines, gens, is_printed_short))
    if not tokens:
        raise source.error("there are no polynomials here; write 0 or [] for the zero ideal", 1)
    keywords = {*_WRAPPERS, *FUNCTIONS, "EmptySet", "domain", "order"}
    words = {t.text for t in tokens if t.kind == "name"} - keywords
    is_long = any(t.text in ("*", "^", "==") for t in tokens)
    names = Names(gens, False if is_long else uses_short_notation(words, is_printed_short))
    parser = _ListParser(source, tokens, names)
    parser.by_line = not any(t.text in (",", ";") for t in tokens)
    parser.has_blank_products = is_mathematica
    return parser.items("")


def read_polynomials(
    path: Readable, gens: Variables | None = None, characteristic: IntegerLike = 0
) -> list[Expr]:
    r"""Read a list of polynomials as other systems print it.

    Those are Singular, Macaulay2, SymPy, Sage, Maple, Mathematica, msolve and PHCpack. There may
    also be one on each line. An equation stands for the difference of its sides. The text is
    parsed, and never evaluated.

    Parameters
    ==========

    path : str, Path or open file
        The file, or a ``StringIO``.
    gens : Symbol or sequence of Symbol, optional
        The symbols that names are matched to: ``x_1`` and ``x(1)`` to ``x1``, and Singular's short
        ``x2y`` to ``x**2*y``.
    characteristic : int, default 0
        A text that declares a ring over a prime field must declare this one.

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
    symbols = None if gens is None else as_symbols(gens)
    return parse_polynomials(Source.read(path), symbols, as_characteristic(characteristic))
