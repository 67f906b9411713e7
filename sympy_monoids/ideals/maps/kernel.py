"""The public function ``polynomial_kernel``, and the class of its results."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from sympy import Dict, Expr, FiniteSet, GroebnerBasis, Integer, Tuple
from sympy.printing.printer import Printer

from ...base.inputs.expressions import as_expression, in_characteristic, listed_polynomials
from ...base.inputs.numbers import as_characteristic, as_natural, modulus_of
from ...base.inputs.variables import as_symbols
from ...base.notation import Notation, Piece
from ...base.objects import Call, with_model
from ...base.polynomials import from_terms
from ...base.types import (
    EngineName,
    IntegerLike,
    KernelMethod,
    Order,
    PolynomialLike,
    Polynomials,
    Variable,
    Variables,
    VectorLike,
)
from ...control import as_seconds, watched
from ...core.memo import once
from ...errors import brief, choose
from ...lattices.engines import as_engine
from ...lattices.lattice import as_degrees
from .. import reports
from ..binomial import PolynomialIdeal, as_ideal
from ..conversion import Terms
from ..lattice_ideal import monomial_kernel
from .model import ELIMINATION, MULTIGRADED, Kernel
from .reading import as_quotients


class PolynomialKernel(PolynomialIdeal):
    """What ``polynomial_kernel`` returns: an ideal that keeps its map.

    Its ``args`` are the images, the variables, the relations and the characteristic.
    """

    _model: Kernel

    def __new__(
        cls,
        images: Polynomials,
        gens: Variables,
        relations: Polynomials,
        characteristic: IntegerLike,
    ) -> PolynomialKernel:
        p = as_characteristic(characteristic)
        values = [_checked(f, p) for f in watched(listed_polynomials(images))]
        equations = [_checked(f, p) for f in listed_polynomials(relations, "relations")]
        symbols = as_symbols(gens, len(values), "the keys of the map")
        model = Kernel(as_quotients(values, equations, p), p)
        model.check_denominators()
        return with_model(
            cls, model, Tuple(*values), Tuple(*symbols), Tuple(*equations), Integer(p)
        )

    @property
    def polys(self) -> tuple[Expr, ...]:
        return self._polys()

    @property
    def is_prime(self) -> bool:
        # Without relations, the quotient lies in a field of rational functions.
        return not self._model.quotients.relations or super().is_prime

    def generating_set(  # type: ignore[override]
        self,
        *,
        method: KernelMethod = "auto",
        engine: EngineName = "auto",
        max_degree: IntegerLike | None = None,
        grading: VectorLike | None = None,
    ) -> FiniteSet:
        _check_choice(method, engine)
        if max_degree is not None:
            weights = as_degrees(len(self.gens), grading, "grading")
            top = as_natural(max_degree, "max_degree")
            return self._as_set(self._model.generators_within(method, engine, weights, top))
        if grading is not None:
            raise ValueError("grading is the degree for max_degree, which is not given")
        if method == engine == "auto":
            return self._generating_set()
        return self._as_set(self._model.generators_by(method, engine))

    def groebner(  # type: ignore[override]
        self, order: Order = "lex", *, method: KernelMethod = "auto", engine: EngineName = "auto"
    ) -> GroebnerBasis:
        _check_choice(method, engine)
        if method == engine == "auto":
            return super().groebner(order)
        found = self._model.like(self._model.generators_by(method, engine))
        return as_ideal(found, self.gens).groebner(order, engine=engine)

    def preimage(self, f: PolynomialLike) -> Expr | None:
        p = self.characteristic
        quotients = as_quotients([*self.args[0], _checked(f, p)], self.args[2], p)
        extended = Kernel(quotients, p)
        extended.check_denominators()
        found = extended.preimage()
        return None if found is None else from_terms(found, self.gens)

    def explain(
        self, *, method: KernelMethod = "auto", engine: EngineName = "auto"
    ) -> reports.Explanation:
        _check_choice(method, engine)
        model = Kernel(self._model.quotients, self.characteristic)
        own, steps = model.map(), []
        if own is not None:
            steps.append(reports.Step("gradings of the map", tuple(own.gradings())))
            steps.append(reports.Step("degrees of the images", (own.weights(),)))
        generators = model.generators_by(method, engine)
        basis = model.like(generators).leads(())
        steps.append(reports.Step("leading exponents of the grevlex basis", tuple(basis)))
        leads = tuple(next(iter(f)) for f in generators)
        steps.append(reports.Step("leading exponents of the generators", leads))
        return reports.Explanation(method if method != "auto" else model.method, tuple(steps))

    def cross_check(self, seconds: float = 10) -> reports.CrossCheck:
        return reports.cross_check(self._model.attempts(), as_seconds(seconds), reports.same_terms)

    @once
    def _polys(self) -> tuple[Expr, ...]:
        return tuple(from_terms(f, self.gens) for f in self._model.terms)

    def _as_set(self, polynomials: list[Terms]) -> FiniteSet:
        return FiniteSet(*[from_terms(f, self.gens) for f in polynomials])

    def _maker(self) -> str:
        return "polynomial_kernel"

    def _call(self) -> Call:
        named: dict[str, object] = {"relations": list(self.args[2])} if self.args[2] else {}
        if self.characteristic:
            named["characteristic"] = self.characteristic
        return [dict(zip(self.gens, self.args[0]))], named

    def _sympyrepr(self, printer: Printer) -> str:
        pairs = (
            f"{printer._print(x)}: {printer._print(f)}" for x, f in zip(self.gens, self.args[0])
        )
        rest = ", ".join(map(printer._print, self.args[2:]))
        return f"polynomial_kernel({{{', '.join(pairs)}}}, {rest})"

    def _written(self, notation: Notation) -> Piece:
        def arrow(pair: Any) -> Piece:
            sign = notation.sign(r"\mapsto", " ↦ ", " -> ")
            return notation.row(notation.show(pair[0]), sign, notation.show(pair[1]))

        parts = [notation.listing(list(zip(self.gens, self.args[0])), arrow)]
        if self.args[2]:
            parts += [notation.bar(), notation.listing(self.args[2].args)]
        return notation.row(notation.sign(r"\ker", "ker", "ker"), notation.braced(*parts))


def _checked(f: PolynomialLike, p: int) -> Expr:
    return (
        in_characteristic(f, p)
        if modulus_of(f) or getattr(f, "is_Equality", False)
        else as_expression(f)
    )


def _check_choice(method: str, engine: str) -> None:
    choose("method", method, dict.fromkeys(["auto", ELIMINATION, MULTIGRADED]))
    as_engine(engine)


def polynomial_kernel(
    images: Mapping[Variable, PolynomialLike],
    relations: Polynomials = (),
    characteristic: IntegerLike = 0,
) -> PolynomialKernel | Any:
    if not isinstance(images, Mapping | Dict):
        raise TypeError(f"expected a dict from symbols to their images, not {brief(images)}")
    p = as_characteristic(characteristic) or max(map(modulus_of, images.values()), default=0)
    ideal = PolynomialKernel(list(images.values()), list(images.keys()), relations, p)
    quotients = ideal._model.quotients
    is_monomial = all(len(f) <= 1 and len(g) == 1 for f, g in quotients.images)
    return monomial_kernel(images, p) if is_monomial and not quotients.relations else ideal
