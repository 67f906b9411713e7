"""New parameters in place of the exponentials, sines and roots in the images of a map.

Let some rational functions be linearly independent over Q, modulo constants. Then their
exponentials are algebraically independent over the field of all rational functions (Ax, 1971). So
each in a basis of the exponents becomes a new parameter, or for an angle a point of the circle.

A root becomes a new parameter with its equation. All branches have the same relations if these
equations generate a prime ideal over the complex numbers, which the caller must check.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from math import lcm, prod
from typing import Any, NamedTuple

from sympy import (
    Add,
    Dummy,
    Expr,
    I,
    Mul,
    Pow,
    S,
    cancel,
    cos,
    cosh,
    cot,
    coth,
    csc,
    csch,
    default_sort_key,
    exp,
    expand_trig,
    log,
    sec,
    sech,
    sin,
    sinh,
    tan,
    tanh,
)

from ...base.inputs.variables import in_default_order, variables_of
from ...base.polynomials import terms_of
from ...core.linear.echelon import LinearMap, hermite, split
from ...core.vectors import Vector, transpose, unit
from ...errors import UndecidedError, brief
from ..fields.tower_field import flat_field
from ..polynomial_ring import PolynomialRing

ADVICE = "put a new symbol in its place, and say what holds for it in relations="

#: Each function by sines and cosines, or by exponentials.
_FORMULAS = {
    tan: lambda a: sin(a) / cos(a),
    cot: lambda a: cos(a) / sin(a),
    sec: lambda a: 1 / cos(a),
    csc: lambda a: 1 / sin(a),
    tanh: lambda a: sinh(a) / cosh(a),
    coth: lambda a: cosh(a) / sinh(a),
    sech: lambda a: 1 / cosh(a),
    csch: lambda a: 1 / sinh(a),
}


class AlgebraicMap(NamedTuple):
    """Rational functions for the images and the relations of a map."""

    images: list[Expr]
    relations: list[Expr]
    #: The roots that have become parameters. Their branches may matter.
    roots: list[Expr]


def _is_root(f: Expr) -> bool:
    return bool(f.is_Pow and f.exp.is_Rational and not f.exp.is_Integer)


class _Rewriting:
    """The expressions of a map, as its functions go one kind after another."""

    def __init__(self, expressions: Sequence[Expr], constants: Collection[Expr]) -> None:
        self.expressions, self._constants = list(expressions), set(constants)
        self.relations: list[Expr] = []
        self.roots: list[Expr] = []
        #: What each new parameter stands for.
        self._meanings: dict[Expr, Expr] = {}

    def parameters_of(self, expressions: Sequence[Expr]) -> set[Expr]:
        return variables_of(expressions) - self._constants

    def _parts(self, *kinds: type) -> list[Expr]:
        found = set().union(*(f.atoms(*kinds) for f in self.expressions))
        return sorted((f for f in found if self.parameters_of([f])), key=default_sort_key)

    def _substitute(self, values: dict[Expr, Expr]) -> None:
        self.expressions = [f.xreplace(values) for f in self.expressions]

    def _parameter_for(self, meaning: Expr) -> Dummy:
        meaning = meaning.xreplace(self._meanings)
        self._meanings[parameter := Dummy(str(meaning))] = meaning
        return parameter

    def _refusal(self, f: Expr) -> UndecidedError:
        shown = brief(f.xreplace(self._meanings))
        return UndecidedError(
            f"the relations of {shown} with the other images are not known; {ADVICE}"
        )

    def replace_roots_of_parameters(self) -> None:
        """A parameter with roots is a power of a new one."""
        by_base: dict[Expr, list[Expr]] = defaultdict(list)
        for f in filter(_is_root, self._parts(Pow)):
            by_base[f.base] += [f] * (variables_of([f.base]) == {f.base})
        for t, roots in by_base.items():
            if roots:
                order = lcm(*(f.exp.q for f in roots))
                self.roots.append(t ** (S.One / order))
                root = self._parameter_for(self.roots[-1])
                self._substitute({t: root**order} | {f: root ** (f.exp * order) for f in roots})

    def _gradients(self, exponents: Sequence[Expr]) -> list[Vector]:
        """Return integer vectors with the linear relations of functions modulo constants."""
        parameters = in_default_order(self.parameters_of(exponents))
        common = prod({f.as_numer_denom()[1] for f in exponents}) ** 2
        ring = PolynomialRing.of(len(parameters), 0)
        stacked: dict[Any, Any] = {}
        for k, f in enumerate(exponents):
            if not f.is_rational_function(*parameters):
                raise self._refusal(exp(f, evaluate=False))
            for j, t in enumerate(parameters):
                slope = ring.from_terms(terms_of(cancel(f.diff(t) * common), parameters))
                stacked |= {(k, j, *m): c for m, c in slope.items()}
        try:
            flat = flat_field([stacked], 0, is_exact=True).flatten(stacked)
        except UndecidedError as error:
            raise UndecidedError(
                f"the exponents {brief(list(exponents))[1:-1]} are not known to be "
                f"independent; {ADVICE}"
            ) from error
        places = sorted({m[1:] for m in flat})
        return [tuple(int(flat.get((k, *m), 0)) for m in places) for k in range(len(exponents))]

    def _in_a_basis(
        self, exponents: Sequence[Expr]
    ) -> tuple[list[Expr], list[tuple[Vector, Expr]]]:
        """Return a basis of some functions modulo constants, and each in it with its constant."""
        vectors = self._gradients(exponents)
        width, size = len(vectors[0]), len(exponents)
        rows = split([v + unit(k, size) for k, v in enumerate(vectors)], width)[0]
        basis = [Add(*map(Mul, row[width:], exponents)) for row in rows]
        linear = LinearMap(transpose([row[:width] for row in rows], width), len(rows))
        coordinates = [linear.preimage(v) or () for v in vectors]
        rests = (cancel(f - Add(*map(Mul, n, basis))) for f, n in zip(exponents, coordinates))
        return basis, list(zip(coordinates, rests))

    def _replace_angles(self, functions: Sequence[Expr]) -> None:
        basis, parts = self._in_a_basis([f.args[0] for f in functions])
        angles = [Dummy() for _ in basis]
        points: dict[Expr, Any] = {}
        for angle, value in zip(angles, basis):
            c, s = self._parameter_for(cos(value)), self._parameter_for(sin(value))
            points |= {cos(angle): c, sin(angle): s}
            self.relations.append(c**2 + s**2 - 1)
        sums = (f.func(Add(*map(Mul, n, angles), rest)) for f, (n, rest) in zip(functions, parts))
        self._substitute({f: expand_trig(own).xreplace(points) for f, own in zip(functions, sums)})

    def _replace_by_exponentials(self, functions: Sequence[Expr]) -> None:
        basis, parts = self._in_a_basis(list(map(_exponent_of, functions)))
        powers, values = [self._parameter_for(exp(f)) for f in basis], {}
        for f, (n, rest) in zip(functions, parts):
            up = exp(rest) * Mul(*map(Pow, powers, n))
            even, odd = (up + 1 / up) / 2, (up - 1 / up) / 2
            values[f] = {cosh: even, cos: even, sinh: odd, sin: odd / I}.get(f.func, up)
        self._substitute(values)

    def replace_exponentials(self, images: int) -> None:
        """Replace all that is transcendental. The expressions after the images are relations."""
        while quotients := self._parts(*_FORMULAS):
            self._substitute({f: _FORMULAS[f.func](f.args[0]) for f in quotients})
        circular = self._parts(sin, cos)
        others = [
            f for f in self._parts(exp, sinh, cosh, Pow) if not (f.is_Pow and f.exp.is_Rational)
        ]
        for f in others:
            if f.is_Pow and self.parameters_of([f.base]):
                raise self._refusal(f)
        arguments = self.parameters_of(list(map(_exponent_of, [*circular, *others])))
        if circular and others:
            vectors = self._gradients(list(map(_exponent_of, [*circular, *others])))
            ranks = [
                len(hermite(own)) for own in (vectors[: len(circular)], vectors[len(circular) :])
            ]
            if len(hermite(vectors)) < sum(ranks):  # As for exp(I*t) beside cos(t).
                circular, others = [], [*circular, *others]
        if circular:
            self._replace_angles(circular)
        if others:
            self._replace_by_exponentials(others)
        for t in arguments & variables_of(self.expressions[images:]):
            raise ValueError(
                f"a relation may have the sine, the cosine or the exponential of "
                f"{self._meanings.get(t, t)}, "
                "but not that angle itself"
            )

    def replace_other_roots(self) -> None:
        """Replace the roots from the inside out. A positive rational factor leaves a radicand."""
        while roots := list(filter(_is_root, self._parts(Pow))):
            by_radicand = defaultdict(list)
            for f in roots:
                if not any(f.base.has(inner) for inner in roots):
                    content, radicand = cancel(f.base).as_content_primitive()
                    by_radicand[radicand].append((f, content))
            for radicand, own in by_radicand.items():
                order = lcm(*(f.exp.q for f, _ in own))
                root = self._parameter_for(
                    own[0][0].base ** (S.One / order) / own[0][1] ** (S.One / order)
                )
                self.roots.append(self._meanings[root])
                self.relations.append(root**order - radicand)
                self._substitute(
                    {f: content**f.exp * root ** (f.exp * order) for f, content in own}
                )


def _exponent_of(f: Expr) -> Expr:
    """Return the function of whose exponential a sine, a power or the like is made."""
    if f.is_Pow:
        return f.exp * log(f.base)
    return I * f.args[0] if isinstance(f, sin | cos) else f.args[0]


def as_algebraic_map(
    images: Sequence[Expr], relations: Sequence[Expr], constants: Collection[Expr]
) -> AlgebraicMap:
    """Give a map new parameters for its functions. All variables but the constants count."""
    rewriting = _Rewriting([*images, *relations], constants)
    rewriting.replace_roots_of_parameters()
    rewriting.replace_exponentials(len(images))
    rewriting.replace_other_roots()
    found = rewriting.expressions
    return AlgebraicMap(
        found[: len(images)], [*found[len(images) :], *rewriting.relations], rewriting.roots
    )
