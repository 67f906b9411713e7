"""The number of solutions of one equation with positive coefficients, in any number of unknowns.

It is a coefficient of ``1 / prod(1 - t**a)``. Multiplying above and below by ``1 + t**a`` for each
odd ``a`` makes the denominator even, so the exponent can be halved (Bostan and Mori, 2021).
"""

from collections.abc import Sequence
from operator import add

from ...control import tick


def knapsack_count(weights: Sequence[int], total: int) -> int:
    """The numerator never has more terms than twice the sum of the weights.

    >>> knapsack_count([1, 2, 5], 10)
    10
    """
    numerator = [1]
    while total > 0 and numerator:
        for a in weights:
            if a % 2:
                tick()
                numerator = list(map(add, numerator + [0] * a, [0] * a + numerator))
        numerator, total = numerator[total % 2 : total + 1 : 2], total // 2
        weights = [a if a % 2 else a // 2 for a in weights]
    return numerator[0] if numerator and not total else 0
