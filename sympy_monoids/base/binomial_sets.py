"""Large sets of binomials or monomials, built many times faster than by ``FiniteSet``.

SymPy spends its time on finding the canonical order of factors, terms and
elements. For plain symbols that order follows from the exponents. The shortcut
is compared with SymPy's own result once, on a sample, and is not used with a
SymPy that sorts in another way.
"""

from collections.abc import Iterable, Sequence
from functools import cache, cmp_to_key
from itertools import product
from operator import itemgetter
from typing import Any

from sympy import Add, Basic, Expr, FiniteSet, Mul, S, Symbol, symbols

from ..control import tick
from ..core.vectors import Vector, negate, sides, up_to_sign
from .polynomials import monomial

_WORTHWHILE = 30


class _Builder:
    """Terms in SymPy's canonical form, from the positive entries of vectors."""

    def __init__(self, gens: Sequence[Symbol], vectors: Sequence[Vector]) -> None:
        self._by_name = sorted(range(len(gens)), key=lambda j: gens[j].name)
        used = {(j, abs(e)) for j, column in enumerate(zip(*vectors)) for e in set(column) if e}
        powers = {gens[j] ** e: (j, e) for j, e in used}
        self._factors = sorted(powers, key=cmp_to_key(Basic.compare))
        self._rank = {powers[factor]: r for r, factor in enumerate(self._factors)}

    def term(self, v: Vector, sign: int) -> tuple[Expr, int, tuple[Any, ...], tuple[Any, ...]]:
        """Return the term, its node count, and its order under ``sort_key`` and ``compare``."""
        tick()
        entries = [(place, v[j]) for place, j in enumerate(self._by_name) if v[j] > 0]
        ranks = sorted([self._rank[j, e] for j, e in enumerate(v) if e > 0])
        args = [self._factors[r] for r in ranks]
        nodes = sum([1 if e == 1 else 3 for _, e in entries])
        if sign < 0:
            args.insert(0, S.NegativeOne)
            ranks.insert(0, -1)
        nodes += (sign < 0 or not args) + (len(args) > 1)
        return Mul._from_args(args, True), nodes, (len(entries), entries, sign), (len(ranks), ranks)

    def monomials(self, vectors: Iterable[Vector]) -> FiniteSet:
        terms = [self.term(v, 1) for v in vectors]
        return _sorted_set([((nodes, key), term) for term, nodes, key, _ in terms])

    def binomials(self, vectors: Iterable[Vector]) -> FiniteSet:
        keyed = []
        for v in vectors:
            plus, plus_nodes, first, plus_rank = self.term(v, 1)
            minus, minus_nodes, second, minus_rank = self.term(negate(v), -1)
            if second[1] and second[1][0] < first[1][0]:
                first, second = second, first
            args = (minus, plus) if minus_rank < plus_rank else (plus, minus)
            keyed.append(((plus_nodes + minus_nodes, first, second), Add._from_args(args, True)))
        return _sorted_set(keyed)


def _sorted_set(keyed: list[tuple[Any, Expr]]) -> FiniteSet:
    result = Basic.__new__(FiniteSet, *[element for _, element in sorted(keyed, key=itemgetter(0))])
    result._args_set = set(result.args)
    return result


def _ordinary_binomials(gens: Sequence[Symbol], vectors: Iterable[Vector]) -> FiniteSet:
    return FiniteSet(*[monomial(gens, a) - monomial(gens, b) for a, b in map(sides, vectors)])


def _ordinary_monomials(gens: Sequence[Symbol], vectors: Iterable[Vector]) -> FiniteSet:
    return FiniteSet(*[monomial(gens, v) for v in vectors])


@cache
def _shortcut_is_sound() -> bool:
    gens = symbols("x2 x10 a")
    moves, words = (
        up_to_sign(product((-1, 0, 2), repeat=3)),
        list(product((0, 1, 2), (0, 2), (0, 1))),
    )
    builder = _Builder(gens, [*moves, *words])
    quick = builder.binomials(moves), builder.monomials(words)
    return quick == (_ordinary_binomials(gens, moves), _ordinary_monomials(gens, words))


def _has_shortcut(gens: Sequence[Symbol], vectors: Sequence[Vector]) -> bool:
    is_plain = all(type(x) is Symbol for x in gens) and len({x.name for x in gens}) == len(gens)
    return len(vectors) >= _WORTHWHILE and is_plain and _shortcut_is_sound()


def binomial_set(gens: Sequence[Symbol], vectors: Sequence[Vector]) -> FiniteSet:
    """Return the binomials of distinct vectors whose first non-zero entry is positive."""
    if _has_shortcut(gens, vectors):
        return _Builder(gens, vectors).binomials(vectors)
    return _ordinary_binomials(gens, vectors)


def monomial_set(gens: Sequence[Symbol], vectors: Sequence[Vector]) -> FiniteSet:
    """Return the monomials of distinct exponent vectors."""
    if _has_shortcut(gens, vectors):
        return _Builder(gens, vectors).monomials(vectors)
    return _ordinary_monomials(gens, vectors)
