"""The ring of some flat polynomials."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from random import Random

from ...base.libraries import library_ring
from ...base.libraries.with_sympy import LibraryRing
from ...core.fields import Field, PrimeField
from ...core.polynomials.orders import TermOrder
from ...core.polynomials.rings import Polynomial, Ring, with_variables


@dataclass(frozen=True)
class FlatRing:
    """The polynomials in the variables of an order, over ``k(U)`` with some roots adjoined.

    Its flat polynomials have integer coefficients, and stand for their multiples.
    """

    field: Field
    order: TermOrder
    parameters: int = 0
    #: The polynomial of each root, in the roots and the parameters. It has only the later roots.
    relations: Sequence[Polynomial] = ()
    #: If the parameters have values that may be dependent, this hears of each polynomial in them
    #: that counts as a unit. It raises unless that is proved not to vanish there.
    check_unit: Callable[[Polynomial], None] | None = None

    @property
    def count(self) -> int:
        """The number of variables, without the roots and the parameters."""
        return self.order.count

    @property
    def roots(self) -> int:
        """The number of roots."""
        return len(self.relations)

    @property
    def width(self) -> int:
        """The number of exponents in a flat monomial."""
        return self.count + self.roots + self.parameters

    @cached_property
    def order_with_roots(self) -> TermOrder:
        """The order in which the roots are variables, below the others."""
        return self.order.then(TermOrder.lex(self.roots))

    @cached_property
    def over_prime_field(self) -> Ring:
        """The ring in which the parameters are variables too, below the roots.

        With parameters, F4 is faster if it does not take the roots as weightless.
        """
        order = self.order_with_roots.then(TermOrder.grevlex(self.parameters))
        return Ring(self.field, replace(order, weightless=0 if self.parameters else self.roots))

    def library(self) -> LibraryRing:
        """Return the library's ring for whole flat polynomials."""
        return library_ring(self.width, self.field.characteristic)

    def with_order(self, order: TermOrder) -> "FlatRing":
        """Return the ring over the same field with another order, and its number of variables."""
        return replace(self, order=order)

    def flat_relations(self) -> list[Polynomial]:
        """Return the polynomials of the roots as flat polynomials of this ring."""
        return [with_variables(f, before=(0,) * self.count) for f in self.relations]

    def inverse_relation(self, f: Polynomial) -> Polynomial:
        """Return ``t*f - 1``, for the first variable ``t`` and a polynomial in the others."""
        return with_variables(f, (1,)) | {(0,) * self.width: self.field.canonical(-1)}

    def sample_point(self) -> tuple[PrimeField, list[int]]:
        """Return a prime field, and values in it for the parameters."""
        prime, rng = next(self.field.primes()), Random(0)
        return PrimeField(prime), [rng.randrange(prime) for _ in range(self.parameters)]
