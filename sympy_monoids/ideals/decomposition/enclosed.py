"""Finitely many solutions over Q as small discs, in which each part that is zero is proved so."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from typing import NamedTuple, TypeVar

from mpmath.libmp import to_rational
from sympy import Expr

from ...base.fields.enclosures import enclosure_of_number
from ...base.libraries import dense_ring
from ...control import tick
from ...core.memo import once
from ...core.polynomials.roots import (
    ORIGIN,
    DyadicDisc,
    disc_on,
    isolating_discs,
    narrowed,
    quotient_of,
    real_intervals,
    value_on,
)
from ...core.polynomials.univariate import Dense
from .representation import squarefree_part

T = TypeVar("T")

#: The library's guesses of roots start with so many bits. Newton's method gives the others.
_BITS_OF_A_GUESS = 64


class TooCoarse(Exception):
    """The discs are too large to decide something. The whole step is done again with more bits."""


def with_enough_bits(compute: Callable[[int], T], bits: int) -> T:
    """Double the precision until a computation decides all that it asks."""
    while True:
        tick("precision", bits)
        try:
            return compute(bits)
        except TooCoarse:
            bits *= 2


def disc_around(value: Expr, bits: int) -> DyadicDisc:
    """Return a disc around one of SymPy's numbers."""
    if (box := enclosure_of_number(value, bits)) is None:
        raise TooCoarse
    ends = [
        [(int(p) << bits) // int(q) for p, q in map(to_rational, part._mpi_)]
        for part in (box.real, box.imag)
    ]
    return DyadicDisc(ends[0][0], ends[1][0], sum(high - low + 1 for low, high in ends))


class Roots:
    """The roots of a squarefree polynomial."""

    def __init__(self, f: Dense) -> None:
        self.f = f
        self._guesses: list[tuple[Fraction, Fraction]] = []
        self._narrow: list[tuple[Fraction, Fraction]] = []

    @once
    def intervals(self) -> list[tuple[Fraction, Fraction]]:
        """Return an interval for each real root, increasing."""
        return real_intervals(self.f, dense_ring().shifted_by_one)

    @once
    def real_discs(self, bits: int) -> list[DyadicDisc]:
        """Return a disc around each real root, increasing."""
        self._narrow = [narrowed(self.f, *own, bits) for own in self._narrow or self.intervals()]
        return [disc_on(low, high, bits) for low, high in self._narrow]

    @once
    def discs(self, bits: int) -> list[DyadicDisc]:
        """Return disjoint discs around all roots. The real ones are first, increasing."""
        guesses = self._guesses or dense_ring().approximate_roots(self.f, _BITS_OF_A_GUESS)
        if (found := isolating_discs(self.f, guesses, bits)) is None:
            guesses = dense_ring().approximate_roots(self.f, bits)
            found = isolating_discs(self.f, guesses, bits)
        self._guesses = guesses
        if found is None:
            raise TooCoarse
        self._guesses = [(Fraction(x, 2**bits), Fraction(y, 2**bits)) for x, y, _ in found]
        return sorted(found, key=lambda disc: (bool(disc.imaginary), disc))

    def position(self, disc: DyadicDisc, bits: int) -> int:
        """Return the position among ``discs`` of the root that a disc is known to hold."""
        met = [k for k, own in enumerate(self.discs(bits)) if own.meets(disc)]
        if len(met) != 1:
            raise TooCoarse
        return met[0]

    def is_real(self, disc: DyadicDisc, bits: int) -> bool:
        """Tell whether the root that a disc is known to hold is real."""
        return not self.discs(bits)[self.position(disc, bits)].imaginary


class Coordinate(NamedTuple):
    """A function ``numerator(t)/denominator(t)`` of the roots of a polynomial."""

    numerator: Dense
    denominator: tuple[int, ...]
    scale: int
    #: Gives a squarefree polynomial that vanishes at all its values. That can be slow.
    values: Callable[[], Dense]


def _of_squares(f: Dense) -> Dense:
    """Return the squarefree polynomial whose roots are the squares of those of another."""
    ring, mirrored = dense_ring(), [-c if k % 2 else c for k, c in enumerate(f)]
    return squarefree_part(ring.dense(ring.from_dense(f) * ring.from_dense(mirrored))[::2])


class EnclosedSolutions:
    """The points that some coordinates give at the roots of a squarefree polynomial."""

    def __init__(self, f: Dense, coordinates: Sequence[Coordinate]) -> None:
        self.roots, self._coordinates = Roots(f), coordinates

    @once
    def _values(self, j: int) -> Roots:
        return Roots(self._coordinates[j].values())

    @once
    def _squares(self, j: int) -> Roots:
        return Roots(_of_squares(self._values(j).f))

    @once
    def _where_not_zero(self, j: int) -> Dense:
        """Return the factor of the polynomial at whose roots a coordinate does not vanish."""
        ring, numerator = dense_ring(), self._coordinates[j].numerator
        if not any(numerator):
            return [1]
        return ring.dense(
            ring.cofactors(ring.from_dense(self.roots.f), ring.from_dense(numerator))[0]
        )

    def _settled(
        self, j: int, root: DyadicDisc, value: DyadicDisc, bits: int, accuracy: int
    ) -> DyadicDisc:
        """Move the disc of a coordinate onto each axis on which that lies.

        The other parts must then be right to so many bits.
        """
        if value.meets(ORIGIN):
            if value_on(self._where_not_zero(j), root, bits).meets(ORIGIN):
                raise TooCoarse
            return ORIGIN
        real, imaginary, radius = value
        if radius << accuracy >= max(abs(real), abs(imaginary)):
            raise TooCoarse
        if not root.imaginary:
            return value
        if abs(imaginary) <= radius and self._values(j).is_real(value, bits):
            return DyadicDisc(real, 0, radius)
        if abs(real) <= radius and self._squares(j).is_real(value_on([1, 0, 0], value, bits), bits):
            return DyadicDisc(0, imaginary, radius)
        if radius << accuracy >= min(abs(real), abs(imaginary)):
            raise TooCoarse
        return value

    def _point(self, root: DyadicDisc, bits: int, accuracy: int) -> list[DyadicDisc]:
        """Return the coordinates at one root. A part of a centre is 0 just if the true one is."""
        denominator_at = cache(lambda f: value_on(list(f), root, bits))
        found = []
        for j, (numerator, denominator, scale, _) in enumerate(self._coordinates):
            bottom = denominator_at(denominator)
            scaled = DyadicDisc(
                bottom.real * scale, bottom.imaginary * scale, bottom.radius * abs(scale)
            )
            if (value := quotient_of(value_on(numerator, root, bits), scaled, bits)) is None:
                raise TooCoarse
            found.append(self._settled(j, root, value, bits, accuracy))
        return found

    def _has_value(self, j: int, point: Sequence[DyadicDisc], value: Expr, bits: int) -> bool:
        """Tell whether a coordinate equals a number that is one of its values somewhere."""
        values = self._values(j)
        return values.position(point[j], bits) == values.position(disc_around(value, bits), bits)

    def points(
        self, names: Sequence[Expr], is_real: bool, bits: int, accuracy: int
    ) -> dict[int, list[DyadicDisc]]:
        """Return the points whose last coordinates are some numbers, without those coordinates.

        Each has the position of its root as its key. If ``is_real``, only the real ones count.
        """
        count, found = len(self._coordinates) - len(names), {}
        has_real_root = is_real and all(x.is_real for x in names)
        roots = self.roots.real_discs(bits) if has_real_root else self.roots.discs(bits)
        for k, root in enumerate(roots):
            tick("solutions", k, len(roots))
            point = self._point(root, bits, accuracy)
            is_true = all(self._has_value(j, point, x, bits) for j, x in enumerate(names, count))
            if is_true and not (is_real and any(disc.imaginary for disc in point[:count])):
                found[k] = point[:count]
        return found
