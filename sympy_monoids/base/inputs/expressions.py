"""Expressions and lists of polynomials, with the variables that they bring along."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any

from sympy import And, Basic, Eq, Expr, Float, GroebnerBasis, Ne, Or, Poly, Rational, S
from sympy.logic.boolalg import BooleanAtom
from sympy.polys.agca.ideals import Ideal
from sympy.polys.domains.old_polynomialring import GlobalPolynomialRing
from sympy.polys.fields import FracElement
from sympy.polys.rings import PolyElement, PolyRing

from ...control import watched
from ...errors import brief
from ..objects import MathObject
from ..types import IntegerLike, PolynomialsLike, Variable, Variables
from .numbers import as_characteristic, as_exact, check_characteristic, modulus_of, typed_decimal
from .tables import as_entries, as_list, is_sequence, is_sympy_matrix
from .variables import as_symbols, can_be_variable, in_default_order, variables_of


def exact_floats(expression: Expr, read: Callable[[Float], Fraction] = typed_decimal) -> Expr:
    floats = expression.atoms(Float)
    return expression.xreplace({f: Rational(read(f)) for f in floats}) if floats else expression


def as_expression(value: object) -> Expr:
    """Check a finite expression. A float is read as the decimal that was typed."""
    if isinstance(value, Poly | PolyElement | FracElement):
        check_characteristic(value.numer if isinstance(value, FracElement) else value)
        value = value.as_expr()
    expression = None if isinstance(value, bool) else as_exact(value)
    if not isinstance(expression, Expr) or expression.is_Matrix:
        raise TypeError(f"expected a SymPy expression or a number, not {brief(value)}")
    if is_ring_element(expression):
        raise TypeError("expected a SymPy expression, not an element of a ring; see as_expr()")
    if expression.is_commutative is False:
        raise TypeError(f"expected commutative symbols, not {brief(value)}")
    atoms = expression.atoms()
    if not atoms.isdisjoint((S.NaN, S.Infinity, S.NegativeInfinity, S.ComplexInfinity)):
        raise ValueError(f"{brief(expression)} is not finite")
    return exact_floats(expression) if any(atom.is_Float for atom in atoms) else expression


def is_ring_element(value: object) -> bool:
    """Tell whether a value is an element of a semigroup ring: our only kind of ``Expr``."""
    return isinstance(value, MathObject) and isinstance(value, Expr)


def outside_ring(value: Any) -> Any:
    """Return an element of a semigroup ring as an expression, and anything else as it is."""
    return value.as_expr() if is_ring_element(value) else value


def as_polynomial(value: object) -> Expr:
    """Check an expression, or an equation, which stands for the difference of its sides."""
    if value is S.true:  # SymPy evaluates Eq(f, f).
        return S.Zero
    if value is S.false:
        raise ValueError(
            "SymPy has evaluated an equation to False, perhaps by assumptions on its symbols; "
            "give the difference of its sides"
        )
    if isinstance(value, Eq):
        return as_expression(value.lhs) - as_expression(value.rhs)
    return as_expression(value)


def entrywise(value: object) -> list[Any]:
    """Split a matrix, or an equation between matrices, into its entries."""
    if is_sympy_matrix(value):
        return as_list(value, "a matrix")
    if not isinstance(value, Eq | Ne) or not any(map(is_sympy_matrix, value.args)):
        return [value]
    if len({getattr(side, "shape", None) for side in value.args}) > 1:
        raise ValueError(f"the sides of {brief(value)} differ in shape")
    pairs = zip(*(as_list(side, "a matrix") for side in value.args))
    entries = [type(value)(a, b, evaluate=False) for a, b in pairs]
    return entries if isinstance(value, Eq) else [Or(*entries)]


def _generators_of(ideal: Ideal) -> list[PolyElement]:
    """Return the generators of an ideal of ``sympy.polys.agca``; with none, 0 in its ring."""
    own = ideal.ring
    if not isinstance(own, GlobalPolynomialRing):
        raise ValueError(
            f"expected an ideal of a polynomial ring with a global order, not of {own}"
        )
    ring = PolyRing(own.symbols, own.dom, own.order)
    return [ring.from_dict(f.to_dict()) for f in ideal.gens] or [ring.zero]


def listed_polynomials(polys: object, what: str = "polys") -> list[Any]:
    """Return the items of a list of polynomials, or a single one, each as it was given."""
    if isinstance(polys, GroebnerBasis):
        return list(polys.polys)
    if isinstance(polys, Ideal):
        return _generators_of(polys)
    if isinstance(polys, And):
        polys = polys.args
    elif isinstance(
        polys, Expr | Poly | PolyElement | FracElement | Eq | BooleanAtom | int
    ) and not is_sequence(polys):
        polys = [polys]
    return [f for item in as_entries(polys, what, ordered=False) for f in entrywise(item)]


def default_gens(given: Iterable[object], expressions: Iterable[Basic]) -> tuple[Variable, ...]:
    """Return the variables of some polynomials, from the objects given and their expressions.

    A ``Poly``, a Gröbner basis and an element of a ring bring their own, in their order. Another
    symbol in such an object is a parameter.
    """
    rings: dict[tuple[Variable, ...], None] = {}
    plain = []
    for f, expression in zip(given, expressions):
        if isinstance(f, Poly | GroebnerBasis | PolyElement):
            rings[tuple(f.ring.symbols if isinstance(f, PolyElement) else f.gens)] = None
        else:
            plain.append(expression)
    declared: dict[Variable, None] = {}
    for x in (x for gens in sorted(rings, key=len, reverse=True) for x in gens):
        # Poly takes sqrt(2) or 1/x for a variable of its own.
        declared.update(
            dict.fromkeys([x] if can_be_variable(x) else in_default_order(variables_of([x])))
        )
    return (*declared, *in_default_order(variables_of(plain) - declared.keys()))


def in_characteristic(f: object, characteristic: int) -> Expr:
    """Check a polynomial, which may bring the same modulus along."""
    if not (modulus := modulus_of(f)) or not isinstance(f, Poly | PolyElement):
        return as_polynomial(f)
    if modulus != characteristic:
        raise ValueError(
            f"expected a polynomial of characteristic {characteristic}, not {brief(f)} of {modulus}"
        )
    return f.as_expr()


def as_polynomials(
    polys: PolynomialsLike, gens: Variables | None, characteristic: IntegerLike | None
) -> tuple[list[Expr], tuple[Variable, ...], int]:
    """Check polynomials, and return them with their variables and their characteristic."""
    given = listed_polynomials(polys)
    own = max(
        map(modulus_of, [polys, *given] if isinstance(polys, GroebnerBasis) else given), default=0
    )
    p = as_characteristic(own if characteristic is None else characteristic)
    expressions = [in_characteristic(f, p) for f in watched(given)]
    if gens is not None:
        return expressions, as_symbols(gens), p
    if isinstance(polys, GroebnerBasis):
        return expressions, default_gens([polys], [S.Zero]), p
    return expressions, default_gens(given, expressions), p
