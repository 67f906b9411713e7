"""The elements of a numerical semigroup, and the numbers that describe it."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from itertools import count, islice
from typing import overload

from sympy import Add, Expr

from ...base.inputs.expressions import as_expression
from ...base.inputs.numbers import as_characteristic, as_integer, as_natural
from ...base.inputs.variables import as_symbols
from ...base.types import (
    Element,
    IntegerLike,
    MatrixLike,
    Variable,
    Variables,
)
from ...control import watched
from ...core.memo import once
from ...core.numerical import tables
from ...core.numerical.codes import feng_rao_distance
from ...core.numerical.lengths import in_order
from ...core.vectors import Vector
from ...errors import check_length
from ...ideals.binomial_ideal import BinomialIdeal
from ...plotting.canvas import Axes, check_size
from ...plotting.posets import draw_poset
from ...plotting.semigroups import numerical_semigroup
from ..affine_semigroup import AffineSemigroup
from ..factorization.distances import gaps_between
from ..models import NumericalMonoid
from . import tangent


class InvariantsMixin(AffineSemigroup):
    """The elements and the numerical invariants of a ``NumericalSemigroup``."""

    _model: NumericalMonoid

    def __iter__(self) -> Iterator[int]:
        return in_order(self._model.numbers())

    @overload
    def __getitem__(self, n: IntegerLike) -> int: ...

    @overload
    def __getitem__(self, n: slice) -> Vector: ...

    def __getitem__(self, n: IntegerLike | slice) -> int | Vector:
        """Return the element at a position, from 0; or those of a slice, which needs an end."""
        if not isinstance(n, slice):
            position = as_natural(n, "a position")
            is_large = position + self.genus() >= self.conductor()
            return (
                position + self.genus()
                if is_large
                else tables.element(self._model.table(), position)
            )
        if n.stop is None:
            raise ValueError("a slice of a semigroup needs an end")
        start, stop, step = (
            as_natural(n.start or 0, "a position"),
            as_natural(n.stop, "a position"),
            as_natural(1 if n.step is None else n.step, "the step", 1),
        )
        check_length(stop - start, "elements")
        elements = (
            filter(self._model.has, watched(count(self[start])))
            if start > stop - start
            else islice(self, start, None)
        )
        return tuple(islice(elements, 0, max(stop - start, 0), step))

    def index(self, s: IntegerLike) -> int:
        """Return the position of an element; the inverse of ``S[k]``.

        Parameters
        ==========

        s : int
            An element.

        Returns
        =======

        int
            The number of smaller elements.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> S = NumericalSemigroup(5, 7, 9)
        >>> S.index(9), S[3], S[:4]
        (3, 9, (0, 5, 7, 9))

        See Also
        ========

        small_elements
        """
        n = self._model.member(s)
        return n - self.genus() if n >= self.conductor() else tables.rank(self._model.table(), n)

    def multiplicity(self) -> int:
        """Return the least positive element.

        Returns
        =======

        int
            It is the least generator.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(7, 0, 5).multiplicity()
        5

        See Also
        ========

        embedding_dimension, apery_set
        """
        return self._model.numbers()[0]

    def frobenius_number(self) -> int:
        """Return the largest integer outside the semigroup.

        It is the largest amount that cannot be paid with the generators as coins.

        Returns
        =======

        int
            The last gap; -1 if there is none.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(6, 9, 20).frobenius_number()
        43

        See Also
        ========

        conductor, gaps, genus

        References
        ==========

        .. [1] Böcker and Lipták, Algorithmica 48 (2007).
        """
        return self._model.frobenius_number()

    @once
    def genus(self) -> int:
        """Return the number of gaps.

        Returns
        =======

        int
            It comes from the Apéry set by Selmer's formula, without a list.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(6, 9, 20).genus()
        22

        See Also
        ========

        gaps, frobenius_number

        References
        ==========

        .. [1] Rosales and García-Sánchez, Numerical Semigroups (2009), chapter 1.
        """
        m = self.multiplicity()
        if self._model.is_tabled():
            total = sum(self._model.table())
        else:
            total = self._model.staircase().total_height() * m // min(self._model.atoms().grading)
        return (total - m * (m - 1) // 2) // m

    def gaps(self) -> Vector:
        """Return the natural numbers outside the semigroup.

        Returns
        =======

        tuple of int
            The numbers, in increasing order.

        Raises
        ======

        ValueError
            If there are too many to list.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 5).gaps()
        (1, 2, 4, 7)

        See Also
        ========

        genus, special_gaps, small_elements
        """
        m = self.multiplicity()
        check_length(self.genus(), "gaps")
        return tables.merged((range(w % m, w, m) for w in self._model.table()), "gaps")

    @once
    def pseudo_frobenius_numbers(self) -> Vector:
        """Return the integers outside the semigroup that every positive element moves into it.

        Returns
        =======

        tuple of int
            The numbers, in increasing order. The last is the Frobenius number.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 5, 7).pseudo_frobenius_numbers()
        (2, 4)

        See Also
        ========

        type, special_gaps

        References
        ==========

        .. [1] Rosales and García-Sánchez, Numerical Semigroups (2009), chapter 1.
        """
        return self._model.pseudo_frobenius_numbers()

    def pseudo_frobenius_elements(self) -> Vector:
        return tuple(x for x in self.pseudo_frobenius_numbers() if x > 0)

    def conductor(self) -> int:
        """Return the least element from which on every integer is an element.

        Returns
        =======

        int
            The Frobenius number plus 1.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).conductor()
        14

        See Also
        ========

        frobenius_number, small_elements
        """
        return self.frobenius_number() + 1

    def embedding_dimension(self) -> int:
        """Return the number of minimal generators.

        Returns
        =======

        int
            At most the multiplicity.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).embedding_dimension()
        3

        See Also
        ========

        minimal_generators, multiplicity
        """
        return self._model.minimal().count

    def type(self, characteristic: IntegerLike = 0) -> int:
        """Return the number of pseudo-Frobenius numbers.

        It is the Cohen-Macaulay type of the semigroup ring.

        Parameters
        ==========

        characteristic : int, default 0
            0 or a prime. It makes no difference here.

        Returns
        =======

        int
            1 for a symmetric semigroup.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).type()
        2

        See Also
        ========

        pseudo_frobenius_numbers, is_symmetric
        """
        as_characteristic(characteristic)
        return len(self.pseudo_frobenius_numbers())

    def small_elements(self) -> Vector:
        """Return the elements up to the conductor.

        Returns
        =======

        tuple of int
            The elements from 0 to the conductor, in increasing order.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).small_elements()
        (0, 5, 7, 9, 10, 12, 14)

        See Also
        ========

        conductor, gaps, from_small_elements
        """
        return tables.small_elements(self._model.table())

    def special_gaps(self) -> Vector:
        """Return the gaps that can be added alone.

        These are the pseudo-Frobenius numbers whose double is an element.

        Returns
        =======

        tuple of int
            The numbers, in increasing order.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).special_gaps()
        (11, 13)

        See Also
        ========

        add_gap, oversemigroups

        References
        ==========

        .. [1] Rosales and García-Sánchez, Numerical Semigroups (2009), chapter 3.
        """
        return tuple(x for x in self.pseudo_frobenius_numbers() if self._model.has(2 * x))

    def fundamental_gaps(self) -> Vector:
        """Return the gaps whose double and triple are elements.

        The gaps are just their divisors.

        Returns
        =======

        tuple of int
            The numbers, in increasing order.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).fundamental_gaps()
        (6, 8, 11, 13)

        See Also
        ========

        gaps, special_gaps

        References
        ==========

        .. [1] Rosales and García-Sánchez, Numerical Semigroups (2009), chapter 3.
        """
        return tables.merged(tables.fundamental_gaps(self._model.table()), "fundamental gaps")

    def kunz_coordinates(self) -> Vector:
        """Return the number of gaps in each class but 0 modulo the multiplicity.

        Returns
        =======

        tuple of int
            For the classes 1 to ``m - 1``, in that order.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).kunz_coordinates()
        (3, 1, 3, 1)

        See Also
        ========

        apery_set, from_kunz_coordinates
        """
        m = self.multiplicity()
        return tuple([w // m for w in self._model.table()[1:]])

    def weight(self) -> int:
        """Return the sum of the gaps, less the least that so many can have.

        Returns
        =======

        int
            The sum of the gaps less ``1 + 2 + ... + genus``.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).weight()
        12

        See Also
        ========

        gaps, genus
        """
        m, g = self.multiplicity(), self.genus()
        return (sum([w // m * (w + w % m - m) for w in self._model.table()]) - g * (g + 1)) // 2

    def wilf_number(self) -> int:
        """Return the number that Wilf's conjecture says is never negative.

        Returns
        =======

        int
            ``e*n - c``, for ``e`` minimal generators and ``n`` elements below the conductor ``c``.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).wilf_number()
        4

        See Also
        ========

        eliahou_number, conductor

        References
        ==========

        .. [1] Eliahou, Wilf's conjecture and Macaulay's theorem, J. Eur. Math. Soc. 20 (2018).
        """
        return self.embedding_dimension() * (self.conductor() - self.genus()) - self.conductor()

    def eliahou_number(self) -> int:
        """Return Eliahou's lower bound on the Wilf number.

        Returns
        =======

        int
            It is negative only for rare semigroups.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(14, 22, 23, *range(56, 70)).eliahou_number()
        -1

        See Also
        ========

        wilf_number

        References
        ==========

        .. [1] Eliahou, Wilf's conjecture and Macaulay's theorem, J. Eur. Math. Soc. 20 (2018).
        """
        c, m = self.conductor(), self.multiplicity()
        left = bisect_left(self._model.sorted_atoms(), c)
        sums = m - (self.embedding_dimension() - left)
        return left * (c - self.genus()) - -(-c // m) * sums + -c % m

    def divisors(self, s: IntegerLike) -> Vector:
        """Return the elements that leave an element when they are taken from ``s``.

        Parameters
        ==========

        s : int
            An integer.

        Returns
        =======

        tuple of int
            The elements, in increasing order; none for a non-member.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).divisors(14)
        (0, 5, 7, 9, 14)

        See Also
        ========

        feng_rao_distance, factorizations
        """
        return tables.merged(
            tables.divisors(self._model.table(), as_integer(s, "an element")), "divisors"
        )

    def feng_rao_distance(self, s: IntegerLike, r: IntegerLike = 1) -> int:
        """Return the least number of divisors that ``r`` elements from ``s`` on have together.

        It bounds the minimum distance, or the ``r``-th Hamming weight, of a one-point algebraic
        geometry code.

        Parameters
        ==========

        s : int
            The least element that is considered.
        r : int, default 1
            How many elements are taken.

        Returns
        =======

        int
            The distance.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).feng_rao_distance(14)
        3

        See Also
        ========

        divisors
        """
        return feng_rao_distance(self._model.table(), as_natural(s, "s"), as_natural(r, "r", 1))

    def polynomial(self, x: Variable) -> Expr:
        """Return the semigroup polynomial: ``1 - x`` times the sum of ``x**s`` over the elements.

        Parameters
        ==========

        x : Symbol
            The variable of the result.

        Returns
        =======

        Expr
            Its degree is the conductor.

        Examples
        ========

        >>> from sympy.abc import x
        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 4).polynomial(x)
        x**6 - x**5 + x**3 - x + 1

        See Also
        ========

        is_cyclotomic, SemigroupRing.hilbert_series
        """
        gaps, point = set(self.gaps()), as_expression(x)
        return Add(
            1,
            *[point ** (g + 1) for g in watched(gaps) if g + 1 not in gaps],
            *[-(point**g) for g in watched(gaps) if g - 1 not in gaps],
        )

    def hilbert_function(self, n: IntegerLike) -> int:
        """Return the number of elements whose longest factorization has length ``n``.

        This is the Hilbert function of the tangent cone.

        Parameters
        ==========

        n : int
            A natural number.

        Returns
        =======

        int
            It equals the multiplicity for all large ``n``.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> [NumericalSemigroup(5, 7, 9).hilbert_function(n) for n in range(4)]
        [1, 3, 5, 5]

        See Also
        ========

        tangent_cone, RelativeIdeal.hilbert_function
        """
        return tangent.hilbert_function(self._model.atoms(), as_natural(n, "n"))

    def tangent_cone(self, gens: Variables | None = None) -> BinomialIdeal:
        """Return the ideal of the tangent cone of the monomial curve at the origin.

        It has the lowest forms of the relations.

        Parameters
        ==========

        gens : Symbol or sequence of Symbol, optional
            A variable for each minimal generator; by default ``x1, x2, ...``.

        Returns
        =======

        BinomialIdeal
            A homogeneous ideal.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 4, 5).tangent_cone().polys
        (x2*x3, x3**2, -x1*x3 + x2**2)

        See Also
        ========

        has_cohen_macaulay_tangent_cone, hilbert_function, defining_ideal
        """
        symbols = as_symbols(gens, self.embedding_dimension())
        return BinomialIdeal(tangent.lowest_forms(self._model.atoms(), symbols), symbols)

    def apery_set(self, elements: MatrixLike | Element | None = None) -> Vector:
        """Return the least element in each residue class modulo an element.

        These are the members from which that element cannot be subtracted.

        Parameters
        ==========

        elements : int or list of int, optional
            A member; by default the multiplicity. With several, none of them can be subtracted.

        Returns
        =======

        tuple of int
            The members in increasing order, and so not by their residues.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 5, 7).apery_set(), NumericalSemigroup(3, 5, 7).apery_set(5)
        ((0, 5, 7), (0, 3, 6, 7, 9))

        See Also
        ========

        kunz_coordinates, apery_poset, from_apery_set

        References
        ==========

        .. [1] Böcker and Lipták, Algorithmica 48 (2007). The time grows with the element times the
           number of generators.
        """
        listed = [self.multiplicity()] if elements is None else self._listed(elements)
        numbers = sorted(map(self._model.member, listed))
        if not numbers or not numbers[0]:
            return super().apery_set(numbers)
        check_length(numbers[0], "Apéry elements")
        table = tables.round_robin(self._model.numbers(), numbers[0])[0]
        return tuple(tables.generators_over(table, numbers[1:]))

    def apery_poset(self, n: IntegerLike | None = None) -> tuple[tuple[int, int], ...]:
        """Return the covers in the order of the Apéry set by divisibility.

        Parameters
        ==========

        n : int, optional
            The element whose Apéry set it is; by default the multiplicity.

        Returns
        =======

        tuple of pairs of int
            The Apéry elements that differ by a minimal generator, the smaller first.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(4, 5, 6).apery_poset()
        ((0, 5), (0, 6), (5, 11), (6, 11))

        See Also
        ========

        apery_set, plot_apery_poset
        """
        elements = dict.fromkeys(self.apery_set(n))
        return tuple(
            (w, w + a)
            for w in watched(elements)
            for a in self._model.sorted_atoms()
            if w + a in elements
        )

    def plot_apery_poset(self, n: IntegerLike | None = None, ax: Axes | None = None) -> Axes:
        """Draw the Hasse diagram of the Apéry set.

        Parameters
        ==========

        n : int, optional
            The element whose Apéry set it is; by default the multiplicity.
        ax : matplotlib Axes, optional
            Where to draw; by default a new figure.

        Returns
        =======

        matplotlib Axes
            The axes that were drawn on.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> len(NumericalSemigroup(4, 5, 6).plot_apery_poset().texts)
        4

        See Also
        ========

        apery_poset
        """
        check_size(25 * (self.multiplicity() if n is None else self._model.member(n)))
        return draw_poset(self.apery_poset(n), ax)

    def lengths(self, m: Element) -> Vector:
        parts = self._model.lengths(self._model.member(m))
        return super().lengths(m) if parts is None else tuple(parts[0])

    def delta_set(self, m: Element | None = None) -> Vector:
        parts = None if m is None else self._model.lengths(self._model.member(m), most=2)
        return (
            super().delta_set(m)
            if parts is None
            else tuple(sorted({d for part in parts for d in gaps_between(part)}))
        )

    def holes(self) -> Vector:
        return self.gaps()

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the elements, gaps and generators, in rows as long as the multiplicity.

        Parameters
        ==========

        ax : matplotlib Axes, optional
            Where to draw; by default a new figure.

        Returns
        =======

        matplotlib Axes
            The axes that were drawn on.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(6, 9, 20).plot().get_xlabel()
        'residue modulo 6'

        See Also
        ========

        plot_apery_poset, gaps
        """
        return numerical_semigroup(
            self.minimal_generators(), self.frobenius_number(), self._model.contains, ax
        )
