"""The dimension, the resolution and the depth of a semigroup ring."""

from __future__ import annotations

from collections.abc import Callable

from sympy import Expr

from ...base.betti import BettiTable
from ...base.objects import model_of
from ...base.series import rational_function
from ...base.types import Variables
from ...core.memo import once
from ...ideals import depth, resolutions
from ...semigroups import syzygies
from ...semigroups.affine_semigroup import AffineSemigroup
from ...semigroups.models import Monoid
from ...semigroups.monomials.faces import modulo_units
from ...semigroups.monomials.groups import rank_of
from ...semigroups.monomials.modules import canonical_module
from ..algebra import Algebra
from ..monomials import MonomialRingIdeal
from ..ring_base import RingBase


class RingHomologyMixin(RingBase):
    """The numerical invariants of a ``SemigroupRing``."""

    def krull_dimension(self) -> int:
        """Return the Krull dimension.

        Returns
        =======

        int
            The rank of a cancellative monoid's group, to which ``ZZ`` adds 1; -1 for the zero ring.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid, SemigroupRing
        >>> SemigroupRing(CancellativeMonoid([(1, 0), (1, 1)], moduli=[0, 2])).krull_dimension()
        1

        See Also
        ========

        depth, PolynomialIdeal.dimension
        """
        dimension = self.monoid.defining_ideal().dimension()
        return dimension + (dimension >= 0 and not self.domain.is_Field)

    def hilbert_series(self, t: Variables | None = None) -> Expr:
        """Return the sum of all ``t**m``, as a rational function.

        A presented monoid is taken ``as_cancellative()``.

        Parameters
        ==========

        t : Symbol or sequence of Symbol, optional
            A symbol for each coordinate. That of a coordinate modulo ``d`` is to be read with
            ``t**d = 1``.

        Returns
        =======

        Expr
            The series in the finest grading.

        Raises
        ======

        ValueError
            If the monoid has units.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid, SemigroupRing
        >>> SemigroupRing(CancellativeMonoid([2, 3])).hilbert_series()
        (1 - t**6)/((1 - t**2)*(1 - t**3))

        See Also
        ========

        betti_numbers, Cone.hilbert_series

        References
        ==========

        .. [1] Bigatti, Computation of Hilbert-Poincaré series, J. Pure Appl. Algebra 119 (1997).
        """
        algebra = Algebra(self._model.cancellative(), self.domain)
        return rational_function(
            *MonomialRingIdeal(algebra, []).hilbert_series(), algebra.variables(t)
        )

    def betti_numbers(self) -> BettiTable:
        """Return the monoid's Betti numbers in the ring's characteristic.

        Returns
        =======

        BettiTable
            A mapping from ``(i, element)``.

        Raises
        ======

        UndecidedError
            Over ``ZZ``, or for a monoid with a zero.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup, SemigroupRing
        >>> R = SemigroupRing(AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]))
        >>> R.betti_numbers().totals()
        (1, 4, 4, 1)

        See Also
        ========

        CancellativeMonoid.betti_numbers, projective_dimension
        """
        return self._cancellative().betti_numbers(self._field_characteristic())

    def projective_dimension(self) -> int:
        """Return the length of the minimal resolution.

        Returns
        =======

        int
            The last step that has a Betti number.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup, SemigroupRing
        >>> R = SemigroupRing(AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]))
        >>> R.projective_dimension()
        3

        See Also
        ========

        betti_numbers, depth
        """
        return self._cancellative().projective_dimension(self._field_characteristic())

    def depth(self) -> int:
        """Return the depth at a maximal ideal that has all monomials but the units.

        Returns
        =======

        int
            At most the Krull dimension.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup, SemigroupRing
        >>> R = SemigroupRing(AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]))
        >>> R.depth()
        1

        See Also
        ========

        projective_dimension, is_cohen_macaulay
        """
        monoid = self._model.cancellative()
        pointed = modulo_units(monoid).monoid
        torus = rank_of(monoid.nonzero()) - rank_of(pointed.nonzero())
        length = syzygies.projective_dimension(pointed, self._field_characteristic())
        return torus + pointed.atoms().count - length

    def regularity(self) -> int:
        """Return the Castelnuovo-Mumford regularity.

        Returns
        =======

        int
            The last row of the Betti table.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup, SemigroupRing
        >>> R = SemigroupRing(AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]))
        >>> R.regularity()
        2

        See Also
        ========

        betti_numbers, CancellativeMonoid.regularity
        """
        return self._cancellative().regularity(self._field_characteristic())

    @property
    def is_cohen_macaulay(self) -> bool:
        """Whether the ring is Cohen-Macaulay, in its own characteristic.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup, SemigroupRing
        >>> R = SemigroupRing(AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]))
        >>> R.is_cohen_macaulay
        False

        See Also
        ========

        depth, is_gorenstein
        """
        return self._decided("is_cohen_macaulay", syzygies.is_cohen_macaulay)

    @property
    def is_gorenstein(self) -> bool:
        """Whether the ring is Gorenstein, in its own characteristic.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup, SemigroupRing
        >>> R = SemigroupRing(AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]))
        >>> R.is_gorenstein
        False

        See Also
        ========

        is_cohen_macaulay
        """
        return self._decided("is_gorenstein", syzygies.is_gorenstein)

    def type(self) -> int:
        """Return the Cohen-Macaulay type: the number of generators of the canonical ideal.

        For a ring that is not Cohen-Macaulay, it is the last total Betti number.

        Returns
        =======

        int
            A Cohen-Macaulay ring is Gorenstein just if this is 1.

        Raises
        ======

        ValueError
            For a monoid that is not cancellative, unless its relations have a positive grading.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(3, 4, 5))
        >>> R.type()
        2

        See Also
        ========

        canonical_ideal, is_gorenstein
        """
        p = self._field_characteristic()
        if not self._lies_in_group():
            return resolutions.last_step(self._model.binomials(p))[1]
        if self.is_cohen_macaulay:
            return len(canonical_module(self._model.cancellative(), p))
        return syzygies.type_of(modulo_units(self._model.cancellative()).monoid, p)

    def _decided(self, name: str, test: Callable[[Monoid, int], bool]) -> bool:
        """Decide a property modulo the units. For a simplicial semigroup the ring plays no part.

        That quotient's ring is a fibre of the monoid's ring, which is free over the ring of the
        units, a complete intersection. So the two are Cohen-Macaulay together, and of the same type
        (Bruns and Herzog, Theorem 2.1.7 and Proposition 1.2.16).
        """
        if not self._lies_in_group():
            return getattr(depth, name)(self._model.binomials(self._field_characteristic()))
        monoid = modulo_units(self._model.cancellative()).monoid
        if (affine := self._affine(monoid)) is not None and affine.is_simplicial:
            return getattr(affine, name)
        if not self.domain.is_Field and (
            not test(monoid, 0) or syzygies.is_always_cohen_macaulay(monoid)
        ):
            return test(monoid, 0)
        return test(monoid, self._field_characteristic())

    @once
    def _affine(self, monoid: Monoid) -> AffineSemigroup | None:
        if isinstance(self.monoid, AffineSemigroup) and monoid is model_of(self.monoid):
            return self.monoid
        return (
            None
            if any(monoid.moduli) or not monoid.moduli
            else AffineSemigroup(monoid.vectors or [(0,) * len(monoid.moduli)])
        )
