"""Monomial ideals: the monomials outside them, and their Hilbert series.

Nothing here is dense in the exponents.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product
from math import factorial, prod

from ...control import tick
from ..index import Index, minimal_vectors
from ..vectors import Rows, Vector, add, combine, unit

#: For each variable the first exponent, and the one past the last or ``None``.
Box = tuple[tuple[int, int | None], ...]


def standard_boxes(leads: Sequence[Vector], count: int) -> Iterator[Box]:
    """Split the monomials outside an ideal into disjoint boxes.

    >>> list(standard_boxes([(2, 0), (1, 3)], 2))
    [((0, 2), (0, 3)), ((0, 1), (3, None))]
    """
    tick()
    if not leads:
        yield ((0, None),) * count
    elif all(map(any, leads)):
        last = count - 1
        cuts = sorted({0, *(lead[last] for lead in leads)})
        for start, stop in zip(cuts, [*cuts[1:], None]):
            rest = minimal_vectors(lead[:last] for lead in leads if lead[last] <= start)
            for box in standard_boxes(rest, last):
                yield (*box, (start, stop))


def is_cofinite(leads: Sequence[Vector], count: int) -> bool:
    """Tell whether only finitely many monomials lie outside the ideal."""
    return all(any(lead[j] == sum(lead) for lead in leads) for j in range(count))


def finite_boxes(leads: Sequence[Vector], count: int) -> Iterator[list[range]]:
    """Yield the bounded boxes, which are all if the ideal is cofinite."""
    for box in standard_boxes(leads, count):
        ranges = [range(start, stop) for start, stop in box if stop is not None]
        if len(ranges) == count:
            yield ranges


def box_size(box: Sequence[range]) -> int:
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


def hilbert_numerator(leads: Sequence[Vector], degrees: Rows, size: int) -> dict[Vector, int]:
    """Return the numerator of the Hilbert series over the product of all ``1 - t**degree``.

    Variable ``j`` has the degree ``degrees[j]``, a vector of ``size`` entries. For a
    pivot ``p``, the series of ``I`` is that of ``I + p`` plus ``p`` times that of
    ``I : p`` (Bigatti).

    >>> hilbert_numerator([(1, 1)], [(1,), (1,)], 1)
    {(0,): 1, (2,): -1}
    """
    total: Counter[Vector] = Counter()
    stack = [(minimal_vectors(leads), {(0,) * size: 1})]
    while stack:
        tick("Hilbert series", len(total))
        ideal, factor = stack.pop()
        uses = [len(column) - column.count(0) for column in zip(*ideal)]
        tangled = []
        for lead in ideal:
            if any(used > 1 for used, e in zip(uses, lead) if e):
                tangled.append(lead)
            else:
                product_ = Counter(factor)
                product_.subtract(_shifted(factor, combine(lead, degrees, size)))
                factor = product_
        if not tangled:
            total.update(factor)
            continue
        j = uses.index(max(uses))
        exponents = sorted(lead[j] for lead in tangled if 0 < lead[j] < sum(lead))
        e = exponents[len(exponents) // 2]
        pivot = unit(j, len(degrees), e)
        quotient = minimal_vectors((*v[:j], max(v[j] - e, 0), *v[j + 1 :]) for v in tangled)
        stack.append(([pivot, *(lead for lead in tangled if lead[j] < e)], factor))
        stack.append((quotient, _shifted(factor, combine(pivot, degrees, size))))
    return {degree: c for degree, c in sorted(total.items()) if c}


def _shifted(polynomial: dict[Vector, int], degree: Vector) -> dict[Vector, int]:
    return {add(d, degree): c for d, c in polynomial.items() if c}


def dimension_and_degree(leads: Sequence[Vector], count: int) -> tuple[int, int]:
    """Read both off the numerator's first derivative at 1 that does not vanish."""
    numerator = hilbert_numerator(leads, [(1,)] * count, 1)
    for codimension in range(count + 1):
        if moment := sum(c * d**codimension for (d,), c in numerator.items()):
            return count - codimension, abs(moment) // factorial(codimension)
    return -1, 0
