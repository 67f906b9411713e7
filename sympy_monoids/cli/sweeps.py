"""Batches: one JSON line out for each line in, in order, on any executor, and resumable."""

import json
import os
import signal
import sys
from argparse import Namespace
from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from itertools import islice
from multiprocessing import active_children, get_context, parent_process
from pathlib import Path
from threading import Thread
from typing import Any

from ..control import tick
from ..errors import FormatError
from ..formats.text import Source
from .output import Outcome, as_json, describe

#: The version of the lines that are written.
FORMAT = 1
_WAITING_FOR_EACH_WORKER = 32

Item = tuple[int, str]
Work = Callable[[str], dict[str, Any]]


@contextmanager
def _executor(jobs: int, scheduler: str | None) -> Iterator[tuple[Executor, int]]:
    """Yield an executor, and its number of workers."""
    if scheduler is None:
        pool = ProcessPoolExecutor(
            jobs, mp_context=get_context("spawn"), initializer=_follow_parent
        )
        try:
            yield pool, jobs
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
            for worker in active_children():
                worker.terminate()
        return
    try:
        from distributed import Client
    except ImportError:
        raise ImportError("--scheduler needs Dask: pip install 'dask[distributed]'") from None
    with Client(scheduler, timeout=10) as client:
        yield client.get_executor(pure=False), max(jobs, sum(client.nthreads().values()))


def _follow_parent() -> None:
    """Leave Ctrl-C to the main process, and end with it even if it is killed."""

    def watch() -> None:
        if (parent := parent_process()) is not None:
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=watch, daemon=True).start()


def _results(
    items: list[Item], work: Work, jobs: int, scheduler: str | None
) -> Generator[dict[str, Any], None, None]:
    """Yield a result for each item. If a worker dies, the first open item runs again alone."""
    done, is_alone = 0, False
    while done < len(items):
        with _executor(jobs, scheduler) as (executor, workers):
            waiting = iter(items[done : done + 1 if is_alone else None])
            futures: deque[Future[dict[str, Any]]] = deque()
            try:
                while True:
                    room = _WAITING_FOR_EACH_WORKER * workers - len(futures)
                    futures.extend(executor.submit(work, text) for _, text in islice(waiting, room))
                    if not futures:
                        break
                    error = futures[0].exception()
                    if isinstance(error, BrokenExecutor) and not is_alone:
                        raise error
                    future = futures.popleft()
                    yield (
                        {"status": "error", "error": describe(error)} if error else future.result()
                    )
                    done += 1
                is_alone = False
            except BrokenExecutor:
                is_alone = True


def _resume(path: Path, items: list[Item], settings: dict[str, Any]) -> set[int]:
    """Return the lines that are done, and cut off a last record that a kill left unfinished."""
    *records, torn = path.read_bytes().split(b"\n") if path.is_file() else [b""]
    texts, expected, done = dict(items), json.loads(as_json(settings)), set()
    for number, record in enumerate(records, 1):
        try:
            fields = json.loads(record)
            is_ours = fields["format"] == FORMAT and texts.get(fields["line"]) == fields["input"]
            is_ours = is_ours and fields["settings"] == expected
        except (ValueError, TypeError, KeyError):
            is_ours = False
        if not is_ours:
            raise FormatError(
                "this is no result of this batch with these options; choose another --output",
                str(path),
                number,
            )
        done.add(fields["line"])
    opening = b'{"format": '
    if not torn.startswith(opening) and not opening.startswith(torn):
        raise FormatError(
            "this is no result of a batch; choose another --output", str(path), len(records) + 1
        )
    if torn:
        os.truncate(path, path.stat().st_size - len(torn))
    return done


def sweep(arguments: Namespace, work: Work, settings: dict[str, Any]) -> Outcome:
    jobs = 1 if arguments.jobs is None else arguments.jobs
    if jobs < 1:
        raise ValueError(f"--jobs must be 1 or more, not {jobs}")
    if arguments.format not in (None, "json"):
        raise ValueError("a batch writes JSON lines only")
    items = [(number, text.strip()) for number, text in Source.read(arguments.batch).lines()]
    with ExitStack() as stack:
        output = sys.stdout
        if arguments.output is not None:
            done = _resume(Path(arguments.output), items, settings)
            items = [item for item in items if item[0] not in done]
            output = stack.enter_context(
                open(arguments.output, "a", encoding="utf-8", newline="\n")
            )
        results = stack.enter_context(closing(_results(items, work, jobs, arguments.scheduler)))
        for k, ((number, text), result) in enumerate(zip(items, results), 1):
            record = {
                "format": FORMAT,
                "line": number,
                "input": text,
                **result,
                "settings": settings,
            }
            print(as_json(record), file=output, flush=True)
            tick("semigroups", k, len(items))
    return Outcome()
