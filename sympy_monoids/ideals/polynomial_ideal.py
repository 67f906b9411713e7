"""The public class ``PolynomialIdeal``."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, TypeVar, cast

from sympy import (
    Expr,
    FiniteSet,
    GroebnerBasis,
    Integer,
    Symbol,
    Tuple,
)

from ..base.fields.field import equal_variables
from ..base.inputs.expressions import as_polynomials, listed_polynomials
from ..base.inputs.numbers import as_natural
from ..base.objects import model_of, public_class, with_model
from ..base.types import (
    EngineName,
    IdealMethod,
    IntegerLike,
    Order,
    PolynomialsLike,
    Variables,
    VectorLike,
)
from ..core.polynomials.orders import Grading
from ..core.polynomials.rings import Polynomial
from ..errors import brief
from ..lattices.engines import as_engine
from ..lattices.lattice import as_degrees
from ..lattices.orders import as_order
from .dense import (
    as_groebner_basis,
    check_depth,
)
from .ideal_base import IdealBase
from .maps.quotients import vanishing_and_not
from .mixins.arithmetic import ArithmeticMixin
from .mixins.checking import CheckingMixin
from .mixins.components import ComponentsMixin
from .mixins.degenerations import DegenerationsMixin
from .mixins.degrees import DegreesMixin
from .mixins.resolutions import ResolutionsMixin
from .mixins.solutions import SolutionsMixin
from .models.binomial import BinomialModel, model_for, specialize
from .models.ideal import IdealModel
from .polynomial_ring import PolynomialRing

if TYPE_CHECKING:
    from .binomial_ideal import BinomialIdeal

_Kind = TypeVar("_Kind", bound=IdealBase)


class PolynomialIdeal(
    ArithmeticMixin,
    DegenerationsMixin,
    DegreesMixin,
    ResolutionsMixin,
    CheckingMixin,
    ComponentsMixin,
    SolutionsMixin,
):
    """The ideal that some polynomials generate.

    Every ideal of polynomials here is an instance. ``f in J`` tests membership, and ``<=``
    inclusion. ``+``, ``*`` and ``&`` take an ideal, a polynomial or a list of them, and ``**`` a
    natural number. A result that is binomial comes as a ``BinomialIdeal``, which can do more.

    Parameters
    ==========

    polys : sequence of Expr
        The generators: expressions, equations or ``Poly`` objects, with exact coefficients. They
        may also be elements of a ``ring()``, or an ideal of ``sympy.polys.agca``.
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
        polys: PolynomialsLike,
        gens: Variables | None = None,
        characteristic: IntegerLike | None = None,
    ) -> PolynomialIdeal:
        return new_ideal(cls, polys, gens, characteristic)

    @classmethod
    def from_equations(
        cls,
        equations: PolynomialsLike,
        gens: Variables | None = None,
        characteristic: IntegerLike = 0,
    ) -> PolynomialIdeal:
        """Return the ideal of the solutions of some equations at which no denominator vanishes.

        It is that of the numerators, saturated by the denominators.

        Parameters
        ==========

        equations : sequence of Eq or Expr
            Equations between rational functions. An expression is to be 0, and the sides of a
            ``Ne`` are to differ.
        gens : Symbol or sequence of Symbol, optional
            The variables, largest first; by default all symbols. Any other symbol is a generic
            parameter.
        characteristic : int, default 0
            0 or a prime.

        Returns
        =======

        PolynomialIdeal
            The ideal of the closure of those solutions, with their multiplicities.

        Examples
        ========

        >>> from sympy import Eq
        >>> from sympy.abc import x, y
        >>> from sympy_monoids import PolynomialIdeal
        >>> PolynomialIdeal.from_equations([Eq(y/x, x), x + y], [x, y]).solve()
        {(-1, 1)}

        See Also
        ========

        saturate, solve
        """
        numerators, denominators = vanishing_and_not(listed_polynomials(equations, "equations"))
        _, symbols, p = as_polynomials([*numerators, *denominators], gens, characteristic or None)
        ideal = PolynomialIdeal(numerators, symbols, p)
        model = model_of(ideal)
        divisors = [model.ring.from_expression(f, symbols) for f in dict.fromkeys(denominators)]
        if not all(divisors):
            return as_ideal(model.ideal_of([model.ring.one()]), symbols)
        for f in (f for f in divisors if any(map(any, f))):
            model = model.saturation(f)
        return ideal if model is model_of(ideal) else as_ideal(model, symbols)

    def generating_set(
        self, *, method: IdealMethod = "auto", engine: EngineName = "auto"
    ) -> FiniteSet:
        """Return generators of the ideal, as a set.

        They are minimal if the ideal has a positive grading, and otherwise the given ones but 0.

        Parameters
        ==========

        method : str, default "auto"
            Only ``"auto"``. A ``BinomialIdeal`` also has ``"project-and-lift"``, ``"saturation"``,
            ``"sign-flipping"``, ``"torsion-reduction"``, ``"combinatorial"`` and ``"elimination"``.
        engine : str, default "auto"
            With ``"c"``, ``"python"`` or ``"sympy"`` in place of ``"auto"``, they are the grevlex
            basis from that engine.

        Returns
        =======

        FiniteSet
            The polynomials.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import PolynomialIdeal
        >>> PolynomialIdeal([x + y, 0, x**2 - y**2]).generating_set()
        {x + y}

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
        return self._groebner(order, method, engine)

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

    def as_binomial(self) -> BinomialIdeal:
        """Return the same ideal as a ``BinomialIdeal``, which has cells and fibres.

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
        if not self.is_binomial:
            raise ValueError(
                "the ideal is not binomial: its reduced Gröbner basis has longer polynomials"
            )
        return cast("BinomialIdeal", as_ideal(self._model, self.gens))

    def _groebner(self, order: Order, method: str, engine: str) -> GroebnerBasis:
        check_depth(self.gens, "GroebnerBasis")
        model, term_order = self._model, self._order(order)
        if method == engine == "auto":
            basis = model.basis(term_order)
        else:
            basis = model.basis_by(term_order, method, engine)
        sympy_order = as_order(order, len(self.gens))[1]
        return as_groebner_basis(basis, self.gens, sympy_order, model.coefficients())

    def _as_set(self, polynomials: Iterable[Polynomial]) -> FiniteSet:
        return FiniteSet(*map(self._expression, polynomials))

    def _degree_bound(
        self, max_degree: IntegerLike | None, grading: VectorLike | None
    ) -> tuple[Grading, int]:
        if max_degree is None:
            raise ValueError("grading is the degree for max_degree, which is not given")
        weights = as_degrees(len(self.gens), grading, "grading")
        return Grading(weights), as_natural(max_degree, "max_degree")

    def _result(
        self, model: IdealModel, gens: Sequence[Symbol], polys: Sequence[Expr] | None = None
    ) -> PolynomialIdeal:
        return as_ideal(model, gens, polys)


def _check_general(method: str, engine: str) -> None:
    as_engine(engine)
    if method != "auto":
        raise ValueError(f"method {brief(method)} needs a BinomialIdeal; use 'auto'")


def _wrap(
    kind: type[_Kind], model: IdealModel, polys: Iterable[Expr], gens: Sequence[Symbol]
) -> _Kind:
    field = [Integer(model.characteristic)] if model.characteristic else []
    return with_model(
        kind, model, Tuple(*polys, sympify=False), Tuple(*gens, sympify=False), *field
    )


def new_ideal(
    kind: type[_Kind],
    polys: PolynomialsLike,
    gens: Variables | None,
    characteristic: IntegerLike | None,
) -> _Kind:
    """Check the arguments of a constructor, and return the ideal of this class."""
    given, symbols, p = as_polynomials(polys, gens, characteristic)
    if not all(x.is_Symbol for x in symbols):
        for first, second in equal_variables([*symbols, *given]).items():
            if first.args and {first, second} & set(symbols):
                raise ValueError(
                    f"the variable {brief(first)} equals {brief(second)}; write one of them"
                )
    ring = PolynomialRing.of(len(symbols), p)
    model = model_for(ring, [ring.from_expression(f, symbols) for f in given])
    return _wrap(kind, model, given, symbols)


def as_ideal(
    model: IdealModel, gens: Sequence[Symbol], polys: Sequence[Expr] | None = None
) -> PolynomialIdeal:
    """Return the public ideal of a model: a ``BinomialIdeal`` if it is binomial.

    ``polys`` are the model's polynomials as they are to be shown, if they are at hand.
    """
    own = specialize(model)
    if polys is None or own.polynomials != model.polynomials:
        polys = [own.ring.to_expression(f, gens) for f in own.polynomials]
    kind = public_class("BinomialIdeal") if isinstance(own, BinomialModel) else PolynomialIdeal
    return _wrap(kind, own, polys, gens)
