"""Linear systems as users write them: matrices, or SymPy relations."""

from collections.abc import Iterable, Sequence
from typing import Any

from sympy import Add, And, Eq, Expr, Ge, Gt, Le, Lt, Mod, Rational, S, Symbol
from sympy.core.relational import Relational
from sympy.logic.boolalg import BooleanAtom

from ..base.inputs import (
    as_exact,
    as_expression,
    as_list,
    as_moduli,
    as_rows,
    as_symbols,
    is_sequence,
    numbered,
)
from ..base.polynomials import default_gens, monomial, terms_of
from ..base.types import MatrixLike, Relation, SystemLike, Variables, VectorLike
from ..core.systems.constraints import Constraint, System
from ..core.vectors import cleared
from ..errors import brief


class LinearSystem(list[Any]):
    """A list of SymPy relations that remembers its unknowns, in order, as ``symbols``."""

    def __init__(self, constraints: Iterable[Constraint], width: int) -> None:
        self.symbols = numbered("x", width)
        super().__init__(map(self._relation, constraints))

    def _relation(self, constraint: Constraint) -> Any:
        side = Add(*[a * x for a, x in zip(constraint.row, self.symbols) if a])
        if m := constraint.modulus:
            return Eq(Mod(side, m, evaluate=False), constraint.rhs % m, evaluate=False)
        return (Ge if constraint.is_inequality else Eq)(side, constraint.rhs, evaluate=False)


def as_rational(value: Any, what: str) -> Rational:
    number = as_expression(value)
    if not number.is_Rational:
        raise ValueError(f"{what} must be a rational number, not {brief(number)}")
    return number


def linear_form(expression: Expr, symbols: Sequence[Symbol]) -> list[Rational]:
    """Return the coefficients of a linear expression, and last its constant."""
    try:
        terms = terms_of(expression, symbols)
    except ValueError:
        raise ValueError(f"{brief(expression)} is not linear in {brief(tuple(symbols))}") from None
    form = [S.Zero] * (len(symbols) + 1)
    for exponents, c in terms.items():
        if sum(exponents) > 1:
            term = c * monomial(symbols, exponents)
            raise ValueError(f"{brief(expression)} has the non-linear term {brief(term)}")
        form[exponents.index(1) if any(exponents) else -1] = as_rational(
            c, f"each coefficient of {brief(expression)}"
        )
    return form


def _equation(row: Sequence[Rational], rhs: Rational, modulus: Rational) -> Constraint:
    *entries, right, cleared_modulus = cleared([*row, rhs, modulus])
    return Constraint(tuple(entries), right, cleared_modulus)


def _congruence(side: Expr, value: Expr, symbols: Sequence[Symbol]) -> Constraint:
    """Read ``Eq(k*Mod(e, m), r)``. SymPy pulls a common factor ``k`` out of ``Mod``."""
    factor, mod = side.as_coeff_Mul()
    if not isinstance(mod, Mod):
        raise ValueError(f"{brief(side)} is not linear; write a congruence as Eq(Mod(e, m), r)")
    modulus = as_rational(mod.args[1], "a modulus")
    if modulus < 0 or factor < 0:
        raise ValueError(f"a modulus must be positive, not {factor * modulus} in {brief(side)}")
    residue = as_rational(value, "the remainder of a congruence") / as_rational(factor, "a factor")
    *row, constant = linear_form(mod.args[0], symbols)
    if not 0 <= residue < modulus:  # Mod never takes this value.
        return Constraint((0,) * len(symbols), 1)
    return _equation(row, residue - constant, modulus)


def _constraint(relation: Relation, modulus: int, symbols: Sequence[Symbol]) -> Constraint:
    if isinstance(relation, Expr):
        relation = Eq(relation, 0, evaluate=False)
    if modulus and (not isinstance(relation, Eq) or relation.has(Mod)):
        raise ValueError(f"only a plain equation can have a modulus, not {brief(relation)}")
    if isinstance(relation, BooleanAtom):  # SymPy has decided it already.
        return Constraint((0,) * len(symbols), int(relation is S.false))
    if not isinstance(relation, Eq | Ge | Gt | Le | Lt):
        raise TypeError(f"expected an equation or an inequality, not {brief(relation)}")
    left, right = map(as_expression, relation.args)
    if isinstance(relation, Eq) and (left - right).has(Mod):
        constant, side = (left - right if left.has(Mod) else right - left).as_coeff_Add()
        return _congruence(side, -constant, symbols)
    *row, constant = linear_form(left - right, symbols)
    equation = _equation(row, -constant, S(modulus))
    if isinstance(relation, Eq):
        return equation
    return Constraint.of_relation(equation.row, relation.rel_op, equation.rhs)


def _from_matrix(A: MatrixLike, b: Any, moduli: VectorLike | None) -> tuple[list[Constraint], int]:
    rows, width = as_rows(A, "the matrix")
    rhs = as_list(b, "the right side") if is_sequence(b) else [b]
    if len(rhs) != len(rows):
        raise ValueError(
            f"the matrix has {len(rows)} rows, but the right side has {len(rhs)} entries"
        )
    constraints = []
    for row, right, modulus in zip(rows, rhs, as_moduli(moduli, len(rows))):
        *entries, last = (as_rational(a, "each entry of the system") for a in (*row, right))
        constraints.append(_equation(entries, last, S(modulus)))
    return constraints, width


def as_system(
    system: SystemLike, symbols: Variables | None, moduli: VectorLike | None, is_natural: bool
) -> tuple[System, tuple[Symbol, ...]]:
    """Check a system, and return it with its unknowns."""
    if symbols is None and isinstance(system, LinearSystem):
        symbols = system.symbols
    is_single = isinstance(system, Relational | BooleanAtom | Expr) and not is_sequence(system)
    items: list[Any] = (
        [system]
        if is_single
        else as_list(
            system.args if isinstance(system, And) else system, "the system", ordered=False
        )
    )
    if len(items) == 2 and is_sequence(items[0]):
        constraints, width = _from_matrix(items[0], items[1], moduli)
        unknowns = as_symbols(
            symbols, width if constraints or width or symbols is None else None, "symbols"
        )
        return System(tuple(constraints), len(unknowns), is_natural), unknowns
    if any(isinstance(item, bool) for item in items):
        raise TypeError("the system has a Python bool; write an equation as Eq(a, b), not a == b")
    relations = list(map(as_exact, items))
    unknowns = default_gens(relations) if symbols is None else as_symbols(symbols, what="symbols")
    constraints = [
        _constraint(r, m, unknowns) for r, m in zip(relations, as_moduli(moduli, len(relations)))
    ]
    if is_natural:  # An inequality that the signs imply would only add a column.
        constraints = [c for c in constraints if not c.is_inequality or min((*c.row, -c.rhs)) < 0]
    return System(tuple(constraints), len(unknowns), is_natural), unknowns
