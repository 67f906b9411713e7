"""Finitely many solutions over Q as functions of one number: a rational univariate representation.

Let a linear form ``t`` separate the ``D`` solutions of a radical ideal. They are then
``x = g(t)/f'(t)`` for the roots of one polynomial ``f`` (Rouillier, 1999), and these numerators
``g`` have far shorter coefficients than a lex basis. Modulo a prime, a random linear functional's
values at ``x * t**i`` have a generating function ``N_x/f``, and ``x = N_x/N_1`` (Wiedemann, 1986;
Bostan, Salvy and Schost, 2003). Whoever asks must prove the lifted result.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import zip_longest
from random import Random
from typing import Any, NamedTuple

from ...control import tick, watched
from ..fields import PrimeField
from ..groebner.staircase import standard_monomials
from ..native.calls import call_native
from ..vectors import Vector, dot, entries_of, identity
from .division import Divisors
from .lifting import ModularAlgorithm, ModularRows, run_modular
from .packed import PackedPolynomials
from .rings import Ring

#: The coefficients of a polynomial in one variable, from the highest power down.
Dense = list[int]


class Representation(NamedTuple):
    """The points with the coordinates ``g(t) / (c * f'(t))``, where ``f(t) = 0``.

    Each numerator ``g`` comes with its scale ``c``. All have integer coefficients.
    """

    f: Dense
    numerators: list[Dense]
    scales: list[int]


def derivative(f: Dense) -> Dense:
    """Return the derivative of a polynomial in one variable."""
    return [c * (len(f) - 1 - k) for k, c in enumerate(f[:-1])]


def _product(f: Dense, g: Dense, p: int) -> Dense:
    tick(work=5 * len(f) * len(g))
    padded = [0] * (len(f) - 1) + g
    return [dot(f[::-1], padded[k : k + len(f)]) % p for k in range(len(padded))]


def _difference(f: Dense, g: Dense, p: int) -> Dense:
    found = [(a - b) % p for a, b in zip_longest(f[::-1], g[::-1], fillvalue=0)]
    while found and not found[-1]:
        found.pop()
    return found[::-1]


def _division(f: Dense, g: Dense, p: int) -> tuple[Dense, Dense]:
    quotient, rest, inverse = [], list(f), pow(g[0], -1, p)
    while len(rest) >= len(g):
        tick(work=10 * len(rest))
        quotient.append(factor := rest[0] * inverse % p)
        rest = [(a - factor * b) % p for a, b in zip_longest(rest, g, fillvalue=0)][1:]
    return quotient, _difference(rest, [], p)


def _sequences(basis: PackedPolynomials, form: Vector, p: int) -> list[Dense]:
    """Return a random functional's values at ``t**i``, and at each variable times that."""
    ring = Ring(PrimeField(p), basis.ring.order)
    standard = list(standard_monomials(basis.leads(), ring.count))
    divisors = Divisors(ring, len(standard), map(ring.field.nonzero_terms, basis))
    code, rng = divisors.coding.code, Random(p)
    steps = list(map(code, identity(ring.count)))
    products = {
        m: divisors.remainder({m + steps[j]: c for j, c in entries_of(form)})
        for m in map(code, standard)
    }
    forms: list[dict[int, Any]] = [{0: 1}, *(divisors.remainder({step: 1}) for step in steps)]
    values, found = {m: rng.randrange(p) for m in products}, []
    for _ in watched(range(2 * len(standard)), work=10 * sum(map(len, products.values()))):
        found.append([int(sum(c * values[m] for m, c in f.items()) % p) for f in forms])
        values = {s: int(sum(c * values[m] for m, c in f.items()) % p) for s, f in products.items()}
    return list(map(list, zip(*found)))


def _in_python(basis: PackedPolynomials, form: Vector, p: int) -> list[Dense]:
    """Return ``f``, and ``T**degree`` plus each numerator, as the C extension does."""
    first, *others = _sequences(basis, form, p)
    previous, rest = [1] + [0] * len(first), _difference(first, [], p)
    inverse, f = Dense(), [1]
    # Euclid's algorithm, half of the way. The last cofactors are f and a multiple of 1/N_1.
    while 2 * len(rest) > len(first):
        quotient, remainder = _division(previous, rest, p)
        previous, rest = rest, remainder
        inverse, f = f, _difference(inverse, _product(quotient, f, p), p)
    f = _product([pow(f[0], -1, p)], f, p)

    def numerator_times(sequence: Dense, factor: Dense) -> Dense:
        numerator = _product(f, sequence[: len(f)], p)[: len(f) - 1]
        return _division(_product(numerator, factor, p), f, p)[1]

    scale = pow(sum(numerator_times(first, inverse)) or 1, -1, p)
    factor = _product([scale * c for c in derivative(f)], inverse, p)
    numerators = [numerator_times(sequence, factor) for sequence in others]
    return [f, *([1] + [0] * (len(f) - 1 - len(g)) + g for g in numerators)]


def _modular(basis: PackedPolynomials, form: Vector, primes: Sequence[int]) -> ModularRows:
    found = call_native(
        "univariate",
        exponents=basis.exponents,
        coefficients=basis.digits(),
        ends=basis.ends,
        order=basis.ring.order.rows,
        form=form,
        primes=primes,
    )
    if found:
        length, residues, unlucky = found.degree + 1, found.residues, found.unlucky
    else:
        runs = [[c for g in _in_python(basis, form, p) for c in g] for p in primes]
        unlucky = [k for k, run in enumerate(runs) if len(run) != len(runs[0])]
        length = len(runs[0]) // (len(form) + 1)
        residues = list(zip(*(runs[0] if k in unlucky else run for k, run in enumerate(runs))))
    places = [(e,) for e in reversed(range(length))] * (len(form) + 1)
    return ModularRows(places, range(length, len(places) + 1, length), residues, primes, unlucky)


def modular_minimal_polynomial(basis: PackedPolynomials, form: Vector, prime: int) -> Dense:
    """Return the minimal polynomial of a linear form modulo a prime, or rarely a divisor of it.

    The basis is reduced and of dimension 0. The prime divides none of its leading coefficients.
    """
    rows = _modular(basis, form, [prime])
    return list(rows.of_first_prime()[: rows.ends[0]])


def lifted_representation(
    basis: PackedPolynomials, form: Vector, is_proved: Callable[[Representation], bool]
) -> Representation:
    """Return the representation of a radical ideal over Q, by a linear form that separates."""

    def build(rows: ModularRows, entries: Sequence[int]) -> Representation:
        length = rows.ends[0]
        f, *others = (list(entries[end - length : end]) for end in rows.ends)
        scales = [Fraction(g[0], f[0]) for g in others]
        numerators = [[c * q.denominator for c in g[1:]] for g, q in zip(others, scales)]
        return Representation(f, numerators, [q.numerator for q in scales])

    algorithm = ModularAlgorithm(
        learn=lambda prime: (_modular(basis, form, [prime]), ()),
        replay=lambda primes, _: _modular(basis, form, primes),
        build=build,
        is_proved=lambda found, _: is_proved(found),
    )
    return run_modular(algorithm, basis.ring.field, basis.leading_coefficients())
