"""The errors that the library raises beyond ``TypeError`` and ``ValueError``."""

import sys
import warnings
from collections.abc import Mapping
from types import FrameType
from typing import TypeVar

from .machine import memory

T = TypeVar("T")


class BudgetExceeded(Exception):
    """The time given to ``budget`` is up. Every object is still whole and usable.

    Examples
    ========

    >>> from sympy_monoids import Lattice, budget
    >>> with budget(seconds=0):
    ...     Lattice.kernel([range(1, 30)]).graver_basis()
    Traceback (most recent call last):
    ...
    sympy_monoids.errors.BudgetExceeded: the budget of 0 s is used up

    See Also
    ========

    budget
    """


class UndecidedError(NotImplementedError, ValueError):
    """The question has an answer, but no algorithm here decides it. The message says why.

    It is both a ``NotImplementedError`` and a ``ValueError``.

    Examples
    ========

    >>> from sympy_monoids import AffineSemigroup
    >>> AffineSemigroup([(1, 0, 0), (1, 1, 0), (1, 0, 1), (1, 1, 1)]).is_buchsbaum
    Traceback (most recent call last):
    ...
    sympy_monoids.errors.UndecidedError: this is decided for simplicial semigroups only, ...

    See Also
    ========

    BudgetExceeded
    """


class FormatError(ValueError):
    """A file cannot be read. The message names the file, the line and the cause.

    It is a ``ValueError``.

    Parameters
    ==========

    cause : str
        What is wrong.
    source : str, default ""
        The name of the file.
    line : int, optional
        The number of the line, from 1.

    Examples
    ========

    >>> from sympy_monoids import FormatError
    >>> print(FormatError("expected an integer, found 'x'", "a.mat", 2))
    a.mat:2: expected an integer, found 'x'

    See Also
    ========

    read_matrix, read_system
    """

    def __init__(self, cause: str, source: str = "", line: int | None = None) -> None:
        super().__init__(cause, source, line)

    def __str__(self) -> str:
        cause, source, line = self.args
        place = source if line is None else f"{source}:{line}"
        return f"{place}: {cause}" if place else cause


def brief(value: object) -> str:
    """Show a value in an error message, on one short line."""
    try:
        text = " ".join(repr(value).split())
    except ValueError:  # Python refuses to print integers of thousands of digits.
        return "a very large value"
    return text if len(text) <= 80 else text[:77] + "..."


def warn_user(cause: str) -> None:
    """Warn of input that may not mean what it is taken for, at the line that called the package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(cause, stacklevel=level)


def choose(kind: str, name: object, choices: Mapping[str, T]) -> T:
    """Look up a named option, or raise an error that lists the valid names."""
    if isinstance(name, str) and name in choices:
        return choices[name]
    raise ValueError(f"unknown {kind} {brief(name)}; expected {', '.join(map(repr, choices))}")


class TooLong(ValueError):
    """A list that is asked for cannot be made."""


LONGEST_LIST = 10**8
#: A list of fewer bytes is made without asking how much memory there is.
SURELY_FITS = 10**8
#: What Python takes for a large integer in a list.
_BYTES_OF_A_NUMBER = 40


def bytes_of_vector(width: int) -> int:
    """Return the least that Python takes for a tuple in a list."""
    return 48 + 8 * width


def check_length(length: int, what: str, instead: str = "", each: int = _BYTES_OF_A_NUMBER) -> None:
    """Refuse a list that is too long for any use, or for the memory at ``each`` bytes an item."""
    if length > LONGEST_LIST:
        raise TooLong(
            f"there are {brief(length)} {what}, too many to list; the limit is "
            f"{LONGEST_LIST}{instead}"
        )
    if length * each > SURELY_FITS and length * each > (room := memory()):
        raise TooLong(
            f"there are {length} {what}, too many to list in {room / 10**6:,.0f} MB of "
            f"memory{instead}"
        )
