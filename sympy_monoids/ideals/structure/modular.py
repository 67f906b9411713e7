"""Decompositions in positive characteristic, where lattice ideals need not be radical.

Parts that are not needed are found by intersecting the others.
"""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import TypeVar

from ...control import watched
from ..binomials import from_rules
from ..models.ideal import IdealModel
from ..polynomial_ring import PolynomialRing
from .cells import Cell, cells_of
from .characters import Character
from .primary import cellular_primes, primary_component
from .rules import RuleIdeal

CellularPart = TypeVar("CellularPart")


def _polynomials(ideal: RuleIdeal) -> IdealModel:
    ring = ideal.ring
    polynomial_ring = PolynomialRing.of(ring.count, ring.coefficients.characteristic)
    return IdealModel(polynomial_ring, from_rules(ring, ideal.basis()))


def _needed(
    parts: Sequence[tuple[CellularPart, RuleIdeal]],
    may_cover: Callable[[CellularPart, CellularPart], bool],
) -> list[tuple[CellularPart, RuleIdeal]]:
    kept = list(parts)
    for pair in watched(parts):
        others = [
            _polynomials(ideal)
            for key, ideal in kept
            if key is not pair[0] and may_cover(key, pair[0])
        ]
        if others and reduce(IdealModel.intersection, others).is_subset(_polynomials(pair[1])):
            kept = [other for other in kept if other is not pair]
    return kept


def needed_cells(ideal: RuleIdeal) -> list[Cell]:
    """With a cell's variables inverted, only the cells that have them all remain."""
    cells = [(cell, cell.ideal) for cell in cells_of(ideal, reduced=False)]
    return [
        cell
        for cell, _ in _needed(cells, lambda other, cell: not cell.variables & ~other.variables)
    ]


def needed_components(cells: Sequence[Cell]) -> list[tuple[Character, RuleIdeal]]:
    parts = [
        (prime, primary_component(cell, prime)) for cell in cells for prime in cellular_primes(cell)
    ]
    return parts if len(cells) == 1 else _needed(parts, Character.is_contained_in)
