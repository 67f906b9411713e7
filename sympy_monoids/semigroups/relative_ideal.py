"""The public class ``RelativeIdeal``."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import count
from typing import TYPE_CHECKING, cast

from ..base.inputs.numbers import as_integer, as_natural
from ..base.inputs.tables import as_entries, as_vector, is_sequence
from ..base.notation import Notation, Piece
from ..base.objects import MathObject, SetLike, checked_model, integers, model_of, with_model
from ..base.types import IntegerLike, VectorLike
from ..control import watched
from ..core.memo import once
from ..core.numerical import tables
from ..core.vectors import Vector
from ..errors import brief
from .models import NumericalMonoid

if TYPE_CHECKING:
    from .numerical.numerical_semigroup import NumericalSemigroup


class RelativeIdeal(SetLike):
    """The sums of some integers with the elements of a numerical semigroup.

    ``I + J`` and ``n * I`` are sets of sums, ``I + n`` is a shift, and ``I - J`` has the ``x`` with
    ``x + J`` inside ``I``. There are also ``|``, ``&`` and ``<=``. The semigroup stands for its own
    ideal.

    Parameters
    ==========

    semigroup : NumericalSemigroup
        The semigroup.
    generators : sequence of int or int
        One integer or several, of any sign.

    Examples
    ========

    >>> from sympy_monoids import NumericalSemigroup
    >>> S = NumericalSemigroup(5, 7, 9)
    >>> M = S.maximal_ideal()
    >>> (M - M).minimal_generators(), (2*M).small_elements(), 12 in M + 3
    ((0, 11, 13), (10, 12, 14), True)

    See Also
    ========

    NumericalSemigroup.ideal, NumericalSemigroup.canonical_ideal
    """

    _model: Vector

    def __new__(
        cls, semigroup: NumericalSemigroup, generators: VectorLike | IntegerLike
    ) -> RelativeIdeal:
        checked_model(semigroup, NumericalMonoid, "a NumericalSemigroup")
        listed = (
            as_entries(generators, "the generators", ordered=False)
            if is_sequence(generators)
            else [generators]
        )
        if not (numbers := as_vector(listed, "the generators")):
            raise ValueError("a relative ideal needs at least one generator")
        return with_model(cls, numbers, semigroup, integers(numbers))

    @property
    def semigroup(self) -> NumericalSemigroup:
        """The ``NumericalSemigroup`` that was given.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 5).ideal([0, 1]).semigroup
        NumericalSemigroup(3, 5)

        See Also
        ========

        generators
        """
        return self.args[0]

    @property
    def generators(self) -> Vector:
        """The generators as they were given.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 5).ideal([4, 1]).generators
        (4, 1)

        See Also
        ========

        minimal_generators
        """
        return self._model

    def __contains__(self, n: IntegerLike) -> bool:
        number, own = as_integer(n, "an element"), model_of(self.semigroup)
        return any(own.has(number - g) for g in watched(self._model))

    def equals(self, other: RelativeIdeal) -> bool:
        """Tell whether two ideals of one semigroup have the same elements.

        Parameters
        ==========

        other : RelativeIdeal
            An ideal of the same semigroup.

        Returns
        =======

        bool
            Whether each lies in the other.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> S = NumericalSemigroup(3, 5)
        >>> S.ideal([4, 1]).equals(S.ideal(1))
        True

        See Also
        ========

        is_subset
        """
        return self <= other <= self

    @once
    def minimal_generators(self) -> Vector:
        """Return the generators that are needed.

        Returns
        =======

        tuple of int
            The elements that are no other element plus one of the semigroup, in increasing order.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 5).ideal([4, -1, 0]).minimal_generators()
        (-1, 0)

        See Also
        ========

        generators, small_elements
        """
        found: list[int] = []
        for g in watched(sorted(set(self._model))):
            if not any(model_of(self.semigroup).has(g - other) for other in found):
                found.append(g)
        return tuple(found)

    def small_elements(self) -> Vector:
        """Return the elements up to the one from which on every integer is an element.

        Returns
        =======

        tuple of int
            The elements, in increasing order.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 5).ideal([-1, 0]).small_elements()
        (-1, 0, 2)

        See Also
        ========

        minimal_generators
        """
        return tables.small_elements(self._table())

    @property
    def is_finite(self) -> bool:
        """Never: all large integers are elements.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 5).ideal(1).is_finite
        False

        See Also
        ========

        small_elements
        """
        return False

    @property
    def is_zero(self) -> bool:
        """Never: all large integers are elements.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 5).ideal(0).is_zero
        False

        See Also
        ========

        small_elements
        """
        return False

    @property
    def is_nonnegative(self) -> bool:
        """Whether no element is negative.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 5).ideal([-1, 0]).is_nonnegative
        False

        See Also
        ========

        is_positive
        """
        return min(self._model) >= 0

    @property
    def is_positive(self) -> bool:
        """Whether every element is positive.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 5).maximal_ideal().is_positive
        True

        See Also
        ========

        is_nonnegative
        """
        return min(self._model) > 0

    @property
    def is_prime(self) -> bool:
        """Whether it is the maximal ideal, the only prime of a numerical semigroup.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 5).ideal([3, 5]).is_prime
        True

        See Also
        ========

        NumericalSemigroup.maximal_ideal
        """
        return self.equals(self.semigroup.maximal_ideal())

    def is_subset(self, other: RelativeIdeal | NumericalSemigroup) -> bool:
        """Tell whether every element lies in another ideal; also written ``I <= J``.

        Parameters
        ==========

        other : RelativeIdeal or NumericalSemigroup
            An ideal of the same semigroup, or that semigroup.

        Returns
        =======

        bool
            Whether it holds every generator of this one.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> S = NumericalSemigroup(3, 5)
        >>> S.maximal_ideal() <= S
        True

        See Also
        ========

        equals, union
        """
        larger = self._operand(other)
        return all(g in larger for g in self._model)

    def __ge__(self, other: RelativeIdeal | NumericalSemigroup) -> bool:
        return self._operand(other) <= self

    def union(self, other: RelativeIdeal | NumericalSemigroup) -> RelativeIdeal:
        """Return the union of two ideals; also written ``I | J``.

        Parameters
        ==========

        other : RelativeIdeal or NumericalSemigroup
            An ideal of the same semigroup, or that semigroup.

        Returns
        =======

        RelativeIdeal
            The ideal, by its minimal generators.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> S = NumericalSemigroup(3, 5)
        >>> S.ideal(1).union(S.ideal(2)).generators
        (1, 2)

        See Also
        ========

        intersection
        """
        return self._of([*self._model, *self._operand(other).generators])

    def intersection(self, other: RelativeIdeal | NumericalSemigroup) -> RelativeIdeal:
        """Return the common elements of two ideals; also written ``I & J``.

        Parameters
        ==========

        other : RelativeIdeal or NumericalSemigroup
            An ideal of the same semigroup, or that semigroup.

        Returns
        =======

        RelativeIdeal
            The ideal, by its minimal generators.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> S = NumericalSemigroup(3, 5)
        >>> S.ideal(3).intersection(S.ideal(5)).generators
        (8, 15)

        See Also
        ========

        union
        """
        return self._of_table(
            tables.common([self._table(), self._spread(self._operand(other).generators)])
        )

    def __add__(self, other: RelativeIdeal | IntegerLike) -> RelativeIdeal:
        summands = self._summands(other)
        return self._of({a + b for a in watched(self.minimal_generators()) for b in summands})

    __radd__ = __add__
    __or__ = __ror__ = union
    __and__ = __rand__ = intersection

    def __sub__(self, other: RelativeIdeal | IntegerLike) -> RelativeIdeal:
        if len(summands := self._summands(other)) == 1:
            return self + -summands[0]
        return self._of_table(tables.common(tables.shifted(self._table(), -b) for b in summands))

    def __rsub__(self, other: MathObject) -> RelativeIdeal:
        return self._operand(other) - self

    def __mul__(self, n: IntegerLike) -> RelativeIdeal:
        times, result, least = as_natural(n, "the multiple"), self._of([0]), min(self._model)
        for _ in watched(range(times)):
            previous, result = result, result + (self - least)
            if result.generators == previous.generators:
                break
        return result + times * least

    __rmul__ = __mul__

    def blow_up(self) -> RelativeIdeal:
        """Return the union of all ``n*I - n*I``.

        It is a numerical semigroup that holds the given one.

        Returns
        =======

        RelativeIdeal
            That set, as a relative ideal.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).maximal_ideal().blow_up().small_elements()
        (0, 2, 4)

        See Also
        ========

        reduction_number
        """
        own, least = model_of(self.semigroup), min(self._model)
        return self._of_table(
            tables.round_robin(
                [*own.numbers(), *(g - least for g in self._model)], len(own.table())
            )[0]
        )

    @once
    def reduction_number(self) -> int:
        """Return the least positive ``n`` for which ``(n + 1)*I`` is a shift of ``n*I``.

        Returns
        =======

        int
            From there on ``n*I - n*I`` is the blow-up.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).maximal_ideal().reduction_number()
        2

        See Also
        ========

        blow_up, hilbert_function
        """
        power = step = self - min(self._model)
        for n in count(1):
            if power.generators == (power := power + step).generators:
                return n
        raise AssertionError

    def hilbert_function(self, n: IntegerLike) -> int:
        """Return the number of elements of ``n*I`` outside ``(n + 1)*I``.

        Parameters
        ==========

        n : int
            A natural number.

        Returns
        =======

        int
            It equals the least element of the ideal for all large ``n``.

        Raises
        ======

        ValueError
            If the ideal does not lie in its semigroup.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> [NumericalSemigroup(5, 7, 9).ideal([5, 9]).hilbert_function(n) for n in range(4)]
        [2, 4, 5, 5]

        See Also
        ========

        reduction_number, NumericalSemigroup.hilbert_function
        """
        if outside := [g for g in self._model if g not in self.semigroup]:
            raise ValueError(
                f"the ideal must lie in its semigroup, but {brief(outside[0])} does not"
            )
        power = self * n
        larger, smaller = self._spread(power.generators), self._spread((power + self).generators)
        return (sum(smaller) - sum(larger)) // len(larger)

    def trace(self) -> RelativeIdeal:
        """Return the trace ideal ``I + (S - I)``.

        The trace of the canonical ideal measures how far the semigroup is from symmetric.

        Returns
        =======

        RelativeIdeal
            An ideal within the semigroup.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 7, 8).canonical_ideal().trace().small_elements()
        (6,)

        See Also
        ========

        NumericalSemigroup.is_nearly_gorenstein
        """
        return self + (self._of([0]) - self)

    def _operand(self, other: object) -> RelativeIdeal:
        ideal = (
            other
            if isinstance(other, RelativeIdeal)
            else RelativeIdeal(cast("NumericalSemigroup", other), 0)
        )
        if ideal.semigroup != self.semigroup and not ideal.semigroup.equals(self.semigroup):
            raise ValueError(
                f"the semigroups differ: {brief(self.semigroup)} and {brief(ideal.semigroup)}"
            )
        return ideal

    def _summands(self, other: object) -> Vector:
        return (
            self._operand(other).minimal_generators()
            if isinstance(other, MathObject)
            else (as_integer(other, "a shift"),)
        )

    def _spread(self, generators: Iterable[int]) -> tables.Table:
        return tables.united(
            tables.shifted(model_of(self.semigroup).table(), g) for g in generators
        )

    @once
    def _table(self) -> tables.Table:
        return self._spread(self.minimal_generators())

    def _of(self, generators: Iterable[int]) -> RelativeIdeal:
        return RelativeIdeal(
            self.semigroup, RelativeIdeal(self.semigroup, list(generators)).minimal_generators()
        )

    def _of_table(self, table: tables.Table) -> RelativeIdeal:
        return RelativeIdeal(
            self.semigroup, tables.generators_over(table, model_of(self.semigroup).sorted_atoms())
        )

    def _written(self, notation: Notation) -> Piece:
        return notation.row(
            notation.braced(notation.listing(self._model)),
            notation.text(" + "),
            notation.show(self.semigroup),
        )
