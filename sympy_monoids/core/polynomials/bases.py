"""Reduced Gröbner bases in a graded order, and minimal generators. Over Q they are proved.

Every proof compares dimensions degree by degree, and rests on one fact: the rank of a matrix of
integers can only drop modulo a prime. "Degree" means the grading that the order starts with.
"""

from collections.abc import Sequence

from ..groebner.hilbert_series import hilbert_numerator
from ..index import Index
from ..vectors import Vector
from .certificate import ALL_PAIRS, NO_PAIRS, reduce_to_zero
from .f4 import F4Task, modular_bases, run_f4
from .orders import Grading
from .packed import PackedPolynomials

#: A Hilbert series is dense in the C extension. Above this degree it costs more than it spares.
_LARGEST_SERIES_DEGREE = 10**5


def grading_of(polynomials: PackedPolynomials) -> Grading:
    """Return the grading with which the order of some polynomials starts."""
    grading = polynomials.ring.order.grading()
    assert grading is not None
    return grading


def _degrees(polynomials: PackedPolynomials) -> list[int]:
    return list(map(grading_of(polynomials).degree, polynomials.leads()))


def homogeneous_basis(
    generators: PackedPolynomials, max_degree: int = ALL_PAIRS
) -> PackedPolynomials:
    """Return the basis of an ideal ``I`` whose generators are homogeneous, up to a degree.

    A candidate ``G`` is right if it is a Gröbner basis and reduces the generators to 0 (Arnold,
    2003, Theorem 7.1). For in each degree, ``<G>`` is as large as ``I`` modulo a prime, which is at
    most as large as ``I``; and it contains ``I``. Without homogeneity there are no such dimensions
    to compare, and the claim is false (Noro and Yokoyama, 2018).
    """
    degrees = _degrees(generators)
    within = generators.select(i for i, d in enumerate(degrees) if not 0 <= max_degree < d)
    task = F4Task(within, max_degree)
    return run_f4(task, lambda basis: reduce_to_zero(basis, within, max_degree))


def _is_reduced(basis: PackedPolynomials) -> bool:
    index = Index(basis.ring.count, basis.leads())
    tails = {m for f in basis for m in list(f)[1:]}
    return not any(map(index.divisors, tails))


def graded_basis(generators: PackedPolynomials) -> PackedPolynomials:
    """Return the reduced Gröbner basis of any ideal, in an order that starts with a grading."""
    if generators.ring.field.characteristic or not generators:
        return run_f4(F4Task(generators), bool)
    grading = grading_of(generators)
    if generators.is_homogeneous(grading):
        return homogeneous_basis(generators)
    # With the new variable set to 1, a basis of the homogenized generators is one of the ideal.
    homogeneous = homogeneous_basis(generators.homogenize(grading))
    basis = homogeneous.restrict_to(generators.ring).minimal_part()
    if _is_reduced(basis):
        return basis.sort_by_leads()
    task = F4Task(basis, max_degree=max(_degrees(basis)))
    return run_f4(task, lambda found: reduce_to_zero(basis, found, NO_PAIRS))


def dense_numerator(leads: Sequence[Vector], grading: Grading) -> list[int]:
    """Return the numerator of a Hilbert series as ``F4Task`` takes it; nothing if it is huge."""
    terms = hilbert_numerator(leads, [(w,) for w in grading.weights], 1)
    (top,) = max(terms, default=(0,))
    if top > _LARGEST_SERIES_DEGREE or max(map(abs, terms.values()), default=0) >> 62:
        return []
    return [terms.get((d,), 0) for d in range(top + 1)]


def _needed_modulo(basis: PackedPolynomials, prime: int) -> PackedPolynomials:
    """Return the elements of a homogeneous basis that are minimal generators modulo a prime.

    They generate the ideal over Q too, where they span at least as much in each degree.
    """
    return basis.select(sorted(modular_bases(F4Task(basis, max(_degrees(basis))), [prime]).needed))


def generating_subset(basis: PackedPolynomials) -> PackedPolynomials:
    """Return a subset of a homogeneous Gröbner basis that generates its ideal.

    It need not be minimal over Q.
    """
    return _needed_modulo(basis, next(basis.ring.field.primes(basis.leading_coefficients())))


def minimal_generators(basis: PackedPolynomials) -> PackedPolynomials:
    """Return a subset of a homogeneous Gröbner basis that generates its ideal minimally.

    What is minimal modulo a prime is so over Q if, in each of its degrees, the generators of lower
    degree span no more than modulo that prime.
    """
    if len(set(_degrees(basis))) < 2:
        return basis
    field = basis.ring.field
    for prime in field.primes(basis.leading_coefficients()):
        needed = _needed_modulo(basis, prime)
        later = sorted(set(_degrees(needed)))[1:]
        if field.characteristic or all(_lower_part_is_lucky(needed, d, prime) for d in later):
            return needed
    raise AssertionError


def _lower_part_is_lucky(generators: PackedPolynomials, degree: int, prime: int) -> bool:
    """Tell whether the generators below a degree span as much in it modulo a prime as over Q."""
    lower = generators.select(i for i, d in enumerate(_degrees(generators)) if d < degree)
    modular = modular_bases(F4Task(lower, degree), [prime]).basis
    return modular.leads() == homogeneous_basis(lower, degree).leads()
