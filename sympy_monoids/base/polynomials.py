"""Between SymPy expressions and exponent vectors. ``Poly`` is dense, so it is avoided."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cache, cmp_to_key, reduce
from itertools import compress, cycle, product

from sympy import (
    Add,
    Basic,
    CRootOf,
    Dummy,
    Expr,
    Indexed,
    IndexedBase,
    Integer,
    Mul,
    Rational,
    S,
    Symbol,
)

from ..control import tick, watched
from ..core.fields import Coefficient, Key
from ..core.vectors import Vector, add, entries_of
from ..errors import brief
from .fields.field import is_zero
from .inputs.expressions import as_polynomial
from .inputs.variables import free_parts
from .types import PolynomialLike, Variable

#: With fewer terms, a sum is left to SymPy.
_FEWEST_QUICK_TERMS = 12
_PLAIN_NUMBERS = frozenset({int, Fraction})


class NotPolynomial(ValueError):
    """A variable occurs in a denominator, an exponent or a function."""


def monomial(gens: Sequence[Symbol], exponents: Sequence[object]) -> Expr:
    tick()
    return Mul(*[x**e for x, e in compress(zip(gens, exponents), exponents)])


def positions_of(gens: Sequence[Variable]) -> dict[Variable, int]:
    return dict(zip(gens, range(len(gens))))


def split_term(term: Expr, positions: dict[Symbol, int]) -> tuple[Vector, Expr] | None:
    """Return the integer exponents and the coefficient of a Laurent term, if it is one."""
    exponents, constants = [0] * len(positions), []
    for factor in Mul.make_args(term):
        base, exponent = factor.args if factor.is_Pow else (factor, S.One)
        if base in positions and exponent.is_Integer:
            exponents[positions[base]] += exponent.p
        elif factor.is_Rational or positions.keys().isdisjoint(free_parts(factor)):
            constants.append(factor)
        else:
            return None
    return tuple(exponents), Mul(*constants)


def product_of(left: dict[Vector, Expr], right: dict[Vector, Expr]) -> dict[Vector, Expr]:
    collected: dict[Vector, list[Expr]] = defaultdict(list)
    for u, c in left.items():
        for v, d in watched(right.items()):
            collected[add(u, v)].append(
                c * d if c.is_Rational or d.is_Rational else (c * d).expand()
            )
    return summed(collected)


def _expanded(expression: Expr, positions: dict[Symbol, int]) -> dict[Vector, Expr]:
    """Multiply out into Laurent terms. Unlike SymPy's ``expand``, a budget can stop this."""
    tick()
    if expression.is_Add:
        collected: dict[Vector, list[Expr]] = defaultdict(list)
        for summand in expression.args:
            for exponents, c in _expanded(summand, positions).items():
                collected[exponents].append(c)
        return summed(collected)
    if term := split_term(expression, positions):
        return dict([term])
    if expression.is_Mul:
        return reduce(product_of, (_expanded(factor, positions) for factor in expression.args))
    if not (expression.is_Pow and expression.exp.is_Integer and expression.exp > 0):
        raise NotPolynomial
    result = base = _expanded(expression.base, positions)
    for _ in range(expression.exp.p - 1):
        tick()
        result = product_of(result, base)
    return result


def terms_of(
    polynomial: PolynomialLike, gens: Sequence[Symbol], is_laurent: bool = False
) -> dict[Vector, Expr]:
    """Return the non-zero terms of a polynomial. Other symbols count as coefficients."""
    expression = as_polynomial(polynomial)
    with suppress(NotPolynomial):
        terms = _expanded(expression, positions_of(gens))
        if is_laurent or all(min(exponents, default=0) >= 0 for exponents in watched(terms)):
            return {exponents: c for exponents, c in terms.items() if not is_zero(c)}
    raise NotPolynomial(f"{brief(expression)} is not a polynomial in {brief(tuple(gens))}")


def summed(collected: dict[Vector, list[Expr]]) -> dict[Vector, Expr]:
    """Add up the coefficients of each monomial, and drop those that vanish."""
    totals = ((exponents, Add(*parts)) for exponents, parts in watched(collected.items()))
    return {exponents: c for exponents, c in totals if not is_zero(c)}


def _ordinary_sum(terms: dict[Vector, Expr], gens: Sequence[Symbol]) -> Expr:
    return Add(*[c * monomial(gens, exponents) for exponents, c in terms.items()])


def _quick_sum(terms: dict[Vector, Expr], gens: Sequence[Symbol]) -> Expr:
    """Build a polynomial with rational coefficients, none of them 0, in SymPy's canonical form.

    SymPy sorts products by their lengths and then by their factors. So each factor is ranked once.
    """
    by_sympy = cmp_to_key(Basic.compare)
    entries = list(map(entries_of, watched(terms)))
    powers = {(j, e): gens[j] ** e for j, e in {entry for own in entries for entry in own}}
    factors = sorted({*powers.values(), *terms.values()}, key=by_sympy)
    ranks = {factor: k for k, factor in enumerate(factors)}
    rank_of_power = {entry: ranks[power] for entry, power in powers.items()}
    products, singles, constant = [], [], []
    for own, c in zip(watched(entries), terms.values()):
        key = [ranks[c]] * (c is not S.One) + sorted(map(rank_of_power.__getitem__, own))
        if not own:
            constant.append(c)
        elif len(key) == 1:
            singles.append(factors[key[0]])
        else:
            products.append((len(key), key))
    muls = [Mul._from_args([factors[k] for k in key], True) for _, key in watched(sorted(products))]
    before = [f for f in singles if muls and f.compare(muls[0]) < 0]
    after = set(singles) - set(before)
    ordered = [*constant, *sorted(before, key=by_sympy), *muls, *sorted(after, key=by_sympy)]
    return Add._from_args(ordered, True)


@cache
def _quick_sum_is_sound() -> bool:
    """Compare the two ways on a sample, in case this version of SymPy sorts in another way."""
    gens = [Symbol("y"), IndexedBase("p")[0], Symbol("x")]
    numbers = cycle([S.One, S.NegativeOne, S.Half, Integer(-7), S.One, Integer(3) / 4, Integer(2)])
    terms = dict(zip(product((0, 1, 2, 10), repeat=3), numbers))
    return _quick_sum(terms, gens).args == _ordinary_sum(terms, gens).args


def from_terms(terms: dict[Vector, Expr], gens: Sequence[Symbol]) -> Expr:
    """Return the polynomial in some distinct variables that has these coefficients."""
    is_plain = (
        len(terms) >= _FEWEST_QUICK_TERMS
        and all(
            type(x) in (Indexed, CRootOf) or (type(x) in (Symbol, Dummy) and x.is_commutative)
            for x in gens
        )
        and all(isinstance(c, Rational) and c for c in terms.values())
    )
    return (_quick_sum if is_plain and _quick_sum_is_sound() else _ordinary_sum)(terms, gens)


def is_plain(f: Mapping[Key, Coefficient]) -> bool:
    """Tell whether all coefficients of a polynomial lie in the prime field."""
    return _PLAIN_NUMBERS.issuperset(map(type, f.values()))


def coefficient_of(value: Expr, p: int) -> Coefficient:
    """Return an expression as a coefficient: a plain number of characteristic ``p`` if it can."""
    if not value.is_Rational:
        return value
    if p and not value.q % p:
        raise ValueError(f"the coefficient {brief(value)} is not in GF({p})")
    if p:
        return value.p * pow(value.q, -1, p) % p
    return value.p if value.q == 1 else Fraction(value.p, value.q)


def expression_of(c: Coefficient, p: int) -> Expr:
    """Return a coefficient of characteristic ``p`` for SymPy. A residue gets the least size."""
    if type(c) is int:
        return Integer(c - p if 2 * c > p else c)
    return Rational(c.numerator, c.denominator) if type(c) is Fraction else c


def residue(c: Expr, p: int) -> Expr:
    """Return a rational coefficient in characteristic ``p``, as the integer of least size."""
    return expression_of(coefficient_of(c, p), p)
