"""Time budgets, progress reports, the count of work, and the number of threads.

Long loops call ``tick``. Only a user's budget and the progress bar read the clock. Algorithms are
chosen by counted work, in ``core/races.py``, so a call takes the same route on every machine.

The state lives in context variables, so every thread and every task has its own.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from math import inf
from numbers import Real
from time import monotonic
from typing import NamedTuple, Protocol, SupportsIndex, TypeVar

from .errors import BudgetExceeded, brief
from .machine import processors

T = TypeVar("T")

_REPORT_INTERVAL = 0.1
#: The unit of work is the C extension's: a few machine operations, or about ten nanoseconds. One
#: turn of a typical loop in Python is worth so many.
STEP = 300


class Progress(NamedTuple):
    """What a progress callback receives.

    Attributes
    ==========

    stage : str
        What is being computed.
    done : int
        How many steps of it are done.
    total : int or None
        The steps that are known so far, which may grow.

    Examples
    ========

    >>> from sympy_monoids import Progress
    >>> Progress("Gröbner basis", 30, 120).done
    30

    See Also
    ========

    progress
    """

    stage: str
    done: int
    total: int | None


class Meter(Protocol):
    """What hears of all the work that is done in a block."""

    def add(self, work: int) -> None: ...


class _Watch:
    def __init__(self) -> None:
        self.deadline = self.seconds = inf
        self.callback: Callable[[Progress], object] | None = None
        self.next_report = 0.0
        self.meter: Meter | None = None

    def replace(self, **values: object) -> _Watch:
        other = _Watch()
        vars(other).update(vars(self), **values)
        return other


_watch: ContextVar[_Watch | None] = ContextVar("sympy_monoids_watch", default=None)


def tick(
    stage: str | None = None, done: int = 0, total: int | None = None, work: int = STEP
) -> None:
    """Count some work, and raise if the budget is used up. With a stage, also report progress."""
    watch = _watch.get()
    if watch is None:
        return
    if watch.deadline < inf and monotonic() >= watch.deadline:
        raise BudgetExceeded(f"the budget of {watch.seconds:g} s is used up")
    if watch.meter is not None:
        watch.meter.add(work)
    if stage is not None and watch.callback is not None and monotonic() >= watch.next_report:
        _report(watch, watch.callback, Progress(stage, done, total))


def _report(watch: _Watch, callback: Callable[[Progress], object], report: Progress) -> None:
    """A callback that uses the library is not called again, and its work is not counted."""
    try:
        with _watching(watch.replace(callback=None, meter=None)):
            callback(report)
    finally:
        watch.next_report = monotonic() + _REPORT_INTERVAL


@contextmanager
def _watching(watch: _Watch | None) -> Iterator[None]:
    token = _watch.set(watch)
    try:
        yield
    finally:
        _watch.reset(token)


def current_meter() -> Meter | None:
    """Return the meter that hears of work here, if there is one."""
    watch = _watch.get()
    return watch.meter if watch else None


def metered(meter: Meter | None) -> AbstractContextManager[None]:
    """Return a block whose work goes to this meter alone. The budget still holds in it."""
    return _watching((_watch.get() or _Watch()).replace(meter=meter))


def unwatched() -> AbstractContextManager[None]:
    """Return a block with no budget, no progress reports and no count of work."""
    return _watching(None)


def as_seconds(seconds: object) -> float:
    """Check a length of time."""
    if isinstance(seconds, bool) or not isinstance(seconds, Real):
        raise TypeError(f"seconds must be a number, not {brief(seconds)}")
    if not float(seconds) >= 0:
        raise ValueError(f"seconds must be 0 or more, not {seconds}")
    return float(seconds)


@contextmanager
def budget(seconds: float) -> Iterator[None]:
    """Make computations in this block raise ``BudgetExceeded`` once the time is up.

    Budgets nest, and the earlier end counts. A budget holds in the thread that entered it. It
    cannot stop one call of SymPy's, so with thousands of variables it can be a second late.

    Parameters
    ==========

    seconds : float
        The time that the block may take.

    Yields
    ======

    None
        It is for a ``with`` statement.

    Examples
    ========

    >>> from sympy_monoids import Lattice, budget
    >>> with budget(seconds=60):
    ...     Lattice.kernel([[2, 3]]).markov_basis()
    ((3, -2),)

    See Also
    ========

    BudgetExceeded, progress, threads
    """
    length = as_seconds(seconds)
    watch = _watch.get() or _Watch()
    deadline = monotonic() + length
    if deadline < watch.deadline:
        watch = watch.replace(deadline=deadline, seconds=length)
    with _watching(watch):
        yield


class _Bar:
    """A bar on standard error: tqdm's when it is installed, else a plain line."""

    def __init__(self) -> None:
        self.width = 0
        try:
            from tqdm import tqdm
        except ImportError:
            self.bar = None
        else:
            self.bar = tqdm(leave=False, bar_format="{l_bar}{bar}| {n_fmt}/{total_fmt} {elapsed}")

    def show(self, report: Progress) -> None:
        if self.bar is not None:
            self.bar.desc, self.bar.n, self.bar.total = report
            self.bar.refresh()
            return
        filled = min(20, 20 * report.done // report.total) if report.total else 0
        line = f"{report.stage} [{'#' * filled:<20}] {report.done}/{report.total or '?'}"
        print("\r" + line.ljust(self.width), end="", file=sys.stderr, flush=True)
        self.width = len(line)

    def close(self) -> None:
        if self.bar is not None:
            self.bar.close()
        elif self.width:
            print("\r" + " " * self.width, end="\r", file=sys.stderr, flush=True)


@contextmanager
def progress(callback: Callable[[Progress], object] | None = None) -> Iterator[None]:
    """Show a progress bar for the computations in this block.

    Parameters
    ==========

    callback : callable, optional
        Is called in place of the bar, with a ``Progress``, at most ten times a second.

    Yields
    ======

    None
        It is for a ``with`` statement.

    Examples
    ========

    >>> from sympy_monoids import Lattice, progress
    >>> reports = []
    >>> with progress(reports.append):
    ...     basis = Lattice.kernel([[3, 5, 7]]).graver_basis()
    >>> len(reports) > 0
    True

    See Also
    ========

    Progress, budget
    """
    if callback is None:
        bar = _Bar()
        try:
            with progress(bar.show):
                yield
        finally:
            bar.close()
        return
    if not callable(callback):
        raise TypeError(f"the progress callback must be callable, not {brief(callback)}")
    with _watching((_watch.get() or _Watch()).replace(callback=callback, next_report=0.0)):
        yield


def watched(items: Iterable[T], work: int = STEP) -> Iterator[T]:
    """Yield the items, with a ``tick`` for so much work before each."""
    for item in items:
        tick(work=work)
        yield item


_threads: ContextVar[int | None] = ContextVar("sympy_monoids_threads", default=None)
_MOST_THREADS = 1024


@contextmanager
def threads(count: SupportsIndex) -> Iterator[None]:
    """Let each computation in this block use at most ``count`` threads.

    Otherwise it uses as many as the environment variable ``SYMPY_MONOIDS_THREADS`` says, or every
    core that the process may use, within a container's quota. Results do not depend on the number.

    Parameters
    ==========

    count : int
        From 1 to 1024.

    Yields
    ======

    None
        It is for a ``with`` statement.

    Examples
    ========

    >>> from sympy_monoids import Lattice, threads
    >>> with threads(1):
    ...     Lattice.kernel([[2, 3]]).markov_basis()
    ((3, -2),)

    See Also
    ========

    budget, available_engines
    """
    if isinstance(count, bool) or not isinstance(count, SupportsIndex):
        raise TypeError(f"the number of threads must be an integer, not {brief(count)}")
    if not 1 <= (number := count.__index__()) <= _MOST_THREADS:
        raise ValueError(f"the number of threads must be from 1 to {_MOST_THREADS}, not {count}")
    token = _threads.set(number)
    try:
        yield
    finally:
        _threads.reset(token)


def thread_count() -> int:
    """Return how many threads a computation may use."""
    if count := _threads.get():
        return count
    if text := os.environ.get("SYMPY_MONOIDS_THREADS", "").strip():
        if not (text.isdecimal() and len(text) < 9 and 1 <= int(text) <= _MOST_THREADS):
            raise ValueError(
                f"SYMPY_MONOIDS_THREADS must be from 1 to {_MOST_THREADS}, not {brief(text)}"
            )
        return int(text)
    return processors()
