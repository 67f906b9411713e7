"""Lattice reduction in integers only (de Weger; Cohen, Algorithm 2.6.7).

SymPy's ``DomainMatrix.lll`` rounds through floats and fails on large entries.
"""

from collections.abc import Sequence
from operator import mul

from ...control import tick
from ..vectors import Rows, Vector, add_multiple, dot

_LOVASZ_NUMERATOR, _LOVASZ_DENOMINATOR = 9, 10
#: Above this rank, reduction mostly costs more than it saves.
LARGEST_REDUCED = 20


class ReducedBasis:
    """An LLL-reduced basis of the lattice of some independent rows.

    Length is measured with column ``j`` scaled by ``weights[j]``; columns past
    the end of ``weights`` are auxiliary columns. ``_gram[i]`` is the Gram determinant
    of the first ``i`` rows, and ``_mu[k][j] / _gram[j + 1]`` the Gram-Schmidt
    coefficient of row ``k`` on row ``j``.

    >>> ReducedBasis([(1, 0, 100), (0, 1, 101)]).rows
    [(-1, 1, 1), (34, -33, 67)]
    """

    def __init__(self, rows: Rows, weights: Sequence[int] | None = None) -> None:
        self.rows = [tuple(row) for row in rows]
        self._squares = None if weights is None else [w * w for w in weights]
        self._gram = [1]
        self._mu: list[list[int]] = []
        k = 0
        while k < len(self.rows):
            tick("lattice reduction", k, len(self.rows))
            if k == len(self._mu):
                *mu, determinant = self._coefficients(self.rows[k], k, with_itself=True)
                self._mu.append(mu)
                self._gram.append(determinant)
            self.rows[k] = self._shorten(self.rows[k], self._mu[k])
            if k and self._is_out_of_order(k):
                self._swap(k)
                k -= 1
            else:
                k += 1

    def shorten(self, v: Sequence[int]) -> Vector:
        """Return a short vector that depends only on the coset of ``v`` (Babai)."""
        if not self.rows:
            return tuple(v)
        return self._shorten(tuple(v), self._coefficients(v, len(self.rows)))

    def _coefficients(self, v: Sequence[int], count: int, with_itself: bool = False) -> list[int]:
        scaled = v if self._squares is None else list(map(mul, v, self._squares))
        gram = self._gram
        found: list[int] = []
        for j in range(count + with_itself):
            row, mu = (self.rows[j], self._mu[j]) if j < count else (v, found)
            value = dot(scaled, row)
            for i in range(j):
                value = (gram[i + 1] * value - found[i] * mu[i]) // gram[i]
            found.append(value)
        return found

    def _shorten(self, v: Vector, mu: list[int]) -> Vector:
        for j in reversed(range(len(mu))):
            gram = self._gram[j + 1]
            if quotient := (2 * mu[j] + gram) // (2 * gram):
                v = add_multiple(v, -quotient, self.rows[j])
                mu[j] -= quotient * gram
                mu[:j] = add_multiple(mu, -quotient, self._mu[j])
        return v

    def _is_out_of_order(self, k: int) -> bool:
        before, middle, after = self._gram[k - 1 : k + 2]
        swapped = before * after + self._mu[k][k - 1] ** 2
        return _LOVASZ_DENOMINATOR * swapped < _LOVASZ_NUMERATOR * middle * middle

    def _swap(self, k: int) -> None:
        rows, mu = self.rows, self._mu
        before, middle, after = self._gram[k - 1 : k + 2]
        shared = mu[k][k - 1]
        rows[k - 1], rows[k] = rows[k], rows[k - 1]
        mu[k - 1], mu[k] = mu[k][: k - 1], [*mu[k - 1], shared]
        self._gram[k] = new = (before * after + shared * shared) // middle
        for later in mu[k + 1 :]:
            old = later[k]
            later[k] = (after * later[k - 1] - shared * old) // middle
            later[k - 1] = (new * old + shared * later[k]) // after


def lll(rows: Rows) -> list[Vector]:
    """Return an LLL-reduced basis of the lattice of some independent rows."""
    return ReducedBasis(rows).rows


def shortened(rows: Sequence[Vector]) -> Sequence[Vector]:
    """Reduce a basis, unless its rank is large."""
    return lll(rows) if len(rows) <= LARGEST_REDUCED else rows
