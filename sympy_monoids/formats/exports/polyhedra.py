"""Cones and polytopes for other systems, in the description that they were given in."""

from fractions import Fraction

from ...base.objects import MathObject, checked_model, model_of
from ...core.cones.cone import IntCone
from ...core.vectors import Rows, Vector, negate, unit
from ...ideals.lattice_ideal import LatticeIdeal
from ...polyhedra.polytope import Polytope
from ...semigroups.affine_semigroup import AffineSemigroup
from ..matrices.tables import matrix_text


def _block(kind: str, rows: Rows) -> list[str]:
    return [f"{kind} {len(rows)}", *(" ".join(map(str, row)) for row in rows)]


def _hull(value: MathObject, system: str) -> tuple[list[Vector], list[Vector], int, bool]:
    """Return the vectors, of which there is at least one, the lines, their length, and whether they
    are forms.
    """
    cone = checked_model(value, IntCone, f"a cone or a polytope for {system}")
    if cone.width <= isinstance(value, Polytope):
        raise ValueError("a polyhedron needs at least one coordinate to be exported")
    if isinstance(value, Polytope) and not cone.dimension:
        return [unit(cone.width - 1, cone.width, -1)], [], cone.width, True
    return (
        cone.hull.vectors or [(0,) * cone.width],
        list(map(tuple, cone.hull.lines)),
        cone.width,
        cone.is_dual,
    )


def normaliz(value: MathObject) -> list[str]:
    if isinstance(value, LatticeIdeal):
        return [f"amb_space {len(value.gens)}", *_block("lattice_ideal", value.lattice.basis())]
    if isinstance(value, AffineSemigroup):
        return [
            f"amb_space {len(value.moduli)}",
            *_block("monoid", model_of(value).nonzero().vectors),
        ]
    vectors, lines, width, is_dual = _hull(value, "Normaliz")
    if isinstance(value, Polytope):
        kinds = ("inhom_inequalities", "inhom_equations") if is_dual else ("vertices", "")
    else:
        kinds = ("inequalities", "equations") if is_dual else ("cone", "subspace")
    return [
        f"amb_space {width - isinstance(value, Polytope)}",
        *_block(kinds[0], vectors),
        *(_block(kinds[1], lines) if lines else []),
    ]


def latte(value: MathObject) -> list[str]:
    vectors, lines, width, is_dual = _hull(value, "LattE")
    if not is_dual:
        cone = checked_model(value, IntCone, "a cone")
        vectors, lines = list(cone.facets()), cone.equations()
    rows = [(v[-1], *v[:-1]) if isinstance(value, Polytope) else (0, *v) for v in lines + vectors]
    listed = (
        [" ".join(map(str, ["linearity", len(lines), *range(1, len(lines) + 1)]))] if lines else []
    )
    return [*matrix_text(rows, width + (not isinstance(value, Polytope))).splitlines(), *listed]


def _points(vectors: Rows) -> str:
    return str([[str(Fraction(a, v[-1])) for a in v[:-1]] for v in vectors]).replace("'", "")


def sage(value: MathObject) -> list[str]:
    vectors, lines, width, is_dual = _hull(value, "Sage")
    if is_dual:
        first, second = (
            [[v[-1], *v[:-1]] if isinstance(value, Polytope) else [0, *v] for v in part]
            for part in (vectors, lines)
        )
        return [f"P = Polyhedron(ieqs={first}, eqns={second}, base_ring=QQ)"]
    if isinstance(value, Polytope):
        return [
            "P = Polyhedron(vertices=[vector(QQ, v[:-1]) / v[-1] for v in "
            f"{list(map(list, vectors))}], base_ring=QQ)"
        ]
    first, second = ([list(v) for v in part if any(v)] for part in (vectors, lines))
    return [f"P = Polyhedron(vertices=[{[0] * width}], rays={first}, lines={second}, base_ring=QQ)"]


def macaulay2(value: MathObject) -> list[str]:
    vectors, lines, _, is_dual = _hull(value, "Macaulay2")
    rows = [*vectors, *lines, *map(negate, lines)]

    def matrix(entries: object) -> str:
        return "matrix(QQ, {})".format(str(entries).translate(str.maketrans("[]", "{}")))

    if not isinstance(value, Polytope):
        call = ("coneFromHData " if is_dual else "coneFromVData transpose ") + matrix(
            list(map(list, rows))
        )
    elif is_dual:
        forms, constants = [[-a for a in v[:-1]] for v in rows], [[v[-1]] for v in rows]
        call = f"polyhedronFromHData({matrix(forms)}, {matrix(constants)})"
    else:
        call = f"convexHull transpose {matrix(_points(rows))}"
    return ['needsPackage "Polyhedra";', f"P = {call};"]
