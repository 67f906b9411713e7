"""Splitting an ideal into cells (Eisenbud and Sturmfels, §6; Ojeda and Piedra; Kahle).

An ideal is *cellular* if each variable is regular or nilpotent modulo it. Any
other variable splits it: ``I = (I : x**oo) ∩ (I + x**e)``. Only such variables
branch, and a variable that is inverted once stays so, which keeps the tree far
smaller than the set of all cells and gives each cell one leaf at most.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ...control import tick
from ...core.vectors import members, subtract, unit
from .characters import Character
from .rules import Ideal


class Cell(NamedTuple):
    """A cellular ideal, and its regular variables."""

    ideal: Ideal
    variables: int


class Branch(NamedTuple):
    """The parts on which some variable is invertible, and nilpotent."""

    inverted: "Tree"
    vanishing: "Tree"


Tree = Cell | Branch | None


def cell_tree(ideal: Ideal, reduced: bool, regular: int = 0, nilpotent: int = 0) -> Tree:
    """Split an ideal. If ``reduced``, only its radical is kept, and every ``e`` is 1."""
    tick("cells")
    count = ideal.ring.count
    if ideal.is_unit:
        return None
    for j in members((1 << count) - 1 & ~regular & ~nilpotent):
        saturated = ideal.saturation_by(j)
        if saturated is ideal:
            regular |= 1 << j
            continue
        e = ideal.exponent(j, saturated)
        if saturated.is_unit and (e == 1 or not reduced):
            nilpotent |= 1 << j
            continue
        inverted = cell_tree(saturated, reduced, regular | 1 << j, nilpotent)
        rest = ideal.with_monomials([unit(j, count, 1 if reduced else e)]).saturation(regular)
        vanishing = cell_tree(rest, reduced, regular, nilpotent | 1 << j)
        return Branch(inverted, vanishing) if inverted and vanishing else inverted or vanishing
    return Cell(ideal, regular)


def leaves(tree: Tree) -> Iterator[Cell]:
    if isinstance(tree, Branch):
        for part in tree:
            yield from leaves(part)
    elif tree is not None:
        yield tree


def regular_variables(ideal: Ideal) -> int | None:
    """Return the cell of a cellular ideal, and ``None`` for any other."""
    if ideal.is_unit:
        return None
    cell = 0
    for j in range(ideal.ring.count):
        saturated = ideal.saturation_by(j)
        if saturated is ideal:
            cell |= 1 << j
        elif not saturated.is_unit:
            return None
    return cell


def minimal_primes(tree: Tree) -> list[Character]:
    """Return the minimal primes, from a reduced tree."""
    candidates: list[Character] = []
    for ideal, cell in leaves(tree):
        moves = [subtract(lead, tail) for lead, tail in ideal.any_basis if tail is not None]
        candidates += Character.of(ideal.ring, cell, moves).saturations()
    found: list[Character] = []
    for prime in sorted(candidates, key=lambda prime: -prime.dimension):
        tick()
        if not any(p.dimension > prime.dimension and p.is_contained_in(prime) for p in found):
            found.append(prime)
    return found


def radical(tree: Cell | Branch) -> Ideal:
    """Return the radical, from a reduced tree.

    A leaf is radical, in characteristic 0. At a branch let ``A`` be the radical
    with ``x`` inverted, and ``B + M`` the one with ``x = 0``, where ``M`` holds
    the monomials of a reduced basis. A term of ``B`` is non-zero on some cell
    without ``x``, so the least cell on which it is non-zero lacks ``x``. Its
    binomial holds there, hence on all larger cells, and both terms vanish on the
    others. So ``B`` lies in ``A``, and the intersection is ``B + (A ∩ M)``.
    """
    if isinstance(tree, Cell):
        return tree.ideal
    assert tree.inverted and tree.vanishing
    inverted, basis = radical(tree.inverted), radical(tree.vanishing).any_basis
    monomials = [lead[: inverted.ring.count] for lead, tail in basis if tail is None]
    binomials = [rule for rule in basis if rule[1] is not None]
    return Ideal(inverted.ring, binomials + inverted.meet_monomials(monomials).rules)
