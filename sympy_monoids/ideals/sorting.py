"""SymPy's order on expressions with a ``CRootOf``, without the minutes that it can take.

To sort a sum, SymPy evaluates each term, and it isolates a ``CRootOf`` slowly. So here it sorts
stand-ins that know their values. A test pins the result to SymPy's own.
"""

from collections.abc import Sequence
from functools import cache, cmp_to_key, lru_cache

from sympy import Basic, CRootOf, Expr, FiniteSet, Float, I, Rational, Tuple, default_sort_key

from ..base.binomial_sets import presorted_set
from ..control import tick
from .decomposition.enclosed import Roots

#: The bits of a stand-in's value. SymPy sorts by machine floats.
_BITS = 200


class _StandIn(CRootOf):
    """A root with a ready value. Any value that is not real will do for a root that is not."""

    @classmethod
    def class_key(cls) -> tuple[int, int, str]:
        return CRootOf.class_key()

    def _eval_evalf(self, prec: int, **hints: object) -> Expr:
        reals = _real_roots(self.poly)
        return reals[self.index] if self.index < len(reals) else Float(0.8) + Float(0.5) * I


@lru_cache(maxsize=16)
def _real_roots(poly: Basic) -> list[Expr]:
    discs = Roots(list(map(int, poly.all_coeffs()))).real_discs(_BITS)
    return [Float(Rational(disc.real, 2**_BITS), precision=_BITS) for disc in discs]


def _with_stand_ins(value: Expr) -> Expr:
    if isinstance(value, CRootOf):
        return _StandIn._new(value.poly, value.index)
    parts = (
        tuple(map(_with_stand_ins, value.args))
        if value.is_Add or value.is_Mul or value.is_Pow
        else ()
    )
    return value.func(*parts) if parts and parts != value.args else value


@lru_cache(maxsize=1024)
def _sort_key(value: Expr) -> tuple[object, ...]:
    tick()
    return default_sort_key(_with_stand_ins(value))


@cmp_to_key
def sequence_key(first: Sequence[Expr], second: Sequence[Expr]) -> int:
    """Sort as ``default_sort_key`` does tuples. That is slow, so it sees few of their entries."""
    if len(first) != len(second):
        return len(first) - len(second)
    keys = ((_sort_key(a), _sort_key(b)) for a, b in zip(first, second) if a != b)
    return next((-1 if a < b else 1 for a, b in keys), 0)


def point_set(points: Sequence[Sequence[Expr]]) -> FiniteSet:
    """Return the set of some distinct points, each as a ``Tuple``."""

    @cache
    def nodes(value: Basic) -> int:
        tick()
        return 1 + sum(map(nodes, value.args))

    tuples = sorted((Tuple(*p) for p in points), key=lambda p: (nodes(p), sequence_key(p)))
    return presorted_set(tuples)
