"""Work spread over processes or over a Dask cluster, with results in order."""

import logging
import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import (
    BrokenExecutor,
    CancelledError,
    Executor,
    Future,
    wait,
)
from contextlib import contextmanager, suppress
from itertools import islice
from multiprocessing import active_children, get_context, parent_process
from threading import Thread
from typing import Any, NamedTuple, TypeVar

from ..control import threads
from .output import describe

_WAITING_FOR_EACH_WORKER = 32
#: Python refuses more there, as one call can wait for only 64 handles.
_MOST_PROCESSES_ON_WINDOWS = 61
_SECONDS_TO_CONNECT, _SECONDS_BETWEEN_LOOKS = 10, 0.25

Input = TypeVar("Input")
Record = dict[str, Any]


class _Pool(NamedTuple):
    executor: Executor
    workers: int
    #: Raises if the workers are out of reach for good.
    check: Callable[[], None] = lambda: None


class _InThisProcess(Executor):
    """An executor for a platform without processes, such as a browser."""

    def submit(
        self, work: Callable[..., Any], /, *arguments: object, **named: object
    ) -> Future[Any]:
        future: Future[Any] = Future()
        future.set_result(work(*arguments, **named))
        return future


@contextmanager
def _processes(jobs: int) -> Iterator[_Pool]:
    if sys.platform in ("emscripten", "wasi"):
        yield _Pool(_InThisProcess(), 1)
        return
    from concurrent.futures import ProcessPoolExecutor  # That platform cannot import it.

    if sys.platform == "win32":
        jobs = min(jobs, _MOST_PROCESSES_ON_WINDOWS)
    pool = ProcessPoolExecutor(jobs, mp_context=get_context("spawn"), initializer=_follow_parent)
    try:
        yield _Pool(pool, jobs)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
        for worker in active_children():
            worker.terminate()


@contextmanager
def _cluster(scheduler: str, jobs: int) -> Iterator[_Pool]:
    try:
        from distributed import Client
    except ImportError:
        raise ImportError("--scheduler needs Dask: pip install 'dask[distributed]'") from None
    lost = ConnectionError(
        f"lost the Dask scheduler at {scheduler}; finished lines are kept, and a rerun with "
        "--output resumes"
    )

    def check() -> None:
        if client.status != "running":
            raise lost

    disabled = logging.root.manager.disable
    logging.disable()  # Dask logs tracebacks for what is reported here in one line.
    try:
        client = Client(scheduler, timeout=_SECONDS_TO_CONNECT)
        try:
            workers = max(jobs, sum(client.nthreads().values()))
            yield _Pool(client.get_executor(pure=False), workers, check)
        except (Exception, CancelledError) as error:
            if client.status != "running" or type(error).__module__.startswith("distributed"):
                raise lost from None
            raise
        finally:
            with suppress(Exception):
                client.close(timeout=2)
    finally:
        logging.disable(disabled)


def _follow_parent() -> None:
    """Leave Ctrl-C to the main process, and end with it even if it is killed."""

    def watch() -> None:
        if (parent := parent_process()) is not None:
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=watch, daemon=True).start()


def _alone(work: Callable[[Input], Record], item: Input) -> Record:
    """Do one item of work on a single thread, since each worker has one core."""
    with threads(1):
        return work(item)


def _outcome(future: Future[Record], pool: _Pool) -> BaseException | None:
    """Wait for a future, and return its error. Work that was cancelled has no outcome."""
    while not future.done():
        wait([future], _SECONDS_BETWEEN_LOOKS)
        pool.check()
    error = None if future.cancelled() else future.exception()
    if future.cancelled() or isinstance(error, CancelledError):
        raise ConnectionError(
            "lost the Dask scheduler, which cancelled the work; finished lines are kept"
        )
    if error:
        pool.check()
    return error


def results(
    items: Iterable[Input], work: Callable[[Input], Record], jobs: int, scheduler: str | None
) -> Generator[tuple[Input, Record], None, None]:
    """Yield each item with its result. If a worker dies, the first open item runs again alone."""
    waiting: deque[Input] = deque()
    source, is_alone = iter(items), False
    while True:
        waiting.extend(islice(source, 0 if waiting else 1))
        if not waiting:
            return
        with _processes(jobs) if scheduler is None else _cluster(scheduler, jobs) as pool:
            futures: deque[Future[Record]] = deque()
            room = 1 if is_alone else _WAITING_FOR_EACH_WORKER * pool.workers
            try:
                while True:
                    waiting.extend(islice(source, max(0, room - len(waiting))))
                    if not waiting:
                        return
                    unsent = list(islice(waiting, len(futures), room))
                    futures.extend(pool.executor.submit(_alone, work, item) for item in unsent)
                    error = _outcome(future := futures.popleft(), pool)
                    if isinstance(error, BrokenExecutor) and not is_alone:
                        raise error
                    failure = error and {"status": "error", "error": describe(error)}
                    yield waiting.popleft(), failure or future.result()
                    if is_alone:
                        is_alone = False
                        break
            except BrokenExecutor:
                is_alone = True
