"""The methods of a ``CancellativeMonoid`` that concern factorizations."""

from typing import Any

from sympy import Expr, Rational

from ...base.inputs.expressions import as_expression
from ...base.inputs.tables import as_entries, is_sequence
from ...base.inputs.variables import variables_of
from ...base.objects import SetLike
from ...base.series import counting_expression
from ...base.types import CatenaryKind, Element
from ...core.search import linked_by_support
from ...core.vectors import Matrix, Vector, identity
from ...diophantine.relations import linear_form
from ...errors import brief, choose
from ...plotting.canvas import Axes
from ...plotting.factorizations import check_count, factorization_graph
from ..models import Monoid
from . import distances, invariants
from .ways import ways


class Factorizations(SetLike):
    """A base of ``CancellativeMonoid``. All is over the minimal generators."""

    _model: Monoid

    def factorizations(self, m: Element) -> Matrix:
        """Return all ways to write ``m`` in the minimal generators; none for a non-member.

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([3, 5, 7]).factorizations(10)
        ((0, 2, 0), (1, 0, 1))
        """
        return tuple(ways(self._model.atoms()).all(self._model.vector(m)))

    def denumerant(self, m: Element | Expr) -> int | Expr:
        """Return the number of factorizations; 0 for a non-member.

        If ``m`` is linear in a symbol, the result is a formula for all its natural values.

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([3, 5, 7]).denumerant(100)
        55
        """
        entries: list[Any] = as_entries(m, "an element") if is_sequence(m) else [m]
        if not (symbols := list(variables_of(a for a in entries if isinstance(a, Expr)))):
            return ways(self._model.atoms()).number(
                self._model.vector(entries if is_sequence(m) else m)
            )
        if len(symbols) > 1:
            raise ValueError(f"a formula has one symbol, but {brief(m)} has {len(symbols)}")
        direction, start = map(
            self._model.vector, zip(*(linear_form(as_expression(a), symbols) for a in entries))
        )
        return counting_expression(ways(self._model.atoms()).formula(direction, start), symbols[0])

    def r_classes(self, m: Element) -> tuple[Matrix, ...]:
        """Group the factorizations by chains in which neighbours share a generator.

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([3, 5, 7]).r_classes(10)
        (((0, 2, 0),), ((1, 0, 1),))
        """
        return tuple(map(tuple, linked_by_support(self._factorizations(m))))

    def lengths(self, m: Element) -> Vector:
        """Return the lengths of the factorizations, in increasing order.

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([10, 11, 23, 35]).lengths(77)
        (5, 6, 7)
        """
        return tuple(sorted(set(map(sum, self._factorizations(m)))))

    def delta_set(self, m: Element | None = None) -> Vector:
        """Return the differences between consecutive lengths, of one element or of all.

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([6, 9, 20]).delta_set()
        (1, 2, 3, 4)
        """
        return (
            self._model.whole(invariants.delta_set)
            if m is None
            else distances.gaps_between(self.lengths(m))
        )

    def elasticity(self, m: Element | None = None) -> Rational:
        """Return the longest length over the shortest, or the largest such ratio; 1 for 0.

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([10, 11, 23, 35]).elasticity(77)
        7/5
        """
        if m is None:
            return Rational(self._model.whole(invariants.elasticity))
        word = self._model.word(m)
        longest, shortest = (
            sum(self._model.rewriter(k).normal_form(word) or ()) for k in (True, False)
        )
        return Rational(longest or 1, shortest or 1)

    @property
    def is_half_factorial(self) -> bool:
        """Whether all factorizations of each element have the same length.

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([(2, 0), (1, 1), (0, 2)]).is_half_factorial
        True
        """
        return self.elasticity() == 1

    def catenary_degree(self, m: Element | None = None, kind: CatenaryKind = "ordinary") -> int:
        """Return the least step that chains of factorizations need, for ``m`` or for all.

        ``kind`` may also be ``"equal"``, ``"adjacent"``, ``"monotone"`` or ``"homogeneous"``.

        >>> from sympy_monoids import CancellativeMonoid
        >>> M = CancellativeMonoid([10, 11, 23, 35])
        >>> M.catenary_degree(), M.catenary_degree(77, kind="equal")
        (7, 2)
        """
        if m is None:
            return self._model.whole(choose("kind", kind, invariants.CATENARY))
        return choose("kind", kind, distances.CATENARY)(self._factorizations(m))

    def tame_degree(self, m: Element | None = None) -> int:
        """Return how far a factorization can be from one that uses a given dividing atom.

        >>> from sympy_monoids import CancellativeMonoid
        >>> M = CancellativeMonoid([10, 11, 23, 35])
        >>> M.tame_degree(), M.tame_degree(77)
        (9, 5)
        """
        return (
            self._model.whole(invariants.tame_degree)
            if m is None
            else distances.tame(self._factorizations(m))
        )

    def omega_primality(self, m: Element | None = None) -> int:
        """Return how many summands ``m`` may need to divide a sum, or the most for an atom.

        >>> from sympy_monoids import CancellativeMonoid
        >>> M = CancellativeMonoid([3, 5, 7])
        >>> M.omega_primality(), M.omega_primality(3)
        (4, 2)
        """
        words = identity(self._model.atoms().count) if m is None else [self._model.word(m)]
        return max(map(self._model.omega, words), default=0)

    def plot_factorizations(self, m: Element, ax: Axes | None = None) -> Axes:
        """Draw the factorizations of ``m`` with their distances, on a matplotlib ``Axes``.

        The bold edges are a minimal spanning tree; the longest is the catenary degree.

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([10, 11, 23, 35]).plot_factorizations(77).get_title()
        'Factorizations of (77,): catenary degree 3'
        """
        found = self._factorizations(m)
        check_count(found)
        tree = distances.spanning_edges(found[:1], found[1:])
        element = self._model.element(self._model.vector(m))
        return factorization_graph(found, element, tree, distances.distance, ax)

    def _factorizations(self, m: Element) -> Matrix:
        if not (found := self.factorizations(m)):
            raise self._model.not_a_member(m)
        return found
