"""The public class ``BinomialIdeal``."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, cast

from sympy import (
    Basic,
    Expr,
    FiniteSet,
    GroebnerBasis,
)

from ..base.binomial_sets import binomial_set
from ..base.inputs.expressions import in_characteristic, outside_ring
from ..base.inputs.numbers import as_flag
from ..base.inputs.variables import numbered
from ..base.objects import model_of
from ..base.polynomials import monomial
from ..base.spellings import also_accepts
from ..base.types import (
    EngineName,
    IdealMethod,
    IntegerLike,
    Order,
    PolynomialLike,
    PolynomialsLike,
    Variables,
    VectorLike,
)
from ..core.polynomials.orders import Grading
from ..core.polynomials.rings import Polynomial
from ..core.vectors import Vector, transpose
from ..errors import brief
from ..lattices.engines import as_engine
from ..lattices.methods import METHODS, method_name
from . import reports
from .certificates.subjects import MonomialSubject, Subject
from .maps.questions import GivenMap
from .mixins.all_bases import AllBasesMixin
from .mixins.arithmetic import Operand
from .mixins.cells import CellsMixin
from .models.binomial import BinomialModel, LatticeModel
from .models.kernel import MULTIGRADED
from .polynomial_ideal import PolynomialIdeal, new_ideal
from .structure.characters import torus_part

#: The methods for a lattice that can stop at a degree.
_TRUNCATING = "auto", "project-and-lift"


class BinomialIdeal(CellsMixin, AllBasesMixin, PolynomialIdeal):
    """The ideal of polynomials with at most two terms each.

    It has all that a ``PolynomialIdeal`` has, mostly by faster methods; and cells, fibres and the
    methods of a lattice too.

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

    _model: BinomialModel
    #: For a result of ``monomial_kernel``, the image of each variable. It is no part of ``args``,
    #: since such an ideal equals the one of its matrix.
    _images: tuple[Expr, ...] | None = None
    _constants: tuple[Expr, ...] = ()

    def __new__(
        cls,
        polys: PolynomialsLike,
        gens: Variables | None = None,
        characteristic: IntegerLike | None = None,
    ) -> BinomialIdeal:
        ideal = new_ideal(cls, polys, gens, characteristic)
        for f, own in zip(ideal.args[0], model_of(ideal).polynomials):
            if len(own) > 2:
                raise ValueError(
                    f"{brief(f)} has {len(own)} terms; a binomial has at most 2; see "
                    "PolynomialIdeal"
                )
        return ideal

    if TYPE_CHECKING:  # Over the algebraic closure, these are binomial again.

        def radical(self) -> BinomialIdeal: ...
        def minimal_primes(self, absolute: bool = True) -> tuple[BinomialIdeal | Any, ...]: ...
        def associated_primes(self, absolute: bool = True) -> tuple[BinomialIdeal | Any, ...]: ...
        def primary_decomposition(
            self, absolute: bool = True
        ) -> tuple[BinomialIdeal | Any, ...]: ...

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

        They are minimal if the ideal has a positive grading. For a ``LatticeIdeal`` they are the
        binomials of a Markov basis. Another ideal gives with a named engine its grevlex basis.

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
            Give only generators of the ideal that the elements up to this degree generate.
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
            return self._generators_within(method, engine, *self._degree_bound(max_degree, grading))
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
        return self._groebner(order, method, engine)

    def preimage(self, f: PolynomialLike, rational: bool = False) -> Expr | None:
        """Write a function of the parameters in the images of a monomial map.

        Parameters
        ==========

        f : Expr
            A polynomial or a rational function of the parameters.
        rational : bool, default False
            Whether the result may be a rational function, and not just a polynomial.

        Returns
        =======

        Expr or None
            A function of the variables that the map sends to ``f``; ``None`` if there is none.

        Raises
        ======

        ValueError
            Unless the ideal came from ``monomial_kernel`` or ``polynomial_kernel``, and so has a
            map.

        Examples
        ========

        >>> from sympy.abc import t, x, y
        >>> from sympy_monoids import monomial_kernel
        >>> J = monomial_kernel({x: t**2, y: t**3})
        >>> J.preimage(t**5 + 1), J.preimage(t), J.preimage(t, rational=True)
        (x*y + 1, None, y/x)

        See Also
        ========

        monomial_kernel, parametrization
        """
        if (given := self._given_map()) is None:
            raise ValueError("this ideal has no map; monomial_kernel gives one that keeps its map")
        value = in_characteristic(outside_ring(f), self.characteristic)
        return given.preimage(value, self.gens, as_flag(rational, "rational"))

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

    def _fewest(self) -> list[Expr]:
        """A kernel is made from a minimal Markov basis."""
        return super()._fewest() if self._images is None else self._nonzero()

    def _given_map(self) -> GivenMap | None:
        if self._images is None:
            return None
        return GivenMap(self._images, (), self.characteristic, self._constants)

    def _degrees_of_map(self) -> Iterable[Vector]:
        if given := self._given_map():
            yield from given.kernel().degrees_of_images()

    def _subject(self) -> Subject:
        if given := self._given_map():
            return MonomialSubject.of_map(self._model, self.gens, given.kernel())
        if isinstance(self._model, LatticeModel):
            return MonomialSubject.of_lattice(self._model, self.gens)
        return super()._subject()

    def _map(self) -> tuple[Sequence[Expr], Sequence[Expr]] | None:
        if self._images is not None or not isinstance(self._model, LatticeModel):
            return None if self._images is None else (self._images, ())
        matrix, moduli = self._model.lattice.equations()
        t = numbered("t", len(moduli))
        images = [monomial(t, column) for column in transpose(matrix, len(self.gens))]
        return images, [u**m - 1 for u, m in zip(t, moduli) if m]

    def _generators_by(self, method: str, engine: str) -> FiniteSet:
        if method != "auto":
            moves = self._model.as_lattice(f"method {method_name(method)!r}").moves_by(
                method, as_engine(engine)
            )
            return binomial_set(self.gens, moves)
        basis = self._model.basis_by(self._model.ring.order, method, engine)
        return self._as_set(basis.polynomials())

    def _generators_within(
        self, method: IdealMethod, engine: EngineName, grading: Grading, max_degree: int
    ) -> FiniteSet:
        model, bound = self._model, (grading.weights, max_degree)
        if method == MULTIGRADED and (given := self._given_map()):
            kernel = given.kernel()
            return self._as_set(kernel.generators_within(method, engine, grading, max_degree))
        is_homogeneous = model.inhomogeneous(grading.weights) is None
        if is_homogeneous and isinstance(model, LatticeModel) and method in _TRUNCATING:
            return binomial_set(self.gens, model.lattice.markov_on(as_engine(engine), bound))
        if not is_homogeneous and method == engine == "auto":
            return self._as_set(model.generators_up_to(grading, max_degree))
        generators = map(self._polynomial, self.generating_set(method=method, engine=engine))
        if not is_homogeneous:
            return self._as_set(model.ideal_of(generators).generators_up_to(grading, max_degree))
        # A generator that is not homogeneous stands for its two terms.
        parts: dict[tuple[int, int], Polynomial] = {}
        for i, f in enumerate(generators):
            for m, c in f.items():
                parts.setdefault((i, grading.degree(m)), {})[m] = c
        return self._as_set(f for (_, degree), f in parts.items() if degree <= max_degree)

    def __getstate__(self) -> dict[str, object] | None:
        return (
            None
            if self._images is None
            else {"_images": self._images, "_constants": self._constants}
        )

    def _subs(self, old: Basic, new: Basic, **hints: object) -> Basic:
        """SymPy caches by equality, and so could answer with an equal ideal of another map."""
        result = super()._subs(old, new, **hints)
        if result == self:
            return self
        is_specialized = old in self.gens and (new in self.gens or new not in result.gens)
        if not isinstance(result, BinomialIdeal) or is_specialized:
            return result
        return keep_map(
            result.func(*result.args), self._images if old in self.gens else None, self._constants
        )


def keep_map(
    ideal: BinomialIdeal, images: Iterable[Expr] | None, constants: tuple[Expr, ...]
) -> BinomialIdeal:
    """Let a new ideal remember the monomial map whose kernel it is."""
    ideal._images = None if images is None else tuple(images)
    ideal._constants = constants
    return ideal
