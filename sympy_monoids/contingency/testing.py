"""From a model and its counts to the result of its test."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from math import fsum, inf, isnan, nan, sqrt
from numbers import Real
from random import Random
from typing import Any, NamedTuple

from ..base.inputs.numbers import as_natural, as_random
from ..core.floats import float_context, precision
from ..core.tables import fourfold
from ..core.tables.choice import AUTO, METHODS, NETWORK, SUMMED, Model, Test, check_total
from ..core.tables.conditional import LazySpread, PValueEstimate
from ..core.tables.fitting import positive_float
from ..core.tables.scores import CELL_SCORES, LIKELIHOOD_RATIO, PEARSON, PROBABILITY
from ..core.vectors import Vector
from ..errors import brief, choose
from .pvalues import PValue
from .report import ODDS_RATIO, OWN
from .result import ExactTest

#: Beyond this many standard deviations, the chi-squared distribution is 0 or 1 in floats.
_FAR = 1000


class Choices(NamedTuple):
    """How a model is to be tested."""

    statistic: Any
    method: str
    samples: int | None
    rng: Random

    @classmethod
    def of(cls, statistic: object, method: str, samples: object, seed: object) -> Choices:
        if not callable(statistic):
            choose("statistic", statistic, CELL_SCORES)
        choose("method", method, METHODS)
        size = None if samples is None else as_natural(samples, "samples", 1)
        return cls(statistic, method, size, as_random(seed))


class Forms(NamedTuple):
    """How values for some cells become tables for the user: for a statistic, and for the result."""

    counts: Callable[[dict[Vector, int]], Any]
    floats: Callable[[dict[Vector, float]], Any]


def _standard_error(pvalue: float, trials: float) -> float:
    """Add a hit and a miss, so that a walk with none of either does not claim to be exact."""
    if trials == inf:
        return 0.0
    share = (pvalue * trials + 1) / (trials + 2)
    return sqrt(share * (1 - share) / (trials + 1))


def _chi_squared_tail(value: float, freedom: int) -> float:
    if not freedom or value <= 0:
        return 1.0
    if value > freedom + _FAR * sqrt(2 * freedom) + _FAR:
        return 0.0
    with precision(20) as mp:
        return float(mp.gammainc(mp.mpf(freedom) / 2, value / 2, regularized=True))


def _deviance(count: int, fitted: Fraction) -> float:
    """Return a cell's part of the likelihood-ratio statistic, without cancellation."""
    with precision(20 + count.bit_length()) as mp:
        e = mp.mpf(fitted.numerator) / fitted.denominator
        return float(2 * (count * mp.log((count or 1) / e) - count + e))


def _own_value(function: Callable[[Any], Any], table: object) -> Any:
    value = function(table)
    value = value.item() if getattr(value, "size", None) == 1 else value
    if not (isinstance(value, Real) or getattr(value, "is_extended_real", False)):
        raise TypeError(f"the statistic must return a real number, not {brief(value)}")
    if isinstance(value, float) and isnan(value):
        raise ValueError(f"the statistic is nan for the table {brief(table)}")
    return value


def _result(
    test: Test, cells: Sequence[Vector], forms: Forms, outcome: PValueEstimate, **parts: Any
) -> ExactTest:
    kept, found = [cells[j] for j in test.kept], outcome.pvalue
    pvalue = PValue.of(found) if isinstance(found, Fraction) else float(found)
    residuals = [float(n - e) / sqrt(positive_float(e)) for n, e in zip(test.observed, test.fitted)]
    return ExactTest(
        pvalue=pvalue,
        expected_freq=forms.floats(dict(zip(kept, map(float, test.fitted)))),
        standard_error=_standard_error(float(pvalue), outcome.trials),
        _spread=outcome.spread,
        _trials=outcome.trials,
        df=test.freedom,
        residuals=forms.floats(dict(zip(kept, residuals))),
        _log=None if isinstance(found, Fraction | float) else float(float_context().log(found)),
        **parts,
    )


def tested(model: Model, cells: Sequence[Vector], forms: Forms, choices: Choices) -> ExactTest:
    test, statistic = Test(model), choices.statistic
    kept = [cells[j] for j in test.kept]

    def own(table: Vector) -> Any:
        return _own_value(statistic, forms.counts(dict(zip(kept, table))))

    name = OWN if callable(statistic) else statistic
    method, outcome = test.run(
        choices.method, own if name == OWN else name, choices.samples, choices.rng
    )
    pairs = list(zip(test.observed, test.fitted))
    if name == LIKELIHOOD_RATIO:
        distance = max(0.0, fsum(_deviance(n, e) for n, e in pairs))
    else:
        distance = fsum((n - e) ** 2 / e for n, e in pairs)
    value = {PROBABILITY: outcome.probability, PEARSON: distance, LIKELIHOOD_RATIO: distance}
    return _result(
        test,
        cells,
        forms,
        outcome,
        statistic=float(own(test.observed)) if name == OWN else value[name],
        method=method,
        _name=name,
        asymptotic_pvalue=nan if name == OWN else _chi_squared_tail(distance, test.freedom),
    )


def tested_by_odds(
    model: Model,
    cells: Sequence[Vector],
    forms: Forms,
    choices: Choices,
    strata: Sequence[Vector],
    alternative: str,
    comparison: str,
) -> ExactTest:
    """Test the odds ratio of ``strata`` of four counts. ``comparison`` says what is over what."""
    if choices.samples is not None or choices.method not in (AUTO, SUMMED, NETWORK):
        raise ValueError("an alternative is tested exactly, so it takes no samples and no sampler")
    strata = [(a, b, c, d) for a, b, c, d in strata if min(a + b, c + d, a + c, b + d)]
    check_total(sum(model.observed), len(strata) <= 1 and choices.method != SUMMED)
    pvalue = fourfold.of_first_cells(strata, alternative, choices.method == SUMMED)
    is_summed = isinstance(pvalue, Fraction) and choices.method != NETWORK
    return _result(
        Test(model),
        cells,
        forms,
        PValueEstimate(pvalue, inf, LazySpread(partial(fourfold.spread_of_first_cells, strata))),
        statistic=fourfold.odds_ratio(strata),
        method=SUMMED if is_summed else NETWORK,
        _name=ODDS_RATIO,
        asymptotic_pvalue=fourfold.normal_pvalue(strata, alternative),
        _alternative=alternative,
        _compared=comparison,
    )
