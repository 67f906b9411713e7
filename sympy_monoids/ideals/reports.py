"""Cross-checks, comparisons and explanations, and the reports that they print."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence, Sized
from dataclasses import dataclass
from time import perf_counter
from typing import Any, NamedTuple, TypeVar

from sympy import FiniteSet

from ..base.objects import MathObject
from ..control import budget, tick
from ..core.lattices.engines import fastest_engine
from ..core.polynomials.rings import Polynomial
from ..core.vectors import Vector
from ..errors import BudgetExceeded, TooLong
from .polynomial_ring import Basis

AGREED, DISAGREED, OUT_OF_TIME, UNCONFIRMED = "agreed", "disagreed", "out of time", "unconfirmed"

#: The invariant that the cross-check of an ideal compares.
IDEAL = "ideal"

_VECTORS_SHOWN = 6
_Value = TypeVar("_Value")
_Object = TypeVar("_Object", bound=MathObject)


class Run(NamedTuple):
    """One row of a cross-check. The sizes are ``None`` for a run that is out of time."""

    method: str
    engine: str
    status: str
    generators: int | None
    size: int | None
    seconds: float

    @property
    def invariant(self) -> str:
        return IDEAL


class InvariantRun(NamedTuple):
    """One row of a monoid's cross-check. ``size`` is the length of a ``value`` that is a list."""

    method: str
    engine: str
    status: str
    generators: None
    size: int | None
    seconds: float
    invariant: str
    value: Any


@dataclass(frozen=True, repr=False)
class CrossCheck:
    """The runs of a cross-check. For an ideal, each has the size of its reduced grevlex basis."""

    rows: tuple[Run | InvariantRun, ...]

    @property
    def agree(self) -> bool:
        """Whether at least two runs finished for each invariant, and all that did agree."""
        return not self._having(DISAGREED) and not self._unconfirmed()

    def __bool__(self) -> bool:
        return self.agree

    def _having(self, status: str) -> list[str]:
        return list(dict.fromkeys(run.invariant for run in self.rows if run.status == status))

    def _unconfirmed(self) -> list[str]:
        invariants = dict.fromkeys(run.invariant for run in self.rows)
        return [name for name in invariants if name not in self._having(AGREED)]

    def summary(self) -> str:
        finished = sum(run.status != OUT_OF_TIME for run in self.rows)
        if self.agree:
            return f"confirmed: {finished} of {len(self.rows)} runs finished, and they agree"
        faults = self._having(DISAGREED)
        cause = "the runs DISAGREE" if faults else "too few runs finished"
        if isinstance(self.rows[0], InvariantRun):
            cause += " on " + ", ".join(faults or self._unconfirmed())
        return f"not confirmed: {cause}"

    def table(self) -> list[tuple[str, ...]]:
        """Return the headings and the cells."""
        if isinstance(self.rows[0], InvariantRun):
            headings = "invariant", "method", "engine", "result", "value", "seconds"
        else:
            headings = "method", "engine", "result", "generators", "basis", "seconds"
        return [headings, *map(_cells, self.rows)]

    def __repr__(self) -> str:
        is_wide = isinstance(self.rows[0], InvariantRun)
        line = (
            "{:<29}{:<21}{:<8}{:<13}{:>10}{:>9}" if is_wide else "{:<19}{:<8}{:<13}{:>10}{:>7}{:>9}"
        )
        return "\n".join([*(line.format(*cells) for cells in self.table()), self.summary()])


def _cells(run: Run | InvariantRun) -> tuple[str, ...]:
    cells: tuple[object, ...] = run[:5]
    if isinstance(run, InvariantRun):
        value = run.value if run.size is None else f"{run.size} items"
        cells = run.invariant, run.method, run.engine, run.status, value
    return (*("-" if cell is None else str(cell) for cell in cells), f"{run.seconds:.3f}")


def _timed(compute: Callable[[], _Value], seconds: float) -> tuple[_Value | None, float]:
    """Return a result, or ``None`` if time or memory ran out; and the time taken."""
    start = perf_counter()
    try:
        with budget(seconds):
            tick()
            return compute(), perf_counter() - start
    except (BudgetExceeded, TooLong):
        tick()  # The caller's own budget is not ours to swallow.
        return None, perf_counter() - start


def _statuses(results: Sequence[object]) -> list[str]:
    """The results in a strict majority have agreed, and the others have not."""
    finished = [result for result in results if result is not None]
    camps: dict[int, list[int]] = defaultdict(list)
    for k, result in enumerate(results):
        if result is not None:
            camps[next((first for first in camps if results[first] == result), k)].append(k)
    statuses = [OUT_OF_TIME if result is None else DISAGREED for result in results]
    for camp in camps.values():
        for k in camp if 2 * len(camp) > len(finished) else ():
            statuses[k] = AGREED if len(finished) > 1 else UNCONFIRMED
    return statuses


class FoundIdeal:
    """What one run says of an ideal: its number of generators, and one or more grevlex bases."""

    def __init__(self, generators: int, bases: Sequence[Basis]) -> None:
        self.generators = generators
        self._bases = [{next(iter(f)): f for f in basis.polynomials()} for basis in bases]
        self._ring, self.size = bases[0].ring, len(self._bases[0])

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, FoundIdeal):
            return NotImplemented
        return all(self._are_equal(own, theirs) for own in self._bases for theirs in other._bases)

    def _are_equal(self, first: dict[Vector, Polynomial], second: dict[Vector, Polynomial]) -> bool:
        if first.keys() != second.keys():
            return False
        pairs = ((f, second[lead]) for lead, f in first.items() if f != second[lead])
        return not any(self._ring.containing(pair).subtract(*pair) for pair in pairs)


class Way(NamedTuple):
    """One method for one invariant; by default on the fastest engine."""

    invariant: str
    method: str
    compute: Callable[[], object]
    engine: str = ""


def fresh(value: _Object) -> _Object:
    """Return an equal object that has computed nothing yet."""
    return value.func(*(fresh(a) if isinstance(a, MathObject) else a for a in value.args))


def _row(way: Way, value: object, status: str, seconds: float) -> Run | InvariantRun:
    engine = way.engine or fastest_engine().name
    if way.invariant == IDEAL:
        sizes = (value.generators, value.size) if isinstance(value, FoundIdeal) else (None, None)
        return Run(way.method, engine, status, sizes[0], sizes[1], seconds)
    size = len(value) if isinstance(value, Sized) else None
    return InvariantRun(way.method, engine, status, None, size, seconds, way.invariant, value)


def run_cross_check(ways: Iterable[Way], seconds: float) -> CrossCheck:
    """Give each way its time, and compare the values of each invariant."""
    by_invariant = defaultdict(list)
    for way in ways:
        by_invariant[way.invariant].append((way, *_timed(way.compute, seconds)))
    rows = []
    for runs in by_invariant.values():
        statuses = _statuses([value for _, value, _ in runs])
        rows += [_row(way, value, own, taken) for (way, value, taken), own in zip(runs, statuses)]
    return CrossCheck(tuple(rows))


@dataclass(frozen=True, repr=False)
class Comparison:
    """The given polynomials outside the ideal, and its generators that they do not give."""

    extra: FiniteSet
    missing: FiniteSet

    @property
    def equal(self) -> bool:
        return not self.extra.args and not self.missing.args

    def __bool__(self) -> bool:
        return self.equal

    def __repr__(self) -> str:
        if self.equal:
            return "equal: the polynomials generate the ideal"
        lines = ["different"]
        lines += [f"extra (not in the ideal): {f}" for f in self.extra]
        lines += [f"missing (not generated): {f}" for f in self.missing]
        return "\n".join(lines)


class Step(NamedTuple):
    """What an algorithm did, and the vectors that it had afterwards."""

    description: str
    vectors: Sequence[Vector]

    @property
    def size(self) -> int:
        return len(self.vectors)


@dataclass(frozen=True, repr=False)
class Explanation:
    """The steps of one method on one input."""

    method: str
    steps: tuple[Step, ...]

    def __repr__(self) -> str:
        lines = [self.method]
        for number, step in enumerate(self.steps, 1):
            lines.append(f"{number}. {step.description}: size {step.size}")
            lines += [f"     {v}" for v in step.vectors[:_VECTORS_SHOWN]]
            if step.size > _VECTORS_SHOWN:
                lines.append(f"     and {step.size - _VECTORS_SHOWN} more")
        return "\n".join(lines)
