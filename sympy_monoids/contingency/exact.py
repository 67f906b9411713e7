"""The public function ``exact_test``."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from math import fsum, log
from operator import getitem
from typing import Any

from sympy import Rational

from ..base.inputs.numbers import as_natural, as_random
from ..base.types import IntegerLike, Seed, VectorLike
from ..core.tables.conditional import (
    FUNCTIONS,
    LIKELIHOOD_RATIO,
    PEARSON,
    PROBABILITY,
    summed,
    walked,
)
from ..core.tables.fibre import Fibre
from ..core.tables.fitting import Fit
from ..core.tables.margins import marginal_cells
from ..core.vectors import Vector
from ..errors import brief, check_length, choose
from ..semigroups.plots import BLUE, RED, Axes, axes, legend_above
from .models import Counts, Margins, as_counts, as_margins, free_cells

DEFAULT_SAMPLES = 10**6
#: Beyond this, floats no longer tell the probabilities of neighbouring tables apart well.
MOST_COUNTS = 10**9
SUMMED, WALKED = "enumeration", "metropolis-hastings"
_LABELS = {
    PEARSON: "Pearson's statistic",
    LIKELIHOOD_RATIO: "likelihood-ratio statistic",
    PROBABILITY: "log of how much less probable than the observed table",
}


@dataclass(frozen=True)
class ExactTest:
    """The result of ``exact_test``.

    As SciPy's do, it unpacks into the statistic and the p-value.
    """

    statistic: float
    pvalue: Rational | float
    expected_freq: Any = field(repr=False)
    method: str
    standard_error: float
    _name: str = field(repr=False)
    _spread: Sequence[tuple[float, float]] = field(repr=False)

    def __iter__(self) -> Iterator[Rational | float]:
        return iter((self.statistic, self.pvalue))

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the distribution of the statistic on the fibre, and its observed value."""
        ax, observed = axes(ax), 0 if self._name == PROBABILITY else self.statistic
        values, weights = zip(*((observed + excess, p) for excess, p in self._spread if p > 1e-7))
        ax.hist(values, bins=50, weights=weights, color=BLUE, label="tables with these margins")
        ax.axvline(observed, color=RED, label=f"observed: p = {float(self.pvalue):.3g}")
        ax.set(xlabel=_LABELS[self._name], ylabel="probability")
        legend_above(ax)
        return ax


def _like(table: Any, counts: Counts, values: dict[Vector, float]) -> Any:
    """Return values for the cells in the form of the given table."""
    if counts.labels:
        by_label = {tuple(map(getitem, counts.labels, cell)): a for cell, a in values.items()}
        keys = [[key if index.nlevels > 1 else (key,) for key in index] for index in table.axes]
        found = table.astype(float)
        flat = [by_label.get(sum(parts, ()), 0.0) for parts in product(*keys)]
        found.iloc[:] = (
            flat
            if len(keys) == 1
            else [flat[k : k + len(keys[1])] for k in range(0, len(flat), len(keys[1]))]
        )
        return found
    nested: list[Any] = [values.get(cell, 0.0) for cell in product(*map(range, counts.shape))]
    for size in counts.shape[:0:-1]:
        nested = [nested[k : k + size] for k in range(0, len(nested), size)]
    return (
        sys.modules["numpy"].array(nested)
        if hasattr(table, "dtype") and "numpy" in sys.modules
        else nested
    )


def exact_test(
    table: Iterable[Any],
    margins: Margins | None = None,
    statistic: str = "pearson",
    zeros: Iterable[VectorLike] = (),
    *,
    samples: IntegerLike | None = None,
    seed: Seed = None,
    method: str = "auto",
) -> ExactTest:
    """Test a log-linear model, given the margins that it fixes; by default independence.

    ``statistic`` is ``"pearson"``, ``"likelihood-ratio"`` or ``"probability"``. If few tables have
    these margins, they are summed (``method="enumeration"``), and the p-value is a ``Rational``. If
    there are many, or if ``samples`` is given, they are walked (``"metropolis-hastings"``), by
    default for a million steps.

    Examples
    ========

    >>> result = exact_test([[3, 1], [1, 3]], [[0], [1]])
    >>> result.statistic, result.pvalue, result.expected_freq
    (2.0, 17/35, [[2.0, 2.0], [2.0, 2.0]])
    """
    choose("statistic", statistic, FUNCTIONS)
    choose("method", method, dict.fromkeys(["auto", SUMMED, WALKED]))
    steps, rng = (
        DEFAULT_SAMPLES if samples is None else as_natural(samples, "samples", 1),
        as_random(seed),
    )
    counts = as_counts(table)
    cells = free_cells(counts.shape, zeros, counts.labels)
    by_cell = dict(zip(product(*map(range, counts.shape)), counts.entries))
    observed = tuple(map(by_cell.pop, cells))
    for cell in filter(by_cell.get, by_cell):
        raise ValueError(f"the structural zero {cell} has the count {by_cell[cell]}")
    if sum(observed) > MOST_COUNTS:
        raise ValueError(f"the table has {brief(sum(observed))} counts; the limit is {MOST_COUNTS}")
    fibre = Fibre(
        observed,
        marginal_cells(counts.shape, as_margins(margins, len(counts.shape), counts.names), cells),
    )
    tables = fibre.small() if method == "auto" and samples is None else None
    if method == SUMMED:
        check_length(fibre.region().size() or 0, "tables")
        tables = fibre.region().listed()
    fit = Fit(fibre)
    outcome = (
        walked(fibre, fit, statistic, steps, rng)
        if tables is None
        else summed(fibre, fit, statistic, tables)
    )
    pairs = list(zip(fibre.observed, fit.values))
    value = {
        PEARSON: fsum((n - e) ** 2 / e for n, e in pairs),
        LIKELIHOOD_RATIO: max(0.0, 2 * fsum(n * log(n / e) for n, e in pairs if n)),
        PROBABILITY: outcome.probability,
    }[statistic]
    expected = _like(table, counts, {cells[j]: float(e) for j, e in zip(fibre.kept, fit.values)})
    pvalue = outcome.pvalue if tables is None else Rational(outcome.pvalue)
    return ExactTest(
        value,
        pvalue,
        expected,
        WALKED if tables is None else SUMMED,
        outcome.standard_error,
        statistic,
        outcome.spread,
    )
