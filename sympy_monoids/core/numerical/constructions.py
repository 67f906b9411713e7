"""Numerical semigroups from other data and from each other. Each function returns generators.

See Rosales and García-Sánchez, *Numerical Semigroups* (2009).
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, count
from math import gcd

from ...control import tick, watched
from ...errors import brief, check_length
from .tables import Table, contains, round_robin


def of_table(table: Table) -> list[int]:
    """Return generators of the semigroup with this Apéry table."""
    return [len(table), *table[1:]]


def minimal(generators: Iterable[int]) -> list[int]:
    """Return the minimal generators in order, by a table for the least."""
    first, *rest = sorted(set(filter(None, generators)))
    check_length(first, "Apéry elements")
    return [first, *round_robin(rest, first)[1]]


def no_semigroup(a: int, b: int) -> ValueError:
    """Return the error for a set that has two numbers, but not their sum."""
    return ValueError(
        f"this is no semigroup: it contains {brief(a)} and {brief(b)}, but not {brief(a + b)}"
    )


def from_table(table: Table) -> list[int]:
    """Check that a table is closed under addition."""
    closure, needed = round_robin(table[1:], len(table))
    if closure != list(table):
        raise no_semigroup(
            *next((a, w) for a in watched(needed) for w in table if not contains(table, a + w))
        )
    return [len(table), *needed]


def from_apery_set(elements: Sequence[int]) -> list[int]:
    """Return generators of the semigroup with this Apéry set, or refuse the set."""
    if 0 not in elements:
        raise ValueError("an Apéry set must hold 0")
    table: dict[int, int] = {}
    for w in watched(elements):
        if (r := w % len(elements)) in table:
            raise ValueError(
                f"this is no Apéry set: {table[r]} and {w} are congruent modulo its size "
                f"{len(elements)}"
            )
        table[r] = w
    return from_table([table[r] for r in range(len(elements))])


def from_gaps(gaps: set[int]) -> list[int]:
    """Return generators of the semigroup with these gaps, or refuse them."""
    m = next(n for n in count(1) if n not in gaps)
    table = list(range(m))
    for gap in watched(sorted(gaps)):
        if table[gap % m] != gap:
            raise no_semigroup(m, gap - m)
        table[gap % m] += m
    return from_table(table)


def from_small_elements(elements: set[int]) -> list[int]:
    """Return generators of the semigroup with these elements up to its conductor."""
    if 0 not in elements:
        raise ValueError("the small elements must hold 0")
    conductor, m = max(elements), min(elements - {0}, default=1)
    check_length(m, "Apéry elements")
    table = [conductor + (r - conductor) % m for r in range(m)]
    for s in watched(sorted(elements, reverse=True)):
        if s + m < conductor and s + m not in elements:
            raise no_semigroup(m, s)
        table[s % m] = s
    return from_table(table)


def quotient(table: Table, d: int) -> list[int]:
    """Return generators of the semigroup of all ``n`` with ``d*n`` in a table's semigroup."""
    m = len(table)
    size = m // gcd(m, d)
    return of_table(
        [
            r - (d * r - table[d * r % m]) // (d * size) * size if d * r < table[d * r % m] else r
            for r in range(size)
        ]
    )


def _of_runs(m: int, runs: Iterable[tuple[int, int, int]]) -> Table:
    """Return the table of increasing progressions, each a start, a step and a length."""
    check_length(m, "Apéry elements")
    table = {0: 0}
    for start, step, length in watched(runs):
        for s in range(start, start + step * min(length, m // gcd(m, step)), step):
            table.setdefault(s % m, s)
    return [table[r] for r in range(m)]


def arf_closure(atoms: Sequence[int]) -> Table:
    """Add up the multiplicities of the blow-ups, which Euclid's steps give."""
    runs, start, rest = [], 0, sorted(atoms)
    while rest[0] > 1:
        tick()
        step, times = rest[0], rest[1] // rest[0]
        runs.append((start, step, times))
        start, rest = (
            start + step * times,
            sorted({step, *(a - step * times for a in rest[1:])} - {0}),
        )
    return _of_runs(min(atoms), [*runs, (start, 1, min(atoms))])


def saturated_closure(atoms: Sequence[int]) -> Table:
    """From each generator on, the step is the gcd of those so far."""
    ordered = sorted(atoms)
    ends = [*ordered[1:], ordered[-1] + ordered[0]]
    return _of_runs(
        ordered[0],
        ((a, d, -((a - end) // d)) for a, d, end in zip(ordered, accumulate(ordered, gcd), ends)),
    )


def irreducible_components(table: Table, special_gaps: Sequence[int]) -> list[Table]:
    """Return irreducible semigroups that together leave out each special gap; none can be dropped.

    For a gap ``h``, add each ``x`` above ``h/2`` with ``h - x`` outside.
    """
    m, found = len(table), list[Table]()
    for h in watched(sorted(special_gaps, reverse=True)):
        if all(contains(known, h) for known in found):
            starts = (max(h // 2, h - table[(h - r) % m]) + 1 for r in range(m))
            found.append([min(w, start + (w - start) % m) for w, start in zip(table, starts)])
    for part in watched(list(found)):
        if all(
            any(not contains(other, h) for other in found if other is not part)
            for h in special_gaps
        ):
            found.remove(part)
    return found


def oversemigroups(table: Table) -> Iterator[list[int]]:
    """Fill special gaps in decreasing order, which reaches each oversemigroup once."""
    stack, m = [(list(table), max(table))], len(table)
    while stack:
        tick("oversemigroups")
        own, bound = stack.pop()
        atoms = minimal(of_table(own))
        yield atoms
        for r, w in watched(enumerate(own)):
            x = w - m  # The largest gap of its class.
            if 0 < x < bound and all(contains(own, x + a) for a in (x, *atoms)):
                stack.append(([*own[:r], x, *own[r + 1 :]], x))
