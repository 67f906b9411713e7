"""The change of order for finitely many solutions (Faugère, Gianni, Lazard and Mora, 1993).

A walk meets the monomials in the new order, and finds the exact normal form of each. A monomial is
a lead if its normal form depends on the earlier ones, and then its multiples are left out. The walk
decides that modulo a prime. The relations, which are the new basis, are then found and proved all
at once.
"""

from heapq import heappop, heappush
from itertools import pairwise
from math import lcm
from typing import NamedTuple

from ...control import tick, watched
from ..fields import Coefficient, PrimeField
from ..index import Index
from ..linear.sparse import SparseEchelon
from ..native.calls import call_native
from ..vectors import Vector, add, identity, subtract
from .coding import Coded, Coding
from .division import Divisors
from .nullspace import linear_relations
from .orders import TermOrder
from .packed import PackedPolynomials
from .rings import Polynomial


class _Walk(NamedTuple):
    """The standard monomials and the leads of the new order, increasing."""

    monomials: list[Vector]
    #: Their normal forms, all times one number. The keys stand for the old standard monomials.
    forms: list[dict[int, Coefficient]]
    #: The positions of the leads.
    leads: list[int]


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


def _walk_in_python(basis: PackedPolynomials, size: int, target: TermOrder, prime: int) -> _Walk:
    count, coding = basis.ring.count, Coding(target, size)
    normal_form = _NormalForms(Divisors.of_basis(basis, size), count)
    walk, index, echelon = (
        _Walk([], [], []),
        Index(count, []),
        SparseEchelon[int](PrimeField(prime)),
    )
    queue, seen = [(0, (0,) * count)], set[Vector]()
    while queue:
        monomial = heappop(queue)[1]
        if index.divisors(monomial):
            continue
        tick("change of order", len(walk.monomials), size)
        form = normal_form(monomial)
        if echelon.add(
            dict(zip(form, basis.ring.field.normalize(list(form.values()))) if form else {})
        ):
            for multiple in {add(monomial, x) for x in identity(count)} - seen:
                seen.add(multiple)
                heappush(queue, (coding.code(multiple), multiple))
        else:
            walk.leads.append(len(walk.monomials))
            index = Index(count, [monomial, *(walk.monomials[i] for i in walk.leads[:-1])])
        walk.monomials.append(monomial)
        walk.forms.append(form)
    return walk


def _walk(basis: PackedPolynomials, size: int, target: TermOrder, prime: int) -> _Walk:
    found = call_native(
        "fglm",
        exponents=basis.exponents,
        coefficients=basis.digits(),
        ends=basis.ends,
        order=basis.ring.order.rows,
        target=target.rows,
        primes=[prime],
        is_modular=bool(basis.ring.field.characteristic),
    )
    if not found:
        return _walk_in_python(basis, size, target, prime)
    field, forms = basis.ring.field, []
    common = lcm(*(found.entries[end - 1] for end in found.ends))
    for start, end in watched(pairwise([0, *found.ends])):
        factor = common // found.entries[end - 1]
        terms = zip(found.columns[start : end - 1], found.entries[start : end - 1])
        forms.append(field.nonzero_terms({s: c * factor for s, c in terms}))
    return _Walk(list(found.monomials), forms, found.leads)


def by_fglm(basis: PackedPolynomials, size: int, target: TermOrder) -> PackedPolynomials:
    """Return the reduced basis for another order, given one with ``size`` standard monomials."""
    field = basis.ring.field
    for prime in field.primes(basis.leading_coefficients()):
        walk = _walk(basis, size, target, prime)
        relations = linear_relations(walk.forms, field)
        if list(map(max, relations)) == walk.leads:
            found: list[Polynomial] = [
                {walk.monomials[j]: c for j, c in own.items()} for own in reversed(relations)
            ]
            return PackedPolynomials.pack(basis.ring.with_order(target), found)
    raise AssertionError  # Only finitely many primes are unlucky.


def minimal_polynomial(basis: PackedPolynomials, size: int, j: int) -> Polynomial:
    """Return the element of least degree in variable ``j`` alone, as a polynomial in that one.

    The basis has ``size`` standard monomials.
    """
    field, count = basis.ring.field, basis.ring.count
    target = TermOrder.grevlex(count).eliminating(set(range(count)) - {j})
    for prime in field.primes(basis.leading_coefficients()):
        walk = _walk(basis, size, target, prime)
        for relation in linear_relations(walk.forms[: walk.leads[0] + 1], field):
            return {(e,): c for e, c in relation.items()}
    raise AssertionError  # Only finitely many primes are unlucky.
