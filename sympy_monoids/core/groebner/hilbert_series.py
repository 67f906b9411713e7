"""The dimension, the degree and the Hilbert series of a monomial ideal.

Both recursions split into parts with no variable in common, and remember the parts that they have
seen. So ideals like those of paths, cycles and trees take polynomial time.
"""

from collections import Counter, defaultdict
from collections.abc import Generator, Iterable, Sequence
from functools import reduce
from math import comb, factorial
from operator import or_

from ...control import tick, watched
from ..index import minimal_vectors
from ..search import linked, unwound
from ..vectors import Rows, Vector, add, combine, members, support

#: A monomial: its support as a bit set, and its pairs of a variable and an exponent.
_Monomial = tuple[int, tuple[tuple[int, int], ...]]
_Ideal = frozenset[_Monomial]
Numerator = dict[Vector, int]


def _monomial(powers: Iterable[tuple[int, int]]) -> _Monomial:
    pairs = tuple((j, e) for j, e in powers if e)
    return sum(1 << j for j, _ in pairs), pairs


def _divides(a: _Monomial, b: _Monomial) -> bool:
    return not a[0] & ~b[0] and all(e <= dict(b[1])[j] for j, e in a[1])


def _quotient(ideal: _Ideal, j: int, e: int) -> _Ideal:
    """Divide by a power of variable ``j``. Only a changed monomial can newly divide another."""
    changed = {
        _monomial((k, max(f - e, 0) if k == j else f) for k, f in m[1])
        for m in ideal
        if m[0] >> j & 1
    }
    candidates = changed.union(m for m in ideal if not m[0] >> j & 1)
    return frozenset(
        m for m in watched(candidates) if not any(c != m and _divides(c, m) for c in changed)
    )


def _most_used(masks: Iterable[int]) -> int:
    """Choose a variable of most monomials; the middle one of those, which halves a path."""
    uses = Counter(j for mask in masks for j in members(mask))
    most = max(uses.values())
    best = sorted(j for j, used in uses.items() if used == most)
    return best[len(best) // 2 if most == 2 else 0]


def _times(f: Numerator, g: Numerator) -> Numerator:
    total: Numerator = defaultdict(int)
    for u, a in watched(f.items()):
        for v, b in g.items():
            total[add(u, v)] += a * b
    return {d: c for d, c in total.items() if c}


def hilbert_numerator(leads: Sequence[Vector], degrees: Rows, size: int) -> Numerator:
    """Return the numerator of the Hilbert series over the product of all ``1 - t**degree``.

    Variable ``j`` has the degree ``degrees[j]``, a vector of ``size`` entries. For a
    pivot ``p``, the series of ``I`` is that of ``I + p`` plus ``p`` times that of
    ``I : p`` (Bigatti).

    >>> hilbert_numerator([(1, 1)], [(1,), (1,)], 1)
    {(0,): 1, (2,): -1}
    """
    zero = (0,) * size

    def degree_of(powers: Sequence[tuple[int, int]]) -> Vector:
        return combine([e for _, e in powers], [degrees[j] for j, _ in powers], size)

    def numerator(ideal: _Ideal) -> Generator[_Ideal, Numerator, Numerator]:
        tick("Hilbert series")
        if len(ideal) == 1:
            top = degree_of(next(iter(ideal))[1])
            return {zero: 1, top: -1} if any(top) else {}
        if len(parts := linked(ideal, lambda m: m[0])) != 1:
            result = {zero: 1}
            for part in parts:
                result = _times(result, (yield frozenset(part)))
            return result
        j = _most_used(mask for mask, _ in ideal)
        exponents = sorted(dict(m[1])[j] for m in ideal if m[0] >> j & 1 and len(m[1]) > 1)
        pivot = _monomial([(j, exponents[len(exponents) // 2])])
        total = Counter((yield frozenset([pivot, *(m for m in ideal if not _divides(pivot, m))])))
        total.update(_times({degree_of(pivot[1]): 1}, (yield _quotient(ideal, *pivot[1][0]))))
        return {d: c for d, c in total.items() if c}

    start = frozenset(_monomial(enumerate(v)) for v in watched(minimal_vectors(leads)))
    return dict(sorted(unwound(numerator, remember=True)(start).items()))


def _cover(sets: frozenset[int]) -> Generator[frozenset[int], int, int]:
    """Return the least number of variables that meet all these incomparable bit sets."""
    if len(sets) < 2:
        return len(sets)
    total = 0
    if len(parts := linked(sets, int)) > 1:
        for part in parts:
            total += yield frozenset(part)
        return total
    seen = shared = 0
    for mask in sets:
        shared |= seen & mask
        seen |= mask
    # A variable of one set only is never better than a shared one of that set.
    forced = reduce(or_, (m & shared for m in sets if (m & shared).bit_count() == 1), 0)
    if forced:
        return forced.bit_count() + (yield frozenset(m for m in sets if not m & forced))
    bit = 1 << _most_used(sets)
    others, shrunk = [m for m in sets if not m & bit], [m ^ bit for m in sets if m & bit]
    taken = 1 + (yield frozenset(others))
    kept = [m for m in watched(others) if all(s & ~m for s in shrunk)]
    return min(taken, (yield frozenset(shrunk + kept)))


def dimension(leads: Sequence[Vector], count: int) -> int:
    """Return the most variables whose products all lie outside the ideal; -1 if 1 is inside.

    >>> dimension([(1, 1, 0), (0, 2, 1)], 3)
    2
    """
    supports = minimal_vectors(tuple(map(bool, lead)) for lead in watched(leads))
    sets = frozenset(map(support, watched(supports)))
    return -1 if 0 in sets else count - unwound(_cover, remember=True)(sets)


def degree(leads: Sequence[Vector], count: int) -> int:
    """Read the degree off the numerator's first derivative at 1 that does not vanish."""
    numerator = hilbert_numerator(leads, [(1,)] * count, 1)
    moments = list(numerator.values())
    for codimension in watched(range(count + 1)):
        if moment := sum(moments):
            return abs(moment) // factorial(codimension)
        moments = [m * d for m, (d,) in zip(moments, numerator)]
    return 0


def coefficient_of(numerator: Numerator, count: int, n: int) -> int:
    """Return a coefficient of a numerator in one variable over ``(1 - t)**count``."""
    if not count:
        return numerator.get((n,), 0)
    return sum(
        c * comb(n - d + count - 1, count - 1) for (d,), c in watched(numerator.items()) if d <= n
    )
