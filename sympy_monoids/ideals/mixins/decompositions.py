"""The structure of a binomial ideal: its components and their points."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

import mpmath
from sympy import Expr, FiniteSet, Symbol, Tuple, default_sort_key

from ...base.inputs.numbers import as_integer
from ...base.inputs.variables import as_symbols, numbered, variables_of
from ...base.types import IntegerLike, Variables
from ...core.lattices.cone_bases import newton_generators
from ...core.memo import once
from ...errors import UndecidedError
from ..ideal_base import IdealBase
from ..models.binomial import BinomialModel
from ..points import is_allowed, numerical_points, point_of
from ..structure import primary
from ..structure.characters import Character

if TYPE_CHECKING:
    from ..binomial_ideal import BinomialIdeal


class DecompositionMixin(IdealBase):
    """The decompositions and the solutions of a ``BinomialIdeal``."""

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

    @once
    def radical(self) -> BinomialIdeal:
        """Return the ideal of all polynomials with a power in this one.

        It has the same variety, and is binomial again.

        Returns
        =======

        BinomialIdeal
            The intersection of the minimal primes.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**3*y - x**2*y**2]).radical()
        BinomialIdeal([x**2*y - x*y**2], [x, y])

        See Also
        ========

        is_radical, minimal_primes

        References
        ==========

        .. [1] Eisenbud and Sturmfels, Binomial ideals, Duke Math. J. 84 (1996), §3.
        """
        return self._wrap(self._model.of_ideal(self._model.structure().radical()))

    @property
    def is_radical(self) -> bool:
        """Whether the ideal equals its radical.

        Examples
        ========

        >>> from sympy.abc import x
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**2 - x]).is_radical
        True

        See Also
        ========

        radical
        """
        return self._model.structure().is_radical()

    @property
    def is_prime(self) -> bool:
        """Whether the ideal is prime over the algebraic closure.

        Examples
        ========

        >>> from sympy.abc import x
        >>> from sympy_monoids import BinomialIdeal
        >>> [BinomialIdeal([f]).is_prime for f in (x - 2, x**2 + 1, x**2)]
        [True, False, False]

        See Also
        ========

        minimal_primes, parametrization
        """
        return self._model.structure().prime() is not None

    @property
    def is_primary(self) -> bool:
        """Whether the ideal has exactly one associated prime, over the algebraic closure.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**2]).is_primary, BinomialIdeal([x**2, x*y]).is_primary
        (True, False)

        See Also
        ========

        primary_decomposition
        """
        cell = self._model.structure().cell()
        return cell is not None and primary.is_primary(cell)

    @once
    def minimal_primes(self) -> tuple[BinomialIdeal, ...]:
        """Return the ideals of the irreducible components of the variety.

        They are over the algebraic closure, so their coefficients may be roots of unity or
        radicals.

        Returns
        =======

        tuple of BinomialIdeal
            Prime ideals, largest dimension first.

        Raises
        ======

        UndecidedError
            In characteristic p, if a coefficient lies outside the prime field.

        Examples
        ========

        >>> from sympy.abc import x
        >>> from sympy_monoids import BinomialIdeal
        >>> [P.polys for P in BinomialIdeal([x**3 + x]).minimal_primes()]
        [(x,), (x - I,), (x + I,)]

        See Also
        ========

        associated_primes, radical, parametrization

        References
        ==========

        .. [1] Eisenbud and Sturmfels, Binomial ideals, Duke Math. J. 84 (1996), §6.
        .. [2] Kahle, DecompositionMixin of binomial ideals, Ann. Inst. Statist. Math. 62 (2010).
        """
        return tuple(
            ideal for ideal, _ in self._sorted_primes(self._model.structure().minimal_primes())
        )

    def associated_primes(self) -> tuple[BinomialIdeal, ...]:
        """Return the minimal and the embedded primes.

        These are the radicals of the primary components.

        Returns
        =======

        tuple of BinomialIdeal
            Prime ideals, largest dimension first.

        Raises
        ======

        UndecidedError
            In characteristic p, if a coefficient lies outside the prime field.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> [P.polys for P in BinomialIdeal([x**2, x*y]).associated_primes()]
        [(x,), (x, y)]

        See Also
        ========

        minimal_primes, primary_decomposition

        References
        ==========

        .. [1] Eisenbud and Sturmfels, Binomial ideals, Duke Math. J. 84 (1996), §8.
        """
        primes = [prime for prime, _ in self._model.structure().components()]
        return tuple(ideal for ideal, _ in self._sorted_primes(primes))

    @once
    def primary_decomposition(self) -> tuple[BinomialIdeal, ...]:
        """Return primary ideals whose intersection is this one; none can be dropped.

        Embedded components are not unique, so another system may print others for the same primes.

        Returns
        =======

        tuple of BinomialIdeal
            One for each of ``associated_primes()``, in their order.

        Raises
        ======

        UndecidedError
            In characteristic p, if a coefficient lies outside the prime field.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> [Q.polys for Q in BinomialIdeal([x**2, x*y]).primary_decomposition()]
        [(x,), (x**2, y)]

        See Also
        ========

        associated_primes, cellular_decomposition

        References
        ==========

        .. [1] Eisenbud and Sturmfels, Binomial ideals, Duke Math. J. 84 (1996), §7.
        .. [2] Kahle, DecompositionMixin of binomial ideals, Ann. Inst. Statist. Math. 62 (2010).
        """
        components = dict(self._model.structure().components())
        return tuple(
            self._wrap(self._model.of_ideal(components[prime]()))
            for _, prime in self._sorted_primes(list(components))
        )

    def solve(self) -> FiniteSet:
        """Return all the common zeros, exactly.

        Each comes once, whatever its multiplicity. Assumptions on the variables, such as
        ``real=True``, select among them.

        Returns
        =======

        FiniteSet
            Tuples, in the order of ``gens``.

        Raises
        ======

        ValueError
            If there are infinitely many.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**2 - 2, x*y - 2]).solve()
        {(-sqrt(2), -sqrt(2)), (sqrt(2), sqrt(2))}

        See Also
        ========

        nsolve, minimal_primes, parametrization
        """
        if (dimension := self._model.dimension()) > 0:
            raise ValueError(
                f"the ideal has dimension {dimension}, so infinitely many solutions; "
                "see minimal_primes and parametrization"
            )
        points = (point_of(prime, ()) for prime in self._model.structure().minimal_primes())
        return FiniteSet(*[Tuple(*p) for p in points if all(map(is_allowed, self.gens, p))])

    def nsolve(self, digits: IntegerLike = 15) -> tuple[tuple[mpmath.mpf | mpmath.mpc, ...], ...]:
        """Return all the common zeros, as numbers of mpmath.

        Parameters
        ==========

        digits : int, default 15
            The number of significant digits.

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
        >>> from sympy_monoids import BinomialIdeal
        >>> [mpmath.nstr(point[0], 20) for point in BinomialIdeal([x**2 - 2]).nsolve(20)]
        ['-1.4142135623730950488', '1.4142135623730950488']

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
        return numerical_points(self.solve().args, precision)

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

    def _sorted_primes(self, primes: list[Character]) -> list[tuple[BinomialIdeal, Character]]:
        pairs = [(self._wrap_prime(prime), prime) for prime in primes]
        return sorted(pairs, key=lambda p: (-p[1].dimension, default_sort_key(p[0].args[0])))
