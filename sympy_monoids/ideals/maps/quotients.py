"""From SymPy's expressions to quotients of polynomials in some parameters."""

from collections.abc import Sequence
from itertools import chain
from math import lcm
from typing import NamedTuple

from sympy import Add, Dummy, Expr, Mul, S, cos, cot, csc, expand_trig, sec, sin, tan

from ...base.fields.field import equal_variables
from ...base.inputs.variables import in_default_order, variables_of
from ...base.polynomials import terms_of
from ...core.polynomials.rings import Polynomial
from ...errors import brief
from ..polynomial_ring import PolynomialRing

_IN_SINES = {
    tan: lambda a: sin(a) / cos(a),
    cot: lambda a: cos(a) / sin(a),
    sec: lambda a: 1 / cos(a),
    csc: lambda a: 1 / sin(a),
}


class Quotients(NamedTuple):
    """A map whose images are pairs of a numerator and a denominator, with its relations."""

    images: list[tuple[Polynomial, Polynomial]]
    relations: list[Polynomial]
    #: The denominators of the given expressions and of their parts. All count as invertible.
    denominators: list[Polynomial]
    #: The ring of the parameters.
    ring: PolynomialRing


def _whole_angles(expressions: list[Expr]) -> list[Expr]:
    """Scale the angles, so that ``sin(t/2)`` and ``sin(t)`` become ``sin(t)`` and ``sin(2*t)``.

    A parameter outside a sine has no relation with it, and stays: its scale may be 0 modulo p.
    """
    scales: dict[Expr, int] = {}
    functions = set().union(*(f.atoms(sin, cos) for f in expressions))
    for function in functions:
        for term in Add.make_args(function.args[0].expand()):
            factor, angle = term.as_coeff_Mul(rational=True)
            if variables_of([angle]) == {angle}:
                scales[angle] = lcm(scales.get(angle, 1), factor.q)
    scaled = {t: k * t for t, k in scales.items() if k > 1}
    whole = {function: function.xreplace(scaled) for function in functions}
    return [f.xreplace(whole) for f in expressions]


def _without_angles(images: list[Expr], relations: list[Expr]) -> tuple[list[Expr], list[Expr]]:
    """Put a point of the circle for each sine and cosine. With its angle it has no relation."""
    given = [*images, *relations]
    if not any(f.has(sin, cos, *_IN_SINES) for f in given):
        return images, relations
    for function, formula in _IN_SINES.items():
        given = [f.replace(function, formula) for f in given]
    given = [
        f.replace(lambda e: isinstance(e, sin | cos), lambda e: expand_trig(e.expand()))
        for f in _whole_angles(given)
    ]
    angles = {function.args[0] for f in given for function in f.atoms(sin, cos)}
    points: dict[Expr, Expr] = {}
    circles = []
    for t in in_default_order(angles & variables_of(angles)):
        c, s = Dummy(f"cos_{t}"), Dummy(f"sin_{t}")
        points |= {cos(t): c, sin(t): s}
        circles.append(c**2 + s**2 - 1)
    given = [f.xreplace(points) for f in given]
    if tied := angles & variables_of(given[len(images) :]):
        raise ValueError(
            f"a relation may have the sine and cosine of {tied.pop()}, but not that angle itself"
        )
    return given[: len(images)], given[len(images) :] + circles


def _inverted(f: Expr) -> list[Expr]:
    """Return what an expression divides by."""
    if f.is_Pow and f.exp.is_Integer:
        return [f.base] * (f.exp.p < 0 and not f.base.is_number) + _inverted(f.base)
    if isinstance(f, Add | Mul):
        return [part for argument in f.args for part in _inverted(argument)]
    return []


def as_quotients(
    images: Sequence[Expr], relations: Sequence[Expr], p: int, inverts_last: bool = True
) -> Quotients:
    """Read a map in characteristic ``p``. Every variable in it is a parameter.

    Unless it ``inverts_last``, the last image only adds its parameters, and is left out.
    """
    same = equal_variables([*images, *relations])
    given = ([f.xreplace(same) for f in own] for own in (images, relations))
    values, equations = _without_angles(*given)
    parameters = in_default_order(variables_of([*values, *equations]))
    ring = PolynomialRing.of(len(parameters), p)

    def terms(f: Expr, whole: Expr) -> Polynomial:
        try:
            found = terms_of(f, parameters)
        except ValueError:
            raise ValueError(
                f"{brief(whole)} is not a rational function of the parameters, and of their sines "
                "and cosines"
            ) from None
        return ring.from_terms(found)

    def quotient(f: Expr) -> tuple[Polynomial, Polynomial]:
        numerator, denominator = f.as_numer_denom() if _inverted(f) else (f, S.One)
        return terms(numerator, f), terms(denominator, f)

    values = values if inverts_last else values[:-1]
    quotients = list(map(quotient, values))
    parts = dict.fromkeys(part for f in (*values, *equations) for part in _inverted(f))
    denominators = [quotient(part)[0] for part in parts]
    numerators = [quotient(f)[0] for f in equations]
    ring = ring.containing([*chain(*quotients), *numerators, *denominators])
    return Quotients(quotients, numerators, denominators, ring)
