"""The runs of an ideal's cross-check, after those for the ideal itself.

Each further question is put to the ideal as a user would, and to its bare generators on other
engines, with other ways to read off the answer.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from math import comb

from ..base.inputs.variables import numbered
from ..control import watched
from ..core.groebner.hilbert_series import hilbert_numerator
from ..core.groebner.staircase import box_size, finite_boxes
from ..core.index import minimal_vectors
from ..core.lattices.engines import fastest_engine
from ..core.polynomials.orders import TermOrder
from ..core.polynomials.rings import in_variables
from ..core.races import or_withdraw
from ..core.vectors import Vector, members, select, support
from . import resolutions
from .components import BinomialComponents, GeneralComponents
from .models.binomial import BinomialModel, specialize
from .models.ideal import IdealModel
from .polynomial_ring import Basis
from .reports import FoundIdeal, Way


def _found(basis: Basis) -> FoundIdeal:
    return FoundIdeal(len(basis.leads()), [basis])


def _pole(leads: Sequence[Vector], count: int) -> int:
    """Return the order of the pole of the Hilbert series at 1, or -1 if the series is 0."""
    terms = hilbert_numerator(leads, [(1,)] * count, 1).items()
    zeros = (k for k in range(count + 1) if sum(c * comb(e, k) for (e,), c in terms))
    return count - next(zeros, count + 1)


def _sum_of_lengths(leads: Sequence[Vector]) -> int:
    """Return the degree of a monomial ideal from its primes of least height, by their lengths."""
    supports, covers, primes = list(map(support, leads)), {0}, list[int]()
    while covers and not (primes := [c for c in covers if all(c & s for s in supports)]):
        missed = ((c, next(s for s in supports if not c & s)) for c in watched(covers))
        covers = {c | 1 << j for c, s in missed for j in members(s)}
    local = [minimal_vectors(select(leads, list(members(c)))) for c in primes]
    pairs = zip(local, primes)
    return sum(box_size(box) for own, c in pairs for box in finite_boxes(own, c.bit_count()))


def _questions(
    model: IdealModel,
) -> Iterator[tuple[str, Callable[..., object], Callable[..., object]]]:
    """Yield each name with its function of a model, and that of a function from orders to bases."""
    count, grevlex = model.count, model.ring.order
    lex, kept = TermOrder.lex(count), range(1, count)

    def eliminated(basis_in: Callable[[TermOrder], Basis]) -> FoundIdeal:
        basis = basis_in(grevlex.eliminating([0]))
        free = [in_variables(f, kept) for f in basis.polynomials() if not next(iter(f))[0]]
        return _found(Basis(basis.ring.with_count(count - 1), free))

    def elimination(own: IdealModel) -> FoundIdeal:
        return _found(own.elimination(kept).basis(TermOrder.grevlex(count - 1)))

    yield "lex basis", lambda own: _found(own.basis(lex)), lambda basis_in: _found(basis_in(lex))
    if count > 1:
        yield "elimination", elimination, eliminated
    yield "dimension", lambda own: own.dimension(), lambda of: _pole(of(grevlex).leads(), count)
    yield "degree", lambda own: own.degree(), lambda of: _sum_of_lengths(of(grevlex).leads())


@dataclass
class _Primes:
    """Some dimensions, and primes that are compared in any order."""

    dimensions: list[int]
    primes: list[FoundIdeal]

    def __len__(self) -> int:
        return len(self.dimensions or self.primes)

    def __eq__(self, other: object) -> bool:
        assert isinstance(other, _Primes)
        are_as_many = self.dimensions == other.dimensions and len(self.primes) == len(other.primes)
        return are_as_many and all(prime in other.primes for prime in self.primes)


def _of_binomials(fresh: Callable[[], IdealModel], model: BinomialModel) -> Iterator[Way]:
    """Yield the runs that set what is special to binomials against the general methods."""

    def primes(kind: type[GeneralComponents]) -> object:
        """Return the primes over the field, with the dimensions of those over its closure."""
        own, names = kind(specialize(fresh())), numbered("x", model.count)
        split = [] if model.characteristic else own.components(True, True, names)
        bases = (part.prime.basis(model.ring.order) for part in own.components(False, True, names))
        return _Primes(sorted(part.dimension for part in split), list(map(_found, bases)))

    def betti_numbers(method: Callable[[IdealModel], list | None]) -> object:
        own = fresh()
        grading, totals = resolutions.checked_grading(own), Counter[tuple[int, int]]()
        for level, monomial, number in or_withdraw(method(own)):
            totals[level, grading.degree(monomial)] += number
        return totals

    if model.ring.field.is_prime_field and model.has_logarithms():
        yield Way("associated primes", "binomial", partial(primes, BinomialComponents))
        yield Way("associated primes", "general", partial(primes, GeneralComponents))
    if model.grading() is not None and resolutions.has_complexes(model):
        yield Way("Betti numbers", "Schreyer", partial(betti_numbers, resolutions.by_schreyer))
        yield Way("Betti numbers", "complexes", partial(betti_numbers, resolutions.by_complexes))


def further_ways(fresh: Callable[[], IdealModel]) -> Iterator[Way]:
    """Yield the runs for what a user asks next. Each starts from a model that knows nothing yet."""
    model = fresh()
    other = "python" if type(model) is IdealModel else fastest_engine().name

    def basis_in(engine: str, order: TermOrder) -> Basis:
        return model.ideal_of(fresh().generators()).basis_by(order, "auto", engine)

    def by_default(question: Callable[[IdealModel], object]) -> object:
        return question(fresh())

    for name, question, from_bases in _questions(model):
        yield Way(name, "auto", partial(by_default, question))
        for engine in other, "sympy":
            yield Way(name, "generators", partial(from_bases, partial(basis_in, engine)), engine)
    if isinstance(model, BinomialModel):
        yield from _of_binomials(fresh, model)
