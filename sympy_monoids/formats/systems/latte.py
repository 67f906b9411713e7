"""LattE's files, and those of cdd that it reads too."""

import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice, takewhile

from ...control import watched
from ...core.cones.cone import Hull
from ...core.systems.constraints import Constraint, sign_constraints
from ...core.vectors import cleared, unit
from ...errors import brief
from ..normaliz.syntax import KEYWORDS
from ..text import NUMBER, Source

_LISTS = {
    **dict.fromkeys(["linearity", "equality", "partial_enum"], "linearity"),
    "nonnegative": "nonnegative",
}
_KINDS = ("H-representation", "V-representation")
_NUMBER_TYPES = ("integer", "rational", "real")
_KEYWORDS = {*_LISTS, *_KINDS, *_NUMBER_TYPES, "begin", "end"}
#: Options of cdd and lrs that change the polyhedron. The others only say what to compute.
_REFUSED = ("project", "preprojection", "eliminate", "strict_inequality")
_CELL = re.compile(r"[^\s,;]+")
#: So many cells tell a line of content from a title.
_CELLS_LOOKED_AT = 20

Cell = tuple[str, int]


def _first_cells(text: str) -> list[str]:
    return [match[0] for match in islice(_CELL.finditer(text), _CELLS_LOOKED_AT)]


def _is_number(cell: str) -> bool:
    return NUMBER.fullmatch(cell.partition("/")[0]) is not None


def _is_content(text: str) -> bool:
    return all(cell in _KEYWORDS or _is_number(cell) for cell in _first_cells(text))


def _lines(source: Source) -> Iterator[tuple[int, str]]:
    return (line for line in source.each_line() if not line[1].lstrip().startswith("*"))


def _is_cdd(source: Source) -> bool:
    return "begin" in source.text and any(
        "begin" in _first_cells(text) and _is_content(text) for _, text in _lines(source)
    )


def _cells(source: Source) -> Iterator[Cell]:
    """Yield the cells with their lines, without comments, titles and options that are ignored.

    In cdd's layout, free text may stand anywhere outside ``begin`` and ``end``.
    """
    is_cdd = _is_cdd(source)
    is_inside = is_listing = False
    for number, text in watched(_lines(source)):
        if not is_inside:
            first = _first_cells(text) or [""]
            if first[0] in _REFUSED and len(first) > 1 and all(map(_is_number, first[1:])):
                raise source.error(f"the option {first[0]} is not supported", number)
            has_keyword = not _KEYWORDS.isdisjoint(first)
            if first == ["hull"]:  # Old cdd's word for vertices.
                yield "V-representation", number
            if not _is_content(text) or (is_cdd and not has_keyword and not is_listing):
                is_listing = False
                continue
            is_listing = first[0] in _LISTS and len(first) < 3
            is_inside = not is_cdd and not has_keyword and len(first) > 1
        for match in _CELL.finditer(text):
            if match[0] == "end" and is_cdd:
                is_inside = False
                rest = text[match.end() :]
                if not _is_content(rest):
                    break
            is_inside = is_inside or match[0] == "begin"
            yield match[0], number


def is_latte(source: Source) -> bool:
    """Tell such a file from DPSolve's, which has equations, and from Normaliz's.

    Both start with the size of a matrix, but only in Normaliz's old layout does its type follow.
    """
    if _is_cdd(source):
        return True
    titles = takewhile(lambda line: not _is_content(line[1]), _lines(source))
    if any(re.match(r"\s*(?:amb_space\b|[-+\d\s,]+=)", text) for _, text in titles):
        return False
    cells = (cell for cell, _ in _cells(source))
    size = list(islice(cells, 2))
    if size[:1] and size[0] in _LISTS:
        return True
    if len(size) < 2 or not all(cell.isdecimal() and len(cell) < 19 for cell in size):
        return False
    height, width = map(int, size)
    if "=" in source.text and any("=" in cell for cell in cells):
        return False
    source.check_shape(height, width, None)
    following = next(islice(_cells(source), 2 + height * width, None), ("", 0))[0]
    if source.name.endswith(".in"):
        return following in ("", *_LISTS)
    if not _is_number(following):
        return following not in KEYWORDS - _LISTS.keys()
    return not any(word in source.text for word in KEYWORDS - _LISTS.keys())


class _Matrix:
    """The rows of a file without fractions, and the numbers from 0 that each keyword lists."""

    def __init__(self, source: Source) -> None:
        self._source, self._cells, self._line = source, _cells(source), 1
        self.lists: dict[str, set[int]] = {word: set() for word in _LISTS.values()}
        self.has_vertices = False
        size, numbers = self._read()
        if len(size) < 2 or not size[1] or len(numbers) != size[0] * size[1]:
            raise source.error(
                f"expected the size of a matrix and then all its entries, but found {len(numbers)} "
                "entries",
                self._line,
            )
        self.width = size[1] - 1
        for word, limit in ("linearity", size[0]), ("nonnegative", self.width):
            if not self.lists[word] <= set(range(limit)):
                raise source.error(
                    f"the numbers after {word} must be from 1 to {limit}", self._line
                )
        starts = watched(range(0, len(numbers), size[1]))
        self.rows = [cleared(numbers[k : k + size[1]]) for k in starts]

    def _read(self) -> tuple[list[int], list[Fraction]]:
        size: list[int] = []
        numbers: list[Fraction] = []
        for cell, line in self._cells:
            self._line = line
            if cell in _LISTS:
                self.lists[_LISTS[cell]] |= self._listed(cell)
            elif cell in _KINDS:
                self.has_vertices = cell == "V-representation"
            elif cell in _KEYWORDS:
                continue
            elif len(size) < 2:
                size.append(self._source.integer(cell, self._line))
                self._source.check_shape(size[0], size[-1] * (len(size) - 1), self._line)
            elif len(numbers) == size[0] * size[1]:
                raise self._source.error(
                    f"the number {brief(cell)} is one too many for {size[0]} rows of {size[1]}",
                    line,
                )
            else:
                numbers.append(self._source.fraction(cell, self._line))
        return size, numbers

    def _listed(self, word: str) -> set[int]:
        count, _ = next(self._cells, ("", 0))
        if count.isdecimal() and len(count) < 19:
            found = [self._source.integer(*cell) - 1 for cell in islice(self._cells, int(count))]
            if len(found) == int(count):
                return set(found)
        raise self._source.error(f"{word} needs a count, and then so many numbers", self._line)


def read_latte(source: Source, has_vertices: bool = False) -> tuple[list[Constraint], int]:
    """A row ``b -a`` says ``a*x <= b``; or else it is a vertex after its denominator, or a ray."""
    matrix = _Matrix(source)
    rows, width, equalities = matrix.rows, matrix.width, matrix.lists["linearity"]
    if has_vertices or matrix.has_vertices:
        if any(row[0] < 0 for row in rows):
            raise source.error("the denominator of a vertex must not be negative")
        # Rays without a vertex start at the origin.
        apex = [unit(0, width + 1)] if rows and not any(row[0] for row in rows) else []
        hull = Hull(rows + apex, [rows[i] for i in equalities], width + 1)
        rows, equalities = [*hull.orthogonal(), *hull.normals()], set(range(len(hull.orthogonal())))
    found = [Constraint(row[1:], -row[0], 0, i not in equalities) for i, row in enumerate(rows)]
    signs = [int(j in matrix.lists["nonnegative"]) for j in range(width)]
    return found + sign_constraints(signs), width
