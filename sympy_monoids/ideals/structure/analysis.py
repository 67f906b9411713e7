"""What is known about the structure of one ideal, each part computed once."""

from collections.abc import Callable
from functools import partial

from ...control import watched
from ...core.memo import once
from ...core.vectors import Vector
from . import cells, modular, primary
from .characters import Character, torus_part
from .rules import RuleIdeal


class Structure:
    """The cells and the primes of an ideal."""

    def __init__(self, ideal: RuleIdeal) -> None:
        self.ideal = ideal

    def is_lattice_ideal(self) -> bool:
        character = torus_part(self.ideal)
        if character is None:
            return False
        is_one, count = character.ring.coefficients.is_one, character.ring.count
        is_pure = all(is_one(row[count:]) for row in character.rows)
        return is_pure and all(map(self.ideal.contains, character.binomials()))

    @once
    def cell(self) -> cells.Cell | None:
        variables = cells.regular_variables(self.ideal)
        return None if variables is None else cells.Cell(self.ideal, variables)

    @once
    def prime(self) -> Character | None:
        cell = self.cell()
        return None if cell is None else primary.as_prime(cell)

    def reduced_cells(self) -> list[cells.Cell]:
        return cells.cells_of(self.ideal, reduced=True)

    @once
    def radical(self) -> RuleIdeal:
        return cells.radical(self.ideal)

    def is_radical(self) -> bool:
        radical = self.radical()
        return radical is self.ideal or all(map(self.ideal.contains, watched(radical.rules)))

    def _monomials(self) -> list[Vector] | None:
        """Return the minimal generators of an ideal of monomials, and ``None`` for any other."""
        basis, count = self.ideal.any_basis, self.ideal.ring.count
        return [lead[:count] for lead, _ in basis] if all(b is None for _, b in basis) else None

    @once
    def minimal_primes(self) -> list[Character]:
        if (leads := self._monomials()) is not None:
            roots = [tuple([min(a, 1) for a in lead]) for lead in watched(leads)]
            return list(primary.monomial_components(self.ideal.ring, roots))
        return cells.minimal_primes(self.reduced_cells())

    @once
    def parts(self) -> list[primary.CellularPart]:
        return primary.parts(self.ideal)

    @once
    def needed_cells(self) -> list[cells.Cell]:
        if (cell := self.cell()) is not None:
            return [cell]
        if self.ideal.ring.coefficients.characteristic:
            return modular.needed_cells(self.ideal)
        return [part.cell for part in self.parts()]

    @once
    def components(self) -> dict[Character, Callable[[], RuleIdeal]]:
        """Return the associated primes, each with the way to its primary component."""
        if (leads := self._monomials()) is not None:
            return primary.monomial_components(self.ideal.ring, leads)
        if self.ideal.ring.coefficients.characteristic:
            found = modular.needed_components(self.needed_cells())
            return {prime: partial(RuleIdeal, ideal.ring, ideal.rules) for prime, ideal in found}
        return {
            prime: partial(primary.primary_component, part.cell, prime)
            for part in self.parts()
            for prime in part.primes
        }


class LatticeStructure(Structure):
    """In the ideal of a lattice every variable is regular."""

    def cell(self) -> cells.Cell:
        return cells.Cell(self.ideal, (1 << self.ideal.ring.count) - 1)

    def reduced_cells(self) -> list[cells.Cell]:
        return [self.cell()]
