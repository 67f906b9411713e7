"""A file that only one process at a time may write."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

#: Windows locks bytes, and keeps readers out of them; this one lies past the end of any result.
_LOCKED_BYTE = 2**31 - 2


def _lock(file: BinaryIO) -> None:
    """Take a lock that the system lets go when the process ends, however it ends."""
    if sys.platform == "win32":
        import msvcrt

        file.seek(_LOCKED_BYTE)
        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
    else:
        with suppress(ImportError):  # Without it there are no other processes either.
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)


@contextmanager
def appending_alone(path: str) -> Iterator[BinaryIO]:
    """Open a file to read it and append to it, or refuse if another run has it open."""
    is_device = os.path.exists(path) and not os.path.isfile(path)
    with io.FileIO(path, "a" if is_device else "a+") as file:
        try:
            if not is_device:
                _lock(file)
        except OSError as error:
            if error.errno in (errno.EAGAIN, errno.EACCES, errno.EDEADLK):
                raise ValueError(
                    f"{path} is in use by another run; wait, or choose another --output"
                ) from None
        yield file
