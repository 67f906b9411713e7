"""The public class ``NumericalSemigroup``."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import combinations_with_replacement, count, islice
from math import gcd
from typing import overload

from sympy import Add, Basic, Expr, Integer

from ..base.inputs.expressions import as_expression
from ..base.inputs.numbers import as_characteristic, as_integer, as_natural, as_random
from ..base.inputs.tables import as_entries, as_vector, is_sequence
from ..base.inputs.variables import as_symbols
from ..base.objects import Call, checked_model
from ..base.reals import as_real, to_reals
from ..base.types import (
    Element,
    IntegerLike,
    MatrixLike,
    NumberLike,
    Seed,
    Variable,
    Variables,
    VectorLike,
)
from ..control import tick, watched
from ..core.lattices.cone_bases import CONE_METHODS
from ..core.memo import once
from ..core.numerical import constructions, tables
from ..core.numerical.codes import feng_rao_distance
from ..core.numerical.cyclotomic import is_cyclotomic
from ..core.numerical.lengths import in_order
from ..core.vectors import Vector
from ..errors import brief, check_length, choose
from ..ideals.binomial import BinomialIdeal
from . import plots, tangent
from .affine import AffineSemigroup
from .distances import gaps_between
from .gluings import is_free
from .intervals import interval_generators
from .models import NumericalMonoid
from .plots import Axes
from .posets import draw_poset
from .relative import RelativeIdeal


class NumericalSemigroup(AffineSemigroup):
    """The sums of some natural numbers without a common divisor. Elements are plain integers.

    Examples
    ========

    >>> S = NumericalSemigroup(6, 9, 20)
    >>> 43 in S, 10**30 in S
    (False, True)
    >>> S.betti_elements(), S.catenary_degree()
    ((18, 60), 7)
    >>> from itertools import islice
    >>> list(islice(S, 6))
    [0, 6, 9, 12, 15, 18]
    """

    _iterable = False  # SymPy must treat it as one object, although it can list its elements.
    _is_endless = True

    def __new__(cls, *generators: IntegerLike | VectorLike) -> "NumericalSemigroup":
        is_list = len(generators) == 1 and is_sequence(generators[0])
        listed = (
            as_entries(generators[0], "the generators", ordered=False) if is_list else generators
        )
        numbers = [as_integer(g, "each generator") for g in listed]
        if min(numbers, default=0) < 0:
            raise ValueError(
                f"the generator {brief(min(numbers))} is negative; use CancellativeMonoid"
            )
        if (divisor := gcd(*numbers)) != 1:
            cause = (
                f"have the common divisor {brief(divisor)}"
                if divisor
                else "hold no positive number"
            )
            raise ValueError(
                f"the generators {cause}, so there are infinitely many gaps; use AffineSemigroup"
            )
        return Basic.__new__(cls, *map(Integer, numbers))

    @cached_property
    def _model(self) -> NumericalMonoid:  # type: ignore[override]
        return NumericalMonoid(tuple((g.p,) for g in self.args), (0,))

    @staticmethod
    def from_interval(a: NumberLike, b: NumberLike) -> "NumericalSemigroup":
        """Return the integers in the multiples of the interval from ``a`` to ``b``.

        The ends are rational or real algebraic, with ``0 <= a < b``.

        >>> from sympy import sqrt
        >>> NumericalSemigroup.from_interval(sqrt(2), 1.5)
        NumericalSemigroup(3, 10, 17)
        """
        low, high = to_reals([as_real(end, "each end") for end in (a, b)])
        if not 0 <= low < high:
            raise ValueError(
                f"the ends must satisfy 0 <= a < b, but they are {brief(a)} and {brief(b)}"
            )
        return NumericalSemigroup(
            NumericalSemigroup(interval_generators(low, high)).minimal_generators()
        )

    @staticmethod
    def proportionally_modular(
        a: IntegerLike, b: IntegerLike, c: IntegerLike
    ) -> "NumericalSemigroup":
        """Return the solutions of ``a*x mod b <= c*x``, for positive integers ``a``, ``b``, ``c``.

        >>> NumericalSemigroup.proportionally_modular(12, 32, 3)
        NumericalSemigroup(3, 7, 8)
        """
        factor, modulus, proportion = (as_integer(k, "each of a, b and c") for k in (a, b, c))
        if min(factor, modulus, proportion) < 1:
            raise ValueError(f"a, b and c must be positive, not {brief((a, b, c))}")
        factor %= modulus
        if proportion >= factor:
            return NumericalSemigroup(1)
        return NumericalSemigroup.from_interval(
            Fraction(modulus, factor), Fraction(modulus, factor - proportion)
        )

    @staticmethod
    def from_gaps(gaps: VectorLike) -> "NumericalSemigroup":
        """Return the natural numbers but these. If that is no semigroup, the error has a witness.

        >>> NumericalSemigroup.from_gaps([1, 2, 4, 7])
        NumericalSemigroup(3, 5)
        """
        return _of(constructions.from_gaps(set(_naturals(gaps, "the gaps", least=1))))

    @staticmethod
    def from_small_elements(elements: VectorLike) -> "NumericalSemigroup":
        """Return these numbers and all above the largest.

        >>> NumericalSemigroup.from_small_elements([0, 3, 5, 6, 8])
        NumericalSemigroup(3, 5)
        """
        return _of(constructions.from_small_elements(set(_naturals(elements, "the elements"))))

    @staticmethod
    def from_apery_set(elements: VectorLike) -> "NumericalSemigroup":
        """Return the semigroup with this Apéry set, for the element that is its size.

        >>> NumericalSemigroup.from_apery_set([0, 5, 10])
        NumericalSemigroup(3, 5)
        """
        return _of(constructions.from_apery_set(_naturals(elements, "the Apéry set")))

    @staticmethod
    def from_kunz_coordinates(coordinates: VectorLike) -> "NumericalSemigroup":
        """Return the semigroup with the Apéry elements ``k*m + i``, for ``i`` from 1 to ``m - 1``.

        >>> NumericalSemigroup.from_kunz_coordinates([3, 1])
        NumericalSemigroup(3, 5)
        """
        kunz = _naturals(as_vector(coordinates, "the coordinates"), "the coordinates")
        return _of(
            constructions.from_table([k * (len(kunz) + 1) + i for i, k in enumerate([0, *kunz])])
        )

    @staticmethod
    def random(
        count: IntegerLike = 4, largest: IntegerLike = 100, *, seed: Seed = None
    ) -> "NumericalSemigroup":
        """Draw ``count`` generators up to ``largest``, uniformly among those without a common
        divisor.

        >>> NumericalSemigroup.random(3, 50, seed=0).embedding_dimension() <= 3
        True
        """
        size, top, rng = (
            as_natural(count, "count", 1),
            as_natural(largest, "largest", 1),
            as_random(seed),
        )
        while (
            gcd(
                *(numbers := [rng.randint(1, top if size > 1 else 1) for _ in watched(range(size))])
            )
            > 1
        ):
            pass
        return _of(numbers)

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

    def __le__(self, other: "NumericalSemigroup") -> bool:
        if isinstance(other, RelativeIdeal):
            return NotImplemented
        return all(map(_plain(other).has, watched(self._model.numbers())))

    def __and__(self, other: "NumericalSemigroup") -> "NumericalSemigroup":
        if isinstance(other, RelativeIdeal):
            return NotImplemented
        small, large = sorted((self._model, _plain(other)), key=NumericalMonoid.numbers)
        least = next(n for n in in_order(large.numbers()) if n and small.has(n))
        check_length(least, "Apéry elements")
        both = (tables.round_robin(own.numbers(), least)[0] for own in (small, large))
        return _of(constructions.of_table(tables.common(both)))

    def __truediv__(self, d: IntegerLike) -> "NumericalSemigroup":
        """Return the numbers whose ``d``-th multiple is an element."""
        return _of(constructions.quotient(self._model.table(), as_natural(d, "the divisor", 1)))

    def index(self, s: IntegerLike) -> int:
        """Return the position of an element, from 0.

        >>> S = NumericalSemigroup(5, 7, 9)
        >>> S.index(9), S[3], S[:4]
        (3, 9, (0, 5, 7, 9))
        """
        n = self._model.member(s)
        return n - self.genus() if n >= self.conductor() else tables.rank(self._model.table(), n)

    def multiplicity(self) -> int:
        """Return the least positive element.

        >>> NumericalSemigroup(7, 0, 5).multiplicity()
        5
        """
        return self._model.numbers()[0]

    def frobenius_number(self) -> int:
        """Return the largest integer outside the semigroup; -1 if there is no gap.

        >>> NumericalSemigroup(6, 9, 20).frobenius_number()
        43
        """
        return self._model.frobenius_number()

    @once
    def genus(self) -> int:
        """Return the number of gaps, by Selmer's formula.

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

        >>> NumericalSemigroup(3, 5).gaps()
        (1, 2, 4, 7)
        """
        m = self.multiplicity()
        check_length(self.genus(), "gaps")
        return tables.merged((range(w % m, w, m) for w in self._model.table()), "gaps")

    @once
    def pseudo_frobenius_numbers(self) -> Vector:
        """Return the integers outside the semigroup that every positive element moves into it.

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

        >>> NumericalSemigroup(5, 7, 9).conductor()
        14
        """
        return self.frobenius_number() + 1

    def embedding_dimension(self) -> int:
        """Return the number of minimal generators.

        >>> NumericalSemigroup(5, 7, 9).embedding_dimension()
        3
        """
        return self._model.minimal().count

    def type(self, characteristic: IntegerLike = 0) -> int:
        """Return the number of pseudo-Frobenius numbers.

        >>> NumericalSemigroup(5, 7, 9).type()
        2
        """
        as_characteristic(characteristic)
        return len(self.pseudo_frobenius_numbers())

    def small_elements(self) -> Vector:
        """Return the elements up to the conductor.

        >>> NumericalSemigroup(5, 7, 9).small_elements()
        (0, 5, 7, 9, 10, 12, 14)
        """
        return tables.small_elements(self._model.table())

    def special_gaps(self) -> Vector:
        """Return the gaps that can be added alone.

        >>> NumericalSemigroup(5, 7, 9).special_gaps()
        (11, 13)
        """
        return tuple(x for x in self.pseudo_frobenius_numbers() if self._model.has(2 * x))

    def fundamental_gaps(self) -> Vector:
        """Return the gaps whose double and triple are elements.

        >>> NumericalSemigroup(5, 7, 9).fundamental_gaps()
        (6, 8, 11, 13)
        """
        return tables.merged(tables.fundamental_gaps(self._model.table()), "fundamental gaps")

    def kunz_coordinates(self) -> Vector:
        """Return the number of gaps in each class but 0 modulo the multiplicity.

        >>> NumericalSemigroup(5, 7, 9).kunz_coordinates()
        (3, 1, 3, 1)
        """
        m = self.multiplicity()
        return tuple([w // m for w in self._model.table()[1:]])

    def weight(self) -> int:
        """Return the sum of the gaps, less the least that so many can have.

        >>> NumericalSemigroup(5, 7, 9).weight()
        12
        """
        m, g = self.multiplicity(), self.genus()
        return (sum([w // m * (w + w % m - m) for w in self._model.table()]) - g * (g + 1)) // 2

    def wilf_number(self) -> int:
        """Return ``e*n - c``, where ``n`` elements are below the conductor ``c``; Wilf expects 0 or
        more.

        >>> NumericalSemigroup(5, 7, 9).wilf_number()
        4
        """
        return self.embedding_dimension() * (self.conductor() - self.genus()) - self.conductor()

    def eliahou_number(self) -> int:
        """Return Eliahou's lower bound on the Wilf number.

        >>> NumericalSemigroup(14, 22, 23, *range(56, 70)).eliahou_number()
        -1
        """
        c, m = self.conductor(), self.multiplicity()
        left = bisect_left(self._model.sorted_atoms(), c)
        sums = m - (self.embedding_dimension() - left)
        return left * (c - self.genus()) - -(-c // m) * sums + -c % m

    def divisors(self, s: IntegerLike) -> Vector:
        """Return the elements that can be taken from ``s``; none for a non-member.

        >>> NumericalSemigroup(5, 7, 9).divisors(14)
        (0, 5, 7, 9, 14)
        """
        return tables.merged(
            tables.divisors(self._model.table(), as_integer(s, "an element")), "divisors"
        )

    def feng_rao_distance(self, s: IntegerLike, r: IntegerLike = 1) -> int:
        """Return the least number of divisors that ``r`` elements from ``s`` on have together.

        >>> NumericalSemigroup(5, 7, 9).feng_rao_distance(14)
        3
        """
        return feng_rao_distance(self._model.table(), as_natural(s, "s"), as_natural(r, "r", 1))

    def polynomial(self, x: Variable) -> Expr:
        """Return ``1 - x`` times the sum of ``x**s`` over the elements.

        >>> from sympy.abc import x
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

        >>> [NumericalSemigroup(5, 7, 9).hilbert_function(n) for n in range(4)]
        [1, 3, 5, 5]
        """
        return tangent.hilbert_function(self._model.atoms(), as_natural(n, "n"))

    def tangent_cone(self, gens: Variables | None = None) -> BinomialIdeal:
        """Return the ideal of the lowest forms of the relations, on the minimal generators.

        >>> NumericalSemigroup(3, 4, 5).tangent_cone().polys
        (x2*x3, x3**2, -x1*x3 + x2**2)
        """
        symbols = as_symbols(gens, self.embedding_dimension())
        return BinomialIdeal(tangent.lowest_forms(self._model.atoms(), symbols), symbols)

    def apery_poset(self, n: IntegerLike | None = None) -> tuple[tuple[int, int], ...]:
        """Return the pairs of Apéry elements that differ by a minimal generator: the covers.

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

        >>> len(NumericalSemigroup(4, 5, 6).plot_apery_poset().texts)
        4
        """
        plots.check_size(25 * (self.multiplicity() if n is None else self._model.member(n)))
        return draw_poset(self.apery_poset(n), ax)

    @property
    def is_symmetric(self) -> bool:
        """Whether just one of ``x`` and ``F - x`` is an element, for every integer ``x``.

        >>> NumericalSemigroup(3, 5).is_symmetric, NumericalSemigroup(3, 5, 7).is_symmetric
        (True, False)
        """
        return 2 * self.genus() == self.frobenius_number() + 1

    @property
    def is_pseudo_symmetric(self) -> bool:
        """Whether ``F`` is even, and only ``F/2`` breaks the symmetry.

        >>> NumericalSemigroup(3, 4, 5).is_pseudo_symmetric
        True
        """
        return 2 * self.genus() == self.frobenius_number() + 2

    @property
    def is_irreducible(self) -> bool:
        """Whether it is no intersection of two larger ones: it is symmetric or pseudo-symmetric.

        >>> NumericalSemigroup(5, 7, 9).is_irreducible
        False
        """
        return self.is_symmetric or self.is_pseudo_symmetric

    @property
    def is_almost_symmetric(self) -> bool:
        """Whether twice the genus is the Frobenius number plus the type.

        >>> NumericalSemigroup(4, 5, 6, 7).is_almost_symmetric
        True
        """
        return 2 * self.genus() == self.frobenius_number() + self.type()

    @property
    def is_nearly_gorenstein(self) -> bool:
        """Whether the trace of the canonical ideal holds the maximal ideal.

        >>> NumericalSemigroup(5, 7, 9).is_nearly_gorenstein
        True
        """
        # Moscariello and Strazzanti (2021) reduce it to the pseudo-Frobenius numbers.
        pseudo, has = self.pseudo_frobenius_numbers(), self._model.has
        return all(
            any(all(has(a + f - g) for g in pseudo) for f in watched(pseudo))
            for a in self._model.sorted_atoms()
        )

    @property
    def is_free(self) -> bool:
        """Whether it comes from N by gluing on one generator at a time.

        >>> NumericalSemigroup(4, 6, 5).is_free
        True
        """
        return is_free(self._model.sorted_atoms(), is_ordered=False)

    @property
    def is_telescopic(self) -> bool:
        """Whether it is free for its generators in increasing order.

        >>> NumericalSemigroup(4, 6, 5).is_telescopic
        False
        """
        return is_free(self._model.sorted_atoms(), is_ordered=True)

    @property
    def has_maximal_embedding_dimension(self) -> bool:
        """Whether there are as many minimal generators as the multiplicity.

        >>> NumericalSemigroup(3, 7, 8).has_maximal_embedding_dimension
        True
        """
        return self.embedding_dimension() == self.multiplicity()

    @property
    def is_arf(self) -> bool:
        """Whether ``x + y - z`` is an element for all elements ``x >= y >= z``.

        >>> NumericalSemigroup(3, 7, 8).is_arf
        True
        """
        return self.has_maximal_embedding_dimension and self.arf_closure() <= self

    @property
    def is_saturated(self) -> bool:
        """Whether each element plus the gcd of the elements up to it is an element.

        >>> NumericalSemigroup(3, 7, 11).is_saturated
        False
        """
        return self.has_maximal_embedding_dimension and self.saturated_closure() <= self

    @property
    def is_cyclotomic(self) -> bool:
        """Whether all roots of its polynomial are roots of unity.

        >>> NumericalSemigroup(5, 6, 7, 8).is_cyclotomic
        False
        """
        return self.is_symmetric and (
            self.is_complete_intersection or is_cyclotomic(self._model.table())
        )

    @property
    def has_cohen_macaulay_tangent_cone(self) -> bool:
        """Whether adding the multiplicity always lengthens the longest factorization by just 1.

        >>> NumericalSemigroup(4, 5, 11).has_cohen_macaulay_tangent_cone
        False
        """
        return tangent.is_cohen_macaulay(self._model.atoms())

    def add_gap(self, x: IntegerLike) -> "NumericalSemigroup":
        """Return the semigroup with one special gap filled.

        >>> NumericalSemigroup(5, 7, 9).add_gap(11)
        NumericalSemigroup(5, 7, 9, 11)
        """
        if self._model.has(gap := as_natural(x, "a gap")):
            raise ValueError(f"{brief(gap)} is an element, not a gap")
        for a in (a for a in (*self._model.numbers(), gap) if not self._model.has(gap + a)):
            raise constructions.no_semigroup(a, gap)
        return _of([*self._model.numbers(), gap])

    def remove_generator(self, a: IntegerLike) -> "NumericalSemigroup":
        """Return the semigroup without one minimal generator.

        >>> NumericalSemigroup(3, 5).remove_generator(5)
        NumericalSemigroup(3, 8, 10)
        """
        atom, atoms = self._model.member(a), self._model.sorted_atoms()
        if not atom:
            raise ValueError("0 is no minimal generator")
        for b in (b for b in atoms if b < atom and self._model.has(atom - b)):
            raise constructions.no_semigroup(b, atom - b)
        return _of([*(b for b in atoms if b != atom), *(atom + b for b in atoms), 3 * atom])

    def oversemigroups(self) -> tuple["NumericalSemigroup", ...]:
        """Return all the numerical semigroups that hold this one, sorted by their generators.

        >>> [T.generators for T in NumericalSemigroup(3, 4).oversemigroups()]
        [(1,), (2, 3), (3, 4), (3, 4, 5)]
        """
        return tuple(map(of_minimal, sorted(constructions.oversemigroups(self._model.table()))))

    def irreducible_decomposition(self) -> tuple["NumericalSemigroup", ...]:
        """Return irreducible semigroups whose intersection is this one; none can be dropped.

        >>> NumericalSemigroup(5, 7, 9).irreducible_decomposition()
        (NumericalSemigroup(5, 7, 9, 11), NumericalSemigroup(5, 7, 8, 9))
        """
        parts = (
            []
            if self.is_irreducible
            else constructions.irreducible_components(self._model.table(), self.special_gaps())
        )
        return tuple(_of(constructions.of_table(part)) for part in parts) or (
            _of(self._model.numbers()),
        )

    def arf_closure(self) -> "NumericalSemigroup":
        """Return the least Arf semigroup that holds this one.

        >>> NumericalSemigroup(5, 7, 9).arf_closure()
        NumericalSemigroup(5, 7, 9, 11, 13)
        """
        return _of(constructions.of_table(constructions.arf_closure(self._model.numbers())))

    def saturated_closure(self) -> "NumericalSemigroup":
        """Return the least saturated semigroup that holds this one.

        >>> NumericalSemigroup(5, 7, 9).saturated_closure()
        NumericalSemigroup(5, 7, 8, 9, 11)
        """
        return _of(constructions.of_table(constructions.saturated_closure(self._model.numbers())))

    def duplication(self, ideal: RelativeIdeal, b: IntegerLike) -> "NumericalSemigroup":
        """Return the doubles of the elements, and the doubles of an ideal plus an odd element
        ``b``.

        >>> S = NumericalSemigroup(2, 3)
        >>> S.duplication(S.maximal_ideal(), 3)
        NumericalSemigroup(4, 6, 7, 9)
        """
        self._same_kind(ideal, RelativeIdeal)
        if not (odd := self._model.member(b)) % 2:
            raise ValueError(f"b must be odd, not {brief(odd)}")
        own = (self.ideal(0) + ideal).generators
        for x, y in combinations_with_replacement(own, 2):
            if not self._model.has(x + y + odd):
                raise constructions.no_semigroup(2 * x + odd, 2 * y + odd)
        return _of([*(2 * a for a in self._model.numbers()), *(2 * x + odd for x in own)])

    def glue(
        self, other: "NumericalSemigroup", a: IntegerLike, b: IntegerLike
    ) -> "NumericalSemigroup":
        """Return ``a*self + b*other``.

        ``a`` is an element of ``other`` and ``b`` one of this semigroup. They are coprime, and no
        generators.

        >>> NumericalSemigroup(2, 3).glue(NumericalSemigroup(1), 2, 9)
        NumericalSemigroup(4, 6, 9)
        """
        factors = _plain(other).member(a), self._model.member(b)
        for name, factor, own in zip("ab", factors, (_plain(other), self._model)):
            if factor in (0, *own.sorted_atoms()):
                raise ValueError(
                    f"{name} must be neither 0 nor a minimal generator, but it is {brief(factor)}"
                )
        if gcd(*factors) > 1:
            raise ValueError(f"a and b must be coprime, not {brief(factors)}")
        return _of(
            [k * g for k, own in zip(factors, (self._model, _plain(other))) for g in own.numbers()]
        )

    def ideal(self, generators: VectorLike | IntegerLike) -> RelativeIdeal:
        """Return the sums of some integers with the elements.

        >>> 4 in NumericalSemigroup(5, 7, 9).ideal([-1, 3])
        True
        """
        return RelativeIdeal(self, generators)

    def maximal_ideal(self) -> RelativeIdeal:
        """Return the positive elements.

        >>> NumericalSemigroup(5, 7, 9).maximal_ideal().generators
        (5, 7, 9)
        """
        return self.ideal(self._model.sorted_atoms())

    def canonical_ideal(self) -> RelativeIdeal:
        """Return the ``x`` for which ``F - x`` is no element.

        >>> NumericalSemigroup(5, 7, 9).canonical_ideal().generators
        (0, 2)
        """
        return self.ideal(
            [self.frobenius_number() - f for f in reversed(self.pseudo_frobenius_numbers())]
        )

    def apery_set(self, elements: MatrixLike | Element | None = None) -> Vector:
        """Return the members from which none of ``elements`` can be subtracted, sorted.

        ``elements`` is a member or a list of them; by default the multiplicity.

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

    def normalization(self, method: str = "auto") -> "NumericalSemigroup":
        choose("method", method, CONE_METHODS)
        return NumericalSemigroup(1)

    @property
    def is_cohen_macaulay(self) -> bool:
        return True  # So is every domain of dimension 1.

    @property
    def is_buchsbaum(self) -> bool:
        return True

    @property
    def is_gorenstein(self) -> bool:
        return self.is_symmetric  # Kunz

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the integers past the last gap and generator, in rows as long as the multiplicity.

        >>> NumericalSemigroup(6, 9, 20).plot().get_xlabel()
        'residue modulo 6'
        """
        return plots.numerical_semigroup(
            self.minimal_generators(), self.frobenius_number(), self._model.holds, ax
        )

    def _call(self) -> Call:
        return list(self.generators), {}


def _plain(value: object) -> NumericalMonoid:
    return checked_model(value, NumericalMonoid, "a NumericalSemigroup")


def _naturals(values: VectorLike, what: str, least: int = 0) -> list[int]:
    return [
        as_natural(n, f"each of {what}", least)
        for n in watched(as_entries(values, what, ordered=False))
    ]


def of_minimal(atoms: Iterable[int]) -> NumericalSemigroup:
    """Wrap generators that need no check. The model is made when it is needed."""
    return Basic.__new__(NumericalSemigroup, *map(_integer, atoms))


def _of(generators: Iterable[int]) -> NumericalSemigroup:
    return of_minimal(NumericalMonoid(tuple(zip(generators)), (0,)).sorted_atoms())


_integer = lru_cache(maxsize=1024)(Integer)
