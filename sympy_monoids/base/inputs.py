"""Checks that turn what users pass into plain integers and symbols."""

import operator
from collections.abc import Mapping, Set
from fractions import Fraction
from typing import Any

from sympy import Expr, FiniteSet, Float, MatrixBase, Poly, S, Symbol, SympifyError, sympify

from ..core.vectors import Matrix, Vector
from ..errors import brief
from .types import Variables, VectorLike


def is_sequence(value: Any) -> bool:
    """Tell whether a value lists items, and is not text."""
    if isinstance(value, str | bytes | bytearray | Mapping | Expr) and not isinstance(
        value, MatrixBase
    ):
        return False
    return isinstance(value, MatrixBase) or (
        hasattr(value, "__iter__") and getattr(value, "ndim", 1) > 0
    )


def as_list(value: Any, what: str, ordered: bool = True) -> list[Any]:
    """Check a list. A set will do only where the order of the items is of no account."""
    if not is_sequence(value) or (ordered and isinstance(value, Set | FiniteSet)):
        raise TypeError(f"{what} must be a list, not {brief(value)}")
    return list(FiniteSet(*map(as_exact, value)) if isinstance(value, Set) else value)


def as_exact(value: Any) -> Any:
    """Convert a number or a tuple of them for SymPy. Text is never parsed."""
    if isinstance(value, tuple | list):
        return sympify(tuple(map(as_exact, value)), strict=True)
    try:
        return sympify(value, strict=True)
    except SympifyError:
        raise TypeError(f"expected a SymPy expression or a number, not {brief(value)}") from None


def as_integer(value: Any, what: str) -> int:
    if type(value) is int:
        return value
    if isinstance(value, Fraction) and value.denominator == 1:
        return value.numerator
    if not isinstance(value, bool):
        try:
            return operator.index(value)
        except TypeError:
            pass
    raise TypeError(f"{what} must be an integer, not {brief(value)}")


def as_vector(value: Any, what: str, width: int | None = None) -> Vector:
    entry = f"each entry of {what}"
    vector = tuple([as_integer(a, entry) for a in as_list(value, what)])
    if width is not None and len(vector) != width:
        raise ValueError(f"{what} must have {width} entries, but {brief(vector)} has {len(vector)}")
    return vector


def as_rows(value: Any, what: str) -> tuple[list[list[Any]], int]:
    """Return the rows of a rectangular table and its width. A flat list is one row."""
    if len(getattr(value, "shape", ())) == 2:
        return value.tolist(), value.shape[1]
    rows = as_list(value, what)
    if rows and not any(map(is_sequence, rows)):
        rows = [rows]
    rows = [as_list(row, f"each row of {what}") for row in rows]
    width = len(rows[0]) if rows else 0
    for i, row in enumerate(rows):
        if len(row) != width:
            raise ValueError(
                f"{what} is ragged: row 1 has {width} entries, but row {i + 1} has {len(row)}"
            )
    return rows, width


def as_matrix(value: Any, what: str = "the matrix") -> tuple[Matrix, int]:
    """Return the rows of an integer matrix and its width."""
    rows, width = as_rows(value, what)
    return tuple(as_vector(row, what) for row in rows), width


def as_moduli(moduli: VectorLike | None, count: int) -> Vector:
    if moduli is None:
        return (0,) * count
    checked = as_vector(moduli, "moduli", count)
    if min(checked, default=0) < 0:
        raise ValueError(f"a modulus must be 0 (for Z) or positive, not {min(checked)}")
    return checked


def numbered(prefix: str, count: int) -> tuple[Symbol, ...]:
    return tuple(Symbol(f"{prefix}{i + 1}") for i in range(count))


def as_symbols(
    gens: Variables | None, count: int | None = None, what: str = "gens"
) -> tuple[Symbol, ...]:
    """Check distinct symbols. ``None`` stands for ``x1`` to ``xn``."""
    if gens is None and count is not None:
        return numbered("x", count)
    symbols = (gens,) if isinstance(gens, Symbol) else tuple(as_list(gens, what))
    seen = set()
    for symbol in symbols:
        if not isinstance(symbol, Symbol) or not symbol.is_commutative:
            raise TypeError(f"{what} must be commutative SymPy symbols, not {brief(symbol)}")
        if symbol in seen:
            raise ValueError(f"{what} must be distinct, but {symbol} is repeated")
        seen.add(symbol)
    if count is not None and len(symbols) != count:
        raise ValueError(f"expected {count} {what}, one for each column, but got {len(symbols)}")
    return symbols


def as_expression(value: Any) -> Expr:
    """Check an exact, finite expression."""
    if isinstance(value, Poly):
        if value.domain.is_FiniteField:
            raise ValueError(f"expected coefficients of characteristic 0, not {brief(value)}")
        value = value.as_expr()
    expression = None if isinstance(value, bool) else as_exact(value)
    if not isinstance(expression, Expr) or expression.is_Matrix:
        raise TypeError(f"expected a SymPy expression or a number, not {brief(value)}")
    for atom in expression.atoms():
        if isinstance(atom, Float):
            raise TypeError(
                f"{brief(expression)} has the float {atom}; use an exact number such as a Rational"
            )
        if atom in (S.NaN, S.Infinity, S.NegativeInfinity, S.ComplexInfinity):
            raise ValueError(f"{brief(expression)} is not finite")
    return expression
