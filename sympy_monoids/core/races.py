"""The choice among algorithms by counted work, where no rule tells which is the fastest.

Work is what ``control.tick`` counts. The logger ``sympy_monoids`` reports each choice at ``DEBUG``.
"""

import sys
from collections.abc import Callable, Container, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from math import inf
from typing import Generic, TypeVar

from ..control import Meter, current_meter, metered

T = TypeVar("T")

#: The work of about a second, on the machines of the benchmarks.
SECOND = 10**8
#: The favourite of a race runs alone for this long, since most calls end sooner.
_FIRST_TURN = SECOND // 50

_forced: ContextVar[tuple[str, ...]] = ContextVar("sympy_monoids_forced", default=())


class Withdrawal(Exception):
    """An algorithm gives up, as it does not suit the input, and leaves the work to another."""


def or_withdraw(found: T | None) -> T:
    """Return what a contestant has found, or withdraw it if that is ``None``."""
    if found is None:
        raise Withdrawal
    return found


class _Unwind(BaseException):
    """Ends the computation under a meter. No handler for errors on the way may catch it."""

    def __init__(self, meter: Meter) -> None:
        self.meter = meter


def log_route(task: str, route: str) -> None:
    """Report which algorithm does a task."""
    # If nobody has imported the module, nobody listens; and the import is slow for a command.
    if logging := sys.modules.get("logging"):
        logging.getLogger("sympy_monoids").debug("%s: %s", task, route)


@contextmanager
def forced(contestant: str) -> Iterator[None]:
    """In this block, let a race that has a contestant of this name run that one alone."""
    token = _forced.set((contestant, *_forced.get()))
    try:
        yield
    finally:
        _forced.reset(token)


def forced_among(contestants: Container[str]) -> str | None:
    """Return the one of some names that the innermost block of ``forced`` asks for, if any."""
    return next((name for name in _forced.get() if name in contestants), None)


class _Limit:
    """Counts work, passes it on to an outer meter, and ends the computation beyond a limit."""

    def __init__(self, limit: float, outer: Meter | None) -> None:
        self.limit, self.outer, self.done = limit, outer, 0

    def add(self, work: int) -> None:
        # What lies beyond the limit is not counted: how late a thread notices it may vary.
        is_over = self.done + work > self.limit
        work = int(self.limit) - self.done if is_over else work
        self.done += work
        if self.outer:
            self.outer.add(work)
        if is_over:
            raise _Unwind(self)

    def run(self, compute: Callable[[], T]) -> list[T]:
        """Return the result in a list, which is empty if the limit was passed."""
        try:
            with metered(self):
                return [compute()]
        except _Unwind as unwind:
            if unwind.meter is not self:
                raise
            return []


def attempt(compute: Callable[[], T], work: float) -> T | None:
    """Return the result of a computation, or ``None`` if it takes more work than this."""
    return next(iter(_Limit(work, current_meter()).run(compute)), None)


def work_of(compute: Callable[[], T]) -> tuple[T, int]:
    """Return the result of a computation, and the work that it took."""
    meter = _Limit(inf, current_meter())
    return meter.run(compute)[0], meter.done


class _Race(Generic[T]):
    """The meter of the favourite. Each time that the work has doubled, the rivals get a turn."""

    def __init__(self, rivals: Mapping[str, Callable[[], T]], share: float) -> None:
        self._rivals, self._share, self._outer = dict(rivals), share, current_meter()
        self._done, self._next_turn = 0, _FIRST_TURN
        self.winner: tuple[str, T] | None = None

    def add(self, work: int) -> None:
        while self._done + work >= self._next_turn:
            work -= self._pass_on(self._next_turn - self._done)
            self._take_turn()
            self._next_turn = 2 * self._done
        self._pass_on(work)

    def _pass_on(self, work: int) -> int:
        self._done += work
        if self._outer:
            self._outer.add(work)
        return work

    def _take_turn(self) -> None:
        allowance = self._done * self._share
        for name, rival in list(self._rivals.items()):
            limit = _Limit(allowance, self._outer)
            try:
                for result in limit.run(rival):
                    self.winner = name, result
                    raise _Unwind(self)
            except (Withdrawal, MemoryError):
                del self._rivals[name]
            self._done += limit.done


def race(task: str, contestants: Mapping[str, Callable[[], T]], share: float = 0.15) -> T:
    """Return the result of the first to finish, of some named algorithms for one task.

    The first contestant is the favourite, and is never restarted. Whenever the work has doubled, it
    pauses in ``tick``, and each rival starts afresh with a share of all the work so far. A rival
    that raises ``Withdrawal`` or ``MemoryError`` drops out; from the favourite these pass through.
    """
    (name, favourite), *rivals = contestants.items()
    if chosen := forced_among(contestants):
        name, favourite, rivals = chosen, contestants[chosen], []
    contest = _Race(dict(rivals), share)
    try:
        with metered(contest):
            result = favourite()
    except _Unwind as unwind:
        if unwind.meter is not contest or contest.winner is None:
            raise
        name, result = contest.winner
    log_route(task, name)
    return result


def with_size_check(compute: Callable[[], T], check: Callable[[], object]) -> T:
    """Make a list. If that is not done at once, find time for a check that may refuse its size."""

    def rival() -> T:
        check()
        raise Withdrawal

    return race("list", {"listing": compute, "size check": rival})
