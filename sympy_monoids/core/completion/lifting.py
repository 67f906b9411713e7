"""One lifting step for Graver and Hilbert bases, on integers of any size.

``native/completion/lifting.c`` is the same algorithm in C.

Write ``g ⊑ v`` if ``g`` lies in the orthant of ``v`` and is nowhere larger in
size. Given the ⊑-minimal lattice vectors for the first ``count`` columns, the
step finds those for one column more (Hemmecke 2002). Each new one is a sum
``u + v`` of two known ones that share an orthant in the old columns and have
opposite signs in the new one. The *norm* is the 1-norm on the old columns.

Vectors are taken in order of norm, and each meets the earlier ones. A sum that
is not minimal has a part of at most half its norm, which is known by then, so
no sum needs a second look. One such part rules out many partners at once.
"""

from collections.abc import Sequence
from heapq import heappop, heappush
from typing import Protocol, runtime_checkable

from ...control import STEP, tick
from ..index import Index
from ..vectors import Vector, add, negate, subtract

#: The sums of a vector with so many others take as long as one step of a plain loop.
_VECTORS_FOR_A_STEP = 40


def _parts(v: Vector, count: int) -> Vector:
    """Return the positive and negative part of each column in turn; ⊑ becomes ≤."""
    return tuple([part for a in v[: count + 1] for part in ((a, 0) if a > 0 else (0, -a))])


class _SignedIndex:
    """Vectors, with an index of their parts."""

    def __init__(self, count: int) -> None:
        self.index = Index(2 * count + 2)
        self.vectors: list[Vector] = []
        self.parts: list[Vector] = []

    def add(self, v: Vector, parts: Vector) -> None:
        self.index.add(parts)
        self.vectors.append(v)
        self.parts.append(parts)


def _minimal_sums(
    u: Vector, count: int, partners: _SignedIndex, known: _SignedIndex, cap: int | None
) -> list[Vector]:
    own, at_least = _parts(u, count), partners.index.at_least
    old, size = own[: 2 * count], abs(u[count])
    same, opposite = (2 * count, 2 * count + 1) if u[count] > 0 else (2 * count + 1, 2 * count)
    waiting = partners.index.alive
    for j, part in enumerate(old):
        if part:
            waiting &= ~at_least(j ^ 1, 1)
    if cap is not None:
        waiting &= ~at_least(0, cap - u[0] + 1)
    sums = []
    while waiting:
        i = (waiting & -waiting).bit_length() - 1
        v = partners.vectors[i]
        last = u[count] + v[count]
        below = add(old, partners.parts[i]) + ((last, 0) if last > 0 else (0, -last))
        if found := known.index.divisors(below):
            below = known.parts[(found & -found).bit_length() - 1]
        else:
            sums.append(add(u, v))
        # Strike out every partner whose sum with u lies above that vector.
        struck = partners.index.multiples(subtract(below, old))
        if below[same]:
            struck &= ~at_least(opposite, size - below[same] + 1)
        elif below[opposite]:
            struck &= at_least(opposite, size + below[opposite])
        waiting &= ~struck
    return sums


def lift_column(
    vectors: Sequence[Vector], count: int, symmetric: bool, cap: int | None
) -> list[Vector]:
    """Return the minimal vectors for the columns up to and including ``count``.

    No input has norm 0. If ``symmetric``, one vector stands for both signs. If
    there is a ``cap``, column 0 is non-negative, and no sum may exceed it there.
    """
    levels: dict[int, set[Vector]] = {}
    norms: list[int] = []

    def schedule(v: Vector) -> None:
        if symmetric and (v[count] or next(filter(None, v))) < 0:
            v = negate(v)
        norm = sum(map(abs, v[:count]))
        if norm not in levels:
            levels[norm] = set()
            heappush(norms, norm)
        levels[norm].add(v)

    for v in vectors:
        schedule(v)
    known, by_sign = _SignedIndex(count), {True: _SignedIndex(count), False: _SignedIndex(count)}
    result: list[Vector] = []
    while norms:
        level = sorted(levels.pop(heappop(norms)))
        for u in level:
            tick()
            for v in (u, negate(u)) if symmetric else (u,):
                known.add(v, _parts(v, count))
        for u in level:
            tick("completion", len(result), work=STEP * (1 + len(result) // _VECTORS_FOR_A_STEP))
            result.append(u)
            if u[count]:
                for total in _minimal_sums(u, count, by_sign[u[count] < 0], known, cap):
                    schedule(total)
                v = negate(u) if symmetric else u
                by_sign[v[count] > 0].add(v, _parts(v, count))
    return result


@runtime_checkable
class LiftingEngine(Protocol):
    """An engine that completes Graver and Hilbert bases."""

    def lift_column(
        self, vectors: Sequence[Vector], count: int, symmetric: bool, cap: int | None
    ) -> list[Vector]:
        """Return the minimal vectors on one column more than the first ``count``."""
