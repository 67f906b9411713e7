"""Partial characters and the prime ideals that they define (Eisenbud and Sturmfels, §2).

A row ``(v, q)`` of a character says that ``x**v`` times the number with the
logarithm ``q`` is 1. The variables of a *cell* are non-zero, the others zero.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from math import prod

from sympy import multiplicity

from ...control import tick
from ...core.groebner.markov import project_and_lift
from ...core.groebner.rewriting import Rule
from ...core.linear.echelon import LinearMap, lift, pivot_column, saturation, split
from ...core.linear.lll import lll
from ...core.vectors import (
    Rows,
    Vector,
    add_multiple,
    members,
    negate,
    scale,
    sides,
    subtract,
    support,
    transpose,
    unit,
    up_to_sign,
)
from ...errors import check_length
from .rules import RuleIdeal, RuleRing

#: The least that a prime takes, by the time that it is a SymPy object.
_BYTES_OF_A_PRIME = 2000


@dataclass(frozen=True)
class Character:
    """A character on a lattice of the variables in ``cell``, by its Hermite basis."""

    ring: RuleRing
    cell: int
    rows: tuple[Vector, ...]

    @classmethod
    def of(cls, ring: RuleRing, cell: int, moves: Iterable[Vector]) -> "Character":
        """Return the character of some moves, which must not contradict each other."""
        return cls(ring, cell, tuple(split(list(moves), ring.count)[0]))

    @property
    def dimension(self) -> int:
        return self.cell.bit_count() - len(self.rows)

    @cached_property
    def lattice(self) -> tuple[Vector, ...]:
        return tuple(row[: self.ring.count] for row in self.rows)

    @cached_property
    def _saturated(self) -> list[Vector]:
        return saturation(self.lattice, self.ring.count)

    @cached_property
    def index(self) -> int:
        """The index of the lattice in its saturation."""
        pairs = zip(self.lattice, self._saturated)
        return prod(next(filter(None, a)) // next(filter(None, b)) for a, b in pairs)

    def _row(self, v: Vector) -> Vector | None:
        return lift(v, self.rows, self.ring.count + self.ring.coefficients.width)

    def satisfies(self, move: Vector, ring: RuleRing) -> bool:
        """Tell whether a move over the coefficients of ``ring`` is a row of the character."""
        count, own = ring.count, self.ring.coefficients
        row, modulus = self._row(move[:count]), ring.coefficients.modulus
        if row is None:
            return False
        ratio = subtract(scale(modulus, row[count:]), scale(own.modulus, move[count:]))
        return own.with_roots(modulus).is_one(ratio)

    @cached_property
    def separable_index(self) -> int:
        """The number of primes above it: the index, without factors of the characteristic."""
        p = self.ring.coefficients.characteristic
        return self.index // p ** multiplicity(p, self.index) if p else self.index

    def radical(self) -> "Character":
        """Take all ``p``-th roots. Each is unique (Eisenbud and Sturmfels, Corollary 2.2)."""
        if (power := self.index // self.separable_index) == 1:
            return self
        count, inverse = self.ring.count, pow(power, -1, self.ring.coefficients.modulus)
        roots = [
            (
                *scale(self.separable_index, v),
                inverse * (self._row(scale(self.index, v)) or ())[count],
            )
            for v in self._saturated
        ]
        return Character.of(self.ring, self.cell, [*self.rows, *roots])

    def power(self, q: int) -> "Character":
        return replace(self, rows=tuple(scale(q, row) for row in self.rows))

    def saturations(self) -> Iterator["Character"]:
        """Yield the extensions to the saturated lattice, which are the minimal primes.

        Both bases are triangular, so from the last row up each value is a root.
        """
        if self.index != self.separable_index:
            return self.radical().saturations()
        count, index = self.ring.count, self.index
        check_length(
            index, "or more prime components", "; see degree and radical", _BYTES_OF_A_PRIME
        )
        ring = replace(self.ring, coefficients=self.ring.coefficients.with_roots(index))
        turn = unit(0, ring.coefficients.width, ring.coefficients.modulus)
        partial: list[tuple[Vector, ...]] = [()]
        for row, primitive in zip(reversed(self.rows), reversed(self._saturated)):
            column = pivot_column(primitive)
            order = row[column] // primitive[column]
            rest = add_multiple(row[:count], -order, primitive)
            extended = []
            for later in partial:
                known = lift(rest, later, len(row))
                assert known is not None
                power = subtract(scale(index, row[count:]), known[count:])
                for k in range(order):
                    tick()
                    root = [p // order for p in add_multiple(power, k, turn)]
                    extended.append(((*primitive, *root), *later))
            partial = extended
        return (Character(ring, self.cell, rows) for rows in partial)

    @cached_property
    def moves(self) -> list[Vector]:
        """The rows for a Markov basis of the lattice."""
        basis = up_to_sign(project_and_lift(lll(self.lattice), self.ring.count, self.ring.engine))
        return [row for row in map(self._row, basis) if row is not None]

    def binomials(self) -> list[Rule]:
        count = self.ring.count
        rules: list[Rule] = []
        for move in self.moves:
            plus, minus = sides(move[:count])
            rules.append((self.ring.term(plus), minus + negate(move[count:])))
        return rules

    def _zero_variables(self) -> list[Vector]:
        count = self.ring.count
        return [unit(j, count) for j in members((1 << count) - 1 & ~self.cell)]

    def ideal(self) -> RuleIdeal:
        """Return the lattice ideal plus the variables outside the cell."""
        return RuleIdeal(self.ring, self.binomials()).with_monomials(self._zero_variables())

    def is_contained_in(self, other: "Character") -> bool:
        """Tell whether this ideal lies in the other's."""
        if other.cell & ~self.cell:
            return False
        for move in self.moves:
            vanishing = [bool(support(m) & ~other.cell) for m in sides(move[: self.ring.count])]
            if not all(vanishing) and (any(vanishing) or not other.satisfies(move, self.ring)):
                return False
        return True

    @cached_property
    def parametrization(self) -> tuple[Rows, Rows]:
        """For each variable of a prime, the exponents of the parameters, and a logarithm."""
        count = self.ring.count
        equations = LinearMap([*self.lattice, *self._zero_variables()], count)
        padding = (0,) * (count - self.cell.bit_count())
        values = transpose([row[count:] for row in self.rows], self.ring.coefficients.width)
        # The lattice is saturated, so every right side has an integer solution.
        points = [equations.preimage(negate(q) + padding) or () for q in values]
        return transpose(up_to_sign(lll(equations.kernel)), count), transpose(points, count)


def torus_part(ideal: RuleIdeal) -> Character | None:
    """Return the character of the saturation by all variables; ``None`` for the unit ideal."""
    ring = ideal.ring
    if any(tail is None for _, tail in ideal.rules):
        return None
    rows, constants = split([subtract(lead, tail or ()) for lead, tail in ideal.rules], ring.count)
    if not all(ring.coefficients.is_one(row[ring.count :]) for row in constants):
        return None
    return Character(ring, (1 << ring.count) - 1, tuple(rows))
