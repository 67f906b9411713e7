"""From one layer of the graph to the next. ``native/bounded/layer.c`` does the same."""

from collections.abc import Sequence
from typing import NamedTuple

from ...control import tick, watched
from ..native.calls import call_native
from ..native.packed import Packed
from ..races import Withdrawal
from ..vectors import Vector


class Slot(NamedTuple):
    """What an unknown does to a row. A state has the *residual*: its bound less the sum so far."""

    #: The row's place in the earlier state; or -1 if it opens here, with the residual ``start``.
    source: int
    start: int
    coefficient: int
    #: The later unknowns can meet the row only with a residual between these.
    floor: int
    ceiling: int
    #: Whether a residual above the ceiling is as good as the ceiling: the row has no lower bound.
    is_cut_off: bool
    #: Whether the row can be exchanged with that of the slot before.
    is_tied: bool

    def before(self, state: Sequence[int]) -> int:
        return self.start if self.source < 0 else state[self.source]


class Edges(NamedTuple):
    """Edges of node ``n`` end at ``ends[n]``, and stand for the values from ``firsts[n]`` on."""

    firsts: Sequence[Vector]
    ends: Sequence[Vector]
    targets: Sequence[Vector]


def flat(column: Sequence[Vector]) -> list[int]:
    """Return the entries of a table of one column."""
    return column.entries() if isinstance(column, Packed) else [a for (a,) in column]


class LayerStep(NamedTuple):
    """An unknown from 0 to ``largest``. The first ``kept`` slots are the rows that stay open."""

    slots: Sequence[Slot]
    kept: int
    largest: int

    def values(self, state: Vector) -> range:
        """Return the values that the step's unknown can take in a state."""
        first, last = 0, self.largest
        for slot in self.slots:
            if not (a := slot.coefficient):
                continue
            most = slot.before(state) - slot.floor
            least = slot.before(state) - slot.ceiling
            if a > 0:
                last = min(last, most // a)
                first = first if slot.is_cut_off else max(first, -(-least // a))
            else:
                first = max(first, -(most // -a))
                last = last if slot.is_cut_off else min(last, -least // -a)
        return range(first, last + 1)

    def after(self, state: Sequence[int], value: int) -> list[int]:
        """Return the state that follows when the step's unknown takes a value."""
        return [
            min(slot.before(state) - slot.coefficient * value, slot.ceiling)
            for slot in self.slots[: self.kept]
        ]

    def sort(self, state: list[int]) -> list[int]:
        """Put tied residuals in order. Return each place that was swapped with the one before."""
        swaps = []
        for end in range(1, self.kept):
            i = end
            while self.slots[i].is_tied and state[i - 1] > state[i]:
                state[i - 1], state[i] = state[i], state[i - 1]
                swaps.append(i)
                i -= 1
        return swaps

    def expand(self, states: Sequence[Vector], room: int) -> tuple[Sequence[Vector], Edges]:
        """Return the next layer, and the edges to it. Withdraw if those are more than ``room``."""
        found = call_native(
            "next_layer",
            states=states,
            slots=self.slots,
            kept=self.kept,
            largest=self.largest,
            room=room,
        )
        if found and not found.fits:
            raise Withdrawal
        if found:
            return found.states, Edges(found.firsts, found.ends, found.targets)
        numbers: dict[Vector, int] = {}
        firsts, ends, targets = [], [], list[Vector]()
        for state in states:
            tick()
            values = self.values(state)
            if len(targets) + values.stop - values.start > room // PYTHON_EDGE:
                raise Withdrawal
            for value in watched(values):
                following = self.after(state, value)
                self.sort(following)
                targets.append((numbers.setdefault(tuple(following), len(numbers)),))
            firsts.append((values.start if values else 0,))
            ends.append((len(targets),))
        return list(numbers), Edges(firsts, ends, targets)


#: An edge in Python takes as much memory as about so many of the C extension's.
PYTHON_EDGE = 16
