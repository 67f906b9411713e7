"""A polynomial ring and its arithmetic."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import TypeAlias, TypeVar

from ...control import watched
from ..fields import Coefficient, Field, Key
from ..vectors import Vector, entries_of, inverse, subtract, to_front, unit
from .coding import Coding, coded_product, largest_degree
from .orders import Grading, TermOrder

#: The coefficients that are not 0, by the exponents of their monomials.
Polynomial: TypeAlias = dict[Vector, Coefficient]
_Ring = TypeVar("_Ring", bound="Ring")
#: The variables of a monomial, each with its exponent.
_Powers: TypeAlias = tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class Ring:
    """The polynomials over a field, in the numbered variables of a term order.

    >>> from sympy_monoids.core.fields import PrimeField
    >>> ring = Ring(PrimeField(2), TermOrder.grevlex(1))
    >>> f = ring.add(ring.variable(0), ring.one())
    >>> ring.multiply(f, f)
    {(2,): 1, (0,): 1}
    """

    field: Field
    order: TermOrder

    @property
    def count(self) -> int:
        """The number of variables."""
        return self.order.count

    def with_order(self: _Ring, order: TermOrder) -> _Ring:
        """Return the ring over the same field with another order, and its number of variables."""
        return replace(self, order=order)

    def with_count(self: _Ring, count: int) -> _Ring:
        """Return the ring over the same field in so many variables, ordered by grevlex."""
        return self.with_order(TermOrder.grevlex(count))

    def one(self) -> Polynomial:
        """Return the constant polynomial 1."""
        return {(0,) * self.count: 1}

    def variable(self, j: int) -> Polynomial:
        """Return variable number ``j`` as a polynomial."""
        return {unit(j, self.count): 1}

    def monic(self, f: Polynomial) -> Polynomial:
        """Divide a polynomial by its leading coefficient, and sort its terms, largest first."""
        monomials = sorted(f, key=self.order.key, reverse=True)
        return {m: self.field.divide(f[m], f[monomials[0]]) for m in watched(monomials)}

    def add(self, *summands: Polynomial) -> Polynomial:
        """Return the sum of some polynomials."""
        return sum_of_terms(self.field, summands)

    def scale(self, factor: Coefficient, f: Polynomial) -> Polynomial:
        """Return a constant multiple of a polynomial."""
        return self.field.nonzero_terms({m: factor * c for m, c in f.items()})

    def subtract(self, f: Polynomial, g: Polynomial) -> Polynomial:
        """Return the difference of two polynomials."""
        return self.add(f, self.scale(-1, g))

    def multiply(self, f: Polynomial, g: Polynomial) -> Polynomial:
        """Return the product of two polynomials."""
        return self.products([f], [g])[0]

    def products(
        self, first: Sequence[Polynomial], second: Sequence[Polynomial]
    ) -> list[Polynomial]:
        """Return the distinct products of a polynomial of one list with one of another."""
        coding = Coding(self.order, largest_degree([*first, *second]))
        left, right = (list(map(coding.encode, own)) for own in (first, second))
        found = (coded_product(f, g, self.field) for f in left for g in right)
        return list(map(coding.decode, {frozenset(f.items()): f for f in found}.values()))

    def derivative(self, f: Polynomial, j: int) -> Polynomial:
        """Return the partial derivative of a polynomial by variable ``j``."""
        x = unit(j, self.count)
        return self.field.nonzero_terms({subtract(m, x): m[j] * c for m, c in f.items() if m[j]})


def sum_of_terms(
    field: Field, summands: Iterable[Mapping[Key, Coefficient]]
) -> dict[Key, Coefficient]:
    """Return the sum of some polynomials, whatever stands for their monomials."""
    total: dict[Key, Coefficient] = defaultdict(int)
    for f in watched(summands):
        for m, c in f.items():
            total[m] += c
    return field.nonzero_terms(total)


def substitute(
    f: Polynomial,
    field: Field,
    one: dict[Key, Coefficient],
    times_image: Callable[[dict[Key, Coefficient], int], dict[Key, Coefficient]],
) -> dict[Key, Coefficient]:
    """Return the value of a polynomial at the images of its variables, by Horner's rule.

    The values lie in an algebra with the element ``one``, where ``times_image(value, j)``
    multiplies by the image of variable ``j``. The variables go from the last to the first.
    """
    # By its last variable, the powers before that, and its last exponent: the factors of a
    # monomial.
    waiting: dict[int, dict[_Powers, dict[int, list[dict[Key, Coefficient]]]]] = {}
    finished = []

    def put(powers: _Powers, value: dict[Key, Coefficient]) -> None:
        if not powers:
            finished.append(value)
            return
        j, exponent = powers[-1]
        waiting.setdefault(j, {}).setdefault(powers[:-1], {}).setdefault(exponent, []).append(value)

    for m, c in watched(f.items()):
        put(tuple(entries_of(m)), {key: c * a for key, a in one.items()})
    while waiting:
        j = max(waiting)
        for rest, factors in waiting.pop(j).items():
            total: dict[Key, Coefficient] = {}
            for exponent in range(max(factors), 0, -1):
                if exponent in factors:
                    total = sum_of_terms(field, [total, *factors[exponent]])
                total = times_image(total, j)
            put(rest, total)
    return sum_of_terms(field, finished)


def with_variables(f: Polynomial, before: Vector = (), after: Vector = ()) -> Polynomial:
    """Return a polynomial in more variables, times the powers of the new ones that are given."""
    return {before + m + after: c for m, c in f.items()}


def homogenized(f: Polynomial, grading: Grading) -> Polynomial:
    """Make a polynomial homogeneous by a new last variable, of weight 1."""
    top = max(map(grading.degree, f), default=0)
    return {(*m, top - grading.degree(m)): c for m, c in f.items()}


def in_variables(f: Polynomial, kept: Sequence[int]) -> Polynomial:
    """Return a polynomial in some of its variables, in their new order. No other may occur."""
    return {tuple([m[j] for j in kept]): c for m, c in f.items()}


def at_positions(f: Polynomial, positions: Sequence[int], count: int) -> Polynomial:
    """Return a polynomial in ``count`` variables, among which its own take some positions."""
    padded = with_variables(f, after=(0,) * (count - len(positions)))
    return in_variables(padded, inverse(to_front(positions, count)))


def used_variables(polynomials: Iterable[Polynomial]) -> list[int]:
    """Return the variables that occur in some polynomials, increasing."""
    return [j for j, column in enumerate(zip(*chain.from_iterable(polynomials))) if any(column)]


def coefficients_in(f: Polynomial, count: int) -> dict[Vector, Polynomial]:
    """Return a polynomial as one in its first variables, with coefficients in the others."""
    grouped: dict[Vector, Polynomial] = defaultdict(dict)
    for m, c in f.items():
        grouped[m[:count]][m[count:]] = c
    return dict(grouped)
