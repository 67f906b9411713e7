"""Sums of monomials over the solutions of a system, as counts of solutions.

There are ``binomial(x + k, k)`` ways to write ``x`` as a sum of ``k + 1`` natural numbers. So with
``k`` more copies of an unknown, each solution counts that many times.
"""

from collections.abc import Iterator
from functools import cache
from itertools import product
from math import prod

from ...control import watched
from ..vectors import Vector
from .constraints import System


@cache
def _in_binomials(exponent: int) -> list[int]:
    """Write ``x**exponent`` in the ``B[k] = binomial(x + k, k)``.

    The rule is ``x * B[k] = (k + 1) * (B[k + 1] - B[k])``.

    >>> _in_binomials(2)
    [1, -3, 2]
    """
    factors = [1]
    for _ in watched(range(exponent)):
        pairs = enumerate(zip([0, *factors], [*factors, 0]))
        factors = [k * below - (k + 1) * own for k, (below, own) in pairs]
    return factors


def copies_for(monomial: Vector) -> Iterator[tuple[Vector, int]]:
    """Yield numbers of copies, and the factors with which their counts add up to the sum."""
    for choice in watched(product(*(enumerate(_in_binomials(e)) for e in monomial))):
        yield tuple(k for k, _ in choice), prod(factor for _, factor in choice)


def with_copies(system: System, copies: Vector) -> System:
    """The copies come first, so that a parameter stays the last unknown."""
    copied = [j for j, k in enumerate(copies) for _ in range(k)]
    constraints = tuple(
        c._replace(row=(*(c.row[j] for j in copied), *c.row)) for c in system.constraints
    )
    return System(constraints, system.width + len(copied), is_natural=True)
