"""An exact p-value that also works where a float is expected."""

import re
import sys
from decimal import MIN_EMIN, Context, Decimal
from fractions import Fraction
from typing import Any

from sympy import Expr, Float, Rational
from sympy.printing.printer import Printer

#: Python refuses to print integers of over 4,300 digits, which is 14,284 bits.
_MOST_PRINTED_BITS = 14000
_DECIMALS = Context(prec=17, Emin=MIN_EMIN)


class PValue(Rational):
    """A ``Rational`` for ``format`` and NumPy. Arithmetic gives SymPy's own numbers."""

    __slots__ = ()

    def __new__(cls, p: int, q: int) -> "PValue":
        """Take a fraction in its lowest terms."""
        value = Expr.__new__(cls)
        value.p, value.q = p, q
        return value

    @classmethod
    def of(cls, value: Fraction) -> "PValue":
        return cls(value.numerator, value.denominator)

    @property
    def is_Integer(self) -> bool:
        return self.q == 1

    def __hash__(self) -> int:
        return hash(self.p) if self.q == 1 else hash(Rational(self.p, self.q))

    def __format__(self, spec: str) -> str:
        if not spec or re.fullmatch(r"[+-]?\d*\.\d+f", spec):  # SymPy gives these to any length.
            return format(Rational(self.p, self.q), spec) if spec else str(self)
        if float(self) >= sys.float_info.min:
            return format(float(self), spec)
        return format(_DECIMALS.divide(Decimal(self.p), Decimal(self.q)), spec)

    def __array__(self, dtype: object = None, copy: bool | None = None) -> Any:
        return sys.modules["numpy"].array(float(self), dtype=dtype)

    def _sympystr(self, printer: Printer) -> str:
        """Print the fraction, or a float if Python cannot."""
        is_printable = self.q.bit_length() <= _MOST_PRINTED_BITS
        return printer._print(Rational(self.p, self.q) if is_printable else Float(self, 15))

    _latex = _pretty = _sympystr
