"""Extreme rays and circuits, by the double description method."""

from collections.abc import Sequence

from ...control import tick, watched
from ..linear.echelon import diagonal_form, kernel
from ..linear.matrices import arranged, products
from ..native.calls import WORTHWHILE, call_native
from ..vectors import (
    FREE,
    NATURAL,
    SIGNED,
    Rows,
    Vector,
    inverse,
    members,
    negate,
    primitive,
    select,
    sides,
    support,
    to_front,
)

#: With a larger share of zeros among the minors, most independent sets give no circuit.
_FEW_ZEROS = 0.4


def incidences(vectors: Rows, forms: Rows) -> list[int]:
    """Return, for each form, the vectors on which it vanishes, as a bit set."""
    is_large = len(vectors) * len(forms) >= WORTHWHILE
    if is_large and (found := call_native("incidences", vectors=vectors, forms=forms)):
        return found.sets
    everything = (1 << len(vectors)) - 1
    return [everything ^ support(row) for row in watched(products(forms, vectors))]


def crossings(rays: Sequence[Vector], count: int, column: int, limit: int) -> list[Vector]:
    """Return the points where edges between rays cross the hyperplane of ``column``.

    The rays are the support-minimal vectors of each orthant of the first ``count``
    columns. Two span an edge if no third lies in the smallest face that holds
    both; such a face has at most ``limit`` non-zero columns.
    """
    masks = [support(plus + minus) for plus, minus in (sides(ray[:count]) for ray in watched(rays))]
    holders = [0] * (2 * count)
    for i, mask in enumerate(watched(masks)):
        for j in members(mask):
            holders[j] |= 1 << i
    below = [(mask, ray) for mask, ray in zip(masks, rays) if ray[column] < 0]
    used, found = support(holders), []
    for i, (mask, u) in enumerate(zip(masks, rays)):
        if u[column] <= 0:
            continue
        tick("extreme rays", i, len(rays))
        for other, v in below:
            face = mask | other
            if face.bit_count() > limit or face & face >> count:
                continue
            tick()
            outside = 0
            for j in members(used & ~face):
                outside |= holders[j]
            if outside.bit_count() == len(rays) - 2:
                found.append(primitive([u[column] * b - v[column] * a for a, b in zip(u, v)]))
    return found


def _generic_circuits(tableau: Rows, pivots: Sequence[int], width: int) -> Sequence[Vector] | None:
    """Return the circuits of a basis in diagonal form, if a search through subsets suits it."""
    others = sorted(set(range(width)) - set(pivots))
    minors = [row[j] for row in tableau for j in others]
    if not 0 < len(others) <= len(pivots) or minors.count(0) > _FEW_ZEROS * len(minors):
        return None
    found = call_native("circuits", matrix=kernel(tableau, width))
    return arranged(found.vectors, range(width), signs=True) if found else None


def elementary_vectors(basis: Rows, kinds: Sequence[int]) -> Sequence[Vector]:
    """Return the primitive vectors of the span with minimal support outside the free columns.

    Natural columns are non-negative. So all-natural gives the extreme rays of a cone.
    With no natural column they are the circuits, and one stands for both signs.

    >>> list(elementary_vectors([(1, 1, 0), (0, -1, 1)], [NATURAL] * 3))
    [(1, 0, 1), (1, 1, 0)]
    """
    constrained = [j for j, kind in enumerate(kinds) if kind != FREE]
    outer = to_front(constrained, len(kinds))
    tableau, pivots, _ = diagonal_form(select(basis, outer), len(constrained))
    if set(kinds) == {SIGNED} and (circuits := _generic_circuits(tableau, pivots, len(kinds))):
        return circuits
    inner = to_front(pivots, len(kinds))
    columns = [outer[j] for j in inner]
    rays = [primitive(row) for row in watched(select(tableau, inner))]
    rank, symmetric = len(rays), NATURAL not in kinds
    ordered = [kinds[j] for j in columns[: len(constrained)]]
    both = rays + [negate(ray) for ray, kind in zip(rays, ordered) if kind != NATURAL]
    if rank:
        found = call_native(
            "extreme_rays",
            rays=rays if symmetric else both,
            rank=rank,
            is_natural=[kind == NATURAL for kind in ordered],
            is_symmetric=symmetric,
        )
        if found:
            return arranged(found.rays, inverse(columns), symmetric)
    for count in range(rank, len(constrained)):
        both += crossings(both, count, count, count - rank + 2)
        if ordered[count] == NATURAL:
            both = [ray for ray in both if ray[count] >= 0]
    return arranged(both, inverse(columns), symmetric)
