"""All numerical semigroups of a genus or a Frobenius number.

The tree of semigroups is walked with bit sets (Fromentin and Hivert, 2016), but only up to a *cut*
at half the largest possible gap. Above the cut no gap is a sum of two numbers from there. So the
gaps there are an order ideal: with ``z`` they hold each ``z - a``, for the elements ``a`` below the
cut. Its minimal elements are the right generators, which are counted by a binomial coefficient, as
in the last levels of Bras-Amorós's seeds. ``native/numerical/census.c`` counts in the same way.
"""

from collections.abc import Iterator
from functools import reduce
from itertools import combinations
from math import comb, inf
from typing import NamedTuple

from ...control import tick, watched
from ..native.calls import call_native
from ..vectors import Vector, members

#: Threads share the subtrees at this depth. A deeper one evens their work, but is listed in Python.
_SHARED_DEPTH = 3


class Subtree(NamedTuple):
    """The semigroups whose generators below the cut start with ``prefix``; or are just those."""

    prefix: Vector
    is_whole: bool


ROOT = Subtree((), True)


class Census:
    """``genus`` or ``frobenius`` is given, and the semigroups are not N.

    A node of the tree is a ``prefix`` of generators, with the bit set ``closure`` of their sums
    up to the largest possible gap, ``_top``.
    """

    def __init__(self, genus: int | None, frobenius: int | None, multiplicity: int | None) -> None:
        self._genus, self._frobenius, self._multiplicity = genus, frobenius, multiplicity
        self._top = 2 * (genus or 0) - 1 if frobenius is None else frobenius
        self._cut = self._top // 2 + 1
        self._all = (2 << self._top) - 1

    def _grown(self, closure: int, x: int) -> int:
        """Add a generator; 0 if too few numbers are left to be gaps."""
        while x <= self._top:
            closure, x = (closure | closure << x) & self._all, 2 * x
        is_lost = self._frobenius is not None and closure >> self._top
        return 0 if is_lost or self._top + 1 - closure.bit_count() < (self._genus or 0) else closure

    def _children(self, prefix: Vector, closure: int) -> Iterator[tuple[Vector, int]]:
        for x in range(prefix[-1] + 1 if prefix else 2, self._cut):
            is_allowed = not closure >> x & 1 and (prefix or self._multiplicity in (None, x))
            if is_allowed and (larger := self._grown(closure, x)):
                yield (*prefix, x), larger

    def _nodes(self, subtree: Subtree, depth: float = inf) -> Iterator[tuple[Vector, int]]:
        stack = [(subtree.prefix, reduce(self._grown, subtree.prefix, 1))]
        while stack:
            tick("semigroups")
            prefix, closure = stack.pop()
            yield prefix, closure
            if subtree.is_whole and len(prefix) < depth:
                stack += reversed(list(self._children(prefix, closure)))

    def subtrees(self, depth: int, root: Subtree = ROOT) -> list[Subtree]:
        """Return the subtrees at some depth into which a subtree splits."""
        nodes = self._nodes(root, depth)
        return [Subtree(prefix, root.is_whole and len(prefix) == depth) for prefix, _ in nodes]

    def _ideals(self, prefix: Vector, closure: int) -> Iterator[tuple[int, int, int | None]]:
        """Yield the order ideals of gaps above the cut, in families.

        A family has gaps that are settled, free generators of which any may be gaps too, and how
        many of those must be. In these bit sets, bit ``j`` stands for the number ``cut + j``.
        """
        cut, m = self._cut, self._multiplicity
        left = closure & (1 << cut) - 1  # The elements below the cut.
        mirrored = int(f"{left:0{cut}b}"[::-1], 2)  # Shifted, it gives all that a gap entails.
        possible = (self._all ^ closure) >> cut
        needed = 0 if self._frobenius is None else mirrored >> 2 * cut - 1 - self._top
        if m is not None and not prefix:
            if m < cut or m > self._top + 1:
                return
            needed, possible = needed | (1 << m - cut) - 1, possible & ~(1 << m - cut)
        free = possible & (1 << prefix[0]) - 1 if prefix else possible
        size = None if self._genus is None else self._genus - cut + left.bit_count()
        stack = [] if needed & ~possible else [(needed, possible & ~free)]
        while stack:
            tick()
            gaps, choices = stack.pop()
            if size is None or gaps.bit_count() <= size <= (gaps | choices | free).bit_count():
                yield gaps, free & ~gaps, None if size is None else size - gaps.bit_count()
                stack += [
                    (gaps | mirrored >> cut - 1 - j, choices & (1 << j) - 1)
                    for j in members(choices & ~gaps)
                ]

    def count(self, root: Subtree = ROOT) -> int:
        """Return the number of semigroups in a subtree."""
        depth = len(root.prefix) + _SHARED_DEPTH
        subtrees, total = self.subtrees(depth, root), 0
        # The C extension takes all but the semigroups that have no generator below the cut.
        shared = [subtree for subtree in subtrees if subtree.prefix]
        found = bool(shared) and call_native(
            "census",
            top=self._top,
            has_top=self._frobenius is not None,
            genus=self._genus or 0,
            prefixes=[prefix + (0,) * (depth - len(prefix)) for prefix, _ in shared],
            is_whole=[subtree.is_whole for subtree in shared],
        )
        if found:
            subtrees, total = [subtree for subtree in subtrees if not subtree.prefix], found.size
        for node in (node for subtree in subtrees for node in self._nodes(subtree)):
            for _, free, size in self._ideals(*node):
                total += 1 << free.bit_count() if size is None else comb(free.bit_count(), size)
        return total

    def __iter__(self) -> Iterator[list[int]]:
        """Yield the minimal generators of each semigroup."""
        cut, everything = self._cut, (1 << 2 * self._top + 4) - 1
        for prefix, closure in self._nodes(ROOT):
            above = (everything >> cut << cut | closure) ^ 1
            for gaps, free, size in self._ideals(prefix, closure):
                bits = [1 << cut + j for j in members(free)]
                for k in range(len(bits) + 1) if size is None else [size]:
                    for chosen in watched(combinations(bits, k)):
                        yield _atoms(above ^ gaps << cut ^ sum(chosen), prefix)


def _atoms(positive: int, known: Vector) -> list[int]:
    """Return the minimal generators, from the first few and the positive elements up to a bound."""
    found, sums, everything = list(known), 0, positive | 1
    for a in known:
        sums |= everything << a
    rest = positive & ~sums
    while rest:
        least = (rest & -rest).bit_length() - 1
        found.append(least)
        rest &= ~(everything << least)
    return found


def censuses(
    genus: int | None, frobenius: int | None, multiplicity: int | None, irreducible: bool | None
) -> list[tuple[int, Census]]:
    """Return the censuses that, with signs, make up the semigroups other than N."""
    if genus == 0 or (frobenius is not None and frobenius < 1) or multiplicity == 1:
        return []
    whole = Census(genus, frobenius, multiplicity)
    if irreducible is None:
        return [(1, whole)]
    tops = [frobenius] if frobenius is not None else [2 * (genus or 0) - 2, 2 * (genus or 0) - 1]
    parts = [
        Census(top // 2 + 1, top, multiplicity)
        for top in tops
        if top > 0 and genus in (None, top // 2 + 1)
    ]
    return (
        [(1, part) for part in parts]
        if irreducible
        else [(1, whole), *((-1, part) for part in parts)]
    )
