"""The structure that only a binomial ideal has: its cells, its lattice and its monomial map."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from sympy import Expr, Symbol

from ...base.inputs.variables import as_symbols, numbered, variables_of
from ...base.types import Variables
from ...core.lattices.cone_bases import newton_generators
from ...core.memo import once
from ...errors import UndecidedError
from ..ideal_base import IdealBase
from ..models.binomial import BinomialModel
from ..points import point_of
from ..structure.characters import Character

if TYPE_CHECKING:
    from ..binomial_ideal import BinomialIdeal


class CellsMixin(IdealBase):
    """The cells and the parametrization of a ``BinomialIdeal``."""

    _model: BinomialModel

    @property
    def is_lattice_ideal(self) -> bool:
        """Whether the ideal equals a ``LatticeIdeal``.

        That is, pure differences ``x**u - x**v`` generate it and no variable is a zero-divisor.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> [BinomialIdeal([f]).is_lattice_ideal for f in (x - y, x + y, x**2 - x*y)]
        [True, False, False]

        See Also
        ========

        saturate, LatticeIdeal
        """
        return self._model.structure().is_lattice_ideal()

    @property
    def is_cellular(self) -> bool:
        """Whether the ideal is proper, and each variable is regular or nilpotent modulo it.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**2, y**2 - 1]).is_cellular, BinomialIdeal([x*y]).is_cellular
        (True, False)

        See Also
        ========

        cellular_decomposition
        """
        return self._model.structure().cell() is not None

    @once
    def cellular_decomposition(self) -> tuple[BinomialIdeal, ...]:
        """Return cellular ideals whose intersection is this one; none can be dropped.

        Modulo each of them, every variable is either nilpotent or no zero-divisor. They need no new
        coefficients.

        Returns
        =======

        tuple of BinomialIdeal
            The components.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> [C.polys for C in BinomialIdeal([x**2*y - y]).cellular_decomposition()]
        [(x**2 - 1,), (y,)]

        See Also
        ========

        is_cellular, primary_decomposition

        References
        ==========

        .. [1] Eisenbud and Sturmfels, Binomial ideals, Duke Math. J. 84 (1996), §6.
        """
        return tuple(
            self._wrap(self._model.of_ideal(cell.ideal))
            for cell in self._model.structure().needed_cells()
        )

    def parametrization(self, parameters: Variables | None = None) -> dict[Symbol, Expr]:
        """Return a Laurent monomial map whose kernel is this prime ideal.

        Its image is dense in the variety. This is the inverse of ``monomial_kernel``.

        Parameters
        ==========

        parameters : Symbol or sequence of Symbol, optional
            One for each dimension; by default ``t1, t2, ...``.

        Returns
        =======

        dict
            The image of each variable.

        Raises
        ======

        ValueError
            If the ideal is not prime.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**3 - 4*y**2]).parametrization()
        {x: 4*t1**2, y: 4*t1**3}

        See Also
        ========

        monomial_kernel, minimal_primes

        References
        ==========

        .. [1] Eisenbud and Sturmfels, Binomial ideals, Duke Math. J. 84 (1996), §2.
        """
        prime = self._model.structure().prime()
        if prime is None:
            raise ValueError("the ideal is not prime; parametrize each of its minimal_primes()")
        if parameters is None:
            prefix = "t"
            while {*self.gens, *variables_of(self._model.coefficients())} & set(
                parameters := numbered(prefix, prime.dimension)
            ):
                prefix += "t"
        symbols = as_symbols(parameters, prime.dimension, "parameters")
        return dict(zip(self.gens, point_of(prime, symbols)))

    def integral_closure(self) -> BinomialIdeal:
        """Return the integral closure of a monomial ideal.

        Its monomials are the integer points of the Newton polyhedron, the convex hull of the
        ideal's exponents.

        Returns
        =======

        BinomialIdeal
            A monomial ideal.

        Raises
        ======

        UndecidedError
            For any other ideal.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**2, y**3]).integral_closure().polys
        (x**2, x*y**2, y**3)

        See Also
        ========

        radical, AffineSemigroup.normalization
        """
        if (monomials := self._model.monomials()) is None:
            raise UndecidedError("the integral closure is computed for monomial ideals only")
        return self._of_monomials(newton_generators(monomials, len(self.gens)))

    def _wrap(self, model: BinomialModel) -> BinomialIdeal:
        return cast("BinomialIdeal", self._result(model, self.gens))

    def _wrap_prime(self, prime: Character) -> BinomialIdeal:
        return self._wrap(self._model.of_rules(prime.ring, prime.ideal().rules))
