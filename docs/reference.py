"""The public names and their members. Run this to bring the list in ``api.md`` up to date."""

import inspect
from pathlib import Path

import sympy_monoids
from sympy_monoids.base.betti import BettiTable
from sympy_monoids.contingency.exact import ExactTest
from sympy_monoids.ideals.certificates.certificate import Certificate
from sympy_monoids.ideals.polynomial_kernel import PolynomialKernel

#: Classes of results. Users do not make them, but call their methods.
RESULTS = {cls.__name__: cls for cls in (BettiTable, Certificate, ExactTest, PolynomialKernel)}
PUBLIC = {name: getattr(sympy_monoids, name) for name in sympy_monoids.__all__}
CLASSES = {name: value for name, value in PUBLIC.items() if isinstance(value, type)} | RESULTS
FUNCTIONS = {name: value for name, value in PUBLIC.items() if name not in CLASSES}

_API = Path(__file__).with_name("api.md")
_HEADING = "## All names\n"


def is_ours(value: object) -> bool:
    """Tell whether the package wrote a class, a function or a property."""
    inner = getattr(value, "fget", None) or getattr(value, "__func__", value)
    return callable(inner) and str(getattr(inner, "__module__", "")).startswith("sympy_monoids")


def _is_refusal(value: object) -> bool:
    return getattr(getattr(value, "fget", value), "__name__", "") == "refuse"


def public_base(cls: type) -> type | None:
    return next((base for base in cls.__mro__[1:] if base in CLASSES.values()), None)


def members(cls: type) -> list[str]:
    """Return the methods and properties that a class adds to its public base, or explains anew."""
    base = public_base(cls)
    found = {}
    for owner in cls.__mro__:
        is_root = owner.__module__ == "sympy_monoids.base.objects"
        if is_root or (base and owner in base.__mro__):
            continue
        for name, value in vars(owner).items():
            is_listed = name[0] != "_" and is_ours(value) and not _is_refusal(value)
            if is_listed and (getattr(owner, name).__doc__ or not hasattr(base, name)):
                found[name] = None
    return sorted(found)


def home(cls: type | None, member: str) -> str | None:
    """Return the full name under which a class's member is explained."""
    while cls and member not in members(cls):
        cls = public_base(cls)
    return cls and f"{cls.__name__}.{member}"


def resolve(name: str, cls: type | None) -> str | None:
    """Return the full name of an entry of *See Also* in a docstring of this class."""
    owner, _, member = name.rpartition(".")
    if owner:
        return home(CLASSES.get(owner), member)
    heirs = [other for other in CLASSES.values() if cls and issubclass(other, cls)]
    own = next(filter(None, (home(other, name) for other in [cls, *heirs])), None)
    return own or (name if name in PUBLIC else None)


def parameters(function: object) -> list[inspect.Parameter]:
    listed = inspect.signature(function).parameters.values()
    return [p for p in listed if p.name not in ("self", "cls")]


def _call(name: str, value: object) -> str:
    is_plain_error = isinstance(value, type) and not is_ours(value.__init__)
    if isinstance(value, property) or name in RESULTS:
        return f"`{name}`"
    if is_plain_error and issubclass(value, Exception):
        return f"`{name}`"
    bare = [p.replace(annotation=p.empty, default=p.empty) for p in parameters(value)]
    return f"`{name}{inspect.Signature(bare)}`"


def api_page() -> str:
    """Return ``api.md`` with its tables made anew."""
    lines = ["", "| function | |", "| --- | --- |"]
    for name, function in FUNCTIONS.items():
        summary = function.__doc__.partition("\n")[0].replace("``", "`")
        lines.append(f"| {_call(name, function)} | {summary} |")
    lines += ["", "| class | members |", "| --- | --- |"]
    for name, cls in CLASSES.items():
        base = public_base(cls)
        listed = [f"all of `{base.__name__}`"] if base else []
        listed += [_call(member, getattr(cls, member)) for member in members(cls)]
        lines.append(f"| {_call(name, cls)} | {', '.join(listed)} |")
    lines += ["", "The *Returns* section of a function names the attributes of its report.", ""]
    return _API.read_text(encoding="utf-8").partition(_HEADING)[0] + _HEADING + "\n".join(lines)


if __name__ == "__main__":
    _API.write_text(api_page(), encoding="utf-8")
