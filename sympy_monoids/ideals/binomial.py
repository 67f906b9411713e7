"""The public class ``BinomialIdeal``."""

from collections.abc import Iterable, Sequence
from typing import Any

import mpmath
from sympy import (
    Expr,
    FiniteSet,
    GroebnerBasis,
    S,
    Symbol,
    Tuple,
    construct_domain,
    default_sort_key,
)

from ..base.binomial_sets import binomial_set
from ..base.inputs.expressions import as_expression, as_polynomials
from ..base.inputs.numbers import as_integer
from ..base.inputs.variables import as_symbols, listed_variables, numbered, variables_of
from ..base.notation import Notation, Piece
from ..base.objects import MathObject, fronted, model_of
from ..base.polynomials import from_terms, monomial, positions_of, terms_of
from ..base.series import rational_function
from ..base.types import (
    IntegerLike,
    Order,
    PolynomialLike,
    Polynomials,
    Variable,
    Variables,
    VectorLike,
)
from ..control import as_seconds
from ..core.groebner.hilbert_series import hilbert_numerator
from ..core.groebner.rewriting import Rule
from ..core.lattices.lattice import IntLattice
from ..core.memo import once
from ..core.vectors import Matrix, Vector, dot, select, support
from ..errors import brief
from ..lattices.engines import as_engine
from ..lattices.lattice import as_bound, as_degrees
from ..lattices.orders import as_order
from . import reports
from .conversion import Terms, from_rules, moves_of
from .dense import as_groebner_basis, check_depth, pure_groebner_basis
from .methods import METHODS, method_name
from .models import Binomials, LatticeBinomials, are_members
from .points import is_allowed, numerical_points, point_of
from .structure import primary
from .structure.characters import Character, torus_part
from .structure.rules import Ideal, Ring


class BinomialIdeal(MathObject):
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

    _model: Binomials

    def __new__(cls, polys: Polynomials, gens: Variables | None = None) -> "BinomialIdeal":
        given, symbols = as_polynomials(polys, gens)
        terms = [terms_of(f, symbols) for f in given]
        for f, own in zip(given, terms):
            if len(own) > 2:
                raise ValueError(f"{brief(f)} has {len(own)} terms; a binomial has at most 2")
        return fronted(cls, Binomials(terms, len(symbols)), Tuple(*given), Tuple(*symbols))

    @property
    def polys(self) -> tuple[Expr, ...]:
        """The polynomials that were given; for a ``LatticeIdeal``, its generating set."""
        return self.args[0].args

    @property
    def gens(self) -> tuple[Symbol, ...]:
        """The variables, largest first."""
        return self.args[1].args

    def generating_set(
        self,
        method: str = "auto",
        engine: str = "auto",
        *,
        max_degree: IntegerLike | None = None,
        grading: VectorLike | None = None,
    ) -> FiniteSet:
        """Return generators of the ideal.

        For a ``LatticeIdeal`` they are minimal if there is a positive grading. Another
        ideal returns the polynomials it was given, or with a named engine its grevlex
        basis; a named method needs an ideal of a lattice. With ``max_degree``, a homogeneous
        ideal gives its generators up to that total degree, or degree in the weights ``grading``.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]]).generating_set(method="sign-flipping", engine="sympy")
        {x1**3 - x2*x3, x1*x3 - x2**2, x1**2*x2 - x3**2}
        """
        if max_degree is not None or grading is not None:
            return self._generators_within(method, engine, max_degree, grading)
        if method == engine == "auto":
            return self._generating_set()
        return self._generators_by(method, engine)

    def groebner(
        self, order: Order = "lex", method: str = "auto", engine: str = "auto"
    ) -> GroebnerBasis:
        """Return the reduced Gröbner basis, as ``sympy.groebner`` would.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[2, 3]]).groebner("grevlex")
        GroebnerBasis([x1**3 - x2**2], x1, x2, domain='ZZ', order='grevlex')
        """
        rows, sympy_order = as_order(order, len(self.gens))
        check_depth(self.gens, "GroebnerBasis")
        rows = self._model.term_order(rows)
        if isinstance(self._model, LatticeBinomials) and method == engine == "auto":
            return pure_groebner_basis(
                self._model.lattice.groebner_basis(rows), self.gens, sympy_order
            )
        basis = (
            self._model.basis(rows)
            if method == engine == "auto"
            else self._model.basis_by(rows, method, engine)
        )
        return as_groebner_basis(basis, self.gens, sympy_order, self._model.coefficients())

    def __contains__(self, f: PolynomialLike) -> bool:
        return self._model.holds(terms_of(f, self.gens))

    def reduce(self, f: PolynomialLike, order: Order = "lex") -> Expr:
        """Return the remainder of any polynomial on division by the Gröbner basis.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**2 - 2*y]).reduce(x**5 + y)
        4*x*y**2 + y
        """
        terms, rows = terms_of(f, self.gens), self._order(order)
        return from_terms(self._model.remainder(terms, rows), self.gens)

    def is_subset(self, other: "BinomialIdeal") -> bool:
        """Tell whether this ideal lies in the other, in the ring of all their variables.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**2 - y**2]).is_subset(BinomialIdeal([x - y]))
        True
        """
        self._check_ring(other)
        return all(f in other for f in _polynomials(self))

    def equals(self, other: "BinomialIdeal") -> bool:
        """Tell whether two ideals have the same elements.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x - y, x + y]).equals(BinomialIdeal([x, y]))
        True
        """
        return self.is_subset(other) and other.is_subset(self)

    def as_agca(self) -> Any:
        """Return the ideal as an object of ``sympy.polys.agca``.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[2, 3]]).as_agca()
        <x1**3 - x2**2>
        """
        check_depth(self.gens, "agca")
        field = construct_domain([1, *self._model.coefficients()], field=True, extension=True)[0]
        return field.old_poly_ring(*self.gens).ideal(*_polynomials(self))

    def cross_check(self, seconds: float = 10) -> reports.CrossCheck:
        """Compute the ideal by every method on every engine, each for at most ``seconds``.

        The report has ``agree`` and ``rows``, and prints as a table. Nothing cached is used.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]]).cross_check().agree
        True
        """
        return reports.cross_check(self._model.attempts(), as_seconds(seconds))

    def compare(self, polys: Polynomials) -> reports.Comparison:
        """Tell how the ideal of any polynomials differs from this one.

        The report has ``equal``, ``extra`` and ``missing``.

        >>> from sympy.abc import x, y, z
        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]], [x, y, z]).compare([x*z - y**2, x**3 - y*z, x*y - z])
        different
        extra (not in the ideal): x*y - z
        missing (not generated): x**2*y - z**2
        """
        if isinstance(polys, MathObject):  # SymPy sorts its objects by a method of this name.
            return super().compare(polys)
        given = as_polynomials(polys, self.gens)[0]
        own = _polynomials(self)
        found = are_members(
            [terms_of(f, self.gens) for f in own],
            [terms_of(f, self.gens) for f in given],
            len(self.gens),
        )
        missing = [f for f, is_member in zip(own, found) if not is_member]
        return reports.Comparison(
            FiniteSet(*[f for f in given if f not in self]), FiniteSet(*missing)
        )

    def explain(self, method: str = "auto", engine: str = "auto") -> reports.Explanation:
        """Run a method on the ideal of a lattice, and return its ``steps``.

        >>> from sympy_monoids import toric_ideal
        >>> report = toric_ideal([[3, 2, 1, 0], [0, 1, 2, 3]]).explain("sign-flipping")
        >>> report.steps[-1].description, report.steps[-1].size
        ('minimal generators', 3)
        """
        name, runner = method_name(method), as_engine(engine)
        steps: list[reports.Step] = []

        def record(description: str, vectors: Sequence[Sequence[int]]) -> None:
            steps.append(reports.Step(description, tuple(sorted(map(tuple, vectors)))))

        METHODS[name](self._model.as_lattice(name).lattice, runner, record)
        return reports.Explanation(name, tuple(steps))

    def __add__(self, other: "BinomialIdeal") -> "BinomialIdeal":
        if not isinstance(other, BinomialIdeal):
            return NotImplemented
        self._check_ring(other)
        polys = dict.fromkeys([*_polynomials(self), *_polynomials(other)])
        return BinomialIdeal(list(polys), list(dict.fromkeys(self.gens + other.gens)))

    def saturate(self, monomial: PolynomialLike | None = None) -> "BinomialIdeal":
        """Return ``J : monomial**oo``; by default for the product of all variables.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x**5*y]).saturate(x**2)
        BinomialIdeal([y], [x, y])
        """
        if monomial is not None:
            return self._wrap(self._model.rules().saturation(support(self._exponents(monomial))))
        character = torus_part(self._model.rules())
        return BinomialIdeal([1], self.gens) if character is None else self._wrap_prime(character)

    def quotient(self, monomial: PolynomialLike) -> "BinomialIdeal":
        """Return the ideal of all ``f`` with ``f*monomial`` in this one.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x**5*y]).quotient(x**2)
        BinomialIdeal([x**3*y], [x, y])
        """
        return self._wrap(self._model.rules().quotient(self._exponents(monomial)))

    def eliminate(self, symbols: Variables) -> "BinomialIdeal":
        """Return the elements without these variables, as an ideal in the others.

        >>> from sympy.abc import t, x, y
        >>> BinomialIdeal([x - t**2, y - t**3]).eliminate([t])
        BinomialIdeal([x**3 - y**2], [x, y])
        """
        kept = self._kept_columns(symbols)
        rules = self._model.rules().eliminate((1 << len(self.gens)) - 1 - sum(1 << j for j in kept))
        return self._of_rules(self._model.rules().ring, rules, select([self.gens], kept)[0])

    def initial_ideal(self, order: Order = "lex") -> "BinomialIdeal":
        """Return the ideal of the leading monomials.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x - y**2]).initial_ideal("grevlex")
        BinomialIdeal([y**2], [x, y])
        """
        leads = sorted((b.lead for b in self._model.basis(self._order(order))), reverse=True)
        return BinomialIdeal([monomial(self.gens, lead) for lead in leads], self.gens)

    def dimension(self) -> int:
        """Return the dimension of the variety; -1 for the unit ideal.

        >>> from sympy.abc import x, y, z
        >>> BinomialIdeal([x*y, x*z]).dimension()
        2
        """
        return self._model.dimension()

    def degree(self) -> int:
        """Return the degree of the projective closure; 0 for the unit ideal.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x**2 - y, y**3 - 1]).degree()
        6
        """
        return self._model.degree()

    def hilbert_series(self, t: Variables, weights: VectorLike | None = None) -> Expr:
        """Return the Hilbert series of the quotient ring, for positive weights.

        Raises ``ValueError`` if the ideal is not homogeneous for them.

        >>> from sympy.abc import t, x, y
        >>> BinomialIdeal([x**3 - y**2]).hilbert_series(t, weights=[2, 3])
        (1 - t**6)/((1 - t**2)*(1 - t**3))
        """
        variable = as_symbols([t], what="the series' variables")
        grading = as_degrees(len(self.gens), weights, "weights")
        if (uneven := self._model.inhomogeneous(grading)) is not None:
            raise ValueError(
                f"the ideal is not homogeneous for the weights {brief(grading)}: its reduced "
                f"basis has {brief(uneven.expression(self.gens))}"
            )
        degrees = [(w,) for w in grading]
        numerator = hilbert_numerator([b.lead for b in self._model.basis(())], degrees, 1)
        return rational_function(numerator, degrees, variable)

    @property
    def is_homogeneous(self) -> bool:
        """Whether the ideal is homogeneous when every variable has degree 1.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x - y**2, y]).is_homogeneous
        True
        """
        return self._model.inhomogeneous((1,) * len(self.gens)) is None

    @property
    def is_lattice_ideal(self) -> bool:
        """Whether the ideal equals a ``LatticeIdeal``.

        That is, pure differences ``x**u - x**v`` generate it and no variable is a zero-divisor.

        >>> from sympy.abc import x, y
        >>> [BinomialIdeal([f]).is_lattice_ideal for f in (x - y, x + y, x**2 - x*y)]
        [True, False, False]
        """
        return self._model.structure().is_lattice_ideal()

    @property
    def is_cellular(self) -> bool:
        """Whether the ideal is proper, and each variable is regular or nilpotent modulo it.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x**2, y**2 - 1]).is_cellular, BinomialIdeal([x*y]).is_cellular
        (True, False)
        """
        return self._model.structure().cell() is not None

    @once
    def cellular_decomposition(self) -> tuple["BinomialIdeal", ...]:
        """Return cellular ideals whose intersection is this one; none can be dropped.

        >>> from sympy.abc import x, y
        >>> [C.polys for C in BinomialIdeal([x**2*y - y]).cellular_decomposition()]
        [(x**2 - 1,), (y,)]
        """
        return tuple(self._wrap(part.cell.ideal) for part in self._model.structure().parts())

    @once
    def radical(self) -> "BinomialIdeal":
        """Return the ideal of all polynomials with a power in this one.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x**3*y - x**2*y**2]).radical()
        BinomialIdeal([x**2*y - x*y**2], [x, y])
        """
        return self._wrap(self._model.structure().radical())

    @property
    def is_radical(self) -> bool:
        """Whether the ideal equals its radical.

        >>> from sympy.abc import x
        >>> BinomialIdeal([x**2 - x]).is_radical
        True
        """
        return self._model.structure().is_radical()

    @property
    def is_prime(self) -> bool:
        """Whether the ideal is prime over the complex numbers.

        >>> from sympy.abc import x
        >>> [BinomialIdeal([f]).is_prime for f in (x - 2, x**2 + 1, x**2)]
        [True, False, False]
        """
        return self._model.structure().prime() is not None

    @property
    def is_primary(self) -> bool:
        """Whether the ideal has exactly one associated prime, over the complex numbers.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x**2]).is_primary, BinomialIdeal([x**2, x*y]).is_primary
        (True, False)
        """
        cell = self._model.structure().cell()
        return cell is not None and primary.is_primary(cell)

    @once
    def minimal_primes(self) -> tuple["BinomialIdeal", ...]:
        """Return the ideals of the irreducible components, largest dimension first.

        >>> from sympy.abc import x
        >>> [P.polys for P in BinomialIdeal([x**3 + x]).minimal_primes()]
        [(x,), (x - I,), (x + I,)]
        """
        return tuple(
            ideal for ideal, _ in self._sorted_primes(self._model.structure().minimal_primes())
        )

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
        by_variables = {part.cell.variables: part.cell for part in self._model.structure().parts()}
        return tuple(
            self._wrap(primary.primary_component(by_variables[prime.cell], prime))
            for _, prime in self._associated_primes()
        )

    def solve(self) -> FiniteSet:
        """Return all complex solutions, as tuples in the order of ``gens``.

        Assumptions on the variables select among them. Raises ``ValueError`` if there are
        infinitely many.

        >>> from sympy.abc import x, y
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
        >>> [mpmath.nstr(point[0], 20) for point in BinomialIdeal([x**2 - 2]).nsolve(20)]
        ['-1.4142135623730950488', '1.4142135623730950488']
        """
        if (precision := as_integer(digits, "digits")) < 1:
            raise ValueError(f"digits must be positive, not {digits}")
        if parameters := _parameters(self):
            raise ValueError(f"the solutions depend on the parameter {parameters.pop()}")
        return numerical_points(self.solve().args, precision)

    def parametrization(self, parameters: Variables | None = None) -> dict[Symbol, Expr]:
        """Return a Laurent monomial map whose kernel is this prime ideal.

        It has one parameter for each dimension, by default ``t1, t2, ...``.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x**3 - 4*y**2]).parametrization()
        {x: 4*t1**2, y: 4*t1**3}
        """
        prime = self._model.structure().prime()
        if prime is None:
            raise ValueError("the ideal is not prime; parametrize each of its minimal_primes()")
        if parameters is None:
            prefix = "t"
            while {*self.gens, *_parameters(self)} & set(
                parameters := numbered(prefix, prime.dimension)
            ):
                prefix += "t"
        symbols = as_symbols(parameters, prime.dimension, "parameters")
        return dict(zip(self.gens, point_of(prime, symbols)))

    def _check_ring(self, other: "BinomialIdeal") -> None:
        if not isinstance(other, BinomialIdeal):
            raise TypeError(f"expected a BinomialIdeal, not {brief(other)}")
        for first, second in ((self, other), (other, self)):
            if clash := _parameters(first) & set(second.gens):
                raise ValueError(
                    f"{clash.pop()} is a variable of one ideal but a parameter of the other"
                )

    @once
    def _generating_set(self) -> FiniteSet:
        return FiniteSet(*_polynomials(self))

    def _generators_by(self, method: str, engine: str) -> FiniteSet:
        if method != "auto":
            moves = self._model.as_lattice(method_name(method)).moves_by(method, as_engine(engine))
            return binomial_set(self.gens, moves)
        basis = self._model.basis_by((), method, engine)
        return FiniteSet(*[b.expression(self.gens) for b in basis])

    def _generators_within(
        self, method: str, engine: str, max_degree: IntegerLike | None, grading: VectorLike | None
    ) -> FiniteSet:
        model = self._model
        if isinstance(model, LatticeBinomials):
            lattice = model.lattice
        else:
            lattice = IntLattice(moves_of(model.basis(())), model.count)
        bound = as_bound(lattice, max_degree, grading)
        assert bound is not None
        if isinstance(model, LatticeBinomials) and method in ("auto", "project-and-lift"):
            return binomial_set(self.gens, lattice.markov_on(as_engine(engine), bound))
        # A generator that is not homogeneous stands for its two terms.
        parts: dict[tuple[Expr, int], Terms] = {}
        for f in self.generating_set(method, engine):
            for exponents, c in terms_of(f, self.gens).items():
                parts.setdefault((f, dot(bound[0], exponents)), {})[exponents] = c
        return FiniteSet(
            *[from_terms(t, self.gens) for (_, d), t in parts.items() if d <= bound[1]]
        )

    def _order(self, order: Order) -> Matrix:
        return self._model.term_order(as_order(order, len(self.gens))[0])

    def _exponents(self, value: PolynomialLike) -> Vector:
        expression = as_expression(value)
        terms = terms_of(expression, self.gens)
        if len(terms) != 1 or variables_of(terms.values()):
            raise ValueError(f"{brief(expression)} is not a monomial in {brief(self.gens)}")
        return next(iter(terms))

    def _kept_columns(self, symbols: Variables) -> list[int]:
        listed, positions = listed_variables(symbols, "symbols", False), positions_of(self.gens)
        for symbol in listed:
            if not isinstance(symbol, Expr) or symbol not in positions:
                raise ValueError(f"{brief(symbol)} is not among the variables {brief(self.gens)}")
        return sorted(set(positions.values()) - {positions[x] for x in listed})

    def _of_rules(
        self, ring: Ring, rules: Iterable[Rule], gens: Variables | None = None
    ) -> "BinomialIdeal":
        binomials = sorted(from_rules(ring, rules), key=lambda b: b.lead, reverse=True)
        polys = [b.expression(self.gens) for b in binomials]
        if gens is not None:
            return BinomialIdeal(polys, gens)
        model = Binomials([b.terms() for b in binomials], len(self.gens))
        return fronted(BinomialIdeal, model, Tuple(*polys), self.args[1])

    def _wrap(self, ideal: Ideal) -> "BinomialIdeal":
        return self._of_rules(ideal.ring, ideal.basis())

    def _wrap_prime(self, prime: Character) -> "BinomialIdeal":
        return self._of_rules(prime.ring, prime.ideal().rules)

    @once
    def _associated_primes(self) -> list[tuple["BinomialIdeal", Character]]:
        return self._sorted_primes(
            [prime for part in self._model.structure().parts() for prime in part.primes]
        )

    def _sorted_primes(self, primes: list[Character]) -> list[tuple["BinomialIdeal", Character]]:
        pairs = [(self._wrap_prime(prime), prime) for prime in primes]
        return sorted(pairs, key=lambda p: (-p[1].dimension, default_sort_key(p[0].args[0])))

    def _written(self, notation: Notation) -> Piece:
        return notation.angled(notation.listing(self.polys or (S.Zero,)))


def _polynomials(ideal: BinomialIdeal) -> list[Expr]:
    """Return the generators that are not 0."""
    terms = model_of(ideal).terms
    return [f for i, f in enumerate(ideal.polys) if not terms or terms[i]]


def _parameters(ideal: BinomialIdeal) -> set[Variable]:
    return variables_of(model_of(ideal).coefficients())
