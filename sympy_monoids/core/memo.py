"""Results that are computed on demand, once."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

Method = TypeVar("Method", bound=Callable[..., Any])


def once(method: Method) -> Method:
    """Remember a method's result on its object, for each tuple of hashable arguments.

    Nothing is stored until the method returns, so an interruption leaves no trace.
    """

    @wraps(method)
    def cached(self: Any, *arguments: Any) -> Any:
        results = self.__dict__.setdefault("_results", {})
        key = (method.__qualname__, *arguments)
        if key not in results:
            results[key] = method(self, *arguments)
        return results[key]

    return cast(Method, cached)
