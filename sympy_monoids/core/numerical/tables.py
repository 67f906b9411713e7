"""Sets of integers that are closed under adding the length of their table."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import accumulate, chain
from math import gcd

from ...control import tick, watched
from ...errors import check_length
from ..native.calls import WORTHWHILE, call_native
from ..search import least
from ..vectors import Vector, join

Table = Sequence[int]
#: The steps round a cycle between two ticks.
_CHUNK = 1 << 15


def round_robin(generators: Iterable[int], modulus: int) -> tuple[list[int], list[int]]:
    """Return the least element of each residue class, and the generators that were needed.

    The modulus is an element. This is Böcker and Lipták's algorithm: each generator
    is added round each cycle of residues, starting from the least element in it.

    >>> round_robin([5, 7, 8], 3)
    ([0, 7, 5], [5, 7])
    """
    ordered = sorted(generators)
    if modulus * len(ordered) >= WORTHWHILE:
        found = call_native("round_robin", generators=ordered, modulus=modulus)
        if found:
            return found.table, found.needed
    unreached = modulus * max(ordered, default=1)  # No least element has ``modulus`` summands.
    table, needed = [0] + [unreached] * (modulus - 1), []
    for done, g in enumerate(ordered):
        if table[g % modulus] <= g:
            continue
        needed.append(g)
        cycles = gcd(g, modulus)
        for residue in range(cycles):
            value = min(table[residue::cycles])
            for left in range(modulus // cycles - 1 if value < unreached else 0, 0, -_CHUNK):
                tick("Apéry set", done, len(ordered))
                for _ in range(min(left, _CHUNK)):
                    value += g
                    r = value % modulus
                    if table[r] < value:
                        value = table[r]
                    else:
                        table[r] = value
    return table, needed


def contains(table: Table, n: int) -> bool:
    """Tell whether a number lies in the set of a table."""
    return table[n % len(table)] <= n


def shifted(table: Table, n: int) -> list[int]:
    """Return the table of a set with ``n`` added to each element."""
    tick()
    cut = -n % len(table)
    return [w + n for w in chain(table[cut:], table[:cut])]


def united(tables: Iterable[Table]) -> Table:
    """Return the table of the union of some sets with one modulus."""
    return reduce(lambda a, b: [x if x < y else y for x, y in zip(a, b)], tables)


def common(tables: Iterable[Table]) -> Table:
    """Return the table of the intersection of some sets with one modulus."""
    return reduce(join, tables)


def generators_over(table: Table, atoms: Iterable[int]) -> list[int]:
    """Return the elements of an ideal from which no atom can be taken."""
    found, size = list(table), len(table)
    for a in watched(atoms):
        found = [w for w in found if table[(w - a) % size] > w - a]
    return sorted(found)


def rank(table: Table, n: int) -> int:
    """Return the number of elements below ``n``."""
    size = len(table)
    return sum([(n - 1 - w) // size + 1 for w in table if w < n])


def element(table: Table, position: int) -> int:
    """Return an element of a semigroup by its position from 0, without listing the earlier ones."""
    size = len(table)
    rows = sorted([w // size for w in table])
    sums = list(accumulate(rows, initial=0))

    def before(row: int) -> int:
        started = bisect_left(rows, row)  # The classes that have an element in an earlier row.
        return row * started - sums[started]

    row = least(lambda row: before(row + 1) > position)
    return row * size + [r for r, w in enumerate(table) if w // size <= row][position - before(row)]


def merged(ranges: Iterable[range], what: str) -> Vector:
    """Return the numbers of some disjoint ranges, sorted. ``what`` names them in an error."""
    parts = list(filter(None, ranges))
    check_length(
        sum((part.stop - 1 - part.start) // part.step + 1 for part in watched(parts)), what
    )
    return tuple(sorted(chain.from_iterable(watched(parts))))


def small_elements(table: Table) -> Vector:
    """Return the elements up to the conductor."""
    stop = max(table) - len(table) + 2
    return merged((range(w, stop, len(table)) for w in table), "small elements")


def divisors(table: Table, n: int) -> Iterator[range]:
    """Yield, by residue class, the elements ``s`` for which ``n - s`` is an element too."""
    size = len(table)
    return (range(w, n - table[(n - w) % size] + 1, size) for w in table)


def fundamental_gaps(table: Table) -> Iterator[range]:
    """Yield, by residue class, the gaps whose double and triple are elements."""
    m = len(table)
    starts = (max(r, -(-table[2 * r % m] // 2), -(-table[3 * r % m] // 3)) for r in range(m))
    return (range(start + (w - start) % m, w, m) for w, start in zip(table, starts))
