"""The reduced homology of a simplicial complex, which is given by faces as bit sets."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache, reduce
from itertools import accumulate, chain, combinations
from operator import or_

from ...control import watched
from ..fields import prime_field
from ..linear.sparse import SparseEchelon
from ..native.calls import call_native
from ..vectors import members, support

#: Up to so many vertices, one integer has a bit for each subset; beyond, faces are listed by size.
_MOST_TABLED = 16


def _maximal(faces: Iterable[int]) -> list[int]:
    found: list[int] = []
    for face in watched(sorted(set(faces), key=int.bit_count, reverse=True)):
        if all(face & ~known for known in found):
            found.append(face)
    return found


def _core(faces: Iterable[int]) -> list[int]:
    """Pass to the nerve, which has the same homology, as long as that makes the complex smaller."""
    facets = _maximal(faces)
    while len(facets) > 1:
        vertices = reduce(or_, facets)
        stars = (support([facet >> j & 1 for facet in facets]) for j in members(vertices))
        nerve = _maximal(stars)
        if (len(facets), len(nerve)) >= (vertices.bit_count(), len(facets)):
            break
        facets = nerve
    return facets


@lru_cache(maxsize=1 << 12)
def _subsets(face: int) -> int:
    """Return the bit set of all subsets."""
    return reduce(lambda bits, j: bits | bits << (1 << j), members(face), 1)


def _cells(facets: Sequence[int], sizes: Collection[int]) -> Iterable[int]:
    """Return the faces outside the star of one vertex.

    The star is a cone, so they carry the homology.
    """
    apex = 1 << Counter(j for facet in facets for j in members(facet)).most_common(1)[0][0]
    star, rest = [f for f in facets if f & apex], [f for f in facets if not f & apex]
    if max(facets) >> _MOST_TABLED == 0:
        return members(reduce(or_, map(_subsets, rest), 0) & ~reduce(or_, map(_subsets, star)))
    parts = (
        part
        for facet in rest
        for size in sizes
        for part in combinations([1 << j for j in members(facet)], size)
    )
    return {face for face in map(sum, watched(parts)) if all(face & ~facet for facet in star)}


def _homology(faces: Iterable[int], sizes: Collection[int], characteristic: int) -> dict[int, int]:
    facets = _core(faces)
    if len(facets) == 1:
        return {size: int(not size and not facets[0]) for size in sizes}
    cells = defaultdict(set)
    for face in _cells(facets, {size + k for size in sizes for k in (-1, 0, 1) if size + k > 0}):
        cells[face.bit_count()].add(face)

    def boundary(face: int, lower: set[int]) -> dict[int, int]:
        sides = [face ^ (1 << j) for j in members(face)]
        return {side: (-1) ** k for k, side in enumerate(sides) if side in lower}

    ranks = {
        size: SparseEchelon(
            prime_field(characteristic),
            (boundary(face, cells[size - 1]) for face in sorted(cells[size])),
        ).rank()
        if cells[size - 1]
        else 0
        for size in {size + k for size in sizes for k in (0, 1)}
    }
    return {size: len(cells[size]) - ranks[size] - ranks[size + 1] for size in sizes}


def homologies(
    complexes: Sequence[Sequence[int]], sizes: Sequence[Collection[int]], characteristic: int
) -> Iterator[dict[int, int]]:
    """Yield for each complex the rank of the homology for the faces of some sizes.

    Each has at least the empty face.
    """
    found = call_native(
        "homology",
        faces=list(chain.from_iterable(complexes)),
        ends=list(accumulate(map(len, complexes))),
        wanted_sizes=[sum(1 << size for size in own) for own in sizes],
        characteristic=characteristic,
    )
    left_out = set(found.too_large if found else ())
    for k, (faces, own) in enumerate(zip(complexes, sizes)):
        if found and k not in left_out:
            ranks = found.ranks[k]
            yield {size: ranks[size] if size < len(ranks) else 0 for size in own}
        else:
            yield _homology(faces, own, characteristic)
