"""The base of every mathematical object, with its model and its printing."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any, Protocol, TypeVar

from sympy import Function, Integer, Pow, Rational, S, Tuple
from sympy.core.logic import fuzzy_not
from sympy.printing.printer import Printer
from sympy.printing.str import StrPrinter

from ..control import watched
from ..core.vectors import Rows
from ..errors import UndecidedError, brief
from .basic import Basic
from .notation import Notation, Piece

_Model = TypeVar("_Model", covariant=True)
_Plain = TypeVar("_Plain")
_Object = TypeVar("_Object", bound="MathObject")


#: Up to this, a fraction over a power of 2 is a float with a short decimal, which is read exactly.
_LARGEST_BINARY = 1024
#: The positional and keyword arguments of a constructor.
Call = tuple[list[object], dict[str, object]]


def packed(parts: Iterable[Basic]) -> Tuple:
    """Return the ``Tuple`` of some of SymPy's objects, in half the time of its constructor."""
    return Basic.__new__(Tuple, *parts)


def integer_rows(rows: Rows) -> Tuple:
    converted = {a: Integer(a) for a in set(chain.from_iterable(rows))}
    return packed([packed(map(converted.__getitem__, row)) for row in watched(rows)])


def integers(vector: Sequence[int]) -> Tuple:
    return integer_rows([tuple(vector)])[0]


def _plain(printer: Printer, value: object) -> str:
    if isinstance(value, list):
        return "[" + ", ".join(_plain(printer, item) for item in value) + "]"
    if isinstance(value, dict):
        pairs = (f"{_plain(printer, key)}: {_plain(printer, item)}" for key, item in value.items())
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, tuple | Tuple):
        items = [_plain(printer, item) for item in value]
        return "(" + ", ".join(items) + ("," if len(items) == 1 else "") + ")"
    if isinstance(value, Basic) and not isinstance(value, MathObject):
        return _ExactPrinter(printer._settings).doprint(value)
    return printer._print(value) if isinstance(value, Basic) else str(value)


class _ExactPrinter(StrPrinter):
    """Prints as SymPy does, but ``S(1)/3`` where Python would read a float that loses digits."""

    def doprint(self, expr: Any) -> str:
        # Within a root or a function, even a short float would be evaluated.
        inner = expr.atoms(Pow, Function)
        parts = (part.base if part.is_Pow and abs(part.exp) is S.Half else part for part in inner)
        self._enclosed = {a for part in parts for a in part.atoms(Rational)}
        return super().doprint(expr)

    def _print_Rational(self, expr: Rational) -> str:
        is_short = _LARGEST_BINARY % expr.q == 0 and abs(expr.p) < _LARGEST_BINARY
        is_safe = expr.q == 1 or (is_short and expr not in self._enclosed)
        return str(expr) if is_safe else f"S({expr.p})/{expr.q}"


def ambiguous(name: str, advice: str) -> property:
    """Return a property for a name of SymPy's that has several meanings here, and so no answer."""

    def refuse(self: object) -> bool:
        raise UndecidedError(f"{name} has no one meaning for a {type(self).__name__}; {advice}")

    return property(refuse, doc=f"Raises ``UndecidedError``, as it is ambiguous: {advice}.")


class MathObject(Basic):
    """An immutable SymPy object that is determined by its ``args``.

    A subclass says how to call its constructor, for ``str``, and how
    mathematicians write it, for ``pprint`` and ``latex``.

    SymPy gives every object names such as ``is_zero``, whose default ``None`` reads as "no". A
    subclass for which one has a meaning must answer, or raise.
    """

    @property
    def is_nonzero(self) -> bool | None:
        """The opposite of ``is_zero``."""
        return fuzzy_not(self.is_zero)

    @property
    def is_infinite(self) -> bool | None:
        """The opposite of ``is_finite``."""
        return fuzzy_not(self.is_finite)

    def _call(self) -> Call:
        """Return the positional and keyword arguments that ``str`` shows."""
        return [list(arg) if isinstance(arg, Tuple) else arg for arg in self.args], {}

    def _maker(self) -> str:
        """Return the name of what ``str`` calls."""
        return type(self).__name__

    def _written(self, notation: Notation) -> Piece:
        raise NotImplementedError

    def _eval_subs(self, old: Basic, new: Any) -> Basic | None:
        """For ``simultaneous=True`` SymPy puts in a product of dummies, which is no variable."""
        if new.is_Mul and [getattr(x, "name", "") for x in new.args] == ["subs_d", "subs_m"]:
            return self._subs(old, new.args[0])
        return None

    def _sympystr(self, printer: Printer) -> str:
        positional, named = self._call()
        parts = [_plain(printer, value) for value in positional]
        parts += [f"{name}={_plain(printer, value)}" for name, value in named.items()]
        return f"{self._maker()}({', '.join(parts)})"

    def _sympyrepr(self, printer: Printer) -> str:
        return f"{type(self).__name__}({', '.join(printer._print(arg) for arg in self.args)})"

    def _latex(self, printer: Printer) -> str:
        return self._written(Notation(printer, is_latex=True))

    def _pretty(self, printer: Printer) -> Piece:
        return self._written(Notation(printer, is_latex=False))

    def _same_kind(self, other: object, kind: type) -> None:
        if not isinstance(other, kind):
            raise TypeError(f"expected a {kind.__name__}, not {brief(other)}")


class SetLike(MathObject):
    """An object that is a set. Its ``is_subset`` gives it ``<=``, ``<``, ``>=`` and ``>``."""

    def is_subset(self, other: Any) -> bool | None:
        raise NotImplementedError

    def __le__(self, other: object) -> bool:
        verdict = self.is_subset(other)
        if verdict is None:
            raise UndecidedError(f"cannot decide whether {brief(self)} lies in {brief(other)}")
        return verdict

    def __ge__(self, other: Any) -> bool:
        self._same_kind(other, SetLike)
        return SetLike.__le__(other, self)  # For a subclass, ``<=`` would come back here.

    def __lt__(self, other: object) -> bool:
        return self <= other and not self >= other

    def __gt__(self, other: object) -> bool:
        return self >= other and not self <= other


class _Public(Protocol[_Model]):
    @property
    def _model(self) -> _Model: ...


def with_model(kind: type[_Object], model: object, *args: Basic) -> _Object:
    """Return a public object with these ``args``, and with a model on plain integers."""
    public = Basic.__new__(kind, *args)
    public._model = model
    return public


def public_class(name: str) -> Any:
    """Return a public class by its name, as the package loads it on first use.

    A method needs this if its result's class is built on its own: no import can name that class.
    """
    return getattr(sys.modules[__name__.partition(".")[0]], name)


def model_of(public: _Public[_Model]) -> _Model:
    """Return the model behind a public object. No other way leads there from outside."""
    return public._model


def checked_model(value: object, kind: type[_Plain], expected: str) -> _Plain:
    """Return the model behind an argument, which must be of this kind."""
    model = getattr(value, "_model", None)
    if not isinstance(model, kind):
        raise TypeError(f"expected {expected}, not {brief(value)}")
    return model
