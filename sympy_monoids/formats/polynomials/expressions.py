"""A recursive descent parser for polynomials. Text is never evaluated."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from sympy import Add, Expr, I, Mul, Pow, Rational, exp, pi, sqrt

from ...control import tick
from ...errors import FormatError, brief
from ..text import Source
from .names import Names

#: Powers of numbers and of sums are worked out, so these bound them.
LARGEST_EXPANDED_EXPONENT, MOST_BITS = 1000, 10**5

FUNCTIONS = {"sqrt": sqrt, "exp": exp}
_INDICES = r"\([0-9]+(?:, ?[0-9]+)*\)"
_EXPONENT = r"[eE][+-]?[0-9]+"
#: A number such as ``2e-5``. In Singular's short notation that is ``2*e - 5``.
WHOLE_WITH_EXPONENT = rf"[0-9]+{_EXPONENT}(?![\w.])"
_TOKEN = rf"""(?P<number>[0-9]+\.[0-9]*(?:{_EXPONENT})?|%s[0-9]+)
    |(?P<name>(?:sqrt|exp|ideal|Poly|FiniteSet)(?=\()
        |[^\W\d⁰¹²³⁴-⁹][^\W⁰¹²³⁴-⁹]*
            (?:(?<=_)\{{[0-9,]+\}}|\[[0-9]+(?:,[ ]?[0-9]+)*\]|(?:{_INDICES.replace(" ", "[ ]")})*))
    |(?P<raised>[⁰¹²³⁴-⁹]+)
    |(?P<sign>\*\*|==|'[^']*'|\S)"""
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹·⋅×", "0123456789***")


class Token(NamedTuple):
    kind: str
    text: str
    line: int
    is_spaced: bool = True


def tokenize(lines: Iterable[tuple[int, str]], has_variable_e: bool = False) -> list[Token]:
    """Split numbered lines into tokens. With a variable ``e``, only a decimal has an exponent."""
    pattern = re.compile(_TOKEN % ("" if has_variable_e else WHOLE_WITH_EXPONENT + "|"), re.VERBOSE)
    tokens = []
    for number, text in lines:
        for match in pattern.finditer(text):
            kind, plain = match.lastgroup or "", match[0].translate(_LOWERED)
            is_spaced = not match.start() or text[match.start() - 1].isspace()
            if kind == "raised":
                tokens += [Token("sign", "^", number, False), Token("number", plain, number, False)]
            else:
                tokens.append(Token(kind, "^" if plain == "**" else plain, number, is_spaced))
    return tokens


class Parser:
    """Reads expressions from tokens. With ``by_line``, a minus at a line's start begins one."""

    def __init__(self, source: Source, tokens: list[Token], names: Names) -> None:
        self.source, self.names, self.position, self.depth = source, names, 0, 0
        self._decimals = source._replace(is_unrounded=True)  # 1.0E+02 is 100.
        self.tokens = [*tokens, Token("end", "", tokens[-1].line if tokens else 1)]
        self.by_line = self.is_laurent = False
        #: Whether a blank multiplies, as in Mathematica.
        self.has_blank_products = False

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    @property
    def starts_line(self) -> bool:
        return self.next.line > self.tokens[self.position - 1].line

    def error(self, cause: str) -> FormatError:
        return self.source.error(cause, self.next.line)

    def unexpected(self, wanted: str) -> FormatError:
        return self.error(
            f"expected {wanted}, found {brief(self.next.text) if self.next.text else 'the end'}"
        )

    def accept(self, *texts: str) -> str:
        text = self.next.text if self.next.text in texts else ""
        self.position += bool(text)
        return text

    def expect(self, text: str) -> None:
        if not self.accept(text):
            raise self.unexpected(repr(text))

    def descend(self) -> None:
        self.depth += 1
        self.source.check_depth(self.depth, self.next.line)

    def expression(self) -> Expr:
        terms = [self._term()]
        while self.next.text in ("+", "-"):
            if self.by_line and not self.depth and self.starts_line and self.next.text == "-":
                break
            terms.append(self._term())
        return Add(*terms)

    def _term(self) -> Expr:
        tick()
        factors = [self._factor()]
        while True:
            if self.accept("/"):
                divisor = self._factor()
                if divisor.is_zero or not (divisor.is_number or self.is_laurent):
                    raise self.error(f"cannot divide by {brief(divisor)}")
                factors.append(1 / divisor)
            elif self.accept("*") or self._is_juxtaposed():
                factors.append(self._factor())
            else:
                return Mul(*factors)

    def _is_juxtaposed(self) -> bool:
        is_near = not self.next.is_spaced or (self.has_blank_products and not self.starts_line)
        return is_near and (self.next.kind == "name" or self.next.text == "(")

    def _sign(self) -> int:
        sign = 1
        while found := self.accept("+", "-"):
            sign *= -1 if found == "-" else 1
        return sign

    def _factor(self) -> Expr:
        sign, base = self._sign(), self._atom()
        return sign * (self._power(base) if self.accept("^") else base)

    def _power(self, base: Expr) -> Expr:
        exponent = self._sign() * self._atom()
        is_natural = exponent.is_Integer and (exponent >= 0 or self.is_laurent)
        if not (is_natural or (exponent.is_Rational and (base.is_number or self.is_laurent))) or (
            base.is_zero and exponent < 0
        ):
            raise self.error(
                f"{brief(base)} cannot have the exponent {brief(exponent)} in a polynomial"
            )
        if not all(f.as_base_exp()[0].is_Symbol or f in (1, -1) for f in Mul.make_args(base)):
            bits = max((max(abs(q.p), q.q).bit_length() for q in base.atoms(Rational)), default=1)
            inner = max((abs(f.exp) for f in base.atoms(Pow) if not f.base.is_Symbol), default=1)
            size = max(abs(exponent.p), exponent.q)
            if size * max(inner, 1) > LARGEST_EXPANDED_EXPONENT or size * bits > MOST_BITS:
                raise self.error(
                    f"this power is past the limits for numbers and sums: "
                    f"exponent {LARGEST_EXPANDED_EXPONENT} and {MOST_BITS} bits"
                )
        return base**exponent

    def _atom(self) -> Expr:
        token = self.next
        if token.kind == "number":
            self.position += 1
            return Rational(self._decimals.rational(token.text, token.line))
        if token.kind == "name" and not (
            token.text in FUNCTIONS and self.tokens[self.position + 1].text == "("
        ):
            try:
                value = self.names.resolve(token.text)
            except ValueError as error:
                raise self.error(str(error)) from None
            self.position += 1
            return value
        function = self.accept(*FUNCTIONS)
        if not self.accept("("):
            raise self.unexpected("a number, a variable or '('")
        self.descend()
        value = self.expression()
        self.expect(")")
        self.depth -= 1
        if function and not (
            value.is_number if function == "sqrt" else (value / (pi * I)).is_Rational
        ):
            raise self.error(
                f"{function}({brief(value)}) is no coefficient that a polynomial may have here"
            )
        return FUNCTIONS[function](value) if function else value
