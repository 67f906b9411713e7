"""The one way into the kernel. Each algorithm's *door*, in the folder of its C files, goes here."""

from array import array
from collections.abc import Callable
from enum import Enum, IntEnum
from functools import cache
from types import ModuleType
from typing import Any, Literal, NamedTuple, TypeVar

from ...control import thread_count, tick
from . import load_kernel
from .packed import Packed, RawTable, raw_table

Result = TypeVar("Result", bound=NamedTuple)

#: On fewer entries, a call of the kernel for linear algebra costs more than it saves.
WORTHWHILE = 100


class Declined(Enum):
    """Why the kernel gave no result, so that the Python twin must run. Each of these is false."""

    #: It was not built, or is turned off.
    NO_KERNEL = -1
    #: An entry did not fit a word, in a routine that has no integers of any size.
    OVERFLOWED = 1
    #: The input is beyond what the routine is made for.
    TOO_LARGE = 2

    def __bool__(self) -> Literal[False]:
        return False


class _Kind(IntEnum):
    """The type of an argument or a result, numbered as in ``runtime/fields.h``."""

    INTEGER, REAL, INTEGERS, REALS, TABLE = range(5)


def _column(code: str, values: Any) -> RawTable:
    return array(code, values).tobytes(), len(values), 1, 8


def _integers(values: Any) -> RawTable:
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
def _converters(
    kernel: ModuleType, name: str, arguments: tuple[str, ...], results: tuple[str, ...]
) -> tuple[list[Callable[[Any], RawTable]], list[Callable[[RawTable], Any]]]:
    """Check a door's names against those of the C structs, and return how each value crosses."""
    in_c = kernel.signature(name)
    for own, fields in zip((arguments, results), in_c):
        if own != (theirs := tuple(field for field, _ in fields)):
            raise TypeError(f"{name} has {own} in Python, but {theirs} in the compiled kernel")
    return [_WRITERS[kind] for _, kind in in_c[0]], [_READERS[kind] for _, kind in in_c[1]]


def call(name: str, result: type[Result], **arguments: Any) -> Result | Declined:
    """Run an algorithm of ``algorithms.c``."""
    kernel = load_kernel()
    if kernel is None:
        return Declined.NO_KERNEL
    writers, readers = _converters(kernel, name, tuple(arguments), result._fields)
    tick()
    try:
        inputs = tuple([write(value) for write, value in zip(writers, arguments.values())])
    except OverflowError:  # A real number is beyond the floats.
        return Declined.OVERFLOWED
    outcome, _, outputs = kernel.run(name, inputs, thread_count(), tick)
    if outcome:
        return Declined(outcome)
    return result._make([read(table) for read, table in zip(readers, outputs)])
