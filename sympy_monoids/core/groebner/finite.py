"""The Gröbner basis of a lattice of small index, by listing its standard monomials.

There is one for each coset, so no pair is needed (Faugère, Gianni, Lazard and Mora). With
many variables this is far faster than Buchberger's algorithm.
"""

from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from operator import mod

from ...control import tick
from ..linear.echelon import quotient_map
from ..vectors import Rows, Vector, add, transpose

#: A monomial is one integer, with so many bits for each exponent.
_BITS = 32


def finite_basis(basis: Rows, costs: Sequence[int]) -> Iterator[dict[int, int]]:
    """Yield the non-zero entries of the moves, for an order by non-negative costs.

    >>> list(finite_basis([(1, 1), (0, 3)], (1, 1)))
    [{0: 2, 1: -1}, {0: 1, 1: 1}, {1: 2, 0: -1}]
    """
    count = len(costs)
    forms, moduli = quotient_map(basis, count)
    steps = transpose(forms, count)
    standard: dict[Vector, dict[int, int]] = {}
    seen = set()
    # A candidate is a standard monomial times a variable. It has its cost, degree and code; then
    # the powers and the coset of that monomial; and the variable, which is the candidate's last.
    queue: list[tuple[int, int, int, dict[int, int], Vector, int]] = []
    cost = degree = code = last = 0
    powers: dict[int, int] = {}
    coset = (0,) * len(moduli)
    while True:
        if coset in standard:  # The two terms are coprime, or the lead would not be minimal.
            yield powers | {j: -e for j, e in standard[coset].items()}
        else:
            standard[coset] = powers
            seen.add(code)
            for j in range(last, count):
                heappush(
                    queue, (cost + costs[j], degree + 1, code + (1 << _BITS * j), powers, coset, j)
                )
        tick("standard monomials", len(standard))
        while queue:
            cost, degree, code, powers, coset, last = heappop(queue)
            if all(code - (1 << _BITS * j) in seen for j in powers):
                break
        else:
            return
        powers = powers | {last: powers.get(last, 0) + 1}
        coset = tuple(map(mod, add(coset, steps[last]), moduli))
