"""The solutions of a finite system, and the basis of its quotient ring."""

from __future__ import annotations

import mpmath
from mpmath.libmp import dps_to_prec
from sympy import FiniteSet

from ...base.binomial_sets import monomial_set
from ...base.inputs.numbers import as_flag, as_integer
from ...base.inputs.variables import variables_of
from ...base.types import IntegerLike, Order
from ...core.groebner.staircase import standard_monomials
from ...errors import check_length
from ..components import components_of
from ..ideal_base import IdealBase
from ..sorting import point_set

#: The least that a monomial takes, by the time that it is in a set of SymPy.
_BYTES_OF_A_MONOMIAL = 500


class SolutionsMixin(IdealBase):
    """What a ``PolynomialIdeal`` of dimension 0 can do."""

    def solve(self, real: bool = False) -> FiniteSet:
        """Return all the common zeros, exactly.

        Each comes once, whatever its multiplicity: in radicals where those are short, and else as
        polynomials in one ``CRootOf``. Assumptions on the variables, such as ``positive=True``,
        select among them.

        Parameters
        ==========

        real : bool, default False
            Whether only the real solutions are wanted. That is decided exactly.

        Returns
        =======

        FiniteSet
            Tuples, in the order of ``gens``.

        Raises
        ======

        ValueError
            If there are infinitely many.
        UndecidedError
            If they cannot be written: with parameters they need more than radicals, or in
            characteristic p a larger field. The message names the polynomial.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import PolynomialIdeal
        >>> PolynomialIdeal([x**2 - 2, x*y - 2]).solve()
        {(-sqrt(2), -sqrt(2)), (sqrt(2), sqrt(2))}
        >>> PolynomialIdeal([x - y**2, y**5 + y + 7]).solve(real=True)
        {(CRootOf(x**5 + x + 7, 0)**2, CRootOf(x**5 + x + 7, 0))}

        See Also
        ========

        nsolve, minimal_primes, standard_monomials

        References
        ==========

        .. [1] Rouillier, Solving zero-dimensional systems through the rational univariate
           representation, Appl. Algebra Engrg. Comm. Comput. 9 (1999).
        """
        if not self._has_solutions(is_real := as_flag(real, "real")):
            return FiniteSet()
        return point_set(components_of(self._model).points(self.gens, is_real))

    def nsolve(
        self, digits: IntegerLike = 15, real: bool = False
    ) -> tuple[tuple[mpmath.mpf | mpmath.mpc, ...], ...]:
        """Return all the common zeros, as numbers of mpmath in which every digit is right.

        A coordinate is an ``mpf`` just if it is real, and a part is 0 just if it is so exactly.

        Parameters
        ==========

        digits : int, default 15
            The number of significant digits.
        real : bool, default False
            Whether only the real solutions are wanted. That is decided exactly.

        Returns
        =======

        tuple of tuples of mpf or mpc
            The points, sorted.

        Raises
        ======

        ValueError
            If there are infinitely many, or they depend on a parameter.

        Examples
        ========

        >>> import mpmath
        >>> from sympy.abc import x
        >>> from sympy_monoids import PolynomialIdeal
        >>> [mpmath.nstr(p[0], 20) for p in PolynomialIdeal([x**5 - x - 1]).nsolve(20, real=True)]
        ['1.1673039782614186843']

        See Also
        ========

        solve
        """
        if (precision := as_integer(digits, "digits")) < 1:
            raise ValueError(f"digits must be positive, not {digits}")
        if self.characteristic:
            raise ValueError("numerical solutions are for characteristic 0; see solve")
        if parameters := variables_of(self._model.coefficients()):
            raise ValueError(f"the solutions depend on the parameter {parameters.pop()}")
        if not self._has_solutions(is_real := as_flag(real, "real")):
            return ()
        points = components_of(self._model).numerical_points(
            self.gens, is_real, dps_to_prec(precision)
        )
        return tuple(sorted(points, key=lambda point: [(c.real, c.imag) for c in point]))

    def standard_monomials(self, order: Order = "lex") -> FiniteSet:
        """Return the monomials that are no leading monomial of the ideal.

        They are a basis of the quotient ring, and ``reduce`` writes any polynomial in them.

        Parameters
        ==========

        order : str, MonomialOrder or weights, default "lex"
            ``"lex"``, ``"grlex"``, ``"grevlex"``, a weight vector or rows of weights. The first
            variable is the largest. See *Orders* in ``help(sympy_monoids)``.

        Returns
        =======

        FiniteSet
            As many monomials as there are solutions, counted with multiplicity.

        Raises
        ======

        ValueError
            If there are infinitely many.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import PolynomialIdeal
        >>> PolynomialIdeal([x**2 + y + 1, y**2 - x]).standard_monomials("grevlex")
        {1, x, y, x*y}

        See Also
        ========

        degree, reduce, initial_ideal
        """
        term_order = self._order(order)
        self._check_finite("standard monomials; see initial_ideal")
        check_length(
            self._model.degree(), "standard monomials", "; see degree", _BYTES_OF_A_MONOMIAL
        )
        found = standard_monomials(self._model.basis(term_order).leads(), len(self.gens))
        return monomial_set(self.gens, list(found))

    def _check_finite(self, what: str) -> None:
        if (dimension := self._model.dimension()) > 0:
            raise ValueError(f"the ideal has dimension {dimension}, so infinitely many {what}")

    def _has_solutions(self, is_real: bool) -> bool:
        if is_real and self.characteristic:
            raise ValueError("real solutions are for characteristic 0")
        self._check_finite("solutions; see minimal_primes")
        return self._model.dimension() == 0
