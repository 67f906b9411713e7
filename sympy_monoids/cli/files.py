"""The commands ``normaliz`` and ``count``."""

from argparse import Namespace
from itertools import starmap

from sympy import S, latex

from ..core.systems.constraints import System, sign_constraints
from ..formats.normaliz.goals import Answers
from ..formats.normaliz.objects import read_input
from ..formats.systems.latte import read_latte
from ..formats.systems.reading import read_constraints
from ..formats.text import Source
from .output import Outcome, as_json


def _shown(key: str, value: object) -> str:
    title = key.replace("_", " ")
    if key == "f_vector" or key == "class_group" or not isinstance(value, list | tuple):
        return f"{title}: {value}"
    return "\n".join(
        [f"{title} ({len(value)}):", *(" " + " ".join(map(str, row)) for row in value)]
    )


def normaliz(arguments: Namespace) -> Outcome:
    found = Answers(read_input(arguments.file)).all()
    if arguments.format == "json":
        return Outcome(
            as_json(
                {
                    key: str(value) if key.endswith("series") else value
                    for key, value in found.items()
                }
            )
        )
    if arguments.format == "latex":
        return Outcome(
            "\\\\\n".join(
                rf"\text{{{key.replace('_', ' ')}}} = {latex(value)}"
                for key, value in found.items()
            )
        )
    return Outcome("\n\n".join(starmap(_shown, found.items())))


def count(arguments: Namespace) -> Outcome:
    if arguments.vrep:
        constraints, width = read_latte(Source.read(arguments.file), has_vertices=True)
    else:
        constraints, width = read_constraints(arguments.file, default_sign=1)
    is_natural = set(sign_constraints([1] * width)) <= set(constraints)
    size = System((), width, is_natural).narrowed(constraints).size()
    number = S.Infinity if size is None else size
    return Outcome(
        {"json": as_json({"count": number}), "latex": latex(number)}.get(
            arguments.format, str(number)
        )
    )
