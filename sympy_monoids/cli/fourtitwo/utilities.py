"""The programs that take no project. Each returns the text of its files, and what it prints."""

import os
import re
from collections.abc import Callable, Collection, Sequence
from itertools import product
from math import prod

from ...control import watched
from ...core.lattices.lattice import IntLattice
from ...core.tables.margins import marginal_cells, matrix_of, table_symmetries
from ...core.vectors import Rows, Vector, combine, dot, positive_part, scale, sides, transpose
from ...errors import brief
from ...formats.matrices.detection import read_rows
from ...formats.matrices.tables import matrix_text, power_product
from ...formats.text import MOST_COLUMNS, MOST_ROWS, Source
from .programs import TRANSFORMS, Options

Written = tuple[dict[str, str], str]


def _numbers(words: Sequence[str], counts: Collection[int], what: str) -> list[int]:
    allowed = " or ".join(map(str, counts))
    if len(words) not in counts or not all(word.isdecimal() and len(word) < 10 for word in words):
        raise ValueError(f"{what} takes {allowed} natural numbers, not {brief(' '.join(words))}")
    return list(map(int, words))


def ppi(words: Sequence[str], options: Options) -> Written:
    (n,) = _numbers(words, [1], "ppi")
    Source("ppi", "").check_shape(1, n, None)
    row = range(1, n + 1)
    return {
        f"ppi{n}.mat": matrix_text([row], n),
        f"ppi{n}.gra": matrix_text(IntLattice.kernel([row], n).graver_basis(), n),
    }, ""


def read_model(source: Source) -> tuple[Vector, list[Vector]]:
    """Read the levels of the nodes, and then the faces. Each list starts with its length."""
    cells = [
        (cell, line) for line, text in source.lines() for cell in re.findall(r"[^\s,;]+", text)
    ][::-1]

    def take(what: str, least: int, most: int) -> int:
        if not cells:
            raise source.error(f"the file ends before {what}")
        if not least <= (number := source.integer(*(cell := cells.pop()))) <= most:
            raise source.error(
                f"{what} must be from {least} to {most}, not {brief(number)}", cell[1]
            )
        return number

    levels = tuple(
        take("a number of levels", 1, MOST_COLUMNS)
        for _ in range(take("the number of nodes", 1, 64))
    )
    faces = [
        tuple(
            take("a node", 1, len(levels)) - 1
            for _ in range(take("the size of a face", 0, len(levels)))
        )
        for _ in range(take("the number of faces", 0, MOST_ROWS))
    ]
    if cells:
        raise source.error(f"{brief(cells[-1][0])} stands after the last face", cells[-1][1])
    source.check_shape(sum(prod(levels[k] for k in face) for face in faces), prod(levels), None)
    return levels, faces


def genmodel(words: Sequence[str], options: Options) -> Written:
    """In 4ti2 the first node runs fastest."""
    _numbers(words[:-1], [0], "genmodel")
    name = words[-1].removesuffix(".mod")
    levels, faces = read_model(Source.read(f"{name}.mod"))
    cells = [cell[::-1] for cell in product(*map(range, levels[::-1]))]
    rows = matrix_of(marginal_cells(levels, [face[::-1] for face in faces], cells), len(cells))
    return {f"{name}.mat": matrix_text(rows, len(cells))}, ""


def gensymm(words: Sequence[str], options: Options) -> Written:
    shape = tuple(_numbers(words[:-1], [4], "gensymm"))[::-1]
    Source("gensymm", "").check_shape(14, prod(shape), None)
    return {
        f"{words[-1]}.sym": matrix_text(
            [[j + 1 for j in p] for p in table_symmetries(shape)], prod(shape)
        )
    }, ""


def _binomials(rows: Rows, width: int, path: str) -> str:
    names = [f"x[{j + 1}]" for j in range(width)]
    if os.path.exists(f"{path}.vars"):
        source = Source.read(f"{path}.vars")
        given = re.findall(r"\S+", " ".join(text for _, text in source.lines()))
        if len(names := given[2:] if given[:2] == ["1", str(width)] else given) != width:
            raise source.error(f"expected {width} names, found {len(names)}")
    lines = (
        "-".join(power_product(names, side) or "1" for side in sides(tuple(v)))
        for v in watched(rows)
    )
    return "[\n" + ",\n".join(lines) + "\n]\n" if rows else "[]\n"


def _by_size(rows: Rows, is_norm: bool, numbers: Sequence[int]) -> tuple[list[Sequence[int]], str]:
    sizes = [sum(map(abs if is_norm else bool, v)) for v in rows]
    title = "Norm" if is_norm else "Size of support"
    lines = (
        f"{title} = {size},   number of elements = {sizes.count(size)}"
        for size in sorted(set(sizes))
    )
    return (
        ([v for v, size in zip(rows, sizes) if numbers[0] <= size <= numbers[-1]], "")
        if numbers
        else ([], "\n".join(lines))
    )


def _slices(rows: Rows, a: int, b: int, c: int) -> str:
    parts = [f"{a} {b} {c} {len(rows)}"]
    for v in rows:
        lines = ["".join(f"{entry:2} " for entry in v[k : k + a]) for k in range(0, len(v), a)]
        parts += [
            "".join(f"{entry} " for entry in v),
            "\n\n".join("\n".join(lines[k : k + b]) for k in range(0, len(lines), b)),
        ]
    return "".join(f"{part}\n{'=' * 15}\n" for part in parts)


def _initial_forms(name: str) -> dict[str, str]:
    rows, width = read_rows(f"{name}.gro")
    costs = read_rows(f"{name}.cost")[0] if os.path.exists(f"{name}.cost") else [(1,) * width]
    weights = (next(filter(None, (dot(cost, v) for cost in costs)), 0) for v in rows)
    forms = [
        v if not w else positive_part(scale(1 if w > 0 else -1, v)) for v, w in zip(rows, weights)
    ]
    return {
        f"{name}.ini": matrix_text(forms, width),
        f"{name}.ini.bin": _binomials(forms, width, name),
    }


def output(words: Sequence[str], options: Options) -> Written:
    if len(chosen := [name for name in TRANSFORMS.split() if name in options]) != 1:
        raise ValueError("output takes exactly one of its options (see --help)")
    name, path = chosen[0], words[-1]
    counts = {
        "degree": [0, 1, 2],
        "support": [0, 1, 2],
        "3way": [3],
        "nonzero-at": [1],
        "remcol": [1],
        "remove-column": [1],
    }
    numbers = _numbers(
        [*filter(None, [options[name]]), *words[:-1]], counts.get(name, [0]), f"--{name}"
    )
    if name == "initial-forms":
        return _initial_forms(path), ""
    rows, width = read_rows(path, None, ".mat")
    if counts.get(name) == [1] and not 1 <= numbers[0] <= width:
        raise ValueError(
            f"the columns are numbered from 1 to {width}, so there is no column {numbers[0]}"
        )
    if name == "3way" and (prod(numbers) != width or not width):
        raise ValueError(f"the vectors have {width} entries, not {prod(numbers)}")
    if name == "sum":
        return {}, "[" + " ".join(map(str, combine([1] * len(rows), rows, width))) + "]"
    if name in ("degree", "support"):
        kept, shown = _by_size(rows, name == "degree", numbers)
        ending = f"{'deg' if name == 'degree' else 'supp'}.{'-'.join(map(str, numbers))}"
        return {f"{path}.{ending}": matrix_text(kept, width)} if numbers else {}, shown
    nested = str(list(map(list, rows))).replace(" ", "") + "\n"
    writers: dict[str, Callable[[], tuple[str, str]]] = {
        "binomials": lambda: ("bin", _binomials(rows, width, path)),
        "macaulay2": lambda: (name, nested.replace("[", "{").replace("]", "}")),
        "0-1": lambda: (name, matrix_text([v for v in rows if set(v) <= {-1, 0, 1}], width)),
        "transpose": lambda: ("tra", matrix_text(transpose(rows, width), len(rows))),
        "positive": lambda: ("pos", matrix_text(list(map(positive_part, rows)), width)),
        "3way": lambda: (name, _slices(rows, *numbers)),
        "nonzero-at": lambda: (
            f"nonzero.{numbers[0]}",
            matrix_text([v for v in rows if v[numbers[0] - 1]], width),
        ),
        "remcol": lambda: (
            "remcol",
            matrix_text([v[: numbers[0] - 1] + v[numbers[0] :] for v in rows], width - 1),
        ),
    }
    ending, text = writers.get(name.replace("remove-column", "remcol"), lambda: (name, nested))()
    return {f"{path}.{ending}": text}, ""
