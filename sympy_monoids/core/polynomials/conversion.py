"""From a reduced Gröbner basis in a graded order to the reduced basis in any other order."""

from heapq import heappop, heappush

from ...control import tick, watched
from ..groebner import staircase
from ..index import Index
from ..vectors import Vector, add, identity, subtract
from .bases import dense_numerator, grading_of
from .certificate import NO_PAIRS, reduce_to_zero
from .coding import Coded, Coding, largest_degree
from .division import Divisors
from .f4 import F4Task, run_f4
from .nullspace import linear_relations
from .orders import TermOrder
from .packed import PackedPolynomials
from .rings import Polynomial

#: FGLM holds a dense matrix of this many columns, and needs its cube in time.
_LARGEST_FGLM = 3000


def change_order(basis: PackedPolynomials, target: TermOrder) -> PackedPolynomials:
    """Return the reduced basis for the target order, from the largest lead down."""
    if target == basis.ring.order or len(basis) < 2:
        return basis.in_order(target)
    grading, count = grading_of(basis), basis.ring.count
    if basis.is_homogeneous(grading):
        found = _by_hilbert_series(basis, target.graded_by(grading))
        return found.restrict_to(basis.ring.with_order(target)).sort_by_leads()
    if staircase.is_cofinite(basis.leads(), count):
        size = sum(map(staircase.box_size, staircase.finite_boxes(basis.leads(), count)))
        if size <= _LARGEST_FGLM:
            return _by_fglm(basis, size, target)
    # A basis in a graded order generates the homogenization of the ideal.
    found = _by_hilbert_series(basis.homogenize(grading), target.homogenize(grading))
    return _interreduce(found.restrict_to(basis.ring.with_order(target)).minimal_part())


def _by_hilbert_series(basis: PackedPolynomials, target: TermOrder) -> PackedPolynomials:
    """Traverso's algorithm (1996), for a homogeneous ideal and two orders with one grading.

    Modulo a prime, a monic Gröbner basis stays one. So a candidate's leads have the ideal's Hilbert
    series, and it is right if it lies in the ideal.
    """
    numerator = dense_numerator(basis.leads(), grading_of(basis))
    task = F4Task(basis.in_order(target), numerator=numerator, avoided=basis.leading_coefficients())
    return run_f4(
        task, lambda found: reduce_to_zero(basis, found.in_order(basis.ring.order), NO_PAIRS)
    )


def _interreduce(basis: PackedPolynomials) -> PackedPolynomials:
    """Return the reduced Gröbner basis, given a minimal one."""
    divisors, reduced = Divisors(basis.ring, largest_degree([basis.exponents])), []
    for f in sorted(map(divisors.coding.encode, basis), key=max):
        reduced.append(divisors.remainder(f))
        divisors.append(reduced[-1])
    return PackedPolynomials.pack(basis.ring, map(divisors.coding.decode, reversed(reduced)))


class _NormalForms:
    """The normal forms of monomials. Each is found from that of a divisor, which must be known."""

    def __init__(self, divisors: Divisors, count: int) -> None:
        self._divisors, self._variables = divisors, identity(count)
        self._known: dict[Vector, Coded] = {(0,) * count: {0: 1}}
        self._border: dict[int, Coded] = {}

    def __call__(self, monomial: Vector) -> Coded:
        if monomial not in self._known:
            x = next(x for x in reversed(self._variables) if subtract(monomial, x) in self._known)
            step, total = self._divisors.coding.code(x), Coded()
            for m, c in watched(self._known[subtract(monomial, x)].items()):
                if m + step not in self._border:
                    self._border[m + step] = self._divisors.remainder({m + step: 1})
                for term, factor in self._border[m + step].items():
                    total[term] = total.get(term, 0) + c * factor
            self._known[monomial] = self._divisors.field.nonzero_terms(total)
        return self._known[monomial]


def _least_monomials(coding: Coding, leads: list[Vector], count: int, most: int) -> list[Vector]:
    """Return the least monomials that no lead divides, in increasing order."""
    index, variables = Index(count, leads), identity(count)
    queue, seen = [(0, (0,) * count)], {(0,) * count}
    found: list[Vector] = []
    while queue and len(found) < most:
        monomial = heappop(queue)[1]
        found.append(monomial)
        for multiple in (add(monomial, x) for x in variables):
            if multiple not in seen and not index.divisors(multiple):
                seen.add(multiple)
                heappush(queue, (coding.code(multiple), multiple))
    return found


def _by_fglm(basis: PackedPolynomials, size: int, target: TermOrder) -> PackedPolynomials:
    """Faugère, Gianni, Lazard and Mora (1993), for a quotient ring of dimension ``size``.

    Among ``size + 1`` monomials there is a relation, and the first gives the next polynomial.
    """
    ring, coding = basis.ring.with_order(target), Coding(target, size)
    normal_form = _NormalForms(Divisors.of_basis(basis, size), ring.count)
    found: list[Polynomial] = []
    leads: list[Vector] = []
    while len(monomials := _least_monomials(coding, leads, ring.count, size + 1)) > size:
        tick("change of order", len(found))
        (relation,) = linear_relations(list(map(normal_form, monomials)), ring.field, most=1)
        found.append({monomials[j]: c for j, c in relation.items()})
        leads.append(monomials[max(relation)])
    return PackedPolynomials.pack(ring, reversed(found))
