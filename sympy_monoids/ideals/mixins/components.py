"""The radical, the components and the singular points of any ideal."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from ...base.inputs.numbers import as_flag
from ...core.memo import once
from ..components import Component, components_of
from ..ideal_base import IdealBase
from ..models.ideal import IdealModel
from ..sorting import sequence_key

if TYPE_CHECKING:
    from ..polynomial_ideal import PolynomialIdeal


class ComponentsMixin(IdealBase):
    """The decompositions of a ``PolynomialIdeal``."""

    @once
    def radical(self) -> PolynomialIdeal:
        """Return the ideal of all polynomials with a power in this one.

        It has the same variety. That of a binomial ideal is binomial again.

        Returns
        =======

        PolynomialIdeal
            The intersection of the minimal primes.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal, PolynomialIdeal
        >>> BinomialIdeal([x**3*y - x**2*y**2]).radical()
        BinomialIdeal([x**2*y - x*y**2], [x, y])
        >>> PolynomialIdeal([(x + y + 1)**2]).radical()
        PolynomialIdeal([x + y + 1], [x, y])

        See Also
        ========

        is_radical, minimal_primes

        References
        ==========

        .. [1] Eisenbud and Sturmfels, Binomial ideals, Duke Math. J. 84 (1996), §3.
        """
        return self._of_model(components_of(self._model).radical())

    @property
    def is_radical(self) -> bool:
        """Whether the ideal equals its radical.

        Examples
        ========

        >>> from sympy.abc import x
        >>> from sympy_monoids import PolynomialIdeal
        >>> PolynomialIdeal([x**3 - 3*x + 2]).is_radical
        False

        See Also
        ========

        radical
        """
        return components_of(self._model).is_radical()

    @property
    def is_prime(self) -> bool:
        """Whether the ideal is prime over the algebraic closure.

        A kernel is, whenever its relations generate a prime ideal.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import PolynomialIdeal
        >>> [PolynomialIdeal([f]).is_prime for f in (y**2 - x**2 - x**3, x**2 + 1, x**2)]
        [True, False, False]

        See Also
        ========

        minimal_primes, is_primary
        """
        return components_of(self._model).is_prime(is_absolute=True)

    @property
    def is_primary(self) -> bool:
        """Whether the ideal has exactly one associated prime, over the algebraic closure.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import PolynomialIdeal
        >>> PolynomialIdeal([x**2]).is_primary, PolynomialIdeal([x**2, x*y]).is_primary
        (True, False)

        See Also
        ========

        primary_decomposition
        """
        return components_of(self._model).is_primary(is_absolute=True)

    def minimal_primes(self, absolute: bool = True) -> tuple[PolynomialIdeal, ...]:
        """Return the ideals of the irreducible components of the variety.

        Parameters
        ==========

        absolute : bool, default True
            Whether they are over the algebraic closure, so that their coefficients may be radicals
            or a ``CRootOf``. Otherwise they are over the field of the ideal's coefficients.

        Returns
        =======

        tuple of PolynomialIdeal
            Prime ideals, largest dimension first.

        Raises
        ======

        UndecidedError
            If a prime over the closure cannot be written: in characteristic p it needs a larger
            field, or with parameters it needs more than radicals.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import PolynomialIdeal
        >>> J = PolynomialIdeal([x*((x + 1)**2 + y**2)])
        >>> [P.polys for P in J.minimal_primes()]
        [(x,), (x - I*y + 1,), (x + I*y + 1,)]
        >>> [P.polys for P in J.minimal_primes(absolute=False)]
        [(x,), (x**2 + 2*x + y**2 + 1,)]

        See Also
        ========

        associated_primes, radical, solve

        References
        ==========

        .. [1] Gianni, Trager and Zacharias, Gröbner bases and primary decomposition of polynomial
           ideals, J. Symbolic Comput. 6 (1988).
        .. [2] Eisenbud and Sturmfels, Binomial ideals, Duke Math. J. 84 (1996), §6.
        """
        return tuple(prime for prime, _ in self._sorted(as_flag(absolute, "absolute"), False))

    def associated_primes(self, absolute: bool = True) -> tuple[PolynomialIdeal, ...]:
        """Return the minimal and the embedded primes.

        These are the radicals of the primary components.

        Parameters
        ==========

        absolute : bool, default True
            Whether they are over the algebraic closure, or else over the field of the coefficients.

        Returns
        =======

        tuple of PolynomialIdeal
            Prime ideals, largest dimension first.

        Raises
        ======

        UndecidedError
            If a prime over the closure cannot be written; see ``minimal_primes``.

        Examples
        ========

        >>> from sympy.abc import t, x, y, z
        >>> from sympy_monoids import monomial_kernel
        >>> P = monomial_kernel({x: t**3, y: t**4, z: t**5})
        >>> curve, origin = (P**2).associated_primes()
        >>> curve.equals(P), origin.polys
        (True, (x, y, z))

        See Also
        ========

        minimal_primes, primary_decomposition

        References
        ==========

        .. [1] Kawazoe and Noro, Algorithms for computing a primary ideal decomposition without
           producing intermediate redundant components, J. Symbolic Comput. 46 (2011).
        .. [2] Eisenbud and Sturmfels, Binomial ideals, Duke Math. J. 84 (1996), §8.
        """
        return tuple(prime for prime, _ in self._sorted(as_flag(absolute, "absolute"), True))

    def primary_decomposition(self, absolute: bool = True) -> tuple[PolynomialIdeal, ...]:
        """Return primary ideals whose intersection is this one; none can be dropped.

        Embedded components are not unique, so another system may print others for the same primes.

        Parameters
        ==========

        absolute : bool, default True
            Whether they are over the algebraic closure, or else over the field of the coefficients.

        Returns
        =======

        tuple of PolynomialIdeal
            One for each of ``associated_primes(absolute)``, in their order.

        Raises
        ======

        UndecidedError
            If a prime over the closure cannot be written; see ``minimal_primes``.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> [Q.polys for Q in BinomialIdeal([x**2, x*y]).primary_decomposition()]
        [(x,), (x**2, y)]

        See Also
        ========

        associated_primes, BinomialIdeal.cellular_decomposition

        References
        ==========

        .. [1] Eisenbud and Sturmfels, Binomial ideals, Duke Math. J. 84 (1996), §7.
        .. [2] Kahle, Decompositions of binomial ideals, Ann. Inst. Statist. Math. 62 (2010).
        """
        return self._primary_ideals(as_flag(absolute, "absolute"))

    def singular_locus(self) -> PolynomialIdeal:
        """Return the ideal of the points at which the quotient ring is not smooth.

        Components may differ in dimension. A multiple component is singular everywhere; for the
        variety alone, ask the ``radical()``.

        Returns
        =======

        PolynomialIdeal
            A radical ideal; the unit ideal if there is no such point.

        Examples
        ========

        >>> from sympy.abc import x, y, z
        >>> from sympy_monoids import PolynomialIdeal
        >>> PolynomialIdeal([y**2 - x**2 - x**3]).singular_locus().polys
        (x, y)
        >>> PolynomialIdeal([x*z, y*z]).singular_locus().polys
        (x, y, z)

        See Also
        ========

        minimal_primes, codimension

        References
        ==========

        .. [1] Eisenbud, Commutative Algebra with a View Toward Algebraic Geometry (1995), §16.6.
        """
        return self._of_model(components_of(self._model).singular_locus())

    def _of_model(self, model: IdealModel) -> PolynomialIdeal:
        is_own = model is self._model
        return cast("PolynomialIdeal", self) if is_own else self._result(model, self.gens)

    @once
    def _sorted(
        self, is_absolute: bool, with_embedded: bool
    ) -> list[tuple[PolynomialIdeal, Component]]:
        found = components_of(self._model).components(is_absolute, with_embedded, self.gens)
        pairs = [(self._of_model(own.prime), own) for own in found]
        return (
            pairs
            if len(pairs) < 2
            else sorted(pairs, key=lambda pair: (-pair[1].dimension, sequence_key(pair[0].polys)))
        )

    @once
    def _primary_ideals(self, is_absolute: bool) -> tuple[PolynomialIdeal, ...]:
        models = ((prime, own, own.primary()) for prime, own in self._sorted(is_absolute, True))
        return tuple(
            prime if model is own.prime else self._of_model(model) for prime, own, model in models
        )
