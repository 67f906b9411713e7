"""Division with remainder, in exact arithmetic."""

from collections.abc import Iterable
from heapq import heapify, heappop, heappush

from ...control import STEP, tick
from ..fields import Coefficient
from .coding import TERMS_PER_STEP, Coded, Coding, largest_degree
from .packed import PackedPolynomials
from .rings import Polynomial, Ring


class Divisors:
    """Polynomials to divide by. Of several whose leads divide a term, the first is taken.

    They and the dividends may have up to about the given degree.
    """

    def __init__(self, ring: Ring, degree: int, polynomials: Iterable[Polynomial] = ()) -> None:
        self.field, self.coding = ring.field, Coding(ring.order, degree)
        self.leads: list[int] = []
        #: For each: its other terms over its leading term, as a shift and a factor.
        self.tails: list[list[tuple[int, Coefficient]]] = []
        for f in polynomials:
            self.append(self.coding.encode(f))

    @classmethod
    def of_basis(cls, basis: PackedPolynomials, degree: int = 0) -> "Divisors":
        """Prepare to divide polynomials of up to about a degree by a basis."""
        return cls(basis.ring, max(degree, largest_degree([basis.exponents])), basis)

    def append(self, f: Coded) -> None:
        """Add a polynomial to divide by."""
        lead, divide = max(f), self.field.divide
        self.leads.append(lead)
        self.tails.append([(m - lead, divide(c, f[lead])) for m, c in f.items() if m != lead])

    def s_polynomial(self, first: int, second: int, lcm: int) -> Coded:
        """Return the S-polynomial of two of the divisors, given the lcm of their leads."""
        difference = {lcm + shift: c for shift, c in self.tails[first]}
        for shift, c in self.tails[second]:
            difference[lcm + shift] = difference.get(lcm + shift, 0) - c
        return self.field.nonzero_terms(difference)

    def remainder(self, f: Coded) -> Coded:
        """Return what is left of a coded polynomial when no lead divides any of its terms."""
        if not self.leads:
            return f
        waiting, canonical, divides = dict(f), self.field.canonical, self.coding.divides
        queue = [-m for m in waiting]
        heapify(queue)
        rest: Coded = {}
        while queue:
            m = -heappop(queue)
            if not (c := canonical(waiting.pop(m))):
                continue
            tail = next((t for lead, t in zip(self.leads, self.tails) if divides(lead, m)), None)
            tick("division", work=STEP * (1 + len(tail or ()) * 4 // TERMS_PER_STEP))
            if tail is None:
                rest[m] = c
                continue
            for shift, factor in tail:
                if (term := m + shift) in waiting:
                    waiting[term] -= c * factor
                else:
                    waiting[term] = -c * factor
                    heappush(queue, -term)
        return rest

    def normal_form(self, f: Polynomial) -> Polynomial:
        """Return the remainder of a polynomial, with its terms from the largest down."""
        return self.coding.decode(self.remainder(self.coding.encode(f)))
