"""From SymPy's expressions to quotients of polynomials in some parameters."""

from collections.abc import Collection, Sequence
from itertools import chain
from typing import Any, NamedTuple

from sympy import Add, Eq, Expr, Mul, Ne, Poly, S
from sympy.polys.rings import PolyElement

from ...base.fields.field import equal_variables
from ...base.inputs.expressions import as_expression, as_polynomial
from ...base.inputs.variables import in_default_order, variables_of
from ...base.polynomials import NotPolynomial, terms_of
from ...core.polynomials.rings import Polynomial
from ...errors import brief
from ..polynomial_ring import PolynomialRing
from .functions import ADVICE, as_algebraic_map


class Quotients(NamedTuple):
    """A map whose images are pairs of a numerator and a denominator, with its relations."""

    images: list[tuple[Polynomial, Polynomial]]
    relations: list[Polynomial]
    #: The denominators of the given expressions and of their parts. All count as invertible.
    denominators: list[Polynomial]
    #: The ring of the parameters.
    ring: PolynomialRing
    #: The roots in the images, each of which is one of those parameters.
    roots: list[Expr]
    #: The variables of that ring.
    parameters: Sequence[Expr]


def inverted_in(quotients: Quotients) -> list[Polynomial]:
    """Return the polynomials that must be inverted in the ring of a map's images."""
    distinct = {frozenset(g.items()): g for _, g in quotients.images if g != quotients.ring.one()}
    # With relations, a part that divides zero cuts components away, even if it cancels.
    for f in quotients.denominators if quotients.relations else ():
        distinct.setdefault(frozenset(f.items()), f)
    return list(distinct.values())


def inverted_parts(f: Expr) -> list[Expr]:
    """Return what an expression divides by."""
    if f.is_Pow and f.exp.is_Integer:
        return [f.base] * (f.exp.p < 0 and not f.base.is_number) + inverted_parts(f.base)
    if isinstance(f, Add | Mul):
        return [part for argument in f.args for part in inverted_parts(argument)]
    return []


def as_fraction(f: Expr) -> tuple[Expr, Expr]:
    """Return the numerator and the denominator of a rational function."""
    return f.as_numer_denom() if inverted_parts(f) else (f, S.One)


def vanishing_and_not(equations: Sequence[Any]) -> tuple[list[Any], list[Expr]]:
    """Return the numerators of some rational equations, and what must not vanish in them."""
    vanishing: list[Any] = []
    others: list[Expr] = []
    for item in equations:
        if isinstance(item, Poly | PolyElement):
            vanishing.append(item)
            continue
        sides = (
            list(map(as_expression, item.args))
            if isinstance(item, Eq | Ne)
            else [as_polynomial(item), S.Zero]
        )
        (others if isinstance(item, Ne) else vanishing).append(as_fraction(sides[0] - sides[1])[0])
        others += [as_fraction(part)[0] for side in sides for part in inverted_parts(side)]
    return vanishing, others


def as_quotients(
    images: Sequence[Expr],
    relations: Sequence[Expr],
    p: int,
    constants: Collection[Expr] = (),
    inverts_last: bool = True,
) -> Quotients:
    """Read a map in characteristic ``p``. Every variable in it is a parameter, but the constants.

    Unless it ``inverts_last``, the last image only adds its parameters, and is left out.
    """
    same = equal_variables([*images, *relations, *constants])
    fixed = {same.get(x, x) for x in constants}
    values, equations, roots = as_algebraic_map(
        [f.xreplace(same) for f in images], [f.xreplace(same) for f in relations], fixed
    )
    parameters = in_default_order(variables_of([*values, *equations]) - fixed)
    ring = PolynomialRing.of(len(parameters), p)

    def terms(f: Expr, whole: Expr) -> Polynomial:
        try:
            found = terms_of(f, parameters)
        except NotPolynomial:
            raise ValueError(
                f"{brief(whole)} is not a rational function of the parameters, of their roots, and "
                f"of their exponentials, sines and cosines; for any other function, {ADVICE}"
            ) from None
        return ring.from_terms(found)

    def quotient(f: Expr) -> tuple[Polynomial, Polynomial]:
        numerator, denominator = as_fraction(f)
        return terms(numerator, f), terms(denominator, f)

    values = values if inverts_last else values[:-1]
    quotients = list(map(quotient, values))
    parts = dict.fromkeys(part for f in (*values, *equations) for part in inverted_parts(f))
    denominators = [quotient(part)[0] for part in parts]
    numerators = [quotient(f)[0] for f in equations]
    ring = ring.containing([*chain(*quotients), *numerators, *denominators])
    return Quotients(quotients, numerators, denominators, ring, roots, parameters)
