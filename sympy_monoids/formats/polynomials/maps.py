"""Maps as text: ``x = t^2 + 1``, one image on each line or with commas between them."""

import re

from sympy import Expr, cos, cosh, cot, coth, csc, csch, exp, sec, sech, sin, sinh, sqrt, tan, tanh

from ...errors import FormatError
from ..text import Source
from .expressions import Parser, Token, tokenize
from .names import Names

_FUNCTIONS = {
    f.__name__: f
    for f in (sin, cos, tan, cot, sec, csc, sinh, cosh, tanh, coth, sech, csch, exp, sqrt)
}
_IMAGE = re.compile(r"\s*[^\W\d][^=\s]*\s*=\s*[^\[{=\s]")


class _ImageParser(Parser):
    """A parser that also reads quotients, rational exponents, exponentials, sines and their kin."""

    def __init__(self, source: Source, tokens: list[Token]) -> None:
        super().__init__(source, tokens, Names(None))
        self.is_laurent = True

    def _atom(self) -> Expr:
        function = _FUNCTIONS.get(self.next.text)
        if function is None or self.tokens[self.position + 1].text != "(":
            return super()._atom()
        self.position += 1
        return function(super()._atom())

    def _variable(self) -> Expr:
        if self.next.kind != "name":
            raise self.unexpected("an image such as x = t^3")
        try:
            variable = self.names.resolve(self.next.text, allow_constants=False)
        except ValueError as error:
            raise self.error(str(error)) from None
        self.position += 1
        return variable

    def images(self) -> dict[Expr, Expr]:
        found: dict[Expr, Expr] = {}
        while self.next.text:
            variable = self._variable()
            if variable in found:
                raise self.error(f"the variable {variable} has two images")
            self.expect("=")
            found[variable] = self.expression()
            if not self.accept(",", ";") and self.next.text and not self.starts_line:
                raise self.unexpected("an operator, a comma or a new line")
        return found


def parse_image(text: str, name: str) -> Expr:
    """Read one expression."""
    source = Source.of_text(text, name)
    parser = _ImageParser(source, tokenize([(1, source.text)]))
    value = parser.expression()
    if parser.next.text:
        raise parser.unexpected("an operator")
    return value


def read_map(path: str) -> dict[Expr, Expr] | None:
    """Return the images in a file, or ``None`` if it does not begin as a map does."""
    try:
        source = Source.read(path)
    except FormatError:
        return None
    lines = source.lines()
    if not lines or not _IMAGE.match(lines[0][1]):
        return None
    source.check_nesting()
    return _ImageParser(source, tokenize(lines)).images()
