"""The base of every mathematical object, with its cache and its printing."""

from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any, TypeVar, cast

from sympy import Basic, Integer, Tuple
from sympy.printing.pretty.stringpict import prettyForm

from ..core.vectors import Rows
from ..errors import brief

Method = TypeVar("Method", bound=Callable[..., Any])

_SHOWN = 8
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def once(method: Method) -> Method:
    """Remember a method's result on its object, for each tuple of hashable arguments.

    Nothing is stored until the method returns, so an interruption leaves no trace.
    """

    @wraps(method)
    def cached(self: Any, *arguments: Any) -> Any:
        results = self.__dict__.setdefault("_results", {})
        key = (method.__qualname__, *arguments)
        if key not in results:
            results[key] = method(self, *arguments)
        return results[key]

    return cast(Method, cached)


def integers(vector: Sequence[int]) -> Tuple:
    return Tuple(*map(Integer, vector), sympify=False)


def integer_rows(rows: Rows) -> Tuple:
    return Tuple(*map(integers, rows), sympify=False)


class Notation:
    """Writes mathematics for SymPy's LaTeX printer or its pretty printer."""

    def __init__(self, printer: Any, is_latex: bool) -> None:
        self._printer, self._is_latex = printer, is_latex

    def sign(self, latex: str, unicode: str, plain: str) -> Any:
        """Return a fixed piece of notation."""
        if self._is_latex:
            return latex
        return prettyForm(unicode if self._printer._use_unicode else plain)

    def text(self, text: str) -> Any:
        return self.sign(text, text, text)

    def show(self, value: Any) -> Any:
        return self._printer._print(value)

    def word(self, monomial: Any) -> Any:
        """Return a monomial; on one line, as in a²b, where Unicode allows."""
        if self._is_latex or not self._printer._use_unicode or monomial.is_Number:
            return self.show(monomial)
        powers = (factor.as_base_exp() for factor in monomial.as_ordered_factors())
        raised = (
            (self.show(x), self.text(str(e if e > 1 else "").translate(_RAISED))) for x, e in powers
        )
        return self.row(*[piece for pair in raised for piece in pair])

    def power(self, base: str, exponent: str) -> Any:
        return (
            f"{base}^{{{exponent}}}" if self._is_latex else prettyForm(base) ** prettyForm(exponent)
        )

    def row(self, *pieces: Any) -> Any:
        if self._is_latex:
            return " ".join(pieces)
        return prettyForm(*prettyForm("").right(*pieces))

    def listing(self, items: Sequence[Any], show: Callable[[Any], Any] | None = None) -> Any:
        """Return items with commas between them; a long list is cut short and counted."""
        pieces = [(show or self.show)(item) for item in items[:_SHOWN]]
        if (count := len(items)) > _SHOWN:
            tail = f"({count} in all)"
            pieces.append(self.sign(rf"\ldots\ \text{{{tail}}}", f"… {tail}", f"... {tail}"))
        return self.row(*[part for piece in pieces for part in (self.text(", "), piece)][1:])

    def angled(self, *pieces: Any) -> Any:
        left, right = self.sign(r"\left\langle", "⟨", "<"), self.sign(r"\right\rangle", "⟩", ">")
        return self.row(left, *pieces, right)

    def braced(self, *pieces: Any) -> Any:
        return self.row(self.sign(r"\left\{", "{", "{"), *pieces, self.sign(r"\right\}", "}", "}"))

    def bar(self) -> Any:
        return self.sign(r"\mid", " | ", " | ")

    def subset(self) -> Any:
        return self.sign(r"\subseteq", " ⊆ ", " in ")

    def integers(self) -> Any:
        return self.sign(r"\mathbb{Z}", "ℤ", "Z")

    def naturals(self) -> Any:
        return self.sign(r"\mathbb{N}", "ℕ", "N")


def _plain(printer: Any, value: Any) -> str:
    if isinstance(value, list):
        return "[" + ", ".join(_plain(printer, item) for item in value) + "]"
    if isinstance(value, tuple | Tuple):
        items = [_plain(printer, item) for item in value]
        return "(" + ", ".join(items) + ("," if len(items) == 1 else "") + ")"
    if isinstance(value, Basic):
        # 1/2 would come back as a float.
        return type(printer)({**printer._settings, "sympy_integers": _has_fraction(value)}).doprint(
            value
        )
    return str(value)


def _has_fraction(value: Basic) -> bool:
    return not isinstance(value, MathObject) and any(
        atom.is_Rational and not atom.is_Integer for atom in value.atoms()
    )


class MathObject(Basic):
    """An immutable SymPy object that is determined by its ``args``.

    A subclass says how to call its constructor, for ``str``, and how
    mathematicians write it, for ``pprint`` and ``latex``.
    """

    def _call(self) -> tuple[list[Any], dict[str, Any]]:
        """Return the positional and keyword arguments that ``str`` shows."""
        return [list(arg) if isinstance(arg, Tuple) else arg for arg in self.args], {}

    def _written(self, notation: Notation) -> Any:
        raise NotImplementedError

    def _sympystr(self, printer: Any) -> str:
        positional, named = self._call()
        parts = [_plain(printer, value) for value in positional]
        parts += [f"{name}={_plain(printer, value)}" for name, value in named.items()]
        return f"{type(self).__name__}({', '.join(parts)})"

    def _sympyrepr(self, printer: Any) -> str:
        return f"{type(self).__name__}({', '.join(printer._print(arg) for arg in self.args)})"

    def _latex(self, printer: Any) -> str:
        return self._written(Notation(printer, is_latex=True))

    def _pretty(self, printer: Any) -> Any:
        return self._written(Notation(printer, is_latex=False))

    def _same_kind(self, other: Any, kind: type) -> None:
        if not isinstance(other, kind):
            raise TypeError(f"expected a {kind.__name__}, not {brief(other)}")
