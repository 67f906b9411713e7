"""Exact division in a semigroup ring that is a domain, and so lies in a ring of Laurent
polynomials.
"""

from sympy.polys.domains.domain import Domain
from sympy.polys.domains.domainelement import DomainElement

from ..control import tick
from ..core.linear.echelon import kernel
from ..core.systems.wide import natural_solution
from ..core.vectors import Vector, add, divides, dot, select, subtract, to_front, unselect
from ..semigroups.models import Monoid
from .algebra import Algebra, Sum


def _laurent_quotient(f: Sum, g: Sum, domain: Domain) -> Sum | None:
    """In each coordinate the extreme exponents add up, which bounds those of the quotient."""
    lows, highs = (subtract(map(end, zip(*f)), map(end, zip(*g))) for end in (min, max))
    rest, lead, found = dict(f), max(g), {}
    while rest:
        tick("division")
        shift = subtract(top := max(rest), lead)
        c, remainder = domain.div(rest[top], g[lead])
        if remainder or not (divides(lows, shift) and divides(shift, highs)):
            return None
        found[shift] = c
        for m, d in g.items():
            if total := rest.pop(key := add(m, shift), domain.zero) - c * d:
                rest[key] = total
    return found


def exact_quotient(algebra: Algebra, f: Sum, g: Sum) -> list[tuple[Vector, DomainElement]] | None:
    monoid = algebra.monoid
    if isinstance(monoid, Monoid) and not any(monoid.moduli):
        found = _laurent_quotient(f, g, algebra.domain)
        return (
            list(found.items()) if found is not None and all(map(monoid.contains, found)) else None
        )
    if isinstance(monoid, Monoid):
        count, moves = monoid.given().count, monoid.given().lattice.hermite
    else:  # Its only zeros are generators, which get no part in the group.
        count, moves = (
            algebra.size,
            [subtract(a, b) if b is not None else a for a, b in monoid.rules()],
        )
    forms = kernel(moves, count)
    images = (
        {tuple(dot(form, algebra.word(m)) for form in forms): c for m, c in terms.items()}
        for terms in (f, g)
    )
    if (found := _laurent_quotient(next(images), next(images), algebra.domain)) is None:
        return None
    used = [j for j in range(count) if any(form[j] for form in forms)]
    terms = []
    for point, c in found.items():
        if (
            word := natural_solution(select(forms, used), point, (0,) * len(forms), len(used))
        ) is None:
            return None
        terms.append(
            (
                algebra.value(
                    unselect([word + (0,) * (count - len(used))], to_front(used, count))[0]
                ),
                c,
            )
        )
    return terms
