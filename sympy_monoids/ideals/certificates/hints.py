"""Polynomials as the checker reads them, and combinations that show them to lie in an ideal."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from heapq import heapify, heappop, heappush
from typing import Any, TypeAlias

from ... import verify
from ...control import STEP, tick, watched
from ...core.fields import Coefficient
from ...core.index import Index
from ...core.polynomials.coding import Coding, largest_degree
from ...core.polynomials.orders import TermOrder
from ...core.polynomials.pairs import Pairs
from ...core.polynomials.rings import Polynomial, Ring
from ...core.vectors import Vector, add, dot, entries_of, join, members, subtract
from ...errors import TooLong

#: A cofactor for each of some polynomials, by their positions.
Combination: TypeAlias = dict[int, Polynomial]
#: A term takes about ten bytes, so with more of them the checker would refuse the file.
_MOST_TERMS = verify.MOST_BYTES // 10
_LARGEST_NUMBER = 10**verify.MOST_DIGITS


def too_large(what: str) -> TooLong:
    """Return the error for a certificate that the checker would refuse for its size."""
    return TooLong(f"the certificate would be too large for the checker: {what}")


class Division:
    """Division that keeps its quotients. Each divisor has its leading term first."""

    def __init__(self, ring: Ring, divisors: Iterable[Polynomial], degree: int) -> None:
        self.ring, self._coding = ring, Coding(ring.order, degree)
        self.divisors: list[Polynomial] = []
        self.leads: list[Vector] = []
        self.index, self._steps = Index(ring.count), 0
        for f in divisors:
            self.append(f)

    def append(self, f: Polynomial) -> None:
        """Add a divisor."""
        self.divisors.append(f)
        self.leads.append(next(iter(f)))
        self.index.add(self.leads[-1])

    def divide(self, f: Polynomial) -> tuple[Combination, Polynomial]:
        """Return the quotients, and the remainder with its leading term first."""
        field, code, waiting = self.ring.field, self._coding.code, dict(f)
        queue = [(-code(m), m) for m in f]
        heapify(queue)
        quotients: Combination = defaultdict(dict)
        rest: Polynomial = {}
        while queue:
            m = heappop(queue)[1]
            if not (c := field.canonical(waiting.pop(m))):
                continue
            if not (found := self.index.divisors(m)):
                rest[m] = c
                continue
            k = (found & -found).bit_length() - 1
            (lead, first), *tail = self.divisors[k].items()
            shift, factor = subtract(m, lead), field.divide(c, first)
            quotients[k][shift] = factor
            self._count_step(len(tail))
            for own, a in tail:
                if (term := add(own, shift)) not in waiting:
                    heappush(queue, (-code(term), term))
                waiting[term] = waiting.get(term, 0) - factor * a
        return quotients, rest

    def _count_step(self, terms: int) -> None:
        tick(work=STEP * (2 + terms))
        self._steps += 1
        if self._steps > _MOST_TERMS:
            raise too_large(f"it has over {_MOST_TERMS} terms")

    def s_polynomial(self, i: int, j: int) -> tuple[Combination, Polynomial]:
        """Return the cofactors of the S-polynomial of two divisors, and that polynomial."""
        lcm, ring = join(self.leads[i], self.leads[j]), self.ring
        cofactors: Combination = {}
        parts = []
        for k, sign in (i, 1), (j, -1):
            shift = subtract(lcm, self.leads[k])
            factor = ring.field.divide(sign, self.divisors[k][self.leads[k]])
            cofactors[k] = {shift: factor}
            parts.append({add(m, shift): factor * c for m, c in self.divisors[k].items()})
        return cofactors, ring.add(*parts)


class _Derivation:
    """Buchberger's algorithm by sugar, which records each step, and goes only as far as it must."""

    def __init__(self, ring: Ring, given: Sequence[Polynomial], degree: int) -> None:
        self._ring, self._division = ring, Division(ring, [], degree)
        self._grading, self._given = ring.order.degrees(), list(given)
        self._pairs = Pairs(self._grading, -1)
        #: The leads whose pairs are not needed yet, each with the excess of its sugar.
        self._unpaired: list[tuple[Vector, int]] = []
        self.steps: list[Combination] = []
        #: For each divisor, its position among the given polynomials and the steps.
        self._positions: list[int] = []
        self._waiting = {k: self._degree(f) for k, f in enumerate(given) if f}

    def _degree(self, f: Polynomial) -> int:
        return max(map(self._grading.degree, f))

    def _by_positions(self, combination: Combination) -> Combination:
        return {self._positions[k]: f for k, f in combination.items()}

    def _take(self, start: Combination, f: Polynomial, sugar: int) -> None:
        """Reduce a polynomial that is a known combination, and keep it unless nothing is left."""
        quotients, rest = self._division.divide(f)
        if not rest:
            return
        ring, scale = self._ring, self._ring.field.divide(1, next(iter(rest.values())))
        for k, quotient in self._by_positions(quotients).items():
            start[k] = ring.subtract(start.get(k, {}), quotient)
        self._positions.append(len(self._given) + len(self.steps))
        self.steps.append({k: ring.scale(scale, g) for k, g in start.items() if g})
        self._division.append(ring.scale(scale, rest))
        lead = next(iter(rest))
        self._unpaired.append((lead, max(sugar, self._degree(rest)) - self._grading.degree(lead)))

    def _advance(self) -> None:
        """Take the generators of the next degree; or if there are none, its pairs."""
        while self._unpaired:
            self._pairs.add(*self._unpaired.pop(0))
        degree = min([*self._waiting.values(), *(pair.degree for pair in self._pairs.waiting)])
        if taken := [k for k, own in self._waiting.items() if own == degree]:
            for k in watched(taken):
                self._take({k: self._ring.one()}, self._given[k], self._waiting.pop(k))
            return
        order = self._ring.order
        for pair in watched(sorted(self._pairs.take(degree), key=lambda own: order.key(own.lcm))):
            cofactors, f = self._division.s_polynomial(pair.first, pair.second)
            self._take(self._by_positions(cofactors), f, degree)

    def derive(self, member: Polynomial) -> int:
        """Add a step whose value is a member of the ideal, and return its position."""
        while (found := self._division.divide(member))[1]:
            self._advance()
        self.steps.append(self._by_positions(found[0]))
        return len(self._given) + len(self.steps) - 1


def _needed(steps: Sequence[Combination], start: int, wanted: Iterable[int]) -> list[Combination]:
    """Drop the steps that lead to none of the wanted ones. The first has the position ``start``."""
    used = set(wanted)
    for k in reversed(range(len(steps))):
        used.update(steps[k] if start + k in used else ())
    kept = sorted(k for k in used if k >= start)
    places = {old: new for new, old in enumerate(kept, start)}
    return [{places.get(j, j): f for j, f in steps[k - start].items()} for k in kept]


class Hints:
    """Writes the hints for polynomials in some names, which are all that the checker has."""

    def __init__(self, ring: Ring, names: Sequence[str]) -> None:
        self.ring, self.names = ring, names

    def _number(self, c: Coefficient) -> str:
        if max(abs(c.numerator), c.denominator) >= _LARGEST_NUMBER:
            raise too_large(f"a number has over {verify.MOST_DIGITS} digits")
        return str(c)

    def text(self, f: Polynomial) -> str:
        """Write a polynomial. Modulo a prime its coefficients are those nearest to 0."""
        p, terms = self.ring.field.characteristic, []
        for m, c in f.items():
            c = c % p - p * (2 * (c % p) > p) if p else c
            factors = [self.names[j] + f"^{e}" * (e != 1) for j, e in entries_of(m)]
            number = [self._number(max(c, -c))] if abs(c) != 1 or not factors else []
            terms.append("-" * (c < 0) + "*".join(number + factors))
        return " + ".join(terms).replace(" + -", " - ") or "0"

    def combination(self, cofactors: Combination) -> list[list[Any]]:
        """Write the cofactors of some polynomials."""
        return [[k, self.text(f)] for k, f in cofactors.items()]

    def derivation(
        self, members: Sequence[Polynomial], given: Sequence[Polynomial], order: TermOrder
    ) -> list[Any]:
        """Return steps that lead from some polynomials to some members of their ideal."""
        known = {frozenset(f.items()) for f in [{}, *given]}
        distinct = {frozenset(f.items()): f for f in members}
        wanted = [f for key, f in distinct.items() if key not in known]
        run = _Derivation(self.ring.with_order(order), given, largest_degree([*given, *wanted]))
        degree = order.degrees().degree
        ends = [run.derive(f) for f in sorted(wanted, key=lambda f: max(map(degree, f)))]
        return list(map(self.combination, _needed(run.steps, len(given), ends)))

    def _reasons(self, division: Division, j: int) -> list[Any]:
        """Tell for each earlier element why its pair with one is settled.

        Those are kept whose lcms are minimal. Each other one is spared by a kept one.
        """
        leads, earlier = division.leads, (1 << j) - 1
        reasons: list[Any] = [None] * j
        left = earlier
        while left:
            tick("certificate", j, len(leads), work=STEP * 4)
            lower = left
            while lower:
                i = (lower & -lower).bit_length() - 1
                above = division.index.multiples([a * (a > b) for a, b in zip(leads[i], leads[j])])
                lower = division.index.divisors(join(leads[i], leads[j])) & earlier & ~above
            for k in members(left & above):
                reasons[k] = i
            left &= ~above
            reasons[i] = None
            if dot(leads[i], leads[j]):
                reasons[i] = self.combination(division.divide(division.s_polynomial(i, j)[1])[0])
        return reasons

    def division(self, basis: Sequence[Polynomial], order: TermOrder) -> Division:
        """Return the division by a Gröbner basis whose elements have their leads first."""
        return Division(self.ring.with_order(order), basis, largest_degree(basis))

    def pairs(self, division: Division) -> list[Any]:
        """Return the reasons for all pairs of a monic Gröbner basis."""
        if len(division.leads) ** 2 > verify.MOST_BYTES:  # Each pair takes two bytes at least.
            raise too_large(f"its basis has {len(division.leads)} elements")
        return [self._reasons(division, j) for j in range(len(division.leads))]

    def basis_above(self, equations: Sequence[Polynomial], division: Division) -> dict[str, Any]:
        """Return the hints for a Gröbner basis whose ideal holds some equations."""
        return {
            "order": list(map(list, division.ring.order.rows)),
            "basis": list(map(self.text, division.divisors)),
            "equations": [self.combination(division.divide(f)[0]) for f in equations],
            "pairs": self.pairs(division),
        }
