"""The ideals of a cancellative monoid, with no use of its relations."""

from __future__ import annotations

from collections.abc import Container, Iterable, Sequence

from ...control import watched
from ...core.memo import once
from ...core.vectors import Vector, add, dot, primitive, subtract
from ..factorization.descent import PointIndex, measured
from ..models import Monoid
from .faces import faces_under, facets_of, form_of, modulo_face, modulo_units, off_face, on_face
from .groups import rank_of
from .searches import least_vectors, moved_into
from .windows import Window, heights, raced


class MonomialIdeal:
    """The sums of some elements with all elements.

    ``is_minimal`` says that none is redundant, and ``needed`` has some that are not. A method that
    speaks of heights or windows needs a pointed monoid.
    """

    def __init__(
        self,
        monoid: Monoid,
        generators: Iterable[Vector],
        is_minimal: bool = False,
        needed: Container[Vector] = (),
    ) -> None:
        self.monoid, self.atoms = monoid, monoid.nonzero()
        self.generators, self._is_minimal = sorted(dict.fromkeys(generators)), is_minimal
        self._needed = needed

    def modulo(self, face: int) -> MonomialIdeal:
        """Return the ideal in the monoid modulo a face."""
        local = modulo_face(self.monoid, face)
        return MonomialIdeal(local.monoid, local.classes(self.generators)) if face else self

    @once
    def pointed(self) -> MonomialIdeal:
        """Return the ideal in the monoid modulo its units, which has the same ideals."""
        return self.modulo(modulo_units(self.monoid).face)

    def lifted(self, ideal: MonomialIdeal) -> MonomialIdeal:
        """Return the ideal of this one's monoid whose ``pointed`` is given."""
        if ideal.monoid is self.monoid:
            return ideal
        return MonomialIdeal(self.monoid, modulo_units(self.monoid).lifts(ideal.minimal()), True)

    @once
    def _least_in_class(self) -> dict[Vector, Vector]:
        """Return the least generator in each class modulo the units."""
        backwards = self.generators[::-1]
        return dict(zip(modulo_units(self.monoid).classes(backwards), backwards))

    def top(self, vectors: Sequence[Vector]) -> int:
        """Return the largest height of some elements."""
        return max(heights(self.atoms, vectors), default=0)

    def points(self, window: Window) -> int:
        """Return the ideal's elements in a window."""
        return window.ideal(window.of(self.generators))

    @once
    def _divisors(self) -> PointIndex:
        return PointIndex(self.atoms, sorted(measured(self.atoms, self.generators)))

    def divisor(self, v: Vector) -> Vector | None:
        """Return the least generator that divides an element, if there is one."""
        local = modulo_units(self.monoid)
        rests = local.classes([self.atoms.reduced(subtract(v, g)) for g in self.generators])
        pairs = watched(zip(self.generators, rests))
        return next((g for g, rest in pairs if local.monoid.contains(rest)), None)

    def among_by_search(self, vectors: Sequence[Vector], steps: Sequence[Vector]) -> set[Vector]:
        """Return the given elements of a pointed monoid that every step moves into the ideal."""
        return moved_into(self.monoid, self._divisors(), vectors, steps)

    def among(self, vectors: Sequence[Vector], steps: Sequence[Vector] = ()) -> set[Vector]:
        """Return those of some elements that lie in the ideal, or that every step moves into it."""
        if (ideal := self.pointed()) is not self:
            local = modulo_units(self.monoid)
            classes = local.classes(vectors)
            inside = ideal.among(classes, local.classes(steps))
            return {v for v, own in zip(vectors, classes) if own in inside}
        steps = steps or whole_monoid(self.monoid).generators
        top = self.top(vectors) + self.top(steps)

        def in_window() -> set[Vector]:
            own = Window(self.atoms, top)
            lacking = own.leading_outside(self.points(own), steps)
            return set(own.listed(own.of(vectors) & ~lacking))

        tests = len(vectors) * len(steps) + len(self.generators)
        return raced(
            self.atoms, top, tests, lambda: self.among_by_search(vectors, steps), in_window
        )

    @once
    def minimal(self) -> list[Vector]:
        """Return the generators that are needed, sorted. With units, the least of each class."""

        def in_window() -> list[Vector]:
            own = Window(self.atoms, self.top(self.generators))
            return own.minimal(own.of(self.generators))

        if self._is_minimal or len(self.generators) < 2:
            return self.generators
        if self.pointed() is not self:
            return sorted(self._least_in_class()[v] for v in self.pointed().minimal())
        top, tests = self.top(self.generators), len(self.generators)
        return raced(
            self.atoms,
            top,
            tests,
            lambda: least_vectors(self.monoid, self.generators, self._needed),
            in_window,
        )

    def product(self, other: MonomialIdeal) -> MonomialIdeal:
        """Return the ideal of the sums of two elements, one from each ideal."""
        few, many = sorted([self.minimal(), other.minimal()], key=len)

        def sums() -> MonomialIdeal:
            found = (self.atoms.reduced(add(u, v)) for u in few for v in watched(many))
            return MonomialIdeal(self.monoid, found)

        def in_window() -> list[Vector]:
            own = Window(self.atoms, top)
            return own.minimal(own.plus(own.of(many), few))

        if self.pointed() is not self or len(few) < 2:
            return MonomialIdeal(self.monoid, sums().generators, len(few) < 2)
        top, tests = self.top(few) + self.top(many), len(few) * len(many)
        found = raced(self.atoms, top, tests, lambda: sums().minimal(), in_window)
        return MonomialIdeal(self.monoid, found, True)

    @once
    def faces(self) -> list[int]:
        """Return the largest faces that miss the ideal, as bit sets of the monoid's generators.

        The complement of each is a minimal prime (Bruns and Gubeladze, 2009, Proposition 2.36).
        """
        facets, found = facets_of(self.atoms), [(1 << self.atoms.count) - 1]
        for least in faces_under(self.atoms, self.generators):
            off = [facet for facet in facets if least & ~facet]
            cut = {part for f in watched(found) for part in _missing(f, least, off)}
            found = [f for f in watched(cut) if not any(f != g and not f & ~g for g in cut)]
        return sorted(found)

    def prime(self, face: int) -> MonomialIdeal:
        """Return the ideal of the elements outside a face."""
        return MonomialIdeal(self.monoid, off_face(self.atoms, face))

    def radical(self) -> MonomialIdeal:
        """Return the elements with a multiple in the ideal: those outside all its faces."""
        found = [(0,) * len(self.atoms.moduli)]
        for face in self.faces():
            form = form_of(self.atoms, face)
            inside = MonomialIdeal(self.monoid, (v for v in found if not dot(form, v)), True)
            moved = inside.product(self.prime(face)).generators
            found = MonomialIdeal(
                self.monoid, [*(v for v in found if dot(form, v)), *moved]
            ).minimal()
        return MonomialIdeal(self.monoid, found, True)

    def dimension(self) -> int:
        """Return the largest dimension of a face that misses the ideal, or -1."""
        return max((rank_of(on_face(self.atoms, face)) for face in self.faces()), default=-1)

    @once
    def is_cofinite(self) -> bool:
        """Tell whether the monoid is pointed, and has finitely many elements outside the ideal."""
        if self.atoms.height is None:
            return False
        directions = {primitive(self.atoms.free_part(v)) for v in watched(self.generators)}
        needed = (primitive(self.atoms.free_part(v)) for v in self.atoms.vectors)
        return directions.issuperset(needed) or not any(self.faces())  # The facets can be many.


def whole_monoid(monoid: Monoid) -> MonomialIdeal:
    """Return the ideal of 0."""
    return MonomialIdeal(monoid, [(0,) * len(monoid.moduli)], True)


def _missing(face: int, least: int, facets: Sequence[int]) -> list[int]:
    """Return a face if it lacks a ``least`` one, and else its parts on the facets that lack it."""
    return [face] if least & ~face else [face & facet for facet in facets]
