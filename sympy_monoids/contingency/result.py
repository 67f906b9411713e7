"""The result of an exact test."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from decimal import ROUND_CEILING, Context
from math import floor, inf, isnan, log, log10, nan
from numbers import Real
from typing import Any, NamedTuple

from sympy import Rational

from ..core.floats import precision
from ..core.tables.choice import EXCHANGED, MOST_COUNTS
from ..core.tables.precision import confidence_interval
from ..errors import brief
from ..plotting.canvas import BLUE, RED, Axes, axes, legend_above
from . import report
from .pvalues import PValue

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

    As SciPy's do, it unpacks into the statistic and the p-value. ``print`` shows a report.
    ``df`` is the number of degrees of freedom, ``asymptotic_pvalue`` the chi-squared limit of the
    p-value, and ``residuals`` has Pearson's, in the form of ``expected_freq``.
    """

    statistic: float
    pvalue: Rational | float
    expected_freq: Any
    method: str
    standard_error: float
    _name: str
    _spread: Iterable[tuple[float, float]] = field(compare=False)
    #: The number of independent trials that a walk is worth. Results of format 1 lack it,
    #: and what follows.
    _trials: float | None = None
    df: int | None = None
    asymptotic_pvalue: float = field(default=nan, compare=False)
    residuals: Any = None
    #: The logarithm of an exact p-value that is a float, and so may underflow.
    _log: float | None = None
    _alternative: str | None = None
    #: Which odds an odds ratio puts over which.
    _compared: str | None = field(default=None, compare=False)

    def __iter__(self) -> Iterator[Rational | float]:
        return iter((self.statistic, self.pvalue))

    def __repr__(self) -> str:
        shown = (
            f"statistic={self.statistic!r}, pvalue{self._shown_pvalue()}, method={self.method!r}"
        )
        if self._is_mere_bound() or self.method == EXCHANGED:
            return f"ExactTest({shown})"
        return f"ExactTest({shown}, standard_error={float(f'{self.standard_error:.2g}')})"

    def __str__(self) -> str:
        return report.as_text(report_rows(self))

    def _repr_html_(self) -> str:
        return report.as_html(report_rows(self))

    @property
    def log_pvalue(self) -> float:
        """The natural logarithm of the p-value, also where that is too small for a float.

        Examples
        ========

        >>> from sympy_monoids import exact_test
        >>> round(exact_test([[10**5, 0], [0, 10**5]]).log_pvalue, 2)
        -138622.41

        See Also
        ========

        exact_test
        """
        if self._log is not None:
            return self._log
        if not isinstance(self.pvalue, Rational):
            return log(self.pvalue)
        with precision(30) as mp:
            return float(mp.log(mp.mpf(self.pvalue.p) / self.pvalue.q))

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
        is_estimate = trials < inf and self.method != EXCHANGED
        return is_estimate and self.pvalue * trials < _HITS_FOR_A_DIGIT

    def _worded_pvalue(self) -> str:
        if self.method == EXCHANGED:
            return f"{self.pvalue:.3g}; valid as a test, but no estimate of the exact one"
        if self._is_mere_bound():
            return f"at most {self._shown_pvalue().removeprefix('<=')}"
        if self.standard_error:
            low, high = self.confidence_interval()
            interval = f"95% interval {low:.3g} to {high:.3g}"
            return f"{self._shown_pvalue().removeprefix('=')}, estimated; {interval}"
        if float(self.pvalue) < sys.float_info.min:
            return f"{report.from_logarithm(self.log_pvalue)}, exact"
        return f"{float(self.pvalue):.4g}, exact"

    def _shown_pvalue(self) -> str:
        """Return a relation and a number, with no more digits than are known."""
        if self._is_mere_bound():
            upward = Context(prec=2, rounding=ROUND_CEILING)
            bound = upward.create_decimal_from_float(self.confidence_interval().high)
            return f"<={float(bound):g} with 95% confidence"
        if isinstance(self.pvalue, Rational):
            exact = PValue(self.pvalue.p, self.pvalue.q)
            return f"={exact}" if exact.q < _LONGEST_SHOWN else f"={exact:.12g}..."
        if self.pvalue < sys.float_info.min:
            return f"={report.from_logarithm(self.log_pvalue)}"
        if not self.standard_error or self.method == EXCHANGED:
            return f"={float(f'{self.pvalue:.10g}')}"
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
        observed = 0 if self._name in report.RELATIVE else self.statistic
        if not (bars := [(observed + excess, p) for excess, p in self._spread if p > 1e-7]):
            raise ValueError(f"a table of over {MOST_COUNTS} counts has no plot")
        ax, (values, weights) = axes(ax), zip(*bars)
        ax.hist(values, bins=50, weights=weights, color=BLUE, label="tables with these margins")
        shown = self._shown_pvalue() if self._is_mere_bound() else f"= {float(self.pvalue):.3g}"
        ax.axvline(observed, color=RED, label=f"observed: p {shown}")
        ax.set(xlabel={**report.NAMES, **report.RELATIVE}[self._name], ylabel="probability")
        legend_above(ax)
        return ax


def report_rows(result: ExactTest) -> report.Rows:
    rows = [(report.NAMES[result._name], f"{result.statistic:.5g}")] * (not isnan(result.statistic))
    if result._compared:
        rows.append(("compares", result._compared))
    if result._alternative:
        rows.append(("alternative", result._alternative))
    elif result.df is not None:
        rows.append(("degrees of freedom", str(result.df)))
    rows += [("p-value", result._worded_pvalue()), ("method", result.method)]
    if not isnan(result.asymptotic_pvalue):
        rows.append(("asymptotic p-value", f"{result.asymptotic_pvalue:.4g}"))
    return rows
