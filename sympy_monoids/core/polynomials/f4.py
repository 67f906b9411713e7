"""Reduced Gröbner bases modulo primes or over Z, degree by degree.

The C extension runs Faugère's F4 (``native/polynomials/f4.h``). The Python fallback here takes the
same rows, but divides them one at a time.
"""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...control import tick
from ..fields import Field, PrimeField
from ..native.calls import Declined, NativeResult, call_native
from .coding import Coded, largest_degree
from .division import Divisors
from .lifting import ModularAlgorithm, ModularRows, merge_primes, run_modular
from .packed import PackedPolynomials
from .pairs import Pairs


class F4Task(NamedTuple):
    """The generators of an ideal. Degrees are those of ``TermOrder.degrees``.

    If the order starts with a grading, pairs are taken by the degree of their lcm; and else by
    their sugar (Giovini, Mora, Niesi, Robbiano and Traverso, 1991).
    """

    generators: PackedPolynomials
    #: Pairs above this degree are left out, unless it is negative.
    max_degree: int = -1
    #: The numerator of the Hilbert series of the homogenized generators, or of a series that is
    #: lexicographically smaller. While the two agree, it tells when a degree has all its leads.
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


def run_f4(
    task: F4Task, is_proved: Callable[[PackedPolynomials], bool], known: F4Run | None = None
) -> PackedPolynomials:
    """Return the reduced Gröbner basis, from the largest lead down.

    Over Q, ``is_proved`` gets a candidate that has the leads of a full run modulo some prime.
    A run that is ``known`` already is not made again.
    """
    if not task.generators:
        return task.generators
    ring = task.generators.ring

    def learn(prime: int) -> tuple[ModularRows, Sequence[int]]:
        run = known if known and prime in known.basis.primes else modular_bases(task, [prime])
        return run.basis, run.trace

    algorithm = ModularAlgorithm(
        learn,
        replay=lambda primes, trace: modular_bases(task, primes, trace).basis,
        build=lambda rows, entries: PackedPolynomials(ring, rows.places, entries, rows.ends),
        is_proved=lambda basis, _: all(basis.coefficients) and is_proved(basis),
    )
    avoided = [*task.generators.leading_coefficients(), *task.avoided]
    return run_modular(algorithm, ring.field, avoided)


class _FallbackTrace(list[int]):
    """A trace of the Python fallback. Only it can replay one, as it numbers rows in its own way."""


def _native_f4(
    task: F4Task, primes: Sequence[int], trace: Sequence[int]
) -> NativeResult | Declined:
    if isinstance(trace, _FallbackTrace):
        return Declined.TOO_LARGE
    return call_native(
        "f4",
        exponents=task.generators.exponents,
        coefficients=task.generators.digits(),
        ends=task.generators.ends,
        order=task.generators.ring.order.rows,
        weightless=task.generators.ring.order.weightless,
        max_degree=task.max_degree,
        numerator=task.numerator,
        eliminated=task.eliminated,
        primes=primes,
        trace=trace,
    )


def modular_bases(task: F4Task, primes: Sequence[int], trace: Sequence[int] = ()) -> F4Run:
    """Run F4 modulo primes that divide no leading coefficient; with a trace, only its rows."""
    if found := _native_f4(task, primes, trace):
        basis = ModularRows(found.exponents, found.ends, found.residues, primes, found.unlucky)
        return F4Run(basis, found.trace, found.needed)
    runs = [_Buchberger(task, PrimeField(p), trace) for p in primes]
    basis = merge_primes([run.reduced_basis() for run in runs], primes, runs[0].coding.exponents)
    return F4Run(basis, runs[0].trace, runs[0].needed)


def exact_basis(task: F4Task, trace: Sequence[int] = ()) -> PackedPolynomials:
    """Run F4 in the ring's own field; over Q, without fractions and without primes.

    Without a trace the result is the reduced Gröbner basis, from the largest lead down. With one,
    it is a reduced set of elements of the ideal: that basis, unless the trace's prime was unlucky.
    """
    ring = task.generators.ring
    if not task.generators:
        return task.generators
    if found := _native_f4(task, [p] if (p := ring.field.characteristic) else [], trace):
        return PackedPolynomials(ring, found.exponents, found.residues.entries(), found.ends)
    run = _Buchberger(task, ring.field, trace)
    return PackedPolynomials.pack(ring, list(map(run.coding.decode, run.reduced_basis())))


class _Buchberger:
    """The Python fallback of F4, in one field."""

    def __init__(self, task: F4Task, field: Field, trace: Sequence[int]) -> None:
        self._task, self._traced = task, set(trace)
        generators = task.generators
        ring = replace(generators.ring, field=field)
        self._grading, self._by_sugar = ring.order.degrees(), not ring.order.starts_with_degrees()
        self._divisors = Divisors(ring, largest_degree([generators.exponents]))
        self.coding = self._divisors.coding
        self._pairs = Pairs(self._grading, task.max_degree)
        self._generators = [field.nonzero_terms(self.coding.encode(f)) for f in generators]
        self._waiting = dict(enumerate(map(self._degree, self._generators)))
        self.trace = _FallbackTrace()
        self.needed: list[int] = []

    def _degree(self, f: Coded) -> int:
        """Return the degree of a polynomial's lead; or for sugar, the largest of its terms."""
        monomials = f if self._by_sugar else [max(f)]
        return max(self._grading.degree(self.coding.exponents(m)) for m in monomials)

    def _rows(self) -> Iterator[tuple[Coded, int, int | None]]:
        """Yield S-polynomials and then generators, of the lowest degree each time.

        Each comes with that degree, and a generator with its position.
        """
        while self._pairs.waiting or self._waiting:
            degree = min([*(pair.degree for pair in self._pairs.waiting), *self._waiting.values()])
            for pair in self._pairs.take(degree):
                if sum(pair.lcm).bit_length() > self.coding.bits - 2:
                    raise OverflowError("the degrees in the Gröbner basis grow beyond all use")
                lcm = self.coding.code(pair.lcm)
                yield self._divisors.s_polynomial(pair.first, pair.second, lcm), degree, None
            for i in [i for i, own in self._waiting.items() if own == degree]:
                del self._waiting[i]
                yield self._generators[i], degree, i

    def _join(self, f: Coded, step_degree: int) -> None:
        lead = self.coding.exponents(max(f))
        excess = max(step_degree, self._degree(f)) - self._grading.degree(lead)
        self._divisors.append(f)
        self._pairs.add(lead, excess if self._by_sugar else 0)

    def reduced_basis(self) -> list[Coded]:
        for number, (row, degree, generator) in enumerate(self._rows()):
            tick("Gröbner basis", number, number + len(self._pairs.waiting))
            if self._traced and number not in self._traced:
                continue
            if rest := self._divisors.remainder(row):
                self._join(rest, degree)
                self.trace.append(number)
                self.needed += [] if generator is None else [generator]
        return list(map(self._with_reduced_tail, self._wanted()))

    def _wanted(self) -> list[int]:
        """Return the positions of the elements of the result, from the largest lead down."""
        leads, eliminated = self._pairs.leads, self._task.eliminated
        kept = [i for i in self._pairs.minimal if not any(leads[i][j] for j in eliminated)]
        return sorted(kept, key=self._divisors.leads.__getitem__, reverse=True)

    def _with_reduced_tail(self, i: int) -> Coded:
        lead = self._divisors.leads[i]
        tail = {lead + shift: c for shift, c in self._divisors.tails[i]}
        return {lead: 1, **self._divisors.remainder(tail)}
