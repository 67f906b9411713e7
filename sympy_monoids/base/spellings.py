"""Spellings of arguments that work, although signatures and the manual show another."""

from collections.abc import Callable
from functools import wraps
from inspect import signature
from typing import Any, TypeVar, cast

_Function = TypeVar("_Function", bound=Callable[..., Any])


def also_accepts(*by_position: str, **aliases: str) -> Callable[[_Function], _Function]:
    """Let some keyword-only arguments come by position too, and some under another name.

    >>> @also_accepts("power", base="x")
    ... def raised(x, *, power=2):
    ...     return x**power
    >>> raised(2, 5), raised(base=3)
    (32, 9)
    """

    def decorate(function: _Function) -> _Function:
        parameters = signature(function).parameters.values()
        own = sum(p.kind is not p.KEYWORD_ONLY for p in parameters)

        @wraps(function)
        def respelt(*arguments: object, **keywords: object) -> Any:
            surplus = arguments[own:]
            if len(surplus) > len(by_position):
                return function(*arguments, **keywords)  # Python words the error.
            others = list(zip(by_position, surplus))
            others += [(aliases[name], keywords.pop(name)) for name in aliases if name in keywords]
            for name, value in others:
                if name in keywords:
                    raise TypeError(f"{function.__name__}() got multiple values for {name!r}")
                keywords[name] = value
            return function(*arguments[:own], **keywords)

        return cast(_Function, respelt)

    return decorate


def also_by_keyword(name: str) -> Callable[[_Function], _Function]:
    """Let a first argument that is positional-only come by its name, if none comes by position."""

    def decorate(function: _Function) -> _Function:
        @wraps(function)
        def respelt(*arguments: object, **keywords: object) -> object:
            if not arguments and name in keywords:
                arguments = (keywords.pop(name),)
            return function(*arguments, **keywords)

        return cast(_Function, respelt)

    return decorate
