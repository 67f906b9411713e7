"""The mapping of Betti numbers."""

from collections import Counter
from collections.abc import Iterable
from typing import TypeAlias

from sympy.printing.pretty.stringpict import prettyForm

from ..core.vectors import Vector
from .notation import Piece

Degree: TypeAlias = int | Vector


class BettiTable(dict[tuple[int, Degree], int]):
    """The Betti number for each homological degree and degree; 0 for any other.

    In print, column ``i`` has in row ``j`` the numbers of total degree ``i + j``.
    """

    def __init__(self, numbers: Iterable[tuple[int, Degree, int, int]] = ()) -> None:
        """Take the homological degree, the degree, the total degree and the number."""
        self._cells = Counter[tuple[int, int]]()
        for i, degree, level, number in sorted(numbers):
            self[i, degree] += number
            self._cells[level - i, i] += number

    def __missing__(self, key: object) -> int:
        return 0

    def totals(self) -> Vector:
        """Return the rank of each free module.

        Returns
        =======

        tuple of int
            The sum of the Betti numbers for each homological degree.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 2, 1, 0], [0, 1, 2, 3]]).betti_numbers().totals()
        (1, 3, 2)

        See Also
        ========

        PolynomialIdeal.betti_numbers
        """
        length = max((i + 1 for i, _ in self), default=0)
        return tuple(sum(n for (_, i), n in self._cells.items() if i == k) for k in range(length))

    def _lines(self) -> list[list[str]]:
        columns, used = range(len(self.totals())), sorted({j for j, _ in self._cells})
        rows = (
            range(used[0], used[-1] + 1) if used and used[-1] - used[0] <= len(used) + 3 else used
        )
        body = ([f"{j}:", *(str(self._cells[j, i] or ".") for i in columns)] for j in rows)
        return [["", *map(str, columns)], ["total:", *map(str, self.totals())], *body]

    def __repr__(self) -> str:
        widths = [max(map(len, column)) for column in zip(*self._lines())]
        return "\n".join(" ".join(map(str.rjust, line, widths)) for line in self._lines())

    def _latex(self, printer: object) -> str:
        lines = [" & ".join(line).replace("total", r"\text{total}") for line in self._lines()]
        return (
            rf"\begin{{array}}{{{'r' * (len(self.totals()) + 1)}}}"
            + r" \\ ".join(lines)
            + r"\end{array}"
        )

    def _repr_latex_(self) -> str:
        return f"${self._latex(None)}$"

    def _sympystr(self, printer: object) -> str:
        return repr(self)

    def _pretty(self, printer: object) -> Piece:
        return prettyForm(repr(self))
