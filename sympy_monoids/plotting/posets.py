"""The picture of a poset of numbers."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean

from .canvas import BLUE, ORANGE, Axes, axes
from .labels import Labeller

_MOST_LABELS = 150


def draw_poset(covers: Sequence[tuple[int, int]], ax: Axes | None) -> Axes:
    """Each element stands above its longest chain from 0, and near those that it covers."""
    below: dict[int, list[int]] = defaultdict(list)
    for low, high in covers:
        below[high].append(low)
    heights, rows = {0: 0}, defaultdict(list)
    for w in sorted(below):
        heights[w] = 1 + max(map(heights.__getitem__, below[w]))
        rows[heights[w]].append(w)
    across = {0: 0.0}
    for height in sorted(rows):
        row = sorted(rows[height], key=lambda w: fmean(map(across.__getitem__, below[w])))
        across.update({w: k - (len(row) - 1) / 2 for k, w in enumerate(row)})
    ax = axes(ax)
    for pair in covers:
        ax.plot(
            [across[w] for w in pair],
            [heights[w] for w in pair],
            color=BLUE,
            linewidth=0.9,
            zorder=1,
        )
    ax.scatter(
        list(map(across.__getitem__, heights)), list(heights.values()), s=14, color=ORANGE, zorder=2
    )
    ax.set_axis_off()
    ax.margins(0.08)
    labeller = Labeller(ax)
    for w in heights if len(heights) <= _MOST_LABELS else ():
        box = {"boxstyle": "round,pad=0.2", "facecolor": ORANGE, "linewidth": 0}
        labeller.write(
            str(w), [(across[w], heights[w])], ha="center", va="center", fontsize=8, bbox=box
        )
    return ax
