"""Cross-checks, comparisons and explanations, and the reports that they print."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence, Sized
from dataclasses import dataclass
from operator import eq
from time import perf_counter
from typing import Any, NamedTuple, TypeVar

from sympy import FiniteSet

from ..base.fields.field import is_zero
from ..base.objects import MathObject
from ..control import budget, tick
from ..core.lattices.engines import fastest_engine
from ..core.vectors import Vector
from ..errors import BudgetExceeded, TooLong
from .conversion import Binomial, Terms

AGREED, DISAGREED, OUT_OF_TIME, UNCONFIRMED = "agreed", "disagreed", "out of time", "unconfirmed"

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
        return "ideal"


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


def _statuses(results: Sequence[Any], same: Callable[[Any, Any], bool]) -> list[str]:
    """The results in a strict majority have agreed, and the others have not."""
    finished = [result for result in results if result is not None]
    camps: dict[int, list[int]] = defaultdict(list)
    for k, result in enumerate(results):
        if result is not None:
            camps[next((first for first in camps if same(results[first], result)), k)].append(k)
    statuses = [OUT_OF_TIME if result is None else DISAGREED for result in results]
    for camp in camps.values():
        for k in camp if 2 * len(camp) > len(finished) else ():
            statuses[k] = AGREED if len(finished) > 1 else UNCONFIRMED
    return statuses


#: A method, an engine, and a function that returns a number of generators and a reduced basis.
Attempt = tuple[str, str, Callable[[], tuple[int, list[Any]]]]


def _same_binomials(first: list[Binomial], second: list[Binomial]) -> bool:
    by_lead = (sorted(basis, key=lambda b: b.lead) for basis in (first, second))
    return len(first) == len(second) and all(map(Binomial.equals, *by_lead))


def same_terms(first: list[Terms], second: list[Terms]) -> bool:
    """Compare two reduced bases, which are sorted."""
    if list(map(list, first)) != list(map(list, second)):
        return False
    return all(is_zero(f[m] - g[m]) for f, g in zip(first, second) for m in f)


def cross_check(
    attempts: Iterable[Attempt],
    seconds: float,
    same: Callable[[list[Any], list[Any]], bool] = _same_binomials,
) -> CrossCheck:
    """Give each attempt at an ideal its time, and compare the bases."""
    runs = [(method, engine, *_timed(attempt, seconds)) for method, engine, attempt in attempts]
    statuses = _statuses([found and found[1] for _, _, found, _ in runs], same)
    rows = []
    for (method, engine, found, taken), status in zip(runs, statuses):
        generators, size = (None, None) if found is None else (found[0], len(found[1]))
        rows.append(Run(method, engine, status, generators, size, taken))
    return CrossCheck(tuple(rows))


class Way(NamedTuple):
    """One method for one invariant; by default on the fastest engine."""

    invariant: str
    method: str
    compute: Callable[[], object]
    engine: str = ""


def fresh(value: _Object) -> _Object:
    """Return an equal object that has computed nothing yet."""
    return value.func(*(fresh(a) if isinstance(a, MathObject) else a for a in value.args))


def check_invariants(ways: Iterable[Way], seconds: float) -> CrossCheck:
    """Give each way its time, and compare the values of each invariant."""
    by_invariant = defaultdict(list)
    for way in ways:
        by_invariant[way.invariant].append((way, *_timed(way.compute, seconds)))
    rows = []
    for invariant, runs in by_invariant.items():
        statuses = _statuses([value for _, value, _ in runs], eq)
        for (way, value, taken), status in zip(runs, statuses):
            engine = way.engine or fastest_engine().name
            size = len(value) if isinstance(value, Sized) else None
            rows.append(
                InvariantRun(way.method, engine, status, None, size, taken, invariant, value)
            )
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
