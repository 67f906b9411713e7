"""Lists, vectors and matrices, from whatever holds them."""

from collections.abc import KeysView, Mapping, Sequence, Set
from fractions import Fraction
from typing import Any

from sympy import Expr, FiniteSet, MatrixBase, MatrixExpr, NDimArray
from sympy import Set as SympySet
from sympy.polys.matrices import DomainMatrix

from ...control import watched
from ...core.vectors import Matrix, Vector, transpose
from ...errors import brief
from ..types import VectorLike
from .numbers import as_exact, as_integer, as_rational, check_characteristic


def is_sympy_matrix(value: object) -> bool:
    return isinstance(value, MatrixBase | MatrixExpr | DomainMatrix)


def is_sequence(value: object) -> bool:
    """Tell whether a value lists items, and is not text."""
    if isinstance(value, list | tuple) or is_sympy_matrix(value):
        return True
    if isinstance(value, Mapping) and hasattr(value, "toarray"):  # SciPy's dictionary of keys.
        return True
    if isinstance(value, str | bytes | bytearray | Mapping | Expr):
        return False
    return hasattr(value, "__iter__") and getattr(value, "ndim", 1) > 0


def table_of(value: Any) -> tuple[list[list[Any]], int] | None:
    """Return the rows and the width of a two-dimensional object. Labels are no entries."""
    if isinstance(value, list | tuple) or not is_sequence(value):
        return None
    if isinstance(value, DomainMatrix):
        check_characteristic(value)
        value = value.to_Matrix()
    elif isinstance(value, MatrixExpr) and not isinstance(value, MatrixBase):
        value = value.as_explicit()
    shape: Sequence[int] = getattr(value, "shape", ())
    if len(shape) != 2:
        rows = value.tolist() if not shape and hasattr(value, "tolist") else None  # mpmath, FLINT
        return (rows, len(rows[0])) if rows and isinstance(rows[0], list) else None
    if hasattr(value, "itertuples"):  # One array would turn large integers into floats.
        columns = [_entries(value.iloc[:, j]) for j in range(shape[1])]
        return list(map(list, transpose(columns, shape[0]))), shape[1]
    if isinstance(value, MatrixBase | NDimArray):
        return [list(value[i, :]) for i in watched(range(shape[0]))], int(shape[1])
    return _entries(value), shape[1]


def _entries(array: Any) -> list[Any]:
    """List a foreign array. Booleans become integers; short floats keep their precision."""
    if hasattr(array, "toarray"):
        array = array.toarray()
    elif hasattr(array, "to_numpy"):
        is_plain = type(getattr(array, "dtype", None)).__module__.startswith("numpy")
        is_extended = hasattr(array, "iloc") and not is_plain
        array = array.to_numpy(dtype=object) if is_extended else array.to_numpy()
    dtype = getattr(array, "dtype", None)
    if getattr(dtype, "kind", "") == "b":
        array = array.astype(int)
    if getattr(dtype, "kind", "") == "f" and array.itemsize != 8:
        rows = array.__array__()
        return list(rows) if rows.ndim == 1 else list(map(list, rows))
    if getattr(dtype, "kind", "") in ("m", "M"):
        raise TypeError(f"expected numbers, not an array of {dtype}")
    return array.tolist() if hasattr(array, "tolist") else list(array)


def as_list(value: Any, what: str, ordered: bool = True) -> list[Any]:
    """Check a list. A set will do only where the order of the items is of no account.

    One of SymPy's matrices lists its entries, and any other table its rows.
    """
    if isinstance(value, list | tuple):
        return list(value)
    is_unordered = isinstance(value, Set | FiniteSet) and not (
        ordered and isinstance(value, KeysView)
    )
    if not is_sequence(value) or (ordered and is_unordered):
        raise TypeError(f"{what} must be a list, not {brief(value)}")
    is_endless = isinstance(value, SympySet) and not value.is_finite_set
    if is_endless or getattr(value, "_is_endless", False):
        raise TypeError(f"{what} must be a finite list, not {brief(value)}")
    if isinstance(value, Set) and is_unordered:
        return list(FiniteSet(*map(as_exact, value)))
    if table := table_of(value):
        return [a for row in table[0] for a in row] if is_sympy_matrix(value) else table[0]
    return _entries(value) if hasattr(value, "dtype") else list(value)


def as_entries(value: object, what: str, ordered: bool = True) -> list[Any]:
    """Check a flat list, which may be a table of one row or one column."""
    table = None if is_sympy_matrix(value) else table_of(value)
    if table is None:
        return as_list(value, what, ordered)
    rows, width = table
    return [a for row in rows for a in row] if 1 in (len(rows), width) else rows


def as_vector(value: object, what: str, width: int | None = None) -> Vector:
    entries = as_entries(value, what)
    if not set(map(type, entries)) <= {int}:
        each = f"each entry of {what}"
        entries = [int(a) if type(a) is bool else as_integer(a, each) for a in entries]
    vector = tuple(entries)
    if width is not None and len(vector) != width:
        raise ValueError(f"{what} must have {width} entries, but {brief(vector)} has {len(vector)}")
    return vector


def as_rows(value: object, what: str) -> tuple[list[list[Any]], int]:
    """Return the rows of a rectangular table and its width. A flat list is one row."""
    if table := table_of(value):
        return table
    rows = as_list(value, what)
    if rows and not any(map(is_sequence, rows)):
        rows = [rows]
    rows = [as_entries(row, f"each row of {what}") for row in watched(rows)]
    width = len(rows[0]) if rows else 0
    for i, row in enumerate(rows):
        if len(row) != width:
            raise ValueError(
                f"{what} is ragged: row 1 has {width} entries, but row {i + 1} has {len(row)}"
            )
    return rows, width


def as_matrix(value: object, what: str = "the matrix") -> tuple[Matrix, int]:
    """Return the rows of an integer matrix and its width."""
    rows, width = as_rows(value, what)
    return tuple(as_vector(row, what) for row in watched(rows)), width


def as_columns(value: object, what: str = "the matrix") -> tuple[Matrix, int]:
    """Return the columns of an integer matrix and its height."""
    rows, width = as_matrix(value, what)
    return tuple(transpose(rows, width)), len(rows)


def as_generators(generators: object) -> tuple[Matrix, int]:
    """Check a list of vectors or of plain integers, or the columns of one of SymPy's matrices."""
    if is_sympy_matrix(generators):
        return as_columns(generators, "the generators")
    if table_of(generators):
        return as_matrix(generators, "the list of generators")
    listed = as_list(generators, "the generators")
    return as_matrix([g if is_sequence(g) else [g] for g in listed], "the list of generators")


def as_moduli(moduli: VectorLike | None, count: int) -> Vector:
    if moduli is None:
        return (0,) * count
    checked = as_vector(moduli, "moduli", count)
    if min(checked, default=0) < 0:
        raise ValueError(f"a modulus must be 0 (for Z) or positive, not {min(checked)}")
    return checked


def as_rational_rows(value: object, what: str) -> tuple[list[list[int | Fraction]], int]:
    """Return the rows of a rational matrix and its width."""
    rows, width = as_rows(value, what)
    each = f"each entry of {what}"
    return [
        [int(a) if isinstance(a, int) else as_rational(a, each) for a in row]
        for row in watched(rows)
    ], width


def as_rational_columns(value: object, what: str) -> tuple[list[list[int | Fraction]], int]:
    """Return the columns of a rational matrix and its height."""
    rows, width = as_rational_rows(value, what)
    return list(map(list, zip(*rows))) if rows else [[]] * width, len(rows)


def as_points(points: object, what: str) -> tuple[list[list[int | Fraction]], int]:
    """Check rational vectors, given as for ``as_generators``."""
    if is_sympy_matrix(points):
        return as_rational_columns(points, what)
    if table_of(points):
        return as_rational_rows(points, what)
    listed = as_list(points, what, ordered=False)
    return as_rational_rows([v if is_sequence(v) else [v] for v in listed], what)


def as_point(point: object, size: int) -> list[int | Fraction]:
    entries = as_entries(point, "a point") if is_sequence(point) else [point]
    if len(entries) != size:
        raise ValueError(f"a point must have {size} entries, but {brief(point)} has {len(entries)}")
    return [as_rational(a, "each entry of a point") for a in entries]
