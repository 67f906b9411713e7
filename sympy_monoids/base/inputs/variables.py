"""Variables: symbols, indexed symbols, entries of a matrix symbol, and the like of ``f(1)``."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import product
from typing import Any, NamedTuple

from sympy import (
    Basic,
    CRootOf,
    Derivative,
    Expr,
    Function,
    Indexed,
    IndexedBase,
    Integer,
    MatrixSymbol,
    NDimArray,
    Poly,
    RootSum,
    Symbol,
    default_sort_key,
)
from sympy.core.function import AppliedUndef
from sympy.matrices.expressions.matexpr import MatrixElement
from sympy.polys.polyutils import _sort_gens
from sympy.polys.rings import PolyElement, PolyRing

from ...control import tick, watched
from ...errors import brief
from ..types import Variable, Variables
from .tables import as_list, is_sequence

_FACTS = (
    "positive negative zero nonpositive nonnegative nonzero extended_positive extended_negative "
    "extended_nonpositive extended_nonnegative extended_nonzero even odd integer noninteger "
    "rational irrational algebraic transcendental real extended_real complex imaginary finite "
    "infinite"
)


def is_variable(value: object) -> bool:
    """Tell whether a value counts as a variable without being declared as one."""
    if isinstance(value, Derivative):
        return is_variable(value.expr)
    if isinstance(value, MatrixElement):
        return isinstance(value.parent, MatrixSymbol)
    return isinstance(value, Symbol | Indexed | AppliedUndef)


def variables_of(expressions: Iterable[Basic]) -> set[Variable]:
    """Return the variables that occur. Unlike ``free_symbols``, ``p[i]`` is one, and not three."""
    found, stack = set(), list(expressions)
    while stack:
        tick()
        node = stack.pop()
        if type(node) is Symbol or is_variable(node):
            found.add(node)
        elif isinstance(node, MatrixSymbol):
            found.update(node.as_explicit())
        elif bound := _bound_symbols(node):
            found |= variables_of(node.args) - bound
        else:
            stack += node.args
    return found


def _bound_symbols(node: Basic) -> set[Symbol]:
    """Return the symbols that mean nothing outside a node, as the ``x`` of ``CRootOf(f(x), 0)``."""
    if isinstance(node, CRootOf | RootSum):
        return set(node.poly.gens)
    return set(getattr(node, "bound_symbols", ()))


def free_parts(expression: Basic) -> Iterator[Basic]:
    """Yield all subexpressions, but for those that hold a symbol which is bound further out."""
    yield expression
    bound = _bound_symbols(expression)
    for argument in expression.args:
        for part in free_parts(argument):
            if not (bound and part.has(*bound)):
                yield part


def name_of(variable: Variable) -> str:
    return variable.name if isinstance(variable, Symbol) else str(variable)


def in_default_order(variables: Iterable[Variable]) -> tuple[Variable, ...]:
    """Sort as SymPy's polynomials do, but with ``p[2]`` before ``p[10]``."""
    by_text: dict[str, list[Variable]] = defaultdict(list)
    for x in watched(variables):
        text = str(x)
        padded = text if isinstance(x, Symbol) else re.sub(r"\d+", lambda m: m[0].zfill(30), text)
        by_text[padded].append(x)
    groups = map(by_text.__getitem__, _sort_gens(sorted(by_text)))
    return tuple(
        x for same in groups for x in (sorted(same, key=default_sort_key) if same[1:] else same)
    )


def numbered(prefix: str, count: int) -> tuple[Symbol, ...]:
    return tuple(Symbol(f"{prefix}{i + 1}") for i in range(count))


def can_be_variable(value: object) -> bool:
    """A function such as ``sin(x)`` may be declared, if SymPy leaves its powers alone."""
    if isinstance(value, Function) and not is_variable(value):
        return not value.is_number and all((value**k).args == (value, k) for k in (2, -1))
    return isinstance(value, Expr) and is_variable(value) and bool(value.is_commutative)


def listed_variables(gens: Any, what: str, ordered: bool = True) -> list[Any]:
    """Return the items of a list, a ring, a matrix or a shaped ``IndexedBase``, or a single one."""
    if isinstance(gens, PolyRing):
        return list(gens.symbols)
    if isinstance(gens, IndexedBase) and gens.shape and all(n.is_Integer for n in gens.shape):
        return [gens[cell] for cell in product(*map(range, gens.shape))]
    is_single = isinstance(gens, Expr | PolyElement) and not is_sequence(gens)
    items = [gens] if is_single else as_list(gens, what, ordered)
    while (
        not is_single
        and hasattr(gens, "shape")
        and any(isinstance(x, list | NDimArray) for x in items)
    ):
        items = [x for row in items for x in row]
    return [x.as_expr() if isinstance(x, PolyElement | Poly) else x for x in items]


def as_symbols(
    gens: Variables | None, count: int | None = None, what: str = "gens"
) -> tuple[Variable, ...]:
    """Check distinct variables. ``None`` stands for ``x1`` to ``xn``."""
    if gens is None and count is not None:
        return numbered("x", count)
    symbols = tuple(listed_variables(gens, what))
    seen = set()
    for symbol in symbols:
        if not can_be_variable(symbol):
            raise TypeError(f"{what} must be commutative SymPy symbols, not {brief(symbol)}")
        if symbol in seen:
            raise ValueError(f"{what} must be distinct, but {symbol} is repeated")
        seen.add(symbol)
    if count is not None and len(symbols) != count:
        raise ValueError(f"expected {count} {what}, one for each column, but got {len(symbols)}")
    return symbols


def as_constants(constants: Variables, keys: Sequence[object]) -> tuple[Variable, ...]:
    """Check the symbols that belong to the field of a map with some keys."""
    listed = listed_variables(constants, "constants", ordered=False)
    for x in listed:
        if not is_variable(x):
            raise TypeError(f"constants must be SymPy symbols, not {brief(x)}")
        if x in keys:
            raise ValueError(f"{x} is a key of the map, and so cannot be a constant")
    return in_default_order(set(listed))


def assumptions_of(variable: Variable) -> dict[str, bool]:
    """Return what is assumed about a variable's value."""
    is_function = isinstance(variable, AppliedUndef)
    facts = variable.default_assumptions if is_function else variable.assumptions0
    ignored = ("commutative", "hermitian", "antihermitian")
    return {fact: v for fact, v in facts.items() if v is not None and fact not in ignored}


class Allowed(NamedTuple):
    """The signs, of -1, 0 and 1, and the remainders modulo 2 that an integer may have."""

    signs: frozenset[int]
    parities: frozenset[int]


def allowed_integers(variable: Variable) -> Allowed:
    """Read the assumptions on an unknown, or refuse one that is not about sign or parity.

    >>> allowed_integers(Symbol("n", positive=True, odd=True))
    Allowed(signs=frozenset({1}), parities=frozenset({1}))
    """
    allowed, unknown = _allowed(frozenset(assumptions_of(variable).items()))
    if unknown:
        raise ValueError(
            f"the assumption {unknown} on {variable} cannot be honoured; "
            "those on sign, zero and parity can"
        )
    return allowed


@cache
def _allowed(facts: frozenset[tuple[str, bool]]) -> tuple[Allowed, str]:
    # Each fact of this kind has one truth value for all integers of a sign and a parity.
    known = {fact: value for fact, value in facts if fact in _FACTS.split()}
    samples = [
        n
        for n in range(-2, 3)
        if all(getattr(Integer(n), f"is_{fact}") == value for fact, value in known.items())
    ]
    implied = {("prime", False), ("composite", False)} if max(samples, default=0) <= 0 else set()
    others = sorted(facts - implied - set(known.items()), key=lambda item: (not item[1], item))
    signs, parities = {(n > 0) - (n < 0) for n in samples}, {n % 2 for n in samples}
    return Allowed(frozenset(signs), frozenset(parities)), "{}={}".format(
        *others[0]
    ) if others else ""
