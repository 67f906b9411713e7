"""Buchberger's algorithm over rational functions, without fractions.

A first pass skips the pairs that reduce to 0 at a sample point (Traverso, 1988). All that it finds
lies in the ideal. Unless its leads prove it complete, a second pass starts from it and skips none.
"""

from collections.abc import Sequence

from ...control import tick, unwatched
from ...core.groebner.hilbert_series import dimension
from ...core.polynomials.coding import Coded
from ...core.polynomials.division import Divisors
from ...core.polynomials.evaluation import at_point
from ...core.polynomials.f4 import F4Task, exact_basis
from ...core.polynomials.orders import Grading
from ...core.polynomials.packed import PackedPolynomials
from ...core.polynomials.pairs import Pair, Pairs
from ...core.polynomials.rings import Polynomial, Ring
from ...core.vectors import Vector
from .rings import FlatRing
from .rows import Row, RowDivisors, Rows, interreduced, size_of

#: The work of comparing one waiting pair with the others.
_WORK_OF_A_PAIR = 100
#: While no row is larger, a pair is reduced as fast as its shadow would be.
_SMALL_SIZE = 1000


def final_leads(ring: FlatRing, generators: Sequence[Polynomial]) -> set[Vector] | None:
    """Return leads such that elements of the ideal which have them are a Gröbner basis, if known.

    They are those at a sample point modulo a prime, if the generators are a complete intersection
    there. For ``k(U)`` lies in the p-adic numbers or the Laurent series in such a way that ``U``
    reduces to that point, and so the argument of ``core/polynomials/bases.py`` applies.
    """
    order = ring.order_with_roots
    if len(generators) > order.count or ring.check_unit or not ring.order.grading():
        return None
    field, point = ring.sample_point()
    special = PackedPolynomials.pack(
        Ring(field, order), [at_point(f, point, field) for f in generators]
    )
    leads = exact_basis(F4Task(special)).leads()
    is_regular = dimension(leads, order.count) == order.count - len(generators)
    return set(leads) if is_regular else None


class _Shadow:
    """A basis at a sample point modulo a prime. It suggests which pairs reduce to 0."""

    def __init__(self, rows: Rows) -> None:
        self._library = rows.library
        self._field, self._point = rows.ring.sample_point()
        self._divisors = Divisors(Ring(self._field, rows.ring.order_with_roots), rows.degree)
        self._is_faithful = True

    def append(self, row: Row) -> None:
        prime = self._field.characteristic
        values: Coded = {m: self._library.value(c, self._point, prime) for m, c in row.items()}
        self._is_faithful &= bool(values[max(row)])
        if self._is_faithful:
            self._divisors.append(self._field.nonzero_terms(values))

    def reduces_to_zero(self, pair: Pair, lcm: int) -> bool:
        if not self._is_faithful:
            return False
        return not self._divisors.remainder(
            self._divisors.s_polynomial(pair.first, pair.second, lcm)
        )


class _Pass:
    """A growing basis. An interruption loses only the current pair, so a race can resume it."""

    def __init__(self, rows: Rows, generators: Sequence[Row], shadow: _Shadow | None) -> None:
        self._rows, self._divisors, self._shadow = rows, RowDivisors(rows), shadow
        # For the sugar a root has no weight, as it is a coefficient.
        self._grading = Grading(rows.ring.order.degrees().weights + (0,) * rows.ring.roots)
        self._pairs = Pairs(self._grading, max_degree=-1)
        self._basis: list[Row] = []
        self._sizes: list[int] = []
        self._waiting = sorted(
            generators, key=lambda row: (self._sugar(row), max(row), size_of(row))
        )
        self.has_skipped = False

    def _sugar(self, row: Row) -> int:
        return max(self._grading.degree(self._rows.coding.exponents(m)) for m in row)

    def _best_pair(self, by_size: bool) -> Pair | None:
        """Of the pairs of least sugar, return that of the least lcm or of the smallest rows."""

        def key(pair: Pair) -> tuple[int, int]:
            lcm = self._rows.coding.code(pair.lcm)
            size = self._sizes[pair.first] * self._sizes[pair.second]
            return (size, lcm) if by_size else (lcm, size)

        tick(work=_WORK_OF_A_PAIR * len(self._pairs.waiting))
        least = min((pair.degree for pair in self._pairs.waiting), default=0)
        return min((p for p in self._pairs.waiting if p.degree == least), key=key, default=None)

    def _s_polynomial(self, pair: Pair) -> Row:
        lcm, row = self._rows.coding.code(pair.lcm), self._basis[pair.first]
        if (
            self._shadow
            and max(self._sizes) > _SMALL_SIZE
            and self._shadow.reduces_to_zero(pair, lcm)
        ):
            self.has_skipped = True
            return {}
        shift = lcm - max(row)
        shifted = {m + shift: c for m, c in row.items()}
        return self._rows.cancel_term(shifted, lcm, self._basis[pair.second])

    def _join(self, row: Row, sugar: int) -> None:
        lead = self._rows.coding.exponents(max(row))
        with unwatched():
            self._divisors.append(row)
            self._basis.append(row)
            self._sizes.append(size_of(row))
            self._pairs.add(lead, max(sugar, self._sugar(row)) - self._grading.degree(lead))
            if self._shadow:
                self._shadow.append(row)

    def _take_step(self, by_size: bool) -> None:
        pair = self._best_pair(by_size)
        first = [(self._sugar(row), 0 if by_size else max(row)) for row in self._waiting[:1]]
        if pair and not (first and first[0] <= (pair.degree, self._rows.coding.code(pair.lcm))):
            sugar, rest = pair.degree, self._divisors.remainder(self._s_polynomial(pair))
            self._pairs.waiting.remove(pair)
        else:
            sugar, rest = self._sugar(self._waiting[0]), self._divisors.remainder(self._waiting[0])
            del self._waiting[0]
        if rest:
            self._join(rest, sugar)
            self._shorten_by(rest)

    def _shorten_by(self, new: Row) -> None:
        """Reduce the tails of larger rows by a new one, where that makes them smaller."""
        divides, lead, size = self._rows.coding.divides, max(new), size_of(new)
        for i in self._pairs.minimal[:-1]:
            if size < self._sizes[i] and any(divides(lead, m) for m in self._basis[i]):
                row = self._divisors.remainder(self._basis[i], below=max(self._basis[i]))
                if size_of(row) < self._sizes[i]:
                    self._divisors.append(row)
                    self._basis[i], self._sizes[i] = row, size_of(row)

    def has_leads(self, leads: set[Vector] | None) -> bool:
        return leads is not None and leads == {self._pairs.leads[i] for i in self._pairs.minimal}

    def reduced_basis(self, by_size: bool, leads: set[Vector] | None) -> list[Row]:
        while (self._waiting or self._pairs.waiting) and not self.has_leads(leads):
            tick("Gröbner basis", len(self._basis), len(self._basis) + len(self._pairs.waiting))
            self._take_step(by_size)
        return interreduced(self._rows, [self._basis[i] for i in self._pairs.minimal])


class FractionFreeRun:
    """Call it for the reduced basis of some rows. After an interruption it goes on where it was.

    Among pairs of one sugar it prefers the least lcm, or ``by_size`` the smallest rows. On a given
    input either can be ten times as fast as the other.
    """

    def __init__(self, rows: Rows, generators: Sequence[Polynomial], by_size: bool) -> None:
        self._rows, self._generators, self._by_size = rows, generators, by_size
        self._pass: _Pass | None = None
        self._leads: set[Vector] | None = None

    def __call__(self) -> list[Row]:
        rows = self._rows
        if self._pass is None:
            self._leads = final_leads(rows.ring, self._generators)
            self._pass = _Pass(rows, list(map(rows.encode, self._generators)), _Shadow(rows))
        basis = self._pass.reduced_basis(self._by_size, self._leads)
        if not self._pass.has_skipped or self._pass.has_leads(self._leads):
            return basis
        divisors = RowDivisors(rows, basis)
        rests = [divisors.remainder(rows.encode(f)) for f in self._generators]
        self._pass = _Pass(rows, [*basis, *filter(None, rests)], None)
        return self._pass.reduced_basis(self._by_size, self._leads)
