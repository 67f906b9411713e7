"""The distribution of the sum of the first cells of some 2×2 tables, with counts of any size.

It is a convolution of hypergeometric distributions, and so is log-concave. To reach a far tail, the
weight of each sum ``k`` is multiplied by ``odds**k``, with odds that move the mean there (Esscher's
tilt). Some standard deviations around that mean then carry all that counts.
"""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from math import comb, exp, fsum, inf, sqrt
from typing import NamedTuple

from ...control import tick, watched
from ..floats import BigFloat, precision
from ..search import least
from ..vectors import Vector
from .line import Line, factorial_quotient

#: Weights are integers, and the largest has so many bits. Each cut loses less than a unit, and
#: within the limits on a table all losses together stay below ``2**_LOST_BITS`` units.
_BITS, _LOST_BITS = 144, 54
#: A weight of so many bits is right to a share of 2**-56. So are the sums that start from it.
_TRUSTED_BITS = _LOST_BITS + 56
#: Logarithms of probabilities that differ by this much surely differ.
_CLEAR = 2.0**-50
_DIGITS = 50
#: One step of Newton's method changes the logarithm of the odds by at most this much.
_LONGEST_STEP = 2.0


class Weights(NamedTuple):
    """Multiples of the probabilities of the sums from ``start`` on. The observed sum is 0."""

    start: int
    values: list[int]


def line_of(cells: Vector, odds: Fraction = Fraction(1)) -> Line:
    """Return the tables with the margins of four counts, weighted by an odds ratio."""
    return Line(cells, (1, -1, -1, 1), (odds.numerator, odds.denominator, 1, 1))


def _convolve(first: Weights, second: Weights) -> Weights:
    """Multiply as polynomials, by one product of long integers (Kronecker's substitution)."""
    length = len(first.values) + len(second.values) - 1
    size = (max(first.values) * max(second.values) * length).bit_length() // 8 + 1
    a, b = (
        int.from_bytes(b"".join([w.to_bytes(size, "little") for w in own.values]), "little")
        for own in (first, second)
    )
    tick()
    data = (a * b).to_bytes(size * length, "little")
    values = [int.from_bytes(data[k : k + size], "little") for k in range(0, len(data), size)]
    return Weights(first.start + second.start, values)


def _round_off(weights: Weights) -> Weights:
    shift = max(max(weights.values).bit_length() - _BITS, 0)
    kept = [k for k, w in enumerate(weights.values) if w >> shift]
    values = weights.values[kept[0] : kept[-1] + 1]
    return Weights(weights.start + kept[0], [w >> shift for w in values])


def _of_sum(parts: list[Weights], is_exact: bool) -> Weights:
    """Convolve in pairs, so that long factors meet seldom."""
    while len(parts) > 1:
        products = map(_convolve, watched(parts[::2]), parts[1::2])
        parts = [
            *(products if is_exact else map(_round_off, products)),
            *parts[len(parts) // 2 * 2 :],
        ]
    return parts[0] if parts else Weights(0, [1])


def exact_weights(strata: Sequence[Vector]) -> Weights:
    """Return the number of ways to get each sum."""
    parts = []
    for line in map(line_of, strata):
        tables = map(line.table, watched(range(line.first, line.last + 1)))
        parts.append(
            Weights(line.first, [comb(a + b, a) * comb(c + d, c) for a, b, c, d in tables])
        )
    return _of_sum(parts, is_exact=True)


def _weights_of_line(line: Line) -> Weights:
    below = line.reversed().falling_integers(-line.mode, 1 << _BITS)
    above = line.falling_integers(line.mode, 1 << _BITS)
    return Weights(line.mode + 1 - len(below), below[:0:-1] + above)


def _mean_and_variance(weights: Weights) -> tuple[float, float]:
    total, first, second = (
        sum(w * k**power for k, w in enumerate(weights.values)) for power in range(3)
    )
    return weights.start + first / total, (second * total - first**2) / total**2


def central_weights(strata: Sequence[Vector]) -> Weights:
    """Return the weights of all sums that are not negligible beside the most probable one."""
    return _of_sum([_weights_of_line(line_of(cells)) for cells in strata], is_exact=False)


class _Tilt:
    """The distribution under the odds ratio for which a given sum is near the mean."""

    def __init__(self, strata: Counter[Vector], target: int) -> None:
        low, high, logarithm = -inf, inf, 0.0
        while True:
            self.odds = Fraction(exp(logarithm))
            lines = {cells: line_of(cells, self.odds) for cells in watched(strata)}
            parts = {cells: _weights_of_line(line) for cells, line in lines.items()}
            moments = [(n, *_mean_and_variance(parts[cells])) for cells, n in strata.items()]
            gap = target - fsum(n * mean for n, mean, _ in moments)
            self.variance = fsum(n * variance for n, _, variance in moments)
            if abs(gap) <= sqrt(self.variance) + 0.5:
                break
            low, high = (logarithm, high) if gap > 0 else (low, logarithm)
            step = gap / max(self.variance, abs(gap) / _LONGEST_STEP)
            logarithm = logarithm + step if low < logarithm + step < high else (low + high) / 2
        self.weights = _of_sum([parts[cells] for cells in strata.elements()], is_exact=False)
        with precision(_DIGITS) as mp:
            self._log_odds = mp.log(mp.mpf(self.odds.numerator) / self.odds.denominator)
            shares = (n * self._log_share(lines[own], parts[own]) for own, n in strata.items())
            self._log_scale = mp.fsum(shares) - mp.log(sum(self.weights.values))

    def _log_share(self, line: Line, weights: Weights) -> BigFloat:
        """Return the logarithm of a stratum's total weight with the tilt, over that without it."""
        a, b, c, d = table = line.table(line.mode)
        probability = factorial_quotient([a + b, c + d, a + c, b + d], [*table, sum(table)])
        with precision(_DIGITS) as mp:
            share_of_mode = mp.mpf(max(weights.values)) / sum(weights.values)
            return mp.log(probability) + line.mode * self._log_odds - mp.log(share_of_mode)

    def covers(self, k: int) -> bool:
        """Tell whether the weight of a sum is known well enough."""
        start, values = self.weights
        return 0 <= k - start < len(values) and bool(values[k - start] >> _TRUSTED_BITS)

    def log_probability(self, k: int) -> BigFloat:
        """Return the logarithm of the probability of a sum that is covered, without the tilt."""
        with precision(_DIGITS) as mp:
            weight = self.weights.values[k - self.weights.start]
            return self._log_scale + mp.log(weight) - k * self._log_odds

    def upper_tail(self, k: int) -> BigFloat:
        """Return the probability of the sums from one on. The odds must be at least 1."""
        values, total = self.weights.values[k - self.weights.start :], 0
        for w in watched(reversed(values)):
            total = total * self.odds.denominator // self.odds.numerator + w
        with precision(_DIGITS) as mp:
            return mp.exp(self.log_probability(k)) * total / values[0]


class UndecidedTie(Exception):
    """Two sums are so nearly equally probable that only exact integers can compare them."""


class FirstCells:
    """The sum of the first cells of some strata, less the observed sum."""

    def __init__(self, strata: Sequence[Vector]) -> None:
        self._strata, self._tilts = Counter(strata), list[_Tilt]()
        self._first = -sum(min(a, d) for a, _, _, d in strata)
        self._last = sum(min(b, c) for _, b, c, _ in strata)
        self._mean = sum(Fraction(b * c - a * d, a + b + c + d) for a, b, c, d in strata)

    def reflection(self) -> "FirstCells":
        """Return the negative of this sum, which is that of the second cells."""
        return FirstCells([(b, a, d, c) for a, b, c, d in self._strata.elements()])

    def _is_symmetric(self) -> bool:
        """Up to a shift, a stratum's distribution is given by its length and two differences."""

        def shapes(own: FirstCells) -> Counter[Vector]:
            strata = own._strata.elements()
            return Counter((abs(a - d), abs(b - c), min(a, d) + min(b, c)) for a, b, c, d in strata)

        return shapes(self) == shapes(self.reflection())

    def _tilt_at(self, k: int) -> _Tilt:
        if (known := next((tilt for tilt in self._tilts if tilt.covers(k)), None)) is not None:
            return known
        self._tilts.append(_Tilt(self._strata, k))
        if not self._tilts[-1].covers(k):
            raise UndecidedTie
        return self._tilts[-1]

    def upper_tail(self, k: int = 0) -> BigFloat:
        """Return the probability of the sums from ``k`` on."""
        with precision(_DIGITS) as mp:
            if k > self._last:
                return mp.zero
            if k < self._mean:
                return 1 - self.reflection().upper_tail(1 - k)
            return self._tilt_at(k).upper_tail(k)

    def _is_as_extreme(self, k: int) -> bool:
        """Tell whether a sum is at most as probable as the observed one."""
        if k < self._first:
            return True
        with precision(_DIGITS):
            excess = self._tilt_at(k).log_probability(k) - self._tilt_at(0).log_probability(0)
        if abs(excess) < _CLEAR:
            raise UndecidedTie
        return bool(excess < 0)

    def both_tails(self) -> BigFloat:
        """Return the probability of the sums that are at most as probable as the observed one."""
        if self._mean > 0:
            return self.reflection().both_tails()
        with precision(_DIGITS) as mp:
            if self._is_symmetric():
                return min(mp.one, 2 * self.upper_tail())
            # The mode is within 1 of the mean (Darroch, 1964), so the weights fall from 0 on. The
            # other tail starts near the mirror image of 0.
            guess = max(min(int(2 * self._mean), -1), self._first)
            if self._is_as_extreme(guess):
                steps = least(lambda n: guess + n >= 0 or not self._is_as_extreme(guess + n))
                end = guess + steps - 1
            else:
                end = guess - least(lambda n: self._is_as_extreme(guess - n))
            return min(mp.one, self.upper_tail() + self.reflection().upper_tail(-end))
