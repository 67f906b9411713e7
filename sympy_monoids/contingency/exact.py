"""The public function ``exact_test``."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import ROUND_CEILING, Context
from fractions import Fraction
from itertools import product
from math import floor, fsum, inf, log, log10, sqrt
from numbers import Real
from operator import getitem
from typing import Any, NamedTuple

from sympy import Rational

from ..base.inputs.numbers import as_natural, as_random
from ..base.types import (
    IntegerLike,
    Seed,
    Statistic,
    TestMethod,
    VectorLike,
)
from ..core.tables.conditional import summed, walked
from ..core.tables.fibre import Fibre
from ..core.tables.fitting import Fit
from ..core.tables.margins import marginal_cells
from ..core.tables.precision import confidence_interval
from ..core.tables.scores import CELL_SCORES, LIKELIHOOD_RATIO, PEARSON, PROBABILITY
from ..core.vectors import Vector
from ..errors import brief, bytes_of_vector, check_length, choose
from ..plotting.canvas import BLUE, RED, Axes, axes, legend_above
from .counts import Counts, as_counts
from .models import Margins, as_margins, free_cells
from .pvalues import PValue

DEFAULT_SAMPLES = 10**6
#: Beyond this, floats no longer tell the probabilities of neighbouring tables apart well.
MOST_COUNTS = 10**9
SUMMED, WALKED = "enumeration", "metropolis-hastings"
_LABELS = {
    PEARSON: "Pearson's statistic",
    LIKELIHOOD_RATIO: "likelihood-ratio statistic",
    PROBABILITY: "log of how much less probable than the observed table",
}


#: With fewer independent hits than this, a walk's p-value has no digit that can be trusted.
_HITS_FOR_A_DIGIT = 3
#: A fraction with a longer denominator says less to a reader than its decimal.
_LONGEST_SHOWN = 10**20


class ConfidenceInterval(NamedTuple):
    """The ends of an interval, named as in SciPy."""

    low: float
    high: float


@dataclass(frozen=True, repr=False)
class ExactTest:
    """The result of ``exact_test``.

    As SciPy's do, it unpacks into the statistic and the p-value.
    """

    statistic: float
    pvalue: Rational | float
    expected_freq: Any
    method: str
    standard_error: float
    _name: str
    _spread: Sequence[tuple[float, float]]
    #: The number of independent trials that a walk is worth. Results of format 1 lack it.
    _trials: float | None = None

    def __iter__(self) -> Iterator[Rational | float]:
        return iter((self.statistic, self.pvalue))

    def __repr__(self) -> str:
        shown = (
            f"statistic={self.statistic!r}, pvalue{self._shown_pvalue()}, method={self.method!r}"
        )
        if self._is_mere_bound():
            return f"ExactTest({shown})"
        return f"ExactTest({shown}, standard_error={float(f'{self.standard_error:.2g}')})"

    def confidence_interval(self, confidence_level: float = 0.95) -> ConfidenceInterval:
        """Return an interval for the true p-value, which a walk only estimates.

        It is Clopper and Pearson's, for the number of independent trials that the walk is estimated
        to be worth. So it is wide if the walk met few extreme tables or none, and all of ``(0, 1)``
        if the walk hardly moved. No walk can tell of tables that it never came near.

        Parameters
        ==========

        confidence_level : float, optional
            How often the interval is to hold the true value; by default 0.95.

        Returns
        =======

        ConfidenceInterval
            A pair with ``low`` and ``high``. For an exact p-value, both are that value as a float.

        Examples
        ========

        >>> from sympy_monoids import exact_test
        >>> low, high = exact_test([[3, 1], [1, 3]], samples=10**4, seed=1).confidence_interval()
        >>> 0.44 < low < 17/35 < high < 0.53
        True

        See Also
        ========

        exact_test

        References
        ==========

        .. [1] Clopper and Pearson, Biometrika 26 (1934).
        """
        if isinstance(confidence_level, bool) or not isinstance(confidence_level, Real):
            raise TypeError(f"confidence_level must be a number, not {brief(confidence_level)}")
        if not 0 < (level := float(confidence_level)) < 1:
            raise ValueError(f"confidence_level must lie between 0 and 1, not {confidence_level}")
        p, trials = float(self.pvalue), self._effective_trials()
        return ConfidenceInterval(
            *((p, p) if trials == inf else confidence_interval(p, trials, level))
        )

    def _effective_trials(self) -> float:
        if self._trials is not None:
            return self._trials
        p = float(self.pvalue)
        return p * (1 - p) / self.standard_error**2 if self.standard_error else inf

    def _is_mere_bound(self) -> bool:
        trials = self._effective_trials()
        return trials < inf and self.pvalue * trials < _HITS_FOR_A_DIGIT

    def _shown_pvalue(self) -> str:
        """Return a relation and a number, with no more digits than are known."""
        if self._is_mere_bound():
            upward = Context(prec=2, rounding=ROUND_CEILING)
            bound = upward.create_decimal_from_float(self.confidence_interval().high)
            return f"<={float(bound):g} with 95% confidence"
        if isinstance(self.pvalue, Rational):
            exact = PValue(self.pvalue.p, self.pvalue.q)
            return f"={exact}" if exact.q < _LONGEST_SHOWN else f"={exact:.12g}..."
        if not self.standard_error:
            return f"={self.pvalue}"
        return f"={round(self.pvalue, 1 - floor(log10(self.standard_error)))}"

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the distribution of the statistic on the fibre, and its observed value.

        Parameters
        ==========

        ax : matplotlib Axes, optional
            Where to draw; by default a new figure.

        Returns
        =======

        matplotlib Axes
            The axes that were drawn on.

        Examples
        ========

        >>> from sympy_monoids import exact_test
        >>> exact_test([[3, 1], [1, 3]]).plot().get_ylabel()
        'probability'

        See Also
        ========

        exact_test
        """
        ax, observed = axes(ax), 0 if self._name == PROBABILITY else self.statistic
        values, weights = zip(*((observed + excess, p) for excess, p in self._spread if p > 1e-7))
        ax.hist(values, bins=50, weights=weights, color=BLUE, label="tables with these margins")
        shown = self._shown_pvalue() if self._is_mere_bound() else f"= {float(self.pvalue):.3g}"
        ax.axvline(observed, color=RED, label=f"observed: p {shown}")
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


def _standard_error(pvalue: float, trials: float) -> float:
    """Add a hit and a miss, so that a walk with none of either does not claim to be exact."""
    if trials == inf:
        return 0.0
    share = (pvalue * trials + 1) / (trials + 2)
    return sqrt(share * (1 - share) / (trials + 1))


def exact_test(
    table: Iterable[Any],
    margins: Margins | None = None,
    statistic: Statistic = "pearson",
    zeros: Iterable[VectorLike] = (),
    *,
    samples: IntegerLike | None = None,
    seed: Seed = None,
    method: TestMethod = "auto",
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
    statistic : str, default "pearson"
        ``"pearson"``, ``"likelihood-ratio"``, or ``"probability"``, for which less probable tables
        are extreme.
    zeros : sequence of cells, optional
        The cells that cannot have a count.
    samples : int, optional
        The number of steps of a walk; by default a million. Giving it asks for a walk.
    seed : int or random generator, optional
        Makes the draws repeatable.
    method : str, default "auto"
        ``"enumeration"`` sums over all tables, and ``"metropolis-hastings"`` walks among them.
        ``"auto"`` sums if they are few.

    Returns
    =======

    ExactTest
        It has ``statistic``, ``pvalue``, ``expected_freq``, ``method``, ``standard_error``,
        ``confidence_interval()`` and ``plot()``. A summed p-value is a ``Rational``, and an
        estimated one a float.

    Examples
    ========

    >>> from sympy_monoids import exact_test
    >>> result = exact_test([[3, 1], [1, 3]], [[0], [1]])
    >>> result.statistic, result.pvalue, result.expected_freq
    (2.0, 17/35, [[2.0, 2.0], [2.0, 2.0]])

    See Also
    ========

    hierarchical_model, read_matrix

    References
    ==========

    .. [1] Diaconis and Sturmfels, Algebraic algorithms for sampling from conditional distributions,
       Ann. Statist. 26 (1998).
    """
    choose("statistic", statistic, CELL_SCORES)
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
        each = bytes_of_vector(len(cells))
        check_length(fibre.region().size() or 0, "tables", f"; use method={WALKED!r}", each)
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
    pvalue = outcome.pvalue if tables is None else PValue.of(Fraction(outcome.pvalue))
    return ExactTest(
        value,
        pvalue,
        expected,
        WALKED if tables is None else SUMMED,
        _standard_error(float(pvalue), outcome.trials),
        statistic,
        outcome.spread,
        outcome.trials,
    )
