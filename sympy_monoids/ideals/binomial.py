"""The public class ``BinomialIdeal``: making one, making others from it, and its structure."""

from collections.abc import Iterable, Sequence
from typing import Any

import mpmath
from sympy import Basic, Expr, FiniteSet, S, Symbol, Tuple, default_sort_key

from ..base.inputs import as_expression, as_integer, as_list, as_symbols, as_vector, numbered
from ..base.objects import Notation, once
from ..base.polynomials import default_gens, monomial, terms_of
from ..core.rewriting import Rule
from ..core.staircase import dimension_and_degree, hilbert_numerator
from ..core.vectors import Vector, dot, select, support
from ..errors import brief
from .arithmetic import IdealArithmetic
from .conversion import Binomial, from_rules, moves_of
from .series import rational_function
from .structure import cells, primary
from .structure.characters import Character, torus_part
from .structure.rules import Ideal, Ring


class BinomialIdeal(IdealArithmetic):
    """The ideal of polynomials with at most two terms each, over the complex numbers.

    Coefficients may be any exact numbers. ``gens`` defaults to all symbols; a
    symbol outside ``gens`` is a generic parameter, as in ``sympy.groebner``.

    Examples
    ========

    >>> from sympy.abc import x, y
    >>> J = BinomialIdeal([x**2 - x*y, x*y**2])
    >>> x**3 in J, x**2 in J
    (True, False)
    >>> J + BinomialIdeal([y])
    BinomialIdeal([x**2 - x*y, x*y**2, y], [x, y])
    """

    def __new__(cls, polys: Any, gens: Any = None) -> "BinomialIdeal":
        given = [as_expression(f) for f in as_list(polys, "polys", ordered=False)]
        symbols = default_gens(given) if gens is None else as_symbols(gens)
        ideal = Basic.__new__(cls, Tuple(*given), Tuple(*symbols))
        ideal._terms = [terms_of(f, symbols) for f in given]
        for f, terms in zip(given, ideal._terms):
            if len(terms) > 2:
                raise ValueError(f"{brief(f)} has {len(terms)} terms; a binomial has at most 2")
        return ideal

    @property
    def polys(self) -> tuple[Expr, ...]:
        """The polynomials that were given; for a ``LatticeIdeal``, its generating set."""
        return self.args[0].args

    def __add__(self, other: Any) -> "BinomialIdeal":
        if not isinstance(other, BinomialIdeal):
            return NotImplemented
        self._check_ring(other)
        polys = dict.fromkeys([*self._polynomials(), *other._polynomials()])
        return BinomialIdeal(list(polys), list(dict.fromkeys(self.gens + other.gens)))

    def saturate(self, monomial: Any = None) -> "BinomialIdeal":
        """Return ``J : monomial**oo``; by default for the product of all variables.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x**5*y]).saturate(x**2)
        BinomialIdeal([y], [x, y])
        """
        if monomial is not None:
            return self._wrap(self._rules().saturation(support(self._exponents(monomial))))
        character = torus_part(self._rules())
        return BinomialIdeal([1], self.gens) if character is None else self._wrap_prime(character)

    def quotient(self, monomial: Any) -> "BinomialIdeal":
        """Return the ideal of all ``f`` with ``f*monomial`` in this one.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x**5*y]).quotient(x**2)
        BinomialIdeal([x**3*y], [x, y])
        """
        return self._wrap(self._rules().quotient(self._exponents(monomial)))

    def eliminate(self, symbols: Any) -> "BinomialIdeal":
        """Return the elements without these variables, as an ideal in the others.

        >>> from sympy.abc import t, x, y
        >>> BinomialIdeal([x - t**2, y - t**3]).eliminate([t])
        BinomialIdeal([x**3 - y**2], [x, y])
        """
        kept = self._kept_columns(symbols)
        rules = self._rules().eliminate(support(j not in kept for j in range(len(self.gens))))
        return self._of_rules(self._rules().ring, rules, select([self.gens], kept)[0])

    def initial_ideal(self, order: Any = "lex") -> "BinomialIdeal":
        """Return the ideal of the leading monomials.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x - y**2]).initial_ideal("grevlex")
        BinomialIdeal([y**2], [x, y])
        """
        leads = sorted((b.lead for b in self._basis(self._order(order))), reverse=True)
        return BinomialIdeal([monomial(self.gens, lead) for lead in leads], self.gens)

    def dimension(self) -> int:
        """Return the dimension of the variety; -1 for the unit ideal.

        >>> from sympy.abc import x, y, z
        >>> BinomialIdeal([x*y, x*z]).dimension()
        2
        """
        return self._dimension_and_degree()[0]

    def degree(self) -> int:
        """Return the degree of the projective closure; 0 for the unit ideal.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x**2 - y, y**3 - 1]).degree()
        6
        """
        return self._dimension_and_degree()[1]

    def hilbert_series(self, t: Any, weights: Any = None) -> Expr:
        """Return the Hilbert series of the quotient ring, for positive weights.

        Raises ``ValueError`` if the ideal is not homogeneous for them.

        >>> from sympy.abc import t, x, y
        >>> BinomialIdeal([x**3 - y**2]).hilbert_series(t, weights=[2, 3])
        (1 - t**6)/((1 - t**2)*(1 - t**3))
        """
        count, variable = len(self.gens), as_symbols([t], what="the series' variables")
        grading = (1,) * count if weights is None else as_vector(weights, "weights", count)
        if min(grading, default=1) < 1:
            raise ValueError(f"weights must be positive, not {brief(grading)}")
        if (uneven := self._inhomogeneous(grading)) is not None:
            raise ValueError(
                f"the ideal is not homogeneous for the weights {brief(grading)}: its reduced "
                f"basis has {brief(uneven.expression(self.gens))}"
            )
        degrees = [(w,) for w in grading]
        numerator = hilbert_numerator([b.lead for b in self._basis(())], degrees, 1)
        return rational_function(numerator, degrees, variable)

    @property
    def is_homogeneous(self) -> bool:
        """Whether the ideal is homogeneous when every variable has degree 1.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x - y**2, y]).is_homogeneous
        True
        """
        return self._inhomogeneous((1,) * len(self.gens)) is None

    @property
    def is_lattice_ideal(self) -> bool:
        """Whether the ideal equals a ``LatticeIdeal``.

        That is, pure differences ``x**u - x**v`` generate it and no variable is a zero-divisor.

        >>> from sympy.abc import x, y
        >>> [BinomialIdeal([f]).is_lattice_ideal for f in (x - y, x + y, x**2 - x*y)]
        [True, False, False]
        """
        character = torus_part(self._rules())
        if character is None:
            return False
        is_one = character.ring.coefficients.is_one
        is_pure = all(is_one(row[len(self.gens) :]) for row in character.rows)
        return is_pure and all(map(self._rules().contains, character.binomials()))

    @property
    def is_cellular(self) -> bool:
        """Whether the ideal is proper, and each variable is regular or nilpotent modulo it.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x**2, y**2 - 1]).is_cellular, BinomialIdeal([x*y]).is_cellular
        (True, False)
        """
        return self._cell() is not None

    @once
    def cellular_decomposition(self) -> tuple["BinomialIdeal", ...]:
        """Return cellular ideals whose intersection is this one; none can be dropped.

        >>> from sympy.abc import x, y
        >>> [C.polys for C in BinomialIdeal([x**2*y - y]).cellular_decomposition()]
        [(x**2 - 1,), (y,)]
        """
        return tuple(self._wrap(part.cell.ideal) for part in self._parts())

    @once
    def radical(self) -> "BinomialIdeal":
        """Return the ideal of all polynomials with a power in this one.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x**3*y - x**2*y**2]).radical()
        BinomialIdeal([x**2*y - x*y**2], [x, y])
        """
        tree = self._reduced_tree()
        return BinomialIdeal([1], self.gens) if tree is None else self._wrap(cells.radical(tree))

    @property
    def is_radical(self) -> bool:
        """Whether the ideal equals its radical.

        >>> from sympy.abc import x
        >>> BinomialIdeal([x**2 - x]).is_radical
        True
        """
        return self.radical().is_subset(self)

    @property
    def is_prime(self) -> bool:
        """Whether the ideal is prime over the complex numbers.

        >>> from sympy.abc import x
        >>> [BinomialIdeal([f]).is_prime for f in (x - 2, x**2 + 1, x**2)]
        [True, False, False]
        """
        return self._prime() is not None

    @property
    def is_primary(self) -> bool:
        """Whether the ideal has exactly one associated prime, over the complex numbers.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x**2]).is_primary, BinomialIdeal([x**2, x*y]).is_primary
        (True, False)
        """
        cell = self._cell()
        return cell is not None and primary.is_primary(cell)

    @once
    def minimal_primes(self) -> tuple["BinomialIdeal", ...]:
        """Return the ideals of the irreducible components, largest dimension first.

        >>> from sympy.abc import x
        >>> [P.polys for P in BinomialIdeal([x**3 + x]).minimal_primes()]
        [(x,), (x - I,), (x + I,)]
        """
        return tuple(ideal for ideal, _ in self._sorted_primes(self._minimal_primes()))

    def associated_primes(self) -> tuple["BinomialIdeal", ...]:
        """Return the minimal and the embedded primes, largest dimension first.

        >>> from sympy.abc import x, y
        >>> [P.polys for P in BinomialIdeal([x**2, x*y]).associated_primes()]
        [(x,), (x, y)]
        """
        return tuple(ideal for ideal, _ in self._associated_primes())

    @once
    def primary_decomposition(self) -> tuple["BinomialIdeal", ...]:
        """Return one primary ideal for each associated prime, in their order.

        The intersection is this ideal, and none can be dropped.

        >>> from sympy.abc import x, y
        >>> [Q.polys for Q in BinomialIdeal([x**2, x*y]).primary_decomposition()]
        [(x,), (x**2, y)]
        """
        by_variables = {part.cell.variables: part.cell for part in self._parts()}
        return tuple(
            self._wrap(primary.primary_component(by_variables[prime.cell], prime))
            for _, prime in self._associated_primes()
        )

    def solve(self) -> FiniteSet:
        """Return all complex solutions, as tuples in the order of ``gens``.

        Raises ``ValueError`` if there are infinitely many.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x**2 - 2, x*y - 2]).solve()
        {(-sqrt(2), -sqrt(2)), (sqrt(2), sqrt(2))}
        """
        if (dimension := self.dimension()) > 0:
            raise ValueError(
                f"the ideal has dimension {dimension}, so infinitely many solutions; "
                "see minimal_primes and parametrization"
            )
        return FiniteSet(*[Tuple(*_point(prime, ())) for prime in self._minimal_primes()])

    def nsolve(self, digits: int = 15) -> tuple[tuple[Any, ...], ...]:
        """Return the solutions as sorted tuples of mpmath numbers with this many digits.

        >>> from sympy.abc import x
        >>> [mpmath.nstr(point[0], 20) for point in BinomialIdeal([x**2 - 2]).nsolve(20)]
        ['-1.4142135623730950488', '1.4142135623730950488']
        """
        if as_integer(digits, "digits") < 1:
            raise ValueError(f"digits must be positive, not {digits}")
        if parameters := self.free_symbols - set(self.gens):
            raise ValueError(f"the solutions depend on the parameter {parameters.pop()}")
        bits = mpmath.libmp.dps_to_prec(digits)
        with mpmath.workprec(bits):
            points = [tuple(+c._to_mpmath(bits + 10, False) for c in p) for p in self.solve().args]
        return tuple(sorted(points, key=lambda point: [(c.real, c.imag) for c in point]))

    def parametrization(self, parameters: Any = None) -> dict[Symbol, Expr]:
        """Return a Laurent monomial map whose kernel is this prime ideal.

        It has one parameter for each dimension, by default ``t1, t2, ...``.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x**3 - 4*y**2]).parametrization()
        {x: 4*t1**2, y: 4*t1**3}
        """
        prime = self._prime()
        if prime is None:
            raise ValueError("the ideal is not prime; parametrize each of its minimal_primes()")
        if parameters is None:
            prefix = "t"
            while self.free_symbols & set(parameters := numbered(prefix, prime.dimension)):
                prefix += "t"
        symbols = as_symbols(parameters, prime.dimension, "parameters")
        return dict(zip(self.gens, _point(prime, symbols)))

    def _exponents(self, value: Any) -> Vector:
        expression = as_expression(value)
        terms = terms_of(expression, self.gens)
        if len(terms) != 1 or not expression.free_symbols <= set(self.gens):
            raise ValueError(f"{brief(expression)} is not a monomial in {brief(self.gens)}")
        return next(iter(terms))

    def _kept_columns(self, symbols: Any) -> list[int]:
        listed = (
            [symbols] if isinstance(symbols, Symbol) else as_list(symbols, "symbols", ordered=False)
        )
        for symbol in listed:
            if not isinstance(symbol, Symbol) or symbol not in self.gens:
                raise ValueError(f"{brief(symbol)} is not among the variables {brief(self.gens)}")
        return [j for j, x in enumerate(self.gens) if x not in listed]

    def _of_rules(self, ring: Ring, rules: Iterable[Rule], gens: Any = None) -> "BinomialIdeal":
        binomials = sorted(from_rules(ring, rules), key=lambda b: b.lead, reverse=True)
        polys = [b.expression(self.gens) for b in binomials]
        if gens is not None:
            return BinomialIdeal(polys, gens)
        ideal = Basic.__new__(BinomialIdeal, Tuple(*polys), self.args[1])
        ideal._terms = [b.terms() for b in binomials]
        return ideal

    def _wrap(self, ideal: Ideal) -> "BinomialIdeal":
        return self._of_rules(ideal.ring, ideal.basis())

    def _wrap_prime(self, prime: Character) -> "BinomialIdeal":
        return self._of_rules(prime.ring, prime.ideal().rules)

    def _as_lattice_ideal(self, method: str) -> Any:
        from .lattice_ideal import LatticeIdeal  # The subclass needs this module first.

        if not self.is_lattice_ideal:
            raise ValueError(f"method {method!r} needs the ideal of a lattice, and this is none")
        return LatticeIdeal(moves_of(self._binomials()) or [(0,) * len(self.gens)], self.gens)

    def _inhomogeneous(self, weights: Vector) -> Binomial | None:
        basis = self._basis(())
        return next(
            (b for b in basis if b.tail and dot(weights, b.lead) != dot(weights, b.tail)), None
        )

    @once
    def _dimension_and_degree(self) -> tuple[int, int]:
        return dimension_and_degree([b.lead for b in self._basis(())], len(self.gens))

    @once
    def _cell(self) -> cells.Cell | None:
        variables = cells.regular_variables(self._rules())
        return None if variables is None else cells.Cell(self._rules(), variables)

    @once
    def _prime(self) -> Character | None:
        cell = self._cell()
        return None if cell is None else primary.as_prime(cell)

    @once
    def _reduced_tree(self) -> cells.Tree:
        return cells.cell_tree(self._rules(), reduced=True)

    @once
    def _minimal_primes(self) -> list[Character]:
        return cells.minimal_primes(self._reduced_tree())

    @once
    def _parts(self) -> list[primary.Part]:
        return primary.parts(self._rules())

    @once
    def _associated_primes(self) -> list[tuple["BinomialIdeal", Character]]:
        return self._sorted_primes([prime for part in self._parts() for prime in part.primes])

    def _sorted_primes(self, primes: list[Character]) -> list[tuple["BinomialIdeal", Character]]:
        pairs = [(self._wrap_prime(prime), prime) for prime in primes]
        return sorted(pairs, key=lambda p: (-p[1].dimension, default_sort_key(p[0].args[0])))

    def _written(self, notation: Notation) -> Any:
        return notation.angled(notation.listing(self.polys or (S.Zero,)))


def _point(prime: Character, parameters: Sequence[Symbol]) -> list[Expr]:
    value = prime.ring.coefficients.value
    return [
        value(logarithm) * monomial(parameters, exponents) if prime.cell >> j & 1 else S.Zero
        for j, (exponents, logarithm) in enumerate(zip(*prime.parametrization))
    ]
