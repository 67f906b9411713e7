"""The methods of a ``CancellativeMonoid`` that concern factorizations."""

from __future__ import annotations

from typing import Any

from sympy import Expr, Rational

from ...base.inputs.expressions import as_expression
from ...base.inputs.tables import as_entries, is_sequence
from ...base.inputs.variables import variables_of
from ...base.objects import SetLike
from ...base.series import counting_expression
from ...base.types import (
    CatenaryKind,
    CountMethod,
    Element,
    InvariantMethod,
    OmegaMethod,
)
from ...core.search import linked_by_support
from ...core.systems.choice import AUTO, COUNT_METHODS, LATTICE
from ...core.vectors import Matrix, Vector, identity
from ...diophantine.relations import linear_form
from ...errors import brief, choose
from ...plotting.canvas import Axes
from ...plotting.factorizations import check_count, factorization_graph
from ..models import Monoid
from . import distances, invariants, thesis
from .ways import ways


class FactorizationMixin(SetLike):
    """The methods of ``CancellativeMonoid`` on factorizations into minimal generators."""

    _model: Monoid

    def factorizations(self, m: Element, *, method: CountMethod = "auto") -> Matrix:
        """Return all the ways to write an element as a sum of minimal generators.

        Parameters
        ==========

        m : int or sequence of int
            An element of the monoid.
        method : str, default "auto"
            The algorithm: ``"graph"`` and ``"search"`` suit many small unknowns, and ``"lattice"``
            few with large values. ``"auto"`` estimates, and races them.

        Returns
        =======

        tuple of tuples of int
            For each way, how often it uses each of ``minimal_generators()``; none for a non-member.

        Raises
        ======

        ValueError
            If there are too many to list.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([3, 5, 7]).factorizations(10)
        ((0, 2, 0), (1, 0, 1))

        See Also
        ========

        denumerant, lengths, iter_solutions
        """
        choose("method", method, COUNT_METHODS)
        return tuple(ways(self._model.atoms()).all(self._model.vector(m), method))

    def denumerant(self, m: Element | Expr, *, method: CountMethod = "auto") -> int | Expr:
        """Return the number of factorizations, without listing them.

        Parameters
        ==========

        m : int or sequence of int or Expr
            An element. It may be linear in one symbol.
        method : str, default "auto"
            The algorithm: ``"graph"`` and ``"search"`` suit many small unknowns, and ``"lattice"``
            few with large values. ``"auto"`` estimates, and races them.

        Returns
        =======

        int or Expr
            The number, which is 0 for a non-member; or a formula for all natural values of the
            symbol.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([3, 5, 7]).denumerant(100)
        55

        See Also
        ========

        factorizations, count_solutions

        References
        ==========

        .. [1] Barvinok, Math. Oper. Res. 19 (1994).
        """
        choose("method", method, COUNT_METHODS)
        entries: list[Any] = as_entries(m, "an element") if is_sequence(m) else [m]
        if not (symbols := list(variables_of(a for a in entries if isinstance(a, Expr)))):
            return ways(self._model.atoms()).number(
                self._model.vector(entries if is_sequence(m) else m), method
            )
        if method not in (AUTO, LATTICE):
            raise ValueError(f"a formula needs method {LATTICE!r}, not {method!r}")
        if len(symbols) > 1:
            raise ValueError(f"a formula has one symbol, but {brief(m)} has {len(symbols)}")
        direction, start = map(
            self._model.vector, zip(*(linear_form(as_expression(a), symbols) for a in entries))
        )
        return counting_expression(ways(self._model.atoms()).formula(direction, start), symbols[0])

    def r_classes(self, m: Element) -> tuple[Matrix, ...]:
        """Group the factorizations by chains in which neighbours share a generator.

        An element with several such classes is a Betti element.

        Parameters
        ==========

        m : int or sequence of int
            An element of the monoid.

        Returns
        =======

        tuple of tuples of factorizations
            The classes.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([3, 5, 7]).r_classes(10)
        (((0, 2, 0),), ((1, 0, 1),))

        See Also
        ========

        betti_elements, factorizations

        References
        ==========

        .. [1] Rosales and García-Sánchez, Numerical Semigroups (2009), chapter 7.
        """
        return tuple(map(tuple, linked_by_support(self._factorizations(m))))

    def lengths(self, m: Element) -> Vector:
        """Return the set of lengths of an element.

        The length of a factorization is its number of summands.

        Parameters
        ==========

        m : int or sequence of int
            An element of the monoid.

        Returns
        =======

        tuple of int
            The lengths, in increasing order.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([10, 11, 23, 35]).lengths(77)
        (5, 6, 7)

        See Also
        ========

        delta_set, elasticity, factorizations
        """
        return tuple(sorted(set(map(sum, self._factorizations(m)))))

    def delta_set(self, m: Element | None = None) -> Vector:
        """Return the differences between consecutive lengths of factorizations.

        Parameters
        ==========

        m : int or sequence of int, optional
            An element of the monoid. Without it, the result is for the whole monoid.

        Returns
        =======

        tuple of int
            The differences, in increasing order.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([6, 9, 20]).delta_set()
        (1, 2, 3, 4)

        See Also
        ========

        lengths, elasticity

        References
        ==========

        .. [1] García-Sánchez, O'Neill and Webb, The computation of factorization invariants for
           affine semigroups, J. Algebra Appl. 18 (2019).
        """
        return (
            self._model.whole(invariants.delta_set)
            if m is None
            else distances.gaps_between(self.lengths(m))
        )

    def elasticity(self, m: Element | None = None) -> Rational:
        """Return the length of the longest factorization over that of the shortest.

        For the whole monoid it is the largest such ratio.

        Parameters
        ==========

        m : int or sequence of int, optional
            An element of the monoid. Without it, the result is for the whole monoid.

        Returns
        =======

        Rational
            The ratio; 1 for the element 0.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([10, 11, 23, 35]).elasticity(77)
        7/5

        See Also
        ========

        lengths, is_half_factorial

        References
        ==========

        .. [1] Geroldinger and Halter-Koch, Non-Unique Factorizations (2006), §1.4.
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

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([(2, 0), (1, 1), (0, 2)]).is_half_factorial
        True

        See Also
        ========

        elasticity, delta_set
        """
        return self.elasticity() == 1

    def catenary_degree(
        self,
        m: Element | None = None,
        kind: CatenaryKind = "ordinary",
        *,
        method: InvariantMethod = "auto",
    ) -> int:
        """Return the least step with which any two factorizations of an element can be chained.

        A step is measured by the most atoms that it takes away or puts in. For the whole monoid it
        is the largest such number.

        Parameters
        ==========

        m : int or sequence of int, optional
            An element of the monoid. Without it, the result is for the whole monoid.
        kind : str, default "ordinary"
            ``"ordinary"`` allows any chain, ``"equal"`` joins factorizations of one length, and
            ``"adjacent"`` those of neighbouring lengths. In ``"monotone"`` chains the length never
            falls, and ``"homogeneous"`` ones are never longer than their ends.
        method : str, default "auto"
            For the whole monoid, ``"auto"`` reads the degree off Gröbner bases, and
            ``"primitive-relations"`` takes the largest at their elements. For one element, both
            search its factorizations.

        Returns
        =======

        int
            The degree; 0 if factorizations are unique.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> M = CancellativeMonoid([10, 11, 23, 35])
        >>> M.catenary_degree(), M.catenary_degree(77, kind="equal")
        (7, 2)

        See Also
        ========

        tame_degree, betti_elements, plot_factorizations

        References
        ==========

        .. [1] Sánchez-Roselly, doctoral thesis (2015), chapter 3.
        .. [2] Geroldinger and Halter-Koch, Non-Unique Factorizations (2006), §1.6.
        """
        of_element, is_default = choose("kind", kind, distances.CATENARY), _is_default(method)
        if m is not None:
            return of_element(self._factorizations(m))
        if is_default:
            return self._model.whole(invariants.CATENARY[kind])
        return thesis.catenary_degree(self._model.atoms(), kind)

    def tame_degree(self, m: Element | None = None, *, method: InvariantMethod = "auto") -> int:
        """Return how far a factorization can be from one that uses a given dividing atom.

        For the whole monoid it is the largest such distance. It bounds the catenary degree and the
        ω-primality.

        Parameters
        ==========

        m : int or sequence of int, optional
            An element of the monoid. Without it, the result is for the whole monoid.
        method : str, default "auto"
            For the whole monoid, ``"auto"`` needs one Gröbner basis for each atom, and
            ``"primitive-relations"`` takes the largest degree at their elements. For one element,
            that compares all its factorizations, and ``"auto"`` only those that can matter.

        Returns
        =======

        int
            The degree.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> M = CancellativeMonoid([10, 11, 23, 35])
        >>> M.tame_degree(), M.tame_degree(77)
        (9, 5)

        See Also
        ========

        catenary_degree, omega_primality

        References
        ==========

        .. [1] Sánchez-Roselly, doctoral thesis (2015), chapter 3.
        """
        is_default = _is_default(method)
        if m is not None:
            of_element = distances.tame if is_default else thesis.tame_degree_of
            return of_element(self._factorizations(m))
        if is_default:
            return self._model.whole(invariants.tame_degree)
        return thesis.tame_degree(self._model.atoms())

    def omega_primality(self, m: Element | None = None, *, method: OmegaMethod = "auto") -> int:
        """Return how far an element is from being prime.

        Whenever ``m`` divides a sum of atoms, it divides the sum of at most so many of them. A
        prime has the value 1.

        Parameters
        ==========

        m : int or sequence of int, optional
            An element. Without it, the result is the largest value of an atom.
        method : str, default "auto"
            ``"auto"`` needs one Gröbner basis. The slower ways are ``"primitive-relations"``,
            ``"linear-system"``, and for a full semigroup ``"full"``, which solves a smaller system.

        Returns
        =======

        int
            The number ω.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> M = CancellativeMonoid([3, 5, 7])
        >>> M.omega_primality(), M.omega_primality(3)
        (4, 2)

        See Also
        ========

        tame_degree, catenary_degree

        References
        ==========

        .. [1] Sánchez-Roselly, doctoral thesis (2015), chapter 3.
        """
        omega = choose("method", method, {"auto": None, **thesis.OMEGA})
        atoms = self._model.atoms()
        words = identity(atoms.count) if m is None else [self._model.word(m)]
        if omega is None:
            return max(map(self._model.omega, words), default=0)
        if method == "full" and not thesis.is_full(atoms):
            raise ValueError(
                "method 'full' needs a full semigroup, which has every non-negative vector of its "
                "group"
            )
        return max((omega(atoms, atoms.value(word)) for word in words), default=0)

    def plot_factorizations(self, m: Element, ax: Axes | None = None) -> Axes:
        """Draw the factorizations of an element, with their distances.

        The bold edges are a minimal spanning tree; the longest is the catenary degree.

        Parameters
        ==========

        m : int or sequence of int
            An element of the monoid.
        ax : matplotlib Axes, optional
            Where to draw; by default a new figure.

        Returns
        =======

        matplotlib Axes
            The axes that were drawn on.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([10, 11, 23, 35]).plot_factorizations(77).get_title()
        'Factorizations of (77,): catenary degree 3'

        See Also
        ========

        factorizations, catenary_degree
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


def _is_default(method: str) -> bool:
    return choose("method", method, {"auto": True, "primitive-relations": False})
