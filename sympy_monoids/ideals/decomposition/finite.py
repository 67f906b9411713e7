"""The prime components of an ideal of dimension 0 over ``k(U)``: its maximal ideals.

An element whose minimal polynomial factors splits the ideal. One whose minimal polynomial is
irreducible, and has the dimension of the quotient ring as its degree, proves it a field.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from random import Random

from ...base.libraries import library_ring
from ...control import tick, watched
from ...core.groebner.staircase import standard_monomials
from ...core.polynomials import fglm
from ...core.polynomials.evaluation import at_point
from ...core.polynomials.orders import TermOrder
from ...core.polynomials.rings import Polynomial, at_positions, in_variables, with_variables
from ...core.vectors import unit
from ..flat.bases import FlatBasis, flat_basis
from ..flat.rings import FlatRing
from .representation import factors_of, orbit_of, representation_of, separating_form

#: So many fibres are tried for a quick proof that an ideal over ``k(U)`` is maximal.
_FIBRES = 2


def with_element(basis: FlatBasis, element: Polynomial) -> FlatBasis:
    """Return the basis in which a new first variable stands for an element of the quotient."""
    ring = basis.ring
    larger = ring.with_order(TermOrder.grevlex(ring.count + 1).eliminating([0]))
    definition = with_variables(ring.over_prime_field.scale(-1, element), (0,))
    definition[unit(0, larger.width)] = 1
    return FlatBasis.of_minimal(
        larger, [definition, *(with_variables(f, (0,)) for f in basis.polynomials())]
    )


def minimal_polynomial(basis: FlatBasis, element: Polynomial) -> Polynomial:
    """Return the minimal polynomial of an element of the quotient, in one variable and ``U``."""
    extended = with_element(basis, element)
    ring = extended.ring
    if extended.packed is not None:
        return fglm.minimal_polynomial(extended.packed, basis.colength(), 0)
    target = ring.with_order(TermOrder.grevlex(ring.count).eliminating(range(1, ring.count)))
    return in_variables(next(extended.relations_in(target)), [0, *range(ring.count, ring.width)])


def value_at(ring: FlatRing, f: Polynomial, element: Polynomial) -> Polynomial:
    """Put an element for the first variable of a polynomial in one variable and ``U``."""
    spread = at_positions(f, [0, *range(ring.count + 1, ring.width + 1)], ring.width + 1)
    library, one = library_ring(ring.width + 1, ring.field.characteristic), (0,) * (ring.width + 1)
    value = library.substituted(spread, 0, with_variables(element, (0,)), {one: 1})
    return {m[1:]: c for m, c in value.items()}


def random_elements(basis: FlatBasis) -> Iterator[Polynomial]:
    """Yield ever more general elements of the quotient, of which nearly all are primitive.

    A small finite field has too few linear forms. So there the terms are any standard monomials,
    with powers of the parameters.
    """
    ring, rng = basis.ring, Random(0)
    p = ring.field.characteristic
    monomials = [unit(j, ring.width) for j in range(ring.count)]
    for size in count(2):
        yield ring.field.nonzero_terms({m: rng.randint(-size, size) for m in monomials})
        if p and size > 3:
            monomials = [
                m + tuple(rng.randrange(size // 4) for _ in range(ring.parameters))
                for m in standard_monomials(basis.leads(), ring.count)
            ]


def fibre(basis: FlatBasis, seed: int) -> FlatBasis | None:
    """Give the parameters small random values. Return ``None`` if a lead vanishes there."""
    ring, rng = basis.ring, Random(seed)
    point = [rng.randint(-20, 20) for _ in range(ring.parameters)]
    special = [at_point(f, point, ring.field) for f in basis.polynomials()]
    if not all(lead in f for lead, f in zip(basis.leads(), special)):
        return None
    return FlatBasis.of_minimal(replace(ring, parameters=0), special)


def _is_maximal(basis: FlatBasis) -> bool:
    """Tell whether the quotient by an ideal without parameters is a field."""
    if basis.ring.field.characteristic:
        return [found.colength() for found in maximal_ideals(basis)] == [basis.colength()]
    found = representation_of(basis, basis.polynomials())
    return len(found.f) > basis.colength() and len(factors_of(found)) == 1


def _by_representation(basis: FlatBasis, equations: Sequence[Polynomial]) -> list[FlatBasis]:
    ring = basis.ring
    found = representation_of(basis, equations)
    factors = factors_of(found)
    if len(factors) == 1:
        return [separating_form(basis)[0]]
    return [
        FlatBasis(ring, orbit_of(found, factor).ideal(ring.order)) for factor in watched(factors)
    ]


def _frobenius_preimage(basis: FlatBasis, moves_parameters: bool) -> FlatBasis:
    """Return the polynomials that lie in an ideal when each variable is raised to the power p.

    If the parameters are raised too, these are those whose p-th powers lie in it.
    """
    ring, p = basis.ring, basis.ring.field.characteristic
    old = ring.width if moves_parameters else ring.count
    larger = ring.with_order(TermOrder.grevlex(old + ring.count).eliminating(range(old)))
    places = [*range(old), *range(2 * old, larger.width)]
    equations = [at_positions(f, places, larger.width) for f in basis.polynomials()]
    equations += [
        {unit(j, larger.width, p): 1, unit(old + j, larger.width): p - 1} for j in range(old)
    ]
    found = flat_basis(larger, equations, range(old))
    free = [f for f, lead in zip(found.polynomials(), found.leads()) if not any(lead[:old])]
    return FlatBasis.of_minimal(ring, [{m[old:]: c for m, c in f.items()} for f in free])


def _by_frobenius(basis: FlatBasis) -> list[FlatBasis]:
    """Split an ideal over an imperfect field, if some variable is inseparable.

    The p-th powers of the variables generate a smaller ring with the same maximal ideals. Each of
    those gives a primary ideal, and taking p-th roots until nothing is new gives its radical.
    """
    ring, p, found = basis.ring, basis.ring.field.characteristic, []
    for prime in maximal_ideals(_frobenius_preimage(basis, moves_parameters=False)):
        raised = [
            {(*(p * e for e in m[: ring.count]), *m[ring.count :]): c for m, c in f.items()}
            for f in prime.polynomials()
        ]
        primary = flat_basis(ring, [*raised, *basis.polynomials()])
        while (larger := _frobenius_preimage(primary, True)).colength() < primary.colength():
            primary = larger
        found.append(primary)
    return found


def maximal_ideals(basis: FlatBasis, equations: Sequence[Polynomial] = ()) -> list[FlatBasis]:
    """Return the maximal ideals over an ideal of dimension 0, or over the unit ideal.

    The ``equations`` may be shorter ones with the same solutions. Over ``k(U)``, a fibre that is a
    field proves the ideal maximal, since a minimal polynomial can only factor further there.
    """
    ring, size = basis.ring, basis.colength()
    p = ring.field.characteristic
    if size < 2:
        return [basis] * size
    if not p and not ring.parameters:
        return _by_representation(basis, equations or basis.polynomials())
    fibres = (fibre(basis, seed) for seed in range(_FIBRES if ring.parameters else 0))
    if any(map(_is_maximal, filter(None, fibres))):
        return [basis]
    variables = list(map(ring.over_prime_field.variable, reversed(range(ring.count))))
    is_separable, others = True, random_elements(basis)
    for k in count():
        tick("maximal ideals", k)
        if k == len(variables) and not is_separable:
            return _by_frobenius(basis)
        element = variables[k] if k < len(variables) else next(others)
        f = minimal_polynomial(basis, element)
        factors = library_ring(1 + ring.parameters, p).factors(f)
        if [e for _, e in factors] != [1]:
            values = (basis.primitive_remainder(value_at(ring, g, element)) for g, _ in factors)
            parts = (flat_basis(ring, [value, *basis.polynomials()]) for value in values)
            return [prime for part in parts for prime in maximal_ideals(part)]
        if max(f)[0] == size:
            return [basis]
        is_separable &= not p or any(m[0] % p for m in f)
    raise AssertionError
