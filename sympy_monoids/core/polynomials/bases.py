"""Reduced Gröbner bases in a degree order, and minimal generators. Over Q they are proved.

Every proof compares dimensions degree by degree, and rests on one fact: the rank of a matrix of
integers can only drop modulo a prime.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain

from ..groebner.hilbert_series import hilbert_numerator
from ..index import Index, minimal_vectors
from ..vectors import Rows, Vector, dot
from .certificate import ALL_PAIRS, NO_PAIRS, reduce_to_zero
from .f4 import Problem, modular_bases
from .lifting import Images, good_primes, lifted
from .sparse import Polynomials, homogenised_order

NOTHING = Polynomials([], [], [])
#: A Hilbert series is dense in the kernel. Above this degree it would cost more than it spares.
_LARGEST_SERIES_DEGREE = 10**5


def _primes_for(generators: Polynomials) -> Iterator[int]:
    return good_primes(generators.leading_coefficients())


def solved(problem: Problem, p: int, is_proved: Callable[[Polynomials], bool]) -> Polynomials:
    """Return the basis. Over Q, ``is_proved`` gets a candidate with the leads of a run modulo p."""
    if not problem.generators:
        return NOTHING
    if p:
        basis = modular_bases(problem, [p]).basis
        return Polynomials(basis.places, basis.of_first_prime(), basis.ends)

    def learn(prime: int) -> tuple[Images, Sequence[int]]:
        run = modular_bases(problem, [prime])
        return run.basis, run.trace

    def replay(primes: list[int], trace: Sequence[int]) -> Images:
        return modular_bases(problem, primes, trace).basis

    def proved(images: Images, rows: list[list[int]]) -> Polynomials | None:
        coefficients = list(chain.from_iterable(rows))
        candidate = Polynomials(images.places, coefficients, images.ends)
        return candidate if all(coefficients) and is_proved(candidate) else None

    primes = good_primes([*problem.generators.leading_coefficients(), *problem.avoided])
    return lifted(primes, learn, replay, proved)


def homogeneous_basis(
    generators: Polynomials, order: Rows, p: int, max_degree: int = ALL_PAIRS
) -> Polynomials:
    """Return the basis of an ideal ``I`` whose generators are homogeneous, up to a degree.

    A candidate ``G`` is right if it is a Gröbner basis and reduces the generators to 0 (Arnold,
    2003, Theorem 7.1). For in each degree, ``<G>`` is as large as ``I`` modulo a prime, which is at
    most as large as ``I``; and it holds ``I``. Without homogeneity there are no such dimensions to
    compare, and the claim is false (Noro and Yokoyama, 2018).
    """
    degrees = [dot(order[0], lead) for lead in generators.leads()]
    within = generators.chosen(i for i, d in enumerate(degrees) if not 0 <= max_degree < d)
    problem = Problem(within, order, max_degree)
    return solved(problem, p, lambda basis: reduce_to_zero(basis, within, order, max_degree))


def minimal_part(basis: Polynomials) -> Polynomials:
    """Return those polynomials whose lead no other's divides."""
    positions = {lead: i for i, lead in enumerate(basis.leads())}
    return basis.chosen(sorted(positions[lead] for lead in minimal_vectors(positions)))


def _is_reduced(basis: Polynomials) -> bool:
    leads = basis.leads()
    index = Index(len(leads[0]), leads)
    tails = {m for f in basis for m in list(f)[1:]}
    return not any(map(index.divisors, tails))


def degree_basis(generators: Polynomials, order: Rows, p: int) -> Polynomials:
    """Return the reduced basis of any ideal, in a degree order."""
    if p or not generators:
        return solved(Problem(generators, order), p, bool)
    weights = tuple(order[0])
    if generators.is_homogeneous(weights):
        return homogeneous_basis(generators, order, 0)
    # With the new variable set to 1, a basis of the homogenised generators is one of the ideal.
    homogeneous = homogeneous_basis(generators.homogenised(weights), homogenised_order(order), 0)
    basis = minimal_part(homogeneous.restricted(slice(-1)))
    if _is_reduced(basis):
        return basis.by_leads(order)
    top = max(dot(weights, lead) for lead in basis.leads())
    problem = Problem(basis, order, max_degree=top)
    return solved(problem, 0, lambda found: reduce_to_zero(basis, found, order, NO_PAIRS))


def dense_numerator(leads: Sequence[Vector], weights: Vector) -> list[int]:
    """Return the numerator of a Hilbert series as ``Problem`` takes it; nothing if it is huge."""
    terms = hilbert_numerator(leads, [(w,) for w in weights], 1)
    (top,) = max(terms, default=(0,))
    if top > _LARGEST_SERIES_DEGREE or max(map(abs, terms.values()), default=0) >> 62:
        return []
    return [terms.get((d,), 0) for d in range(top + 1)]


def needed_generators(basis: Polynomials, order: Rows, p: int) -> Polynomials:
    """Return minimal generators from a Gröbner basis that is homogeneous in the order's degrees.

    What generates modulo a prime does so over Q, where it spans at least as much. It is minimal
    over Q if, in each of its degrees, those of lower degree span no more than modulo that prime.
    """
    degrees = [dot(order[0], lead) for lead in basis.leads()]
    if len(set(degrees)) < 2:
        return basis
    for prime in [p] if p else _primes_for(basis):
        needed = sorted(modular_bases(Problem(basis, order, max(degrees)), [prime]).needed)
        later = [] if p else sorted({degrees[i] for i in needed})[1:]
        lower = ((d, basis.chosen(i for i in needed if degrees[i] < d)) for d in later)
        if all(_keeps_leads(part, order, prime, degree) for degree, part in lower):
            return basis.chosen(needed)
    raise AssertionError


def generating_part(basis: Polynomials, order: Rows, p: int) -> Polynomials:
    """Do the same without the proof that none can be dropped."""
    top = max(dot(order[0], lead) for lead in basis.leads())
    prime = p or next(_primes_for(basis))
    return basis.chosen(sorted(modular_bases(Problem(basis, order, top), [prime]).needed))


def _keeps_leads(generators: Polynomials, order: Rows, prime: int, max_degree: int) -> bool:
    modular = modular_bases(Problem(generators, order, max_degree), [prime]).basis
    return modular.leads() == homogeneous_basis(generators, order, 0, max_degree).leads()
