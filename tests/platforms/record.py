"""Write calls of the C extension and their results to a file, for ``replay.c``."""

import struct
import sys
from unittest.mock import patch

from sympy_monoids.core.native import calls, load_extension
from tests.core.native import test_integers

from .samples import run_samples


def _tables(tables):
    parts = [struct.pack("<4q", len(data), *sizes) + data for data, *sizes in tables]
    return struct.pack("<q", len(tables)) + b"".join(parts)


class _Recorder:
    """Stands for the C extension, and writes each call that finishes."""

    def __init__(self, file):
        self._extension, self._file = load_extension(), file
        self.signature = self._extension.signature
        self.names = set()

    def run(self, name, inputs, _, tick):
        outcome, bits, outputs = self._extension.run(name, inputs, 1, tick)
        if not outcome:
            self._file.write(name.encode().ljust(32, b"\0") + _tables(inputs) + _tables(outputs))
            self.names.add(name)
        return outcome, bits, outputs


def main(path):
    with open(path, "wb") as file:
        recorder = _Recorder(file)
        with patch.object(calls, "load_extension", lambda: recorder):
            run_samples()
            for name, test in vars(test_integers).items():
                if name.startswith("test_"):
                    test()
    print("recorded:", *sorted(recorder.names))


if __name__ == "__main__":
    main(sys.argv[1])
