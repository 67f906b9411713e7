"""From a reduced Gröbner basis in a degree order to that in any other order."""

from heapq import heappop, heappush

from ...control import tick, watched
from ..groebner import staircase
from ..index import Index
from ..vectors import Rows, Vector, add, identity, subtract
from .bases import NOTHING, dense_numerator, minimal_part, solved
from .certificate import NO_PAIRS, reduce_to_zero
from .division import Divisors, divisors_of
from .f4 import Problem
from .nullspace import relations
from .sparse import Coded, Coding, Polynomial, Polynomials, cleaned, homogenised_order

#: FGLM holds a dense matrix of this many columns, and needs its cube in time.
_LARGEST_FGLM = 3000


def converted(basis: Polynomials, order: Rows, target: Rows, p: int) -> Polynomials:
    if not basis:
        return NOTHING
    weights = tuple(order[0])
    if not any(basis.leads()[0]):
        return basis
    if basis.is_homogeneous(weights):
        return _by_hilbert_series(basis, order, [weights, *target], p)
    count = len(weights)
    if staircase.is_cofinite(basis.leads(), count):
        size = sum(map(staircase.box_size, staircase.finite_boxes(basis.leads(), count)))
        if size <= _LARGEST_FGLM:
            return _by_fglm(divisors_of(basis, count, order, p, size), count, size, target)
    # A basis in a degree order generates the homogenisation of the ideal.
    rows = [(*weights, 1), *((*row, 0) for row in target), (*(1 for _ in weights), 0)]
    found = _by_hilbert_series(basis.homogenised(weights), homogenised_order(order), rows, p)
    return _interreduced(minimal_part(found.restricted(slice(-1))), count, target, p)


def _by_hilbert_series(basis: Polynomials, order: Rows, target: Rows, p: int) -> Polynomials:
    """Traverso's algorithm (1996), for a homogeneous ideal.

    Modulo a prime, a monic Gröbner basis stays one. So a candidate's leads have the ideal's Hilbert
    series, and it is right if it lies in the ideal.
    """
    numerator = dense_numerator(basis.leads(), tuple(order[0]))
    generators = Polynomials.of(basis, target, p)
    problem = Problem(generators, target, numerator=numerator, avoided=basis.leading_coefficients())

    def lies_in_the_ideal(found: Polynomials) -> bool:
        return reduce_to_zero(basis, Polynomials.of(found, order, 0), order, NO_PAIRS)

    return solved(problem, p, lies_in_the_ideal)


def _interreduced(basis: Polynomials, count: int, order: Rows, p: int) -> Polynomials:
    coding = divisors_of(basis, count, order, p).coding
    divisors, reduced = Divisors(coding, p), []
    for f in sorted(map(coding.coded, basis), key=max):
        reduced.append(divisors.remainder(f))
        divisors.append(reduced[-1])
    return Polynomials.of(map(coding.decoded, reversed(reduced)), order, p)


class _NormalForms:
    """Those of monomials, each from that of a divisor."""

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
            self._known[monomial] = cleaned(total, self._divisors.p)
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


def _by_fglm(divisors: Divisors, count: int, size: int, target: Rows) -> Polynomials:
    """Faugère, Gianni, Lazard and Mora (1993), for a quotient ring of dimension ``size``.

    Among ``size + 1`` monomials there is a relation, and the first gives the next polynomial.
    """
    coding, normal_form = Coding(count, target, size), _NormalForms(divisors, count)
    basis: list[Polynomial] = []
    leads: list[Vector] = []
    while len(monomials := _least_monomials(coding, leads, count, size + 1)) > size:
        tick("change of order", len(basis))
        (relation,) = relations(list(map(normal_form, monomials)), divisors.p, most=1)
        basis.append({monomials[j]: c for j, c in relation.items()})
        leads.append(monomials[max(relation)])
    return Polynomials.of(reversed(basis), target, divisors.p)
