"""From SymPy's relations, and the assumptions on their symbols, to constraints."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm

from sympy import And, Basic, Eq, Expr, Ge, Gt, Le, Lt, Mod, Ne, Or, Poly, ordered, to_nnf
from sympy.core.relational import Relational
from sympy.logic.boolalg import BooleanAtom, BooleanFunction

from ..base.inputs.expressions import as_expression, entrywise
from ..base.inputs.numbers import as_rational, rational_value
from ..base.inputs.tables import is_sympy_matrix
from ..base.inputs.variables import allowed_integers
from ..base.polynomials import monomial, terms_of
from ..base.types import Variable
from ..control import watched
from ..core.systems.cases import Choice, Condition
from ..core.systems.constraints import Constraint
from ..core.vectors import cleared, unit
from ..errors import UndecidedError, brief

#: A relation on ``Mod`` other than an equation has one case for each remainder.
MOST_REMAINDERS = 10**4


def linear_form(expression: Expr, symbols: Sequence[Variable]) -> list[int | Fraction]:
    """Return the coefficients of a linear expression, and last its constant."""
    try:
        terms = terms_of(expression, symbols)
    except UndecidedError:
        raise
    except ValueError:
        raise ValueError(f"{brief(expression)} is not linear in {brief(tuple(symbols))}") from None
    form: list[int | Fraction] = [0] * (len(symbols) + 1)
    for exponents, c in watched(terms.items()):
        if sum(exponents) > 1:
            term = c * monomial(symbols, exponents)
            raise ValueError(f"{brief(expression)} has the non-linear term {brief(term)}")
        if (number := rational_value(c)) is None:
            raise ValueError(
                f"each coefficient of {brief(expression)} must be a rational number, not {brief(c)}"
            )
        form[exponents.index(1) if any(exponents) else -1] = number
    return form


def equation(
    row: Sequence[int | Fraction], rhs: int | Fraction, modulus: int | Fraction
) -> Constraint:
    *entries, right, cleared_modulus = cleared([*row, rhs, modulus])
    return Constraint(tuple(entries), right, cleared_modulus)


def _on_remainder(relation: Relational, difference: Expr, symbols: Sequence[Variable]) -> Choice:
    """Read a relation between ``k*Mod(e, m)`` and a number. SymPy pulls factors out of ``Mod``."""
    constant, side = difference.as_coeff_Add()
    factor, mod = side.as_coeff_Mul()
    if not isinstance(mod, Mod):
        raise ValueError(f"{brief(side)} is not linear; write a congruence as Eq(Mod(e, m), r)")
    modulus = as_rational(mod.args[1], "a modulus")
    if modulus < 0:
        raise ValueError(f"a modulus must be positive, not {modulus} in {brief(side)}")
    *row, shift = linear_form(mod.args[0], symbols)
    if isinstance(relation, Eq):
        residue = as_rational(-constant / factor, "the remainder of a congruence")
        residues = [residue] if 0 <= residue < modulus else []  # Mod takes no other value.
    else:
        scale = lcm(*(a.denominator for a in (*row, shift, modulus)))
        if modulus * scale > MOST_REMAINDERS:
            raise ValueError(
                f"{brief(relation)} has a case for each remainder; the limit is {MOST_REMAINDERS}"
            )
        values = (Fraction(k, scale) for k in watched(range(int(modulus * scale))))
        residues = [r for r in values if type(relation)(factor * r + constant, 0)]
    return Choice([[equation(row, r - shift, modulus)] for r in residues])


def _never(width: int) -> Constraint:
    return Constraint((0,) * width, 1)


def conditions(relation: Basic, modulus: int, symbols: Sequence[Variable]) -> list[Condition]:
    """Return conditions that together say what a relation, or a combination of them, does."""
    if isinstance(relation, Expr | Poly):
        relation = Eq(as_expression(relation), 0, evaluate=False)
    if modulus and (not isinstance(relation, Eq) or relation.has(Mod)):
        raise ValueError(f"only a plain equation can have a modulus, not {brief(relation)}")
    if isinstance(relation, BooleanAtom):  # SymPy has decided it already.
        return [] if relation else [_never(len(symbols))]
    if isinstance(relation, And | Or):
        parts = [conditions(part, 0, symbols) for part in ordered(relation.args)]
        return [c for part in parts for c in part] if isinstance(relation, And) else [Choice(parts)]
    if isinstance(relation, BooleanFunction) and (plain := to_nnf(relation, False)) != relation:
        return conditions(plain, 0, symbols)
    if not isinstance(relation, Eq | Ne | Ge | Gt | Le | Lt):
        raise TypeError(f"expected an equation or an inequality, not {brief(relation)}")
    if any(map(is_sympy_matrix, relation.args)) and isinstance(relation, Eq | Ne):
        return [c for entry in entrywise(relation) for c in conditions(entry, 0, symbols)]
    left, right = map(as_expression, relation.args)
    if (difference := left - right).has(Mod):
        choice = _on_remainder(relation, difference, symbols)
        return list(choice.alternatives[0]) if len(choice.alternatives) == 1 else [choice]
    *row, constant = linear_form(difference, symbols)
    c = equation(row, -constant, modulus)
    if isinstance(relation, Ne):
        return [Choice([[Constraint.of_relation(c.row, side, c.rhs)] for side in "<>"])]
    return [
        c if isinstance(relation, Eq) else Constraint.of_relation(c.row, relation.rel_op, c.rhs)
    ]


def assumed(symbols: Sequence[Variable], is_natural: bool) -> list[Condition]:
    """Return the conditions that the assumptions on the unknowns make."""
    found: list[Condition] = []
    for j, x in enumerate(watched(symbols)):
        signs, parities = allowed_integers(x)
        if len(signs) == 3 and len(parities) == 2:
            continue
        row, signs = unit(j, len(symbols)), signs - {-1} if is_natural else signs
        if len(parities) == 1:
            found.append(Constraint(row, min(parities), 2))
        if not signs:
            found.append(_never(len(symbols)))
        elif signs == {-1, 1} and parities != {1}:
            found.append(Choice([[Constraint.of_relation(row, side, 0)] for side in "<>"]))
        elif not signs >= {-1, 1}:
            relation = "<" * (-1 in signs) + ">" * (1 in signs) + "=" * (0 in signs)
            found.append(Constraint.of_relation(row, relation, 0))
    return found
