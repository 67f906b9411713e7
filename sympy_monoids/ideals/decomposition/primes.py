"""The minimal primes of an ideal over its own field.

The variety is cut into disjoint *branches*, on which some equations hold and some *units* do not
vanish. A branch splits by the factors of an equation, and loses a variable in which an equation is
linear. Where neither helps, a largest set of independent variables joins the field, and the branch
has dimension 0 there (Gianni, Trager and Zacharias, 1988). Branches are taken by falling dimension,
so a prime is minimal just if it contains none that was found before.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from ...control import tick
from ...core.polynomials.rings import Polynomial
from ...core.races import SECOND, attempt
from ..flat.bases import FlatBasis
from ..flat.ideal import FlatIdeal
from .equations import Equation, Equations, Linear
from .finite import maximal_ideals
from .localization import Localization, localization_at

#: A variable is substituted before any equation is split if that gives at most about so many terms;
#: and before a Gröbner basis is sought, up to so many.
_FEW_TERMS, _MANY_TERMS = 60, 2000
#: If a variable can be solved for instead, a Gröbner basis gets only this much work.
_WORK_OF_A_BASIS = SECOND // 50


@dataclass(frozen=True)
class _Branch:
    """Where the equations hold and the units do not vanish, in the unsolved variables."""

    equations: Sequence[Equation]
    #: The minimal primes that lie here have a dimension between these two.
    least: int
    most: int
    units: tuple[Equation, ...] = ()
    solved: tuple[Linear, ...] = ()
    #: The ideal of the equations, once its basis is known.
    ideal: FlatIdeal | None = None

    def open_factors(self, f: Equation) -> list[Equation]:
        """Return the factors of a polynomial that may vanish here."""
        return [g for g in f.factors if g not in self.units]


class _Component(NamedTuple):
    """A prime of the equations of a branch, by its extension to a local ring."""

    branch: _Branch
    localization: Localization
    basis: FlatBasis


class Prime(NamedTuple):
    """A prime ideal, by its reduced basis."""

    ideal: FlatIdeal
    #: A prime with fewer equations. Its field of fractions is that of the other, but for some
    #: further independent variables.
    birational: FlatIdeal


class _Choice(NamedTuple):
    """A variable that can be solved for. The least choice is the best."""

    is_curved: bool
    #: Whether the coefficient may vanish, so that the branch splits.
    splits: bool
    #: An estimate of the terms after the substitution.
    terms: int
    linear: Linear


def _best_choice(branch: _Branch, irreducible: Sequence[Equation]) -> _Choice | None:
    choices = []
    for f in [f for f in irreducible if f.degree == 1] or irreducible:
        tick()
        for j in (j for j, e in enumerate(f.degrees) if e == 1):
            others = (g for g in branch.equations if g.degrees[j] and g is not f)
            terms = sum(len(g) * len(f) ** g.degrees[j] for g in others)
            splits = _may_vanish(branch, f.linear_in(j).coefficient)
            choices.append(_Choice(f.degree > 1, splits, terms, f.linear_in(j)))
    return min(choices, key=lambda choice: choice[:3], default=None)


def _may_vanish(branch: _Branch, f: Equation) -> bool:
    """Tell whether a polynomial is no product of units. Often that shows without its factors."""
    used = (j for j, e in enumerate(f.degrees) if e)
    return not all(any(g.degrees[j] for g in branch.units) for j in used) or bool(
        branch.open_factors(f)
    )


class _Search:
    """The branches and components that wait, and the minimal primes so far."""

    def __init__(self, ideal: FlatIdeal) -> None:
        self._ring, self._equations = ideal.ring, Equations(ideal.ring)
        self._queue: list[tuple[int, bool, int, _Branch | _Component]] = []
        self._numbers = count()
        #: Each prime with its generators, shortest first.
        self._primes: list[tuple[Prime, list[Equation]]] = []
        self._push(_Branch(list(map(self._equations.of, ideal.generators)), 0, ideal.ring.count))

    def _push(self, branch: _Branch) -> None:
        if branch.least <= branch.most:
            heappush(self._queue, (-branch.most, True, -next(self._numbers), branch))

    def _push_component(self, component: _Component, dimension: int) -> None:
        if component.branch.least <= dimension <= component.branch.most:
            heappush(self._queue, (-dimension, False, next(self._numbers), component))

    def _push_case(self, branch: _Branch, factors: Sequence[Equation], k: int) -> None:
        """Add the part of a branch on which factor ``k`` is the first to vanish."""
        equations, units = [factors[k], *branch.equations], (*branch.units, *factors[:k])
        self._push(replace(branch, equations=equations, units=units, ideal=None))

    def _split(self, branch: _Branch, factors: Sequence[Equation]) -> None:
        for k in range(len(factors)):
            self._push_case(branch, factors, k)

    def _push_boundary(self, branch: _Branch, factors: Sequence[Equation]) -> None:
        """Look for the components on which one of some polynomials vanishes.

        Unless Krull's bound will cut off the mere sections, a saturation tells if there are any.
        """
        if (ideal := branch.ideal) is None or branch.most == branch.least:
            return self._split(branch, factors)
        for k, g in enumerate(factors):
            if not (saturated := ideal.saturation(g.terms)).is_subset(ideal):
                self._push_case(branch, factors, k)
                ideal = saturated

    def _solve(self, branch: _Branch, linear: Linear) -> None:
        """Go on without a variable; and with it where the coefficient of its equation vanishes."""
        others = [f for f in branch.equations if f is not linear.equation]
        units = [f.substituted([linear]) for f in (linear.coefficient, *branch.units)]
        if all(units):
            equations = [f.substituted([linear]) for f in others]
            factors = tuple(dict.fromkeys(g for f in units for g in f.factors))
            self._push(
                _Branch(equations, branch.least, branch.most, factors, (*branch.solved, linear))
            )
        boundary = replace(branch, equations=[linear.value, *others])
        self._push_boundary(boundary, branch.open_factors(linear.coefficient))

    def _simplified(self, branch: _Branch) -> _Branch | None:
        """Drop repeated factors, units and multiples of equations, and apply Krull's bound."""
        factored = [branch.open_factors(f) for f in branch.equations if f]
        if not all(factored):
            return None
        irreducible = {own[0] for own in factored if len(own) == 1}
        needed = (own for own in factored if len(own) == 1 or irreducible.isdisjoint(own))
        equations = list(dict.fromkeys(map(self._equations.product, needed)))
        free = self._ring.count - len(branch.solved)
        least, most = (
            max(branch.least, free - len(equations)),
            min(branch.most, free - bool(equations)),
        )
        return (
            replace(branch, equations=equations, least=least, most=most) if least <= most else None
        )

    def _expand(self, given: _Branch) -> None:
        """Take the cheapest step that applies to a branch, before its Gröbner basis is known."""
        if (branch := self._simplified(given)) is None:
            return
        products = [f for f in branch.equations if len(f.factors) > 1]
        ideal = FlatIdeal(self._ring, [f.terms for f in branch.equations])
        if not products and len(branch.equations) < 2:
            component = _Component(branch, Localization(self._ring, []), ideal.basis())
            return self._push_component(component, ideal.dimension() - len(branch.solved))
        choice = _best_choice(branch, [f for f in branch.equations if f not in products])
        limit = _FEW_TERMS if products else _MANY_TERMS
        if choice and (not choice.is_curved or (not choice.splits and choice.terms < limit)):
            self._solve(branch, choice.linear)
        elif products:
            chosen = min(products, key=lambda f: (f.degree, len(f.factors)))
            others = [f for f in branch.equations if f is not chosen]
            self._split(replace(branch, equations=others), chosen.factors)
        elif choice and attempt(ideal.basis, _WORK_OF_A_BASIS) is None:
            self._solve(branch, choice.linear)
        elif ideal.dimension() >= 0 and not any(ideal.contains(f.terms) for f in branch.units):
            most = min(branch.most, ideal.dimension() - len(branch.solved))
            self._push(replace(branch, ideal=ideal, most=most))

    def _lies_in_known_prime(
        self, branch: _Branch, dimension: int, contains: Callable[[Polynomial], bool]
    ) -> bool:
        """Tell whether an ideal of a branch, of some dimension, contains a larger minimal prime."""
        return any(
            all(contains(f.substituted(branch.solved).terms) for f in generators)
            for prime, generators in self._primes
            if prime.ideal.dimension() > dimension
        )

    def _expand_with_basis(self, branch: _Branch, ideal: FlatIdeal) -> None:
        if self._lies_in_known_prime(branch, branch.most, ideal.contains):
            return
        if ideal.dimension() == len(branch.solved):
            return self._push_points(branch, ideal)
        for f in map(self._equations.of, sorted(ideal.basis().polynomials(), key=len)):
            factors = branch.open_factors(f)
            if f.degree == 1 or [g.degree for g in factors] != [f.degree]:
                return self._split(branch, factors)
        if choice := _best_choice(branch, branch.equations):
            return self._solve(branch, choice.linear)
        localization = localization_at(ideal)
        basis, leading = localization.extension_and_factors(ideal)
        dimension = ideal.dimension() - len(branch.solved)
        for prime in maximal_ideals(basis) if dimension <= branch.most else ():
            self._push_component(_Component(branch, localization, prime), dimension)
        boundary = map(self._equations.of, leading)
        self._push_boundary(branch, [g for g in boundary if g not in branch.units])

    def _push_points(self, branch: _Branch, ideal: FlatIdeal) -> None:
        """Add the components of a finite branch. Its solved variables occur nowhere."""
        localization = Localization(self._ring, [], absent=[own.j for own in branch.solved])
        local = list(map(localization.extend, ideal.basis().polynomials()))
        basis = FlatBasis.of_reduced(localization.local_ring, local)
        for prime in maximal_ideals(basis, list(map(localization.extend, ideal.generators))):
            self._push_component(_Component(branch, localization, prime), 0)

    def _accept(self, component: _Component, dimension: int) -> None:
        """Keep a component if it is a minimal prime, with its solved variables again."""
        branch, localization, basis = component

        def contains(f: Polynomial) -> bool:
            return basis.contains(localization.extend(f))

        if any(contains(f.terms) for f in branch.units):
            return
        if self._lies_in_known_prime(branch, dimension, contains):
            return
        ideal = birational = localization.contraction(basis, [f.terms for f in branch.equations])
        for linear in reversed(branch.solved):
            ideal = ideal.plus(linear.equation.terms)
            for factor in linear.coefficient.factors:
                ideal = ideal.saturation(factor.terms)
        ideal = FlatIdeal.of_basis(ideal.basis())
        generators = sorted(map(self._equations.of, ideal.generators), key=len)
        self._primes.append((Prime(ideal, birational), generators))

    def minimal_primes(self) -> list[Prime]:
        while self._queue:
            tick("minimal primes", len(self._primes), len(self._primes) + len(self._queue))
            key, _, _, item = heappop(self._queue)
            if isinstance(item, _Component):
                self._accept(item, -key)
            elif item.ideal is None:
                self._expand(item)
            else:
                self._expand_with_basis(item, item.ideal)
        return [prime for prime, _ in self._primes]


def minimal_primes(ideal: FlatIdeal) -> list[Prime]:
    """Return the minimal primes by their reduced bases, largest dimension first."""
    return _Search(ideal).minimal_primes()
