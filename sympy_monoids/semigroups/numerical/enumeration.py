"""The public functions that list and count numerical semigroups."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from sympy import Expr, S

from ...base.inputs.numbers import as_natural
from ...base.types import IntegerLike
from ...core.numerical.census import Census, censuses
from ...errors import brief
from .numerical_semigroup import NumericalSemigroup, of_minimal

#: Beyond this the bit sets of one semigroup alone would be large.
LARGEST = 10**5


class Wanted(NamedTuple):
    genus: int | None
    frobenius: int | None
    multiplicity: int | None
    irreducible: bool | None

    @classmethod
    def checked(
        cls,
        genus: IntegerLike | None,
        frobenius: IntegerLike | None,
        multiplicity: IntegerLike | None,
        irreducible: bool | None,
    ) -> Wanted:
        given = (
            (genus, "genus", 0),
            (frobenius, "frobenius_number", -1),
            (multiplicity, "multiplicity", 1),
        )
        g, f, m = (
            None if value is None else as_natural(value, name, least)
            for value, name, least in given
        )
        if max(g or 0, f or 0, m or 0) > LARGEST:
            raise ValueError(
                f"the limit for the genus, the Frobenius number and the multiplicity is {LARGEST}"
            )
        if irreducible not in (None, True, False):
            raise TypeError(f"irreducible must be True, False or None, not {brief(irreducible)}")
        return cls(g, f, m, None if irreducible is None else bool(irreducible))

    @property
    def has_naturals(self) -> bool:
        return all(value in (None, own) for value, own in zip(self, (0, -1, 1, True)))

    @property
    def is_endless(self) -> bool:
        """Each multiplicity above 1 has infinitely many irreducible semigroups, and above 2 others
        too.
        """
        is_open = self.genus is None and self.frobenius is None
        return is_open and self.multiplicity not in ((1, 2) if self.irreducible is False else (1,))

    def censuses(self) -> list[tuple[int, Census]]:
        return [] if self.genus is None and self.frobenius is None else censuses(*self)

    def generators(self) -> Iterator[Sequence[int]]:
        if self.is_endless:
            for genus in count():
                yield from self._replace(genus=genus).generators()
        yield from [[1]] * self.has_naturals
        for census in (census for sign, census in self.censuses() if sign > 0):
            if self.irreducible is False:
                yield from (atoms for atoms in census if not of_minimal(atoms).is_irreducible)
            else:
                yield from census


def numerical_semigroups(
    genus: IntegerLike | None = None,
    frobenius_number: IntegerLike | None = None,
    multiplicity: IntegerLike | None = None,
    irreducible: bool | None = None,
) -> Iterator[NumericalSemigroup]:
    """Yield each numerical semigroup with the invariants that are given.

    It needs little memory. With neither a genus nor a Frobenius number they come by increasing
    genus, without end.

    Parameters
    ==========

    genus : int, optional
        The number of gaps.
    frobenius_number : int, optional
        The largest gap.
    multiplicity : int, optional
        The least positive element.
    irreducible : bool, optional
        Take only the irreducible ones, or with ``False`` only the others.

    Yields
    ======

    NumericalSemigroup
        A semigroup, by its minimal generators.

    Examples
    ========

    >>> from sympy_monoids import numerical_semigroups
    >>> list(numerical_semigroups(genus=2))
    [NumericalSemigroup(3, 4, 5), NumericalSemigroup(2, 5)]

    See Also
    ========

    count_numerical_semigroups, NumericalSemigroup.random

    References
    ==========

    .. [1] Fromentin and Hivert, Exploring the tree of numerical semigroups, Math. Comp. 85 (2016).
    """
    return map(
        of_minimal, Wanted.checked(genus, frobenius_number, multiplicity, irreducible).generators()
    )


def count_numerical_semigroups(
    genus: IntegerLike | None = None,
    frobenius_number: IntegerLike | None = None,
    multiplicity: IntegerLike | None = None,
    irreducible: bool | None = None,
) -> int | Expr:
    """Return the number of numerical semigroups with the invariants that are given.

    This is far faster than listing them.

    Parameters
    ==========

    genus : int, optional
        The number of gaps.
    frobenius_number : int, optional
        The largest gap.
    multiplicity : int, optional
        The least positive element.
    irreducible : bool, optional
        Count only the irreducible ones, or with ``False`` only the others.

    Returns
    =======

    int or Expr
        The number, or ``oo``.

    Examples
    ========

    >>> from sympy_monoids import count_numerical_semigroups
    >>> [count_numerical_semigroups(genus=g) for g in range(8)]
    [1, 1, 2, 4, 7, 12, 23, 39]

    See Also
    ========

    numerical_semigroups

    References
    ==========

    .. [1] Fromentin and Hivert, Exploring the tree of numerical semigroups, Math. Comp. 85 (2016).
       The time is exponential in the genus.
    """
    wanted = Wanted.checked(genus, frobenius_number, multiplicity, irreducible)
    if wanted.is_endless:
        return S.Infinity
    return wanted.has_naturals + sum(sign * census.count() for sign, census in wanted.censuses())
