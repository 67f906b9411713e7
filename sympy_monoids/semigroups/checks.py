"""The runs of a cross-check on a cancellative monoid. Each kind of monoid adds its own."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from operator import attrgetter, methodcaller
from typing import TYPE_CHECKING, Any

from ..base.objects import model_of
from ..control import tick
from ..core.groebner.buchberger import Task
from ..core.lattices.bases import GRAVER
from ..core.lattices.engines import fastest_engine
from ..core.vectors import Vector, sides
from ..diophantine.vigneron_tenorio import unit_relation
from ..ideals.reports import Way, fresh
from ..lattices.lattice import as_lattice
from ..lattices.methods import METHODS
from .factorization import distances, thesis
from .syzygies import last_step

if TYPE_CHECKING:
    from .affine_semigroup import AffineSemigroup
    from .cancellative_monoid import CancellativeMonoid
    from .numerical.invariants import InvariantsMixin

PRIMITIVE = "primitive-relations"
#: An invariant, a method, and how it is computed from a monoid.
Recipe = tuple[str, str, Callable[[Any], object]]


def ways_of(monoid: CancellativeMonoid, recipes: Iterator[Recipe]) -> Iterator[Way]:
    def anew(compute: Callable[[Any], object]) -> object:
        return compute(fresh(monoid))

    return (Way(name, method, partial(anew, compute)) for name, method, compute in recipes)


def _congruence(present: Callable[[Any], Any], monoid: CancellativeMonoid) -> list[Any]:
    """Return the canonical form of a presentation. Nothing is cancelled, which could mend it."""
    count = len(monoid.generators)
    task = Task(count, (), model_of(monoid).given().lattice.positive_grading() or (1,) * count)
    return sorted(fastest_engine().complete_rules(list(present(monoid)), task))


def _graver_by(method: Any, monoid: CancellativeMonoid) -> tuple[object, ...]:
    lattice = as_lattice(model_of(monoid).given().lattice)
    return tuple(map(sides, lattice.graver_basis(method=method)))


def _is_nakayama(monoid: CancellativeMonoid) -> bool:
    lattice = as_lattice(model_of(monoid).nonzero().lattice)
    return unit_relation(lattice.markov_basis(method="torsion-reduction")) is None


def _atoms_by_relations(monoid: CancellativeMonoid) -> tuple[object, ...]:
    """A generator is redundant just if it is one whole side of a primitive relation."""
    model = model_of(monoid)
    own = model.nonzero()
    words = [word for v in own.lattice.graver_basis() for word in sides(v)]
    redundant = {word.index(1) for word in words if sum(word) == 1}
    return model.elements(v for j, v in enumerate(own.vectors) if j not in redundant)


def _of_atoms(compute: Callable[[Any], Any], monoid: CancellativeMonoid) -> Any:
    return compute(model_of(monoid).atoms())


def _betti_elements(monoid: CancellativeMonoid) -> tuple[object, ...]:
    return model_of(monoid).elements(_of_atoms(thesis.betti_elements, monoid))


def _presentations() -> Iterator[Recipe]:
    yield "is_pointed", "auto", attrgetter("is_pointed")
    yield "is_pointed", "torsion-reduction", _is_nakayama
    yield "presentation", "minimal", partial(_congruence, methodcaller("minimal_presentation"))
    for method in ("auto", *METHODS):
        present = methodcaller("presentation", method=method)
        yield "presentation", method, partial(_congruence, present)
    yield "primitive_relations", "auto", methodcaller("primitive_relations")
    for method in GRAVER:
        if GRAVER[method] is not GRAVER["auto"]:
            yield "primitive_relations", method, partial(_graver_by, method)


def _factorizations(monoid: CancellativeMonoid) -> Iterator[Recipe]:
    others: dict[str, Callable[[Any], object]] = {
        "minimal_generators": _atoms_by_relations,
        "betti_elements": _betti_elements,
        "delta_set": partial(_of_atoms, thesis.delta_set),
        "elasticity": partial(_of_atoms, thesis.elasticity),
    }
    for name, other in others.items():
        yield name, "auto", methodcaller(name)
        yield name, PRIMITIVE, other
    for kind in distances.CATENARY:
        name = "catenary_degree" if kind == "ordinary" else f"{kind}_catenary_degree"
        for method in ("auto", PRIMITIVE):
            yield name, method, methodcaller("catenary_degree", kind=kind, method=method)
    for method in ("auto", PRIMITIVE):
        yield "tame_degree", method, methodcaller("tame_degree", method=method)
    for method in ("auto", *thesis.OMEGA):
        if method != "full" or thesis.is_full(model_of(monoid).atoms()):
            yield "omega_primality", method, methodcaller("omega_primality", method=method)


def of_cancellative(monoid: CancellativeMonoid) -> Iterator[Recipe]:
    yield from _presentations()
    if monoid.is_pointed:
        yield from _factorizations(monoid)


def _last_step(monoid: AffineSemigroup) -> tuple[bool, int]:
    """Return whether the resolution is as short as can be, and its last Betti number."""
    length, last = last_step(model_of(monoid), 0)
    return length == model_of(monoid).atoms().lattice.rank, last


def _holds_its_normalization(monoid: AffineSemigroup) -> bool:
    return monoid.normalization(method="project-and-lift") <= monoid


def _normal_generators(method: Any, monoid: AffineSemigroup) -> tuple[object, ...]:
    return monoid.normalization(method=method).generators


def of_affine(monoid: AffineSemigroup) -> Iterator[Recipe]:
    yield "is_normal", "auto", attrgetter("is_normal")
    yield "is_normal", "project-and-lift", _holds_its_normalization
    if not monoid.is_pointed:
        return
    for method in ("auto", "primal", "project-and-lift"):
        yield "normalization", method, partial(_normal_generators, method)
    yield "is_cohen_macaulay", "auto", attrgetter("is_cohen_macaulay")
    yield "is_cohen_macaulay", "resolution", lambda S: _last_step(S)[0]
    yield "is_gorenstein", "auto", attrgetter("is_gorenstein")
    yield "is_gorenstein", "resolution", lambda S: _last_step(S) == (True, 1)


class _Sieve:
    """A numerical semigroup's invariants, from their definitions."""

    def __init__(self, monoid: CancellativeMonoid) -> None:
        self._generators = sorted(filter(None, monoid.generators))
        self._gaps: set[int] = set()
        n = last_gap = 0
        while n < last_gap + self._generators[0]:  # After so long a run, no gap can follow.
            tick()
            n += 1
            if not any(self._has(n - g) for g in self._generators):
                self._gaps.add(n)
                last_gap = n

    def _has(self, n: int) -> bool:
        return n >= 0 and n not in self._gaps

    def frobenius_number(self) -> int:
        return max(self._gaps, default=-1)

    def genus(self) -> int:
        return len(self._gaps)

    def apery_set(self) -> Vector:
        least = self._generators[0]
        candidates = [*range(least), *(gap + least for gap in self._gaps)]
        return tuple(sorted(filter(self._has, candidates)))

    def pseudo_frobenius_numbers(self) -> Vector:
        outside = sorted([-1, *self._gaps])
        return tuple(x for x in outside if all(self._has(x + g) for g in self._generators))


def of_numerical() -> Iterator[Recipe]:
    def sieved(name: str, monoid: CancellativeMonoid) -> object:
        return getattr(_Sieve(monoid), name)()

    def apery_set(monoid: InvariantsMixin) -> Vector:
        return tuple(w for (w,) in model_of(monoid).staircase().elements())

    for name in ("frobenius_number", "genus", "pseudo_frobenius_numbers", "apery_set"):
        yield name, "auto", methodcaller(name)
        yield name, "sieve", partial(sieved, name)
    yield "apery_set", "groebner-basis", apery_set
