"""Monomial ideals: the monomials outside them.

Nothing here is dense in the exponents.
"""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import product
from math import prod
from operator import or_

from ...control import tick, watched
from ..index import Index, minimal_vectors
from ..vectors import Vector, add, entries_of, members, support, unit

#: For each variable the first exponent, and the one past the last or ``None``.
Box = tuple[tuple[int, int | None], ...]


def standard_boxes(leads: Sequence[Vector], count: int) -> Iterator[Box]:
    """Split the monomials outside an ideal into disjoint boxes.

    >>> list(standard_boxes([(2, 0), (1, 3)], 2))
    [((0, 2), (0, 3)), ((0, 1), (3, None))]
    """
    stack: list[tuple[Sequence[Vector], int, Box]] = [(leads, 0, ())]
    while stack:
        tick()
        known, start, box = stack.pop()
        left = count - len(box)
        if box:  # The slice in which the variable that was fixed last has the exponent ``start``.
            known = minimal_vectors(lead[:left] for lead in known if lead[left] <= start)
        if not known:
            yield ((0, None),) * left + box
        elif all(map(any, known)):
            cuts = sorted({0, *(lead[left - 1] for lead in known)})
            sides = zip(cuts, [*cuts[1:], None])
            stack += reversed([(known, side[0], (side, *box)) for side in sides])


def is_cofinite(leads: Sequence[Vector], count: int) -> bool:
    """Tell whether only finitely many monomials lie outside the ideal."""
    powers = {support(lead) for lead in watched(leads)}
    return 0 in powers or all(1 << j in powers for j in range(count))


def finite_boxes(leads: Sequence[Vector], count: int) -> Iterator[list[range]]:
    """Yield the bounded boxes, which are all if the ideal is cofinite."""
    for box in standard_boxes(leads, count):
        ranges = [range(start, stop) for start, stop in box if stop is not None]
        if len(ranges) == count:
            yield ranges


def box_size(box: Sequence[range]) -> int:
    """Return the number of points in a product of ranges."""
    return prod(side.stop - side.start for side in box)


def standard_monomials(leads: Sequence[Vector], count: int) -> Iterator[Vector]:
    """Yield the monomials outside a cofinite ideal."""
    for box in finite_boxes(leads, count):
        for monomial in product(*box):
            tick()
            yield monomial


def corners(leads: Sequence[Vector], count: int) -> Iterator[Vector]:
    """Yield the maximal monomials outside the ideal."""
    index = Index(count, leads)
    for box in finite_boxes(leads, count):
        top = tuple(side.stop - 1 for side in box)
        if all(index.divisors(add(top, unit(j, count))) for j in range(count)):
            yield top


def meet_of_powers(powers: Sequence[Vector], count: int) -> list[Vector]:
    """Intersect ideals of powers of variables, each given by its exponents; 0 stands for none.

    >>> meet_of_powers([(1, 0), (2, 1)], 2)
    [(1, 1), (2, 0)]
    """
    found = [(0,) * count]
    index = Index(count, found)
    for done, exponents in enumerate(powers):
        tick("irreducible components", done, len(powers))
        entries = entries_of(exponents)
        lacking = index.alive & ~reduce(or_, (index.at_least(j, e) for j, e in entries), 0)
        index.alive ^= lacking
        outside = watched(found[k] for k in members(lacking))
        for v in watched(sorted({(*v[:j], e, *v[j + 1 :]) for v in outside for j, e in entries})):
            if not index.divisors(v):
                index.add(v)
                found.append(v)
        if 2 * index.alive.bit_count() < len(found):  # Most bits stand for nothing by now.
            found = [found[k] for k in members(index.alive)]
            index = Index(count, found)
    return sorted(found[k] for k in members(index.alive))


def irreducible_components(leads: Sequence[Vector], count: int) -> list[Vector]:
    """Return the fewest ideals of powers of variables whose intersection is a given ideal.

    They are the generators of its Alexander dual, which has an ideal of powers for each generator
    (Miller and Sturmfels, *Combinatorial Commutative Algebra*, §5.2).

    >>> irreducible_components([(2, 0), (1, 1)], 2)
    [(1, 0), (2, 1)]
    """
    top = 1 + max((a for lead in watched(leads) for a in lead), default=0)

    def mirrored(v: Vector) -> Vector:
        return tuple([a and top - a for a in v])

    return sorted(map(mirrored, meet_of_powers(sorted(map(mirrored, watched(leads))), count)))
