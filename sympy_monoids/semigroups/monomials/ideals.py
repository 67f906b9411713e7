"""The ideals of a cancellative monoid, with no use of its relations.

Most is computed in a window that provably holds the answer. Where none is known, a method raises
``Withdrawal``.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from operator import and_
from typing import TypeVar

from ...control import watched
from ...core.linear.echelon import independent
from ...core.memo import once
from ...core.races import Withdrawal, race
from ...core.vectors import Vector, add, dot, members, primitive, subtract, support
from ..apery import extremal_atoms
from ..generators import Generators
from ..models import Monoid
from .windows import Points, Window, height_of, window

_Answer = TypeVar("_Answer")
#: So many searches for a factorization take about as long as a small window.
_FEW_TESTS = 100


@once
def rank_of(atoms: Generators) -> int:
    """Return the dimension of the cone of some generators."""
    return len(independent(atoms.free_rows, atoms.count))


@once
def _facets(atoms: Generators) -> list[int]:
    """Return the bit set of the generators on each facet."""
    return [support(not dot(form, v) for v in atoms.vectors) for form in watched(atoms.facets)]


@once
def apery_ideal(monoid: Monoid) -> MonomialIdeal:
    """Return the ideal of the least generators on the rays of a pointed monoid."""
    atoms = monoid.nonzero()
    return MonomialIdeal(monoid, [atoms.vectors[i] for i in extremal_atoms(atoms)])


class MonomialIdeal:
    """The sums of some elements with all elements. ``is_minimal`` says that none is redundant."""

    def __init__(
        self, monoid: Monoid, generators: Iterable[Vector], is_minimal: bool = False
    ) -> None:
        self.monoid, self.atoms = monoid, monoid.nonzero()
        self.generators, self._is_minimal = sorted(set(generators)), is_minimal

    def _divides(self, g: Vector, v: Vector) -> bool:
        return self.monoid.contains(self.atoms.reduced(subtract(v, g)))

    def divisor(self, v: Vector) -> Vector | None:
        """Return a generator that divides an element, if there is one."""
        return next((g for g in watched(self.generators) if self._divides(g, v)), None)

    def _top(self, vectors: Iterable[Vector]) -> int:
        """Return the largest height of some elements."""
        if self.atoms.height is None:
            raise Withdrawal
        height = height_of(self.atoms)
        return max((dot(height, v) for v in vectors), default=0)

    def _points(self, own: Window) -> Points:
        return own.ideal(own.of(self.generators))

    def _raced(
        self, tests: int, by_search: Callable[[], _Answer], in_window: Callable[[], _Answer]
    ) -> _Answer:
        """Race a window with a search that makes at most so many tests of divisibility."""
        if self.atoms.height is None:
            return by_search()
        if tests <= _FEW_TESTS:
            return race("monomials", {"search": by_search, "window": in_window}, share=1)
        return race("monomials", {"window": in_window, "search": by_search})

    def among(self, vectors: Sequence[Vector]) -> set[Vector]:
        """Return the given elements of the monoid that lie in the ideal."""

        def in_window() -> set[Vector]:
            own = window(self.atoms, self._top(vectors))
            return set(own.listed(own.of(vectors) & self._points(own)))

        def by_search() -> set[Vector]:
            return {v for v in vectors if self.divisor(v) is not None}

        return self._raced(len(vectors) * len(self.generators), by_search, in_window)

    @once
    def minimal(self) -> list[Vector]:
        """Return the generators that are needed, sorted. With units, the least of each class."""

        def in_window() -> list[Vector]:
            own = window(self.atoms, self._top(self.generators))
            return own.minimal(own.of(self.generators))

        def by_search() -> list[Vector]:
            kept: list[Vector] = []
            for v in self.generators:
                if not any(self._divides(g, v) for g in watched(kept)):
                    kept = [*(g for g in kept if not self._divides(v, g)), v]
            return kept

        if self._is_minimal:
            return self.generators
        return self._raced(len(self.generators) ** 2, by_search, in_window)

    def product(self, other: MonomialIdeal) -> MonomialIdeal:
        """Return the ideal of the sums of two elements, one from each ideal."""
        few, many = sorted([self.minimal(), other.minimal()], key=len)

        def in_window() -> MonomialIdeal:
            own = window(self.atoms, self._top(few) + self._top(many))
            return MonomialIdeal(self.monoid, own.minimal(own.plus(own.of(many), few)), True)

        def by_search() -> MonomialIdeal:
            sums = (self.atoms.reduced(add(u, v)) for u in few for v in watched(many))
            return MonomialIdeal(self.monoid, MonomialIdeal(self.monoid, sums).minimal(), True)

        return self._raced((len(few) * len(many)) ** 2, by_search, in_window)

    @once
    def faces(self) -> list[int]:
        """Return the largest faces that miss the ideal, as bit sets of the monoid's generators.

        The complement of each is a minimal prime (Bruns and Gubeladze, 2009, Proposition 2.36).
        """
        whole, forms = (1 << self.atoms.count) - 1, self.atoms.facets
        facets, found = _facets(self.atoms), [whole]
        zeros = {support(not dot(form, g) for form in forms) for g in watched(self.generators)}
        for on in sorted(zeros, key=int.bit_count, reverse=True):
            least = reduce(and_, (facets[k] for k in members(on)), whole)
            off = [facet for facet in facets if least & ~facet]
            cut = {part for f in watched(found) for part in _missing(f, least, off)}
            found = [f for f in watched(cut) if not any(f != g and not f & ~g for g in cut)]
        return sorted(found)

    def face(self, face: int) -> Generators:
        """Return the generators of the monoid on a face."""
        return Generators([self.atoms.vectors[i] for i in members(face)], self.atoms.moduli)

    def prime(self, face: int) -> MonomialIdeal:
        """Return the ideal of the elements outside a face."""
        outside = (v for i, v in enumerate(self.atoms.vectors) if not face >> i & 1)
        return MonomialIdeal(self.monoid, outside)

    def radical(self) -> MonomialIdeal:
        """Return the elements with a multiple in the ideal: those outside all its faces."""
        found = [(0,) * len(self.atoms.moduli)]
        for face in self.faces():
            form = self._form_of(face)
            inside = MonomialIdeal(self.monoid, (v for v in found if not dot(form, v)), True)
            moved = inside.product(self.prime(face)).generators
            found = MonomialIdeal(
                self.monoid, [*(v for v in found if dot(form, v)), *moved]
            ).minimal()
        return MonomialIdeal(self.monoid, found, True)

    def _form_of(self, face: int) -> Vector:
        """Return a form that is 0 on a face, and positive on the rest of the monoid."""
        pairs = zip(self.atoms.facets, _facets(self.atoms))
        zero = (0,) * len(self.atoms.moduli)
        return reduce(add, (form for form, facet in pairs if not face & ~facet), zero)

    def dimension(self) -> int:
        """Return the largest dimension of a face that misses the ideal, or -1."""
        return max((rank_of(self.face(face)) for face in self.faces()), default=-1)

    @once
    def is_cofinite(self) -> bool:
        """Tell whether the monoid is pointed, and has finitely many elements outside the ideal."""
        if self.atoms.height is None:
            return False
        directions = {primitive(self.atoms.free_part(v)) for v in watched(self.generators)}
        needed = (primitive(self.atoms.free_part(v)) for v in self.atoms.vectors)
        return directions.issuperset(needed) or not any(self.faces())  # The facets can be many.

    @once
    def outside(self) -> tuple[Window, Points]:
        """Return the elements outside a cofinite ideal, in a window that has their neighbours too.

        They are all there if adding a generator never leads from one of them out of the window.
        """
        if not self.is_cofinite():
            raise Withdrawal
        step = self._top(self.atoms.vectors)
        top = max(self._top(self.minimal()), step)
        while True:
            own = window(self.atoms, top)
            points = own.everything() ^ self._points(own)
            if (needed := own.highest(points) + step) <= top:
                return own, points
            top = max(needed, top + top // 4)

    def colength(self) -> int:
        """Return the number of elements outside a cofinite ideal."""
        own, points = self.outside()
        return own.size(points)

    def _simplicial_bound(self, vectors: Sequence[Vector]) -> int:
        """Bound the height of the generators of any intersection of ideals of these elements.

        In a simplicial monoid, each facet misses just one ray. An element that is further from that
        facet than the whole Apéry set stays in the monoid when the ray's generator is taken away.
        """
        if self.atoms.height is None or len(self.atoms.facets) != rank_of(self.atoms):
            raise Withdrawal
        rays = apery_ideal(self.monoid)
        own, points = rays.outside()
        apery, bound = own.listed(points), 0
        for form in self.atoms.facets:
            ray = next(v for v in rays.generators if dot(form, v))
            reach = max(dot(form, w) for w in apery) + max(dot(form, v) for v in vectors)
            bound += reach * self._top([ray]) // dot(form, ray) + 1
        return bound

    def intersection(self, other: MonomialIdeal) -> MonomialIdeal:
        """Return the common elements of two ideals that are not empty.

        If one is cofinite, a generator is one of the other's, or a neighbour of an element outside.
        """
        both = [*self.minimal(), *other.minimal()]
        tops = (ideal.outside()[0].top for ideal in (self, other) if ideal.is_cofinite())
        top = max(self._top(both), next(tops, 0) or self._simplicial_bound(both))
        own = window(self.atoms, top)
        return MonomialIdeal(self.monoid, own.minimal(self._points(own) & other._points(own)), True)

    def quotient(self, other: MonomialIdeal) -> MonomialIdeal:
        """Return the elements that move another ideal into this one. Neither is empty."""
        if self.is_cofinite():
            own, points = self.outside()
            lacking = own.of([])
            for step in other.minimal():
                lacking |= own.minus(points, step)
            return MonomialIdeal(self.monoid, own.minimal(own.everything() ^ lacking), True)
        own = window(
            self.atoms, self._simplicial_bound(self.minimal()) + self._top(other.minimal())
        )
        points = self._points(own)
        found = reduce(and_, (own.minus(points, step) for step in other.minimal()))
        return MonomialIdeal(self.monoid, own.minimal(found), True)


def _missing(face: int, least: int, facets: Sequence[int]) -> list[int]:
    """Return a face if it lacks a ``least`` one, and else its parts on the facets that lack it."""
    return [face] if least & ~face else [face & facet for facet in facets]
