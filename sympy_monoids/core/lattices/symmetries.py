"""The permutations of the columns that keep a lattice, and orbits under them.

Such a permutation keeps the orthogonal projection to the lattice's span (Bremner, Dutour
Sikirić, Pasechnik, Rehn and Schürmann). Its entries, modulo a prime, colour the pairs of
columns. A search with refinement of colours proposes permutations; an exact test decides.
"""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence
from math import gcd, lcm
from operator import itemgetter

from ...control import tick, watched
from ..linear import echelon
from ..native.calls import call_native
from ..search import reachable
from ..vectors import (
    Rows,
    Vector,
    combine,
    dot,
    inverse,
    select,
    subtract,
    to_front,
    transpose,
    unsigned,
)

_PRIMES = (2**30 - 35, 2**61 - 1, 2**127 - 1)
Colours = list[int]


def _projection(rows: Rows, width: int) -> list[Vector]:
    """Return the orthogonal projection modulo a prime; or zeros, if no prime here allows it."""
    for p in _PRIMES:
        reduced = [[a % p for a in row] for row in rows]
        solved = [[dot(u, v) % p for v in reduced] + u for u in watched(reduced)]
        for k in range(len(rows)):
            if not solved[k][k]:
                break
            factor = pow(solved[k][k], -1, p)
            chosen = [a * factor % p for a in solved[k]]
            solved = [
                [(a - row[k] * b) % p for a, b in zip(row, chosen)] for row in watched(solved)
            ]
            solved[k] = chosen
        else:
            right = transpose([row[len(rows) :] for row in solved], width)
            left = transpose(reduced, width)
            return [tuple([dot(u, v) % p for v in right]) for u in watched(left)]
    return [(0,) * width] * width


def _numbered(keys: Sequence[Hashable]) -> tuple[Colours, dict[Hashable, int]]:
    names: dict[Hashable, int] = {}
    return [names.setdefault(key, len(names)) for key in keys], names


class _Search:
    """``base`` is a list of columns that leaves all colours distinct once it is fixed."""

    def __init__(self, hermite: Rows, width: int) -> None:
        self.width = width
        forms, self.moduli = echelon.quotient_map(hermite, width)
        self.columns = transpose(forms, width)
        self.pairs = self._pair_colours(hermite, forms[: self.moduli.count(0)])
        self.colours = [self._first_colours(hermite)]
        self.names: list[dict[Hashable, int]] = []
        self.base: list[int] = []
        while len(set(colours := self.colours[-1])) < width:
            sizes = Counter(colours)
            self.base.append(max(range(width), key=lambda j: sizes[colours[j]]))
            refined, names = _numbered(self._keys(colours, self.base[-1]))
            self.colours.append(refined)
            self.names.append(names)
        # For each k, the basis vectors that end at the k-th column of the base.
        order = to_front(self.base, width)[::-1]
        self.vectors: list[list[dict[int, int]]] = [[] for _ in order]
        for row in watched(echelon.hermite(select(hermite, order))):
            entries = {j: a for j, a in zip(order, row) if a}
            self.vectors[width - 1 - echelon.pivot_column(row)].append(entries)

    def _pair_colours(self, hermite: Rows, equations: Rows) -> Sequence[Sequence[Hashable]]:
        entries = _projection(min(hermite, equations, key=len), self.width)
        if not any(self.moduli):
            return entries
        return [
            [(a, self._order(subtract(u, v))) for a, v in zip(row, self.columns)]
            for row, u in watched(zip(entries, self.columns))
        ]

    def _order(self, element: Vector) -> int:
        """Return the order of an element of the quotient; 0 if it is infinite."""
        return lcm(*(m // gcd(m, a) for a, m in zip(element, self.moduli) if a))

    def _first_colours(self, hermite: Rows) -> Colours:
        contents = [gcd(*column) for column in transpose(hermite, self.width)]
        own = [row[j] for j, row in enumerate(self.pairs)]
        colours = _numbered(list(zip(own, contents, map(self._order, self.columns))))[0]
        while True:
            rows = watched(zip(colours, self.pairs))
            refined = _numbered(
                [(c, frozenset(Counter(zip(colours, row)).items())) for c, row in rows]
            )[0]
            if refined == colours:
                return colours
            colours = refined

    def _keys(self, colours: Colours, fixed: int) -> list[Hashable]:
        tick()
        keys: list[Hashable] = list(zip(colours, self.pairs[fixed]))
        keys[fixed] = None
        return keys

    def _keeps(
        self, image: Mapping[int, int] | Sequence[int], vectors: list[dict[int, int]]
    ) -> bool:
        for entries in vectors:
            columns = [self.columns[image[j]] for j in entries]
            if self._order(combine(entries.values(), columns, len(self.moduli))) != 1:
                return False
        return True

    def is_symmetry(self, image: Sequence[int]) -> bool:
        return all(self._keeps(image, vectors) for vectors in self.vectors)

    def symmetry(self, level: int, target: int) -> Vector | None:
        """Return one that fixes the base before ``level``, and takes its next to ``target``."""
        swap = list(range(self.width))
        swap[target], swap[self.base[level]] = self.base[level], target
        if self.is_symmetry(swap):
            return tuple(swap)
        image = {j: j for j in self.base[:level]}
        stack: list[tuple[Colours, Iterator[int]]] = [(self.colours[level], iter([target]))]
        while stack:
            (colours, choices), depth = stack[-1], level + len(stack) - 1
            if (choice := next(choices, None)) is None:
                stack.pop()
                continue
            image[self.base[depth]] = choice
            refined = [self.names[depth].get(key, -1) for key in self._keys(colours, choice)]
            wanted = self.colours[depth + 1]
            if sorted(refined) != sorted(wanted) or not self._keeps(image, self.vectors[depth]):
                continue
            if depth + 1 < len(self.base):
                stack.append((refined, iter(_having(refined, wanted[self.base[depth + 1]]))))
                continue
            places = inverse(refined)
            if self.is_symmetry(found := tuple(places[c] for c in wanted)):
                return found
        return None


def _having(colours: Colours, colour: int) -> list[int]:
    return [j for j, c in enumerate(colours) if c == colour]


def orbit(start: int, group: Rows) -> set[int]:
    """Return the columns to which some permutations can take a column."""
    return set(reachable([start], lambda j: [g[j] for g in group]))


def symmetries(hermite: Rows, width: int) -> list[Vector]:
    """Return generators of the group, as lists of images.

    >>> symmetries([(1, -2, 1)], 3)
    [(2, 1, 0)]
    """
    search = _Search(hermite, width)
    group: list[Vector] = []
    for level, column in reversed(list(enumerate(search.base))):
        settled = {column}
        for target in _having(search.colours[level], search.colours[level][column]):
            if target not in settled:
                if found := search.symmetry(level, target):
                    group.append(found)
                settled |= orbit(target, group)
    return group


def orbits(vectors: Sequence[Vector], group: Rows) -> tuple[Sequence[Vector], Sequence[int]]:
    """Return the orbits of non-zero vectors up to sign in one list, and where each starts."""
    if vectors and (found := call_native("orbits", vectors=vectors, permutations=group)):
        return found.members, found.starts
    members: dict[Vector, None] = {}
    starts, actions = [], [itemgetter(*g) for g in group]
    for v in map(unsigned, watched(vectors)):
        if v not in members:
            starts.append(len(members))
            members |= dict.fromkeys(reachable([v], lambda u: [unsigned(g(u)) for g in actions]))
    return list(members), starts
