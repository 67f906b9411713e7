"""The public classes ``BinomialIdeal`` and ``PolynomialIdeal``, each of which gives the other."""

from __future__ import annotations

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
from ..lattices.engines import as_engine, on_engine
from ..lattices.lattice import as_bound
from ..lattices.methods import METHODS, method_name
from ..lattices.orders import as_order
from . import reports
from .conversion import Terms, moves_of
from .dense import (
    as_groebner_basis,
    check_depth,
    options_for,
    packed_groebner_basis,
    pure_groebner_basis,
)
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
    """The ideal that some polynomials generate.

    Every ideal of polynomials here is an instance. ``f in J`` tests membership, and ``<=``
    inclusion. ``+``, ``*`` and ``&`` take an ideal, a polynomial or a list of them, and ``**`` a
    natural number. A result that is binomial comes as a ``BinomialIdeal``, which can do more.

    Parameters
    ==========

    polys : sequence of Expr
        The generators: expressions, equations or ``Poly`` objects, with exact coefficients.
    gens : Symbol or sequence of Symbol, optional
        The variables, largest first; by default all symbols. Any other symbol is a generic
        parameter.
    characteristic : int, optional
        0 or a prime; by default the modulus of the polynomials if they have one, and else 0.

    Examples
    ========

    >>> from sympy.abc import x, y, z
    >>> from sympy_monoids import PolynomialIdeal
    >>> J = PolynomialIdeal([x**2 - y + z - 1, z - 1])
    >>> J.is_binomial, J.as_binomial()
    (True, BinomialIdeal([x**2 - y, z - 1], [x, y, z]))

    See Also
    ========

    BinomialIdeal, toric_ideal, read_polynomials

    References
    ==========

    .. [1] Cox, Little and O'Shea, Ideals, Varieties, and Algorithms.
    """

    def __new__(
        cls,
        polys: Polynomials,
        gens: Variables | None = None,
        characteristic: IntegerLike | None = None,
    ) -> PolynomialIdeal:
        return _checked(cls, General, polys, gens, characteristic)

    def generating_set(
        self, *, method: IdealMethod = "auto", engine: EngineName = "auto"
    ) -> FiniteSet:
        """Return generators of the ideal, as a set.

        Parameters
        ==========

        method : str, default "auto"
            Only ``"auto"``. A ``BinomialIdeal`` also has ``"project-and-lift"``, ``"saturation"``,
            ``"sign-flipping"``, ``"torsion-reduction"``, ``"combinatorial"`` and ``"elimination"``.
        engine : str, default "auto"
            With ``"auto"`` they are the given ones but 0, and with ``"sympy"`` the grevlex basis. A
            ``BinomialIdeal`` also has ``"c"`` and ``"python"``.

        Returns
        =======

        FiniteSet
            The polynomials.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import PolynomialIdeal
        >>> PolynomialIdeal([x + y + 1, 0]).generating_set()
        {x + y + 1}

        See Also
        ========

        groebner, polys
        """
        _check_general(method, engine)
        if engine == "auto":
            return self._generating_set()
        return FiniteSet(*self.groebner("grevlex", engine=engine))

    def groebner(
        self, order: Order = "lex", *, method: IdealMethod = "auto", engine: EngineName = "auto"
    ) -> GroebnerBasis:
        """Return the reduced Gröbner basis, as ``sympy.groebner`` would.

        The leading monomials of its elements divide those of all elements of the ideal.

        Parameters
        ==========

        order : str, MonomialOrder or weights, default "lex"
            ``"lex"``, ``"grlex"``, ``"grevlex"``, a weight vector or rows of weights. The first
            variable is the largest. See *Orders* in ``help(sympy_monoids)``.
        method : str, default "auto"
            Only ``"auto"``. A ``BinomialIdeal`` also has ``"project-and-lift"``, ``"saturation"``,
            ``"sign-flipping"``, ``"torsion-reduction"``, ``"combinatorial"`` and ``"elimination"``.
        engine : str, default "auto"
            ``"auto"`` or ``"sympy"``. A ``BinomialIdeal`` also has ``"c"`` and ``"python"``.

        Returns
        =======

        GroebnerBasis
            Its ``exprs`` are the polynomials.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import PolynomialIdeal
        >>> PolynomialIdeal([x + y + 1, x*y]).groebner().exprs
        [x + y + 1, y**2 + y]

        See Also
        ========

        reduce, initial_ideal, eliminate

        References
        ==========

        .. [1] Cox, Little and O'Shea, Ideals, Varieties, and Algorithms, chapter 2.
        """
        _check_general(method, engine)
        check_depth(self.gens, "GroebnerBasis")
        model, rows, p = self._model, self._order(order), self.characteristic
        sympy_order = as_order(order, len(self.gens))[1]
        if engine == "sympy":
            basis = model.by_sympy(rows)
        else:
            with on_engine(engine):
                if engine != "auto":
                    model = model.like(model.generators())
                packed = None if isinstance(model, Binomials) else model.packed(rows)
            if packed is not None:
                options = options_for(self.gens, sympy_order, model.coefficients(), p)
                return packed_groebner_basis(packed, options)
            if engine != "auto" and self.gens:
                raise ValueError(f"engine {engine!r} takes rational coefficients only; use 'sympy'")
            basis = model.reduced(rows)
        return as_groebner_basis(basis, self.gens, sympy_order, model.coefficients(), p)

    @property
    def is_binomial(self) -> bool:
        """Whether some polynomials of at most two terms generate the ideal.

        That is so exactly when a reduced Gröbner basis has no longer ones.

        Examples
        ========

        >>> from sympy.abc import x, y, z
        >>> from sympy_monoids import PolynomialIdeal
        >>> PolynomialIdeal([x + y + z, z]).is_binomial
        True

        See Also
        ========

        as_binomial

        References
        ==========

        .. [1] Eisenbud and Sturmfels, Binomial ideals, Duke Math. J. 84 (1996), Corollary 1.2.
        """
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

        See Also
        ========

        BinomialIdeal.minimal_primes
        """
        return is_prime(self._model)

    def as_binomial(self) -> BinomialIdeal:
        """Return the same ideal as a ``BinomialIdeal``, which has decompositions.

        Returns
        =======

        BinomialIdeal
            The ideal, by binomial generators.

        Raises
        ======

        ValueError
            If no binomials generate it.

        Examples
        ========

        >>> from sympy.abc import x, y, z
        >>> from sympy_monoids import PolynomialIdeal
        >>> PolynomialIdeal([x + y + z, z]).as_binomial()
        BinomialIdeal([x + y, z], [x, y, z])

        See Also
        ========

        is_binomial
        """
        if not isinstance(ideal := as_ideal(self._model, self.gens), BinomialIdeal):
            raise ValueError(
                "the ideal is not binomial: its reduced Gröbner basis has longer polynomials"
            )
        return ideal

    def _result(
        self, model: General, gens: Sequence[Symbol], polys: Sequence[Expr] | None = None
    ) -> PolynomialIdeal:
        return as_ideal(model, gens, polys)


class BinomialIdeal(Decompositions, AllBases, PolynomialIdeal):
    """The ideal of polynomials with at most two terms each.

    It has all that a ``PolynomialIdeal`` has, and radicals and decompositions too. Those are over
    the algebraic closure of the field, which is the complex numbers unless there is a
    characteristic.

    Parameters
    ==========

    polys : sequence of Expr
        Monomials and binomials, with any exact coefficients.
    gens : Symbol or sequence of Symbol, optional
        The variables, largest first; by default all symbols. Any other symbol is a generic
        parameter.
    characteristic : int, optional
        0 or a prime; by default the modulus of the polynomials if they have one, and else 0.

    Examples
    ========

    >>> from sympy.abc import x, y
    >>> from sympy_monoids import BinomialIdeal
    >>> J = BinomialIdeal([x**2 - x*y, x*y**2])
    >>> x**3 in J, x**2 in J
    (True, False)
    >>> J + BinomialIdeal([y])
    BinomialIdeal([x**2 - x*y, x*y**2, y], [x, y])

    See Also
    ========

    PolynomialIdeal, LatticeIdeal, monomial_kernel

    References
    ==========

    .. [1] Eisenbud and Sturmfels, Binomial ideals, Duke Math. J. 84 (1996).
    """

    _model: Binomials

    def __new__(
        cls,
        polys: Polynomials,
        gens: Variables | None = None,
        characteristic: IntegerLike | None = None,
    ) -> BinomialIdeal:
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

    def as_binomial(self) -> BinomialIdeal:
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
        """Return generators of the ideal, as a set.

        For a ``LatticeIdeal`` they are the binomials of a Markov basis, and minimal if there is a
        positive grading. Another ideal gives the polynomials that it was given, or with a named
        engine its grevlex basis.

        Parameters
        ==========

        method : str, default "auto"
            The algorithm: ``"project-and-lift"``, which ``"auto"`` is, ``"saturation"``,
            ``"sign-flipping"``, ``"torsion-reduction"``, ``"combinatorial"`` or ``"elimination"``.
            See *Methods and engines* in ``help(sympy_monoids)``.
        engine : str, default "auto"
            What runs the algorithm: ``"c"``, ``"python"`` or ``"sympy"``; ``"auto"`` is the
            fastest.
        max_degree : int, optional
            Give only the generators up to this degree, of a homogeneous ideal.
        grading : sequence of int, optional
            The positive weights that give that degree; by default all are 1.

        Returns
        =======

        FiniteSet
            The polynomials.

        Raises
        ======

        ValueError
            If a method is named, and the ideal is not that of a lattice.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]]).generating_set(method="sign-flipping", engine="sympy")
        {x1**3 - x2*x3, x1*x3 - x2**2, x1**2*x2 - x3**2}

        See Also
        ========

        groebner, cross_check, Lattice.markov_basis

        References
        ==========

        .. [1] Hemmecke and Malkin, Computing generating sets of lattice ideals and Markov bases of
           lattices, J. Symbolic Comput. 44 (2009).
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

        The leading monomials of its elements divide those of all elements of the ideal. It consists
        of binomials.

        Parameters
        ==========

        order : str, MonomialOrder or weights, default "lex"
            ``"lex"``, ``"grlex"``, ``"grevlex"``, a weight vector or rows of weights. The first
            variable is the largest. See *Orders* in ``help(sympy_monoids)``.
        method : str, default "auto"
            The algorithm: ``"project-and-lift"``, which ``"auto"`` is, ``"saturation"``,
            ``"sign-flipping"``, ``"torsion-reduction"``, ``"combinatorial"`` or ``"elimination"``.
            See *Methods and engines* in ``help(sympy_monoids)``.
        engine : str, default "auto"
            What runs the algorithm: ``"c"``, ``"python"`` or ``"sympy"``; ``"auto"`` is the
            fastest.

        Returns
        =======

        GroebnerBasis
            Its ``exprs`` are the polynomials.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[2, 3]]).groebner("grevlex")
        GroebnerBasis([x1**3 - x2**2], x1, x2, domain='ZZ', order='grevlex')

        See Also
        ========

        reduce, initial_ideal, Lattice.groebner_basis

        References
        ==========

        .. [1] Sturmfels, Gröbner Bases and Convex Polytopes (1996), chapter 12.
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
        """Compute the ideal by every method on every engine, and compare the results.

        Nothing that is cached is used. A run that is out of time counts for nothing, and agreement
        needs two finished runs.

        Parameters
        ==========

        seconds : float, default 10
            The time that each run may take.

        Returns
        =======

        CrossCheck
            A report that prints as a table. It has ``agree``, and ``rows`` with ``method``,
            ``engine``, ``status``, ``generators``, ``size`` and ``seconds``.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]]).cross_check().agree
        True

        See Also
        ========

        compare_with, explain, generating_set
        """
        return reports.cross_check(self._model.attempts(), as_seconds(seconds))

    @also_accepts("method", "engine")
    def explain(
        self, *, method: IdealMethod = "auto", engine: EngineName = "auto"
    ) -> reports.Explanation:
        """Run a method on the ideal of a lattice, and show its steps.

        Parameters
        ==========

        method : str, default "auto"
            The algorithm: ``"project-and-lift"``, which ``"auto"`` is, ``"saturation"``,
            ``"sign-flipping"``, ``"torsion-reduction"``, ``"combinatorial"`` or ``"elimination"``.
            See *Methods and engines* in ``help(sympy_monoids)``.
        engine : str, default "auto"
            What runs the algorithm: ``"c"``, ``"python"`` or ``"sympy"``; ``"auto"`` is the
            fastest.

        Returns
        =======

        Explanation
            A report with the ``method`` and its ``steps``, each with ``description``, ``vectors``
            and ``size``.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> report = toric_ideal([[3, 2, 1, 0], [0, 1, 2, 3]]).explain(method="sign-flipping")
        >>> report.steps[-1].description, report.steps[-1].size
        ('minimal generators', 3)

        See Also
        ========

        cross_check, generating_set
        """
        name, runner = method_name(method), as_engine(engine)
        steps: list[reports.Step] = []

        def record(description: str, vectors: Sequence[Sequence[int]]) -> None:
            steps.append(reports.Step(description, tuple(sorted(map(tuple, vectors)))))

        METHODS[name](self._model.as_lattice(f"method {name!r}").lattice, runner, record)
        return reports.Explanation(name, tuple(steps))

    @also_accepts(monomial="other", f="other")
    def quotient(self, other: Operand) -> BinomialIdeal | Any:
        return super().quotient(other)

    def eliminate(self, symbols: Variables) -> BinomialIdeal:
        return cast(BinomialIdeal, super().eliminate(symbols))

    @also_accepts(monomial="other", f="other")
    def saturate(self, other: Operand | None = None) -> BinomialIdeal | Any:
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
    as_engine(engine)
    if method != "auto":
        raise ValueError(f"method {brief(method)} needs a BinomialIdeal; use 'auto'")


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
    if all(len(f) <= 2 for f in terms):
        model = Binomials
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
