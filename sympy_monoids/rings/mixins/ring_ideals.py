"""The ideals that a semigroup ring has by itself, and its normalization."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from ...core.vectors import Vector, add, subtract
from ...ideals.components import components_of
from ...semigroups import saturation
from ...semigroups.affine_semigroup import AffineSemigroup
from ...semigroups.cancellative_monoid import CancellativeMonoid
from ...semigroups.generators import Generators
from ...semigroups.models import Monoid
from ...semigroups.monomials import modules
from ...semigroups.monomials.groups import coordinates, rank_of, torsion_of, units_of
from ...semigroups.monomials.ideals import MonomialIdeal
from ...semigroups.numerical.numerical_semigroup import NumericalSemigroup
from ..algebra import Sum, algebra_over_field
from ..ideal_base import ideal_of
from ..monomials import model_of_elements, monomials_of
from ..ring_base import RingBase

if TYPE_CHECKING:
    from ..semigroup_ring import SemigroupRing
    from ..semigroup_ring_ideal import SemigroupRingIdeal


class RingIdealsMixin(RingBase):
    """The maximal ideal, the canonical ideal and the conductor of a ``SemigroupRing``."""

    @property
    def is_domain(self) -> bool:
        """Whether the ring has no zero-divisors; over every domain, torsion makes some.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid, SemigroupRing
        >>> SemigroupRing(CancellativeMonoid([(1, 0), (1, 1)], moduli=[0, 2])).is_domain
        False

        See Also
        ========

        is_normal
        """
        if self._is_presented:
            return self.monoid.defining_ideal().is_prime
        return not torsion_of(self._model.cancellative().nonzero())

    @property
    def is_prime(self) -> bool:
        """The same as ``is_domain``, as for every commutative ring.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> SemigroupRing(NumericalSemigroup(2, 3)).is_prime
        True

        See Also
        ========

        is_domain
        """
        return self.is_domain

    @property
    def is_reduced(self) -> bool:
        """Whether no element but 0 has a power that is 0.

        For a cancellative monoid that fails just if the characteristic divides the order of its
        torsion.

        Examples
        ========

        >>> from sympy import GF
        >>> from sympy_monoids import CancellativeMonoid, SemigroupRing
        >>> M = CancellativeMonoid([1], moduli=[6])
        >>> SemigroupRing(M).is_reduced, SemigroupRing(M, GF(3)).is_reduced
        (True, False)

        See Also
        ========

        is_domain, SemigroupRingIdeal.radical
        """
        p = self.domain.characteristic()
        if self._is_presented:
            return components_of(self._model.binomials(p)).is_radical()
        return not p or all(m % p for m in torsion_of(self._model.cancellative().nonzero()))

    @property
    def is_normal(self) -> bool:
        """Whether the ring is a domain that is integrally closed.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup, SemigroupRing
        >>> R = SemigroupRing(AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]))
        >>> R.is_normal
        False

        See Also
        ========

        normalization, is_domain
        """
        if not self.is_domain:
            return False
        atoms = self._model.cancellative().nonzero()
        if any(atoms.moduli):
            atoms = Generators(coordinates(atoms, atoms.vectors), (0,) * rank_of(atoms))
        return saturation.is_normal(atoms)

    def maximal_ideal(self) -> SemigroupRingIdeal:
        """Return the ideal of the monomials that are no units.

        It is the largest proper ideal of monomials. If 1 is the only monomial that is a unit, it is
        a maximal ideal of the ring.

        Returns
        =======

        SemigroupRingIdeal
            By minimal generators.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(3, 4, 5))
        >>> R.maximal_ideal().generators
        (t**3, t**4, t**5)

        See Also
        ========

        ideal, SemigroupRingIdeal.multiplicity
        """
        algebra = algebra_over_field(self)
        generators = algebra.generators()
        if self._is_presented:
            ideals = (model_of_elements(algebra, [g]) for g in generators)
            are_units = [own.dimension() < 0 for own in ideals]
        else:
            are_units = units_of(algebra.cancellative().given())
        others = [g for g, is_unit in zip(generators, are_units) if not is_unit]
        return self._ideal(model_of_elements(algebra, others).minimal_generators())

    def canonical_ideal(self) -> SemigroupRingIdeal:
        """Return an ideal of monomials that is a canonical module of a Cohen-Macaulay ring.

        It is unique up to a shift. For a numerical semigroup it is the least shift of the
        semigroup's ``canonical_ideal()`` that lies in the ring. For another normal monoid it has
        the monomials in the interior of the cone.

        Returns
        =======

        SemigroupRingIdeal
            It has ``type()`` minimal generators.

        Raises
        ======

        ValueError
            Unless the monoid is cancellative, and the ring Cohen-Macaulay.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(3, 4, 5))
        >>> R.canonical_ideal().generators
        (t**3, t**4)

        See Also
        ========

        type, is_gorenstein, NumericalSemigroup.canonical_ideal

        References
        ==========

        .. [1] Bruns and Herzog, Cohen-Macaulay Rings (1993), §3.3 and Theorem 6.3.5.
        """
        algebra = algebra_over_field(self)
        monoid = algebra.cancellative()
        if not cast("SemigroupRing", self).is_cohen_macaulay:
            raise ValueError("the ring is not Cohen-Macaulay, so it has no canonical ideal")
        if isinstance(self.monoid, NumericalSemigroup):
            standard = self.monoid.canonical_ideal()
            least = (self.monoid - standard).minimal_generators()[0]
            exponents: list[Vector] = [(least + g,) for g in standard.minimal_generators()]
        else:
            module = modules.canonical_module(monoid, self.domain.characteristic())
            if not self.is_normal:
                module = [subtract(v, min(module)) for v in module]
            shift = modules.shift_into(monoid, module)
            exponents = [monoid.given().reduced(add(shift, v)) for v in module]
        return self._ideal(monomials_of(algebra, MonomialIdeal(monoid, exponents, True)))

    def normalization(self) -> SemigroupRing:
        """Return the integral closure of a reduced ring in its ring of fractions.

        Returns
        =======

        SemigroupRing
            The ring of the elements of the monoid's group that have a multiple in the monoid. A
            presented monoid is taken ``as_cancellative()``.

        Raises
        ======

        ValueError
            Unless the monoid is cancellative, and the ring reduced.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup, SemigroupRing
        >>> R = SemigroupRing(AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]))
        >>> R.normalization().monoid
        AffineSemigroup([(0, 4), (1, 3), (2, 2), (3, 1), (4, 0)])

        See Also
        ========

        conductor, is_normal, AffineSemigroup.normalization
        """
        monoid = self._reduced_monoid()
        if isinstance(self.monoid, AffineSemigroup):
            return self.func(self.monoid.normalization(), self.domain)
        vectors = modules.normal_generators(monoid.nonzero()) or [(0,) * len(monoid.moduli)]
        return self.func(CancellativeMonoid(vectors, monoid.moduli), self.domain)

    def conductor(self) -> SemigroupRingIdeal:
        """Return the largest ideal of the ring that is one of its normalization too.

        Returns
        =======

        SemigroupRingIdeal
            An ideal of monomials. It is the whole ring just if that is integrally closed.

        Raises
        ======

        ValueError
            Unless the monoid is cancellative, and the ring reduced.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup, SemigroupRing
        >>> R = SemigroupRing(AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]))
        >>> R.conductor().equals(R.maximal_ideal())
        True

        See Also
        ========

        normalization, NumericalSemigroup.conductor
        """
        algebra = algebra_over_field(self)
        return self._ideal(monomials_of(algebra, modules.conductor(self._reduced_monoid())))

    def _reduced_monoid(self) -> Monoid:
        monoid = self._model.cancellative()
        if not self.is_reduced:
            raise ValueError(
                "the ring has nilpotent elements, so its normalization is no semigroup ring"
            )
        return monoid

    def _ideal(self, elements: list[Sum]) -> SemigroupRingIdeal:
        return ideal_of(cast("SemigroupRing", self), elements)
