"""Results that are computed on demand, once."""

import gc
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any, TypeVar, cast

Method = TypeVar("Method", bound=Callable[..., Any])


def once(method: Method) -> Method:
    """Remember a method's result on its object, for each tuple of hashable arguments.

    Nothing is stored until the method returns, so an interruption leaves no trace.
    """

    @wraps(method)
    def cached(self: Any, *arguments: object) -> Any:
        results = self.__dict__.setdefault("_results", {})
        key = (method.__qualname__, *arguments)
        if key not in results:
            results[key] = method(self, *arguments)
        return results[key]

    return cast(Method, cached)


@contextmanager
def building() -> Iterator[None]:
    """Hold back the garbage collector, which else takes most of the time for a large result.

    With another thread about, it is left alone: that thread could see or change the setting.
    """
    was_enabled = gc.isenabled() and threading.active_count() == 1
    if was_enabled:
        gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
