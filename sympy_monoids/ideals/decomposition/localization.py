"""Between an ideal and its extension to ``k(U)``, for some of its variables ``U``."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from ...core.groebner.hilbert_series import dimension
from ...core.polynomials.orders import TermOrder
from ...core.polynomials.rings import Polynomial, at_positions, in_variables, with_variables
from ...core.vectors import Vector
from ..flat.bases import FlatBasis, flat_basis, localized
from ..flat.ideal import FlatIdeal
from ..flat.rings import FlatRing


def irreducible_factors(ring: FlatRing, f: Polynomial) -> list[Polynomial]:
    """Return the distinct factors of a polynomial other than 0 that are not units."""
    return [g for g, _ in ring.library().factors(f) if any(max(g)[: ring.count])]


def _independent_variables(leads: Sequence[Vector], count: int) -> list[int]:
    """Return a largest set of variables of which no lead is a product. Later ones are favoured."""
    size, chosen = dimension(leads, count), list[int]()
    for j in reversed(range(count)):
        inverted = [(*m[:j], 0, *m[j + 1 :]) for m in leads]
        if len(chosen) < size and dimension(inverted, count) == size:
            leads = inverted
            chosen.append(j)
    return chosen[::-1]


class Localization:
    """A ring, and the one in which some of its variables have joined the parameters.

    That also lacks any ``absent`` variables, which must occur nowhere.
    """

    def __init__(
        self, ring: FlatRing, independent: Sequence[int], absent: Sequence[int] = ()
    ) -> None:
        self.ring, self.independent = ring, independent
        others = [j for j in range(ring.count) if j not in (*independent, *absent)]
        self._places = [*others, *independent, *range(ring.count, ring.width)]
        self.local_ring = replace(
            ring,
            order=TermOrder.grevlex(len(others)),
            parameters=ring.parameters + len(independent),
        )

    def extend(self, f: Polynomial) -> Polynomial:
        """Return a polynomial of the ring as one of the local ring."""
        return in_variables(f, self._places)

    def restrict(self, f: Polynomial) -> Polynomial:
        """Return a polynomial of the local ring as one of the ring."""
        return at_positions(f, self._places, self.ring.width)

    def extension(self, ideal: FlatIdeal) -> FlatBasis:
        """Return the basis of an ideal in the local ring."""
        if not self.independent:
            return ideal.basis()
        return flat_basis(self.local_ring, map(self.extend, ideal.generators))

    def _leading_factors(self, basis: Iterable[Polynomial]) -> list[Polynomial]:
        """Return the factors of the leading coefficients of some local polynomials, short first."""
        count, found = self.local_ring.count, list[Polynomial]()
        for f in basis:
            lead = next(iter(f))[:count]
            coefficient = {m[count:]: c for m, c in f.items() if m[:count] == lead}
            whole = self.restrict(with_variables(coefficient, (0,) * count))
            found += [g for g in irreducible_factors(self.ring, whole) if g not in found]
        return sorted(found, key=len)

    def extension_and_factors(self, ideal: FlatIdeal) -> tuple[FlatBasis, list[Polynomial]]:
        """Return the extension, and factors by which to saturate the ideal for its contraction."""
        if not self.independent:
            return ideal.basis(), []
        block = self.local_ring.order.then(TermOrder.grevlex(len(self.independent)))
        basis = flat_basis(self.ring.with_order(block), map(self.extend, ideal.generators))
        minimal = localized(self.local_ring, basis.polynomials())
        return FlatBasis.of_minimal(self.local_ring, minimal), self._leading_factors(minimal)

    def contraction(self, basis: FlatBasis, known: Sequence[Polynomial] = ()) -> FlatIdeal:
        """Return the polynomials of the ring in a local ideal. Some of them may be known."""
        if not self.independent:
            whole = list(map(self.restrict, basis.polynomials()))
            return FlatIdeal.of_basis(FlatBasis.of_reduced(self.ring, whole))
        ideal = FlatIdeal(self.ring, [*known, *map(self.restrict, basis.polynomials())])
        for factor in self._leading_factors(basis.polynomials()):
            ideal = ideal.saturation(factor)
        return ideal


def localization_at(ideal: FlatIdeal) -> Localization:
    """Return a localization in which a proper ideal has dimension 0."""
    return Localization(ideal.ring, _independent_variables(ideal.basis().leads(), ideal.ring.count))
