"""Fibres of one degree of freedom, such as those of 2×2 tables, with counts of any size.

The weights along the line are log-concave and each statistic is convex. So the tables that are less
extreme than the observed one form an interval beside it, and the others two tails.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property, partial
from itertools import count
from math import exp, fsum, perm, prod

from ...control import tick, watched
from ...errors import UndecidedError
from ..floats import BigFloat, float_context, precision
from ..vectors import Vector, add_multiple
from .conditional import has_likelihood_ratio_of
from .scores import PEARSON, PROBABILITY

#: Logarithms have this many digits after the point. Half of them suffice to show a difference.
_DIGITS = 60
#: Up to this many factors, integers decide what logarithms cannot.
_MOST_FACTORS = 10**6
#: A tail ends at this share of its first term. The rest falls at least as fast, so it adds less
#: than this share of the sum.
_NEGLIGIBLE = 1e-15
#: A sum by strides takes so many of them while the terms change by a factor e. The remainder of
#: Euler and Maclaurin is then about 1e-13 of the sum (DLMF 2.10.1, with three Bernoulli numbers).
_STRIDES = 50
#: Shorter strides gain nothing.
_LEAST_STRIDE = 4
#: With such strides, Taylor's series of the logarithm gains a factor 20 with each term.
_TAYLOR_TERMS = 16


def _digits(total: int) -> int:
    return _DIGITS + 2 + total.bit_length() // 3


def factorial_quotient(above: Sequence[int], below: Sequence[int]) -> BigFloat:
    """Return a quotient of products of factorials, as a float of mpmath."""
    with precision(_digits(sum(above))) as mp:
        logs = [mp.fsum(mp.loggamma(n + 1) for n in watched(own)) for own in (above, below)]
        return mp.exp(logs[0] - logs[1])


def _first(low: int, high: int, predicate: Callable[[int], bool]) -> int:
    """Return the first number from ``low`` on with a monotone property, or else ``high + 1``."""
    while low <= high:
        tick()
        middle = (low + high) // 2
        low, high = (low, middle - 1) if predicate(middle) else (middle + 1, high)
    return low


class Line:
    """The table at the *place* ``t`` is the observed one plus ``t`` times the move."""

    def __init__(self, observed: Vector, move: Vector, bases: Vector | None = None) -> None:
        self.observed, self.move, self.bases = observed, move, bases or (1,) * len(move)
        self.last = min(n // -m for n, m in zip(observed, move) if m < 0)
        self.first = -min(n // m for n, m in zip(observed, move) if m > 0)
        self._gain = prod(Fraction(base) ** m for base, m in zip(self.bases, move))
        self._digits = _digits(sum(observed))

    def table(self, t: int) -> Vector:
        """Return the table at the place ``t``."""
        return add_multiple(self.observed, t, self.move)

    def reversed(self) -> "Line":
        """Return the line in the other direction, where the place ``t`` is ``-t``."""
        return Line(self.observed, tuple(-m for m in self.move), self.bases)

    def _ratio(self, t: int, steps: int = 1) -> tuple[int, int]:
        """Return the weight some steps ahead over that at a place, as two integers."""
        above, below = self._gain.numerator**steps, self._gain.denominator**steps
        for n, m in zip(self.observed, self.move):
            if m < 0:
                above *= perm(n + t * m, -m * steps)
            elif m:
                below *= perm(n + (t + steps) * m, m * steps)
        return above, below

    @cached_property
    def mode(self) -> int:
        """The first place of greatest weight."""
        return _first(self.first, self.last - 1, lambda t: int.__le__(*self._ratio(t)))

    def _cost(self, t: int) -> BigFloat:
        mp = float_context()
        gain = mp.log(self._gain.numerator) - mp.log(self._gain.denominator)
        return mp.fsum(mp.loggamma(n + 1) for n in self.table(t)) - t * gain

    def _weight(self, t: int) -> BigFloat:
        return float_context().exp(-self._cost(t))

    def _falling(self, start: int, least: float) -> list[float]:
        """Return the weights from a place on, as shares of the first, down to the ``least``."""
        shares = [1.0]
        for t in count(start):
            if t >= self.last or shares[-1] < least:
                break
            tick()
            above, below = self._ratio(t)
            shares.append(shares[-1] * (above / below))
        return shares

    def falling_integers(self, start: int, first: int) -> list[int]:
        """Return the weights from a place on, scaled to a ``first`` one, until they are 0."""
        weights = [first]
        for t in watched(range(start, self.last)):
            above, below = self._ratio(t)
            if not (weight := weights[-1] * above // below):
                break
            weights.append(weight)
        return weights

    def _taylor(self, start: int, k: int) -> BigFloat:
        """Return a coefficient of the logarithm of the weight, as a series at a place."""
        mp, pairs = float_context(), zip(self.table(start), self.move)
        gain = mp.log(self._gain.numerator) - mp.log(self._gain.denominator) if k == 1 else 0
        with precision(self._digits if k == 1 else 20):
            return gain - mp.fsum(m**k * mp.psi(k - 1, n + 1) for n, m in pairs) / mp.factorial(k)

    def _falling_sum(self, start: int) -> BigFloat:
        """Add up the shares from a place on. If they change slowly, go by long strides."""
        mp = float_context()
        rate = abs(self._taylor(start, 1)) + mp.sqrt(-2 * self._taylor(start, 2))
        if (stride := int(1 / (rate * _STRIDES))) < _LEAST_STRIDE:
            return fsum(self._falling(start, _NEGLIGIBLE))
        series = [float(self._taylor(start, k) * stride**k) for k in range(1, _TAYLOR_TERMS)]
        shares = [1.0]
        while shares[-1] > _NEGLIGIBLE:
            j = float(len(shares))
            shares.append(exp(sum(c * j**k for k, c in enumerate(series, 1))))
        a, b, c = series[:3]
        first, third, step = a, a**3 + 6 * a * b + 6 * c, 1 / mp.mpf(stride)
        corrections = first / 12 * (1 - step**2) - third / 720 * (1 - step**4)
        return stride * (fsum(shares) - 0.5 + corrections) + 0.5

    def _weight_from(self, start: int) -> BigFloat:
        if start > self.last:
            return float_context().zero
        if start < self.mode:
            return self._total - self.reversed()._weight_from(1 - start)
        return self._weight(start) * self._falling_sum(start)

    @cached_property
    def _total(self) -> BigFloat:
        below = self.reversed()
        below.mode = -self.mode
        return self._weight_from(self.mode) + below._weight_from(1 - self.mode)

    def probability(self) -> float:
        """Return the probability of the observed table."""
        with precision(self._digits):
            return float(self._weight(0) / self._total)

    def outside(self, low: int | None, high: int) -> BigFloat:
        """Return the probability of the places up to ``low``, if any, and from ``high`` on."""
        with precision(self._digits) as mp:
            below = 0 if low is None else self.reversed()._weight_from(-low)
            return min(mp.one, (below + self._weight_from(high)) / self._total)

    def _is_extreme(self, statistic: str, t: int) -> bool:
        """Compare a logarithmic statistic with the observed one, exactly."""
        table = self.table(t)
        if statistic != PROBABILITY:
            return has_likelihood_ratio_of(self.observed, table, self.bases)
        if sorted(zip(table, self.bases)) == sorted(zip(self.observed, self.bases)):
            return True
        with precision(self._digits) as mp:
            difference = self._cost(t) - self._cost(0)
            if abs(difference) > mp.mpf(10) ** (-_DIGITS // 2):
                return bool(difference > 0)
        if t * sum(map(abs, self.move)) > _MOST_FACTORS:
            raise UndecidedError("cannot tell whether a table ties with the observed one")
        return int.__le__(*self._ratio(0, t))

    def both_tails(self, statistic: str, by_pearson: Callable[[Vector], bool] = bool) -> BigFloat:
        """Return the p-value. For Pearson's statistic, a function tells the extreme tables."""

        def is_extreme(line: Line, t: int) -> bool:
            if statistic == PEARSON:
                return by_pearson(line.table(t))
            return line._is_extreme(statistic, t)

        for line in self, self.reversed():
            if line.last > 0 and not is_extreme(line, 1):
                return line.outside(0, _first(2, line.last, partial(is_extreme, line)))
        return float_context().one
