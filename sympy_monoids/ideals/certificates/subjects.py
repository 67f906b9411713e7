"""What a claim is about: an ideal, the kernel of a map, or that of a monomial map.

Each gives the hints for the three checks of its namesake in ``verify.py``. All polynomials are in
the checker's variables: the claim's, the parameters, one spare variable, and the inverses.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from sympy import Symbol

from ... import verify
from ...base.inputs.variables import name_of
from ...control import STEP, tick, watched
from ...core.fields import Coefficient
from ...core.linear.echelon import LinearMap, hermite, remainder, split
from ...core.memo import once
from ...core.polynomials.orders import TermOrder
from ...core.polynomials.rings import Polynomial, at_positions, substitute, with_variables
from ...core.vectors import (
    Rows,
    Vector,
    entries_of,
    indicator,
    members,
    subtract,
    support,
    transpose,
    unit,
)
from ...errors import UndecidedError
from ..maps.quotients import inverted_in
from ..models.binomial import LatticeModel, model_for
from ..models.ideal import IdealModel
from ..models.kernel import KernelModel
from ..polynomial_ring import PolynomialRing
from .hints import Division, Hints, too_large


def _as_words(symbols: Sequence[Any]) -> list[str]:
    """Return a name of the checker's for each symbol; its own, where that is one."""
    names: dict[str, None] = {}
    for symbol in symbols:
        name = name_of(symbol).replace(" ", "")
        if not verify.NAME.fullmatch(name):
            name = re.sub(r"\W+", "_", name).strip("_")
            name = name if verify.NAME.fullmatch(name) else f"v{name}"
        while name in names:
            name = re.sub(r"\W+", "_", name) + "_"
        names[name] = None
    return list(names)


def has_certificates(model: IdealModel) -> bool:
    """Tell whether the checker knows the field of an ideal."""
    return model.ring.field.is_prime_field and model.characteristic < verify.PRIME_BOUND


def check_field(model: IdealModel) -> None:
    """Refuse an ideal over any other field."""
    if not has_certificates(model):
        raise UndecidedError(
            "certificates are over QQ and the prime fields below 3*10**24; a parameter can be "
            "listed as a variable, and a root with its equation"
        )


class Subject:
    """The ideal of some polynomials."""

    is_kernel = False

    def __init__(
        self,
        model: IdealModel,
        gens: Sequence[Any],
        parameters: Sequence[Any] = (),
        inverses: int = 0,
    ) -> None:
        p, self.model, self.count = model.characteristic, model, len(gens)
        check_field(model)
        names = _as_words([*gens, *parameters])
        self.variables, self.parameters = names[: self.count], names[self.count :]
        #: The position of the spare variable.
        self.spare = len(names)
        names += [f"_{k}" for k in range(inverses + 1)]
        if len(names) > verify.MOST_NAMES:
            raise too_large(f"it has over {verify.MOST_NAMES} variables")
        self.ring = PolynomialRing.of(len(names), p)
        self.hints = Hints(self.ring, names)

    def lifted(self, f: Polynomial) -> Polynomial:
        """Return a polynomial in the claim's variables as one in all."""
        return with_variables(f, after=(0,) * (self.ring.count - self.count))

    def lifted_order(self, order: TermOrder) -> TermOrder:
        """Return the order that the checker makes of one on the claim's variables."""
        others = self.ring.count - self.count
        rows = [(*row, *(0,) * others) for row in order.rows]
        return TermOrder((*rows, (0,) * self.count + (1,) * others))

    def _cheap_order(self, polynomials: Sequence[Polynomial]) -> TermOrder:
        return IdealModel(self.ring, polynomials).cheap_order()

    def derivation(self, members: Sequence[Polynomial], given: Sequence[Polynomial]) -> Any:
        """Return the steps from some polynomials to members of their ideal."""
        return self.hints.derivation(members, given, self._cheap_order(given))

    def _division(self, equations: Sequence[Polynomial], order: TermOrder) -> Division:
        basis = model_for(self.ring, equations).basis(order).polynomials()
        return self.hints.division(sorted(basis, key=lambda f: order.key(next(iter(f)))), order)

    def outside(self, f: Polynomial, equations: Sequence[Polynomial]) -> Any:
        """Return the hints that a polynomial lies outside the ideal of some equations."""
        division = self._division(equations, self._cheap_order(equations))
        quotients = self.hints.combination(division.divide(f)[0])
        return self.hints.basis_above(equations, division) | {"quotients": quotients}

    def _own(self) -> list[Polynomial]:
        return list(map(self.lifted, self.model.polynomials))

    def claim(self) -> dict[str, Any]:
        """Return the part of the claim that says what the ideal is."""
        return {"ideal": list(map(self.hints.text, self._own()))}

    def proof(self) -> dict[str, Any]:
        """Return the hints that this part needs by itself."""
        return {}

    def holds(self, members: Sequence[Polynomial]) -> Any:
        """Return the hints that some polynomials lie in the ideal."""
        return self.derivation(members, self._own())

    def lacks(self, f: Polynomial) -> Any:
        """Return the hints that a polynomial lies outside the ideal."""
        return self.outside(f, self._own())

    def within(self, generators: Sequence[Polynomial]) -> Any:
        """Return the hints that the ideal lies in that of some of its elements."""
        return self.derivation(self._own(), generators)

    def _eliminated(self, equations: Sequence[Polynomial]) -> tuple[Any, list[Polynomial]]:
        """Return the hints for a basis that eliminates, and its part in the claim's variables."""
        order = self.ring.order.eliminating(range(self.count, self.ring.count))
        if grading := IdealModel(self.ring, equations).grading():
            order = TermOrder.of_weights([grading.weights, order.rows[0]], self.ring.count)
        division = self._division(equations, order)
        free = [f for f in division.divisors if not any(next(iter(f))[self.count :])]
        return self.hints.basis_above(equations, division), free


class MapSubject(Subject):
    """The kernel of a map with denominators and relations."""

    is_kernel = True

    def __init__(self, model: KernelModel, gens: Sequence[Symbol]) -> None:
        self._given = given = model.quotients
        self._inverted = inverted_in(given)
        super().__init__(model, gens, given.parameters, len(self._inverted))
        ring, places = self.ring, [*range(self.count, self.spare)]
        places += range(self.spare + 1, ring.count)
        self._images = [at_positions(f, places, ring.count) for f in model.images]
        self._relations = [at_positions(f, places, ring.count) for f in model.relations.polynomials]

    def _text(self, f: Polynomial) -> str:
        return self.hints.text(at_positions(f, range(self.count, self.spare), self.ring.count))

    def claim(self) -> dict[str, Any]:
        spelt = {frozenset(f.items()): self._text(f) for f in self._inverted}
        quotients = (
            [self._text(f), spelt.get(frozenset(g.items()), "1")] for f, g in self._given.images
        )
        images = dict(zip(self.variables, quotients))
        return {
            "map": {
                "parameters": self.parameters,
                "images": images,
                "relations": [self._text(f) for f in self._given.relations if f],
                "inverted": list(map(self._text, self._inverted)),
            }
        }

    def _value(self, f: Polynomial) -> Polynomial:
        ring = self.ring
        return substitute(f, ring.field, ring.one(), lambda g, j: ring.multiply(g, self._images[j]))

    def holds(self, members: Sequence[Polynomial]) -> Any:
        if not self._relations:
            return []
        return self.derivation(list(map(self._value, members)), self._relations)

    def lacks(self, f: Polynomial) -> Any:
        return self.outside(self._value(f), self._relations)

    def within(self, generators: Sequence[Polynomial]) -> Any:
        graph = [self.ring.subtract(self.ring.variable(j), f) for j, f in enumerate(self._images)]
        hints, free = self._eliminated([*graph, *self._relations])
        return hints | {"derivation": self.derivation(free, generators)}


class MonomialSubject(Subject):
    """The kernel of a monomial map. An image is a coefficient, which may be 0, with exponents."""

    is_kernel = True

    def __init__(
        self,
        model: IdealModel,
        gens: Sequence[Symbol],
        images: Sequence[tuple[Coefficient, Vector]],
        orders: dict[Any, int],
        lattice: Rows | None = None,
    ) -> None:
        super().__init__(model, gens, list(orders))
        self._orders, self._lattice = list(orders.values()), lattice
        self._images = [{(*(0,) * self.count, *v, 0): c} if c else {} for c, v in images]

    @classmethod
    def of_map(cls, model: IdealModel, gens: Sequence[Symbol], kernel: KernelModel) -> Subject:
        """Take a map whose images are quotients of terms; any other is a ``MapSubject``."""
        check_field(kernel)
        given, zero = kernel.quotients, (0,) * kernel.quotients.ring.count
        if any(len(f) > 1 for pair in given.images for f in pair):
            return MapSubject(kernel, gens)
        terms = ((next(iter(f.items()), (zero, 0)), *g.items()) for f, g in given.images)
        images = [(model.ring.field.divide(a, b), subtract(u, v)) for (u, a), (v, b) in terms]
        return cls(model, gens, images, dict.fromkeys(given.parameters, 0))

    @classmethod
    def of_lattice(cls, model: LatticeModel, gens: Sequence[Symbol]) -> MonomialSubject:
        """Take the lattice's equations for the map. If it was given by a basis, name that too."""
        matrix, moduli = model.lattice.equations()
        images = [(1, column) for column in transpose(matrix, model.count)]
        orders = {Symbol(f"t{k}"): m for k, m in enumerate(moduli, 1)}
        return cls(
            model, gens, images, orders, None if model.lattice.given else model.lattice.basis()
        )

    def claim(self) -> dict[str, Any]:
        images = dict(zip(self.variables, map(self.hints.text, self._images)))
        given = {"parameters": self.parameters, "orders": self._orders, "images": images}
        if self._lattice is not None:
            given["lattice"] = list(map(list, self._lattice))
        return {"map": given}

    def proof(self) -> dict[str, Any]:
        if self._lattice is None:
            return {}
        padding = (0,) * (self.ring.count - self.count)
        return {"lattice": self._span([(*v, *padding) for v in self._lattice])}

    def holds(self, members: Sequence[Polynomial]) -> Any:
        return None

    def lacks(self, f: Polynomial) -> Any:
        return None

    def _span(self, moves: Sequence[Vector]) -> dict[str, Any]:
        """Write the rows of the map's graph by an echelon form of their images, and the moves."""
        width, count = self.ring.count, self.count
        wanted = [(*unit(j, count), *m[count:]) for j, f in enumerate(self._images) for m in f]
        wanted += [unit(j, width, d) for j, d in enumerate(self._orders, count)]
        turned = split([(*v[count:], *v[:count]) for v in wanted], width - count)[0]
        echelon = [(*v[width - count :], *v[: width - count]) for v in turned]
        linear = LinearMap(transpose([*echelon, *moves], width), len(echelon) + len(moves))
        return {
            "echelon": list(map(list, echelon)),
            "combinations": [list(map(list, entries_of(linear.preimage(v) or ()))) for v in wanted],
        }

    def _binomials(self) -> list[Polynomial]:
        return [f for f in self._own() if len(f) == 2]

    def _spanning(self) -> list[Polynomial]:
        """Return few generators of the kernel whose exponents span its lattice."""
        chosen, span = [], list[Vector]()
        for f in watched(self._binomials()):
            if any(remainder(move := subtract(*f), span)):
                chosen.append(f)
                span = hermite([*span, move])
        return chosen

    @once
    def _sides(self) -> list[tuple[int, int, Polynomial]]:
        """Return each binomial both ways round, after the variables of its two terms."""
        turned = (
            dict(terms) for f in self._binomials() for terms in (f.items(), reversed(f.items()))
        )
        return [(support(next(iter(f))), support(next(reversed(f))), f) for f in turned]

    def _spread(self, regular: int) -> tuple[int, list[Polynomial]]:
        """Return the variables that are regular if some are, and the binomials that show it.

        If one term of a binomial divides no zero, neither does the other.
        """
        used, before = [], -1
        while before != regular:
            before = regular
            tick(work=STEP * (1 + len(self._sides()) // 10))
            for first, second, f in self._sides():
                if not first & ~regular and second & ~regular:
                    regular |= second
                    used.append(f)
        return regular, used

    def _few_variables(self) -> int:
        """Return a minimal set of variables whose product lies in no proper face."""
        chosen = whole = support(self._images)
        for j in members(whole):
            chosen ^= 1 << j if self._spread(chosen ^ 1 << j)[0] == whole else 0
        return chosen

    def _regular(self, generators: Sequence[Polynomial]) -> tuple[int, list[Any], list[Polynomial]]:
        """Return enough variables that divide no zero, the bases for them, and what those need.

        With a positive grading, a regular variable that is the least in reverse lexicographic order
        occurs in no leading term. Without one, the product of the variables is inverted.
        """
        ring, chosen, grading = self.ring, self._few_variables(), self.model.grading()
        if grading is None:
            product = indicator(chosen, ring.count)
            relation = ring.subtract({(*product[:-1], 1): 1}, ring.one())
            hints, free = self._eliminated([relation, *generators])
            return chosen, [hints | {"inverted": self.hints.text({product: 1})}], free
        weights = (*grading.weights, *(1,) * (ring.count - self.count))
        regular, bases, needed = 0, [], []
        while left := chosen & ~self._spread(regular)[0]:
            last = unit(left.bit_length() - 1, ring.count, -1)
            division = self._division(
                self._own(), TermOrder.of_weights([weights, last], ring.count)
            )
            regular |= support(self._images) & ~support(map(any, zip(*division.leads)))
            bases.append(self.hints.basis_above(generators, division))
            needed += division.divisors
        return regular, bases, needed

    def within(self, generators: Sequence[Polynomial]) -> Any:
        regular, bases, needed = self._regular(generators)
        binomials = [*self._spread(regular)[1], *self._spanning()]
        zeros = [self.ring.variable(j) for j, f in enumerate(self._images) if not f]
        return {
            "binomials": list(map(self.hints.text, binomials)),
            **self._span([subtract(*f) for f in binomials]),
            "bases": bases,
            "derivation": self.derivation([*binomials, *zeros, *needed], generators),
        }
