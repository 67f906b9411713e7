"""Splitting an ideal into cells (Eisenbud and Sturmfels, §6; Ojeda and Piedra; Kahle).

An ideal is *cellular* if each variable is regular or nilpotent modulo it. Any
other variable splits it: ``I = (I : x**oo) ∩ (I + x**e)``. Only such variables
branch, and a variable that is inverted once stays so, which keeps the tree far
smaller than the set of all cells and gives each cell one leaf at most.
"""

from collections.abc import Generator, Iterable
from typing import NamedTuple

from ...control import tick, watched
from ...core.search import linked, unwound
from ...core.vectors import members, subtract, support, unit
from .characters import Character
from .rules import RuleIdeal


class Cell(NamedTuple):
    """A cellular ideal, and its regular variables."""

    ideal: RuleIdeal
    variables: int


class _Node(NamedTuple):
    """An ideal, with the variables that are known to be regular and nilpotent."""

    ideal: RuleIdeal
    regular: int = 0
    nilpotent: int = 0


def _split(node: _Node, reduced: bool) -> Cell | tuple[_Node, _Node]:
    """Return the parts on which some variable is invertible, and nilpotent; or else the cell.

    If ``reduced``, only the radical is kept, and every ``e`` is 1.
    """
    ideal, regular, nilpotent = node
    count = ideal.ring.count
    for j in watched(members((1 << count) - 1 & ~regular & ~nilpotent)):
        saturated = ideal.saturation_by(j)
        if saturated is ideal:
            regular |= 1 << j
            continue
        e = ideal.exponent(j, saturated)
        if saturated.is_unit and (e == 1 or not reduced):
            nilpotent |= 1 << j
            continue
        rest = ideal.with_monomials([unit(j, count, 1 if reduced else e)]).saturation(regular)
        return _Node(saturated, regular | 1 << j, nilpotent), _Node(
            rest, regular, nilpotent | 1 << j
        )
    return Cell(ideal, regular)


def cells_of(ideal: RuleIdeal, reduced: bool) -> list[Cell]:
    """Return cellular ideals whose intersection is the ideal, or if ``reduced`` its radical."""
    found: list[Cell] = []
    stack = [_Node(ideal)]
    while stack:
        tick("cells", len(found))
        if not (node := stack.pop()).ideal.is_unit:
            if isinstance(parts := _split(node, reduced), Cell):
                found.append(parts)
            else:
                stack += reversed(parts)
    return found


def regular_variables(ideal: RuleIdeal) -> int | None:
    """Return the cell of a cellular ideal, and ``None`` for any other."""
    if ideal.is_unit:
        return None
    cell = 0
    for j in watched(range(ideal.ring.count)):
        saturated = ideal.saturation_by(j)
        if saturated is ideal:
            cell |= 1 << j
        elif not saturated.is_unit:
            return None
    return cell


def _character(reduced: Cell) -> Character:
    moves = [subtract(lead, tail) for lead, tail in reduced.ideal.any_basis if tail is not None]
    return Character.of(reduced.ideal.ring, reduced.variables, moves)


def minimal_primes(reduced: Iterable[Cell]) -> list[Character]:
    """Return the minimal primes, from the reduced cells."""
    candidates: list[Character] = []
    for cell in watched(reduced):
        candidates += _character(cell).saturations()
    found: list[Character] = []
    for prime in sorted(candidates, key=lambda prime: -prime.dimension):
        tick()
        if not any(p.dimension > prime.dimension and p.is_contained_in(prime) for p in found):
            found.append(prime)
    return found


def _radical(node: _Node) -> Generator[_Node, RuleIdeal, RuleIdeal]:
    """Return the radical.

    A reduced cell is radical, once its lattice has all p-th roots. At a split let ``A`` be the
    radical with ``x`` inverted, and ``B + M`` the one with ``x = 0``, where ``M`` holds the
    monomials of a reduced basis. A term of ``B`` is non-zero on some cell without ``x``, so the
    least cell on which it is non-zero lacks ``x``. Its binomial holds there, hence on all larger
    cells, and both terms vanish on the others. So ``B`` lies in ``A``, and the intersection is ``B
    + (A ∩ M)``.
    """
    tick("radical")
    ideal, count = node.ideal, node.ideal.ring.count
    basis = ideal.any_basis
    if all(max(lead[:count], default=0) <= 1 for lead, _ in watched(basis)):
        return ideal  # It is radical if an initial ideal is.
    if powers := [a for a, b in watched(basis) if b is None and max(a[:count]) > 1]:
        roots = ideal.with_monomials(tuple(map(int, map(bool, a[:count]))) for a in watched(powers))
        return (yield _Node(roots.saturation(node.regular), node.regular, node.nilpotent))
    if (
        len(
            summands := linked(
                basis, lambda r: support(r[0][:count]) | support((r[1] or ())[:count])
            )
        )
        > 1
    ):
        rules = []  # Over a perfect field, a tensor product of reduced rings is reduced.
        for summand in summands:
            rules += (yield _Node(RuleIdeal(ideal.ring, summand))).rules
        return RuleIdeal(ideal.ring, rules)
    if isinstance(parts := _split(node, reduced=True), Cell):
        return (
            _character(parts).radical().ideal() if ideal.ring.coefficients.characteristic else ideal
        )
    inverted, vanishing = (yield parts[0]), (yield parts[1])
    if inverted.is_unit or vanishing.is_unit:
        return vanishing if inverted.is_unit else inverted
    monomials = [lead[:count] for lead, tail in vanishing.any_basis if tail is None]
    binomials = [rule for rule in vanishing.any_basis if rule[1] is not None]
    return RuleIdeal(ideal.ring, binomials + inverted.intersect_monomials(monomials).rules)


def radical(ideal: RuleIdeal) -> RuleIdeal:
    return unwound(_radical)(_Node(ideal))
