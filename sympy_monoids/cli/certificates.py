"""The command ``verify``."""

import sys
from argparse import Namespace
from contextlib import nullcontext

from .. import verify as checker
from ..control import tick
from .output import Outcome, as_json


def verify(arguments: Namespace) -> Outcome:
    is_piped = arguments.file == "-"
    with nullcontext(sys.stdin.buffer) if is_piped else open(arguments.file, "rb") as file:
        is_proof, text = checker.verdict(file.read(checker.MOST_BYTES + 1), tick)
    if arguments.format == "json":
        claim, _, verdict = text.rpartition("\n")
        text = as_json({"verified": is_proof, "claim": claim, "verdict": verdict})
    return Outcome(text, int(not is_proof))
