"""Division with remainder, in exact arithmetic."""

from collections.abc import Iterable, Mapping
from heapq import heapify, heappop, heappush

from ...control import tick
from ..vectors import Rows, Vector
from .sparse import Coded, Coding, Number, Polynomial, Polynomials, largest_degree, ratio


class Divisors:
    """Polynomials to divide by. Of several whose leads divide a term, the first is taken."""

    def __init__(self, coding: Coding, p: int, polynomials: Iterable[Polynomial] = ()) -> None:
        self.coding, self.p = coding, p
        self.leads: list[int] = []
        #: For each: its other terms over its leading term, as a shift and a factor.
        self.tails: list[list[tuple[int, Number]]] = []
        for f in polynomials:
            self.append(coding.coded(f))

    def append(self, f: Coded) -> None:
        lead = max(f)
        self.leads.append(lead)
        self.tails.append(
            [(m - lead, ratio(c, f[lead], self.p)) for m, c in f.items() if m != lead]
        )

    def multiple(self, i: int, lead: int) -> Coded:
        """Return the monic multiple of one of them that has this leading monomial."""
        return {lead: 1, **{lead + shift: c for shift, c in self.tails[i]}}

    def remainder(self, f: Coded) -> Coded:
        if not self.leads:
            return f
        waiting, p, divides = dict(f), self.p, self.coding.divides
        queue = [-m for m in waiting]
        heapify(queue)
        rest: Coded = {}
        while queue:
            m = -heappop(queue)
            c = waiting.pop(m) % p if p else waiting.pop(m)
            if not c:
                continue
            tick("division")
            tail = next((t for lead, t in zip(self.leads, self.tails) if divides(lead, m)), None)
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


def divisors_of(basis: Polynomials, count: int, order: Rows, p: int, degree: int = 0) -> Divisors:
    """Prepare to divide polynomials of up to about this degree."""
    coding = Coding(count, order, max(degree, largest_degree([basis.exponents])))
    return Divisors(coding, p, basis)


def remainder(f: Mapping[Vector, Number], divisors: Divisors) -> Polynomial:
    return divisors.coding.decoded(divisors.remainder(divisors.coding.coded(f)))
