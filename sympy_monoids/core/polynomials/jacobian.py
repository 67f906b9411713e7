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
from ..fields import Coefficient, PrimeField
from ..vectors import unit
from .coding import Coded, Coding, coded_product, largest_degree
from .nullspace import linear_relations
from .rings import Polynomial, Ring, sum_of_terms

#: For each row, the entries that are not 0 by their columns.
_Entries = list[dict[int, Coded]]


class Jacobian:
    """The Jacobian matrix of some quotients of polynomials of a ring, without its denominators."""

    def __init__(self, ring: Ring, quotients: Sequence[tuple[Polynomial, Polynomial]]) -> None:
        self._ring, self._size = ring, ring.count
        self._coding = Coding(ring.order, 2 * largest_degree(f for pair in quotients for f in pair))
        self._rows: _Entries = []
        for numerator, denominator in watched(quotients):
            used = {j for f in (numerator, denominator) for m in f for j, e in enumerate(m) if e}
            self._rows.append({j: self._entry(numerator, denominator, j) for j in sorted(used)})

    def _entry(self, numerator: Polynomial, denominator: Polynomial, j: int) -> Coded:
        """Apply the quotient rule."""
        ring, encode = self._ring, self._coding.encode
        slopes = ring.derivative(numerator, j), ring.scale(-1, ring.derivative(denominator, j))
        products = (
            coded_product(encode(slope), encode(f), ring.field)
            for slope, f in zip(slopes, (denominator, numerator))
        )
        return sum_of_terms(ring.field, products)

    def _rank_at_a_point(self, rows: _Entries, seed: int) -> int:
        """Return a lower bound on the rank. The seed chooses a prime and a point."""
        numbers = {c for row in rows for f in row.values() for c in f.values()}
        *_, prime = islice(self._ring.field.primes(c.denominator for c in numbers), seed + 1)
        field = PrimeField(prime)
        rng = Random(seed)
        point = [rng.randrange(prime) for _ in range(self._size)]
        residues = {c: field.divide(c.numerator, c.denominator) for c in numbers}

        def value(f: Coded) -> Coefficient:
            terms = ((self._coding.exponents(m), c) for m, c in watched(f.items()))
            return sum(
                residues[c] * prod(pow(a, e, prime) for a, e in zip(point, m) if e)
                for m, c in terms
            )

        values = [{j: value(f) % prime for j, f in row.items()} for row in rows]
        return len(rows) - len(linear_relations(values, field))

    def lower_bound(self, seed: int = 0) -> int:
        """Return the rank at a point that the seed chooses, which is at most the true rank."""
        return self._rank_at_a_point(self._rows, seed)

    def _monomials(self, degree: int) -> Iterator[int]:
        codes = [self._coding.code(unit(j, self._size)) for j in range(self._size)]
        return map(sum, combinations_with_replacement([0, *codes], degree))

    def _null_vectors(self, degree: int) -> _Entries:
        """Return a basis of the null vectors whose entries have at most this degree."""
        unknowns = [(j, m) for m in watched(self._monomials(degree)) for j in range(self._size)]
        columns = [
            [(i, m, c) for i, row in enumerate(self._rows) for m, c in row.get(j, {}).items() if c]
            for j in range(self._size)
        ]
        images = [{(i, m + shift): c for i, m, c in columns[j]} for j, shift in watched(unknowns)]
        vectors: _Entries = []
        for relation in linear_relations(images, self._ring.field):
            vectors.append({})
            for k, c in relation.items():
                vectors[-1].setdefault(unknowns[k][0], {})[unknowns[k][1]] = c
        return vectors

    def rank(self) -> int:
        """Return the rank in characteristic 0. By Cramer's rule, the two bounds meet in the end."""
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
