"""Mathematical notation, written once for LaTeX and for SymPy's pretty printer."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from sympy import Expr
from sympy.printing.pretty.stringpict import prettyForm
from sympy.printing.printer import Printer

#: LaTeX text, or a ``prettyForm``.
Piece: TypeAlias = Any

SHOWN = 8

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


class Notation:
    """Writes mathematics for SymPy's LaTeX printer or its pretty printer."""

    def __init__(self, printer: Printer, is_latex: bool) -> None:
        self._printer, self._is_latex = printer, is_latex

    def sign(self, latex: str, unicode: str, plain: str) -> Piece:
        """Return a fixed piece of notation."""
        if self._is_latex:
            return latex
        return prettyForm(unicode if self._printer._use_unicode else plain)

    def text(self, text: str) -> Piece:
        return self.sign(text, text, text)

    def show(self, value: object) -> Piece:
        return self._printer._print(value)

    def word(self, monomial: Expr) -> Piece:
        """Return a monomial; on one line, as in a²b, where Unicode allows."""
        if self._is_latex or not self._printer._use_unicode or monomial.is_Number:
            return self.show(monomial)
        powers = (factor.as_base_exp() for factor in monomial.as_ordered_factors())
        raised = (
            (self.show(x), self.text(str(e if e > 1 else "").translate(_RAISED))) for x, e in powers
        )
        return self.row(*[piece for pair in raised for piece in pair])

    def power(self, base: str, exponent: str) -> Piece:
        return (
            f"{base}^{{{exponent}}}" if self._is_latex else prettyForm(base) ** prettyForm(exponent)
        )

    def row(self, *pieces: Piece) -> Piece:
        if self._is_latex:
            return " ".join(pieces)
        return prettyForm(*prettyForm("").right(*pieces))

    def listing(
        self, items: Sequence[object], show: Callable[[Any], Piece] | None = None, count: int = 0
    ) -> Piece:
        """Return items with commas between them; a long list is cut short and counted."""
        pieces = [(show or self.show)(item) for item in items[:SHOWN]]
        if (count := count or len(items)) > SHOWN:
            tail = f"({count} in all)"
            pieces.append(self.sign(rf"\ldots\ \text{{{tail}}}", f"… {tail}", f"... {tail}"))
        return self.row(*[part for piece in pieces for part in (self.text(", "), piece)][1:])

    def angled(self, *pieces: Piece) -> Piece:
        left, right = self.sign(r"\left\langle", "⟨", "<"), self.sign(r"\right\rangle", "⟩", ">")
        return self.row(left, *pieces, right)

    def braced(self, *pieces: Piece) -> Piece:
        return self.row(self.sign(r"\left\{", "{", "{"), *pieces, self.sign(r"\right\}", "}", "}"))

    def bar(self) -> Piece:
        return self.sign(r"\mid", " | ", " | ")

    def subset(self) -> Piece:
        return self.sign(r"\subseteq", " ⊆ ", " in ")

    def integers(self) -> Piece:
        return self.sign(r"\mathbb{Z}", "ℤ", "Z")

    def naturals(self) -> Piece:
        return self.sign(r"\mathbb{N}", "ℕ", "N")
