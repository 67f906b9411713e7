"""Reduced Gröbner bases in any order: from a basis in a graded order, or from generators."""

from collections.abc import Callable, Sequence
from functools import partial

from ..groebner import staircase
from ..races import SECOND, Withdrawal, attempt, forced_among, log_route, race
from .bases import direct_basis, grading_of, interreduce
from .certificate import ALL_PAIRS, NO_PAIRS, reduce_to_zero
from .coding import largest_degree
from .division import Divisors
from .f4 import F4Task, exact_basis, modular_bases, run_f4
from .fglm import by_fglm
from .orders import TermOrder
from .packed import PackedPolynomials
from .rings import at_positions, in_variables
from .series import dense_numerator

#: FGLM holds a dense matrix of this many columns, and needs its cube in time.
_LARGEST_FGLM = 3000
#: The direct run goes first for this long. That settles small input, and what is nearly a basis.
_DIRECT_WORK = SECOND // 500
#: Generators with so few terms are first divided by each other, for at most that long. F4 takes one
#: only at its own degree, by when the others may have swollen.
_FEW_TERMS = 40
#: After the start, the direct run gets this share of the work. It wins on systems that are nearly
#: triangular, but seldom by much.
_DIRECT_SHARE = 0.25


def basis_in_any_order(
    generators: PackedPolynomials,
    graded: Callable[[], PackedPolynomials] | None = None,
    eliminated: Sequence[int] = (),
) -> PackedPolynomials:
    """Return the reduced Gröbner basis, from the largest lead down.

    ``graded`` may give that for an order that starts with a grading; else grevlex is taken. If the
    order eliminates some variables, and they are named, the elements that have them may be lacking.
    """
    order = generators.ring.order
    if len(generators.coefficients) <= _FEW_TERMS:
        generators = attempt(partial(_autoreduced, generators), _DIRECT_WORK) or generators
    if order.grading() and not eliminated:
        return direct_basis(generators)
    start = graded or (lambda: direct_basis(generators.in_order(TermOrder.grevlex(order.count))))
    routes: dict[str, Callable[[], PackedPolynomials]] = {
        "change of order": lambda: change_order(start(), order, eliminated),
        "direct": partial(direct_basis, generators),
    }
    if order.weightless and order.starts_with_degrees() and not eliminated:
        routes = {"direct": routes["direct"], **routes}
    if _solved_variables(generators):
        routes["substitution"] = partial(_by_substitution, generators)
    if not forced_among(routes) and (found := attempt(routes["direct"], _DIRECT_WORK)) is not None:
        log_route("basis", "direct")
        return found
    return race("basis", routes, _DIRECT_SHARE)


def _autoreduced(generators: PackedPolynomials) -> PackedPolynomials:
    """Replace each generator whose lead is a multiple of another's by its remainder, and so on."""
    while len(kept := generators.minimal_part()) < len(generators):
        divisors = Divisors.of_basis(kept, largest_degree([generators.exponents]))
        generators = kept + PackedPolynomials.pack(kept.ring, map(divisors.normal_form, generators))
    return generators


def _solved_variables(generators: PackedPolynomials) -> dict[int, int]:
    """Return each variable that is the lead of a nonlinear generator, with that one's position."""
    pairs = enumerate(zip(generators.leads(), generators))
    return {m.index(1): i for i, (m, f) in pairs if sum(m) == 1 and max(map(sum, f)) > 1}


def _by_substitution(generators: PackedPolynomials) -> PackedPolynomials:
    """Substitute away each variable that an equation gives, and find the basis of the rest.

    That and those equations have coprime leads, and so together are a Gröbner basis.
    """
    ring, solved = generators.ring, _solved_variables(generators)
    equations = generators.select(solved.values())
    kept = [j for j in range(ring.count) if j not in solved]
    if not kept:
        raise Withdrawal
    divisors = Divisors.of_basis(equations, largest_degree([generators.exponents]))
    rest = [in_variables(divisors.normal_form(f), kept) for f in generators]
    smaller = ring.with_order(ring.order.restrict_to(kept))
    basis = basis_in_any_order(PackedPolynomials.pack(smaller, rest))
    whole = PackedPolynomials.pack(ring, [at_positions(f, kept, ring.count) for f in basis])
    return interreduce(equations + whole)


def change_order(
    basis: PackedPolynomials, target: TermOrder, eliminated: Sequence[int] = ()
) -> PackedPolynomials:
    """Return the reduced basis for the target order, given that for a graded one.

    If the target eliminates some variables, and they are named, their elements may be lacking.
    """
    if target == basis.ring.order or len(basis) < 2:
        return basis.in_order(target)
    grading, count = grading_of(basis), basis.ring.count
    if basis.is_homogeneous(grading):
        found = _by_hilbert_series(basis, target.graded_by(grading), eliminated)
        return found.restrict_to(basis.ring.with_order(target)).sort_by_leads()
    if staircase.is_cofinite(basis.leads(), count):
        size = sum(map(staircase.box_size, staircase.finite_boxes(basis.leads(), count)))
        if size <= _LARGEST_FGLM:
            return by_fglm(basis, size, target)
    # A basis in a graded order generates the homogenization of the ideal.
    shifted = [j + 1 for j in eliminated]
    found = _by_hilbert_series(basis.homogenize(grading), target.homogenize(grading), shifted)
    return interreduce(found.restrict_to(basis.ring.with_order(target)))


def _by_hilbert_series(
    basis: PackedPolynomials, target: TermOrder, eliminated: Sequence[int]
) -> PackedPolynomials:
    """Traverso's algorithm (1996), for a homogeneous ideal and two orders with one grading.

    Modulo a prime, a monic Gröbner basis stays one. So the ideal keeps its dimension in each
    degree, and its part without some variables can only grow. A candidate with the leads of a run
    modulo that prime is therefore right if it lies in the ideal.
    """
    field, generators = basis.ring.field, basis.in_order(target)
    numerator = dense_numerator(basis.leads(), grading_of(basis))
    task = F4Task(generators, ALL_PAIRS, numerator, eliminated, basis.leading_coefficients())
    if field.characteristic:
        return exact_basis(task)

    def is_in_ideal(found: PackedPolynomials) -> bool:
        return reduce_to_zero(basis, found.in_order(basis.ring.order), NO_PAIRS)

    for prime in field.primes([*task.avoided, *generators.leading_coefficients()]):
        run = modular_bases(task, [prime])
        if not run.basis.ends:
            return PackedPolynomials(generators.ring)
        routes = [
            ("exact", partial(exact_basis, task, run.trace)),
            ("modular", partial(run_f4, task, is_in_ideal, run)),
        ]
        # The elements that are not wanted have the longest coefficients, and need not be lifted.
        found = race("change of order over Q", dict(routes[::-1] if eliminated else routes))
        if found.leads() == run.basis.leads():
            return found
    raise AssertionError  # Only finitely many primes are unlucky.
