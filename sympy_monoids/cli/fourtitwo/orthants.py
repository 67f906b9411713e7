"""The programs that work orthant by orthant."""

from collections.abc import Callable, Collection, Iterator
from operator import mul

from ...core.lattices.orthants import Projection
from ...core.vectors import FREE, NATURAL, SIGNED, Rows, Vector, negate, primitive
from ...formats.systems.projects import Project
from .programs import Files, Options


def within_bounds(project: Project) -> Callable[[Vector], bool]:
    """Return the test for the bounds, which select from a Graver or Hilbert basis."""
    lower, upper = project.bounds("lb"), project.bounds("ub")
    limits = [
        (j, side, b)
        for side, bounds in ((1, lower), (-1, upper))
        for j, b in enumerate(bounds)
        if b is not None
    ]
    return lambda v: all(side * (v[j] - bound) >= 0 for j, side, bound in limits)


def graver(project: Project, options: Options) -> Files:
    project.refuse(["rhs"], "graver")
    signs, is_inside = project.signs(SIGNED, (-1, FREE, NATURAL, SIGNED)), within_bounds(project)

    def mirrored(vectors: Rows) -> list[Vector]:
        return [tuple(-a if s < 0 else a for a, s in zip(v, signs)) for v in vectors]

    vectors, free = map(
        mirrored, Projection(mirrored(project.basis()), list(map(abs, signs))).minimal()
    )

    def kept(part: list[Vector]) -> Iterator[Vector]:
        """As in 4ti2, the first entry that is not 0 is positive where it may be."""
        for v in part:
            is_two_sided = not any(a for a, s in zip(v, signs) if abs(s) == NATURAL)
            if allowed := [u for u in ([v, negate(v)] if is_two_sided else [v]) if is_inside(u)]:
                yield max(allowed)

    return {"gra": [*sorted(kept(vectors)), *kept(free)]}


def _elementary(
    project: Project, command: str, default: int, allowed: Collection[int]
) -> tuple[list[Vector], list[Vector], list[Vector]]:
    """Return the support-minimal vectors, the negatives of those that have both signs, and the
    lines.
    """
    project.refuse(["rhs", "lb", "ub"], command)
    (basis, slacks), signs = project.with_slacks(), project.signs(default, allowed)
    if not set(slacks) <= set(allowed):
        raise project.error("rel", f"{command} does not support the relation 2")
    signs += slacks
    flips = [-1 if sign < 0 else 1 for sign in signs]
    vectors, lines = Projection(
        [tuple(map(mul, flips, v)) for v in basis], list(map(abs, signs))
    ).circuits()
    negatives = [
        negate(v)
        for v in vectors
        if not any(a for a, sign in zip(v, signs) if abs(sign) == NATURAL)
    ]
    first, second, third = (
        [primitive(tuple(map(mul, flips[: project.width], v))) for v in part]
        for part in (vectors, negatives, lines)
    )
    return first, second, third


def circuits(project: Project, options: Options) -> Files:
    vectors, _, lines = _elementary(project, "circuits", SIGNED, (-1, FREE, NATURAL, SIGNED))
    return {"cir": vectors, "qfree": lines}


def rays(project: Project, options: Options) -> Files:
    vectors, _, lines = _elementary(project, "rays", NATURAL, (-1, FREE, NATURAL))
    return {"ray": vectors, "qfree": lines}


def qsolve(project: Project, options: Options) -> Files:
    vectors, negatives, lines = _elementary(project, "qsolve", FREE, (-1, FREE, NATURAL, SIGNED))
    return {"qhom": vectors + negatives, "qfree": lines}
