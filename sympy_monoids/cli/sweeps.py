"""Batches: one JSON line out for each line in, in order, on any executor, and resumable."""

import json
import os
import stat
from argparse import Namespace
from collections.abc import Callable, Iterable
from contextlib import ExitStack, closing
from typing import Any, BinaryIO

from ..control import tick
from ..errors import FormatError
from ..formats.text import Source
from .locks import appending_alone
from .output import Outcome, as_json
from .workers import results

#: The version of the lines that are written.
FORMAT = 1

Item = tuple[int, str]
Work = Callable[[str], dict[str, Any]]


def _resume(file: BinaryIO, items: Iterable[Item], settings: dict[str, Any]) -> set[int]:
    """Return the lines that are done, and cut off a last record that a kill left unfinished."""
    if not stat.S_ISREG(os.fstat(file.fileno()).st_mode):
        return set()
    file.seek(0)
    *records, torn = file.read().split(b"\n")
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
                file.name,
                number,
            )
        done.add(fields["line"])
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


def sweep(arguments: Namespace, work: Work, settings: dict[str, Any]) -> Outcome:
    jobs = 1 if arguments.jobs is None else arguments.jobs
    if jobs < 1:
        raise ValueError(f"--jobs must be 1 or more, not {jobs}")
    if arguments.format not in (None, "json"):
        raise ValueError("a batch writes JSON lines only")
    items = [(number, text.strip()) for number, text in Source.read(arguments.batch).lines()]
    with ExitStack() as stack:
        output = None
        if arguments.output is not None:
            output = stack.enter_context(appending_alone(arguments.output))
            done = _resume(output, items, settings)
            items = [item for item in items if item[0] not in done]
        found = results((text for _, text in items), work, jobs, arguments.scheduler)
        stack.enter_context(closing(found))
        for k, ((number, text), (_, result)) in enumerate(zip(items, found), 1):
            record = {
                "format": FORMAT,
                "line": number,
                "input": text,
                **result,
                "settings": settings,
            }
            line = as_json(record) + "\n"
            if output is None:
                print(line, end="", flush=True)
            else:
                _write_all(output, line.encode())
            tick("semigroups", k, len(items))
    return Outcome()
