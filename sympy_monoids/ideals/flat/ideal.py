"""Ideals of flat polynomials, and their arithmetic by elimination."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Sequence

from ...core.groebner.hilbert_series import degree
from ...core.linear.echelon import hermite
from ...core.memo import once
from ...core.polyhedra.gradings import positive_grading
from ...core.polynomials.orders import TermOrder
from ...core.polynomials.rings import Polynomial, with_variables
from ...core.vectors import subtract, unit
from .bases import FlatBasis, flat_basis
from .rings import FlatRing


class FlatIdeal:
    """The ideal of some flat polynomials. ``basis`` may be another way to their reduced basis."""

    def __init__(
        self,
        ring: FlatRing,
        generators: Iterable[Polynomial],
        basis: Callable[[], FlatBasis] | None = None,
    ) -> None:
        self.ring, self.generators, self._basis = ring, list(filter(None, generators)), basis

    @classmethod
    def of_basis(cls, basis: FlatBasis) -> FlatIdeal:
        """Return the ideal that a reduced basis generates."""
        return cls(basis.ring, basis.polynomials(), lambda: basis)

    @once
    def basis(self) -> FlatBasis:
        """Return the reduced Gröbner basis."""
        return self._basis() if self._basis else flat_basis(self.ring, self.generators)

    def key(self) -> Hashable:
        """Return a value that is equal just for equal ideals."""
        return tuple(frozenset(f.items()) for f in self.basis().polynomials())

    def dimension(self) -> int:
        """Return the Krull dimension of the quotient ring, or -1 for the unit ideal."""
        return self.basis().dimension()

    def degree(self) -> int:
        """Return the degree of the projective closure. The order must be grevlex, with no roots."""
        return degree(self.basis().leads(), self.ring.count)

    def contains(self, *polynomials: Polynomial) -> bool:
        """Tell whether some polynomials all lie in the ideal."""
        return self.basis().contains(*polynomials)

    def is_subset(self, other: FlatIdeal) -> bool:
        """Tell whether this ideal lies in another."""
        return other.contains(*self.generators)

    def plus(self, *polynomials: Polynomial) -> FlatIdeal:
        """Return the ideal with more generators."""
        return FlatIdeal(self.ring, [*self.generators, *polynomials])

    def without_first(self, polynomials: Sequence[Polynomial], order: TermOrder) -> FlatIdeal:
        """Eliminate a new first variable, by an order for it and the others."""
        basis = flat_basis(self.ring.with_order(order), polynomials, eliminated=[0])
        pairs = zip(basis.polynomials(), basis.leads())
        free = [{m[1:]: c for m, c in f.items()} for f, lead in pairs if not lead[0]]
        rows = order.restrict_to(range(1, order.count)).rows
        if tuple(dict.fromkeys(filter(any, rows))) == self.ring.order.rows:
            return FlatIdeal.of_basis(FlatBasis.of_reduced(self.ring, free))
        return FlatIdeal(self.ring, free)

    def _larger_ring(self) -> FlatRing:
        """Return the ring with a new first variable, in an order that eliminates it."""
        return self.ring.with_order(TermOrder.grevlex(self.ring.count + 1).eliminating([0]))

    def intersection(self, other: FlatIdeal) -> FlatIdeal:
        """Return the intersection with another ideal: eliminate t from ``t*I + (t - 1)*J``.

        In a grading of both, t needs no weight.
        """
        count, scale = self.ring.count, self.ring.over_prime_field.scale
        polynomials = [with_variables(f, (1,)) for f in self.generators]
        for g in other.generators:
            polynomials.append(with_variables(g, (1,)) | with_variables(scale(-1, g), (0,)))
        both = [*self.generators, *other.generators]
        differences = hermite({subtract(m[:count], next(iter(f))) for f in both for m in f})
        grading = positive_grading(differences, count)
        rows = [*([(0, *grading)] if grading else []), unit(0, count + 1)]
        return self.without_first(polynomials, TermOrder.of_weights(rows, count + 1))

    def saturation(self, f: Polynomial) -> FlatIdeal:
        """Return the quotient by all powers of a polynomial that is not 0."""
        larger, generators = self._larger_ring(), [with_variables(g, (0,)) for g in self.generators]
        return self.without_first([larger.inverse_relation(f), *generators], larger.order)

    def quotient(self, f: Polynomial) -> FlatIdeal:
        """Return the ideal quotient by a polynomial that is not 0.

        Modulo ``t*f - 1``, the normal form of ``t`` times a multiple of ``f`` is its cofactor.
        """
        multiples = self.intersection(FlatIdeal(self.ring, [f])).generators
        larger = self._larger_ring()
        inverse = flat_basis(larger, [larger.inverse_relation(f)])
        cofactors = (inverse.primitive_remainder(with_variables(g, (1,))) for g in multiples)
        return FlatIdeal(self.ring, [{m[1:]: c for m, c in g.items()} for g in cofactors])
