"""Exact division in a semigroup ring.

Without torsion the ring lies in one of Laurent polynomials. Otherwise a quotient is a cofactor.
"""

from sympy import QQ
from sympy.polys.domains.domain import Domain

from ..control import tick
from ..core import vectors
from ..core.vectors import add, subtract
from ..errors import UndecidedError
from ..semigroups.models import Monoid
from .algebra import Algebra, Sum
from .monomials import model_of_elements
from .preimages import RingIdeal


def _laurent_quotient(f: Sum, g: Sum, domain: Domain) -> Sum | None:
    """In each coordinate the extreme exponents add up, which bounds those of the quotient."""
    lows, highs = (subtract(map(end, zip(*f)), map(end, zip(*g))) for end in (min, max))
    rest, lead, found = dict(f), max(g), {}
    while rest:
        tick("division")
        shift = subtract(top := max(rest), lead)
        c, remainder = domain.div(rest[top], g[lead])
        if remainder or not (vectors.divides(lows, shift) and vectors.divides(shift, highs)):
            return None
        found[shift] = c
        for m, d in g.items():
            if total := rest.pop(key := add(m, shift), domain.zero) - c * d:
                rest[key] = total
    return found


def _quotients(algebra: Algebra, f: Sum, g: Sum) -> list[Sum]:
    """Return a list with one quotient by an element that is not 0, or with none."""
    monoid, domain = algebra.monoid, algebra.domain
    if isinstance(monoid, Monoid) and not any(monoid.moduli):
        found = _laurent_quotient(f, g, domain) if f else {}
        return [found] if found is not None and all(map(monoid.contains, found)) else []
    ideal = _principal(algebra, g)
    member = {m: ideal.algebra.domain.convert(c, domain) for m, c in f.items()}
    if not ideal.holds([member]):
        return []
    (found,) = ideal.cofactors(member)
    if domain.is_Field:
        return [found]
    if _divides_zero(algebra, g):
        raise UndecidedError("over ZZ, division by a zero-divisor is not decided; take a field")
    is_integral = all(c.denominator == 1 for c in found.values())
    return [{m: domain(c.numerator) for m, c in found.items()}] if is_integral else []


def _principal(algebra: Algebra, g: Sum) -> RingIdeal:
    """Return the ideal of an element, over the field of fractions of the coefficients."""
    if algebra.domain.is_Field:
        return model_of_elements(algebra, [g])
    return model_of_elements(Algebra(algebra.monoid, QQ), [{m: QQ(c) for m, c in g.items()}])


def _divides_zero(algebra: Algebra, g: Sum) -> bool:
    if isinstance(algebra.monoid, Monoid) and (len(g) == 1 or not any(algebra.monoid.moduli)):
        return False
    ideal = _principal(algebra, g)
    return bool(ideal.of([]).colon(ideal, is_repeated=False))


def divides(algebra: Algebra, g: Sum, f: Sum) -> bool:
    """Tell whether ``f`` is a multiple of ``g``."""
    return bool(_quotients(algebra, f, g)) if f and g else not f


def exact_quotient(algebra: Algebra, f: Sum, g: Sum) -> Sum | None:
    """Return the quotient by an element that is not 0, if there is one. It must be unique."""
    if not (found := _quotients(algebra, f, g)):
        return None
    if _divides_zero(algebra, g):
        raise ValueError(
            "quotients by zero-divisors are not unique; see ideal().express, and for a "
            "determinant det(method='berkowitz')"
        )
    return found[0]
