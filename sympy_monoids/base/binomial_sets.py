"""Large sets of binomials or monomials, built many times faster than by ``FiniteSet``.

SymPy spends its time on finding the canonical order of factors, terms and
elements. For symbols, plain or indexed, that order follows from the exponents. The shortcut
is compared with SymPy's own result on a sample, and is not used with a
SymPy that sorts in another way.
"""

from collections.abc import Iterable, Sequence
from functools import cmp_to_key, lru_cache
from itertools import product
from operator import itemgetter
from typing import Any

from sympy import Add, Basic, Expr, FiniteSet, Indexed, Mul, S, Symbol
from sympy.core.sorting import _node_count

from ..control import tick, watched
from ..core.memo import building
from ..core.vectors import Vector, entries_of, inverse, sides, up_to_sign
from .polynomials import monomial

#: The least that SymPy takes for a product of powers in a set.
BYTES_OF_A_MONOMIAL = 200

_WORTHWHILE = 30
_NUMBER, _PRODUCT = S.One.class_key(), Mul.class_key()
#: A term, its node count, and its order under ``sort_key`` and under ``compare``.
_Term = tuple[Expr, int, tuple[Any, ...], tuple[int, ...]]


def _compare(a: Basic, b: Basic) -> int:
    tick()
    return a.compare(b)


class _Builder:
    """Terms in SymPy's canonical form, from the powers in them."""

    def __init__(self, gens: Sequence[Symbol], vectors: Iterable[Vector]) -> None:
        self._vectors = list(map(entries_of, watched(vectors)))
        used = {(j, abs(e)) for entries in self._vectors for j, e in entries}
        powers = {gens[j] ** e: (j, e) for j, e in watched(used)}
        places = inverse(
            sorted(range(len(gens)), key=[x.sort_key() for x in watched(gens)].__getitem__)
        )
        self._factors = sorted(powers, key=cmp_to_key(_compare))
        #: For each power: its rank among factors, its place among variables, its node count.
        self._facts = {
            (j, e): (rank, (places[j], e), _node_count(factor), gens[j].class_key())
            for rank, factor in enumerate(self._factors)
            for j, e in [powers[factor]]
        }
        self._terms: dict[tuple[object, ...], _Term] = {}

    def term(self, sign: int, *powers: tuple[int, int]) -> _Term:
        if (known := self._terms.get((sign, powers))) is not None:
            return known
        ranks, entries, nodes, kinds = (
            zip(*sorted(map(self._facts.__getitem__, powers))) if powers else [()] * 4
        )
        args = [S.NegativeOne] * (sign < 0) + [self._factors[r] for r in ranks]
        kind = _PRODUCT if len(powers) > 1 else kinds[0] if powers else _NUMBER
        known = self._terms[sign, powers] = (
            Mul._from_args(args, True),
            sum(nodes) + (sign < 0 or not args) + (len(args) > 1),
            (kind, len(entries), sorted(entries), sign),
            (-1,) * (sign < 0) + ranks,
        )
        return known

    def monomials(self) -> FiniteSet:
        terms = [self.term(1, *entries) for entries in watched(self._vectors)]
        return _sorted_set([((nodes, key), term) for term, nodes, key, _ in terms])

    def binomials(self) -> FiniteSet:
        keyed = []
        for entries in watched(self._vectors):
            plus, plus_nodes, first, plus_ranks = self.term(1, *[p for p in entries if p[1] > 0])
            minus, nodes, second, ranks = self.term(-1, *[(j, -e) for j, e in entries if e < 0])
            if second[2] and second[2][0] < first[2][0]:
                first, second = second, first
            if len(plus_ranks) > 1 < len(ranks):
                is_in_order = (len(plus_ranks), plus_ranks) < (len(ranks), ranks)
            else:
                is_in_order = len(ranks) > 1 and plus.compare(minus) < 0
            args = (plus, minus) if is_in_order else (minus, plus)
            keyed.append(((plus_nodes + nodes, first, second), Add._from_args(args, True)))
        return _sorted_set(keyed)


def presorted_set(elements: Sequence[Basic]) -> FiniteSet:
    """Return the set of some distinct elements that are in SymPy's order already."""
    result = Basic.__new__(FiniteSet, *elements)
    result._args_set = set(result.args)
    return result if elements else FiniteSet()


def _sorted_set(keyed: list[tuple[Any, Expr]]) -> FiniteSet:
    return presorted_set([element for _, element in sorted(keyed, key=itemgetter(0))])


def _ordinary_binomials(gens: Sequence[Symbol], vectors: Iterable[Vector]) -> FiniteSet:
    return FiniteSet(
        *[monomial(gens, a) - monomial(gens, b) for a, b in map(sides, watched(vectors))]
    )


def _ordinary_monomials(gens: Sequence[Symbol], vectors: Iterable[Vector]) -> FiniteSet:
    return FiniteSet(*[monomial(gens, v) for v in vectors])


@lru_cache(maxsize=64)
def _shortcut_is_sound(gens: tuple[Symbol, ...]) -> bool:
    moves = up_to_sign(product((-1, 0, 2), repeat=3))[::2]
    words = list(product((0, 1, 2), (0, 2), (0, 1)))[1::2]
    quick = _Builder(gens, moves).binomials(), _Builder(gens, words).monomials()
    return quick == (_ordinary_binomials(gens, moves), _ordinary_monomials(gens, words))


def _has_shortcut(gens: Sequence[Symbol], vectors: Sequence[Vector]) -> bool:
    if len(vectors) < _WORTHWHILE or len(gens) < 3 or not set(map(type, gens)) <= {Symbol, Indexed}:
        return False
    is_distinct = len({x.sort_key() for x in watched(gens)}) == len(gens)
    return is_distinct and _shortcut_is_sound((gens[0], gens[-1], gens[1]))


@building()
def binomial_set(gens: Sequence[Symbol], vectors: Sequence[Vector]) -> FiniteSet:
    """Return the binomials of distinct vectors whose first non-zero entry is positive."""
    if _has_shortcut(gens, vectors):
        return _Builder(gens, vectors).binomials()
    return _ordinary_binomials(gens, vectors)


@building()
def monomial_set(gens: Sequence[Symbol], vectors: Sequence[Vector]) -> FiniteSet:
    """Return the monomials of distinct exponent vectors."""
    if _has_shortcut(gens, vectors):
        return _Builder(gens, vectors).monomials()
    return _ordinary_monomials(gens, vectors)
