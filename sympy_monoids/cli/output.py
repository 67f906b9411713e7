"""What a command hands back, how values are printed, and how errors end it."""

import os
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from math import isfinite
from typing import NamedTuple

from .. import __version__
from ..control import budget, progress
from ..core.native import load_extension
from ..errors import BudgetExceeded

PROGRAM = "sympy-monoids"
FAILED, _INTERRUPTED = 2, 130


class Outcome(NamedTuple):
    """Text for standard output, and the exit status; or else an error to report after the text."""

    text: str = ""
    status: int = 0
    failure: str = ""


def as_json(value: object) -> str:
    """Write JSON. SymPy's integers become numbers, and its other objects text."""
    import json  # 4ti2's programs start without it.

    return json.dumps(
        value, default=lambda item: int(item) if getattr(item, "is_Integer", False) else str(item)
    )


def describe(error: BaseException) -> str:
    """Say on one line what went wrong."""
    if isinstance(error, OSError) and error.filename is not None:
        text = f"{error.filename}: {error.strerror}"
    elif isinstance(error, BudgetExceeded):
        text = f"timed out: {error}"
    else:
        text = (
            "out of memory"
            if isinstance(error, MemoryError)
            else str(error) or type(error).__name__
        )
    return "".join(c if c.isprintable() else " " for c in text)


def seconds_of(text: str) -> float:
    with suppress(ValueError):
        if isfinite(value := float(text)) and value >= 0:
            return value
    raise ValueError(f"expected a number of seconds, not {text!r}")


def version() -> str:
    """Return the line that ``--version`` prints."""
    engines = "sympy, python, c" if load_extension() else "sympy, python"
    return f"{PROGRAM} {__version__}, engines: {engines}"


def watched_run(work: Callable[[], Outcome], seconds: float | None, is_quiet: bool) -> Outcome:
    """Run a command under its budget, with a progress bar on a terminal, and print its notes."""
    with ExitStack() as stack:
        if seconds is not None:
            stack.enter_context(budget(seconds))
        if sys.stderr.isatty() and not is_quiet:
            stack.enter_context(progress())
        notes = stack.enter_context(warnings.catch_warnings(record=True))
        outcome = work()
    for note in () if is_quiet else notes or ():
        print(f"{PROGRAM}: {note.message}", file=sys.stderr)
    return outcome


@contextmanager
def _integers_of_any_length() -> Iterator[None]:
    """Lift Python's limit on printing. The readers have their own, and results have none."""
    limit = sys.get_int_max_str_digits() if hasattr(sys, "get_int_max_str_digits") else 0
    try:
        if limit:
            sys.set_int_max_str_digits(0)
        yield
    finally:
        if limit:
            sys.set_int_max_str_digits(limit)


@_integers_of_any_length()
def reported(work: Callable[[], Outcome]) -> int:
    """Print what a command gives, or its error on one line, and return the exit status."""
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        outcome = work()
        if outcome.text:
            print(outcome.text, flush=True)
        if outcome.failure:
            raise ValueError(outcome.failure)
        return outcome.status
    except BrokenPipeError:  # The reader has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (
        ValueError,
        TypeError,
        OSError,
        ImportError,
        MemoryError,
        OverflowError,
        RecursionError,
        BudgetExceeded,
    ) as error:
        print(f"{PROGRAM}: {describe(error)}", file=sys.stderr)
        return FAILED
    except KeyboardInterrupt:
        print(f"{PROGRAM}: interrupted", file=sys.stderr)
        return _INTERRUPTED
