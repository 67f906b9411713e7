"""Normaliz inputs that are made of equations, inequalities, congruences and signs."""

import re
from collections.abc import Callable
from fractions import Fraction

from ..core.systems.constraints import Constraint, sign_constraints
from ..core.vectors import cleared
from ..errors import brief
from .text import NUMBER, Source

#: For each matrix type: how many columns follow the coefficients, and what its rows say.
_MATRICES: dict[str, tuple[int, Callable[..., Constraint]]] = {
    "equations": (0, lambda row: Constraint(row, 0)),
    "inequalities": (0, lambda row: Constraint(row, 0, 0, True)),
    "strict_inequalities": (0, lambda row: Constraint(row, 1, 0, True)),
    "congruences": (1, lambda row, m: Constraint(row, 0, m)),
    "inhom_equations": (1, lambda row, c: Constraint(row, -c)),
    "inhom_inequalities": (1, lambda row, c: Constraint(row, -c, 0, True)),
    "inhom_congruences": (2, lambda row, c, m: Constraint(row, -c, m)),
}
#: Options that choose an algorithm or ask for the solutions, and change nothing about them.
_HARMLESS = {
    *("HilbertBasis", "ModuleGenerators", "LatticePoints", "DefaultMode", "DualMode", "PrimalMode"),
    *("Projection", "NoProjection", "BigInt", "LongLong", "KeepOrder", "Verbose"),
}
KEYWORDS = {*_MATRICES, "amb_space", "signs", "strict_signs", "nonnegative", "constraints"}


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source, self.position = source, 0
        pattern = r"[][(),;]|[<>]=?|[=~]|[^][(),;<>=~\s]+"
        self.tokens = [(t, n) for n, text in source.lines() for t in re.findall(pattern, text)]
        self.width: int | None = None
        self.constraints: list[Constraint] = []
        self.has_inequalities = self.is_nonnegative = False

    def peek(self) -> str:
        return self.tokens[self.position][0] if self.position < len(self.tokens) else ""

    @property
    def line(self) -> int:
        return self.tokens[min(self.position, len(self.tokens)) - 1][1] if self.position else 1

    def take(self) -> str:
        if not (token := self.peek()):
            raise self.source.error("the file ends too early", self.line)
        self.position += 1
        return token

    def integer(self) -> int:
        return self.source.integer(self.take(), self.line)

    def rational(self) -> Fraction:
        numerator, slash, denominator = self.take().partition("/")
        if numerator in ("sparse", "symbolic", "unit_vector", "transpose"):
            raise self.source.error(f"the keyword {numerator!r} is not supported", self.line)
        divisor = self.source.integer(denominator, self.line) if slash else 1
        if not divisor:
            raise self.source.error("a fraction has the denominator 0", self.line)
        return self.source.rational(numerator, self.line) / divisor

    def need_width(self) -> int:
        if self.width is None:
            raise self.source.error("amb_space must give the dimension before this", self.line)
        return self.width

    def bracketed_row(self) -> list[Fraction]:
        self.take()
        row = []
        while self.peek() != "]":
            row.append(self.rational())
            self.position += self.peek() in (",", ";")
        self.take()
        return row

    def matrix(self, extra: int) -> list[list[Fraction]]:
        if self.peek() != "[":
            height = self.integer()
            return self.rows(height, self.need_width() + extra)
        self.take()
        rows = []
        while self.peek() == "[":
            rows.append(self.bracketed_row())
            self.position += self.peek() in (",", ";")
        if self.take() != "]":
            raise self.source.error("expected a row in brackets, or a closing bracket", self.line)
        return rows

    def rows(self, height: int, width: int) -> list[list[Fraction]]:
        self.source.check_shape(height, width, self.line)
        return [[self.rational() for _ in range(width)] for _ in range(height)]

    def fit(self, width: int) -> None:
        if width < 0 or self.width not in (None, width):
            raise self.source.error(
                f"a row has {width} coefficients, but the dimension is {self.width}", self.line
            )
        self.source.check_shape(0, width, self.line)
        self.width = width

    def add(self, keyword: str, rows: list[list[Fraction]]) -> None:
        if keyword in ("signs", "strict_signs"):
            self.has_inequalities = True
            for row in rows:
                self.fit(len(row))
                if not set(row) <= {-1, 0, 1}:
                    raise self.source.error("each sign must be -1, 0 or 1", self.line)
                self.constraints += sign_constraints(list(map(int, row)), int(keyword != "signs"))
            return
        if keyword not in _MATRICES:
            raise self.source.error(f"the keyword {brief(keyword)} is not supported", self.line)
        extra, meaning = _MATRICES[keyword]
        self.has_inequalities |= "inequalities" in keyword
        for row in rows:
            self.fit(len(row) - extra)
            if keyword == "strict_inequalities" and any(a.denominator > 1 for a in row):
                raise self.source.error(
                    "strict inequalities must have integer coefficients", self.line
                )
            if "congruences" in keyword and row[-1] <= 0:
                raise self.source.error(f"a modulus must be positive, not {row[-1]}", self.line)
            entries = cleared(row)
            self.constraints.append(meaning(entries[: self.width], *entries[self.width :]))

    def tabular_constraint(self) -> None:
        row = self.rows(1, self.need_width())[0]
        relation, row = self.take(), [*row, -self.rational()]
        if relation == "~":
            opening, modulus, closing = self.take(), self.rational(), self.take()
            if opening + closing != "()":
                raise self.source.error(
                    "a congruence ends with its modulus in parentheses", self.line
                )
            self.add("inhom_congruences", [[*row, modulus]])
        elif relation in ("=", "<", "<=", ">", ">="):
            self.has_inequalities |= relation != "="
            *entries, constant = cleared(row)
            self.constraints.append(Constraint.of_relation(tuple(entries), relation, -constant))
        else:
            raise self.source.error(f"expected a relation, found {brief(relation)}", self.line)

    def block(self) -> None:
        if NUMBER.fullmatch(self.peek()):  # The old format: size, rows, and last the type.
            if self.tokens[0][0] == "amb_space":
                raise self.source.error(
                    f"the number {self.take()} is one too many for its matrix", self.line
                )
            rows = self.rows(self.integer(), self.integer())
            self.add(self.take(), rows)
            return
        keyword = self.take()
        if keyword == "amb_space":
            if self.peek() == "auto":
                self.take()
            else:
                self.fit(self.integer())
        elif keyword == "nonnegative":
            self.is_nonnegative = True
        elif keyword in ("signs", "strict_signs"):
            self.add(
                keyword,
                [self.bracketed_row()] if self.peek() == "[" else self.rows(1, self.need_width()),
            )
        elif keyword == "constraints":
            height = self.integer()
            self.source.check_shape(height, 0, self.line)
            for _ in range(height):
                self.tabular_constraint()
        elif keyword in _MATRICES:
            self.add(keyword, self.matrix(_MATRICES[keyword][0]))
        elif keyword not in _HARMLESS:
            raise self.source.error(f"the keyword {brief(keyword)} is not supported", self.line)


def read_normaliz(source: Source) -> tuple[list[Constraint], int]:
    """Return the constraints and the dimension. With no inequality, the unknowns are in N."""
    reader = _Reader(source)
    while reader.peek():
        reader.block()
    width = reader.need_width()
    is_nonnegative = reader.is_nonnegative or not reader.has_inequalities
    return reader.constraints + sign_constraints([int(is_nonnegative)] * width), width
