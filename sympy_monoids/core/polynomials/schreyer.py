"""Schreyer's free resolution of a homogeneous ideal, and its Betti numbers.

The syzygies of a Gröbner basis are again one, in the order that it induces, and their leading terms
follow from the leading terms alone. These are the *frame* (La Scala and Stillman, J. Symbolic
Comput. 26, 1998). The resolution is not minimal, but tensored with the field it keeps just its
constant entries. So the Betti numbers are the sizes of the frame, less the ranks of the constant
parts (Eröcal, Motsak, Schreyer and Steenpass, J. Symbolic Comput. 74, 2016).

A *block* has the elements of one level and one degree, in the largest grading of the basis. A map
is computed only where a rank needs it. ``native/polynomials/schreyer.h`` has the compiled version.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from heapq import heapify, heappop, heappush
from itertools import islice, pairwise
from typing import NamedTuple, TypeAlias

from ...control import STEP, tick, watched
from ..fields import Coefficient, Field, PrimeField
from ..index import minimal_vectors
from ..linear.echelon import quotient_map
from ..linear.lll import lll
from ..linear.sparse import SparseEchelon
from ..native.calls import Declined, NativeResult, call_native
from ..vectors import Rows, Vector, add, dot, positive_part, subtract
from .coding import TERMS_PER_STEP, Coding
from .packed import PackedPolynomials
from .rings import Polynomial, Ring

#: An element of a free module: a coefficient for each basis element and monomial.
Column: TypeAlias = dict[tuple[int, Vector], Coefficient]
#: A term of a free module: the code of its monomial times that of its element, and the element.
#: Such pairs compare as Schreyer's order does.
_Term: TypeAlias = tuple[int, int]
#: The compiled version keeps multidegrees in words.
_LARGEST_WEIGHT = 1 << 61


class BettiNumber(NamedTuple):
    """The number of generators in one step and multidegree, which is that of the ``monomial``."""

    level: int
    monomial: Vector
    number: int


class _Block(NamedTuple):
    monomial: Vector
    number: int
    #: That of its constant part.
    rank: int


def _frame_order(monomial: Vector) -> tuple[int, Vector]:
    """Sort by degree, and then those without the last variables first.

    For a stable ideal the frame is then Eliahou and Kervaire's minimal resolution.
    """
    return sum(monomial), monomial[::-1]


class Schreyer:
    """The resolution of a reduced Gröbner basis with a positive grading, over any field.

    Each polynomial of the basis has its leading term first. None is constant.

    >>> from sympy_monoids.core.fields import RATIONALS
    >>> from sympy_monoids.core.polynomials.orders import TermOrder
    >>> ring = Ring(RATIONALS, TermOrder.grevlex(2))
    >>> Schreyer(ring, [{(2, 0): 1}, {(1, 1): 1}]).betti_numbers()[-1]
    BettiNumber(level=2, monomial=(2, 1), number=1)
    """

    def __init__(self, ring: Ring, basis: Sequence[Polynomial]) -> None:
        self.ring = ring
        self.basis = sorted(basis, key=lambda f: _frame_order(next(iter(f))))
        #: Every monomial of the frame divides this one.
        self.top = tuple(map(max, zip((0,) * ring.count, *(next(iter(f)) for f in basis))))
        self._rows, self._moduli = _largest_grading(basis, ring.count)

    def multidegree(self, monomial: Vector) -> Vector:
        """Return the degree of a monomial in the largest grading."""
        weights = (dot(row, monomial) for row in self._rows)
        return tuple([w % m if m else w for w, m in zip(weights, self._moduli)])

    def _natively(
        self, field: Field, wanted: Rows = (), wants_maps: bool = False
    ) -> NativeResult | Declined:
        weights = (dot(list(map(abs, row)), self.top) for row in self._rows)
        bound = max(1, len(self.basis), *self._moduli, *weights, *map(abs, sum(self._rows, ())))
        if not self.basis or not field.is_prime_field or bound > _LARGEST_WEIGHT:
            return Declined.TOO_LARGE
        packed = PackedPolynomials.pack(self.ring, self.basis)
        return call_native(
            "schreyer",
            exponents=packed.exponents,
            coefficients=packed.digits(),
            ends=packed.ends,
            order=self.ring.order.rows,
            grading=self._rows,
            moduli=self._moduli,
            bound=bound + sum(self.top),
            primes=[field.characteristic] if field.characteristic else [],
            wanted=wanted,
            wants_maps=wants_maps,
        )

    def _blocks(self, field: Field) -> dict[Vector, _Block]:
        """Return the blocks that have a Betti number, each by its level and multidegree."""
        if found := self._natively(field):
            return dict(zip(found.keys, map(_Block, found.examples, found.numbers, found.ranks)))
        frame = _Frame(self, field)
        ranks = {key: frame.rank(key) for key in frame.blocks}
        blocks = {}
        for key, elements in frame.blocks.items():
            if number := len(elements) - ranks[key] - ranks.get(_shifted(key, 1), 0):
                blocks[key] = _Block(frame.totals[elements[0]], number, ranks[key])
        return blocks

    def _exact_ranks(self, keys: Rows) -> Sequence[int]:
        if found := self._natively(self.ring.field, keys):
            return found.ranks
        return list(map(_Frame(self, self.ring.field).rank, map(tuple, keys)))

    def _blocks_over_rationals(self) -> dict[Vector, _Block]:
        """Compute modulo a prime, and then over Q just those ranks that could be larger there.

        The basis is monic, so the maps have no denominators but its own, and a rank can only drop
        modulo another prime. That adds to the Betti numbers of two neighbouring blocks.
        """
        denominators = {c.denominator for f in self.basis for c in f.values()}
        blocks = self._blocks(PrimeField(next(self.ring.field.primes(denominators))))
        doubtful = [key for key in blocks if _shifted(key, -1) in blocks]
        for key, rank in zip(doubtful, self._exact_ranks(doubtful) if doubtful else ()):
            excess = rank - blocks[key].rank
            for own in key, _shifted(key, -1):
                monomial, number, known = blocks[own]
                blocks[own] = _Block(monomial, number - excess, known)
        return blocks

    def betti_numbers(self) -> list[BettiNumber]:
        """Return the multigraded Betti numbers of the quotient ring that are not 0."""
        field = self.ring.field
        is_rational = field.is_prime_field and not field.characteristic
        blocks = self._blocks_over_rationals() if is_rational else self._blocks(field)
        return [BettiNumber(key[0], b.monomial, b.number) for key, b in blocks.items() if b.number]

    def images(self) -> list[Column]:
        """Return the image of each element of the frame, with its leading term first.

        The elements go level after level. The first is the ring itself, with the image 0.
        """
        if found := self._natively(self.ring.field, wants_maps=True):
            terms = list(zip(found.elements.entries(), found.exponents))
            coefficients, spans = found.coefficients.entries(), pairwise([0, *found.ends])
            return [dict(zip(terms[a:b], coefficients[a:b])) for a, b in watched(spans)]
        frame = _Frame(self, self.ring.field)
        return list(map(frame.column, range(len(frame.totals))))


def _shifted(key: Vector, levels: int) -> Vector:
    return (key[0] + levels, *key[1:])


def _largest_grading(basis: Sequence[Polynomial], count: int) -> tuple[list[Vector], list[int]]:
    """Return weights and moduli whose kernel is spanned by the differences within each element."""
    differences = {subtract(m, next(iter(f))) for f in watched(basis) for m in islice(f, 1, None)}
    rows, moduli = quotient_map(list(differences), count)
    free = moduli.count(0)
    return [*lll(rows[:free]), *rows[free:]], moduli


class _Frame:
    """The Python fallback: a frame, whose maps are found one element at a time."""

    def __init__(self, resolution: Schreyer, field: Field) -> None:
        ring = replace(resolution.ring, field=field)
        self._field, self._coding = field, Coding(ring.order, sum(resolution.top))
        #: For each element, the product of the leading monomials from it down to the ring.
        self.totals: list[Vector] = []
        self.blocks: dict[Vector, list[int]] = defaultdict(list)
        self._resolution = resolution
        self._parents: list[int] = []
        self._levels: list[int] = []
        self._codes: list[int] = []
        self._children: list[list[int]] = []
        self._add_element(None, (0,) * ring.count)
        self._images: dict[int, dict[_Term, Coefficient]] = {0: {}}
        for i, f in enumerate(resolution.basis, 1):
            self._add_element(0, next(iter(f)))
            coded = self._coding.encode(f)
            self._images[i] = {(m, 0): _in_field(c, field) for m, c in coded.items()}
        element = 1
        while element < len(self.totals):
            self._add_children(element)
            element += 1

    def _add_element(self, parent: int | None, total: Vector) -> None:
        level = 0 if parent is None else self._levels[parent] + 1
        self.blocks[(level, *self._resolution.multidegree(total))].append(len(self.totals))
        if parent is not None:
            self._children[parent].append(len(self.totals))
        self.totals.append(total)
        self._parents.append(parent or 0)
        self._levels.append(level)
        self._codes.append(self._coding.code(total))
        self._children.append([])

    def _add_children(self, element: int) -> None:
        """Add an element for each minimal generator of the earlier siblings, divided by one."""
        own, first = self.totals[element], self._children[self._parents[element]][0]
        tick("resolution", element, len(self.totals), work=STEP * (1 + element - first))
        colon = {positive_part(subtract(other, own)) for other in self.totals[first:element]}
        for monomial in sorted(minimal_vectors(colon), key=_frame_order):
            self._add_element(element, add(own, monomial))

    def _reducer(self, term: _Term) -> int | None:
        """Return the first element whose leading term divides a term."""
        code, element = term
        children, divides = self._children[element], self._coding.divides
        return next((child for child in children if divides(self._codes[child], code)), None)

    def _image(self, element: int) -> dict[_Term, Coefficient]:
        """Divide the image of an element's leading term to 0, and keep the quotients."""
        if element in self._images:
            return self._images[element]
        total, parent = self._codes[element], self._parents[element]
        image: dict[_Term, Coefficient] = {(total, parent): 1}
        shift = total - self._codes[parent]
        rest = {(code + shift, k): c for (code, k), c in self._image(parent).items()}
        queue = [(-code, -k) for code, k in rest]
        heapify(queue)
        while queue:
            code, k = (-a for a in heappop(queue))
            # A term that no leading term divides cancels by itself in the end.
            if (reducer := self._reducer((code, k))) is None:
                continue
            if not (factor := self._field.canonical(-rest[code, k])):
                continue
            image[code, reducer] = factor
            shift, tail = code - self._codes[reducer], self._image(reducer)
            tick(work=STEP * (1 + 4 * len(tail) // TERMS_PER_STEP))
            for (own, j), c in islice(tail.items(), 1, None):
                if (own + shift, j) not in rest:
                    heappush(queue, (-own - shift, -j))
                rest[own + shift, j] = rest.get((own + shift, j), 0) + factor * c
        self._images[element] = image
        return image

    def rank(self, key: Vector) -> int:
        """Return the rank of the constant part of a block."""
        if _shifted(key, -1) not in self.blocks:
            return 0
        images = map(self._image, self.blocks[key])
        rows = ({k: c for (code, k), c in f.items() if code == self._codes[k]} for f in images)
        return SparseEchelon(self._field, rows).rank()

    def column(self, element: int) -> Column:
        """Return the image of an element, by the exponents of its monomials."""
        exponents, image = self._coding.exponents, self._image(element)
        return {(k, exponents(code - self._codes[k])): c for (code, k), c in image.items()}


def _in_field(c: Coefficient, field: Field) -> Coefficient:
    """Return a coefficient in its own field, or a rational one modulo a prime."""
    return field.divide(c.numerator, c.denominator) if isinstance(field, PrimeField) else c
