"""What a comparison is, and the random input that they share."""

import ast
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import sympy

import sympy_monoids

CHECKS = {}
NAMES = {**vars(sympy), **{name: getattr(sympy_monoids, name) for name in sympy_monoids.__all__}}
NAMES.update({x.name: x for x in sympy.symbols("x1:20 t")})


class Case(NamedTuple):
    """Python that reproduces our answer, that answer, and the question for the other program."""

    code: str
    ours: object
    question: object
    #: Brings either answer into a form that is unique.
    view: Callable = lambda answer: answer


def check(peer):
    """Register a function from a random generator to a ``Case``."""

    def register(draw):
        CHECKS[draw.__name__] = peer, draw
        return draw

    return register


def ours(code):
    try:
        return eval(code, dict(NAMES))
    except Exception as error:
        error.code_of_case = code
        raise


def subjects(case):
    """Yield the objects that the code of a case makes from plain data."""
    makers = (
        "BinomialIdeal PolynomialIdeal toric_ideal Cone Polytope AffineSemigroup Lattice Matrix"
    )
    try:
        nodes = ast.walk(ast.parse(case.code))
    except SyntaxError:  # A command on some files.
        return
    calls = (node for node in nodes if isinstance(node, ast.Call))
    for code in dict.fromkeys(
        ast.unparse(call) for call in calls if _maker(call) in makers.split()
    ):
        with suppress(NameError):  # It uses a name that the case binds.
            yield ours(code)


def _maker(call):
    name = ast.unparse(call.func)
    return name.removesuffix(".kernel").removesuffix(".from_inequalities")


def plain(value):
    """Write tuples as lists and fractions as text, as the other programs print them."""
    if isinstance(value, tuple | list):
        return list(map(plain, value))
    return (
        (int(value) if value.q == 1 else str(value)) if isinstance(value, sympy.Rational) else value
    )


def rows(rng, height, width, low, high):
    """Draw a matrix; often with a zero or a repeated row or column, or many zeros."""
    found = [[rng.randint(low, high) for _ in range(width)] for _ in range(height)]
    kind, i, j = rng.randrange(10), rng.randrange(height), rng.randrange(width)
    if kind < 2:
        found[i] = [kind * a for a in found[0]]
    elif kind < 4:
        found = [[*row[:j], (kind - 2) * row[0], *row[j + 1 :]] for row in found]
    elif kind == 4:
        found = [[a * rng.randrange(2) for a in row] for row in found]
    return found


def unsigned(vectors):
    return sorted(max(tuple(v), tuple(-a for a in v)) for v in vectors)
