"""The Hilbert series of a cone, for one grading or several."""

from collections.abc import Iterable, Sequence

from sympy import Add, Expr, Mul

from ..base.inputs.tables import as_matrix, as_vector
from ..base.inputs.variables import as_symbols
from ..base.polynomials import monomial
from ..base.series import sum_of_fractions
from ..base.types import MatrixLike, Variable, Variables
from ..control import watched
from ..core.cones.cone import IntCone
from ..core.cones.frames import Frame
from ..core.cones.series import hilbert_series
from ..core.counting.generating import Term
from ..core.linear.matrices import products
from ..core.vectors import combine, transpose
from ..errors import brief


def series_of(cone: IntCone, t: Variables, grading: MatrixLike | None) -> Expr:
    """Return the Hilbert series of a cone's integer points, for a vector or a matrix of weights."""
    rows = as_matrix([1] * cone.width if grading is None else grading, "the grading")[0]
    if cone.width > 1 and {len(row) for row in rows} == {1}:
        rows = tuple(transpose(rows, 1))
    rows = tuple(as_vector(row, "the grading", cone.width) for row in rows or [()])
    symbols, frame = as_symbols(t, len(rows), "variables of the series"), Frame(cone)
    forms = frame.forms(rows)
    degrees = products(frame.cone.generators(), forms)
    is_positive = (
        not IntCone.spanned(degrees, len(rows)).lineality()
        if len(rows) > 1
        else min(degrees, default=(1,)) > (0,)
    )
    if frame.units.rows or not all(map(any, degrees)) or not is_positive:
        raise ValueError(
            f"the grading {brief(rows if rows[1:] else rows[0])} is not positive on the cone"
        )
    if len(rows) == 1:
        return sum_of_fractions(hilbert_series(frame.cone, forms[0]), symbols, lambda e: (e,))
    # Each degree becomes a digit. No exponent is above the sum of the generators' degrees.
    half = sum(abs(a) for degree in degrees for a in degree) + 1
    places = [(2 * half) ** k for k in range(len(rows))]
    series = hilbert_series(frame.cone, combine(places, forms, frame.cone.width), as_one=False)
    shift = half * sum(places)
    return sum_of_fractions(
        series, symbols, lambda e: tuple((e + shift) // p % (2 * half) - half for p in places)
    )


def short_sum(terms: Iterable[Term], symbols: Sequence[Variable]) -> Expr:
    """Write out the fractions of Barvinok's cones."""
    fractions = []
    for sign, apex, rays in watched(terms):
        inverses = [1 / (1 - monomial(symbols, ray)) for ray in rays]
        fractions.append(Mul(sign, monomial(symbols, apex), *inverses))
    return Add(*fractions)
