"""The syntax of a Normaliz input: matrices by their type, constraints, and goals."""

import re
from collections.abc import Collection
from fractions import Fraction
from itertools import pairwise

from ...control import tick, watched
from ...core.vectors import unit
from ...errors import FormatError, brief
from ..text import MOST_ENTRIES, MOST_ROWS, NUMBER, Source

Row = list[Fraction]

#: For each type of matrix, how many columns it has beyond the dimension.
MATRICES = {
    **dict.fromkeys(["cone", "cone_and_lattice", "subspace", "lattice", "saturation", "monoid"], 0),
    **dict.fromkeys(["equations", "inequalities", "strict_inequalities"], 0),
    **dict.fromkeys(["lattice_ideal", "toric_ideal", "normal_toric_ideal"], 0),
    **dict.fromkeys(["vertices", "congruences", "inhom_equations", "inhom_inequalities"], 1),
    **{"polytope": -1, "rees_algebra": -1, "inhom_congruences": 2},
}
VECTORS = ("signs", "strict_signs", "grading", "dehomogenization", "offset", "gb_weight")
_ALIASES = {
    **dict.fromkeys(["integral_closure", "extreme_rays", "0"], "cone"),
    **dict.fromkeys(["normalization", "1"], "cone_and_lattice"),
    **dict.fromkeys(["hyperplanes", "support_hyperplanes", "4"], "inequalities"),
    **{"maximal_subspace": "subspace", "generated_lattice": "lattice", "2": "polytope"},
    **{"3": "rees_algebra", "5": "equations", "6": "congruences", "10": "lattice_ideal"},
}
#: Parameters that only say how much to print.
_PARAMETERS = ("expansion_degree", "nr_coeff_quasipol", "decimal_digits")
_SWITCHES = ("nonnegative", "total_degree")
KEYWORDS = {*MATRICES, *VECTORS, *_SWITCHES, "amb_space", "constraints"}
_RELATIONS = ("=", "<", "<=", ">", ">=", "~")
_TOKEN = re.compile(r"[][(),;:]|[<>]=?|[=~]|[^][(),;:<>=~\s]+")
_TERM = re.compile(r"([+-]*)([0-9./]*)\*?(?:x\[([0-9]+)\])?")


class Input:
    """What a file says. ``goals`` has each goal or option with its line."""

    def __init__(self, source: Source) -> None:
        self.source, self._entries, self._line = source, 0, 1
        self._tokens = (
            (match[0], number)
            for number, text in watched(source.each_line())
            for match in _TOKEN.finditer(text)
        )
        self._next = next(self._tokens, ("", 1))
        self._is_old_format = self._peek() != "amb_space"
        self._width: int | None = None
        self.matrices: dict[str, list[Row]] = {}
        self.switches: set[str] = set()
        self.goals: dict[str, int] = {}
        while self._peek():
            self._block()
        self.width = self._need_width()

    def _peek(self) -> str:
        return self._next[0]

    def _error(self, cause: str) -> FormatError:
        return self.source.error(cause, self._line)

    def _take(self) -> str:
        if not (token := self._peek()):
            raise self._error("the file ends too early")
        self._line = self._next[1]
        self._next = next(self._tokens, ("", self._line))
        return token

    def _skip(self, *tokens: str) -> bool:
        return self._peek() in tokens and bool(self._take())

    def _integer(self) -> int:
        return self.source.integer(self._take(), self._line)

    def _number(self, text: str) -> Fraction:
        return self.source.fraction(text, self._line)

    def _need_width(self) -> int:
        if self._width is None:
            raise self._error("amb_space must give the dimension before this")
        return self._width

    def _claim(self, height: int, width: int) -> None:
        """Refuse a size at once. The limit on entries is for the whole file."""
        self.source.check_shape(height, width, self._line)
        self._entries += height * max(width, 1)
        if self._entries > MOST_ENTRIES:
            raise self._error(f"the matrices are past the limit of {MOST_ENTRIES} entries")

    def _column(self, text: str, width: int) -> int:
        if not 1 <= (j := self.source.integer(text, self._line)) <= width:
            raise self._error(f"the index {brief(j)} is not between 1 and {width}")
        return j - 1

    def _dense(self, width: int) -> Row:
        tick()
        return [self._number(self._take()) for _ in range(width)]

    def _sparse(self, width: int) -> Row:
        row = [Fraction()] * width
        while not self._skip(";"):
            first, _, last = self._take().partition("..")
            start, end = self._column(first, width), self._column(last or first, width)
            if self._take() != ":" or end < start:
                raise self._error(
                    "a sparse row has entries such as 2:5 or 1..3:-1, and ends with a semicolon"
                )
            row[start : end + 1] = [self._number(self._take())] * (end + 1 - start)
            tick()
        return row

    def _bracketed(self) -> Row:
        row = []
        while not self._skip("]"):
            row.append(self._number(self._take()))
            self._skip(",", ";")
            if len(row) > MOST_ROWS:  # In a transposed matrix, this is a column.
                self._claim(1, len(row))
        return row

    def _vector(self, kind: str) -> Row:
        if self._skip("["):
            return self._bracketed()
        self._claim(
            1,
            width := len(self.matrices["monoid"])
            if kind == "gb_weight" and "monoid" in self.matrices
            else self._need_width(),
        )
        if self._skip("unit_vector"):
            return list(map(Fraction, unit(self._column(self._take(), width), width)))
        return self._sparse(width) if self._skip("sparse") else self._dense(width)

    def _matrix(self, extra: int) -> list[Row]:
        is_transposed = self._skip("transpose")
        rows: list[Row] = []
        if self._skip("["):
            self.source.check_rows_by_sign("]", others=self.source.text.count("x[") + 1)
            while self._skip("["):
                self.source.check_shape(len(rows) + 1, 0, self._line)
                rows.append(self._bracketed())
                self._skip(",", ";")
            if self._take() != "]" or len(set(map(len, rows))) > 1:
                raise self._error(
                    "expected rows of one length in brackets, and then a closing bracket"
                )
        elif self._skip("unit_matrix"):
            self._claim(width := self._need_width() + extra, width)
            zero, one = Fraction(), Fraction(1)
            rows = [[zero] * j + [one] + [zero] * (width - j - 1) for j in watched(range(width))]
        else:
            self._claim(height := self._integer(), width := self._need_width() + extra)
            height, width = (width, height) if is_transposed else (height, width)
            read = self._sparse if self._skip("sparse") else self._dense
            rows = [read(width) for _ in watched(range(height))]
        return list(map(list, zip(*rows))) if is_transposed else rows

    def _fit(self, width: int) -> None:
        if width < 0 or self._width not in (None, width):
            raise self._error(f"a row has {width} coefficients, but the dimension is {self._width}")
        self.source.check_shape(0, width, self._line)
        self._width = width

    def _add(self, kind: str, rows: list[Row]) -> None:
        if kind not in MATRICES and kind not in VECTORS:
            raise self._error(f"the keyword {brief(kind)} is not supported")
        for row in watched(rows):
            if kind != "gb_weight":
                self._fit(len(row) - MATRICES.get(kind, 0))
            if "signs" in kind and not set(row) <= {-1, 0, 1}:
                raise self._error("each sign must be -1, 0 or 1")
            if kind == "vertices" and row[-1] <= 0:
                raise self._error(f"a denominator must be positive, not {row[-1]}")
            if "congruences" in kind:
                if not row[-1]:
                    raise self._error("a modulus must not be 0")
                row[-1] = abs(row[-1])
            if re.search("lattice|ideal|monoid|rees|offset|grading|dehom|weight", kind) and any(
                a.denominator > 1 for a in row
            ):
                raise self._error(f"the entries of {kind} must be integers")
        self.matrices.setdefault(kind, []).extend(rows)

    def _side(self, width: int, ends: Collection[str]) -> Row:
        """Read a sum such as ``2x[1] - x[3] + 1/2``. The constant comes last."""
        words, row, at = [], [Fraction()] * (width + 1), 0
        while self._peek() not in ends:
            words.append(self._take())
        text = "".join(words)
        while at < len(text) or not text:
            term = _TERM.match(text, at)
            if (
                not term
                or not (term[2] or term[3])
                or (at and not term[1])
                or any(
                    a[-1].isdigit() and b[0].isdigit() for a, b in pairwise(words if not at else ())
                )
            ):
                raise self._error(
                    "expected a linear expression in x[1], x[2], ..., found "
                    f"{brief(' '.join(words))}"
                )
            row[self._column(term[3], width) if term[3] else -1] += (-1) ** term[1].count(
                "-"
            ) * self._number(term[2] or "1")
            at = term.end()
        return row

    def _constraint(self, is_symbolic: bool, is_homogeneous: bool) -> None:
        """To Normaliz a strict inequality leaves a gap of 1, whatever the denominators."""
        width = self._need_width() - is_homogeneous
        left = self._side(width, _RELATIONS) if is_symbolic else [*self._dense(width), Fraction()]
        if (relation := self._take()) not in _RELATIONS or (is_homogeneous and relation in "<>"):
            raise self._error(f"expected a relation, found {brief(relation)}")
        right = (
            self._side(width, (";", "("))
            if is_symbolic
            else [*[Fraction()] * width, *self._dense(1)]
        )
        row = [b - a if "<" in relation else a - b for a, b in zip(left, right)]
        row[-1] -= relation in ("<", ">")
        kind = {"=": "equations", "~": "congruences"}.get(relation, "inequalities")
        if not is_homogeneous and not row[-1] and relation not in ("<", ">"):
            row.pop()
        elif not is_homogeneous:
            kind = f"inhom_{kind}"
        if relation == "~":
            opening, modulus, closing = self._take(), self._dense(1), self._take()
            if opening + closing != "()":
                raise self._error("a congruence ends with its modulus in parentheses")
            row += modulus
        if is_symbolic and self._take() != ";":
            raise self._error("a symbolic constraint ends with a semicolon")
        self._add(kind, [row])

    def _block(self) -> None:
        if NUMBER.fullmatch(self._peek()):  # The old format: size, rows, and last the type.
            if not self._is_old_format:
                raise self._error(f"the number {self._take()} is one too many for its matrix")
            self._claim(height := self._integer(), width := self._integer())
            rows, kind = [self._dense(width) for _ in range(height)], self._take()
            self._add(_ALIASES.get(kind, kind), rows)
            return
        word = self._take()
        kind = _ALIASES.get(word, word)
        if kind == "amb_space":
            if not self._skip("auto"):
                self._fit(self._integer())
        elif kind in _SWITCHES:
            self.switches.add(kind)
        elif kind in _PARAMETERS:
            self._integer()
        elif kind in ("constraints", "hom_constraints"):
            self._claim(height := self._integer(), self._need_width())
            is_symbolic = self._skip("symbolic")
            for _ in range(height):
                self._constraint(is_symbolic, kind == "hom_constraints")
        elif kind in MATRICES:
            self._add(kind, self._matrix(MATRICES[kind]))
        elif kind in VECTORS:
            self._add(kind, [self._vector(kind)])
        elif re.fullmatch("[A-Z][A-Za-z0-9_]*", kind):
            self.goals[kind] = self._line
        else:
            raise self._error(f"the keyword {brief(word)} is not supported")
