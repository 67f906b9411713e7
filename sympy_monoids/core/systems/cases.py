"""Boolean combinations of constraints, as lists of systems that share no solution."""

from collections.abc import Iterable, Iterator, Sequence
from math import gcd
from typing import NamedTuple, cast

from ...control import tick, watched
from .constraints import Constraint, System
from .optima import has_solution


class Choice(NamedTuple):
    """Holds if all the conditions of at least one alternative do."""

    alternatives: Sequence[Sequence["Condition"]]


Condition = Constraint | Choice


def _negations(c: Constraint) -> Iterator[Constraint]:
    """Yield constraints that exclude each other, and together say that ``c`` fails."""
    if c.modulus:
        step = gcd(c.modulus, *c.row)
        residues = range(0, c.modulus, step)
        yield from (Constraint(c.row, r, c.modulus) for r in residues if (r - c.rhs) % c.modulus)
    else:
        yield Constraint.of_relation(c.row, "<", c.rhs)
        if not c.is_inequality:
            yield Constraint.of_relation(c.row, ">", c.rhs)


def _uncovered(system: System, others: Sequence[System]) -> Iterator[System]:
    """Yield solvable systems for the solutions of one that solve none of the others."""
    stack = [(system, 0)]
    while stack:
        tick("cases")
        part, i = stack.pop()
        if not has_solution(part):
            continue
        while i < len(others) and not has_solution(part.intersection(others[i])):
            i += 1
        if i == len(others):
            yield part
            continue
        own = set(part.all_constraints())
        for c in (c for c in others[i].all_constraints() if c not in own):
            stack += [(part.narrowed([n]), i + 1) for n in watched(_negations(c))]
            part = part.narrowed([c])


def is_covered(system: System, others: Sequence[System]) -> bool:
    """Tell whether every solution of a system solves one of the others."""
    return next(_uncovered(system, others), None) is None


def cases(system: System, conditions: Sequence[Condition]) -> Iterator[System]:
    """Yield systems for the ways to meet the conditions, which may share solutions."""
    if not any(isinstance(c, Choice) for c in conditions):
        yield system.narrowed(cast(Sequence[Constraint], conditions))
        return
    stack = [(system, conditions)]
    while stack:
        tick("cases")
        part, rest = stack.pop()
        part = part.narrowed([c for c in rest if isinstance(c, Constraint)])
        if has_solution(part):
            if choices := [c for c in rest if isinstance(c, Choice)]:
                stack += [(part, [*a, *choices[1:]]) for a in reversed(choices[0].alternatives)]
            else:
                yield part


def disjoint(systems: Iterable[System]) -> Iterator[System]:
    """Cut systems down until no solution is shared."""
    earlier: list[System] = []
    for system in systems:
        overlapping = [other for other in watched(earlier) if not system.excludes(other)]
        yield from _uncovered(system, overlapping) if overlapping else [system]
        earlier.append(system)
