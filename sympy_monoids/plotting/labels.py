"""Labels in pictures, placed so that none covers another."""

from collections.abc import Iterable, Sequence
from typing import Any

#: In points. Smaller type cannot be read.
SMALLEST_TYPE = 4.0
_MARGIN = 1.5


class Labeller:
    """Writes on axes whose limits are settled, and remembers what room is taken."""

    def __init__(self, ax: Any) -> None:
        ax.figure.draw_without_rendering()  # This lays the figure out.
        self._ax = ax
        self._taken: list[Any] = []

    def points(self, dx: float, dy: float) -> tuple[float, float]:
        """Return how many typographic points a step in the data is long."""
        (x0, y0), (x1, y1) = self._ax.transData.transform([(0, 0), (dx, dy)])
        return abs(x1 - x0) * 72 / self._ax.figure.dpi, abs(y1 - y0) * 72 / self._ax.figure.dpi

    def write(self, text: str, places: Iterable[Sequence[float]], **style: Any) -> None:
        """Put a label at the first place that is free. If none is, it is left out."""
        label = self._ax.text(0, 0, text, in_layout=False, **style)
        padding = _MARGIN + (0.2 * label.get_fontsize() if "bbox" in style else 0)
        for place in places:
            label.set_position(place)
            box = label.get_window_extent().padded(padding * self._ax.figure.dpi / 144)
            if not box.count_overlaps(self._taken):
                self._taken.append(box)
                return
        label.remove()
