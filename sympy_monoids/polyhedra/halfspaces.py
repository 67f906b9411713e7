"""From what users give for a polytope to the cone over it, and back to relations."""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd
from typing import Any

from sympy import Add, And, Basic, Eq, Ge, Gt, Le, Lt, Point, Polygon, Rational, Segment
from sympy.geometry.entity import GeometryEntity
from sympy.logic.boolalg import Boolean, BooleanAtom

from ..base.inputs.expressions import as_expression, entrywise
from ..base.inputs.tables import as_list, as_points
from ..base.types import Variable
from ..control import watched
from ..core.cones.cone import IntCone
from ..core.linear.echelon import kernel
from ..core.polyhedra.readable import simplest
from ..core.vectors import Rows, Vector, cleared, negate, primitive, unit
from ..diophantine.relations import linear_form
from ..errors import brief


def as_vertices(points: object) -> tuple[list[list[int | Fraction]], int]:
    """Check points, or the corners of one of SymPy's convex figures."""
    if isinstance(points, Polygon):
        if not points.is_convex():
            raise ValueError(f"{brief(points)} is not convex; for its hull give its vertices")
        points = points.vertices
    elif isinstance(points, GeometryEntity):
        if not isinstance(points, Point | Segment):
            raise TypeError(f"expected points, a segment or a polygon, not {brief(points)}")
        points = [points] if isinstance(points, Point) else points.points
    return as_points(points, "the points")


def as_relations(relations: object) -> list[Basic]:
    is_single = isinstance(relations, Boolean | bool)
    stack, found = (
        [relations] if is_single else as_list(relations, "the relations", ordered=False)[::-1],
        [],
    )
    while stack:
        if isinstance(relation := stack.pop(), And):
            stack += reversed(relation.args)
        elif isinstance(relation, Eq | Ge | Le | BooleanAtom):
            found += entrywise(relation)
        elif isinstance(relation, Gt | Lt):
            raise ValueError(
                f"a polytope is closed, so it cannot have the strict inequality {brief(relation)}"
            )
        else:
            raise TypeError(f"expected an inequality or Eq(a, b), not {brief(relation)}")
    return found


def cone_over(relations: Sequence[Basic], symbols: Sequence[Variable]) -> IntCone:
    """Return the cone over a bounded polyhedron.

    Assumptions on the signs of the symbols hold too.
    """
    width = len(symbols) + 1
    forms = [unit(width - 1, width)]
    equations: list[Vector] = []
    for j, x in enumerate(watched(symbols)):
        if x.is_nonzero:
            raise ValueError(
                f"a polytope is closed, but {x} is assumed not to be 0; make it nonnegative or real"
            )
        forms += [unit(j, width, sign) for sign in (1, -1) if (sign * x).is_nonnegative]
    for relation in watched(relations):
        if isinstance(relation, BooleanAtom):
            forms += [] if relation else [unit(width - 1, width, -1)]
            continue
        left, right = map(as_expression, relation.args[:: -1 if isinstance(relation, Le) else 1])
        (equations if isinstance(relation, Eq) else forms).append(
            cleared(linear_form(left - right, symbols))
        )
    cone = IntCone.bounded(forms, equations, width)
    directions = IntCone.bounded(forms, [*equations, forms[0]], width)
    if not directions.dimension:
        return cone
    if not any(v[-1] for v in kernel(cone.equations(), width)):
        return IntCone.spanned([], width)
    raise ValueError(
        "the inequalities are unbounded; a polytope must be bounded, but a Cone need not be"
    )


def relations_of(
    cone: IntCone, equations: Rows, facets: Sequence[Vector], symbols: Sequence[Variable]
) -> tuple[Boolean, ...]:
    """Write the polytope under a cone, which is not empty. Short relations come first."""

    def written(kind: Any, form: Sequence[int], bound: Fraction) -> Boolean:
        side = Add(*[a * x for a, x in zip(form, symbols) if a])
        return kind(side, Rational(bound), evaluate=False)

    def place(pair: tuple[Vector, Fraction]) -> tuple[Any, ...]:
        return sum(map(bool, pair[0])), [-abs(a) for a in pair[0]], negate(pair[0])

    found = []
    for row in equations:
        found.append(written(Eq, primitive(row[:-1]), Fraction(-row[-1], gcd(*row[:-1]))))
    for form, bound in watched(sorted(simplest(facets, equations, cone.rays()[0]), key=place)):
        is_upper = sum((a > 0) - (a < 0) for a in form) < 0
        found.append(written(Le, negate(form), -bound) if is_upper else written(Ge, form, bound))
    return tuple(found)
