"""The public class ``NumericalSemigroup``."""

from collections.abc import Iterator
from fractions import Fraction
from math import factorial, gcd, prod

from sympy import Integer

from ..base.inputs.numbers import as_integer
from ..base.inputs.tables import as_entries, is_sequence
from ..base.objects import Call, fronted
from ..base.reals import as_real, to_reals
from ..base.types import Element, IntegerLike, MatrixLike, NumberLike, VectorLike
from ..control import tick
from ..core.counting.regions import check_length
from ..core.lattices.hilbert import CONE_METHODS
from ..core.memo import once
from ..core.vectors import Vector
from ..errors import brief, choose
from . import plots, residues
from .affine import AffineSemigroup
from .intervals import interval_generators
from .models import LARGEST_TABLE, NumericalMonoid
from .plots import Axes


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

    _model: NumericalMonoid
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
        model = NumericalMonoid(tuple((g,) for g in numbers), (0,))
        return fronted(cls, model, *map(Integer, numbers))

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

    def __iter__(self) -> Iterator[int]:
        return residues.in_order(self._model.numbers())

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
        check_length(self.genus(), "gaps")
        m = self.multiplicity()
        found: list[int] = []
        for w in self._model.table():
            tick()
            found += range(w % m, w, m)
        return tuple(sorted(found))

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

    @property
    def is_symmetric(self) -> bool:
        """Whether just one of ``x`` and ``F - x`` is an element, for every integer ``x``.

        >>> NumericalSemigroup(3, 5).is_symmetric, NumericalSemigroup(3, 5, 7).is_symmetric
        (True, False)
        """
        return 2 * self.genus() == self.frobenius_number() + 1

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
        table = residues.round_robin(self._model.numbers(), numbers[0])[0]
        return tuple(
            sorted(w for w in table if not any(self._model.holds((w - n,)) for n in numbers[1:]))
        )

    def lengths(self, m: Element) -> Vector:
        n, atoms = self._model.member(m), sorted(self.minimal_generators())
        # The table has n entries; the factorizations number about n**(k-1) / (k-1)! / prod(atoms).
        are_few = n ** (len(atoms) - 1) < n * factorial(len(atoms) - 1) * prod(atoms) // 10
        if are_few or n > 10 * LARGEST_TABLE:
            return super().lengths(n)
        return tuple(residues.lengths(atoms, n))

    def delta_set(self, m: Element | None = None) -> Vector:
        atoms = sorted(self.minimal_generators())
        if m is None or len(atoms) == 1:
            return super().delta_set(m)
        # From here on Delta sets are periodic (Chapman, Hoyer and Kaplan 2009, Theorem 1).
        n, period = self._model.member(m), atoms[0] * atoms[-1]
        start = 2 * len(atoms) * atoms[1] * atoms[-1] ** 2 + period
        return super().delta_set(min(n, start + (n - start) % period))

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
