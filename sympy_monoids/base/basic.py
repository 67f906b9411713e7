"""SymPy's ``Basic``, with types for mypy.

SymPy 1.14 declares none, so mypy would take any misspelt method for one that is inherited.
"""

from typing import Any

#: mypy takes this name as true. Other checkers read SymPy's source, as Python does.
MYPY = False

if MYPY:

    class Basic:
        def __new__(cls, *args: Any) -> Any: ...

        args: Any
        assumptions0: Any
        atoms: Any
        copy: Any
        doit: Any
        find: Any
        free_symbols: Any
        func: Any
        has: Any
        match: Any
        replace: Any
        rewrite: Any
        simplify: Any
        sort_key: Any
        subs: Any
        xreplace: Any
        _subs: Any

        def compare(self, other: Any) -> Any: ...
        def count(self, query: Any) -> int: ...
        @property
        def is_zero(self) -> bool | None: ...
        @property
        def is_finite(self) -> bool | None: ...
else:
    from sympy import Basic  # type: ignore[no-redef]


__all__ = ["Basic"]
