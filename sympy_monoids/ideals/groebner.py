"""The public function ``groebner_basis``."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache, partial
from typing import Any

from sympy import (
    Add,
    Basic,
    Dummy,
    Expr,
    Float,
    GroebnerBasis,
    Poly,
    S,
    Symbol,
    flatten,
    groebner,
    isprime,
    parallel_poly_from_expr,
)
from sympy.polys.agca.ideals import Ideal
from sympy.polys.domains.domain import Domain
from sympy.polys.polyerrors import PolificationFailed
from sympy.polys.polyoptions import Options, allowed_flags
from sympy.polys.rings import PolyElement, PolyRing

from ..base.inputs.expressions import exact_floats, listed_polynomials
from ..base.inputs.numbers import decimal_of, modulus_of
from ..base.polynomials import positions_of, split_term
from ..base.spellings import also_by_keyword
from ..base.types import Order, PolynomialsLike, Variables
from ..control import watched
from ..core.groebner.orders import is_term_order
from ..core.polynomials.orders import TermOrder
from ..core.vectors import Vector
from ..lattices.orders import as_order
from .dense import with_options
from .models.binomial import model_for
from .models.ideal import IdealModel
from .polynomial_ring import PolynomialRing


@also_by_keyword("polys")
def groebner_basis(
    polys: PolynomialsLike,
    /,
    *gens: Variables,
    order: Order | None = None,
    modulus: int | None = None,
    domain: Domain | str | None = None,
    **options: object,
) -> GroebnerBasis:
    """Return what ``sympy.groebner`` returns, faster.

    It runs Faugère's F4, also with parameters and algebraic numbers, and every result is proved. A
    float is the decimal that was typed: the basis is exact until it is rounded at the end.

    Parameters
    ==========

    polys : sequence of Expr
        The generators of the ideal. Elements of a ``ring()``, or an ideal of ``sympy.polys.agca``,
        bring their variables, their domain and their order.
    *gens : Symbol
        The variables, largest first; by default in SymPy's order.
    order : str, optional
        ``"lex"``, which is the default, ``"grlex"`` or ``"grevlex"``.
    modulus : int, optional
        A prime.
    domain : Domain, optional
        The domain of the coefficients.
    **options : dict
        Any other option of ``sympy.groebner``.

    Returns
    =======

    GroebnerBasis
        The reduced basis.

    Examples
    ========

    >>> from sympy.abc import x, y
    >>> from sympy_monoids import groebner_basis
    >>> groebner_basis([x**2 + y**2 - 1, x*y - x - 1], x, y).exprs
    [x + y**3 - y**2 - y + 1, y**4 - 2*y**3 + 2*y]

    See Also
    ========

    PolynomialIdeal.groebner, polynomial_kernel

    References
    ==========

    .. [1] Faugère, A new efficient algorithm for computing Gröbner bases (F4), J. Pure Appl.
       Algebra 139 (1999).
    .. [2] Arnold, Modular algorithms for computing Gröbner bases, J. Symbolic Comput. 35 (2003).
    """
    named = {"order": order, "modulus": modulus, "domain": domain}
    options |= {name: value for name, value in named.items() if value is not None}
    listed = listed_polynomials(polys) if isinstance(polys, Ideal) else list(polys)  # type: ignore[arg-type]
    if own := next((f.ring for f in listed if isinstance(f, PolyElement)), None):
        listed = [f.as_expr() if isinstance(f, PolyElement) else f for f in listed]
        gens, options = gens or own.symbols, _with_defaults_of(own, gens, options)
    if any(isinstance(item, str) for item in (*listed, *gens)):
        raise TypeError("expected SymPy expressions, not strings")
    allowed_flags(options, ["polys", "method"])
    try:
        given, settled = _terms_and_options(listed, gens, options)
    except PolificationFailed:
        return groebner(listed, *gens, **options)  # It words the error.
    if settled.method not in (None, "buchberger", "f5b"):
        groebner([], *settled.gens, method=settled.method)  # It words the error.
    term_order = _term_order(settled)
    if term_order is None or not _is_supported(settled.domain):
        return groebner(listed, *gens, **options)
    own_domain = settled.domain
    ring = PolynomialRing.of(len(settled.gens), modulus_of(_ground(own_domain).one))
    if _has_floats(own_domain):
        exact = [ring.from_expression(_as_typed(f), settled.gens) for f in listed]
    elif own_domain.is_Composite:  # As in SymPy, its generators are independent, whatever they are.
        symbols = [_formal(k) for k in range(len(own_domain.symbols))]
        exact = [ring.from_terms({m: c.as_expr(*symbols) for m, c in f.items()}) for f in given]
        return with_options(IdealModel(ring, exact).basis(term_order), settled, symbols)
    else:
        exact = list(map(ring.from_terms, given))
    return with_options(model_for(ring, exact).basis(term_order), settled)


def _with_defaults_of(
    ring: PolyRing, gens: tuple[Any, ...], options: dict[str, object]
) -> dict[str, object]:
    """Add the order and the domain of a ring to some options, unless those have their own."""
    field: dict[str, object] = {}
    if options.keys().isdisjoint({"modulus", "domain", "extension", "gaussian", "field"}):
        left = [x for x in ring.symbols if gens and x not in flatten(gens)]
        field["domain"] = ring.domain.inject(*left) if left else ring.domain
    return {"order": ring.order, **field, **options}


@cache
def _formal(k: int) -> Symbol:
    """Return the symbol for generator ``k`` of a domain. Its field is then set up only once."""
    return Dummy(f"u{k}")


def _plain_terms(f: object, positions: dict[Symbol, int]) -> dict[Vector, Expr] | None:
    """Return the terms of an expanded polynomial with rational coefficients, if this is one."""
    if not isinstance(f, Expr):
        return None
    terms: dict[Vector, Expr] = {}
    for summand in watched(Add.make_args(f)):
        term = split_term(summand, positions)
        if not term or not term[1].is_Rational or min(term[0]) < 0 or term[0] in terms:
            return None
        terms[term[0]] = term[1]
    return terms


def _terms_and_options(
    polys: list[Any], gens: tuple[Any, ...], options: dict[str, object]
) -> tuple[Iterable[dict[Vector, Expr]], Options]:
    """Return the terms of some polynomials, and the options that SymPy settles on.

    In a composite domain the coefficients are its elements, and otherwise expressions.

    SymPy takes longer to read a plain polynomial than F4 often needs. So it only sees the fractions
    of those, which decide the domain.
    """
    symbols = gens[0] if len(gens) == 1 and isinstance(gens[0], list | tuple) else gens
    if polys and symbols and all(isinstance(x, Symbol) for x in symbols):
        terms = list(map(partial(_plain_terms, positions=positions_of(symbols)), polys))
        plain = [own for own in terms if own is not None]
        if len(plain) == len(polys):
            fractions = {c for own in plain for c in own.values() if not c.is_Integer}
            sample = [S.One, *sorted(fractions)]
            settled = parallel_poly_from_expr(sample, *gens, **options)[1]
            if not settled.domain.is_Composite:
                return plain, settled
    given, settled = parallel_poly_from_expr(polys, *gens, **options)
    return (f.as_dict(native=settled.domain.is_Composite) for f in given), settled


def _ground(domain: Domain) -> Domain:
    return domain.domain if domain.is_Composite else domain


def _has_floats(domain: Domain) -> bool:
    return not _ground(domain).is_Exact


def _is_supported(domain: Domain) -> bool:
    """Tell whether the answer is ours. With floats it must be, as SymPy's is often wrong."""
    ground = _ground(domain)
    if ground.is_FiniteField:
        return bool(isprime(ground.characteristic()))
    is_field_of_numbers = (
        ground.is_ZZ or ground.is_QQ or ground.is_Algebraic or ground.is_QQ_I or ground.is_ZZ_I
    )
    return is_field_of_numbers or domain.is_EX or _has_floats(domain)


def _as_typed(f: Expr | Poly) -> Basic:
    """Put the decimal that was typed for each float. It is done before any product is expanded."""
    expression = f.as_expr() if isinstance(f, Poly) else Float(f) if isinstance(f, float) else f
    return exact_floats(expression, decimal_of) if isinstance(expression, Basic) else expression


def _term_order(options: Options) -> TermOrder | None:
    """Return the order of SymPy's options, or ``None`` for one that only SymPy knows."""
    count = len(options.gens)
    try:
        rows = as_order(options.order, count)[0]
    except (TypeError, ValueError):
        return None
    return TermOrder.of_weights(rows, count) if is_term_order(rows, count) else None
