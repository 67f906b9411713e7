"""Reduced Gröbner bases modulo primes, degree by degree.

The C extension runs Faugère's F4 (``native/polynomials/f4.h``). The Python fallback here takes the
same rows, but divides them one at a time.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from ...control import tick
from ..fields import PrimeField
from ..native.calls import call_native
from .coding import Coded, largest_degree
from .division import Divisors
from .lifting import ModularAlgorithm, ModularRows, merge_primes, run_modular
from .orders import Grading
from .packed import PackedPolynomials
from .pairs import Pairs


class F4Task(NamedTuple):
    """The generators of an ideal, in an order that starts with a grading."""

    generators: PackedPolynomials
    #: What is above this degree is left out, unless it is negative.
    max_degree: int = -1
    #: The numerator of the Hilbert series of a homogeneous ideal, if it is known. It spares work.
    numerator: Sequence[int] = ()
    #: The result lacks what has one of these variables in its leading monomial.
    eliminated: Sequence[int] = ()
    #: Over Q, no prime is used that divides one of these, or a leading coefficient.
    avoided: Collection[int] = ()


class F4Run(NamedTuple):
    """The reduced basis modulo each prime, and how the first prime got there."""

    basis: ModularRows
    #: The numbers of the rows that did not reduce to 0. With it, a later run skips the others.
    trace: Sequence[int]
    #: The generators among those rows.
    needed: Sequence[int]


def run_f4(task: F4Task, is_proved: Callable[[PackedPolynomials], bool]) -> PackedPolynomials:
    """Return the reduced Gröbner basis, from the largest lead down.

    Over Q, ``is_proved`` gets a candidate that has the leads of a full run modulo some prime.
    """
    if not task.generators:
        return task.generators
    ring = task.generators.ring

    def learn(prime: int) -> tuple[ModularRows, Sequence[int]]:
        run = modular_bases(task, [prime])
        return run.basis, run.trace

    algorithm = ModularAlgorithm(
        learn,
        replay=lambda primes, trace: modular_bases(task, primes, trace).basis,
        build=lambda rows, entries: PackedPolynomials(ring, rows.places, entries, rows.ends),
        is_proved=lambda basis: all(basis.coefficients) and is_proved(basis),
    )
    avoided = [*task.generators.leading_coefficients(), *task.avoided]
    return run_modular(algorithm, ring.field, avoided)


def modular_bases(task: F4Task, primes: Sequence[int], trace: Sequence[int] = ()) -> F4Run:
    """Run F4 modulo primes that divide no leading coefficient; with a trace, only its rows."""
    found = call_native(
        "f4",
        exponents=task.generators.exponents,
        coefficients=task.generators.digits(),
        ends=task.generators.ends,
        order=task.generators.ring.order.rows,
        max_degree=task.max_degree,
        numerator=task.numerator,
        eliminated=task.eliminated,
        primes=primes,
        trace=trace,
    )
    if found:
        basis = ModularRows(found.exponents, found.ends, found.residues, primes, found.unlucky)
        return F4Run(basis, found.trace, found.needed)
    runs = [_Buchberger(task, p, trace) for p in primes]
    basis = merge_primes([run.reduced_basis() for run in runs], primes, runs[0].coding.exponents)
    return F4Run(basis, runs[0].trace, runs[0].needed)


class _Buchberger:
    """The Python fallback of F4, for one prime."""

    def __init__(self, task: F4Task, p: int, trace: Sequence[int]) -> None:
        self._task, self._traced = task, set(trace)
        generators = task.generators
        ring = replace(generators.ring, field=PrimeField(p))
        grading = Grading(ring.order.rows[0])
        self._divisors = Divisors(ring, largest_degree([generators.exponents]))
        self.coding = self._divisors.coding
        self._pairs = Pairs(grading, task.max_degree)
        self._generators = [ring.field.nonzero_terms(self.coding.encode(f)) for f in generators]
        degrees = map(grading.degree, generators.leads())
        self._waiting = {i: d for i, d in enumerate(degrees) if not 0 <= task.max_degree < d}
        self.trace: list[int] = []
        self.needed: list[int] = []

    def _rows(self) -> Iterator[tuple[Coded, int | None]]:
        """Yield S-polynomials and then generators, of the lowest degree each time."""
        while self._pairs.waiting or self._waiting:
            degree = min([*(pair.degree for pair in self._pairs.waiting), *self._waiting.values()])
            for pair in self._pairs.take(degree):
                if sum(pair.lcm).bit_length() > self.coding.bits - 2:
                    raise OverflowError("the degrees in the Gröbner basis grow beyond all use")
                lcm = self.coding.code(pair.lcm)
                yield self._divisors.s_polynomial(pair.first, pair.second, lcm), None
            for i in [i for i, own in self._waiting.items() if own == degree]:
                del self._waiting[i]
                yield self._generators[i], i

    def reduced_basis(self) -> list[Coded]:
        for number, (row, generator) in zip(count(), self._rows()):
            tick("Gröbner basis", number, number + len(self._pairs.waiting))
            if self._traced and number not in self._traced:
                continue
            if rest := self._divisors.remainder(row):
                self._divisors.append(rest)
                self._pairs.add(self.coding.exponents(max(rest)))
                self.trace.append(number)
                self.needed += [] if generator is None else [generator]
        eliminated, leads, exponents = (
            self._task.eliminated,
            self._divisors.leads,
            self._pairs.leads,
        )
        kept = [i for i in self._pairs.minimal if not any(exponents[i][j] for j in eliminated)]
        basis = []
        for i in sorted(kept, key=leads.__getitem__, reverse=True):
            tail = {leads[i] + shift: c for shift, c in self._divisors.tails[i]}
            basis.append({leads[i]: 1, **self._divisors.remainder(tail)})
        return basis
