"""Invariants of a whole monoid without units, each from a finite set that a theorem names.

``atoms`` are its minimal generators. Numbers refer to chapter 3 of the thesis.
"""

from collections.abc import Callable
from fractions import Fraction

from ...control import tick
from ...core.groebner.buchberger import Task
from ...core.groebner.markov import lattice_task
from ...core.groebner.orders import sort_key
from ...core.groebner.rewriting import Rewriter, Rule, vanishing_monomials
from ...core.lattices.engines import fastest_engine
from ...core.polyhedra.simplex import Program
from ...core.vectors import Vector, negate, positive_part, sides, subtract, unit
from ..generators import Generators
from ..presentations import ideal_basis
from .ways import ways


def equal_length(atoms: Generators) -> Generators:
    """Return the generators of M^eq, whose first coordinate counts the length (§7.2)."""
    return Generators([(1, *v) for v in atoms.vectors], (0, *atoms.moduli))


def homogenization(atoms: Generators) -> Generators:
    """Return the generators of M^hom, where a new first one makes up for length (§7.3)."""
    vectors = [(0,) * len(atoms.moduli), *atoms.vectors]
    return Generators([(1, *v) for v in vectors], (0, *atoms.moduli))


def betti_elements(atoms: Generators) -> list[Vector]:
    return sorted({atoms.value(positive_part(v)) for v in atoms.lattice.markov_basis()})


def length_rewriter(atoms: Generators, longest: bool = False) -> Rewriter:
    """Return rules whose normal forms are the shortest factorizations, or the longest."""
    order = [(-1,) * atoms.count] if longest and atoms.count else []
    return Rewriter(atoms.count, map(sides, atoms.lattice.groebner_basis(order)))


def _lengthening_rules(atoms: Generators) -> list[tuple[int, Vector, Vector]]:
    """Return the Gröbner basis of M^hom that eliminates its new variable ``h``.

    Each element is ``h**d * a - b``, where ``b`` is longer than ``a`` by ``d``.
    """
    basis = homogenization(atoms).lattice.groebner_basis([unit(0, atoms.count + 1)])
    return [(v[0], *sides(v[1:])) for v in basis]


def delta_set(atoms: Generators) -> tuple[int, ...]:
    """Read the Delta set off one Gröbner basis (García-Sánchez, O'Neill and Webb).

    A reduced rule leaves no length between those of its sides, or a smaller lead would
    divide it. And if ``d`` is a gap, the rule that lengthens the shorter side has ``h**d``.
    """
    return tuple(sorted({d for d, _, _ in _lengthening_rules(atoms) if d}))


def elasticity(atoms: Generators) -> Fraction:
    """Maximise ``|a|`` over rational relations ``(a, b)`` with ``|b| = 1``; a circuit does."""
    count = atoms.count
    if not count:
        return Fraction(1)
    rows = [(0,) * count + (1,) * count, *(row + negate(row) for row in atoms.free_rows)]
    least = Program(rows, unit(0, len(rows)), 2 * count).minimize((-1,) * count + (0,) * count)
    assert least is not None
    return -least


def _ordinary(atoms: Generators) -> int:
    """Take the longest of the shortest factorizations in the R-classes of Betti elements (§4.1).

    They need not be listed. Under grevlex the least word of each class, but for the
    least of all, leads an element of the reduced basis. Going up the basis, just those
    elements do not follow from the ones before them.
    """
    basis = sorted(atoms.lattice.groebner_basis(), key=lambda v: sort_key(positive_part(v), ()))
    needed = fastest_engine().needed_vectors(basis, lattice_task((), atoms.grading))
    return max((sum(positive_part(basis[i])) for i in needed), default=0)


def _half_factorial(atoms: Generators) -> int:
    """Corollary 3.24: take the largest degree of a minimal relation."""
    return max((sum(positive_part(v)) for v in atoms.lattice.markov_basis()), default=0)


def _adjacent(atoms: Generators) -> int:
    """Search the minimal words that can be lengthened.

    Take a nearest pair ``(a, b)`` between adjacent lengths, ``d`` apart, without its
    common part. Then no pair of those lengths overlaps. So ``a`` is minimal in the
    ideal of the words that can be made longer by at most ``d``: else lengthening a
    part of ``a`` would give an overlap.
    """
    rules, count, layers = _lengthening_rules(atoms), atoms.count, equal_length(atoms)
    ideal: list[Rule] = [(a, b) for d, a, b in rules if not d]
    candidates = set()
    for gap in sorted({d for d, _, _ in rules if d}):
        by_less = Rewriter(count, ideal)
        words = [(a, None) for d, a, _ in rules if d == gap]
        ideal = fastest_engine().complete_rules([*ideal, *words], Task(count, (), (1,) * count))
        for a in vanishing_monomials(ideal, (), count):
            if by_less.normal_form(a) is not None:
                candidates.add((sum(a) + gap, sum(a), atoms.value(a)))
    for longer, shorter, element in sorted(candidates, reverse=True):
        low, high = (zip(*ways(layers).all((n, *element))) for n in (shorter, longer))
        if not any(any(p) and any(q) for p, q in zip(low, high)):
            return longer
    return 0


def _equal(atoms: Generators) -> int:
    return _half_factorial(equal_length(atoms))  # Proposition 3.25


CATENARY: dict[str, Callable[[Generators], int]] = {
    "ordinary": _ordinary,
    "equal": _equal,
    "adjacent": _adjacent,
    "monotone": lambda atoms: max(_equal(atoms), _adjacent(atoms)),
    "homogeneous": lambda atoms: _half_factorial(homogenization(atoms)),  # Proposition 3.30
}


def bullets(atoms: Generators, word: Vector) -> list[Vector]:
    """Return the minimal factorizations of the multiples of a word's element."""
    return vanishing_monomials(ideal_basis(atoms, [word]), [atoms.grading], atoms.count)


def tame_degree(atoms: Generators) -> int:
    """By Lemma 3.9 a bullet of an atom shares nothing with the factorizations that use the atom."""
    shortest, degree = length_rewriter(atoms), 0
    for i, atom in enumerate(atoms.vectors):
        found = [z for z in bullets(atoms, unit(i, atoms.count)) if not z[i]]
        for element, length in {atoms.value(z): sum(z) for z in sorted(found, key=sum)}.items():
            tick("tame degree", i, atoms.count)
            rest = shortest.normal_form(ways(atoms).one(atoms.reduced(subtract(element, atom))))
            degree = max(degree, length, 1 + sum(rest or ()))
    return degree
