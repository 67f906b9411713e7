"""Presentations that have no relation to spare."""

from ..core.buchberger import Task
from ..core.rewriting import Rewriter
from ..core.vectors import Vector, sides, to_front, unit, unselect, up_to_sign
from ..lattices.engines import fastest_engine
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
