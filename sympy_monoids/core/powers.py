"""Products of powers that are too large to multiply out."""

from collections.abc import Iterable, Mapping
from math import gcd

from mpmath.ctx_iv import MPIntervalContext

from ..control import tick


def _without(n: int, factor: int) -> tuple[int, int]:
    """Divide by a factor as often as possible. Return what is left, and how often."""
    times = 0
    while not n % factor:
        rest, pairs = _without(n // factor, factor * factor)
        n, times = rest, times + 2 * pairs + 1
    return n, times


def coprime_base(numbers: Iterable[int]) -> list[int]:
    """Return coprime integers whose products give all the numbers, without factoring.

    >>> coprime_base([12, 18, 35])
    [2, 3, 35]
    """
    base: list[int] = []
    waiting = sorted(set(numbers))
    while waiting:
        tick()
        n = waiting.pop()
        other = next((b for b in base if gcd(b, n) > 1), None)
        if other is None:
            base += [n] if n > 1 else []
        else:
            base.remove(other)
            common = gcd(other, n)
            waiting += [common, *(_without(k, common)[0] for k in (other, n))]
    return sorted(base)


def is_at_least_one(exponents: Mapping[int, int]) -> bool:
    """Tell whether a product of positive integers, each to its exponent, is at least 1.

    Over a coprime base the product is 1 only if every exponent is 0. Otherwise its logarithm is not
    0, and intervals show the sign in the end.

    >>> is_at_least_one({4: 10**20, 2: -2 * 10**20}), is_at_least_one({2: 19, 3: -12})
    (True, False)
    """
    given = {n: e for n, e in exponents.items() if e}
    reduced = {b: sum(e * _without(n, b)[1] for n, e in given.items()) for b in coprime_base(given)}
    if not any(reduced.values()):
        return True
    intervals = MPIntervalContext()
    while True:
        tick()
        logarithm = intervals.fsum(e * intervals.log(b) for b, e in reduced.items())
        if 0 not in logarithm:
            return bool(logarithm > 0)
        intervals.prec *= 2
