"""Multigraded Betti numbers.

Mapping cones give a resolution of a monomial ideal, which lifts to each ideal that has it as its
initial ideal. Its ranks exceed the Betti numbers only by cancellations between neighbouring
homological degrees. Where there are such neighbours, a simplicial complex decides (Miller and
Sturmfels, *Combinatorial Commutative Algebra*, Theorems 1.34 and 9.2).
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from functools import cache

from ...control import tick, watched
from ..index import Index
from ..lattices.lattice import IntLattice
from ..linear.echelon import LinearMap
from ..memo import once
from ..polyhedra.polytopes import Polytopes
from ..search import unwound
from ..vectors import (
    Rows,
    Vector,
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
from .complexes import homology

#: For each degree, the rank in each homological degree.
Ranks = dict[Vector, dict[int, int]]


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

    @cache
    def degree_of(monomial: int) -> int:
        return sum([w * (monomial >> width * j & (1 << width) - 1) for j, w in enumerate(weights)])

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
            for degree, numbers in (yield colon(ideal[:k], monomial)).items():
                total[degree + shift] += numbers << slot
        return total

    ordered = sorted(leads, key=lambda v: (sum(v), v[::-1]))
    found = unwound(ranks, remember=True)(
        tuple(sum(e << width * j for j, e in entries_of(v)) for v in watched(ordered))
    )
    offset, mask = half * sum(places), (1 << slot) - 1
    return {
        tuple([(degree + offset) // p % (2 * half) - half for p in places]): {
            i: rank
            for i in range(numbers.bit_length() // slot + 1)
            if (rank := numbers >> slot * i & mask)
        }
        for degree, numbers in watched(found.items())
    }


class Resolution:
    """The minimal resolution of a quotient ring. ``faces`` gives the complex of a degree.

    Homological degree ``i`` belongs to its faces of size ``i - shift``.
    """

    def __init__(self, frame: Ranks, faces: Callable[[Vector], Iterable[int]], shift: int) -> None:
        self._frame, self._faces, self._shift = frame, faces, shift

    @once
    def _in_degree(self, degree: Vector, characteristic: int) -> dict[int, int]:
        ranks = self._frame[degree]
        # In a run of neighbours the alternating sum stays, which gives the first from the others.
        unknown = [i - self._shift for i in ranks if i - 1 in ranks]
        if not unknown:
            return ranks
        sizes = homology(self._faces(degree), unknown, characteristic)
        found, cancelled = {}, 0
        for i in sorted(ranks, reverse=True):
            found[i] = sizes.get(i - self._shift, ranks[i] - cancelled)
            cancelled = ranks[i] - cancelled - found[i]
        return found

    def numbers(self, characteristic: int) -> Iterator[tuple[int, Vector, int]]:
        for done, degree in enumerate(self._frame):
            tick("Betti numbers", done, len(self._frame))
            yield from (
                (i, degree, rank)
                for i, rank in self._in_degree(degree, characteristic).items()
                if rank
            )

    @once
    def last(self, characteristic: int) -> tuple[int, int]:
        """Return the projective dimension and the Betti number there, without the earlier ones."""
        for i in reversed(range(max(map(max, self._frame.values())) + 1)):
            degrees = (degree for degree, ranks in watched(self._frame.items()) if i in ranks)
            if total := sum(self._in_degree(degree, characteristic)[i] for degree in degrees):
                return i, total
        raise AssertionError


def monomial_resolution(generators: Sequence[Vector], count: int) -> Resolution:
    """Resolve a proper ideal with these minimal generators. The degrees are exponents."""
    index = Index(count, generators)

    def faces(degree: Vector) -> Iterator[int]:
        return (support(subtract(degree, generators[i])) for i in members(index.divisors(degree)))

    return Resolution(_frame(generators, identity(count), count), faces, 1)


@once
def lattice_resolution(lattice: IntLattice) -> Resolution:
    """Resolve the ideal of a positively graded lattice. The degrees are values of its equations."""
    (matrix, moduli), grading = lattice.equations(), lattice.grading()
    leads = list(
        map(
            positive_part,
            lattice.groebner_basis(
                [grading, *(unit(j, lattice.width, -1) for j in reversed(range(lattice.width)))]
            ),
        )
    )
    frame: dict[Vector, Counter[int]] = defaultdict(Counter)
    for degree, ranks in watched(
        _frame(leads, transpose(matrix, lattice.width), len(matrix)).items()
    ):
        frame[tuple([a % m if m else a for a, m in zip(degree, moduli)])].update(ranks)
    linear = LinearMap(matrix, lattice.width, moduli)
    fibres = cache(lambda: Polytopes(lattice.hermite, grading))
    return Resolution(
        dict(frame), lambda degree: map(support, fibres().listed(linear.preimage(degree) or ())), 0
    )
