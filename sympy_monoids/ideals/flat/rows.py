"""Division and linear algebra over rational functions, without fractions.

A *row* is a polynomial up to a factor in ``k(U)``. It maps the codes of its monomials to
polynomials in ``U``. A negative key is a *tag*: it is never reduced, and so records what was done.
"""

from bisect import insort
from collections import defaultdict
from collections.abc import Iterable, Sequence
from math import inf
from typing import TypeAlias

from ...base.libraries import library_ring
from ...base.libraries.with_sympy import LibraryPolynomial, LibraryRing
from ...control import STEP, tick, watched
from ...core.polynomials.coding import Coding, largest_degree
from ...core.polynomials.nullspace import linear_relations
from ...core.polynomials.rings import Polynomial, coefficients_in
from ...core.vectors import Vector
from .rings import FlatRing

Row: TypeAlias = dict[int, LibraryPolynomial]
#: The tag whose entry is the factor by which a dividend has been multiplied.
MULTIPLIER = -1


class Rows:
    """The arithmetic of the rows of a ring, up to about a degree."""

    def __init__(self, ring: FlatRing, degree: int) -> None:
        self.ring, self.degree = ring, degree
        self.coding = Coding(ring.order_with_roots, degree)
        self.library: LibraryRing = library_ring(ring.parameters, ring.field.characteristic)

    def encode(self, f: Polynomial) -> Row:
        """Return the row of a flat polynomial with integer coefficients."""
        grouped = coefficients_in(f, self.ring.count + self.ring.roots).items()
        return {self.coding.code(m): self.library.element(c) for m, c in watched(grouped)}

    def coefficients(self, row: Row) -> dict[Vector, Polynomial]:
        """Return the coefficient of each monomial of a row, from the largest down."""
        codes = sorted((m for m in row if m >= 0), reverse=True)
        return {self.coding.exponents(m): self.library.terms(row[m]) for m in watched(codes)}

    def decode(self, row: Row) -> Polynomial:
        """Return the flat polynomial of a row, without its tags."""
        return {m + u: a for m, c in self.coefficients(row).items() for u, a in c.items()}

    def take_as_unit(self, a: LibraryPolynomial) -> None:
        """Note that a polynomial in the parameters counts as invertible."""
        if self.ring.check_unit and not self.library.is_constant(a):
            self.ring.check_unit(self.library.terms(a))

    def primitive(self, row: Row) -> Row:
        """Return the canonical multiple of a row: it has no content, and a normalized lead."""
        if not row:
            return row
        content, entries = self.library.without_content(list(row.values()))
        self.take_as_unit(content)
        found = dict(zip(row, entries))
        unit = self.library.normalizer(found[max(found)])
        return found if unit == 1 else {m: c * unit for m, c in found.items()}

    def product(self, first: Row, second: Row) -> Row:
        """Return the product of two rows, each of which has its multiplier and no other tag."""
        total: Row = defaultdict(lambda: self.library.zero)
        for m, a in first.items():
            self.library.count_products(a, second.values())
            for n, b in second.items():
                if (m < 0) == (n < 0):
                    key = max(m + n, MULTIPLIER)
                    total[key] = total[key] + a * b
        return {m: c for m, c in total.items() if c}

    def cancel_term(self, row: Row, monomial: int, pivot: Row) -> Row:
        """Return a combination of a row and a shifted pivot in which one monomial is gone."""
        library, lead = self.library, max(pivot)
        shift = monomial - lead
        factor, scale = library.cofactors(row[monomial], pivot[lead])
        is_scaled = scale != library.one
        if is_scaled:
            library.count_products(scale, row.values())
        found = {m: c * scale if is_scaled else c for m, c in row.items() if m != monomial}
        library.count_products(factor, pivot.values())
        for m, c in pivot.items():
            if m != lead and (entry := found.pop(m + shift, library.zero) - factor * c):
                found[m + shift] = entry
        return self.primitive(found) if is_scaled and not library.is_constant(scale) else found


def size_of(row: Row) -> int:
    """Estimate by how much a row swells what it divides: its lead multiplies everything."""
    return len(row[max(row)]) * sum(map(len, row.values()))


class RowDivisors:
    """Rows to divide by. Of several whose leads divide a term, the smallest is taken."""

    def __init__(self, rows: Rows, divisors: Iterable[Row] = ()) -> None:
        self.rows = rows
        self._divisors: list[tuple[int, int, Row]] = []
        self._chosen: dict[int, Row | None] = {}
        for row in divisors:
            self.append(row)

    def append(self, row: Row) -> None:
        """Add a row to divide by, in place of any with the same lead."""
        self.rows.take_as_unit(row[max(row)])
        lead, self._chosen = max(row), {}
        self._divisors = [own for own in self._divisors if own[1] != lead]
        insort(self._divisors, (size_of(row), lead, row))

    def _divisor_of(self, monomial: int) -> Row | None:
        if monomial not in self._chosen:
            divides = self.rows.coding.divides
            tick("division", work=STEP + 20 * len(self._divisors))
            found = (row for _, lead, row in self._divisors if divides(lead, monomial))
            self._chosen[monomial] = next(found, None)
        return self._chosen[monomial]

    def remainder(self, row: Row, only_lead: bool = False, below: float = inf) -> Row:
        """Return the primitive remainder of a row, in which only the terms ``below`` a code change.

        With ``only_lead``, stop at the first term that stays.
        """
        waiting = sorted(m for m in row if 0 <= m < below)
        while waiting:
            if (divisor := self._divisor_of(monomial := waiting.pop())) is not None:
                row = self.rows.cancel_term(row, monomial, divisor)
                waiting = sorted([m for m in row if 0 <= m < monomial])
            elif only_lead:
                break
        return self.rows.primitive(row)


def interreduced(rows: Rows, minimal: Iterable[Row]) -> list[Row]:
    """Reduce the tails of some rows, none of whose leads divides another. The largest is first."""
    divisors, reduced = RowDivisors(rows), []
    for row in sorted(minimal, key=max):
        reduced.append(divisors.remainder(row))
        divisors.append(reduced[-1])
    return reduced[::-1]


class RowEchelon:
    """The span of some rows over ``k(U)``."""

    def __init__(self, rows: Rows) -> None:
        self._rows = rows
        self._pivots: dict[int, Row] = {}

    def add(self, row: Row) -> Row | None:
        """Add a row. If it depends on the earlier ones, return the tags of that relation."""
        while (lead := max(row, default=-1)) in self._pivots:
            row = self._rows.cancel_term(row, lead, self._pivots[lead])
        row = self._rows.primitive(row)
        if lead < 0:
            return row
        self._rows.take_as_unit(row[lead])
        self._pivots[lead] = row
        return None


def relations_between(
    ring: FlatRing, polynomials: Sequence[Polynomial]
) -> list[dict[int, Polynomial]]:
    """Return a basis of the linear relations over ``k(U)`` between some flat polynomials.

    Each has a polynomial in ``U`` for the position of each polynomial that it uses.
    """
    if not ring.parameters:
        return [
            {k: {(): c} for k, c in own.items()}
            for own in linear_relations(polynomials, ring.field)
        ]
    rows = Rows(ring, largest_degree(polynomials))
    echelon, terms = RowEchelon(rows), rows.library.terms
    found = (
        echelon.add(rows.encode(f) | {-1 - k: rows.library.one}) for k, f in enumerate(polynomials)
    )
    return [{-1 - tag: terms(c) for tag, c in own.items()} for own in found if own]
