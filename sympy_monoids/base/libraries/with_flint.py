"""The one module that uses python-flint, which is the extra ``flint``."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from ...control import tick, watched
from ...core.fields import Coefficient
from ...core.polynomials.rings import Polynomial, at_positions, in_variables, used_variables
from ...core.primes import PRIME_BOUND
from ...core.vectors import Vector
from ...errors import UndecidedError
from .with_sympy import Factors, LibraryPolynomial, LibraryRing, dense_coefficients

try:
    import flint
    from flint.utils.flint_exceptions import DomainError

    #: Older releases have no polynomials in several variables.
    IS_INSTALLED = hasattr(flint, "fmpz_mod_mpoly_ctx")
except ImportError:
    IS_INSTALLED = False


class FlintRing(LibraryRing):
    """The polynomials over Z or GF(p), as FLINT's."""

    _WORK_OF_A_PRODUCT, _WORK_OF_A_GCD = 2, 60

    def _make_ring(self) -> Any:
        names, p = ("u", self.count), self.field.characteristic
        if not p:
            return flint.fmpz_mpoly_ctx.get(names, "lex")
        kind: Any = flint.nmod_mpoly_ctx if p < PRIME_BOUND else flint.fmpz_mod_mpoly_ctx
        return kind.get(names, modulus=p, ordering="lex")

    def terms(self, a: LibraryPolynomial) -> Polynomial:
        return {tuple(map(int, m)): int(c) for m, c in zip(a.monoms(), a.coeffs())}

    def leading_coefficient(self, a: LibraryPolynomial) -> int:
        return int(a.leading_coefficient())

    def is_constant(self, a: LibraryPolynomial) -> bool:
        return bool(a.is_constant())

    def value(self, a: LibraryPolynomial, point: Sequence[int], prime: int) -> int:
        tick(work=200 + 20 * len(a))
        return int(a(*point) if point else a.leading_coefficient()) % prime

    def gcd(self, a: LibraryPolynomial, b: LibraryPolynomial) -> LibraryPolynomial:
        self._count_gcd(a, b)
        return a.gcd(b)

    def quotient(self, a: LibraryPolynomial, b: LibraryPolynomial) -> LibraryPolynomial | None:
        tick(work=100 + len(a) * min(len(b), 30))
        try:
            return a / b
        except DomainError:
            return None

    def _factors(self, f: Polynomial) -> Factors:
        """python-flint 0.9 overflows in sorting factors with large coefficients, except over Q."""
        used, p = used_variables([f]), self.field.characteristic
        if len(used) == 1:
            return [
                (at_positions(g, used, self.count), e)
                for g, e in _univariate_factors(in_variables(f, used), p)
            ]
        ring = self._ring if p else flint.fmpq_mpoly_ctx.get(("u", self.count), "lex")
        try:
            return [(self.terms(g), int(e)) for g, e in ring.from_dict(f).factor()[1]]
        except OverflowError:
            raise UndecidedError(
                f"python-flint {flint.__version__} fails to factor this polynomial in several "
                f"variables modulo a prime above {PRIME_BOUND}"
            ) from None


class FlintLine(FlintRing):
    """The polynomials over Z in one variable, dense. For those FLINT has far faster division."""

    def _make_ring(self) -> Any:
        return flint.fmpz_poly

    def element(self, terms: Mapping[Vector, Coefficient]) -> LibraryPolynomial:
        return self.from_dense(dense_coefficients(dict(terms)))

    def from_dense(self, f: Sequence[int]) -> LibraryPolynomial:
        return flint.fmpz_poly(list(reversed(f)))

    def terms(self, a: LibraryPolynomial) -> Polynomial:
        return {(e,): int(c) for e, c in enumerate(a.coeffs()) if c}

    def quotients_modulo(
        self, numerators: Sequence[Sequence[int]], denominator: Sequence[int], f: Sequence[int]
    ) -> list[list[Fraction]]:
        modulus, divisor, *dividends = (
            flint.fmpq_poly(self.from_dense(g)) for g in (f, denominator, *numerators)
        )
        inverse = (divisor % modulus).xgcd(modulus)[1]
        products = (g % modulus * inverse % modulus for g in watched(dividends))
        return [[Fraction(int(c.p), int(c.q)) for c in reversed(g.coeffs())] for g in products]

    def shifted_by_one(self, f: list[int]) -> list[int]:
        shifted = self.from_dense(f)(flint.fmpz_poly([1, 1]))
        return list(map(int, reversed(shifted.coeffs())))

    def approximate_roots(self, f: Sequence[int], bits: int) -> list[tuple[Fraction, Fraction]]:
        tick(work=1000 * len(f) ** 2)
        with flint.ctx.workprec(bits):
            roots = self.from_dense(f).complex_roots()
            return [(_middle(z.real), _middle(z.imag)) for z, _ in roots]


def _middle(ball: Any) -> Fraction:
    mantissa, exponent = ball.mid().man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)


def _univariate_factors(f: Polynomial, p: int) -> Factors:
    dense = dense_coefficients(f)[::-1]
    polynomial: Any = flint.fmpz_mod_poly_ctx(p)(dense) if p else flint.fmpz_poly(dense)
    return [
        ({(k,): int(c) for k, c in enumerate(g.coeffs()) if c != 0}, int(e))
        for g, e in polynomial.factor()[1]
    ]
