"""The names of files, and files that are replaced whole."""

import os
import stat
from collections.abc import Mapping
from functools import partial
from typing import Any

from .errors import brief


def file_name(path: object) -> str:
    """Check a path."""
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"expected the path of a file, not {brief(path)}")
    return os.fspath(path)


def replace_files(contents: Mapping[Any, str], new_mode: int = 0o666) -> None:
    """Write every file aside, then move each into place: a failure leaves the old ones whole."""
    written: dict[str, str] = {}
    try:
        for path, text in contents.items():
            target = os.path.realpath(path)
            folder, name = os.path.split(target)
            temporary = os.path.join(folder, f".{name}.{os.urandom(6).hex()}")
            try:
                with open(
                    temporary,
                    "x",
                    encoding="utf-8",
                    newline="\n",
                    opener=partial(os.open, mode=new_mode),
                ) as file:
                    written[temporary] = target
                    file.write(text)
                    file.flush()
                    os.fsync(file.fileno())
                if os.path.exists(target):
                    os.chmod(temporary, stat.S_IMODE(os.stat(target).st_mode))
            except OSError as error:
                raise OSError(error.errno, error.strerror, str(path)) from None
        for temporary, target in written.items():
            os.replace(temporary, target)
    finally:
        for temporary in filter(os.path.lexists, written):
            os.unlink(temporary)
