"""The structure of a binomial ideal: its components and their points."""

from typing import TYPE_CHECKING, cast

import mpmath
from sympy import Expr, FiniteSet, Symbol, Tuple, default_sort_key

from ...base.inputs.numbers import as_integer
from ...base.inputs.variables import as_symbols, numbered, variables_of
from ...base.types import IntegerLike, Variables
from ...core.lattices.cone_bases import newton_generators
from ...core.memo import once
from ...errors import UndecidedError
from ..models import Binomials
from ..points import is_allowed, numerical_points, point_of
from ..structure import primary
from ..structure.characters import Character
from .degrees import Degrees

if TYPE_CHECKING:
    from ..binomial import BinomialIdeal


class Decompositions(Degrees):
    """A base of ``BinomialIdeal``."""

    _model: Binomials

    @property
    def is_lattice_ideal(self) -> bool:
        """Whether the ideal equals a ``LatticeIdeal``.

        That is, pure differences ``x**u - x**v`` generate it and no variable is a zero-divisor.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> [BinomialIdeal([f]).is_lattice_ideal for f in (x - y, x + y, x**2 - x*y)]
        [True, False, False]
        """
        return self._model.structure().is_lattice_ideal()

    @property
    def is_cellular(self) -> bool:
        """Whether the ideal is proper, and each variable is regular or nilpotent modulo it.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**2, y**2 - 1]).is_cellular, BinomialIdeal([x*y]).is_cellular
        (True, False)
        """
        return self._model.structure().cell() is not None

    @once
    def cellular_decomposition(self) -> tuple["BinomialIdeal", ...]:
        """Return cellular ideals whose intersection is this one; none can be dropped.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> [C.polys for C in BinomialIdeal([x**2*y - y]).cellular_decomposition()]
        [(x**2 - 1,), (y,)]
        """
        return tuple(
            self._wrap(self._model.of_ideal(cell.ideal))
            for cell in self._model.structure().needed_cells()
        )

    @once
    def radical(self) -> "BinomialIdeal":
        """Return the ideal of all polynomials with a power in this one.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**3*y - x**2*y**2]).radical()
        BinomialIdeal([x**2*y - x*y**2], [x, y])
        """
        return self._wrap(self._model.of_ideal(self._model.structure().radical()))

    @property
    def is_radical(self) -> bool:
        """Whether the ideal equals its radical.

        >>> from sympy.abc import x
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**2 - x]).is_radical
        True
        """
        return self._model.structure().is_radical()

    @property
    def is_prime(self) -> bool:
        """Whether the ideal is prime over the algebraic closure.

        >>> from sympy.abc import x
        >>> from sympy_monoids import BinomialIdeal
        >>> [BinomialIdeal([f]).is_prime for f in (x - 2, x**2 + 1, x**2)]
        [True, False, False]
        """
        return self._model.structure().prime() is not None

    @property
    def is_primary(self) -> bool:
        """Whether the ideal has exactly one associated prime, over the algebraic closure.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**2]).is_primary, BinomialIdeal([x**2, x*y]).is_primary
        (True, False)
        """
        cell = self._model.structure().cell()
        return cell is not None and primary.is_primary(cell)

    @once
    def minimal_primes(self) -> tuple["BinomialIdeal", ...]:
        """Return the ideals of the irreducible components, largest dimension first.

        >>> from sympy.abc import x
        >>> from sympy_monoids import BinomialIdeal
        >>> [P.polys for P in BinomialIdeal([x**3 + x]).minimal_primes()]
        [(x,), (x - I,), (x + I,)]
        """
        return tuple(
            ideal for ideal, _ in self._sorted_primes(self._model.structure().minimal_primes())
        )

    def associated_primes(self) -> tuple["BinomialIdeal", ...]:
        """Return the minimal and the embedded primes, largest dimension first.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> [P.polys for P in BinomialIdeal([x**2, x*y]).associated_primes()]
        [(x,), (x, y)]
        """
        primes = [prime for prime, _ in self._model.structure().components()]
        return tuple(ideal for ideal, _ in self._sorted_primes(primes))

    @once
    def primary_decomposition(self) -> tuple["BinomialIdeal", ...]:
        """Return one primary ideal for each associated prime, in their order.

        The intersection is this ideal, and none can be dropped.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> [Q.polys for Q in BinomialIdeal([x**2, x*y]).primary_decomposition()]
        [(x,), (x**2, y)]
        """
        components = dict(self._model.structure().components())
        return tuple(
            self._wrap(self._model.of_ideal(components[prime]()))
            for _, prime in self._sorted_primes(list(components))
        )

    def solve(self) -> FiniteSet:
        """Return all solutions, as tuples in the order of ``gens``.

        Assumptions on the variables select among them. Raises ``ValueError`` if there are
        infinitely many.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**2 - 2, x*y - 2]).solve()
        {(-sqrt(2), -sqrt(2)), (sqrt(2), sqrt(2))}
        """
        if (dimension := self.dimension()) > 0:
            raise ValueError(
                f"the ideal has dimension {dimension}, so infinitely many solutions; "
                "see minimal_primes and parametrization"
            )
        points = (point_of(prime, ()) for prime in self._model.structure().minimal_primes())
        return FiniteSet(*[Tuple(*p) for p in points if all(map(is_allowed, self.gens, p))])

    def nsolve(self, digits: IntegerLike = 15) -> tuple[tuple[mpmath.mpf | mpmath.mpc, ...], ...]:
        """Return the solutions as sorted tuples of mpmath numbers with this many digits.

        >>> import mpmath
        >>> from sympy.abc import x
        >>> from sympy_monoids import BinomialIdeal
        >>> [mpmath.nstr(point[0], 20) for point in BinomialIdeal([x**2 - 2]).nsolve(20)]
        ['-1.4142135623730950488', '1.4142135623730950488']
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

        It has one parameter for each dimension, by default ``t1, t2, ...``.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**3 - 4*y**2]).parametrization()
        {x: 4*t1**2, y: 4*t1**3}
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

    def integral_closure(self) -> "BinomialIdeal":
        """Return the integral closure of a monomial ideal: the points of its Newton polyhedron.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**2, y**3]).integral_closure().polys
        (x**2, x*y**2, y**3)
        """
        if (monomials := self._model.monomials()) is None:
            raise UndecidedError("the integral closure is computed for monomial ideals only")
        return self._of_monomials(newton_generators(monomials, len(self.gens)))

    def _wrap(self, model: Binomials) -> "BinomialIdeal":
        return cast("BinomialIdeal", self._result(model, self.gens))

    def _wrap_prime(self, prime: Character) -> "BinomialIdeal":
        return self._wrap(self._model.of_rules(prime.ring, prime.ideal().rules))

    def _sorted_primes(self, primes: list[Character]) -> list[tuple["BinomialIdeal", Character]]:
        pairs = [(self._wrap_prime(prime), prime) for prime in primes]
        return sorted(pairs, key=lambda p: (-p[1].dimension, default_sort_key(p[0].args[0])))
