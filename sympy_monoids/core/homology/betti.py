"""Multigraded Betti numbers.

Mapping cones give a resolution of a monomial ideal, which lifts to each ideal that has it as its
initial ideal. Its ranks exceed the Betti numbers only by cancellations between neighbouring
homological degrees. Where there are such neighbours, a simplicial complex decides (Miller and
Sturmfels, *Combinatorial Commutative Algebra*, Theorems 1.34 and 9.2).
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Generator, Iterator, Sequence
from functools import cache
from itertools import pairwise

from ...control import STEP, tick, watched
from ..index import Index
from ..lattices.lattice import IntLattice
from ..memo import once
from ..native.calls import call_native
from ..polyhedra.polytopes import Polytopes
from ..search import unwound
from ..vectors import (
    Rows,
    Vector,
    add,
    dot,
    entries_of,
    identity,
    members,
    positive_part,
    subtract,
    support,
    transpose,
    unit,
)
from .complexes import homologies

#: For one monomial of each degree, the rank in each homological degree.
Ranks = dict[Vector, dict[int, int]]
#: The complexes that are held at once. More share better between threads, and take more memory.
_PORTION = 512


def _frame(leads: Sequence[Vector], degrees: Rows, size: int) -> Ranks:
    """Return the ranks of the iterated mapping cone.

    Monomials, degrees and ranks are digits of integers.
    """
    count, top = len(degrees), max(map(max, leads), default=0)
    width = top.bit_length() + 1
    guards = sum(1 << width * j + width - 1 for j in range(count))
    half = top * sum(abs(a) for degree in degrees for a in degree) + 1
    places = [(2 * half) ** k for k in range(size)]
    weights, slot = (
        [dot(degree, places) for degree in degrees],
        min(len(leads), (count + 1) * len(leads).bit_length()) + 1,
    )

    terms = {0: (0,) * count}

    @cache
    def degree_of(monomial: int) -> int:
        term = tuple([monomial >> width * j & (1 << width) - 1 for j in range(count)])
        degree = dot(weights, term)
        terms[degree] = term
        return degree

    def colon(earlier: Vector, monomial: int) -> Vector:
        quotients = set()
        for other in earlier:
            difference = (other | guards) - monomial
            kept = difference & guards
            quotients.add(difference & kept - (kept >> width - 1))
        found: list[int] = []
        for quotient in sorted(quotients):
            for known in found:
                if (quotient | guards) - known & guards == guards:
                    break
            else:
                found.append(quotient)
        return tuple(found)

    def ranks(ideal: Vector) -> Generator[Vector, dict[int, int], dict[int, int]]:
        total: dict[int, int] = defaultdict(int, {0: 1})
        # In increasing order each colon ideal loses a variable, which bounds the ranks.
        for k, monomial in enumerate(ideal):
            shift = degree_of(monomial)
            lower = yield colon(ideal[:k], monomial)
            tick(work=STEP * (1 + (k + len(lower)) // 4))
            for degree, numbers in lower.items():
                total[degree + shift] += numbers << slot
                if degree + shift not in terms:
                    terms[degree + shift] = add(terms[degree], terms[shift])
        return total

    ordered = sorted(leads, key=lambda v: (sum(v), v[::-1]))
    found = unwound(ranks, remember=True)(
        tuple(sum(e << width * j for j, e in entries_of(v)) for v in watched(ordered))
    )
    mask = (1 << slot) - 1

    def unpacked(numbers: int) -> dict[int, int]:
        slots = [numbers >> slot * i & mask for i in range(numbers.bit_length() // slot + 1)]
        return {i: rank for i, rank in enumerate(slots) if rank}

    return {terms[degree]: unpacked(numbers) for degree, numbers in watched(found.items())}


class Resolution:
    """The minimal resolution of a quotient ring, whose degrees are given by monomials.

    ``complexes`` gives the faces for some of them. Homological degree ``i`` belongs to the faces
    of size ``i - shift``.
    """

    def __init__(self, frame: Ranks, complexes: Callable[[Rows], Rows], shift: int) -> None:
        self._frame, self._complexes, self._shift = frame, complexes, shift
        self._settled: dict[int, Ranks] = defaultdict(dict)

    def _ranks(self, degrees: Collection[Vector], characteristic: int) -> Ranks:
        settled = self._settled[characteristic]
        # In a run of neighbours the alternating sum stays, which gives the first from the others.
        unknown = {}
        for degree in watched(degrees):
            ranks = self._frame[degree]
            sizes = [i - self._shift for i in ranks if i - 1 in ranks]
            if sizes and degree not in settled:
                unknown[degree] = sizes
        waiting = list(unknown)
        for done in range(0, len(waiting), _PORTION):
            tick("Betti numbers", done, len(waiting))
            part = waiting[done : done + _PORTION]
            found = homologies(self._complexes(part), [unknown[d] for d in part], characteristic)
            for degree, sizes_found in zip(part, found):
                left, cancelled = {}, 0
                for i, rank in sorted(self._frame[degree].items(), reverse=True):
                    left[i] = sizes_found.get(i - self._shift, rank - cancelled)
                    cancelled = rank - cancelled - left[i]
                settled[degree] = left
        return {degree: settled.get(degree, self._frame[degree]) for degree in degrees}

    def numbers(self, characteristic: int) -> Iterator[tuple[int, Vector, int]]:
        """Yield each homological degree with a monomial of the degree, and the Betti number."""
        for degree, ranks in watched(self._ranks(self._frame, characteristic).items()):
            yield from ((i, degree, rank) for i, rank in ranks.items() if rank)

    @once
    def last(self, characteristic: int) -> tuple[int, int]:
        """Return the projective dimension and the Betti number there, without the earlier ones."""
        for i in reversed(range(max(map(max, self._frame.values())) + 1)):
            degrees = [degree for degree, ranks in watched(self._frame.items()) if i in ranks]
            if total := sum(ranks[i] for ranks in self._ranks(degrees, characteristic).values()):
                return i, total
        raise AssertionError


class Koszul:
    """The resolution of a complete intersection, from one monomial of each generator."""

    def __init__(self, terms: Rows, count: int, degree_of: Callable[[Vector], Vector]) -> None:
        self._terms, self._count, self._degree_of = terms, count, degree_of

    def numbers(self, characteristic: int) -> Iterator[tuple[int, Vector, int]]:
        """Yield each step of the resolution with a term of a degree, and its Betti number."""
        zero = (0,) * self._count
        chosen, ranks = {self._degree_of(zero): zero}, Counter([(0, zero)])
        for term in self._terms:
            products = {}
            for other in watched(list(chosen.values())):
                product = add(term, other)
                products[other] = chosen.setdefault(self._degree_of(product), product)
            ranks.update({(i + 1, products[v]): rank for (i, v), rank in watched(ranks.items())})
        return ((i, term, rank) for (i, term), rank in ranks.items())

    def last(self, characteristic: int) -> tuple[int, int]:
        """Return the last step of the resolution, and its total Betti number."""
        return len(self._terms), 1


def monomial_resolution(generators: Sequence[Vector], count: int) -> Resolution | Koszul:
    """Resolve a proper ideal with these minimal generators."""
    if all(sum(map(bool, column)) < 2 for column in zip(*generators)):
        return Koszul(generators, count, tuple)
    index = Index(count, generators)

    def complexes(degrees: Rows) -> Rows:
        return [
            [support(subtract(degree, generators[i])) for i in members(index.divisors(degree))]
            for degree in watched(degrees)
        ]

    return Resolution(_frame(generators, identity(count), count), complexes, 1)


@once
def lattice_resolution(lattice: IntLattice) -> Resolution | Koszul:
    """Resolve the ideal of a positively graded lattice."""
    (matrix, moduli), grading, width = lattice.equations(), lattice.grading(), lattice.width

    def degree_of(term: Vector) -> Vector:
        return tuple(
            [dot(row, term) % m if m else dot(row, term) for row, m in zip(matrix, moduli)]
        )

    if lattice.is_complete_intersection():
        return Koszul(list(map(positive_part, lattice.markov_basis())), width, degree_of)
    basis = lattice.groebner_basis([grading, *(unit(j, width, -1) for j in reversed(range(width)))])
    frame = _frame(list(map(positive_part, basis)), transpose(matrix, width), len(matrix))
    if any(moduli):
        merged: dict[Vector, Counter[int]] = defaultdict(Counter)
        chosen: dict[Vector, Vector] = {}
        for term, ranks in watched(frame.items()):
            merged[chosen.setdefault(degree_of(term), term)].update(ranks)
        frame = dict(merged)
    fibres = cache(lambda: Polytopes(lattice.hermite, grading))

    def complexes(terms: Rows) -> Rows:
        if found := call_native("fibre_complexes", basis=basis, terms=terms):
            return [found.facets[start:end] for start, end in pairwise([0, *found.ends])]
        return [list(set(map(support, fibres().listed(tuple(term))))) for term in watched(terms)]

    return Resolution(frame, complexes, 0)
