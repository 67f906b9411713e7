"""Associated primes and primary components (Eisenbud and Sturmfels, §7 and §8; Kahle)."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from ...control import tick
from ...core.groebner.staircase import irreducible_components, meet_of_powers
from ...core.vectors import Vector, support
from .cells import Cell, cells_of
from .characters import Character
from .layers import NilLayers
from .rules import RuleIdeal, RuleRing
from .socle import is_associated


class CellularPart(NamedTuple):
    """A cellular component, and those of its primes that belong to the whole ideal."""

    cell: Cell
    primes: list[Character]


def cellular_primes(cell: Cell) -> list[Character]:
    """Return the associated primes of a cellular ideal (Theorem 8.1)."""
    layers = NilLayers(*cell)
    found: list[Character] = []
    for character in dict.fromkeys(map(layers.character, layers.witnesses())):
        earlier = list(found)
        for prime in character.saturations():
            tick()
            same_lattice = (p for p in earlier if p.lattice == prime.lattice)
            if not any(all(p.satisfies(r, prime.ring) for r in prime.rows) for p in same_lattice):
                found.append(prime)
    return found


def parts(ideal: RuleIdeal) -> list[CellularPart]:
    """Return an irredundant cellular decomposition, with the associated primes in each cell."""
    cells = cells_of(ideal, reduced=False)
    found = []
    for done, cell in enumerate(cells):
        tick("associated primes", done, len(cells))
        primes = cellular_primes(cell)
        if len(cells) > 1:
            layers = NilLayers(ideal.saturation(cell.variables), cell.variables)
            primes = [prime for prime in primes if is_associated(layers, prime)]
        if primes:
            found.append(CellularPart(cell, primes))
    return found


def primary_component(cell: Cell, prime: Character) -> RuleIdeal:
    """Return the hull of the cellular ideal plus the prime's binomials (Theorem 7.1').

    The hull drops the embedded primes, by adding the monomials that witness them.
    """
    roots = prime.ring.coefficients.modulus // cell.ideal.ring.coefficients.modulus
    power = 1
    if (
        prime.ring.coefficients.characteristic
    ):  # Its Frobenius power must lie in every layer's p-part.
        own = NilLayers(*cell)
        power = max(c.index // c.separable_index for c in map(own.character, own.witnesses()))
    rules = (
        cell.ideal.with_roots(roots).rules
        + (prime.power(power) if power > 1 else prime).binomials()
    )
    ideal = RuleIdeal(prime.ring, rules).saturation(cell.variables)
    layers = NilLayers(ideal, cell.variables)
    embedded = [u for u in layers.witnesses() if len(layers.character(u).rows) > len(prime.rows)]
    # A monomial may equal one of these only up to variables of the cell, so saturate again.
    return ideal.with_monomials(map(layers.monomial, embedded)).saturation(cell.variables)


def monomial_components(
    ring: RuleRing, leads: Sequence[Vector]
) -> dict[Character, Callable[[], RuleIdeal]]:
    """Return the primes of an ideal of monomials, each with the way to its primary component.

    That is the intersection of the irreducible components in the same variables.
    """
    by_cell = defaultdict[int, list[Vector]](list)
    for powers in irreducible_components(leads, ring.count):
        by_cell[support(not e for e in powers)].append(powers)

    def component(cell: int) -> RuleIdeal:
        return RuleIdeal(ring, []).with_monomials(meet_of_powers(by_cell[cell], ring.count))

    return {Character(ring, cell, ()): partial(component, cell) for cell in by_cell}


def as_prime(cell: Cell) -> Character | None:
    """Return the character of a cellular ideal if the ideal is prime."""
    layers = NilLayers(*cell)
    character = layers.character((0,) * len(layers.nil))
    is_radical = not layers.turning and all(sum(u) == 1 for u in layers.killed)
    return character if is_radical and character.index == 1 else None


def is_primary(cell: Cell) -> bool:
    """Tell whether a cellular ideal has one and the same prime above all its layers."""
    layers = NilLayers(*cell)
    first, *others = map(layers.character, layers.witnesses())
    return first.separable_index == 1 and all(
        len(other.rows) == len(first.rows) for other in others
    )
