"""Counting numerical semigroups by subtrees, in a batch."""

from argparse import Namespace
from functools import partial
from typing import Any

from ..core.numerical.census import Subtree
from ..semigroups.numerical.enumeration import Wanted, count_numerical_semigroups
from .output import Outcome, as_json
from .sweeps import sweep

_DEPTH = 2


def count_part(text: str, wanted: Wanted) -> dict[str, Any]:
    """Count one part, in any process.

    Its text is its census, then its generators, and ``...`` for more.
    """
    position, *words = text.split()
    sign, census = wanted.censuses()[int(position.rstrip(":"))]
    subtree = Subtree(tuple(int(word) for word in words if word != "..."), "..." in words)
    return {"status": "ok", "count": sign * census.count(subtree)}


def count_command(arguments: Namespace, wanted: Wanted) -> Outcome:
    if wanted.is_endless or not (
        arguments.jobs is not None or arguments.scheduler or arguments.output
    ):
        total = count_numerical_semigroups(*wanted)
    else:
        texts = [
            " ".join([f"{i}:", *map(str, prefix), *["..."] * is_whole])
            for i, (_, census) in enumerate(wanted.censuses())
            for prefix, is_whole in census.subtrees(_DEPTH)
        ]
        work, settings = partial(count_part, wanted=wanted), {"count": wanted._asdict()}
        total = wanted.has_naturals + sweep(
            arguments, partial(enumerate, texts, 1), work, settings, is_count=True
        )
    return Outcome(as_json({"count": total}) if arguments.format == "json" else str(total))
