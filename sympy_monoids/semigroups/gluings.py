"""The ways to split a monoid's atoms into two parts that one relation joins (Rosales, 1997)."""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import product
from math import gcd
from operator import or_

from ..control import tick, watched
from ..core.linear.echelon import split
from ..core.search import reachable
from ..core.vectors import Matrix, Rows, Vector, members, negate, support
from ..errors import check_length
from .models import Monoid, NumericalMonoid

Split = tuple[Matrix, Matrix]


def _common(first: Rows, second: Rows, size: int) -> list[Vector]:
    """Return a basis of the intersection of two groups."""
    rows = [(*v, *v) for v in first] + [(*v, *(0,) * size) for v in second]
    return [row[size:] for row in split(rows, size)[1]]


def _connected_gluings(monoid: Monoid, vectors: Matrix) -> Iterator[Split]:
    """Yield the gluings of some atoms, by giving each in turn to one of two parts.

    In a gluing, the groups of the parts intersect in the multiples of one element, which lies in
    both monoids. Smaller parts intersect in multiples of that, which are members and no atoms.
    """
    size, atoms = len(monoid.moduli), set(vectors)
    stack: list[Split] = [(vectors[:1], ())]
    while stack:
        tick("gluings")
        first, second = parts = stack.pop()
        shared = _common(first, second, size)
        element = next(
            (v for row in shared for v in (row, negate(row)) if monoid.contains(v)), None
        )
        if len(shared) > 1 or (shared and (element is None or element in atoms)):
            continue
        if rest := vectors[len(first) + len(second) :]:
            stack += [(first, (*second, rest[0])), ((*first, rest[0]), second)]
        elif element and all(Monoid(part, monoid.moduli).contains(element) for part in parts):
            yield parts


def gluings(monoid: Monoid) -> list[Split]:
    """Return all gluings. One direct summand is split, and each other one joins either part."""
    atoms, found = monoid.atoms(), list[Split]()
    linked = [columns for columns, _ in atoms.lattice.summands()]
    if not linked and atoms.lattice.rank:
        linked = [list(members(reduce(or_, map(support, atoms.lattice.hermite))))]
    alone = [[j] for j in set(range(atoms.count)).difference(*linked)]
    summands = [tuple(atoms.vectors[j] for j in columns) for columns in linked + alone]
    for own in summands[: len(linked)]:
        others = [summand for summand in summands if summand is not own]
        for parts in _connected_gluings(monoid, own):
            check_length(len(found) + 2 ** len(others), "gluings")
            for choice in watched(product((0, 1), repeat=len(others))):
                joined = (
                    [*part, *(v for s, c in zip(others, choice) if c == k for v in s)]
                    for k, part in enumerate(parts)
                )
                first, second = sorted(tuple(sorted(part)) for part in joined)
                found.append((first, second))
    return sorted(found)


def is_free(atoms: Sequence[int], is_ordered: bool) -> bool:
    """Tell whether a numerical semigroup comes from N by gluing on one generator at a time."""

    def before(own: Vector) -> Iterator[Vector]:
        for a in own[-1:] if is_ordered else own:
            if (d := gcd(*(b for b in own if b != a))) > 1:
                rest = tuple(b // d for b in own if b != a)
                if NumericalMonoid(tuple(zip(rest)), (0,)).has(a):
                    yield rest

    return 2 ** (len(atoms) - 1) <= atoms[0] and (1,) in reachable([tuple(atoms)], before)
