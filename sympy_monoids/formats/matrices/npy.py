"""NumPy's ``.npy`` files of numbers. The header is matched, and nothing is unpickled."""

import re
import struct
from math import inf

from ...control import watched
from ...core.vectors import Vector
from ..text import Source

MAGIC = b"\x93NUMPY"
#: For each type of NumPy: the code of ``struct``, and below what size a float is a sure integer.
_TYPES = {
    **{
        name: (code, inf)
        for name, code in zip(["b1", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8"], "?bBhHiIqQ")
    },
    **{"f2": ("e", 2**11), "f4": ("f", 2**24), "f8": ("d", 2**53)},
}


def read_npy(data: bytes, name: str) -> tuple[list[Vector], int]:
    """Return the rows and the width. An array of one dimension is a row."""
    source, start = Source(name, ""), 10 if data[6:7] == b"\1" else 12
    end = start + int.from_bytes(data[8:start], "little")
    header = data[start:end].decode("latin-1")
    kind = re.search(r"'descr': *'([<>|=])(\w+)'", header)
    order = re.search(r"'fortran_order': *(True|False)", header)
    shape = re.search(r"'shape': *\(([0-9L, ]{0,200})\)", header)
    if not (kind and order and shape) or kind[2] not in _TYPES:
        raise source.error("expected a NumPy array of integers, booleans or whole floats")
    sizes = list(map(int, re.findall("[0-9]+", shape[1])))
    if len(sizes) not in (1, 2):
        raise source.error(f"expected an array of 1 or 2 dimensions, not {len(sizes)}")
    (height, width), (code, limit) = [1, *sizes][-2:], _TYPES[kind[2]]
    source.check_shape(height, width, None)
    layout = f"{kind[1].replace('|', '=')}{height * width}{code}"
    if len(data) - end != struct.calcsize(layout):
        raise source.error(f"the data does not fill {height} rows of {width} entries exactly")
    values = struct.unpack_from(layout, data, end)
    for value in set(values):
        if not abs(value) < limit or value % 1:
            raise source.error(f"expected an integer that is stored exactly, found {value}")
    if order[1] == "True":
        return [tuple(map(int, values[i::height])) for i in watched(range(height))], width
    return [
        tuple(map(int, values[i * width : (i + 1) * width])) for i in watched(range(height))
    ], width
