"""The picture of a convex body semigroup."""

from collections.abc import Sequence
from itertools import product
from math import cos, hypot, pi, sin, sqrt

from ..core.vectors import Vector
from ..semigroups import plots
from ..semigroups.plots import Axes
from .shapes import Disc, Shape

_MOST_DILATIONS, _DILATIONS_SHOWN, _LARGEST_DEFAULT_WINDOW = 300, 8, 150


def _outline(shape: Shape) -> list[tuple[float, float]]:
    if not isinstance(shape, Disc):
        return [(float(x), float(y)) for x, y in shape.outline]
    (x, y), radius = map(float, shape.centre), sqrt(float(shape.radius_squared))
    return [(x + radius * cos(k * pi / 60), y + radius * sin(k * pi / 60)) for k in range(120)]


def draw(
    shape: Shape, generators: Sequence[Vector], window: Vector | None, ax: Axes | None
) -> Axes:
    """Draw the points up to ``window``: by default several dilations and the generators."""
    outline = _outline(shape)
    if window is None:
        reach = [(_DILATIONS_SHOWN * x, _DILATIONS_SHOWN * y) for x, y in outline] + [
            (3, 3),
            *generators,
        ]
        corner = [1.08 * max(p[axis] for p in reach) for axis in (0, 1)]
        window = tuple(1 + int(a * min(1, _LARGEST_DEFAULT_WINDOW / max(corner))) for a in corner)
    width, height = window
    plots.check_size(width * height)
    ax = plots.axes(ax)
    size = max((hypot(*p) for p in outline), default=0)
    count = min(_MOST_DILATIONS, int(2 * hypot(width, height) / size) + 2) if size else 0
    for i in range(1, count + 1):
        style = {
            "facecolor": "#48bb78" if i == 1 else (0.28, 0.73, 0.47, 0.13),
            "edgecolor": "#2f855a",
        }
        label = {1: "body", 2: "dilations"}.get(i)
        ax.fill(
            [i * x for x, _ in outline],
            [i * y for _, y in outline],
            linewidth=0.5,
            label=label,
            **style,
        )
    for ray, label in zip(shape.rays, ("extremal rays", None)):
        x, y = (float(a / (ray.point[0] + ray.point[1])) * 2 * (width + height) for a in ray.point)
        ax.plot([0, x], [0, y], color="0.3", linewidth=0.8, linestyle="--", label=label)
    cone = [p for p in product(range(width + 1), range(height + 1)) if any(p) and shape.in_cone(*p)]
    members = [(0, 0), *(p for p in cone if shape.has(*p))]
    plots.scatter(ax, members, sorted(set(cone) - set(members)), generators, max(window))
    ax.set(xlim=(-0.5, width + 0.5), ylim=(-0.5, height + 0.5), aspect="equal")
    plots.legend_above(ax)
    return ax
