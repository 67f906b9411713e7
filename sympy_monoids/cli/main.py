"""The command ``sympy-monoids``."""

import sys
from collections.abc import Sequence
from functools import partial

from .fourtitwo.programs import PROGRAMS
from .fourtitwo.run import run_program
from .output import reported, watched_run


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    words = sys.argv[1:] if argv is None else argv
    if words and words[0] in PROGRAMS:
        return run_program(words[0], words[1:])
    from .arguments import parser_of_all  # 4ti2's programs start without it.

    arguments = parser_of_all().parse_args(words)
    is_batch = arguments.command == "semigroup" and not (arguments.generators or arguments.count)
    return reported(
        partial(
            watched_run,
            partial(arguments.run, arguments),
            None if is_batch else arguments.timeout,
            arguments.quiet,
        )
    )
