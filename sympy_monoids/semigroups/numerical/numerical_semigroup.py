"""The public class ``NumericalSemigroup``, with all the ways to make one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import chain, combinations_with_replacement
from math import gcd

from sympy import Basic, Integer

from ...base.inputs.numbers import as_integer, as_natural, as_random
from ...base.inputs.tables import as_entries, as_vector, is_sequence
from ...base.objects import Call, checked_model
from ...base.reals import as_real, to_reals
from ...base.spellings import also_accepts
from ...base.types import ConeMethod, IntegerLike, NumberLike, PlainEngineName, Seed, VectorLike
from ...control import watched
from ...core.lattices.cone_bases import CONE_METHODS
from ...core.numerical import constructions, tables
from ...core.numerical.lengths import in_order
from ...errors import brief, check_length, choose
from ...lattices.engines import on_engine
from .. import checks
from ..cancellative_monoid import CancellativeMonoid
from ..models import NumericalMonoid
from ..relative_ideal import RelativeIdeal
from .families import FamiliesMixin
from .intervals import interval_generators
from .invariants import InvariantsMixin


class NumericalSemigroup(FamiliesMixin, InvariantsMixin):
    """The sums of some natural numbers without a common divisor.

    It lacks only finitely many natural numbers, its gaps. Elements are plain integers. ``n in S``
    tests membership, ``S[k]`` is the element at a position from 0, ``&`` is the intersection, and
    ``S / d`` has the numbers whose ``d``-th multiple is an element. It has all that an
    ``AffineSemigroup`` has.

    Parameters
    ==========

    *generators : int
        The numbers, or one list of them; or one ``RelativeIdeal`` that is a semigroup.

    Raises
    ======

    ValueError
        If they have a common divisor, or one is negative.

    Examples
    ========

    >>> from sympy_monoids import NumericalSemigroup
    >>> S = NumericalSemigroup(6, 9, 20)
    >>> 43 in S, 10**30 in S
    (False, True)
    >>> S.betti_elements(), S.catenary_degree()
    ((18, 60), 7)
    >>> from itertools import islice
    >>> list(islice(S, 6))
    [0, 6, 9, 12, 15, 18]

    See Also
    ========

    NumericalSemigroup.from_gaps, numerical_semigroups, RelativeIdeal, AffineSemigroup

    References
    ==========

    .. [1] Rosales and García-Sánchez, Numerical Semigroups (2009).
    """

    _iterable = False  # SymPy must treat it as one object, although it can list its elements.
    _is_endless = True

    def __new__(cls, *generators: IntegerLike | VectorLike | RelativeIdeal) -> NumericalSemigroup:
        if len(generators) == 1 and isinstance(ideal := generators[0], RelativeIdeal):
            return _of_ideal(ideal)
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
    def from_interval(a: NumberLike, b: NumberLike) -> NumericalSemigroup:
        """Return the integers that lie in the multiples of an interval.

        Parameters
        ==========

        a : number
            The lower end: a rational or real algebraic number, at least 0.
        b : number
            The upper end, above ``a``.

        Returns
        =======

        NumericalSemigroup
            A proportionally modular semigroup.

        Examples
        ========

        >>> from sympy import sqrt
        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup.from_interval(sqrt(2), 1.5)
        NumericalSemigroup(3, 10, 17)

        See Also
        ========

        proportionally_modular, ConvexBodySemigroup

        References
        ==========

        .. [1] Rosales and García-Sánchez, Numerical Semigroups (2009), chapter 4.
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
    ) -> NumericalSemigroup:
        """Return the solutions of ``a*x mod b <= c*x``.

        Parameters
        ==========

        a : int
            The factor, positive.
        b : int
            The modulus, positive.
        c : int
            The proportion, positive.

        Returns
        =======

        NumericalSemigroup
            The natural numbers ``x`` that satisfy it.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup.proportionally_modular(12, 32, 3)
        NumericalSemigroup(3, 7, 8)

        See Also
        ========

        from_interval

        References
        ==========

        .. [1] Rosales and García-Sánchez, Numerical Semigroups (2009), chapter 4.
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
    def from_gaps(gaps: VectorLike) -> NumericalSemigroup:
        """Return the semigroup of all natural numbers but some.

        Parameters
        ==========

        gaps : sequence of int
            The positive numbers that it lacks.

        Returns
        =======

        NumericalSemigroup
            The semigroup, by its minimal generators.

        Raises
        ======

        ValueError
            If a sum of two others is among them. It shows that sum.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup.from_gaps([1, 2, 4, 7])
        NumericalSemigroup(3, 5)

        See Also
        ========

        gaps, from_small_elements
        """
        return _of(constructions.from_gaps(set(_naturals(gaps, "the gaps", least=1))))

    @staticmethod
    def from_small_elements(elements: VectorLike) -> NumericalSemigroup:
        """Return the semigroup of some numbers and all above the largest.

        Parameters
        ==========

        elements : sequence of int
            Its elements up to the conductor, or further.

        Returns
        =======

        NumericalSemigroup
            The semigroup, by its minimal generators.

        Raises
        ======

        ValueError
            If they are not closed under sums.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup.from_small_elements([0, 3, 5, 6, 8])
        NumericalSemigroup(3, 5)

        See Also
        ========

        small_elements, from_gaps
        """
        return _of(constructions.from_small_elements(set(_naturals(elements, "the elements"))))

    @staticmethod
    def from_apery_set(elements: VectorLike) -> NumericalSemigroup:
        """Return the semigroup with a given Apéry set.

        Parameters
        ==========

        elements : sequence of int
            The least element in each residue class modulo their number, which is an element too.

        Returns
        =======

        NumericalSemigroup
            The semigroup, by its minimal generators.

        Raises
        ======

        ValueError
            If no semigroup has them.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup.from_apery_set([0, 5, 10])
        NumericalSemigroup(3, 5)

        See Also
        ========

        apery_set, from_kunz_coordinates
        """
        return _of(constructions.from_apery_set(_naturals(elements, "the Apéry set")))

    @staticmethod
    def from_kunz_coordinates(coordinates: VectorLike) -> NumericalSemigroup:
        """Return the semigroup with given Kunz coordinates.

        Parameters
        ==========

        coordinates : sequence of int
            The numbers ``k`` of the Apéry elements ``k*m + i``, for ``i`` from 1 to ``m - 1``.

        Returns
        =======

        NumericalSemigroup
            The semigroup, by its minimal generators.

        Raises
        ======

        ValueError
            If no semigroup has them.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup.from_kunz_coordinates([3, 1])
        NumericalSemigroup(3, 5)

        See Also
        ========

        kunz_coordinates, from_apery_set
        """
        kunz = _naturals(as_vector(coordinates, "the coordinates"), "the coordinates")
        return _of(
            constructions.from_table([k * (len(kunz) + 1) + i for i, k in enumerate([0, *kunz])])
        )

    @staticmethod
    def random(
        count: IntegerLike = 4, largest: IntegerLike = 100, *, seed: Seed = None
    ) -> NumericalSemigroup:
        """Return the semigroup of some random numbers.

        They are uniform among the lists without a common divisor.

        Parameters
        ==========

        count : int, default 4
            How many are drawn.
        largest : int, default 100
            The largest that can be drawn.
        seed : int or random generator, optional
            Makes the draws repeatable.

        Returns
        =======

        NumericalSemigroup
            The semigroup, by its minimal generators, which may be fewer.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup.random(3, 50, seed=0).embedding_dimension() <= 3
        True

        See Also
        ========

        numerical_semigroups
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

    def is_subset(self, other: CancellativeMonoid | RelativeIdeal) -> bool:
        """Tell whether every element lies in another semigroup; also written ``S <= T``.

        Parameters
        ==========

        other : CancellativeMonoid or RelativeIdeal
            A semigroup of integers, or a relative ideal of this one.

        Returns
        =======

        bool
            Whether it holds every generator of this one.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 5) <= NumericalSemigroup(2, 3)
        True

        See Also
        ========

        oversemigroups, intersection
        """
        return other >= self if isinstance(other, RelativeIdeal) else super().is_subset(other)

    def __and__(self, other: NumericalSemigroup) -> NumericalSemigroup:
        return NotImplemented if isinstance(other, RelativeIdeal) else self.intersection(other)

    def intersection(self, other: NumericalSemigroup) -> NumericalSemigroup:
        """Return the common elements of two semigroups; also written ``S & T``.

        Parameters
        ==========

        other : NumericalSemigroup
            Any numerical semigroup.

        Returns
        =======

        NumericalSemigroup
            The semigroup, by its minimal generators.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 5).intersection(NumericalSemigroup(2, 7))
        NumericalSemigroup(6, 8, 9, 10, 11, 13)

        See Also
        ========

        irreducible_decomposition, is_subset
        """
        small, large = sorted((self._model, _plain(other)), key=NumericalMonoid.numbers)
        least = next(n for n in in_order(large.numbers()) if n and small.has(n))
        check_length(least, "Apéry elements")
        both = (tables.round_robin(own.numbers(), least)[0] for own in (small, large))
        return _of(constructions.of_table(tables.common(both)))

    def __truediv__(self, d: IntegerLike) -> NumericalSemigroup:
        """Return the numbers whose ``d``-th multiple is an element."""
        return _of(constructions.quotient(self._model.table(), as_natural(d, "the divisor", 1)))

    def add_gap(self, x: IntegerLike) -> NumericalSemigroup:
        """Return the semigroup with one special gap filled.

        Parameters
        ==========

        x : int
            One of ``special_gaps()``.

        Returns
        =======

        NumericalSemigroup
            It has just one more element.

        Raises
        ======

        ValueError
            For any other number. It shows a sum that would be lacking.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).add_gap(11)
        NumericalSemigroup(5, 7, 9, 11)

        See Also
        ========

        special_gaps, remove_generator, oversemigroups
        """
        if self._model.has(gap := as_natural(x, "a gap")):
            raise ValueError(f"{brief(gap)} is an element, not a gap")
        for a in (a for a in (*self._model.numbers(), gap) if not self._model.has(gap + a)):
            raise constructions.no_semigroup(a, gap)
        return _of([*self._model.numbers(), gap])

    def remove_generator(self, a: IntegerLike) -> NumericalSemigroup:
        """Return the semigroup without one minimal generator.

        Parameters
        ==========

        a : int
            One of ``minimal_generators()``.

        Returns
        =======

        NumericalSemigroup
            It has just one element less.

        Raises
        ======

        ValueError
            For any other number.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 5).remove_generator(5)
        NumericalSemigroup(3, 8, 10)

        See Also
        ========

        add_gap
        """
        atom, atoms = self._model.member(a), self._model.sorted_atoms()
        if not atom:
            raise ValueError("0 is no minimal generator")
        for b in (b for b in atoms if b < atom and self._model.has(atom - b)):
            raise constructions.no_semigroup(b, atom - b)
        return _of([*(b for b in atoms if b != atom), *(atom + b for b in atoms), 3 * atom])

    def oversemigroups(self) -> tuple[NumericalSemigroup, ...]:
        """Return all the numerical semigroups that hold this one.

        Returns
        =======

        tuple of NumericalSemigroup
            The semigroups, with this one, sorted by their generators.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> [T.generators for T in NumericalSemigroup(3, 4).oversemigroups()]
        [(1,), (2, 3), (3, 4), (3, 4, 5)]

        See Also
        ========

        add_gap, special_gaps

        References
        ==========

        .. [1] Rosales and García-Sánchez, Numerical Semigroups (2009), chapter 3. There can be
           exponentially many in the genus.
        """
        return tuple(map(of_minimal, sorted(constructions.oversemigroups(self._model.table()))))

    def irreducible_decomposition(self) -> tuple[NumericalSemigroup, ...]:
        """Return irreducible semigroups whose intersection is this one; none can be dropped.

        Returns
        =======

        tuple of NumericalSemigroup
            The components. They need not be as few as possible.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).irreducible_decomposition()
        (NumericalSemigroup(5, 7, 9, 11), NumericalSemigroup(5, 7, 8, 9))

        See Also
        ========

        is_irreducible, special_gaps

        References
        ==========

        .. [1] Rosales and García-Sánchez, Numerical Semigroups (2009), chapter 3.
        """
        parts = (
            []
            if self.is_irreducible
            else constructions.irreducible_components(self._model.table(), self.special_gaps())
        )
        return tuple(_of(constructions.of_table(part)) for part in parts) or (
            _of(self._model.numbers()),
        )

    def arf_closure(self) -> NumericalSemigroup:
        """Return the least Arf semigroup that holds this one.

        Returns
        =======

        NumericalSemigroup
            The semigroup, by its minimal generators.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).arf_closure()
        NumericalSemigroup(5, 7, 9, 11, 13)

        See Also
        ========

        is_arf, saturated_closure

        References
        ==========

        .. [1] Rosales and García-Sánchez, Numerical Semigroups (2009), chapter 2.
        """
        return _of(constructions.of_table(constructions.arf_closure(self._model.numbers())))

    def saturated_closure(self) -> NumericalSemigroup:
        """Return the least saturated semigroup that holds this one.

        Returns
        =======

        NumericalSemigroup
            The semigroup, by its minimal generators.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).saturated_closure()
        NumericalSemigroup(5, 7, 8, 9, 11)

        See Also
        ========

        is_saturated, arf_closure

        References
        ==========

        .. [1] Rosales and García-Sánchez, Numerical Semigroups (2009), chapter 2.
        """
        return _of(constructions.of_table(constructions.saturated_closure(self._model.numbers())))

    def duplication(self, ideal: RelativeIdeal, b: IntegerLike) -> NumericalSemigroup:
        """Return the numerical duplication of D'Anna and Strazzanti.

        It has the doubles of the elements, and the doubles of an ideal's elements plus ``b``.

        Parameters
        ==========

        ideal : RelativeIdeal
            An ideal of this semigroup.
        b : int
            An odd element.

        Returns
        =======

        NumericalSemigroup
            A semigroup whose quotient by 2 is this one.

        Raises
        ======

        ValueError
            If those numbers are not closed under sums.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> S = NumericalSemigroup(2, 3)
        >>> S.duplication(S.maximal_ideal(), 3)
        NumericalSemigroup(4, 6, 7, 9)

        See Also
        ========

        glue, ideal
        """
        self._same_kind(ideal, RelativeIdeal)
        if not (odd := self._model.member(b)) % 2:
            raise ValueError(f"b must be odd, not {brief(odd)}")
        own = (self.ideal(0) + ideal).generators
        for x, y in combinations_with_replacement(own, 2):
            if not self._model.has(x + y + odd):
                raise constructions.no_semigroup(2 * x + odd, 2 * y + odd)
        return _of([*(2 * a for a in self._model.numbers()), *(2 * x + odd for x in own)])

    def glue(self, other: NumericalSemigroup, a: IntegerLike, b: IntegerLike) -> NumericalSemigroup:
        """Return the gluing ``a*self + b*other``.

        A gluing of two symmetric semigroups, or of two complete intersections, is one again.

        Parameters
        ==========

        other : NumericalSemigroup
            The second semigroup.
        a : int
            An element of ``other`` that is no minimal generator.
        b : int
            Such an element of this semigroup, coprime to ``a``.

        Returns
        =======

        NumericalSemigroup
            The semigroup, by its minimal generators.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(2, 3).glue(NumericalSemigroup(1), 2, 9)
        NumericalSemigroup(4, 6, 9)

        See Also
        ========

        gluings, duplication

        References
        ==========

        .. [1] Rosales and García-Sánchez, Numerical Semigroups (2009), chapter 8.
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
        """Return the relative ideal of the sums of some integers with the elements.

        Parameters
        ==========

        generators : sequence of int or int
            One integer or several, of any sign.

        Returns
        =======

        RelativeIdeal
            The ideal.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> 4 in NumericalSemigroup(5, 7, 9).ideal([-1, 3])
        True

        See Also
        ========

        maximal_ideal, canonical_ideal
        """
        return RelativeIdeal(self, generators)

    def maximal_ideal(self) -> RelativeIdeal:
        """Return the ideal of the positive elements.

        Returns
        =======

        RelativeIdeal
            Its generators are the minimal generators of the semigroup.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).maximal_ideal().generators
        (5, 7, 9)

        See Also
        ========

        ideal, hilbert_function
        """
        return self.ideal(self._model.sorted_atoms())

    def canonical_ideal(self) -> RelativeIdeal:
        """Return the integers ``x`` for which the Frobenius number less ``x`` is no element.

        It is the semigroup itself exactly when that is symmetric.

        Returns
        =======

        RelativeIdeal
            It has a generator for each pseudo-Frobenius number.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).canonical_ideal().generators
        (0, 2)

        See Also
        ========

        is_symmetric, pseudo_frobenius_numbers
        """
        return self.ideal(
            [self.frobenius_number() - f for f in reversed(self.pseudo_frobenius_numbers())]
        )

    @also_accepts("method")
    def normalization(
        self, *, method: ConeMethod = "auto", engine: PlainEngineName = "auto"
    ) -> NumericalSemigroup:
        choose("method", method, CONE_METHODS)
        with on_engine(engine):
            return NumericalSemigroup(1)

    def _recipes(self) -> Iterator[checks.Recipe]:
        return chain(checks.of_numerical(), super()._recipes())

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


def _of_ideal(ideal: RelativeIdeal) -> NumericalSemigroup:
    """Return a relative ideal that has 0 and is closed under sums, by its minimal generators."""
    if 0 not in ideal or not ideal + ideal <= ideal:
        cause = "is not closed under addition" if 0 in ideal else "lacks 0"
        raise ValueError(f"the ideal {cause}, so it is no semigroup")
    whole = NumericalSemigroup([*ideal.semigroup.generators, *ideal.generators])
    return NumericalSemigroup(sorted(whole.minimal_generators()))
