"""The command ``semigroup``."""

import os
import re
from argparse import Namespace
from collections.abc import Iterable, Sequence
from functools import partial
from math import gcd
from typing import Any

from sympy import latex

from ..control import budget
from ..core.vectors import Vector, transpose
from ..errors import BudgetExceeded, choose
from ..formats.matrices.detection import read_rows
from ..formats.matrices.labels import Labels
from ..formats.matrices.tables import integer_table
from ..formats.text import Source
from ..semigroups.affine_semigroup import AffineSemigroup
from ..semigroups.cancellative_monoid import CancellativeMonoid
from ..semigroups.numerical.enumeration import Wanted
from ..semigroups.numerical.numerical_semigroup import NumericalSemigroup
from .census import count_command
from .checks import report_data, report_text, verdict
from .invariants import INVARIANTS
from .output import Outcome, as_json, describe
from .sweeps import Item, sweep
from .values import integers

_SECONDS_FOR_EACH = 60


def _generators(source: Source) -> list[Vector]:
    """Read ``3 5 7`` or ``3, 5, 7`` as numbers; ``1,0 1,3`` or ``(1, 0), (1, 3)`` as vectors."""
    text = source.text.strip().removeprefix("<").removesuffix(">").strip(",; \t")
    if re.match(r"[\[({]", text):
        rows = integer_table(Source(source.name, text))[0]
        is_flat = len(re.findall(r"[\[({]", text)) == 1
    else:
        text = re.sub(r",\s+", ",", text.replace('"', ""))
        rows = [integers(word, source.name) for word in text.split(";" if ";" in text else None)]
        is_flat = True
    if not rows:
        raise source.error("there are no generators here")
    return [(a,) for a in rows[0]] if is_flat and len(rows) == 1 else rows


def _monoid(generators: list[Vector], moduli: Vector | None) -> CancellativeMonoid:
    if moduli and any(moduli):
        return CancellativeMonoid(generators, moduli)
    numbers = [a for v in generators for a in v]
    if all(len(v) == 1 for v in generators) and gcd(*numbers) == 1 and min(numbers) >= 0:
        return NumericalSemigroup(numbers)
    return AffineSemigroup(generators)


def _invariants(monoid: CancellativeMonoid, names: Sequence[str] | None) -> dict[str, Any]:
    if names is None:
        names = ["minimal_generators", "minimal_presentation", "is_pointed"]
        if isinstance(monoid, NumericalSemigroup):
            names[1:] = ["multiplicity", "frobenius_number", "genus", "is_symmetric", names[1]]
        if monoid.is_pointed:
            names += ["betti_elements", "catenary_degree", "elasticity"]
    for name in names:
        if not name.endswith("_catenary_degree") and not hasattr(type(monoid), name):
            hint = "numerical semigroups, whose generators have no common divisor"
            needs = "monoids without torsion" if hasattr(AffineSemigroup, name) else hint
            raise ValueError(f"{name} is defined only for {needs}")
    return {name: INVARIANTS[name](monoid) for name in names}


def evaluate(
    text: str,
    names: Sequence[str] | None,
    moduli: Vector | None,
    seconds: float,
    check: float | None = None,
) -> dict[str, Any]:
    """Work on one line of a batch, in any process. A failure is a result too.

    ``check`` is the time for each run of a cross-check, if one is wanted.
    """
    try:
        with budget(seconds):
            monoid = _monoid(_generators(Source("", text)), moduli)
            found = {"status": "ok", **_invariants(monoid, names)}
            return found if check is None else found | report_data(monoid.cross_check(check))
    except Exception as error:
        return {
            "status": "timeout" if isinstance(error, BudgetExceeded) else "error",
            "error": describe(error),
        }


def _listed(wanted: Wanted) -> Iterable[Item]:
    return enumerate((" ".join(map(str, atoms)) for atoms in wanted.generators()), 1)


def semigroup(arguments: Namespace) -> Outcome:
    words = arguments.generators
    moduli = None if arguments.moduli is None else integers(arguments.moduli, "--moduli")
    names = (
        None
        if arguments.invariants is None
        else arguments.invariants.replace("-", "_").replace(",", " ").split()
    )
    for name in names or ():
        choose("invariant", name, INVARIANTS)
    asked = (
        arguments.genus,
        arguments.frobenius_number,
        arguments.multiplicity,
        arguments.irreducible,
    )
    is_census = any(value is not None for value in asked)
    if bool(words) + bool(arguments.batch) + is_census != 1:
        raise ValueError("give either generators, --batch FILE, or --genus G and the like")
    if arguments.count and (not is_census or names is not None or arguments.check):
        raise ValueError(
            "--count goes with --genus and the like, and without --invariants or --check"
        )
    if arguments.count:
        return count_command(arguments, Wanted.checked(*asked))
    if not words:
        seconds = _SECONDS_FOR_EACH if arguments.timeout is None else arguments.timeout
        check = arguments.seconds if arguments.check else None
        work = partial(evaluate, names=names, moduli=moduli, seconds=seconds, check=check)
        if is_census:
            items = partial(_listed, Wanted.checked(*asked))
        else:
            items = partial(
                list,
                [(number, text.strip()) for number, text in Source.read(arguments.batch).lines()],
            )
        settings: dict[str, Any] = {"invariants": names, "moduli": moduli}
        sweep(arguments, items, work, settings | {"check": True} if arguments.check else settings)
        return Outcome()
    if any(
        option is not None for option in (arguments.jobs, arguments.output, arguments.scheduler)
    ):
        raise ValueError("--jobs, --output and --scheduler go with --batch or --genus")
    if len(words) == 1 and (
        words[0] == "-" or (re.search("[A-Za-z]", words[0]) and os.path.exists(words[0]))
    ):
        generators = transpose(*read_rows(words[0], Labels(arguments.header, arguments.row_labels)))
    else:
        generators = _generators(Source.of_text(" ".join(words), "the generators"))
    monoid = _monoid(generators, moduli)
    found = _invariants(monoid, names)
    if not arguments.check:
        return Outcome(_shown(found, arguments.format))
    report = monoid.cross_check(arguments.seconds)
    if arguments.format == "json":
        return verdict(as_json(found | report_data(report)), report)
    parts = _shown(found, arguments.format), report_text(report, arguments.format)
    return verdict("\n\n".join(parts), report)


def _shown(found: dict[str, Any], style: str | None) -> str:
    if style == "json":
        return as_json(found)
    if style == "latex":
        rows = (
            rf"\text{{{name.replace('_', ' ')}}} &= {latex(value)}" for name, value in found.items()
        )
        return "\\begin{aligned}\n" + " \\\\\n".join(rows) + "\n\\end{aligned}"
    return "\n".join(f"{name}: {value}" for name, value in found.items())
