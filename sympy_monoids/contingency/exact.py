"""The public function ``exact_test``."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import partial
from itertools import pairwise, product
from typing import Any

from ..base.inputs.tables import as_list, as_vector
from ..base.types import Alternative, IntegerLike, Seed, Statistic, TestMethod, VectorLike
from ..core.linear.echelon import kernel
from ..core.tables.choice import Model
from ..core.tables.decomposable import decomposed
from ..core.tables.fourfold import ALTERNATIVES, TWO_SIDED
from ..core.tables.margins import basic_moves, marginal_cells, matrix_of
from ..core.tables.scores import PEARSON, PROBABILITY
from ..core.vectors import Rows, Vector, select
from ..errors import brief, choose, warn_user
from .counts import Counts, as_array, as_counts, as_records, in_form_of
from .models import Margins, as_margins, free_cells, is_boolean
from .result import ConfidenceInterval, ExactTest
from .testing import Choices, Forms, tested, tested_by_odds

#: Stored results name these two classes as members of this module.
__all__ = ["ConfidenceInterval", "ExactTest", "exact_test", "tested_counts"]


def _design_rows(design: object, counts: Counts, cells: Sequence[Vector]) -> Rows:
    """Return the design on the free cells. It may have columns for the structural zeros too."""
    plain = design.to_numpy() if hasattr(design, "to_numpy") else design
    given = as_list(plain.tolist() if hasattr(plain, "tolist") else plain, "the design")
    rows, size = [as_vector(row, "each row of the design") for row in given], len(counts.entries)
    if any(a >= b for a, b in pairwise(counts.records)):
        warn_user(
            "the design's columns follow the sorted levels, not the order of the table's rows"
        )
    if all(len(row) == len(cells) for row in rows):
        return rows
    if any(len(row) != size for row in rows):
        hint = "; pass its transpose" if len(rows) in (size, len(cells)) else ""
        raise ValueError(f"the design must have a column for each of the {size} cells{hint}")
    place = {cell: j for j, cell in enumerate(product(*map(range, counts.shape)))}
    return select(rows, [place[cell] for cell in cells])


def _model(
    counts: Counts, free: dict[Vector, int], margins: Sequence[Vector], design: object
) -> tuple[Model, list[Vector]]:
    """Return the model, and the cells that it is on."""

    def matrix(cells: Sequence[Vector]) -> list[Vector]:
        return matrix_of(marginal_cells(counts.shape, margins, cells), len(cells))

    cells, observed = list(free), tuple(free.values())
    if design is not None:
        rows = [*matrix(cells), *_design_rows(design, counts, cells)]
        if any(map(sum, kernel(rows, len(cells)))):
            raise ValueError("the design must fix the total; a row of ones, or an intercept, does")
        return Model(observed, lambda: rows), cells
    found = decomposed(free, counts.shape, margins)
    cells = found.cells if found else cells
    moves = partial(basic_moves, counts.shape, margins, cells)
    if not found:
        return Model(observed, partial(matrix, cells), local_moves=moves), cells
    return Model(found.observed, partial(matrix, cells), found, moves, fitted=found.fitted), cells


def _compared_axes(counts: Counts, margins: Sequence[Vector]) -> tuple[int, int]:
    """Return the two axes of an odds ratio, if the margins leave out one binary axis each."""
    shape = counts.shape
    left_out = sorted({tuple(k for k in range(len(shape)) if k not in own) for own in margins})
    if len(left_out) != 2 or any([shape[k] for k in own] != [2] for own in left_out):
        raise ValueError(
            "an alternative needs a 2×2 table, or the independence of two axes of 2 levels given "
            f"the others; this table has the shape {shape}"
        )
    return left_out[0][0], left_out[1][0]


def _worded_odds(counts: Counts, first: int, second: int) -> str:
    """Say which odds an odds ratio of two axes puts over which."""

    def levels(axis: int, kind: str) -> list[str]:
        name = counts.names[axis] if counts.names else None
        if counts.labels and counts.labels[axis]:
            return [str(own) if name is None else f"{name}={own}" for own in counts.labels[axis]]
        if len(counts.shape) == 2:
            return [f"the first {kind}", f"the second {kind}"]
        return [f"level {k} of axis {axis}" for k in range(2)]

    (above, below), (event, other) = levels(first, "row"), levels(second, "column")
    return f"the odds of {event} to {other}, for {above} over those for {below}"


def _strata(counts: Counts, a: int, b: int) -> list[Vector]:
    """Return the four counts on two axes, for each choice of the other levels."""
    strata: dict[Vector, list[int]] = {}
    for cell, n in zip(product(*map(range, counts.shape)), counts.entries):
        key = tuple(level for k, level in enumerate(cell) if k not in (a, b))
        strata.setdefault(key, []).append(n)
    return list(map(tuple, strata.values()))


def _margins(
    counts: Counts, margins: Margins | None, design: object, has_odds: bool
) -> list[Vector]:
    rank = len(counts.shape)
    if margins is None and design is not None:
        return []
    if margins is None and has_odds and rank > 1:
        return [(k, *range(2, rank)) for k in (0, 1)]
    found = as_margins(margins, rank, counts.names)
    unused = [name for k, name in enumerate(counts.names) if all(k not in own for own in found)]
    if counts.records and unused and design is None and found != [()]:
        warn_user(
            f"no margin has {brief(unused)}, so the model says that those levels are equally "
            "likely; leave the columns out to add up over them"
        )
    return found


def _zeros(counts: Counts, zeros: object) -> Any:
    """A mask with an entry for each row of the records names those rows' cells."""
    if not counts.records or len(getattr(zeros, "shape", ())) > 1:
        return zeros
    given = as_list(zeros, "zeros", ordered=False)
    if len(given) != len(counts.records) or not all(map(is_boolean, given)):
        return given
    chosen = {cell for cell, is_zero in zip(counts.records, given) if is_zero}
    return [cell in chosen for cell in product(*map(range, counts.shape))]


def tested_counts(
    counts: Counts,
    table: Any,
    margins: Margins | None,
    statistic: Any,
    zeros: Any,
    design: Any,
    alternative: str | None,
    **sampling: Any,
) -> ExactTest:
    """The tables of the result take the form of ``table``."""
    if alternative is not None:
        choose("alternative", alternative, ALTERNATIVES)
    if statistic is None:
        statistic = PEARSON if alternative is None else PROBABILITY
    choices = Choices.of(statistic, **sampling)
    fixed = _margins(counts, margins, design, alternative is not None)
    cells = free_cells(counts.shape, _zeros(counts, zeros), counts.labels)
    by_cell = dict(zip(product(*map(range, counts.shape)), counts.entries))
    free = {cell: by_cell.pop(cell) for cell in cells}
    for cell in filter(by_cell.get, by_cell):
        raise ValueError(f"the structural zero {cell} has the count {by_cell[cell]}")
    forms = Forms(partial(as_array, table, counts, 0), partial(in_form_of, table, counts))
    if alternative is None or (alternative == TWO_SIDED and statistic != PROBABILITY):
        return tested(*_model(counts, free, fixed, design), forms, choices)
    if design is not None or by_cell or callable(statistic):
        raise ValueError(
            "an alternative takes no design, structural zeros or statistic of your own"
        )
    axes = _compared_axes(counts, fixed)
    model, cells = _model(counts, free, fixed, None)
    strata, comparison = _strata(counts, *axes), _worded_odds(counts, *axes)
    return tested_by_odds(model, cells, forms, choices, strata, alternative, comparison)


def exact_test(
    table: Iterable[object],
    margins: Margins | None = None,
    statistic: Statistic | Callable[[Any], Any] | None = None,
    zeros: Iterable[VectorLike] = (),
    *,
    samples: IntegerLike | None = None,
    seed: Seed = None,
    method: TestMethod = "auto",
    alternative: Alternative | None = None,
    design: Iterable[Any] | None = None,
    counts: Hashable | None = None,
) -> ExactTest:
    """Test a log-linear model for a table of counts exactly; by default independence.

    The p-value is the probability, among all tables with the same sufficient margins, of a
    statistic at least as extreme as the observed one. For a 2×2 table and
    ``statistic="probability"`` this is Fisher's exact test.

    Parameters
    ==========

    table : nested lists, array or data frame
        The counts, with an axis for each variable.
    margins : sequence of lists of axes, optional
        The margins that the model fixes, such as ``[[0, 1], [0, 2], [1, 2]]`` for no three-way
        interaction; by default each axis alone.
    statistic : str or function, optional
        ``"pearson"``, the default; ``"likelihood-ratio"``; or ``"probability"``, for which less
        probable tables are extreme. A function gets each table, as lists if ``table`` is lists and
        else as an array, and its large values are extreme.
    zeros : sequence of cells, or Boolean mask, optional
        The cells that cannot have a count.
    samples : int, optional
        The number of tables to draw, or of steps to walk. Giving it asks for an estimate.
    seed : int or random generator, optional
        Makes the draws repeatable.
    method : str, default "auto"
        ``"enumeration"`` and ``"network"`` are exact. ``"direct"`` draws independent tables, and
        ``"metropolis-hastings"`` walks with a Markov basis. ``"besag-clifford"`` is a valid test
        that needs no basis. ``"auto"`` takes the first that applies and is within reach.
    alternative : str, optional
        ``"two-sided"``, ``"less"`` or ``"greater"`` tests the odds ratio of a 2×2 table, as Fisher
        does, or the common one of a 2×2×K table. Two sides go by probability, unless another
        ``statistic`` is named.
    design : integer matrix, optional
        The sufficient statistics, with a column for each cell in NumPy's order. Any ``margins``
        are fixed as well. Together they must fix the total.
    counts : str, optional
        The column of counts, if ``table`` is a frame or a dictionary of columns with a row for
        each cell. The other columns are the axes, with their levels sorted, and ``margins`` may
        name them.

    Returns
    =======

    ExactTest
        It has ``statistic``, ``pvalue``, ``log_pvalue``, ``method``, ``standard_error``, ``df``,
        ``asymptotic_pvalue``, ``expected_freq``, ``residuals``, ``confidence_interval()`` and
        ``plot()``. A p-value by enumeration is a ``Rational``, and any other a float.

    Raises
    ======

    UndecidedError
        If it cannot be decided whether a table ties with the observed one.

    Examples
    ========

    >>> from sympy_monoids import exact_test
    >>> result = exact_test([[3, 1], [1, 3]], [[0], [1]])
    >>> result.statistic, result.pvalue, result.expected_freq
    (2.0, 17/35, [[2.0, 2.0], [2.0, 2.0]])
    >>> exact_test([[3, 1], [1, 3]], alternative="greater").pvalue
    17/70
    >>> table = [[1, 3, 10, 6], [2, 3, 10, 7], [1, 6, 14, 12], [0, 1, 9, 11]]
    >>> result = exact_test(table, statistic="probability")
    >>> result.method, f"{result.pvalue:.9f}"
    ('network', '0.782684939')

    See Also
    ========

    hardy_weinberg_test, hierarchical_model, read_matrix

    References
    ==========

    .. [1] Diaconis and Sturmfels, Algebraic algorithms for sampling from conditional distributions,
       Ann. Statist. 26 (1998).
    .. [2] Mehta and Patel, A network algorithm for performing Fisher's exact test in r x c
       contingency tables, J. Amer. Statist. Assoc. 78 (1983).
    """
    return tested_counts(
        as_counts(table) if counts is None else as_records(table, counts),
        table,
        margins,
        statistic,
        zeros,
        design,
        alternative,
        samples=samples,
        seed=seed,
        method=method,
    )
