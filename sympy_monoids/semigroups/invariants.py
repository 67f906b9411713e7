"""Invariants of a whole monoid without units, each from a finite set that a theorem names.

``atoms`` are its minimal generators. Numbers refer to chapter 3 of the thesis.
"""

from collections.abc import Callable
from fractions import Fraction

from ..control import tick
from ..core.graver import NATURAL, SIGNED, minimal_elements
from ..core.rewriting import Rewriter, vanishing_monomials
from ..core.simplex import Program
from ..core.vectors import Vector, negate, positive_part, sides, subtract, support, unit
from ..lattices.engines import fastest_engine
from .distances import r_classes
from .generators import Generators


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
    order = [(-1,) * atoms.count] if longest and atoms.count else "grevlex"
    return Rewriter(atoms.count, map(sides, atoms.lattice.groebner_basis(order)))


def delta_set(atoms: Generators) -> tuple[int, ...]:
    """Read the Delta set off one Gröbner basis (García-Sánchez, O'Neill and Webb).

    In M^hom, eliminate the new variable ``h``. A reduced element ``h**d * a - b``
    leaves no length between those of ``a`` and ``b``, or a smaller lead would divide
    it. And if ``d`` is a gap, the rule that lengthens the shorter side has ``h**d``.
    """
    basis = homogenization(atoms).lattice.groebner_basis([unit(0, atoms.count + 1)])
    return tuple(sorted({v[0] for v in basis if v[0]}))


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
    """Take the longest of the shortest factorizations in the R-classes of Betti elements (§4.1)."""
    classes = (c for b in betti_elements(atoms) for c in r_classes(atoms.factorizations(b)))
    return max((min(map(sum, c)) for c in classes), default=0)


def _half_factorial(atoms: Generators) -> int:
    """Corollary 3.24: take the largest degree of a minimal relation."""
    return max((sum(positive_part(v)) for v in atoms.lattice.markov_basis()), default=0)


def _adjacent(atoms: Generators) -> int:
    """Search the primitive relations of M^hom.

    Take a nearest pair between adjacent lengths, without its common part. If it
    split into primitive relations, one of them would bridge the same gap at a
    smaller distance. So it is primitive, and no pair of those lengths overlaps.
    """
    gaps = delta_set(atoms)
    if not gaps:
        return 0
    basis, kinds = homogenization(atoms).lattice.basis(), [NATURAL] + [SIGNED] * atoms.count
    relations = minimal_elements(basis, kinds, fastest_engine(), cap=(0, gaps[-1]))[0]
    candidates = {
        (sum(b), sum(a), atoms.value(a))
        for a, b in (sides(v[1:]) for v in relations if v[0] in gaps)
    }
    for longer, shorter, element in sorted(candidates, reverse=True):
        used: dict[int, int] = {}
        for z in atoms.factorizations(element):
            if shorter <= sum(z) <= longer:
                used[sum(z)] = used.get(sum(z), 0) | support(z)
        if len(used) == 2 and not used[shorter] & used[longer]:
            return longer
    raise AssertionError("a gap in the lengths has a nearest pair")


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
    return vanishing_monomials(atoms.ideal_basis([word]), [atoms.grading], atoms.count)


def tame_degree(atoms: Generators) -> int:
    """By Lemma 3.9 a bullet of an atom shares nothing with the factorizations that use the atom."""
    shortest, degree = length_rewriter(atoms), 0
    for i, atom in enumerate(atoms.vectors):
        found = [z for z in bullets(atoms, unit(i, atoms.count)) if not z[i]]
        for element, length in {atoms.value(z): sum(z) for z in sorted(found, key=sum)}.items():
            tick("tame degree", i, atoms.count)
            rest = shortest.normal_form(atoms.factorization(atoms.reduced(subtract(element, atom))))
            degree = max(degree, length, 1 + sum(rest or ()))
    return degree
