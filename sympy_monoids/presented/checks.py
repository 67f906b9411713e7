"""The runs of a cross-check on a presented monoid, or on one of its ideals."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

from sympy import FiniteSet, S

from ..base.binomial_sets import monomial_set
from ..base.objects import model_of
from ..base.polynomials import monomial
from ..core.groebner.buchberger import Task
from ..core.lattices.engines import available_engines
from ..core.vectors import Vector, unit
from ..ideals.binomial_ideal import BinomialIdeal
from ..ideals.reports import Way, fresh
from ..lattices.engines import as_engine
from .rosales import MonoidWithZero, pairs_of, rees_pairs

if TYPE_CHECKING:
    from .monoid_ideal import MonoidIdeal
    from .presented_monoid import PresentedMonoid


def _pairs(monoid: PresentedMonoid) -> list[tuple[Vector, Vector]]:
    return pairs_of(model_of(monoid).relations, len(monoid.gens))


def _pure_ideal(monoid: PresentedMonoid) -> BinomialIdeal:
    """Return the ideal of the monoid's ring, in which a zero of the monoid is not 0."""
    word = partial(monomial, monoid.gens)
    return BinomialIdeal([word(a) - word(b) for a, b in _pairs(monoid)], monoid.gens)


def _rules_on(engine: str, monoid: PresentedMonoid) -> set[object]:
    count, word = len(monoid.gens), partial(monomial, monoid.gens)
    task = Task(count, (), (1,) * count)
    rules = as_engine(engine).complete_rules(model_of(monoid).relations, task)
    return {(word(a), S.Zero if b is None else word(b)) for a, b in rules}


def _order_by_degree(monoid: PresentedMonoid) -> object:
    ideal = _pure_ideal(monoid)
    return ideal.degree() if ideal.dimension() == 0 else S.Infinity


def _is_saturated(monoid: PresentedMonoid) -> bool:
    ideal = _pure_ideal(monoid)
    return ideal.saturate() <= ideal


def _has_trivial_group(monoid: PresentedMonoid) -> bool:
    """Theorem 1, with the group ring as the saturation."""
    group_ring = _pure_ideal(monoid).saturate()
    return all(x - 1 in group_ring for x in monoid.gens)


def _by_rosales(step: Callable[[MonoidWithZero], Any], monoid: PresentedMonoid) -> Any:
    found = step(MonoidWithZero(_pairs(monoid), len(monoid.gens)))
    return found if isinstance(found, bool) else monomial_set(monoid.gens, found)


def of_monoid(monoid: PresentedMonoid) -> Iterator[Way]:
    def way(invariant: str, method: str, compute: Callable[[PresentedMonoid], object]) -> Way:
        return Way(invariant, method, lambda: compute(fresh(monoid)))

    yield way("rewriting_system", "auto", lambda M: set(M.rewriting_system()))
    for engine in available_engines():
        yield way("rewriting_system", "buchberger", partial(_rules_on, engine))._replace(
            engine=engine
        )
    yield way("order", "auto", lambda M: M.order())
    yield way("order", "degree", _order_by_degree)
    yield way("is_cancellative", "auto", lambda M: M.is_cancellative)
    yield way("is_cancellative", "saturation", _is_saturated)
    yield way("has_zero", "auto", lambda M: M.has_zero)
    yield way("has_zero", "saturation", _has_trivial_group)
    if not monoid.has_zero:
        return
    defaults: dict[str, Callable[[PresentedMonoid], object]] = {
        "zero_words": lambda M: M.zero_words(),
        "zero_divisors": lambda M: M.zero_divisors().minimal_words(),
        "nilradical": lambda M: M.nilradical().minimal_words(),
        "is_reduced": lambda M: M.is_reduced,
        "is_integral": lambda M: M.is_integral,
    }
    for name, default in defaults.items():
        yield way(name, "auto", default)
        yield way(name, "rosales", partial(_by_rosales, getattr(MonoidWithZero, name)))


def _by_rees_quotient(step: Callable[[MonoidWithZero], Any], ideal: MonoidIdeal) -> Any:
    gens, pairs, words = ideal.monoid.gens, _pairs(ideal.monoid), model_of(ideal).words
    count = len(gens)
    if not words:  # The quotient by the empty ideal has a new element as its zero.
        pairs = [((*a, 0), (*b, 0)) for a, b in pairs]
        words, count = [unit(count, count + 1)], count + 1
    found = step(MonoidWithZero(pairs + rees_pairs(words, count), count))
    if isinstance(found, bool):
        return found
    return monomial_set(gens, found) if count == len(gens) else FiniteSet()


def of_ideal(ideal: MonoidIdeal) -> Iterator[Way]:
    """Proposition 20 gives each property as one of the Rees quotient."""
    ways: dict[str, tuple[Callable[[MonoidIdeal], object], Callable[[MonoidWithZero], Any]]] = {
        "minimal_words": (lambda P: P.minimal_words(), MonoidWithZero.zero_words),
        "radical": (lambda P: P.radical().minimal_words(), MonoidWithZero.nilradical),
        "is_prime": (lambda P: P.is_prime, MonoidWithZero.is_integral),
        "is_radical": (lambda P: P.is_radical, MonoidWithZero.is_reduced),
        "is_primary": (lambda P: P.is_primary, MonoidWithZero.is_primary),
    }

    def anew(compute: Callable[[MonoidIdeal], object]) -> object:
        return compute(fresh(ideal))

    for name, (default, step) in ways.items():
        yield Way(name, "auto", partial(anew, default))
        yield Way(name, "rees-quotient", partial(anew, partial(_by_rees_quotient, step)))
