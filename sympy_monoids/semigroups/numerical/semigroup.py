"""The public class ``NumericalSemigroup``, with all the ways to make one."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import combinations_with_replacement
from math import gcd

from sympy import Basic, Integer

from ...base.inputs.numbers import as_integer, as_natural, as_random
from ...base.inputs.tables import as_entries, as_vector, is_sequence
from ...base.objects import Call, checked_model
from ...base.reals import as_real, to_reals
from ...base.spellings import also_accepts
from ...base.types import (
    ConeMethod,
    IntegerLike,
    NumberLike,
    PlainEngineName,
    Seed,
    VectorLike,
)
from ...control import watched
from ...core.lattices.cone_bases import CONE_METHODS
from ...core.numerical import constructions, tables
from ...core.numerical.lengths import in_order
from ...errors import brief, check_length, choose
from ...lattices.engines import on_engine
from ..cancellative import CancellativeMonoid
from ..models import NumericalMonoid
from ..relative import RelativeIdeal
from .families import Families
from .intervals import interval_generators


class NumericalSemigroup(Families):
    """The sums of some natural numbers without a common divisor. Elements are plain integers.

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
        >>> from sympy_monoids import NumericalSemigroup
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

        >>> from sympy_monoids import NumericalSemigroup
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

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup.from_gaps([1, 2, 4, 7])
        NumericalSemigroup(3, 5)
        """
        return _of(constructions.from_gaps(set(_naturals(gaps, "the gaps", least=1))))

    @staticmethod
    def from_small_elements(elements: VectorLike) -> "NumericalSemigroup":
        """Return these numbers and all above the largest.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup.from_small_elements([0, 3, 5, 6, 8])
        NumericalSemigroup(3, 5)
        """
        return _of(constructions.from_small_elements(set(_naturals(elements, "the elements"))))

    @staticmethod
    def from_apery_set(elements: VectorLike) -> "NumericalSemigroup":
        """Return the semigroup with this Apéry set, for the element that is its size.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup.from_apery_set([0, 5, 10])
        NumericalSemigroup(3, 5)
        """
        return _of(constructions.from_apery_set(_naturals(elements, "the Apéry set")))

    @staticmethod
    def from_kunz_coordinates(coordinates: VectorLike) -> "NumericalSemigroup":
        """Return the semigroup with the Apéry elements ``k*m + i``, for ``i`` from 1 to ``m - 1``.

        >>> from sympy_monoids import NumericalSemigroup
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

        >>> from sympy_monoids import NumericalSemigroup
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

    def is_subset(self, other: CancellativeMonoid | RelativeIdeal) -> bool:
        return other >= self if isinstance(other, RelativeIdeal) else super().is_subset(other)

    def __and__(self, other: "NumericalSemigroup") -> "NumericalSemigroup":
        return NotImplemented if isinstance(other, RelativeIdeal) else self.intersection(other)

    def intersection(self, other: "NumericalSemigroup") -> "NumericalSemigroup":
        small, large = sorted((self._model, _plain(other)), key=NumericalMonoid.numbers)
        least = next(n for n in in_order(large.numbers()) if n and small.has(n))
        check_length(least, "Apéry elements")
        both = (tables.round_robin(own.numbers(), least)[0] for own in (small, large))
        return _of(constructions.of_table(tables.common(both)))

    def __truediv__(self, d: IntegerLike) -> "NumericalSemigroup":
        """Return the numbers whose ``d``-th multiple is an element."""
        return _of(constructions.quotient(self._model.table(), as_natural(d, "the divisor", 1)))

    def add_gap(self, x: IntegerLike) -> "NumericalSemigroup":
        """Return the semigroup with one special gap filled.

        >>> from sympy_monoids import NumericalSemigroup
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

        >>> from sympy_monoids import NumericalSemigroup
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

        >>> from sympy_monoids import NumericalSemigroup
        >>> [T.generators for T in NumericalSemigroup(3, 4).oversemigroups()]
        [(1,), (2, 3), (3, 4), (3, 4, 5)]
        """
        return tuple(map(of_minimal, sorted(constructions.oversemigroups(self._model.table()))))

    def irreducible_decomposition(self) -> tuple["NumericalSemigroup", ...]:
        """Return irreducible semigroups whose intersection is this one; none can be dropped.

        >>> from sympy_monoids import NumericalSemigroup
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

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).arf_closure()
        NumericalSemigroup(5, 7, 9, 11, 13)
        """
        return _of(constructions.of_table(constructions.arf_closure(self._model.numbers())))

    def saturated_closure(self) -> "NumericalSemigroup":
        """Return the least saturated semigroup that holds this one.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).saturated_closure()
        NumericalSemigroup(5, 7, 8, 9, 11)
        """
        return _of(constructions.of_table(constructions.saturated_closure(self._model.numbers())))

    def duplication(self, ideal: RelativeIdeal, b: IntegerLike) -> "NumericalSemigroup":
        """Return the doubles of the elements, and the doubles of an ideal plus an odd element
        ``b``.

        >>> from sympy_monoids import NumericalSemigroup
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

        >>> from sympy_monoids import NumericalSemigroup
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

        >>> from sympy_monoids import NumericalSemigroup
        >>> 4 in NumericalSemigroup(5, 7, 9).ideal([-1, 3])
        True
        """
        return RelativeIdeal(self, generators)

    def maximal_ideal(self) -> RelativeIdeal:
        """Return the positive elements.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).maximal_ideal().generators
        (5, 7, 9)
        """
        return self.ideal(self._model.sorted_atoms())

    def canonical_ideal(self) -> RelativeIdeal:
        """Return the ``x`` for which ``F - x`` is no element.

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).canonical_ideal().generators
        (0, 2)
        """
        return self.ideal(
            [self.frobenius_number() - f for f in reversed(self.pseudo_frobenius_numbers())]
        )

    @also_accepts("method")
    def normalization(
        self, *, method: ConeMethod = "auto", engine: PlainEngineName = "auto"
    ) -> "NumericalSemigroup":
        choose("method", method, CONE_METHODS)
        with on_engine(engine):
            return NumericalSemigroup(1)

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
