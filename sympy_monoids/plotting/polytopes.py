"""Pictures of polytopes."""

from collections.abc import Iterator, Sequence
from typing import Any

from ..core.cones.cone import IntCone
from ..core.cones.triangulations import facets_of
from ..core.polyhedra.rays import incidences
from ..core.vectors import Vector, members, transpose
from .canvas import BLUE, ORANGE, Axes, axes, legend_above


def _polygons(cone: IntCone) -> Iterator[list[int]]:
    """Yield the vertices of each face of dimension 2 in order; or all of them, if there is no such
    face.
    """
    rays = cone.rays()
    if cone.dimension < 3:
        yield list(range(len(rays)))
        return
    facets = incidences(rays, cone.facets())
    for face in facets if cone.dimension == 4 else [(1 << len(rays)) - 1]:
        edges = facets_of(face, facets, 2)
        cycle = list(members(edges.pop()))
        while len(edges) > 1:
            edges.remove(edge := next(e for e in edges if e >> cycle[-1] & 1))
            cycle.append((edge ^ 1 << cycle[-1]).bit_length() - 1)
        yield cycle


def draw_polytope(cone: IntCone, points: Sequence[Vector], ax: Axes | None) -> Axes:
    size = cone.width - 1
    ax = axes(ax, projection="3d" if size == 3 else None)
    if (ax.name == "3d") != (size == 3):
        raise ValueError("Axes with projection='3d' are for 3 coordinates, and others for 2")
    vertices = [[a / ray[-1] for a in ray[:-1]] for ray in cone.rays()]
    polygons = [[vertices[i] for i in cycle] for cycle in _polygons(cone) if cycle]
    for polygon in polygons:
        ax.plot(*zip(*polygon, polygon[0]), color=BLUE, linewidth=1.2)
    canvas: Any = ax
    if size == 3 and cone.dimension > 2:
        from mpl_toolkits.mplot3d.art3d import Poly3DCollection

        canvas.add_collection3d(Poly3DCollection(polygons, facecolor=BLUE, alpha=0.1))
    elif cone.dimension > 2:
        ax.fill(*zip(*polygons[0]), color=BLUE, alpha=0.15)
    area = max(1.0, min(25.0, 4000 / (len(points) + 1)))
    canvas.scatter(*transpose(points, size), s=area, color=BLUE, label="lattice points", zorder=3)
    corners = list(zip(*vertices)) or [()] * size
    canvas.scatter(
        *corners, s=45, color=ORANGE, edgecolors="black", linewidths=0.6, label="vertices", zorder=4
    )
    for axis in (ax.xaxis, ax.yaxis, *([canvas.zaxis] if size == 3 else [])):
        axis.get_major_locator().set_params(integer=True, min_n_ticks=1)
    ax.set_aspect("equal")
    legend_above(ax)
    return ax
