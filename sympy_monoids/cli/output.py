"""What a command hands back, and how values are printed."""

import json
from typing import Any, NamedTuple

from ..errors import BudgetExceeded


class Outcome(NamedTuple):
    """Text for standard output, and the exit status; or else an error to report after the text."""

    text: str = ""
    status: int = 0
    failure: str = ""


def as_json(value: Any) -> str:
    """Write JSON. SymPy's integers become numbers, and its other objects text."""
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
