"""The kernel of a map that is given by expressions, and the preimages under it."""

from collections.abc import Collection, Sequence
from functools import reduce
from itertools import count, islice
from typing import NamedTuple

from sympy import Expr, Symbol

from ...core.polynomials.rings import Polynomial
from ...errors import UndecidedError, brief
from ..components import is_plainly_prime
from ..models.ideal import IdealModel
from ..models.kernel import KernelModel
from .functions import ADVICE
from .quotients import as_quotients


class GivenMap(NamedTuple):
    """A map as it was given."""

    images: Sequence[Expr]
    relations: Sequence[Expr]
    characteristic: int
    constants: Collection[Expr]

    def kernel(self) -> KernelModel:
        """Return the kernel. Refuse a map that is defined nowhere, or depends on a branch."""
        model = KernelModel(as_quotients(*self))
        model.check_denominators()
        if (roots := model.quotients.roots) and not is_plainly_prime(model.relations):
            raise UndecidedError(
                f"the relations may depend on the branch of {brief(roots)[1:-1]}; "
                f"for such a root, {ADVICE}"
            )
        return model

    def _with_image(self, f: Expr) -> KernelModel:
        """Return the kernel with one more image."""
        extended = self._replace(images=[*self.images, f])
        model = extended.kernel()
        # To invert a zero-divisor would cut away a part of the map, and so change the question.
        own = as_quotients(*extended, inverts_last=False)
        new = [g for g in model.quotients.denominators if g not in own.denominators]
        if own.relations and any(map(KernelModel(own).divides_zero, new)):
            raise ValueError(f"a denominator of {brief(f)} divides zero modulo the relations")
        return model

    def preimage(self, f: Expr, gens: Sequence[Symbol], is_rational: bool) -> Expr | None:
        """Return a polynomial or a rational function that the map sends to ``f``, if there is one.

        With ``f`` as one more image, the kernel then has an element that is linear in the new
        variable. That shows in a basis for any order that eliminates this variable.
        """
        model = self._with_image(f)
        last, ring = model.count - 1, model.ring.with_count(model.count - 1)
        basis = model.basis(model.ring.order.eliminating([last]))
        by_degree: list[list[Polynomial]] = [[], []]
        for lead, g in sorted(
            zip(basis.leads(), basis.generators()), key=lambda pair: basis.ring.order.key(pair[0])
        ):
            if lead[last] < 2 and (is_rational or sum(lead) == 1):
                by_degree[lead[last]].append(g)
        if not by_degree[1]:
            return None
        linear = min(by_degree[1], key=lambda g: (len(g), sum(map(sum, g))))
        if is_rational and not is_plainly_prime(model.relations):
            kernel = IdealModel(ring, (_coefficient(g, 0) for g in by_degree[0]))
            if (regular := _with_regular_coefficient(model, kernel, by_degree[1])) is None:
                return None
            linear = regular
        if ring.field.is_prime_field:
            linear = dict(zip(linear, ring.field.normalize(list(linear.values()))))
        top, bottom = ring.scale(-1, _coefficient(linear, 0)), _coefficient(linear, 1)
        if not any(map(any, bottom)):
            top, bottom = ring.scale(ring.field.divide(1, *bottom.values()), top), ring.one()
        return ring.to_expression(top, gens) / ring.to_expression(bottom, gens)


def _coefficient(f: Polynomial, power: int) -> Polynomial:
    """Return the coefficient of a power of the last variable."""
    return {m[:-1]: c for m, c in f.items() if m[-1] == power}


def _with_regular_coefficient(
    model: IdealModel, kernel: IdealModel, linear: Sequence[Polynomial]
) -> Polynomial | None:
    """Combine some linear elements, so that the coefficient divides no zero modulo a kernel.

    If that can be done at all, then by the powers of all but finitely many scalars.
    """
    killed = [kernel.quotient(_coefficient(g, 1)) for g in linear]
    if not reduce(IdealModel.intersection, killed).is_subset(kernel):
        return None
    ring, p = model.ring, model.characteristic
    for s in islice(count(), p or None):
        g = ring.add(*(ring.scale(s**k, own) for k, own in enumerate(linear)))
        if (c := _coefficient(g, 1)) and kernel.quotient(c).is_subset(kernel):
            return g
    raise UndecidedError(f"there is such a rational function, but GF({p}) is too small to find it")
