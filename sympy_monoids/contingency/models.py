"""Hierarchical models, and the tables that users bring for them."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from itertools import product, starmap, zip_longest
from math import prod
from typing import Any, TypeAlias, cast

from sympy import ImmutableMatrix, S

from ..base.inputs.numbers import as_integer, as_natural
from ..base.inputs.tables import as_list, as_vector, is_sequence
from ..base.types import IntegerLike, VectorLike
from ..control import watched
from ..core.tables.margins import MOST_ENTRIES, marginal_cells, matrix_of
from ..core.vectors import Vector
from ..errors import brief, warn_user

Margins: TypeAlias = Iterable[Iterable[IntegerLike | Hashable] | IntegerLike | Hashable]


def as_margins(margins: Margins | None, rank: int, names: Sequence[Hashable] = ()) -> list[Vector]:
    """Check lists of axes, by number or by name. By default each axis is a margin: independence."""

    def axis(given: object) -> int:
        if isinstance(given, str):
            if given not in names:
                raise ValueError(
                    f"no axis is named {brief(given)}; the names are "
                    f"{brief(list(filter(None, names)))}"
                )
            return names.index(given)
        if not 0 <= (number := as_integer(given, "each axis of a margin")) < rank:
            raise ValueError(
                f"the axes are numbered from 0 to {rank - 1}, so there is no axis {number}"
            )
        if number in names and names.index(number) != number:
            warn_user(f"the axis {number} of a margin is read as a position, not as a name")
        return number

    if len(getattr(margins, "shape", ())) == 2:
        margins = cast(Any, margins).tolist()
    listed = list(range(rank) if margins is None else as_list(margins, "margins", ordered=False))
    own = [
        as_list(margin, "a margin", ordered=False) if is_sequence(margin) else [margin]
        for margin in listed
    ]
    for given in own if any(map(is_sequence, listed)) else [listed]:
        if len(given) > rank and all(a in (0, 1) for a in given) and len(set(given)) < len(given):
            raise ValueError(
                f"{brief(given)} looks like a row of the model's matrix, but a margin lists the "
                "axes whose sums are fixed: [[0], [1]] is independence in a two-way table"
            )
    return [tuple(sorted(set(map(axis, margin)))) for margin in own] or [()]


def check_cells(shape: Vector) -> None:
    if prod(shape) > MOST_ENTRIES // 100:
        raise ValueError(
            f"the table has {brief(prod(shape))} cells; the limit is {MOST_ENTRIES // 100}"
        )


def is_boolean(item: object) -> bool:
    return isinstance(item, bool) or getattr(getattr(item, "dtype", None), "kind", "") == "b"


def _mask(zeros: Any, shape: Vector) -> list[bool] | None:
    """Return the entries of a Boolean mask, or ``None`` if the zeros are given as cells."""
    plain = zeros.to_numpy() if hasattr(zeros, "to_numpy") else zeros
    level, sizes = [plain.tolist() if hasattr(plain, "tolist") else plain], []
    while level and all(isinstance(part, list | tuple) for part in level):
        sizes.append(set(map(len, level)))
        level = [item for part in level for item in part]
    if not level or not all(map(is_boolean, level)):
        return None
    if sizes not in ([{size} for size in shape], [{prod(shape)}]):
        raise ValueError(f"a mask of structural zeros must have the table's shape {shape}")
    return level


def free_cells(
    shape: Vector, zeros: object, labels: Sequence[Sequence[Hashable]] = ()
) -> list[Vector]:
    """Return all cells but the structural zeros: given by position, by label or by a mask."""
    check_cells(shape)
    cells = list(product(*map(range, shape)))
    if (mask := _mask(zeros, shape)) is not None:
        return [cell for cell, is_zero in zip(cells, mask) if not is_zero]
    given = [as_list(z, "each structural zero") for z in as_list(zeros, "zeros", ordered=False)]
    dropped = set(_zero_cells(given, shape, labels))
    return [cell for cell in cells if cell not in dropped]


def _zero_cells(
    zeros: list[list[Any]], shape: Vector, labels: Sequence[Sequence[Hashable]]
) -> list[Vector]:
    """Read integers as positions, unless they make sense only as labels."""
    by_label = None
    with suppress(ValueError):
        if labels:
            by_label = [
                tuple(starmap(list.index, zip(map(list, labels), z, strict=True))) for z in zeros
            ]
    try:
        by_position = [_zero_cell(zero, shape, labels) for zero in zeros]
    except (TypeError, ValueError):
        if by_label is None:
            raise
        return by_label
    if by_label is not None and set(by_label) != set(by_position):
        warn_user(
            f"the structural zeros {brief(list(map(tuple, zeros)))} could be labels or positions, "
            "and are read as positions; a mask of booleans in the table's shape leaves no doubt"
        )
    return by_position


def _zero_cell(zero: list[Any], shape: Vector, labels: Sequence[Sequence[Hashable]]) -> Vector:
    named = [
        own.index(a) if isinstance(a, str) and a in own else a
        for a, own in zip_longest(zero, labels[: len(zero)], fillvalue=())
    ]
    cell = as_vector(named, "a structural zero", len(shape))
    if not all(0 <= a < size for a, size in zip(cell, shape)):
        raise ValueError(f"the structural zero {cell} is outside a table of shape {shape}")
    return cell


def hierarchical_model(
    levels: VectorLike, margins: Margins, zeros: Iterable[VectorLike] = ()
) -> ImmutableMatrix:
    """Return the matrix that takes a table to its margins.

    The Markov basis of its kernel has the moves between tables with equal margins, and its toric
    ideal has the equations of the model. This is what 4ti2's ``genmodel`` makes.

    Parameters
    ==========

    levels : sequence of int
        The size of the table along each axis.
    margins : sequence of lists of axes
        The axes of each margin, from 0.
    zeros : sequence of cells, optional
        The cells that are left out.

    Returns
    =======

    ImmutableMatrix
        A row for each marginal total, and a column for each cell, in NumPy's order.

    Examples
    ========

    >>> from sympy_monoids import hierarchical_model
    >>> hierarchical_model([2, 2], [[0], [1]], zeros=[(0, 0)]).tolist()
    [[1, 0, 0], [0, 1, 1], [0, 1, 0], [1, 0, 1]]

    See Also
    ========

    exact_test, Lattice.markov_basis, toric_ideal

    References
    ==========

    .. [1] Diaconis and Sturmfels, Algebraic algorithms for sampling from conditional distributions,
       Ann. Statist. 26 (1998).
    """
    shape = tuple(
        as_natural(size, "each number of levels", 1) for size in as_vector(levels, "levels")
    )
    cells = free_cells(shape, zeros)
    rows = matrix_of(marginal_cells(shape, as_margins(margins, len(shape)), cells), len(cells))
    return ImmutableMatrix(
        len(rows), len(cells), [(S.Zero, S.One)[a] for row in watched(rows) for a in row]
    )
