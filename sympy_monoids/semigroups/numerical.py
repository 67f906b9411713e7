"""The public class ``NumericalSemigroup``."""

from fractions import Fraction
from math import factorial, gcd, prod
from typing import Any

from sympy import Integer

from ..base.inputs import as_integer, as_list, is_sequence
from ..base.objects import once
from ..base.reals import as_real, to_reals
from ..control import tick
from ..core.vectors import Vector, unit
from ..errors import brief
from . import plots, residues
from .affine import AffineSemigroup
from .apery import Staircase
from .generators import Generators
from .intervals import interval_generators

#: Tables with an entry for each residue or each integer are used up to this size.
#: Beyond it, the general algorithms, which are sparse, take over.
_LARGEST_TABLE = 5_000_000
#: With at most so many generators, those are quicker than all but small tables.
_FEW_GENERATORS, _SMALL_TABLE = 6, 20_000
#: No list of gaps or of Apéry elements is longer than this.
LONGEST_LIST = 10**8


class NumericalSemigroup(AffineSemigroup):
    """The sums of some natural numbers without a common divisor. Elements are plain integers.

    Examples
    ========

    >>> S = NumericalSemigroup(6, 9, 20)
    >>> 43 in S, 10**30 in S
    (False, True)
    >>> S.betti_elements(), S.catenary_degree()
    ((18, 60), 7)
    """

    def __new__(cls, *generators: Any) -> "NumericalSemigroup":
        is_list = len(generators) == 1 and is_sequence(generators[0])
        listed = as_list(generators[0], "the generators", ordered=False) if is_list else generators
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
        return cls._new(tuple((g,) for g in numbers), (0,), *map(Integer, numbers))

    @staticmethod
    def from_interval(a: Any, b: Any) -> "NumericalSemigroup":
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
    def proportionally_modular(a: Any, b: Any, c: Any) -> "NumericalSemigroup":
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

    def multiplicity(self) -> int:
        """Return the least positive element.

        >>> NumericalSemigroup(7, 0, 5).multiplicity()
        5
        """
        return self._sorted()[0]

    @once
    def frobenius_number(self) -> int:
        """Return the largest integer outside the semigroup; -1 if there is no gap.

        >>> NumericalSemigroup(6, 9, 20).frobenius_number()
        43
        """
        return max(self._tops()) - self.multiplicity()

    @once
    def genus(self) -> int:
        """Return the number of gaps, by Selmer's formula.

        >>> NumericalSemigroup(6, 9, 20).genus()
        22
        """
        m = self.multiplicity()
        if self._is_tabled():
            total = sum(self._table())
        else:
            total = self._staircase().total_height() * m // min(self._atoms().grading)
        return (total - m * (m - 1) // 2) // m

    def gaps(self) -> Vector:
        """Return the natural numbers outside the semigroup.

        >>> NumericalSemigroup(3, 5).gaps()
        (1, 2, 4, 7)
        """
        _check_length(self.genus(), "gaps")
        m = self.multiplicity()
        found: list[int] = []
        for w in self._table():
            tick()
            found += range(w % m, w, m)
        return tuple(sorted(found))

    @once
    def pseudo_frobenius_numbers(self) -> Vector:
        """Return the integers outside the semigroup that every positive element moves into it.

        >>> NumericalSemigroup(3, 5, 7).pseudo_frobenius_numbers()
        (2, 4)
        """
        candidates = [w - self.multiplicity() for w in self._tops()]
        for g in self._sorted()[1:]:
            tick()
            candidates = [x for x in candidates if self._holds((x + g,))]
        return tuple(sorted(candidates))

    @property
    def is_symmetric(self) -> bool:
        """Whether just one of ``x`` and ``F - x`` is an element, for every integer ``x``.

        >>> NumericalSemigroup(3, 5).is_symmetric, NumericalSemigroup(3, 5, 7).is_symmetric
        (True, False)
        """
        return 2 * self.genus() == self.frobenius_number() + 1

    def apery_set(self, elements: Any = None) -> Vector:
        """Return the members from which none of ``elements`` can be subtracted, sorted.

        ``elements`` is a member or a list of them; by default the multiplicity.

        >>> NumericalSemigroup(3, 5, 7).apery_set(), NumericalSemigroup(3, 5, 7).apery_set(5)
        ((0, 5, 7), (0, 3, 6, 7, 9))
        """
        listed = [self.multiplicity()] if elements is None else self._listed(elements)
        numbers = sorted(map(self._member, listed))
        if not numbers or not numbers[0]:
            return super().apery_set(numbers)
        _check_length(numbers[0], "Apéry elements")
        table = residues.round_robin(self._sorted(), numbers[0])[0]
        return tuple(
            sorted(w for w in table if not any(self._holds((w - n,)) for n in numbers[1:]))
        )

    def denumerant(self, m: Any) -> int:
        (n,), atoms = self._vector(m), self.minimal_generators()
        if n >= 0 and min(n, sum(atoms)) <= _LARGEST_TABLE:
            return residues.denumerant(atoms, n)
        return super().denumerant(n)

    def lengths(self, m: Any) -> Vector:
        n, atoms = self._member(m), sorted(self.minimal_generators())
        # The table has n entries; the factorizations number about n**(k-1) / (k-1)! / prod(atoms).
        are_few = n ** (len(atoms) - 1) < n * factorial(len(atoms) - 1) * prod(atoms) // 10
        if are_few or n > 10 * _LARGEST_TABLE:
            return super().lengths(n)
        return tuple(residues.lengths(atoms, n))

    def delta_set(self, m: Any = None) -> Vector:
        atoms = sorted(self.minimal_generators())
        if m is None or len(atoms) == 1:
            return super().delta_set(m)
        # From here on Delta sets are periodic (Chapman, Hoyer and Kaplan 2009, Theorem 1).
        n, period = self._member(m), atoms[0] * atoms[-1]
        start = 2 * len(atoms) * atoms[1] * atoms[-1] ** 2 + period
        return super().delta_set(min(n, start + (n - start) % period))

    def normalization(self) -> "NumericalSemigroup":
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

    def plot(self, ax: Any = None) -> Any:
        """Draw the integers past the last gap and generator, in rows as long as the multiplicity.

        >>> NumericalSemigroup(6, 9, 20).plot().get_xlabel()
        'residue modulo 6'
        """
        return plots.numerical_semigroup(
            self.minimal_generators(), self.frobenius_number(), self._holds, ax
        )

    def _element(self, v: Vector) -> int:
        return v[0]

    def _member(self, m: Any) -> int:
        if m not in self:
            raise self._not_a_member(m)
        return self._vector(m)[0]

    @once
    def _sorted(self) -> list[int]:
        return sorted({g for (g,) in self._vectors if g})

    def _is_tabled(self) -> bool:
        is_few = len(self._sorted()) <= _FEW_GENERATORS
        return self.multiplicity() <= (_SMALL_TABLE if is_few else _LARGEST_TABLE)

    @once
    def _round_robin(self) -> tuple[list[int], list[int]]:
        return residues.round_robin(self._sorted(), self.multiplicity())

    def _table(self) -> list[int]:
        return self._round_robin()[0]

    @once
    def _staircase(self) -> Staircase:
        atoms = self._atoms()
        return Staircase(atoms, [unit(atoms.vectors.index((self.multiplicity(),)), atoms.count)])

    def _tops(self) -> list[int]:
        return self._table() if self._is_tabled() else [w for (w,) in self._staircase().tops]

    def _holds(self, v: Vector) -> bool:
        (n,), numbers = v, self._sorted()
        if n >= (numbers[0] - 1) * (numbers[-1] - 1):  # Schur's bound on the conductor.
            return True
        return self._table()[n % numbers[0]] <= n if self._is_tabled() else super()._holds(v)

    @once
    def _minimal(self) -> Generators:
        if not self._is_tabled():
            return super()._minimal()
        needed = {self.multiplicity(), *self._round_robin()[1]}
        return self._sharing(
            Generators([v for v in self._nonzero().vectors if v[0] in needed], (0,))
        )

    @once
    def _omega(self, word: Vector) -> int:
        (n,), atoms = self._atoms().value(word), sorted(self.minimal_generators())
        if len(atoms) == 1:
            return n
        shift = residues.omega_shift(atoms, self.frobenius_number(), n)
        n -= shift * atoms[0]
        if (n + self.frobenius_number()) * sum(atoms) <= _LARGEST_TABLE // 10 * len(atoms):
            return shift + residues.omega(atoms, self._table(), n)
        return shift + super()._omega(self._word(n))

    def _call(self) -> tuple[list[Any], dict[str, Any]]:
        return list(self.generators), {}


def _check_length(length: int, what: str) -> None:
    if length > LONGEST_LIST:
        raise ValueError(
            f"there are {brief(length)} {what}, too many to list; the limit is {LONGEST_LIST}"
        )
