"""Polynomials over Z or a prime field in SymPy's hands. This class is also the interface."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypeAlias

from mpmath.libmp import NoConvergence, to_rational
from sympy import GF, QQ, ZZ
from sympy.polys.densearith import dup_mul, dup_rem
from sympy.polys.densebasic import dup_strip
from sympy.polys.euclidtools import dup_invert
from sympy.polys.galoistools import gf_gcd
from sympy.polys.polyerrors import HeuristicGCDFailed
from sympy.polys.rings import PolyRing

from ...control import tick, watched
from ...core.fields import Coefficient, PrimeField, prime_field
from ...core.floats import float_context
from ...core.polynomials.evaluation import at_point
from ...core.polynomials.rings import Polynomial, at_positions, in_variables, used_variables
from ...core.polynomials.roots import shifted_by_one
from ...core.vectors import Vector, subtract, unit
from ...errors import UndecidedError
from ..inputs.variables import numbered

#: A polynomial in the library's own form. It has ``+``, ``-``, ``*``, ``**``, ``==`` and ``len``.
LibraryPolynomial: TypeAlias = Any
Factors: TypeAlias = list[tuple[Polynomial, int]]


class LibraryRing:
    """The polynomials in ``count`` variables over Z, or over GF(p). Leads are those of lex."""

    #: Measured work: of a product for each pair of terms, and of a gcd for each term and variable.
    _WORK_OF_A_PRODUCT, _WORK_OF_A_GCD = 70, 1500

    def __init__(self, count: int, characteristic: int) -> None:
        self.count, self.field = count, prime_field(characteristic)
        self._ring = self._make_ring()
        self.zero, self.one = self.element({}), self.element({(0,) * count: 1})

    def _make_ring(self) -> Any:
        p = self.field.characteristic
        return PolyRing(numbered("u", self.count), GF(p, symmetric=False) if p else ZZ)

    def element(self, terms: Mapping[Vector, Coefficient]) -> LibraryPolynomial:
        """Return the polynomial with some integer coefficients."""
        return self._ring.from_dict(terms)

    def terms(self, a: LibraryPolynomial) -> Polynomial:
        """Return the integer coefficients of a polynomial by their exponents."""
        return {m: int(c) for m, c in a.items()}

    def from_dense(self, f: Sequence[int]) -> LibraryPolynomial:
        """Return the polynomial in the only variable with some coefficients, highest first."""
        return self.element({(e,): int(c) for e, c in enumerate(reversed(f)) if c})

    def dense(self, a: LibraryPolynomial) -> list[int]:
        """Return the coefficients of a polynomial in the only variable, highest first."""
        return dense_coefficients(self.terms(a))

    def leading_coefficient(self, a: LibraryPolynomial) -> int:
        """Return the integer in the leading term of a polynomial other than 0."""
        return int(a[max(a)])

    def is_constant(self, a: LibraryPolynomial) -> bool:
        """Tell whether no variable occurs in a polynomial."""
        return bool(a.is_ground)

    def value(self, a: LibraryPolynomial, point: Sequence[int], prime: int) -> int:
        """Return the value of a polynomial at a point, modulo a prime of its field."""
        return int(at_point(self.terms(a), point, PrimeField(prime)).get((), 0))

    def normalizer(self, a: LibraryPolynomial) -> int:
        """Return the unit that makes a polynomial monic modulo p, or its lead positive over Z."""
        lead, p = self.leading_coefficient(a), self.field.characteristic
        return pow(lead, -1, p) if p else (1 if lead > 0 else -1)

    def _words(self, a: LibraryPolynomial) -> int:
        """Estimate the size of a polynomial's coefficients from its first."""
        return 1 + self.leading_coefficient(a).bit_length() // 128

    def count_products(self, a: LibraryPolynomial, others: Collection[LibraryPolynomial]) -> None:
        """Count the work of multiplying some polynomials by one that is not 0."""
        pairs = len(a) * sum(map(len, others)) * self._words(a)
        tick(work=pairs * self._WORK_OF_A_PRODUCT + (3 + len(others)) * _WORK_OF_A_CALL)

    def _count_gcd(self, a: LibraryPolynomial, b: LibraryPolynomial) -> None:
        terms = (len(a) + len(b)) * self._words(a)
        is_easy = min(len(a), len(b)) < 2
        each = self._WORK_OF_A_PRODUCT if is_easy else self._WORK_OF_A_GCD * self.count
        tick(work=_WORK_OF_A_CALL + terms * each)

    def gcd(self, a: LibraryPolynomial, b: LibraryPolynomial) -> LibraryPolynomial:
        """Return the normalized greatest common divisor of two polynomials other than 0."""
        self._count_gcd(a, b)
        if self.count == 1 and (p := self.field.characteristic):  # Many times faster.
            first, second = ([int(c) for c in own.to_dense()] for own in (a, b))
            return self.from_dense(gf_gcd(first, second, p, ZZ))
        try:
            found = a.gcd(b)
        except HeuristicGCDFailed:
            found = self._ring.dmp_inner_gcd(a, b)[0]
        return found * self.normalizer(found)

    def quotient(self, a: LibraryPolynomial, b: LibraryPolynomial) -> LibraryPolynomial | None:
        """Return the exact quotient of two polynomials, or ``None`` if there is none."""
        tick(work=_WORK_OF_A_CALL + 2 * len(a) * len(b) * self._WORK_OF_A_PRODUCT)
        found, rest = a.div(b)
        return None if rest else found

    def cofactors(
        self, a: LibraryPolynomial, b: LibraryPolynomial
    ) -> tuple[LibraryPolynomial, LibraryPolynomial]:
        """Divide two polynomials other than 0 by their greatest common divisor."""
        if a == b:
            return self.one, self.one
        common = self.one if self.one in (a, b) else self.gcd(a, b)
        return (
            (a, b) if common == self.one else (self.quotient(a, common), self.quotient(b, common))
        )

    def without_content(
        self, polynomials: Sequence[LibraryPolynomial]
    ) -> tuple[LibraryPolynomial, list[LibraryPolynomial]]:
        """Return the gcd of some polynomials other than 0, and their quotients by it.

        The gcd of the two shortest is usually the answer, and then divisions show it.
        """
        by_length = sorted(range(len(polynomials)), key=lambda i: len(polynomials[i]))
        content = polynomials[by_length[0]]
        quotients = {by_length[0]: self.one}
        for done, i in enumerate(by_length[1:]):
            if content == self.one:
                return content, list(polynomials)
            if not done or (found := self.quotient(polynomials[i], content)) is None:
                smaller = self.gcd(content, polynomials[i])
                if smaller == self.one:
                    return smaller, list(polynomials)
                excess = self.quotient(content, smaller)
                quotients = {k: q * excess for k, q in quotients.items()}
                content, found = smaller, self.quotient(polynomials[i], smaller)
            quotients[i] = found
        return content, [quotients[i] for i in range(len(polynomials))]

    def substituted(
        self, f: Polynomial, j: int, numerator: Polynomial, denominator: Polynomial
    ) -> Polynomial:
        """Put a quotient for variable ``j`` in a polynomial, and return the numerator of that."""
        by_power: dict[int, Polynomial] = defaultdict(dict)
        for m, c in f.items():
            by_power[m[j]][(*m[:j], 0, *m[j + 1 :])] = c
        if not any(by_power):
            return f
        top, bottom = self.element(numerator), self.element(denominator)
        total, power = self.zero, self.one
        for e in range(max(by_power), -1, -1):
            self.count_products(bottom + top or bottom, [total, power])
            total, power = total * top + self.element(by_power[e]) * power, power * bottom
        return self.terms(total)

    def normalized(self, f: Polynomial) -> Polynomial:
        """Return the canonical multiple of a polynomial other than 0, with its terms in lex."""
        monomials = sorted(f, reverse=True)
        return dict(zip(monomials, self.field.normalize([f[m] for m in monomials])))

    def factors(self, f: Polynomial) -> Factors:
        """Return the irreducible factors of a polynomial over Q or GF(p), with their exponents.

        They are normalized and sorted. Constants are left out.
        """
        lowest = tuple(map(min, zip(*f)))
        found: Factors = [({unit(j, self.count): 1}, e) for j, e in enumerate(lowest) if e]
        rest = self.normalized({subtract(m, lowest): c for m, c in f.items()} if found else f)
        if _is_plainly_irreducible(rest):
            found.append((rest, 1))
        elif len(rest) > 1:
            tick(work=10 * self._WORK_OF_A_GCD * self.count * len(rest))
            found += [(self.normalized(g), e) for g, e in self._factors(rest)]
        return sorted(found, key=lambda pair: (len(pair[0]), list(pair[0].items())))

    def _factors(self, f: Polynomial) -> Factors:
        """Factor a normalized polynomial that no variable divides."""
        used, p = used_variables([f]), self.field.characteristic
        ring = LibraryRing(len(used), p)
        found = ring._sympy_factors(ring.element(in_variables(f, used)))
        return [(at_positions(ring.terms(g), used, self.count), e) for g, e in found]

    def _sympy_factors(self, a: LibraryPolynomial) -> list[tuple[LibraryPolynomial, int]]:
        """A polynomial of degree 1 in a variable has one factor with it, and needs only a gcd."""
        if a.is_ground:
            return []
        if 1 in a.degrees():
            x = self._ring.gens[a.degrees().index(1)]
            parts = [own for own in (a.coeff_wrt(x, 0), a.coeff_wrt(x, 1)) if own]
            content = self.without_content(parts)[0]
            rest = [(self.element(g), e) for g, e in self.factors(self.terms(content))]
            return [(self.quotient(a, content), 1), *rest]
        if self.field.characteristic and self.count > 1:
            raise UndecidedError(
                "SymPy cannot factor in several variables modulo a prime; install the extra "
                "'flint', which is python-flint"
            )
        return list(a.factor_list()[1])

    def quotients_modulo(
        self, numerators: Sequence[Sequence[int]], denominator: Sequence[int], f: Sequence[int]
    ) -> list[list[Fraction]]:
        """Divide dense polynomials over Q by one that is coprime to ``f``, modulo ``f``."""
        modulus, divisor, *dividends = (
            dup_strip(list(map(QQ, g))) for g in (f, denominator, *numerators)
        )
        inverse = dup_invert(dup_rem(divisor, modulus, QQ), modulus, QQ)
        products = (dup_mul(dup_rem(g, modulus, QQ), inverse, QQ) for g in watched(dividends))
        return [
            [Fraction(int(c.numerator), int(c.denominator)) for c in dup_rem(g, modulus, QQ)]
            for g in products
        ]

    def shifted_by_one(self, f: list[int]) -> list[int]:
        """Return ``f(T + 1)`` for a dense polynomial over Z."""
        return shifted_by_one(f)

    def approximate_roots(self, f: Sequence[int], bits: int) -> list[tuple[Fraction, Fraction]]:
        """Guess the complex roots of a dense squarefree polynomial. Too few bits give none."""
        mp = float_context()
        tick(work=5000 * len(f) ** 2 * (10 + len(f)))
        with mp.workprec(bits):
            try:
                roots = mp.polyroots(f, maxsteps=bits + 10 * len(f), extraprec=bits, cleanup=False)
            except NoConvergence:
                return []
            parts = [(z.real._mpf_, z.imag._mpf_) for z in map(mp.mpc, roots)]
        return [
            (Fraction(*map(int, to_rational(a))), Fraction(*map(int, to_rational(b))))
            for a, b in parts
        ]


def dense_coefficients(f: Polynomial) -> list[int]:
    """Return the integer coefficients of a polynomial in one variable, highest first."""
    return [int(f.get((e,), 0)) for e in range(max(f, default=(-1,))[0], -1, -1)]


#: The work of any one call of a library from Python.
_WORK_OF_A_CALL = 200


def _is_plainly_irreducible(f: Polynomial) -> bool:
    """Tell whether a variable stands in just one term, to the first power. None may divide ``f``.

    A factor without that variable would divide this term.
    """
    return len(f) > 1 and any(sum(exponents) == 1 for exponents in zip(*f))
