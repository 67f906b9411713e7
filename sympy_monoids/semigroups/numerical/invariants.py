"""The elements of a numerical semigroup, and the numbers that describe it."""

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
from ...control import tick, watched
from ...core.memo import once
from ...core.numerical import tables
from ...core.numerical.codes import feng_rao_distance
from ...core.numerical.lengths import in_order
from ...core.vectors import Vector
from ...errors import check_length
from ...ideals.binomial import BinomialIdeal
from ...plotting.canvas import Axes, check_size
from ...plotting.posets import draw_poset
from ...plotting.semigroups import numerical_semigroup
from ..affine import AffineSemigroup
from ..factorization.distances import gaps_between
from ..models import NumericalMonoid
from . import tangent


class Invariants(AffineSemigroup):
    """A base of ``NumericalSemigroup``."""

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
        """Return the position of an element, from 0.

        >>> from sympy_monoids import NumericalSemigroup
        >>> S = NumericalSemigroup(5, 7, 9)
        >>> S.index(9), S[3], S[:4]
        (3, 9, (0, 5, 7, 9))
        """
        n = self._model.member(s)
        return n - self.genus() if n >= self.conductor() else tables.rank(self._model.table(), n)

    def multiplicity(self) -> int:
        """Return the least positive element.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(7, 0, 5).multiplicity()
        5
        """
        return self._model.numbers()[0]

    def frobenius_number(self) -> int:
        """Return the largest integer outside the semigroup; -1 if there is no gap.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(6, 9, 20).frobenius_number()
        43
        """
        return self._model.frobenius_number()

    @once
    def genus(self) -> int:
        """Return the number of gaps, by Selmer's formula.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(6, 9, 20).genus()
        22
        """
        m = self.multiplicity()
        if self._model.is_tabled():
            total = sum(self._model.table())
        else:
            total = self._model.staircase().total_height() * m // min(self._model.atoms().grading)
        return (total - m * (m - 1) // 2) // m

    def gaps(self) -> Vector:
        """Return the natural numbers outside the semigroup.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 5).gaps()
        (1, 2, 4, 7)
        """
        m = self.multiplicity()
        check_length(self.genus(), "gaps")
        return tables.merged((range(w % m, w, m) for w in self._model.table()), "gaps")

    @once
    def pseudo_frobenius_numbers(self) -> Vector:
        """Return the integers outside the semigroup that every positive element moves into it.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 5, 7).pseudo_frobenius_numbers()
        (2, 4)
        """
        candidates = [w - self.multiplicity() for w in self._model.tops()]
        for g in self._model.numbers()[1:]:
            tick()
            candidates = [x for x in candidates if self._model.holds((x + g,))]
        return tuple(sorted(candidates))

    def pseudo_frobenius_elements(self) -> Vector:
        return tuple(x for x in self.pseudo_frobenius_numbers() if x > 0)

    def conductor(self) -> int:
        """Return the Frobenius number plus 1.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).conductor()
        14
        """
        return self.frobenius_number() + 1

    def embedding_dimension(self) -> int:
        """Return the number of minimal generators.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).embedding_dimension()
        3
        """
        return self._model.minimal().count

    def type(self, characteristic: IntegerLike = 0) -> int:
        """Return the number of pseudo-Frobenius numbers.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).type()
        2
        """
        as_characteristic(characteristic)
        return len(self.pseudo_frobenius_numbers())

    def small_elements(self) -> Vector:
        """Return the elements up to the conductor.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).small_elements()
        (0, 5, 7, 9, 10, 12, 14)
        """
        return tables.small_elements(self._model.table())

    def special_gaps(self) -> Vector:
        """Return the gaps that can be added alone.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).special_gaps()
        (11, 13)
        """
        return tuple(x for x in self.pseudo_frobenius_numbers() if self._model.has(2 * x))

    def fundamental_gaps(self) -> Vector:
        """Return the gaps whose double and triple are elements.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).fundamental_gaps()
        (6, 8, 11, 13)
        """
        return tables.merged(tables.fundamental_gaps(self._model.table()), "fundamental gaps")

    def kunz_coordinates(self) -> Vector:
        """Return the number of gaps in each class but 0 modulo the multiplicity.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).kunz_coordinates()
        (3, 1, 3, 1)
        """
        m = self.multiplicity()
        return tuple([w // m for w in self._model.table()[1:]])

    def weight(self) -> int:
        """Return the sum of the gaps, less the least that so many can have.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).weight()
        12
        """
        m, g = self.multiplicity(), self.genus()
        return (sum([w // m * (w + w % m - m) for w in self._model.table()]) - g * (g + 1)) // 2

    def wilf_number(self) -> int:
        """Return ``e*n - c``, where ``n`` elements are below the conductor ``c``; Wilf expects 0 or
        more.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).wilf_number()
        4
        """
        return self.embedding_dimension() * (self.conductor() - self.genus()) - self.conductor()

    def eliahou_number(self) -> int:
        """Return Eliahou's lower bound on the Wilf number.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(14, 22, 23, *range(56, 70)).eliahou_number()
        -1
        """
        c, m = self.conductor(), self.multiplicity()
        left = bisect_left(self._model.sorted_atoms(), c)
        sums = m - (self.embedding_dimension() - left)
        return left * (c - self.genus()) - -(-c // m) * sums + -c % m

    def divisors(self, s: IntegerLike) -> Vector:
        """Return the elements that can be taken from ``s``; none for a non-member.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).divisors(14)
        (0, 5, 7, 9, 14)
        """
        return tables.merged(
            tables.divisors(self._model.table(), as_integer(s, "an element")), "divisors"
        )

    def feng_rao_distance(self, s: IntegerLike, r: IntegerLike = 1) -> int:
        """Return the least number of divisors that ``r`` elements from ``s`` on have together.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).feng_rao_distance(14)
        3
        """
        return feng_rao_distance(self._model.table(), as_natural(s, "s"), as_natural(r, "r", 1))

    def polynomial(self, x: Variable) -> Expr:
        """Return ``1 - x`` times the sum of ``x**s`` over the elements.

        >>> from sympy.abc import x
        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 4).polynomial(x)
        x**6 - x**5 + x**3 - x + 1
        """
        gaps, point = set(self.gaps()), as_expression(x)
        return Add(
            1,
            *[point ** (g + 1) for g in watched(gaps) if g + 1 not in gaps],
            *[-(point**g) for g in watched(gaps) if g - 1 not in gaps],
        )

    def hilbert_function(self, n: IntegerLike) -> int:
        """Return the number of elements whose longest factorization has length ``n``.

        >>> from sympy_monoids import NumericalSemigroup
        >>> [NumericalSemigroup(5, 7, 9).hilbert_function(n) for n in range(4)]
        [1, 3, 5, 5]
        """
        return tangent.hilbert_function(self._model.atoms(), as_natural(n, "n"))

    def tangent_cone(self, gens: Variables | None = None) -> BinomialIdeal:
        """Return the ideal of the lowest forms of the relations, on the minimal generators.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 4, 5).tangent_cone().polys
        (x2*x3, x3**2, -x1*x3 + x2**2)
        """
        symbols = as_symbols(gens, self.embedding_dimension())
        return BinomialIdeal(tangent.lowest_forms(self._model.atoms(), symbols), symbols)

    def apery_set(self, elements: MatrixLike | Element | None = None) -> Vector:
        """Return the members from which none of ``elements`` can be subtracted, sorted.

        ``elements`` is a member or a list of them; by default the multiplicity.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 5, 7).apery_set(), NumericalSemigroup(3, 5, 7).apery_set(5)
        ((0, 5, 7), (0, 3, 6, 7, 9))
        """
        listed = [self.multiplicity()] if elements is None else self._listed(elements)
        numbers = sorted(map(self._model.member, listed))
        if not numbers or not numbers[0]:
            return super().apery_set(numbers)
        check_length(numbers[0], "Apéry elements")
        table = tables.round_robin(self._model.numbers(), numbers[0])[0]
        return tuple(tables.generators_over(table, numbers[1:]))

    def apery_poset(self, n: IntegerLike | None = None) -> tuple[tuple[int, int], ...]:
        """Return the pairs of Apéry elements that differ by a minimal generator: the covers.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(4, 5, 6).apery_poset()
        ((0, 5), (0, 6), (5, 11), (6, 11))
        """
        elements = dict.fromkeys(self.apery_set(n))
        return tuple(
            (w, w + a)
            for w in watched(elements)
            for a in self._model.sorted_atoms()
            if w + a in elements
        )

    def plot_apery_poset(self, n: IntegerLike | None = None, ax: Axes | None = None) -> Axes:
        """Draw the Hasse diagram of the Apéry set, on a matplotlib ``Axes``.

        >>> from sympy_monoids import NumericalSemigroup
        >>> len(NumericalSemigroup(4, 5, 6).plot_apery_poset().texts)
        4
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
        """Draw the integers past the last gap and generator, in rows as long as the multiplicity.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(6, 9, 20).plot().get_xlabel()
        'residue modulo 6'
        """
        return numerical_semigroup(
            self.minimal_generators(), self.frobenius_number(), self._model.holds, ax
        )
