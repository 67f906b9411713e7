"""The solutions of an ideal of dimension 0, exact or numerical.

The ring's last variables are the roots of the field. Of the solutions over the prime field, those
count at which they have their true values.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial
from math import lcm
from typing import NamedTuple

from sympy import CRootOf, Dummy, Expr, I, Poly, Pow, Rational, S, Symbol, roots, sqrt

from ...base.fields.enclosures import precisions
from ...base.fields.field import is_zero
from ...base.libraries.with_sympy import dense_coefficients
from ...base.polynomials import expression_of, from_terms
from ...control import tick, watched
from ...core.polynomials.fglm import by_fglm, minimal_polynomial
from ...core.polynomials.orders import TermOrder
from ...core.polynomials.rings import Polynomial, in_variables
from ...core.polynomials.roots import DyadicDisc
from ...core.polynomials.univariate import Dense, derivative
from ...errors import UndecidedError, brief
from ..flat.bases import flat_basis
from ..flat.ideal import FlatIdeal
from .enclosed import Coordinate, EnclosedSolutions, Roots, TooCoarse, disc_around, with_enough_bits
from .representation import Orbit, factors_of, orbit_of, representation_of, values_of_variable

#: Conjugate solutions up to this number are looked at for radicals, and for a variable that can
#: serve as their root. Beyond, that takes far longer than all the rest.
_FEW_CONJUGATES = 32
#: Bits of a fixed-point number beyond those that are wanted, at first.
_GUARD_BITS = 64

#: Tells whether a point is wanted, from numbers that have the signs and the kinds of its own.
Selection = Callable[[Sequence[Expr]], bool]


def _radicals(f: Poly, is_short: bool) -> list[Expr] | None:
    """Return all roots of a squarefree polynomial, if SymPy has them. Cardano's are not short."""
    tick()
    found = roots(f, cubics=not is_short, quartics=not is_short, quintics=False)
    return list(found) if len(found) == f.degree() else None


def _at_values(formula: Expr, values: dict[Symbol, Expr], is_short: bool) -> Expr:
    """Put values into a root. The long formulas have cases, and denominators that may vanish."""
    value = formula.xreplace(values)
    if is_short:
        return value.expand()
    value = value.replace(lambda e: e.is_Equality, lambda e: S(is_zero(e.lhs - e.rhs)))
    bases = (power.base for power in value.atoms(Pow) if power.exp.is_negative)
    if value.has(S.NaN, S.ComplexInfinity) or any(map(is_zero, bases)):
        raise UndecidedError(f"SymPy's formula {brief(formula)} for a root divides by zero here")
    return value


def _points_in_radicals(
    lex: Sequence[Polynomial], gens: Sequence[Symbol], names: Sequence[Expr], is_short: bool
) -> list[list[Expr]]:
    """Solve the lex basis of a maximal ideal, one variable after another from the last.

    The ``names`` are the values of the variables after ``gens``: the roots and the parameters.
    """
    symbols = [Dummy() for _ in (*gens, *names)]
    points = [dict(zip(symbols[len(gens) :], names))]
    for j in reversed(range(len(gens))):
        f = from_terms({m: expression_of(c, 0) for m, c in lex[j].items()}, symbols)
        polynomial = Poly(f, symbols[j])
        short = _radicals(polynomial, is_short=True)
        if (formulas := short if is_short else short or _radicals(polynomial, False)) is None:
            shown = f.xreplace(dict(zip(symbols, (*gens, *names))))
            raise UndecidedError(
                f"SymPy has no radicals for the roots of {brief(shown)} in {gens[j]}"
            )
        points = [
            point | {symbols[j]: _at_values(formula, point, bool(short))}
            for point in watched(points)
            for formula in formulas
        ]
    return [[point[x] for x in symbols[: len(gens)]] for point in points]


def points_with_parameters(
    prime: FlatIdeal, gens: Sequence[Symbol], names: Sequence[Expr]
) -> list[list[Expr]]:
    """Solve a maximal ideal in radicals, from the last variable or the first: whichever is shorter.

    The ``names`` are the values of the variables after ``gens``: the roots and the parameters.
    """
    ring, count = prime.ring.with_order(TermOrder.lex(prime.ring.count)), len(gens)
    backwards = [*reversed(range(count)), *range(count, ring.width)]
    forward = flat_basis(ring, prime.generators).polynomials()
    backward = flat_basis(
        ring, [in_variables(f, backwards) for f in prime.generators]
    ).polynomials()
    if sum(map(len, forward)) <= sum(map(len, backward)):
        return _points_in_radicals(forward, gens, names, is_short=False)
    return [
        point[::-1] for point in _points_in_radicals(backward, gens[::-1], names, is_short=False)
    ]


def _with_variable_as_root(orbit: Orbit, count: int) -> Orbit:
    """Let the last of the first variables that separates the solutions be their root, if any."""
    degree, width = len(orbit.f) - 1, len(orbit.coordinates) + 1
    for j in range(count, 0, -1):
        if orbit.coordinates[j - 1] == [1, 0]:
            return orbit
        if max(minimal_polynomial(orbit.graph(), degree, j)) == (degree,):
            target = TermOrder.grevlex(width).eliminating(set(range(width)) - {j})
            basis = by_fglm(orbit.graph(), degree, target)
            by_variable = {lead.index(max(lead)): f for lead, f in zip(basis.leads(), basis)}

            def value(k: int, j: int = j, by_variable: dict = by_variable) -> list[Fraction]:
                (_, lead), *tail = by_variable[k].items()
                return [
                    Fraction(-c, lead) for c in dense_coefficients(in_variables(dict(tail), [j]))
                ]

            values = [[Fraction(1), Fraction(0)] if k == j else value(k) for k in range(1, width)]
            return Orbit(dense_coefficients(in_variables(by_variable[j], [j])), values)
    return orbit


def _enclosed_orbit(orbit: Orbit) -> EnclosedSolutions:
    def values(j: int) -> Dense:
        return dense_coefficients(minimal_polynomial(orbit.graph(), len(orbit.f) - 1, j + 1))

    coordinates = []
    for j, h in enumerate(orbit.coordinates):
        scale = lcm(*(c.denominator for c in h))
        coordinates.append(Coordinate([int(c * scale) for c in h], (1,), scale, partial(values, j)))
    return EnclosedSolutions(orbit.f, coordinates)


def _likeness(h: Sequence[Fraction], disc: DyadicDisc) -> Expr:
    """Return a simple number of which SymPy's assumptions say the same as of a coordinate."""
    if len(h) < 2:
        return Rational(sum(h))
    if disc.imaginary:
        return 1 + I if disc.real else I
    return sqrt(2) if disc.real > 0 else -sqrt(2)


def _first_bits(degree: int, accuracy: int) -> int:
    """Return the precision to start with. A polynomial loses some bits for each degree."""
    return accuracy + _GUARD_BITS + 2 * degree


class _Conjugates:
    """The solutions of one orbit, with the discs that tell which are wanted."""

    def __init__(
        self, orbit: Orbit, names: Sequence[Expr], is_real: bool, is_wanted: Selection | None
    ) -> None:
        self._names, self._count = names, len(orbit.coordinates) - len(names)
        is_small = 2 < len(orbit.f) <= _FEW_CONJUGATES + 1
        self._orbit = _with_variable_as_root(orbit, self._count) if is_small else orbit
        self._enclosed = _enclosed_orbit(self._orbit)
        self._is_real, self._is_wanted = is_real, is_wanted

    def wanted(self, bits: int, accuracy: int = 1) -> dict[int, list[DyadicDisc]]:
        """Return the discs of the solutions that are wanted, by the positions of their roots."""
        found = self._enclosed.points(self._names, self._is_real, bits, accuracy)
        if (is_wanted := self._is_wanted) is None:
            return found
        coordinates = self._orbit.coordinates
        return {
            k: own for k, own in found.items() if is_wanted(list(map(_likeness, coordinates, own)))
        }

    def _matching(self, candidates: list[list[Expr]], bits: int) -> list[list[Expr]]:
        """Return those of all solutions in radicals that lie in the discs of the wanted ones."""
        discs = [[disc_around(x, bits) for x in point] for point in watched(candidates)]
        found = []
        for point in self.wanted(bits).values():
            met = [k for k, own in enumerate(discs) if all(map(DyadicDisc.meets, own, point))]
            if len(met) != 1:
                raise TooCoarse
            found.append(candidates[met[0]])
        return found

    def _in_radicals(self) -> list[list[Expr]] | None:
        """Return the solutions in short radicals, if there are such and discs confirm them."""
        orbit, count = self._orbit, self._count
        if len(orbit.f) > _FEW_CONJUGATES + 1 and sum(map(bool, orbit.f)) > 2:
            return None
        lex = list(orbit.ideal(TermOrder.lex(len(orbit.coordinates))))
        with suppress(UndecidedError):
            candidates = _points_in_radicals(lex, [Dummy()] * count, self._names, is_short=True)
            for bits in precisions():
                with suppress(TooCoarse):
                    return self._matching(candidates, bits)
        return None

    def _indices(self, first: CRootOf, scale: int, bits: int) -> list[int]:
        """Return SymPy's indices of the wanted roots. It too has the real ones first, sorted."""
        wanted, own = self.wanted(bits), self._enclosed.roots
        reals, degree = len(own.intervals()), len(self._orbit.f) - 1
        others = [k for k in wanted if k >= reals]
        if 0 < len(others) < degree - reals:
            values = (scale * first._new(first.poly, k) for k in range(reals, degree))
            positions = (own.position(disc_around(value, bits), bits) for value in values)
            others = [k for k, position in enumerate(positions, reals) if position in wanted]
        return [*(k for k in wanted if k < reals), *others]

    def _in_one_root(self) -> list[list[Expr]]:
        f = self._orbit.f
        scale, first = CRootOf(Poly(f, Symbol("x")), 0).as_coeff_Mul()
        indices: Sequence[int] = range(len(f) - 1)
        if self._names or self._is_real or self._is_wanted:
            indices = with_enough_bits(partial(self._indices, first, scale), _first_bits(len(f), 1))
        coordinates = [
            [(e, Rational(c) * scale**e) for e, c in enumerate(reversed(h)) if c]
            for h in self._orbit.coordinates[: self._count]
        ]
        # The public constructor would factor the polynomial again for each root.
        own_roots = (first._new(first.poly, k) for k in indices)
        return [
            [from_terms({(e,): c for e, c in h}, [root]) for h in watched(coordinates)]
            for root in own_roots
        ]

    def exact(self) -> list[list[Expr]]:
        """Return the wanted solutions."""
        if len(self._orbit.f) == 2 and not self._names:
            point = [Rational(sum(h)) for h in self._orbit.coordinates]
            return [point] if self._is_wanted is None or self._is_wanted(point) else []
        found = self._in_radicals()
        return self._in_one_root() if found is None else found


def _all_conjugates(
    ideal: FlatIdeal, names: Sequence[Expr], is_real: bool, is_wanted: Selection | None
) -> Iterator[_Conjugates]:
    found = representation_of(ideal.basis(), ideal.generators)
    for factor in watched(factors_of(found)):
        if not is_real or names or Roots(factor).intervals():
            yield _Conjugates(orbit_of(found, factor), names, is_real, is_wanted)


def exact_solutions(
    ideal: FlatIdeal,
    names: Sequence[Expr],
    is_real: bool = False,
    is_wanted: Selection | None = None,
) -> list[list[Expr]]:
    """Return the solutions of a proper ideal over Q, whose last variables have some values."""
    return [
        point for own in _all_conjugates(ideal, names, is_real, is_wanted) for point in own.exact()
    ]


class Enclosure(NamedTuple):
    """Some points, as discs in units of ``2**-bits``."""

    bits: int
    points: list[list[DyadicDisc]]


def enclosed_solutions(
    ideal: FlatIdeal,
    names: Sequence[Expr],
    is_real: bool,
    is_wanted: Selection | None,
    accuracy: int,
) -> list[Enclosure]:
    """Return the solutions of a proper ideal over Q, right to so many bits in each part.

    Unless it must be known which coordinates are rational, nothing is factored.
    """
    if is_wanted:
        groups = [own.wanted for own in _all_conjugates(ideal, names, is_real, is_wanted)]
    else:
        basis, found = ideal.basis(), representation_of(ideal.basis(), ideal.generators)
        slope, pairs = tuple(derivative(found.f)), enumerate(zip(found.numerators, found.scales))
        coordinates = [
            Coordinate(g, slope, c, partial(values_of_variable, basis, j)) for j, (g, c) in pairs
        ]
        groups = [partial(EnclosedSolutions(found.f, coordinates).points, names, is_real)]

    def enclosure(
        points: Callable[[int, int], dict[int, list[DyadicDisc]]], bits: int
    ) -> Enclosure:
        return Enclosure(bits, list(points(bits, accuracy).values()))

    first = _first_bits(ideal.basis().colength(), accuracy)
    return [with_enough_bits(partial(enclosure, points), first) for points in groups]
