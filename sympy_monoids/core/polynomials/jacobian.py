"""The rank of a matrix of polynomials, such as a Jacobian, with a proof.

Its rank at a point is a lower bound. Polynomial vectors that it sends to 0, and that are
independent at that point, give an upper bound. For a Jacobian they are the directions in which the
parameters are redundant, and those of a group action have degree 1.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement, count, islice
from math import prod
from random import Random

from ...control import tick, watched
from ..vectors import subtract, unit
from .lifting import good_primes
from .nullspace import relations
from .sparse import Coded, Coding, Number, Polynomial, largest_degree, product, ratio

#: For each row, the entries that are not 0 by their columns.
Matrix = list[dict[int, Coded]]


class Jacobian:
    """That of some quotients of polynomials in ``size`` parameters, without its denominators."""

    def __init__(
        self, quotients: Sequence[tuple[Polynomial, Polynomial]], size: int, p: int
    ) -> None:
        self._size, self._p = size, p
        self._coding = Coding(size, (), 2 * largest_degree(f for pair in quotients for f in pair))
        self._rows: Matrix = []
        for numerator, denominator in watched(quotients):
            used = {j for f in (numerator, denominator) for m in f for j, e in enumerate(m) if e}
            self._rows.append({j: self._entry(numerator, denominator, j) for j in sorted(used)})

    def _entry(self, numerator: Polynomial, denominator: Polynomial, j: int) -> Coded:
        x, code = unit(j, self._size), self._coding.coded
        slopes = (
            {subtract(m, x): c * m[j] for m, c in f.items() if m[j]}
            for f in (numerator, denominator)
        )
        first, second = (
            product(code(slope), code(f), self._p)
            for slope, f in zip(slopes, (denominator, numerator))
        )
        return {m: first.get(m, 0) - second.get(m, 0) for m in first.keys() | second.keys()}

    def _rank_at_a_point(self, rows: Matrix, seed: int) -> int:
        """Return a lower bound on the rank. The seed chooses a prime and a point."""
        numbers = {c for row in rows for f in row.values() for c in f.values()}
        prime = self._p or next(islice(good_primes(c.denominator for c in numbers), seed, None))
        rng = Random(seed)
        point = [rng.randrange(prime) for _ in range(self._size)]
        residues = {c: ratio(c.numerator, c.denominator, prime) for c in numbers}

        def value(f: Coded) -> Number:
            terms = ((self._coding.exponents(m), c) for m, c in watched(f.items()))
            return sum(
                residues[c] * prod(pow(a, e, prime) for a, e in zip(point, m) if e)
                for m, c in terms
            )

        values = [{j: value(f) % prime for j, f in row.items()} for row in rows]
        return len(rows) - len(relations(values, prime))

    def lower_bound(self, seed: int = 0) -> int:
        return self._rank_at_a_point(self._rows, seed)

    def _monomials(self, degree: int) -> Iterator[int]:
        codes = [self._coding.code(unit(j, self._size)) for j in range(self._size)]
        return map(sum, combinations_with_replacement([0, *codes], degree))

    def _null_vectors(self, degree: int) -> Matrix:
        """Return a basis of the null vectors whose entries have at most this degree."""
        unknowns = [(j, m) for m in watched(self._monomials(degree)) for j in range(self._size)]
        columns = [
            [(i, m, c) for i, row in enumerate(self._rows) for m, c in row.get(j, {}).items() if c]
            for j in range(self._size)
        ]
        images = [{(i, m + shift): c for i, m, c in columns[j]} for j, shift in watched(unknowns)]
        vectors: Matrix = []
        for relation in relations(images, self._p):
            vectors.append({})
            for k, c in relation.items():
                vectors[-1].setdefault(unknowns[k][0], {})[unknowns[k][1]] = c
        return vectors

    def rank(self) -> int:
        """By Cramer's rule, null vectors of some degree close the gap. For characteristic 0."""
        lower, upper = 0, min(self._size, len(self._rows))
        for degree in count():
            tick("rank of the Jacobian", degree)
            lower = max(lower, self.lower_bound(degree))
            if lower < upper:
                independent = self._rank_at_a_point(self._null_vectors(degree), degree)
                upper = min(upper, self._size - independent)
            if lower == upper:
                return lower
        raise AssertionError
