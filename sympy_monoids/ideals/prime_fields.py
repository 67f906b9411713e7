"""Between SymPy's rational coefficients and those of the general Gröbner engine."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from sympy import Integer, Rational

from ..control import watched
from ..core.polynomials.sparse import Number, Polynomial, Polynomials
from ..core.vectors import Vector
from .conversion import Terms


def are_rational(polynomials: Iterable[Terms]) -> bool:
    return all(c.is_Rational for f in watched(polynomials) for c in f.values())


def as_plain(f: Terms, p: int) -> Polynomial:
    """In characteristic ``p`` the coefficients are integers already."""
    if p:
        return {m: c.p % p for m, c in f.items()}
    return {m: c.p if c.q == 1 else Fraction(c.p, c.q) for m, c in f.items()}


def as_terms(f: Mapping[Vector, Number], p: int) -> Terms:
    """Residues become the integers of least size."""
    if p:
        return {m: Integer(c - p if 2 * c > p else c) for m, c in f.items()}
    return {m: Rational(c.numerator, c.denominator) for m, c in f.items()}


def monic_terms(basis: Polynomials, p: int) -> list[Terms]:
    if p:
        return [as_terms(f, p) for f in basis]
    leading = [basis.coefficients[start] for start, _ in basis.spans]
    return [{m: Rational(c, lead) for m, c in f.items()} for f, lead in zip(basis, leading)]
