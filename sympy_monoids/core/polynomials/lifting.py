"""From residues modulo many primes to rational rows. Whoever asks must prove the result."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain, islice, pairwise
from math import gcd, prod
from operator import mul
from typing import Generic, NamedTuple, TypeVar

from ...control import tick, watched
from ..fields import RATIONALS, Coefficient, Field
from ..native.packed import Packed
from ..vectors import Vector

_Result = TypeVar("_Result")

#: A fraction is taken for the true one only if it is shorter than the modulus by so many bits.
#: With fewer, more wrong results would be put to the proof; with more, primes are wasted.
_MARGIN = 20
#: The most residues that one run may return, which bounds its memory.
_MOST_RESIDUES = 1 << 23
#: Residues are combined within groups of so many primes first, which keeps most products short.
_PRIMES_IN_A_GROUP = 32
#: The work for one entry in one group, with its share of the reconstruction.
_WORK_OF_A_GROUP = 150
#: The primes grow by half each time; but beyond so many, which are costly to overshoot, by a
#: quarter.
_MANY_PRIMES = 40


class ModularRows(NamedTuple):
    """Monic rows modulo some primes. Their entries stand one after another, each in a ``place``."""

    places: Sequence[Vector]
    ends: Sequence[int]
    #: For each entry, one for each prime.
    residues: Sequence[Vector]
    primes: Sequence[int]
    #: The positions of the primes whose rows start in other places than the first prime's.
    unlucky: Sequence[int] = ()

    def leads(self) -> list[Vector]:
        """Return the place of the first entry of each row."""
        return [self.places[start] for start in [0, *self.ends][:-1]]

    def of_first_prime(self) -> Sequence[int]:
        """Return all entries modulo the first prime."""
        if isinstance(self.residues, Packed) and self.residues.width == 1:
            return self.residues.entries()
        return [residues[0] for residues in self.residues]


def merge_primes(
    runs: Sequence[Sequence[Mapping[int, Coefficient]]],
    primes: Sequence[int],
    place_of: Callable[[int], Vector],
) -> ModularRows:
    """Join the rows for each prime, as the C extension does. The largest key of a row leads."""
    unlucky = [k for k, rows in enumerate(runs) if list(map(max, rows)) != list(map(max, runs[0]))]
    lucky = [runs[0] if k in unlucky else rows for k, rows in enumerate(runs)]
    supports, residues = [], []
    for rows in watched(zip(*lucky)):
        supports.append(sorted(set().union(*rows), reverse=True))
        residues += [tuple([int(row.get(key, 0)) for row in rows]) for key in supports[-1]]
    places = [place_of(key) for support in supports for key in support]
    return ModularRows(places, list(accumulate(map(len, supports))), residues, primes, unlucky)


def _denominator_of(a: int, modulus: int) -> int | None:
    """Return the denominator of the shortest fraction with a residue, if it is short.

    It comes before the largest quotient in Euclid's algorithm (Monagan, 2004).
    """
    best, largest = None, 1 << _MARGIN
    previous, current, s, t = modulus, a % modulus, 0, 1
    while current and previous > largest:
        quotient, rest = divmod(previous, current)
        if quotient > largest:
            best, largest = abs(t), quotient
            if quotient >> 2 * _MARGIN:  # So large a one hardly comes by chance.
                break
        previous, current, s, t = current, rest, t, s - quotient * t
    return best


class _Group(NamedTuple):
    """Some primes. A factor times the cofactor is 1 modulo its prime, and 0 modulo the rest."""

    factors: list[int]
    cofactor: int


class Remainders:
    """The residues of some rows so far, and the Chinese remainder theorem."""

    def __init__(self, first: ModularRows) -> None:
        self.images = [first]
        #: The product of the primes modulo which the last ``rows`` are multiples of the images.
        self.agreeing = 1

    def primes(self) -> list[int]:
        """Return the primes so far, but for the unlucky ones."""
        return [p for own in self.images for k, p in enumerate(own.primes) if k not in own.unlucky]

    def add(self, images: ModularRows) -> None:
        """Take more residues. A prime that divides a coefficient loses it, and is left out."""
        known = self.images[0]
        if len(images.places) > len(known.places):
            self.images = [images]
        elif images.ends == known.ends and images.places == known.places:
            self.images.append(images)

    def _groups(self, modulus: int) -> list[_Group]:
        """Split the primes into groups, in their order. An unlucky one gets the factor 0."""
        primes = [
            1 if k in own.unlucky else p for own in self.images for k, p in enumerate(own.primes)
        ]
        groups = []
        for start in watched(range(0, len(primes), _PRIMES_IN_A_GROUP)):
            own = primes[start : start + _PRIMES_IN_A_GROUP]
            cofactor = modulus // (product := prod(own))
            rest = cofactor % product
            factors = [product // p * pow(product // p * rest, -1, p) for p in own]
            groups.append(_Group(factors, cofactor))
        return groups

    def _values(self, start: int, end: int, groups: list[_Group]) -> Iterator[int]:
        """Yield a number with the residues of each of some entries."""
        tick(work=(end - start) * len(groups) * _WORK_OF_A_GROUP * (1 + len(groups) // 2))
        for parts in zip(*(own.residues[start:end] for own in self.images)):
            residues = chain(*parts)
            yield sum([sum(map(mul, factors, residues)) * cofactor for factors, cofactor in groups])

    def rows(self) -> list[list[int]] | None:
        """Return each row times its common denominator, or ``None`` if the primes are too few."""
        modulus = prod(self.primes())
        groups = self._groups(modulus)
        spans = list(pairwise([0, *self.images[0].ends]))
        # Most attempts fail, and a few entries tell.
        for start, end in spans[:: len(spans) // 4 + 1]:
            if _row(self._values(max(start, end - 1), end, groups), modulus, 1) is None:
                return None
        found, denominator, self.agreeing = [], 1, modulus
        for start, end in reversed(spans):
            values = list(self._values(start, end, groups))
            # Neighbouring rows share most of their denominators.
            row = _row(values, modulus, denominator) or _row(values, modulus, 1)
            if row is None:
                return None
            found.append(RATIONALS.normalize(row))
            denominator = found[-1][0]
            self.agreeing //= gcd(self.agreeing, row[0] // denominator)
        return found[::-1]


def _row(values: Iterable[int], modulus: int, denominator: int) -> list[int] | None:
    """Return short integers in the ratio of some residues, starting from a likely denominator."""
    small, half = modulus >> _MARGIN, modulus >> 1
    row: list[int] = []
    tick("rational reconstruction")
    for value in values:
        numerator = (value * denominator + half) % modulus - half
        if abs(numerator) > small:
            factor = _denominator_of(numerator, modulus)
            if factor is None or denominator * factor > small:
                return None
            denominator *= factor
            row = [a * factor for a in row]
            numerator = (numerator * factor + half) % modulus - half
        row.append(numerator)
    return row


@dataclass(frozen=True)
class ModularAlgorithm(Generic[_Result]):
    """A computation of monic rows that can be done modulo primes."""

    #: Makes a full run modulo one prime. It gives the rows, and a trace of the steps that counted.
    learn: Callable[[int], tuple[ModularRows, Sequence[int]]]
    #: Follows a trace modulo further primes.
    replay: Callable[[list[int], Sequence[int]], ModularRows]
    #: Makes the result from the shape of some rows, and from all their entries in the field.
    build: Callable[[ModularRows, Sequence[int]], _Result]
    #: Decides whether a result over Q is right. It has the leads of a full run.
    #: The second argument is a modulus, modulo which it is proportional to the runs' rows.
    is_proved: Callable[[_Result, int], bool]


def run_modular(
    algorithm: ModularAlgorithm[_Result], field: Field, avoided: Iterable[int] = ()
) -> _Result:
    """Return the result over a prime field or over Q. No prime used divides an avoided number."""
    if field.characteristic:
        rows = algorithm.learn(field.characteristic)[0]
        return algorithm.build(rows, rows.of_first_prime())
    return _lift_to_rationals(algorithm, field.primes(avoided))


def _lift_to_rationals(algorithm: ModularAlgorithm[_Result], primes: Iterator[int]) -> _Result:
    """Return the first result of rational reconstruction that is proved.

    If the other primes do not follow the first, or lead to one wrong result twice, the first was
    unlucky, and the next takes its place. Only finitely many are.
    """
    while True:
        first, trace = algorithm.learn(next(primes))
        remainders, refuted = Remainders(first), None
        while True:
            rows = remainders.rows()
            if rows is not None:
                if rows == refuted:
                    break
                result = algorithm.build(remainders.images[0], list(chain.from_iterable(rows)))
                if algorithm.is_proved(result, remainders.agreeing):
                    return result
                refuted = rows
            used = len(remainders.primes())
            size = min(
                used // (2 if used < _MANY_PRIMES else 4) + 3,
                _MOST_RESIDUES // (len(first.places) + 1),
            )
            images = algorithm.replay(list(islice(primes, max(size, 1))), trace)
            if images.leads() != first.leads():
                break
            remainders.add(images)
