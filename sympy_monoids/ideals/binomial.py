"""The public classes ``BinomialIdeal`` and ``PolynomialIdeal``, each of which gives the other."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeVar, cast

from sympy import (
    Expr,
    FiniteSet,
    GroebnerBasis,
    Integer,
    Symbol,
    Tuple,
)

from ..base.binomial_sets import binomial_set
from ..base.inputs.expressions import as_polynomials
from ..base.objects import model_of, with_model
from ..base.polynomials import from_terms, modulo, terms_of
from ..base.spellings import also_accepts
from ..base.types import (
    EngineName,
    IdealMethod,
    IntegerLike,
    Order,
    Polynomials,
    Variables,
    VectorLike,
)
from ..control import as_seconds
from ..core.lattices.lattice import IntLattice
from ..core.vectors import dot
from ..errors import brief
from ..lattices.engines import as_engine
from ..lattices.lattice import as_bound
from ..lattices.methods import METHODS, method_name
from ..lattices.orders import as_order
from . import reports
from .conversion import Terms, moves_of
from .dense import as_groebner_basis, check_depth, pure_groebner_basis
from .general import General
from .models import Binomials, LatticeBinomials, specialised
from .primality import is_prime
from .public.arithmetic import Arithmetic, Operand
from .public.bases import AllBases
from .public.decompositions import Decompositions
from .public.degrees import Degrees
from .public.ideal import Ideal
from .structure.characters import torus_part


class PolynomialIdeal(Arithmetic, Degrees):
    """The ideal of any polynomials. Arithmetic gives one whenever its result is not binomial.

    The arguments are as for ``BinomialIdeal``.

    Examples
    ========

    >>> from sympy.abc import x, y, z
    >>> from sympy_monoids import PolynomialIdeal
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

    def generating_set(
        self, *, method: IdealMethod = "auto", engine: EngineName = "auto"
    ) -> FiniteSet:
        """Return the generators that are not 0."""
        _check_general(method, engine)
        return self._generating_set() if engine == "auto" else FiniteSet(*self.groebner("grevlex"))

    def groebner(
        self, order: Order = "lex", *, method: IdealMethod = "auto", engine: EngineName = "auto"
    ) -> GroebnerBasis:
        """Return the reduced Gröbner basis, as ``sympy.groebner`` would.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import PolynomialIdeal
        >>> PolynomialIdeal([x + y + 1, x*y]).groebner().exprs
        [x + y + 1, y**2 + y]
        """
        _check_general(method, engine)
        check_depth(self.gens, "GroebnerBasis")
        basis = self._model.reduced(self._order(order))
        sympy_order = as_order(order, len(self.gens))[1]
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
        >>> from sympy_monoids import PolynomialIdeal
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
    ) -> "PolynomialIdeal":
        return as_ideal(model, gens, polys)


class BinomialIdeal(Decompositions, AllBases, PolynomialIdeal):
    """The ideal of polynomials with at most two terms each, over the complex numbers.

    With a prime ``characteristic``, or polynomials that have a modulus, it is over the algebraic
    closure of that prime field.

    Coefficients may be any exact numbers. ``gens`` defaults to all symbols; a
    symbol outside ``gens`` is a generic parameter, as in ``sympy.groebner``.

    Examples
    ========

    >>> from sympy.abc import x, y
    >>> from sympy_monoids import BinomialIdeal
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

    @also_accepts("method", "engine")
    def generating_set(
        self,
        *,
        method: IdealMethod = "auto",
        engine: EngineName = "auto",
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

    @also_accepts("method", "engine")
    def groebner(
        self, order: Order = "lex", *, method: IdealMethod = "auto", engine: EngineName = "auto"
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

    @also_accepts("method", "engine")
    def explain(
        self, *, method: IdealMethod = "auto", engine: EngineName = "auto"
    ) -> reports.Explanation:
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

    @also_accepts(monomial="other", f="other")
    def quotient(self, other: Operand) -> "BinomialIdeal | Any":
        return super().quotient(other)

    def eliminate(self, symbols: Variables) -> "BinomialIdeal":
        return cast(BinomialIdeal, super().eliminate(symbols))

    @also_accepts(monomial="other", f="other")
    def saturate(self, other: Operand | None = None) -> "BinomialIdeal | Any":
        if other is not None:
            return super().saturate(other)
        character = torus_part(self._model.rules())
        return (
            self._of_monomials([(0,) * len(self.gens)])
            if character is None
            else self._wrap_prime(character)
        )

    def _generators_by(self, method: str, engine: str) -> FiniteSet:
        if method != "auto":
            moves = self._model.as_lattice(f"method {method_name(method)!r}").moves_by(
                method, as_engine(engine)
            )
            return binomial_set(self.gens, moves)
        basis = self._model.basis_by((), method, engine)
        return FiniteSet(*[b.expression(self.gens) for b in basis])

    def _generators_within(
        self,
        method: IdealMethod,
        engine: EngineName,
        max_degree: IntegerLike | None,
        grading: VectorLike | None,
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
        for f in self.generating_set(method=method, engine=engine):
            for exponents, c in self._terms(f).items():
                parts.setdefault((f, dot(bound[0], exponents)), {})[exponents] = c
        return FiniteSet(
            *[from_terms(t, self.gens) for (_, d), t in parts.items() if d <= bound[1]]
        )


def _check_general(method: str, engine: str) -> None:
    advice = " for an ideal that is not a BinomialIdeal"
    if method != "auto":
        raise ValueError(f"there is no method {brief(method)}{advice}; use 'auto'")
    if engine not in ("auto", "sympy"):
        raise ValueError(f"there is no engine {brief(engine)}{advice}; use 'auto' or 'sympy'")


_Kind = TypeVar("_Kind", bound=Ideal)


def _wrapped(
    kind: type[_Kind], model: General, polys: Iterable[Expr], gens: Sequence[Symbol]
) -> _Kind:
    field = [Integer(model.characteristic)] if model.characteristic else []
    return with_model(
        kind, model, Tuple(*polys, sympify=False), Tuple(*gens, sympify=False), *field
    )


def _checked(
    kind: type[_Kind],
    model: type[General],
    polys: Polynomials,
    gens: Variables | None,
    characteristic: IntegerLike | None,
) -> _Kind:
    given, symbols, p = as_polynomials(polys, gens, characteristic)
    terms = [modulo(terms_of(f, symbols), p) for f in given]
    return _wrapped(kind, model(terms, len(symbols), p), given, symbols)


def as_ideal(
    model: General, gens: Sequence[Symbol], polys: Sequence[Expr] | None = None
) -> PolynomialIdeal:
    """Return a ``BinomialIdeal`` if the ideal is binomial.

    ``polys`` are the model's terms, if they are at hand.
    """
    own = specialised(model)
    if polys is None or (own.terms is not model.terms and own.terms != model.terms):
        polys = [from_terms(terms, gens) for terms in own.terms]
    return _wrapped(
        BinomialIdeal if isinstance(own, Binomials) else PolynomialIdeal, own, polys, gens
    )
