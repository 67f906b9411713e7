"""From the names in a file of polynomials to symbols."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from sympy import Expr, I, IndexedBase, Mul, Symbol, pi

from ...base.inputs.variables import name_of
from ...errors import brief
from ..text import MOST_DIGITS

_SHORT = re.compile(r"(?:[A-Za-z][0-9]*)+")


def _parts(name: str) -> tuple[str, ...]:
    """Return what ``x1``, ``x_1``, ``x(1)`` and ``x_(1)`` have in common."""
    return tuple(re.findall(r"[^\W\d_]+|\d+", name))


def uses_short_notation(names: Iterable[str], is_printed_short: bool) -> bool | None:
    """Tell whether ``x2y`` means ``x**2*y``, in text without ``*`` or ``^``; or ``None``."""
    longer = [name for name in names if len(name) > 1]
    # No program prints the exponent 0 or 1.
    if not longer or any(not _SHORT.fullmatch(n) or {"0", "1"} & set(_parts(n)) for n in longer):
        return False
    if any(re.search("[0-9][A-Za-z]", name) for name in longer):
        return True
    return (
        True
        if is_printed_short and len({c for n in longer for c in n if c.isalpha()}) > 1
        else None
    )


def with_products(row: str, gens: Sequence[Symbol] | None) -> str:
    """Put stars between the long names that Macaulay2 runs together in a matrix."""
    if gens is None:
        if not re.search(r"[_^]|[A-Za-z][01](?!\d)", row):
            return row
        pattern = r"[A-Za-z]+_?\d+"
    else:
        names = {
            *(name_of(x) for x in gens),
            *(s.join(_parts(name_of(x))) for x in gens for s in ("", "_")),
        }
        if all(len(name) == 1 for name in names):
            return row
        pattern = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))

    def separated(name: re.Match[str]) -> str:
        power = name[2] and f"^{name[2]}"  # A single letter has its exponent right after it.
        return name[1] + power + "*" * row[name.end() : name.end() + 1].isalpha()

    return re.sub(f"({pattern})([0-9]*)", separated, row)


class Names:
    """The variables, if they are known; else each new name makes one."""

    def __init__(self, gens: Sequence[Symbol] | None, is_short: bool | None = False) -> None:
        self._gens, self._is_short = gens, is_short
        self._exact = {name_of(x): x for x in gens or ()}
        spelled = [_parts(name_of(x)) for x in gens or ()]
        uses = Counter(spelled)
        self._loose = {key: x for key, x in zip(spelled, gens or ()) if uses[key] == 1}
        if gens is not None:
            self._is_short = all(len(name_of(x)) == 1 for x in gens)

    def resolve(self, name: str, allow_constants: bool = True) -> Expr:
        """Return the symbol or short monomial, or raise ``ValueError``."""
        if known := self._exact.get(name) or self._loose.get(_parts(name)):
            return known
        if allow_constants and name in ("I", "pi"):
            return I if name == "I" else pi
        if len(name) > 1 and self._is_short is None:
            raise ValueError(
                f"{brief(name)} could be one variable or a monomial in Singular's "
                "short notation; name the variables"
            )
        if 1 < len(name) < MOST_DIGITS and self._is_short and _SHORT.fullmatch(name):
            powers = re.findall("([A-Za-z])([0-9]*)", name)
            if all(
                e not in ("0", "1") and (self._gens is None or x in self._exact) for x, e in powers
            ):
                return Mul(*[self.resolve(x, False) ** int(e or 1) for x, e in powers])
        if self._gens is not None:
            raise ValueError(f"{brief(name)} is not among the variables {brief(tuple(self._gens))}")
        if "[" in name:
            label, _, cell = name.partition("[")
            return IndexedBase(Symbol(label))[tuple(map(int, re.findall("[0-9]+", cell)))]
        if "(" not in name and "{" not in name:
            return Symbol(name)
        letters, *indices = _parts(name) or ("_",)
        return Symbol(letters + ("_" if "_" in name else "") + "_".join(indices))
