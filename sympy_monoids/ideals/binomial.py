"""The public classes ``BinomialIdeal`` and ``PolynomialIdeal``, each of which gives the other."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import chain
from typing import TypeVar, cast

import mpmath
from sympy import (
    Expr,
    FiniteSet,
    GroebnerBasis,
    Integer,
    S,
    Symbol,
    Tuple,
    default_sort_key,
)

from ..base.binomial_sets import BYTES_OF_A_MONOMIAL, binomial_set, monomial_set
from ..base.inputs.expressions import as_polynomials
from ..base.inputs.numbers import as_integer
from ..base.inputs.variables import as_symbols, numbered, variables_of
from ..base.objects import fronted, model_of
from ..base.polynomials import from_terms, modulo, monomial, terms_of
from ..base.types import (
    IntegerLike,
    Order,
    PolynomialLike,
    Polynomials,
    Variables,
    VectorLike,
)
from ..control import as_seconds
from ..core.counting.regions import Region
from ..core.groebner.fibres import BettiFibres
from ..core.lattices.cone_bases import newton_generators
from ..core.lattices.fan import groebner_bases
from ..core.lattices.lattice import IntLattice
from ..core.memo import once
from ..core.vectors import dot, positive_part, up_to_sign
from ..errors import UndecidedError, brief, check_length
from ..lattices.engines import as_engine
from ..lattices.lattice import as_bound
from ..lattices.orders import as_order
from . import reports
from .conversion import Terms, moves_of
from .dense import as_groebner_basis, check_depth, pure_groebner_basis
from .general import General
from .ideal import Ideal
from .methods import METHODS, method_name
from .models import Binomials, LatticeBinomials, specialised
from .points import is_allowed, numerical_points, point_of
from .primality import is_prime
from .structure import primary
from .structure.characters import Character, torus_part


class PolynomialIdeal(Ideal):
    """The ideal of any polynomials. Arithmetic gives one whenever its result is not binomial.

    The arguments are as for ``BinomialIdeal``.

    Examples
    ========

    >>> from sympy.abc import x, y, z
    >>> J = PolynomialIdeal([x**2 - y + z - 1, z - 1])
    >>> J.is_binomial, J.as_binomial()
    (True, BinomialIdeal([x**2 - y, z - 1], [x, y, z]))
    """

    def __new__(
        cls,
        polys: Polynomials,
        gens: Variables | None = None,
        characteristic: IntegerLike | None = None,
    ) -> "PolynomialIdeal":
        return _checked(cls, General, polys, gens, characteristic)

    def generating_set(self) -> FiniteSet:
        """Return the generators that are not 0."""
        return self._generating_set()

    def groebner(self, order: Order = "lex") -> GroebnerBasis:
        """Return the reduced Gröbner basis, as ``sympy.groebner`` would.

        >>> from sympy.abc import x, y
        >>> PolynomialIdeal([x + y + 1, x*y]).groebner().exprs
        [x + y + 1, y**2 + y]
        """
        check_depth(self.gens, "GroebnerBasis")
        basis, sympy_order = (
            self._model.reduced(self._order(order)),
            as_order(order, len(self.gens))[1],
        )
        return as_groebner_basis(
            basis, self.gens, sympy_order, self._model.coefficients(), self.characteristic
        )

    @property
    def is_binomial(self) -> bool:
        """Whether some polynomials of at most two terms generate the ideal."""
        return self._model.binomial_generators() is not None

    @property
    def is_prime(self) -> bool:
        """Whether the ideal is prime over the algebraic closure.

        Raises
        ======

        UndecidedError
            Unless the ideal is binomial, linear, of dimension 0, or that of a hypersurface with
            few singular points.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> PolynomialIdeal([x**2 + y**2 - 1]).is_prime
        True
        """
        return is_prime(self._model)

    def as_binomial(self) -> "BinomialIdeal":
        """Return the same ideal as a ``BinomialIdeal``, or raise ``ValueError``."""
        if not isinstance(ideal := as_ideal(self._model, self.gens), BinomialIdeal):
            raise ValueError(
                "the ideal is not binomial: its reduced Gröbner basis has longer polynomials"
            )
        return ideal

    def _result(
        self, model: General, gens: Sequence[Symbol], polys: Sequence[Expr] | None = None
    ) -> Ideal:
        return as_ideal(model, gens, polys)


class BinomialIdeal(Ideal):
    """The ideal of polynomials with at most two terms each, over the complex numbers.

    With a prime ``characteristic``, or polynomials that have a modulus, it is over the algebraic
    closure of that prime field.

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

    def __new__(
        cls,
        polys: Polynomials,
        gens: Variables | None = None,
        characteristic: IntegerLike | None = None,
    ) -> "BinomialIdeal":
        ideal = _checked(cls, Binomials, polys, gens, characteristic)
        for f, own in zip(ideal.args[0], model_of(ideal).terms):
            if len(own) > 2:
                raise ValueError(
                    f"{brief(f)} has {len(own)} terms; a binomial has at most 2; see "
                    "PolynomialIdeal"
                )
        return ideal

    @property
    def is_binomial(self) -> bool:
        return True

    def as_binomial(self) -> "BinomialIdeal":
        return self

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
        if (
            isinstance(self._model, LatticeBinomials)
            and method == engine == "auto"
            and not self.characteristic
        ):
            return pure_groebner_basis(
                self._model.lattice.groebner_basis(rows), self.gens, sympy_order
            )
        basis = (
            self._model.basis(rows)
            if method == engine == "auto"
            else self._model.basis_by(rows, method, engine)
        )
        return as_groebner_basis(
            [b.terms() for b in basis],
            self.gens,
            sympy_order,
            self._model.coefficients(),
            self.characteristic,
        )

    def cross_check(self, seconds: float = 10) -> reports.CrossCheck:
        """Compute the ideal by every method on every engine, each for at most ``seconds``.

        The report has ``agree`` and ``rows``, and prints as a table. Nothing cached is used.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]]).cross_check().agree
        True
        """
        return reports.cross_check(self._model.attempts(), as_seconds(seconds))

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

        METHODS[name](self._model.as_lattice(f"method {name!r}").lattice, runner, record)
        return reports.Explanation(name, tuple(steps))

    def saturate(self, monomial: Ideal | Polynomials | None = None) -> Ideal:
        if monomial is not None:
            return super().saturate(monomial)
        character = torus_part(self._model.rules())
        return (
            self._of_monomials([(0,) * len(self.gens)])
            if character is None
            else self._wrap_prime(character)
        )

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
        return tuple(
            self._wrap(self._model.of_ideal(cell.ideal))
            for cell in self._model.structure().needed_cells()
        )

    @once
    def radical(self) -> "BinomialIdeal":
        """Return the ideal of all polynomials with a power in this one.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x**3*y - x**2*y**2]).radical()
        BinomialIdeal([x**2*y - x*y**2], [x, y])
        """
        return self._wrap(self._model.of_ideal(self._model.structure().radical()))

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
        """Whether the ideal is prime over the algebraic closure.

        >>> from sympy.abc import x
        >>> [BinomialIdeal([f]).is_prime for f in (x - 2, x**2 + 1, x**2)]
        [True, False, False]
        """
        return self._model.structure().prime() is not None

    @property
    def is_primary(self) -> bool:
        """Whether the ideal has exactly one associated prime, over the algebraic closure.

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
        primes = [prime for prime, _ in self._model.structure().components()]
        return tuple(ideal for ideal, _ in self._sorted_primes(primes))

    @once
    def primary_decomposition(self) -> tuple["BinomialIdeal", ...]:
        """Return one primary ideal for each associated prime, in their order.

        The intersection is this ideal, and none can be dropped.

        >>> from sympy.abc import x, y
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
        if self.characteristic:
            raise ValueError("numerical solutions are for characteristic 0; see solve")
        if parameters := variables_of(self._model.coefficients()):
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
            while {*self.gens, *variables_of(self._model.coefficients())} & set(
                parameters := numbered(prefix, prime.dimension)
            ):
                prefix += "t"
        symbols = as_symbols(parameters, prime.dimension, "parameters")
        return dict(zip(self.gens, point_of(prime, symbols)))

    def integral_closure(self) -> Ideal:
        """Return the integral closure of a monomial ideal: the points of its Newton polyhedron.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x**2, y**3]).integral_closure().polys
        (x**2, x*y**2, y**3)
        """
        if (monomials := self._model.monomials()) is None:
            raise UndecidedError("the integral closure is computed for monomial ideals only")
        return self._of_monomials(newton_generators(monomials, len(self.gens)))

    def fiber(self, monomial: PolynomialLike) -> FiniteSet:
        """Return the monomials that equal one modulo a positively graded lattice ideal.

        >>> from sympy.abc import x, y
        >>> BinomialIdeal([x**3 - y**2]).fiber(x**6)
        {x**6, y**4, x**3*y**2}
        """
        lattice, terms = self._model.graded_lattice("a fiber"), self._terms(monomial)
        if list(terms.values()) != [1]:
            raise ValueError(f"{brief(monomial)} is not a monomial in {brief(self.gens)}")
        region = Region(
            next(iter(terms)), self._model.differences(), lattice.width, lattice.equations()
        )
        check_length(region.size() or 0, "monomials", "; see iter_solutions", BYTES_OF_A_MONOMIAL)
        return monomial_set(self.gens, list(region.listed()))

    def indispensable_binomials(self) -> FiniteSet:
        """Return the binomials that every minimal generating set of binomials has, up to sign.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[2, 2, 3]]).indispensable_binomials()
        {x1 - x2}
        """
        return binomial_set(self.gens, self._fibres().indispensable())

    def universal_markov_basis(self) -> FiniteSet:
        """Return the union of all minimal generating sets of binomials.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[1, 1, 1]]).universal_markov_basis()
        {x1 - x2, x1 - x3, x2 - x3}
        """
        return binomial_set(self.gens, self._fibres().universal())

    def count_minimal_generating_sets(self) -> int:
        """Return the number of minimal generating sets of binomials, up to signs.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[1, 1, 1, 1]]).count_minimal_generating_sets()
        16
        """
        return self._fibres().count()

    def minimal_generating_sets(self) -> Iterator[FiniteSet]:
        """Yield each minimal generating set of binomials.

        >>> from sympy_monoids import toric_ideal
        >>> list(toric_ideal([[1, 1, 2]]).minimal_generating_sets())[0]
        {x1 - x2, x2**2 - x3}
        """
        fibres = self._fibres()
        return (binomial_set(self.gens, fibres.basis(rank)) for rank in range(fibres.count()))

    def initial_ideals(self) -> Iterator[Ideal]:
        """Yield each monomial initial ideal of a positively graded lattice ideal.

        >>> from sympy_monoids import toric_ideal
        >>> len(list(toric_ideal([[3, 2, 1, 0], [0, 1, 2, 3]]).initial_ideals()))
        8
        """
        bases, shown = (
            groebner_bases(self._model.graded_lattice("the Gröbner fan")),
            cache(partial(monomial, self.gens)),
        )
        leads = (sorted(map(positive_part, basis), reverse=True) for basis in bases)
        return (
            as_ideal(self._model.like({m: S.One} for m in own), self.gens, list(map(shown, own)))
            for own in leads
        )

    @once
    def universal_groebner_basis(self) -> FiniteSet:
        """Return the union of all reduced Gröbner bases of a positively graded lattice ideal.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[1, 1, 2]]).universal_groebner_basis()
        {x1 - x2, x1**2 - x3, x2**2 - x3}
        """
        bases = groebner_bases(self._model.graded_lattice("the Gröbner fan"))
        return binomial_set(self.gens, up_to_sign(chain.from_iterable(bases)))

    def _fibres(self) -> BettiFibres:
        return self._model.graded_lattice("a minimal Markov basis").betti_fibres()

    def _result(
        self, model: General, gens: Sequence[Symbol], polys: Sequence[Expr] | None = None
    ) -> Ideal:
        return as_ideal(model, gens, polys)

    def _wrap(self, model: Binomials) -> "BinomialIdeal":
        return cast(BinomialIdeal, as_ideal(model, self.gens))

    def _wrap_prime(self, prime: Character) -> "BinomialIdeal":
        return self._wrap(self._model.of_rules(prime.ring, prime.ideal().rules))

    def _generators_by(self, method: str, engine: str) -> FiniteSet:
        if method != "auto":
            moves = self._model.as_lattice(f"method {method_name(method)!r}").moves_by(
                method, as_engine(engine)
            )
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
            for exponents, c in self._terms(f).items():
                parts.setdefault((f, dot(bound[0], exponents)), {})[exponents] = c
        return FiniteSet(
            *[from_terms(t, self.gens) for (_, d), t in parts.items() if d <= bound[1]]
        )

    def _sorted_primes(self, primes: list[Character]) -> list[tuple["BinomialIdeal", Character]]:
        pairs = [(self._wrap_prime(prime), prime) for prime in primes]
        return sorted(pairs, key=lambda p: (-p[1].dimension, default_sort_key(p[0].args[0])))


_Kind = TypeVar("_Kind", bound=Ideal)


def _fronted(
    kind: type[_Kind], model: General, polys: Iterable[Expr], gens: Sequence[Symbol]
) -> _Kind:
    field = [Integer(model.characteristic)] if model.characteristic else []
    return fronted(kind, model, Tuple(*polys, sympify=False), Tuple(*gens, sympify=False), *field)


def _checked(
    kind: type[_Kind],
    model: type[General],
    polys: Polynomials,
    gens: Variables | None,
    characteristic: IntegerLike | None,
) -> _Kind:
    given, symbols, p = as_polynomials(polys, gens, characteristic)
    terms = [modulo(terms_of(f, symbols), p) for f in given]
    return _fronted(kind, model(terms, len(symbols), p), given, symbols)


def as_ideal(model: General, gens: Sequence[Symbol], polys: Sequence[Expr] | None = None) -> Ideal:
    """Return a ``BinomialIdeal`` if the ideal is binomial.

    ``polys`` are the model's terms, if they are at hand.
    """
    own = specialised(model)
    if polys is None or (own.terms is not model.terms and own.terms != model.terms):
        polys = [from_terms(terms, gens) for terms in own.terms]
    return _fronted(
        BinomialIdeal if isinstance(own, Binomials) else PolynomialIdeal, own, polys, gens
    )
