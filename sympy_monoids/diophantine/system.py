"""Linear systems as users write them: matrices, or SymPy relations."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from sympy import Add, And, Basic, Eq, Ge, GroebnerBasis, MatrixExpr, MatrixSymbol, Mod, Poly
from sympy.logic.boolalg import Boolean
from sympy.polys.rings import PolyElement

from ..base.inputs.expressions import as_expression, default_gens, listed_polynomials
from ..base.inputs.numbers import as_exact, as_rational
from ..base.inputs.tables import (
    as_entries,
    as_list,
    as_moduli,
    as_rows,
    is_sequence,
    is_sympy_matrix,
    table_of,
)
from ..base.inputs.variables import as_symbols, listed_variables, numbered
from ..base.types import Variable, Variables, VectorLike
from ..control import watched
from ..core.systems.cases import Condition, cases
from ..core.systems.constraints import Constraint, System
from ..errors import brief
from .relations import assumed, conditions, equation, linear_form


class LinearSystem(list[Any]):
    """A list of SymPy relations that remembers its unknowns, in order, as ``symbols``."""

    def __init__(self, constraints: Iterable[Constraint], width: int) -> None:
        self.symbols = numbered("x", width)
        super().__init__(map(self._relation, watched(constraints)))

    def _relation(self, constraint: Constraint) -> Any:
        side = Add(*[a * x for a, x in zip(constraint.row, self.symbols) if a])
        if m := constraint.modulus:
            return Eq(Mod(side, m, evaluate=False), constraint.rhs % m, evaluate=False)
        return (Ge if constraint.is_inequality else Eq)(side, constraint.rhs, evaluate=False)


class Problem(NamedTuple):
    """A checked system: its unknowns, and the conditions on them."""

    unknowns: tuple[Variable, ...]
    conditions: list[Condition]
    is_natural: bool

    def cases(self) -> Iterator[System]:
        """Yield one system; or with ``Or`` or ``Ne`` several, which may share solutions."""
        return cases(System((), len(self.unknowns), self.is_natural), self.conditions)


def _is_numeric(value: object) -> bool:
    """Tell whether a value is a number, or a list or a table of nothing else."""
    if isinstance(value, Basic) and not is_sequence(value):
        return bool(value.is_number)
    if not is_sequence(value):
        return not isinstance(value, str | bool | Mapping)
    if hasattr(value, "__next__"):
        return False
    items = as_list(value, "the system", ordered=False)
    return set(map(type, items)) <= {int, bool, float} or all(map(_is_numeric, watched(items)))


def _as_matrices(system: object, symbols: object) -> tuple[Any, Any, Any] | None:
    """Recognise ``(A, b)``, ``A, b`` and an augmented matrix; also return the symbols."""
    if not is_sequence(system) or isinstance(system, GroebnerBasis):
        return None
    named = (
        None if symbols is None or _is_numeric(symbols) else listed_variables(symbols, "symbols")
    )
    has_rhs = (
        symbols is not None
        and named is None
        and (not is_sequence(symbols) or len(as_list(symbols, "the right side")) > 0)
    )
    if has_rhs:
        return system, symbols, None
    table = table_of(system)
    if table is None:
        items = as_list(system, "the system", ordered=False)
        if not any(map(is_sequence, items)):
            is_row = (
                len(items) > 1
                and symbols is None
                and not any(isinstance(a, Basic | bool) for a in items)
            )
            return ([items[:-1]], items[-1:], None) if is_row and _is_numeric(items) else None
        if len(items) == 2 and is_sequence(items[0]) and _is_pair(*items):
            return items[0], items[1], symbols
        if not _is_numeric(items):
            return None
        table = as_rows(items, "the augmented matrix")
    rows, width = table
    if not _is_numeric(rows):
        if width > 1 and any(a != 0 and _is_numeric(a) for row in rows for a in row):
            raise ValueError(f"an augmented matrix must hold numbers only, not {brief(system)}")
        return None
    if not width or (width == 1 and named):  # A*X - b for a matrix of zeros.
        return None
    return _Rows([row[:-1] for row in rows], width - 1), [row[-1] for row in rows], symbols


class _Rows(NamedTuple):
    """A matrix that knows its width even if it has no rows."""

    rows: list[list[Any]]
    width: int


def _is_pair(first: object, second: object) -> bool:
    """Tell ``(A, b)`` from two rows of an augmented matrix, and from two matrix equations."""
    if is_sympy_matrix(first) and not _is_numeric(first):
        return _is_numeric(second)
    if table_of(first) or not is_sequence(second):
        return True
    entries = as_list(first, "the matrix")
    return (
        any(map(is_sequence, entries))
        or len(entries) < 2
        or len(entries) != len(as_list(second, "the right side"))
    )


def _from_matrix(
    A: object, b: object, moduli: VectorLike | None, parameters: Sequence[Variable]
) -> tuple[list[Condition], int]:
    rows, width = A if isinstance(A, _Rows) else as_rows(A, "the matrix")
    rhs = as_entries(b, "the right side") if is_sequence(b) else [b]
    if len(rhs) != len(rows):
        raise ValueError(
            f"the matrix has {len(rows)} rows, but the right side has {len(rhs)} entries"
        )
    constraints: list[Condition] = []
    for given, side, modulus in zip(watched(rows), rhs, as_moduli(moduli, len(rows))):
        row, right = given, side
        if parameters:
            slope, right = linear_form(as_expression(right), parameters)
            row = [*row, -slope]
        *entries, last = (
            int(a) if isinstance(a, int) else as_rational(a, "each entry of the system")
            for a in (*row, right)
        )
        constraints.append(equation(entries, last, modulus))
    return constraints, width


def _from_relations(
    system: object,
    symbols: Variables | None,
    moduli: VectorLike | None,
    parameters: Sequence[Variable],
) -> tuple[list[Condition], tuple[Variable, ...]]:
    is_single = isinstance(system, Boolean | bool) and not isinstance(system, And)
    listed = listed_polynomials([system] if is_single else system, "the system")
    if any(isinstance(item, bool) for item in listed):
        raise TypeError("the system has a Python bool; write an equation as Eq(a, b), not a == b")
    relations = [
        as_expression(item) if isinstance(item, Poly | PolyElement) else as_exact(item)
        for item in watched(listed)
    ]
    if symbols is not None:
        unknowns = as_symbols(symbols, what="symbols")
    else:  # Every entry of a matrix symbol is an unknown, also if its column is zero.
        whole = (
            [system]
            if isinstance(system, Basic)
            else system
            if isinstance(system, list | tuple)
            else []
        )
        matrices = [
            x
            for item in whole
            if isinstance(item, Eq | MatrixExpr)
            for x in item.atoms(MatrixSymbol)
        ]
        unknowns = default_gens([*listed, *matrices], [*relations, *matrices])
    unknowns = (*(x for x in unknowns if x not in parameters), *parameters)
    pairs = zip(watched(relations), as_moduli(moduli, len(relations)))
    return [c for relation, m in pairs for c in conditions(relation, m, unknowns)], unknowns


def as_problem(
    system: Any,
    symbols: Any,
    moduli: VectorLike | None,
    is_natural: bool,
    parameters: Sequence[Variable] = (),
    b: Any = None,
) -> Problem:
    """Check a system, with the assumptions on its unknowns. A parameter is the last of them."""
    if symbols is None and isinstance(system, LinearSystem):
        symbols = system.symbols
    system, symbols = (list(v) if hasattr(v, "__next__") else v for v in (system, symbols))
    if isinstance(system, list | tuple):
        system = [list(item) if hasattr(item, "__next__") else item for item in system]
    if (
        b is None
        and parameters
        and symbols is not None
        and is_sequence(system)
        and _is_numeric(system)
    ):
        system, symbols = (system, symbols), None
    matrices = _as_matrices(system, symbols) if b is None else (system, b, symbols)
    if matrices:
        A, b, symbols = matrices
        found, width = _from_matrix(A, b, moduli, parameters)
        unknowns = as_symbols(
            symbols, width if found or width or symbols is None else None, "symbols"
        )
        unknowns += tuple(parameters)
    else:
        found, unknowns = _from_relations(system, symbols, moduli, parameters)
    return Problem(unknowns, found + assumed(unknowns, is_natural), is_natural)
