"""The Feng-Rao distances of a numerical semigroup."""

from functools import reduce
from operator import or_

from ...control import tick, watched
from ...errors import check_length
from ..vectors import support
from .tables import Table, contains, divisors


def feng_rao_distance(table: Table, s: int, r: int) -> int:
    """Return the least number of divisors that ``r`` elements from ``s`` on have together.

    ``table`` is the Apéry set of the multiplicity. From twice the conductor on it grows with ``s``
    (Farrán and Munuera, 2003). An element may give way to any divisor from ``s`` on, so only sets
    that contain all such divisors are searched.
    """
    m = len(table)
    start = max(0, min(s, 2 * (max(table) - m) + 1))
    firsts = [max(w, start + (w - start) % m) for w in table]
    if r == 1:
        if start < s:
            return s + 1 - 2 * sum(w // m for w in table)
        return min(
            sum(max(0, (part.stop - 1 - part.start) // m + 1) for part in divisors(table, n))
            for n in watched(firsts)
        )
    check_length(start + r * m + max(table), "divisors")
    candidates = sorted(n + k * m for n in firsts for k in range(r))
    top = candidates[-1]
    flags = [contains(table, n) for n in watched(range(top + 1))]
    inside, mirrored = support(flags), support(reversed(flags))
    # The divisors of each candidate, as a bit set.
    sets = [inside & mirrored >> top - n for n in watched(candidates)]
    best, stack = reduce(or_, sets[:r]).bit_count(), [(0, 0, r)]
    while stack:
        tick("Feng-Rao distance")
        union, first, left = stack.pop()
        for i in reversed(range(first, len(sets))):
            larger = union | sets[i]
            has_its_divisors = (larger >> start).bit_count() == r - left + 1
            if has_its_divisors and larger.bit_count() + left - 1 < best:
                if left > 1:
                    stack.append((larger, i + 1, left - 1))
                else:
                    best = larger.bit_count()
    return best + max(0, s - start)
