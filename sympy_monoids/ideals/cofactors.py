"""Cofactors and syzygies, from Gröbner bases of a free module that lies in a polynomial ring.

For generators ``f[i]``, take the submodule of the ``f[i]*z + e[i]``. With ``z`` eliminated, its
Gröbner basis has the syzygies; and it reduces a member times ``z`` to minus its cofactors (Greuel
and Pfister, *A Singular Introduction to Commutative Algebra*, §2.5 and §2.8).

The basis elements, or *tags*, are monomials in four more variables: ``z`` itself, and for ``m``
generators ``e[i] = a**i * b**(m - i) * c**degree(f[i])``. Here ``a`` and ``b`` are so heavy that
F4, stopped at a degree, never pairs two different tags.
"""

from collections.abc import Iterable, Sequence
from itertools import compress, count

from ..control import watched
from ..core.index import minimal_vectors
from ..core.polynomials.coding import largest_degree
from ..core.polynomials.division import Divisors
from ..core.polynomials.orders import Grading, TermOrder
from ..core.polynomials.rings import Polynomial, homogenized, with_variables
from ..core.vectors import Vector, join, unit
from .polynomial_ring import Basis, PolynomialRing

#: The number of the variables ``z``, ``c``, ``a`` and ``b``, which precede the ring's own. So
#: the reverse lexicographic order compares terms before their tags.
_TAG_VARIABLES = 4


class _Module:
    """The tagged module of some homogeneous generators, up to a degree."""

    def __init__(
        self, ring: PolynomialRing, grading: Grading, generators: Sequence[Polynomial], top: int
    ) -> None:
        self._one, self._size, heavy = (0,) * ring.count, len(generators), top + 1
        weights = (self._size * heavy, 1, heavy, heavy, *grading.weights)
        self.ring = ring.with_order(TermOrder((weights, unit(0, len(weights)))))
        self._top = top + self._size * heavy
        self.generators = [
            self.times_z(f) | {self._tag(i, _degree(f, grading)): 1}
            for i, f in enumerate(generators)
        ]

    def _tag(self, i: int, degree: int) -> Vector:
        return (0, degree, i, self._size - i, *self._one)

    def times_z(self, f: Polynomial) -> Polynomial:
        return with_variables(f, unit(0, _TAG_VARIABLES))

    def _products_of_tags(self) -> list[Polynomial]:
        """Return monomials that divide every product of tags, for an engine that cannot stop."""
        tags = [(2, 0, 0, 0), (1, 0, 1, 0), (1, 0, 0, 1)]
        tags += [(0, 0, i, self._size + 1 - i) for i in range(self._size + 2)]
        return [{tag + self._one: 1} for tag in tags]

    def basis(self, elements: Sequence[Polynomial]) -> Basis:
        """Return the Gröbner basis of a submodule."""
        is_needed = not self.ring.field.is_prime_field
        products = self._products_of_tags() if is_needed else []
        return self.ring.basis_up_to([*elements, *products], self._top)

    def is_syzygy(self, lead: Vector) -> bool:
        z, _, a, b = lead[:_TAG_VARIABLES]
        return not z and a + b == self._size

    def entries(self, element: Polynomial) -> list[Polynomial]:
        """Return the coefficient of each ``e[i]``, with the last variable set to 1."""
        found: list[Polynomial] = [{} for _ in range(self._size)]
        for m, c in watched(element.items()):
            found[m[2]][m[_TAG_VARIABLES:-1]] = c
        return found


def _degree(f: Polynomial, grading: Grading) -> int:
    return max(map(grading.degree, f), default=0)


def _with_new_variable(
    ring: PolynomialRing, grading: Grading, generators: Iterable[Polynomial]
) -> tuple[PolynomialRing, Grading, list[Polynomial]]:
    """Homogenize by a new last variable. It does not occur if it is not needed."""
    larger = Grading((*grading.weights, 1))
    return (
        ring.with_order(TermOrder((larger.weights,))),
        larger,
        [homogenized(f, grading) for f in generators],
    )


def _raised(f: Polynomial, exponent: int) -> Polynomial:
    return {(*m[:-1], m[-1] + exponent): c for m, c in f.items()}


def _least_multiples(
    ring: PolynomialRing, grading: Grading, generators: list[Polynomial], members: list[Polynomial]
) -> list[Polynomial]:
    """Multiply each member by the least power of the last variable that puts it in the ideal."""
    if not any(m[-1] for f in generators for m in f):
        return members
    top = max(_degree(f, grading) for f in members)
    for bits in count():
        basis = ring.basis_up_to(list(filter(None, generators)), top + (1 << bits) - 1)
        if all(basis.contains(_raised(f, (1 << bits) - 1)) for f in members):
            break
    return [next(filter(basis.contains, (_raised(f, k) for k in count()))) for f in members]


def cofactors(
    ring: PolynomialRing,
    grading: Grading,
    generators: Sequence[Polynomial],
    members: Sequence[Polynomial],
) -> list[list[Polynomial]]:
    """Write each of some members of an ideal as a combination of its generators.

    Any grading will do, but one in which the generators are homogeneous is the fastest.
    """
    if not generators or not members:
        return [[] for _ in members]
    ring = ring.containing([*generators, *members])
    larger, grading, forms = _with_new_variable(ring, grading, [*generators, *members])
    forms, wanted = forms[: len(generators)], forms[len(generators) :]
    module = _Module(larger, grading, forms, max(_degree(f, grading) for f in wanted))
    divisors = Divisors(
        module.ring, largest_degree([*module.generators, *wanted]), module.generators
    )
    rests = [divisors.normal_form(module.times_z(f)) for f in wanted]
    is_open = [not all(map(module.is_syzygy, rest)) for rest in rests]
    if any(is_open):  # Plain division, whose cofactors are the shortest, was not enough.
        wanted = _least_multiples(larger, grading, forms, list(compress(wanted, is_open)))
        module = _Module(larger, grading, forms, max(_degree(f, grading) for f in wanted))
        basis = module.basis(module.generators)
        for k, f in zip(compress(count(), is_open), wanted):
            rests[k] = basis.normal_form(module.times_z(f))
    return [module.entries(ring.scale(-1, rest)) for rest in rests]


def _largest_pair_degree(leads: Sequence[Vector], grading: Grading) -> int:
    """Return a degree up to which the syzygies of a Gröbner basis are generated (Schreyer)."""
    lcms = ({join(m, other) for other in leads[:k]} for k, m in enumerate(watched(leads)))
    return max((grading.degree(m) for own in lcms for m in minimal_vectors(own)), default=0)


def syzygies(
    ring: PolynomialRing, grading: Grading, generators: Sequence[Polynomial]
) -> list[list[Polynomial]]:
    """Return generators of the relations among some polynomials; minimal if those are homogeneous.

    Each relation homogenizes to one among the homogenized polynomials.
    """
    if not generators:
        return []
    larger, grading, forms = _with_new_variable(ring.containing(generators), grading, generators)
    leads = larger.groebner_basis(list(filter(None, forms))).leads()
    top = max(_largest_pair_degree(leads, grading), *(_degree(f, grading) for f in forms))
    module = _Module(larger, grading, forms, top)
    basis = module.basis(module.generators)
    found = list(compress(basis.generators(), map(module.is_syzygy, basis.leads())))[::-1]
    needed = module.ring.irredundant(found, module.basis)
    return [module.entries(found[k]) for k in needed]
