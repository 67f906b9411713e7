"""The one way into the C extension.

The header of each routine declares and explains its arguments and its results. Python asks the
extension for their names and types, so they are declared nowhere else.
"""

from array import array
from collections.abc import Callable, Sequence
from enum import Enum, IntEnum
from functools import cache
from types import ModuleType, SimpleNamespace
from typing import Any, Literal

from ...control import thread_count, tick
from . import load_extension
from .packed import Packed, RawTable, raw_table

#: On fewer entries, a call of the C extension for linear algebra costs more than it saves.
WORTHWHILE = 100


class NativeResult(SimpleNamespace):
    """The members of a routine's struct of results: numbers, lists and ``Packed`` tables."""


class Declined(Enum):
    """Why the C extension gave no result, so that the Python fallback must run. Each is false."""

    #: The extension was not built, or is turned off.
    NO_EXTENSION = -1
    #: An entry did not fit a word, in a routine that has no integers of any size.
    OVERFLOWED = 1
    #: The input is beyond what the routine is made for.
    TOO_LARGE = 2

    def __bool__(self) -> Literal[False]:
        return False


class _Kind(IntEnum):
    """The type of an argument or a result, numbered as in ``runtime/fields.h``."""

    INTEGER, REAL, INTEGERS, REALS, TABLE = range(5)


def _column(code: str, values: Sequence[float]) -> RawTable:
    return array(code, values).tobytes(), len(values), 1, 8


def _integers(values: Sequence[int]) -> RawTable:
    try:
        return _column("q", values)
    except OverflowError:
        return raw_table([(a,) for a in values])


def _entries(code: str, data: bytes) -> list[Any]:
    return array(code, data).tolist()


def _integer_entries(table: RawTable) -> list[int]:
    return _entries("q", table[0]) if table[-1] == 8 else Packed(*table).entries()


_WRITERS: dict[int, Callable[[Any], RawTable]] = {
    _Kind.INTEGER: lambda value: _integers([value]),
    _Kind.REAL: lambda value: _column("d", [value]),
    _Kind.INTEGERS: _integers,
    _Kind.REALS: lambda values: _column("d", values),
    _Kind.TABLE: raw_table,
}
_READERS: dict[int, Callable[[RawTable], Any]] = {
    _Kind.INTEGER: lambda table: _integer_entries(table)[0],
    _Kind.REAL: lambda table: _entries("d", table[0])[0],
    _Kind.INTEGERS: lambda table: _integer_entries(table),
    _Kind.REALS: lambda table: _entries("d", table[0]),
    _Kind.TABLE: lambda table: Packed(*table),
}


@cache
def _signature(extension: ModuleType, routine: str) -> tuple[dict[str, int], dict[str, int]]:
    """Return the kind of each argument of a routine by its name, and the kind of each result."""
    arguments, results = extension.signature(routine)
    return dict(arguments), dict(results)


def call_native(routine: str, /, **arguments: object) -> NativeResult | Declined:
    """Run a routine of ``algorithms.c`` on the members of its struct of arguments."""
    extension = load_extension()
    if extension is None:
        return Declined.NO_EXTENSION
    parameters, results = _signature(extension, routine)
    if arguments.keys() != parameters.keys():
        raise TypeError(f"{routine} takes {list(parameters)}, not {list(arguments)}")
    tick()
    try:
        inputs = tuple([_WRITERS[kind](arguments[name]) for name, kind in parameters.items()])
    except OverflowError:  # A real number is beyond the floats.
        return Declined.OVERFLOWED
    outcome, _, outputs = extension.run(routine, inputs, thread_count(), tick)
    if outcome:
        return Declined(outcome)
    pairs = zip(results.items(), outputs)
    return NativeResult(**{name: _READERS[kind](table) for (name, kind), table in pairs})
