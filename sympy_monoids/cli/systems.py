"""The commands ``solve`` and ``decompose``."""

import re
from argparse import Namespace
from collections.abc import Sequence
from typing import Any

import mpmath
from sympy import Symbol, default_sort_key, latex

from ..base.inputs.variables import in_default_order, variables_of
from ..formats.polynomials.reading import listing_of, parse_polynomials
from ..formats.text import Source
from ..ideals.polynomial_ideal import PolynomialIdeal
from .output import Outcome, as_json
from .values import symbols


def _ideal(arguments: Namespace) -> PolynomialIdeal:
    """Read a file of polynomials. The options come before the ring that it declares."""
    source, constants = Source.read(arguments.file), symbols(arguments.constants)
    listing, characteristic = listing_of(source), arguments.characteristic
    if characteristic is None:
        characteristic = listing.characteristic or 0
    gens = symbols(arguments.gens) or listing.gens
    polys = parse_polynomials(source, gens and [*gens, *constants], characteristic)
    gens = [x for x in gens or in_default_order(variables_of(polys)) if x not in constants]
    return PolynomialIdeal(polys, gens, characteristic)


def _number(value: Any, digits: int, style: str | None) -> str:
    """Write a number of mpmath as SymPy would."""
    unit = " i" if style == "latex" else "*I"
    real, imaginary = (mpmath.nstr(part, digits) for part in (value.real, value.imag))
    text = real
    if value.imag:
        text = (
            f"{real} + {imaginary}{unit}".replace("+ -", "- ") if value.real else imaginary + unit
        )
    return re.sub(r"e\+?(-?\d+)", r" \\cdot 10^{\1}", text) if style == "latex" else text


def _points_text(gens: Sequence[Symbol], points: list[list[str]], style: str | None) -> str:
    if style == "json":
        return as_json({"gens": gens, "solutions": points})
    if style == "latex":
        rows = (",\\ ".join(f"{latex(x)} = {c}" for x, c in zip(gens, own)) for own in points)
        return " \\\\\n".join(rows) or r"\emptyset"
    lines = (", ".join(f"{x} = {c}" for x, c in zip(gens, own)) for own in points)
    return "\n".join(lines) if points else "no solutions"


def solve(arguments: Namespace) -> Outcome:
    ideal, digits, style = _ideal(arguments), arguments.digits, arguments.format
    if digits is None:
        shown = latex if style == "latex" else str
        exact = sorted(ideal.solve(arguments.real), key=default_sort_key)
        points = [list(map(shown, own)) for own in exact]
    else:
        found = ideal.nsolve(digits, arguments.real)
        points = [[_number(c, digits, style) for c in own] for own in found]
    return Outcome(_points_text(ideal.gens, points, style))


def _listed(ideal: PolynomialIdeal) -> list[str]:
    return list(map(str, ideal.polys))


def _component_text(k: int, prime: PolynomialIdeal, primary: PolynomialIdeal) -> str:
    lines = [f"component {k}: dimension {prime.dimension()}"]
    for name, own in [("prime", prime)] + [("primary", primary)] * (primary.polys != prime.polys):
        lines.append(f"  {name}: {', '.join(_listed(own)) or 0}")
    return "\n".join(lines)


def decompose(arguments: Namespace) -> Outcome:
    ideal, is_absolute = _ideal(arguments), arguments.absolute
    if arguments.minimal:
        primes = parts = ideal.minimal_primes(is_absolute)
    else:
        primes = ideal.associated_primes(is_absolute)
        parts = ideal.primary_decomposition(is_absolute)
    if arguments.format == "json":
        found = [
            {"dimension": P.dimension(), "prime": _listed(P)}
            | ({} if arguments.minimal else {"primary": _listed(Q)})
            for P, Q in zip(primes, parts)
        ]
        return Outcome(as_json({"gens": ideal.gens, "components": found}))
    if arguments.format == "latex":
        return Outcome(" \\cap\n".join(map(latex, parts)) or latex(ideal))
    texts = [_component_text(k, *pair) for k, pair in enumerate(zip(primes, parts), 1)]
    return Outcome("\n".join(texts) or "no components: this is the unit ideal")
