"""Write calls of the kernel and their results to a file, for ``replay.c`` on another platform."""

import struct
import sys
from types import SimpleNamespace
from unittest.mock import patch

from sympy_monoids.core.kernel import calls, load_kernel

from .samples import run_samples


def _tables(tables):
    parts = [struct.pack("<4q", len(data), *sizes) + data for data, *sizes in tables]
    return struct.pack("<q", len(tables)) + b"".join(parts)


def main(path):
    kernel, names = load_kernel(), set()
    with open(path, "wb") as file:

        def run(name, inputs, _, tick):
            if (outputs := kernel.run(name, inputs, 1, tick)) is not None:
                file.write(name.encode().ljust(32, b"\0") + _tables(inputs) + _tables(outputs))
                names.add(name)
            return outputs

        with patch.object(calls, "load_kernel", lambda: SimpleNamespace(run=run)):
            run_samples()
    print("recorded:", *sorted(names))


if __name__ == "__main__":
    main(sys.argv[1])
