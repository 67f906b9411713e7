"""The public function ``polynomial_kernel``, and the class of its results."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from sympy import Dict, Expr, FiniteSet, GroebnerBasis, Integer, Mul, Tuple
from sympy.printing.printer import Printer

from ..base.inputs.expressions import (
    as_expression,
    in_characteristic,
    is_ring_element,
    listed_polynomials,
    outside_ring,
)
from ..base.inputs.numbers import as_characteristic, as_flag, modulus_of
from ..base.inputs.variables import (
    as_constants,
    as_symbols,
    in_default_order,
    listed_variables,
    variables_of,
)
from ..base.notation import Notation, Piece
from ..base.objects import Call, model_of, with_model
from ..base.types import (
    EngineName,
    IntegerLike,
    KernelMethod,
    Order,
    PolynomialLike,
    PolynomialsLike,
    Variable,
    Variables,
    VectorLike,
)
from ..control import watched
from ..core.memo import once
from ..core.vectors import Vector, transpose
from ..errors import brief, choose
from ..lattices.engines import as_engine
from . import reports
from .certificates.subjects import MapSubject, Subject
from .lattice_ideal import monomial_kernel, toric_ideal
from .maps.questions import GivenMap
from .models.kernel import ELIMINATION, MULTIGRADED, KernelModel
from .polynomial_ideal import PolynomialIdeal


class PolynomialKernel(PolynomialIdeal):
    """What ``polynomial_kernel`` returns: an ideal that keeps its map.

    Its ``args`` are the images, the variables, the relations and the characteristic; and the
    constants, if there are any.

    Parameters
    ==========

    images : sequence of Expr
        The image of each variable.
    gens : sequence of Symbol
        The variables.
    relations : sequence of Expr
        Equations among the parameters.
    characteristic : int
        0 or a prime.
    constants : sequence of Symbol, optional
        The symbols that belong to the field.

    Examples
    ========

    >>> from sympy.abc import t, x, y
    >>> from sympy_monoids import polynomial_kernel
    >>> K = polynomial_kernel({x: t + t**2, y: t**3})
    >>> K.dimension(), x - y in K
    (1, False)

    See Also
    ========

    polynomial_kernel
    """

    _model: KernelModel

    def __new__(
        cls,
        images: PolynomialsLike,
        gens: Variables,
        relations: PolynomialsLike,
        characteristic: IntegerLike,
        constants: Variables = (),
    ) -> PolynomialKernel:
        p = as_characteristic(characteristic)
        values = [_checked(f, p) for f in watched(listed_polynomials(images))]
        equations = [_checked(f, p) for f in listed_polynomials(relations, "relations")]
        symbols = as_symbols(gens, len(values), "the keys of the map")
        # After ``subs``, any value may stand in the place of a constant.
        fixed = as_constants(
            in_default_order(variables_of(listed_variables(constants, "constants"))), symbols
        )
        model = GivenMap(values, equations, p, fixed).kernel()
        args = Tuple(*values), Tuple(*symbols), Tuple(*equations), Integer(p)
        return with_model(cls, model, *args, *([Tuple(*fixed)] if fixed else []))

    @property
    def polys(self) -> tuple[Expr, ...]:
        """The generators. They are computed when they are first needed.

        Returns
        =======

        tuple of Expr
            The polynomials of ``generating_set()``.

        Examples
        ========

        >>> from sympy.abc import t, x, y
        >>> from sympy_monoids import polynomial_kernel
        >>> polynomial_kernel({x: t + t**2, y: t}).polys
        (-x + y**2 + y,)

        See Also
        ========

        generating_set
        """
        return self._polys()

    def generating_set(  # type: ignore[override]
        self,
        *,
        method: KernelMethod = "auto",
        engine: EngineName = "auto",
        max_degree: IntegerLike | None = None,
        grading: VectorLike | None = None,
    ) -> FiniteSet:
        """Return generators of the kernel, which are minimal if it has a positive grading.

        Parameters
        ==========

        method : str, default "auto"
            The algorithm: ``"elimination"``, or ``"multigraded"``, which needs ``max_degree``
            unless the kernel is that of a hypersurface. ``"auto"`` chooses.
        engine : str, default "auto"
            What runs the algorithm: ``"c"``, ``"python"`` or ``"sympy"``; ``"auto"`` is the
            fastest.
        max_degree : int, optional
            Give only generators of the ideal that the equations up to this degree generate.
        grading : sequence of int, optional
            A positive weight for each variable, for ``max_degree``; by default all are 1.

        Returns
        =======

        FiniteSet
            The polynomials.

        Examples
        ========

        >>> from sympy.abc import t, x, y, z
        >>> from sympy_monoids import polynomial_kernel
        >>> K = polynomial_kernel({x: t + t**2, y: t**2, z: t**3})
        >>> K.generating_set(max_degree=1)
        EmptySet

        See Also
        ========

        groebner, cross_check

        References
        ==========

        .. [1] Cummings and Hollering, Computing implicitizations of multi-graded polynomial maps
           (2023).
        """
        _check_choice(method, engine)
        if max_degree is not None or grading is not None:
            bound = self._degree_bound(max_degree, grading)
            return self._as_set(self._model.generators_within(method, engine, *bound))
        if method == engine == "auto":
            return self._generating_set()
        return self._as_set(self._model.generators_by(method, engine))

    def groebner(  # type: ignore[override]
        self, order: Order = "lex", *, method: KernelMethod = "auto", engine: EngineName = "auto"
    ) -> GroebnerBasis:
        """Return the reduced Gröbner basis of the kernel.

        Parameters
        ==========

        order : str, MonomialOrder or weights, default "lex"
            ``"lex"``, ``"grlex"``, ``"grevlex"``, a weight vector or rows of weights. The first
            variable is the largest. See *Orders* in ``help(sympy_monoids)``.
        method : str, default "auto"
            The algorithm: ``"elimination"``, or ``"multigraded"``, which needs ``max_degree``
            unless the kernel is that of a hypersurface. ``"auto"`` chooses.
        engine : str, default "auto"
            What runs the algorithm: ``"c"``, ``"python"`` or ``"sympy"``; ``"auto"`` is the
            fastest.

        Returns
        =======

        GroebnerBasis
            As ``sympy.groebner`` gives it.

        Examples
        ========

        >>> from sympy.abc import t, x, y
        >>> from sympy_monoids import polynomial_kernel
        >>> polynomial_kernel({x: t + t**2, y: t}).groebner("grevlex").exprs
        [-x + y**2 + y]

        See Also
        ========

        generating_set
        """
        _check_choice(method, engine)
        return self._groebner(order, method, engine)

    def preimage(self, f: PolynomialLike, rational: bool = False) -> Expr | None:
        """Write a function of the parameters as a polynomial or a rational function of the images.

        A parameter of a model is identifiable from the images just if it has a rational preimage.

        Parameters
        ==========

        f : Expr
            A function of the parameters, of any kind that an image may be.
        rational : bool, default False
            Whether the result may have a denominator.

        Returns
        =======

        Expr or None
            A function of the variables that the map sends to ``f``; ``None`` if there is none.

        Raises
        ======

        ValueError
            If a denominator of ``f`` divides zero modulo the relations.

        Examples
        ========

        >>> from sympy.abc import s, t, x, y
        >>> from sympy_monoids import polynomial_kernel
        >>> K = polynomial_kernel({x: s + t, y: s*t})
        >>> K.preimage(s**2 + t**2), K.preimage(s)
        (x**2 - 2*y, None)
        >>> polynomial_kernel({x: s*t, y: s + 1}).preimage(t, rational=True)
        x/(y - 1)

        See Also
        ========

        polynomial_kernel
        """
        p = self.characteristic
        given = GivenMap(self.args[0].args, self.args[2].args, p, self._constants())
        return given.preimage(
            _checked(outside_ring(f), p), self.gens, as_flag(rational, "rational")
        )

    def explain(
        self, *, method: KernelMethod = "auto", engine: EngineName = "auto"
    ) -> reports.Explanation:
        """Compute the kernel anew, and return its steps.

        Parameters
        ==========

        method : str, default "auto"
            The algorithm: ``"elimination"``, or ``"multigraded"``, which needs ``max_degree``
            unless the kernel is that of a hypersurface. ``"auto"`` chooses.
        engine : str, default "auto"
            What runs the algorithm: ``"c"``, ``"python"`` or ``"sympy"``; ``"auto"`` is the
            fastest.

        Returns
        =======

        Explanation
            The method, and the vectors of each step.

        Examples
        ========

        >>> from sympy.abc import t, x, y
        >>> from sympy_monoids import polynomial_kernel
        >>> polynomial_kernel({x: t + t**2, y: t}).explain(method="elimination").method
        'elimination'

        See Also
        ========

        cross_check
        """
        _check_choice(method, engine)
        model = KernelModel(self._model.quotients)
        own, steps = model.map(), []
        if own is not None:
            steps.append(reports.Step("gradings of the map", tuple(own.gradings())))
            steps.append(reports.Step("degrees of the images", (own.degrees(),)))
        generators = model.generators_by(method, engine)
        basis = model.ideal_of(generators).basis(model.ring.order).leads()
        steps.append(reports.Step("leading exponents of the grevlex basis", tuple(basis)))
        leads = tuple(next(iter(f)) for f in generators)
        steps.append(reports.Step("leading exponents of the generators", leads))
        return reports.Explanation(method if method != "auto" else model.method, tuple(steps))

    @once
    def _polys(self) -> tuple[Expr, ...]:
        return tuple(map(self._expression, self._model.polynomials))

    def _degrees_of_map(self) -> Iterable[Vector]:
        return self._model.degrees_of_images()

    def _subject(self) -> Subject:
        return MapSubject(self._model, self.gens)

    def _map(self) -> tuple[Sequence[Expr], Sequence[Expr]]:
        return self.args[0].args, self.args[2].args

    def _constants(self) -> tuple[Expr, ...]:
        return self.args[4].args if self.args[4:] else ()

    def _maker(self) -> str:
        return "polynomial_kernel"

    def _call(self) -> Call:
        named: dict[str, object] = {"relations": list(self.args[2])} if self.args[2] else {}
        if self.characteristic:
            named["characteristic"] = self.characteristic
        if self._constants():
            named["constants"] = list(self._constants())
        return [dict(zip(self.gens, self.args[0]))], named

    def _sympyrepr(self, printer: Printer) -> str:
        pairs = (
            f"{printer._print(x)}: {printer._print(f)}" for x, f in zip(self.gens, self.args[0])
        )
        rest = ", ".join(map(printer._print, self.args[2:]))
        return f"polynomial_kernel({{{', '.join(pairs)}}}, {rest})"

    def _written(self, notation: Notation) -> Piece:
        def arrow(pair: tuple[Expr, Expr]) -> Piece:
            sign = notation.sign(r"\mapsto", " ↦ ", " -> ")
            return notation.row(notation.show(pair[0]), sign, notation.show(pair[1]))

        parts = [notation.listing(list(zip(self.gens, self.args[0])), arrow)]
        if self.args[2]:
            parts += [notation.bar(), notation.listing(self.args[2].args)]
        return notation.row(notation.sign(r"\ker", "ker", "ker"), notation.braced(*parts))


def _kernel_in_ring(ring: Any, images: Mapping[Variable, Any], characteristic: int) -> Any:
    """Return the kernel of a map into a semigroup ring, whose symbols become the parameters."""
    algebra, p = model_of(ring), ring.domain.characteristic()
    if characteristic not in (0, p):
        raise ValueError(f"the ring of the images has the characteristic {p}, not {characteristic}")
    elements = {x: ring(f) for x, f in images.items()}
    relations = algebra.equations(algebra.variables(None))
    is_monomial = all(list(f.terms().values()) == [1] for f in elements.values())
    if relations and is_monomial and (moduli := getattr(ring.monoid, "moduli", None)):
        columns = [m for f in elements.values() for m in model_of(f)]
        return toric_ideal(transpose(columns, len(moduli)), list(images.keys()), moduli, p)
    return polynomial_kernel({x: f.as_expr() for x, f in elements.items()}, relations, p)


def _checked(f: PolynomialLike, p: int) -> Expr:
    return (
        in_characteristic(f, p)
        if modulus_of(f) or getattr(f, "is_Equality", False)
        else as_expression(f)
    )


def _is_monomial(f: Expr, constants: Sequence[Expr]) -> bool:
    varying = (factor for factor in Mul.make_args(f) if variables_of([factor]) - set(constants))
    powers = (factor.as_base_exp() for factor in varying)
    return all(variables_of([base]) == {base} and e.is_Integer for base, e in powers)


def _check_choice(method: str, engine: str) -> None:
    choose("method", method, dict.fromkeys(["auto", ELIMINATION, MULTIGRADED]))
    as_engine(engine)


def polynomial_kernel(
    images: Mapping[Variable, PolynomialLike],
    relations: PolynomialsLike = (),
    characteristic: IntegerLike = 0,
    constants: Variables = (),
) -> PolynomialKernel | Any:
    """Return the ideal of all polynomial relations between some functions of parameters.

    These are the implicit equations of the curve, surface or model that the images parametrize.
    Every result is proved.

    Parameters
    ==========

    images : dict
        The image of each variable: a rational function of the parameters, of roots, and of the
        exponential, circular and hyperbolic functions. Every symbol is a parameter, but for the
        constants. The images may instead be elements of one ``SemigroupRing``, also with torsion.
    relations : Expr or sequence of Expr, optional
        Equations that hold among the parameters.
    characteristic : int, default 0
        The characteristic of the field: 0 or a prime.
    constants : Symbol or sequence of Symbol, optional
        Symbols that belong to the field, and so may stay in the equations. They are generic.

    Returns
    =======

    PolynomialKernel
        An ideal that keeps its map. For a monomial map it is what ``monomial_kernel`` gives.

    Raises
    ======

    ValueError
        If a denominator is zero modulo the relations, or these contradict each other.
    UndecidedError
        If the relations depend on a branch, as for ``sqrt(t**2)``, or are not known.

    Examples
    ========

    >>> from sympy import cos, sin
    >>> from sympy.abc import a, b, t, x, y
    >>> from sympy_monoids import polynomial_kernel
    >>> polynomial_kernel({x: t + t**2, y: t**3}).generating_set()
    {x**3 - 3*x*y - y**2 - y}
    >>> polynomial_kernel({x: cos(t), y: sin(2*t)}).generating_set()
    {4*x**4 - 4*x**2 + y**2}
    >>> polynomial_kernel({x: a*cos(t), y: b*sin(t)}, constants=[a, b]).generating_set()
    {-a**2*b**2 + a**2*y**2 + b**2*x**2}

    See Also
    ========

    monomial_kernel, groebner_basis

    References
    ==========

    .. [1] Cummings and Hollering, Computing implicitizations of multi-graded polynomial maps
       (2023).
    .. [2] Cox, Little and O'Shea, Ideals, Varieties, and Algorithms.
    .. [3] Ax, On Schanuel's conjectures, Ann. of Math. 93 (1971). It shows which exponentials are
       independent.
    """
    if not isinstance(images, Mapping | Dict):
        raise TypeError(f"expected a dict from symbols to their images, not {brief(images)}")
    if ring := next((f.ring for f in images.values() if is_ring_element(f)), None):
        if listed_polynomials(relations) or listed_variables(constants, "constants"):
            raise ValueError("images in a semigroup ring take no relations and no constants")
        return _kernel_in_ring(ring, images, as_characteristic(characteristic))
    p = as_characteristic(characteristic) or max(map(modulus_of, images.values()), default=0)
    equations = listed_polynomials(relations, "relations")
    fixed = as_constants(constants, list(images.keys()))
    if not equations and all(_is_monomial(_checked(f, p), fixed) for f in watched(images.values())):
        return monomial_kernel(images, p, fixed)
    return PolynomialKernel(list(images.values()), list(images.keys()), equations, p, fixed)
