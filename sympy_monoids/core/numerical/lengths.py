"""The elements of a numerical semigroup in order, their lengths and their ω-primality.

``atoms`` are sorted.
"""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import count
from math import gcd

from ...control import tick, watched
from .tables import contains, round_robin

#: The entries between two ticks: some milliseconds of work.
_CHUNK = 1 << 15


def lengths(atoms: Sequence[int], n: int) -> list[int]:
    """Return the lengths of ``n``, by dynamic programming.

    It has length ``l`` if ``n - l*atoms[0]`` is a sum of at most ``l`` of the amounts
    by which the other atoms exceed the first.
    """
    least = atoms[0]
    size = n - -(-n // atoms[-1]) * least + 1
    fewest = [0] + [n + 1] * (size - 1)
    for step in (a - least for a in atoms[1:]):
        for start in range(step, size, _CHUNK):
            tick("lengths", start, size)
            for i in range(start, min(start + _CHUNK, size)):
                if fewest[i - step] < fewest[i]:
                    fewest[i] = fewest[i - step] + 1
    return [l for l in range(-(-n // atoms[-1]), n // least + 1) if fewest[n - l * least] <= l]


def omega_shift(atoms: Sequence[int], frobenius: int, n: int) -> int:
    """Return how often the multiplicity can be taken from ``n``, each time lowering ω by 1.

    A bullet without the least atom has at most ``(n + F)/atoms[1] + 1`` summands,
    and the bullet of that atom alone has ``n/atoms[0]`` or more. Where the second is
    larger, the longest bullet uses the least atom. This is the bound of García-García, Moreno-Frías
    and Vigneron-Tenorio (2015).
    """
    first, second = atoms[:2]
    threshold = first * (frobenius + second) // (second - first) + 1
    return max(0, (n - max(threshold, frobenius + 1)) // first)


def omega(atoms: Sequence[int], table: Sequence[int], n: int) -> int:
    """Return ω(n) by the dynamic algorithm of Barron, O'Neill and Pelayo.

    ``table`` is the Apéry table of the least atom. For each integer ``x`` from ``-F`` up,
    a bullet is kept as its excess over ``x``, with the greatest length for that excess.
    """

    def is_member(x: int) -> bool:
        return table[x % len(table)] <= x

    recent = deque([{-x: 0} for x in range(-max(table) - atoms[-1], -max(table))], maxlen=atoms[-1])
    for x in range(-max(table), n + 1):
        tick("ω-primality", max(x, 0), n)
        bullets = {-x: 0} if is_member(-x) else {}
        for a in () if bullets else atoms:
            # A bullet of x - a is one of x as it stands, or else with a added.
            for excess, length in recent[-a].items():
                key, value = (excess - a, length) if is_member(excess - a) else (excess, length + 1)
                if bullets.get(key, -1) < value:
                    bullets[key] = value
        recent.append(bullets)
    return max(recent[-1].values())


def in_order(generators: Sequence[int]) -> Iterator[int]:
    """Yield all sums of the generators in increasing order, without a table."""
    queue, waiting, previous, run = [0], {0}, -1, 0
    while run < generators[0]:  # After so many numbers in a row, no gap can follow.
        tick()
        n = heappop(queue)
        yield n
        waiting.remove(n)
        previous, run = n, run + 1 if n == previous + 1 else 1
        for following in {n + g for g in generators} - waiting:
            waiting.add(following)
            heappush(queue, following)
    yield from watched(count(previous + 1))


def outer_lengths(atoms: Sequence[int], n: int, most: int | None) -> list[Iterable[int]]:
    """Return the lengths of an ``n`` of at least ``2*(atoms[-1] - atoms[0])*atoms[-1]``.

    Then ``l`` is a length just if ``n - l*atoms[0]`` is a sum of amounts by which atoms exceed the
    first, and ``l*atoms[-1] - n`` one of amounts by which they fall short of the last.
    docs/proofs.md has the proof. Between the conductors the lengths are a progression, of which
    ``most`` terms are kept at each end.
    """
    first, last, d = atoms[0], atoms[-1], gcd(*(a - atoms[0] for a in atoms))
    lower, upper = (
        round_robin([abs(a - end) // d for a in atoms], (last - first) // d)[0]
        for end in (first, last)
    )
    residue = n * pow(first, -1, d) % d

    def between(low: int, high: int) -> Iterator[int]:
        tried = watched(range(low + (residue - low) % d, high + 1, d))
        return (
            l
            for l in tried
            if contains(lower, (n - l * first) // d) and contains(upper, (l * last - n) // d)
        )

    low, high = -(-n // last), n // first
    start, stop = (n + d * max(upper)) // last + 1, (n - d * max(lower)) // first
    if most is None or stop - start <= 2 * most * d:
        return [between(low, high)]
    return [between(low, start + most * d), between(stop - most * d, high)]
