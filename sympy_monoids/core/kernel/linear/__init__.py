"""The doors to the compiled algorithms for integer linear algebra.

The header that each names says what its arguments and results are.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ...vectors import Rows
from ..calls import Declined, call
from ..packed import Packed


class ProductsResult(NamedTuple):
    values: Packed


def products(*, vectors: Rows, forms: Rows) -> ProductsResult | Declined:
    """Evaluate each form on each vector. See ``products.h``."""
    return call("products", ProductsResult, vectors=vectors, forms=forms)


class SortRowsResult(NamedTuple):
    rows: Packed


def sort_rows(*, rows: Rows, columns: Sequence[int], up_to_sign: bool) -> SortRowsResult | Declined:
    """Keep some columns, and sort the distinct rows. See ``sorting.h``."""
    return call("sort_rows", SortRowsResult, rows=rows, columns=columns, up_to_sign=up_to_sign)


class HermiteResult(NamedTuple):
    basis: Packed


def hermite(*, rows: Rows) -> HermiteResult | Declined:
    """Find the row Hermite normal form. See ``echelon.h``."""
    return call("hermite", HermiteResult, rows=rows)


class DiagonalFormResult(NamedTuple):
    tableau: Packed
    pivots: list[int]
    minor: int


def diagonal_form(*, rows: Rows, count: int, shrinks: bool) -> DiagonalFormResult | Declined:
    """Solve rows for some of the first ``count`` columns. See ``echelon.h``."""
    return call("diagonal_form", DiagonalFormResult, rows=rows, count=count, shrinks=shrinks)
