"""A field that is known exactly: independent parameters, and roots of irreducible polynomials."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from math import prod
from typing import NamedTuple, TypeVar

from sympy import Expr

from ...base.libraries import library_ring
from ...base.libraries.with_sympy import LibraryPolynomial
from ...base.polynomials import coefficient_of, expression_of, from_terms, is_plain
from ...control import tick, watched
from ...core.fields import Coefficient, prime_field
from ...core.polynomials.orders import TermOrder
from ...core.polynomials.rings import Polynomial, Ring, coefficients_in, with_variables
from ...core.vectors import Vector
from ...errors import brief
from ..flat.bases import FlatBasis, flat_basis
from ..flat.rings import FlatRing

T = TypeVar("T")


class Quotient(NamedTuple):
    """A polynomial in the roots and the parameters, over one in the parameters alone."""

    numerator: LibraryPolynomial
    denominator: LibraryPolynomial


def atoms_in(polynomials: Iterable[Mapping[Vector, Coefficient]]) -> frozenset[Expr]:
    """Return the *atoms* of some coefficients: the parts of which they are rational functions."""
    found = set()
    stack = list({expression_of(c, 0) for f in polynomials if not is_plain(f) for c in f.values()})
    while stack:
        tick(work=50)
        value = stack.pop()
        if value.is_Add or value.is_Mul:
            stack += value.args
        elif value.is_Pow and value.exp.is_Integer:
            stack.append(value.base)
        elif not value.is_Rational:
            found.add(value)
    return frozenset(found)


class FlatField:
    """The field ``k(U)`` of some ``parameters``, with some ``roots`` adjoined.

    Both are SymPy's expressions. Whoever makes the field enters the ``values`` of its atoms.
    """

    #: Whether all that does not look like zero is not zero.
    is_exact = True

    def __init__(
        self,
        characteristic: int,
        roots: Sequence[Expr] = (),
        parameters: Sequence[Expr] = (),
        relations: Sequence[Polynomial] = (),
    ) -> None:
        self.characteristic, self.roots, self.parameters = characteristic, roots, parameters
        self.relations = relations
        self.library = library_ring(len(roots) + len(parameters), characteristic)
        self.values: dict[Expr, Quotient] = {}

    def ring(self, order: TermOrder) -> FlatRing:
        """Return the flat ring in the variables of an order."""
        return FlatRing(self.library.field, order, len(self.parameters), self.relations)

    def degrees(self) -> list[int]:
        """Return the degree of each root over the later ones."""
        return [max(m[k] for m in f) for k, f in enumerate(self.relations)]

    def run(self, computation: Callable[[], T]) -> T:
        """Run a computation that gets its ring from here. An inexact field may repeat it."""
        return computation()

    def check_leads(self, basis: FlatBasis) -> None:
        """Make sure that a basis is one over this field, as it always is if that is exact."""

    def over_one_denominator(
        self, parts: Sequence[Quotient]
    ) -> tuple[list[LibraryPolynomial], LibraryPolynomial]:
        """Return the numerators of some quotients over their least common denominator, and that."""
        library, common = self.library, self.library.one
        for _, denominator in parts:
            if not denominator:
                raise ZeroDivisionError
            common = common * library.cofactors(denominator, common)[0]
        return [a if b == common else a * library.quotient(common, b) for a, b in parts], common

    def sum(self, parts: Sequence[Quotient]) -> Quotient:
        """Add some quotients; in pairs, so that no long sum is copied for each term."""
        numerators, denominator = self.over_one_denominator(parts)
        while len(numerators) > 1:
            numerators = [sum(numerators[k : k + 2]) for k in range(0, len(numerators), 2)]
        return Quotient(sum(numerators, self.library.zero), denominator)

    def inverse(self, a: LibraryPolynomial) -> Quotient:
        """Return the inverse of a polynomial in the roots and the parameters."""
        terms, count = self.library.terms(a), len(self.roots)
        if a and not any(any(m[:count]) for m in terms):
            return Quotient(self.library.one, a)
        ring = self.ring(TermOrder.grevlex(1))
        basis = flat_basis(ring, [ring.inverse_relation(terms)])
        if basis.dimension() < 0:
            raise ZeroDivisionError
        parts = coefficients_in(basis.polynomials()[0], 1)
        return Quotient(-self.library.element(parts[0,]), self.library.element(parts[1,]))

    def quotient(self, value: Expr) -> Quotient:
        """Return a rational function of the atoms as a quotient."""
        tick()
        if value.is_Rational:
            return Quotient(self.library.one * value.p, self.library.one * value.q)
        if value.is_Add:
            return self.sum(list(map(self.quotient, value.args)))
        if value.is_Mul:
            return Quotient(*map(prod, zip(*map(self.quotient, value.args))))
        if value in self.values:
            return self.values[value]
        (top, bottom), exponent = self.quotient(value.base), value.exp.p
        if exponent < 0:
            inverse = self.inverse(top)
            top, bottom = inverse.numerator * bottom, inverse.denominator
        return Quotient(top ** abs(exponent), bottom ** abs(exponent))

    def with_denominator(self, f: Polynomial) -> tuple[Polynomial, Polynomial]:
        """Return a polynomial as a flat one, over a polynomial in the parameters."""
        values = [expression_of(c, 0) for c in f.values()]
        try:
            numerators, common = self.over_one_denominator(list(map(self.quotient, values)))
        except ZeroDivisionError:
            where = f" in characteristic {self.characteristic}" if self.characteristic else ""
            longest = max(values, key=Expr.count_ops)
            raise ValueError(f"the coefficient {brief(longest)} divides by zero{where}") from None
        terms = self.library.terms
        flat = {m + e: a for m, c in zip(f, numerators) for e, a in terms(c).items()}
        return flat, {e[len(self.roots) :]: a for e, a in terms(common).items()}

    def flatten(self, f: Polynomial) -> Polynomial:
        """Return a flat multiple of a polynomial."""
        if self.values:
            return self.with_denominator(f)[0]
        return dict(zip(f, self.library.field.normalize(list(f.values())))) if f else f

    def _count_in(self, flat: Polynomial) -> int:
        return len(next(iter(flat))) - self.library.count

    def product_of(self, first: Polynomial, second: Polynomial) -> Polynomial:
        """Multiply two polynomials in the parameters."""
        ring = Ring(self.library.field, TermOrder.grevlex(len(self.parameters)))
        return ring.multiply(first, second)

    def coefficient(self, numerator: Polynomial, denominator: Polynomial) -> Coefficient:
        """Return a reduced polynomial in the roots and parameters over one in the parameters."""
        names = [*self.roots, *self.parameters]
        return cancelled(numerator, denominator, names, self.characteristic)

    def unflatten(self, flat: Polynomial, denominator: Polynomial | None = None) -> Polynomial:
        """Return a flat polynomial over one in the parameters, by default 1."""
        bottom = denominator or {(0,) * len(self.parameters): 1}
        if not flat or not self.library.count:
            return {m: self.library.field.divide(c, bottom[()]) for m, c in flat.items()}
        count, degrees = self._count_in(flat), self.degrees()
        if any(e >= d for m in flat for e, d in zip(m[count:], degrees)):
            flat, factor = flat_basis(self.ring(TermOrder.grevlex(count)), []).remainder(flat)
            bottom = self.product_of(bottom, factor)
        grouped = coefficients_in(flat, count).items()
        return {m: value for m, c in watched(grouped) if (value := self.coefficient(c, bottom))}

    def monic(self, flat: Polynomial) -> Polynomial:
        """Divide a flat polynomial by its first coefficient, which must have no root."""
        count, first = self._count_in(flat), next(iter(flat))
        start = count + len(self.roots)
        return self.unflatten(
            flat, {m[start:]: c for m, c in flat.items() if m[:start] == first[:start]}
        )

    def generator(self, flat: Polynomial) -> Polynomial:
        """Return the multiple of a primitive flat polynomial that is shown as a generator.

        With parameters it has no denominators, and otherwise its first term has the factor 1.
        """
        return self.unflatten(flat, None if self.parameters else {(): next(iter(flat.values()))})

    def remainder(self, basis: FlatBasis, f: Polynomial) -> Polynomial:
        """Return the normal form of a polynomial over this field."""
        flat, denominator = self.with_denominator(f)
        rest, multiplier = basis.remainder(flat)
        return self.unflatten(rest, self.product_of(denominator, multiplier))


def lowest_terms(
    numerator: Polynomial, denominator: Polynomial, p: int
) -> tuple[Polynomial, Polynomial]:
    """Cancel two polynomials over Z or GF(p) in the same variables. The second is normalized."""
    library = library_ring(len(next(iter(denominator))), p)
    a, b = library.cofactors(library.element(numerator), library.element(denominator))
    unit = library.normalizer(b)
    return library.terms(a * unit), library.terms(b * unit)


def cancelled(
    numerator: Polynomial, denominator: Polynomial, names: Sequence[Expr], p: int
) -> Coefficient:
    """Return the quotient of a polynomial in some expressions by one in the last of them."""

    def written(f: Polynomial, divisor: Coefficient = 1) -> Expr:
        divide = prime_field(p).divide
        found = from_terms({m: expression_of(divide(c, divisor), p) for m, c in f.items()}, names)
        return found.expand(power_exp=False, log=False) if has_sums else found

    has_sums = any(x.is_Add or x.is_Mul or (x.is_Pow and x.base.is_Add) for x in names)
    if any(map(any, denominator)):
        roots = (0,) * (len(names) - len(next(iter(denominator))))
        numerator, denominator = lowest_terms(numerator, with_variables(denominator, roots), p)
    if any(map(any, denominator)):
        return written(numerator) / written(denominator)
    return coefficient_of(written(numerator, *denominator.values()), p)
