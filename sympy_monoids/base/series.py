"""Series and counting formulas as SymPy expressions."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import accumulate

from sympy import (
    Add,
    Eq,
    Expr,
    Gt,
    Integer,
    Le,
    Lt,
    Mod,
    Mul,
    Ne,
    Or,
    Piecewise,
    Rational,
    S,
    Symbol,
    floor,
)

from ..control import watched
from ..core.cones.series import Fractions
from ..core.counting.quasi import Chamber, Formula
from ..core.vectors import Rows, Vector
from .polynomials import from_terms, monomial

#: Up to this degree, factors ``1 - t`` are cancelled; that makes the numerator dense.
_LARGEST_CANCELLED_DEGREE = 1000


def rational_function(numerator: dict[Vector, int], degrees: Rows, t: Sequence[Symbol]) -> Expr:
    """Return the numerator over the product of ``1 - t**degree``."""
    remaining = list(map(tuple, degrees))
    if (
        len(t) == 1
        and numerator
        and min(numerator) >= (0,)
        and max(numerator)[0] <= _LARGEST_CANCELLED_DEGREE
    ):
        dense = [numerator.get((d,), 0) for d in range(max(numerator)[0] + 1)]
        while (1,) in remaining and not sum(dense):
            remaining.remove((1,))
            dense = list(accumulate(dense))
        numerator = {(d,): c for d, c in enumerate(dense) if c}
    top = from_terms({d: Integer(c) for d, c in numerator.items()}, t)
    return top / Mul(*[1 - monomial(t, degree) for degree in remaining])


def sum_of_fractions(
    series: Fractions, t: Sequence[Symbol], degree: Callable[[int], Vector]
) -> Expr:
    """Write a series whose exponents are numbers, each of which stands for a ``degree``."""
    parts = (
        ({degree(e): c for e, c in terms.items()}, list(map(degree, factors)))
        for factors, terms in series.items()
    )
    return Add(*[rational_function(numerator, degrees, t) for numerator, degrees in parts])


def _periodic(values: Sequence[Fraction], k: Expr) -> Expr:
    if len(values) == 1:
        return Rational(values[0])
    remainder, classes = Mod(k, len(values), evaluate=False), defaultdict(list)
    for r, value in enumerate(watched(values)):
        classes[value].append(r)
    *rare, common = sorted(classes, key=lambda value: len(classes[value]))
    cases = [
        (Rational(v), Or(*[Eq(remainder, r, evaluate=False) for r in classes[v]], evaluate=False))
        for v in rare
    ]
    return Piecewise(*cases, (Rational(common), True), evaluate=False)


def quasi_polynomial(piece: Chamber, k: Expr) -> Expr:
    parts = [_periodic(values, k) * k**e for e, values in enumerate(piece.table)]
    if all(len(values) == 1 for values in piece.table):
        parts = [part.expand() for part in parts]
    for coefficients, floors in watched(piece.terms):
        # Unevaluated, since SymPy would take long to find that nothing simplifies.
        rounded = (
            w
            * (
                (a * k + b) / d
                if not a % d and not b % d
                else floor((a * k + b) / d, evaluate=not a)
            )
            for w, a, b, d in floors
        )
        apex = Add(*rounded)
        parts += [Rational(c) * apex**e for e, c in enumerate(reversed(coefficients))]
    return Add(*parts)


def counting_expression(formula: Formula, n: Expr) -> Expr:
    """Return an expression that is right for every natural number."""
    offset, step, pieces, is_infinite = formula
    if not pieces:
        return S.Zero
    cases = []
    if step > 1:
        cases.append((S.Zero, Ne(Mod(n, step, evaluate=False), offset % step, evaluate=False)))
    if (first := offset + step * pieces[0].start) >= step:
        cases.append((S.Zero, Lt(n, first, evaluate=False)))
    for piece in pieces:
        count = quasi_polynomial(piece, (n - offset) / step)
        if is_infinite:
            count = Piecewise(
                (S.Infinity, Gt(count, 0, evaluate=not count.free_symbols)),
                (0, True),
                evaluate=not count.free_symbols,
            )
        cases.append(
            (
                count,
                S.true if piece.end is None else Le(n, offset + step * piece.end, evaluate=False),
            )
        )
    if pieces[-1].end is not None:
        cases.append((S.Zero, S.true))
    return cases[0][0] if len(cases) == 1 else Piecewise(*cases, evaluate=False)
