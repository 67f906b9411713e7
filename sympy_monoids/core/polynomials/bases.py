"""Reduced Gröbner bases straight from the generators, and minimal generators.

Over Q each result is proved, by one of two routes. Both start from a run of F4 modulo a prime.

* The *exact* route repeats over Z just the rows that did not reduce to 0 (Traverso, 1988). What it
  finds lies in the ideal, so only Buchberger's criterion is left to check.
* The *modular* route repeats them modulo more primes, and lifts the result. No coefficient on the
  way can swell; but its proof needs homogeneous generators.

"Degree" means that of ``TermOrder.degrees``.
"""

from ..groebner.hilbert_series import dimension
from ..races import race
from .certificate import ALL_PAIRS, NO_PAIRS, reduce_to_zero
from .f4 import F4Run, F4Task, exact_basis, modular_bases, run_f4
from .orders import Grading
from .packed import PackedPolynomials
from .series import regular_numerator


def grading_of(polynomials: PackedPolynomials) -> Grading:
    """Return the grading with which the order of some polynomials starts."""
    grading = polynomials.ring.order.grading()
    assert grading is not None
    return grading


def _degrees(polynomials: PackedPolynomials) -> list[int]:
    return list(map(grading_of(polynomials).degree, polynomials.leads()))


def interreduce(basis: PackedPolynomials) -> PackedPolynomials:
    """Return the reduced Gröbner basis, from the largest lead down, given any Gröbner basis."""
    return exact_basis(F4Task(basis.minimal_part(), NO_PAIRS))


def _is_complete_intersection(task: F4Task, run: F4Run) -> bool:
    """Tell whether the generators that a run needed cut out a set of their own codimension."""
    count = task.generators.ring.count
    if task.max_degree != ALL_PAIRS or len(run.needed) > count:
        return False
    return dimension(run.basis.leads(), count) <= count - len(run.needed)


def _by_modular_route(task: F4Task) -> PackedPolynomials:
    """Return the reduced basis over Q, in an order that starts with a grading.

    For homogeneous generators of ``I``, a candidate ``G`` is right if it is a Gröbner basis and
    reduces them to 0 (Arnold, 2003, Theorem 7.1). For in each degree, ``<G>`` is as large as ``I``
    modulo a prime, which is at most as large as ``I``; and it contains ``I``. Without homogeneity
    there are no such dimensions to compare, and the claim is false (Noro and Yokoyama, 2018).
    """
    generators, grading = task.generators, grading_of(task.generators)
    if generators.is_homogeneous(grading):
        return run_f4(task, lambda basis: reduce_to_zero(basis, generators, task.max_degree))
    # With the new variable set to 1, a basis of the homogenized generators is one of the ideal.
    homogeneous = _by_modular_route(task._replace(generators=generators.homogenize(grading)))
    return interreduce(homogeneous.restrict_to(generators.ring))


def _from_run(task: F4Task, run: F4Run) -> PackedPolynomials | None:
    """Return the reduced basis over Q, or ``None`` if the prime ``p`` of the run was unlucky.

    Generators ``F`` that are a complete intersection modulo ``p`` need no S-polynomials. Their
    syzygies there are Koszul's, which lift to Z; so every integral element of ``<F>`` reduces into
    ``<F mod p>``. Let a candidate in ``<F>`` have the run's leads. A remainder other than 0 of an
    element of ``<F>``, made primitive, would then lie there, and yet have only standard monomials.
    """
    generators, is_regular = task.generators, _is_complete_intersection(task, run)
    if is_regular and (others := sorted(set(range(len(generators))) - set(run.needed))):
        basis = direct_basis(generators.select(sorted(run.needed)))
        return basis if reduce_to_zero(basis, generators.select(others), NO_PAIRS) else None
    routes = {"exact": lambda: (exact_basis(task, run.trace), False)}
    if generators.ring.order.grading():
        routes["modular"] = lambda: (_by_modular_route(task), True)
    basis, is_proved = race("basis over Q", routes)
    if is_proved or (is_regular and basis.leads() == run.basis.leads()):
        return basis
    return basis if reduce_to_zero(basis, generators, task.max_degree) else None


def _basis_of(task: F4Task) -> PackedPolynomials:
    generators = task.generators
    if generators.ring.field.characteristic or not generators:
        return exact_basis(task)
    primes = generators.ring.field.primes(generators.leading_coefficients())
    # Only finitely many primes are unlucky.
    return next(filter(None, (_from_run(task, modular_bases(task, [p])) for p in primes)))


def direct_basis(generators: PackedPolynomials) -> PackedPolynomials:
    """Return the reduced Gröbner basis of any ideal, by F4 in the ring's own order."""
    if generators.ring.order.grading() is None:
        return _basis_of(F4Task(generators))
    return _basis_of(F4Task(generators, numerator=regular_numerator(_degrees(generators))))


def homogeneous_basis(generators: PackedPolynomials, max_degree: int) -> PackedPolynomials:
    """Return the reduced Gröbner basis of some homogeneous generators, up to a degree."""
    within = generators.select(i for i, d in enumerate(_degrees(generators)) if d <= max_degree)
    return _basis_of(F4Task(within, max_degree))


def _needed_modulo(generators: PackedPolynomials, prime: int) -> list[int]:
    """Return the positions of the generators that F4 needs modulo a prime, within their degrees."""
    return sorted(modular_bases(F4Task(generators, max(_degrees(generators))), [prime]).needed)


def _give_the_others(generators: PackedPolynomials, needed: list[int]) -> bool:
    """Tell whether some of the generators give the others over Q, within the largest degree."""
    others = generators.select(sorted(set(range(len(generators))) - set(needed)))
    if not others:
        return True
    basis = exact_basis(F4Task(generators.select(needed), max(_degrees(others))))
    return reduce_to_zero(basis, others, NO_PAIRS)


def without_redundant(generators: PackedPolynomials) -> list[int]:
    """Return the positions of some generators that give the others within the largest degree.

    The order must start with a grading. Homogeneous generators are then minimal, as a rule.
    """
    field = generators.ring.field
    needed = _needed_modulo(generators, next(field.primes(generators.leading_coefficients())))
    is_proved = field.characteristic or _give_the_others(generators, needed)
    return needed if is_proved else list(range(len(generators)))


def generating_subset(basis: PackedPolynomials) -> PackedPolynomials:
    """Return a subset of a homogeneous Gröbner basis that generates its ideal.

    It is minimal modulo a prime. Over Q it spans at least as much in each degree, and so all.
    """
    prime = next(basis.ring.field.primes(basis.leading_coefficients()))
    return basis.select(_needed_modulo(basis, prime))


def _are_differences(generators: PackedPolynomials) -> bool:
    """Tell whether all are monomials or differences of two. Then no prime is unlucky."""
    entries = generators.coefficients
    return all(list(entries[start:end]) in ([1], [1, -1]) for start, end in generators.spans)


def minimal_positions(generators: PackedPolynomials, is_basis: bool = False) -> list[int]:
    """Return the positions of minimal generators among homogeneous ones, or in a reduced basis.

    What is minimal modulo a prime is so over Q if, in each of its degrees, the generators of lower
    degree span no more than modulo that prime.
    """
    if len(generators) < 2 or (is_basis and len(set(_degrees(generators))) < 2):
        return list(range(len(generators)))
    field = generators.ring.field
    for prime in field.primes(generators.leading_coefficients()):
        needed = _needed_modulo(generators, prime)
        if field.characteristic or _are_differences(generators):
            return needed
        chosen = generators.select(needed)
        later = sorted(set(_degrees(chosen)))[1:]
        is_minimal = all(_lower_part_is_lucky(chosen, degree, prime) for degree in later)
        if is_minimal and (is_basis or _give_the_others(generators, needed)):
            return needed
    raise AssertionError


def minimal_generators(basis: PackedPolynomials) -> PackedPolynomials:
    """Return a subset of a homogeneous reduced Gröbner basis that generates its ideal minimally."""
    return basis.select(minimal_positions(basis, is_basis=True))


def _lower_part_is_lucky(generators: PackedPolynomials, degree: int, prime: int) -> bool:
    """Tell whether the generators below a degree span as much in it modulo a prime as over Q."""
    lower = generators.select(i for i, d in enumerate(_degrees(generators)) if d < degree)
    modular = modular_bases(F4Task(lower, degree), [prime]).basis
    return modular.leads() == homogeneous_basis(lower, degree).leads()
