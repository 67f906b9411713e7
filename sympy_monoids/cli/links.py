"""The command ``link``: programs named as 4ti2's."""

import os
import shlex
import subprocess
import sys
from argparse import Namespace
from pathlib import Path

from ..files import replace_files
from .fourtitwo.programs import PROGRAMS
from .output import Outcome

#: Without ``site`` Python starts faster, and these programs need no other package.
_CODE = (
    "import sys; sys.path.append(sys.argv[1]); from sympy_monoids.cli.main import main; "
    "sys.exit(main(sys.argv[2:]))"
)


def _script(name: str) -> str:
    words = [
        sys.executable,
        "-I",
        "-S",
        "-c",
        _CODE,
        str(Path(__file__).resolve().parents[2]),
        name,
    ]
    if os.name == "nt":
        return f"@{subprocess.list2cmdline(words).replace('%', '%%')} %*\n"
    return f'#!/bin/sh\nexec {shlex.join(words)} "$@"\n'


def link(arguments: Namespace) -> Outcome:
    """Write all the programs, or none if some other file is in the way."""
    folder, ending = Path(arguments.folder), ".cmd" if os.name == "nt" else ""
    scripts = {
        folder / f"{prefix}{name}{ending}": _script(name)
        for name in PROGRAMS
        for prefix in ("", "4ti2-")
    }
    present = [path for path in scripts if os.path.lexists(path)]
    for path in present:
        if (
            not path.is_file()
            or path.stat().st_size > 10**4
            or path.read_text(errors="replace") != scripts[path]
        ):
            raise ValueError(
                f"{path} is there already, so nothing was written; choose another folder"
            )
    folder.mkdir(parents=True, exist_ok=True)
    replace_files(
        {path: text for path, text in scripts.items() if path not in present}, new_mode=0o777
    )
    return Outcome(
        "" if arguments.quiet else f"{folder} has {len(scripts)} programs; put it on the PATH"
    )
