"""The values of monomials and polynomials modulo a prime, at many points at once."""

from collections import defaultdict
from collections.abc import Sequence
from math import prod
from operator import mul

from ...control import tick
from ..fields import Field
from ..vectors import Vector, entries_of
from .rings import Polynomial

#: The work of one product modulo the prime.
_WORK_OF_A_PRODUCT = 6


class Points:
    """Some points modulo ``p``, given by a list of values for each variable."""

    def __init__(self, coordinates: Sequence[Sequence[int]], p: int) -> None:
        self._coordinates, self._p = coordinates, p
        self._known: dict[tuple[tuple[int, int], ...], Sequence[int]] = {}

    def _of_powers(self, powers: tuple[tuple[int, int], ...]) -> Sequence[int]:
        """Return the values of a product of variables, each given with its exponent."""
        if powers not in self._known:
            tick(work=_WORK_OF_A_PRODUCT * len(self._coordinates[0]))
            p, half = self._p, len(powers) // 2
            if half:
                products = map(mul, self._of_powers(powers[:half]), self._of_powers(powers[half:]))
                self._known[powers] = [a % p for a in products]
            else:
                j, e = powers[0] if powers else (0, 0)
                self._known[powers] = [pow(a, e, p) for a in self._coordinates[j]]
        return self._known[powers]

    def of_monomial(self, monomial: Vector) -> Sequence[int]:
        """Return the value of a monomial at each point."""
        return self._of_powers(tuple(entries_of(monomial)))

    def of_polynomial(self, f: Polynomial) -> list[int]:
        """Return the value of a polynomial at each point. The prime must divide no denominator."""
        residues = [c.numerator * pow(c.denominator, -1, self._p) for c in f.values()]
        rows = zip(*map(self.of_monomial, f), self._coordinates[0])
        return [sum(map(mul, residues, row)) % self._p for row in rows]


def at_point(f: Polynomial, point: Sequence[int], field: Field) -> Polynomial:
    """Give values to the last variables of a polynomial, and take the result in a field."""
    total: Polynomial = defaultdict(int)
    modulus = field.characteristic or None
    tick(work=_WORK_OF_A_PRODUCT * len(f) * (10 + len(point)))
    for m, c in f.items():
        count = len(m) - len(point)
        total[m[:count]] += c * prod(pow(a, e, modulus) for a, e in zip(point, m[count:]) if e)
    return field.nonzero_terms(total)
