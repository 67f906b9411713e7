"""Lists of polynomials in flat tables: the form in which the engines take and give them."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise

from ...control import watched
from ..index import minimal_vectors
from ..memo import once
from ..native.packed import Packed
from ..vectors import Vector
from .coding import Coding, largest_degree
from .orders import Grading, TermOrder
from .rings import Polynomial, Ring


def digit_table(integers: Sequence[int]) -> Packed:
    """Return integers of any size as rows of 32-bit digits in two's complement, lowest first."""
    width = max(max(integers, default=0), ~min(integers, default=0)).bit_length() // 32 + 1
    if width == 1:
        return Packed(array("i", integers).tobytes(), len(integers), 1, 4)
    digits = array("i")
    digits.frombytes(b"".join([c.to_bytes(4 * width, "little", signed=True) for c in integers]))
    if sys.byteorder == "big":
        digits.byteswap()
    return Packed(digits.tobytes(), len(integers), width, 4)


class PackedPolynomials:
    """Polynomials of a ring over Q or a prime field, none of them 0.

    Each is normalized by the field, and has its terms from the largest down. All terms stand in one
    table, which may still be as the C extension wrote it; ``ends`` says where each one's end.
    """

    def __init__(
        self,
        ring: Ring,
        exponents: Sequence[Vector] = (),
        coefficients: Sequence[int] = (),
        ends: Sequence[int] = (),
    ) -> None:
        self.ring = ring
        self.exponents, self.coefficients, self.ends = exponents, coefficients, ends
        self.spans = list(pairwise([0, *ends]))

    @classmethod
    def pack(cls, ring: Ring, polynomials: Iterable[Polynomial]) -> PackedPolynomials:
        """Pack some polynomials of a ring, leaving out any that are 0."""
        given = [f for f in polynomials if f]
        exponents: list[Vector] = []
        coefficients: list[int] = []
        coding = Coding(ring.order, largest_degree(given))
        for f in watched(given):
            monomials = sorted(f, key=coding.code, reverse=True)
            exponents += monomials
            coefficients += ring.field.normalize([f[m] for m in monomials])
        return cls(ring, exponents, coefficients, list(accumulate(map(len, given))))

    def __len__(self) -> int:
        return len(self.ends)

    def __iter__(self) -> Iterator[Polynomial]:
        exponents = list(self.exponents)
        for start, end in watched(self.spans):
            yield dict(zip(exponents[start:end], self.coefficients[start:end]))

    def __add__(self, other: PackedPolynomials) -> PackedPolynomials:
        ends = [*self.ends, *(len(self.exponents) + end for end in other.ends)]
        coefficients = [*self.coefficients, *other.coefficients]
        return PackedPolynomials(self.ring, [*self.exponents, *other.exponents], coefficients, ends)

    def in_order(self, order: TermOrder) -> PackedPolynomials:
        """Return these polynomials, with their terms sorted by another order."""
        return self if order == self.ring.order else self.pack(self.ring.with_order(order), self)

    def select(self, positions: Iterable[int]) -> PackedPolynomials:
        """Return the polynomials at some positions."""
        exponents, spans = list(self.exponents), [self.spans[i] for i in positions]
        return PackedPolynomials(
            self.ring,
            [m for start, end in spans for m in exponents[start:end]],
            [c for start, end in spans for c in self.coefficients[start:end]],
            list(accumulate(end - start for start, end in spans)),
        )

    def sort_by_leads(self) -> PackedPolynomials:
        """Return the polynomials from the largest leading monomial down."""
        keys = list(map(self.ring.order.key, self.leads()))
        return self.select(sorted(range(len(self)), key=keys.__getitem__, reverse=True))

    def minimal_part(self) -> PackedPolynomials:
        """Return one polynomial for each leading monomial that no other one divides."""
        positions = {lead: i for i, lead in enumerate(self.leads())}
        return self.select(sorted(positions[lead] for lead in minimal_vectors(positions)))

    @once
    def leads(self) -> list[Vector]:
        """Return the leading monomial of each polynomial."""
        return [self.exponents[start] for start, _ in self.spans]

    def leading_coefficients(self) -> set[int]:
        """Return the leading coefficients that occur."""
        return {self.coefficients[start] for start, _ in self.spans}

    @once
    def digits(self) -> Packed:
        """Return the coefficients as the C extension takes them."""
        return digit_table(self.coefficients)

    def is_homogeneous(self, grading: Grading) -> bool:
        """Tell whether each polynomial is homogeneous."""
        exponents = list(self.exponents)
        return all(grading.is_homogeneous(exponents[slice(*span)]) for span in watched(self.spans))

    def homogenize(self, grading: Grading) -> PackedPolynomials:
        """Make the polynomials homogeneous by a new variable in front. Their leads stay."""
        exponents, raised = list(self.exponents), list[Vector]()
        for start, end in watched(self.spans):
            degrees = list(map(grading.degree, exponents[start:end]))
            top = max(degrees)
            raised += [(top - degree, *m) for degree, m in zip(degrees, exponents[start:end])]
        ring = self.ring.with_order(self.ring.order.homogenize(grading))
        return PackedPolynomials(ring, raised, self.coefficients, self.ends)

    def restrict_to(self, ring: Ring) -> PackedPolynomials:
        """Keep the last variables, which are those of a smaller ring with the same order on them.

        The others must not occur, but for one that ``homogenize`` added.
        """
        dropped = self.ring.count - ring.count
        exponents = [m[dropped:] for m in self.exponents] if dropped else self.exponents
        return PackedPolynomials(ring, exponents, self.coefficients, self.ends)
