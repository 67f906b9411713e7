"""How a prime ideal over its own field splits over the algebraic closure.

The *constants* of a prime are the elements of its field of fractions that are algebraic over
``k(A)``, for the ring's parameters ``A``. They form a field, whose degree ``s`` is the number of
components. These are conjugate, so ``s`` divides every degree of the prime.
"""

from dataclasses import replace
from itertools import chain, count, product
from math import gcd
from random import Random

from sympy import ZZ
from sympy.polys.galoistools import gf_irreducible_p

from ...control import tick, watched
from ...core.memo import once
from ...core.polynomials.evaluation import at_point
from ...core.polynomials.nullspace import linear_relations
from ...core.polynomials.orders import TermOrder
from ...core.polynomials.rings import (
    Polynomial,
    at_positions,
    coefficients_in,
    in_variables,
    with_variables,
)
from ...core.vectors import add, unit
from ...errors import UndecidedError
from ..flat.bases import FlatBasis, flat_basis
from ..flat.ideal import FlatIdeal
from ..flat.rings import FlatRing
from ..flat.rows import RowEchelon, Rows
from .finite import minimal_polynomial, random_elements
from .localization import localization_at
from .primes import Prime, minimal_primes

#: So many plane sections are tried modulo a prime before the exact test.
_SECTIONS = 2


def _on_a_line(basis: FlatBasis, moved: int, seed: int) -> FlatBasis | None:
    """Put a random line for the first parameters, unless a lead vanishes on it."""
    ring, rng = basis.ring, Random(seed)
    library, one, first = ring.library(), (0,) * ring.width, ring.count
    special = basis.polynomials()
    for j in range(first + 1, first + moved):
        line = {m: rng.randint(-9 - seed, 9 + seed) for m in (unit(first, ring.width), one)}
        special = [library.substituted(f, j, line, {one: 1}) for f in special]
    kept = [*range(first + 1), *range(first + moved, ring.width)]
    if not all(lead in coefficients_in(f, first) for lead, f in zip(basis.leads(), special)):
        return None
    smaller = replace(ring, parameters=ring.parameters - moved + 1)
    return FlatBasis.of_minimal(smaller, [in_variables(f, kept) for f in special])


def _plane_section(basis: FlatBasis, moved: int, seed: int) -> Polynomial | None:
    """Return a plane curve ``f(t, u)``, with at least as many components as a prime has.

    The prime is given over ``k(U, A)``, with so many variables ``U``. The curve is the minimal
    polynomial of an element on a line. It must have full degree, and be separable.
    """
    if (line := _on_a_line(basis, moved, seed)) is None:
        return None
    elements = random_elements(line)
    element = [next(elements) for _ in range(seed + 1)][-1]
    f = minimal_polynomial(line, element)
    plane = FlatRing(line.ring.field, TermOrder.grevlex(1), line.ring.parameters)
    is_separable = flat_basis(plane, [f, plane.over_prime_field.derivative(f, 0)]).dimension() < 0
    return f if max(f)[0] == basis.colength() and is_separable else None


def _closed_forms(ring: FlatRing, f: Polynomial) -> list[Polynomial]:
    """Return the numerators ``g`` of a basis of the closed forms ``(g*dt + h*du)/f`` of low degree.

    The logarithmic differential of each factor of ``f(t, u)`` over the closure is such a form. In
    characteristic 0 these span them all (Ruppert, 1986; Gao, 2003).
    """
    whole, bounds = ring.over_prime_field, [max(m[j] for m in f) for j in range(2)]
    degree, slopes = max(m[0] + m[1] for m in f), [whole.derivative(f, j) for j in range(2)]
    unknowns, columns = [], []
    for j in range(2):
        for m in watched(product(range(bounds[0] + j), range(bounds[1] + 1 - j))):
            if sum(m) < degree:
                shift = m + (0,) * ring.parameters
                lowered = add(shift, unit(1 - j, ring.width, -1))
                first = {add(e, lowered): c * m[1 - j] for e, c in f.items()}
                columns.append(whole.add(first, {add(e, shift): -c for e, c in slopes[1 - j].items()}))
                unknowns.append(None if j else m)
    if not ring.parameters:
        relations = linear_relations(columns, ring.field)
        return [{m: c for k, c in own.items() if (m := unknowns[k])} for own in relations]
    rows = Rows(ring, 2 * degree)
    echelon, forms = RowEchelon(rows), []
    for k, column in enumerate(columns):
        if relation := echelon.add(rows.encode(column) | {-1 - k: rows.library.one}):
            parts = ((unknowns[-1 - tag], rows.library.terms(c)) for tag, c in relation.items())
            forms.append({m + e: a for m, c in parts if m for e, a in c.items()})
    return forms


def _bound_modulo_a_prime(basis: FlatBasis, moved: int, seed: int) -> int | None:
    """Return an upper bound on the components, from a section at a sample point modulo a prime."""
    ring = basis.ring
    field, point = ring.sample_point()
    special = [at_point(f, point[moved:], field) for f in basis.polynomials()]
    if not all(lead in coefficients_in(f, ring.count) for lead, f in zip(basis.leads(), special)):
        return None
    modular = FlatBasis.of_minimal(FlatRing(field, ring.order, moved), special)
    if (f := _plane_section(modular, moved, seed)) is None:
        return None
    return len(_closed_forms(FlatRing(field, TermOrder.grevlex(2)), f))


def _common_degree(prime: Prime) -> int:
    """Return a multiple of the number of components. For a hypersurface it is nearly free."""
    ideal = prime.birational
    generators = ideal.basis().polynomials()
    if len(generators) < 2:
        degrees = [max(column) for f in generators for column in zip(*f)][: ideal.ring.count]
        return gcd(ideal.degree(), prime.ideal.degree(), *degrees)
    found = gcd(ideal.degree(), prime.ideal.degree())
    return found if found == 1 else gcd(found, localization_at(ideal).extension(ideal).colength())


def _is_plainly_absolute(prime: Prime, field_degree: int) -> bool:
    """Tell whether a quick test shows that the constants have just the degree of the own field."""
    if (common := _common_degree(prime)) == field_degree or prime.ideal.dimension() == 0:
        return common == field_degree
    localization = localization_at(prime.birational)
    basis, moved = localization.extension(prime.birational), len(localization.independent)
    bounds = (_bound_modulo_a_prime(basis, moved, seed) for seed in range(_SECTIONS))
    return field_degree in bounds


def _with_constant(ideal: FlatIdeal, polynomial: Polynomial) -> FlatIdeal:
    """Adjoin a root of a polynomial in one variable and the parameters, as a new first variable."""
    ring = ideal.ring.with_order(TermOrder.grevlex(ideal.ring.count + 1))
    relation = at_positions(polynomial, [0, *range(ring.count, ring.width)], ring.width)
    return FlatIdeal(ring, [relation, *(with_variables(f, (0,)) for f in ideal.generators)])


def irreducible_polynomial(p: int, degree: int) -> Polynomial:
    """Return a monic irreducible polynomial in one variable modulo ``p``."""
    rng = Random(0)
    while not gf_irreducible_p(f := [ZZ(1), *(ZZ(rng.randrange(p)) for _ in range(degree))], p, ZZ):
        tick()
    return {(e,): int(c) for e, c in enumerate(reversed(f)) if c}


def _constants_of_a_curve(ring: FlatRing, f: Polynomial, rng: Random) -> Polynomial | None:
    """Return the polynomial of a constant that generates all those of a plane curve, with luck.

    On each component, a closed form ``g/f`` has the constant residue ``g/f_t``.
    """
    plane = ring.with_order(TermOrder.grevlex(2))
    whole, forms = plane.over_prime_field, _closed_forms(plane, f)
    g = whole.add(*(whole.scale(rng.randint(1, 9 * len(forms)), form) for form in forms))
    zero, library = (0,) * plane.width, plane.library()
    value = {zero: rng.randint(1, 99)}
    curve, slope, top = (library.substituted(h, 1, value, {zero: 1}) for h in (f, whole.derivative(f, 0), g))
    # The second variable, which now has a value, stands for the residue.
    residue = whole.subtract(whole.multiply(whole.variable(1), slope), top)
    basis = flat_basis(plane, [curve, residue])
    if basis.dimension() != 0 or basis.colength() != max(f)[0]:
        return None
    found = minimal_polynomial(basis, whole.variable(1))
    return found if max(found)[0] == len(forms) else None


def _with_any_constant(prime: Prime) -> FlatIdeal:
    """Return a prime of positive dimension with a new first variable that generates its constants."""
    ideal, localization = prime.ideal, localization_at(prime.birational)
    basis = localization.extension(prime.birational)
    for seed in count():
        f = _plane_section(basis, len(localization.independent), seed)
        if f and (polynomial := _constants_of_a_curve(ideal.ring, f, Random(seed))):
            # A section may have further constants. Then no component here is as small as the prime.
            for own in minimal_primes(_with_constant(ideal, polynomial)):
                if own.ideal.degree() == ideal.degree() and constants_of(own.ideal, 0).degree() == max(polynomial)[0]:
                    return own.ideal
    raise AssertionError


@once
def over_constants(ideal: FlatIdeal, roots: int) -> FlatBasis:
    """Return the basis of an ideal over the field of its first variable and so many last ones.

    In it, that first variable stands after the others and before those roots.
    """
    ring = ideal.ring
    variables = ring.count - 1 - roots
    places = [*range(1, variables + 1), 0, *range(variables + 1, ring.width)]
    order = TermOrder.grevlex(variables).then(TermOrder.lex(roots + 1))
    return flat_basis(ring.with_order(order), [in_variables(f, places) for f in ideal.generators])


def constants_of(ideal: FlatIdeal, roots: int) -> FlatIdeal:
    """Return the maximal ideal of the first variable of a prime, and of so many last ones."""
    variables = ideal.ring.count - 1 - roots
    relations = over_constants(ideal, roots).polynomials()[-1 - roots :]
    ring = ideal.ring.with_order(TermOrder.grevlex(roots + 1))
    return FlatIdeal(ring, [{m[variables:]: c for m, c in f.items()} for f in relations])


def _with_first_replaced(ideal: FlatIdeal, top: Polynomial, bottom: Polynomial, roots: int) -> FlatIdeal:
    """Let the first variable stand for a quotient of polynomials in it, the roots and parameters."""
    larger = ideal.ring.with_order(TermOrder.grevlex(ideal.ring.count + 1).eliminating([0]))
    whole, places = larger.over_prime_field, [0, *range(larger.count - roots, larger.width)]
    top, bottom = (at_positions(f, places, larger.width) for f in (top, bottom))
    others = [0, *range(2, larger.width)]
    equations = [at_positions(f, others, larger.width) for f in ideal.generators]
    equations.append(whole.subtract(whole.multiply(whole.variable(1), bottom), top))
    return ideal.without_first(equations, larger.order)


def _with_short_constant(component: FlatIdeal, roots: int) -> FlatIdeal:
    """Take a coefficient of the component's basis as the constant, if one generates them all."""
    constants, variables = constants_of(component, roots), component.ring.count - 1 - roots
    for f in sorted(over_constants(component, roots).polynomials()[: -1 - roots], key=len):
        lead, *others = coefficients_in(f, variables).values()
        for c in (c for c in others if max(c)[0]):
            if _with_first_replaced(constants, c, lead, roots).degree() == constants.degree():
                return _with_first_replaced(component, c, lead, roots)
    return component


def _with_primitive_element(ideal: FlatIdeal, roots: int) -> FlatIdeal:
    """Return a maximal ideal with a new first variable, which with the roots generates its field."""
    ring = ideal.ring.with_order(TermOrder.grevlex(ideal.ring.count + 1))
    whole, given = ring.over_prime_field, [with_variables(f, (0,)) for f in ideal.generators]
    variables = ({unit(j, ideal.ring.width): 1} for j in reversed(range(ideal.ring.count - roots)))
    for element in chain(variables, random_elements(ideal.basis())):
        found = FlatIdeal(ring, [whole.subtract(whole.variable(0), with_variables(element, (0,))), *given])
        if constants_of(found, roots).degree() == ideal.degree():
            return found
    raise AssertionError


def is_absolute(prime: Prime, field_degree: int) -> bool:
    """Tell whether a prime stays one over the algebraic closure of a field of this degree."""
    ring = prime.ideal.ring
    if _is_plainly_absolute(prime, field_degree):
        return True
    if prime.ideal.dimension() == 0:
        return False
    if not (p := ring.field.characteristic):
        return constants_of(_with_any_constant(prime), 0).degree() == field_degree
    if ring.parameters:
        raise UndecidedError(
            "with parameters in characteristic p, it is not decided whether this ideal is prime "
            "over the algebraic closure; use absolute=False"
        )
    # Over the finite field whose degree is a multiple of their number, all components show.
    polynomial = irreducible_polynomial(p, _common_degree(prime))
    return len(minimal_primes(_with_constant(prime.birational, polynomial))) == field_degree


def conjugate_component(prime: Prime, roots: int, field_degree: int) -> FlatIdeal | None:
    """Return a prime with a new first variable, whose values give its components over the closure.

    Return ``None`` if it stays prime there. The field has so many roots, and the characteristic 0.
    """
    if _is_plainly_absolute(prime, field_degree):
        return None
    if prime.ideal.dimension() == 0:
        return _with_primitive_element(prime.ideal, roots)
    component = _with_any_constant(prime)
    is_split = constants_of(component, 0).degree() > field_degree
    return _with_short_constant(component, roots) if is_split else None


def extended(ideal: FlatIdeal, component: FlatIdeal) -> FlatIdeal:
    """Return an ideal with the first variable of a ``conjugate_component``, and its polynomial."""
    return _with_constant(ideal, *constants_of(component, 0).generators)
