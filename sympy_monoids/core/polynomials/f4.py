"""Reduced Gröbner bases modulo primes, degree by degree.

The kernel runs Faugère's F4 (``kernel/polynomials/f4.h``). Its twin here takes the same rows, but
divides them one at a time.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from ...control import tick
from ..kernel import polynomials as compiled
from ..vectors import Rows, Vector, dot
from .division import Divisors
from .lifting import Images, merged
from .pairs import Pairs
from .sparse import Coded, Coding, Polynomials, cleaned, largest_degree


class Problem(NamedTuple):
    """Generators, of which there is at least one, in a degree order."""

    generators: Polynomials
    order: Rows
    #: What is above this degree is left out, unless it is negative.
    max_degree: int = -1
    #: That of the Hilbert series of a homogeneous ideal, if it is known. It spares work.
    numerator: Sequence[int] = ()
    #: The result lacks what has one of so many first variables in its lead.
    eliminated: int = 0
    #: Over Q, no prime is used that divides one of these, or a leading coefficient.
    avoided: Collection[int] = ()


class Run(NamedTuple):
    basis: Images
    #: The numbers of the rows that did not reduce to 0. With it, a later run skips the others.
    trace: Sequence[int]
    #: The generators among those rows.
    needed: Sequence[int]


def modular_bases(problem: Problem, primes: Sequence[int], trace: Sequence[int] = ()) -> Run:
    """No prime may divide a leading coefficient."""
    found = compiled.f4(
        exponents=problem.generators.exponents,
        coefficients=problem.generators.digits(),
        ends=problem.generators.ends,
        order=problem.order,
        max_degree=problem.max_degree,
        numerator=problem.numerator,
        eliminated=problem.eliminated,
        primes=primes,
        trace=trace,
    )
    if found:
        basis = Images(found.exponents, found.ends, found.residues, primes, found.unlucky)
        return Run(basis, found.trace, found.needed)
    twins = [_Twin(problem, p, trace) for p in primes]
    basis = merged([twin.reduced_basis() for twin in twins], primes, twins[0].coding.exponents)
    return Run(basis, twins[0].trace, twins[0].needed)


class _Twin:
    def __init__(self, problem: Problem, p: int, trace: Sequence[int]) -> None:
        self._problem, self._p, self._traced = problem, p, set(trace)
        generators, weights = problem.generators, tuple(problem.order[0])
        self.coding = Coding(len(weights), problem.order, largest_degree([generators.exponents]))
        self._divisors = Divisors(self.coding, p)
        self._pairs = Pairs(weights, problem.max_degree)
        self._generators = [cleaned(self.coding.coded(f), p) for f in generators]
        degrees = [dot(weights, lead) for lead in generators.leads()]
        self._waiting = {i: d for i, d in enumerate(degrees) if not 0 <= problem.max_degree < d}
        self.trace: list[int] = []
        self.needed: list[int] = []

    def _s_polynomial(self, lcm: Vector, first: int, second: int) -> Coded:
        if sum(lcm).bit_length() > self.coding.bits - 2:
            raise OverflowError("the degrees in the Gröbner basis grow beyond all use")
        lead = self.coding.code(lcm)
        f, g = self._divisors.multiple(first, lead), self._divisors.multiple(second, lead)
        return {m: f.get(m, 0) - g.get(m, 0) for m in f.keys() | g.keys()}

    def _rows(self) -> Iterator[tuple[Coded, int | None]]:
        """Yield S-polynomials and then generators, of the lowest degree each time."""
        while self._pairs.waiting or self._waiting:
            degree = min([*(pair.degree for pair in self._pairs.waiting), *self._waiting.values()])
            for pair in self._pairs.take(degree):
                yield self._s_polynomial(pair.lcm, pair.first, pair.second), None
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
        eliminated, leads = self._problem.eliminated, self._divisors.leads
        kept = [i for i in self._pairs.minimal if not any(self._pairs.leads[i][:eliminated])]
        basis = []
        for i in sorted(kept, key=leads.__getitem__, reverse=True):
            tail = {leads[i] + shift: c for shift, c in self._divisors.tails[i]}
            basis.append({leads[i]: 1, **self._divisors.remainder(tail)})
        return basis
