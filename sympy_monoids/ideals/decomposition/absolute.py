"""How a prime ideal over its own field splits over the algebraic closure.

The *constants* of a prime are the elements of its field of fractions that are algebraic over
``k(A)``, for the ring's parameters ``A``. They form a field, whose degree ``s`` is the number of
components. These are conjugate, so ``s`` divides every degree of the prime.
"""

from itertools import chain, islice, product
from math import gcd
from random import Random

from sympy import ZZ
from sympy.polys.galoistools import gf_irreducible_p

from ...control import tick, watched
from ...core.memo import once
from ...core.polynomials.evaluation import at_point
from ...core.polynomials.orders import TermOrder
from ...core.polynomials.rings import (
    Polynomial,
    at_positions,
    coefficients_in,
    in_variables,
    with_variables,
)
from ...core.vectors import Vector, add, unit
from ...errors import UndecidedError
from ..flat.bases import FlatBasis, flat_basis
from ..flat.ideal import FlatIdeal
from ..flat.rings import FlatRing
from ..flat.rows import relations_between
from .finite import minimal_polynomial, random_elements, value_at
from .localization import localization_at
from .primes import Prime, minimal_primes

#: So many plane sections are tried modulo a prime before the exact test.
_SECTIONS = 2


def _separable_polynomial(basis: FlatBasis, element: Polynomial) -> Polynomial | None:
    """Return the minimal polynomial of an element, if it has full degree and distinct roots."""
    f = minimal_polynomial(basis, element)
    line = basis.ring.with_order(TermOrder.grevlex(1))
    if max(f)[0] < basis.colength():
        return None
    library = line.library()
    slope = library.element(line.over_prime_field.derivative(f, 0))
    return f if slope and library.is_constant(library.gcd(library.element(f), slope)) else None


def _closed_forms(ring: FlatRing, f: Polynomial) -> list[Polynomial]:
    """Return the numerators ``g`` of a basis of the closed forms ``(g*dt + h*dU)/f`` of low degree.

    The logarithmic differential of each factor of ``f(t, U)`` over the closure is such a form. In
    characteristic 0 these span them all (Ruppert, 1986; Gao, 2003).
    """
    whole, bounds = ring.over_prime_field, list(map(max, zip(*f)))[: ring.count]
    degree = max(sum(m[: ring.count]) for m in f)
    slopes = [whole.derivative(f, j) for j in range(ring.count)]

    def numerator_of_derivative(m: Vector, j: int, equation: int) -> Polynomial:
        """Differentiate ``m/f`` by variable ``j``. A first exponent tells the equation."""
        lowered = add(m, unit(j, ring.width, -1))
        first = {add(e, lowered): c * m[j] for e, c in f.items()}
        found = whole.add(first, {add(e, m): -c for e, c in slopes[j].items()})
        return with_variables(found, (equation,))

    used = [j for j in range(1, ring.count) if bounds[j]]
    unknowns, columns = list[Vector](), list[Polynomial]()
    for j in 0, *used:
        box = product(*(range(bound + (k != j)) for k, bound in enumerate(bounds)))
        for m in (m + (0,) * ring.parameters for m in watched(box, work=30) if sum(m) < degree):
            parts = [(0, j)] if j else [(k, k) for k in used]
            columns.append(whole.add(*(numerator_of_derivative(m, *own) for own in parts)))
            unknowns += [] if j else [m[: ring.count]]
    relations = relations_between(ring.with_order(TermOrder.grevlex(ring.count + 1)), columns)
    return [
        {unknowns[k] + e: a for k, c in own.items() if k < len(unknowns) for e, a in c.items()}
        for own in relations
    ]


def _bound_from_a_section(basis: FlatBasis, moved: int, seed: int) -> int | None:
    """Return an upper bound on the components of a prime, which is given over ``k(U, A)``.

    It is that for a plane curve: over a random line for the ``moved`` variables ``U``, at a sample
    point for ``A``, and modulo a prime. Return ``None`` if these are too special.
    """
    ring, rng = basis.ring, Random(seed)
    field, point = ring.sample_point()
    whole = FlatRing(field, ring.order, moved)
    special, one = (
        [at_point(f, point[moved:], field) for f in basis.polynomials()],
        (0,) * whole.width,
    )
    for j in range(ring.count + 1, whole.width):
        line: Polynomial = {
            m: rng.randrange(field.characteristic) for m in (unit(ring.count, whole.width), one)
        }
        special = [whole.library().substituted(f, j, line, {one: 1}) for f in special]
    if not all(lead in coefficients_in(f, ring.count) for lead, f in zip(basis.leads(), special)):
        return None
    on_line = [in_variables(f, range(ring.count + 1)) for f in special]
    section = FlatBasis.of_minimal(FlatRing(field, ring.order, 1), on_line)
    f = _separable_polynomial(section, next(islice(random_elements(section), seed, None)))
    return None if f is None else len(_closed_forms(FlatRing(field, TermOrder.grevlex(2)), f))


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
    bounds = (_bound_from_a_section(basis, moved, seed) for seed in range(_SECTIONS))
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


def _polynomial_of_residue(
    ring: FlatRing, f: Polynomial, g: Polynomial, rng: Random
) -> Polynomial | None:
    """Return the minimal polynomial of ``g/f_t`` on ``f(t, U) = 0``, from a random fibre.

    For a closed form ``g/f``, this residue is constant on each component.
    """
    library, zero = ring.library(), (0,) * ring.width
    special = [f, ring.over_prime_field.derivative(f, 0), g]
    for j in range(1, ring.count):
        value: Polynomial = {zero: rng.randint(1, 99)}
        special = [library.substituted(h, j, value, {zero: 1}) for h in special]
    plane = ring.with_order(TermOrder.grevlex(2))
    curve, slope, top = (
        with_variables(in_variables(h, [0, *range(ring.count, ring.width)]), (0,)) for h in special
    )
    whole = plane.over_prime_field
    basis = flat_basis(
        plane, [curve, whole.subtract(whole.multiply(whole.variable(0), slope), top)]
    )
    is_general = basis.dimension() == 0 and basis.colength() == max(f)[0]
    return minimal_polynomial(basis, whole.variable(0)) if is_general else None


def _with_any_constant(prime: Prime, field_degree: int) -> FlatIdeal | None:
    """Return a prime with a new first variable that generates its constants.

    Return ``None`` if those have just the degree of the own field. The characteristic must be 0.
    """
    localization, rng = localization_at(prime.birational), Random(0)
    basis = localization.extension(prime.birational)
    variables = (basis.ring.over_prime_field.variable(j) for j in range(basis.ring.count))
    polynomials = (
        (t, _separable_polynomial(basis, t)) for t in chain(variables, random_elements(basis))
    )
    element, f = next((t, f) for t, f in polynomials if f)
    ring = prime.ideal.ring.with_order(TermOrder.grevlex(1 + len(localization.independent)))
    if len(forms := _closed_forms(ring, f)) == field_degree:
        return None
    whole, polynomial = ring.over_prime_field, None
    while polynomial is None or max(polynomial)[0] < len(forms):
        g = whole.add(*(whole.scale(rng.randint(1, 9 * len(forms)), form) for form in forms))
        polynomial = _polynomial_of_residue(ring, f, g, rng)
    slope, top = (
        with_variables(localization.restrict(value_at(basis.ring, h, element)), (0,))
        for h in (whole.derivative(f, 0), g)
    )
    larger = _with_constant(prime.ideal, polynomial)
    whole = larger.ring.over_prime_field
    return larger.plus(whole.subtract(whole.multiply(whole.variable(0), slope), top)).saturation(
        slope
    )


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


def _with_first_replaced(
    ideal: FlatIdeal, top: Polynomial, bottom: Polynomial, roots: int
) -> FlatIdeal:
    """Let the first variable stand for a rational function of it, the roots and parameters."""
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
    """Return a maximal ideal with a new first variable that generates its field over the roots."""
    ring = ideal.ring.with_order(TermOrder.grevlex(ideal.ring.count + 1))
    whole, given = ring.over_prime_field, [with_variables(f, (0,)) for f in ideal.generators]
    variables = map(ideal.ring.over_prime_field.variable, reversed(range(ideal.ring.count - roots)))
    for element in chain(variables, random_elements(ideal.basis())):
        found = FlatIdeal(
            ring, [whole.subtract(whole.variable(0), with_variables(element, (0,))), *given]
        )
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
        return _with_any_constant(prime, field_degree) is None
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
    component = _with_any_constant(prime, field_degree)
    return component and _with_short_constant(component, roots)


def extended(ideal: FlatIdeal, component: FlatIdeal) -> FlatIdeal:
    """Return an ideal with the first variable of a ``conjugate_component``, and its polynomial."""
    return _with_constant(ideal, *constants_of(component, 0).generators)
