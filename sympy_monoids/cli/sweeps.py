"""Batches: one JSON line out for each line in, in order, on any executor, and resumable."""

import json
import os
import stat
from argparse import Namespace
from collections.abc import Callable, Iterable
from contextlib import ExitStack, closing
from itertools import tee
from typing import Any, BinaryIO

from ..control import tick
from ..errors import FormatError
from .locks import appending_alone
from .output import as_json
from .workers import results

#: The version of the lines that are written.
FORMAT = 1

Item = tuple[int, str]
Work = Callable[[str], dict[str, Any]]


def _resume(file: BinaryIO, items: Iterable[Item], settings: dict[str, Any]) -> dict[int, int]:
    """Return the lines that are done, each with its count if it has one.

    A last record that a kill left unfinished is cut off.
    """
    if not stat.S_ISREG(os.fstat(file.fileno()).st_mode):
        return {}
    file.seek(0)
    *records, torn = file.read().split(b"\n")
    expected, done, texts, source = json.loads(as_json(settings)), {}, dict[int, str](), iter(items)
    for number, record in enumerate(records, 1):
        try:
            fields = json.loads(record)
            is_ours = fields["format"] == FORMAT and fields["settings"] == expected
            while is_ours and fields["line"] not in texts:
                texts.update([next(source)])
            is_ours = (
                is_ours
                and texts[fields["line"]] == fields["input"]
                and type(fields.get("count", 0)) is int
            )
        except (ValueError, TypeError, KeyError, StopIteration):
            is_ours = False
        if not is_ours:
            raise FormatError(
                "this is no result of this batch with these options; choose another --output",
                file.name,
                number,
            )
        done[fields["line"]] = fields.get("count", 0)
    opening = b'{"format": '
    if not torn.startswith(opening) and not opening.startswith(torn):
        raise FormatError(
            "this is no result of a batch; choose another --output", file.name, len(records) + 1
        )
    if torn:
        file.truncate(file.tell() - len(torn))
    return done


def _write_all(file: BinaryIO, data: bytes) -> None:
    while data:
        data = data[file.write(data) :]


def sweep(
    arguments: Namespace,
    items: Callable[[], Iterable[Item]],
    work: Work,
    settings: dict[str, Any],
    is_count: bool = False,
) -> int:
    """Run a batch. That of a count prints no lines, stops at a failure, and returns its sum."""
    jobs = 1 if arguments.jobs is None else arguments.jobs
    if jobs < 1:
        raise ValueError(f"--jobs must be 1 or more, not {jobs}")
    if arguments.format not in (None, "json") and not is_count:
        raise ValueError("a batch writes JSON lines only")
    with ExitStack() as stack:
        output = (
            None
            if arguments.output is None
            else stack.enter_context(appending_alone(arguments.output))
        )
        done = {} if output is None else _resume(output, items(), settings)
        waiting, sent = tee(item for item in items() if item[0] not in done)
        found = stack.enter_context(
            closing(results((text for _, text in sent), work, jobs, arguments.scheduler))
        )
        total = sum(done.values())
        for k, ((number, text), (_, result)) in enumerate(zip(waiting, found), 1):
            if is_count and result["status"] != "ok":
                raise ValueError(f"the count failed in the subtree {text}: {result['error']}")
            line = (
                as_json(
                    {
                        "format": FORMAT,
                        "line": number,
                        "input": text,
                        **result,
                        "settings": settings,
                    }
                )
                + "\n"
            )
            if output is not None:
                _write_all(output, line.encode())
            elif not is_count:
                print(line, end="", flush=True)
            total += result.get("count", 0)
            tick("semigroups", k)
    return total
