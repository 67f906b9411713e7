"""The relations between generators: minimal ones, and Gröbner bases of them."""

from collections.abc import Iterable

from ..core.groebner.buchberger import Task
from ..core.groebner.rewriting import Rewriter, Rule
from ..core.lattices.engines import fastest_engine
from ..core.vectors import Vector, sides, to_front, unit, unselect, up_to_sign
from .generators import Generators


def _irredundant(relations: list[Vector], count: int) -> list[Vector]:
    """Drop each relation that follows from the rest, longest first."""
    task = Task(count, (), (1,) * count)
    for v in sorted(relations, key=lambda v: -sum(map(abs, v))):
        others = [u for u in relations if u != v]
        rewriter = Rewriter(count, fastest_engine().complete_rules(list(map(sides, others)), task))
        left, right = map(rewriter.normal_form, sides(v))
        if left == right:
            relations = others
    return relations


def minimal_relations(generators: Generators) -> tuple[Vector, ...]:
    """Return one relation for each zero generator, and minimal ones for the others."""
    count = generators.count
    nonzero = [i for i, v in enumerate(generators.vectors) if any(v)]
    rest = (
        generators
        if len(nonzero) == count
        else Generators(filter(any, generators.vectors), generators.moduli)
    )
    relations = list(rest.lattice.markov_basis())
    if rest.height is None:
        relations = _irredundant(relations, rest.count)
    padded = [v + (0,) * (count - rest.count) for v in relations]
    padded += [unit(i, count) for i in range(rest.count, count)]
    return up_to_sign(unselect(padded, to_front(nonzero, count)))


def ideal_basis(atoms: Generators, words: Iterable[Vector]) -> list[Rule]:
    """Return a Gröbner basis of the defining ideal plus monomials, graded by height."""
    rules: list[Rule] = [*map(sides, atoms.lattice.markov_basis()), *((w, None) for w in words)]
    return fastest_engine().complete_rules(rules, Task(atoms.count, [atoms.grading], atoms.grading))
