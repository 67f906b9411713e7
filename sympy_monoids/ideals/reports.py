"""Cross-checks, comparisons and explanations, and the reports that they print."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence, Sized
from contextlib import suppress
from dataclasses import dataclass, field
from time import perf_counter
from typing import Any, NamedTuple, TypeVar

from sympy import Expr, FiniteSet, ImmutableMatrix, default_sort_key

from ..base.objects import MathObject
from ..control import budget, tick
from ..core.lattices.engines import fastest_engine
from ..core.polynomials.rings import Polynomial
from ..core.vectors import Vector
from ..errors import BudgetExceeded, TooLong, UndecidedError
from .polynomial_ring import Basis

AGREED, DISAGREED, OUT_OF_TIME, UNCONFIRMED = "agreed", "disagreed", "out of time", "unconfirmed"

#: The invariant that the cross-check of an ideal compares.
IDEAL = "ideal"
#: The last row of that cross-check, which has the checker's verdict.
CERTIFICATE = "certificate"
#: A run for a further question has this share of the time, since there are many.
_FURTHER_SHARE = 0.2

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
        """Whether all finished runs agree, and two finished for the ideal or each invariant."""
        return not self._having(DISAGREED) and not self._unconfirmed()

    def __bool__(self) -> bool:
        return self.agree

    def _having(self, status: str) -> list[str]:
        return list(dict.fromkeys(run.invariant for run in self.rows if run.status == status))

    def _unconfirmed(self) -> list[str]:
        invariants = dict.fromkeys(run.invariant for run in self.rows)
        needed = [IDEAL] if IDEAL in invariants else invariants
        return [name for name in needed if name not in self._having(AGREED)]

    def summary(self) -> str:
        finished = sum(run.status != OUT_OF_TIME for run in self.rows)
        if self.agree:
            return f"confirmed: {finished} of {len(self.rows)} runs finished, and they agree"
        faults = self._having(DISAGREED)
        cause = "the runs DISAGREE" if faults else "too few runs finished"
        if isinstance(self.rows[0], InvariantRun) or set(faults) - {IDEAL}:
            cause += " on " + ", ".join(faults or self._unconfirmed())
        return f"not confirmed: {cause}"

    def tables(self) -> Iterator[list[tuple[str, ...]]]:
        """Yield the headings and the cells of the runs for an ideal, and then of the others."""
        for kind, headings in _HEADINGS.items():
            if rows := [_cells(run) for run in self.rows if isinstance(run, kind)]:
                yield [headings, *rows]

    def table(self) -> list[tuple[str, ...]]:
        """Return the first of the tables."""
        return next(self.tables())

    def __repr__(self) -> str:
        parts = (
            "\n".join(_LINES[own[0][0]].format(*cells) for cells in own) for own in self.tables()
        )
        return "\n\n".join(parts) + "\n" + self.summary()


_HEADINGS: dict[type, tuple[str, ...]] = {
    Run: ("method", "engine", "result", "generators", "basis", "seconds"),
    InvariantRun: ("invariant", "method", "engine", "result", "value", "seconds"),
}
#: The columns of a table, by its first heading.
_LINES = {
    "method": "{:<19}{:<8}{:<13}{:>10}{:>7}{:>9}",
    "invariant": "{:<29}{:<21}{:<8}{:<13}{:>10}{:>9}",
}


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

    def __len__(self) -> int:
        return self.size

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


def _if_decided(way: Way) -> Way:
    def compute() -> object:
        with suppress(UndecidedError):
            return way.compute()
        return None

    return way._replace(compute=compute)


def check_ideal(
    ways: Iterable[Way], further: Iterable[Way], verify: Callable[[], bool] | None, seconds: float
) -> CrossCheck:
    """Compute an ideal; then further answers, on the engines that gave it; then its certificate."""
    rows = run_cross_check(ways, seconds).rows
    idle = {run.engine for run in rows} - {run.engine for run in rows if run.status != OUT_OF_TIME}
    usable = (
        _if_decided(way) for way in further if (way.engine or fastest_engine().name) not in idle
    )
    rows += run_cross_check(usable, seconds * _FURTHER_SHARE).rows
    if verify is not None:
        is_proved, taken = _timed(verify, seconds)
        status = {True: AGREED, False: DISAGREED, None: OUT_OF_TIME}[is_proved]
        rows += (_row(Way(CERTIFICATE, "checker", verify, "python"), is_proved, status, taken),)
    return CrossCheck(rows)


@dataclass(frozen=True, repr=False)
class Comparison:
    """The given polynomials outside the ideal, and its generators that they do not give."""

    extra: FiniteSet
    missing: FiniteSet
    #: The ``Evidence`` of ``certificates/evidence.py``.
    _evidence: Any = field(default=None, compare=False)

    @property
    def equal(self) -> bool:
        return not self.extra.args and not self.missing.args

    @property
    def witness(self) -> Expr | None:
        """A polynomial that is wrong, or else one that is missing; ``None`` for equal ideals."""
        return min(self.extra or self.missing, key=default_sort_key, default=None)

    @property
    def reason(self) -> str | None:
        """Why the witness is wrong or missing, in words."""
        return None if self.equal else self._evidence.reason(self.witness, bool(self.extra))

    @property
    def cofactors(self) -> tuple[ImmutableMatrix, ImmutableMatrix] | None:
        """For equal ideals, ``A`` and ``B`` with ``given = polys*A`` and ``polys = given*B``."""
        return self._evidence.cofactors() if self.equal else None

    def certificate(self) -> Any:
        """Return a proof of the verdict."""
        return self._evidence.certificate(self.witness)

    def __bool__(self) -> bool:
        return self.equal

    def __repr__(self) -> str:
        if self.equal:
            return "equal: the polynomials generate the ideal"
        lines = ["different"]
        lines += [f"extra (not in the ideal): {f}" for f in self.extra]
        lines += [f"missing (not generated): {f}" for f in self.missing]
        return "\n".join(lines)

    def _latex(self, printer: object) -> str:
        return self._evidence.paragraph(self.witness, bool(self.extra))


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
